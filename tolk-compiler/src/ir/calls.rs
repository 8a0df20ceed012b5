//! Which functions a function names, and which the methods reach.

use super::{Constants, Function, FunctionId, OpKind, Program};

impl Program {
    /// The functions that can be called from outside.
    pub fn methods(&self) -> Vec<FunctionId> {
        let functions = (0..).map(FunctionId).zip(&self.functions);
        functions
            .filter_map(|(id, function)| function.method_id.map(|_| id))
            .collect()
    }

    /// Empties every other function, which keeps the indices as they are.
    pub fn keep_only(&mut self, kept: &[FunctionId]) {
        let mut is_kept = vec![false; self.functions.len()];
        kept.iter().for_each(|id| is_kept[id.index()] = true);
        for (function, is_kept) in self.functions.iter_mut().zip(is_kept) {
            if !is_kept {
                function.body = Default::default();
            }
        }
    }
}

impl Function {
    /// The callee of each call.
    pub fn callees(&self) -> Vec<FunctionId> {
        let mut callees = Vec::new();
        self.body.walk(&mut |op| {
            if let OpKind::Call(callee) = op.kind {
                callees.push(callee);
            }
        });
        callees
    }

    /// The function of each use of one as a value.
    pub fn function_values(&self, constants: &Constants) -> Vec<FunctionId> {
        let mut values = Vec::new();
        self.body
            .for_each_use(&mut |value| values.extend(constants.as_function(value)));
        values
    }

    /// Both of those.
    pub fn functions_named(&self, constants: &Constants) -> Vec<FunctionId> {
        [self.callees(), self.function_values(constants)].concat()
    }
}

/// Visits each function once, depth first, and lists them in the order in which they are left.
pub(crate) fn visit_reachable(
    count: usize,
    roots: Vec<FunctionId>,
    mut visit: impl FnMut(FunctionId) -> Vec<FunctionId>,
) -> Vec<FunctionId> {
    let (mut seen, mut finished) = (vec![false; count], Vec::new());
    let mut path = vec![(None, roots.into_iter())];
    while let Some((current, pending)) = path.last_mut() {
        match pending.next() {
            Some(id) if std::mem::replace(&mut seen[id.index()], true) => {}
            Some(id) => path.push((Some(id), visit(id).into_iter())),
            None => {
                finished.extend(*current);
                path.pop();
            }
        }
    }
    finished
}
