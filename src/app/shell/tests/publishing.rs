//! Getting a figure ready for print, and writing a lecture.

use super::Window;
use crate::app::commands::{FileCommand, LearnCommand, Mode, SlideCommand};
use crate::figure::{Chapter, Reason, Step};
use crate::testing::example;
use egui::{Event, Key, Modifiers, vec2};

impl Window {
    fn exported_svg(&mut self) -> String {
        let study = std::sync::Arc::clone(self.app().editor.study());
        let svg = String::from_utf8(self.app().snapshot(&study).bytes(crate::io::Format::Svg).unwrap().0).unwrap();
        svg.split("</metadata>").nth(1).unwrap().into()
    }
}

#[test]
fn a_thing_is_hidden_renamed_and_restyled_from_its_menu_and_the_file_keeps_that() {
    let (folder, mut window) = (tempfile::tempdir().unwrap(), Window::open(None));
    let usual = window.exported_svg();
    window.right_click(window.place("Label q"));
    window.click("Hide it");
    assert!(!window.says("Label q"));

    let middle = window.app().editor.study().network.edges[2].segments.last().unwrap().point_at(0.6);
    window.right_click(window.window_point(middle.x, middle.y));
    window.click("Rename it…");
    window.0.event(Event::Text(r"$\ell_3$".into()));
    for choice in ["red", "thick", "dotted", "Done"] {
        window.click(choice);
    }
    window.right_click(window.place("Move A"));
    window.click("Rename it…");
    window.0.event(Event::Text(r"$\foo$".into()));
    window.rest();
    assert!(window.says("does not know the command") && window.scene().terminals[0].name == r"$\foo$");
    window.click("Done");
    let changed = window.exported_svg();
    assert!(
        changed.contains(r##"stroke="#c4162a" stroke-width="5.12" stroke-dasharray="1.60"##) && changed.contains(">ℓ<")
    );

    let path = folder.path().join("figure.json");
    window.give_path(Key::S, &path);
    let mut other = Window::open(None);
    other.give_path(Key::O, &path);
    assert!(other.app().editor.document.marks() == window.app().editor.document.marks() && !other.says("Label q"));
    other.find("Show what was hidden");
    assert!(other.says("Label q"));
    while window.app().editor.document.can_undo() {
        window.press(Modifiers::COMMAND, Key::Z);
    }
    assert_eq!(window.exported_svg().matches("<path").count(), usual.matches("<path").count());
    assert!(!window.exported_svg().contains("#c4162a"));
}

#[test]
fn a_note_with_an_arrow_stands_off_its_place() {
    let mut window = Window::open(None);
    let (at, arrowheads) = (window.place("Move C"), window.exported_svg().matches("Z\"").count());
    window.find("Write a note");
    window.click_at(at, 1);
    window.click("Point to its place with an arrow");
    window.fill("Text of the note", "here");
    assert!(window.place("Label note here").distance(at) > 38.0);
    assert_eq!(window.exported_svg().matches("Z\"").count(), arrowheads + 1);
}

#[test]
fn the_export_dialog_remembers_its_choices_and_one_key_exports_again() {
    let folder = tempfile::tempdir().unwrap();
    let (path, mut window) = (folder.path().join("figure.tex"), Window::open(Some(folder.path())));
    // With nothing to repeat, it asks.
    window.command(FileCommand::ExportAgain);
    for choice in ["Paper", "Size: Two columns", "Black and white", "TikZ"] {
        window.click(choice);
    }
    assert!(window.says("It prints 16.5 by") && window.says("shown at that size"));
    window.click_at(window.place("Path"), 1);
    window.press(Modifiers::COMMAND, Key::A);
    window.fill("Path", path.to_str().unwrap());
    window.until(|window| window.app().dialog.is_none());
    let first = std::fs::read_to_string(&path).unwrap();

    window.drag("Move A", [30.0, 0.0]);
    window.press(Modifiers::COMMAND | Modifiers::SHIFT, Key::E);
    window.until(|window| window.app().dialog.is_none());
    let second = std::fs::read_to_string(&path).unwrap();
    assert!(second != first && second.contains("rectangle (468.00,") && !second.contains("dubnet-limacon"));

    window.0.run_steps(20);
    let mut later = Window::open(Some(folder.path()));
    later.press(Modifiers::COMMAND, Key::E);
    assert!(later.says("It prints 16.5 by") && later.says("your document's own fonts"));
}

#[test]
fn slides_are_dragged_into_order_duplicated_and_changed_where_they_are_read() {
    let mut window = Window::open(None);
    for title in ["One", "Two", "Three"] {
        window.add_slide(title);
    }
    window.drag_from(window.place("3. Three"), window.place("1. One") - window.place("3. Three") - vec2(20.0, 0.0));
    assert_eq!(window.titles(), ["Three", "One", "Two"]);
    window.click("Duplicate the slide");
    assert_eq!(window.titles(), ["Three", "Three", "One", "Two"]);

    window.command(Mode::Learn);
    window.command(SlideCommand::Show(Some(1)));
    window.click("Change the caption of slide 2");
    window.0.event(Event::Text(r"Here $\rho^2$".into()));
    window.key(Key::Escape);
    assert!(window.says("Here ρ²") && window.app().editor.document.work().slides[0].caption.is_empty());
    for _ in 0..3 {
        window.press(Modifiers::COMMAND, Key::Z);
    }
    assert_eq!(window.titles(), ["One", "Two", "Three"]);
}

#[test]
fn a_step_and_a_challenge_become_slides_with_their_words() {
    let mut window = Window::open(None);
    for step in [Step::Reason(Reason::Inscribed), Step::Challenge(Chapter::Balance)] {
        window.command(LearnCommand::Explain(step));
        window.command(SlideCommand::Add);
        let (_, slide) = window.app().editor.document.slide().unwrap();
        assert!(
            slide.setup.stage.unwrap().step == step && !slide.title.starts_with("Slide") && slide.caption.len() > 40
        );
        assert_eq!(crate::figure::user_text::fault(&slide.caption), None);
    }
    window.key(Key::Escape);
    window.key(Key::F5);
    assert!(window.says("Not yet"));
    window.click("Give me a hint");
    assert!(window.says("Hint: "));
}

#[test]
fn a_lecture_with_a_slide_from_the_lesson_opens_on_its_slides() {
    let folder = tempfile::tempdir().unwrap();
    let (path, mut window) = (folder.path().join("week.json"), Window::showing(example("odd")));
    window.command(LearnCommand::Chapter(Chapter::Problem));
    window.click("Go to step 6");
    assert!(window.says("The problem, 6 of 6"));
    window.command(SlideCommand::Add);
    window.0.state_mut().write(path.clone(), &mut None).unwrap();

    let mut later = Window::open(None);
    later.0.state_mut().open(&path);
    later.rest();
    assert!(later.says("The slides in this file"));
    later.key(Key::F5);
    assert!(later.says("Slide 1 of 1"));
}

#[test]
fn an_exercise_s_answer_can_be_hidden_again() {
    let mut window = Window::open(None);
    window.add_slide("Guess");
    window.click("An exercise");
    window.click("Show the answer");
    assert!(!window.app().hides_answer());
    window.click("Hide the answer");
    assert!(window.app().hides_answer());
}

#[test]
fn a_suggested_name_for_an_export_follows_the_document_and_a_chosen_one_stays() {
    for (exported, suggested) in [("Three terminals-network.svg", "week1-network.svg"), ("mine.svg", "mine.svg")] {
        let folder = tempfile::tempdir().unwrap();
        let mut window = Window::open(None);
        window.give_path(Key::E, &folder.path().join(exported));
        window.until(|window| window.app().dialog.is_none());
        window.give_path(Key::S, &folder.path().join("week1.json"));
        window.press(Modifiers::COMMAND, Key::E);
        assert_eq!(window.control("Path").value().as_deref(), folder.path().join(suggested).to_str());
    }
}
