//! Collects what a contract prints with `debug.print` and its relatives.

use std::fmt;

const LIMIT: usize = 1 << 20;

/// The debug output of one run, up to a limit.
#[derive(Default)]
pub(crate) struct DebugLog {
    text: String,
    cut: bool,
}

impl DebugLog {
    /// One entry for each thing printed, without the TVM's own marks.
    pub(crate) fn into_lines(self) -> Vec<String> {
        let entries = self.text.split("#DEBUG#: ").skip(1).map(|entry| {
            let entry = entry.strip_suffix('\n').unwrap_or(entry);
            entry.strip_prefix("s0 = ").unwrap_or(entry).to_owned()
        });
        let notice = self.cut.then(|| "(output past 1 MiB is left out)".into());
        entries.chain(notice).collect()
    }
}

impl fmt::Write for DebugLog {
    // Never fails, because the VM panics on an error.
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.cut |= self.text.len() + text.len() > LIMIT;
        if !self.cut {
            self.text.push_str(text);
        }
        Ok(())
    }
}
