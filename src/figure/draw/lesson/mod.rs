//! The picture of each step of the lesson. With its caption covered, a picture should still make the argument: whatever
//! the caption names is there at full strength, and labelled.

pub(in crate::figure) mod build;
mod kite;
pub(in crate::figure) mod not_full;
pub(in crate::figure) mod problem;
pub(in crate::figure) mod reasons;
pub(in crate::figure) mod space;
pub(in crate::figure) mod tree;
mod unroll;
