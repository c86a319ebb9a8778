//! The recursive lesson for a full level tree: pairs shrink to Melzak circles, then the junctions come back in reverse.

use crate::figure::draw::construction::melzak_touch;
use crate::figure::draw::network::{draw_answer, draw_edge, draw_junction, draw_turning_circles};
use crate::figure::sheet::{Sheet, Tense};
use crate::figure::text::formula;
use crate::figure::{Layer, Object, Study};
use crate::model::Node;
use crate::solve::melzak::Construction;

/// The Melzak circles are numbered in the order in which they are built.
pub(in crate::figure) fn draw(sheet: &mut Sheet, study: &Study, junctions: &[(usize, Construction)], step: usize) {
    let count = junctions.len();
    // Several circles share each kind of object, so only the step tells which is meant.
    sheet.named.clear();
    // What is drawn next was made in the step `own`, and is spoken of in this beat of it.
    let made_in = |sheet: &mut Sheet, own: usize, beat: u8, is_needed: bool| {
        sheet.setting();
        sheet.tense = if is_needed { Tense::Always } else { Tense::Earlier };
        if own == step {
            sheet.tense = Tense::New;
            sheet.beat(beat);
        }
    };
    let current = junctions.get(if step <= count { step.wrapping_sub(1) } else { (2 * count).wrapping_sub(step) });
    made_in(sheet, 0, 0, true);
    draw_turning_circles(sheet, study, None);
    for (order, (junction, built)) in junctions.iter().enumerate().take(step) {
        let Some(((pair, meeting), s)) = built.pair.zip(built.meeting).zip(built.s()) else { continue };
        let (m, [first, second, third], here) =
            (pair.melzak.centre, built.branches.map(|branch| branch.circle), Node::Junction(*junction));
        let found = 2 * count - order;
        made_in(sheet, 1 + order, 0, step == found);
        sheet
            .of(Object::Triangle)
            .width(1.1)
            .line(first.centre, second.centre)
            .line(first.centre, m)
            .line(second.centre, m);
        sheet.of(Object::Auxiliary).circle(pair.auxiliary.centre, pair.auxiliary.radius);
        let stands_in = current.is_some_and(|(_, built)| built.branches[..2].iter().any(|branch| branch.node == here));
        made_in(sheet, 1 + order, 1, step == found || stands_in);
        let mut pen = sheet.of(Object::MelzakCircle);
        pen.about(|| format!("Melzak circle $m_{}$\n{}", order + 1, formula::melzak_radius(built, &pair)));
        pen.circle(m, pair.melzak.radius).point(m, m - pair.auxiliary.centre, &format!("$m_{}$", order + 1));
        if step < found {
            continue;
        }
        made_in(sheet, found, 0, false);
        let direction = meeting.directions[2];
        let far = if order + 1 == count { third.tangent_point(direction) } else { meeting.junction };
        sheet.of(Object::Simpson).line(far, melzak_touch(&pair, direction));
        made_in(sheet, found, 1, false);
        sheet.of(Object::S).point(s, s - meeting.junction, &format!("$s_{}$", order + 1)).dashed(true).line(m, s);
        sheet.of_on(Object::Offset, Layer::Offset).circle(s, pair.offset_radius()).line(s, meeting.junction);
        if step <= 2 * count {
            made_in(sheet, found, 1, true);
            draw_junction(sheet, study, *junction, false);
            let is_new = |end: Node| matches!(end, Node::Terminal(_)) || end == built.branches[2].node;
            let edges = study
                .network
                .edges
                .iter()
                .filter(|edge| (edge.to == here && is_new(edge.from)) || (edge.from == here && is_new(edge.to)));
            for edge in edges {
                draw_edge(sheet, study, edge);
            }
        }
    }
    if step > 2 * count {
        made_in(sheet, step, 0, true);
        draw_answer(sheet, study, None, true);
    }
}
