//! Single paths on level ground, from which the lesson starts: to a point, and to another terminal.

use crate::geometry::{Piece, Pose, Reach, Segment, Side, six_kinds};
use crate::model::Scene;
use glam::DVec2;

/// In radii.
const SLACK: f64 = 1e-9;

/// A path from a terminal, with its lead and without any empty piece.
#[derive(Clone, Debug)]
pub(crate) struct LevelPath(pub Vec<Segment>);

impl LevelPath {
    pub fn length(&self) -> f64 {
        self.0.iter().map(|segment| segment.plan_length).sum()
    }

    pub fn arcs(&self) -> usize {
        self.0.iter().filter(|segment| segment.curvature != 0.0).count()
    }

    /// The shortest to a point or, if a side is given, the arc and straight on that side.
    pub fn to_point(scene: &Scene, terminal: usize, point: DVec2, side: Option<Side>) -> Option<Self> {
        let origin = scene.terminals[terminal].position.truncate();
        let reach =
            Reach::new(after_lead(scene, terminal, origin), (point - origin) / scene.turning_radius, side, SLACK);
        reach.length.is_finite().then(|| Self::laid(scene, terminal, reach.route().pieces()))
    }

    /// Each of Dubins's six kinds, by its letters. They arrive against the second terminal's heading.
    pub fn between(scene: &Scene, [from, to]: [usize; 2]) -> [(&'static str, Option<Self>); 6] {
        let origin = scene.terminals[from].position.truncate();
        let last_lead = Piece::straight(scene.lead_of(to) / scene.turning_radius);
        let laid = |[first, middle, last]: [Piece; 3]| Self::laid(scene, from, &[first, middle, last, last_lead]);
        six_kinds(after_lead(scene, from, origin), after_lead(scene, to, origin).reversed(), SLACK)
            .map(|(letters, pieces)| (letters, pieces.map(laid)))
    }

    /// The pieces are in radii.
    fn laid(scene: &Scene, index: usize, pieces: &[Piece]) -> Self {
        let (terminal, radius) = (&scene.terminals[index], scene.turning_radius);
        let scaled =
            pieces.iter().map(|piece| Piece { curvature: piece.curvature / radius, length: piece.length * radius });
        let mut pose = Pose::new(terminal.position.truncate(), terminal.heading());
        let mut segments = Vec::new();
        for piece in
            [Piece::straight(scene.lead_of(index))].into_iter().chain(scaled).filter(|piece| piece.length > 0.0)
        {
            segments.push(Segment {
                start: pose.at.extend(terminal.position.z),
                heading_deg: pose.heading.to_degrees(),
                curvature: piece.curvature,
                plan_length: piece.length,
                rise: 0.0,
            });
            pose = pose.after(piece);
        }
        Self(segments)
    }
}

/// In radii from `origin`.
fn after_lead(scene: &Scene, index: usize, origin: DVec2) -> Pose {
    let (terminal, radius) = (&scene.terminals[index], scene.turning_radius);
    Pose::new((terminal.position.truncate() - origin) / radius, terminal.heading())
        .after(Piece::straight(scene.lead_of(index) / radius))
}
