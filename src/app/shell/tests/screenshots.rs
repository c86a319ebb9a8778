//! Each mode and each dialog in both themes, against the pictures in `tests/snapshots`. After a change that is meant, run
//! `UPDATE_SNAPSHOTS=1 cargo test screenshots` and look at them.

use super::Window;
use crate::app::commands::{FileCommand, LearnCommand, MineCommand, Mode, Tool, WhatIfCommand, WindowCommand};
use crate::app::document::Next;
use crate::app::settings::{Settings, ThemeChoice};
use crate::app::shell::app::Dialog;
use crate::figure::{Reason, Step};
use egui::{Id, Key, Vec2, vec2};
use egui_kittest::{SnapshotOptions, SnapshotResults, try_image_snapshot_options};

const LAPTOP: Vec2 = vec2(1024.0, 640.0);
const PHONE: Vec2 = vec2(390.0, 844.0);

type Act = fn(&mut Window);

/// Of a dialog, only the dialog is kept.
fn compare(cases: &[(&str, Vec2, Act)]) {
    let mut results = SnapshotResults::new();
    for &(name, size, act) in cases {
        let mut window = Window::new(Settings { has_less_motion: true, ..Settings::default() }, None);
        window.0.set_size(size);
        // A path that is the same on every machine.
        window.0.state_mut().window.last_export = Some("/x".into());
        window.until(|window| window.says("RRR, even"));
        act(&mut window);
        for (theme, word) in [(ThemeChoice::Light, "light"), (ThemeChoice::Dark, "dark")] {
            window.0.state_mut().settings.theme = theme;
            window.0.remove_cursor();
            window.until_still();
            let mut image = window.0.render().unwrap();
            if let Some(dialog) = &window.app().dialog {
                let area =
                    window.0.ctx.memory(|memory| memory.area_rect(Id::unique(dialog.title_and_width().0))).unwrap();
                assert!(window.0.ctx.content_rect().contains_rect(area), "{name} is cut off");
                let [left, top, width, height] =
                    [area.left(), area.top(), area.width(), area.height()].map(|side| side as u32);
                image = image::imageops::crop(&mut image, left, top, width, height).to_image();
            }
            results.add(try_image_snapshot_options(
                &image,
                format!("{name}-{word}"),
                &SnapshotOptions::new().max_failed_pixels(40),
            ));
        }
    }
}

impl Window {
    /// Until every picture that is drawn in the background has come, and nothing moves.
    fn until_still(&mut self) {
        // The end of one job can start another.
        for steps in [100, 4, 4] {
            self.0.run_steps(steps);
            self.until(|window| match &window.app().dialog {
                Some(Dialog::Examples(gallery)) => gallery.is_drawn(),
                _ => !window.app().editor.study().is_provisional && !window.app().explore.is_drawing_thumbnails(),
            });
        }
        self.0.run_steps(12);
    }

    fn at_auxiliary_circle(&mut self) {
        self.command(LearnCommand::Explain(Step::Reason(Reason::Inscribed)));
    }

    fn with_sweep(&mut self) {
        self.command(WhatIfCommand::Sweep);
        self.until_exportable();
    }

    fn in_small_mine(&mut self) {
        let mut scene = crate::testing::example("decline");
        scene.terminals.truncate(4);
        self.0.state_mut().go_on(Next::show(crate::app::document::Document::new(scene, "Mine", None)));
        self.until_still();
        // Labels keep the places that they had during the search, however long that took.
        self.0.state_mut().set_up_page();
    }
}

#[test]
fn screenshots_of_the_modes() {
    compare(&[
        ("explore", LAPTOP, |_| {}),
        ("contents", LAPTOP, |window| window.command(Mode::Learn)),
        ("learn", LAPTOP, Window::at_auxiliary_circle),
        ("mine-start", LAPTOP, |window| window.command(Mode::Mine)),
        ("mine", LAPTOP, Window::in_small_mine),
        ("sweep", LAPTOP, Window::with_sweep),
        ("compare", LAPTOP, |window| {
            window.command(WhatIfCommand::KeepOption);
            window.0.state_mut().editor.edit(|scene| scene.turning_radius = 45.0);
        }),
        ("phone-sweep", PHONE, Window::with_sweep),
        ("present", LAPTOP, |window| {
            window.at_auxiliary_circle();
            window.command(WindowCommand::Present);
        }),
        ("phone-explore", PHONE, |_| {}),
        ("phone-learn", PHONE, Window::at_auxiliary_circle),
        ("phone-mine", PHONE, Window::in_small_mine),
    ]);
}

#[test]
fn screenshots_of_the_dialogs() {
    compare(&[
        ("export", LAPTOP, |window| window.command(FileCommand::Export)),
        ("phone-export", PHONE, |window| window.command(FileCommand::Export)),
        ("export-sweep", LAPTOP, |window| {
            window.with_sweep();
            window.command(WhatIfCommand::Export);
        }),
        ("examples", LAPTOP, |window| window.command(FileCommand::Examples)),
        ("finder", LAPTOP, |window| window.command(WindowCommand::Find)),
        ("open", LAPTOP, |window| window.command(FileCommand::Open)),
        ("save", LAPTOP, |window| window.command(FileCommand::Save)),
        ("add-wireframe", LAPTOP, |window| window.command(MineCommand::AddWireframe)),
        ("help", LAPTOP, |window| window.key(Key::F1)),
        ("about", LAPTOP, |window| window.command(WindowCommand::About)),
        ("licences", LAPTOP, |window| window.command(WindowCommand::Licences)),
        ("unsaved", LAPTOP, |window| window.0.state_mut().dialog = Some(Dialog::Unsaved(None))),
        ("changed", LAPTOP, |window| window.0.state_mut().dialog = Some(Dialog::Changed(None))),
        ("import", LAPTOP, |window| window.0.state_mut().open("tests/data/levels.csv".as_ref())),
        ("note", LAPTOP, |window| {
            window.command(Tool::Note);
            window.click_at(window.place("Canvas"), 1);
        }),
        ("outline", LAPTOP, |window| {
            window.command(Tool::Outline);
            for offset in [vec2(0.0, 0.0), vec2(90.0, 0.0), vec2(0.0, 90.0), vec2(0.0, 0.0)] {
                window.click_at(window.place("Canvas") + offset, 1);
            }
        }),
        ("wireframe-choices", LAPTOP, |window| {
            let folder = tempfile::tempdir().unwrap();
            let face = |layer: &str| format!("0\n3DFACE\n8\n{layer}\n11\n9\n22\n9\n");
            let drawing = format!("0\nSECTION\n2\nENTITIES\n{}{}0\nENDSEC\n0\nEOF\n", face("Ore"), face("Old"));
            std::fs::write(folder.path().join("lode.dxf"), drawing).unwrap();
            window.0.state_mut().open(&folder.path().join("lode.dxf"));
            window.until(|window| window.says("Old (1 face)"));
        }),
    ]);
}
