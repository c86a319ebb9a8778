use super::Window;
use crate::app::settings::{Settings, ThemeChoice};
use crate::figure::Layer;
use crate::testing::{example, scene_in};
use egui::{Event, Key, Modifiers};
use std::fs;
use std::path::Path;

impl Window {
    pub(super) fn give_path(&mut self, shortcut: Key, path: &Path) {
        self.press(Modifiers::COMMAND, shortcut);
        self.fill("Path", path.to_str().unwrap());
    }
}

#[test]
fn save_asks_for_a_path_once_and_open_brings_the_scene_back() {
    let (folder, mut window) = (tempfile::tempdir().unwrap(), Window::open(None));
    let path = folder.path().join("mine.json");
    window.give_path(Key::S, &folder.path().join("mine"));
    window.drag("Move A", [20.0, 0.0]);
    assert_eq!(window.app().window.title, "mine.json * - dubnet");
    window.press(Modifiers::COMMAND, Key::S);
    let saved = window.scene();
    assert_eq!(scene_in(&fs::read(&path).unwrap()), saved);
    window.press(Modifiers::COMMAND, Key::N);
    assert!(window.scene().terminals.is_empty());
    window.give_path(Key::O, &path);
    assert_eq!(window.scene(), saved);
}

#[test]
fn a_recent_file_opens_in_the_next_run_or_says_that_it_has_gone() {
    let folder = tempfile::tempdir().unwrap();
    let (path, mut first) = (folder.path().join("kept.json"), Window::open(Some(folder.path())));
    first.drag("Move A", [20.0, 0.0]);
    first.give_path(Key::S, &path);
    first.0.run_steps(12);
    let saved = first.scene();
    drop(first);

    let mut second = Window::open(Some(folder.path()));
    let open_recent = |window: &mut Window| {
        window.click("File");
        window.click_words("Open recent");
        window.click("kept.json");
    };
    open_recent(&mut second);
    assert_eq!(second.scene(), saved);
    fs::remove_file(&path).unwrap();
    open_recent(&mut second);
    assert!(second.says("Could not open") && second.scene() == saved);
}

#[test]
fn unsaved_work_is_asked_about_before_it_is_replaced_or_closed() {
    let mut window = Window::open(None);
    window.drag("Move A", [20.0, 0.0]);
    let edited = window.scene();
    window.0.input_mut().viewports.entry(egui::ViewportId::ROOT).or_default().events.push(egui::ViewportEvent::Close);
    window.rest();
    window.click("Cancel");
    assert!(window.scene() == edited && !window.app().window.is_quitting);
    window.choose("Examples", "Odd pair");
    assert_eq!(window.scene(), edited);
    window.click("Don't save");
    assert_eq!(window.scene(), example("odd"));
}

#[test]
fn a_bad_file_or_a_vanished_folder_gets_a_message_and_the_scene_stays() {
    let (folder, mut window) = (tempfile::tempdir().unwrap(), Window::open(None));
    let path = folder.path().join("bad.json");
    fs::write(&path, r#"{"turning_radius": -1, "terminals": []}"#).unwrap();
    window.give_path(Key::O, &path);
    assert!(window.says("bad.json: turning_radius"));
    window.key(Key::Escape);
    assert_eq!(window.scene(), example("three-terminals"));
    window.give_path(Key::S, &path);
    assert!(window.says("exists") && fs::read_to_string(&path).unwrap().contains("-1"));
    window.key(Key::Enter);
    window.drag("Move A", [20.0, 0.0]);
    drop(folder);
    window.press(Modifiers::COMMAND, Key::S);
    assert!(window.says("Could not save") && window.app().editor.document.has_unsaved_work());
}

#[derive(Debug)]
struct Dropped(&'static Path);

impl egui::DroppedFile for Dropped {
    fn path(&self) -> &Path {
        self.0
    }

    fn bytes(&self) -> Result<Vec<u8>, String> {
        fs::read(self.0).map_err(|error| error.to_string())
    }
}

#[test]
fn a_dropped_table_is_shown_before_it_replaces_the_scene_and_is_never_saved_over() {
    let mut window = Window::open(None);
    window.0.input_mut().dropped_files.push(std::sync::Arc::new(Dropped(Path::new("tests/data/levels.csv"))));
    window.rest();
    assert!(window.says("3 terminals were read") && window.scene() == example("three-terminals"));
    window.click("Use these terminals");
    assert_eq!(window.scene().terminals[0].name, "Entrée");
    assert_eq!(window.app().editor.document.file.path, None);
}

#[test]
fn pasted_rows_with_no_header_are_asked_about_and_can_be_undone() {
    let mut window = Window::open(None);
    window.control("name of terminal 1").focus();
    window.rest();
    window.0.event(Event::Paste("10\t20\t90\n300\t40\t270\n".into()));
    window.rest();
    assert!(window.says("No row is a header"));
    for (column, role) in [("Column A", "x"), ("Column B", "y"), ("Column C", "bearing")] {
        window.click(column);
        window.click(role);
    }
    window.click("Use these terminals");
    assert_eq!(
        window.scene().terminals,
        [crate::Terminal::new(10.0, 20.0, 0.0), crate::Terminal::new(300.0, 40.0, 180.0)]
    );
    window.press(Modifiers::COMMAND, Key::Z);
    assert_eq!(window.scene(), example("three-terminals"));
}

#[test]
fn an_export_is_confirmed_with_its_path_and_opens_again() {
    let (folder, mut window) = (tempfile::tempdir().unwrap(), Window::showing(example("mine")));
    let path = folder.path().join("figure.png");
    window.give_path(Key::E, &path);
    window.until(|window| window.says(&format!("Exported {}", path.display())));
    assert_eq!(scene_in(&fs::read(&path).unwrap()), window.scene());
    window.press(Modifiers::COMMAND, Key::E);
    window.click("CAD");
    window.fill("Path", folder.path().join("level 1.5").to_str().unwrap());
    window.until(|window| window.says("level 1.5.dxf") && window.says("Exported"));
    window.give_path(Key::E, &folder.path().join("gone/figure.svg"));
    window.until(|window| window.says("does not exist"));
}

#[test]
fn after_a_crash_the_unsaved_scene_and_the_settings_come_back() {
    let folder = tempfile::tempdir().unwrap();
    let mut first = Window::open(Some(folder.path()));
    first.drag("Move A", [20.0, 0.0]);
    first.choose("More of the construction…", "Simpson line");
    first.click("View");
    first.click("Dark theme");
    first.0.run_steps(12);
    let unsaved = first.scene();
    assert!(!Window::open(Some(folder.path())).says("Restore it"), "a running app's copy is its own");
    drop(first);

    let mut second = Window::open(Some(folder.path()));
    let settings = &second.app().settings;
    assert!(settings.theme == ThemeChoice::Dark && settings.overlays.shows(Layer::Simpson));
    second.click("Restore it");
    assert_eq!(second.scene(), unsaved);
    second.press(Modifiers::COMMAND, Key::Q);
    second.click("Don't save");
    drop(second);
    assert!(!Window::open(Some(folder.path())).says("Restore it"));
}

#[test]
fn damaged_settings_give_the_defaults() {
    let folder = tempfile::tempdir().unwrap();
    for damage in ["", "\0\0", "{\"window\": [1e30, -4]}", "{\"theme\": 7}", "[[[["] {
        fs::write(folder.path().join("settings.json"), damage).unwrap();
        assert_eq!(Settings::load(folder.path()), Settings::default());
    }
}
