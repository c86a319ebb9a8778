//! The most that a scene may ask for.

pub const MAX_TERMINALS: usize = 200;
pub const MAX_COORDINATE: f64 = 1e9;
pub const RADII: std::ops::RangeInclusive<f64> = 1e-9..=1e9;
/// In letters.
pub const NAME_SHOWN: usize = 1000;
pub const MAX_SPIRAL_TURNS: f64 = 10_000.0;
pub const MAX_OBSTACLES: usize = 100;
/// In all of a scene's obstacles.
pub const MAX_TRIANGLES: usize = 500_000;
/// In radii: a decline's plan size and the run of its climb. Its search follows every metre.
pub const MAX_DECLINE_SIZE: f64 = 3000.0;
pub const MAX_FORKS: u32 = 20;
/// Of the points that a decline must pass through.
pub const MAX_THROUGH: usize = 20;
