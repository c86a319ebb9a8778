mod lesson;
mod marks;
mod results;
mod truth;

use super::caption;
use super::text::{rounded, sentences};
use super::*;
use crate::model::{Kind, Scene, Terminal, Topology};
use crate::testing::{between, example, for_seeds, snapshot, study};
use fastrand::Rng;
use glam::DVec2;
use std::cell::Cell;

fn random_scene(rng: &mut Rng, width: f64) -> Scene {
    let topology = Topology::Sides(Topology::ALL_SIDES[rng.usize(..8)]);
    let terminal = |_| Terminal {
        weight: between(rng, 0.7, 1.4),
        ..Terminal::new(width * rng.f64(), width * rng.f64(), 360.0 * rng.f64())
    };
    Scene { topology, ..Scene::new(1.0, (0..3).map(terminal).collect()) }
}

/// From a point to the solid stretch of the limaçon, as drawn.
fn distance_to_limacon(study: &Study, point: DVec2) -> f64 {
    let figure = draw(study, &Display::default());
    let solid = figure.items.iter().filter(|item| matches!(item.shape, Shape::Limacon { .. }) && !item.style.is_dashed);
    let gap = |ends: &[glam::DVec3]| {
        let (from, along) = (ends[0].truncate(), (ends[1] - ends[0]).truncate());
        point.distance(from + along * ((point - from).dot(along) / along.length_squared()).clamp(0.0, 1.0))
    };
    solid
        .map(|item| item.shape.polyline(0.002).windows(2).map(gap).fold(f64::INFINITY, f64::min))
        .fold(f64::INFINITY, f64::min)
}

#[test]
fn solved_junctions_lie_on_the_drawn_limacon_for_both_parities_and_any_weights() {
    let seen = [Cell::new(0), Cell::new(0)];
    for_seeds(300, |rng| {
        let scene = random_scene(rng, 20.0);
        let study =
            Study::new(scene.clone(), crate::solve(&scene), Focus { third: rng.usize(..3), ..Focus::default() });
        if let Some(built) = study.full_construction() {
            seen[usize::from(built.is_even())].update(|count| count + 1);
            assert!(distance_to_limacon(&study, study.network.junctions[0].truncate()) < 1e-3);
        }
    });
    assert!(seen.iter().all(|count| count.get() > 20), "{seen:?}");
}

#[test]
fn both_stretches_of_a_limacon_are_solid_where_close_circles_reach_two() {
    let seen = Cell::new(0);
    for_seeds(2000, |rng| {
        let mut scene = random_scene(rng, 3.0);
        scene.terminals[2].position *= 5.0;
        let study = study(&scene);
        if study.full_construction().and_then(|built| built.pair).is_some_and(|pair| pair.reachable().len() == 2) {
            seen.update(|count| count + 1);
            assert!(distance_to_limacon(&study, study.network.junctions[0].truncate()) < 1e-3);
        }
    });
    assert!(seen.get() > 0);
}

#[test]
fn a_trace_stays_full_on_one_limacon_and_comes_home() {
    for name in ["odd", "even", "weighted"] {
        let start = study(&example(name));
        let trace = Trace::new(&start).unwrap();
        for step in 0..=40 {
            let moved = study(&trace.scene_at(f64::from(step) / 40.0));
            assert_eq!(moved.network.kind, Kind::Full);
            assert!(distance_to_limacon(&start, moved.network.junctions[0].truncate()) < 0.01);
        }
        assert!(trace.scene_at(1.0).terminals[2].position.distance(start.scene.terminals[2].position) < 1e-6);
    }
}

#[test]
fn every_step_of_any_scene_has_words_and_a_finite_picture() {
    for_seeds(12, |rng| {
        let width = rng.choice([1e-3, 2.0, 20.0, 1e7]).unwrap();
        let mut scene = random_scene(rng, width);
        scene.terminals[0].weight *= rng.choice([1.0, 3.0]).unwrap();
        scene.terminals[1].position.z = rng.choice([0.0, width]).unwrap();
        let study = study(&scene);
        let mut snapshot = snapshot(&study, rng.choice([View::Plan, View::Space]).unwrap());
        snapshot.display.layers = Layers::all();
        for step in study.steps().into_iter().filter(|step| !matches!(step, Step::Pass(3.., _))) {
            let words = caption(&study, &Stage::of(step)).unwrap();
            assert!(!words.text().is_empty() && !format!("{words:?}").contains("NaN"), "{words:?}");
            snapshot.display.stage = Some(Stage { time: Stage::END * rng.f64(), ..Stage::of(step) });
            let marks = format!("{:?}", snapshot.picture().unwrap());
            assert!(!marks.contains("NaN") && !marks.contains("inf,"));
        }
    });
}

#[test]
fn the_lesson_marks_the_step_that_fails() {
    let mut scene = example("odd");
    scene.terminals[2].weight = 2.5;
    let study = study(&scene);
    let failed = study
        .steps()
        .into_iter()
        .filter(|step| step.chapter() == Chapter::Construction)
        .filter_map(|step| caption(&study, &Stage::of(step)))
        .find(|caption| caption.has_failed)
        .unwrap();
    assert_eq!(failed.title, "The angles at the junction");
    assert!(failed.text().contains("no triangle"));
}

#[test]
fn the_lesson_says_when_it_builds_another_network_than_the_one_on_show() {
    let network_step = |topology: Topology| {
        caption(&study(&Scene { topology, ..example("odd") }), &Stage::of(Step::Build(Build::Network))).unwrap().text()
    };
    assert!(network_step(Topology::BestFull).contains("no small move"));
    assert!(network_step(Topology::Chain).contains("a different network"));
}

#[test]
fn a_limit_that_spoils_the_full_network_is_noted_and_the_iteration_runs_without_it() {
    let mine = study(&Scene { topology: Topology::BestFull, ..example("mine") });
    assert!(mine.network.kind == Kind::Degenerate && mine.network.notes[0].contains("steeper than the limit"));
    let last = mine.iteration().unwrap().steps.last().unwrap();
    assert!((last.cost / mine.unlimited_length.unwrap() - 1.0).abs() < 1e-6);
}

#[test]
fn labels_never_cover_each_other() {
    for name in ["three-terminals", "odd", "weighted", "close", "gentle", "square"] {
        let study = study(&example(name));
        let mut snapshot = snapshot(&study, View::Plan);
        snapshot.display.layers = Layers::all();
        let extent = |mark: &Mark| match &mark.drawn {
            Drawn::Text { top_left, size, text } if mark.layer == Layer::Labels => {
                Some([*top_left, top_left + font::extent(text, *size)])
            }
            _ => None,
        };
        let boxes: Vec<_> = snapshot.picture().unwrap().marks.iter().filter_map(extent).collect();
        assert!(boxes.len() >= 6, "{name}");
        for (index, [low, high]) in boxes.iter().enumerate() {
            assert!(
                boxes[..index].iter().all(|other| low.cmpge(other[1]).any() || high.cmple(other[0]).any()),
                "{name}"
            );
        }
    }
}

#[test]
fn in_a_close_row_of_levels_a_name_is_nearest_to_its_own_dot_or_is_tied_to_it_past_no_other() {
    let level = |step: f64| Terminal { name: format!("East {step}"), ..Terminal::new(5.0 * step, 8.0 * step, 255.0) };
    let terminals = [0.0, 1.0, 2.0, 3.0, 4.0].map(level).into_iter().chain([Terminal::new(300.0, -400.0, 90.0)]);
    let picture = snapshot(&study(&Scene::new(25.0, terminals.collect())), View::Plan).picture().unwrap();
    let dot = |mark: &Mark| match mark.drawn {
        Drawn::Disc { centre, .. } if mark.layer == Layer::Terminals => Some(centre),
        _ => None,
    };
    let dots = Vec::from_iter(picture.marks.iter().filter_map(dot));
    let names = Vec::from_iter(picture.labels.iter().filter(|label| label.key.starts_with("#t")));
    assert_eq!(names.len(), 6);
    for name in names {
        let (own, [low, high]) = (name.anchor, name.corners);
        let edge = own.clamp(low, high);
        let is_tied = picture.marks.iter().any(|mark| {
            matches!(&mark.drawn, Drawn::Stroke { runs, .. } if mark.layer == Layer::Labels && runs[0][1].distance(edge) < 3.0)
        });
        for &other in dots.iter().filter(|&&other| other != own) {
            let is_off_the_tie = (0..=50).all(|step| own.lerp(edge, f64::from(step) / 50.0).distance(other) > 3.0);
            let is_farther = other.clamp(low, high).distance(other) >= edge.distance(own);
            assert!(is_farther || (is_tied && is_off_the_tie), "{name:?}");
        }
    }
}

#[test]
fn the_examples_show_what_they_are_named_for() {
    let is_even = |name: &str| study(&example(name)).full_construction().map(|built| built.is_even());
    assert_eq!([is_even("odd"), is_even("even")], [Some(false), Some(true)]);
    let says = |name: &str, words: &str| assert!(sentences(&study(&example(name))).concat().contains(words), "{name}");
    says("junction-on-terminal", "The junction sits on B");
    says("junction-on-circle", "The junction lies on the turning circle of C");
    says("close", "The best full network costs");
    says("gentle", "converged to this network in 4 steps");
    says("square", "A full tree");
    says("six-levels", "Best found");
    says("mine", "The gradient limit adds");
    let mine = study(&example("mine")).network;
    assert!(mine.edges.iter().flat_map(|edge| &edge.segments).any(|segment| segment.spiral_turns() >= 1.0));
}

#[test]
fn several_junctions_on_terminals_are_spoken_of_in_the_plural() {
    let row =
        (0..4).map(|index| crate::Terminal::new(50.0 * f64::from(index), 0.0, if index == 3 { 180.0 } else { 0.0 }));
    let said = sentences(&study(&crate::Scene::new(1.0, row.collect())));
    assert_eq!(said[0], "Junctions sit on B and C, so those headings do not count. Set a lead to make them count.");
}

#[test]
fn junctions_that_a_kept_shape_pulls_into_one_are_named() {
    let mut scene = example("square");
    let network = study(&scene).network;
    assert!(!sentences(&study(&scene)).concat().contains("merged"));
    // Joining opposite corners crosses the tree over itself.
    let partner = (1..4).find(|&other| network.edges[other].to == network.edges[0].to).unwrap();
    let distance = |index: &usize| scene.terminals[*index].position.distance(scene.terminals[0].position) as u64;
    let opposite = (1..4).max_by_key(distance).unwrap();
    scene.terminals.swap(partner, opposite);
    scene.tree = Some(network.edges.iter().map(|edge| [edge.from, edge.to]).collect());
    assert!(sentences(&study(&scene))[0].contains("have merged: at J1 and J2."));
}

#[test]
fn each_region_of_the_topology_map_is_named_for_the_network_that_wins_there() {
    let study = study(&example("three-terminals"));
    let (projection, ..) =
        crate::io::Snapshot { finish: crate::io::Finish::of_size([320, 240]), ..snapshot(&study, View::Plan) }.framed();
    let mut names = Vec::new();
    render_map((MapKind::Topology(2), &study.scene, &projection, Theme::Light), &|| true, |map| names = map.names);
    assert!(names.len() >= 4);
    for (at, name) in names {
        let mut scene = study.scene.clone();
        scene.terminals[2].position = at.extend(0.0);
        let words = if name == "junction on a terminal" { "sits on".into() } else { format!("({name})") };
        assert!(sentences(&crate::testing::study(&scene))[0].contains(&words), "{name}");
    }
}

#[test]
fn rounding_leaves_no_stray_digits() {
    assert_eq!(
        [rounded(0.1 + 0.2, 0.05), rounded(6_543_210.126, 0.02), rounded(-0.2, 1.0), rounded(1234.0, 300.0)],
        [0.3, 6_543_210.13, 0.0, 1200.0]
    );
}
