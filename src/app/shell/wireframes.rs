//! Adding wireframes to the open scene. They are read off the UI thread, and one that cannot be read changes nothing.

use super::app::{App, Dialog};
use crate::app::background::Job;
use crate::app::commands::Mode;
use crate::app::dialogs::{WantedObstacle, WireframeDialog};
use crate::app::document::file_title;
use crate::app::editor::Tone;
use crate::app::parts::obstacle_kind::{set_kind, usual_standoff};
use crate::app::widgets::button::Push;
use crate::figure::facets;
use crate::figure::text::{amount, size_of_obstacle};
use crate::io;
use crate::io::wireframe::{self, Wireframe};
use crate::model::{Obstacle, Scene};
use crate::schema::Worded;
use std::collections::VecDeque;
use std::path::{Path, PathBuf};

#[derive(Default)]
pub struct Wireframes {
    waiting: VecDeque<WantedObstacle>,
    /// Told when all have been read, since good news would clear them away.
    failures: Vec<String>,
    /// The same, since one warning takes the place of another.
    warnings: Vec<String>,
    reader: Job<WantedObstacle, io::Result<Wireframe>>,
}

impl Wireframes {
    /// The two files of a pair are one wireframe. Surpac's is read by way of its .dtm.
    pub fn ask_for(&mut self, path: &Path) {
        match self.waiting.iter_mut().find(|other| wireframe::are_a_pair(path, &other.path)) {
            Some(other) if path.extension().is_some_and(|own| own.eq_ignore_ascii_case("dtm")) => {
                other.path = path.into()
            }
            Some(_) => {}
            None => self.waiting.push_back(WantedObstacle {
                path: path.into(),
                choices: Default::default(),
                kind: None,
                name: None,
            }),
        }
    }

    pub fn read_again(&mut self, wanted: Vec<WantedObstacle>) {
        for obstacle in wanted.into_iter().rev() {
            self.waiting.push_front(obstacle);
        }
    }

    pub fn is_busy(&self) -> bool {
        !self.waiting.is_empty()
    }

    pub fn progress_ui(&mut self, ui: &mut egui::Ui) {
        let Some(WantedObstacle { path, .. }) = self.waiting.front() else { return };
        ui.spinner();
        ui.label(format!("Reading {}…", file_title(path)));
        if ui.add(Push::new("Cancel")).clicked() {
            *self = Self::default();
        }
    }
}

fn read_for_drawing(WantedObstacle { path, choices, .. }: WantedObstacle) -> io::Result<Wireframe> {
    let read = wireframe::read(&path, &choices)?;
    // What the first frame would otherwise wait for.
    if let Ok(Obstacle { mesh, .. }) = &read.obstacle {
        facets(mesh);
        mesh.nearest(mesh.bounds[0]);
    }
    Ok(read)
}

impl App {
    /// It waits for any dialog, since that may be about to replace the scene.
    pub fn take_in_wireframes(&mut self, ctx: &egui::Context) {
        if self.dialog.is_some() {
            return;
        }
        let Some(asked) = self.wireframes.waiting.front().cloned() else { return self.tell_of_wireframes() };
        self.wireframes.reader.request_closure(ctx, &asked, read_for_drawing);
        let Some(outcome) = self.wireframes.reader.outcome() else { return };
        self.wireframes.reader.cancel();
        self.wireframes.waiting.pop_front();
        ctx.request_repaint();
        let WantedObstacle { path, kind, name, .. } = asked;
        let added = outcome.and_then(|read| {
            let question = WireframeDialog::if_in_doubt(&path, &read, self.editor.scene());
            match question.filter(|_| kind.is_none()) {
                Some(question) => self.dialog = Some(Dialog::WireframeChoices(question)),
                None => {
                    let obstacle = read.obstacle?;
                    let (kind, name) = (kind.unwrap_or_default(), name.unwrap_or(obstacle.name));
                    self.add_wireframe(Obstacle { kind, name, ..obstacle }, read.warnings, read.files);
                }
            }
            Ok(())
        });
        if let Err(problem) = added {
            self.wireframes.failures.push(format!("Could not open {}: {problem}", path.display()));
        }
    }

    fn tell_of_wireframes(&mut self) {
        let Wireframes { failures, warnings, .. } = &mut self.wireframes;
        for (tone, messages) in [(Tone::Warning, warnings), (Tone::Failure, failures)] {
            if !messages.is_empty() {
                self.editor.notices.add(tone, std::mem::take(messages).join("\n"));
            }
        }
    }

    fn add_wireframe(&mut self, obstacle: Obstacle, mut doubts: Vec<String>, files: Vec<PathBuf>) {
        // Obstacles are listed only there.
        self.enter_mode(Mode::Mine);
        let editor = &mut self.editor;
        doubts.extend(editor.scene().stray_distance(&obstacle).map(|distance| {
            format!(
                "it is {} from the nearest terminal, so open the levels that go with it, or check its grid",
                amount(distance)
            )
        }));
        let twin = editor.scene().obstacles.iter().position(|other| other.mesh == obstacle.mesh);
        doubts.extend(twin.map(|twin| {
            format!(
                "the mine has the same shape already, as {}, so undo this unless you meant it",
                editor.scene().obstacle_name(twin)
            )
        }));
        let (kind, standoff, portal_length) =
            (obstacle.kind, usual_standoff(editor.scene(), obstacle.kind), editor.scene().decline.portal_length);
        let added = format!(
            "Added {} as {}, with {} and a standoff of {standoff}",
            obstacle.name,
            kind.word(),
            size_of_obstacle(&obstacle)
        );
        editor.document.settle();
        let add = |scene: &mut Scene| {
            scene.obstacles.push(Obstacle { standoff, ..obstacle });
            set_kind(scene, scene.obstacles.len() - 1, kind);
        };
        if editor.edit(add) {
            // A rule that has changed must not pass as news, which soon goes away.
            let exempt = editor.scene().decline.portal_length;
            if exempt != portal_length {
                doubts.push(format!(
                    "the first {exempt} of the ramp is now exempt from it, so check “Portal length” under Rules"
                ));
            }
            editor.document.file.sources.extend(files);
            match doubts.is_empty() {
                true => editor.notices.add(Tone::News, added),
                false => self.wireframes.warnings.push(format!("{added}. But {}.", doubts.join("; and "))),
            }
            self.canvas.fit();
        }
        self.editor.document.settle();
    }
}
