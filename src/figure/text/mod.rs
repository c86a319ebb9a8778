//! What the app, the command line and the exports say. Formulas and the lesson are in the markup of `rich`.

mod certainty;
pub(super) mod drive;
pub(crate) mod formula;
pub(super) mod lesson;
mod mine;
mod names;
mod numbers;
mod summary;

pub(crate) use certainty::certainty;
pub(crate) use lesson::{Caption, Holder, Link, ending, failing_step, failure_words, holders, settled_arms};
pub(crate) use mine::{CHECK_COLUMNS, amount, check_row, level_rows, measure, shown_checks, size_of_obstacle};
pub(crate) use names::{abridged, clipped, one_line};
pub(crate) use numbers::{bearing, coordinate, counted, degrees, gradient, number, point, round_step, rounded};
pub(crate) use summary::{
    ITERATION_COLUMNS, angles, edge_name, edge_words, ghost_caption, iteration_rows, segment_words, sentences,
    sentences_without_certainty, space_angles,
};
