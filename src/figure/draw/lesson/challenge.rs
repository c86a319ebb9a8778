//! The picture of each chapter's challenge. It shows what is needed to answer, and a hint may add to that.

use super::problem::draw_trial;
use crate::figure::challenge::{common_tangents, is_passed};
use crate::figure::draw::construction::{draw_auxiliary, draw_circles, draw_melzak_circle, draw_simpson};
use crate::figure::draw::forces::{draw_angles, draw_moved, pulls_of};
use crate::figure::draw::network::draw_answer;
use crate::figure::draw::region::{regions_of, shade};
use crate::figure::sheet::{Sheet, Tense};
use crate::figure::text::{degrees, formula};
use crate::figure::{Chapter, Ink, Knob, Layer, Object, Stage, Step, Study};
use crate::model::Topology;
use crate::solve::melzak::Construction;
use glam::DVec2;

pub(in crate::figure) fn draw(sheet: &mut Sheet, study: &Study, stage: &Stage, in_space: bool) -> Option<()> {
    sheet.time = Stage::END;
    match stage.step.chapter() {
        Chapter::Problem => super::dubins::draw(sheet, study)?,
        Chapter::Balance => draw_guess(sheet, study, stage)?,
        Chapter::Reasons => draw_pair(sheet, study, study.built()?)?,
        Chapter::Construction => draw_tangents(sheet, study, study.built()?, stage)?,
        Chapter::NotFull => draw_not_full(sheet, study, stage),
        Chapter::Space => {
            super::space::draw(sheet, study, study.iteration()?, &Stage::of(Step::SpaceAngles), in_space);
        }
    }
    Some(())
}

fn draw_guess(sheet: &mut Sheet, study: &Study, stage: &Stage) -> Option<()> {
    let moved = draw_trial(sheet, study, stage)?;
    let pulls = <[DVec2; 3]>::try_from(pulls_of(study, &moved)).ok()?;
    for i in (0..3).filter(|_| !pulls.contains(&DVec2::ZERO)) {
        let sides = [1, 2].map(|shift| pulls[(i + shift) % 3]);
        let size = format!("angle {}: {}", i + 1, degrees(sides[0].angle_to(sides[1]).abs().to_degrees()));
        sheet.of(Object::Angle(i)).angle(moved.at.truncate(), sides, 25.0 + 3.0 * i as f64, &size);
    }
    if stage.play.is_hinted {
        draw_moved(sheet, study, &moved, Layer::Forces);
    }
    Some(())
}

fn draw_pair(sheet: &mut Sheet, study: &Study, built: &Construction) -> Option<()> {
    draw_circles(sheet, study, built);
    draw_answer(sheet, study, Some(built), true);
    let pair = built.pair?;
    draw_melzak_circle(sheet, built, &pair);
    sheet.note(Ink::Plain, &formula::melzak_radius(built, &pair));
    sheet.tense = Tense::Earlier;
    draw_auxiliary(sheet, &pair);
    draw_simpson(sheet, built, &pair);
    Some(())
}

fn draw_tangents(sheet: &mut Sheet, study: &Study, built: &Construction, stage: &Stage) -> Option<()> {
    let (pair, is_right) = (built.pair?, is_passed(study, stage));
    draw_circles(sheet, study, built);
    draw_melzak_circle(sheet, built, &pair);
    if (stage.play.is_hinted || stage.play.choice.is_some()) && !pair.is_melzak_point() {
        sheet.of(Object::MelzakCircle).turn(pair.melzak, pair.melzak.centre - built.branches[2].circle.centre);
    }
    for (index, tangent) in common_tangents(built).into_iter().enumerate() {
        let [from, to] = tangent.ends;
        let at = from.lerp(to, [0.55, 0.78, 0.7, 0.47][index]);
        let (ink, width) = match stage.play.choice == Some(index) {
            true if is_right => (Ink::Simpson, 2.6),
            true => (Ink::Failure, 2.2),
            false => (Ink::Ghost, 1.2),
        };
        sheet.pen(Layer::Probe, ink).width(width).line(from, to).dot(at, 2.5).label(
            at,
            DVec2::ZERO,
            &(index + 1).to_string(),
        );
        sheet.knob(Knob::Choice(index), at);
    }
    if let Some(meeting) = built.meeting.filter(|_| is_right && study.is_built_by(built)) {
        draw_answer(sheet, study, Some(built), true);
        draw_angles(sheet, meeting.junction, meeting.directions);
    }
    Some(())
}

fn draw_not_full(sheet: &mut Sheet, study: &Study, stage: &Stage) {
    draw_answer(sheet, study, study.construction(), true);
    let [first, second, _] = study.numbering().0.map(|index| study.scene.terminals[index].position.truncate());
    sheet.frame(first.midpoint(second), 0.98 * first.distance(second));
    if !stage.play.is_hinted && !is_passed(study, stage) {
        return;
    }
    let weights = [0, 1, 2].map(|index| study.scene.terminals[index].weight);
    for sides in Topology::ALL_SIDES {
        let built =
            Construction::nearest(Construction::branches(&study.scene, sides, weights, study.focus.third), None);
        for region in [built, built.mirrored()].iter().flat_map(|hand| regions_of(study, hand)) {
            shade(sheet, study, &region, 0.045);
        }
    }
}
