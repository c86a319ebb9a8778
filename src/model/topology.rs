use super::{Error, Field};
use crate::geometry::Side;
use std::{fmt, str::FromStr};

/// Which networks compete. Any but `Shortest` and `Decline` needs exactly three terminals.
///
/// ```
/// use dubnet::{Side, Topology};
/// assert_eq!("LRL".parse(), Ok(Topology::Sides([Side::Left, Side::Right, Side::Left])));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "app", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Topology {
    /// The cheapest network of any shape.
    #[default]
    Shortest,
    /// The cheapest full network of the eight, or the shortest network if none is full.
    BestFull,
    /// The full network on these turning circles, or else the cheapest that turns only these ways.
    Sides([Side; 3]),
    /// No junction: two Dubins paths that both leave the best middle terminal along its heading.
    Chain,
    /// A mine's main line with no corner, and a crosscut to each level: see [`Scene::choose_decline`](crate::Scene::choose_decline).
    Decline,
}

impl Topology {
    /// The eight choices of turning circle, from LLL to RRR.
    pub(crate) const ALL_SIDES: [[Side; 3]; 8] = {
        use Side::{Left as L, Right as R};
        [[L, L, L], [L, L, R], [L, R, L], [L, R, R], [R, L, L], [R, L, R], [R, R, L], [R, R, R]]
    };

    /// Whether it can be asked of so many terminals.
    pub(crate) fn suits(self, terminals: usize) -> bool {
        terminals == 3 || matches!(self, Self::Shortest | Self::Decline)
    }
}

impl fmt::Display for Topology {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Shortest => f.write_str("shortest"),
            Self::BestFull => f.write_str("best-full"),
            Self::Chain => f.write_str("chain"),
            Self::Decline => f.write_str("decline"),
            Self::Sides(sides) => {
                sides.iter().try_for_each(|&side| f.write_str(if side == Side::Left { "L" } else { "R" }))
            }
        }
    }
}

impl FromStr for Topology {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let mut all = [Self::Shortest, Self::BestFull, Self::Chain, Self::Decline]
            .into_iter()
            .chain(Self::ALL_SIDES.map(Self::Sides));
        all.find(|topology| topology.to_string().eq_ignore_ascii_case(text.trim())).ok_or_else(|| {
            let shown: String = text.chars().take(40).collect();
            Error::invalid(
                Field::Topology,
                format!("{shown:?} is not shortest, best-full, chain, decline or three sides such as LRL"),
            )
        })
    }
}
