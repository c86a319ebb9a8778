//! The parts that the benchmarks time, which are not public otherwise.

use super::app::App;
use crate::app::document::{Document, Next};
use crate::app::settings::Settings;
use crate::figure::Layers;
use crate::model::{Network, Scene};
use crate::solve::explain::Landscape;
use crate::solve::melzak::Iteration;
use egui::{Context, RawInput, Rect};

/// The whole app with every overlay on, in a window of 1600×1000 that is never shown.
pub struct Window {
    ctx: Context,
    app: App,
}

impl Window {
    /// A scene with heights opens in 3D.
    pub fn new(scene: Scene) -> Self {
        let ctx = Context::default();
        let mut app =
            App::new(&ctx, Settings { overlays: Layers::all(), is_welcomed: true, ..Settings::default() }, None);
        app.go_on(Next::show(Document::new(scene, "", None)));
        Self { ctx, app }
    }

    /// Moves the last terminal east, then solves, draws, lays out and tessellates. Returns the number of meshes.
    pub fn drag_frame(&mut self, east: f64) -> usize {
        let last = self.app.editor.scene().terminals.len().saturating_sub(1);
        self.app.editor.steer(last, |terminal| terminal.position.x += east);
        self.frame()
    }

    /// The same, with any search held back as it is under the pointer.
    pub fn held_drag_frame(&mut self, east: f64) -> usize {
        self.ctx.set_dragged_id(egui::Id::unique("bench"));
        self.drag_frame(east)
    }

    /// Turns the 3D view a little, and draws.
    pub fn orbit_frame(&mut self) -> usize {
        self.app.canvas.nudge(glam::DVec2::X, true);
        self.frame()
    }

    /// Runs frames until the answer is no longer provisional.
    pub fn wait_for_search(&mut self) {
        while self.app.editor.study().is_provisional {
            self.frame();
            std::thread::sleep(std::time::Duration::from_millis(20));
        }
    }

    fn frame(&mut self) -> usize {
        let screen_rect = Some(Rect::from_min_size(egui::Pos2::ZERO, egui::vec2(1600.0, 1000.0)));
        let mut output = self.ctx.run_ui(RawInput { screen_rect, ..RawInput::default() }, |ui| self.app.frame_ui(ui));
        let meshes = self.ctx.tessellate(std::mem::take(&mut output.shapes), output.pixels_per_point).len();
        output.drop_without_applying_deltas();
        meshes
    }
}

/// Runs the paper's iteration on these sides, and returns its number of steps.
pub fn iterate(scene: &Scene, sides: [crate::Side; 3]) -> usize {
    Iteration::run(scene, sides, Iteration::DEFAULT_TOLERANCE).steps.len()
}

/// The answer that a drag shows.
pub fn follow(scene: &Scene, earlier: &Network) -> Option<Network> {
    crate::solve::follow(scene, earlier).ok()
}

/// The cost of three terminals' network, for a junction at any place in plan.
pub fn junction_cost(scene: &Scene) -> Option<impl Fn(f64, f64) -> f64> {
    Landscape::new(scene).map(|landscape| move |x, y| landscape.cost_at(glam::DVec2::new(x, y)))
}

/// The shortest network of a mine with six levels.
pub fn six_level_mine() -> Scene {
    match crate::io::read(include_bytes!("../../../tests/data/six-levels.json")).map(|input| input.content) {
        Ok(crate::io::Content::Scene(scene)) => scene,
        _ => Scene::new(1.0, Vec::new()),
    }
}

/// The rows of a sweep such as `radius=5..50/10`, as the command line solves them, and the bytes that they take up.
pub fn sweep(scene: &Scene, text: &str, each_topology: bool) -> Option<(impl Sized + use<>, usize)> {
    use crate::sweep::{Sweep, Wanted, solve_all};
    let sweep = Sweep::new(&[text.parse().ok()?], scene).ok()?;
    let wanted = Wanted { each_topology, network: false };
    let rows = solve_all(sweep.row_count(), &|row| sweep.scene_at(row, scene.clone()), wanted, &|_| true);
    let apart = rows.iter().flatten().map(|row| row.note.capacity() + size_of_val(&row.topologies[..]));
    let bytes = size_of_val(&rows[..]) + size_of_val(&sweep.axes[0].values[..]) + apart.sum::<usize>();
    Some((rows, bytes))
}
