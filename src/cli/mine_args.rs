//! The flags for a mine's rules, rates and obstacles.

use crate::io::{MineOptions, Problem, Result, wireframe};
use std::path::PathBuf;

const MINES: &str = "A decline (--topology decline fills in what is not given, scaled from the radius)";

#[derive(clap::Args)]
pub(super) struct MineArgs {
    /// A wireframe to keep clear of: STL, OBJ, DXF, or a Surpac .dtm with its .str. It may be repeated
    #[arg(long, value_name = "FILE", help_heading = MINES)]
    avoid: Vec<PathBuf>,
    /// The least distance from the main line to those wireframes or, without --avoid, to the scene's [default: the radius]
    #[arg(long, value_name = "D", help_heading = MINES)]
    standoff: Option<f64>,
    /// The shortest and the longest crosscut
    #[arg(long, value_name = "MIN,MAX", value_parser = range, help_heading = MINES)]
    crosscut: Option<[f64; 2]>,
    /// The finest angle at which a crosscut may meet the main line
    #[arg(long, value_name = "DEG", visible_alias = "crosscut-angle-deg", help_heading = MINES)]
    crosscut_angle: Option<f64>,
    /// The straight and level length at each junction
    #[arg(long, value_name = "L", help_heading = MINES)]
    flat: Option<f64>,
    /// The least straight between opposite turns
    #[arg(long, value_name = "L", help_heading = MINES)]
    reverse_straight: Option<f64>,
    /// The least distance between the centrelines of tunnels that pass each other
    #[arg(long, value_name = "D", help_heading = MINES)]
    clearance: Option<f64>,
    /// The cost of a unit of tunnel
    #[arg(long, value_name = "COST", help_heading = MINES)]
    development: Option<f64>,
    /// The cost of hauling 1,000 tonnes a unit of length: in metres, of a tonne-kilometre
    #[arg(long, value_name = "COST", help_heading = MINES)]
    haulage: Option<f64>,
}

impl MineArgs {
    /// Reads the wireframes, and tells `warn` of anything doubtful in them.
    pub fn options(&self, warn: impl Fn(String)) -> Result<MineOptions> {
        let read = |path: &PathBuf| {
            let (obstacle, warning) =
                wireframe::read(path).map_err(|problem| Problem(format!("{}: {problem}", path.display())))?;
            warning.into_iter().for_each(|warning| warn(format!("{}: {warning}", path.display())));
            Ok(obstacle)
        };
        Ok(MineOptions {
            obstacles: self.avoid.iter().map(read).collect::<Result<_>>()?,
            standoff: self.standoff,
            crosscut: self.crosscut,
            crosscut_angle_deg: self.crosscut_angle,
            flat: self.flat,
            reverse_straight: self.reverse_straight,
            clearance: self.clearance,
            development: self.development,
            haulage: self.haulage,
        })
    }
}

pub(super) fn range(text: &str) -> std::result::Result<[f64; 2], &'static str> {
    let ends = text.split_once(',').and_then(|(low, high)| Some([low.trim().parse().ok()?, high.trim().parse().ok()?]));
    ends.filter(|[low, high]: &[f64; 2]| low.is_finite() && low <= high)
        .ok_or("it must be two numbers, the smaller first, such as 40,90")
}
