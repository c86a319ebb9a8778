//! What lies round a mine, in plan and in space.

use crate::figure::rich::escaped;
use crate::figure::shape::{Label, LabelKind};
use crate::figure::sheet::Sheet;
use crate::figure::text::number;
use crate::figure::user_text::has_formula;
use crate::figure::{Display, Ink, Layer, Shape, Study, View, facets};
use crate::figure::{Rich, Thing};
use crate::geometry::{Plane, box_round, foot};
use crate::model::{Obstacle, ObstacleKind, Scene};
use glam::DVec3;
use std::sync::Arc;

/// Of a wireframe: enough to frame it by.
const FRAMING_POINTS: usize = 500;

/// In a scene that gives no kinds and allows no fork, only the first obstacle is taken to be the ore.
pub(super) fn obstacle_ink(scene: &Scene, index: usize) -> Ink {
    let tells_kinds =
        scene.decline.forks > 0 || scene.obstacles.iter().any(|obstacle| obstacle.kind != ObstacleKind::Ore);
    match scene.obstacles[index].kind {
        ObstacleKind::Ore if index == 0 || tells_kinds => Ink::Ore,
        ObstacleKind::Ore | ObstacleKind::Void => Ink::Workings,
        ObstacleKind::Ground => Ink::Ground,
        ObstacleKind::Fault => Ink::Fault,
    }
}

pub(super) fn lines_of(obstacle: &Obstacle) -> impl Iterator<Item = [DVec3; 2]> {
    obstacle.lines().map(|ends| ends.map(|index| obstacle.vertices()[index as usize]))
}

/// The box round the terminals, with room for a part of whatever lies beside them.
fn surroundings(study: &Study) -> [DVec3; 2] {
    let places = study.scene.terminals.iter().map(|terminal| terminal.position);
    let [low, high] = box_round(places);
    let margin = DVec3::new(8.0, 8.0, 3.0) * study.scene.turning_radius;
    [low - margin, high + margin]
}

fn draw_whole(sheet: &mut Sheet, study: &Study, index: usize, view: View) {
    let (obstacle, [low, high]) = (&study.scene.obstacles[index], surroundings(study));
    let (all, lines, name) =
        (facets(&obstacle.mesh), Vec::from_iter(lines_of(obstacle)), escaped(&study.scene.obstacle_name(index)));
    // A deposit may be far larger than the mine, so only its nearby part is framed.
    let corners = all.iter().step_by(all.len() / FRAMING_POINTS + 1).map(|corners| corners[0]);
    let ends = lines.iter().step_by(lines.len() / FRAMING_POINTS + 1).flatten().copied();
    let near =
        Vec::from_iter(corners.chain(ends).filter(|at| study.scene.terminals.is_empty() || at.clamp(low, high) == *at));
    // The ground and a fault are wide sheets, which the whole mine is seen through.
    let is_sheet = matches!(obstacle.kind, ObstacleKind::Ground | ObstacleKind::Fault);
    let mut pen = sheet.pen(Layer::Obstacles, obstacle_ink(&study.scene, index));
    pen.shade(if is_sheet { &[] } else { &near }, 0.0).about(|| name.clone()).width(3.0).add(Shape::Lines(lines));
    pen.faded(if view == View::Space { 0.3 } else { 0.16 } * if is_sheet { 0.5 } else { 1.0 })
        .add(Shape::Solid(Arc::clone(&obstacle.mesh)));
    let sense = if is_sheet { -1.0 } else { 1.0 };
    if let Some(&at) = near.iter().min_by(|a, b| (a.y + sense * a.z).total_cmp(&(b.y + sense * b.z))) {
        let shown = study.scene.obstacle_name(index);
        let text = if has_formula(&obstacle.name) { Rich::of_user(&obstacle.name) } else { Rich::plain(&shown) };
        let key = shown.split(['=', ':']).next().unwrap_or_default().trim().into();
        sheet.pen(Layer::Obstacles, Ink::Plain).labelled(Label {
            at,
            pixels: DVec3::ZERO,
            toward: DVec3::ZERO,
            text,
            key,
            kind: LabelKind::Remark,
        });
    }
}

pub(super) fn draw_obstacles(sheet: &mut Sheet, study: &Study, display: &Display) {
    for (index, obstacle) in study.scene.obstacles.iter().enumerate() {
        let (mesh, name, ink) = (&obstacle.mesh, study.scene.obstacle_name(index), obstacle_ink(&study.scene, index));
        let Some(heights @ [low, high]) = display.heights(study) else {
            sheet.as_one(Thing::Obstacle(index), |sheet| draw_whole(sheet, study, index, display.view));
            continue;
        };
        let within = lines_of(obstacle).filter(|[from, to]| from.z.min(to.z) <= high && from.z.max(to.z) >= low);
        sheet.pen(Layer::Obstacles, ink).about(|| escaped(&name)).width(3.0).add(Shape::Lines(within.collect()));
        for z in outline_heights(study, heights) {
            let lines = mesh.cut(Plane { through: DVec3::Z * z, normal: DVec3::Z }).to_vec();
            let near = nearest_part(&lines, levels_at(study, z), 3.0 * study.scene.turning_radius);
            let named = near.iter().copied().max_by(|a, b| a.y.total_cmp(&b.y));
            let mut pen = sheet.pen(Layer::Obstacles, ink);
            pen.shade(&near, 0.0);
            let words = format!("{} at {}", escaped(&name), number(z));
            pen.about(|| words.clone()).width(2.0).add(Shape::Lines(lines));
            if let Some(at) = named {
                sheet.pen(Layer::Obstacles, Ink::Plain).remark(at, DVec3::Y, &words);
            }
        }
    }
}

fn levels_at(study: &Study, z: f64) -> Vec<DVec3> {
    study.scene.terminals.iter().map(|level| level.position).filter(|at| at.z == z).collect()
}

/// Points of an outline that are within `reach` of any of these places, to frame it by.
pub(super) fn nearest_part(lines: &[[DVec3; 2]], places: Vec<DVec3>, reach: f64) -> Vec<DVec3> {
    let feet = lines
        .iter()
        .flat_map(|&ends| places.iter().flat_map(move |&place| [(place, foot(place, ends)), (place, ends[0])]));
    feet.filter(|(place, at)| place.distance(*at) < reach).map(|(_, at)| at).collect()
}

/// Those of a few of the levels in the range, or else its middle.
fn outline_heights(study: &Study, [low, high]: [f64; 2]) -> Vec<f64> {
    const MOST: usize = 4;
    let mut heights: Vec<f64> =
        study.scene.terminals.iter().map(|level| level.position.z).filter(|z| (low..=high).contains(z)).collect();
    heights.sort_by(f64::total_cmp);
    heights.dedup();
    if heights.is_empty() {
        vec![low.midpoint(high)]
    } else {
        heights.iter().copied().step_by(heights.len().div_ceil(MOST)).collect()
    }
}
