//! What is said of a truck's journey, in markup. It calls a way smooth only if no corner was measured on it.

use super::{degrees, gradient, measure, number};
use crate::figure::Study;
use crate::figure::journey::{Journey, Stretch};
use crate::figure::rich::escaped;
use crate::model::Node;

/// The whole journey, and the truth about its corners.
pub(in crate::figure) fn overview(study: &Study, journey: &Journey, ends: [usize; 2]) -> String {
    let [from, to] = ends.map(|index| escaped(&study.scene.readable_name(index)));
    let corners = match journey.corners().count() {
        0 => "There is no corner on the way.",
        _ if study.scene.is_decline() => {
            "No ramp from the portal has a corner. The truck turns sharply only at a crosscut, or from one branch into another."
        }
        _ => {
            "The paper allows a corner where edges meet, which no real truck could steer. The Mine mode designs ramps with none."
        }
    };
    format!("From {from} to {to} is {}. {corners}", measure(journey.length()))
}

/// What the truck is doing now.
pub(in crate::figure) fn doing(study: &Study, stretch: Stretch) -> String {
    let road = match stretch {
        Stretch::Road(road) => road,
        Stretch::Corner(corner) => {
            let (place, angle) = (escaped(&study.node_name(corner.node)), degrees(corner.turn_deg.abs()));
            return match corner.node {
                _ if corner.turn_deg.abs() > 179.0 => format!("At {place} the truck must stop and go back."),
                Node::Terminal(_) => format!("At {place} the truck must turn {angle} on the spot."),
                Node::Junction(_) => format!("At the junction the truck must turn {angle} on the spot."),
            };
        }
    };
    let (side, radius) = (if road.curvature > 0.0 { "left" } else { "right" }, road.curvature.abs().recip());
    let steering = match () {
        _ if road.curvature == 0.0 => "The truck goes straight".into(),
        _ if radius < study.scene.turning_radius * (1.0 + 1e-6) => {
            format!("The truck turns {side} as tightly as it can, at $ρ$")
        }
        _ => format!("The truck turns {side} at a radius of {}", number(radius)),
    };
    match road.rise {
        0.0 => format!("{steering}."),
        rise => format!(
            "{steering}, and {} at {}.",
            if rise > 0.0 { "climbs" } else { "descends" },
            gradient(rise / road.plan_length)
        ),
    }
}
