use super::mine_args::{MineArgs, range};
use super::words::one_of;
use crate::figure::{Arrangement, Layer, Layers, Look, MapChoice, Measure, Phase, Step, Theme, View};
use crate::io::table::{AngleUnit, Choices, Decimal, Role};
use crate::io::{FRAME_COUNTS, Format, HandoutParts, Hints, LABEL_SIZES, LINE_WIDTHS, Options, Preset, Subject};
use crate::model::Topology;
use crate::schema::Worded;
use crate::sweep::AxisText;
use glam::DVec2;
use std::path::PathBuf;

/// Shortest networks for vehicles with a minimum turning radius. With no command, it opens the app.
#[derive(clap::Parser)]
#[command(name = "dubnet", version, args_conflicts_with_subcommands = true, allow_negative_numbers = true)]
pub(super) struct Args {
    /// A scene, a terminal table or an export to open in the app
    pub file: Option<PathBuf>,
    #[command(flatten)]
    pub reading: ReadingArgs,
    #[command(subcommand)]
    pub command: Option<Subcommand>,
}

#[derive(clap::Subcommand)]
pub(super) enum Subcommand {
    /// Print the network of a scene or a terminal table
    #[command(allow_negative_numbers = true)]
    Solve {
        #[command(flatten)]
        source: Source,
        /// Print JSON instead of a summary
        #[arg(long)]
        json: bool,
    },
    /// Write the network as a picture, a film, a drawing, points, JSON, a handout or a live page
    #[command(allow_negative_numbers = true)]
    Export {
        #[command(flatten)]
        source: Source,
        #[arg(short, long, value_name = "OUT", help = format!("The file to write, whose name ends in one of {}", Format::extensions()))]
        output: PathBuf,
        /// Write a live page: the browser build at PAGE, with this scene and its slides inside
        #[arg(long, value_name = "PAGE", conflicts_with = "animate")]
        player: Option<PathBuf>,
        /// Write a live page, with the browser build that lies beside this program
        #[arg(long, conflicts_with_all = ["animate", "player"])]
        live: bool,
        #[command(flatten)]
        picture: Box<PictureArgs>,
    },
    /// Solve the scene for each value of one or more of its numbers, and write a table or a plot
    #[command(allow_negative_numbers = true)]
    Sweep {
        #[command(flatten)]
        source: Source,
        /// What to vary, and over which values: radius=5..50/10, max-gradient=1:7,1:8 or 3.heading=0..360/73. WHAT is a flag's
        /// name, or a terminal's number or name with .x, .y, .z, .heading, .weight or .tonnes. A second --vary gives every
        /// combination [default: the sweep that the file was saved with]
        #[arg(long, value_name = "WHAT=VALUES", allow_hyphen_values = true)]
        vary: Vec<AxisText>,
        /// The file to write: a table as .csv, .xlsx or .json, or a plot as .svg, .png, .pdf or .tex
        #[arg(short, long, value_name = "OUT")]
        output: PathBuf,
        /// What a plot shows [default: the cost, unless that is only the length]
        #[arg(long, value_parser = one_of::<Measure>())]
        measure: Option<Measure>,
        #[command(flatten)]
        finish: FinishArgs,
    },
    /// Write the options that a file holds, and its own scene, as a table of their differences or as a figure
    #[command(allow_negative_numbers = true)]
    Compare {
        #[command(flatten)]
        source: Source,
        /// The file to write: a table as .csv, .xlsx or .json, or a figure as .svg, .png, .pdf or .tex
        #[arg(short, long, value_name = "OUT")]
        output: PathBuf,
        /// How a figure shows them
        #[arg(long, default_value = "overlaid", value_parser = one_of::<Arrangement>())]
        arrange: Arrangement,
        #[command(flatten)]
        finish: FinishArgs,
    },
}

#[derive(clap::Args)]
#[command(next_help_heading = "The look of a picture")]
pub(super) struct FinishArgs {
    #[arg(long, default_value = "light", value_parser = one_of::<Theme>())]
    theme: Theme,
    /// Leave out the background
    #[arg(long)]
    transparent: bool,
    /// The size in pixels, of which 96 make an inch [default: 1200x800 for png, 480x340 for pdf and tex, and else 720x480]
    #[arg(long, value_name = "WxH", value_parser = size)]
    size: Option<[u32; 2]>,
    /// The size of the labels in points, with lines to match [default: 9, or larger in a large png]
    #[arg(long, value_name = "PT", value_parser = label_size)]
    label_size: Option<f64>,
}

impl FinishArgs {
    pub fn size_and_look(&self, format: Format) -> (DVec2, Look) {
        let (size, magnify) = format.chart_size();
        let magnify = self.label_size.map_or(magnify, |points| points / Format::CHART_POINTS);
        let size = self.size.map_or(size, |size| size.map(f64::from).into());
        (size, Look { theme: self.theme, is_transparent: self.transparent, magnify })
    }
}

#[derive(Clone, Copy)]
pub(super) struct Limit(pub Option<f64>);

#[derive(Clone)]
pub(super) struct Roles(Vec<Option<Role>>);

#[derive(clap::Args)]
pub(super) struct Source {
    /// A scene (JSON), a terminal table (CSV, text, XLSX, ODS), an SVG, PNG or JSON export, a live page, or - for standard input
    pub file: PathBuf,
    /// The two terminals that form the construction's pair, counted from 1 [default: 1,2]
    #[arg(long = "pair", value_name = "I,J", value_parser = outside_pair)]
    pub third: Option<usize>,
    /// The relative change in cost at which the 3D iteration stops [default: 1e-9]
    #[arg(long, value_name = "E", value_parser = positive)]
    pub tolerance: Option<f64>,
    /// Take this slide of the file, counted from 1, instead of its own scene
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..))]
    pub slide: Option<u16>,
    #[command(flatten)]
    pub reading: ReadingArgs,
}

const TABLES: &str = "Reading a table";

#[derive(clap::Args)]
pub(super) struct ReadingArgs {
    /// The turning radius; a table needs it, except in the app
    #[arg(long, value_name = "R")]
    radius: Option<f64>,
    /// shortest, best-full, chain, decline, or three sides such as LRL
    #[arg(long, value_name = "T")]
    topology: Option<Topology>,
    /// The gradient limit: 1:7, "1 in 7", 14%, 8°, 0.14 or none
    #[arg(long, value_name = "G", value_parser = limit, allow_hyphen_values = true)]
    max_gradient: Option<Limit>,
    /// The straight with which each terminal's edge starts
    #[arg(long, value_name = "L")]
    lead: Option<f64>,
    /// What each column holds, in order: name, x (east), y (north), z, depth, heading (anticlockwise from east), bearing
    /// (clockwise from north), weight, tonnes, or - to skip it
    #[arg(long, value_name = "LIST", value_parser = roles, allow_hyphen_values = true, help_heading = TABLES)]
    columns: Option<Roles>,
    /// The unit of the directions, whatever the header says
    #[arg(long, value_name = "UNIT", ignore_case = true, help_heading = TABLES, value_parser = one_of::<AngleUnit>())]
    angle_unit: Option<AngleUnit>,
    /// Turn every direction round, if the table's point out of the network
    #[arg(long, help_heading = TABLES)]
    reverse: bool,
    /// The decimal mark, where the numbers leave that open
    #[arg(long, help_heading = TABLES, value_parser = one_of::<Decimal>())]
    decimal: Option<Decimal>,
    /// A workbook's sheet, by name or counted from 1 [default: the first that holds terminals]
    #[arg(long, value_name = "NAME", help_heading = TABLES)]
    sheet: Option<String>,
    /// The text's encoding, such as windows-1251 or gbk [default: Unicode, or else a guess]
    #[arg(long, value_name = "NAME", value_parser = encoding, help_heading = TABLES)]
    encoding: Option<&'static encoding_rs::Encoding>,
    #[command(flatten)]
    mine: MineArgs,
}

impl ReadingArgs {
    pub fn options(&self, warn: impl Fn(String)) -> crate::io::Result<Options> {
        Ok(Options {
            hints: Hints { encoding: self.encoding, sheet: self.sheet.clone() },
            columns: self.columns.clone().map(|roles| roles.0),
            choices: Choices { decimal: self.decimal, angle_unit: self.angle_unit, is_reversed: self.reverse },
            radius: self.radius,
            topology: self.topology,
            max_gradient: self.max_gradient.map(|limit| limit.0),
            lead: self.lead,
            mine: self.mine.options(warn)?,
        })
    }
}

#[derive(Clone, Copy)]
pub(super) enum StepChoice {
    /// Counted from 0.
    Index(usize),
    Named(&'static str, Step),
}

#[derive(clap::Args)]
#[command(next_help_heading = "What to show, in place of the scene's saved view")]
pub(super) struct PictureArgs {
    /// [default: plan, or 3d for the handout or a named step of a scene with heights]
    #[arg(long, value_parser = one_of::<View>())]
    pub view: Option<View>,
    /// all, none, or a list of: turning, triangle, auxiliary, melzak, simpson, offset, tangents, forces, limacon,
    /// equation, region, steiner, ghost, grid [default: turning,auxiliary,melzak,limacon,ghost,grid]
    #[arg(long, value_name = "LIST", value_parser = overlays)]
    pub overlays: Option<Layers>,
    /// A step of the construction or of the 3D iteration, counted from 1, or the name of any step of the lesson
    #[arg(long, value_name = "N|NAME", visible_alias = "iteration", value_parser = step, long_help = step_help())]
    pub step: Option<StepChoice>,
    /// The phase within that step of the iteration
    #[arg(long, requires = "step", value_parser = one_of::<Phase>())]
    pub phase: Option<Phase>,
    /// With four terminals or more, the junction whose construction to show, counted from 1
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..))]
    pub junction: Option<u16>,
    /// Show the junction's trail as the third terminal sweeps the limaçon
    #[arg(long)]
    pub trail: bool,
    /// Colour the plan by the junction's cost, or by the network that wins as the third terminal moves
    #[arg(long, value_parser = one_of::<MapChoice>())]
    pub map: Option<MapChoice>,
    /// The name at the head of a decline's report, or of a handout of slides [default: the file's]
    #[arg(long, value_name = "NAME")]
    pub project: Option<String>,
    /// The date on that report [default: today]
    #[arg(long)]
    pub date: Option<String>,
    /// The unit of length that the report names. No number is converted
    #[arg(long, default_value = "m", value_parser = ["m", "ft"])]
    pub unit: String,
    /// Write the map's numbers instead, on a grid of --spacing, as csv, xlsx or json
    #[arg(long, conflicts_with_all = ["animate", "player", "live"])]
    pub numbers: bool,
    #[arg(long, default_value = "light", value_parser = one_of::<Theme>())]
    pub theme: Theme,
    /// Leave out the background
    #[arg(long)]
    pub transparent: bool,
    /// The picture's size in pixels, of which 96 make an inch [default: 1200x900; 440x400 for tex, 720x540 for gif]
    #[arg(long, value_name = "WxH", value_parser = size)]
    pub size: Option<[u32; 2]>,
    /// Size it for print or for a slide, with no grid unless the view has one. --size, --label-size and --line-width change it
    #[arg(long, conflicts_with = "animate", value_parser = one_of::<Preset>())]
    pub preset: Option<Preset>,
    /// The width of the network in points, with other lines to match [default: in proportion to the labels]
    #[arg(long, value_name = "PT", conflicts_with = "animate", value_parser = line_width)]
    pub line_width: Option<f64>,
    /// What a handout holds [default: the slides, or the lesson if there are none]
    #[arg(long, value_name = "PARTS", value_parser = one_of::<HandoutParts>())]
    pub handout: Option<HandoutParts>,
    /// The figures on each page of a handout [default: 4 if the file has slides, and else 2]
    #[arg(long, value_name = "N", value_parser = ["2", "4"])]
    pub per_page: Option<String>,
    /// Leave the answers to the exercises out of a handout
    #[arg(long)]
    pub no_answers: bool,
    /// Leave no margin beyond the figure
    #[arg(long, conflicts_with = "animate")]
    pub crop: bool,
    /// The size of the labels in points, with lines to match [default: in proportion to the picture; 9 for tex]
    #[arg(long, value_name = "PT", value_parser = label_size)]
    pub label_size: Option<f64>,
    /// What the film shows, for a gif
    #[arg(long, value_name = "FILM", value_parser = one_of::<Subject>())]
    pub animate: Option<Subject>,
    /// The film's number of frames [default: 120, or as many as its steps need]
    #[arg(long, value_name = "N", requires = "animate", value_parser = frames)]
    pub frames: Option<usize>,
    /// Show the answer of a slide that is an exercise
    #[arg(long, requires = "slide")]
    pub answer: bool,
    /// Frame this rectangle of the plan, instead of fitting everything
    #[arg(long, value_name = "X0,Y0,X1,Y1", value_parser = window, allow_hyphen_values = true)]
    pub window: Option<[f64; 4]>,
    /// The bearing toward which the 3D view looks, in degrees [default: the side that spreads the terminals out]
    #[arg(long, value_name = "DEG", value_parser = finite)]
    pub azimuth: Option<f64>,
    /// How far down the 3D view looks, in degrees
    #[arg(long, value_name = "DEG", value_parser = finite)]
    pub elevation: Option<f64>,
    /// The 3D view's factor on heights
    #[arg(long, value_name = "K", value_parser = positive)]
    pub exaggeration: Option<f64>,
    /// Show only this range of heights in a decline's plan, with the outlines of its obstacles there
    #[arg(long, value_name = "LOW,HIGH", value_parser = range, allow_hyphen_values = true)]
    pub heights: Option<[f64; 2]>,
    /// Show a decline's cross-section along the crosscut of this terminal, counted from 1
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..), conflicts_with = "view")]
    pub cross_section: Option<u16>,
    /// The distance between the points of a CSV or a workbook [default: about a tenth of the radius]
    #[arg(long, value_name = "D", value_parser = positive)]
    pub spacing: Option<f64>,
}

fn limit(text: &str) -> Result<Limit, crate::io::Problem> {
    if text.eq_ignore_ascii_case("none") {
        Ok(Limit(None))
    } else {
        crate::io::parse_gradient(text).map(|limit| Limit(Some(limit)))
    }
}

fn step_help() -> String {
    let names = Vec::from_iter(Step::NAMED.iter().map(|&(name, _)| name)).join(", ");
    format!("A step of the construction or of the 3D iteration, counted from 1, or one of: {names}")
}

fn step(text: &str) -> Result<StepChoice, String> {
    let named = Step::NAMED
        .iter()
        .copied()
        .find(|(name, _)| name.eq_ignore_ascii_case(text))
        .map(|(name, step)| StepChoice::Named(name, step));
    let numbered =
        text.parse::<u16>().ok().and_then(|number| usize::from(number).checked_sub(1)).map(StepChoice::Index);
    named.or(numbered).ok_or_else(|| step_help().replacen("A step", "it must be a step", 1))
}

fn roles(text: &str) -> Result<Roles, String> {
    let role = |word: &str| match word.trim() {
        "-" | "" => Ok(None),
        word => Role::named(word).map(Some).ok_or_else(|| {
            format!("{word:?} is not one of {}, or - to skip a column", Role::ALL.map(Role::name).join(", "))
        }),
    };
    text.split(',').map(role).collect::<Result<_, _>>().map(Roles)
}

fn encoding(name: &str) -> Result<&'static encoding_rs::Encoding, &'static str> {
    encoding_rs::Encoding::for_label_no_replacement(name.as_bytes())
        .ok_or("it must name an encoding such as utf-8, windows-1252, windows-1251, gbk or shift_jis")
}

fn finite(text: &str) -> Result<f64, &'static str> {
    text.trim().parse().ok().filter(|value: &f64| value.is_finite()).ok_or("it must be a finite number")
}

fn positive(text: &str) -> Result<f64, &'static str> {
    finite(text).ok().filter(|&value| value > 0.0).ok_or("it must be a finite number above 0")
}

fn points(text: &str, allowed: std::ops::RangeInclusive<f64>) -> Result<f64, String> {
    let points = finite(text.trim_end_matches("pt")).ok().filter(|points| allowed.contains(points));
    points.ok_or_else(|| format!("it must be from {} to {} points", allowed.start(), allowed.end()))
}

fn label_size(text: &str) -> Result<f64, String> {
    points(text, LABEL_SIZES)
}

fn line_width(text: &str) -> Result<f64, String> {
    points(text, LINE_WIDTHS)
}

fn frames(text: &str) -> Result<usize, String> {
    let count = text.parse().ok().filter(|count| FRAME_COUNTS.contains(count));
    count.ok_or_else(|| format!("it must be within the limit of {} to {}", FRAME_COUNTS.start(), FRAME_COUNTS.end()))
}

fn outside_pair(text: &str) -> Result<usize, &'static str> {
    match text {
        "2,3" | "3,2" => Ok(0),
        "1,3" | "3,1" => Ok(1),
        "1,2" | "2,1" => Ok(2),
        _ => Err("it must be 1,2 or 1,3 or 2,3"),
    }
}

fn overlays(text: &str) -> Result<Layers, String> {
    let layer =
        |name: &str| Layer::from_word(name.trim()).ok_or_else(|| format!("there is no overlay {name:?}; see --help"));
    match text {
        "all" => Ok(Layers::all()),
        "none" => Ok(Layers(Default::default())),
        _ => text.split(',').map(layer).collect::<Result<_, _>>().map(Layers),
    }
}

fn size(text: &str) -> Result<[u32; 2], crate::io::Problem> {
    let sides =
        text.split_once(['x', 'X', '×']).and_then(|(width, height)| Some([width.parse().ok()?, height.parse().ok()?]));
    crate::io::check_size(
        sides.ok_or_else(|| crate::io::Problem("it must be like 1200x900, within the limit of 16384 a side".into()))?,
    )
}

fn window(text: &str) -> Result<[f64; 4], &'static str> {
    let numbers: Vec<f64> = text.split(',').map(finite).collect::<Result<_, _>>()?;
    let is_sound = |[x0, y0, x1, y1]: &[f64; 4]| {
        [x1 - x0, y1 - y0].iter().all(|side| (1e-9..=1e11).contains(side)) && x0.abs().max(y0.abs()) <= 1e11
    };
    numbers
        .try_into()
        .ok()
        .filter(is_sound)
        .ok_or("it must be the lower left corner, then the upper right: X0,Y0,X1,Y1")
}
