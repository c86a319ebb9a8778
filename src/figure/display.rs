//! What to show of a study.

use super::{Anchor, Layers, Note, Raster, Spot, Step, Study};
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
    /// A junction placed by hand.
    pub trial: Option<DVec2>,
    /// The place of s, as [`super::Sweep`] measures it.
    pub turn: Option<f64>,
    /// The share of the scene's radius with which the figure is drawn.
    pub radius_share: Option<f64>,
    /// Whether the answer to the opening problem has been asked for.
    pub is_revealed: bool,
}

/// A step of the lesson as it stands.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Stage {
    pub step: Step,
    /// How far its drawing or its motion has got, from 0 to 1.
    pub progress: f64,
    pub play: Play,
}

impl Stage {
    /// The step when it has come to rest, untouched.
    pub fn of(step: Step) -> Self {
        Self { step, progress: 1.0, play: Play::default() }
    }

    pub fn hides_answer(&self) -> bool {
        self.step == Step::Problem && !self.play.is_revealed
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
        let share = self.play.radius_share.unwrap_or_else(|| self.between(0.4, 1.0));
        if share < LEAST_DRAWN { 0.0 } else { share }
    }

    /// The progress through one part of the step's time, easing in and out.
    pub(super) fn between(&self, start: f64, end: f64) -> f64 {
        let time = ((self.progress - start) / (end - start)).clamp(0.0, 1.0);
        time * time * (3.0 - 2.0 * time)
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
}

impl Display {
    /// The heights to which the view is limited, if it is.
    pub fn heights(&self, study: &Study) -> Option<[f64; 2]> {
        self.slice.heights.filter(|_| self.view == View::Plan && study.scene.is_decline())
    }

    pub fn shows_height(&self, study: &Study, z: f64) -> bool {
        self.heights(study).is_none_or(|[low, high]| (low..=high).contains(&z))
    }

    /// In a lesson's plan, a grid would only be more lines. In space it is the floor.
    pub fn has_grid(&self) -> bool {
        self.layers.shows(super::Layer::Grid) && (self.stage.is_none() || self.view != View::Plan)
    }
}
