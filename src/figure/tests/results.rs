//! The lesson's single paths, its two results that the paper lacks, its challenges and its truck, against the solver.

use super::lesson::{figure, for_full_scenes, point};
use super::random_scene;
use crate::figure::challenge::{common_tangents, dubins_path};
use crate::figure::journey::Journey;
use crate::figure::one_edge::OneEdge;
use crate::figure::*;
use crate::model::{Kind, Scene, Terminal, Topology};
use crate::solve::explain::LevelPath;
use crate::testing::{between, example, for_seeds, study};
use glam::{DVec2, DVec3};
use std::cell::Cell;

fn lines_of(figure: &Figure, object: Object) -> Vec<[DVec3; 2]> {
    let ends = |item: &Item| match &item.shape {
        Shape::Path(ends) if ends.len() == 2 && item.style.object == Some(object) => Some([ends[0], ends[1]]),
        _ => None,
    };
    figure.items.iter().filter_map(ends).collect()
}

#[test]
fn each_of_the_six_kinds_arrives_and_the_shortest_is_the_solver_s() {
    for_seeds(200, |rng| {
        let mut scene =
            Scene { topology: Topology::Shortest, lead: rng.choice([0.0, 0.5]).unwrap(), ..random_scene(rng, 5.0) };
        scene.terminals.pop();
        let (study, goal) = (study(&scene), &scene.terminals[1]);
        for path in LevelPath::between(&scene, [0, 1]).into_iter().filter_map(|(_, path)| path) {
            let last = path.0.last().unwrap();
            let arrival = DVec2::from_angle(last.heading_deg_at(1.0).to_radians());
            assert!(
                last.point_at(1.0).distance(goal.position) < 1e-7
                    && arrival.distance(-DVec2::from_angle(goal.heading())) < 1e-7
            );
        }
        assert!((dubins_path(&study).unwrap().1.length() - study.network.length).abs() < 1e-7);
    });
}

#[test]
fn the_way_to_a_point_is_the_solver_s_and_a_string_keeps_its_length_on_its_involute() {
    for_seeds(100, |rng| {
        let study = study(&random_scene(rng, 20.0));
        let (edge, first) = (OneEdge::new(&study), study.scene.terminals[0].clone());
        let at = first.position.truncate() + DVec2::new(between(rng, -3.0, 3.0), between(rng, -3.0, 3.0));
        let pair = vec![first, Terminal { is_directed: false, ..Terminal::new(at.x, at.y, 0.0) }];
        assert!(
            (edge.shortest_to(at).unwrap().length() - crate::solve(&Scene::new(1.0, pair)).unwrap().length).abs()
                < 1e-6
        );
        assert_eq!(edge.shortest_to(edge.point_to_reach(&Stage::of(Step::Reach))).unwrap().arcs(), 2);

        let length_at =
            |time: f64| edge.string_to(edge.end_in(&Stage { time, ..Stage::of(Step::String) })).unwrap().length();
        assert!(
            (length_at(1.0 + rng.f64()) - length_at(0.0)).abs() < 1e-9
                && (length_at(2.55) - length_at(0.0) - 1.0).abs() < 1e-9
        );
        let figure = figure(&study, Stage::of(Step::String));
        for item in figure.items.iter().filter(|item| item.style.object == Some(Object::Involute)) {
            let Shape::Path(points) = &item.shape else { continue };
            let lengths: Vec<f64> = points.iter().map(|at| edge.string_to(at.truncate()).unwrap().length()).collect();
            assert!(lengths.iter().all(|length| (length - lengths[0]).abs() < 1e-7));
        }
    });
}

#[test]
fn the_solver_s_straights_laid_end_to_end_reach_the_melzak_circle() {
    for_full_scenes(|study, _| {
        let figure = figure(study, Stage::of(Step::Unwind));
        let [start, end] = ["t₃", "m′"].map(|name| point(&figure, name));
        let cost = |index: usize| {
            study.scene.terminals[index].weight * study.network.edges[index].segments.last().unwrap().length()
        };
        let third = study.scene.terminals[2].weight;
        assert!((cost(0) + cost(1) + cost(2) - third * start.distance(end)).abs() < 1e-6);
        let [first, second] = [0, 1].map(|place| lines_of(&figure, Object::Straight(place))[1]);
        assert!(first[0].distance(study.network.junctions[0]) < 1e-6 && first[1].distance(second[0]) < 1e-9);
        assert!(second[1].distance(end) < 1e-6 && (first[0].distance(first[1]) - cost(0) / third).abs() < 1e-6);
    });
}

fn is_inside(outline: &[DVec3], at: DVec2) -> bool {
    let sides = outline.iter().zip(outline.iter().cycle().skip(1));
    sides.map(|(a, b)| (a.truncate() - at).angle_to(b.truncate() - at)).sum::<f64>().abs() > 3.0
}

#[test]
fn a_place_is_shaded_exactly_if_the_solver_finds_a_full_network_there() {
    let seen = [Cell::new(0), Cell::new(0), Cell::new(0)];
    for_seeds(120, |rng| {
        let width = rng.choice([3.0, 12.0]).unwrap();
        let mut scene = Scene { lead: rng.choice([0.0, 0.6]).unwrap(), ..random_scene(rng, width) };
        let (shown, layers) = (study(&scene), Layers([Layer::Region].into()));
        let figures =
            [draw(&shown, &Display { layers, ..Display::default() }), figure(&shown, Stage::of(Step::Region))];
        for _ in 0..25 {
            let at = DVec2::new(between(rng, -width, 2.0 * width), between(rng, -width, 2.0 * width));
            scene.terminals[2].position = at.extend(0.0);
            let Topology::Sides(sides) = scene.topology else { unreachable!() };
            let is_full = crate::melzak::construct(&scene, sides).unwrap().junction().is_some();
            assert!(!is_full || crate::solve(&scene).unwrap().kind == Kind::Full, "{scene:?}");
            for figure in &figures {
                let is_shaded = |at: DVec2| {
                    figure
                        .items
                        .iter()
                        .any(|item| matches!(&item.shape, Shape::Area(outline) if is_inside(outline, at)))
                };
                // The tint's outline is a polygon, which is a hair off the curve.
                let is_on_border = || {
                    [DVec2::X, DVec2::Y, -DVec2::X, -DVec2::Y].iter().any(|&way| is_shaded(at + way * 0.01) == is_full)
                };
                assert!(is_shaded(at) == is_full || is_on_border(), "{scene:?}");
            }
            let is_other_hand = is_full
                && crate::melzak::construct(&scene, sides).unwrap().pair().unwrap().melzak
                    != shown.construction().unwrap().pair.unwrap().melzak;
            seen[usize::from(is_full) + usize::from(is_other_hand)].update(|count| count + 1);
        }
    });
    assert!(seen.iter().all(|count| count.get() > 150), "{seen:?}");
}

#[test]
fn on_each_border_of_the_region_the_straight_that_it_names_has_no_length() {
    for_full_scenes(|study, rng| {
        let built = study.construction().unwrap();
        for region in built.regions(study.scene.terminals[2].position.truncate()) {
            let [from, to] = region.angles;
            let rays = region
                .angles
                .into_iter()
                .zip(region.vanishing.into_iter().flatten())
                .map(|(angle, place)| (angle, 3.0, place));
            for (angle, along, place) in rays.chain([(between(rng, from, to), 0.0, 2)]) {
                let [start, direction] = region.ray(angle);
                let shift = start + direction * along - study.scene.terminals[2].position.truncate();
                let mut circles = built.circles();
                circles[2].centre += shift;
                assert!(built.on_circles(circles).meeting.unwrap().straights[place].abs() < 1e-6);
            }
        }
    });
}

#[test]
fn of_the_common_tangents_only_the_one_under_the_solver_s_third_straight_passes() {
    for_full_scenes(|study, _| {
        let straight = study.network.edges[2].segments.last().unwrap();
        for (choice, tangent) in common_tangents(study.construction().unwrap()).into_iter().enumerate() {
            let stage = Stage {
                play: Play { choice: Some(choice), ..Play::default() },
                ..Stage::of(Step::Challenge(Chapter::Construction))
            };
            let is_under = tangent.ends[0].distance(straight.start.truncate()) < 1e-7;
            assert_eq!(caption(study, &stage).unwrap().verdict.unwrap().is_passed, is_under);
        }
    });
}

#[test]
fn a_journey_is_unbroken_and_has_a_corner_wherever_its_direction_jumps() {
    for name in ["three-terminals", "junction-on-terminal", "square", "steep", "paths", "mine", "six-levels"] {
        let study = study(&example(name));
        let count = study.scene.terminals.len();
        for ends in [[0, count - 1], [count - 1, count - 2]] {
            let journey = Journey::new(&study, ends).unwrap();
            let pose = |tick: u32| {
                let (stretch, along) = journey.at(f64::from(tick) / 20_000.0);
                let (at, heading_deg) = stretch.pose_at(along);
                (at, DVec2::from_angle(heading_deg.to_radians()))
            };
            let [first, last] = ends.map(|end| &study.scene.terminals[end]);
            assert!(
                pose(0).0.distance(first.position) < 1e-6 && pose(20_000).0.distance(last.position) < 1e-6,
                "{name}"
            );
            assert!(!last.is_directed || pose(20_000).1.distance(-DVec2::from_angle(last.heading())) < 0.01, "{name}");
            for (before, after) in (0..20_000).map(|tick| (pose(tick), pose(tick + 1))) {
                assert!(
                    before.0.distance(after.0) < 1.1e-4 * journey.length() && before.1.distance(after.1) < 0.05,
                    "{name}"
                );
            }
        }
    }
    let turns = |name: &str, ends| {
        Vec::from_iter(
            Journey::new(&study(&example(name)), ends).unwrap().corners().map(|corner| corner.turn_deg.abs().round()),
        )
    };
    assert_eq!(turns("three-terminals", [0, 2]), [60.0]);
    assert!(turns("paths", [0, 1]).is_empty());
}

#[test]
fn a_truck_passes_a_decline_s_junctions_without_a_corner_until_it_turns_off() {
    let mut scene = example("decline");
    scene.terminals.truncate(4);
    let study = study(&scene);
    let journey = Journey::new(&study, [0, 3]).unwrap();
    let last = study.network.edges.iter().find(|edge| edge.from == crate::Node::Terminal(3)).unwrap();
    assert!(study.network.junctions.len() == 3 && journey.corners().all(|corner| corner.node == last.to));
    let figure = draw(&study, &Display { drive: Some(Drive { ends: [0, 3], share: 0.3 }), ..Display::default() });
    assert!(figure.notes.iter().any(|(_, note)| note.to_string().contains("descends at 1:")));
}
