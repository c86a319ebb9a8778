//! Every term of the lesson, folded away until it is wanted.

use crate::app::widgets::maths::definition_ui;
use crate::app::widgets::sections::Section;
use crate::figure::glossary::GLOSSARY;
use egui::Ui;

pub fn glossary_ui(ui: &mut Ui) {
    Section::new("Glossary").ui(ui, |ui| {
        for definition in &GLOSSARY {
            definition_ui(ui, definition);
        }
    });
}
