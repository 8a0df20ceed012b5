//! The form in which `--json-errors` reports diagnostics.

use serde_json::{Value, json};
use tolk_compiler::{Diagnostic, Report, Severity, Span};

pub fn report(report: &Report) -> Value {
    let diagnostics = report.diagnostics().iter();
    let diagnostics: Vec<Value> = diagnostics.map(|each| diagnostic(each, report)).collect();
    json!({ "version": 1, "diagnostics": diagnostics })
}

fn diagnostic(diagnostic: &Diagnostic, report: &Report) -> Value {
    let labels = diagnostic.labels.iter();
    let labels = labels.map(|label| placed(&label.message, label.span, report));
    let mut value = placed(&diagnostic.message, diagnostic.span, report);
    value["severity"] = match diagnostic.severity {
        Severity::Error => "error".into(),
        _ => "warning".into(),
    };
    value["labels"] = labels.collect();
    value["notes"] = diagnostic.notes.clone().into();
    value["help"] = diagnostic.help.clone().into();
    value
}

fn placed(message: &str, span: Span, report: &Report) -> Value {
    let file = report.sources().file(span.file());
    let position = |offset| {
        let position = file.position(offset);
        json!({ "line": position.line, "column": position.column })
    };
    json!({
        "message": message,
        "file": file.name(),
        "start": position(span.range().start),
        "end": position(span.range().end),
    })
}
