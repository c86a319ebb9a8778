//! The dialog that exports a sweep, a comparison or the numbers of a map.

use super::buttons::{Reply, buttons_ui};
use super::export::conclude;
use super::path::{PathField, with_any_extension};
use super::preview::preview_ui;
use crate::app::background::Job;
use crate::app::editor::Editor;
use crate::app::widgets::paint::MapTexture;
use crate::app::widgets::theme::TIGHT;
use crate::figure::text::counted;
use crate::figure::{Look, Picture, Theme};
use crate::io::findings::Finding;
use crate::io::{self, Format, Problem};
use crate::platform::System;
use egui::{Ui, vec2};
use glam::DVec2;
use std::path::{Path, PathBuf};
use std::sync::Arc;

pub struct FindingDialog {
    finding: Arc<Finding>,
    path: PathField,
    format: Format,
    theme: Theme,
    /// The picture, or else words about the table, with the format and the theme that they are for.
    preview: Option<((Format, Theme), io::Result<Picture>)>,
    target: Option<PathBuf>,
    writer: Job<PathBuf, io::Result<Option<String>>>,
}

impl FindingDialog {
    /// `stem` is the path to suggest, without its extension.
    pub fn new(finding: Finding, stem: &Path, format: Format, system: &System) -> Self {
        Self {
            finding: Arc::new(finding),
            path: PathField::to_save(&stem.with_added_extension(format.extension()), format.extension(), system),
            format,
            theme: Theme::Light,
            preview: None,
            target: None,
            writer: Job::default(),
        }
    }

    pub fn title(&self) -> &'static str {
        match *self.finding {
            Finding::Sweep { .. } => "Export the sweep",
            Finding::Comparison { .. } => "Export the comparison",
            Finding::Map { .. } => "Export the map's numbers",
        }
    }

    fn size_and_look(&self) -> (DVec2, Look) {
        let (size, magnify) = self.format.chart_size();
        (size, Look { theme: self.theme, is_transparent: false, magnify })
    }

    /// Gives the path of the file, once that has been written.
    pub fn ui(&mut self, ui: &mut Ui, editor: &mut Editor) -> Reply<PathBuf> {
        self.preview_ui(ui);
        let before = self.format;
        ui.add_enabled_ui(self.target.is_none(), |ui| self.choices_ui(ui));
        if self.format != before {
            self.path.change_extension(self.format.extension());
        }
        self.path.extension = Some(self.format.extension().into());
        ui.add_space(TIGHT);
        let entered = self.path.ui(ui);
        self.format = Format::among(&self.finding.formats(), &self.path.path()).unwrap_or(self.format);
        let pressed = buttons_ui(ui, &["Export", "Cancel"], self.target.is_none());
        if pressed == Some(1) {
            return Reply::Cancelled;
        } else if let Some(path) = entered.or_else(|| pressed.map(|_| self.path.path())) {
            self.ask_for(with_any_extension(path, self.format.extension()), editor);
        }
        let Some(path) = self.target.clone() else { return Reply::Waiting };
        ui.horizontal(|ui| [ui.spinner(), ui.label("Writing…")]);
        let (finding, (size, look)) = (Arc::clone(&self.finding), self.size_and_look());
        self.writer.request_closure(ui.ctx(), &path, move |path| finding.export(&path, size, look));
        let Some(outcome) = self.writer.outcome() else { return Reply::Waiting };
        self.writer.cancel();
        self.target = None;
        conclude(outcome, path, &mut self.path, &mut editor.notices)
    }

    fn ask_for(&mut self, path: PathBuf, editor: &Editor) {
        let file = &editor.document.file;
        let inputs = file.path.iter().chain(&file.sources);
        match Format::among(&self.finding.formats(), &path).and_then(|_| io::check_not_read(&path, inputs)) {
            Err(problem) => self.path.problem = Some(format!("{}: {problem}", path.display())),
            Ok(()) if self.target.is_none() && self.path.may_write(&path, "Export") => self.target = Some(path),
            Ok(()) => {}
        }
    }

    fn choices_ui(&mut self, ui: &mut Ui) {
        for (title, formats) in [("As a figure", &Format::PICTURES[..]), ("As a table", &Format::TABLES)] {
            if self.finding.formats().contains(&formats[0]) {
                ui.horizontal_wrapped(|ui| {
                    ui.label(title);
                    for &format in formats {
                        let name =
                            if format == Format::Tex { "TikZ".into() } else { format.extension().to_uppercase() };
                        ui.radio_value(&mut self.format, format, name);
                    }
                });
            }
        }
        if self.finding.formats().contains(&Format::Pdf) {
            ui.horizontal_wrapped(|ui| {
                if Format::TABLES.contains(&self.format) {
                    ui.disable();
                }
                ui.label("Colours");
                for (theme, name) in Theme::NAMED {
                    ui.radio_value(&mut self.theme, theme, name);
                }
            });
        }
    }

    fn preview_ui(&mut self, ui: &mut Ui) {
        let wanted = (self.format, self.theme);
        if self.preview.as_ref().is_none_or(|(drawn, _)| *drawn != wanted) {
            let (size, look) = self.size_and_look();
            let picture = Format::PICTURES.contains(&self.format).then(|| self.finding.picture(size, look)).flatten();
            self.preview = Some((wanted, picture.ok_or_else(|| Problem(self.table_words()))));
        }
        let most = if self.finding.formats().contains(&Format::Pdf) { 320.0 } else { 100.0 };
        let room = vec2(ui.available_width(), (ui.ctx().content_rect().height() - 320.0).clamp(80.0, most));
        if let Some((_, picture)) = &self.preview {
            preview_ui(ui, picture.as_ref(), &mut MapTexture::default(), room);
        }
    }

    fn table_words(&self) -> String {
        match self.finding.tables().as_deref() {
            Ok([main, others @ ..]) => {
                let columns = main.columns.join(", ");
                let more = match self.format {
                    Format::Xlsx if !others.is_empty() => " Two more sheets have the lengths and the costs as grids.",
                    _ => "",
                };
                format!("A table of {}, with the columns {columns}.{more}", counted(main.row_count, "row"))
            }
            Ok([]) => String::new(),
            Err(problem) => problem.0.clone(),
        }
    }
}
