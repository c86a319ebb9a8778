//! The Export dialog: choices, a preview, and the writing of the file off the UI thread.

use super::{PathField, buttons_ui};
use crate::app::actions::COPIED;
use crate::app::canvas::{Canvas, MapTexture, paint};
use crate::app::job::Job;
use crate::app::notices::Tone;
use crate::app::style::section_ui;
use crate::app::system::System;
use crate::app::workspace::Workspace;
use crate::figure::{Look, Theme, View};
use crate::io::{self, Format, Snapshot};
use egui::{DragValue, Rect, Sense, Ui, vec2};
use std::path::{Path, PathBuf};

pub(in crate::app) struct ExportDialog {
    path: PathField,
    /// As the path's extension last named it.
    format: Format,
    size: [u32; 2],
    is_fitted: bool,
    look: Look,
    spacing: f64,
    /// The file that has been asked for, which waits for any search to end.
    target: Option<PathBuf>,
    writer: Job<PathBuf, io::Result<Option<String>>>,
    texture: MapTexture,
}

fn purpose(format: Format) -> &'static str {
    match format {
        Format::Svg => "A vector picture with layers and real text. dubnet can open it again.",
        Format::Png => "A picture in pixels. dubnet can open it again.",
        Format::Pdf => "A vector picture for papers and print.",
        Format::Dxf => "A CAD drawing in world coordinates, with the centrelines on layer NETWORK.",
        Format::Csv => "Points along each edge, with chainage, bearing, gradient and curvature, for scripts.",
        Format::Xlsx => "The same points as a workbook for Excel, with names kept as text.",
        Format::Json => "The network's segments, and the scene. dubnet can open it again.",
        Format::Html => "One page that steps through the lesson or the iteration, and prints as a handout.",
    }
}

/// The ends of `level 1.5` and `plan.v2` are part of the name.
fn has_extension(path: &Path) -> bool {
    let extension = path.extension().and_then(|extension| extension.to_str());
    extension
        .is_some_and(|text| (3..=4).contains(&text.len()) && text.chars().all(|letter| letter.is_ascii_alphabetic()))
}

impl ExportDialog {
    pub fn new(work: &Workspace, canvas: &Canvas, system: &System) -> Self {
        let Snapshot { size, look, .. } = canvas.snapshot(work);
        Self {
            path: PathField::to_save(&work.suggested_path("-network.svg"), "svg", system),
            format: Format::Svg,
            size,
            is_fitted: false,
            look,
            spacing: Snapshot::default_spacing(work.study()),
            target: None,
            writer: Job::default(),
            texture: MapTexture::default(),
        }
    }

    fn snapshot<'a>(&self, work: &'a Workspace, canvas: &Canvas, format: Format) -> Snapshot<'a> {
        let mut seen = canvas.snapshot(work);
        if format == Format::Dxf {
            seen.display.view = View::Plan;
        }
        let is_picture = matches!(format, Format::Svg | Format::Png | Format::Pdf);
        if !is_picture {
            (seen.display.map, seen.display.probe) = (None, None);
        }
        let is_framed = !self.is_fitted && is_picture;
        let screen = seen.screen.filter(|_| is_framed);
        Snapshot { screen, size: self.size, look: self.look, spacing: Some(self.spacing), ..seen }
    }

    /// Returns whether it is finished.
    pub(super) fn ui(&mut self, ui: &mut Ui, work: &mut Workspace, canvas: &Canvas, system: &mut System) -> bool {
        let format = Format::of(&self.path.path()).unwrap_or(self.format);
        (self.format, self.path.extension) = (format, Some(format.extension()));
        let room = vec2(ui.available_width() - 290.0, (ui.ctx().content_rect().height() - 210.0).min(380.0));
        ui.horizontal_top(|ui| {
            self.preview_ui(ui, &self.snapshot(work, canvas, format), room);
            ui.add_space(6.0);
            ui.vertical(|ui| self.choices_ui(ui, format, canvas.snapshot(work).size));
        });
        ui.add_space(6.0);
        let entered = self.path.ui(ui);
        let pressed = buttons_ui(ui, &["Export", "Copy picture", "Cancel"], self.target.is_none());
        if let Some(path) = entered.or_else(|| (pressed == Some(0)).then(|| self.path.path())) {
            self.ask_for(path, work);
        }
        if pressed == Some(1) {
            self.path.problem = system
                .copy(&self.snapshot(work, canvas, format))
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
            path.with_added_extension(self.format.extension())
        };
        match Format::of(&path) {
            Err(problem) => self.path.problem = Some(format!("{}: {problem}", path.display())),
            Ok(_) if work.document.path.as_ref() == Some(&path) => {
                self.path.problem = Some("This is the scene's own file; choose another name.".into());
            }
            Ok(_) if self.target.is_none() && self.path.may_write(&path, "Export") => self.target = Some(path),
            Ok(_) => {}
        }
    }

    /// Returns whether the file has been written.
    fn writing_ui(&mut self, ui: &mut Ui, work: &mut Workspace, canvas: &Canvas) -> bool {
        let Some(path) = self.target.clone() else { return false };
        ui.horizontal(|ui| {
            ui.spinner();
            ui.label(if work.study().is_provisional { "Waiting for the search to end…" } else { "Writing…" });
        });
        if !work.study().is_provisional && self.writer.is_idle() {
            let chosen = self.snapshot(work, canvas, Format::of(&path).unwrap_or(Format::Svg));
            let (study, Snapshot { display, camera, screen, size, look, spacing, labels, .. }) =
                (work.study().clone(), chosen);
            self.writer.request(ui.ctx(), &path, move |path, outbox| {
                outbox.deliver(
                    Snapshot { study: &study, display, camera, screen, size, look, spacing, labels }.export(&path),
                );
            });
        }
        let Some(outcome) = self.writer.take() else { return false };
        self.writer.cancel();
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

    fn choices_ui(&mut self, ui: &mut Ui, format: Format, screen: [u32; 2]) {
        ui.horizontal_wrapped(|ui| {
            (ui.spacing_mut().item_spacing.x, ui.spacing_mut().button_padding.x) = (1.0, 4.0);
            for other in Format::ALL {
                if ui.selectable_label(other == format, other.extension().to_uppercase()).clicked() {
                    let path = self.path.path();
                    let stem = if has_extension(&path) { path.with_extension("") } else { path };
                    self.path.set_path(&stem.with_added_extension(other.extension()));
                }
            }
        });
        ui.add(egui::Label::new(purpose(format)).wrap());
        if matches!(format, Format::Csv | Format::Xlsx) {
            section_ui(ui, "Distance between points");
            let speed = self.spacing * 0.01;
            ui.add(DragValue::new(&mut self.spacing).speed(speed).range(1e-12..=1e12)).accessible_name("Spacing");
        }
        if matches!(format, Format::Dxf | Format::Csv | Format::Xlsx | Format::Json) {
            return;
        }
        if format != Format::Html {
            section_ui(ui, "Frame");
            ui.radio_value(&mut self.is_fitted, false, "As on screen");
            ui.radio_value(&mut self.is_fitted, true, "Fitted, with nothing clipped");
        }
        section_ui(ui, "Size in pixels");
        ui.horizontal(|ui| {
            for (side, name) in self.size.iter_mut().zip(["Width", "Height"]) {
                ui.label(name);
                ui.add(DragValue::new(side).range(16..=16_384).update_while_editing(false)).accessible_name(name);
            }
        });
        ui.horizontal(|ui| {
            ui.label("The canvas's size");
            for factor in [1, 2, 4] {
                let size = screen.map(|side| side * factor);
                ui.selectable_value(&mut self.size, size, format!("{factor}×"));
            }
        });
        section_ui(ui, "Colours");
        ui.horizontal(|ui| {
            ui.radio_value(&mut self.look.theme, Theme::Light, "Light");
            ui.radio_value(&mut self.look.theme, Theme::Dark, "Dark");
        });
        ui.checkbox(&mut self.look.is_transparent, "Transparent background");
    }
}
