//! Work that is done off the UI thread, or in a browser's worker.

mod heading_curves;
mod job;
mod solve_rows;
pub mod tasks;

pub use heading_curves::{CurvePart, HeadingCurves, on_axis};
pub use job::Job;
pub use solve_rows::{NumberedRows, SolveRows};
