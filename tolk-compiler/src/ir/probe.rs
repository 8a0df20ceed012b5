//! Probes: the functions, statements and sides of branches that control passes in a block.
//!
//! Coverage counts them. They stand beside a block's operations, not among them, so they never
//! change what a pass decides. A pass that moves one block's code into another moves its probes too.

use super::Value;
use crate::source::Site;

#[derive(Clone, Copy)]
pub(crate) struct Probe {
    /// It is passed before the block's operations whose order is not lower.
    pub site: Site,
    /// It is passed only if the truth of this value is `truth`. Null if no value tells any more.
    pub condition: Value,
    pub truth: bool,
}

impl Probe {
    pub fn always(site: Site) -> Probe {
        Probe {
            site,
            condition: Value::TRUE,
            truth: true,
        }
    }

    /// This probe of an arm, once the branch at `branch` is gone and only its condition is left.
    pub fn under(self, condition: Value, truth: bool, branch: Site) -> Probe {
        let order = branch.order;
        Probe {
            site: Site { order, ..self.site },
            condition: match self.condition {
                Value::TRUE => condition,
                _ => Value::NULL,
            },
            truth,
        }
    }
}
