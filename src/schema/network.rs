//! A network as `dubnet solve --json` prints it.

use crate::geometry::Segment;
use crate::model::{Edge, EdgeRole, Kind, Network, Node};
use glam::DVec3;
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// Results only gain fields, so they have had one format.
const FORMAT: u32 = 1;
const ROLES: [(EdgeRole, &str); 2] = [(EdgeRole::MainLine, "main_line"), (EdgeRole::Crosscut, "crosscut")];

#[derive(Serialize, Deserialize)]
struct NetworkRecord {
    format: u32,
    #[serde(with = "KindRecord")]
    kind: Kind,
    length: f64,
    cost: f64,
    lower_bound: f64,
    #[serde(skip_deserializing)]
    gap: f64,
    #[serde(skip_deserializing)]
    optimal: bool,
    notes: Vec<String>,
    junctions: Vec<[f64; 3]>,
    edges: Vec<EdgeRecord>,
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "Kind", rename_all = "lowercase")]
pub(crate) enum KindRecord {
    Full,
    Degenerate,
    Chain,
    Path,
    Empty,
    Decline,
}

#[derive(Serialize, Deserialize)]
struct EdgeRecord {
    from: String,
    to: String,
    /// Only a decline's edges have one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    role: Option<String>,
    length: f64,
    #[serde(default)]
    stretch: f64,
    segments: Vec<SegmentRecord>,
}

#[derive(Serialize, Deserialize)]
struct SegmentRecord {
    start: [f64; 3],
    heading_deg: f64,
    curvature: f64,
    plan_length: f64,
    rise: f64,
}

impl EdgeRecord {
    fn of(edge: &Edge) -> Self {
        let segment = |&Segment { start, heading_deg, curvature, plan_length, rise }: &Segment| SegmentRecord {
            start: start.to_array(),
            heading_deg,
            curvature,
            plan_length,
            rise,
        };
        Self {
            from: edge.from.to_string(),
            to: edge.to.to_string(),
            role: ROLES.iter().find(|(role, _)| *role == edge.role).map(|(_, name)| (*name).into()),
            length: edge.length,
            stretch: edge.stretch,
            segments: edge.segments.iter().map(segment).collect(),
        }
    }

    fn into_edge<E: Error>(self, kind: Kind) -> Result<Edge, E> {
        let node = |name: &str| Node::named(name).ok_or_else(|| E::custom("an edge's ends must be such as t0 or j0"));
        let segment = |SegmentRecord { start, heading_deg, curvature, plan_length, rise }| Segment {
            start: DVec3::from_array(start),
            heading_deg,
            curvature,
            plan_length,
            rise,
        };
        let from = node(&self.from)?;
        let role = match (ROLES.iter().find(|(_, name)| self.role.as_deref() == Some(name)), kind, from) {
            (Some((role, _)), ..) => *role,
            // In a result from before edges had roles, a decline's crosscuts are the edges that start on its levels.
            (None, Kind::Decline, Node::Terminal(1..)) => EdgeRole::Crosscut,
            (None, Kind::Decline, _) => EdgeRole::MainLine,
            (None, ..) => EdgeRole::Road,
        };
        Ok(Edge {
            from,
            role,
            to: node(&self.to)?,
            length: self.length,
            stretch: self.stretch,
            segments: self.segments.into_iter().map(segment).collect(),
        })
    }
}

/// Writes the result that `dubnet solve --json` prints, without the working.
///
/// ```
/// use dubnet::{Network, Scene};
///
/// let scene: Scene = serde_json::from_str(
///     r#"{"turning_radius": 25, "max_gradient": "1:7", "terminals": [
///         {"x": 0, "y": 0, "heading_deg": 0}, {"x": 100, "y": 0, "z": -70, "heading_deg": 180}]}"#,
/// )?;
/// let network = dubnet::solve(&scene)?;
/// let result = serde_json::to_value(&network)?;
/// assert_eq!(result["kind"], "path");
/// assert_eq!(serde_json::from_value::<Network>(result)?, network);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
impl Serialize for Network {
    fn serialize<S: Serializer>(&self, writer: S) -> Result<S::Ok, S::Error> {
        let record = NetworkRecord {
            format: FORMAT,
            kind: self.kind,
            length: self.length,
            cost: self.cost,
            lower_bound: self.lower_bound,
            gap: if self.cost > 0.0 { 1.0 - self.lower_bound / self.cost } else { 0.0 },
            optimal: self.is_optimal(),
            notes: self.notes.clone(),
            junctions: self.junctions.iter().map(DVec3::to_array).collect(),
            edges: self.edges.iter().map(EdgeRecord::of).collect(),
        };
        record.serialize(writer)
    }
}

/// Reads a printed or exported result as it stands. Nothing in it is checked against a scene.
impl<'de> Deserialize<'de> for Network {
    fn deserialize<D: Deserializer<'de>>(reader: D) -> Result<Self, D::Error> {
        let record = NetworkRecord::deserialize(reader)?;
        if record.format != FORMAT {
            return Err(D::Error::custom(format_args!("a result's format must be {FORMAT}, not {}", record.format)));
        }
        Ok(Self {
            kind: record.kind,
            length: record.length,
            cost: record.cost,
            lower_bound: record.lower_bound,
            junctions: record.junctions.into_iter().map(DVec3::from_array).collect(),
            edges: record.edges.into_iter().map(|edge| edge.into_edge(record.kind)).collect::<Result<_, _>>()?,
            notes: record.notes,
        })
    }
}
