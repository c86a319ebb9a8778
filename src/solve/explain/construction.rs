//! The Melzak-like construction for one junction, as far as it goes.

use crate::geometry::{Circle, Complex, Piece, Pose, Segment, Side, wrap_turn};
use crate::model::{Node, Scene};
use crate::solve::balance::{Balance, Meeting};
use glam::{DVec2, DVec3};
use std::f64::consts::TAU;

/// One of a junction's three edges, and the circle to which its straight is tangent.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Branch {
    pub node: Node,
    pub circle: Circle,
    pub force: f64,
}

/// The first two branches are the pair.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Construction {
    pub branches: [Branch; 3],
    /// Absent if the forces form no triangle.
    pub pair: Option<Pair>,
    /// Absent if there is no Simpson line.
    pub meeting: Option<Meeting>,
}

/// Where a construction stops short of a full network.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Failure {
    NoTriangle,
    NoSimpsonLine,
    /// The straight of this branch would run backward.
    BackwardStraight(usize),
}

impl Failure {
    /// Whether the shortest straight is nothing beside `radius`, or runs backward.
    pub(super) fn of(meeting: &Meeting, radius: f64) -> Option<Self> {
        let shortest = meeting.shortest_straight();
        (0..3).find(|&i| meeting.straights[i] == shortest && shortest <= 1e-9 * radius).map(Self::BackwardStraight)
    }
}

/// What the pair alone decides.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Pair {
    balance: Balance,
    circles: [Circle; 2],
    pub melzak: Circle,
    pub auxiliary: Circle,
    /// From s to the junction, when the third straight runs along +x.
    offset: DVec2,
}

/// The curve r = a + b·cos φ about `pole`, with φ measured from the unit vector `axis`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Limacon {
    pub pole: DVec2,
    pub axis: DVec2,
    pub a: f64,
    pub b: f64,
}

impl Limacon {
    pub fn point_at(&self, angle: f64) -> DVec2 {
        let ray = DVec2::from_angle(angle);
        self.pole + self.axis.rotate(ray) * (self.a + self.b * ray.x)
    }
}

impl Branch {
    pub fn terminal(scene: &Scene, index: usize, side: Side, force: f64) -> Self {
        let (start, radius) = (lead_end(scene, index), side.sign() * scene.turning_radius);
        Self {
            node: Node::Terminal(index),
            circle: Circle { centre: start.at + start.direction.perp() * radius, radius },
            force,
        }
    }
}

fn lead_end(scene: &Scene, index: usize) -> Pose {
    let terminal = &scene.terminals[index];
    Pose::new(terminal.position.truncate(), terminal.heading()).after(Piece::straight(scene.lead))
}

impl Construction {
    /// The construction in both hands.
    fn both_hands(branches: [Branch; 3]) -> [Self; 2] {
        let circles = branches.map(|branch| branch.circle);
        let hands = Balance::both_hands(branches.map(|branch| branch.force));
        [0, 1].map(|hand| {
            let pair = hands.map(|hands| Pair::new(hands[hand], [circles[0], circles[1]]));
            Self { branches, pair, meeting: pair.and_then(|pair| pair.balance.meeting(circles)) }
        })
    }

    /// The hand that is full with its junction nearest `junction` or, if neither is full, that comes closer to it.
    pub fn nearest(branches: [Branch; 3], junction: Option<DVec2>) -> Self {
        let merit = |built: &Self| match built.meeting {
            Some(meeting) if built.failure().is_none() => {
                (2, junction.map_or(0.0, |at| -at.distance(meeting.junction)))
            }
            Some(meeting) => (1, meeting.shortest_straight()),
            None => (0, built.pair.map_or(0.0, |pair| pair.melzak.centre.distance(branches[2].circle.centre))),
        };
        let [first, second] = Self::both_hands(branches);
        if merit(&second) > merit(&first) { second } else { first }
    }

    /// The same hand, on other circles.
    pub fn on_circles(&self, circles: [Circle; 3]) -> Self {
        let branches = [0, 1, 2].map(|i| Branch { circle: circles[i], ..self.branches[i] });
        let pair = self.pair.map(|pair| Pair::new(pair.balance, [circles[0], circles[1]]));
        Self { branches, pair, meeting: pair.and_then(|pair| pair.balance.meeting(circles)) }
    }

    /// The construction with m on the other side of c₁c₂.
    pub fn mirrored(&self) -> Self {
        let [first, second] = Self::both_hands(self.branches);
        let turns = |built: &Self| built.pair.map(|pair| pair.balance.turns);
        if turns(&first) == turns(self) { second } else { first }
    }

    /// The three terminals with `third` last.
    pub fn order(third: usize) -> [usize; 3] {
        [[1, 2, 0], [0, 2, 1], [0, 1, 2]][third.min(2)]
    }

    /// The branches of three terminals, with `third` outside the pair.
    pub fn branches(scene: &Scene, sides: [Side; 3], forces: [f64; 3], third: usize) -> [Branch; 3] {
        Self::order(third).map(|index| Branch::terminal(scene, index, sides[index], forces[index]))
    }

    pub fn failure(&self) -> Option<Failure> {
        match (self.pair, self.meeting) {
            (None, _) => Some(Failure::NoTriangle),
            (_, None) => Some(Failure::NoSimpsonLine),
            (_, Some(meeting)) => Failure::of(&meeting, self.branches[0].circle.radius.abs()),
        }
    }

    pub fn is_even(&self) -> bool {
        (self.branches[0].circle.radius < 0.0) == (self.branches[1].circle.radius < 0.0)
    }

    /// The paper's s, where the parallels to the pair's straights through their centres meet.
    pub fn s(&self) -> Option<DVec2> {
        self.pair.zip(self.meeting).map(|(pair, meeting)| meeting.junction - pair.offset.rotate(meeting.directions[2]))
    }

    /// The lead, arc and straight of a terminal's branch, climbing evenly from `heights[0]` to `heights[1]`.
    pub fn edge(&self, scene: &Scene, branch: usize, heights: [f64; 2]) -> Option<[Segment; 3]> {
        let (meeting, Branch { node: Node::Terminal(index), circle, .. }) = (self.meeting?, self.branches[branch])
        else {
            return None;
        };
        let terminal = &scene.terminals[index];
        let mut pose = Pose::new(terminal.position.truncate(), terminal.heading());
        let arc = wrap_turn(circle.radius.signum() * pose.direction.angle_to(meeting.directions[branch]), 1e-9);
        let pieces = [
            Piece::straight(scene.lead),
            Piece { curvature: circle.radius.recip(), length: arc * circle.radius.abs() },
            Piece::straight(meeting.straights[branch].max(0.0)),
        ];
        let gradient =
            (heights[1] - heights[0]) / pieces.iter().map(|piece| piece.length).sum::<f64>().max(f64::MIN_POSITIVE);
        let mut z = heights[0];
        Some(pieces.map(|piece| {
            let (start, heading_deg, rise) =
                (DVec3::from((pose.at, z)), pose.heading.to_degrees(), gradient * piece.length);
            (pose, z) = (pose.after(piece), z + rise);
            Segment { start, heading_deg, curvature: piece.curvature, plan_length: piece.length, rise }
        }))
    }
}

impl Pair {
    fn new(balance: Balance, circles: [Circle; 2]) -> Self {
        let [first, second, _] = balance.turns;
        // The chord c₁c₂ subtends twice the straights' angle at the centre.
        let doubled = first.over(second).rotate(first.over(second));
        let centre = circles[1].centre + (circles[0].centre - circles[1].centre).over(DVec2::X - doubled);
        Self {
            balance,
            circles,
            melzak: balance.melzak_circle(circles),
            auxiliary: Circle { centre, radius: centre.distance(circles[0].centre) },
            offset: (first * circles[1].radius - second * circles[0].radius) / first.perp_dot(second),
        }
    }

    /// α₁, α₂ and α₃ in radians; each lies between the other two branches.
    pub fn angles(&self) -> [f64; 3] {
        self.balance.angles()
    }

    /// The direction of each straight, given the third's.
    pub fn directions(&self, third: DVec2) -> [DVec2; 3] {
        self.balance.turns.map(|turn| turn.rotate(third))
    }

    pub fn is_melzak_point(&self) -> bool {
        self.melzak.radius.abs() <= 1e-9 * self.circles[0].radius.abs()
    }

    /// True of two turning circles, but seldom of circles that stand in for more of a tree.
    pub fn has_equal_radii(&self) -> bool {
        self.circles[0].radius.abs() == self.circles[1].radius.abs() && self.circles[0].radius != 0.0
    }

    /// From s to the junction, given the third straight's direction.
    pub fn offset(&self, third: DVec2) -> DVec2 {
        self.offset.rotate(third)
    }

    pub fn offset_radius(&self) -> f64 {
        self.offset.length()
    }

    pub fn limacon(&self) -> Limacon {
        let unit = self.offset.normalize_or(DVec2::X);
        let to_pole = (self.melzak.centre - self.auxiliary.centre).rotate(unit.rotate(unit));
        Limacon {
            pole: self.auxiliary.centre + to_pole,
            axis: (-to_pole).normalize_or(DVec2::X),
            a: self.offset_radius(),
            b: 2.0 * self.auxiliary.radius,
        }
    }

    /// The direction of the third straight when the junction is at `angle` on the limaçon.
    pub fn third_direction(&self, angle: f64) -> DVec2 {
        self.limacon().axis.rotate(DVec2::from_angle(angle)).over(self.offset.normalize_or(DVec2::X))
    }

    /// The ranges of the limaçon's angle in which both of the pair's straights run forward, in order. Close circles
    /// can have two.
    pub fn reachable(&self) -> Vec<[f64; 2]> {
        let curve = self.limacon();
        let straight = |i: usize, angle: f64| {
            self.balance.turns[i]
                .rotate(self.third_direction(angle))
                .dot(curve.point_at(angle) - self.circles[i].centre)
        };
        // Each straight's length is a constant plus a cosine of the angle, so three values give its positive range.
        let [first, second] = [0, 1].map(|i| {
            let [east, north, west] = [0.0, 0.25, 0.5].map(|turn| straight(i, turn * TAU));
            let mean = east.midpoint(west);
            let swing = DVec2::new(east - mean, north - mean);
            (swing.to_angle(), (-mean / swing.length()).clamp(-1.0, 1.0).acos())
        });
        let overlap = |shift: f64| {
            [(first.0 - first.1).max(second.0 + shift - second.1), (first.0 + first.1).min(second.0 + shift + second.1)]
        };
        let mut ranges = match (first.1 >= TAU / 2.0, second.1 >= TAU / 2.0) {
            (true, _) => vec![[second.0 - second.1, second.0 + second.1]],
            (_, true) => vec![[first.0 - first.1, first.0 + first.1]],
            _ => [-TAU, 0.0, TAU].map(overlap).into(),
        };
        ranges.retain(|[from, to]| from < to);
        ranges
    }
}
