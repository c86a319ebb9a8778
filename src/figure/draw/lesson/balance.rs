//! The pulls on a junction: out of balance, and in it.

use super::problem::{draw_best, draw_trial};
use crate::figure::draw::construction::{beside, centres, draw_built_network, draw_failure};
use crate::figure::draw::forces::{
    self, BALANCED, chain, draw_angles, draw_chain, draw_moved_pulls, draw_sum, draw_triangle_of_pulls, draw_turns,
    pulls_of,
};
use crate::figure::draw::network::draw_answer;
use crate::figure::sheet::Sheet;
use crate::figure::text::degrees;
use crate::figure::{Ink, Layer, Object, Stage, Study};
use crate::solve::melzak::Construction;
use glam::DVec2;

/// The three pulls in balance, pointing as they do in the construction's network if it has one.
pub(super) fn balanced_pulls(built: &Construction) -> Option<[DVec2; 3]> {
    let pair = built.pair?;
    let toward_m = || (pair.melzak.centre - centres(built)[2]).normalize_or(DVec2::X);
    let directions = pair.directions(built.meeting.map_or_else(toward_m, |meeting| meeting.directions[2]));
    Some([0, 1, 2].map(|i| -directions[i] * built.branches[i].force))
}

/// Words beyond a triangle of this size, on the side of `toward`.
fn title(sheet: &mut Sheet, middle: DVec2, toward: DVec2, words: &str) {
    sheet.pen(Layer::Forces, Ink::Quiet).dot(middle + toward, 0.0).remark(middle + toward * 0.85, toward, words);
}

pub(in crate::figure) fn draw_pulls(sheet: &mut Sheet, study: &Study, built: &Construction, stage: &Stage) {
    let (size, middle) = (0.24 * study.span(), beside(study, built));
    let [upper, lower] = [1.0, -1.0].map(|side| middle + DVec2::Y * side * 1.05 * size);
    sheet.beat(2);
    draw_best(sheet, study);
    match balanced_pulls(built) {
        Some(pulls) => {
            draw_triangle_of_pulls(sheet, chain(pulls, lower, size));
            title(sheet, lower, DVec2::NEG_Y * size, "in balance: closed");
        }
        None => draw_failure(sheet, study, built, Layer::Probe),
    }
    sheet.setting();
    let Some(moved) = draw_trial(sheet, study, stage) else { return };
    sheet.beat(0);
    draw_moved_pulls(sheet, study, &moved, Layer::Forces);
    let Ok(pulls) = <[DVec2; 3]>::try_from(pulls_of(study, &moved)) else { return };
    let corners = chain(pulls, upper, size);
    let is_closed = corners[3].distance(corners[0]) < BALANCED * size;
    sheet.beat(1);
    title(sheet, upper, DVec2::Y * 1.15 * size, if is_closed { "at $s′$: closed" } else { "at $s′$: open" });
    if is_closed {
        return draw_triangle_of_pulls(sheet, corners);
    }
    draw_chain(sheet, corners);
    sheet.during(1.4, 1.6);
    draw_sum(sheet, study, &moved, Layer::Forces);
    let halfway = corners[0].midpoint(corners[3]);
    sheet.of(Object::PullSum).width(2.8).vector(corners[0], corners[3]).label(halfway, halfway - upper, "gap = sum");
}

pub(in crate::figure) fn draw_balance(sheet: &mut Sheet, study: &Study, built: &Construction) {
    let full = built.meeting.filter(|_| built.failure().is_none());
    match full {
        Some(meeting) => {
            draw_built_network(sheet, &study.scene, built, 3.2);
            sheet.of(Object::Junction).dot(meeting.junction, 4.5).point(meeting.junction, DVec2::ZERO, "$s′$");
        }
        None => draw_answer(sheet, study, None, true),
    }
    let Some(pulls) = balanced_pulls(built) else { return draw_failure(sheet, study, built, Layer::Probe) };
    // Where no junction is in balance, the pulls are drawn below their triangle.
    let (size, middle) = (0.36 * study.span(), beside(study, built) + DVec2::X * 0.1 * study.span());
    let at = full.map_or(middle - DVec2::Y * 1.5 * size, |meeting| meeting.junction);
    let (directions, corners) = (pulls.map(|pull| -pull.normalize()), chain(pulls, middle, size));
    sheet.frame(at, 0.3 * size);
    sheet.beat(0);
    forces::draw_pulls(sheet, built, at, directions, false);
    sheet.beat(1);
    draw_triangle_of_pulls(sheet, corners);
    sheet.during(1.45, 1.65);
    draw_turns(sheet, corners, |_, angle| degrees(angle.to_degrees()));
    sheet.beat(2);
    draw_angles(sheet, at, directions);
}
