//! A decline's rules and rates, each with its unit.

use crate::app::editor::Editor;
use crate::app::parts::vehicle;
use crate::app::settings::LengthUnit;
use crate::app::widgets::button::Push;
use crate::app::widgets::field::{Entry, labelled_row_ui};
use crate::app::widgets::sections::Section;
use crate::app::widgets::theme::TIGHT;
use crate::io::table::typed_number;
use crate::model::{Field, Quantity, Scene, Term, TermGroup};
use egui::Ui;

pub fn ui(ui: &mut Ui, editor: &mut Editor, unit: &mut LengthUnit) {
    Section::new("Rules").starts_open(true).ui(ui, |ui| {
        ui.spacing_mut().item_spacing.y = TIGHT;
        labelled_row_ui(ui, "Turning radius", "The tightest turn of the main line.", unit.symbol(), |ui| {
            vehicle::radius_field_ui(ui, editor, Entry::USUAL_WIDTH);
        });
        vehicle::gradient_ui(ui, editor);
        vehicle::lead_ui(ui, editor, "Portal straight", "The straight with which the main line starts.", unit.symbol());
        for term in TermGroup::Rules.terms() {
            term_ui(ui, editor, term, *unit);
        }
        slide_ui(ui, editor, *unit);
        unit_ui(ui, unit);
    });
    let scene = editor.scene();
    let ignores_tonnes = scene.costs.haulage == 0.0 && scene.terminals.iter().any(|level| level.tonnes > 0.0);
    Section::new("Rates").summary(if ignores_tonnes { "tonnes are not costed" } else { "" }).ui(ui, |ui| {
        for term in TermGroup::Rates.terms() {
            term_ui(ui, editor, term, *unit);
        }
        if ignores_tonnes {
            ui.weak("While haulage is 0, the levels' tonnes play no part in the design.");
        }
    });
}

fn slide_ui(ui: &mut Ui, editor: &mut Editor, unit: LengthUnit) {
    const NAME: &str = "slide along strike";
    let meaning = "How far each level's access point may move either way, level and square to its bearing.";
    labelled_row_ui(ui, "Slide along strike", meaning, unit.symbol(), |ui| {
        let typed = Entry::number(NAME, editor.scene().slide_along(), Entry::USUAL_WIDTH).ui(ui).1;
        editor.enter(NAME, typed.map(|typed| typed_number(&typed)), Scene::set_slide_along);
    });
}

fn unit_ui(ui: &mut Ui, unit: &mut LengthUnit) {
    ui.horizontal(|ui| {
        ui.weak("My coordinates are in").on_hover_text("This names the unit. It converts no number.");
        ui.spacing_mut().item_spacing.x = 0.0;
        for choice in [LengthUnit::Metres, LengthUnit::Feet] {
            if ui.add(Push::new(choice.name()).bare().on(*unit == choice)).clicked() {
                *unit = choice;
            }
        }
    });
}

fn term_ui(ui: &mut Ui, editor: &mut Editor, term: &Term, unit: LengthUnit) {
    let symbol = term.quantity.symbol(unit.symbol());
    let is_optional = term.field == Field::CrosscutRate;
    // Each field has its name's ending, and the value that it takes when it is left empty.
    let fields: &[(&str, f64)] = if term.quantity == Quantity::LengthRange {
        &[(", least", 0.0), (", most", f64::INFINITY)]
    } else {
        &[("", 0.0)]
    };
    for (index, &(ending, when_empty)) in fields.iter().enumerate() {
        let title = format!("{}{ending}", term.title);
        labelled_row_ui(ui, &title, &format!("{}.", term.meaning), &symbol, |ui| {
            let (name, values) = (title.to_lowercase(), term.values(editor.scene()));
            let field = match values[index] {
                f64::INFINITY => Entry::text(&name, "", Entry::USUAL_WIDTH).hint("no limit"),
                _ if is_optional && editor.scene().costs.crosscut.is_none() => {
                    Entry::text(&name, "", Entry::USUAL_WIDTH).hint("the same")
                }
                value => Entry::number(&name, value, Entry::USUAL_WIDTH),
            };
            let typed =
                field.ui(ui).1.map(|typed| if typed.trim().is_empty() { Ok(when_empty) } else { typed_number(&typed) });
            editor.enter(&name, typed, |scene, value| {
                term.set_one(scene, index, value);
                scene.costs.crosscut.take_if(|rate| is_optional && *rate == when_empty);
            });
        });
    }
}
