//! The picture of each step of the lesson. With its caption covered, a picture should still make the argument: whatever
//! the caption names is there at full strength, and labelled. Each mark belongs to the beat whose sentence speaks of it.

pub(in crate::figure) mod balance;
pub(in crate::figure) mod build;
pub(in crate::figure) mod challenge;
pub(in crate::figure) mod dubins;
mod kite;
pub(in crate::figure) mod not_full;
pub(in crate::figure) mod one_edge;
pub(in crate::figure) mod problem;
pub(in crate::figure) mod reasons;
pub(in crate::figure) mod region;
pub(in crate::figure) mod space;
pub(in crate::figure) mod tree;
mod unroll;
pub(in crate::figure) mod unwind;
pub(in crate::figure) mod why;
