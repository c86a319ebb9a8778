//! Shows how a table was read, and lets the user correct that before the scene changes.

use super::buttons::{Reply, buttons_ui};
use crate::app::document::file_title;
use crate::app::widgets::paint::{MapTexture, paint};
use crate::app::widgets::sections::problem_ui;
use crate::app::widgets::theme::{bold, theme};
use crate::figure::text::{bearing, clipped, counted, degrees, number, point};
use crate::figure::{Camera, Look, Picture, Projection, Staging, View, terminals_alone};
use crate::io::table::{AngleUnit, Decimal, Role, Table};
use crate::io::{self, Content, ENCODINGS, Guess, Options};
use crate::model::{Scene, Terminal, letters};
use egui::{ComboBox, Grid, RichText, ScrollArea, Sense, Ui, vec2};
use glam::DVec2;
use std::path::PathBuf;

const ROWS_SHOWN: usize = 4;
const PREVIEW: egui::Vec2 = vec2(290.0, 220.0);
const UNUSED: &str = "not used";

/// A table that has been accepted.
pub struct Imported {
    pub scene: Scene,
    /// None for pasted rows.
    pub source: Option<PathBuf>,
    /// The files that flags added to it.
    pub wireframes: Vec<PathBuf>,
    pub uses_bearings: bool,
}

pub struct ImportDialog {
    /// Kept so that they can be read again, in another encoding or at another sheet.
    bytes: Vec<u8>,
    /// None for pasted rows.
    source: Option<PathBuf>,
    options: Options,
    table: Table,
    guess: Option<Guess>,
    /// Why the encoding or the sheet that was last chosen could not be read.
    problem: Option<String>,
    /// Whether reversing leaves the first terminal alone. Bearings in the direction of mining are right only for the portal.
    spares_first: bool,
}

impl ImportDialog {
    pub fn new(
        bytes: &[u8],
        source: Option<PathBuf>,
        options: &Options,
        mut table: Table,
        guess: Option<Guess>,
    ) -> Self {
        let problem = options.apply_to_table(&mut table).err().map(|problem| problem.0);
        Self { bytes: bytes.into(), source, options: options.clone(), table, guess, problem, spares_first: false }
    }

    /// `open` is the scene on show, whose rules the table takes.
    pub fn ui(&mut self, ui: &mut Ui, open: &Scene) -> Reply<Imported> {
        let mut read = Err(String::new());
        let height = ui.ctx().content_rect().height() - 160.0;
        ScrollArea::vertical().max_height(height).min_scrolled_height(height).show(ui, |ui| {
            ui.label(bold(self.source.as_deref().map_or_else(|| "The pasted rows".into(), file_title)));
            ScrollArea::horizontal().show(ui, |ui| Grid::new("table").striped(true).show(ui, |ui| self.cells_ui(ui)));
            ui.separator();
            read = self.scene(open);
            ui.horizontal_top(|ui| {
                if ui.available_width() > 2.0 * PREVIEW.x {
                    preview_ui(ui, read.as_ref().ok().map(|(scene, _)| scene));
                }
                ui.vertical(|ui| {
                    self.choices_ui(ui);
                    self.verdict_ui(ui, &read);
                });
            });
        });
        let pressed = buttons_ui(ui, &["Use these terminals", "Cancel"], read.is_ok());
        match (pressed, read) {
            (Some(0), Ok((scene, _))) => Reply::Given(Imported {
                scene,
                source: self.source.take(),
                wireframes: self.options.mine.files.clone(),
                uses_bearings: self.table.has_bearings(),
            }),
            (Some(_), _) => Reply::Cancelled,
            (None, _) => Reply::Waiting,
        }
    }

    /// The table's terminals under the open scene's rules, and any warnings.
    fn scene(&self, open: &Scene) -> Result<(Scene, Vec<String>), String> {
        let (mut terminals, warnings) = self.table.terminals().map_err(|refusal| refusal.with_controls())?;
        if self.table.choices.is_reversed && self.spares_first {
            terminals.iter_mut().take(1).for_each(Terminal::reverse);
        }
        let mut scene =
            Scene { max_gradient: open.max_gradient, lead: open.lead, ..Scene::new(open.turning_radius, terminals) };
        // New levels for the same mine keep its rules and whichever of its obstacles lie near them.
        scene.decline = open.decline;
        scene.costs = open.costs;
        scene.obstacles =
            open.obstacles.iter().filter(|obstacle| scene.stray_distance(obstacle).is_none()).cloned().collect();
        if open.is_decline() && !scene.is_level() {
            scene.topology = open.topology;
        }
        self.options.apply_to_scene(&mut scene);
        scene.validate().map_err(|error| error.to_string())?;
        let warnings = warnings.iter().map(|warning| warning.with_controls());
        let warnings = warnings.chain(self.options.warnings_of_wireframes(&scene)).collect();
        Ok((scene, warnings))
    }

    fn cells_ui(&mut self, ui: &mut Ui) {
        let short = |cell: &str| clipped(cell, 36);
        ui.weak("row");
        for column in 0..self.table.columns.len() {
            let settled = self.table.settled_role(column);
            let shown = match settled {
                Some(role) => RichText::new(role.map_or(UNUSED, Role::name)),
                None => RichText::new("choose…").color(ui.visuals().error_fg_color),
            };
            let choice =
                ComboBox::from_id_salt(column).width(78.0).height(300.0).selected_text(shown).show_ui(ui, |ui| {
                    for role in Role::ALL.map(Some).into_iter().chain([None]) {
                        let item = ui.add(
                            egui::Button::selectable(settled == Some(role), role.map_or(UNUSED, Role::name))
                                .shortcut_text(meaning(role))
                                .wrap_mode(egui::TextWrapMode::Extend),
                        );
                        if item.accessible_name(role.map_or(UNUSED, Role::name)).clicked() {
                            self.table.columns[column].tell(role);
                        }
                    }
                });
            choice.response.accessible_name(format!("Column {}", letters(column)));
        }
        ui.end_row();
        for (index, row) in self.table.header.iter().chain(self.table.rows.iter().take(ROWS_SHOWN)).enumerate() {
            ui.weak(row.number.to_string());
            for text in (0..self.table.columns.len()).map(|column| short(row.cell(column))) {
                ui.label(if index == 0 && self.table.header.is_some() { bold(text) } else { text.into() });
            }
            ui.end_row();
        }
    }

    fn choices_ui(&mut self, ui: &mut Ui) {
        let mut hints = self.options.hints.clone();
        Grid::new("choices").show(ui, |ui| {
            if self.table.sheets.len() > 1 {
                let sheets = self.table.sheets.iter().map(|name| (Some(name.clone()), name.clone()));
                let mut sheet = self.table.sheet.clone();
                choice_ui(ui, "Sheet", &mut sheet, sheets);
                hints.sheet = if sheet == self.table.sheet { hints.sheet.take() } else { sheet };
            }
            let units = AngleUnit::ALL.map(|unit| (Some(unit), unit.name().into()));
            let stated = (None, "as the header says, or degrees".into());
            choice_ui(ui, "Unit of angles", &mut self.table.choices.angle_unit, [stated].into_iter().chain(units));
            let marks =
                [(None, "as the numbers show"), (Some(Decimal::Point), "point"), (Some(Decimal::Comma), "comma")];
            choice_ui(
                ui,
                "Decimal mark",
                &mut self.table.choices.decimal,
                marks.map(|(mark, name)| (mark, name.into())),
            );
            if self.guess.is_some() || hints.encoding.is_some() {
                let guessed = self.guess.filter(|_| hints.encoding.is_none()).map(|guess| guess.encoding().name());
                let guessed = (None, guessed.map_or_else(|| "guess it".into(), |name| format!("{name}, at a guess")));
                let named = ENCODINGS
                    .iter()
                    .map(|(encoding, script)| (Some(*encoding), format!("{script} ({})", encoding.name())));
                choice_ui(ui, "Encoding", &mut hints.encoding, [guessed].into_iter().chain(named));
            }
        });
        if hints != self.options.hints {
            self.problem =
                self.read_again(hints).err().map(|problem| format!("That choice was not made, because {problem}."));
        }
        ui.add_space(4.0);
        ui.label("A direction points into the network: the way that a vehicle sets off from the terminal.");
        ui.horizontal_wrapped(|ui| {
            ui.checkbox(&mut self.table.choices.is_reversed, "Reverse them all");
            if self.table.choices.is_reversed {
                ui.checkbox(&mut self.spares_first, "Except the first, a mine's portal");
            }
        });
    }

    fn read_again(&mut self, hints: io::Hints) -> io::Result<()> {
        let io::Input { content: Content::Table(mut table), guess, .. } = io::read_with(&self.bytes, &hints)? else {
            return Err(io::Problem("it would no longer be a table".into()));
        };
        table.choices = self.table.choices;
        if table.sheet == self.table.sheet {
            table.keep_told_columns(&self.table);
        }
        self.table = *table;
        self.guess = guess;
        self.options.hints = hints;
        Ok(())
    }

    fn verdict_ui(&self, ui: &mut Ui, read: &Result<(Scene, Vec<String>), String>) {
        ui.separator();
        if let Some(problem) = &self.problem {
            problem_ui(ui, problem);
        }
        let (scene, warnings) = match read {
            Ok(read) => read,
            Err(refusal) => return problem_ui(ui, refusal),
        };
        let count = scene.terminals.len();
        let terminals = if count == 1 { "1 terminal was".into() } else { format!("{count} terminals were") };
        ui.label(format!(
            "{terminals} read. The turning radius will be {}.{}",
            number(scene.turning_radius),
            kept_rules(scene)
        ));
        ui.label(scene.terminals.first().map(|first| described(first, self.table.has_bearings())).unwrap_or_default());
        for warning in warnings {
            ui.label(RichText::new(warning).color(ui.visuals().warn_fg_color));
        }
    }
}

/// What else a table's scene takes from the one on show, as a sentence with a space before it.
fn kept_rules(scene: &Scene) -> String {
    let kept = [
        scene.max_gradient.map(|limit| format!("the gradient limit of {}", io::gradient_text(limit))),
        (scene.lead > 0.0).then(|| format!("the lead of {}", number(scene.lead))),
        scene.is_decline().then(|| "the decline's rules and rates".into()),
        (!scene.obstacles.is_empty()).then(|| counted(scene.obstacles.len(), "obstacle")),
    ];
    match Vec::from_iter(kept.into_iter().flatten()).join(", ") {
        list if list.is_empty() => list,
        list => format!(" It keeps these from the scene on show: {list}."),
    }
}

fn choice_ui<T: PartialEq>(ui: &mut Ui, name: &str, value: &mut T, options: impl IntoIterator<Item = (T, String)>) {
    let options: Vec<(T, String)> = options.into_iter().collect();
    let shown = options.iter().find(|(option, _)| option == value).map_or("another", |(_, text)| text);
    ui.label(name);
    let choice = ComboBox::from_id_salt(name).width(230.0).truncate().selected_text(shown).show_ui(ui, |ui| {
        for (option, text) in options {
            ui.selectable_value(value, option, text);
        }
    });
    choice.response.accessible_name(name);
    ui.end_row();
}

/// The terminals in plan with their arrows, so that a swapped axis or a reversed direction shows at a glance.
fn preview_ui(ui: &mut Ui, scene: Option<&Scene>) {
    let (rect, response) = ui.allocate_exact_size(PREVIEW, Sense::hover());
    let (painter, visuals) = (ui.painter_at(rect), ui.visuals());
    painter.rect(rect, 3.0, visuals.extreme_bg_color, visuals.window_stroke, egui::StrokeKind::Inside);
    let words = if scene.is_some() { "North is up" } else { "No terminals to draw yet" };
    painter.text(
        rect.min + vec2(6.0, 4.0),
        egui::Align2::LEFT_TOP,
        words,
        egui::FontId::proportional(11.0),
        visuals.weak_text_color(),
    );
    let Some(figure) = scene.map(terminals_alone) else { return };
    response.widget_info(|| egui::WidgetInfo::labeled(egui::Role::Image, true, "The terminals as read"));
    let size = DVec2::new(PREVIEW.x.into(), PREVIEW.y.into());
    let projection = Projection::new(Camera::new(View::Plan).fitted(&figure, size, 50.0, |_| true), size);
    let look = Look { theme: theme(ui), is_transparent: true, magnify: 0.8 };
    paint(
        &painter,
        rect,
        &Picture::new(&figure, &projection, look, &Staging::default()),
        &mut MapTexture::default(),
        None,
    );
}

fn meaning(role: Option<Role>) -> &'static str {
    match role {
        None => "Leave this column out",
        Some(Role::Name) => "The terminal's name",
        Some(Role::X) => "East",
        Some(Role::Y) => "North",
        Some(Role::Z) => "Height",
        Some(Role::Depth) => "Depth below one level for all",
        Some(Role::Heading) => "Direction, anticlockwise from east",
        Some(Role::Bearing) => "Direction, clockwise from north",
        Some(Role::Weight) => "The cost of a unit of length on its edge",
        Some(Role::Tonnes) => "What a decline hauls from it",
    }
}

fn described(terminal: &Terminal, is_bearing: bool) -> String {
    let (at, height) = (point(terminal.position.truncate(), 0.0), number(terminal.position.z));
    let direction = match is_bearing {
        _ if !terminal.is_directed => "no direction".into(),
        true => format!("bearing {}, clockwise from north", degrees(bearing(terminal.heading_deg))),
        false => format!("heading {}, anticlockwise from east", degrees(terminal.heading_deg)),
    };
    format!("The first is at {at}, height {height}, with {direction}.")
}
