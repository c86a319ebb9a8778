//! What the commands of a mine do.

use super::app::{App, Dialog};
use crate::app::commands::{MineCommand, Mode};
use crate::app::mine;
use crate::figure::View;
use crate::model::{Error, Scene, Terminal, Topology};
use crate::solve::{Rule, forks_that_pay};

/// In radii: how much of the mine is shown round a rule's tightest place.
const CLOSE_UP: f64 = 10.0;

fn allow_forks(scene: &mut Scene) {
    scene.decline.forks = scene.decline.forks.max(forks_that_pay(scene));
}

impl App {
    pub fn obey_mine_command(&mut self, command: MineCommand) {
        let selected = self.editor.selection.terminal;
        match command {
            MineCommand::Design => {
                self.enter_mode(Mode::Mine);
                self.learn.player = Default::default();
                self.editor.edit(|scene| {
                    scene.choose_decline();
                    allow_forks(scene);
                });
                self.canvas.fit();
            }
            MineCommand::LeaveDecline => {
                self.editor.edit(|scene| scene.topology = Topology::Shortest);
                self.enter_mode(Mode::Explore);
            }
            MineCommand::AddWireframe => self.ask_for_file(Dialog::Wireframe),
            MineCommand::MakePortal => {
                self.editor.edit_terminals(|terminals| terminals[..=selected.unwrap_or(0)].rotate_right(1));
            }
            MineCommand::TurnCrosscuts => {
                self.editor.edit(|scene| scene.terminals.iter_mut().skip(1).for_each(Terminal::reverse));
            }
            MineCommand::ReleasePin(junction) => mine::pin(&mut self.editor, junction, None),
            MineCommand::ReleasePins => _ = self.editor.edit(Scene::release_pins),
            MineCommand::RemoveThrough(index) => mine::move_through(&mut self.editor, index, None),
            MineCommand::MoveToBranch(branch) => mine::move_to_branch(&mut self.editor, selected.unwrap_or(0), branch),
            MineCommand::NewBranch => {
                let branch = self.editor.study().branch_count();
                mine::move_to_branch(&mut self.editor, selected.unwrap_or(0), branch);
            }
            MineCommand::AllowForks => _ = self.editor.edit(allow_forks),
            MineCommand::Ease => {
                if let Some(Error::NoDecline { easing: Some(easing), .. }) = self.editor.study().error {
                    self.editor.edit(|scene| easing.apply(scene));
                }
            }
            MineCommand::CrossSection => {
                let middle = self.editor.scene().terminals.len().checked_sub(1).map(|levels| levels.div_ceil(2));
                self.editor.selection.cut = selected.or(middle);
                self.canvas.show(View::Section);
            }
            MineCommand::ShowCheck(rule) => self.show_check(rule),
        }
    }

    /// Marks the place and goes to it or, if it is marked already, comes back.
    fn show_check(&mut self, rule: Rule) {
        let (mine, study) = (&mut self.mine, self.editor.study());
        mine.spotlight = Some(rule).filter(|&rule| mine.spotlight != Some(rule));
        let check = study.checks().iter().find(|check| Some(check.rule) == mine.spotlight);
        let Some([from, to]) = check.map(|check| check.at) else { return self.canvas.fit() };
        if self.canvas.view() == View::Section {
            self.canvas.show(View::Space);
        }
        mine.heights.take_if(|[low, high]| !(*low..=*high).contains(&from.z));
        self.canvas.close_in(from.midpoint(to), (CLOSE_UP * study.scene.turning_radius).max(2.0 * from.distance(to)));
    }
}
