//! From a snapshot to a file of each format.

use super::extras_json::embeddable;
use super::{
    Extras, Result, Snapshot, check_length, check_size, dxf, html, pdf, points, raster, refuse, report, result_json,
    strings, svg, tikz, write_atomically,
};
use crate::figure::{Display, View, draw};
use crate::platform::System;
use std::path::Path;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Format {
    Svg,
    Png,
    Pdf,
    Tex,
    Gif,
    Dxf,
    Str,
    Csv,
    Xlsx,
    Json,
    Html,
    /// It shares its extension with the handout, so no name chooses it.
    LivePage,
}

impl Format {
    const ALL: [Self; 11] = [
        Self::Svg,
        Self::Png,
        Self::Pdf,
        Self::Tex,
        Self::Gif,
        Self::Dxf,
        Self::Str,
        Self::Csv,
        Self::Xlsx,
        Self::Json,
        Self::Html,
    ];

    pub fn extension(self) -> String {
        if self == Self::LivePage { "html".into() } else { format!("{self:?}").to_lowercase() }
    }

    pub fn of(path: &Path) -> Result<Self> {
        let is_named = |format: &Self| {
            path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case(format.extension()))
        };
        let listed = || Self::ALL.map(|format| format!(".{}", format.extension())).join(", ");
        Self::ALL
            .into_iter()
            .find(is_named)
            .map_or_else(|| refuse(format!("its name must end in one of {}", listed())), Ok)
    }
}

impl Snapshot<'_> {
    /// The file's bytes, and perhaps a warning.
    pub fn bytes(&self, format: Format) -> Result<(Vec<u8>, Option<String>)> {
        let study = self.study;
        if let Some(error) = &study.error {
            return Err(error.clone().into());
        }
        let spacing = self.finish.spacing.unwrap_or_else(|| Self::default_spacing(study));
        // One figure that is handed on should not carry a whole lecture with it.
        let carried = Extras { setup: self.extras.setup.clone(), ..Extras::default() };
        let bytes = match format {
            Format::Png => return raster::png(&self.picture()?, embeddable(&study.scene, &carried)),
            Format::Pdf => return pdf::pdf(&self.picture()?),
            Format::Tex => return tikz::tikz(&self.picture()?, self.finish.look.theme),
            Format::Gif => {
                return refuse("a GIF is a film; say of what with --animate trace, lesson, iteration or orbit");
            }
            Format::LivePage => return refuse("a live page needs the browser build; name it with --player"),
            Format::Svg => svg::svg(&self.picture()?, Some(&embeddable(&study.scene, &carried)))?.into(),
            Format::Dxf => dxf::dxf(study, &draw(study, &Display { view: View::Plan, ..self.display.clone() })),
            Format::Str => strings::surpac(study).into(),
            Format::Csv => points::csv(study, spacing)?,
            Format::Xlsx => points::workbook(study, spacing)?,
            Format::Json => result_json(study, Some(&carried)).into(),
            Format::Html if study.scene.is_decline() => report::report(self)?.into(),
            Format::Html => check_size(self.finish.size).and_then(|_| html::html(self))?.into(),
        };
        Ok((bytes, None))
    }

    /// Puts the picture on the clipboard.
    pub fn copy(&self, system: &mut System) -> Result<()> {
        let (size, rgba) = raster::pixels(&self.picture()?)?;
        (system.copy_image)(size, rgba)
    }

    /// Writes the format that the path's extension names, and returns any warning.
    pub fn export(&self, path: &Path) -> Result<Option<String>> {
        let format = Format::of(path)?;
        let (bytes, warning) = self.bytes(format)?;
        write_atomically(path, &bytes)?;
        let too_large =
            check_length(&bytes).err().filter(|_| matches!(format, Format::Svg | Format::Png | Format::Json));
        Ok(warning.or(too_large.map(|problem| format!("{problem}, so dubnet cannot open it again"))))
    }
}
