//! The solver through its public API: known values, an independent search, and seeded properties.

mod bounds;
mod decline;
mod decline_rules;
mod drive;
mod forked_rules;
mod forks;
mod measuring;
mod oracle;
mod properties;
mod random;
mod seeds;
mod special;
mod surroundings;
mod traps;
mod trust;
mod undirected;
