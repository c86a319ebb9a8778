//! The Export dialog: choices, a preview, and the writing of the file off the UI thread.

use super::player::Player;
use super::purpose::Choices;
use super::{PathField, buttons_ui};
use crate::app::canvas::{Canvas, MapTexture, paint};
use crate::app::job::Job;
use crate::app::notices::{COPIED, Tone};
use crate::app::tasks::Export;
use crate::app::workspace::Workspace;
use crate::figure::View;
use crate::io::{self, Extras, Finish, Format, Medium, Snapshot};
use crate::platform::System;
use egui::{ProgressBar, Rect, Sense, Ui, vec2};
use std::path::{Path, PathBuf};

const NARROWEST_PREVIEW: f32 = 150.0;

pub(in crate::app) struct ExportDialog {
    path: PathField,
    choices: Choices,
    player: Player,
    /// What Save would keep beside the file's own scene, which a live page holds too.
    extras: Extras,
    /// The file that has been asked for, which waits for any search to end.
    target: Option<PathBuf>,
    /// Dropping it, as Cancel does, stops a film.
    writer: Job<PathBuf, io::Result<Option<String>>>,
    texture: MapTexture,
}

/// The ends of `level 1.5` and `plan.v2` are part of the name.
fn has_extension(path: &Path) -> bool {
    let extension = path.extension().and_then(|extension| extension.to_str());
    extension
        .is_some_and(|text| (3..=4).contains(&text.len()) && text.chars().all(|letter| letter.is_ascii_alphabetic()))
}

impl ExportDialog {
    pub fn new(work: &Workspace, canvas: &Canvas, extras: Extras, system: &System) -> Self {
        let finish = Finish { spacing: Some(Snapshot::default_spacing(work.study())), ..canvas.snapshot(work).finish };
        let choices = Choices::new(finish, work.study());
        let (subject, extension) =
            (if work.scene().is_decline() { "decline" } else { "network" }, choices.format.extension());
        Self {
            path: PathField::to_save(&work.suggested_path(&format!("-{subject}.{extension}")), extension, system),
            choices,
            player: Player::new(&work.settings, system),
            extras,
            target: None,
            writer: Job::default(),
            texture: MapTexture::default(),
        }
    }

    fn snapshot<'a>(&self, work: &'a Workspace, canvas: &Canvas) -> Snapshot<'a> {
        let (mut seen, format) = (canvas.snapshot(work), self.choices.format);
        if format.spec().medium == Medium::Drawing {
            (seen.display.view, seen.display.slice) = (View::Plan, Default::default());
        }
        let is_picture = format.spec().medium == Medium::Picture;
        if !is_picture {
            (seen.display.map, seen.display.probe) = (None, None);
        }
        Snapshot {
            screen: seen.screen.filter(|_| !self.choices.is_fitted && is_picture),
            finish: self.choices.finish,
            ..seen
        }
    }

    /// Returns whether it is finished.
    pub(super) fn ui(&mut self, ui: &mut Ui, work: &mut Workspace, canvas: &Canvas, system: &mut System) -> bool {
        let room = vec2(ui.available_width() - 300.0, (ui.ctx().content_rect().height() - 210.0).min(380.0));
        let before = self.choices.format;
        ui.horizontal_top(|ui| {
            if room.x >= NARROWEST_PREVIEW {
                self.preview_ui(ui, &self.snapshot(work, canvas), room);
                ui.add_space(6.0);
            }
            ui.vertical(|ui| {
                ui.add_enabled_ui(self.target.is_none(), |ui| self.choices.ui(ui, work.study()));
                if self.choices.format == Format::LivePage {
                    self.player.ui(ui);
                }
            });
        });
        if self.choices.format != before {
            let path = self.path.path();
            let stem = if has_extension(&path) { path.with_extension("") } else { path };
            self.path.set_path(&stem.with_added_extension(self.choices.format.extension()));
        }
        self.path.extension = Some(self.choices.format.extension().into());
        ui.add_space(6.0);
        let entered = self.path.ui(ui);
        if let Some(typed) = Format::of(&self.path.path()).ok().filter(|_| self.target.is_none())
            && typed.extension() != self.choices.format.extension()
        {
            self.choices.choose(typed);
        }
        let pressed = buttons_ui(ui, &["Export", "Copy picture", "Cancel"], self.target.is_none());
        if let Some(path) = entered.or_else(|| (pressed == Some(0)).then(|| self.path.path())) {
            self.ask_for(path, work);
        }
        if pressed == Some(1) {
            self.path.problem = self
                .snapshot(work, canvas)
                .pixels()
                .and_then(|(size, rgba)| (system.copy_image)(size, rgba))
                .err()
                .map(|problem| format!("The picture was not copied: {problem}"));
            if self.path.problem.is_none() {
                work.notices.add(Tone::News, COPIED);
                return true;
            }
        }
        self.writing_ui(ui, work, canvas) || pressed == Some(2)
    }

    fn ask_for(&mut self, path: PathBuf, work: &Workspace) {
        let path = if has_extension(&path) || path.is_dir() {
            path
        } else {
            path.with_added_extension(self.choices.format.extension())
        };
        let (file, player) =
            (&work.document.file, self.player.path().filter(|_| self.choices.format == Format::LivePage));
        let inputs = file.path.iter().chain(&file.sources).chain(&player);
        match Format::of(&path).and_then(|_| io::check_not_read(&path, inputs)) {
            Err(problem) => self.path.problem = Some(format!("{}: {problem}", path.display())),
            Ok(_) if self.target.is_none() && self.path.may_write(&path, "Export") => self.target = Some(path),
            Ok(_) => {}
        }
    }

    /// Returns whether the file has been written.
    fn writing_ui(&mut self, ui: &mut Ui, work: &mut Workspace, canvas: &Canvas) -> bool {
        let Some(path) = self.target.clone() else { return false };
        if self.choices.format == Format::LivePage {
            let outcome = self.write_live_page(&path, work);
            return self.tell(path, outcome.map(|()| None), work);
        } else if work.live.is_cancelled {
            work.live.is_cancelled = false;
            return self.tell(path, Err(io::Problem("the search stopped before it was done".into())), work);
        } else if work.study().is_provisional {
            ui.horizontal(|ui| [ui.spinner(), ui.label("Waiting for the search to end…")]);
        } else if self.choices.format == Format::Gif {
            ui.add(ProgressBar::new(self.writer.progress().unwrap_or(0.0)).show_percentage())
                .accessible_name("Progress of the film");
        } else {
            ui.horizontal(|ui| [ui.spinner(), ui.label("Writing…")]);
        }
        if !work.study().is_provisional && self.writer.is_idle() {
            let (snapshot, film) =
                (self.snapshot(work, canvas), (self.choices.format == Format::Gif).then_some(self.choices.subject));
            self.writer.request(ui.ctx(), &path, |path| Export::of(snapshot, film, path));
        }
        let Some(outcome) = self.writer.outcome() else { return false };
        self.writer.cancel();
        self.tell(path, outcome, work)
    }

    fn write_live_page(&self, path: &Path, work: &mut Workspace) -> io::Result<()> {
        let (player, title) = (self.player.text(&mut work.settings)?, path.file_stem().unwrap_or_default());
        let page = io::live_page(&player, &title.to_string_lossy(), &work.document.work().page.scene, &self.extras)?;
        io::write_atomically(path, page.as_bytes())
    }

    /// Returns whether all went well.
    fn tell(&mut self, path: PathBuf, outcome: io::Result<Option<String>>, work: &mut Workspace) -> bool {
        self.target = None;
        match &outcome {
            Ok(None) => work.notices.add(Tone::News, format!("Exported {}", path.display())),
            Ok(Some(warning)) => {
                work.notices.add(Tone::Warning, format!("Exported {}, but {warning}.", path.display()))
            }
            Err(problem) => self.path.problem = Some(format!("Could not export {}: {problem}", path.display())),
        }
        work.last_export = Some(path).filter(|_| outcome.is_ok());
        outcome.is_ok()
    }

    fn preview_ui(&mut self, ui: &mut Ui, snapshot: &Snapshot, room: egui::Vec2) {
        let (area, _) = ui.allocate_exact_size(room, Sense::hover());
        ui.painter().rect_filled(area, 3.0, ui.visuals().widgets.inactive.bg_fill);
        match snapshot.picture() {
            Ok(picture) => {
                let size = vec2(picture.size.x as f32, picture.size.y as f32);
                let rect = Rect::from_center_size(area.center(), size * ((room - vec2(12.0, 12.0)) / size).min_elem());
                paint(&ui.painter_at(rect), rect, &picture, &mut self.texture, None);
            }
            Err(problem) => _ = ui.place(area.shrink(20.0), egui::Label::new(problem.0).wrap()),
        }
    }
}
