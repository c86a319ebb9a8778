//! How a scene has been prepared for showing: what is saved with it, and what a slide holds.

use super::{Camera, Display, Focus, Layers, MapKind, Marks, Page, Play, Slice, Spot, Stage, Study, View, best_side};
use crate::model::Scene;
use crate::schema::Worded;
use glam::{DVec2, DVec3};
use serde::{Deserialize, Serialize};

pub(crate) mod limits {
    pub const SLIDES: usize = 200;
    pub const OPTIONS: usize = 8;
    /// In one view.
    pub const NOTES: usize = 50;
    pub const MEASUREMENTS: usize = 50;
    /// In letters: as much of a note as a picture shows.
    pub const NOTE: usize = 110;
    /// The things of one view that have been given another look.
    pub const RESTYLES: usize = 1000;
    /// A formula's letters, and how deeply its braces and arguments may be nested.
    pub const FORMULA: usize = 400;
    pub const NESTING: usize = 8;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum MapChoice {
    Cost,
    Topology,
}

impl Worded for MapChoice {
    const WORDS: &'static [(Self, &'static str, &'static str)] =
        &[(Self::Cost, "cost", ""), (Self::Topology, "topology", "")];
}

/// The part of the world that is on show, whatever the size of the window.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Window {
    pub centre: DVec3,
    /// Its width and height.
    pub span: DVec2,
}

impl Window {
    /// The camera, moved to show all of it on a screen of this size.
    pub fn seen_by(self, camera: Camera, size: DVec2) -> Camera {
        let scale = (size / self.span).min_element().clamp(*Camera::SCALES.start(), *Camera::SCALES.end());
        Camera { centre: self.centre, scale, ..camera }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Setup {
    pub focus: Focus,
    pub is_pair_chosen: bool,
    pub layers: Layers,
    pub stage: Option<Stage>,
    pub view: View,
    pub slice: Slice,
    /// The 3D view's bearing and how far down it looks, in degrees. None is the best side.
    pub aim: Option<[f64; 2]>,
    pub exaggeration: f64,
    /// None fits the figure.
    pub window: Option<Window>,
    pub map: Option<MapChoice>,
    /// The terminal that the topology map moves, if not the one outside the pair.
    pub map_terminal: Option<usize>,
    pub probe: Option<DVec2>,
    pub trail: Vec<Spot>,
    pub marks: Marks,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Slide {
    pub title: String,
    pub caption: String,
    /// Whether it hides the answer until that is asked for.
    pub is_exercise: bool,
    /// The words that come with an exercise's answer.
    pub answer: String,
    pub scene: Scene,
    pub setup: Setup,
}

impl Slide {
    pub fn untitled(scene: Scene, setup: Setup) -> Self {
        Self { title: String::new(), caption: String::new(), is_exercise: false, answer: String::new(), scene, setup }
    }

    pub fn page(&self) -> Page {
        Page { scene: self.scene.clone(), marks: self.setup.marks.clone() }
    }
}

impl Default for Setup {
    fn default() -> Self {
        Self {
            focus: Focus::default(),
            is_pair_chosen: false,
            layers: Layers::default(),
            stage: None,
            view: View::Plan,
            slice: Slice::default(),
            aim: None,
            exaggeration: 1.0,
            window: None,
            map: None,
            map_terminal: None,
            probe: None,
            trail: Vec::new(),
            marks: Marks::default(),
        }
    }
}

impl Setup {
    /// How the app opens a scene that has no view saved with it.
    pub fn usual_for(scene: &Scene) -> Self {
        Self { view: if scene.is_level() { View::Plan } else { View::Space }, ..Self::default() }
    }

    /// On a screen of this size. Without a window, the camera has still to be fitted.
    pub fn camera(&self, study: &Study, size: DVec2) -> Camera {
        let mut camera = match (self.view, self.aim) {
            (View::Space, Some([bearing, down])) => Camera {
                yaw: -bearing.to_radians(),
                pitch: down.clamp(-90.0, 90.0).to_radians(),
                ..Camera::new(View::Space)
            },
            (View::Space, None) => best_side(study),
            (view, _) => Camera::new(view),
        };
        camera.exaggeration = if self.view == View::Plan { 1.0 } else { self.exaggeration };
        self.window.map_or(camera, |window| window.seen_by(camera, size))
    }

    /// That of its map, if it has one that this study can show.
    pub fn map_kind(&self, study: &Study) -> Option<MapKind> {
        self.map.filter(|_| self.view == View::Plan && study.scene.is_triple()).map(|choice| match choice {
            MapChoice::Cost => MapKind::Cost,
            MapChoice::Topology => MapKind::Topology(self.map_terminal.unwrap_or(study.focus.third)),
        })
    }

    /// All but the map, which takes time to draw.
    pub fn display(&self, is_exercise: bool) -> Display {
        Display {
            view: self.view,
            slice: self.slice,
            layers: self.layers.clone(),
            stage: self.stage,
            exercise: is_exercise.then(Play::default),
            trail: self.trail.clone(),
            probe: self.probe.filter(|_| self.map == Some(MapChoice::Cost)).map(|at| (0, at)),
            measurements: self.marks.measurements.clone(),
            notes: self.marks.notes.clone(),
            restyles: self.marks.restyles.clone(),
            ..Display::default()
        }
    }
}
