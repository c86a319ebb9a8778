//! A mine's part of a scene file: the rules of its decline, its rates and its obstacles.

use super::fields::Fields;
use super::lean::Json;
use super::{Result, refuse};
use crate::model::{Costs, DeclineRules, Obstacle, Scene};
use glam::DVec3;
use serde::{Serialize, Serializer};

const RULE_KEYS: [&str; 5] = ["crosscut", "crosscut_angle_deg", "flat", "reverse_straight", "clearance"];
const COST_KEYS: [&str; 2] = ["development", "haulage"];
const OBSTACLE_KEYS: [&str; 4] = ["name", "standoff", "vertices", "triangles"];

pub(super) fn keys() -> impl Iterator<Item = &'static &'static str> {
    RULE_KEYS.iter().chain(&COST_KEYS).chain(&OBSTACLE_KEYS)
}

#[derive(Serialize)]
pub(super) struct MineRecord<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    decline: Option<RulesRecord>,
    #[serde(skip_serializing_if = "Option::is_none")]
    costs: Option<CostsRecord>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    obstacles: Vec<ObstacleRecord<'a>>,
}

#[derive(Serialize)]
struct RulesRecord {
    /// With no longest, the second is null.
    crosscut: (f64, Option<f64>),
    crosscut_angle_deg: f64,
    flat: f64,
    reverse_straight: f64,
    clearance: f64,
}

#[derive(Serialize)]
struct CostsRecord {
    development: f64,
    haulage: f64,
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
        let DeclineRules { crosscut: [shortest, longest], crosscut_angle_deg, flat, reverse_straight, clearance } =
            scene.decline;
        let crosscut = (shortest, Some(longest).filter(|longest| longest.is_finite()));
        let Costs { development, haulage } = scene.costs;
        let obstacle = |obstacle: &'a Obstacle| ObstacleRecord {
            name: &obstacle.name,
            standoff: obstacle.standoff,
            vertices: obstacle.vertices(),
            triangles: obstacle.triangles(),
        };
        Self {
            decline: (scene.is_decline() || scene.decline != DeclineRules::default()).then_some(RulesRecord {
                crosscut,
                crosscut_angle_deg,
                flat,
                reverse_straight,
                clearance,
            }),
            costs: (scene.costs != Costs::default()).then_some(CostsRecord { development, haulage }),
            obstacles: scene.obstacles.iter().map(obstacle).collect(),
        }
    }
}

pub(super) fn read_into(scene: &mut Scene, top: &Fields, warnings: &mut Vec<String>) -> Result<()> {
    let take =
        |fields: &Fields, key: &str, value: &mut f64| fields.number(key).map(|read| *value = read.unwrap_or(*value));
    if let Some(fields) = top.inner("decline")? {
        fields.warn_of_unknown(&RULE_KEYS, warnings);
        let rules = &mut scene.decline;
        rules.crosscut = fields.pair("crosscut", Some(f64::INFINITY))?.unwrap_or(rules.crosscut);
        take(&fields, "crosscut_angle_deg", &mut rules.crosscut_angle_deg)?;
        take(&fields, "flat", &mut rules.flat)?;
        take(&fields, "reverse_straight", &mut rules.reverse_straight)?;
        take(&fields, "clearance", &mut rules.clearance)?;
    }
    if let Some(fields) = top.inner("costs")? {
        fields.warn_of_unknown(&COST_KEYS, warnings);
        take(&fields, "development", &mut scene.costs.development)?;
        take(&fields, "haulage", &mut scene.costs.haulage)?;
    }
    let read = |(index, item)| obstacle(&Fields::of(item, format!("{}obstacles[{index}].", top.path))?, warnings);
    scene.obstacles = match top.get("obstacles")? {
        Some(Json::List(items)) => items.iter().enumerate().map(read).collect::<Result<_>>()?,
        Some(_) => return top.refuse("obstacles", "must be a list in square brackets"),
        None => Vec::new(),
    };
    Ok(())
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
