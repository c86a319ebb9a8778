//! A terminal that may cost more as a leaf than where the tree passes through it.
//!
//! Such a terminal has a *stub*. Either two edges or more meet at the terminal, or the tree reaches the stub's *tip*
//! instead and pays its price. This is still a problem of straight edges, and `tree/bound/stubs.rs` says how it stands
//! for a heading.
//!
//! The tests that prune branches cut edges and add others. Near a stub each of those costs a little more, so the tests
//! allow for it.

use glam::DVec2;

#[derive(Clone, Copy, Debug)]
pub(in crate::solve) struct Stub {
    pub terminal: usize,
    /// From the terminal to the tip.
    pub span: DVec2,
    /// It is no more than the stub's length, and not negative.
    pub price: f64,
}

impl Stub {
    /// The most that a new edge to the terminal costs beyond its length. If the tree was at the tip, the stub is then built in
    /// earnest, and its price is saved.
    pub(super) fn surcharge(&self) -> f64 {
        self.span.length() - self.price
    }

    /// The most that it costs to lose an edge. A terminal that becomes a leaf moves its last edge to the tip, and pays. So does
    /// one whose tip is left bare, when the tree is mended, but there the surcharge has been counted already.
    pub(super) fn loss(&self, is_at_tip: bool) -> f64 {
        if is_at_tip { self.price } else { self.span.length() + self.price }
    }
}
