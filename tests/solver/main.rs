//! The solver through its public API: reference cases, an independent search, and seeded properties.

mod drive;
mod oracle;
mod properties;
mod random;
mod reference;
mod special;
