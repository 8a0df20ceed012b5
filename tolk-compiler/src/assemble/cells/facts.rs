//! What the layout needs to know about a procedure's code.

use crate::tvm::{Item, Proc, ProcId};

#[derive(Clone, Default)]
pub(super) struct Facts {
    pub(super) references: Vec<Reference>,
    /// It depends on having a return continuation of its own, so a jump cannot stand for a call.
    pub(super) needs_frame: bool,
    /// The same holds for the body of one of its branches.
    pub(super) branch_needs_frame: bool,
}

/// A use of another procedure.
#[derive(Clone, Copy)]
pub(super) struct Reference {
    pub(super) callee: ProcId,
    /// Where it is, if it is a jump: the callee then shares the frame.
    pub(super) jump: Option<Position>,
}

#[derive(Clone, Copy)]
pub(super) struct Position {
    in_branch: bool,
    /// Outside any pushed continuation.
    outermost: bool,
}

impl Facts {
    /// Of the code alone, without its callees.
    pub(super) fn of(proc: &Proc) -> Facts {
        let mut facts = Facts {
            references: Vec::new(),
            needs_frame: proc.is_exposed,
            branch_needs_frame: proc.is_exposed,
        };
        let mut bodies = vec![(
            &proc.code[..],
            Position {
                in_branch: false,
                outermost: true,
            },
        )];
        while let Some((body, position)) = bodies.pop() {
            let branch = Position {
                in_branch: true,
                ..position
            };
            for item in body {
                match item {
                    Item::Instr(instr) if instr.uses_frame() => facts.need_frame(position),
                    Item::Raw(..) => facts.need_frame(position),
                    &Item::Jump(callee, _) => facts.references.push(Reference {
                        callee,
                        jump: Some(position),
                    }),
                    &Item::Call(callee, _) | &Item::PushProc(callee) => {
                        facts.references.push(Reference { callee, jump: None });
                    }
                    Item::PushCont(body, _) => bodies.push((
                        body,
                        Position {
                            in_branch: false,
                            outermost: false,
                        },
                    )),
                    Item::If { body, .. } => bodies.push((body, branch)),
                    Item::IfElse {
                        then, otherwise, ..
                    } => bodies.extend([(&then[..], branch), (otherwise, branch)]),
                    Item::Instr(_) | Item::PushInt(_) | Item::PushSlice(_) | Item::PushCell(_) => {}
                }
            }
        }
        facts
    }

    pub(super) fn need_frame(&mut self, position: Position) {
        self.needs_frame |= position.outermost;
        self.branch_needs_frame |= position.in_branch;
    }
}
