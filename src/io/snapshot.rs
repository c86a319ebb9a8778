//! What to export and how: the one way from what is shown to a picture, for the app and the command line alike.

use super::Project;
use super::{Extras, Handout, Result, refuse};
use crate::figure::{
    Backdrop, Camera, Display, LABEL_PIXELS, LabelPlaces, Layer, Look, NETWORK_PIXELS, Picture, Projection, Setup,
    Staging, Study, Theme, View, best_side, draw, render_map, round_step,
};
use glam::DVec2;
use serde::{Deserialize, Serialize};

/// A pixel is 1/96 of an inch.
pub(crate) const POINTS_PER_PIXEL: f64 = 0.75;
pub(crate) const LABEL_SIZES: std::ops::RangeInclusive<f64> = 4.0..=72.0;
pub(crate) const LINE_WIDTHS: std::ops::RangeInclusive<f64> = 0.2..=12.0;
/// A picture of this size has lines and letters as large as those on screen.
const USUAL_SIZE: DVec2 = DVec2::new(960.0, 720.0);

pub(crate) fn check_size(size: [u32; 2]) -> Result<[u32; 2]> {
    let [width, height] = size;
    if size.iter().any(|side| !(16..=16_384).contains(side)) || width * height > 40_000_000 {
        return refuse(format!(
            "{width}×{height} is outside the limit of 16 to 16384 pixels a side and 40 million in all"
        ));
    }
    Ok(size)
}

/// How an export is made, as opposed to what it shows.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Finish {
    pub size: [u32; 2],
    pub look: Look,
    /// In points. It sets the weight of lines too; None keeps both in proportion to the picture.
    pub label_size: Option<f64>,
    /// Whether the size is only the most that the picture may take.
    pub is_cropped: bool,
    /// Whether a cropped picture has its whole width even so, as one that must fill a column does.
    pub keeps_width: bool,
    /// That of the network, in points. Every other line keeps its proportion to it.
    pub line_width: Option<f64>,
    pub handout: Handout,
    /// Between the points of a CSV or a workbook.
    pub spacing: Option<f64>,
}

impl Finish {
    /// The width of a page's text, with the labels of a footnote.
    pub const FOR_PAPER: ([u32; 2], f64) = ([440, 400], 9.0);
    pub const FILM_SIZE: [u32; 2] = [720, 540];

    pub fn of_size(size: [u32; 2]) -> Self {
        let look = Look { theme: Theme::Light, is_transparent: false, magnify: 1.0 };
        Self {
            size,
            look,
            label_size: None,
            is_cropped: false,
            keeps_width: false,
            line_width: None,
            handout: Handout::default(),
            spacing: None,
        }
    }

    /// Whether its numbers are within their limits, as those from a file of settings need not be.
    pub fn is_sound(&self) -> bool {
        check_size(self.size).is_ok()
            && (0.1..=10.0).contains(&self.look.magnify)
            && self.label_size.is_none_or(|points| LABEL_SIZES.contains(&points))
            && self.line_width.is_none_or(|points| LINE_WIDTHS.contains(&points))
            && self.spacing.is_none_or(|spacing| spacing > 0.0)
    }

    fn extent(&self) -> DVec2 {
        DVec2::from(self.size.map(f64::from))
    }
}

#[derive(Clone)]
pub(crate) struct Snapshot<'a> {
    pub study: &'a Study,
    pub display: Display,
    pub camera: Camera,
    /// The size of the screen whose framing to copy. Without one, the figure is fitted.
    pub screen: Option<DVec2>,
    pub labels: LabelPlaces,
    pub project: Project,
    pub finish: Finish,
    /// The view that a picture carries with its scene, and the slides that a handout shows.
    pub extras: Extras,
}

impl<'a> Snapshot<'a> {
    /// The study as this setup shows it. Any map is drawn now.
    pub fn of(study: &'a Study, setup: &Setup, is_exercise: bool, finish: Finish) -> Self {
        let screen = finish.extent() / (finish.extent() / USUAL_SIZE).min_element();
        let mut snapshot = Self {
            study,
            display: setup.display(is_exercise),
            camera: setup.camera(study, screen),
            screen: setup.window.map(|_| screen),
            labels: setup.marks.labels.clone(),
            project: Project::default(),
            finish,
            extras: Extras {
                setup: Some(setup.clone()).filter(|setup| *setup != Setup::default()),
                ..Extras::default()
            },
        };
        if let Some(kind) = setup.map_kind(study).filter(|_| !is_exercise) {
            let projection = snapshot.framed().0.at_most(1600.0);
            render_map((kind, &study.scene, &projection, finish.look.theme), &|| true, |map| {
                snapshot.display.map = Some(map.into())
            });
        }
        snapshot
    }

    pub fn default_spacing(study: &Study) -> f64 {
        round_step((study.scene.turning_radius / 10.0).max(study.network.length / 20_000.0))
    }

    /// The projection, the look with its lines and letters at their size, and the places of the labels.
    pub fn framed(&self) -> (Projection, Look, LabelPlaces) {
        let (size, finish) = (self.finish.extent(), &self.finish);
        let factor = (size / self.screen.unwrap_or(USUAL_SIZE)).min_element();
        let magnify =
            finish.label_size.map_or(finish.look.magnify * factor, |points| points / POINTS_PER_PIXEL / LABEL_PIXELS);
        let (look, mut labels) = (Look { magnify, ..finish.look }, self.labels.clone());
        let camera = match self.display.view {
            view if view == self.camera.view => self.camera,
            View::Space => best_side(self.study),
            view => Camera::new(view),
        };
        if self.screen.is_some() && camera == self.camera {
            return (Projection::new(Camera { scale: camera.scale * factor, ..camera }, size), look, labels);
        }
        // A cropped picture stands by itself, so it need not leave room for the steps beside it.
        let backdrop = if finish.is_cropped {
            Backdrop::alone(self.study, &self.display)
        } else {
            Backdrop::new(self.study, &self.display)
        };
        let fitted = |margin: f64| Projection::new(backdrop.fitted(camera, size, margin * magnify, 0.0), size);
        // A column is narrow, so a figure for one has no more margin than its arrows need.
        let narrow = [18.0, 28.0]
            .into_iter()
            .filter(|_| finish.keeps_width)
            .map(fitted)
            .find(|seen| self.shows_arrows(seen, magnify));
        let projection = narrow.unwrap_or_else(|| fitted(if finish.is_cropped { 40.0 } else { 62.0 }));
        if self.display.stage.is_some() {
            backdrop.settle_labels(&projection, look, &mut labels);
        }
        (projection, look, labels)
    }

    fn shows_arrows(&self, projection: &Projection, magnify: f64) -> bool {
        self.study.scene.terminals.iter().all(|terminal| {
            let arrow = DVec2::from_angle(terminal.heading()) * (self.study.arrow_pixels() + 2.0) * magnify;
            let tip = projection.screen_beside(terminal.position, arrow.extend(0.0));
            tip.clamp(DVec2::ZERO, projection.size) == tip
        })
    }

    pub fn picture(&self) -> Result<Picture> {
        check_size(self.finish.size)?;
        let (projection, look, labels) = self.framed();
        let Finish { is_cropped, keeps_width, line_width, .. } = self.finish;
        let mut figure = draw(self.study, &self.display);
        if let Some(points) = line_width {
            figure.widen_lines(points / POINTS_PER_PIXEL / (NETWORK_PIXELS * look.magnify));
        }
        let is_for_print = is_cropped || line_width.is_some();
        let staging = Staging { has_grid: self.display.has_grid(), is_for_print, labels, ..Staging::default() };
        Ok(match is_cropped {
            true => Picture::cropped(&figure, &projection, look, staging, keeps_width),
            false => Picture::new(&figure, &projection, look, &staging),
        })
    }
}

/// A small picture with no words in it, which would be too small to read.
pub(crate) fn thumbnail(study: &Study, setup: &Setup, is_exercise: bool, theme: Theme) -> Option<Picture> {
    let look = Look { theme, is_transparent: true, magnify: 1.0 };
    let finish = Finish { label_size: Some(9.0), is_cropped: true, look, ..Finish::of_size([420, 290]) };
    let mut picture = Snapshot::of(study, setup, is_exercise, finish).picture().ok()?;
    picture.marks.retain(|mark| mark.layer < Layer::Labels);
    for pane in &mut picture.panes {
        pane.picture.marks.retain(|mark| mark.layer < Layer::Labels);
    }
    Some(picture)
}
