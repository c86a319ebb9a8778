//! Figures for print, formulas in users' text, and handouts.

use crate::figure::{Drawn, Layer, Layers, Picture, Reason, Setup, Stage, Step, font};
use crate::io::{Extras, Finish, Format, Handout, HandoutParts, Preset, Snapshot, read, scene_json};
use crate::testing::{example, scene_in, study};
use glam::DVec2;
use serde_json::{Value, json};

fn in_one_column() -> Finish {
    Preset::OneColumn.applied_to(Finish::of_size([16, 16]))
}

/// What the file shows in this format.
fn exported(file: &str, format: Format, finish: Finish) -> String {
    let (study, extras) = (study(&scene_in(file.as_bytes())), read(file.as_bytes()).unwrap().extras);
    let setup = extras.setup.clone().unwrap_or_default();
    let snapshot = Snapshot { extras, ..Snapshot::of(&study, &setup, false, finish) };
    String::from_utf8(snapshot.bytes(format).unwrap().0).unwrap()
}

fn file_with(format: u32, text: &str) -> String {
    let scene = json!({"turning_radius": 25, "terminals": [
        {"name": text, "x": 0, "y": 0, "heading_deg": 0}, {"x": 200, "y": 40, "heading_deg": 90}]});
    let view = json!({"notes": [{"text": text, "at": [100, 80, 0]}], "labels": [{"label": format!("note {text}"), "offset": [9, 9]}]});
    let mut file = scene.clone();
    file["slides"] =
        json!([{"title": text, "caption": text, "exercise": true, "answer": text, "scene": scene, "view": view}]);
    (file["format"], file["view"]) = (format.into(), view);
    file.to_string()
}

/// The labels that something touches, found by walking along every line in small steps.
fn touched(picture: &Picture) -> Vec<String> {
    let mut inked: Vec<(DVec2, f64)> = Vec::new();
    for mark in &picture.marks {
        match &mark.drawn {
            Drawn::Stroke { runs, width, .. } => {
                for pair in runs.iter().flat_map(|run| run.windows(2)) {
                    let steps = (4.0 * pair[0].distance(pair[1])) as u32 + 1;
                    inked.extend(
                        (0..=steps)
                            .map(|step| (pair[0].lerp(pair[1], f64::from(step) / f64::from(steps)), width / 2.0)),
                    );
                }
            }
            Drawn::Disc { centre, radius } => inked.push((*centre, *radius)),
            _ => {}
        }
    }
    let is_touched = |index: usize| {
        let [low, high] = picture.labels[index].corners;
        let overlaps = |[from, to]: [DVec2; 2]| from.cmplt(high).all() && to.cmpgt(low).all();
        inked.iter().any(|&(at, reach)| at.clamp(low, high).distance(at) < reach)
            || picture.labels[..index].iter().any(|other| overlaps(other.corners))
    };
    (0..picture.labels.len())
        .filter(|&index| is_touched(index))
        .map(|index| picture.labels[index].key.clone())
        .collect()
}

#[test]
fn in_one_column_a_figure_is_8_cm_wide_in_8_points_and_no_label_touches_anything() {
    let construction =
        [Layer::Turning, Layer::Auxiliary, Layer::Melzak, Layer::Simpson, Layer::Offset, Layer::Tangents];
    for name in ["odd", "even", "weighted", "three-terminals"] {
        let whole = Setup { layers: Layers(construction.into()), ..Setup::default() };
        let step = Setup { stage: Some(Stage::of(Step::Reason(Reason::Inscribed))), ..Setup::default() };
        let locus = Setup {
            layers: Layers([Layer::Turning, Layer::Auxiliary, Layer::Limacon, Layer::Equation].into()),
            ..Setup::default()
        };
        for setup in [whole, step, locus, Setup { layers: Layers::calm(), ..Setup::default() }] {
            let picture = Snapshot::of(&study(&example(name)), &setup, false, in_one_column()).picture().unwrap();
            assert!(picture.labels.len() >= 6 && touched(&picture).is_empty(), "{name}: {:?}", touched(&picture));
            assert!((picture.size.x / 96.0 * 2.54 - 8.0).abs() < 0.02 && picture.background == Some([255; 4]));
            for mark in picture.marks.iter().filter(|_| setup.stage.is_none()) {
                match (&mark.drawn, mark.layer) {
                    (Drawn::Text { size, text, .. }, _) if text.to_string() == "A" => {
                        assert!((size * 0.75 - 8.0).abs() < 1e-9)
                    }
                    (Drawn::Stroke { width, .. }, Layer::Network) => assert!((width * 0.75 - 1.2).abs() < 1e-9),
                    _ => {}
                }
            }
        }
    }
}

#[test]
fn text_of_format_2_shows_as_it_did_however_it_is_saved() {
    for text in [r"$x^2$ and \$5", "cost $5 or $6", r"$\input{x}$", r"\\$"] {
        let old = file_with(2, text);
        let (scene, mut extras) = (scene_in(old.as_bytes()), read(old.as_bytes()).unwrap().extras);
        let same: Value = serde_json::from_str(&scene_json(&scene, &extras)).unwrap();
        assert!(same["format"] == 2 && same["terminals"][0]["name"] == text && same["slides"][0]["answer"] == text);
        extras.sweep = vec!["radius=5..9/3".parse().unwrap()];
        let newer = scene_json(&scene, &extras);
        assert_eq!(serde_json::from_str::<Value>(&newer).unwrap()["format"], 3);
        let page = exported(&old, Format::Html, Finish::of_size([400, 300]));
        assert!(
            page.matches(&format!(">{text}<")).count() >= 7
                && page == exported(&newer, Format::Html, Finish::of_size([400, 300]))
        );
        assert!(exported(&newer, Format::Csv, in_one_column()).contains(text));
    }
}

#[test]
fn a_formula_makes_a_file_format_3_and_is_typeset_in_each_export() {
    let file = file_with(3, r"$\frac{\rho_1^2}{\sqrt x}$");
    let saved = scene_json(&scene_in(file.as_bytes()), &Extras::default());
    assert_eq!(serde_json::from_str::<Value>(&saved).unwrap()["format"], 3);
    let tex = exported(&file, Format::Tex, in_one_column());
    assert_eq!(tex.matches(r"\frac{\rho _{1}^{2}}{\sqrt{x}}").count(), 2, "{tex}");
    let page = exported(&file, Format::Html, in_one_column());
    assert!(!page.contains("\\frac") && page.matches("aria-label=\"ρ₁² / √(x)\"").count() == 4);
    let tall = font::extent(&crate::figure::Rich::of_user(r"$\frac{a}{b}$"), 10.0).y;
    assert!(tall > 20.0);
}

#[test]
fn tikz_gets_no_command_that_a_user_typed() {
    for text in
        [r"$\input{x}$", r"$a\text{\input}$", r"$\%\#\&\_\{\$ ^^5cinput \text{%#&_^~}$", "$x$\\input$y$", r"$\\input$"]
    {
        let tex = exported(&file_with(3, text), Format::Tex, in_one_column());
        let nodes = String::from_iter(tex.lines().filter(|line| line.starts_with("\\node")));
        assert!(
            !nodes.contains("\\input")
                && !nodes.contains("^^")
                && nodes.matches('%').count() == nodes.matches("\\%").count(),
            "{nodes}"
        );
    }
}

#[test]
fn a_handout_has_the_parts_that_are_asked_for() {
    let lecture = std::fs::read_to_string("assets/examples/lecture.json").unwrap();
    let page = |handout: Handout| exported(&lecture, Format::Html, Finish { handout, ..Finish::of_size([400, 300]) });
    let has =
        |page: &str| ["Guess the junction", "The answer to slide 2", "Glossary"].map(|words| page.contains(words));
    let usual = page(Handout::default());
    assert!(has(&usual) == [true, true, false] && (4..=5).contains(&usual.matches("class=\"sheet\"").count()));
    let bare = page(Handout { hides_answers: true, is_four_to_a_page: Some(false), ..Handout::default() });
    assert!(
        has(&bare) == [true, false, false] && !bare.contains("class=\"sheet\"") && !bare.contains("It is a point.")
    );
    assert_eq!(has(&page(Handout { parts: Some(HandoutParts::Lesson), ..Handout::default() }))[1..], [false, true]);
    assert_eq!(has(&page(Handout { parts: Some(HandoutParts::Both), ..Handout::default() })), [true; 3]);
}

#[test]
fn a_cropped_figure_keeps_a_note_that_stands_beyond_everything_else() {
    let mut file: Value = serde_json::from_str(&file_with(3, "A")).unwrap();
    for y in [-300, 300] {
        file["view"] = json!({"notes": [{"text": "far off", "at": [100, y, 0]}]});
        assert!(exported(&file.to_string(), Format::Svg, in_one_column()).contains(">far off<"));
    }
}
