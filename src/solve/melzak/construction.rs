//! Sections 2 and 3: the whole construction for one junction, in the scene's units, as far as it goes.

use super::circles::Pair;
use super::forces::Balance;
use super::simpson::Meeting;
use crate::geometry::{Circle, Complex, Piece, Pose, Segment, Side, angle_of, wrap_turn};
use crate::model::{Error, Field, Node, Scene};
use glam::{DVec2, DVec3};

/// A straight of less than this share of the radius is none, and an arc so close to a whole turn is none either.
pub(super) const ROUNDING: f64 = 1e-9;

/// The construction for three terminals that turn to these sides, with the first two as the pair. It looks at the plan
/// alone, and ignores heights, the gradient limit and the scene's topology.
///
/// There are two mirror images, with m on either side of c₁c₂. This is the cheaper of those that are full, or else the
/// one that comes closer to it. See [the module](super) for an example.
///
/// # Errors
///
/// If a value in the scene is out of range, or it has not exactly three terminals.
pub fn construct(scene: &Scene, sides: [Side; 3]) -> Result<Construction, Error> {
    check_three(scene)?;
    let weights = [0, 1, 2].map(|index| scene.terminals[index].weight);
    let cost = |built: &Construction| {
        let edge = |i: usize| built.edge(scene, i, [0.0; 2]).into_iter().flatten().map(|segment| segment.plan_length);
        (0..3).map(|i| weights[i] * edge(i).sum::<f64>()).sum()
    };
    Ok(Construction::best_hand(Construction::branches(scene, sides, weights, 2), cost))
}

pub(super) fn check_three(scene: &Scene) -> Result<(), Error> {
    scene.validate()?;
    match scene.terminals.len() {
        3 => Ok(()),
        count => Err(Error::invalid(Field::Terminals, format!("the construction needs three, and there are {count}"))),
    }
}

/// One of a junction's three edges, and the circle to which its straight is tangent.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Branch {
    pub node: Node,
    pub circle: Circle,
    pub force: f64,
}

impl Branch {
    /// The circle of an undirected terminal is its own point.
    pub fn terminal(scene: &Scene, index: usize, side: Side, force: f64) -> Self {
        let terminal = &scene.terminals[index];
        let start = Pose::new(terminal.position.truncate(), terminal.heading());
        let start = start.after(Piece::straight(scene.lead_of(index)));
        let radius = if terminal.is_directed { side.sign() * scene.turning_radius } else { 0.0 };
        let circle = Circle { centre: start.at + start.direction.perp() * radius, radius };
        Self { node: Node::Terminal(index), circle, force }
    }
}

/// The Melzak-like construction for one junction. [`construct`] makes it.
#[derive(Clone, Copy, Debug)]
pub struct Construction {
    /// The first two are the pair.
    pub(crate) branches: [Branch; 3],
    pub(crate) pair: Option<Pair>,
    /// Absent if there is no Simpson line.
    pub(crate) meeting: Option<Meeting>,
}

/// Where a construction stops short of a full network.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Failure {
    /// One force is as large as the other two together.
    #[error("the forces form no triangle")]
    NoTriangle,
    /// The Melzak circle and the third circle are too close for a common tangent.
    #[error("the circles are too close for a Simpson line")]
    NoSimpsonLine,
    /// The straight of the edge with this index would run backward.
    #[error("the straight of edge {0} would run backward")]
    BackwardStraight(usize),
}

impl Failure {
    /// Whether the shortest straight is nothing beside `radius`, or runs backward.
    pub(super) fn of(meeting: &Meeting, radius: f64) -> Option<Self> {
        let shortest = meeting.shortest_straight();
        (0..3).find(|&i| meeting.straights[i] == shortest && shortest <= ROUNDING * radius).map(Self::BackwardStraight)
    }
}

impl Construction {
    /// The turning circles, about c₁, c₂ and c₃.
    pub fn circles(&self) -> [Circle; 3] {
        self.branches.map(|branch| branch.circle)
    }

    /// The pair's circles and limaçon, unless the weights form no triangle.
    pub fn pair(&self) -> Option<Pair> {
        self.pair
    }

    /// The paper's s, where the parallels to the pair's straights through c₁ and c₂ meet. It needs a Simpson line.
    pub fn s(&self) -> Option<DVec2> {
        let meeting = self.meeting?;
        Some(meeting.junction - self.pair?.offset(meeting.directions[2]))
    }

    /// t₁, t₂ and t₃, where the arcs end. They need a Simpson line, which runs from t₃.
    pub fn tangent_points(&self) -> Option<[DVec2; 3]> {
        self.meeting.map(|meeting| [0, 1, 2].map(|i| self.branches[i].circle.tangent_point(meeting.directions[i])))
    }

    /// The paper's s′, if the network is full.
    pub fn junction(&self) -> Option<DVec2> {
        self.meeting.filter(|_| self.failure().is_none()).map(|meeting| meeting.junction)
    }

    /// Why the network is not full, if it is not.
    pub fn failure(&self) -> Option<Failure> {
        match (self.pair, self.meeting) {
            (None, _) => Some(Failure::NoTriangle),
            (_, None) => Some(Failure::NoSimpsonLine),
            (_, Some(meeting)) => Failure::of(&meeting, self.branches[0].circle.radius.abs()),
        }
    }

    /// Whether the pair turn the same way.
    pub fn is_even(&self) -> bool {
        (self.branches[0].circle.radius < 0.0) == (self.branches[1].circle.radius < 0.0)
    }

    fn new(branches: [Branch; 3], balance: Option<Balance>) -> Self {
        let circles = branches.map(|branch| branch.circle);
        let pair = balance.map(|balance| Pair::new(balance, [circles[0], circles[1]]));
        let meeting = balance.and_then(|balance| Meeting::new(&balance, circles));
        Self { branches, pair, meeting }
    }

    fn both_hands(branches: [Branch; 3]) -> [Self; 2] {
        let hands = Balance::both_hands(branches.map(|branch| branch.force));
        [0, 1].map(|hand| Self::new(branches, hands.map(|hands| hands[hand])))
    }

    /// The full hand with the lower `price` or, if neither is full, the one that comes closer to it.
    fn best_hand(branches: [Branch; 3], price: impl Fn(&Self) -> f64) -> Self {
        let merit = |built: &Self| match built.meeting {
            Some(_) if built.failure().is_none() => (2, -price(built)),
            Some(meeting) => (1, meeting.shortest_straight()),
            None => (0, built.pair.map_or(0.0, |pair| pair.melzak.centre.distance(branches[2].circle.centre))),
        };
        let [first, second] = Self::both_hands(branches);
        if merit(&second) > merit(&first) { second } else { first }
    }

    /// Of two full hands, the one whose junction is nearer `junction`.
    pub(crate) fn nearest(branches: [Branch; 3], junction: Option<DVec2>) -> Self {
        Self::best_hand(branches, |built| junction.zip(built.junction()).map_or(0.0, |(a, b)| a.distance(b)))
    }

    /// The same hand, on other circles.
    pub(crate) fn on_circles(&self, circles: [Circle; 3]) -> Self {
        let branches = [0, 1, 2].map(|i| Branch { circle: circles[i], ..self.branches[i] });
        Self::new(branches, self.pair.map(|pair| pair.balance))
    }

    /// The construction with m on the other side of c₁c₂.
    pub(crate) fn mirrored(&self) -> Self {
        let [first, second] = Self::both_hands(self.branches);
        let turns = |built: &Self| built.pair.map(|pair| pair.balance.turns);
        if turns(&first) == turns(self) { second } else { first }
    }

    /// The three terminals with `third` last.
    pub(crate) fn order(third: usize) -> [usize; 3] {
        [[1, 2, 0], [0, 2, 1], [0, 1, 2]][third.min(2)]
    }

    /// The branches of three terminals, with `third` outside the pair.
    pub(crate) fn branches(scene: &Scene, sides: [Side; 3], forces: [f64; 3], third: usize) -> [Branch; 3] {
        Self::order(third).map(|index| Branch::terminal(scene, index, sides[index], forces[index]))
    }

    /// The lead, arc and straight of a terminal's branch, climbing evenly from `heights[0]` to `heights[1]`.
    pub(crate) fn edge(&self, scene: &Scene, branch: usize, heights: [f64; 2]) -> Option<[Segment; 3]> {
        let Branch { node: Node::Terminal(index), circle, .. } = self.branches[branch] else { return None };
        let (meeting, terminal) = (self.meeting?, &scene.terminals[index]);
        let onward = meeting.directions[branch];
        let heading = if terminal.is_directed { terminal.heading() } else { angle_of(onward) };
        let start = Pose::new(terminal.position.truncate(), heading);
        let side = Side::of(circle.radius).sign();
        let arc = wrap_turn(side * angle_of(onward.over(start.direction)), ROUNDING);
        let pieces = [
            Piece::straight(scene.lead_of(index)),
            Piece { curvature: side / scene.turning_radius, length: arc * circle.radius.abs() },
            Piece::straight(meeting.straights[branch].max(0.0)),
        ];
        Some(laid_out(start, pieces, heights))
    }
}

fn laid_out(mut pose: Pose, pieces: [Piece; 3], [mut z, last_z]: [f64; 2]) -> [Segment; 3] {
    let run: f64 = pieces.iter().map(|piece| piece.length).sum();
    let gradient = (last_z - z) / run.max(f64::MIN_POSITIVE);
    pieces.map(|piece| {
        let segment = Segment {
            start: DVec3::from((pose.at, z)),
            heading_deg: pose.heading.to_degrees(),
            curvature: piece.curvature,
            plan_length: piece.length,
            rise: gradient * piece.length,
        };
        pose = pose.after(piece);
        z += segment.rise;
        segment
    })
}
