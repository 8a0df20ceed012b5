//! Writes counts as an lcov tracefile, which `geninfo(1)` describes.

use std::collections::BTreeMap;
use std::fmt::{self, Write};

use super::map::{Map, Probe, Role};

/// A probe's index, and whether a run may pass it unseen.
type Counter = (usize, bool);

/// The probes of a map, by file.
pub(super) struct Report(Vec<(String, Records)>);

#[derive(Default)]
struct Records {
    functions: Vec<(u32, String, Counter)>,
    /// The functions and statements that start on each line.
    lines: BTreeMap<u32, Vec<Counter>>,
    /// The sides of each branch, by its line, column and length.
    branches: BTreeMap<(u32, u32, u32), BTreeMap<u32, Counter>>,
}

impl Report {
    /// Leaves out a file whose text is no longer that of the code.
    pub(super) fn new(map: &Map, path: impl Fn(&str) -> String) -> Self {
        let mut files = BTreeMap::<&str, Records>::new();
        for (index, probe) in map.probes.iter().enumerate() {
            if probe.point.is_current {
                let records = files.entry(probe.point.file).or_default();
                records.add(probe, (index, probe.may_be_missed));
            }
        }
        let files = files
            .into_iter()
            .map(|(file, records)| (path(file), records));
        Self(files.collect())
    }

    pub(super) fn write(&self, counts: &[i64]) -> String {
        // Of a probe that may be missed, only a count above zero says anything.
        let count = |&(index, may_be_missed): &Counter| {
            Some(counts[index].max(0)).filter(|&count| count > 0 || !may_be_missed)
        };
        let mut text = String::new();
        for (path, records) in &self.0 {
            let written = records.write(path, &count, &mut text);
            written.expect("a string takes any text");
        }
        text
    }
}

impl Records {
    fn add(&mut self, probe: &Probe, counter: Counter) {
        let (line, column) = (probe.point.line, probe.point.column);
        if let Role::Side(side) = probe.role {
            let sides = self.branches.entry((line, column, probe.length));
            sides.or_default().insert(side, counter);
            return;
        }
        self.lines.entry(line).or_default().push(counter);
        if probe.role == Role::Function {
            let mut name = function_name(probe.function);
            // lcov knows a function by its name alone.
            if self.functions.iter().any(|(_, known, _)| *known == name) {
                name = format!("{name}@{line}:{column}");
            }
            self.functions.push((line, name, counter));
        }
    }

    fn write(
        &self,
        path: &str,
        count: &impl Fn(&Counter) -> Option<i64>,
        out: &mut String,
    ) -> fmt::Result {
        writeln!(out, "TN:\nSF:{path}")?;
        let mut functions = Vec::new();
        for (line, name, counter) in &self.functions {
            if let Some(count) = count(counter) {
                writeln!(out, "FN:{line},{name}")?;
                functions.push((name, count));
            }
        }
        for (name, count) in &functions {
            writeln!(out, "FNDA:{count},{name}")?;
        }
        write_totals(out, "FN", functions.iter().map(|(_, count)| *count))?;

        let mut lines = BTreeMap::new();
        for (&line, counters) in &self.lines {
            let most = combine(counters.iter().map(count), i64::max);
            lines.extend(most.map(|most| (line, most)));
        }
        let mut taken = Vec::new();
        for (&branch @ (line, ..), sides) in &self.branches {
            // Counted within the line, so that the contracts which share a file agree on it.
            let block = self.branches.range((line, 0, 0)..branch).count();
            let Some(total) = combine(sides.values().map(count), i64::saturating_add) else {
                continue;
            };
            // No statement starts on the line of an `else if`.
            let is_reached = *lines.entry(line).or_insert(total) > 0 || total > 0;
            let sides = sides.iter();
            let sides = sides.filter_map(|(side, counter)| Some((side, count(counter)?)));
            for (side, count) in sides {
                match is_reached {
                    true => writeln!(out, "BRDA:{line},{block},{side},{count}")?,
                    false => writeln!(out, "BRDA:{line},{block},{side},-")?,
                }
                taken.push(count);
            }
        }
        write_totals(out, "BR", taken.into_iter())?;
        for (line, count) in &lines {
            writeln!(out, "DA:{line},{count}")?;
        }
        write_totals(out, "L", lines.into_values())?;
        writeln!(out, "end_of_record")
    }
}

/// `None` if the result is zero and one of the counts is not known, so that it may not be.
fn combine(
    counts: impl Iterator<Item = Option<i64>> + Clone,
    by: fn(i64, i64) -> i64,
) -> Option<i64> {
    let result = counts.clone().flatten().fold(0, by);
    (result > 0 || counts.into_iter().all(|count| count.is_some())).then_some(result)
}

fn write_totals(out: &mut String, kind: &str, counts: impl Iterator<Item = i64>) -> fmt::Result {
    let (found, hit) = counts.fold((0, 0), |(found, hit), count| {
        (found + 1, hit + usize::from(count > 0))
    });
    writeln!(out, "{kind}F:{found}\n{kind}H:{hit}")
}

/// The copies of a generic function are counted as one, so its type arguments go. A comma would
/// end the name.
fn function_name(name: &str) -> String {
    let mut depth = 0_usize;
    let mut previous = ' ';
    let outside_brackets = |&character: &char| {
        let was_outside = depth == 0;
        match (std::mem::replace(&mut previous, character), character) {
            (_, '<') => depth += 1,
            (before, '>') if before != '-' => depth = depth.saturating_sub(1),
            _ => {}
        }
        was_outside && depth == 0
    };
    let plain: String = name.chars().filter(outside_brackets).collect();
    let name = if plain.is_empty() { name } else { &plain };
    name.replace(|it: char| it == ',' || it.is_control(), "_")
}

#[cfg(test)]
mod tests {
    use super::function_name;

    #[test]
    fn a_function_s_name_has_no_type_arguments_and_no_comma() {
        assert_eq!(
            function_name("Pair<int, Box<slice>>.swap<bool>"),
            "Pair.swap"
        );
        assert_eq!(function_name("apply<(int) -> int>"), "apply");
        assert_eq!(function_name("(int, int).sum"), "(int_ int).sum");
    }
}
