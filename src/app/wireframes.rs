//! Adding wireframes to the open scene. They are read off the UI thread, and one that cannot be read changes nothing.

use super::App;
use super::dialogs::Dialog;
use super::document::file_title;
use super::job::Job;
use super::notices::Tone;
use crate::figure::facets;
use crate::figure::text::{amount, counted};
use crate::io::{self, wireframe};
use crate::model::Obstacle;
use std::collections::VecDeque;
use std::path::{Path, PathBuf};

#[derive(Default)]
pub(super) struct Wireframes {
    waiting: VecDeque<PathBuf>,
    /// Told when all have been read, since good news would clear them away.
    failures: Vec<String>,
    reader: Job<PathBuf, io::Result<(Obstacle, Option<String>)>>,
}

impl Wireframes {
    /// The two files of a Surpac pair are one wireframe.
    pub fn ask_for(&mut self, path: &Path) {
        if !self.waiting.iter().any(|other| wireframe::are_a_pair(path, other)) {
            self.waiting.push_back(path.into());
        }
    }

    pub fn is_busy(&self) -> bool {
        !self.waiting.is_empty()
    }

    pub fn progress_ui(&mut self, ui: &mut egui::Ui) {
        let Some(path) = self.waiting.front() else { return };
        ui.spinner();
        ui.label(format!("Reading {}…", file_title(path)));
        if ui.button("Cancel").clicked() {
            *self = Self::default();
        }
    }
}

impl App {
    pub(super) fn ask_for_wireframe(&mut self) {
        self.ask_for_file(Dialog::Wireframe);
    }

    /// It waits for any dialog, since that may be about to replace the scene.
    pub(super) fn take_in_wireframes(&mut self, ctx: &egui::Context) {
        let Some(path) = self.wireframes.waiting.front().cloned().filter(|_| self.dialog.is_none()) else { return };
        self.wireframes.reader.request_closure(ctx, &path, |path| {
            // What the first frame would otherwise wait for.
            let prepared = |(obstacle, _): &(Obstacle, _)| {
                _ = (facets(&obstacle.mesh), obstacle.mesh.nearest(obstacle.mesh.bounds[0]))
            };
            wireframe::read(&path).inspect(prepared)
        });
        let Some(outcome) = self.wireframes.reader.take() else { return };
        self.wireframes.reader.cancel();
        self.wireframes.waiting.pop_front();
        ctx.request_repaint();
        match outcome {
            Ok((obstacle, warning)) => self.add_wireframe(obstacle, warning),
            Err(problem) => self.wireframes.failures.push(format!("Could not open {}: {problem}", path.display())),
        }
        if !self.wireframes.is_busy() && !self.wireframes.failures.is_empty() {
            self.work.notices.add(Tone::Failure, std::mem::take(&mut self.wireframes.failures).join("\n"));
        }
    }

    fn add_wireframe(&mut self, obstacle: Obstacle, warning: Option<String>) {
        let work = &mut self.work;
        let stray = work.scene().stray_distance(&obstacle).map(|distance| {
            format!(
                "it is {} from the nearest terminal, so open the levels that go with it, or check its grid",
                amount(distance)
            )
        });
        let (obstacle, doubts) = (
            Obstacle { standoff: work.scene().turning_radius, ..obstacle },
            Vec::from_iter(stray.into_iter().chain(warning)),
        );
        let added = format!(
            "Added {}, with {} and a standoff of {}",
            obstacle.name,
            counted(obstacle.triangles().len(), "triangle"),
            obstacle.standoff
        );
        work.document.settle();
        if work.edit(|scene| scene.obstacles.push(obstacle)) {
            match doubts.is_empty() {
                true => work.notices.add(Tone::News, added),
                false => work.notices.add(Tone::Warning, format!("{added}. But {}.", doubts.join("; and "))),
            }
            self.canvas.fit();
        }
        self.work.document.settle();
    }
}
