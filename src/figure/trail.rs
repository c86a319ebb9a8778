//! Where the junction has been while the third terminal moved, and why it sometimes jumps.

use super::Study;
use super::rich::escaped;
use super::text::number;
use crate::geometry::Side;
use crate::model::{Kind, Scene, Terminal, Topology};
use crate::solve::explain::{sides_in_use, why_not_full};
use crate::solve::melzak::Construction;
use glam::DVec2;
use serde::{Deserialize, Serialize};

const LONGEST: usize = 1500;
/// Between spots, as a share of the network's length.
const SPACING: f64 = 0.006;
/// As a share of the scene's size: how far the terminals may move on before a jump is no longer spoken of.
const NEWS_FOR: f64 = 0.2;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Spot {
    pub at: DVec2,
    /// Those of the full network; None if it was not full.
    pub sides: Option<[Side; 3]>,
}

/// Enough of an answer to tell whether the next has jumped from it.
#[derive(Clone, Copy, Debug)]
struct Answer {
    spot: Spot,
    cost: f64,
    terminals: [(DVec2, f64); 3],
    /// Whether the three terminals' edges come to the junction in clockwise order.
    is_clockwise: Option<bool>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Trail {
    /// The scene with the third terminal's pose left out. While that stays the same, the trail grows.
    fixed: Option<(Scene, usize)>,
    last: Option<Answer>,
    /// The answers just before and just after the last jump, while that is still news.
    jumped: Option<[Answer; 2]>,
    pub spots: Vec<Spot>,
    /// Why it jumped, in markup that is true of the answer as it now stands.
    pub jump: Option<String>,
}

impl Answer {
    fn of(study: &Study) -> Option<Self> {
        let (built, at) = (study.construction()?, study.network.junctions.first()?.truncate());
        let sides = (study.network.kind == Kind::Full).then(|| sides_in_use(&study.scene, &study.network));
        let place = |terminal: &Terminal| (terminal.position.truncate(), terminal.heading());
        let is_clockwise = built.meeting.filter(|_| sides.is_some()).map(|meeting| {
            let order = Construction::order(study.focus.third);
            let [first, second] = [0, 1].map(|index| order.iter().position(|&own| own == index).unwrap_or(0));
            meeting.directions[first].perp_dot(meeting.directions[second]) < 0.0
        });
        let terminals = [0, 1, 2].map(|index| place(&study.scene.terminals[index]));
        Some(Self { spot: Spot { at, sides }, cost: study.network.cost, terminals, is_clockwise })
    }

    /// How far the terminals and their turning circles have moved, in all.
    fn movement_to(&self, later: &Self, scene: &Scene) -> f64 {
        let moves = self.terminals.iter().zip(later.terminals).map(|(before, now)| {
            let turned = DVec2::from_angle(before.1).angle_to(DVec2::from_angle(now.1)).abs();
            before.0.distance(now.0) + 2.0 * (scene.turning_radius + scene.lead) * turned
        });
        moves.sum()
    }
}

impl Trail {
    /// A saved trail, which goes on growing from this study.
    pub fn resumed(study: &Study, spots: Vec<Spot>) -> Self {
        let mut trail = Self::default();
        trail.follow(study, false);
        Self { spots, ..trail }
    }

    /// `is_moving` says that a terminal has just been moved, by hand or by a trace.
    pub fn follow(&mut self, study: &Study, is_moving: bool) {
        let fixed = study.construction().map(|_| {
            let mut scene = Scene { topology: Topology::Shortest, ..study.scene.clone() };
            let third = &mut scene.terminals[study.focus.third];
            third.position = Default::default();
            third.heading_deg = 0.0;
            (scene, study.focus.third)
        });
        let has_same_pair = fixed == self.fixed;
        if !has_same_pair {
            self.fixed = fixed;
            self.spots = Vec::new();
        }
        let now = Answer::of(study);
        let before = std::mem::replace(&mut self.last, now);
        let Some((now, before)) = now.zip(before).filter(|_| is_moving) else {
            self.jumped = None;
            self.jump = None;
            return;
        };
        let is_news = |[_, after]: &[Answer; 2]| {
            has_same_pair
                && (after.spot.sides, after.is_clockwise) == (now.spot.sides, now.is_clockwise)
                && after.movement_to(&now, &study.scene) < NEWS_FOR * study.span()
        };
        self.jump = reason(study, &before, &now);
        if self.jump.is_some() {
            self.jumped = Some([before, now]);
        } else {
            self.jumped = self.jumped.filter(is_news);
            self.jump = self.jumped.and_then(|[before, after]| reason(study, &before, &after));
        }
        let is_apart = |other: &Spot| other.at.distance(now.spot.at) > SPACING * study.network.length;
        if has_same_pair && self.spots.len() < LONGEST && self.spots.iter().all(is_apart) {
            self.spots.push(now.spot);
        }
    }
}

/// Why the answer jumped between these two, if it did. What is said in the present tense is taken from `study`.
fn reason(study: &Study, before: &Answer, now: &Answer) -> Option<String> {
    let scene = &study.scene;
    // No smooth change outruns the terminals by this much.
    let heaviest = scene.terminals.iter().map(|terminal| terminal.weight).fold(0.0, f64::max);
    let smooth = 3.0 * before.movement_to(now, scene) + 0.05 * scene.turning_radius;
    let has_cost_jumped = (now.cost - before.cost).abs() > heaviest * smooth;
    let has_jumped = has_cost_jumped || before.spot.at.distance(now.spot.at) > smooth;
    let name = Topology::Sides;
    let has_same_pair = |old: [Side; 3], new: [Side; 3]| (0..3).all(|i| i == study.focus.third || old[i] == new[i]);
    let on_sides = |sides| crate::solve(&Scene { topology: name(sides), ..scene.clone() }).ok();
    let lost = |sides| match on_sides(sides).filter(|network| network.kind == Kind::Full) {
        Some(dearer) => format!("{} would now cost {}.", name(sides), number(dearer.cost)),
        None => format!("{} is no longer full: {}.", name(sides), escaped(&why_not_full(scene, sides).clause(scene))),
    };
    let change = format!("from {:.0} to {:.0}", before.cost, now.cost);
    let change =
        if now.cost < 100.0 { format!("from {} to {}", number(before.cost), number(now.cost)) } else { change };
    Some(match (before.spot.sides, now.spot.sides) {
        (Some(old), None) => format!("{} The junction has left its limaçon.", lost(old)),
        (None, Some(new)) => format!("The pulls balance again: {} is a full network.", name(new)),
        (Some(old), Some(new)) if old != new && has_cost_jumped && now.cost > before.cost => {
            format!("{} The best full network left is {}, so the cost jumped {change}.", lost(old), name(new))
        }
        (Some(old), Some(new)) if old != new && has_cost_jumped => {
            format!("{} became full, and took over from {}: the cost fell {change}.", name(new), name(old))
        }
        (Some(old), Some(new)) if old != new && has_jumped => {
            format!("{} took over from {}, so the junction jumped to its curve.", name(new), name(old))
        }
        (Some(old), Some(new)) if old != new && !has_same_pair(old, new) => {
            format!(
                "An edge has straightened and turns the other way: {} became {}, which has another limaçon.",
                name(old),
                name(new)
            )
        }
        (Some(_), Some(_)) if before.is_clockwise != now.is_clockwise => {
            "The edges now come to the junction in the other order, so the construction and its limaçon are mirrored."
                .into()
        }
        (Some(_), Some(_)) if has_cost_jumped => {
            format!("An arc has passed between no turn and a whole loop, so the cost jumped {change}.")
        }
        _ if has_jumped => "Another place has become cheaper, so the junction jumped there.".into(),
        _ => return None,
    })
}
