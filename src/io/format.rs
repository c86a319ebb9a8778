//! The formats that can be exported, each defined once. The dialog's choices, the extensions that the command line
//! takes, and the writing of the file all follow from the table here.

use super::extras_json::embeddable;
use super::{
    Extras, Finish, Result, Snapshot, check_size, dxf, html, pdf, points, raster, refuse, report, result_json, strings,
    svg, tikz,
};
use crate::figure::{Display, View, draw};
use serde::{Deserialize, Serialize};
use std::path::Path;

/// What an export is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Purpose {
    Paper,
    Slide,
    Web,
    Cad,
    Data,
}

impl Purpose {
    pub const ALL: [(Self, &'static str); 5] =
        [(Self::Paper, "Paper"), (Self::Slide, "Slide"), (Self::Web, "Web"), (Self::Cad, "CAD"), (Self::Data, "Data")];

    /// The first is the usual one.
    pub fn formats(self) -> impl Iterator<Item = Format> {
        Format::ALL.iter().copied().filter(move |format| format.spec().purposes.contains(&self))
    }
}

/// What a file holds, which decides the choices that it offers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Medium {
    Picture,
    Film,
    /// Lines in the world's coordinates.
    Drawing,
    /// Points along the edges, at a chosen spacing.
    Points,
    /// Something that has no choices.
    Whole,
}

/// A file's bytes, and perhaps a warning.
pub(super) type Written = Result<(Vec<u8>, Option<String>)>;

pub(crate) struct FormatSpec {
    pub extension: &'static str,
    /// Its name in the dialog, and a sentence about it.
    words: [&'static str; 2],
    /// The same for a decline, if they differ.
    decline_words: Option<[&'static str; 2]>,
    purposes: &'static [Purpose],
    pub medium: Medium,
    /// Whether dubnet can open it again.
    pub reopens: bool,
    /// The command line's size in pixels, and its size of labels in points.
    pub usual_size: ([u32; 2], Option<f64>),
    pub(super) write: fn(&Snapshot) -> Written,
}

const SCREEN_SIZE: ([u32; 2], Option<f64>) = ([1200, 900], None);

/// Makes the enum, its list and its specifications from one table, so that none can lack a format.
macro_rules! formats {
    ($($name:ident: $spec:expr,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
        pub(crate) enum Format { $($name),* }

        impl Format {
            const ALL: &[Self] = &[$(Self::$name),*];

            pub fn spec(self) -> FormatSpec {
                match self { $(Self::$name => $spec),* }
            }
        }
    };
}

formats! {
    Svg: FormatSpec {
        extension: "svg",
        words: ["SVG", "A vector picture with layers and real text. dubnet can open it again."],
        decline_words: None,
        purposes: &[Purpose::Web],
        medium: Medium::Picture,
        reopens: true,
        usual_size: SCREEN_SIZE,
        write: |shot| whole(svg::svg(&shot.picture()?, Some(&embeddable(&shot.study.scene, &carried(shot))))?),
    },
    Png: FormatSpec {
        extension: "png",
        words: ["PNG", "A picture in pixels. dubnet can open it again."],
        decline_words: None,
        purposes: &[Purpose::Slide, Purpose::Web],
        medium: Medium::Picture,
        reopens: true,
        usual_size: SCREEN_SIZE,
        write: |shot| raster::png(&shot.picture()?, Some(embeddable(&shot.study.scene, &carried(shot)))),
    },
    Pdf: FormatSpec {
        extension: "pdf",
        words: ["PDF", "A vector picture, ready for \\includegraphics."],
        decline_words: None,
        purposes: &[Purpose::Paper, Purpose::Slide],
        medium: Medium::Picture,
        reopens: false,
        usual_size: SCREEN_SIZE,
        write: |shot| pdf::pdf(&shot.picture()?),
    },
    Tex: FormatSpec {
        extension: "tex",
        words: ["TikZ", "A picture to \\input, with its labels in your document's own fonts."],
        decline_words: None,
        purposes: &[Purpose::Paper],
        medium: Medium::Picture,
        reopens: false,
        usual_size: (Finish::FOR_PAPER.0, Some(Finish::FOR_PAPER.1)),
        write: |shot| tikz::tikz(&shot.picture()?, shot.finish.look.theme),
    },
    LivePage: FormatSpec {
        extension: "html",
        words: [
            "Live page",
            "One file that holds the whole app, this scene and any slides. Others open it in a browser, and can drag the figures.",
        ],
        decline_words: None,
        purposes: &[Purpose::Web],
        medium: Medium::Whole,
        reopens: true,
        usual_size: SCREEN_SIZE,
        write: |_| refuse("a live page needs the browser build; ask for it with --live"),
    },
    Gif: FormatSpec {
        extension: "gif",
        words: ["Film", "A looping GIF."],
        decline_words: None,
        purposes: &[Purpose::Slide, Purpose::Web],
        medium: Medium::Film,
        reopens: false,
        usual_size: (Finish::FILM_SIZE, Some(9.5)),
        write: |_| refuse("a GIF is a film; say of what with --animate trace, lesson, iteration or orbit"),
    },
    Dxf: FormatSpec {
        extension: "dxf",
        words: ["DXF", "A drawing in world coordinates, with the centrelines on layer NETWORK."],
        decline_words: Some([
            "DXF",
            "The main line and each branch as a 3D polyline, and the crosscuts, named, on their own layer.",
        ]),
        purposes: &[Purpose::Cad],
        medium: Medium::Drawing,
        reopens: false,
        usual_size: SCREEN_SIZE,
        write: |shot| {
            whole(dxf::dxf(shot.study, &draw(shot.study, &Display { view: View::Plan, ..shot.display.clone() })))
        },
    },
    Str: FormatSpec {
        extension: "str",
        words: ["Surpac", "A string file of the centrelines."],
        decline_words: None,
        purposes: &[Purpose::Cad],
        medium: Medium::Drawing,
        reopens: false,
        usual_size: SCREEN_SIZE,
        write: |shot| whole(strings::surpac(shot.study)),
    },
    Xlsx: FormatSpec {
        extension: "xlsx",
        words: ["Excel", "Points along each edge, with chainage, bearing, gradient and curvature."],
        decline_words: None,
        purposes: &[Purpose::Data],
        medium: Medium::Points,
        reopens: false,
        usual_size: SCREEN_SIZE,
        write: |shot| whole(points::workbook(shot.study, spacing(shot))?),
    },
    Csv: FormatSpec {
        extension: "csv",
        words: ["CSV", "Points along each edge, with chainage, bearing, gradient and curvature, for scripts."],
        decline_words: Some([
            "CSV",
            "Points along the ramps and the crosscuts, with their chainage from the portal.",
        ]),
        purposes: &[Purpose::Data],
        medium: Medium::Points,
        reopens: false,
        usual_size: SCREEN_SIZE,
        write: |shot| whole(points::csv(shot.study, spacing(shot))?),
    },
    Json: FormatSpec {
        extension: "json",
        words: ["JSON", "The network's segments, and the scene. dubnet can open it again."],
        decline_words: None,
        purposes: &[Purpose::Data],
        medium: Medium::Whole,
        reopens: true,
        usual_size: SCREEN_SIZE,
        write: |shot| whole(result_json(shot.study, Some(&carried(shot)))),
    },
    Html: FormatSpec {
        extension: "html",
        words: ["Handout", "A web page with the slides or the lesson, to print or to step through."],
        decline_words: Some(["Design report", "A web page to print, with the plan, sections, a 3D view, the costs and the rules."]),
        purposes: &[Purpose::Paper, Purpose::Web, Purpose::Cad],
        medium: Medium::Whole,
        reopens: false,
        usual_size: SCREEN_SIZE,
        write: |shot| {
            if shot.study.scene.is_decline() {
                return whole(report::report(shot)?);
            }
            check_size(shot.finish.size)?;
            whole(html::html(shot)?)
        },
    },
}

fn whole(bytes: impl Into<Vec<u8>>) -> Written {
    Ok((bytes.into(), None))
}

/// One figure that is handed on should not carry a whole lecture with it.
fn carried(snapshot: &Snapshot) -> Extras {
    Extras { setup: snapshot.extras.setup.clone(), ..Extras::default() }
}

fn spacing(snapshot: &Snapshot) -> f64 {
    snapshot.finish.spacing.unwrap_or_else(|| Snapshot::default_spacing(snapshot.study))
}

impl Format {
    /// A live page shares its extension with the handout, so no name chooses it.
    fn chosen_by_name() -> impl Iterator<Item = Self> {
        Self::ALL.iter().copied().filter(|&format| format != Self::LivePage)
    }

    pub fn extension(self) -> &'static str {
        self.spec().extension
    }

    pub fn extensions() -> String {
        Vec::from_iter(Self::chosen_by_name().map(|format| format!(".{}", format.extension()))).join(", ")
    }

    pub fn of(path: &Path) -> Result<Self> {
        let extension = path.extension().unwrap_or_default();
        match Self::chosen_by_name().find(|format| extension.eq_ignore_ascii_case(format.extension())) {
            Some(format) => Ok(format),
            None => refuse(format!("its name must end in one of {}", Self::extensions())),
        }
    }

    /// Its name in the dialog, and a sentence about it.
    pub fn words(self, is_decline: bool) -> [&'static str; 2] {
        let spec = self.spec();
        spec.decline_words.filter(|_| is_decline).unwrap_or(spec.words)
    }
}
