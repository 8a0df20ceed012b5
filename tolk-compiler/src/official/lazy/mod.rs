//! `lazy`: which fields of a value are read, and where.
//!
//! A struct is read at one point, just before the first statement that uses it. A union is read
//! once in each arm of its `match`. That point decides which checks run on bad data, so these rules
//! are part of the language and not an optimization.
//!
//! `uses` finds the uses of a variable, `methods` those inside its methods, `site` the point, and
//! `steps` the loads and skips. `planner` puts them together as [`Plans`], which `lower::lazy`
//! carries out.

mod methods;
mod origin;
mod plan;
mod planner;
mod site;
mod steps;
mod uses;

pub(crate) use origin::Origin;
pub(crate) use plan::{Match, Plans, Read};
pub(crate) use steps::Step;
