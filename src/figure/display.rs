//! What to show of a study.

use super::{Anchor, Chapter, Drive, Ghost, Layers, Note, Raster, Restyles, Spot, Step, Study};
use crate::schema::Worded;
use crate::solve::explain::Moved;
use glam::DVec2;
use serde::{Deserialize, Serialize};
use std::sync::Arc;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum View {
    #[default]
    Plan,
    Space,
    Section,
}

impl Worded for View {
    const WORDS: &'static [(Self, &'static str, &'static str)] =
        &[(Self::Plan, "plan", ""), (Self::Space, "3d", ""), (Self::Section, "section", "")];
}

/// What the learner has done with the lesson's handles. Where there is None, the step chooses, and may set it moving.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Play {
    /// A junction, or the end of one edge, placed by hand.
    pub trial: Option<DVec2>,
    /// The place of s, as [`super::Family`] measures it.
    pub turn: Option<f64>,
    /// The share of the scene's radius with which the figure is drawn.
    pub radius_share: Option<f64>,
    /// Whether the answer to the opening problem has been asked for.
    pub is_revealed: bool,
    /// In a challenge, the answer that has been picked, and whether the hint has been asked for.
    pub choice: Option<usize>,
    pub is_hinted: bool,
}

/// A step of the lesson as it stands.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Stage {
    pub step: Step,
    /// How far it has been told, in beats: the first runs from 0 to 1.
    pub time: f64,
    pub play: Play,
}

/// From 0 before `start` to 1 after `end`, easing in and out.
pub(super) fn eased(time: f64, start: f64, end: f64) -> f64 {
    let share = ((time - start) / (end - start)).clamp(0.0, 1.0);
    share * share * (3.0 - 2.0 * share)
}

impl Stage {
    /// A time by which any step has been told. None has more beats than this.
    pub const END: f64 = 3.0;

    /// The step when it has come to rest, untouched.
    pub fn of(step: Step) -> Self {
        Self { step, time: Self::END, play: Play::default() }
    }

    pub fn hides_answer(&self) -> bool {
        (self.step == Step::Problem && !self.play.is_revealed) || self.step == Step::Challenge(Chapter::Balance)
    }

    /// Where the trial junction is. For a guess it starts at a place that says nothing of the answer; for the pulls, near
    /// enough to the answer for them to look like a triangle, and in line with none of them.
    pub fn trial(&self, study: &Study) -> DVec2 {
        let places = study.scene.terminals.iter().map(|terminal| terminal.position.truncate());
        let start = match (self.step, study.network.junctions.first().map(|best| best.truncate())) {
            (Step::Pulls, Some(best)) => {
                let farthest = places.max_by(|a, b| a.distance(best).total_cmp(&b.distance(best))).unwrap_or(best);
                best + (farthest - best).rotate(DVec2::from_angle(0.55)) * 0.22
            }
            _ => places.zip([0.12, 0.46, 0.42]).map(|(place, share)| place * share).sum(),
        };
        self.play.trial.unwrap_or(start)
    }

    pub(super) fn moved(&self, study: &Study) -> Option<Moved> {
        Moved::to(&study.scene, &study.network, 0, self.trial(study))
    }

    /// Left alone, the radius waits at 0 and then grows to the scene's. One that is too small to draw is 0.
    pub fn radius_share(&self) -> f64 {
        const LEAST_DRAWN: f64 = 0.02;
        let share = self.play.radius_share.unwrap_or_else(|| self.between(2.1, 2.9));
        if share < LEAST_DRAWN { 0.0 } else { share }
    }

    /// The progress of a motion that runs between these two times.
    pub(super) fn between(&self, start: f64, end: f64) -> f64 {
        eased(self.time, start, end)
    }

    /// Out from 0 to 1 and back, during this beat.
    pub(super) fn swing(&self, beat: u8) -> f64 {
        let share = self.between(f64::from(beat) + 0.15, f64::from(beat) + 0.95);
        if share < 1.0 { (std::f64::consts::PI * share).sin() } else { 0.0 }
    }
}

/// The part of a decline that is on show.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Slice {
    /// In plan, the lowest and the highest.
    pub heights: Option<[f64; 2]>,
    /// In section, the terminal along whose heading the mine is cut. None is the profile.
    pub cut: Option<usize>,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Display {
    pub slice: Slice,
    /// The rule whose tightest place is marked.
    pub spotlight: Option<crate::solve::Rule>,
    /// Whether a step in space goes without the plan beside it.
    pub has_no_plan: bool,
    pub view: View,
    pub layers: Layers,
    /// None shows the answer.
    pub stage: Option<Stage>,
    /// In an exercise whose answer is hidden, the learner's guess. It takes the place of any stage.
    pub exercise: Option<Play>,
    /// A line of plain text for the corner.
    pub title: Option<String>,
    /// Where the junction has been while a terminal moved.
    pub trail: Vec<Spot>,
    /// Why the answer last jumped, in markup.
    pub jump: Option<String>,
    pub map: Option<Arc<Raster>>,
    /// One of the network's junctions, moved by hand to this place in plan.
    pub probe: Option<(usize, DVec2)>,
    /// Two anchors for a distance, or three for the angle at the middle one.
    pub measurements: Vec<Vec<Anchor>>,
    pub notes: Vec<Note>,
    pub restyles: Restyles,
    pub drive: Option<Drive>,
    /// The networks of other options.
    pub ghosts: Vec<Ghost>,
}

impl Display {
    /// The heights to which the view is limited, if it is.
    pub fn heights(&self, study: &Study) -> Option<[f64; 2]> {
        self.slice.heights.filter(|_| self.view == View::Plan && study.scene.is_decline())
    }

    pub fn shows_height(&self, study: &Study, z: f64) -> bool {
        self.heights(study).is_none_or(|[low, high]| (low..=high).contains(&z))
    }

    /// A step about one edge leaves the other terminals out.
    pub fn shows_terminal(&self, study: &Study, index: usize) -> bool {
        let cast = self.stage.filter(|stage| study.has_step(stage.step)).and_then(|stage| stage.step.cast());
        cast.is_none_or(|count| study.numbering().0[..count].contains(&index))
            && self.shows_height(study, study.scene.terminals[index].position.z)
    }

    /// In a lesson's plan, a grid would only be more lines. In space it is the floor, which a lesson always has.
    pub fn has_grid(&self) -> bool {
        match (self.stage, self.view) {
            (Some(_), View::Plan) => false,
            (Some(_), View::Space) => true,
            _ => self.layers.shows(super::Layer::Grid),
        }
    }
}
