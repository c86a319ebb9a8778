//! Works out the cost against one terminal's heading, for each topology and for the shortest network.

use crate::figure::Ink;
use crate::figure::text::bearing;
use crate::geometry::wrap_degrees;
use crate::model::{Kind, Scene, Topology};
use crate::platform::{Outbox, Task};
use serde::{Deserialize, Serialize};

/// A stretch of one topology's curve, with no jump in it, that is full throughout or nowhere.
#[derive(Serialize, Deserialize)]
pub struct CurvePart {
    pub topology: Topology,
    pub ink: Ink,
    pub is_full: bool,
    pub points: Vec<[f64; 2]>,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct HeadingCurves {
    pub scene: Scene,
    /// The terminal that turns.
    pub index: usize,
    /// Whether the axis is of bearings.
    pub is_bearing: bool,
}

impl Task for HeadingCurves {
    type Output = Vec<CurvePart>;
    const STARTS_WITH_SKETCH: bool = true;

    fn run(self, outbox: &dyn Outbox<Vec<CurvePart>>) {
        for degrees_apart in [12, 1] {
            if let Some(parts) = curves(&self, degrees_apart, || outbox.is_wanted()) {
                outbox.deliver(parts);
            }
        }
    }
}

/// A heading as the axis shows it, and back.
pub fn on_axis(degrees: f64, is_bearing: bool) -> f64 {
    if is_bearing { bearing(degrees) } else { wrap_degrees(degrees) }
}

fn curves(
    HeadingCurves { scene, index, is_bearing }: &HeadingCurves,
    step: usize,
    go_on: impl Fn() -> bool,
) -> Option<Vec<CurvePart>> {
    let sides = Topology::ALL_SIDES.into_iter().enumerate().filter(|_| scene.terminals.len() == 3);
    let topologies = sides.map(|(order, sides)| (Topology::Sides(sides), Ink::Series(order)));
    let heaviest = scene.terminals.iter().map(|terminal| terminal.weight).fold(0.0, f64::max);
    // Turning a terminal moves its circle and its lead by this much at most; a greater change is a jump.
    let steepest = 3.0 * heaviest * (scene.turning_radius + scene.lead) * (step as f64).to_radians();
    let mut runs: Vec<CurvePart> = Vec::new();
    for (topology, ink) in topologies.chain([(Topology::Shortest, Ink::Plain)]) {
        let mut scene = Scene { topology, ..scene.clone() };
        for angle in (0..=360u16).step_by(step).map(f64::from) {
            go_on().then_some(())?;
            scene.terminals[*index].heading_deg = on_axis(angle, *is_bearing);
            let Ok(network) = crate::solve(&scene) else { continue };
            let (point, is_full) =
                ([angle, network.cost], network.kind == Kind::Full || topology == Topology::Shortest);
            let before = runs.last().filter(|run| run.topology == topology).and_then(|run| run.points.last().copied());
            let joined =
                before.filter(|before| topology == Topology::Shortest || (before[1] - point[1]).abs() <= steepest);
            match runs.last_mut() {
                Some(run) if joined.is_some() && run.is_full == is_full => run.points.push(point),
                _ => {
                    runs.push(CurvePart { topology, ink, is_full, points: joined.into_iter().chain([point]).collect() })
                }
            }
        }
    }
    Some(runs)
}
