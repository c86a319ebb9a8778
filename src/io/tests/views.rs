//! Format 2: saved views and slides.

use crate::figure::{Anchor, MapChoice, Phase, Reason, Setup, Step, View};
use crate::io::{Extras, Finish, Format, Input, RecoveryCopy, SceneFile, Snapshot, read};
use crate::testing::{example, for_seeds, scene_in, study};
use serde_json::{Value, json};

pub(crate) const FORMAT_2: &str = include_str!("../../../tests/data/format-2.json");

fn scene_value(scene: &crate::Scene, extras: &Extras) -> Value {
    json!(SceneFile::new(scene, extras))
}

fn changed(change: impl FnOnce(&mut Value)) -> crate::io::Result<Input> {
    let mut value: Value = serde_json::from_str(FORMAT_2).unwrap();
    change(&mut value);
    read(value.to_string().as_bytes())
}

#[test]
fn a_scene_of_format_2_opens_whole_and_is_saved_whole() {
    let Input { extras, warnings, .. } = read(FORMAT_2.as_bytes()).unwrap();
    let setup = extras.setup.as_ref().unwrap();
    assert_eq!((warnings, setup.focus.third, setup.map), (Vec::new(), 1, Some(MapChoice::Cost)));
    assert_eq!(setup.marks.notes[0].anchor, Anchor::Named("#t2".into()));
    let steps: Vec<_> = extras.slides.iter().map(|slide| slide.setup.stage.map(|stage| stage.step)).collect();
    assert_eq!(steps, [Some(Step::Reason(Reason::Kite)), Some(Step::Pass(2, Some(Phase::Lift))), None, None]);

    let (saved, file): (Value, Value) =
        (scene_value(&scene_in(FORMAT_2.as_bytes()), &extras), serde_json::from_str(FORMAT_2).unwrap());
    assert_eq!((&saved["format"], &saved["view"]), (&file["format"], &file["view"]));
    for (saved, file) in saved["slides"].as_array().unwrap().iter().zip(file["slides"].as_array().unwrap()) {
        assert!(["title", "caption", "exercise", "answer", "view"].iter().all(|key| saved[key] == file[key]));
        assert_eq!(scene_in(saved["scene"].to_string().as_bytes()), scene_in(file["scene"].to_string().as_bytes()));
    }
    assert_eq!(scene_value(&example("odd"), &Extras::default())["format"], 1);
}

#[test]
fn a_picture_brings_its_view_back() {
    let (study, setup) =
        (study(&scene_in(FORMAT_2.as_bytes())), read(FORMAT_2.as_bytes()).unwrap().extras.setup.unwrap());
    let snapshot = Snapshot::of(&study, &setup, false, Finish::of_size([160, 120]));
    for format in [Format::Svg, Format::Png, Format::Json] {
        assert_eq!(read(&snapshot.bytes(format).unwrap().0).unwrap().extras.setup.as_ref(), Some(&setup));
    }
}

#[test]
fn damage_to_a_view_or_a_slide_costs_a_warning_and_only_that_part() {
    let input = changed(|file| {
        (file["view"]["pair"], file["view"]["window"]["span"]) = (json!([0, 7]), json!([0, 0]));
        (file["slides"][0]["scene"]["turning_radius"], file["slides"][1]["view"]) = (json!(-1), json!("3d"));
    });
    let Input { extras, warnings, .. } = input.unwrap();
    assert_eq!(warnings.len(), 4, "{warnings:?}");
    assert_eq!(
        extras.setup.map(|setup| (setup.focus.third, setup.window, setup.marks.notes.len())),
        Some((2, None, 2))
    );
    assert_eq!((extras.slides.len(), &extras.slides[0].setup), (3, &Setup { view: View::Space, ..Setup::default() }));
}

#[test]
fn any_value_anywhere_in_a_view_leaves_the_terminals_and_a_picture() {
    fn replace(value: &mut Value, rng: &mut fastrand::Rng) {
        let junk = [
            json!(null),
            json!(-1),
            json!(1e300),
            json!(1e-300),
            json!(200),
            json!("tree 9"),
            json!([]),
            json!({}),
            json!(true),
        ];
        let mut parts: Vec<&mut Value> = match value {
            Value::Array(items) => items.iter_mut().collect(),
            Value::Object(fields) => fields.values_mut().collect(),
            _ => Vec::new(),
        };
        match parts.len() {
            count @ 1.. if rng.u8(..5) > 0 => replace(parts[rng.usize(..count)], rng),
            _ => *value = rng.choice(junk).unwrap(),
        }
    }
    for_seeds(60, |rng| {
        let key = rng.choice(["view", "slides"]).unwrap();
        let input = changed(|file| replace(&mut file[key], rng)).unwrap();
        let scene = scene_in(FORMAT_2.as_bytes());
        assert!(matches!(&input.content, crate::io::Content::Scene(read) if *read == scene));
        let slides = input.extras.slides.iter().map(|slide| (&slide.scene, &slide.setup));
        for (scene, setup) in slides.chain(input.extras.setup.as_ref().map(|setup| (&scene, setup))) {
            let study = crate::figure::Study::new(scene.clone(), crate::solve(scene), setup.focus);
            assert!(
                !format!("{:?}", Snapshot::of(&study, setup, false, Finish::of_size([64, 48])).picture().unwrap())
                    .contains("NaN")
            );
        }
    });
}

#[test]
fn too_many_slides_or_notes_are_refused_with_the_limit() {
    let slides = changed(|file| file["slides"] = vec![json!(0); 201].into());
    assert!(slides.unwrap_err().0.contains("limit of 200"));
    let notes = changed(|file| file["view"]["notes"] = vec![json!(0); 51].into());
    assert!(notes.unwrap_err().0.contains("limit of 50"));
}

#[test]
fn the_lecture_has_three_exercises_and_every_slide_s_step() {
    let Input { extras, warnings, .. } = read(include_bytes!("../../../assets/examples/lecture.json")).unwrap();
    assert!(warnings.is_empty() && extras.slides.len() == 13);
    assert_eq!(extras.slides.iter().filter(|slide| slide.is_exercise).count(), 3);
    assert!(
        extras
            .slides
            .iter()
            .all(|slide| slide.setup.stage.is_none_or(|stage| study(&slide.scene).has_step(stage.step)))
    );
}

#[test]
fn long_words_are_kept_whole_and_a_damaged_note_costs_only_itself() {
    let long = "x".repeat(5000);
    let input = changed(|file| {
        (file["view"]["notes"][1]["text"], file["slides"][0]["caption"]) = (json!(long), json!(long));
        file["view"]["notes"].as_array_mut().unwrap().insert(0, json!({"text": 7}));
    });
    let Input { extras, warnings, .. } = input.unwrap();
    let notes = extras.setup.unwrap().marks.notes;
    assert!(notes.len() == 2 && notes[1].text == long && extras.slides[0].caption == long);
    assert!(warnings.len() == 1 && warnings[0].contains("1 item could not be read"), "{warnings:?}");
}

#[test]
fn what_could_not_be_opened_again_is_not_saved() {
    let mut extras = read(FORMAT_2.as_bytes()).unwrap().extras;
    extras.setup.as_mut().unwrap().marks.notes[0].text = "x".repeat(2 << 20);
    assert!(crate::io::checked_scene_json(&example("odd"), &extras).unwrap_err().0.contains("limit of 1 MB"));
}

#[test]
fn a_changed_example_needs_format_3_in_which_no_unknown_key_is_passed_over() {
    let text = include_str!("../../../tests/data/format-3.json");
    let Input { extras, warnings, .. } = read(text.as_bytes()).unwrap();
    assert!(warnings.is_empty() && extras.examples["space"].marks.notes.len() == 1);
    assert_eq!(scene_value(&scene_in(text.as_bytes()), &extras), serde_json::from_str::<Value>(text).unwrap());
    let later = text.replacen("\"lead\"", "\"forks\": 1, \"lead\"", 1);
    assert!(
        read(later.as_bytes())
            .unwrap_err()
            .0
            .contains("newer version of dubnet, since it has an unknown key \"forks\"")
    );
}

#[test]
fn a_decline_s_report_has_its_slides() {
    let study = study(&example("decline"));
    let extras = read(FORMAT_2.as_bytes()).unwrap().extras;
    let snapshot = Snapshot { extras: extras.clone(), ..crate::testing::snapshot(&study, View::Plan) };
    let report = String::from_utf8(snapshot.bytes(Format::Html).unwrap().0).unwrap();
    assert!((1..=extras.slides.len()).all(|number| report.contains(&format!(">Slide {number}"))));
}

#[test]
fn a_recovery_copy_holds_a_wireframe_once_however_many_slides_have_it() {
    let (scene, other) = (example("decline"), example("decline-behind"));
    let mut extras = read(FORMAT_2.as_bytes()).unwrap().extras;
    for (slide, scene) in extras.slides.iter_mut().zip([&scene, &other, &other, &scene]) {
        std::sync::Arc::make_mut(slide).scene = scene.clone();
    }
    let copy =
        RecoveryCopy { title: "a".into(), path: None, seen: None, sources: Vec::new(), scene, extras, slide: Some(1) };
    let json = copy.clone().into_json().unwrap();
    let is_new = |obstacle: &&crate::Obstacle| copy.scene.obstacles.iter().all(|own| own.mesh != obstacle.mesh);
    let distinct = copy.scene.obstacles.len() + other.obstacles.iter().filter(is_new).count();
    assert_eq!(json.matches("\"triangles\"").count() + json.matches("\"faces\"").count(), distinct);
    let read = RecoveryCopy::from_json(&json).unwrap();
    assert_eq!((read.scene, read.extras), (copy.scene, copy.extras));
}
