//! The scene as a mine: a portal, two levels with their ore, and a truck.

use crate::figure::draw::network::draw_edge;
use crate::figure::draw::truck::{draw_corners, draw_truck};
use crate::figure::journey::Journey;
use crate::figure::sheet::Sheet;
use crate::figure::{Ink, Layer, Shape, Stage, Study};
use glam::{DVec2, DVec3};
use std::f64::consts::TAU;

pub(in crate::figure) fn draw(sheet: &mut Sheet, study: &Study, stage: &Stage) -> Option<()> {
    sheet.beat(0);
    for index in 0..study.scene.terminals.len() {
        draw_surroundings(sheet, study, index);
    }
    sheet.during(0.3, 0.7);
    for edge in &study.network.edges {
        draw_edge(sheet, study, edge);
    }
    let journey = Journey::new(study, [0, 2]).filter(|_| !sheet.is_driven)?;
    // It waits on its first arc, and comes to rest on its last, so that its turning circle stays in view.
    let arcs = journey.arc_middles();
    let [first, last] = [arcs.first().unwrap_or(&0.0), arcs.last().unwrap_or(&0.9)];
    let (stretch, along) = journey.at(first * stage.between(1.0, 1.6) + (last - first) * stage.between(2.0, 2.95));
    sheet.beat(1);
    draw_truck(sheet, study, stretch, along);
    sheet.during(2.3, 2.5);
    draw_corners(sheet, &journey);
    Some(())
}

/// A patch behind the terminal: the ground at the portal, or a level's ore.
fn draw_surroundings(sheet: &mut Sheet, study: &Study, index: usize) {
    const CORNERS: u32 = 36;
    let (terminal, size) = (&study.scene.terminals[index], 0.11 * study.span());
    let behind = -DVec2::from_angle(terminal.heading());
    let (ink, word, role) =
        if index == 0 { (Ink::Region, "the surface", "portal") } else { (Ink::Ore, "ore", "level") };
    let middle = terminal.position + (behind * size).extend(0.0);
    let corner = |step: u32| {
        let angle = TAU * f64::from(step) / f64::from(CORNERS);
        let lumpy = 1.0 + 0.09 * (3.0 * angle + 2.0 * index as f64).sin();
        middle + behind.rotate(DVec2::from_angle(angle) * DVec2::new(1.0, 1.6) * lumpy * size).extend(0.0)
    };
    let outline: Vec<DVec3> = (0..=CORNERS).map(corner).collect();
    sheet.pen(Layer::Shadow, ink).shade(&outline[1..], 0.28).add(Shape::Path(outline));
    let is_named_so = study.scene.readable_name(index).to_lowercase().contains(role);
    let words = if is_named_so { word.into() } else { format!("{role}, at {word}").replace("at ore", "at the ore") };
    sheet.pen(Layer::Shadow, Ink::Quiet).remark(middle, behind.extend(0.0), &words);
}
