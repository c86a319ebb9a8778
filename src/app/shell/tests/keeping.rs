//! Whatever a person makes is in the document: it can be undone, counts as unsaved, and outlives a crash.

use super::Window;
use crate::app::commands::{EditCommand, LearnCommand, MineCommand, WindowCommand};
use crate::app::document::Work;
use crate::figure::{Anchor, Chapter};
use crate::platform::{Abilities, Arrival};
use crate::testing::{example, json_of};
use egui::{Key, Modifiers, vec2};
use std::fs;

impl Window {
    pub(super) fn work(&self) -> Work {
        self.app().editor.document.work().clone()
    }

    fn is_unsaved(&self) -> bool {
        self.app().editor.document.has_unsaved_work()
    }

    pub(super) fn after_crash(mut self, folder: &std::path::Path) -> Self {
        self.wait();
        drop(self);
        let mut window = Self::open(Some(folder));
        window.click("Restore it");
        window
    }

    fn anchors(&self) -> Vec<Anchor> {
        let marks = self.app().editor.document.marks();
        marks.notes.iter().map(|note| note.anchor.clone()).chain(marks.measurements.concat()).collect()
    }
}

#[test]
fn a_measurement_a_dragged_label_and_a_note_are_work_on_every_kind_of_page() {
    type Act = fn(&mut Window);
    let pages: [Act; 3] =
        [|_| {}, |window| window.add_slide("One"), |window| window.command(LearnCommand::Chapter(Chapter::NotFull))];
    let acts: [Act; 3] = [
        |window| window.measure("A distance", &["A", "B"]),
        |window| window.drag("Label #t0", [0.0, 50.0]),
        |window| window.write_note(window.place("Move C"), "here"),
    ];
    for (page, act) in pages.into_iter().flat_map(|page| acts.map(|act| (page, act))) {
        let folder = tempfile::tempdir().unwrap();
        let mut window = Window::open(Some(folder.path()));
        page(&mut window);
        window.0.run_steps(14);
        let before = window.work();
        act(&mut window);
        let after = window.work();
        assert!(after != before && window.is_unsaved());
        for (command, work) in [(EditCommand::Undo, &before), (EditCommand::Redo, &after)] {
            window.command(command);
            assert_eq!(window.work(), *work);
        }
        assert_eq!(window.after_crash(folder.path()).work(), after);
    }
}

#[test]
fn a_borrowed_example_keeps_its_changes_and_costs_no_redo() {
    let mut window = Window::open(None);
    window.drag("Move A", [20.0, 0.0]);
    let moved = window.scene();
    window.command(EditCommand::Undo);
    window.command(LearnCommand::Chapter(Chapter::Space));
    window.command(LearnCommand::Leave);
    window.command(EditCommand::Redo);
    assert_eq!(window.scene(), moved);

    window.command(LearnCommand::Chapter(Chapter::Space));
    window.0.run_steps(14);
    window.drag("Move B", [9.0, 0.0]);
    let changed = window.scene();
    window.command(LearnCommand::Leave);
    assert!(window.scene() == moved && changed != example("slopes"));
    window.command(EditCommand::Undo);
    assert!(window.scene() == example("slopes") && window.app().learn.player.step.is_some());
    window.command(EditCommand::Redo);
    window.command(LearnCommand::Leave);
    window.command(LearnCommand::Chapter(Chapter::Space));
    assert_eq!(window.scene(), changed);
    window.click("Reset the example");
    assert!(window.scene() == example("slopes") && window.work().examples.is_empty());
}

#[test]
fn a_drag_in_a_presentation_is_a_trial_that_can_be_undone_or_kept() {
    for mut window in [Window::open(None), Window::presenting_lecture()] {
        if !window.app().window.is_presenting {
            window.command(WindowCommand::Present);
        }
        let start = window.scene();
        window.drag("Move A", [20.0, 0.0]);
        let tried = window.scene();
        window.command(EditCommand::Undo);
        assert!(window.scene() == start && tried != start);
        window.command(EditCommand::Redo);
        window.command(WindowCommand::Present);
        assert!(window.scene() == start && !window.is_unsaved());
        window.click("Keep the changes");
        assert!(window.scene() == tried && window.is_unsaved());
    }
}

#[test]
fn in_a_live_page_a_student_s_drag_stays_a_trial_but_a_note_is_kept() {
    let json = include_str!("../../../../assets/examples/lecture.json").into();
    let mut window = Window::receiving(Arrival::Lecture { title: "week 3".into(), json });
    window.command(WindowCommand::Present);
    window.drag("Move A", [20.0, 0.0]);
    assert!(!window.is_unsaved() && window.says("are a trial"));
    window.write_note(window.place("Move A"), "why?");
    assert!(window.is_unsaved() && window.work().slides[0].scene == window.scene());
}

#[test]
fn marks_follow_their_terminals_through_deleting_reordering_and_pasting() {
    let named = |index: usize| Anchor::Named(format!("#t{index}"));
    let mut window = Window::showing(example("square"));
    window.until(|window| !window.app().editor.study().is_provisional);
    let (start, junction) = (window.scene(), window.named_point("J1"));
    for name in ["Move A", "Move B", "Show the construction of J1"] {
        window.write_note(window.place(name), name);
    }
    window.measure("A distance", &["C", "D"]);
    window.drag("Label #t3", [40.0, 0.0]);
    window.key(Key::Num1);
    window.key(Key::Delete);
    let [gone, junction] = [start.terminals[0].position, junction].map(Anchor::Free);
    assert_eq!(window.anchors(), [gone.clone(), named(0), junction.clone(), named(1), named(2)]);
    assert_eq!(window.app().editor.document.marks().labels.dragged()[0].1, "#t2");

    window.key(Key::Num3);
    window.command(MineCommand::MakePortal);
    assert_eq!(window.anchors(), [gone.clone(), named(1), junction.clone(), named(2), named(0)]);
    window.0.event(egui::Event::Paste("name,x,y,heading\nB,0,0,0\nC,90,0,0\nD,0,90,0\n".into()));
    window.rest();
    window.click("Use these terminals");
    assert_eq!(window.anchors(), [gone, named(0), junction, named(1), named(2)]);
}

#[test]
fn an_imported_table_is_unsaved_and_nothing_is_written_over_it_or_its_wireframe() {
    let folder = tempfile::tempdir().unwrap();
    let [table, lode] = ["levels.csv", "lode.dxf"].map(|name| folder.path().join(name));
    fs::write(&table, "x,y,heading\n0,0,0\n300,0,180\n").unwrap();
    fs::write(&lode, "0\nSECTION\n2\nENTITIES\n0\n3DFACE\n11\n9\n22\n9\n0\nENDSEC\n0\nEOF\n").unwrap();
    let mut window = Window::open(Some(folder.path()));
    window.give_path(Key::O, &table);
    window.click("Use these terminals");
    assert!(window.is_unsaved());
    window.give_path(Key::O, &lode);
    window.until(|window| window.says("Added lode"));
    let mut window = window.after_crash(folder.path());
    for path in [table, lode] {
        window.give_path(Key::E, &path);
        assert!(window.says("this is a file that was read"), "{path:?}");
        window.key(Key::Escape);
    }
}

#[test]
fn a_wireframe_that_is_added_twice_gets_a_warning() {
    let folder = tempfile::tempdir().unwrap();
    let lode = folder.path().join("lode.obj");
    fs::write(&lode, "v 0 0 0\nv 9 0 0\nv 0 9 -9\nf 1 2 3\n").unwrap();
    let mut window = Window::open(Some(folder.path()));
    window.give_path(Key::O, &lode);
    window.until(|window| window.says("Added lode"));
    assert!(!window.says("the same shape already"));
    window.give_path(Key::O, &lode);
    window.until(|window| window.says("the same shape already"));
    assert_eq!(window.app().editor.scene().obstacles.len(), 2);
}

#[test]
fn a_wireframe_s_layers_and_its_height_are_asked_for_when_in_doubt() {
    let folder = tempfile::tempdir().unwrap();
    let face = |layer: &str| {
        format!("0\n3DFACE\n8\n{layer}\n20\n50\n30\n-2000\n11\n9\n21\n50\n31\n-2000\n22\n60\n32\n-2000\n")
    };
    let path = folder.path().join("lode.dxf");
    fs::write(&path, format!("0\nSECTION\n2\nENTITIES\n{}{}0\nENDSEC\n0\nEOF\n", face("Ore"), face("Old"))).unwrap();
    let mut window = Window::showing(crate::Scene::new(25.0, vec![crate::Terminal::new(0.0, 1950.0, 0.0)]));
    window.give_path(Key::O, &path);
    window.until(|window| window.says("its y axis may be the one that points up"));
    window.click("Old (1 face)");
    window.click("Add it");
    window.until(|window| window.says("Added lode as ore, with 1 triangle"));
    assert_eq!(window.scene().obstacles[0].mesh.bounds[1].to_array(), [9.0, 2000.0, 60.0]);
}

#[test]
fn a_download_counts_as_saved_only_when_the_user_has_seen_it() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::able(Abilities { is_desktop: false, ..Abilities::default() });
    window.drag("Move A", [20.0, 0.0]);
    window.give_path(Key::S, &folder.path().join("scene.json"));
    window.click("It is not");
    assert!(window.is_unsaved());
    window.press(Modifiers::COMMAND, Key::S);
    window.key(Key::F5);
    assert!(!window.says("It is there"), "the question waits until the presentation is over");
    window.key(Key::F5);
    window.click("It is there");
    assert!(!window.is_unsaved());
}

#[test]
fn a_copy_of_format_2_comes_back_with_the_changes_to_its_slide() {
    let folder = tempfile::tempdir().unwrap();
    let (lecture, changed) = (include_str!("../../../../assets/examples/lecture.json"), json_of(&example("odd")));
    let copy = format!(
        r#"{{"title": "a", "path": null, "seen": 7, "scene": {lecture}, "slide": 2, "slide_page": {changed}}}"#
    );
    fs::create_dir(folder.path().join("unsaved")).unwrap();
    fs::write(folder.path().join("unsaved/1-1.json"), copy).unwrap();
    let mut window = Window::open(Some(folder.path()));
    window.click("Restore it");
    assert!(window.scene() == example("odd") && window.work().slides[2].scene == example("odd"));
}

#[test]
fn a_height_s_handle_is_never_under_the_arrow_s() {
    let mut window = Window::showing(example("gentle"));
    for heading in (0..360).step_by(20) {
        window.0.state_mut().editor.edit(|scene| scene.terminals[0].heading_deg = heading.into());
        window.rest();
        let before = window.scene().terminals[0].clone();
        assert!(
            !window.control("Raise or lower A").rect().shrink(0.5).intersects(window.control("Turn A").rect()),
            "{heading}"
        );
        window.drag_from(window.place("Raise or lower A"), vec2(0.0, -6.0));
        let after = window.scene().terminals[0].clone();
        assert!(after.heading_deg == before.heading_deg && after.position.z > before.position.z, "{heading}");
        window.command(EditCommand::Undo);
    }
}
