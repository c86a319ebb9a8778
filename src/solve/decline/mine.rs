//! A scene as a decline sees it: the levels in the order in which they are served, and where their junctions may be.

use crate::geometry::{Segment, angle_of, run_for, unit, wrap_degrees};
use crate::model::limits::MAX_DECLINE_SIZE;
use crate::model::{Edge, EdgeRole, Error, Field, Kind, Network, NoDeclineKind, Node, Scene};
use glam::DVec3;

/// In radii. With no longest crosscut, none is tried that is so much longer than it need be.
const FARTHEST_TRIED: f64 = 8.0;

#[derive(Clone, Copy)]
pub(super) struct Level {
    pub terminal: usize,
    pub access: DVec3,
    /// The crosscut's heading, unless it is free.
    pub heading: Option<f64>,
    /// The shortest and the longest that its crosscut can be.
    pub lengths: [f64; 2],
    /// The cost of a unit of its crosscut.
    pub rate: f64,
}

impl Level {
    pub fn junction(&self, heading: f64, length: f64) -> DVec3 {
        self.access + (unit(heading) * length).extend(0.0)
    }
}

pub(super) struct Mine<'a> {
    pub scene: &'a Scene,
    /// From the portal on.
    pub levels: Vec<Level>,
}

fn impossible(field: Field, why: String) -> Error {
    Error::NoDecline { kind: NoDeclineKind::Impossible, field, cause: format!("A decline is impossible: {why}.") }
}

impl<'a> Mine<'a> {
    pub fn new(scene: &'a Scene) -> Result<Self, Error> {
        let portal = scene.terminals[0].position;
        let side = |is_above: bool| {
            scene
                .terminals
                .iter()
                .position(|level| level.position.z != portal.z && (level.position.z > portal.z) == is_above)
        };
        if let Some((above, below)) = side(true).zip(side(false)) {
            let [portal, over, under] = [0, above, below].map(|index| scene.terminal_name(index));
            let why = format!(
                "{over} is above the portal and {under} is below it, and a main line never both rises and falls. \
                 The first terminal, {portal}, is taken as the portal"
            );
            return Err(impossible(Field::Z(above), why));
        }
        let mut mine = Self { scene, levels: (1..scene.terminals.len()).map(|index| level(scene, index)).collect() };
        mine.levels.sort_by(|a, b| (a.access.z - portal.z).abs().total_cmp(&(b.access.z - portal.z).abs()));
        mine.order_shared_levels();
        mine.check_size()?;
        Ok(mine)
    }

    fn check_size(&self) -> Result<(), Error> {
        let (scene, rules) = (self.scene, &self.scene.decline);
        let offsets = self.levels.iter().map(|level| level.access - self.portal());
        let farthest = offsets.map(|offset| offset.length().max(self.run_for(offset.z))).fold(0.0, f64::max);
        let sizes = [farthest, scene.lead, rules.crosscut[0], rules.flat, rules.reverse_straight, rules.clearance];
        if sizes.into_iter().fold(0.0, f64::max) <= MAX_DECLINE_SIZE * scene.turning_radius {
            return Ok(());
        }
        let cause = format!(
            "a decline's distances, its rules and the run of its climb may be {MAX_DECLINE_SIZE} times this at most; \
             check the units and the gradient limit"
        );
        Err(Error::invalid(Field::TurningRadius, cause))
    }

    /// Levels at one height are served in one sweep, from the end that is nearer to where the main line comes from.
    fn order_shared_levels(&mut self) {
        let mut before = self.portal();
        for group in self.levels.chunk_by_mut(|a, b| a.access.z == b.access.z) {
            let farthest_from = |from: DVec3| {
                let places = group.iter().map(|level| level.access);
                places.max_by(|a, b| a.distance(from).total_cmp(&b.distance(from))).unwrap_or(from)
            };
            before = farthest_from(farthest_from(before));
            for next in 0..group.len() {
                group[next..].sort_by(|a, b| a.access.distance(before).total_cmp(&b.access.distance(before)));
                before = group[next].access;
            }
        }
    }

    /// Returns whether any levels share a height.
    pub fn reverse_shared_levels(&mut self) -> bool {
        let groups = self.levels.chunk_by_mut(|a, b| a.access.z == b.access.z).filter(|group| group.len() > 1);
        groups.map(|group| group.reverse()).count() > 0
    }

    /// Lengthens each shortest crosscut until its junction keeps every standoff, or proves that a design cannot.
    pub fn narrow_to_standoffs(&mut self) -> Result<(), Error> {
        let (scene, portal) = (self.scene, self.portal());
        for (index, obstacle) in scene.obstacles.iter().enumerate() {
            let distance = obstacle.mesh.distance_up_to(portal, obstacle.standoff);
            let place = match () {
                _ if obstacle.mesh.encloses(portal) => "inside".into(),
                _ if distance < obstacle.standoff => format!("{distance:.1} from, and so within the standoff of"),
                _ => continue,
            };
            let why = format!("the portal, {}, is {place} {}", scene.terminal_name(0), scene.obstacle_name(index));
            return Err(impossible(Field::Standoff(index), why));
        }
        self.levels
            .iter_mut()
            .try_for_each(|level| shortest_clear(scene, level).map(|length| level.lengths[0] = length))
    }

    pub fn portal(&self) -> DVec3 {
        self.scene.terminals[0].position
    }

    pub fn radius(&self) -> f64 {
        self.scene.turning_radius
    }

    /// The least plan length in which `rise` can be climbed.
    pub fn run_for(&self, rise: f64) -> f64 {
        run_for(self.scene.max_gradient, rise)
    }

    /// The longest crosscut that is worth trying.
    pub fn longest_tried(&self, level: &Level) -> f64 {
        let standoff = self.scene.obstacles.iter().map(|obstacle| obstacle.standoff).fold(0.0, f64::max);
        level.lengths[1].min(level.lengths[0] + standoff + FARTHEST_TRIED * self.radius())
    }

    /// The cost of a unit of the main line on its way to the level at this place in the order.
    pub fn rate_to(&self, place: usize) -> f64 {
        self.scene
            .costs
            .rate(self.levels[place..].iter().map(|level| self.scene.terminals[level.terminal].tonnes).sum())
    }

    /// `main` has the segments up to each junction, with that junction.
    pub fn network(&self, main: &[(Vec<Segment>, DVec3)], lower_bound: f64) -> Network {
        let edge = |role: EdgeRole, from: Node, place: usize, segments: Vec<Segment>| {
            let length = segments.iter().map(Segment::length).sum::<f64>() + 0.0;
            Edge { from, to: Node::Junction(place), role, length, segments, stretch: 0.0 }
        };
        let (mut edges, mut cost) = (Vec::new(), 0.0);
        for (place, (level, (segments, junction))) in self.levels.iter().zip(main).enumerate() {
            let start = place.checked_sub(1).map_or(Node::Terminal(0), Node::Junction);
            let ramp = edge(EdgeRole::MainLine, start, place, segments.clone());
            let crosscut = edge(
                EdgeRole::Crosscut,
                Node::Terminal(level.terminal),
                place,
                crosscut(level, *junction).into_iter().collect(),
            );
            cost += ramp.length * self.rate_to(place) + crosscut.length * level.rate;
            edges.extend([ramp, crosscut]);
        }
        edges.sort_by_key(|edge| edge.from);
        Network {
            kind: Kind::Decline,
            length: edges.iter().map(|edge| edge.length).sum(),
            cost,
            lower_bound: lower_bound.min(cost),
            junctions: main.iter().map(|&(_, junction)| junction).collect(),
            edges,
            notes: Vec::new(),
        }
    }
}

fn crosscut(level: &Level, junction: DVec3) -> Option<Segment> {
    let span = (junction - level.access).truncate();
    let heading_deg = wrap_degrees(level.heading.unwrap_or_else(|| angle_of(span)).to_degrees());
    let plan_length = span.length();
    (plan_length > 0.0).then_some(Segment { start: level.access, heading_deg, curvature: 0.0, plan_length, rise: 0.0 })
}

/// A pin leaves the crosscut one heading and one length.
fn level(scene: &Scene, index: usize) -> Level {
    let (terminal, mut lengths) = (&scene.terminals[index], scene.decline.crosscut);
    let mut heading = terminal.is_directed.then(|| terminal.heading());
    if let Some(offset) = terminal.pin.map(|pin| pin - terminal.position.truncate()) {
        let along = unit(*heading.get_or_insert(angle_of(offset)));
        lengths = [offset.dot(along).clamp(lengths[0], lengths[1]); 2];
    }
    Level { terminal: index, access: terminal.position, heading, lengths, rate: scene.costs.rate(terminal.tonnes) }
}

/// A length below which no junction of this level keeps every standoff. One that is short of a standoff by d stays
/// short for another d along the crosscut.
fn shortest_clear(scene: &Scene, level: &Level) -> Result<f64, Error> {
    /// Beside a wall that the crosscut grazes, the steps shrink without end.
    const MOST_STEPS: usize = 200;
    let mut length = level.lengths[0];
    for _ in 0..MOST_STEPS {
        let shortfalls = scene.obstacles.iter().map(|obstacle| {
            let distance = |at: DVec3| obstacle.mesh.distance_up_to(at, obstacle.standoff);
            obstacle.standoff
                - level
                    .heading
                    .map_or_else(|| distance(level.access) + length, |way| distance(level.junction(way, length)))
        });
        let worst = shortfalls.enumerate().max_by(|a, b| a.1.total_cmp(&b.1));
        let Some((index, shortfall)) = worst.filter(|&(_, shortfall)| shortfall > 1e-9 * scene.turning_radius) else {
            break;
        };
        length += shortfall;
        if length > level.lengths[1] {
            let (name, obstacle) = (scene.terminal_name(level.terminal), scene.obstacle_name(index));
            let (place, remedy) = match scene.terminals[level.terminal].pin {
                Some(_) => ("where it is pinned", "Move or release the pin"),
                None => (
                    "wherever its crosscut may end",
                    "Lower the standoff, allow longer crosscuts, or check that its bearing points away from the ore",
                ),
            };
            let why = format!("the junction of {name} is within the standoff of {obstacle} {place}. {remedy}");
            return Err(impossible(Field::Standoff(index), why));
        }
    }
    Ok(length)
}
