//! What is found by asking "what if": a sweep, a comparison or a map. Each is handed on as a table or as a picture.

mod comparison;
mod data_table;
mod map;
mod sweep;

pub(crate) use comparison::comparison_table;
pub(crate) use data_table::{Cell, DataTable};

use super::{Format, Result, check_size, pdf, raster, refuse, svg, tikz, write_atomically};
use crate::figure::{Arrangement, Camera, Comparison, Look, MapKind, Measure, Picture, Plot, Projection, Results};
use crate::model::Scene;
use crate::sweep::{Row, Sweep};
use glam::DVec2;
use std::path::Path;

pub(crate) enum Finding {
    /// A row that was not solved is None.
    Sweep {
        scene: Scene,
        sweep: Sweep,
        rows: Vec<Option<Row>>,
        measure: Measure,
    },
    Comparison {
        comparison: Comparison,
        arrangement: Arrangement,
        camera: Camera,
    },
    /// The part of a map that `view` sees, as numbers.
    Map {
        kind: MapKind,
        scene: Scene,
        view: Projection,
        spacing: Option<f64>,
    },
}

impl Format {
    pub const PICTURES: [Self; 4] = [Self::Pdf, Self::Svg, Self::Png, Self::Tex];
    pub const TABLES: [Self; 3] = [Self::Xlsx, Self::Csv, Self::Json];

    /// The size of a chart's letters, in points, before they are magnified.
    pub const CHART_POINTS: f64 = 9.0;

    /// The size in pixels that suits a plot or a comparison in this format, and the factor on its letters.
    pub fn chart_size(self) -> (DVec2, f64) {
        match self {
            Self::Pdf | Self::Tex => (DVec2::new(480.0, 340.0), 1.0),
            Self::Png => (DVec2::new(1200.0, 800.0), 1.7),
            _ => (DVec2::new(720.0, 480.0), 1.0),
        }
    }

    /// The one that the path's extension names, if it is among these.
    pub fn among(allowed: &[Self], path: &Path) -> Result<Self> {
        match Self::of(path).ok().filter(|format| allowed.contains(format)) {
            Some(format) => Ok(format),
            None => {
                let extensions = Vec::from_iter(allowed.iter().map(|format| format!(".{}", format.extension())));
                refuse(format!("its name must end in one of {}", extensions.join(", ")))
            }
        }
    }
}

impl Finding {
    /// Those that it can be written in.
    pub fn formats(&self) -> Vec<Format> {
        let has_picture = !matches!(self, Self::Map { .. });
        Format::PICTURES.into_iter().filter(|_| has_picture).chain(Format::TABLES).collect()
    }

    /// None for a map, and for a sweep of more than two numbers.
    pub fn picture(&self, size: DVec2, look: Look) -> Option<Picture> {
        match self {
            Self::Sweep { scene, sweep, rows, measure } => {
                Plot::new(Results { scene, sweep, rows, measure: *measure }, size, look).map(|plot| plot.picture)
            }
            Self::Comparison { comparison, arrangement, camera } => {
                Some(comparison.picture(*arrangement, *camera, size, look))
            }
            Self::Map { .. } => None,
        }
    }

    /// The main one is first. A workbook has a sheet for each, and the other formats hold only that one.
    pub fn tables(&self) -> Result<Vec<DataTable<'_>>> {
        Ok(match self {
            Self::Sweep { sweep, rows, .. } => sweep::sweep_tables(sweep, rows),
            Self::Comparison { comparison, .. } => vec![comparison_table(comparison)],
            Self::Map { kind, scene, view, spacing } => vec![map::map_table(*kind, scene, view, *spacing)?],
        })
    }

    /// The path's extension names the format. `size` and `look` are those of a picture. Returns any warning.
    pub fn export(&self, path: &Path, size: DVec2, look: Look) -> Result<Option<String>> {
        let format = Format::among(&self.formats(), path)?;
        let (bytes, warning) = if Format::TABLES.contains(&format) {
            match (format, &self.tables()?[..]) {
                (Format::Csv, [main, ..]) => (main.csv()?, None),
                (Format::Json, [main, ..]) => (main.json(), None),
                (_, tables) => (data_table::workbook(tables)?, None),
            }
        } else {
            check_size(size.as_uvec2().to_array())?;
            let Some(picture) = self.picture(size, look) else { return refuse("it can be written only as a table") };
            match format {
                Format::Pdf => pdf::pdf(&picture)?,
                Format::Png => raster::png(&picture, None)?,
                Format::Tex => tikz::tikz(&picture, look.theme)?,
                _ => (svg::svg(&picture, None)?.into(), None),
            }
        };
        write_atomically(path, &bytes).map(|()| warning)
    }
}
