//! The recorded gas of each case, which may fall but not rise.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

/// Gas by file and case.
#[derive(Default)]
pub struct Baseline(BTreeMap<(String, String), u64>);

impl Baseline {
    pub fn read(table: &Path) -> Baseline {
        let row = |line: &str| match line.split('\t').collect::<Vec<_>>()[..] {
            [file, case, gas] => ((file.into(), case.into()), gas.parse().unwrap()),
            _ => panic!("unreadable row of {}: {line}", table.display()),
        };
        Baseline(
            fs::read_to_string(table)
                .unwrap()
                .lines()
                .map(row)
                .collect(),
        )
    }

    pub fn write(&self, table: &Path) {
        let rows = self
            .0
            .iter()
            .map(|((file, case), gas)| format!("{file}\t{case}\t{gas}\n"));
        fs::write(table, rows.collect::<String>()).unwrap();
    }

    pub fn record(&mut self, file: &str, cases: Vec<(String, u64)>) {
        self.0.extend(
            cases
                .into_iter()
                .map(|(case, gas)| ((file.into(), case), gas)),
        );
    }

    /// With `measured` for the files whose path contains `filter`.
    pub fn replacing(mut self, filter: &str, measured: Baseline) -> Baseline {
        self.0.retain(|(file, _), _| !file.contains(filter));
        self.0.extend(measured.0);
        self
    }

    /// A case that is not recorded yet has no limit.
    pub fn rises_in(&self, measured: &Baseline) -> Vec<String> {
        let rise = |(key @ (file, case), gas): (&(String, String), &u64)| {
            let before = self.0.get(key).filter(|&before| gas > before)?;
            Some(format!(
                "{file}: {case}: gas rose from {before} to {gas}; TOLK_GAS=rewrite accepts that"
            ))
        };
        measured.0.iter().filter_map(rise).collect()
    }
}
