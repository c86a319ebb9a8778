//! Taking down how a page is being looked at, and setting that up again.

use super::app::App;
use crate::app::commands::Mode;
use crate::app::document::{Document, Place};
use crate::app::editor::Selection;
use crate::app::explore::Tracing;
use crate::app::learn::Player;
use crate::figure::Study;
use crate::figure::{Marks, Play, Setup, Slice, Slide, Stage};
use crate::io::{Extras, Project, Snapshot};

impl App {
    /// How the page on show is seen now.
    pub fn setup(&self) -> Setup {
        let (selection, map) = (self.editor.selection, &self.explore.map);
        Setup {
            focus: selection.focus,
            is_pair_chosen: selection.is_pair_chosen,
            layers: self.overlays.clone(),
            stage: self.learn.player.stage().map(|stage| Stage { time: Stage::END, ..stage }),
            slice: Slice { heights: self.mine.heights, cut: selection.cut },
            map: map.choice,
            map_terminal: map.choice.and(selection.terminal).filter(|&index| index < 3),
            probe: map.probe,
            trail: self.explore.tracing.trail.spots.clone(),
            marks: self.editor.document.marks().clone(),
            ..self.canvas.setup()
        }
    }

    /// What a file holds besides the document's own scene.
    pub fn extras(&self) -> Extras {
        let document = &self.editor.document;
        document.extras(if document.place() == Place::Own { self.setup() } else { document.setup.clone() })
    }

    /// What is on screen, ready to export.
    pub fn snapshot<'a>(&self, study: &'a Study) -> Snapshot<'a> {
        let setup = Some(self.setup()).filter(|setup| *setup != Setup::usual_for(&study.scene));
        let extras = Extras { setup, slides: self.editor.document.work().slides.clone(), ..Extras::default() };
        let title = &self.editor.document.file.title;
        let name =
            title.rsplit_once('.').filter(|(_, ending)| ending.len() <= 4).map_or(title.as_str(), |(stem, _)| stem);
        Snapshot {
            project: Project::named(name, self.settings.length_unit.symbol()),
            ..self.canvas.snapshot(study, self.display(), extras)
        }
    }

    pub fn keep_own_view(&mut self) {
        if self.editor.document.place() == Place::Own {
            self.editor.document.setup = self.setup();
        }
    }

    /// Gives the page on show its saved view.
    pub fn set_up_page(&mut self) {
        let document = &self.editor.document;
        let (setup, is_exercise) = match document.slide() {
            Some((_, slide)) => (slide.setup.clone(), slide.is_exercise),
            None if document.place() == Place::Own => (document.setup.clone(), false),
            None => (self.settings.usual_view(document.scene()), false),
        };
        self.slides.is_following = document.slide().is_some();
        self.slides.exercise = is_exercise.then(Play::default);
        self.slides.forget_view();
        self.editor.turn_page(Selection {
            terminal: setup.map_terminal,
            focus: setup.focus,
            is_pair_chosen: setup.is_pair_chosen,
            cut: setup.slice.cut,
            steered: None,
        });
        let study = self.editor.study();
        self.overlays = setup.layers.clone();
        self.mine.heights = setup.slice.heights;
        self.mine.spotlight = None;
        self.driving.stop();
        self.explore.tracing = Tracing::resumed(study, setup.trail.clone());
        self.explore.map.choose(setup.map);
        self.explore.map.probe = setup.probe;
        self.learn.player = Player::resumed(setup.stage, study);
        self.canvas.set_up(&Setup { stage: self.learn.player.stage(), ..setup }, study, is_exercise);
    }

    /// Undoes or redoes, and shows the page on which that happens.
    pub fn travel(&mut self, step: fn(&mut Document)) {
        let on_show = |document: &Document| {
            let view = |slide: &Slide| (Setup { marks: Marks::default(), ..slide.setup.clone() }, slide.is_exercise);
            (document.place(), document.slide().map(|(_, slide)| view(slide)))
        };
        let (before, was_decline) = (on_show(&self.editor.document), self.editor.scene().is_decline());
        self.keep_own_view();
        step(&mut self.editor.document);
        self.explore.tracing.stop();
        self.slides.forget_view();
        if on_show(&self.editor.document) != before {
            self.set_up_page();
            let study = self.editor.study();
            if let Some(step) =
                self.editor.document.loan().and_then(|loan| loan.steps().find(|&step| study.has_step(step)))
            {
                self.begin(step);
            }
        }
        if self.editor.scene().is_decline() && !was_decline && self.mode == Mode::Explore {
            self.mode = Mode::Mine;
        }
    }
}
