//! The working behind an answer, in world units, for showing and teaching. Nothing here changes an answer.

mod landscape;
mod moved;
mod paths;
mod tree;

pub(crate) use super::melzak::not_full::NotFull;
pub(crate) use landscape::Landscape;
pub(crate) use moved::Moved;
pub(crate) use paths::LevelPath;
pub(crate) use tree::{junction_construction, tree_constructions};

use super::frame::Frame;
use super::melzak::best_full::cheapest_full;
use super::per_leg;
use crate::geometry::Side;
use crate::model::{Edge, Kind, Network, Scene, Topology};

/// The side of the edge's last turn, if it turns.
pub(crate) fn last_turn(edge: &Edge) -> Option<Side> {
    edge.segments.iter().rfind(|segment| segment.curvature != 0.0).map(|segment| Side::of(segment.curvature))
}

/// The turning circles of a three-terminal network. Where it leaves a choice, those that make the best full network.
pub(crate) fn sides_in_use(scene: &Scene, network: &Network) -> [Side; 3] {
    if let Topology::Sides(sides) = scene.topology {
        return sides;
    }
    let turn = |index: usize| network.edges.get(index).filter(|_| network.junctions.len() == 1).and_then(last_turn);
    let mut choices = Topology::ALL_SIDES.to_vec();
    choices.retain(|sides| (0..3).all(|index| turn(index).is_none_or(|turn| turn == sides[index])));
    let frame = Frame::new(scene);
    cheapest_full(&per_leg(|index| frame.leg(index)), &choices, frame.rules.slack).map_or(choices[0], |full| full.sides)
}

/// The sides of the cheapest full network on three level terminals, without the work of laying out its edges.
pub(crate) fn best_full_sides(scene: &Scene) -> Option<[Side; 3]> {
    let frame = Frame::new(scene);
    let full = cheapest_full(&per_leg(|index| frame.leg(index)), &Topology::ALL_SIDES, frame.rules.slack)?;
    Some(full.sides)
}

pub(crate) fn why_not_full(scene: &Scene, sides: [Side; 3]) -> NotFull {
    let unlimited = Scene { max_gradient: None, topology: Topology::Sides(sides), ..scene.clone() };
    if scene.max_gradient.is_some() && super::solve(&unlimited).is_ok_and(|network| network.kind == Kind::Full) {
        return NotFull::TooSteep;
    }
    super::melzak::not_full::why_not_full(&Frame::new(scene), sides)
}
