//! Saved views, notes, slides and the Export dialog.

use super::Window;
use crate::figure::{Build, Setup, Step};
use crate::testing::example;
use egui::{Event, Key, Modifiers, vec2};

impl Window {
    fn setup(&self) -> Setup {
        self.app().setup()
    }

    pub(super) fn presenting_lecture() -> Self {
        let mut window = Self::open(None);
        window.find("example lecture");
        window.key(Key::F5);
        window
    }

    pub(super) fn titles(&self) -> Vec<String> {
        self.app().editor.document.work().slides.iter().map(|slide| slide.title.clone()).collect()
    }

    pub(super) fn write_note(&mut self, at: egui::Pos2, text: &str) {
        self.find("Write a note");
        self.click_at(at, 1);
        self.fill("Text of the note", text);
    }

    pub(super) fn add_slide(&mut self, title: &str) {
        self.0.state_mut().obey_slide_command(crate::app::commands::SlideCommand::Add);
        self.rest();
        let number = self.app().editor.document.slide().unwrap().0 + 1;
        self.fill(&format!("title of slide {number}"), title);
    }
}

#[test]
fn the_view_is_saved_and_comes_back_but_looking_around_is_no_unsaved_work() {
    let (folder, mut window) = (tempfile::tempdir().unwrap(), Window::open(None));
    let path = folder.path().join("figure.json");
    window.give_path(Key::S, &path);
    assert!(std::fs::read_to_string(&path).unwrap().contains("\"format\": 1"));
    window.choose("More of the construction…", "A and C");
    window.click("Simpson line");
    window.at_step(Step::Build(Build::Simpson));
    window.key(Key::Plus);
    assert!(!window.app().editor.document.has_unsaved_work());
    window.drag("Label q", [40.0, 0.0]);
    window.press(Modifiers::COMMAND, Key::S);

    let mut other = Window::open(None);
    other.give_path(Key::O, &path);
    other.0.run_steps(14);
    assert!(other.says("The construction, 6 of 13") && other.app().editor.selection.focus.third == 1);
    assert_eq!(Setup { window: None, ..other.setup() }, Setup { window: None, ..window.setup() });
    assert!(["Label q", "Move B"].iter().all(|name| other.place(name).distance(window.place(name)) < 0.5));
    assert_eq!(other.app().settings.overlays, crate::figure::Layers::calm());
}

#[test]
fn a_note_is_tied_to_a_point_changed_by_a_double_click_and_undone() {
    let mut window = Window::open(None);
    window.write_note(window.place("Move C") + vec2(3.0, 2.0), "the $5 portal");
    assert!(window.label("the $5 portal").is_some() && window.app().editor.document.has_unsaved_work());
    let before = window.place("Label note the $5 portal");
    window.drag("Move C", [-30.0, 0.0]);
    assert!((window.place("Label note the $5 portal").x - before.x + 30.0).abs() < 2.0);
    window.0.run_steps(12);
    window.click_at(window.place("Label note the $5 portal"), 2);
    window.click("Delete the note");
    assert!(window.label("the $5 portal").is_none());
    window.press(Modifiers::COMMAND, Key::Z);
    assert!(window.label("the $5 portal").is_some());
}

#[test]
fn slides_are_added_edited_reordered_and_deleted_with_undo_and_leave_the_own_scene_alone() {
    let mut window = Window::open(None);
    let own = window.scene();
    window.choose("Make slides", "Add this as a slide");
    window.0.run_steps(10);
    assert!(window.place("title of slide 1").y > 48.0);
    window.0.event(Event::Text("One".into()));
    window.key(Key::Enter);
    window.drag("Move A", [20.0, 0.0]);
    let first = window.scene();
    window.add_slide("Two");
    window.drag("Move B", [20.0, 0.0]);
    let second = window.scene();
    window.click("Move the slide earlier");
    assert_eq!(window.titles(), ["Two", "One"]);
    window.click("Delete the slide");
    assert!(window.titles() == ["One"] && window.scene() == first && first != own);
    window.press(Modifiers::COMMAND, Key::Z);
    assert!(window.titles() == ["Two", "One"] && window.scene() == second);
    window.click("The file's own scene");
    assert_eq!(window.scene(), own);
}

#[test]
fn a_lecture_is_presented_slide_by_slide_with_its_exercises_hidden_and_all_draggable() {
    let mut window = Window::presenting_lecture();
    assert!(window.says("Slide 1 of 13") && window.says("Length 451.739"));
    window.key(Key::ArrowRight);
    assert!(window.says("Guess the junction") && !window.says("Length") && window.label("α").is_none());
    window.drag("Move the trial junction", [-30.0, 0.0]);
    window.key(Key::ArrowRight);
    assert!(window.says("Slide 2 of 13") && window.label("α₁ = 120°").is_some());
    let before = window.scene();
    window.drag("Move A", [20.0, 0.0]);
    assert!(window.scene() != before && !window.app().editor.document.has_unsaved_work());
    window.key(Key::End);
    assert!(window.scene() == example("steep") && window.label("β₁ = 120°").is_some());
}

#[test]
fn unsaved_slides_outlive_a_crash_and_the_files_of_format_1_still_open() {
    let folder = tempfile::tempdir().unwrap();
    let settings = r#"{"window": [1360.0, 860.0], "theme": "dark", "overlays": ["grid", "simpson"], "is_legend_open": null,
        "uses_bearings": true, "has_dragged": true, "recent": ["/a.json"]}"#;
    let copy = format!(
        r#"{{"title": "old.json", "path": null, "scene": {}}}"#,
        include_str!("../../../../assets/examples/odd.json")
    );
    std::fs::create_dir(folder.path().join("unsaved")).unwrap();
    std::fs::write(folder.path().join("settings.json"), settings).unwrap();
    std::fs::write(folder.path().join("unsaved/1-1.json"), copy).unwrap();
    let mut window = Window::open(Some(folder.path()));
    window.click("Restore it");
    let app = window.app();
    assert!(
        window.scene() == example("odd")
            && app.overlays.0.len() == 2
            && app.settings.uses_bearings
            && app.settings.recent.len() == 1
    );
    window.add_slide("Kept");
    window.0.run_steps(12);
    drop(window);
    let mut window = Window::open(Some(folder.path()));
    window.click("Restore it");
    assert_eq!(window.titles(), ["Kept"]);
}

#[test]
fn export_asks_what_it_is_for_and_a_film_shows_its_progress_and_can_be_cancelled() {
    let (folder, mut window) = (tempfile::tempdir().unwrap(), Window::open(None));
    window.press(Modifiers::COMMAND, Key::E);
    assert!(window.says("What is it for?") && !window.says("Width"));
    window.click("Paper");
    window.click("TikZ");
    egui_kittest::kittest::Queryable::get_by_role_and_label(&window.0, egui::Role::TextInput, "Path").focus();
    window.rest();
    window.press(Modifiers::COMMAND, Key::A);
    window.fill("Path", folder.path().join("figure").to_str().unwrap());
    window.until(|window| window.says("Exported"));
    assert!(std::fs::read_to_string(folder.path().join("figure.tex")).unwrap().contains(r"\fontsize{8}"));

    window.press(Modifiers::COMMAND, Key::E);
    window.choose("Web", "Film");
    window.click("The lesson");
    egui_kittest::kittest::Queryable::get_by_role_and_label(&window.0, egui::Role::TextInput, "Path").focus();
    window.rest();
    window.0.event(Event::Key {
        key: Key::Enter,
        physical_key: None,
        pressed: true,
        repeat: false,
        modifiers: Modifiers::NONE,
    });
    window.rest();
    assert!(window.says("Progress of the film"));
    window.click("Cancel");
    window.until(|_| std::fs::read_dir(folder.path()).unwrap().count() == 1);
}

#[test]
fn a_change_to_a_slide_s_view_is_an_edit_but_turning_to_it_is_none_and_an_answer_has_its_words() {
    let mut window = Window::open(None);
    window.find("example lecture");
    window.click("Explore");
    window.click("2. Guess the junction");
    window.key(Key::F5);
    assert!(!window.says("The straights meet at 120°"));
    window.key(Key::PageDown);
    assert!(window.says("The straights meet at 120°"));
    window.key(Key::F5);
    window.click("1. Shortest networks that can be driven");
    window.0.set_size(vec2(1200.0, 700.0));
    for index in 0..13 {
        window.0.state_mut().show_slide(Some(index));
        window.until(|window| !window.app().editor.study().is_provisional);
        window.0.run_steps(14);
    }
    window.0.state_mut().show_slide(Some(0));
    window.rest();
    assert!(!window.app().editor.document.has_unsaved_work());
    window.find("Simpson line");
    window.key(Key::Plus);
    window.click("2. Guess the junction");
    assert!(window.app().editor.document.work().slides[0].setup.window.is_some());
    assert!(window.app().editor.document.work().slides[0].setup.layers.shows(crate::figure::Layer::Simpson));
}

#[test]
fn a_crash_loses_neither_half_typed_words_nor_the_changes_to_the_slide_on_show() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::open(Some(folder.path()));
    window.add_slide("One");
    window.drag("Move A", [20.0, 0.0]);
    window.click_at(window.place("caption of slide 1"), 1);
    window.0.event(Event::Text("Half a".into()));
    window.0.run_steps(12);
    let dragged = window.scene();
    drop(window);
    let mut restored = Window::open(Some(folder.path()));
    restored.click("Restore it");
    assert!(restored.scene() == dragged);
    let caption = |window: &Window| window.app().editor.document.slide().unwrap().1.caption.clone();
    assert_eq!(caption(&restored), "Half a");
    restored.click_at(restored.place("caption of slide 1"), 1);
    restored.0.event(Event::Text(" word".into()));
    restored.rest();
    assert_eq!(caption(&restored), "Half a word");
    restored.key(Key::Escape);
    assert_eq!(caption(&restored), "Half a word");
}

#[test]
fn a_chapter_that_was_opened_from_a_slide_leads_back_to_it() {
    let mut window = Window::presenting_lecture();
    for chapter in ["The construction", "In space"] {
        for choice in [chapter, "Leave the lesson"] {
            assert_eq!(window.says("Slide 1 of 13"), choice == chapter);
            window.click("Chapters");
            window.click(choice);
        }
    }
    window.click("Next step");
    assert!(window.says("Slide 2 of 13"));
}

#[test]
fn leaving_the_presentation_does_not_give_an_answer_away() {
    let mut window = Window::presenting_lecture();
    window.key(Key::PageDown);
    window.key(Key::F5);
    window.click("Explore");
    assert!(window.says("title of slide 2") && !window.says("answer of slide 2"));
    window.click("Show the answer");
    assert!(window.says("answer of slide 2"));
}
