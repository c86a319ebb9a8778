mod drawing;
mod flawed_tables;
mod handing_on;
mod mines;
mod print;
mod printing;
mod reading;
pub(crate) mod tables;
mod views;
mod writing;

const FORMAT_1: &str = include_str!("../../../tests/data/format-1.json");
const TABLE: &str = include_str!("../../../tests/data/levels.csv");
