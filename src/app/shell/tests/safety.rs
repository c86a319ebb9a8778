//! No edit is lost: not to a key that sticks, a closed window or another window.

use super::Window;
use crate::app::settings::{Settings, ThemeChoice};
use crate::io::Problem;
use crate::testing::{example, scene_in};
use egui::{Event, Key, Modifiers, PointerButton, ViewportCommand, ViewportEvent, ViewportId, vec2};
use egui_kittest::kittest::Queryable;
use std::fs;

impl Window {
    fn key_event(&mut self, key: Key, pressed: bool) {
        self.0.event(Event::Key { key, physical_key: None, pressed, repeat: false, modifiers: Modifiers::NONE });
        self.0.step();
    }

    fn close(&mut self) {
        self.0.input_mut().viewports.entry(ViewportId::ROOT).or_default().events.push(ViewportEvent::Close);
        self.rest();
    }

    /// Long enough for the settings and the recovery copy to be written.
    pub(super) fn wait(&mut self) {
        self.0.run_steps(15);
        self.app().recovery.write_now();
    }
}

fn recovered(folder: &std::path::Path) -> crate::Scene {
    let files = fs::read_dir(folder.join("unsaved")).unwrap().map(|entry| entry.unwrap().path());
    let copies: Vec<_> = files.filter(|path| path.extension().unwrap() == "json").collect();
    scene_in(&fs::read(&copies[0]).unwrap())
}

#[test]
fn a_key_that_never_comes_up_stops_neither_undo_steps_nor_recovery() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::open(Some(folder.path()));
    window.key_event(Key::Colon, true);
    window.key_event(Key::Semicolon, false);
    window.key_event(Key::Pipe, true);
    let mut history = vec![window.scene()];
    for name in ["Move A", "Move B"] {
        window.drag(name, [20.0, 0.0]);
        history.push(window.scene());
    }
    for _ in 0..2 {
        window.key_event(Key::OpenCurlyBracket, true);
        window.key_event(Key::OpenBracket, false);
        history.push(window.scene());
    }
    window.wait();
    assert_eq!(recovered(folder.path()), history.pop().unwrap());
    while let Some(earlier) = history.pop() {
        window.press(Modifiers::COMMAND, Key::Z);
        assert_eq!(window.scene(), earlier);
    }
}

#[test]
fn a_held_key_is_one_undo_step_and_a_drag_that_never_ends_is_still_copied() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::open(Some(folder.path()));
    let start = window.scene();
    window.key(Key::Num1);
    (0..5).for_each(|_| window.key_event(Key::ArrowUp, true));
    window.key_event(Key::ArrowUp, false);
    window.press(Modifiers::COMMAND, Key::Z);
    assert_eq!(window.scene(), start);
    let from = window.place("Move A");
    window.press_at(from);
    window.0.hover_at(from + vec2(30.0, 0.0));
    window.0.run_steps(70);
    window.app().recovery.write_now();
    assert!(window.scene() != start && recovered(folder.path()) == window.scene());
}

#[test]
fn a_terminal_lands_where_the_button_was_released() {
    let mut window = Window::open(None);
    let from = window.place("Move A");
    let button = |by: f32, pressed| Event::PointerButton {
        pos: from + vec2(by, 0.0),
        button: PointerButton::Primary,
        pressed,
        modifiers: Modifiers::NONE,
    };
    let moved = |by: f32| Event::PointerMoved(from + vec2(by, 0.0));
    window.0.hover_at(from);
    window.rest();
    window.0.input_mut().events.extend([button(0.0, true), moved(40.0), button(40.0, false), moved(150.0)]);
    window.0.run_steps(5);
    assert!(window.place("Move A").distance(from + vec2(40.0, 0.0)) < 1.0);
}

#[test]
fn closing_enters_a_value_that_was_being_typed_and_then_asks() {
    let mut window = Window::open(None);
    window.0.get_by_role_and_label(egui::Role::TextInput, "lead").focus();
    window.rest();
    window.0.event(Event::Text("4".into()));
    window.rest();
    window.close();
    assert!(window.says("Save the changes") && window.scene().lead == 4.0 && !window.app().window.is_quitting);
}

#[test]
fn closing_a_minimised_window_brings_it_back_to_ask() {
    let mut window = Window::open(None);
    window.drag("Move A", [20.0, 0.0]);
    let mut input = egui::RawInput::default();
    let viewport = input.viewports.entry(ViewportId::ROOT).or_default();
    (viewport.minimized, viewport.events) = (Some(true), vec![ViewportEvent::Close]);
    let ctx = window.0.ctx.clone();
    let output = ctx.run_logic(&input, |ctx| window.0.state_mut().guard_closing(ctx));
    let commands = &output.viewport_commands[&ViewportId::ROOT];
    assert!(commands.contains(&ViewportCommand::CancelClose) && commands.contains(&ViewportCommand::Minimized(false)));
    window.rest();
    assert!(window.says("Save the changes"));
}

#[test]
fn save_asks_before_it_replaces_what_something_else_wrote() {
    let folder = tempfile::tempdir().unwrap();
    let (path, mut window) = (folder.path().join("shared.json"), Window::open(Some(folder.path())));
    let saved = || scene_in(&fs::read(&path).unwrap());
    window.give_path(Key::S, &path);
    window.drag("Move A", [20.0, 0.0]);
    fs::write(&path, crate::testing::json_of(&example("even"))).unwrap();
    window.press(Modifiers::COMMAND, Key::S);
    window.click("Cancel");
    window.wait();
    drop(window);

    let mut window = Window::open(Some(folder.path()));
    window.click("Restore it");
    window.press(Modifiers::COMMAND, Key::S);
    assert!(window.says("Another window or program") && saved() == example("even"));
    window.click("Replace it");
    window.drag("Move A", [20.0, 0.0]);
    window.press(Modifiers::COMMAND, Key::S);
    assert_eq!(saved(), window.scene());
}

#[test]
fn two_windows_keep_each_other_s_recent_files_and_settings() {
    let folder = tempfile::tempdir().unwrap();
    let [mut first, mut second] = [(); 2].map(|()| Window::open(Some(folder.path())));
    let paths = ["c.json", "b.json", "a.json"].map(|name| folder.path().join(name));
    first.click("View");
    first.click("Dark theme");
    for (is_first, path) in [true, false, true].into_iter().zip(paths.iter().rev()) {
        let window = if is_first { &mut first } else { &mut second };
        window.press(Modifiers::COMMAND, Key::N);
        window.give_path(Key::S, path);
        window.wait();
    }
    second.click("heading");
    second.wait();
    let stored = Settings::load(folder.path());
    assert_eq!((stored.recent, stored.theme, stored.uses_bearings), (paths.into(), ThemeChoice::Dark, true));
}

#[test]
fn the_picture_is_said_to_be_copied_only_if_the_clipboard_took_it() {
    let mut window = Window::open(None);
    let width = window.control("Canvas").rect().width() as u32;
    window.0.state_mut().system.copy_image = Box::new(|_, _| Err(Problem("it is busy".into())));
    window.0.event(Event::Copy);
    window.rest();
    assert!(window.says("not copied: it is busy") && !window.says("Copied"));
    let (sender, taken) = std::sync::mpsc::channel();
    window.0.state_mut().system.copy_image = Box::new(move |size, _| sender.send(size).map_err(|_| unreachable!()));
    window.0.event(Event::Copy);
    window.rest();
    assert!(window.says("Copied the picture") && taken.try_recv().unwrap()[0] == 2 * width);
}
