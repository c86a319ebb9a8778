//! The lesson's terms, each with what it means. A caption's words and symbols are looked up here.

use super::{Object, Rich, Span};

#[derive(Debug, PartialEq)]
pub(crate) struct Definition {
    pub term: &'static str,
    /// What else counts as this term in a sentence. A plural always does.
    forms: &'static [&'static str],
    /// In markup.
    pub meaning: &'static str,
}

const fn define(term: &'static str, forms: &'static [&'static str], meaning: &'static str) -> Definition {
    Definition { term, forms, meaning }
}

/// Words that are in almost every sentence. They are explained under the pointer, but not underlined.
const EVERYDAY: [&str; 8] = ["arc", "cost", "edge", "junction", "network", "pull", "straight", "terminal"];
/// Terms that are also other words, and so count only in their listed forms.
const AMBIGUOUS: [&str; 4] = ["level", "pass", "side", "lead"];

/// In alphabetical order.
pub(crate) static GLOSSARY: [Definition; 44] = [
    define(
        "angles at the junction",
        &[],
        "The angle $α_3$ is between straights 1 and 2, opposite straight 3, and so on. $α$ is in plan, and $β$ in space.",
    ),
    define("arc", &[], "A part of a circle. In a path, it is a turn that is as tight as the truck can make."),
    define(
        "auxiliary circle",
        &[],
        "The circle through the pair's two centres and the Melzak point. Its centre is $q$, and $s$ always lies on it.",
    ),
    define(
        "chord",
        &[],
        "A straight line between two points of a circle. The chord between the pair's centres has the length $d$.",
    ),
    define(
        "cost",
        &[],
        "The sum of the edges' lengths, each times its weight. If every weight is 1, it is the total length.",
    ),
    define(
        "crossing",
        &[],
        "The point $s$, where the pair's straights would meet if they were slid on to their circles' centres.",
    ),
    define("decline", &[], "A mine's ramp, whose main line a truck can drive from end to end with no corner."),
    define(
        "Dubins path",
        &[],
        "The shortest path from one place and direction to another that never turns tighter than $ρ$.",
    ),
    define("edge", &[], "The path from one terminal to the junction."),
    define("even pair", &["is even"], "A pair whose two edges turn the same way: both left, or both right."),
    define(
        "Fermat's problem",
        &["Fermat's rule"],
        "To join three points to one junction by straight lines, as cheaply as possible. Its junction is $s_0$.",
    ),
    define("full", &[], "A network is full if each edge ends in a straight, and the three pulls balance."),
    define("gradient", &[], "How steep an edge is: its rise $Δz$ over its run $D$, which is its length in plan."),
    define("heading", &[], "The direction in which a truck leaves a terminal. An arrow shows it."),
    define("helix", &[], "An arc that climbs evenly, like a spiral ramp."),
    define(
        "inscribed angle theorem",
        &[],
        "From every point of an arc of a circle, the arc's two ends are seen at the same angle.",
    ),
    define("involute", &[], "The curve that the end of a taut string draws as it unwinds from a circle."),
    define("junction", &[], "The point where three edges meet. That of a full network is $s′$, and any other is J."),
    define(
        "kite",
        &[],
        "Two right triangles, back to back, between $s$ and $s′$. Their shared side has the length $r_s$.",
    ),
    define("lead", &["each lead", "the lead"], "A straight with which every edge must start, before it may turn."),
    define("level", &["each level"], "A floor of a mine, where ore is dug."),
    define(
        "lifted point",
        &[],
        "Where a terminal goes when its edge is unrolled into a straight line. It keeps its height.",
    ),
    define(
        "limaçon",
        &[],
        "The curve made by adding one length to every chord from one point of a circle. The name is French for a snail.",
    ),
    define(
        "Melzak circle",
        &[],
        "The circle that stands in for the pair. The third straight, extended, always touches it. Its radius is $r_m$.",
    ),
    define(
        "Melzak point",
        &[],
        "The point $m$: the tip of the triangle of pulls, when that is built on the pair's centres.",
    ),
    define(
        "moment",
        &[],
        "A force's turning effect about a pivot: the force times the distance at which its line passes the pivot.",
    ),
    define("network", &[], "Paths that join all the terminals."),
    define("odd pair", &["is odd"], "A pair whose two edges turn opposite ways: one left, and one right."),
    define(
        "offset circle",
        &[],
        "The circle about $s$ on which the junction lies. Its radius $r_s$ is the kite's diagonal.",
    ),
    define("pair", &[], "The two terminals that the construction deals with first. The other is the third."),
    define(
        "pass",
        &["or pass", "first pass", "each pass", "next pass", "last pass", "many passes", "the passes", "iteration"],
        "One round of the paper's iteration in space: solve the plan, unroll, lift, and take the shadows.",
    ),
    define("plan", &[], "The view from straight above, in which heights do not show."),
    define(
        "pole",
        &[],
        "The point $p$ of the auxiliary circle, from which the limaçon is measured, at an angle $θ$ to the diameter.",
    ),
    define("portal", &[], "The entrance of a mine, at the surface."),
    define(
        "pull",
        &[],
        "The force with which an edge draws the junction along its straight. It is as strong as the edge's weight.",
    ),
    define("shadow", &[], "The level part $f$ of a sloping pull, which is all of it that shows in plan."),
    define(
        "side",
        &["choice of sides", "choices of sides"],
        "Whether an edge turns left (L) or right (R). Three terminals have eight choices of sides.",
    ),
    define(
        "Simpson line",
        &[],
        "The tangent from the third terminal's circle to the Melzak circle, which it touches at $m′$. The third straight lies on it.",
    ),
    define("straight", &[], "The part of an edge that does not turn. Its length is $l$."),
    define(
        "tangent",
        &[],
        "A line that touches a circle without crossing it. An edge leaves its circle at a tangent point, $t$.",
    ),
    define("terminal", &[], "A place that the network must reach, with the heading in which a truck leaves it."),
    define("triangle of pulls", &[], "Three pulls in balance, laid head to tail. Its sides are the weights."),
    define(
        "turning circle",
        &[],
        "The tightest turn from a terminal, to the left or the right. Its centre is $c$, and its radius is the turning radius $ρ$.",
    ),
    define("weight", &[], "The cost $w$ of one unit of an edge's length."),
];

impl Definition {
    pub fn is_underlined(&self) -> bool {
        !EVERYDAY.contains(&self.term)
    }

    /// The one that says what an object's symbol stands for.
    pub fn of(object: Object) -> Option<&'static Self> {
        let term = match object {
            Object::Turning(_) | Object::Radius => "turning circle",
            Object::Chord => "chord",
            Object::Pull(_) => "weight",
            Object::Shadow(_) => "shadow",
            Object::Angle(_) | Object::SpaceAngle(_) => "angles at the junction",
            Object::Triangle => "triangle of pulls",
            Object::M => "Melzak point",
            Object::MelzakCircle | Object::MelzakRadius => "Melzak circle",
            Object::Auxiliary => "auxiliary circle",
            Object::Simpson => "Simpson line",
            Object::S => "crossing",
            Object::Offset => "kite",
            Object::Tangent(_) => "tangent",
            Object::Junction => "junction",
            Object::Pole | Object::Theta => "pole",
            Object::Limacon => "limaçon",
            Object::Fermat => "Fermat's problem",
            Object::Straight(_) => "straight",
            Object::Involute => "involute",
            Object::Lifted(_) => "lifted point",
            Object::PlanLength(_) | Object::Rise(_) | Object::Gradient(_) => "gradient",
            Object::PullSum | Object::Plane | Object::Region => return None,
        };
        GLOSSARY.iter().find(|definition| definition.term == term)
    }

    /// How many bytes it takes, if these words start with it.
    fn length_in(&self, words: &str) -> Option<usize> {
        let own = (!AMBIGUOUS.contains(&self.term)).then_some(&self.term);
        let length = |form: &&str| {
            let rest = words
                .get(..form.len())
                .filter(|start| start.eq_ignore_ascii_case(form))
                .map(|_| &words[form.len()..])?;
            let plural = usize::from(rest.starts_with('s'));
            (!rest[plural..].starts_with(char::is_alphabetic)).then_some(form.len() + plural)
        };
        own.into_iter().chain(self.forms).filter_map(length).max()
    }
}

/// The text, with each term in a span of its own that has its definition.
pub(crate) fn with_terms(text: &Rich) -> Rich {
    let mut marked = Rich::default();
    for span in &text.0 {
        if span.is_maths {
            marked.0.push(span.clone());
            continue;
        }
        let mut rest = span.text.as_str();
        while !rest.is_empty() {
            let found = GLOSSARY.iter().filter_map(|definition| Some((definition.length_in(rest)?, definition)));
            let (length, definition) = match found.max_by_key(|&(length, _)| length) {
                Some((length, definition)) => (length, Some(definition)),
                None => (
                    rest.split_inclusive(|letter: char| !letter.is_alphabetic()).next().map_or(rest.len(), str::len),
                    None,
                ),
            };
            marked.push(Span { definition, ..span.saying(&rest[..length]) });
            rest = &rest[length..];
        }
    }
    marked
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::figure::Numbering;

    #[test]
    fn a_term_is_found_whole_and_in_the_plural_but_not_inside_another_word() {
        let words = "Turning circles pass the limaçon, in a plane; the pair is even.";
        let marked = with_terms(&Rich::parse(words, Numbering::default()));
        let found: Vec<_> = marked.0.iter().filter_map(|span| Some((&*span.text, span.definition?.term))).collect();
        assert_eq!(
            found,
            [("Turning circles", "turning circle"), ("limaçon", "limaçon"), ("pair", "pair"), ("is even", "even pair")]
        );
        assert_eq!(marked.to_string(), words);
        assert!(GLOSSARY.is_sorted_by_key(|definition| definition.term.to_lowercase()));
    }
}
