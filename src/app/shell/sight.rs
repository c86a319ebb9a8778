//! What the canvas is to show, put together from the modes, and what is done about the pointer's doings there.

use super::app::{App, Dialog};
use crate::app::canvas::{Cover, Grip, Happening, Sight};
use crate::app::commands::{EditCommand, ExploreCommand, Mode, Tool};
use crate::app::dialogs::{NoteDialog, OutlineDialog};
use crate::app::what_if::Comparing;
use crate::app::{explore, learn, mine};
use crate::figure::{Build, Display, Knob, Layer, Note, Slice, Step, View};
use std::sync::Arc;

impl App {
    /// The mode whose figure is on show, which a slide may have brought from another.
    fn figure_mode(&self) -> Mode {
        if self.learn.player.step.is_some() || self.slides.exercise.is_some() {
            Mode::Learn
        } else if self.editor.scene().is_decline() {
            Mode::Mine
        } else {
            Mode::Explore
        }
    }

    /// Whether the network stands alone. Overlays and maps have their switches in Explore, and would be in the way elsewhere.
    fn is_bare(&self) -> bool {
        self.mode != Mode::Explore && !self.window.is_presenting && !self.slides.is_following
    }

    pub fn has_map(&self) -> bool {
        self.figure_mode() == Mode::Explore && !self.is_bare()
    }

    pub fn display(&self) -> Display {
        let (tracing, map, marks) = (&self.explore.tracing, &self.explore.map, self.editor.document.marks());
        let has_trail = tracing.is_running() || self.learn.player.step.map_or(!self.is_bare(), Step::shows_trail);
        let mut layers = self.overlays.clone();
        layers.0.retain(|layer| !self.is_bare() || matches!(layer, Layer::Turning | Layer::Grid));
        Display {
            view: self.canvas.view(),
            slice: Slice { heights: self.mine.heights, cut: self.editor.selection.cut },
            spotlight: self.mine.spotlight,
            layers,
            stage: self.learn.player.stage(),
            exercise: self.slides.exercise,
            trail: if has_trail { tracing.trail.spots.clone() } else { Vec::new() },
            jump: tracing.trail.jump.clone().filter(|_| has_trail && !self.hides_answer()),
            map: map.raster.clone().filter(|_| self.has_map()),
            probe: map.probe.filter(|_| self.has_map()).map(|at| (0, at)),
            drive: self.driving.drive.filter(|_| !self.hides_answer()),
            title: self.what_if.preview().map(|_| "A preview, not your scene. Click in the plot to take it.".into()),
            ghosts: self.what_if.comparing().map(Comparing::ghosts).unwrap_or_default(),
            notes: marks.notes.clone(),
            restyles: marks.restyles.clone(),
            measurements: marks.measurements.clone(),
            ..Display::default()
        }
    }

    pub fn sight(&self, cover: Cover) -> Sight {
        let (study, display, selected) = (self.editor.study(), self.display(), self.editor.selection.terminal);
        let (grips, has_live_circles) = match self.figure_mode() {
            Mode::Explore => (
                explore::grips(study, &display, selected, display.probe.is_some()),
                self.overlays.shows(Layer::Turning),
            ),
            Mode::Learn => (
                learn::grips(study, &display, selected, &self.canvas),
                self.learn.player.step == Some(Step::Build(Build::Circles)),
            ),
            Mode::Mine => (mine::grips(study, &display, selected), false),
        };
        // On a desktop, slides are shown by their author. A page is opened by those who may not know that it moves.
        let is_talk = (self.window.is_presenting || self.slides.is_following) && self.system.abilities.is_desktop;
        let is_simple = study.scene.terminals.len() <= 3 && study.scene.is_directed() && display.view == View::Plan;
        let invites = !self.settings.has_dragged && !is_talk && is_simple && self.has_map();
        Sight {
            study: Arc::clone(study),
            display,
            // A click on a terminal then picks it for the tool, and must not move it.
            grips: if self.canvas.tool() == Tool::Select { grips } else { Vec::new() },
            has_live_circles,
            map: self.explore.map.kind.filter(|_| self.has_map()),
            invited: invites.then(|| self.editor.subject()),
            cover,
            is_presenting: self.window.is_presenting,
            is_slide: self.slides.is_following,
            is_moving: self.explore.tracing.is_running() || self.gesture.is_holding_key(),
            is_touched: self.system.abilities.is_touched,
            glides: !self.settings.has_less_motion,
        }
    }

    pub fn take_happening(&mut self, happening: Happening) {
        let selection = &mut self.editor.selection;
        match happening {
            Happening::Dragged { grip: Grip::Pin(junction), to, .. } => mine::pin(&mut self.editor, junction, Some(to)),
            Happening::Dragged { grip: Grip::Through(index), to, .. } => {
                mine::move_through(&mut self.editor, index, Some(to))
            }
            Happening::DoubleClicked(Grip::Through(index)) => mine::move_through(&mut self.editor, index, None),
            Happening::Dragged { grip: Grip::Probe, to, .. } => self.explore.map.probe = Some(to),
            Happening::Dragged { grip: Grip::Knob(knob), to, pixel } => match &mut self.slides.exercise {
                Some(guess) => guess.trial = Some(to),
                None => learn::turn_knob(&mut self.learn.player, self.editor.study(), knob, to, pixel),
            },
            Happening::Clicked(Grip::Knob(Knob::Choice(choice))) => self.learn.player.play.choice = Some(choice),
            Happening::DoubleClicked(Grip::Pin(junction)) => mine::pin(&mut self.editor, junction, None),
            Happening::Clicked(Grip::Pick(junction)) | Happening::DoubleClicked(Grip::Pick(junction)) => {
                selection.focus.junction =
                    Some(junction).filter(|&junction| selection.focus.junction != Some(junction));
                selection.terminal = None;
            }
            Happening::Dragged { .. } | Happening::Clicked(_) | Happening::DoubleClicked(_) => {}
            Happening::ClickedCircle(terminal) => self.commands.ask(ExploreCommand::FlipSide(terminal)),
            // A fourth terminal would end the lesson.
            Happening::DoubleClickedPage(at) if self.learn.player.step.is_none() => self.editor.add_terminal(at),
            Happening::ClickedPage | Happening::DoubleClickedPage(_) => {
                selection.terminal = None;
                selection.focus.junction = None;
            }
            Happening::DoubleClickedNote(index) => self.commands.ask(EditCommand::ChangeNote(index)),
            Happening::PlacedNote(anchor) => {
                self.dialog = Some(Dialog::Note(NoteDialog {
                    note: Note { text: String::new(), anchor, has_arrow: false },
                    index: None,
                }));
            }
            Happening::Outlined(corners) => {
                self.dialog = Some(Dialog::Outline(OutlineDialog::new(corners, self.editor.scene())));
            }
        }
    }
}
