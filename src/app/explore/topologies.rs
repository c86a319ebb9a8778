//! The choice of topology: all eight at once for three terminals, and keeping the tree for more.

use crate::app::background::Job;
use crate::app::commands::{Commands, ExploreCommand};
use crate::app::editor::Editor;
use crate::app::widgets::choices::{Choice, segmented_ui, switch_ui};
use crate::app::widgets::paint::{MapTexture, paint};
use crate::app::widgets::sections::heading_ui;
use crate::app::widgets::tabbing;
use crate::app::widgets::theme::{CONTROL_ROUNDING, Face, TIGHT, palette, theme};
use crate::figure::text::number;
use crate::figure::{Camera, Look, Picture, Projection, Staging, Theme, View, sketch};
use crate::geometry::Side;
use crate::model::{Kind, Network, Scene, Topology};
use crate::solve::explain::{sides_in_use, why_not_full};
use crate::solve::melzak::Construction;
use egui::{Align2, FontId, Rect, Response, Role, Sense, Stroke, StrokeKind, Ui, WidgetInfo, vec2};
use glam::DVec2;

const PICTURE_HEIGHT: f32 = 52.0;
const CELL_HEIGHT: f32 = 70.0;
const CAPTION_SIZE: f32 = 10.5;
/// Thumbnails that followed a drag in every frame would take more work than the canvas.
const SECONDS_APART: f64 = 0.07;

const CHOICES: [(Topology, &str, &str); 3] = [
    (Topology::Shortest, "Shortest", "The best network of any shape."),
    (Topology::BestFull, "Best full", "The best of these whose three straights meet."),
    (Topology::Chain, "Chain", "Two roads through one terminal, with no junction."),
];

/// A scene, with the width and the theme of its thumbnails.
type Wanted = (Scene, f32, Theme);

struct Thumbnail {
    sides: [Side; 3],
    picture: Picture,
    cost: String,
    /// Why it has no full network: in a few words, and as a clause.
    why_not: Option<(String, String)>,
}

impl Thumbnail {
    fn new((scene, width, theme): &Wanted, sides: [Side; 3]) -> Self {
        let scene = Scene { topology: Topology::Sides(sides), ..scene.clone() };
        let network = crate::solve(&scene).unwrap_or_else(|_| Network::empty());
        let cost = match network.cost {
            _ if network.kind == Kind::Empty => "none".into(),
            cost @ 10.0..1e3 => format!("{cost:.1}"),
            cost @ 1e3..1e6 => format!("{cost:.0}"),
            cost @ 1e6.. => format!("{cost:.1e}"),
            cost => number(cost),
        };
        let (figure, size) = (sketch(&scene, &network), DVec2::new((*width).into(), PICTURE_HEIGHT.into()));
        let projection = Projection::new(Camera::new(View::Plan).fitted(&figure, size, 6.0, |_| true), size);
        let look = Look { theme: *theme, is_transparent: true, magnify: 1.0 };
        Self {
            sides,
            picture: Picture::new(&figure, &projection, look, &Staging::default()),
            cost,
            why_not: (network.kind != Kind::Full)
                .then(|| why_not_full(&scene, sides))
                .map(|why| (why.brief(&scene), why.clause(&scene))),
        }
    }

    fn words(&self, third: usize) -> String {
        let [first, second, _] = Construction::order(third).map(|terminal| self.sides[terminal]);
        let parity = if first == second { "even" } else { "odd" };
        let verdict =
            self.why_not.as_ref().map_or_else(|| "a full network".into(), |(_, why)| format!("no full network: {why}"));
        format!("{}, {parity}, cost {}, {verdict}", Topology::Sides(self.sides), self.cost)
    }

    fn ui(&self, ui: &Ui, rect: Rect, is_chosen: bool, is_in_use: bool) -> Response {
        let (topology, colours, painter) = (Topology::Sides(self.sides), palette(ui), ui.painter_at(rect));
        let response = ui.interact(rect, egui::Id::unique(topology.to_string()), Sense::click());
        let border = match () {
            _ if is_chosen || is_in_use => Stroke::new(if is_chosen { 2.5 } else { 1.5 }, colours.accent),
            _ if response.hovered() => Stroke::new(1.0, colours.quiet),
            _ => Stroke::new(1.0, colours.line),
        };
        painter.rect(rect, CONTROL_ROUNDING, colours.paper, border, StrokeKind::Inside);
        let mut faded = painter.clone();
        faded.multiply_opacity(if self.why_not.is_some() { 0.35 } else { 1.0 });
        paint(&faded, rect, &self.picture, &mut MapTexture::default(), None);
        let inner = rect.shrink(5.0);
        if let Some((brief, _)) = &self.why_not {
            let words = painter.layout(brief.clone(), FontId::proportional(CAPTION_SIZE), colours.quiet, inner.width());
            painter.galley(inner.min, words, colours.quiet);
        }
        painter.text(inner.left_bottom(), Align2::LEFT_BOTTOM, topology, Face::Bold.sized(CAPTION_SIZE), colours.text);
        painter.text(
            inner.right_bottom(),
            Align2::RIGHT_BOTTOM,
            &self.cost,
            FontId::proportional(CAPTION_SIZE),
            colours.quiet,
        );
        response.on_hover_cursor(egui::CursorIcon::PointingHand)
    }
}

#[derive(Default)]
pub struct Topologies {
    job: Job<Wanted, [Thumbnail; 8]>,
    /// What was last asked for, and when.
    asked: Option<(Wanted, f64)>,
    thumbnails: Option<[Thumbnail; 8]>,
}

impl Topologies {
    pub fn ui(&mut self, ui: &mut Ui, editor: &Editor, commands: &mut Commands) {
        match editor.study().scene.terminals.len() {
            3 => return self.three_ui(ui, editor, commands),
            4.. => tree_ui(ui, commands),
            _ => {}
        }
        *self = Self::default();
    }

    #[cfg(test)]
    pub fn is_busy(&self) -> bool {
        self.job.progress().is_some()
    }

    fn keep_up(&mut self, ctx: &egui::Context, wanted: Wanted) {
        let now = ctx.input(|input| input.time);
        let asked = match self.asked.take() {
            Some(asked) if asked.0 == wanted => asked,
            Some(asked) if now < asked.1 + SECONDS_APART => {
                ctx.request_repaint_after_secs((asked.1 + SECONDS_APART - now) as f32);
                asked
            }
            _ => (wanted, now),
        };
        let draw_all = |wanted: Wanted| Topology::ALL_SIDES.map(|sides| Thumbnail::new(&wanted, sides));
        let newer = self.job.follow(|job| job.request_closure(ctx, &asked.0, draw_all));
        self.thumbnails = newer.or(self.thumbnails.take());
        self.asked = Some(asked);
    }

    fn three_ui(&mut self, ui: &mut Ui, editor: &Editor, commands: &mut Commands) {
        let (study, chosen) = (editor.study(), editor.scene().topology);
        heading_ui(ui, "Which way each terminal turns");
        let choices = CHOICES.map(|(topology, name, _)| Choice { name, icon: None, is_chosen: chosen == topology });
        for (part, (topology, _, meaning)) in segmented_ui(ui, ui.available_width(), &choices).into_iter().zip(CHOICES)
        {
            if topology == Topology::Shortest {
                tabbing::start_group(&part);
            }
            commands.ask_if_clicked(&part.on_hover_text(meaning), ExploreCommand::Topology(topology));
        }
        let meaning = CHOICES
            .iter()
            .find(|(topology, ..)| *topology == chosen)
            .map_or("The one of these eight that you chose.", |choice| choice.2);
        ui.label(egui::RichText::new(meaning).small().weak());
        // The eight are choices of turning circle, which a terminal with no heading lacks.
        if !study.scene.is_directed() {
            return;
        }
        let cell = vec2(((ui.available_width() - 3.0 * TIGHT) / 4.0).floor(), CELL_HEIGHT);
        self.keep_up(ui.ctx(), (Scene { topology: Topology::Shortest, ..study.scene.clone() }, cell.x, theme(ui)));
        let in_use = (study.network.kind == Kind::Full).then(|| sides_in_use(&study.scene, &study.network));
        let (area, _) = ui.allocate_exact_size(vec2(ui.available_width(), 2.0 * CELL_HEIGHT + TIGHT), Sense::hover());
        for (index, thumbnail) in self.thumbnails.iter().flatten().enumerate() {
            let corner = area.min + (cell + vec2(TIGHT, TIGHT)) * vec2((index % 4) as f32, (index / 4) as f32);
            let (topology, words) = (Topology::Sides(thumbnail.sides), thumbnail.words(study.focus.third));
            let response = thumbnail.ui(
                ui,
                Rect::from_min_size(corner, cell),
                chosen == topology,
                in_use == Some(thumbnail.sides),
            );
            response.widget_info(|| WidgetInfo::selected(Role::Button, true, chosen == topology, &words));
            commands.ask_if_clicked(&response.on_hover_text(words), ExploreCommand::Topology(topology));
        }
        let measure = if study.is_weighted() { "cost" } else { "length" };
        ui.label(
            egui::RichText::new(format!("L is left and R is right, with each network's {measure}.")).small().weak(),
        );
    }
}

fn tree_ui(ui: &mut Ui, commands: &mut Commands) {
    let command = ExploreCommand::KeepTree;
    let switch = ui.add_enabled(commands.is_available(command), |ui: &mut Ui| {
        switch_ui(ui, "Keep this tree", None, commands.is_on(command))
    });
    tabbing::start_group(&switch);
    let meaning = "Hold which terminals and junctions are joined, and move only the junctions.";
    commands.ask_if_clicked(&switch.on_hover_text(meaning), command);
}
