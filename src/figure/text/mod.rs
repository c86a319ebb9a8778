//! What the app, the command line and the exports say.

mod caption;
pub(crate) mod formula;
mod iteration;
mod lesson;
mod numbers;
mod summary;
mod tree;

pub(crate) use caption::{Caption, caption};
pub(crate) use iteration::ending;
pub(crate) use lesson::LessonStep;
pub(crate) use numbers::{bearing, degrees, gradient, number, point, rounded, subscript};
pub(crate) use summary::{
    ITERATION_COLUMNS, angles, edge_name, edge_words, ghost_caption, iteration_rows, segment_words, sentences,
};
