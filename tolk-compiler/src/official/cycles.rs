//! Finds the nodes of a directed graph that can reach themselves.

/// Whether each node is on a cycle, given each node's successors.
pub(super) fn on_cycles(successors: &[&[usize]]) -> Vec<bool> {
    let mut predecessors = vec![Vec::new(); successors.len()];
    for (from, targets) in successors.iter().enumerate() {
        targets.iter().for_each(|&to| predecessors[to].push(from));
    }
    // Kosaraju: against the edges, a search from the node finished last stays in its component.
    let mut component = vec![None; successors.len()];
    for root in finishing_order(successors).into_iter().rev() {
        let mut pending = vec![root];
        while let Some(node) = pending.pop() {
            if component[node].is_none() {
                component[node] = Some(root);
                pending.extend(&predecessors[node]);
            }
        }
    }
    let stays_inside = |(from, targets): (usize, &&[usize])| {
        targets.iter().any(|&to| component[to] == component[from])
    };
    successors.iter().enumerate().map(stays_inside).collect()
}

/// The nodes in the order in which a depth-first search leaves them.
fn finishing_order(successors: &[&[usize]]) -> Vec<usize> {
    let mut is_seen = vec![false; successors.len()];
    let mut order = Vec::new();
    let mut pending: Vec<_> = (0..successors.len()).map(|node| (node, false)).collect();
    while let Some((node, is_leaving)) = pending.pop() {
        if is_leaving {
            order.push(node);
        } else if !std::mem::replace(&mut is_seen[node], true) {
            pending.push((node, true));
            pending.extend(successors[node].iter().map(|&next| (next, false)));
        }
    }
    order
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_node_between_two_cycles_is_on_neither() {
        let graph: [&[usize]; 5] = [&[1], &[0, 2], &[3], &[3], &[]];
        assert_eq!(super::on_cycles(&graph), [true, true, false, true, false]);
    }
}
