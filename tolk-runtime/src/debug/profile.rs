//! Where the gas of some runs went, by function and by line.

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap};

use super::follower::Follower;
use super::position::Position;

/// The gas of a transaction, a trace or a getter, by function and by line. It prints as two tables.
///
/// The `own` figures add up to [`gas_used`](Self::gas_used) exactly. Gas that no function spent
/// counts under the contract's name: that of finding the method, and all of a contract without a
/// source map.
///
/// ```
/// # #[cfg(feature = "sandbox")]
/// # fn show(trace: tolk_runtime::Trace) {
/// let profile = trace.profile();
/// println!("{profile}");
/// for row in profile.by_line().iter().take(3) {
///     println!("{}:{} costs {}", row.file, row.line, row.own);
/// }
/// # }
/// ```
#[derive(Clone, Default)]
pub struct Profile {
    /// A tree of calls, each after its parent.
    pub(super) nodes: Vec<Node>,
    indices: HashMap<(Option<usize>, Spot), usize>,
}

/// A line of a function, reached through certain calls; or a contract, at the root.
#[derive(Clone)]
pub(super) struct Node {
    pub(super) parent: Option<usize>,
    pub(super) spot: Spot,
    pub(super) own: u64,
}

#[derive(Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Spot {
    pub(super) function: &'static str,
    pub(super) file: &'static str,
    line: u32,
}

/// The gas of one function.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FunctionGas {
    /// The function's Tolk name.
    pub function: &'static str,
    /// The file that holds it; empty in the row of a contract.
    pub file: &'static str,
    /// What its own lines spent, with their calls to the standard library.
    pub own: u64,
    /// That, and what the functions that it called spent.
    pub total: u64,
}

/// The gas of one line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LineGas {
    /// The function that holds the line.
    pub function: &'static str,
    /// The file that holds it; empty in the row of a contract.
    pub file: &'static str,
    /// From 1; 0 in the row of a contract.
    pub line: u32,
    /// What the line itself spent, with its calls to the standard library.
    pub own: u64,
    /// That, and what the functions that it called spent.
    pub total: u64,
}

impl Profile {
    /// The gas of all the runs.
    pub fn gas_used(&self) -> u64 {
        self.nodes.iter().map(|node| node.own).sum()
    }

    /// A row for each function that spent gas, by falling `total`.
    pub fn by_function(&self) -> Vec<FunctionGas> {
        let sums = self.sums(|spot| Spot { line: 0, ..*spot }).into_iter();
        let mut rows = Vec::from_iter(sums.map(|(spot, [own, total])| FunctionGas {
            function: spot.function,
            file: spot.file,
            own,
            total,
        }));
        rows.sort_by_key(|row| Reverse(row.total));
        rows
    }

    /// A row for each line that spent gas, by falling `own`.
    pub fn by_line(&self) -> Vec<LineGas> {
        let sums = self.sums(Spot::clone).into_iter();
        let mut rows = Vec::from_iter(sums.map(|(spot, [own, total])| LineGas {
            function: spot.function,
            file: spot.file,
            line: spot.line,
            own,
            total,
        }));
        rows.sort_by_key(|row| Reverse(row.own));
        rows
    }

    /// The own and the total gas of each group of nodes. Recursion counts in a total only once.
    fn sums(&self, group: impl Fn(&Spot) -> Spot) -> BTreeMap<Spot, [u64; 2]> {
        let mut totals: Vec<u64> = self.nodes.iter().map(|node| node.own).collect();
        let mut children = vec![Vec::new(); self.nodes.len()];
        let mut pending = Vec::new();
        for (index, node) in self.nodes.iter().enumerate().rev() {
            match node.parent {
                Some(parent) => {
                    totals[parent] += totals[index];
                    children[parent].push((index, true));
                }
                None => pending.push((index, true)),
            }
        }
        let (mut sums, mut open) = (BTreeMap::<_, [u64; 2]>::new(), HashMap::<_, usize>::new());
        while let Some((index, is_entering)) = pending.pop() {
            let key = group(&self.nodes[index].spot);
            let depth = open.entry(key.clone()).or_default();
            if !is_entering {
                *depth -= 1;
                continue;
            }
            let [own, total] = sums.entry(key).or_default();
            *own += self.nodes[index].own;
            *total += if *depth == 0 { totals[index] } else { 0 };
            *depth += 1;
            pending.push((index, false));
            pending.append(&mut children[index]);
        }
        sums.retain(|_, [_, total]| *total > 0);
        sums
    }

    /// A run that is out of gas is charged only its limit, so its last step counts only in part.
    pub(super) fn add(&mut self, contract: &'static str, run: &Follower<'_>, gas_used: u64) {
        let spot = Spot {
            function: contract,
            file: "",
            line: 0,
        };
        // The node of each call, which comes after that of its caller.
        let mut calls = vec![self.node(None, spot)];
        for &call in &run.calls {
            calls.push(self.node_at(call, &calls));
        }
        let mut left = gas_used;
        for &(position, gas) in run.gas.iter().flatten() {
            let node = position.map_or(calls[0], |position| self.node_at(position, &calls));
            self.nodes[node].own += gas.min(left);
            left -= gas.min(left);
        }
        self.nodes[calls[0]].own += left;
    }

    fn node_at(&mut self, position: Position, calls: &[usize]) -> usize {
        let places: Vec<_> = position.map.inlined(position.place).collect();
        places.iter().rfold(calls[position.call], |parent, place| {
            let spot = Spot {
                function: place.function,
                file: place.point.file,
                line: place.point.line,
            };
            self.node(Some(parent), spot)
        })
    }

    fn node(&mut self, parent: Option<usize>, spot: Spot) -> usize {
        let known = self.indices.entry((parent, spot.clone()));
        *known.or_insert_with(|| {
            let own = 0;
            self.nodes.push(Node { parent, spot, own });
            self.nodes.len() - 1
        })
    }
}
