//! Which of a wireframe's axes is the height. To mine software it is z, but to many 3D programs it is y.

use crate::figure::text::amount;
use crate::model::{Obstacle, Scene};
use crate::schema::Worded;
use glam::DVec3;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Up {
    #[default]
    Z,
    Y,
}

impl Worded for Up {
    const WORDS: &'static [(Self, &'static str, &'static str)] = &[(Self::Z, "z", ""), (Self::Y, "y", "")];
}

/// A quarter turn about x, so that nothing is mirrored: north was the file's −z.
fn stood_up(at: DVec3) -> DVec3 {
    DVec3::new(at.x, 0.0 - at.z, at.y)
}

/// The obstacle, with its y taken as the height.
pub(crate) fn with_y_up(obstacle: &Obstacle) -> Obstacle {
    obstacle.with_vertices_moved(stood_up)
}

/// Why the obstacle's height seems to be its y, if it does: it would then lie much nearer to the terminals.
pub(crate) fn sign_of_y_up(scene: &Scene, obstacle: &Obstacle) -> Option<String> {
    /// In radii. An obstacle that is nearer than this to most terminals may well be in its place.
    const NEAR: f64 = 4.0;
    let median_distance = |[a, b]: [DVec3; 2]| {
        let to_box = |at: DVec3| at.distance(at.clamp(a.min(b), a.max(b)));
        let mut distances: Vec<f64> = scene.terminals.iter().map(|terminal| to_box(terminal.position)).collect();
        distances.sort_by(f64::total_cmp);
        distances.get(distances.len().saturating_sub(1) / 2).copied()
    };
    let bounds = obstacle.mesh.bounds;
    let (as_read, turned) = (median_distance(bounds)?, median_distance(bounds.map(stood_up))?);
    (as_read > NEAR * scene.turning_radius && as_read > 3.0 * turned).then(|| {
        format!(
            "its y axis may be the one that points up, since it lies {} from the terminals and would then lie {} from them",
            amount(as_read),
            amount(turned)
        )
    })
}
