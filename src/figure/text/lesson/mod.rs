//! The words of the lesson. Each symbol is defined where it first appears, and whatever is named is in the picture.
//! A step is one idea, in two or three beats of about 50 words in all.

pub(in crate::figure) mod balance;
pub(in crate::figure) mod build;
pub(in crate::figure) mod challenge;
pub(in crate::figure) mod not_full;
pub(in crate::figure) mod paths;
pub(in crate::figure) mod problem;
pub(in crate::figure) mod reasons;
pub(in crate::figure) mod region;
pub(in crate::figure) mod space;
pub(in crate::figure) mod tree;
mod words;

pub(crate) use build::{failing_step, failure_words};
pub(crate) use not_full::{Holder, holders};
pub(crate) use space::{ending, settled_arms};
pub(crate) use words::{Caption, Link};
