//! Moving, adding and removing terminals.

use super::Editor;
use crate::figure::text::rounded;
use crate::geometry::wrap_degrees;
use crate::model::{Scene, Terminal, Topology, letters};
use glam::DVec3;
use std::sync::Arc;

impl Editor {
    /// Moves or turns a terminal, which selects it.
    pub fn steer(&mut self, index: usize, change: impl FnOnce(&mut Terminal)) {
        if index < self.scene().terminals.len() && self.edit(|scene| change(&mut scene.terminals[index])) {
            self.selection.terminal = Some(index);
            self.selection.steered = Some(index);
        }
    }

    /// Frees a terminal's direction, or gives it back. If it had none, it takes the one in which it was being left.
    pub fn switch_direction(&mut self, index: usize) {
        if index >= self.scene().terminals.len() {
            return;
        }
        let departure = self.study.network.departure(self.scene(), index).to_degrees();
        self.edit(|scene| {
            let terminal = &mut scene.terminals[index];
            terminal.is_directed = !terminal.is_directed;
            if terminal.is_directed && terminal.heading_deg == 0.0 {
                terminal.heading_deg = rounded(wrap_degrees(departure), 0.1);
            }
        });
    }

    /// Changes the list of terminals. In it, each is paired with the place that it had, so that its marks can follow it.
    pub fn edit_terminals(&mut self, change: impl FnOnce(&mut Vec<(Option<usize>, Terminal)>)) -> bool {
        let mut page = self.document.page();
        let mut list: Vec<_> =
            page.scene.terminals.iter().cloned().enumerate().map(|(index, terminal)| (Some(index), terminal)).collect();
        change(&mut list);
        let place_of = |old: usize| list.iter().position(|(origin, _)| *origin == Some(old));
        let places: Vec<Option<usize>> = (0..page.scene.terminals.len()).map(place_of).collect();
        let on_show = Arc::clone(&self.study);
        let before = self.answers.study(&page.scene, self.selection.focus, &on_show.network);
        page.marks.follow_terminals(&before, &places, list.len());
        page.scene.terminals = list.into_iter().map(|(_, terminal)| terminal).collect();
        // A chosen topology or a kept tree fits only the terminals that it was chosen for.
        if !page.scene.is_decline() {
            page.scene.topology = Topology::Shortest;
            page.scene.tree = None;
        }
        let is_made = self.accept(page);
        if is_made {
            self.selection.terminal = None;
            self.selection.focus.junction = None;
            self.selection.cut = self.selection.cut.and_then(|index| *places.get(index)?);
        }
        is_made
    }

    /// Puts these in place of all the terminals. One that has the name of an old one is taken to be that one.
    pub fn replace_terminals(&mut self, terminals: Vec<Terminal>) {
        let (old, new) = (self.scene().clone(), Scene::new(1.0, terminals));
        let mut unmatched: Vec<usize> = (0..old.terminals.len()).collect();
        let with_origin = |(index, terminal): (usize, &Terminal)| {
            let same = unmatched.iter().position(|&other| old.terminal_name(other) == new.terminal_name(index));
            (same.map(|same| unmatched.remove(same)), terminal.clone())
        };
        let list = new.terminals.iter().enumerate().map(with_origin).collect();
        self.edit_terminals(|terminals| *terminals = list);
    }

    /// The new terminal faces the middle of the others, and takes the first letter that is free.
    pub fn add_terminal(&mut self, position: DVec3) {
        let (scene, count) = (self.scene(), self.scene().terminals.len());
        let inward: DVec3 = scene.terminals.iter().map(|terminal| terminal.position - position).sum();
        let heading_deg = wrap_degrees(inward.truncate().to_angle().to_degrees().round());
        let is_free = |name: &String| (0..count).all(|index| scene.terminal_name(index) != *name);
        let name = (0..=count).map(letters).find(is_free).unwrap_or_default();
        let terminal = Terminal { name, position, ..Terminal::new(0.0, 0.0, heading_deg) };
        if self.edit_terminals(|terminals| terminals.push((None, terminal))) {
            self.selection.terminal = Some(count);
        }
    }
}
