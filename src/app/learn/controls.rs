//! The slider that a step may have, and its links to other steps.

use super::player::Player;
use crate::app::commands::{Commands, LearnCommand};
use crate::app::editor::Editor;
use crate::app::parts::vehicle::{radius_slider_ui, rho_ui};
use crate::app::widgets::button::Push;
use crate::app::widgets::choices::slider_ui;
use crate::app::widgets::maths::prose_ui;
use crate::app::widgets::theme::{BODY, palette};
use crate::figure::text::{Link, number, rounded};
use crate::figure::{Chapter, Stage, Step};
use egui::{Slider, SliderClamping, Ui};

/// For a slide, which has words of its own.
pub fn step_controls_ui(ui: &mut Ui, player: &mut Player, editor: &Editor, commands: &mut Commands) {
    let link = commands.is_available(LearnCommand::ShowAnswer).then_some(Link::Reveal);
    links_ui(ui, player, link, commands);
    if commands.is_available(LearnCommand::HideAnswer) {
        commands.named_ui(ui, LearnCommand::HideAnswer, |button| button);
    }
    if let Some(stage) = player.stage() {
        picture_slider_ui(ui, player, &stage, editor);
    }
}

fn width(ui: &Ui) -> f32 {
    (ui.available_width() - 72.0).clamp(60.0, 220.0)
}

pub fn has_slider(step: Step) -> bool {
    matches!(step, Step::Why | Step::Region | Step::Weights | Step::Fermat | Step::Pass(1.., None))
}

pub fn step_slider_ui(ui: &mut Ui, player: &mut Player, editor: &mut Editor) {
    let Some(stage) = player.stage() else { return };
    match stage.step {
        Step::Why | Step::Region => {
            rho_ui(ui);
            if radius_slider_ui(ui, editor, width(ui)).changed() {
                player.settle();
            }
            ui.label(number(editor.scene().turning_radius));
        }
        Step::Weights => {
            let (numbering, index) = (editor.study().numbering(), editor.study().numbering().0[1]);
            let mut weight = editor.scene().terminals[index].weight;
            prose_ui(ui, "$w_2$", numbering, BODY, palette(ui).text);
            let slider = Slider::new(&mut weight, 0.6..=1.9).clamping(SliderClamping::Never);
            if slider_ui(ui, "Weight of the second edge", width(ui), slider).changed() {
                editor.edit(|scene| scene.terminals[index].weight = rounded(weight, 0.01));
                player.settle();
            }
            ui.label(number(weight));
        }
        _ => picture_slider_ui(ui, player, &stage, editor),
    }
}

/// One that changes only the picture.
fn picture_slider_ui(ui: &mut Ui, player: &mut Player, stage: &Stage, editor: &Editor) {
    match (stage.step, editor.study().iteration()) {
        (Step::Fermat, _) => {
            let mut share = stage.radius_share();
            rho_ui(ui);
            if slider_ui(ui, "Radius in the figure", width(ui), Slider::new(&mut share, 0.0..=1.0)).changed() {
                player.play.radius_share = Some((share * 100.0).round() / 100.0);
                player.settle();
            }
            ui.label(number((stage.radius_share() * editor.scene().turning_radius * 1e3).round() / 1e3));
        }
        (Step::Pass(index @ 1.., None), Some(run)) if run.steps.len() > 2 => {
            let mut pass = index + 1;
            ui.label("Pass");
            if slider_ui(ui, "Pass", width(ui), Slider::new(&mut pass, 2..=run.steps.len())).changed() {
                player.jump(Step::Pass(pass - 1, None));
            }
            ui.label(format!("{pass} of {}", run.steps.len()));
        }
        _ => {}
    }
}

pub fn links_ui(ui: &mut Ui, player: &mut Player, link: Option<Link>, commands: &mut Commands) {
    let step = player.step;
    match link {
        Some(Link::Reveal) => _ = commands.named_ui(ui, LearnCommand::ShowAnswer, |button| button),
        Some(Link::Reason(reason))
            if ui.add(Push::new("Why?")).on_hover_text("Go to the step that explains this.").clicked() =>
        {
            player.begin(reason);
            player.came_from = step;
        }
        Some(Link::NotFull) if ui.add(Push::new("Show one that is not full")).clicked() => {
            commands.ask(LearnCommand::Chapter(Chapter::NotFull));
        }
        _ => {}
    }
    if let Some(earlier) = player.came_from.filter(|&earlier| Some(earlier) != step)
        && ui.add(Push::new("Back to the construction")).clicked()
    {
        player.jump(earlier);
    }
}
