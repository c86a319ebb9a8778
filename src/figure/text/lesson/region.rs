//! Where a full network exists.

use super::words::{Caption, names};
use crate::figure::{Family, Step, Study};
use crate::solve::melzak::Construction;

pub(in crate::figure) fn caption(study: &Study, built: &Construction, step: Step) -> Caption {
    let title = if step == Step::Ends { "How far the junction can go" } else { "Where a full network exists" };
    let [first, second, third] = names(study, built);
    if Family::new(built).is_none_or(|family| family.pair.reachable().is_empty()) {
        let words = format!(
            "The straights of {first} and {second} cannot meet at their angle. So no place for {third} gives a full network."
        );
        return Caption::new(title, &[&words])
            .ask("Can you mend that? Change a weight, or drag the pair apart.")
            .failed();
    }
    if step == Step::Ends {
        return Caption::new(title, &[
            &format!("Where may {third} stand? As it moves, the junction slides along one arc of the limaçon."),
            &format!("At that arc's ends, the straight of {first} or {second} vanishes. Any farther, it would run backward."),
            &format!("So the third straight stays between the dashed lines. {third} stands a little to its side, so between the solid ones."),
        ])
        .ask(format!("What goes wrong when {third} crosses a border? Drag it there."))
        .aside(format!("The centre of the third circle is $ρ$ to the side of the third straight, and {third} is $ρ$ from that centre, square to its arrow. Both shifts are the same all along a dashed line, so the border is parallel to it."));
    }
    Caption::new(title, &[
        &format!("The straight of {third} can vanish too. Its circle then passes through the junction. The places where that happens form a second limaçon."),
        &format!("So these circles have a full network when {third} is in the shaded region."),
        &format!("The far side of {first} and {second} has a region too. Outside both, there is none."),
    ])
    .formula("A full network that exists need not be the shortest.")
    .ask(format!("What does turning the arrow of {third} do to the region? And a smaller $ρ$?"))
    .aside(
        "With no third straight, the centre $c_3$ is $ρ$ to the side of $s′$. So it is a fixed length from $s$, in a direction that turns with \
         the kite, and the argument for the first limaçon works again. Each of the eight choices of sides has its own two regions. As $ρ$ \
         shrinks to 0 they all agree, and give Fermat's rule: for equal weights, no angle of the terminals' triangle may reach 120°. Where a full network needs a \
         long loop, a junction on a terminal can be shorter. In Explore, Shortest and Best full show the two.",
    )
}
