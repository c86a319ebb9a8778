//! The flags for a mine's rules, rates and obstacles.

use super::wireframe_args::{WIREFRAMES, WireframeArgs};
use super::words::one_of;
use crate::io::{MineOptions, Problem, Result, wireframe};
use crate::model::{Obstacle, Quantity, TERMS, Term};
use clap::{Arg, ArgMatches, Command};

pub(super) const MINES: &str = "A decline (--topology decline fills in what is not given, scaled from the radius)";

#[derive(clap::Args)]
pub(super) struct MineArgs {
    #[command(flatten)]
    wireframes: WireframeArgs,
    /// The layers to read in a DXF, or the strings in a .str, with commas between them [default: all that are on]
    #[arg(long, value_name = "LIST", value_delimiter = ',', requires = WIREFRAMES, help_heading = MINES)]
    layers: Option<Vec<String>>,
    /// The axis that is the height in those wireframes [default: z]
    #[arg(long, value_name = "AXIS", value_parser = one_of::<wireframe::Up>(), ignore_case = true, requires = WIREFRAMES, help_heading = MINES)]
    up: Option<wireframe::Up>,
    /// The further cost of a unit of tunnel within a fault's standoff [default: the rate for development]
    #[arg(long, value_name = "COST", help_heading = MINES)]
    fault_rate: Option<f64>,
    /// How far each level's access point may move either way, level and square to its heading
    #[arg(long, value_name = "D", help_heading = MINES)]
    slide_along: Option<f64>,
    #[command(flatten)]
    terms: TermArgs,
}

/// A flag for each rule and rate, and the values of those that were given.
struct TermArgs(Vec<(&'static Term, Vec<f64>)>);

fn flag_of(term: &Term) -> Arg {
    let flag = Arg::new(term.flag).long(term.flag).help(term.meaning).help_heading(MINES);
    let flag = if term.quantity == Quantity::Degrees { flag.visible_alias(format!("{}-deg", term.flag)) } else { flag };
    let one = |text: &str| text.parse::<f64>().map(|value| vec![value]);
    match term.quantity {
        Quantity::LengthRange => flag.value_name("MIN,MAX").value_parser(|text: &str| range(text).map(Vec::from)),
        Quantity::Length => flag.value_name("L").value_parser(one),
        Quantity::Count => flag.value_name("N").value_parser(one),
        Quantity::Degrees => flag.value_name("DEG").value_parser(one),
        Quantity::CostOfLength | Quantity::CostOfHaul => flag.value_name("COST").value_parser(one),
    }
}

impl clap::Args for TermArgs {
    fn augment_args(command: Command) -> Command {
        command.args(TERMS.iter().map(flag_of))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl clap::FromArgMatches for TermArgs {
    fn from_arg_matches(matches: &ArgMatches) -> std::result::Result<Self, clap::Error> {
        let given = |term: &'static Term| Some((term, matches.get_one::<Vec<f64>>(term.flag)?.clone()));
        Ok(Self(TERMS.iter().filter_map(given).collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> std::result::Result<(), clap::Error> {
        self.0.extend(Self::from_arg_matches(matches)?.0);
        Ok(())
    }
}

impl MineArgs {
    /// Reads the wireframes, and tells `warn` of anything doubtful in them.
    pub fn options(&self, warn: impl Fn(String)) -> Result<MineOptions> {
        let layers = self.layers.as_ref().map(|names| names.iter().map(|name| name.trim().into()).collect());
        let choices = wireframe::WireframeChoices { layers, up: self.up };
        let (mut obstacles, mut files, mut has_layers) = (Vec::new(), Vec::new(), false);
        for (path, kind, standoff) in &self.wireframes.files {
            let in_file = |text: String| format!("{}: {text}", path.display());
            let read = wireframe::read(path, &choices).map_err(|problem| Problem(in_file(problem.0)))?;
            let has_choice = choices.layers.is_none() && read.layers.iter().any(|layer| !layer.is_read);
            let advice = if has_choice { "; choose layers with --layers" } else { "" };
            let obstacle = read.obstacle.map_err(|problem| Problem(in_file(problem.0 + advice)))?;
            obstacles.push((Obstacle { kind: *kind, ..obstacle }, *standoff));
            let last = read.warnings.len().saturating_sub(1);
            for (index, warning) in read.warnings.into_iter().enumerate() {
                warn(in_file(if index == last { warning + advice } else { warning }));
            }
            files.extend(read.files);
            has_layers |= !read.layers.is_empty();
        }
        if self.layers.is_some() && !has_layers {
            warn("--layers was not used, since no wireframe is a DXF or a lone .str".into());
        }
        Ok(MineOptions {
            obstacles,
            files,
            is_up_told: self.up.is_some(),
            standoff: self.wireframes.standoff,
            fault_rate: self.fault_rate,
            slide_along: self.slide_along,
            terms: self.terms.0.clone(),
        })
    }
}

pub(super) fn range(text: &str) -> std::result::Result<[f64; 2], &'static str> {
    let ends = text.split_once(',').and_then(|(low, high)| Some([low.trim().parse().ok()?, high.trim().parse().ok()?]));
    ends.filter(|[low, high]: &[f64; 2]| low.is_finite() && low <= high)
        .ok_or("it must be two numbers, the smaller first, such as 40,90")
}
