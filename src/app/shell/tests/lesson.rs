//! The lesson's handles, and the tools on the canvas.

use super::Window;
use crate::app::commands::LearnCommand;
use crate::figure::{Build, Chapter, Layer, Lit, Object, Reason, Step, View, draw};
use crate::testing::example;
use egui::{Key, Modifiers, vec2};

impl Window {
    /// Goes to a step, and waits for the camera.
    pub(super) fn at_step(&mut self, step: Step) {
        self.0.state_mut().learn.player.jump(step);
        self.0.run_steps(14);
    }

    pub(super) fn measure(&mut self, tool: &str, points: &[&str]) {
        self.find(tool);
        for name in points {
            let at = self.named_point(name);
            self.click_at(self.window_point(at.x, at.y) + vec2(4.0, -3.0), 1);
        }
    }

    fn figure(&self) -> crate::figure::Figure {
        let mut snapshot = self.app().snapshot(self.app().editor.study());
        // An export shows a step's end.
        snapshot.display.stage = self.app().learn.player.stage();
        draw(snapshot.study, &snapshot.display)
    }

    pub(super) fn label(&self, start: &str) -> Option<String> {
        self.figure().labels().map(|(label, _)| label.text.to_string()).find(|text| text.starts_with(start))
    }

    pub(super) fn named_point(&self, name: &str) -> glam::DVec3 {
        self.figure().named_points().find(|label| label.text.to_string() == name).unwrap().at
    }
}

#[test]
fn every_chapter_opens_from_the_first_screen_and_leaving_brings_the_scene_back() {
    for chapter in Chapter::ALL {
        let mut window = Window::open(None);
        let before = window.scene();
        window.choose("Learn", chapter.title());
        assert!(window.says(&format!("{}, 1 of", chapter.title())));
        assert_eq!(
            window.app().canvas.camera().view == View::Space,
            matches!(chapter, Chapter::Problem | Chapter::Space)
        );
        assert!(window.app().editor.document.loan().is_some());
        window.choose("More", "Leave the lesson");
        assert!(window.scene() == before && !window.app().editor.document.can_undo());
    }
}

#[test]
fn a_lent_example_leaves_the_user_s_own_scene_alone_unless_it_is_kept() {
    let (folder, mut window) = (tempfile::tempdir().unwrap(), Window::open(None));
    let (path, own) = (folder.path().join("mine.json"), window.scene());
    window.give_path(Key::S, &path);
    window.chapter("In space");
    window.0.run_steps(12);
    assert!(window.scene() == example("slopes") && window.says("In space, 1 of"));
    assert!(!window.app().editor.document.has_unsaved_work());
    window.press(Modifiers::COMMAND, Key::S);
    assert_eq!(crate::testing::scene_in(&std::fs::read(&path).unwrap()), own);
    window.command(LearnCommand::Leave);
    assert!(window.scene() == own && window.app().canvas.camera().view == View::Plan);
    assert!(!window.app().editor.document.can_undo() && !window.app().editor.document.can_redo());

    window.chapter("In space");
    window.choose("Change the scene", "Keep this scene");
    window.command(LearnCommand::Leave);
    assert!(window.scene() == example("slopes") && window.app().editor.document.has_unsaved_work());
}

#[test]
fn next_and_back_read_through_every_chapter() {
    let mut window = Window::showing(example("odd"));
    let own = window.scene();
    window.chapter("The construction");
    window.key(Key::End);
    for (key, place, is_own) in [
        (Key::PageDown, "Not full, 1 of 5", false),
        (Key::PageDown, "Not full, 2 of 5", false),
        (Key::PageDown, "Not full, 3 of 5", true),
        (Key::PageDown, "Not full, 4 of 5", true),
        (Key::PageDown, "Not full, 5 of 5", false),
        (Key::PageDown, "In space, 1 of", false),
        (Key::PageUp, "Not full, 5 of 5", false),
        (Key::Home, "Not full, 1 of 5", false),
        (Key::PageUp, "The construction, 13 of 13", false),
        (Key::PageUp, "The construction, 12 of 13", true),
    ] {
        window.key(key);
        assert!(window.says(place) && (window.scene() == own) == is_own, "{place}");
    }
}

#[test]
fn the_answer_is_hidden_until_it_is_asked_for_and_then_judges_the_guess() {
    let mut window = Window::open(None);
    window.at_step(Step::Problem);
    for hidden in ["451.7", "RRL", "Trace"] {
        assert!(!window.says(hidden), "{hidden}");
    }
    assert!(window.label("the answer").is_none());
    let best = window.app().editor.study().network.junctions[0];
    window.drag_from(
        window.place("Move the trial junction"),
        window.window_point(best.x + 30.0, best.y) - window.place("Move the trial junction"),
    );
    window.click("Show the answer");
    assert!(window.says("The answer costs 451.739") && (window.says("is 30") || window.says("is 29.")));
    assert!(!window.app().editor.document.can_undo());
}

#[test]
fn the_radius_of_fermat_s_step_and_the_handle_s_leave_the_scene_alone() {
    let mut window = Window::open(None);
    window.at_step(Step::Fermat);
    window.fill_slider("Radius in the figure", 0.0);
    assert!(window.label("c₁").is_none() && window.label("s₀").is_some());
    window.at_step(Step::Reason(Reason::Envelope));
    let s = window.app().editor.study().construction().unwrap().s().unwrap();
    window.drag_from(window.place("Move s"), window.window_point(s.x, s.y) + vec2(4.0, 0.0) - window.place("Move s"));
    assert!(window.named_point("s′").distance(window.app().editor.study().network.junctions[0]) < 1e-9);
    assert!(!window.app().editor.document.can_undo());
}

#[test]
fn in_a_lesson_or_once_chosen_the_pair_stays_and_no_label_ever_swaps() {
    let mut window = Window::open(None);
    window.at_step(Step::Build(Build::Melzak));
    let m = window.named_point("m");
    window.drag("Move A", [-15.0, 0.0]);
    assert!(
        window.app().editor.selection.focus.third == 2 && (1.0..30.0).contains(&window.named_point("m").distance(m))
    );
    window.press(Modifiers::COMMAND, Key::Z);
    assert_eq!(window.named_point("m"), m);
    window.command(LearnCommand::Leave);
    window.0.run_steps(14);
    let first = window.named_point("c₁");
    window.drag("Move B", [5.0, 0.0]);
    assert!(window.app().editor.selection.focus.third == 1 && window.named_point("c₁") == first);
    window.choose("More of the construction…", "A and B");
    window.drag("Move A", [5.0, 0.0]);
    assert_eq!(window.app().editor.selection.focus.third, 2);
}

#[test]
fn a_step_links_to_its_reason_and_back() {
    let mut window = Window::open(None);
    window.at_step(Step::Build(Build::Offset));
    window.click("Why?");
    assert!(window.says("A kite joins"));
    window.click("Back to the construction");
    assert!(window.says("The construction, 8 of 13"));
}

#[test]
fn a_dragged_junction_shows_its_extra_cost_and_goes_home_when_released() {
    for (name, handle) in [
        ("odd", "Try the junction elsewhere"),
        ("steep", "Try the junction elsewhere"),
        ("square", "Show the construction of J1"),
    ] {
        let mut window = Window::showing(example(name));
        window.until(|window| !window.app().editor.study().is_provisional);
        let from = window.place(handle);
        window.press_at(from);
        window.0.hover_at(from + vec2(20.0, 0.0));
        window.0.hover_at(from + vec2(40.0, 0.0));
        window.rest();
        assert!(window.label("extra cost").is_some() && window.label("sum").is_some(), "{name}");
        window.0.drop_at(from + vec2(40.0, 0.0));
        window.0.run_steps(12);
        assert!(window.label("extra cost").is_none() && window.scene() == example(name));
    }
}

#[test]
fn pointing_lights_the_object_its_legend_entry_and_its_symbol() {
    let mut window = Window::open(None);
    let lit = |window: &mut Window, at| {
        window.0.hover_at(at);
        window.rest();
        crate::app::widgets::lighting::lit(&window.0.ctx)
    };
    let circle = window.app().editor.study().construction().unwrap().pair.unwrap().melzak;
    let rim = window.window_point(circle.centre.x + circle.radius.abs(), circle.centre.y);
    assert_eq!(lit(&mut window, rim), Some(Lit::Object(Object::MelzakCircle)));
    let entry = window.place("Auxiliary circle");
    assert_eq!(lit(&mut window, entry), Some(Lit::Layer(Layer::Auxiliary)));
    window.at_step(Step::Reason(Reason::Kite));
    let formula = egui_kittest::kittest::Queryable::get_by_label_contains(&window.0, "rₛ = ρ").rect();
    assert_eq!(lit(&mut window, formula.left_center() + vec2(3.0, -3.0)), Some(Lit::Object(Object::Offset)));
}

#[test]
fn a_label_is_dragged_and_labels_keep_their_places_between_steps() {
    let mut window = Window::open(None);
    window.at_step(Step::Build(Build::Auxiliary));
    let before = window.place("Label m");
    window.drag("Label m", [60.0, -10.0]);
    let places =
        |window: &Window| ["Label m", "Label c₁", "Label c₂", "Label c₃", "Label #t0"].map(|name| window.place(name));
    let dragged = places(&window);
    assert!(dragged[0].distance(before + vec2(60.0, -10.0)) < 1.0);
    for step in [Build::Melzak, Build::Simpson, Build::PointS] {
        window.at_step(Step::Build(step));
        assert_eq!(places(&window), dragged, "{step:?}");
    }
}

#[test]
fn a_measurement_snaps_to_named_points_and_follows_them() {
    let mut window = Window::showing(example("odd"));
    for (tool, names) in [("A distance", &["A", "B"][..]), ("An angle", &["c₁", "m", "c₂"])] {
        window.measure(tool, names);
    }
    assert_eq!(
        [window.label("distance"), window.label("angle")],
        ["distance: 240", "angle: 60°"].map(|text| Some(text.into()))
    );
    window.fill("x of terminal 2", "130");
    assert_eq!(window.label("distance").unwrap(), "distance: 250");
    window.choose("Measurements and notes", "Remove all measurements");
    assert!(window.label("distance").is_none());
}

#[test]
fn a_terminal_is_dragged_in_the_plan_beside_the_3d_view() {
    let mut window = Window::showing(example("gentle"));
    window.at_step(Step::SpaceAngles);
    let (before, from) = (window.scene().terminals[1].position, window.place("Move B in plan"));
    window.drag("Move B in plan", [0.0, -20.0]);
    let moved = window.scene().terminals[1].position - before;
    assert!(from.x > window.place("Move B").x && moved.y > 5.0 && moved.x.abs() < 1.0 && moved.z == 0.0);
}

#[test]
fn a_presentation_fills_the_height_and_keeps_the_length_and_a_few_controls() {
    let mut window = Window::open(None);
    window.key(Key::F5);
    window.0.run_steps(14);
    let reach = window.place("Move B").x - window.place("Move A").x;
    assert!(reach > 0.4 * 1360.0, "{reach}");
    window.click("Fit");
    assert!(window.control("Canvas").rect().contains(window.place("Label m")));
    assert!(
        window.says("Length 451.739") && ["Overlays", "Turning radius", "Trace"].iter().all(|name| window.says(name))
    );
    window.click("Topology");
    window.click("Topology: chain");
    assert!(!window.says("Length 451.739"));
}

#[test]
fn a_step_that_has_come_to_rest_asks_for_no_more_frames() {
    for (name, step) in
        [("odd", Step::Reason(Reason::Kite)), ("steep", Step::Pass(2, None)), ("junction-on-circle", Step::Held)]
    {
        let mut window = Window::showing(example(name));
        window.until(|window| window.says("RRR, even"));
        window.at_step(step);
        assert!(window.0.run_ok().is_some(), "{name}");
    }
}
