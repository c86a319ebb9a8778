//! What each command does. Those of files, of the lesson, of a mine, of "what if" and of slides are in files of their own.

use super::app::{App, Dialog};
use crate::app::commands::{Chart, Command, EditCommand, ExploreCommand, Mode, Tool, ViewCommand, WindowCommand};
use crate::app::dialogs::{Finder, NoteDialog};
use crate::app::document::{Document, Place};
use crate::app::widgets::tabbing;
use crate::figure::View;
use crate::geometry::Side;
use crate::model::{Terminal, Topology};
use crate::solve::explain::sides_in_use;
use egui::Context;
use std::sync::Arc;

impl App {
    pub fn obey(&mut self, ctx: &Context, command: Command) {
        // A command acts on the user's scene, and not on one that is only being pointed at.
        self.what_if.end_preview();
        self.refresh(ctx);
        if !self.is_available(command) {
            return;
        }
        self.keep_slide_view();
        match command {
            Command::File(command) => self.obey_file_command(command),
            Command::Edit(command) => self.obey_edit_command(ctx, command),
            Command::View(command) => self.obey_view_command(command),
            Command::Explore(command) => self.obey_explore_command(command),
            Command::Learn(command) => self.obey_learn_command(command),
            Command::Mine(command) => self.obey_mine_command(command),
            Command::WhatIf(command) => self.obey_what_if_command(ctx, command),
            Command::Slide(command) => self.obey_slide_command(command),
            Command::Window(command) => self.obey_window_command(ctx, command),
            Command::Mode(mode) => self.enter_mode(mode),
            Command::Tool(tool) => {
                if tool == Tool::Outline {
                    self.enter_mode(Mode::Mine);
                }
                self.canvas.take_tool(tool);
            }
            Command::Step(button) if self.slides.is_following => self.step_slides(button),
            Command::Step(button) if self.is_on_contents() => self.step_from_contents(button),
            Command::Step(button) => self.step_lesson(button),
        }
    }

    fn obey_edit_command(&mut self, ctx: &Context, command: EditCommand) {
        let editor = &mut self.editor;
        let (count, selected) = (editor.scene().terminals.len(), editor.selection.terminal.unwrap_or(0));
        match command {
            EditCommand::Undo => self.travel(Document::undo),
            EditCommand::Redo => self.travel(Document::redo),
            EditCommand::AddTerminal => editor.add_terminal(self.canvas.free_spot(editor.scene())),
            EditCommand::DeleteTerminal => {
                editor.edit_terminals(|terminals| terminals.retain(|(index, _)| *index != Some(selected)));
            }
            EditCommand::NextTerminal => {
                editor.selection.terminal = editor.selection.terminal.map_or(0, |index| index + 1).checked_rem(count);
                self.keyboard.is_steering = true;
            }
            EditCommand::NextJunction => {
                let junction = &mut editor.selection.focus.junction;
                *junction = Some(junction.map_or(0, |index| index + 1));
            }
            EditCommand::Reverse => editor.steer(selected, Terminal::reverse),
            EditCommand::SwitchDirection => editor.switch_direction(selected),
            EditCommand::PasteTable => crate::platform::request_paste(ctx),
            EditCommand::ChangeNote(index) => {
                let note = editor.document.marks().notes[index].clone();
                self.dialog = Some(Dialog::Note(NoteDialog { note, index: Some(index) }));
            }
            EditCommand::DeleteNote(index) => editor.document.annotate(|marks| marks.replace_note(index, None)),
            EditCommand::RemoveMeasurement(index) => editor.document.annotate(|marks| {
                marks.measurements.remove(index);
            }),
            EditCommand::RemoveLastMeasurement => editor.document.annotate(|marks| {
                marks.measurements.pop();
            }),
            EditCommand::RemoveMeasurements => editor.document.annotate(|marks| marks.measurements.clear()),
            EditCommand::ShowHidden => editor.document.annotate(|marks| marks.restyles.show_all()),
            EditCommand::CancelSearch => editor.answers.set_stopped(editor.document.scene(), true),
            EditCommand::SearchAgain => editor.answers.set_stopped(editor.document.scene(), false),
        }
    }

    fn obey_view_command(&mut self, command: ViewCommand) {
        match command {
            ViewCommand::Show(view) => {
                self.editor.selection.cut = None;
                self.canvas.show(view);
            }
            ViewCommand::LookFrom(side) => self.canvas.look_from(side),
            ViewCommand::Fit => self.canvas.fit(),
            ViewCommand::ZoomIn => self.canvas.zoom(1.25),
            ViewCommand::ZoomOut => self.canvas.zoom(0.8),
            ViewCommand::Overlay(layer) => {
                // Only this switch becomes the user's usual one, and not whatever else a saved view has brought.
                let is_on = !self.overlays.shows(layer);
                self.overlays.switch(layer, is_on);
                self.settings.overlays.switch(layer, is_on);
            }
            ViewCommand::Bearings if self.mode == Mode::Mine => self.mine.uses_headings = !self.mine.uses_headings,
            ViewCommand::Bearings => self.settings.uses_bearings = !self.settings.uses_bearings,
            ViewCommand::Theme(theme) => self.settings.theme = theme,
            ViewCommand::LessMotion => self.settings.has_less_motion = !self.settings.has_less_motion,
        }
    }

    fn obey_explore_command(&mut self, command: ExploreCommand) {
        let study = Arc::clone(self.editor.study());
        match command {
            ExploreCommand::Topology(topology) => {
                self.editor.edit(|scene| scene.topology = topology);
            }
            ExploreCommand::FlipSide(terminal) => {
                let mut sides = sides_in_use(&study.scene, &study.network);
                sides[terminal] = if sides[terminal] == Side::Left { Side::Right } else { Side::Left };
                self.editor.edit(|scene| scene.topology = Topology::Sides(sides));
            }
            ExploreCommand::KeepTree => {
                let edges = study.network.edges.iter().map(|edge| [edge.from, edge.to]).collect();
                self.editor.edit(|scene| scene.tree = scene.tree.is_none().then_some(edges));
            }
            ExploreCommand::Trace => {
                if !self.explore.tracing.stop() {
                    self.explore.tracing.start(&study);
                }
            }
            ExploreCommand::Drive => {
                if !self.driving.stop() {
                    self.driving.start(&study.scene, self.editor.selection.terminal);
                    self.learn.player.settle();
                    if self.canvas.view() == View::Section {
                        self.canvas.show(View::Space);
                    }
                }
            }
            ExploreCommand::Map(choice) => {
                let is_on = self.explore.map.choice == Some(choice) && self.mode == Mode::Explore;
                self.enter_mode(Mode::Explore);
                self.explore.map.choose((!is_on).then_some(choice));
                if self.canvas.view() != View::Plan {
                    self.canvas.show(View::Plan);
                }
            }
            ExploreCommand::Plot(Chart::Iteration) if self.is_in_lesson() => self.learn.has_plot = !self.learn.has_plot,
            ExploreCommand::Plot(Chart::Iteration) => {
                self.learn.has_plot = true;
                if let Some(&first) = study.steps().first() {
                    self.visit(first);
                }
            }
            ExploreCommand::Plot(chart) => {
                let is_on = self.explore.chart == Some(chart) && self.mode == Mode::Explore;
                self.enter_mode(Mode::Explore);
                self.explore.chart = (!is_on).then_some(chart);
                self.what_if = Default::default();
            }
        }
    }

    fn obey_window_command(&mut self, ctx: &Context, command: WindowCommand) {
        match command {
            WindowCommand::Find => self.dialog = Some(Dialog::Finder(Finder::default())),
            WindowCommand::Present => {
                self.window.is_presenting = !self.window.is_presenting;
                let document = &self.editor.document;
                let has_slides_to_start = document.place() == Place::Own && !document.work().slides.is_empty();
                if self.window.is_presenting && has_slides_to_start && self.learn.player.step.is_none() {
                    self.show_slide(Some(0));
                }
            }
            WindowCommand::FoldPanel => self.window.is_sheet_folded = !self.window.is_sheet_folded,
            WindowCommand::NextGroup => tabbing::jump(ctx, true),
            WindowCommand::PreviousGroup => tabbing::jump(ctx, false),
            WindowCommand::Escape => self.escape(),
            WindowCommand::Help => self.dialog = Some(Dialog::Help),
            WindowCommand::About => self.dialog = Some(Dialog::About),
            WindowCommand::Licences => self.dialog = Some(Dialog::Licences),
        }
    }

    /// Escape leaves the tool in use. Failing that it does the first of these that it can: unmark a check, close a message,
    /// stop a trace or a truck, end a presentation, clear the selection, and leave the lesson.
    fn escape(&mut self) {
        if self.canvas.tool() != Tool::Select {
            return self.canvas.take_tool(Tool::Select);
        }
        let has_acted = self.mine.spotlight.take().is_some()
            || self.editor.notices.close_last()
            || self.explore.tracing.stop()
            || self.driving.stop()
            || std::mem::take(&mut self.window.is_presenting)
            || self.editor.selection.terminal.take().is_some();
        if has_acted {
            return;
        }
        if self.is_in_lesson() {
            self.enter_mode(self.own_working_mode());
        } else {
            self.editor.selection.focus.junction = None;
        }
    }
}
