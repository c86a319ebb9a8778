use super::Window;
use crate::testing::{example, for_seeds};
use egui::{Key, Modifiers, pos2, vec2};
use egui_kittest::kittest::Queryable;
use fastrand::Rng;

/// None of these opens or saves, so the history stays that of one document.
const KEYS: [Key; 28] = {
    use Key::*;
    [
        Num1,
        Num2,
        Num3,
        Num4,
        ArrowLeft,
        ArrowUp,
        OpenBracket,
        U,
        D,
        A,
        Delete,
        N,
        J,
        F,
        F2,
        F3,
        F4,
        F5,
        F6,
        T,
        Space,
        PageDown,
        PageUp,
        End,
        Plus,
        Minus,
        Escape,
        F1,
    ]
};
const FIELDS: [&str; 7] = [
    "x of terminal 1",
    "z of terminal 2",
    "weight of terminal 3",
    "name of terminal 1",
    "turning radius",
    "gradient limit",
    "lead",
];
const TYPED: [&str; 10] = ["0", "-3", "1e9", "1e-9", "1:7", "2.5", "1e308", "é<&", "40", "1e-300"];
const BUTTONS: [&str; 19] = [
    "The problem",
    "Why it works",
    "Not full",
    "In space",
    "Why?",
    "Slides",
    "Add this as a slide",
    "An exercise",
    "Measure",
    "An angle",
    "Cost map",
    "Topology map",
    "Heading plot",
    "Iteration plot",
    "Profile plot",
    "Chain",
    "Keep this tree",
    "Overlays",
    "Ordinary Steiner tree",
];

fn act(window: &mut Window, rng: &mut Rng) {
    let anywhere = pos2(360.0 + 990.0 * rng.f32(), 30.0 + 820.0 * rng.f32());
    let by = vec2(rng.f32() - 0.5, rng.f32() - 0.5) * 500.0;
    let is_free = window.app().dialog.is_none();
    match rng.u8(..10) {
        _ if !is_free => window.key(Key::Escape),
        0..3 => window.key(rng.choice(KEYS).unwrap()),
        3 => window.press(Modifiers::COMMAND, rng.choice([Key::Z, Key::Y]).unwrap()),
        4 => window.click_at(anywhere, rng.usize(1..3)),
        5 => window.drag_from(anywhere, by),
        6 => {
            let verb = rng.choice(["Move ", "Try the", "Label ", "Turn ", "Raise or lower "]).unwrap();
            let handles: Vec<_> = window.0.query_all_by_label_contains(verb).map(|node| node.rect().center()).collect();
            rng.choice(handles).into_iter().for_each(|handle| window.drag_from(handle, by));
        }
        7 => {
            let field = rng.choice(FIELDS).unwrap();
            if window.0.query_by_role_and_label(egui::Role::TextInput, field).is_some() {
                window.fill(field, rng.choice(TYPED).unwrap());
            }
        }
        8 => {
            window.0.hover_at(anywhere);
            window.0.event(egui::Event::Zoom(10f32.powi(rng.i32(-6..=6))));
            window.rest();
        }
        _ => {
            window.0.query_all_by_label(rng.choice(BUTTONS).unwrap()).for_each(|button| button.click());
            window.rest();
        }
    }
}

#[test]
fn random_actions_never_panic_and_undo_returns_to_the_start() {
    for_seeds(4, |rng| {
        let start = example(rng.choice(["three-terminals", "close", "gentle", "mine", "square", "decline"]).unwrap());
        let mut window = Window::showing(start.clone());
        (0..25).for_each(|_| act(&mut window, rng));
        window.key(Key::Escape);
        for _ in 0..60 {
            if window.app().work.document.can_undo() {
                window.press(Modifiers::COMMAND, Key::Z);
            }
        }
        assert_eq!(window.scene(), start);
    });
}
