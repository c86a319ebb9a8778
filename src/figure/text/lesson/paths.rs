//! Why anyone wants such a network, and the shortest paths that it is made of.

use super::words::Caption;
use crate::figure::Study;
use crate::figure::challenge::dubins_path;
use crate::figure::rich::escaped;
use crate::figure::text::measure;

pub(in crate::figure) fn why(study: &Study) -> Caption {
    Caption::new("Tunnels for a truck", &[
        "Trucks haul ore out of a mine. Tunnels join its entrance, the portal, to each level where ore is dug. Every metre is expensive.",
        "A truck cannot turn more tightly than a circle of radius $ρ$. We allow a corner only where tunnels meet.",
        "So which network of tunnels is the shortest?",
    ])
    .formula(format!("This one is {} long.", measure(study.network.length)))
    .ask("What does a larger $ρ$ do to the length? Move the slider.")
    .aside(
        "The paper allows a corner where tunnels meet, and so does this lesson. A real truck could not steer it. The Mine mode \
         designs a ramp with no corner, which is called a decline.",
    )
}

pub(in crate::figure) fn reach() -> Caption {
    Caption::new("The shortest way to a point", &[
        "Look down on level ground. A terminal is a place that a truck leaves along an arrow, its heading. Its tightest turns follow two turning circles.",
        "To reach a point, turn until you face it, then go straight.",
        "A point inside a circle needs two arcs: away first, then round.",
    ])
    .ask("Where does the length jump? Drag the point across a circle.")
}

pub(in crate::figure) fn dubins(study: &Study) -> Option<Caption> {
    let (second, (letters, _)) = (escaped(&study.scene.readable_name(study.numbering().0[1])), dubins_path(study)?);
    let caption = Caption::new(
        "The shortest way to a terminal",
        &[
            &format!("Now the truck must also arrive the right way: against the arrow at {second}."),
            "Dubins proved that three pieces are enough: tightest turns left (L) or right (R), and a straight (S). Only six kinds of path can win.",
            &format!("The shortest of the six is the Dubins path. Here it is {letters}."),
        ],
    );
    Some(caption.ask("Can you make another kind win? Drag a terminal's dot, or the tip of its arrow."))
}
