//! A mine's part of a scene file: the rules of its decline, its rates and its obstacles.

use super::fields::Fields;
use super::lean::Json;
use super::{Result, refuse};
use crate::model::{Costs, DeclineRules, Obstacle, Quantity, Scene, TERMS, Term, TermGroup};
use glam::DVec3;
use serde::ser::SerializeStruct;
use serde::{Serialize, Serializer};

const OBSTACLE_KEYS: [&str; 4] = ["name", "standoff", "vertices", "triangles"];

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
}

struct TermsRecord<'a>(&'a Scene, TermGroup);

impl Serialize for TermsRecord<'_> {
    fn serialize<S: Serializer>(&self, writer: S) -> std::result::Result<S::Ok, S::Error> {
        let Self(scene, group) = *self;
        let mut record = writer.serialize_struct(group.key(), group.terms().count())?;
        for term in group.terms() {
            let values = term.values(scene);
            match values.get(1) {
                // A range with no end has null there.
                Some(&end) => record.serialize_field(term.key, &(values[0], end.is_finite().then_some(end)))?,
                None => record.serialize_field(term.key, &values[0])?,
            }
        }
        record.end()
    }
}

#[derive(Serialize)]
struct ObstacleRecord<'a> {
    name: &'a str,
    standoff: f64,
    #[serde(serialize_with = "as_lists")]
    vertices: &'a [DVec3],
    triangles: &'a [[u32; 3]],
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
        };
        Self {
            decline: (scene.is_decline() || scene.decline != DeclineRules::default())
                .then_some(TermsRecord(scene, TermGroup::Rules)),
            costs: (scene.costs != Costs::default()).then_some(TermsRecord(scene, TermGroup::Rates)),
            obstacles: scene.obstacles.iter().map(obstacle).collect(),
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
    Ok(())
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
    let triples = |key: &str| match fields.get(key)? {
        Some(Json::Triples(triples)) => Ok(triples),
        _ => fields.missing(key, &OBSTACLE_KEYS),
    };
    let (vertices, triangles) = (triples("vertices")?, triples("triangles")?);
    if let Some(odd) = triangles.as_flattened().iter().find(|&&index| f64::from(index as u32) != index) {
        return fields.refuse("triangles", format_args!("{odd} is not the number of a vertex, counted from 0"));
    }
    let vertices = vertices.iter().copied().map(DVec3::from_array).collect();
    let triangles = triangles.iter().map(|triangle| triangle.map(|index| index as u32)).collect();
    Obstacle::new(&fields.name()?, fields.number("standoff")?.unwrap_or(0.0), vertices, triangles)
        .or_else(|error| refuse(format!("{}: {}", fields.path.trim_end_matches('.'), error.cause())))
}
