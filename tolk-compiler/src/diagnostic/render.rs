//! Draws the source excerpt under a diagnostic's headline.

use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use super::{Diagnostic, Severity};
use crate::source::{Sources, Span};

/// Bytes shown on either side of a place, where its line is very long.
const CONTEXT: usize = 200;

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

/// The primary place's line with the labels on it, then a line for each other label.
fn snippets<'a>(
    diagnostic: &'a Diagnostic,
    sources: &'a Sources,
) -> Vec<Snippet<'a, annotate_snippets::Annotation<'a>>> {
    let main = Line::around(diagnostic.span, sources);
    let primary = AnnotationKind::Primary.span(main.clip(diagnostic.span));
    let mut first = main.snippet(sources).annotation(primary);
    let mut others = Vec::new();
    for label in &diagnostic.labels {
        let message = printable(&label.message);
        let mark = |line: &Line| {
            AnnotationKind::Context
                .span(line.clip(label.span))
                .label(message)
        };
        if main.holds(label.span) {
            first = first.annotation(mark(&main));
            continue;
        }
        let line = Line::around(label.span, sources);
        let file = label.span.file();
        let path = (file != diagnostic.span.file()).then(|| sources.file(file).name());
        others.push(line.snippet(sources).path(path).annotation(mark(&line)));
    }
    std::iter::once(first).chain(others).collect()
}

/// The part of a line that is shown.
struct Line(Span);

impl Line {
    fn around(span: Span, sources: &Sources) -> Line {
        let text = sources.file(span.file()).text();
        let at = text.floor_char_boundary(span.range().start);
        let earliest = text.floor_char_boundary(at.saturating_sub(CONTEXT));
        let latest = text.floor_char_boundary(at + CONTEXT);
        let start = text[earliest..at]
            .rfind('\n')
            .map_or(earliest, |found| earliest + found + 1);
        let end = text[at..latest]
            .find(['\n', '\r'])
            .map_or(latest, |found| at + found);
        Line(Span::new(span.file(), start..end))
    }

    fn holds(&self, span: Span) -> bool {
        self.0.file() == span.file() && self.0.range().contains(&span.range().start)
    }

    /// The part of `span` on this line, counted from the line's start.
    fn clip(&self, span: Span) -> Range<usize> {
        let line = self.0.range();
        let within = |offset: usize| offset.clamp(line.start, line.end) - line.start;
        within(span.range().start)..within(span.range().end)
    }

    fn snippet<'a, T: Clone>(&self, sources: &'a Sources) -> Snippet<'a, T> {
        Snippet::source(sources.snippet(self.0)).line_start(sources.position(self.0).line)
    }
}
