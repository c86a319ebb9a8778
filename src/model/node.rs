use std::fmt;

/// An end of an edge. It prints as `t0` or `j0`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Node {
    /// An index into the scene's terminals.
    Terminal(usize),
    /// An index into the network's junctions.
    Junction(usize),
}

impl fmt::Display for Node {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Terminal(index) => write!(f, "t{index}"),
            Self::Junction(index) => write!(f, "j{index}"),
        }
    }
}

impl Node {
    /// The node that prints as this, in either case.
    pub(crate) fn named(name: &str) -> Option<Self> {
        match name.split_at_checked(1)? {
            ("t" | "T", index) => index.parse().ok().map(Self::Terminal),
            ("j" | "J", index) => index.parse().ok().map(Self::Junction),
            _ => None,
        }
    }
}
