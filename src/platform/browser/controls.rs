//! Tells the page of each frame and, when a script has asked, of the controls in it. A canvas shows a script nothing else.

use super::host;
use egui::{Context, FullOutput};
use serde_json::json;

pub(super) struct Controls;

impl egui::plugin::Plugin for Controls {
    fn debug_name(&self) -> &'static str {
        "controls"
    }

    fn output_hook(&mut self, ctx: &Context, output: &mut FullOutput) {
        let Some(tree) = &output.platform_output.accesskit_update else { return host::show_frame(None) };
        let named = tree.nodes.iter().filter_map(|(_, node)| {
            let (name, area) = (node.label().or(node.value())?, node.bounds()?);
            let [x, y] = [area.x0.midpoint(area.x1), area.y0.midpoint(area.y1)];
            Some(json!({"name": name, "value": node.value(), "x": x, "y": y, "width": area.width(), "height": area.height()}))
        });
        host::show_frame(Some(json!(Vec::from_iter(named)).to_string()));
        ctx.disable_accesskit();
    }
}
