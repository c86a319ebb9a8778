//! Scenes that have been kept by name, and their answers seen together.

use super::picture::Pane;
use super::text::{amount, clipped, measure};
use super::{
    Backdrop, Camera, Display, Drawn, Ink, Layer, Layers, Look, Mark, Picture, Projection, Shape, Staging, Study, View,
    draw,
};
use crate::model::{Network, Scene};
use crate::schema::Worded;
use glam::DVec2;
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// In pixels: a pane that is this large has room for marks of the usual size.
const ROOMY_PANE: f64 = 340.0;

/// An option: a scene that the user has kept, to compare with others.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct NamedScene {
    pub name: String,
    pub scene: Scene,
}

/// A network that is drawn faintly under another.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Ghost {
    pub words: String,
    pub ink: Ink,
    pub network: Network,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Arrangement {
    #[default]
    Overlaid,
    SideBySide,
}

impl Worded for Arrangement {
    const WORDS: &'static [(Self, &'static str, &'static str)] =
        &[(Self::Overlaid, "overlaid", ""), (Self::SideBySide, "side-by-side", "")];
}

/// The options in their order, and then the present scene unless it is one of them.
#[derive(Clone)]
pub(crate) struct Comparison {
    pub entries: Vec<(String, Arc<Study>)>,
    /// The index of the present scene.
    pub present: usize,
}

impl Comparison {
    pub const PRESENT_NAME: &str = "Now";

    /// `study_of` gives the answer of each option.
    pub fn new(options: &[NamedScene], present: &Arc<Study>, mut study_of: impl FnMut(&Scene) -> Arc<Study>) -> Self {
        let mut study = |scene: &Scene| if *scene == present.scene { Arc::clone(present) } else { study_of(scene) };
        let mut entries = Vec::from_iter(options.iter().map(|option| (option.name.clone(), study(&option.scene))));
        let kept = options.iter().rposition(|option| option.scene == present.scene);
        entries.extend(kept.is_none().then(|| (Self::PRESENT_NAME.into(), Arc::clone(present))));
        Self { entries, present: kept.unwrap_or(options.len()) }
    }

    pub fn is_provisional(&self) -> bool {
        self.entries.iter().any(|(_, study)| study.is_provisional)
    }

    /// The colour of an entry's ghost. These of the series stand out best on paper.
    pub fn ink(index: usize) -> Ink {
        Ink::Series([1, 7, 5, 3, 4, 0, 6, 2][index % 8])
    }

    /// An entry's name, with its length and any other cost.
    fn words(&self, index: usize) -> String {
        let (name, study) = &self.entries[index];
        let (name, network) = (clipped(name, 40), &study.network);
        let cost =
            if network.cost == network.length { String::new() } else { format!(", cost {}", amount(network.cost)) };
        match &study.error {
            Some(_) => format!("{name}: no network"),
            None => format!(
                "{name}: length {}{cost}{}",
                measure(network.length),
                if study.is_provisional { " so far" } else { "" }
            ),
        }
    }

    /// All but the present scene.
    pub fn ghosts(&self) -> Vec<Ghost> {
        let ghost = |index: usize| Ghost {
            words: self.words(index),
            ink: Self::ink(index),
            network: self.entries[index].1.network.clone(),
        };
        (0..self.entries.len()).filter(|&index| index != self.present).map(ghost).collect()
    }

    /// Every pane has the same camera, which looks the way of `camera`, so that lengths compare.
    pub fn picture(&self, arrangement: Arrangement, camera: Camera, size: DVec2, look: Look) -> Picture {
        let camera = if camera.view == View::Section { Camera::new(View::Plan) } else { camera };
        let is_overlaid = arrangement == Arrangement::Overlaid;
        let display = |index: usize| Display {
            view: camera.view,
            layers: Layers(Default::default()),
            title: Some(self.words(index)),
            ghosts: if is_overlaid { self.ghosts() } else { Vec::new() },
            ..Display::default()
        };
        let shown = if is_overlaid { vec![self.present] } else { Vec::from_iter(0..self.entries.len()) };
        let pane_size = |columns: usize| size / DVec2::new(columns as f64, shown.len().div_ceil(columns) as f64);
        let columns = (1..=shown.len())
            .max_by(|&a, &b| pane_size(a).min_element().total_cmp(&pane_size(b).min_element()))
            .unwrap_or(1);
        let each = pane_size(columns).floor().max(DVec2::ONE);
        // In a small pane the marks are smaller too, and a mine's many names are left out, or they would bury its ramps.
        let room = each.min_element() / (ROOMY_PANE * look.magnify);
        let look = Look { magnify: look.magnify * room.clamp(0.6, 1.0), ..look };
        let title = DVec2::Y * 20.0 * look.magnify;
        let whole =
            shown.iter().map(|&index| Backdrop::new(&self.entries[index].1, &display(index))).reduce(Backdrop::joined);
        let fitted = whole.map_or(camera, |whole| whole.fitted(camera, each - title, 44.0 * look.magnify, 0.0));
        let projection = Projection::new(Projection::new(fitted, each).panned(title / 2.0), each);
        let pane = |(place, &index): (usize, &usize)| {
            let staging = Staging {
                has_grid: camera.view == View::Space,
                has_no_scale: place > 0 || room < 0.6,
                ..Staging::default()
            };
            let study = &self.entries[index].1;
            let mut figure = draw(study, &display(index));
            if room < 1.0 && study.scene.is_decline() {
                figure.items.retain(|item| !matches!(item.shape, Shape::Label(_)));
            }
            let mut picture = Picture::new(&figure, &projection, look, &staging);
            if shown.len() > 1 {
                let runs = vec![vec![DVec2::ZERO, each.with_y(0.0), each, each.with_x(0.0), DVec2::ZERO]];
                let edge = Drawn::Stroke { runs, arc: None, width: look.magnify, dash: None, is_capped: false };
                picture.marks.push(Mark::plain(edge, Layer::Scale, Ink::Quiet.colour(look.theme)));
            }
            Pane {
                top_left: each * DVec2::new((place % columns) as f64, (place / columns) as f64),
                projection,
                picture,
            }
        };
        let background = (!look.is_transparent).then(|| Ink::Paper.colour(look.theme));
        Picture {
            size,
            background,
            marks: Vec::new(),
            labels: Vec::new(),
            panes: shown.iter().enumerate().map(pane).collect(),
        }
    }
}
