//! The flags for a mine's rules, rates and obstacles.

use crate::io::{MineOptions, Problem, Result, wireframe};
use std::path::PathBuf;

const MINES: &str = "A decline (--topology decline fills in what is not given, scaled from the radius)";

#[derive(clap::Args)]
pub(super) struct MineArgs {
    /// A wireframe to keep clear of: STL, OBJ, DXF, or a Surpac .dtm with its .str. It may be repeated
    #[arg(long, value_name = "FILE", help_heading = MINES)]
    avoid: Vec<PathBuf>,
    /// The layers to read in a DXF wireframe, with commas between them [default: all that are on]
    #[arg(long, value_name = "LIST", value_delimiter = ',', requires = "avoid", help_heading = MINES)]
    layers: Option<Vec<String>>,
    /// The axis that is the height in those wireframes [default: z]
    #[arg(long, value_name = "AXIS", ignore_case = true, requires = "avoid", help_heading = MINES)]
    up: Option<wireframe::Up>,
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
        let layers = self.layers.as_ref().map(|names| names.iter().map(|name| name.trim().into()).collect());
        let choices = wireframe::Choices { layers, up: self.up };
        let (mut obstacles, mut files, mut has_layers) = (Vec::new(), Vec::new(), false);
        for path in &self.avoid {
            let in_file = |text: String| format!("{}: {text}", path.display());
            let read = wireframe::read(path, &choices).map_err(|problem| Problem(in_file(problem.0)))?;
            let has_choice = choices.layers.is_none() && read.layers.iter().any(|layer| !layer.is_read);
            let advice = if has_choice { "; choose layers with --layers" } else { "" };
            obstacles.push(read.obstacle.map_err(|problem| Problem(in_file(problem.0 + advice)))?);
            let last = read.warnings.len().saturating_sub(1);
            for (index, warning) in read.warnings.into_iter().enumerate() {
                warn(in_file(if index == last { warning + advice } else { warning }));
            }
            files.extend(read.files);
            has_layers |= !read.layers.is_empty();
        }
        if self.layers.is_some() && !has_layers {
            warn("--layers was not used, since no wireframe is a DXF".into());
        }
        Ok(MineOptions {
            obstacles,
            files,
            is_up_told: self.up.is_some(),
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
