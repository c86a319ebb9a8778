use super::Window;
use crate::testing::example;
use egui::{Key, Modifiers, Role, vec2};
use egui_kittest::kittest::Queryable;

impl Window {
    fn keys(&mut self, keys: &[Key]) {
        keys.iter().for_each(|&key| self.key(key));
    }

    fn is_at(&self, name: &str) -> bool {
        self.0.query_all_by_label(name).any(|control| control.is_focused())
    }

    fn go_to(&mut self, name: &str) {
        self.control(name).focus();
        self.rest();
    }

    fn small(scene: &str) -> Self {
        let mut window = Self::showing(example(scene));
        window.0.set_size(vec2(1024.0, 640.0));
        window.until(|window| !window.app().editor.study().is_provisional);
        window
    }
}

#[test]
fn a_menu_is_walked_by_arrows_and_closes_on_enter() {
    let mut window = Window::open(None);
    let before = window.scene();
    window.keys(&[Key::Tab, Key::Tab, Key::Enter]);
    window.keys(&[Key::ArrowDown, Key::ArrowDown, Key::ArrowRight, Key::ArrowUp, Key::Enter]);
    assert!(window.scene().terminals.len() == 4 && !window.says("Paste a table"));
    window.keys(&[Key::Num1, Key::ArrowRight]);
    assert!(window.scene().terminals[0].position.x > before.terminals[0].position.x);
}

#[test]
fn a_menu_closes_when_the_keyboard_leaves_it() {
    for keys in [&[Key::Tab; 7][..], &[Key::Num1], &[Key::F3]] {
        let mut window = Window::open(None);
        window.go_to("Help");
        window.key(Key::Enter);
        assert!(window.says("About dubnet"));
        window.keys(keys);
        assert!(!window.says("About dubnet"), "{keys:?}");
    }
}

#[test]
fn a_click_opens_a_menu_whatever_has_the_keyboard() {
    for name in ["Chain", "lead"] {
        let mut window = Window::open(None);
        window.go_to(name);
        window.click("Help");
        assert!(window.says("About dubnet"), "{name}");
    }
}

#[test]
fn f6_goes_round_the_groups_from_wherever_the_keyboard_is() {
    let mut window = Window::open(None);
    let in_panel = ["Turning radius", "Shortest", "Auxiliary circle", "Terminals", "Gradient and lead"];
    let folded = ["Edges and junctions", "Measurements and notes", "What if", "Make slides"];
    for name in [&["File", "Explore"][..], &in_panel, &folded, &["Plan", "Select and move", "Trace", "File"]].concat() {
        window.key(Key::F6);
        assert!(window.is_at(name), "{name}");
    }
    window.press(Modifiers::SHIFT, Key::F6);
    assert!(window.is_at("Trace"));
    window.0.get_by_role_and_label(Role::TextInput, "lead").focus();
    window.rest();
    window.0.event(egui::Event::Text("4".into()));
    window.key(Key::F6);
    assert!(window.is_at("Edges and junctions") && window.scene().lead == 4.0);
}

#[test]
fn tab_goes_on_from_a_field_that_was_entered() {
    let mut window = Window::open(None);
    window.fill("turning radius", "40");
    window.key(Key::Tab);
    assert!(window.is_at("Shortest"));
    assert_eq!(window.scene().turning_radius, 40.0);
}

#[test]
fn opening_a_plot_or_taking_a_step_leaves_the_keyboard_where_it_was() {
    let mut window = Window::small("steep");
    window.key(Key::PageDown);
    window.go_to("Iteration plot");
    window.key(Key::Enter);
    assert!(window.is_at("Iteration plot") && window.says("Tolerance"));
    window.go_to("Next step");
    window.keys(&[Key::Enter, Key::ArrowRight]);
    assert!(window.is_at("Next step") && window.says("In space, 3 of"));
}

#[test]
fn the_arrows_scroll_to_the_end_of_the_results() {
    let mut window = Window::small("six-levels");
    window.click("Explore");
    window.go_to("Edges and junctions");
    window.key(Key::Enter);
    let last = |window: &Window| window.0.get_by_label_contains("Junction J5").rect();
    assert!(last(&window).top() > 640.0);
    window.go_to("Results");
    window.keys(&[Key::ArrowDown; 35]);
    assert!(window.is_at("Results") && last(&window).bottom() < 640.0);
    window.go_to("Add terminal");
    window.0.run_steps(10);
    assert!(window.control("Add terminal").rect().top() > 48.0);
}

#[test]
fn in_a_presentation_the_arrows_step_until_a_terminal_is_selected_by_key() {
    let mut window = Window::open(None);
    let before = window.scene();
    window.keys(&[Key::F5, Key::ArrowRight, Key::ArrowRight, Key::ArrowRight, Key::ArrowLeft]);
    assert!(window.says("The problem, 2 of 6") && window.scene() == before);
    window.keys(&[Key::Num1, Key::ArrowRight]);
    assert!(window.says("The problem, 2 of 6") && window.scene() != before);
}
