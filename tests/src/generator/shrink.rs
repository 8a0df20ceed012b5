//! Cuts a program down while it still shows a fault. A cut that breaks the program shows none.

use super::tree::{Node, Role};

/// Edits `tree` in place.
pub fn shrink(tree: &mut Node, still_fails: &mut dyn FnMut(&Node) -> bool) {
    let mut shrinker = Shrinker {
        tree,
        still_fails,
        cuts_values: false,
    };
    // Dropping statements gains the most for each build, so it goes first.
    shrinker.sweep(&mut Vec::new());
    shrinker.cuts_values = true;
    while shrinker.sweep(&mut Vec::new()) {}
}

struct Shrinker<'a> {
    tree: &'a mut Node,
    still_fails: &'a mut dyn FnMut(&Node) -> bool,
    cuts_values: bool,
}

impl Shrinker<'_> {
    fn at(&mut self, path: &[usize]) -> &mut Node {
        path.iter()
            .fold(&mut *self.tree, |node, &at| &mut node.children[at])
    }

    /// Returns whether anything was cut. Later code goes first, since it uses what comes earlier.
    fn sweep(&mut self, path: &mut Vec<usize>) -> bool {
        let cuts_values = self.cuts_values;
        let mut changed = false;
        for children in replacements(self.at(path), cuts_values) {
            let before = std::mem::replace(&mut self.at(path).children, children);
            changed = (self.still_fails)(self.tree);
            if changed {
                break;
            }
            self.at(path).children = before;
        }
        for child in (0..self.at(path).children.len()).rev() {
            path.push(child);
            changed |= self.sweep(path);
            path.pop();
        }
        changed
    }
}

/// The other children that a node could have, the smallest first.
fn replacements(node: &Node, cuts_values: bool) -> Vec<Vec<Node>> {
    let mut all = match &node.role {
        Role::Value(ty) if cuts_values => {
            let is_alike = |role: &Role| matches!(role, Role::Value(other) if other == ty);
            let operands = nearest(node, &is_alike).into_iter();
            let mut all = vec![vec![Node::text(&ty.literal)]];
            all.extend(operands.map(|operand| operand.children));
            all
        }
        Role::Optional => {
            let inside = nearest(node, &|role| matches!(role, Role::Optional));
            let has_statements = inside.iter().any(|inner| inner.flat().contains(';'));
            let mut all = vec![Vec::new()];
            all.extend(has_statements.then_some(inside));
            all
        }
        _ => return Vec::new(),
    };
    let length = node.flat().trim().len();
    all.retain(|children| Node::of(children.clone()).flat().trim().len() < length);
    all
}

/// The outermost nodes below `node` that have such a role.
fn nearest(node: &Node, is_such: &dyn Fn(&Role) -> bool) -> Vec<Node> {
    let within = |child: &Node| match is_such(&child.role) {
        true => vec![child.clone()],
        false => nearest(child, is_such),
    };
    node.children.iter().flat_map(within).collect()
}
