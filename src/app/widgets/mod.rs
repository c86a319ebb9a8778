//! The parts that every panel is made of, and the look that they share. Nothing here knows of a document.

pub mod button;
pub mod choices;
pub mod field;
pub mod icons;
pub mod lighting;
pub mod maths;
pub mod menus;
pub mod paint;
pub mod sections;
pub mod tabbing;
pub mod theme;
