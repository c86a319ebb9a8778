//! Finds any command by its name.

use super::buttons::Reply;
use crate::app::commands::{Command, Commands};
use crate::app::widgets::theme::{GAP, READING, TIGHT};
use egui::{Align, Button, EventFilter, FontId, Key, Layout, Modifiers, RichText, ScrollArea, TextEdit, Ui};
use unicode_normalization::UnicodeNormalization;

#[derive(Default)]
pub struct Finder {
    typed: String,
    /// Among the matches.
    chosen: usize,
}

/// In small letters and without accents, so that "limacon" finds the limaçon.
fn plain(text: &str) -> String {
    text.to_lowercase().nfd().filter(|&letter| !unicode_normalization::char::is_combining_mark(letter)).collect()
}

impl Finder {
    /// Those that have every word that was typed: first what can be done now, and then by how early the name has it.
    fn matches(&self, commands: &Commands) -> Vec<Command> {
        let typed = plain(self.typed.trim());
        let has_every_word = |command: &Command| {
            let words = plain(&format!("{} {}", command.name(), command.topic()));
            typed.split_whitespace().all(|word| words.contains(word))
        };
        let mut found: Vec<Command> = Command::findable().filter(has_every_word).collect();
        found.sort_by_cached_key(|&command| {
            (!commands.is_available(command), plain(&command.name()).find(&typed).unwrap_or(usize::MAX))
        });
        found
    }

    pub fn ui(&mut self, ui: &mut Ui, commands: &Commands) -> Reply<Command> {
        let take = |key: Key| ui.input_mut(|input| input.count_and_consume_key(Modifiers::NONE, key));
        let (down, up, is_entered) = (take(Key::ArrowDown), take(Key::ArrowUp), take(Key::Enter) > 0);
        let field = TextEdit::singleline(&mut self.typed)
            .hint_text("Type what you want to do")
            .font(FontId::proportional(READING));
        let field = ui.add(field.margin(GAP).desired_width(f32::INFINITY)).accessible_name("Name of a command");
        if !ui.is_sizing_pass() && ui.memory(|memory| memory.focused().is_none()) {
            field.request_focus();
        }
        let arrows = EventFilter { horizontal_arrows: true, vertical_arrows: true, ..Default::default() };
        ui.memory_mut(|memory| memory.set_focus_lock_filter(field.id, arrows));
        let found = self.matches(commands);
        let from = if field.changed() { 0 } else { self.chosen };
        self.chosen = (from + down).saturating_sub(up).min(found.len().saturating_sub(1));
        let mut given = found.get(self.chosen).copied().filter(|&command| is_entered && commands.is_available(command));
        ui.add_space(TIGHT);
        let height = (ui.ctx().content_rect().height() - 200.0).clamp(80.0, 330.0);
        ScrollArea::vertical().max_height(height).min_scrolled_height(height).auto_shrink(false).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 1.0;
            ui.with_layout(Layout::top_down_justified(Align::Min), |ui| {
                for (index, &command) in found.iter().enumerate() {
                    let aside = RichText::new(format!("{}   {}", command.key_text(ui.ctx()), command.topic())).weak();
                    let row = Button::selectable(index == self.chosen, &*command.name()).right_text(aside).truncate();
                    let row = ui.add_enabled(commands.is_available(command), row).accessible_name(command.name());
                    if index == self.chosen && (up + down > 0 || field.changed()) {
                        row.scroll_to_me(None);
                    }
                    if row.clicked() {
                        given = Some(command);
                    }
                }
                if found.is_empty() {
                    ui.weak("No command has those words in its name.");
                }
            });
        });
        given.map_or(Reply::Waiting, Reply::Given)
    }
}
