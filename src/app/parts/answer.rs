//! The answer in a number and a few words.

use crate::app::commands::{Commands, EditCommand};
use crate::app::editor::Editor;
use crate::app::widgets::button::Push;
use crate::app::widgets::sections::problem_ui;
use crate::app::widgets::theme::{HEADLINE, bold, palette};
use crate::figure::Study;
use crate::figure::text::{amount, measure, number};
use crate::model::Kind;
use egui::{Label, ProgressBar, Response, Role, Ui, WidgetInfo};

/// What it is, and its length. Where the cost is something else, that is beside it. All the digits are on hover.
pub fn headline_ui(ui: &mut Ui, caption: &str, study: &Study, unit: &str) {
    let network = &study.network;
    ui.weak(caption);
    ui.add_space(-ui.spacing().item_spacing.y);
    ui.horizontal(|ui| {
        if network.kind == Kind::Empty {
            ui.label(bold("None").size(HEADLINE).weak());
            return;
        }
        let length = format!("Length {}", number(network.length));
        let shown = bold(format!("{} {unit}", measure(network.length)).trim_end()).size(HEADLINE);
        with_all_digits(ui.label(shown), length);
        if (network.kind == Kind::Decline || study.is_weighted()) && amount(network.cost) != amount(network.length) {
            let cost = format!("Cost {}", number(network.cost));
            with_all_digits(ui.weak(format!("cost {}", amount(network.cost))), cost);
        }
    });
}

/// For a bar. It must not pass a rough answer off as the last one.
pub fn brief_ui(ui: &mut Ui, study: &Study, size: f32) {
    let with_digits = |spell: fn(f64) -> String| {
        let (length, cost) = (spell(study.network.length), spell(study.network.cost));
        match () {
            _ if study.error.is_some() => "No network".into(),
            _ if study.is_provisional => format!("Length {length} so far"),
            _ if study.is_weighted() => format!("Length {length}, cost {cost}"),
            _ => format!("Length {length}"),
        }
    };
    with_all_digits(ui.add(Label::new(bold(with_digits(measure)).size(size)).extend()), with_digits(number));
}

/// For hovering, and for screen readers.
fn with_all_digits(label: Response, exact: String) {
    label.widget_info(|| WidgetInfo::labeled(Role::Label, true, &exact));
    label.on_hover_text(exact);
}

pub fn sentences_ui(ui: &mut Ui, study: &Study, sentences: impl IntoIterator<Item = String>) {
    for sentence in sentences {
        if study.error.is_some() {
            problem_ui(ui, &sentence);
        } else {
            ui.weak(sentence);
        }
    }
}

/// While there is a search to wait for.
pub fn progress_ui(ui: &mut Ui, editor: &Editor, commands: &mut Commands) {
    let Some(done) = editor.answers.progress(editor.study()) else { return };
    ui.horizontal(|ui| {
        if editor.answers.is_stopped(editor.study()) {
            commands.named_ui(ui, EditCommand::SearchAgain, Push::link);
            return;
        }
        commands.named_ui(ui, EditCommand::CancelSearch, Push::link);
        ui.visuals_mut().extreme_bg_color = palette(ui).well;
        let bar = ProgressBar::new(done).desired_height(4.0).fill(palette(ui).accent);
        ui.add(bar).accessible_name("Progress of the search");
    });
}
