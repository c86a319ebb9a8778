//! The flags that add wireframes. Their order matters, since a `--standoff` belongs to the file before it.

use super::mine_args::MINES;
use crate::model::ObstacleKind;
use clap::error::ErrorKind;
use clap::{Arg, ArgAction, ArgGroup, ArgMatches, Command, value_parser};
use std::path::PathBuf;

/// The name of the group of them all.
pub(super) const WIREFRAMES: &str = "wireframes";
const STANDOFF: &str = "standoff";

const FLAGS: [(&str, ObstacleKind, &str); 4] = [
    (
        "avoid",
        ObstacleKind::Ore,
        "Ore, which ramps keep clear of: STL, OBJ, PLY, DXF, Surpac, or Datamine's CSV. It may be repeated",
    ),
    ("void", ObstacleKind::Void, "Old workings, a shaft or water, which every tunnel keeps clear of"),
    ("ground", ObstacleKind::Ground, "The surface, which every tunnel stays under"),
    ("fault", ObstacleKind::Fault, "Poor ground, which costs more to drive through"),
];

pub(super) struct WireframeArgs {
    /// In the order given, each with any standoff of its own.
    pub files: Vec<(PathBuf, ObstacleKind, Option<f64>)>,
    /// That of them all, if only one was given.
    pub standoff: Option<f64>,
}

impl clap::Args for WireframeArgs {
    fn augment_args(command: Command) -> Command {
        let repeated = |name: &'static str, help: &'static str| {
            Arg::new(name).long(name).help(help).action(ArgAction::Append).help_heading(MINES)
        };
        let standoff = repeated(
            STANDOFF,
            "The standoff of the file before it. A single one serves every file or, with no file, the scene's obstacles [default: the radius]",
        );
        command
            .args(
                FLAGS.map(|(name, _, help)| {
                    repeated(name, help).value_name("FILE").value_parser(value_parser!(PathBuf))
                }),
            )
            .arg(standoff.value_name("D").value_parser(value_parser!(f64)))
            .group(ArgGroup::new(WIREFRAMES).args(FLAGS.map(|(name, ..)| name)).multiple(true))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

/// Each value of a flag, with its place on the command line.
fn placed<T: Clone + Send + Sync + 'static>(matches: &ArgMatches, name: &str) -> Vec<(usize, T)> {
    matches
        .indices_of(name)
        .into_iter()
        .flatten()
        .zip(matches.get_many::<T>(name).into_iter().flatten().cloned())
        .collect()
}

impl clap::FromArgMatches for WireframeArgs {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let of_kind =
            |(name, kind, _)| placed(matches, name).into_iter().map(move |(place, path)| (place, (path, kind, None)));
        let mut files = Vec::from_iter(FLAGS.into_iter().flat_map(of_kind));
        files.sort_by_key(|&(place, _)| place);
        let standoffs: Vec<(usize, f64)> = placed(matches, STANDOFF);
        for &(place, standoff) in standoffs.iter().filter(|_| standoffs.len() > 1) {
            match files.iter_mut().rfind(|(before, _)| *before < place) {
                Some((_, (.., own @ None))) => *own = Some(standoff),
                _ => {
                    return Err(clap::Error::raw(
                        ErrorKind::ArgumentConflict,
                        "with more than one --standoff, each must follow a file of its own",
                    ));
                }
            }
        }
        let standoff = if let [(_, only)] = standoffs[..] { Some(only) } else { None };
        Ok(Self { files: files.into_iter().map(|(_, file)| file).collect(), standoff })
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|read| *self = read)
    }
}
