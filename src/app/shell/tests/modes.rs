//! The three modes, and what they share: tools, menus on objects, the finder and the gallery.

use super::Window;
use crate::app::commands::{Command, FileCommand, KEYS, Mode, SlideCommand, Tool};
use crate::app::settings::Settings;
use crate::figure::{Layer, View};
use crate::testing::example;
use egui::{Event, Key, Modifiers, PointerButton, Pos2, TouchDeviceId, TouchId, TouchPhase, vec2};

impl Window {
    fn finger(&mut self, pos: Pos2, pressed: bool) {
        let phase = if pressed { TouchPhase::Start } else { TouchPhase::End };
        self.0.input_mut().events.extend([
            Event::PointerMoved(pos),
            Event::Touch { device_id: TouchDeviceId(0), id: TouchId(0), phase, pos, force: None },
            Event::PointerButton { pos, button: PointerButton::Primary, pressed, modifiers: Modifiers::NONE },
        ]);
        self.rest();
    }
}

#[test]
fn the_first_screen_says_what_it_is_for_and_keeps_the_rest_folded() {
    let mut window = Window::new(Settings::default(), None);
    for shown in ["Join three places", "Length 451.739", "Auxiliary circle", "Melzak circle", "Limaçon"] {
        assert!(window.says(shown), "{shown}");
    }
    for folded in ["x of terminal", "Simpson", "gradient limit", "Next step", "tandoff", "decline"] {
        assert!(!window.says(folded), "{folded}");
    }
    window.click("Start the lesson");
    assert!(window.says("The problem, 1 of 6") && !window.says("x of terminal") && !window.says("Best full"));
    window.click("Explore");
    assert!(!window.says("Join three places"));
}

#[test]
fn a_file_opens_in_the_mode_that_suits_it() {
    let mut window = Window::open(None);
    for (name, mode) in
        [("decline", Mode::Mine), ("odd", Mode::Explore), ("lecture", Mode::Learn), ("steep", Mode::Explore)]
    {
        window.give_path(Key::O, format!("assets/examples/{name}.json").as_ref());
        assert_eq!(window.app().mode, mode, "{name}");
    }
}

#[test]
fn switching_modes_loses_nothing() {
    let mut window = Window::open(None);
    window.drag("Move A", [20.0, 0.0]);
    window.choose("Map", "Cost map");
    window.key(Key::Plus);
    let (work, setup) = (window.work(), window.app().setup());
    for mode in ["Mine", "Learn", "Explore"] {
        window.click(mode);
    }
    assert_eq!(window.app().setup(), setup);
    window.choose("Learn", "In space");
    window.key(Key::ArrowRight);
    window.click("Explore");
    assert!(window.work() == work && window.scene() == work.page.scene && window.app().setup().map == setup.map);
    window.click("Learn");
    assert!(window.says("In space, 2 of") && window.scene() == example("slopes"));
}

#[test]
fn left_and_right_step_the_lesson_and_the_slides_even_after_a_drag() {
    let mut window = Window::open(None);
    window.chapter("The construction");
    window.drag("Move A", [9.0, 0.0]);
    let dragged = window.scene();
    for key in [Key::ArrowRight, Key::ArrowRight, Key::ArrowLeft] {
        window.key(key);
    }
    assert!(window.says("The construction, 2 of 13") && window.scene() == dragged);

    let mut reader = Window::open(None);
    reader.find("example lecture");
    reader.command(SlideCommand::Show(Some(2)));
    reader.key(Key::ArrowRight);
    reader.key(Key::Plus);
    assert!(reader.says("Slide 4 of 13") && !reader.app().editor.document.has_unsaved_work());
}

#[test]
fn right_goes_on_from_the_contents_and_left_moves_nothing() {
    let mut window = Window::open(None);
    window.click("Learn");
    window.key(Key::ArrowLeft);
    assert!(window.says("Start the lesson") && window.app().setup().window.is_none());
    window.key(Key::ArrowRight);
    assert!(window.says("The problem, 1 of"));

    window.give_path(Key::O, "assets/examples/lecture.json".as_ref());
    window.key(Key::ArrowRight);
    assert!(window.says("Slide 1 of 13"));
}

#[test]
fn one_tool_is_in_use_at_a_time_with_its_hint_until_escape() {
    let mut window = Window::open(None);
    let terminal = window.place("Move A");
    window.click("Measure a distance");
    window.click_at(terminal, 1);
    assert!(window.says("Click the second point"));
    window.click("Write a note");
    assert!(window.says("Click where the note goes") && !window.says("second point"));
    window.key(Key::Escape);
    assert!(window.app().canvas.tool() == Tool::Select && !window.app().editor.document.can_undo());
}

#[test]
fn a_right_click_offers_what_can_be_done_to_that_object() {
    let mut window = Window::showing(example("even"));
    let circle = window.app().editor.study().construction().unwrap().pair.unwrap().melzak;
    window.right_click(window.window_point(circle.centre.x + circle.radius.abs(), circle.centre.y));
    assert!(window.says("Explain it in the lesson") && !window.says("Reverse its direction"));
    window.click("Switch off: Melzak circle");
    assert!(!window.app().overlays.shows(Layer::Melzak) && !window.says("Explain it"));

    let before = window.scene();
    window.right_click(window.place("Move B"));
    window.click("Reverse its direction");
    assert_eq!((window.scene().terminals[1].heading_deg - before.terminals[1].heading_deg).abs(), 180.0);
    window.right_click(window.place("Move C"));
    window.click("Write a note here…");
    window.fill("Text of the note", "gate");
    window.right_click(window.place("Label note gate"));
    window.click("Delete note 1");
    assert!(window.label("gate").is_none());
    window.right_click(window.control("Canvas").rect().left_center() + vec2(20.0, 0.0));
    window.click("Add a terminal here");
    assert_eq!(window.scene().terminals.len(), 4);
}

#[test]
fn a_long_press_opens_the_same_menu_and_moves_nothing() {
    for (handle, offer) in [("Move B", "Reverse its direction"), ("Canvas", "Add a terminal here")] {
        let mut window = Window::open(None);
        let at = window.place(handle) + if handle == "Canvas" { vec2(-440.0, 0.0) } else { vec2(0.0, 0.0) };
        window.finger(at, true);
        assert!(!window.says(offer));
        window.0.run_steps(10);
        window.finger(at, false);
        assert!(window.says(offer) && !window.app().editor.document.can_undo(), "{handle}");
    }
}

#[test]
fn the_finder_has_every_command_that_has_a_key_and_does_what_is_chosen() {
    let findable = Vec::from_iter(Command::findable());
    assert!(KEYS.iter().all(|(command, ..)| findable.contains(command)));
    let mut window = Window::open(None);
    window.find("limacon");
    assert!(!window.app().overlays.shows(Layer::Limacon) && window.app().dialog.is_none());
    window.press(Modifiers::COMMAND, Key::K);
    window.0.event(Event::Text("look the".into()));
    window.rest();
    for key in [Key::ArrowDown, Key::ArrowDown, Key::Enter] {
        window.key(key);
    }
    let camera = window.app().canvas.camera();
    assert_eq!((camera.view, camera.yaw, camera.pitch), (View::Space, 0.0, 0.0));
    window.find("no such thing");
    assert!(window.says("No command has those words"));
}

#[test]
fn every_command_can_be_given_in_every_mode_to_any_scene() {
    let empty = crate::Scene::new(25.0, Vec::new());
    let mut small_mine = example("decline");
    small_mine.terminals.truncate(2);
    for (scene, mode) in [empty, example("steep"), small_mine]
        .into_iter()
        .flat_map(|scene| [Mode::Explore, Mode::Learn, Mode::Mine].map(|mode| (scene.clone(), mode)))
    {
        let mut window = Window::showing(scene);
        for command in Command::findable().filter(|command| !matches!(command, Command::File(_))) {
            window.command(mode);
            window.command(command);
            window.0.state_mut().dialog = None;
            assert!(crate::solve::check(&window.scene()).is_ok(), "{command:?}");
        }
    }
}

#[test]
fn a_field_takes_a_sum_and_a_rule_shows_its_unit() {
    let mut window = Window::open(None);
    window.fill("turning radius", "100/7");
    assert_eq!(window.scene().turning_radius, 100.0 / 7.0);
    window.find("design a decline");
    window.fill("crosscut, most", "3*30");
    assert!(window.scene().decline.crosscut[1] == 90.0 && window.says("per t·km") && window.says("degrees"));
    window.click("feet");
    assert!(window.says("per ft") && window.scene().decline.crosscut[1] == 90.0);
}

#[test]
fn the_camera_glides_to_its_place_unless_less_motion_is_asked_for() {
    let mut window = Window::new(Settings::default(), None);
    window.0.run_steps(14);
    let fitted = window.app().canvas.camera().scale;
    for has_less_motion in [false, true] {
        window.key(Key::Plus);
        window.key(Key::F);
        let on_the_way = window.app().canvas.camera().scale;
        assert_eq!(fitted < on_the_way && on_the_way < 1.25 * fitted, !has_less_motion);
        window.0.run_steps(14);
        assert_eq!(window.app().canvas.camera().scale, fitted);
        window.choose("View", "Less motion");
    }
}

#[test]
fn no_mode_asks_for_frames_while_it_is_idle() {
    let mut window = Window::new(Settings::default(), None);
    window.until(|window| window.says("RRR, even"));
    let mut small_mine = example("decline");
    small_mine.terminals.truncate(3);
    let commands: [Command; 5] = [
        Mode::Learn.into(),
        Mode::Mine.into(),
        Mode::Explore.into(),
        FileCommand::Export.into(),
        Tool::Distance.into(),
    ];
    for command in commands {
        window.0.state_mut().dialog = None;
        window.command(command);
        window.0.run_steps(20);
        assert!(window.0.run_ok().is_some(), "{command:?}");
    }
    let mut mine = Window::showing(small_mine);
    mine.until(|window| window.says("Drivable"));
    mine.0.run_steps(20);
    assert!(mine.0.run_ok().is_some());
}

#[test]
fn a_slide_that_is_added_from_the_finder_takes_what_is_typed_next() {
    let mut window = Window::open(None);
    window.find("add this as a slide");
    window.0.event(Event::Text("Hello".into()));
    window.key(Key::A);
    assert!(window.work().slides[0].title == "Hello" && window.scene().terminals.len() == 3);
}
