//! What the app, the command line and the exports say.

pub(crate) mod formula;
mod lesson;
mod numbers;
mod summary;

pub(crate) use lesson::{Caption, LessonStep, caption, ending};
pub(crate) use numbers::{bearing, degrees, gradient, number, point, rounded, subscript};
pub(crate) use summary::{
    ITERATION_COLUMNS, angles, edge_name, edge_words, ghost_caption, iteration_rows, segment_words, sentences,
};
