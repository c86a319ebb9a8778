//! Where the camera stands for a study, the same on the canvas and in an export.

use super::picture::Artwork;
use super::{Camera, Display, Figure, LabelPlaces, Layer, Look, Projection, Stage, Study, View, draw, main_room};
use crate::geometry::Side;
use crate::solve::melzak::Branch;
use glam::{DVec2, DVec3};
use std::f64::consts::TAU;

/// Beyond this many terminals, some are close together from every side.
const FEW: usize = 12;

/// All that one camera must hold: the answer, or the steps of a lesson that share a frame.
pub(crate) struct Backdrop(Figure);

/// The display without what comes and goes under the user's hand.
fn bare(display: &Display) -> Display {
    let (layers, notes) = (display.layers.clone(), display.notes.clone());
    Display {
        view: display.view,
        slice: display.slice,
        has_no_plan: display.has_no_plan,
        layers,
        notes,
        ghosts: display.ghosts.clone(),
        exercise: display.exercise.map(|_| Default::default()),
        ..Display::default()
    }
}

impl Backdrop {
    pub fn new(study: &Study, display: &Display) -> Self {
        let bare = bare(display);
        let Some(stage) = display.stage.filter(|_| display.exercise.is_none()) else { return Self(draw(study, &bare)) };
        let mut whole = draw(study, &Display { stage: Some(Stage::of(stage.step)), ..bare.clone() });
        let shared = stage.step.framed_with(study);
        let shared: Vec<_> =
            shared.iter().map(|&step| draw(study, &Display { stage: Some(Stage::of(step)), ..bare.clone() })).collect();
        // The step's own items are left out, so that every step of the group gets the very same frame.
        if shared.iter().any(|figure| !figure.items.is_empty()) {
            whole.items = shared.into_iter().flat_map(|figure| figure.items).collect();
        }
        Self(whole)
    }

    /// Just what this display shows.
    pub fn alone(study: &Study, display: &Display) -> Self {
        Self(draw(study, &Display { stage: display.stage, ..bare(display) }))
    }

    pub fn joined(mut self, other: Self) -> Self {
        self.0.items.extend(other.0.items);
        self
    }

    /// For each yaw, a camera of one scale that looks at one point, and holds it all whichever way it is turned.
    pub fn turntable(&self, camera: Camera, size: DVec2, margin: f64) -> impl Fn(f64) -> Camera + use<> {
        const SIDES: u32 = 12;
        let room = main_room(size, &self.0);
        let side = |index: u32| {
            Camera { yaw: TAU * f64::from(index) / f64::from(SIDES), ..camera }.fitted(&self.0, room, margin, |_| true)
        };
        let sides: Vec<Camera> = (0..SIDES).map(side).collect();
        let centre = sides.iter().map(|side| side.centre).sum::<DVec3>() / f64::from(SIDES);
        // A side that was fitted about another centre needs that much more room.
        let scale_of = |side: &Camera| {
            let half = (room / 2.0 - margin).max(room / 4.0);
            let shift = Projection::new(*side, DVec2::ZERO).screen_from_world(centre).abs();
            side.scale * (half / (half + shift)).min_element()
        };
        let scale = sides.iter().map(scale_of).fold(f64::MAX, f64::min);
        move |yaw| Projection::new(Camera { centre, scale, yaw, ..camera }, size).panned((room - size) / 2.0)
    }

    /// The camera that fits it into what the insets leave of `size`. Construction
    /// lines are cut off rather than shrink the network to less than `least_share` of what it could be.
    pub fn fitted(&self, camera: Camera, size: DVec2, margin: f64, least_share: f64) -> Camera {
        let room = main_room(size, &self.0);
        let core = camera.fitted(&self.0, room, margin, |layer| !layer.is_construction() || layer == Layer::Turning);
        let whole = camera.fitted(&self.0, room, margin, |_| true);
        let camera = if whole.scale >= least_share * core.scale { whole } else { core };
        Projection::new(camera, size).panned((room - size) / 2.0)
    }

    /// Gives each named point's label a place that suits every step, so that it need not move between them.
    pub fn settle_labels(&self, projection: &Projection, look: Look, places: &mut LabelPlaces) {
        places.forget_chosen();
        places.remember(None, &Artwork::point_labels(&self.0, projection, look, places));
    }
}

/// The direction of view that makes the network large in a square pane, with no point in front of another.
pub(crate) fn best_side(study: &Study) -> Camera {
    let (scene, usual) = (&study.scene, Camera::new(View::Space));
    if scene.is_decline() {
        return along_the_ore(study);
    } else if !(2..=FEW).contains(&scene.terminals.len()) || scene.is_level() {
        return usual;
    }
    let ground = study.ground();
    let terminals: Vec<DVec3> = scene.terminals.iter().map(|terminal| terminal.position).collect();
    let nodes: Vec<DVec3> = terminals.iter().chain(&study.network.junctions).copied().collect();
    let centres = (0..terminals.len()).flat_map(|index| Side::BOTH.map(|side| (index, side)));
    let centres: Vec<(usize, DVec3)> = centres
        .map(|(index, side)| (index, Branch::terminal(scene, index, side, 1.0).circle.centre.extend(ground)))
        .collect();
    let passes =
        study.iteration().iter().flat_map(|run| [run.steps.first(), run.steps.last()]).flatten().collect::<Vec<_>>();
    let straights: Vec<DVec2> = passes
        .iter()
        .flat_map(|pass| pass.lifted.map(|lifted| (lifted - pass.junction).truncate().normalize_or_zero()))
        .collect();
    let merit = |camera: &Camera| {
        let projection = Projection::new(Camera { scale: 1.0, ..*camera }, DVec2::ZERO);
        let seen = |at: DVec3| projection.screen_from_world(at - terminals[0]);
        let all = nodes.iter().chain(centres.iter().map(|(_, centre)| centre)).map(|&at| seen(at));
        let (low, high) = all.fold((DVec2::MAX, DVec2::MIN), |(low, high), at| (low.min(at), high.max(at)));
        let scale = (high - low).max_element().recip();
        // Points that are close in space cannot be helped, so each gap is taken as a share of the true one.
        let share = |a: DVec3, b: DVec3| {
            if a.distance(b) > 1e-6 * scene.turning_radius { seen(a).distance(seen(b)) / a.distance(b) } else { 1.0 }
        };
        let pairs = nodes.iter().enumerate().flat_map(|(index, &a)| nodes[..index].iter().map(move |&b| (a, b)));
        let apart = pairs.map(|(a, b)| share(a, b)).fold(1.0, f64::min);
        let strangers = centres.iter().flat_map(|&(owner, centre)| {
            nodes.iter().enumerate().filter(move |&(index, _)| index != owner).map(move |(_, &node)| (centre, node))
        });
        let clear =
            strangers.map(|(a, b)| seen(a).distance(seen(b)) / (2.5 * scene.turning_radius)).fold(1.0, f64::min);
        // An edge that points at the viewer hides its slope, and a floor seen square on looks flat.
        let right = DVec2::from_angle(camera.yaw);
        let broadside = straights.iter().map(|direction| direction.dot(right).abs()).fold(0.45, f64::min);
        let obliqueness = (2.0 * camera.yaw).sin().abs().min(0.5);
        let corners: Vec<DVec2> = terminals.iter().map(|&at| seen(at)).collect();
        let (left, right) =
            corners.iter().fold((f64::MAX, f64::MIN), |(left, right), at| (left.min(at.x), right.max(at.x)));
        scale * (scale * (right - left)).sqrt() * apart * (0.2 + clear) * (0.1 + broadside) * (1.0 + obliqueness)
    };
    let sides = (0..36)
        .flat_map(|turn| [0.4, 0.55, 0.7].map(|pitch| Camera { yaw: TAU * f64::from(turn) / 36.0, pitch, ..usual }));
    sides
        .map(|camera| (merit(&camera), camera))
        .filter(|(merit, _)| merit.is_finite())
        .max_by(|a, b| a.0.total_cmp(&b.0))
        .map_or(usual, |(_, camera)| camera)
}

/// From the decline's side of the ore, and far enough round to see the crosscuts' lengths.
fn along_the_ore(study: &Study) -> Camera {
    const ROUND: f64 = 1.0;
    let levels = 1..study.scene.terminals.len();
    let outward: DVec2 = levels.map(|index| DVec2::from_angle(study.network.departure(&study.scene, index))).sum();
    Camera { yaw: outward.perp().to_angle() + ROUND, pitch: 0.35, ..Camera::new(View::Space) }
}
