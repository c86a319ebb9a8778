//! Why a choice of turning circles has no full network.

use super::forces::Balance;
use super::simpson::Meeting;
use crate::geometry::Side;
use crate::model::Scene;
use crate::solve::frame::Frame;
use crate::solve::per_leg;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum NotFull {
    Weights,
    Heights,
    TooSteep,
    TooClose,
    /// For the straight from this terminal.
    NoRoom(usize),
}

impl NotFull {
    pub fn clause(self, scene: &Scene) -> String {
        match self {
            Self::Weights => "one weight is as large as the other two together, so the pulls cannot balance".into(),
            Self::Heights => "at these heights, the search finds no meeting of three straights that balances".into(),
            Self::TooSteep => "where the pulls balance, an edge would be steeper than the limit".into(),
            Self::TooClose => "the turning circles are too close for a Simpson line".into(),
            Self::NoRoom(index) => format!("there is no room for the straight from {}", scene.terminal_name(index)),
        }
    }

    pub fn brief(self, scene: &Scene) -> String {
        match self {
            Self::Weights => "too heavy".into(),
            Self::Heights => "no balance".into(),
            Self::TooSteep => "at the limit".into(),
            Self::TooClose => "too close".into(),
            Self::NoRoom(index) => {
                format!("no room at {}", scene.short_name(index))
            }
        }
    }
}

/// For sides that have no full network even without a gradient limit.
pub(in crate::solve) fn why_not_full(frame: &Frame, sides: [Side; 3]) -> NotFull {
    let legs = per_leg(|index| frame.leg(index));
    let Some(hands) = Balance::both_hands(legs.map(|leg| leg.weight)) else { return NotFull::Weights };
    if !frame.scene.is_level() {
        return NotFull::Heights;
    }
    let circles = per_leg(|i| legs[i].circle(sides[i]));
    let meetings = hands.iter().filter_map(|balance| Meeting::new(balance, circles));
    meetings
        .max_by(|a, b| a.shortest_straight().total_cmp(&b.shortest_straight()))
        .map_or(NotFull::TooClose, |meeting| {
            NotFull::NoRoom((0..3).find(|&i| meeting.straights[i] == meeting.shortest_straight()).unwrap_or(0))
        })
}
