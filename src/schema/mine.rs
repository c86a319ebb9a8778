//! A mine's part of a scene file: the rules of its decline, its rates and its obstacles.

use super::fields::Fields;
use super::lean::Json;
use super::{Result, Worded, quoted, refuse};
use crate::model::{Costs, DeclineRules, Obstacle, ObstacleKind, Quantity, Scene, TERMS, Term, TermGroup};
use glam::{DVec2, DVec3};
use serde::ser::SerializeStruct;
use serde::{Serialize, Serializer};

const OBSTACLE_KEYS: [&str; 7] = ["name", "kind", "standoff", "rate", "vertices", "triangles", "lines"];

impl Worded for ObstacleKind {
    const WORDS: &'static [(Self, &'static str, &'static str)] = &[
        (Self::Ore, "ore", "Ramps keep the standoff and never cross it. Crosscuts are exempt."),
        (Self::Void, "void", "Old workings, a shaft or water. Every tunnel keeps the standoff."),
        (Self::Ground, "ground", "The surface. Every tunnel lies at least the standoff straight below it."),
        (Self::Fault, "fault", "Poor ground that may be crossed. Tunnel within the standoff costs more."),
    ];
}

/// Whether the scene has anything that an older dubnet would pass over, and so design wrongly.
pub(super) fn needs_format_3(scene: &Scene) -> bool {
    let is_new =
        |obstacle: &Obstacle| obstacle.kind != ObstacleKind::Ore || obstacle.rate != 0.0 || obstacle.lines().len() > 0;
    TERMS.iter().any(|term| term.needs_format_3(scene))
        || scene.obstacles.iter().any(is_new)
        || scene.terminals.iter().any(|level| level.slide != 0.0 || level.branch.is_some())
        || !(scene.fork_pins.is_empty() && scene.through.is_empty())
}

pub(super) fn keys() -> impl Iterator<Item = &'static &'static str> {
    TERMS.iter().map(|term| &term.key).chain(&OBSTACLE_KEYS)
}

#[derive(Serialize)]
pub(super) struct MineRecord<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    decline: Option<TermsRecord<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    costs: Option<TermsRecord<'a>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    obstacles: Vec<ObstacleRecord<'a>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    fork_pins: Vec<[f64; 2]>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    through: Vec<[f64; 3]>,
}

struct TermsRecord<'a>(&'a Scene, TermGroup);

impl Serialize for TermsRecord<'_> {
    fn serialize<S: Serializer>(&self, writer: S) -> std::result::Result<S::Ok, S::Error> {
        let Self(scene, group) = *self;
        let terms = || group.terms().filter(|term| term.is_written(scene));
        let mut record = writer.serialize_struct(group.key(), terms().count())?;
        for term in terms() {
            let values = term.values(scene);
            match values.get(1) {
                // A range with no end has null there.
                Some(&end) => record.serialize_field(term.key, &(values[0], end.is_finite().then_some(end)))?,
                None if term.quantity == Quantity::Count => record.serialize_field(term.key, &(values[0] as u32))?,
                None => record.serialize_field(term.key, &values[0])?,
            }
        }
        record.end()
    }
}

#[derive(Serialize)]
struct ObstacleRecord<'a> {
    name: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    kind: Option<&'static str>,
    standoff: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    rate: Option<f64>,
    #[serde(serialize_with = "as_lists")]
    vertices: &'a [DVec3],
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    triangles: &'a [[u32; 3]],
    #[serde(skip_serializing_if = "Vec::is_empty")]
    lines: Vec<[u32; 2]>,
}

fn as_lists<S: Serializer>(vertices: &&[DVec3], writer: S) -> std::result::Result<S::Ok, S::Error> {
    writer.collect_seq(vertices.iter().map(DVec3::to_array))
}

impl<'a> MineRecord<'a> {
    pub fn of(scene: &'a Scene) -> Self {
        let obstacle = |obstacle: &'a Obstacle| ObstacleRecord {
            name: &obstacle.name,
            standoff: obstacle.standoff,
            vertices: obstacle.vertices(),
            triangles: obstacle.triangles(),
            lines: obstacle.lines().collect(),
            kind: (obstacle.kind != ObstacleKind::Ore).then(|| obstacle.kind.word()),
            rate: Some(obstacle.rate).filter(|&rate| rate != 0.0),
        };
        Self {
            decline: (scene.is_decline() || scene.decline != DeclineRules::default())
                .then_some(TermsRecord(scene, TermGroup::Rules)),
            costs: (scene.costs != Costs::default()).then_some(TermsRecord(scene, TermGroup::Rates)),
            obstacles: scene.obstacles.iter().map(obstacle).collect(),
            fork_pins: scene.fork_pins.iter().map(DVec2::to_array).collect(),
            through: scene.through.iter().map(DVec3::to_array).collect(),
        }
    }
}

pub(super) fn read_into(scene: &mut Scene, top: &Fields, warnings: &mut Vec<String>) -> Result<()> {
    for group in TermGroup::ALL {
        let Some(fields) = top.inner(group.key())? else { continue };
        fields.warn_of_unknown(&Vec::from_iter(group.terms().map(|term| term.key)), warnings);
        for term in group.terms() {
            if let Some(values) = values_of(term, &fields)? {
                term.set(scene, &values);
            }
        }
    }
    let read = |(index, item)| obstacle(&Fields::of(item, format!("{}obstacles[{index}].", top.path))?, warnings);
    scene.obstacles = match top.get("obstacles")? {
        Some(Json::List(items)) => items.iter().enumerate().map(read).collect::<Result<_>>()?,
        Some(_) => return top.refuse("obstacles", "must be a list in square brackets"),
        None => Vec::new(),
    };
    scene.fork_pins = points(top, "fork_pins")?.into_iter().map(DVec2::from_array).collect();
    scene.through = points(top, "through")?.into_iter().map(DVec3::from_array).collect();
    Ok(())
}

fn points<const N: usize>(top: &Fields, key: &str) -> Result<Vec<[f64; N]>> {
    fn items(json: &Json) -> Option<&[Json]> {
        if let Json::List(items) = json { Some(items) } else { None }
    }
    let number = |json: &Json| if let Json::Number(value) = json { Some(*value) } else { None };
    let point = |json: &Json| items(json)?.iter().map(number).collect::<Option<Vec<f64>>>()?.try_into().ok();
    let Some(list) = top.get(key)? else { return Ok(Vec::new()) };
    let read = items(list).and_then(|points| points.iter().map(point).collect());
    read.map_or_else(
        || top.refuse(key, format_args!("must be a list of points, each {N} numbers in square brackets")),
        Ok,
    )
}

fn values_of(term: &Term, fields: &Fields) -> Result<Option<Vec<f64>>> {
    Ok(if term.quantity == Quantity::LengthRange {
        fields.pair(term.key, Some(f64::INFINITY))?.map(Vec::from)
    } else {
        fields.number(term.key)?.map(|value| vec![value])
    })
}

fn obstacle(fields: &Fields, warnings: &mut Vec<String>) -> Result<Obstacle> {
    fields.warn_of_unknown(&OBSTACLE_KEYS, warnings);
    let Some(Json::Triples(vertices)) = fields.get("vertices")? else {
        return fields.missing("vertices", &OBSTACLE_KEYS);
    };
    if !fields.has("triangles") && !fields.has("lines") {
        return fields.missing("triangles", &OBSTACLE_KEYS);
    }
    let vertices = vertices.iter().copied().map(DVec3::from_array).collect();
    let lines = Vec::from_iter(indices(fields, "lines")?.into_iter().map(|[from, to, _]| [from, to]));
    let (name, standoff) = (fields.name()?, fields.number("standoff")?.unwrap_or(0.0));
    let made = Obstacle::with_lines(&name, standoff, vertices, indices(fields, "triangles")?, &lines)
        .or_else(|error| refuse(format!("{}: {}", fields.path.trim_end_matches('.'), error.cause())))?;
    Ok(Obstacle { kind: kind(fields)?, rate: fields.number("rate")?.unwrap_or(0.0), ..made })
}

fn indices(fields: &Fields, key: &str) -> Result<Vec<[u32; 3]>> {
    let Some(Json::Triples(triples)) = fields.get(key)? else { return Ok(Vec::new()) };
    match triples.as_flattened().iter().find(|&&index| f64::from(index as u32) != index) {
        Some(odd) => fields.refuse(key, format_args!("{odd} is not the number of a vertex, counted from 0")),
        None => Ok(triples.iter().map(|triple| triple.map(|index| index as u32)).collect()),
    }
}

fn kind(fields: &Fields) -> Result<ObstacleKind> {
    let text = match fields.get("kind")? {
        None => return Ok(ObstacleKind::Ore),
        Some(Json::Text(text)) => text.trim(),
        Some(_) => "",
    };
    let refuse = || fields.refuse("kind", format_args!("must be ore, void, ground or fault, not {}", quoted(text)));
    ObstacleKind::from_word(text).map_or_else(refuse, Ok)
}
