//! The recursive lesson on a full tree.

use super::words::Caption;
use crate::figure::Study;
use crate::figure::rich::escaped;
use crate::figure::text::{formula, number, point};
use crate::model::Node;
use crate::solve::melzak::Construction;

pub(in crate::figure) fn caption(study: &Study, junctions: &[(usize, Construction)], step: usize) -> Caption {
    let count = junctions.len();
    let name = |node: Node| escaped(&study.node_name(node));
    let circle = |node: Node| match junctions.iter().position(|&(index, _)| node == Node::Junction(index)) {
        Some(order) => format!("$m_{}$", order + 1),
        None => name(node),
    };
    if step == 0 {
        let beats = [
            "Each terminal's edge starts on one of its turning circles.",
            "We will replace them, two at a time, until two circles are left.",
        ];
        return Caption::new("The turning circles", &beats)
            .formula(format!("$ρ = {}$", number(study.scene.turning_radius)));
    }
    let order = if step <= count { step - 1 } else { (2 * count).wrapping_sub(step) };
    let Some((junction, built)) = junctions.get(order) else {
        let text = "Every junction is found, and the pulls balance at each of them.";
        return Caption::new("The network", &[text]).formula(format!("cost {}", number(study.network.cost)));
    };
    let ([first, second, third], here) = (built.branches.map(|branch| branch.node), Node::Junction(*junction));
    let (own, junction_name) = (circle(here), name(here));
    if step <= count {
        let text =
            format!("Two straights, from the circles of {} and {}, meet at a junction.", circle(first), circle(second));
        let then = format!(
            "Its third straight must touch their Melzak circle, about {own}. So that circle stands in for both."
        );
        let radius = built.pair.map(|pair| formula::melzak_radius(built, &pair));
        return Caption {
            formulas: Vec::from_iter(radius),
            ..Caption::new(format!("Melzak circle {} of {count}", order + 1), &[&text, &then])
        };
    }
    let line = if step == count + 1 {
        format!(
            "Only the circles of {own} and {} are left, and their common tangent is the Simpson line.",
            circle(third)
        )
    } else {
        format!("The tangent from {} to the circle of {own} is the next Simpson line.", name(third))
    };
    let text = format!(
        "The parallel through {own} gives $s_{}$, and {junction_name} is where the offset circle about that meets the line.",
        order + 1
    );
    Caption::new(format!("Junction {}", study.node_name(here)), &[&line, &text]).formula(format!(
        "{junction_name} is at {}",
        point(study.network.junctions[*junction].truncate(), study.span())
    ))
}
