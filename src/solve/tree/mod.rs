//! Four terminals or more: which shape the tree should take, and how far from the best it can be.
//!
//! The `search` starts from an `ordinary` Steiner tree, which is the answer if there are no headings, heights or
//! weights. Otherwise, with more than a few terminals, it will `breed` a better one: `anneal` the tree many times, and
//! `splice` the best parts of the results in a `bough_table`, which also gives the `runners_up`. A small tree, or one
//! whose shape is kept, has each `window` of it solved afresh in such a table, over all `subsets` of its ends and on
//! `samples` of the plane. An `exchange` of edges follows, and each new shape gets a `polish`. A bred tree's junctions
//! also get a `release` from the terminals that trap them. None of that proves anything, so `bound` finds a cost that no
//! tree is below. During a drag, `follow` only adapts a tree.
//!
//! Every loop runs a fixed number of times from a fixed seed, so the answer does not depend on threads or timing.

mod anneal;
mod bough_table;
mod bound;
mod breed;
mod brood;
mod exchange;
#[cfg(feature = "app")]
mod follow;
mod ordinary;
mod polish;
mod problem;
mod release;
mod runners_up;
mod samples;
mod search;
mod shape;
mod splice;
mod springs;
mod subsets;
mod window;

#[cfg(feature = "app")]
pub(super) use follow::follow;
pub(super) use search::search;
