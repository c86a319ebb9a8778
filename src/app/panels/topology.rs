//! The choice of topology: all eight at once for three terminals, and keeping the tree for more.

use crate::app::canvas::{MapTexture, paint};
use crate::app::job::Job;
use crate::app::style::{bold, colour, theme};
use crate::app::tabbing;
use crate::app::workspace::Workspace;
use crate::figure::text::number;
use crate::figure::{Camera, Ink, Look, Picture, Projection, Staging, Theme, View, sketch};
use crate::geometry::Side;
use crate::model::{Kind, Network, Scene, Topology};
use crate::solve::explain::{sides_in_use, why_not_full};
use crate::solve::melzak::Construction;
use egui::{Align2, FontId, Rect, Role, Sense, Stroke, StrokeKind, Ui, WidgetInfo, vec2};
use glam::DVec2;

const PICTURE_HEIGHT: f32 = 46.0;
const LINE: f32 = 12.0;
const INSET: f32 = 1.5;
/// Thumbnails that followed a drag in every frame would take more work than the canvas.
const SECONDS_APART: f64 = 0.07;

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
        let why_not = (network.kind != Kind::Full).then(|| why_not_full(&scene, sides));
        let cost = match network.cost {
            _ if network.kind == Kind::Empty => "none".into(),
            cost @ 10.0..1e7 => format!("{cost:.1}"),
            cost => number(cost),
        };
        let (figure, size) = (sketch(&scene, &network), DVec2::new((*width).into(), PICTURE_HEIGHT.into()));
        let projection = Projection::new(Camera::new(View::Plan).fitted(&figure, size, 4.0, |_| true), size);
        let look = Look { theme: *theme, is_transparent: true, magnify: 1.0 };
        Self {
            sides,
            picture: Picture::new(&figure, &projection, look, &Staging::default()),
            cost,
            why_not: why_not.map(|why| (why.brief(&scene), why.clause(&scene))),
        }
    }
}

#[derive(Default)]
pub(super) struct Chooser {
    job: Job<Wanted, [Thumbnail; 8]>,
    /// What was last asked for, and when.
    asked: Option<(Wanted, f64)>,
    thumbnails: Option<[Thumbnail; 8]>,
}

impl Chooser {
    pub fn ui(&mut self, ui: &mut Ui, work: &mut Workspace) {
        let count = work.study().scene.terminals.len();
        if count != 3 {
            *self = Self::default();
        }
        match count {
            0..3 => {}
            3 => self.three_ui(ui, work),
            _ => tree_ui(ui, work),
        }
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
        (self.thumbnails, self.asked) = (newer.or(self.thumbnails.take()), Some(asked));
    }

    fn three_ui(&mut self, ui: &mut Ui, work: &mut Workspace) {
        ui.separator();
        ui.horizontal(|ui| {
            ui.label(bold("Topology"));
            let choices = [
                (Topology::Shortest, "Shortest", "The cheapest network of any shape."),
                (Topology::BestFull, "Best full", "The paper's algorithm: the cheapest full network of these eight."),
                (Topology::Chain, "Chain", "No junction: two paths through the best middle terminal."),
            ];
            for (topology, name, meaning) in choices {
                let button = ui.add(egui::Button::new(name).selected(work.scene().topology == topology));
                if topology == Topology::Shortest {
                    tabbing::start_group(&button);
                }
                if button.on_hover_text(meaning).clicked() {
                    work.edit(|scene| scene.topology = topology);
                }
            }
        });
        // The eight are choices of turning circle, which a terminal with no heading lacks.
        if !work.scene().is_directed() {
            return;
        }
        let cell = vec2(ui.available_width() / 4.0, PICTURE_HEIGHT + 3.0 * LINE + 7.0);
        let scene = Scene { topology: Topology::Shortest, ..work.study().scene.clone() };
        self.keep_up(ui.ctx(), (scene, cell.x - 2.0 * INSET, theme(ui)));
        let study = work.study();
        let in_use = (study.network.kind == Kind::Full).then(|| sides_in_use(&study.scene, &study.network));
        let (area, _) = ui.allocate_exact_size(cell * vec2(4.0, 2.0), Sense::hover());
        for (index, thumbnail) in self.thumbnails.iter().flatten().enumerate() {
            let corner = area.min + cell * vec2((index % 4) as f32, (index / 4) as f32);
            thumbnail_ui(ui, Rect::from_min_size(corner, cell).shrink(INSET), index, thumbnail, in_use, work);
        }
        pair_ui(ui, work);
    }
}

fn thumbnail_ui(
    ui: &Ui,
    rect: Rect,
    index: usize,
    thumbnail: &Thumbnail,
    in_use: Option<[Side; 3]>,
    work: &mut Workspace,
) {
    let topology = Topology::Sides(thumbnail.sides);
    let [first, second, _] = Construction::order(work.focus.third).map(|terminal| thumbnail.sides[terminal]);
    let parity = if first == second { "even" } else { "odd" };
    let verdict = thumbnail
        .why_not
        .as_ref()
        .map_or_else(|| "a full network".into(), |(_, why)| format!("no full network: {why}"));
    let words = format!("{topology}, {parity}, cost {}, {verdict}", thumbnail.cost);
    let is_chosen = work.scene().topology == topology;
    let is_in_use = in_use == Some(thumbnail.sides);
    let response = ui.interact(rect, egui::Id::unique(topology.to_string()), Sense::click());
    response.widget_info(|| WidgetInfo::selected(Role::Button, true, is_chosen, &words));

    let (painter, visuals) = (ui.painter_at(rect), ui.visuals());
    let border = match () {
        _ if is_chosen => Stroke::new(2.5, colour(ui, Ink::Handle)),
        _ if is_in_use || response.hovered() => Stroke::new(1.2, colour(ui, Ink::Handle)),
        _ => visuals.widgets.noninteractive.bg_stroke,
    };
    painter.rect(rect, 4.0, colour(ui, Ink::Paper), border, StrokeKind::Inside);
    let mut faded = painter.clone();
    faded.multiply_opacity(if thumbnail.why_not.is_some() { 0.4 } else { 1.0 });
    paint(&faded, rect.translate(vec2(0.0, LINE + 2.0)), &thumbnail.picture, &mut MapTexture::default(), None);

    let (inner, font) = (rect.shrink2(vec2(5.0, 3.0)), FontId::proportional(10.5));
    painter.text(inner.left_top(), Align2::LEFT_TOP, topology, font.clone(), colour(ui, Ink::Series(index)));
    painter.text(inner.right_top(), Align2::RIGHT_TOP, parity, font.clone(), visuals.weak_text_color());
    painter.text(
        inner.center_bottom() - vec2(0.0, LINE - 1.0),
        Align2::CENTER_BOTTOM,
        &thumbnail.cost,
        font,
        visuals.text_color(),
    );
    let brief = thumbnail.why_not.as_ref().map_or("full", |(brief, _)| brief);
    painter.text(
        inner.center_bottom(),
        Align2::CENTER_BOTTOM,
        brief,
        FontId::proportional(9.5),
        visuals.weak_text_color(),
    );
    if response.on_hover_cursor(egui::CursorIcon::PointingHand).on_hover_text(words).clicked() {
        work.edit(|scene| scene.topology = topology);
    }
}

fn pair_ui(ui: &mut Ui, work: &mut Workspace) {
    ui.horizontal(|ui| {
        ui.label("Pair").on_hover_text("The two terminals that the Melzak circle stands in for. Until you choose, it is the two that you are not dragging.");
        for third in [2, 1, 0] {
            let name = |index: usize| work.scene().short_name(index);
            let [first, second, _] = Construction::order(third);
            let label = format!("{} and {}", name(first), name(second));
            work.is_pair_chosen |= ui.selectable_value(&mut work.focus.third, third, label).clicked();
        }
    });
}

fn tree_ui(ui: &mut Ui, work: &mut Workspace) {
    ui.separator();
    let mut is_kept = work.scene().tree.is_some();
    let edges: Vec<_> = work.study().network.edges.iter().map(|edge| [edge.from, edge.to]).collect();
    let switch = ui.add_enabled(is_kept || !edges.is_empty(), egui::Checkbox::new(&mut is_kept, "Keep this tree"));
    tabbing::start_group(&switch);
    if switch.on_hover_text("Hold which terminals and junctions are joined, and move only the junctions.").changed() {
        work.edit(|scene| scene.tree = is_kept.then_some(edges));
    }
}
