//! Draws the source excerpt under a diagnostic's headline.

use std::ops::Range;

use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Renderer, Snippet};

use super::{Diagnostic, Label, Severity};
use crate::source::{Sources, Span};

/// Bytes shown on either side of a place, where its line is very long.
const CONTEXT: usize = 200;
/// Bytes within which a label shares the excerpt of the primary place.
const NEARBY: u32 = 16 << 10;

/// The text with control characters spelt out, so that source cannot drive a terminal.
pub(super) fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for character in text.chars() {
        match character.is_control() && character != '\n' {
            true => shown.extend(character.escape_default()),
            false => shown.push(character),
        }
    }
    shown
}

/// The lines below the headline, each ending in a newline.
pub(super) fn excerpt(diagnostic: &Diagnostic, sources: &Sources, color: bool) -> String {
    let mut group = Group::with_level(match diagnostic.severity {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
    });
    // What concerns the whole contract has no place worth showing.
    if diagnostic.span != Span::ENTRY {
        group = group.elements(snippets(diagnostic, sources));
    }
    for note in &diagnostic.notes {
        group = group.element(Level::NOTE.message(printable(note)));
    }
    if let Some(help) = &diagnostic.help {
        group = group.element(Level::HELP.message(printable(help)));
    }
    if group.is_empty() {
        return String::new();
    }
    let renderer = if color {
        Renderer::styled()
    } else {
        Renderer::plain()
    };
    renderer.render(&[group]) + "\n"
}

/// One excerpt with the primary place and the labels near it, then one for each other label.
fn snippets<'a>(
    diagnostic: &'a Diagnostic,
    sources: &'a Sources,
) -> Vec<Snippet<'a, Annotation<'a>>> {
    let primary = diagnostic.span;
    let (near, far): (Vec<&Label>, Vec<&Label>) = diagnostic.labels.iter().partition(|label| {
        label.span.file == primary.file && label.span.start.abs_diff(primary.start) <= NEARBY
    });
    let lines = near.iter().map(|label| line_of(label.span, sources));
    let main = lines.fold(line_of(primary, sources), Span::to);
    let snippet = |shown: Span| {
        Snippet::source(sources.snippet(shown)).line_start(sources.position(shown).line)
    };
    let mark = |label: &Label, shown: Span| {
        let range = underline(label.span, shown, sources);
        AnnotationKind::Context
            .span(range)
            .label(printable(&label.message))
    };
    let first = snippet(main)
        .annotation(AnnotationKind::Primary.span(underline(primary, main, sources)))
        .annotations(near.into_iter().map(|label| mark(label, main)));
    let others = far.into_iter().map(|label| {
        let (line, name) = (
            line_of(label.span, sources),
            sources.file(label.span.file).name(),
        );
        snippet(line).path(name).annotation(mark(label, line))
    });
    std::iter::once(first).chain(others).collect()
}

/// The line on which a span starts, or the nearest part of it.
fn line_of(span: Span, sources: &Sources) -> Span {
    let text = sources.file(span.file).text();
    let at = text.floor_char_boundary(span.range().start);
    let earliest = text.floor_char_boundary(at.saturating_sub(CONTEXT));
    let latest = text.floor_char_boundary(at + CONTEXT);
    let start = text[earliest..at]
        .rfind('\n')
        .map_or(earliest, |found| earliest + found + 1);
    let end = text[at..latest]
        .find(['\n', '\r'])
        .map_or(latest, |found| at + found);
    Span::new(span.file, start..end)
}

/// The part of `span` on its first line, counted from the start of the text that is shown.
fn underline(span: Span, shown: Span, sources: &Sources) -> Range<usize> {
    let (text, line) = (
        sources.file(span.file).text(),
        line_of(span, sources).range(),
    );
    let within = |offset: usize| {
        text.floor_char_boundary(offset.clamp(line.start, line.end)) - shown.range().start
    };
    within(span.range().start)..within(span.range().end)
}
