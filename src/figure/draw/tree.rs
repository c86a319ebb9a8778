//! The recursive lesson for a full level tree: pairs shrink to Melzak circles, then the junctions come back in reverse.

use super::Stage;
use super::network::{draw_answer, draw_edge, draw_turning_circles};
use crate::figure::shape::Sheet;
use crate::figure::text::{formula, subscript};
use crate::figure::{Ink, Layer, Study};
use crate::model::Node;
use crate::solve::explain::Construction;
use glam::DVec2;

pub(super) fn draw_lesson(sheet: &mut Sheet, study: &Study, junctions: &[(usize, Construction)], stage: Stage) {
    let count = junctions.len();
    sheet.step = Some(0);
    draw_turning_circles(sheet, study, None);
    for (order, (junction, built)) in junctions.iter().enumerate() {
        let Some((pair, meeting)) = built.pair.zip(built.meeting) else { continue };
        let (m, [first, second, third]) = (pair.melzak.centre, built.branches.map(|branch| branch.circle));
        sheet.step = Some(1 + order);
        sheet
            .pen(Layer::Triangle, Ink::Quiet)
            .line(first.centre, second.centre)
            .line(first.centre, m)
            .line(second.centre, m);
        sheet.pen(Layer::Auxiliary, Ink::Auxiliary).circle(pair.auxiliary.centre, pair.auxiliary.radius);
        let mut pen = sheet.pen(Layer::Melzak, Ink::Melzak);
        pen.about(|| format!("Melzak circle of junction {}\n{}", junction + 1, formula::melzak_radius(&pair)));
        pen.circle(m, pair.melzak.radius).point(m, m - pair.auxiliary.centre, format!("m{}", subscript(junction + 1)));

        let found = 2 * count - order;
        sheet.step = Some(found);
        let direction = meeting.directions[2];
        let far = if order + 1 == count { third.tangent_point(direction) } else { meeting.junction };
        sheet.pen(Layer::Simpson, Ink::Melzak).dashed(true).line(far, pair.melzak.tangent_point(-direction));
        if let Some(s) = built.s() {
            sheet.pen(Layer::Offset, Ink::Offset).circle(s, pair.offset_radius());
        }
        if (found..=2 * count).contains(&stage.step) {
            sheet.step = (stage.step == found).then_some(found);
            sheet.pen(Layer::Junctions, Ink::Plain).point(
                meeting.junction,
                DVec2::ZERO,
                study.node_name(Node::Junction(*junction)),
            );
            let is_new = |from: Node| matches!(from, Node::Terminal(_)) || from == built.branches[2].node;
            let here = Node::Junction(*junction);
            let edges = study
                .network
                .edges
                .iter()
                .filter(|edge| (edge.to == here && is_new(edge.from)) || (edge.from == here && is_new(edge.to)));
            edges.for_each(|edge| draw_edge(sheet, study, edge));
        }
    }
    sheet.step = None;
    if stage.step > 2 * count {
        draw_answer(sheet, study, None);
    }
}
