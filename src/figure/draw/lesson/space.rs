//! The paper's iteration, in space with its plan beside it.

use super::problem::draw_best;
use super::unroll::Wall;
use crate::figure::draw::construction::{
    draw_auxiliary, draw_built_network, draw_circles, draw_failure, draw_melzak_circle, draw_simpson,
};
use crate::figure::draw::forces::{draw_angles, draw_open_triangle, draw_pulls, symbol};
use crate::figure::draw::network::{draw_answer, draw_segment, draw_terminals};
use crate::figure::shape::Inset;
use crate::figure::sheet::{Sheet, Tense};
use crate::figure::text::{degrees, gradient, number, settled_arms};
use crate::figure::{Ink, Layer, Object, Phase, Shape, Stage, Step, Study};
use crate::solve::melzak::{Construction, Ending, Failure, Iteration, Pass};
use glam::{DVec2, DVec3};

/// How many junctions of the path the close-up holds.
const CLOSE_UP: usize = 3;

pub(in crate::figure) fn draw(sheet: &mut Sheet, study: &Study, run: &Iteration, stage: &Stage, in_space: bool) {
    let index = if let Step::Pass(index, _) = stage.step { index } else { run.steps.len().saturating_sub(1) };
    let view = run.steps.get(index).zip(study.construction_of_pass(index)).and_then(|(pass, built)| {
        let wall = |place: usize| {
            let height = study.scene.terminals[study.numbering().0[place]].position.z;
            built.edge(&study.scene, place, [height, pass.junction.z]).map(Wall)
        };
        Some(PassView { study, pass, built, walls: [wall(0)?, wall(1)?, wall(2)?] })
    });
    if in_space {
        sheet.note(Ink::Plain, "In space");
        draw_in_space(sheet, study, run, view.as_ref(), stage);
        let mut plan = sheet.inset("In plan");
        draw_in_plan(&mut plan, study, run, view.as_ref(), stage.step);
        plan.setting();
        draw_terminals(&mut plan, study, |_| true);
        sheet.figure.insets.push(Inset { figure: plan.figure, is_plan: true, has_scale: false });
    } else {
        sheet.note(Ink::Plain, "In plan");
        draw_in_plan(sheet, study, run, view.as_ref(), stage.step);
    }
    let detail = match (stage.step, run.ending) {
        (Step::Failure, Ending::Failed(Failure::NoTriangle, forces)) => {
            let mut inset = sheet.inset("The shadows for the next pass");
            inset.beat(1);
            draw_open_triangle(&mut inset, study.numbering().0.map(|index| forces[index]), DVec2::ZERO, 1.0, true);
            inset.into_close_up()
        }
        (Step::Pass(1.., None | Some(Phase::Update)), _) | (Step::Failure, Ending::Unsettled) => {
            close_up(sheet, &run.steps[..=index])
        }
        _ => return,
    };
    sheet.figure.insets.push(detail);
}

fn draw_in_space(sheet: &mut Sheet, study: &Study, run: &Iteration, view: Option<&PassView>, stage: &Stage) {
    match (stage.step, view) {
        (Step::Pass(_, Some(phase)), Some(view)) => view.draw_phase(sheet, phase, stage),
        (Step::Pass(index, None), Some(view)) => {
            view.edges(sheet, 1.0);
            view.plane(sheet, 1.0);
            sheet.beat(1);
            draw_path(sheet, &run.steps[..=index], 0.02 * study.span());
            sheet.beat(2);
            draw_space_angles(sheet, view.pass.junction, view.walls.map(|wall| wall.end(1.0) - view.pass.junction));
        }
        (Step::Failure, Some(view)) => {
            view.edges(sheet, 1.0);
            sheet.beat(0);
            view.gradients(sheet);
            draw_path(sheet, &run.steps, 0.02 * study.span());
            sheet.beat(2);
            draw_best(sheet, study);
        }
        (Step::SpaceAngles, _) => {
            match view.filter(|_| run.ending == Ending::Converged) {
                Some(view) => {
                    view.edges(sheet, 1.0);
                    view.plane(sheet, 1.0);
                }
                None => draw_answer(sheet, study, None, true),
            }
            if let Some((at, arms)) = settled_arms(study, run) {
                sheet.beat(0);
                draw_space_angles(sheet, at, arms);
            }
        }
        (Step::Answer | Step::Failure, _) => {
            sheet.beat(0);
            draw_answer(sheet, study, None, true);
        }
        _ => {}
    }
}

fn draw_in_plan(sheet: &mut Sheet, study: &Study, run: &Iteration, view: Option<&PassView>, step: Step) {
    match (step, view) {
        (Step::Failure, _)
            if matches!(run.ending, Ending::Failed(Failure::NoSimpsonLine | Failure::BackwardStraight(_), _)) =>
        {
            let Some(built) = study.construction_of_pass(run.steps.len()) else { return };
            draw_circles(sheet, study, &built);
            sheet.is_unframed = true;
            draw_working(sheet, &built);
            sheet.is_unframed = false;
            sheet.beat(1);
            draw_failure(sheet, study, &built, Layer::Probe);
        }
        (Step::Answer, _) => {
            sheet.beat(1);
            draw_answer(sheet, study, None, true);
        }
        (Step::SpaceAngles, _) if run.ending != Ending::Converged => {
            draw_answer(sheet, study, None, true);
            if let Some((at, arms)) = &settled_arms(study, run) {
                sheet.beat(1);
                draw_angles(sheet, at.truncate(), arms.map(|arm| -arm.truncate().normalize_or_zero()));
            }
        }
        (_, Some(view)) => view.draw_plan(sheet, step),
        _ => {}
    }
}

fn draw_working(sheet: &mut Sheet, built: &Construction) {
    if let Some(pair) = &built.pair {
        sheet.tense = Tense::Earlier;
        draw_auxiliary(sheet, pair);
        draw_melzak_circle(sheet, built, pair);
        draw_simpson(sheet, built, pair);
        sheet.tense = Tense::Always;
    }
}

/// The true angles between three directions.
fn draw_space_angles(sheet: &mut Sheet, at: DVec3, arms: [DVec3; 3]) {
    for i in 0..3 {
        let sides = [1, 2].map(|shift| arms[(i + shift) % 3]);
        let text = format!("$β_{} = {}$", i + 1, degrees(sides[0].angle_between(sides[1]).to_degrees()));
        sheet.of(Object::SpaceAngle(i)).width(1.6).angle(at, sides, 28.0 + 4.0 * i as f64, &text);
    }
}

/// The junction of each pass so far. Those nearer than `apart` to the last go unnumbered.
fn draw_path(sheet: &mut Sheet, passes: &[Pass], apart: f64) {
    let mut pen = sheet.pen(Layer::Probe, Ink::Handle);
    pen.unframed().add(Shape::Path(passes.iter().map(|pass| pass.junction).collect()));
    for (index, pass) in passes.iter().enumerate() {
        pen.about(|| format!("The junction after pass {}\ncost {}", index + 1, number(pass.cost)))
            .dot(pass.junction, 2.8);
        if passes.last().is_some_and(|last| last.junction.distance(pass.junction) >= apart) {
            pen.remark(pass.junction, DVec3::ZERO, &(index + 1).to_string());
        }
    }
}

fn close_up(main: &Sheet, passes: &[Pass]) -> Inset {
    let mut sheet = main.inset("The junction's path, close up");
    draw_path(&mut sheet, passes, 0.0);
    let mut pen = sheet.pen(Layer::Probe, Ink::Handle);
    for pass in passes.iter().rev().take(CLOSE_UP) {
        pen.dot(pass.junction, 2.8);
    }
    if let Some(last) = &passes.last() {
        sheet.of(Object::Junction).dot(last.junction, 5.0);
    }
    Inset { has_scale: true, ..sheet.into_close_up() }
}

/// One pass of the iteration. Its walls are in the order of the construction's places.
struct PassView<'a> {
    study: &'a Study,
    pass: &'a Pass,
    built: Construction,
    walls: [Wall; 3],
}

impl PassView<'_> {
    fn terminal(&self, place: usize) -> usize {
        self.study.numbering().0[place]
    }

    /// The network, when it has risen this share of the way from the floor.
    fn edges(&self, sheet: &mut Sheet, risen: f64) {
        let (scene, floor) = (&self.study.scene, sheet.level);
        let raised = |z: f64| floor + (z - floor) * risen;
        for place in 0..3 {
            let (index, junction) = (self.terminal(place), raised(self.pass.junction.z));
            let is_too_steep =
                risen == 1.0 && scene.max_gradient.is_some_and(|limit| self.pass.gradients[index] > limit);
            for segment in self
                .built
                .edge(scene, place, [raised(scene.terminals[index].position.z), junction])
                .into_iter()
                .flatten()
            {
                if is_too_steep {
                    sheet
                        .pen(Layer::Shadow, Ink::Failure)
                        .width(10.0)
                        .faded(0.3)
                        .about(|| "Steeper than the limit\n".into())
                        .add(Shape::Curve(segment));
                }
                draw_segment(sheet, segment, 3.0, || {
                    format!("An edge in this pass\n$D_{} = {}$", place + 1, number(self.pass.plan_lengths[index]))
                });
            }
        }
        let junction = self.pass.junction.with_z(raised(self.pass.junction.z));
        sheet.of(Object::Junction).dot(junction, 4.5).point(junction, DVec3::ZERO, "$s′$");
    }

    fn lifted_points(&self, sheet: &mut Sheet) {
        for (place, wall) in self.walls.iter().enumerate() {
            let mut pen = sheet.of(Object::Lifted(place));
            pen.about(|| {
                format!(
                    "Lifted point: the terminal, with its edge unrolled\n$D_{} = {}$",
                    place + 1,
                    number(self.pass.plan_lengths[self.terminal(place)])
                )
            });
            pen.dot(wall.end(1.0), 4.0).point(wall.end(1.0), wall.end(1.0) - self.pass.junction, &symbol("p′", place));
        }
    }

    fn plane(&self, sheet: &mut Sheet, strength: f64) {
        let corners = self.walls.map(|wall| wall.end(1.0));
        self.lifted_points(sheet);
        let mut pen = sheet.of(Object::Plane);
        pen.about(|| "The plane through the three lifted points\nThe junction must lie in it.".into()).faded(strength);
        let style = pen.style;
        pen.width(1.0).add(Shape::Path([&corners[..], &corners[..1]].concat())).width(1.4).dashed(true);
        for corner in corners {
            pen.line(corner, self.pass.junction);
        }
        sheet.figure.veil = (strength > 0.0).then_some((corners, style));
    }

    fn gradients(&self, sheet: &mut Sheet) {
        for (place, wall) in self.walls.iter().enumerate() {
            let steepness = self.pass.gradients[self.terminal(place)];
            let is_too_steep = self.study.scene.max_gradient.is_some_and(|limit| steepness > limit);
            let text =
                format!("$g_{} = {}${}", place + 1, number(steepness), if is_too_steep { ", too steep" } else { "" });
            let mut pen = sheet.of(Object::Gradient(place));
            pen.about(|| format!("The edge's gradient\n{}", gradient(steepness)));
            pen.label(
                wall.end(1.0).lerp(self.pass.junction, 0.45),
                (wall.end(1.0) - self.pass.junction) * DVec3::Z,
                &text,
            );
        }
    }

    /// Each pull in space with its shadow on the level, which is the next pass's force.
    fn pulls(&self, sheet: &mut Sheet) {
        let weights = [0, 1, 2].map(|place| self.study.scene.terminals[self.terminal(place)].weight);
        let (at, scale) = (self.pass.junction, 0.42 * self.study.span() / weights.into_iter().fold(0.0, f64::max));
        for (place, wall) in self.walls.iter().enumerate() {
            let tip = at + (wall.end(1.0) - at).normalize_or_zero() * weights[place] * scale;
            let shadow = tip.with_z(at.z);
            sheet.beat(0);
            sheet.of(Object::Pull(place)).width(2.6).vector(at, tip).label(tip, tip - shadow, &symbol("w", place));
            sheet.beat(1);
            let mut pen = sheet.of(Object::Shadow(place));
            pen.shade(&[at, tip, shadow], 0.14).width(2.6).vector(at, shadow).label(
                shadow,
                shadow - at,
                &symbol("f", place),
            );
            pen.width(1.0).dashed(true).line(tip, shadow).right_angle(shadow, [at - shadow, tip - shadow]);
        }
    }

    /// From the junction in plan up to its place in space.
    fn draw_riser(&self, sheet: &mut Sheet) {
        let (junction, foot) = (self.pass.junction, self.pass.junction.with_z(sheet.level));
        sheet.pen(Layer::Iteration, Ink::Handle).width(1.8).vector(foot, junction).dot(junction, 3.5);
    }

    fn draw_phase(&self, sheet: &mut Sheet, phase: Phase, stage: &Stage) {
        match phase {
            Phase::Plan => {
                sheet.beat(0);
                for terminal in &self.study.scene.terminals {
                    let (at, foot) = (terminal.position, terminal.position.with_z(sheet.level));
                    let words = format!("height {}", number(at.z));
                    sheet.pen(Layer::Iteration, Ink::Quiet).remark(at.midpoint(foot), DVec3::ZERO, &words);
                }
                sheet.beat(1);
                self.edges(sheet, 0.0);
            }
            Phase::Unroll => {
                self.edges(sheet, 1.0);
                for wall in &self.walls {
                    sheet.beat(0);
                    wall.draw_cylinder(sheet);
                    sheet.during(1.0, 1.1);
                    wall.draw_unrolling(sheet, stage.between(1.1, 1.75));
                }
                sheet.tense = Tense::New;
                sheet.during(1.7, 1.9);
                self.lifted_points(sheet);
                sheet.beat(2);
                for (place, wall) in self.walls.iter().enumerate() {
                    wall.draw_legs(sheet, place);
                }
            }
            Phase::Plane => {
                self.edges(sheet, 0.0);
                sheet.beat(0);
                self.lifted_points(sheet);
                sheet.beat(1);
                self.plane(sheet, stage.between(1.0, 1.3));
                sheet.during(1.4, 1.7);
                self.draw_riser(sheet);
            }
            Phase::Lift => {
                self.plane(sheet, 1.0);
                self.edges(sheet, stage.between(0.1, 0.9));
                self.draw_riser(sheet);
                sheet.beat(1);
                sheet.note(Ink::Plain, &format!("This network costs {}.", number(self.pass.cost)));
            }
            Phase::Gradients => {
                self.edges(sheet, 1.0);
                self.lifted_points(sheet);
                sheet.beat(0);
                for (place, wall) in self.walls.iter().enumerate() {
                    wall.draw_triangle(sheet, place);
                }
                sheet.beat(1);
                self.gradients(sheet);
            }
            Phase::Update => {
                sheet.tense = Tense::Earlier;
                self.edges(sheet, 1.0);
                sheet.tense = Tense::New;
                self.pulls(sheet);
            }
        }
    }

    fn draw_plan(&self, sheet: &mut Sheet, step: Step) {
        let Some(meeting) = self.built.meeting else { return };
        let phase = if let Step::Pass(_, phase) = step { phase } else { None };
        if phase == Some(Phase::Plan) {
            sheet.beat(1);
            draw_circles(sheet, self.study, &self.built);
            draw_working(sheet, &self.built);
        } else {
            sheet.tense = Tense::Earlier;
            draw_circles(sheet, self.study, &self.built);
            sheet.tense = Tense::Always;
        }
        draw_built_network(sheet, &self.study.scene, &self.built, 2.6);
        sheet.of(Object::Junction).dot(meeting.junction, 4.0).point(meeting.junction, DVec2::ZERO, "$s′$");
        match phase {
            Some(Phase::Unroll | Phase::Plane | Phase::Lift | Phase::Gradients) => {
                self.lifted_points(sheet);
                for (place, wall) in self.walls.iter().enumerate() {
                    let (end, across) = (
                        wall.end(1.0).truncate(),
                        meeting.directions[place].perp() * -self.built.branches[place].circle.radius,
                    );
                    sheet.of(Object::PlanLength(place)).width(1.6).length(
                        meeting.junction,
                        end,
                        across,
                        &symbol("D", place),
                    );
                }
            }
            Some(Phase::Update) => {
                let mut next = self.built;
                for place in 0..3 {
                    next.branches[place].force = self.pass.next_forces[self.terminal(place)];
                }
                sheet.beat(2);
                draw_pulls(sheet, &next, meeting.junction, meeting.directions, true);
            }
            Some(Phase::Plan) | None => {
                sheet.beat(if matches!(step, Step::Pass(_, None)) { 0 } else { 1 });
                draw_angles(sheet, meeting.junction, meeting.directions);
            }
        }
    }
}
