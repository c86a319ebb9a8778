//! Nothing false is drawn or said, at either end of any slider, with weights, and in scenes that are not full.

use crate::figure::caption;
use crate::figure::text::sentences;
use crate::figure::*;
use crate::model::{Scene, Topology};
use crate::testing::{example, study};
use glam::DVec2;

fn studies() -> Vec<Study> {
    let mut all = Vec::new();
    let symmetric = [(-100.0, 0.0, 90.0), (100.0, 0.0, 90.0), (0.0, 200.0, 270.0)]
        .map(|(x, y, way)| crate::Terminal::new(x, y, way));
    let named = [
        "three-terminals",
        "odd",
        "weighted",
        "junction-on-terminal",
        "junction-on-circle",
        "steep",
        "iteration-fails",
    ];
    for scene in named.map(example).into_iter().chain([Scene::new(25.0, symmetric.into())]) {
        for (turning_radius, lead, weight) in
            [(0.2, 0.0, 1.0), (25.0, 0.0, 1.0), (25.0, 20.0, 1.6), (25.0, 0.0, 3.0), (200.0, 0.0, 1.0)]
        {
            let mut scene = Scene { turning_radius, lead, ..scene.clone() };
            scene.terminals[1].weight *= weight;
            for tolerance in if scene.is_level() { &[1e-9][..] } else { &[1e-1, 1e-12] } {
                all.push(Study::new(
                    scene.clone(),
                    crate::solve(&scene),
                    Focus { tolerance: *tolerance, ..Focus::default() },
                ));
            }
        }
    }
    all
}

#[test]
fn at_any_share_of_the_radius_fermat_s_network_holds_together() {
    let mut seen = 0;
    for (study, share) in studies().iter().flat_map(|study| [0.02, 0.5, 1.0].map(|share| (study, share))) {
        let stage = Stage { play: Play { radius_share: Some(share), ..Play::default() }, ..Stage::of(Step::Fermat) };
        let figure = draw(study, &Display { stage: Some(stage), ..Display::default() });
        let Some(junction) = figure.named_points().find(|label| label.key == "s′" && study.has_step(Step::Fermat))
        else {
            continue;
        };
        let on_network = figure.items.iter().filter(|item| item.style.layer == Layer::Network);
        let pieces: Vec<_> = on_network
            .filter_map(|item| if let Shape::Curve(piece) = item.shape { Some(piece) } else { None })
            .collect();
        for piece in &pieces {
            let mut onward = pieces.iter().map(|next| next.start).chain([junction.at]);
            assert!(onward.any(|at| at.distance(piece.point_at(1.0)) < 1e-6), "{share} of {:?}", study.scene);
            assert!(
                piece.curvature == 0.0
                    || (piece.curvature.abs() * share * study.scene.turning_radius - 1.0).abs() < 1e-9
            );
        }
        seen += 1;
    }
    assert!(seen > 30, "{seen}");
}

#[test]
fn no_caption_label_or_sentence_shows_a_rounding_error_or_a_name_from_the_code() {
    for study in studies() {
        let mut said = sentences(&study);
        for stage in study.steps().into_iter().map(Stage::of).map(Some).chain([None]) {
            let figure = draw(&study, &Display { stage, layers: Layers::all(), ..Display::default() });
            said.extend(figure.labels().map(|(label, _)| label.text.to_string()).chain(figure.descriptions.clone()));
            let words = stage.and_then(|stage| caption(&study, &stage)).unwrap_or_default();
            said.extend(
                words.formulas.into_iter().filter(|formula| !formula.contains("has changed by")).chain(words.beats),
            );
        }
        for text in said {
            assert!(
                !["e-1", "NaN", "inf", "-0°", "Some(", "(0)"].iter().any(|fault| text.contains(fault)),
                "{text}: {:?}",
                study.scene
            );
        }
    }
}

#[test]
fn the_angles_in_space_are_said_to_be_120_only_when_they_are() {
    let mut seen = [0, 0];
    for study in studies().iter().filter(|study| !study.is_weighted()) {
        let Some(words) = caption(study, &Stage::of(Step::SpaceAngles)).filter(|words| !words.formulas.is_empty())
        else {
            continue;
        };
        let is_claimed = words.text().contains("are 120°");
        let angles = words.formulas[0].split(['=', '°']).filter_map(|part| part.trim().parse::<f64>().ok());
        assert!(!is_claimed || angles.filter(|angle| (angle - 120.0).abs() < 0.15).count() == 3, "{words:?}");
        seen[usize::from(is_claimed)] += 1;
    }
    assert!(seen[0] > 0 && seen[1] > 0, "{seen:?}");
}

#[test]
fn the_note_about_a_jump_is_of_the_answer_on_show_and_goes_when_it_is_stale() {
    let (mut scene, mut trail) =
        (Scene { topology: Topology::BestFull, ..example("three-terminals") }, Trail::default());
    let (mut notes, mut silences) = (0, 0);
    for step in 0..900 {
        scene.terminals[2].position = (DVec2::from_angle(1.4 + 0.007 * f64::from(step)) * 190.0).extend(0.0);
        trail.follow(&study(&scene), true);
        let Some(note) = &trail.jump else {
            silences += usize::from(notes > 0);
            continue;
        };
        notes += 1;
        let on_sides = |name: &str| crate::solve(&Scene { topology: name.parse().unwrap(), ..scene.clone() }).unwrap();
        if let Some((name, rest)) = note.split_once(" would now cost ") {
            assert!(rest.starts_with(&text::number(on_sides(name).cost)), "{note}");
        } else if let Some((name, _)) = note.split_once(" is no longer full") {
            assert_ne!(on_sides(name).kind, crate::Kind::Full, "{note}");
        }
    }
    assert!(notes > 20 && silences > 20, "{notes} and {silences}");
}

#[test]
fn no_step_gives_the_name_of_the_junction_to_two_points() {
    for name in ["three-terminals", "junction-on-circle", "junction-on-terminal", "close", "iteration-fails"] {
        let study = crate::testing::study(&crate::testing::example(name));
        for step in study.steps() {
            let display = crate::figure::Display { stage: Some(crate::figure::Stage::of(step)), ..Default::default() };
            let figure = crate::figure::draw(&study, &display);
            let named = figure.named_points().filter(|label| label.text.to_string() == "s′");
            let places = Vec::from_iter(named.map(|label| label.at.truncate()));
            assert!(places.iter().all(|&at| study.is_near(at, places[0])), "{name}, {step:?}");
        }
    }
}
