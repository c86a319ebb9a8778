use super::Window;
use crate::app::commands::{Command, EditCommand, LearnCommand, SlideCommand, Tool};
use crate::app::document::{Document, Recovery};
use crate::figure::Chapter;
use crate::io::{self, Content};
use crate::testing::{example, for_seeds};
use egui::{Key, pos2, vec2};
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
const FIELDS: [&str; 10] = [
    "First number's start",
    "First number's values",
    "Name of option 1",
    "x of terminal 1",
    "z of terminal 2",
    "weight of terminal 3",
    "name of terminal 1",
    "turning radius",
    "gradient limit",
    "lead",
];
const TYPED: [&str; 10] = ["0", "-3", "1e9", "1e-9", "1:7", "2.5", "1e308", "é<&", "40", "1e-300"];
const BUTTONS: [&str; 13] = [
    "Explore",
    "Learn",
    "Mine",
    "Why?",
    "An exercise",
    "Chain",
    "Keep this tree",
    "More of the construction…",
    "Limaçon",
    "Change the scene",
    "Measurements and notes",
    "Edges and junctions",
    "Next step",
];

fn act(window: &mut Window, rng: &mut Rng) {
    let anywhere = pos2(360.0 + 990.0 * rng.f32(), 30.0 + 820.0 * rng.f32());
    let by = vec2(rng.f32() - 0.5, rng.f32() - 0.5) * 500.0;
    let is_free = window.app().dialog.is_none();
    match rng.u8(..13) {
        _ if !is_free => window.key(Key::Escape),
        0..3 => window.key(rng.choice(KEYS).unwrap()),
        3..5 => window.click_at(anywhere, rng.usize(1..3)),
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
        9..11 => {
            let commands = Vec::from_iter(Command::findable().filter(|command| {
                !matches!(command, Command::File(_) | Command::Edit(EditCommand::Undo | EditCommand::Redo))
            }));
            window.command(rng.choice(commands).unwrap());
        }
        11 => window.right_click(anywhere),
        _ => {
            window.0.query_all_by_label(rng.choice(BUTTONS).unwrap()).for_each(|button| button.click());
            window.rest();
        }
    }
}

/// The things that a person makes, which a click at random would seldom reach.
fn make(window: &mut Window, rng: &mut Rng) {
    use SlideCommand::{Add, Delete, Earlier, Later, Show};
    let canvas = window.control("Canvas").rect();
    let spots = [(); 3].map(|()| canvas.lerp_inside(vec2(0.2 + 0.5 * rng.f32(), 0.2 + 0.4 * rng.f32())));
    let has = |window: &Window, name: &str| window.0.query_all_by_label(name).next().is_some();
    let slide = window.app().editor.document.slide().map(|(index, _)| index + 1);
    match rng.u8(..8) {
        0..3 => window.command(Command::Slide(
            rng.choice([Add, Add, Delete, Earlier, Later, Show(None), Show(Some(0))]).unwrap(),
        )),
        3 => window.command(
            rng.choice(
                Chapter::ALL.map(LearnCommand::Chapter).into_iter().chain([LearnCommand::Leave]).collect::<Vec<_>>(),
            )
            .unwrap(),
        ),
        4 => {
            window.command(Tool::Note);
            window.click_at(spots[0], 1);
            if has(window, "Text of the note") {
                window.fill("Text of the note", &rng.choice(TYPED).unwrap().repeat(rng.usize(1..60)));
            }
        }
        5 => {
            window.command(Tool::Angle);
            for spot in spots {
                window.click_at(spot, 1);
            }
        }
        6 => {
            if let Some(name) =
                slide.map(|number| format!("caption of slide {number}")).filter(|name| has(window, name))
            {
                window.control(&name).focus();
                window.rest();
                window.0.event(egui::Event::Text(rng.choice(TYPED).unwrap().into()));
                window.key(Key::Escape);
            }
        }
        _ => {
            let name = rng.choice(["Keep the changes", "Keep this scene", "Reset the example"]).unwrap();
            if has(window, name) {
                window.click(name);
            }
        }
    }
}

/// Both a save and a recovery copy must open as this very document.
fn assert_reopens(window: &Window) {
    let (document, extras) = (&window.app().editor.document, window.app().extras());
    let json = io::checked_scene_json(&document.work().page.scene, &extras).unwrap();
    let Ok(io::Input { content: Content::Scene(scene), extras: read, .. }) = io::read(json.as_bytes()) else {
        panic!("{json}")
    };
    assert_eq!(read, extras);
    assert_eq!(Document::with_extras(scene, read, "", None).work(), document.work());

    let folder = tempfile::tempdir().unwrap();
    Recovery::new(folder.path()).take_copy(&document.clone().unsaved(), extras);
    assert_eq!(Recovery::new(folder.path()).offer().map(Document::work), Some(document.work()));
}

#[test]
fn after_any_action_undo_and_redo_return_exactly_and_a_save_and_a_copy_reopen_the_same() {
    for_seeds(6, |rng| {
        let start = example(rng.choice(["three-terminals", "close", "gentle", "mine", "square", "decline"]).unwrap());
        let mut window = Window::showing(start);
        let (first, mut changes) = (window.work(), 0);
        for _ in 0..80 {
            let before = window.work();
            let is_making = window.app().dialog.is_none() && rng.u8(..3) == 0;
            if is_making {
                make(&mut window, rng)
            } else {
                act(&mut window, rng)
            }
            assert_reopens(&window);
            let after = window.work();
            if after == before || window.app().dialog.is_some() {
                continue;
            }
            changes += 1;
            // One action here may be several of the user's, such as typing and then leaving a field.
            let mut steps = 0;
            while window.work() != before && steps < 4 {
                window.command(EditCommand::Undo);
                steps += 1;
            }
            assert_eq!(window.work(), before);
            (0..steps).for_each(|_| window.command(EditCommand::Redo));
            assert_eq!(window.work(), after);
        }
        window.key(Key::Escape);
        while window.app().editor.document.can_undo() {
            window.command(EditCommand::Undo);
        }
        assert!(changes > 5 && window.work() == first, "{changes}");
    });
}
