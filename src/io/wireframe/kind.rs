//! What a wireframe is likely to be. It is only a suggestion, which the window asks about.

use crate::model::{Obstacle, ObstacleKind, Scene};

/// The starts of words in a file's or a layer's name. An earlier kind wins.
const WORDS: [(ObstacleKind, &[&str]); 4] = [
    (ObstacleKind::Fault, &["fault", "shear"]),
    (ObstacleKind::Void, &["void", "old", "working", "drive", "stope", "shaft", "raise", "adit", "flood", "asbuilt"]),
    (ObstacleKind::Ore, &["ore", "lode", "vein", "reef"]),
    (ObstacleKind::Ground, &["topo", "surface", "ground", "terrain", "hill", "pit"]),
];

pub(crate) fn kind_by_name(name: &str) -> Option<ObstacleKind> {
    let name = name.to_lowercase();
    let has = |start: &&str| name.split(|letter: char| !letter.is_alphabetic()).any(|word| word.starts_with(start));
    WORDS.into_iter().find(|(_, starts)| starts.iter().any(has)).map(|(kind, _)| kind)
}

/// Lines are old workings, and a sheet that the portal stands on is the ground.
pub(crate) fn likely_kind(scene: &Scene, obstacle: &Obstacle) -> ObstacleKind {
    let over_portal = scene.terminals.first().and_then(|portal| obstacle.mesh.cover(portal.position));
    match kind_by_name(&obstacle.name) {
        None | Some(ObstacleKind::Ground) if obstacle.triangles().is_empty() => ObstacleKind::Void,
        Some(kind) => kind,
        None if over_portal.is_some_and(|cover| cover.abs() < scene.turning_radius) => ObstacleKind::Ground,
        None => ObstacleKind::Ore,
    }
}
