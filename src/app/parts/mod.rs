//! The parts of a panel that more than one mode has.

pub mod answer;
pub mod checks;
pub mod driving;
pub mod marks;
pub mod obstacle_kind;
pub mod plots;
pub mod terminals;
pub mod vehicle;
