//! The words of the recursive lesson on a full tree.

use super::caption::{Caption, say};
use super::{formula, number, point, subscript};
use crate::figure::Study;
use crate::model::Node;
use crate::solve::explain::Construction;

pub(super) fn tree_caption(study: &Study, junctions: &[(usize, Construction)], index: usize) -> Caption {
    let count = junctions.len();
    let circle = |node: Node| match node {
        Node::Terminal(_) => study.node_name(node),
        Node::Junction(index) => format!("m{}", subscript(index + 1)),
    };
    if index == 0 {
        let text = "Each terminal's edge starts on one of its turning circles. We will replace them, two at a time, until two circles are left.";
        return say("The turning circles", text, format!("ρ = {}", number(study.scene.turning_radius)));
    }
    let Some((junction, built)) =
        junctions.get(if index <= count { index - 1 } else { (2 * count).wrapping_sub(index) })
    else {
        let text = "Every junction is found, and the pulls balance at each of them.";
        return say("The network", text, format!("cost = {}", number(study.network.cost)));
    };
    let ([first, second, third], own) = (built.branches.map(|branch| branch.node), circle(Node::Junction(*junction)));
    let name = study.node_name(Node::Junction(*junction));
    if index <= count {
        let text = format!(
            "The edges from {} and {} meet at {name}. Its third straight is tangent to their Melzak circle {own}, so that circle stands in for both.",
            circle(first),
            circle(second)
        );
        return say(
            format!("Melzak circle {own}"),
            text,
            built.pair.as_ref().map_or_else(String::new, formula::melzak_radius),
        );
    }
    let line = if index == count + 1 {
        format!("Only {own} and {} are left, and their common tangent is the Simpson line.", circle(third))
    } else {
        format!("The tangent from {} to {own} is this junction's Simpson line.", study.node_name(third))
    };
    let text = format!("{line} {name} lies where it meets the offset circle, as for three terminals.");
    say(format!("Junction {name}"), text, format!("{name} = {}", point(study.network.junctions[*junction].truncate())))
}
