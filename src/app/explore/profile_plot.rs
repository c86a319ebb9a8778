//! The long section of each edge, beside the plan or the 3D view.

use crate::app::parts::plots::still_plot;
use crate::app::widgets::theme::colour;
use crate::figure::text::{edge_name, gradient, number};
use crate::figure::{Ink, Study, profile};
use egui::{Align2, RichText, Ui};
use egui_plot::{HoverPosition, Line, Points, Text};

/// With more edges than this, their ends go unnamed.
const FEW_EDGES: usize = 30;

pub fn ui(ui: &mut Ui, study: &Study) {
    let marked = if study.scene.max_gradient.is_some() { "; yellow edges are at the limit" } else { "" };
    ui.label(format!("Height against plan distance from {}{marked}", study.scene.readable_name(0)));
    let [plain, at_limit, handle] = [Ink::Plain, Ink::AtLimit, Ink::Handle].map(|ink| colour(ui, ink));
    let plot =
        still_plot(ui, "section").set_margin_fraction(egui::vec2(0.07, 0.2)).label_formatter(|hover| match hover {
            HoverPosition::NearDataPoint { plot_name, position, .. } => {
                Some(format!("{plot_name}\nheight {}", number(position.y)))
            }
            HoverPosition::Elsewhere { .. } => None,
        });
    let shown = plot.show(ui, |plot| {
        let mut named = Vec::new();
        for (edge, distances) in profile(study) {
            let ends = [(edge.from, distances[0]), (edge.to, distances[1])];
            let points = ends.map(|(node, distance)| [distance, study.network.position(&study.scene, node).z]);
            let name = format!("{}, {}", edge_name(study, edge), gradient(edge.gradient()));
            if edge.is_at_limit(&study.scene) {
                plot.line(Line::new(&name, points.to_vec()).color(at_limit).width(8.0));
            }
            plot.line(Line::new(&name, points.to_vec()).color(plain).width(2.0));
            plot.points(Points::new(&name, points.to_vec()).color(handle).radius(3.0));
            for ((node, _), at) in ends.into_iter().zip(points) {
                if study.network.edges.len() <= FEW_EDGES && !named.contains(&node) {
                    named.push(node);
                    let text = RichText::new(format!(" {}", study.node_name(node))).size(11.5);
                    plot.text(Text::new("", at.into(), text).color(plain).anchor(Align2::LEFT_BOTTOM));
                }
            }
        }
    });
    shown.response.accessible_name("Plot of the long section");
}
