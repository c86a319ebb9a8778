//! The long section: height against distance along the network, drawn in the xz plane.

use super::mine::tunnel_ink;
use super::network::{draw_edge, node_label};
use crate::figure::sheet::Sheet;
use crate::figure::text::gradient;
use crate::figure::{Ink, Layer, Shape, Study, branch_name};
use crate::model::{Edge, EdgeRole, Node};
use glam::{DVec2, DVec3};

/// Each edge with the plan distance of its two ends from the first terminal, along the network.
pub(crate) fn profile(study: &Study) -> Vec<(&Edge, [f64; 2])> {
    let mut laid = Vec::new();
    let mut waiting = vec![(Node::Terminal(0), None, 0.0)];
    while let Some((node, before, distance)) = waiting.pop() {
        for edge in study.network.edges.iter().filter(|edge| edge.from == node || edge.to == node) {
            let (other, onward) = (if edge.from == node { edge.to } else { edge.from }, distance + edge.plan_length());
            if Some(other) != before {
                laid.push((edge, if edge.from == node { [distance, onward] } else { [onward, distance] }));
                waiting.push((other, Some(node), onward));
            }
        }
    }
    laid
}

pub(super) fn draw(sheet: &mut Sheet, study: &Study) {
    let mut placed = Vec::new();
    for (edge, distances) in profile(study) {
        let ends = [(edge.from, distances[0]), (edge.to, distances[1])];
        let ends = ends
            .map(|(node, distance)| (node, DVec3::new(distance, 0.0, study.network.position(&study.scene, node).z)));
        let (mut distance, forward) = (distances[0], (distances[1] - distances[0]).signum());
        let first = sheet.figure.items.len();
        draw_edge(sheet, study, edge);
        if study.scene.is_decline() {
            let ink = tunnel_ink(edge.role == EdgeRole::MainLine);
            for item in sheet.figure.items[first..].iter_mut() {
                item.style.ink = ink;
            }
        }
        // Each segment was drawn once, or twice if it is marked as at the limit; lay the copies out flat.
        let copies = (sheet.figure.items.len() - first) / edge.segments.len().max(1);
        for (items, segment) in sheet.figure.items[first..].chunks_mut(copies.max(1)).zip(&edge.segments) {
            let start = DVec3::new(distance, 0.0, segment.start.z);
            distance += forward * segment.plan_length;
            for item in items.iter_mut() {
                item.shape = Shape::line(start, DVec3::new(distance, 0.0, start.z + segment.rise));
            }
        }
        if edge.gradient() != 0.0 && !study.scene.is_decline() {
            sheet.pen(Layer::Network, Ink::Quiet).label(
                ends[0].1.midpoint(ends[1].1),
                DVec3::ZERO,
                &gradient(edge.gradient()),
            );
        }
        placed.extend(ends);
    }
    for tunnel in study.tunnels().iter().filter(|tunnel| tunnel.is_main && study.branch_count() > 1) {
        let last = study.arrivals().iter().rfind(|arrival| branch_name(arrival.branch) == tunnel.name);
        let ramp = last.map(|arrival| &study.network.edges[arrival.ramp]);
        // Ramps at one gradient lie close together here, and only their ends tell them apart.
        if let Some(&(_, end)) = ramp.and_then(|ramp| placed.iter().find(|(node, _)| *node == ramp.to)) {
            let words =
                format!("{}, chainage {:.0} to {:.0}", tunnel.name, tunnel.chainage, tunnel.chainage + tunnel.length());
            sheet.pen(Layer::Junctions, Ink::MainLine).keyed(&tunnel.name, end, &words);
        }
    }
    placed.sort_by_key(|&(node, _)| node);
    placed.dedup_by_key(|&mut (node, _)| node);
    for (node, at) in placed {
        let (layer, ink) = if matches!(node, Node::Terminal(_)) {
            (Layer::Terminals, Ink::Handle)
        } else {
            (Layer::Junctions, Ink::Plain)
        };
        sheet.pen(layer, ink).add(Shape::Dot { at, pixels: 4.5 });
        sheet.pen(layer, Ink::Plain).labelled(node_label(study, node, at, DVec2::ZERO));
    }
}
