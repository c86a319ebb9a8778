//! The one way from what is shown to a file, for the app and the command line alike.

use super::file::MAX_FILE_BYTES;
use super::{Result, dxf, html, points, raster, refuse, result_json, scene_json, svg, write_atomically};
use crate::figure::{
    Backdrop, Camera, Display, LabelPlaces, Look, Picture, Projection, Staging, Study, View, best_side, draw,
    round_step,
};
use glam::DVec2;
use std::path::Path;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Format {
    Svg,
    Png,
    Pdf,
    Dxf,
    Csv,
    Xlsx,
    Json,
    Html,
}

impl Format {
    pub const ALL: [Self; 8] =
        [Self::Svg, Self::Png, Self::Pdf, Self::Dxf, Self::Csv, Self::Xlsx, Self::Json, Self::Html];

    pub fn extension(self) -> String {
        format!("{self:?}").to_lowercase()
    }

    pub fn of(path: &Path) -> Result<Self> {
        let is_named = |format: &Self| {
            path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case(format.extension()))
        };
        Self::ALL
            .into_iter()
            .find(is_named)
            .map_or_else(|| refuse("its name must end in .svg, .png, .pdf, .dxf, .csv, .xlsx, .json or .html"), Ok)
    }
}

pub(crate) fn check_size(size: [u32; 2]) -> Result<[u32; 2]> {
    let [width, height] = size;
    if size.iter().any(|side| !(16..=16_384).contains(side)) || width * height > 40_000_000 {
        return refuse(format!(
            "{width}×{height} is outside the limit of 16 to 16384 pixels a side and 40 million in all"
        ));
    }
    Ok(size)
}

/// What to export and how.
#[derive(Clone)]
pub(crate) struct Snapshot<'a> {
    pub study: &'a Study,
    pub display: Display,
    pub camera: Camera,
    /// The size of the screen whose framing to copy. Without one, the figure is fitted.
    pub screen: Option<DVec2>,
    pub size: [u32; 2],
    pub look: Look,
    /// Between the points of a CSV or a workbook.
    pub spacing: Option<f64>,
    pub labels: LabelPlaces,
}

impl Snapshot<'_> {
    pub fn default_spacing(study: &Study) -> f64 {
        round_step((study.scene.turning_radius / 10.0).max(study.network.length / 20_000.0))
    }

    /// The projection, the look scaled so that lines and letters keep their proportion to the picture, and the labels.
    pub fn framed(&self) -> (Projection, Look, LabelPlaces) {
        let size = DVec2::from(self.size.map(f64::from));
        let factor = (size / self.screen.unwrap_or(DVec2::new(960.0, 720.0))).min_element();
        let (look, mut labels) = (Look { magnify: self.look.magnify * factor, ..self.look }, self.labels.clone());
        let camera = match self.display.view {
            view if view == self.camera.view => self.camera,
            View::Space => best_side(self.study),
            view => Camera::new(view),
        };
        if self.screen.is_some() && camera == self.camera {
            return (Projection::new(Camera { scale: camera.scale * factor, ..camera }, size), look, labels);
        }
        let backdrop = Backdrop::new(self.study, &self.display);
        let projection = Projection::new(backdrop.fitted(camera, size, 0.0, 62.0 * look.magnify, 0.0), size);
        if self.display.stage.is_some() {
            backdrop.settle_labels(&projection, look, &mut labels);
        }
        (projection, look, labels)
    }

    pub fn picture(&self) -> Result<Picture> {
        check_size(self.size)?;
        let (projection, look, labels) = self.framed();
        let staging = Staging { has_grid: self.display.has_grid(), labels, ..Staging::default() };
        Ok(Picture::new(&draw(self.study, &self.display), &projection, look, &staging))
    }

    /// The file's bytes, and perhaps a warning.
    pub fn bytes(&self, format: Format) -> Result<(Vec<u8>, Option<String>)> {
        let study = self.study;
        if let Some(error) = &study.error {
            return Err(error.clone().into());
        }
        let spacing = self.spacing.unwrap_or_else(|| Self::default_spacing(study));
        let bytes = match format {
            Format::Png => return raster::png(&self.picture()?, scene_json::embeddable(&study.scene)),
            Format::Pdf => return raster::pdf(&self.picture()?),
            Format::Svg => svg::svg(&self.picture()?, Some(&study.scene))?.into(),
            Format::Dxf => dxf::dxf(study, &draw(study, &Display { view: View::Plan, ..self.display.clone() })),
            Format::Csv => points::csv(study, spacing)?,
            Format::Xlsx => points::workbook(study, spacing)?,
            Format::Json => result_json(study, true).into(),
            Format::Html => check_size(self.size).and_then(|_| html::html(self))?.into(),
        };
        Ok((bytes, None))
    }

    /// Writes the format that the path's extension names, and returns any warning.
    pub fn export(&self, path: &Path) -> Result<Option<String>> {
        let format = Format::of(path)?;
        let (bytes, warning) = self.bytes(format)?;
        write_atomically(path, &bytes)?;
        let is_too_large = bytes.len() > MAX_FILE_BYTES && matches!(format, Format::Svg | Format::Png | Format::Json);
        Ok(warning.or_else(|| is_too_large.then(|| "it is larger than 16 MB, so dubnet cannot open it again".into())))
    }
}
