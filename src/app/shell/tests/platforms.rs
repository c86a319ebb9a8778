//! What depends on the platform and on the size of the screen. `web/tests` tries the same in a real browser.

use super::Window;
use crate::platform::{Abilities, Arrival, System};
use crate::testing::{PLAYER, example, scene_in};
use egui::{Event, Key, Modifiers, TouchDeviceId, TouchId, TouchPhase, vec2};
use std::fs;

impl Window {
    pub(super) fn on(system: System) -> Self {
        let mut window = Self::open(None);
        let ctx = window.0.ctx.clone();
        window.0.state_mut().settle_in(&ctx, system);
        window.rest();
        window
    }

    pub(super) fn able(abilities: Abilities) -> Self {
        Self::on(System { abilities, ..System::absent() })
    }

    pub(super) fn receiving(arrival: Arrival) -> Self {
        let mut waiting = vec![arrival];
        Self::on(System { arrivals: Box::new(move |_| std::mem::take(&mut waiting)), ..System::absent() })
    }
}

#[test]
fn help_promises_drops_and_pinches_only_where_they_work() {
    for (takes_drops, takes_pinches) in [(true, false), (false, true)] {
        let mut window = Window::able(Abilities { takes_drops, takes_pinches, ..Abilities::default() });
        window.key(Key::F1);
        assert_eq!((window.says("Drop a file"), window.says("pinch")), (takes_drops, takes_pinches));
    }
}

#[test]
fn the_help_menu_has_the_licence_of_every_font() {
    let mut window = Window::open(None);
    window.click("Help");
    window.click("Font licences");
    for words in [
        "Bitstream",
        "UBUNTU FONT LICENCE",
        "Source Foundry",
        "SIL OPEN FONT LICENSE",
        "John Slegers",
        "The Inter Project",
        "STIX Fonts",
        "Lucide Icons",
    ] {
        assert!(window.says(words), "{words}");
    }
}

#[test]
fn a_hosted_page_offers_a_link_that_opens_the_scene_and_nothing_that_needs_a_desktop() {
    let (sender, links) = std::sync::mpsc::channel();
    let mut window = Window::on(System {
        abilities: Abilities { is_desktop: false, is_hosted: true, ..Abilities::default() },
        copy_link: Some(Box::new(move |fragment| sender.send(format!("https://example.org/{fragment}")).unwrap())),
        ..System::absent()
    });
    window.drag("Move A", [20.0, 0.0]);
    window.click("File");
    assert!(!window.says("Quit") && !window.says("Open recent"));
    window.click("Copy link");
    let mut reader = Window::receiving(Arrival::Link(links.try_recv().unwrap()));
    assert_eq!(reader.scene(), window.scene());
    reader.click("File");
    assert!(reader.says("Quit") && !reader.says("Copy link"));
}

#[test]
fn a_live_page_is_exported_with_the_player_that_is_named_and_opens_presenting() {
    let (folder, mut window) = (tempfile::tempdir().unwrap(), Window::open(None));
    let [player, page] = ["dubnet.html", "week 3.html"].map(|name| folder.path().join(name));
    window.give_path(Key::O, "assets/examples/lecture.json".as_ref());
    window.press(Modifiers::COMMAND, Key::E);
    window.click("Live page");
    window.fill("Player", player.to_str().unwrap());
    window.click("Path");
    window.press(Modifiers::COMMAND, Key::A);
    window.fill("Path", page.to_str().unwrap());
    assert!(window.says("the player") && !page.exists());
    fs::write(&player, PLAYER).unwrap();
    window.fill("Path", "");
    assert_eq!(scene_in(&fs::read(&page).unwrap()), example("lecture"));
    assert_eq!(window.app().settings.player, Some(player));

    let text = fs::read_to_string(page).unwrap();
    let json = text.split_once("application/json\">").unwrap().1.split_once('<').unwrap().0.into();
    let student = Window::receiving(Arrival::Lecture { title: "week 3".into(), json });
    let work = &student.app().editor;
    assert!(student.app().window.is_presenting && work.document.slide().is_some_and(|(index, _)| index == 0));
    assert_eq!(work.document.work().slides, window.app().editor.document.work().slides);
}

#[test]
fn on_a_phone_or_a_tablet_the_panel_is_a_sheet_that_leaves_the_figure_in_view() {
    for size in [vec2(390.0, 844.0), vec2(768.0, 1024.0)] {
        let mut window = Window::able(Abilities { is_touched: true, ..Abilities::default() });
        assert!(!window.says("Show or hide the panel"));
        window.0.set_size(size);
        window.rest();
        let (canvas, screen) = (window.control("Canvas").rect(), window.0.ctx.content_rect());
        assert!(
            canvas.width() == size.x
                && canvas.height() > 0.5 * size.y
                && window.place("Length 451.739").y > canvas.bottom()
        );
        assert!(["Move A", "Move B", "Move C"].iter().all(|name| canvas.contains(window.place(name))));
        let bar = ["Menu", "Explore", "Learn", "Mine", "Undo", "Export…"].map(|name| window.control(name).rect());
        assert!(
            bar.windows(2).all(|pair| pair[0].right() <= pair[1].left() + 0.5 && screen.contains_rect(pair[1])),
            "{bar:?}"
        );
        window.click("Show or hide the panel");
        assert!(window.control("Canvas").rect().height() > 0.85 * size.y && window.says("Length 451.739"));
        window.key(Key::PageDown);
        assert!(
            window.place("Next step").y > window.control("Canvas").rect().bottom()
                && screen.contains(window.place("Next step"))
        );
    }
}

#[test]
fn the_panel_keeps_a_width_that_was_chosen() {
    let mut window = Window::open(None);
    let canvas = window.control("Canvas").rect();
    window.drag_from(canvas.left_center() - vec2(1.0, 0.0), vec2(51.0, 0.0));
    window.0.set_size(vec2(1600.0, 640.0));
    window.rest();
    assert_eq!(window.control("Canvas").rect().left(), canvas.left() + 50.0);
}

#[test]
fn a_finger_catches_a_terminal_from_farther_off_than_a_pointer() {
    for is_touched in [false, true] {
        let mut window = Window::able(Abilities { is_touched, ..Abilities::default() });
        let (before, dot) = (window.scene(), window.place("Move A"));
        window.drag_from(dot + (dot - window.place("Turn A")).normalized() * 21.0, vec2(30.0, 0.0));
        assert_eq!(window.scene().terminals[0].position != before.terminals[0].position, is_touched);
    }
}

#[test]
fn a_pinch_keeps_what_is_under_each_finger_there() {
    let mut window = Window::open(None);
    let (scene, [a, b]) = (window.scene(), ["Move A", "Move B"].map(|name| window.place(name)));
    let wanted = [a.lerp(b, 0.3), a.lerp(b, 0.8)].map(|at| at - vec2(0.0, 40.0));
    window.0.hover_at(a);
    for (phase, places) in
        [(TouchPhase::Start, [a, b]), (TouchPhase::Move, [a, b]), (TouchPhase::Move, wanted), (TouchPhase::End, wanted)]
    {
        let touch =
            |(finger, pos)| Event::Touch { device_id: TouchDeviceId(0), id: TouchId(finger), phase, pos, force: None };
        window.0.input_mut().events.extend((0..).zip(places).map(touch));
        window.rest();
    }
    assert!(window.place("Move A").distance(wanted[0]) < 1.0 && window.place("Move B").distance(wanted[1]) < 1.0);
    assert_eq!(window.scene(), scene);
}

#[test]
fn a_phone_and_a_tablet_keep_the_length_the_way_out_and_the_help_in_sight() {
    for width in [390.0, 600.0, 768.0] {
        let mut window = Window::presenting_lecture();
        let ctx = window.0.ctx.clone();
        let abilities = Abilities { is_touched: true, ..Abilities::default() };
        window.0.state_mut().settle_in(&ctx, System { abilities, ..System::absent() });
        window.0.set_size(vec2(width, 900.0));
        window.rest();
        let right = |window: &Window, name: &str| window.control(name).rect().right();
        assert!(right(&window, "Length 451.739") < window.control("Present").rect().left(), "{width}");
        assert!(right(&window, "Present") <= width, "{width}");
        window.click("Present");
        assert!(right(&window, "Next step") <= width && window.says("Slide 1 of 13"), "{width}");
        window.key(Key::F1);
        assert!(right(&window, "Leave or deselect") <= width && window.says("Tap a junction"), "{width}");
    }
}
