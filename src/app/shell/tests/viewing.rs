use super::Window;
use crate::figure::Camera;
use crate::testing::example;
use egui::{Event, Key, Modifiers, vec2};

impl Window {
    fn camera(&self) -> Camera {
        self.app().canvas.camera()
    }

    /// A point of the canvas with nothing on it.
    fn blank(&self) -> egui::Pos2 {
        self.control("Canvas").rect().left_top() + vec2(30.0, 120.0)
    }
}

#[test]
fn dragging_the_page_pans_and_f_brings_the_figure_back() {
    let mut window = Window::open(None);
    let (scene, before) = (window.scene(), window.place("Move A"));
    window.drag_from(window.blank(), vec2(50.0, 30.0));
    assert!(window.place("Move A").distance(before + vec2(50.0, 30.0)) < 1.0);
    assert_eq!(window.scene(), scene);
    window.key(Key::F);
    assert!(window.place("Move A").distance(before) < 1.0);
}

#[test]
fn zooming_holds_the_point_under_the_pointer_still() {
    let mut window = Window::open(None);
    let (scale, pointer) = (window.camera().scale, window.window_point(60.0, 70.0));
    window.0.hover_at(pointer);
    window.0.event(Event::Zoom(1.5));
    window.rest();
    assert!((window.camera().scale / scale - 1.5).abs() < 1e-6);
    assert!(window.window_point(60.0, 70.0).distance(pointer) < 0.5);
}

#[test]
fn in_3d_a_drag_orbits_and_a_shift_drag_pans() {
    let mut window = Window::showing(example("gentle"));
    let before = window.camera();
    window.drag_from(window.blank(), vec2(40.0, 20.0));
    let (orbited, place) = (window.camera(), window.place("Move B"));
    assert!(orbited.yaw < before.yaw && orbited.pitch > before.pitch);
    window.0.event(Event::ModifiersChanged(Modifiers::SHIFT));
    window.drag_from(window.blank(), vec2(25.0, -15.0));
    assert_eq!((window.camera().yaw, window.camera().pitch), (orbited.yaw, orbited.pitch));
    assert!(window.place("Move B").distance(place + vec2(25.0, -15.0)) < 1.0);
}

#[test]
fn seen_from_the_south_heights_go_up_the_screen_by_their_exaggeration() {
    let mut window = Window::showing(example("gentle"));
    window.click("Look from");
    window.click("Look from the south");
    window.control("Vertical exaggeration").set_value_accesskit(3.0);
    window.rest();
    let [a, c] = [0, 2].map(|index| window.scene().terminals[index].position);
    let seen = (window.place("Move C") - window.place("Move A")) / window.camera().scale as f32;
    let expected = vec2((c.x - a.x) as f32, 3.0 * (a.z - c.z) as f32);
    assert!((seen - expected).length() < 0.01 * expected.length(), "{seen} is not {expected}");
}

#[test]
fn resting_on_a_circle_names_it() {
    let mut window = Window::showing(example("odd"));
    let circle = window.app().editor.study().construction().unwrap().pair.unwrap().auxiliary;
    let rim = circle.centre + glam::DVec2::from_angle(-1.0) * circle.radius;
    assert!(!window.says("d / sin α₃"));
    window.0.hover_at(window.window_point(rim.x, rim.y));
    window.0.run_steps(30);
    assert!(window.says("d / sin α₃"));
}

#[test]
fn nothing_that_a_newcomer_needs_is_outside_a_small_window() {
    let mut window = Window::new(Default::default(), None);
    window.0.set_size(vec2(1024.0, 640.0));
    window.0.run_steps(14);
    let [screen, canvas] = [window.0.ctx.content_rect(), window.control("Canvas").rect()];
    for name in ["Help", "Export…", "Turning radius", "Start the lesson", "Limaçon", "Measure a distance", "Plot"] {
        assert!(screen.contains_rect(window.control(name).rect()), "{name}");
    }
    for name in ["Move A", "Move B", "Move C", "Turn A", "Turn B", "Turn C"] {
        assert!(canvas.contains(window.place(name)), "{name}");
    }
}

#[test]
fn a_small_window_has_room_for_the_figure_the_plot_and_the_words_together() {
    let mut window = Window::showing(example("steep"));
    window.0.set_size(vec2(1024.0, 640.0));
    window.rest();
    window.choose("Plot", "Iteration plot");
    window.0.run_steps(14);
    let [screen, canvas] = [window.0.ctx.content_rect(), window.control("Canvas").rect()];
    assert!(canvas.height() > 340.0, "{canvas}");
    assert!(canvas.contains_rect(window.control("Raise or lower C").rect()));
    for name in ["Pass 1: solve in plan", "120.000°"] {
        assert!(screen.contains_rect(window.control(name).rect()), "{name}");
    }
}
