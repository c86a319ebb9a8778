//! Each step's geometry, as it is drawn, against the solver.

use super::random_scene;
use crate::figure::caption;
use crate::figure::text::sentences;
use crate::figure::*;
use crate::model::{Kind, Scene, Topology};
use crate::solve::explain::{Landscape, Moved};
use crate::testing::{between, example, for_seeds, snapshot, study};
use glam::{DVec2, DVec3};
use std::cell::Cell;

const EXAMPLES: [&str; 10] = [
    "three-terminals",
    "odd",
    "even",
    "weighted",
    "junction-on-terminal",
    "junction-on-circle",
    "gentle",
    "steep",
    "iteration-fails",
    "square",
];

pub(super) fn figure(study: &Study, stage: Stage) -> Figure {
    let view = if study.scene.is_level() { View::Plan } else { View::Space };
    draw(study, &Display { view, stage: Some(stage), ..Display::default() })
}

/// The place of the point with this label.
#[track_caller]
pub(super) fn point(figure: &Figure, name: &str) -> DVec3 {
    figure.named_points().find(|label| label.text.to_string() == name).unwrap_or_else(|| panic!("no {name}")).at
}

pub(super) fn distance_to_line(point: DVec2, through: DVec2, toward: DVec2) -> f64 {
    (toward - through).normalize().perp_dot(point - through).abs()
}

/// Runs on random full networks, of both parities and any weights.
pub(super) fn for_full_scenes(check: impl Fn(&Study, &mut fastrand::Rng) + Sync) {
    let seen = [Cell::new(0), Cell::new(0)];
    for_seeds(150, |rng| {
        let study = study(&random_scene(rng, 20.0));
        if let Some(built) = study.full_construction() {
            seen[usize::from(built.is_even())].update(|count| count + 1);
            check(&study, rng);
        }
    });
    assert!(seen.iter().all(|count| count.get() > 10), "{seen:?}");
}

#[test]
fn wherever_s_is_dragged_the_pictures_keep_what_their_captions_say_is_fixed() {
    for_full_scenes(|study, rng| {
        let built = study.construction().unwrap();
        let [w1, w2, w3] = [0, 1, 2].map(|index| study.scene.terminals[index].weight);
        let alpha = ((w3 * w3 - w1 * w1 - w2 * w2) / (2.0 * w1 * w2)).acos();
        let [low, high] = Family::new(built).unwrap().range();
        let play = Play { turn: Some(between(rng, low, high)), ..Play::default() };
        let step = |reason| figure(study, Stage { play, ..Stage::of(Step::Reason(reason)) });
        let (kite, pole) = (step(Reason::Kite), step(Reason::Pole));
        let [c1, c2, s, junction] = ["c₁", "c₂", "s", "s′"].map(|name| point(&kite, name).truncate());
        let m = point(&step(Reason::FixedPoint), "m").truncate();
        let close = |a: f64, b: f64| assert!((a - b).abs() < 1e-6, "{a} is not {b}");

        for reason in
            [Reason::Shift, Reason::Inscribed, Reason::FixedPoint, Reason::Moments, Reason::Envelope, Reason::Bisector]
        {
            close(point(&step(reason), "s").truncate().distance(s), 0.0);
        }
        close((c1 - s).angle_to(c2 - s).abs(), alpha);
        close(c1.distance(m) / c1.distance(c2), w2 / w3);
        close(c2.distance(m) / c1.distance(c2), w1 / w3);
        close(distance_to_line(junction, s, c1), 1.0);
        close(distance_to_line(junction, s, c2), 1.0);
        let (r_s, r_m) = if built.is_even() {
            (1.0 / (alpha / 2.0).cos(), (w1 + w2) / w3)
        } else {
            (1.0 / (alpha / 2.0).sin(), (w1 - w2).abs() / w3)
        };
        close(s.distance(junction), r_s);
        close(distance_to_line(junction, s, m), r_m);

        let [p, q] = ["p", "q"].map(|name| point(&pole, name).truncate());
        let (ray, diameter) = ((junction - s).normalize(), c1.distance(c2) / alpha.sin());
        close(p.distance(c1), p.distance(c2));
        close(2.0 * p.distance(q), diameter);
        close(distance_to_line(p, s, junction), 0.0);
        close(ray.dot(junction - p), r_s + diameter * ray.dot((q - p).normalize()));
    });
}

#[test]
fn s_snaps_to_the_solver_s_network_and_the_construction_arrives_there_too() {
    for_full_scenes(|study, _| {
        let (family, answer) = (Family::new(study.construction().unwrap()).unwrap(), study.network.junctions[0]);
        let mut stage = Stage::of(Step::Reason(Reason::Envelope));
        stage.play.turn = family.answer.map(|turn| turn + 0.01);
        let target = family.at(family.answer.unwrap() + 1e-4).s;
        stage.play.turn = Some(family.dragged(&stage, target, 0.01 * family.pair.auxiliary.radius));
        let builds =
            [Build::Offset, Build::Tangents, Build::Network, Build::Limacon].map(|step| Stage::of(Step::Build(step)));
        for stage in builds.into_iter().chain([stage, Stage::of(Step::Fermat)]) {
            assert!(point(&figure(study, stage), "s′").distance(answer) < 1e-6, "{stage:?}");
        }
        let tangents = figure(study, Stage::of(Step::Build(Build::Tangents)));
        for (edge, name) in study.network.edges.iter().zip(["t₁", "t₂", "t₃"]) {
            assert!(point(&tangents, name).distance(edge.segments.last().unwrap().start) < 1e-6);
        }
    });
}

#[test]
fn each_rejected_tangent_touches_both_circles() {
    let study = study(&example("weighted"));
    let (built, figure) = (study.construction().unwrap(), figure(&study, Stage::of(Step::Build(Build::Simpson))));
    let rejected = figure.items.iter().filter_map(|item| match &item.shape {
        Shape::Path(ends) if item.style.layer == Layer::Ghost => Some([ends[0].truncate(), ends[1].truncate()]),
        _ => None,
    });
    let rejected: Vec<_> = rejected.collect();
    assert_eq!(rejected.len(), 3);
    for [from, to] in rejected {
        for circle in [built.pair.unwrap().melzak, built.branches[2].circle] {
            assert!((distance_to_line(circle.centre, from, to) - circle.radius.abs()).abs() < 1e-9);
        }
    }
}

#[test]
fn as_the_radius_shrinks_the_figure_becomes_fermat_s() {
    let study = study(&example("weighted"));
    let shrunk =
        figure(&study, Stage { play: Play { radius_share: Some(0.3), ..Play::default() }, ..Stage::of(Step::Fermat) });
    let junction = |turning_radius: f64| {
        let topology = Topology::Sides(crate::solve::explain::sides_in_use(&study.scene, &study.network));
        crate::solve(&Scene { turning_radius, topology, ..study.scene.clone() }).unwrap().junctions[0]
    };
    assert!(point(&shrunk, "s′").distance(junction(7.5)) < 1e-6);
    assert!(point(&shrunk, "s₀").distance(junction(1e-6)) < 1e-4);
}

#[test]
fn the_sum_of_the_pulls_is_the_slope_of_the_cost() {
    for_seeds(200, |rng| {
        let mut scene = Scene { topology: Topology::Shortest, ..random_scene(rng, 6.0) };
        scene.terminals[0].position.z = rng.choice([0.0, 3.0]).unwrap();
        let (network, at) = (crate::solve(&scene).unwrap(), DVec2::new(rng.f64(), rng.f64()) * 6.0);
        let (moved, landscape) = (Moved::to(&scene, &network, 0, at).unwrap(), Landscape::new(&scene).unwrap());
        let fall =
            DVec2::AXES.map(|axis| (landscape.cost_at(at - axis * 1e-6) - landscape.cost_at(at + axis * 1e-6)) / 2e-6);
        assert!((moved.cost - landscape.cost_at(at)).abs() < 1e-7 && moved.cost >= network.cost * (1.0 - 1e-7));
        assert!(
            moved.net_pull().distance(fall.into()) < 0.01 * (1.0 + moved.net_pull().length()),
            "{moved:?} {fall:?}"
        );
    });
}

#[test]
fn a_junction_of_a_larger_tree_costs_more_wherever_it_is_moved() {
    let study = study(&example("square"));
    let home = study.network.junctions[1].truncate();
    let moved = |by: DVec2| Moved::to(&study.scene, &study.network, 1, home + by).unwrap();
    assert!(
        (moved(DVec2::ZERO).cost - study.network.cost).abs() < 1e-6 && moved(DVec2::ZERO).net_pull().length() < 1e-4
    );
    for by in [DVec2::X, DVec2::NEG_ONE].map(|way| way * 20.0) {
        assert!(moved(by).cost > study.network.cost + 1.0 && moved(by).net_pull().dot(by) < 0.0);
    }
}

#[test]
fn unrolling_keeps_each_length_and_the_true_angles_come_to_120_degrees() {
    for name in ["gentle", "steep"] {
        let study = study(&example(name));
        let (run, last) = (study.iteration().unwrap(), figure(&study, Stage::of(Step::SpaceAngles)));
        let first = figure(&study, Stage::of(Step::Pass(0, Some(Phase::Unroll))));
        let arms = |figure: &Figure| ["p′₁", "p′₂", "p′₃"].map(|name| point(figure, name) - point(figure, "s′"));
        assert!((arms(&first).map(DVec3::length).iter().sum::<f64>() - run.steps[0].cost).abs() < 1e-7);
        let [a, b, c] = arms(&last);
        assert!(a.cross(b).normalize().dot(c).abs() < 1e-7);
        for (arm, edge) in [a, b, c].into_iter().zip(&study.network.edges) {
            assert!((arm.length() - edge.length).abs() < 0.01);
        }
        let labels = |figure: &Figure, letter: char| -> Vec<String> {
            figure.labels().map(|(label, _)| label.text.to_string()).filter(|text| text.starts_with(letter)).collect()
        };
        assert_eq!(labels(&last, 'β'), ["β₁ = 120°", "β₂ = 120°", "β₃ = 120°"]);
        assert!(labels(&last.insets[0].figure, 'α').iter().any(|text| !text.ends_with(" 120°")));
    }
}

#[test]
fn whatever_a_caption_names_is_drawn_at_full_strength_and_labelled_in_a_small_window() {
    let mut missing = Vec::new();
    for name in EXAMPLES {
        let study = study(&example(name));
        for step in study.steps().into_iter().filter(|step| !step.is_challenge()) {
            let view = if study.scene.is_level() { View::Plan } else { View::Space };
            let mut snapshot = snapshot(&study, view);
            (snapshot.finish.size, snapshot.finish.look.magnify, snapshot.display.stage) =
                ([670, 545], 1.4, Some(Stage::of(step)));
            let picture = snapshot.picture().unwrap();
            let pictures = || [&picture].into_iter().chain(picture.panes.iter().map(|pane| &pane.picture));
            let strong = || pictures().flat_map(|picture| &picture.marks).filter(|mark| mark.colour[3] > 240);
            for object in caption(&study, &Stage::of(step)).unwrap().objects() {
                let is_phrase = Object::PHRASES.iter().any(|&(_, own)| own == object) || object == Object::Plane;
                let shows = |mark: &Mark| match &mark.drawn {
                    Drawn::Text { text, .. } => text.objects().contains(&object),
                    _ => is_phrase && mark.lights == Some(Lit::Object(object)),
                };
                missing.extend((!strong().any(shows)).then(|| format!("{name}, {step:?}: {object:?}")));
            }
            for labels in pictures().map(|picture| &picture.labels) {
                for (index, PlacedLabel { corners: [low, high], .. }) in labels.iter().enumerate() {
                    assert!(
                        labels[..index]
                            .iter()
                            .all(|other| low.cmpge(other.corners[1]).any() || high.cmple(other.corners[0]).any())
                    );
                }
            }
        }
    }
    assert!(missing.is_empty(), "{missing:#?}");
}

#[test]
fn a_limacon_that_the_junction_is_not_on_is_left_out_or_says_whose_it_is() {
    let seen = Cell::new(0);
    let check = |scene: Scene| {
        let study = study(&Scene { topology: Topology::Shortest, ..scene });
        let figure = draw(&study, &Display::default());
        if study.network.kind != Kind::Full
            && figure.items.iter().any(|item| matches!(item.shape, Shape::Limacon { .. }))
        {
            seen.update(|count| count + 1);
            assert!(figure.notes[0].1.to_string().contains("that of the full network"), "{:?}", study.scene);
        }
    };
    let mut opening = example("three-terminals");
    opening.terminals[2].position = DVec3::new(-144.0, 157.0, 0.0);
    check(opening);
    for_seeds(100, |rng| check(random_scene(rng, 10.0)));
    assert!(seen.get() > 0);
}

#[test]
fn each_jump_of_a_drag_gets_a_reason_and_the_trail_keeps_every_topology() {
    let (mut scene, mut trail, mut reasons) = (example("three-terminals"), Trail::default(), Vec::<String>::new());
    let mut before = study(&scene);
    trail.follow(&before, false);
    for _ in 0..250 {
        scene.terminals[2].position += DVec3::new(-2.0, -1.0, 0.0);
        let (now, count) = (study(&scene), trail.spots.len());
        let said = trail.jump.clone();
        trail.follow(&now, true);
        let has_jumped = now.network.junctions[0].distance(before.network.junctions[0]) > 10.0
            || (now.network.cost - before.network.cost).abs() > 10.0;
        assert!(trail.spots.len() >= count && (!has_jumped || (trail.jump.is_some() && trail.jump != said)));
        reasons.extend(trail.jump.clone().filter(|_| has_jumped));
        before = now;
    }
    assert!(reasons[0].contains("RRL is no longer full") && reasons.len() < 10, "{reasons:?}");
    assert!(trail.spots.chunk_by(|a, b| a.sides == b.sides).count() > 1);
}

#[test]
fn the_square_s_circles_are_built_in_order_and_its_offset_circles_have_centres() {
    let study = study(&example("square"));
    let names = |step: usize| -> Vec<String> {
        figure(&study, Stage::of(Step::Tree(step)))
            .named_points()
            .map(|label| label.text.to_string())
            .filter(|name| name.starts_with(['m', 's']))
            .collect()
    };
    assert_eq!([names(1), names(2)], [vec!["m₁"], vec!["m₁", "m₂"]]);
    assert_eq!(names(4), ["m₁", "s₁", "m₂", "s₂"]);
    assert!(
        caption(&study, &Stage::of(Step::Tree(4))).unwrap().title.contains("J1")
            && sentences(&study)[0].contains("full")
    );
}

#[test]
fn a_step_is_two_or_three_short_beats_and_each_adds_to_the_picture() {
    let mut faults = Vec::new();
    for name in ["three-terminals", "odd", "weighted", "junction-on-circle", "steep", "iteration-fails"] {
        let study = study(&example(name));
        for step in study.steps_to_tell() {
            let mut need =
                |holds: bool, what: &str| faults.extend((!holds).then(|| format!("{name}, {step:?}: {what}")));
            let words = caption(&study, &Stage::of(step)).unwrap();
            let count = Rich::parse(&words.text(), study.numbering()).words().len();
            need(count <= 58 && words.beats.len() <= 3 && !step.source().is_empty(), &format!("{count} words"));
            let seen = |time: f64| {
                let figure = figure(&study, Stage { time, ..Stage::of(step) });
                let items = figure.items.iter().chain(figure.insets.iter().flat_map(|inset| &inset.figure.items));
                let drawn = items.filter(|item| item.style.opacity > 0.0).map(|item| (&item.shape, item.style.opacity));
                format!("{:?} {:?}", Vec::from_iter(drawn), figure.notes)
            };
            if words.has_failed || study.network.kind != Kind::Full {
                continue;
            }
            need(words.beats.len() >= 2 && words.question.contains('?'), "one beat, or no question");
            for beat in (0..words.beats.len()).map(|beat| beat as f64) {
                need(
                    [0.5, 0.999].iter().any(|later| seen(beat) != seen(beat + later)),
                    &format!("beat {beat} draws nothing"),
                );
            }
            need(seen(words.beats.len() as f64) == seen(Stage::END), "marks with no sentence");
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("; "));
}

#[test]
fn the_best_side_keeps_the_terminals_of_a_steep_scene_apart() {
    let study = study(&example("steep"));
    let snapshot = crate::io::Snapshot { camera: best_side(&study), ..snapshot(&study, View::Space) };
    let (projection, ..) = snapshot.framed();
    let seen: Vec<DVec2> =
        study.scene.terminals.iter().map(|terminal| projection.screen_from_world(terminal.position)).collect();
    assert!([(0, 1), (0, 2), (1, 2)].iter().all(|&(a, b)| seen[a].distance(seen[b]) > 200.0), "{seen:?}");
    assert!(study.steps().len() < 35);
}

#[test]
fn markup_sets_mathematics_and_leaves_a_user_s_text_alone() {
    let text = Rich::parse(&format!("{} at $r_m = c_1 cos θ$, so", rich::escaped(r"$a_1$ \ 5%")), Numbering([1, 2, 0]));
    assert_eq!(text.to_string(), r"$a_1$ \ 5% at rₘ = c₂ cos θ, so");
    let italics: String = text.0.iter().filter(|span| span.is_italic).map(|span| span.text.as_str()).collect();
    assert_eq!(italics, "rmcθ");
    assert_eq!(font::wrapped(&text, 10.0, 1.0).to_string().lines().nth(4), Some("rₘ = c₂ cos θ, "));
    assert_eq!(text.objects().last(), Some(&Object::Theta));
}

#[test]
fn what_lies_behind_the_lifted_plane_is_drawn_under_it() {
    let study = study(&example("steep"));
    let mut snapshot = snapshot(&study, View::Space);
    snapshot.display.stage = Some(Stage::of(Step::Pass(0, Some(Phase::Lift))));
    let marks = snapshot.picture().unwrap().marks;
    let veil = marks
        .iter()
        .position(|mark| matches!(mark.drawn, Drawn::Fill(_)) && mark.lights == Some(Lit::Object(Object::Plane)))
        .unwrap();
    let (under, over) = marks.split_at(veil);
    assert!(under.iter().any(|mark| mark.layer == Layer::Shadow) && over.iter().all(|mark| mark.layer != Layer::Grid));
    assert!(over.iter().any(|mark| mark.layer == Layer::Network));
}
