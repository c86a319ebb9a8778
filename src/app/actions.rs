//! What each command does.

use super::App;
use super::commands::Command;
use super::dialogs::{Dialog, ExportDialog};
use super::document::examples::{EXAMPLES, blank};
use super::document::{Document, Next, Place};
use super::notices::{COPIED, Tone};
use super::tabbing;
use crate::figure::View;
use crate::io;
use crate::model::{Scene, Topology};

impl App {
    pub(super) fn obey(&mut self, ctx: &egui::Context, command: Command) {
        self.keep_slide_view();
        let work = &mut self.work;
        let count = work.scene().terminals.len();
        match command {
            Command::New => self.leave_for(Next::show(blank())),
            Command::Open => self.ask_for_file(Dialog::Open),
            Command::OpenRecent(index) => {
                work.settings.recent.get(index).cloned().into_iter().for_each(|path| self.open(&path))
            }
            Command::OpenExample(index) => self.leave_for(Next::show(EXAMPLES[index].document())),
            Command::Restore => self.leave_for(Next::Restore),
            Command::Save => self.save(None),
            Command::SaveAs => self.save_as(None),
            Command::Export => {
                // An export carries the scene, which must be the user's and not a moment of the trace.
                (work.trace, work.live.is_cancelled) = (None, false);
                let dialog = ExportDialog::new(&self.work, &self.canvas, self.extras(), &self.system);
                self.dialog = Some(Dialog::Export(dialog.into()))
            }
            Command::CopyPicture => self.copy_picture(),
            Command::CopyLink => self.copy_link(),
            Command::Quit if !work.abilities.is_desktop => {}
            Command::Quit => self.leave_for(Next::Quit),
            Command::Undo => self.travel(Document::undo),
            Command::Redo => self.travel(Document::redo),
            Command::AddTerminal => work.add_terminal(self.canvas.free_spot(work.scene())),
            Command::DeleteTerminal => {
                if let Some(index) = work.selected.filter(|&index| index < count) {
                    work.edit_terminals(|terminals| _ = terminals.remove(index));
                }
            }
            Command::PasteTable => crate::platform::request_paste(ctx),
            Command::NextTerminal => {
                work.selected = (count > 0).then(|| work.selected.map_or(0, |index| index + 1) % count)
            }
            Command::NextJunction => work.focus.junction = Some(work.focus.junction.map_or(0, |index| index + 1)),
            Command::MakePortal => {
                if let Some(index) = work.selected.filter(|&index| index < count) {
                    work.edit_terminals(|terminals| terminals[..=index].rotate_right(1));
                }
            }
            Command::DesignDecline => {
                work.player = Default::default();
                work.edit(Scene::choose_decline);
                self.canvas.fit();
            }
            Command::LeaveDecline => _ = work.edit(|scene| scene.topology = Topology::Shortest),
            Command::AddWireframe => self.ask_for_wireframe(),
            Command::DrawOutline => self.canvas.start_outline(),
            Command::ShowCheck(rule) => self.canvas.show_check(work, rule),
            Command::ShowCrossSection => {
                work.slice.cut = work.selected.or(count.checked_sub(1).map(|levels| levels.div_ceil(2)));
                self.canvas.show(View::Section);
            }
            Command::Show(view) => {
                work.slice.cut = None;
                self.canvas.show(view);
            }
            Command::Fit => self.canvas.fit(),
            Command::ZoomIn => self.canvas.zoom(1.25),
            Command::ZoomOut => self.canvas.zoom(0.8),
            Command::FoldPanel => work.is_panel_unfolded ^= true,
            Command::Present => {
                work.is_presenting = !work.is_presenting;
                if work.is_presenting
                    && work.document.place() == Place::Own
                    && !work.document.work().slides.is_empty()
                    && work.player.step.is_none()
                {
                    self.show_slide(Some(0));
                }
            }
            Command::Slide(command) => self.obey_slide_command(command),
            Command::Step(button) if work.follows_slides => self.step_slides(button),
            Command::Step(button) => self.step_lesson(button),
            Command::Chapter(chapter) => self.open_chapter(chapter),
            Command::LeaveLesson => self.leave_lesson(),
            Command::Trace => work.toggle_trace(),
            Command::NextGroup | Command::PreviousGroup => tabbing::jump(ctx, command == Command::NextGroup),
            Command::Escape => self.escape(),
            Command::Help => self.dialog = Some(Dialog::Help),
            Command::Licences => self.dialog = Some(Dialog::Licences),
            Command::About => self.dialog = Some(Dialog::About),
        }
    }

    /// Leaves one thing at a time, the most passing first.
    fn escape(&mut self) {
        let work = &mut self.work;
        if self.canvas.stop_measuring()
            || self.canvas.stop_outline()
            || work.spotlight.take().is_some()
            || work.notices.close_last()
            || work.trace.take().is_some()
            || std::mem::take(&mut work.is_presenting)
        {
            return;
        }
        if work.player.step.is_some() && work.selected.is_some() {
            work.selected = None;
        } else if std::mem::take(&mut work.player).step.is_none() {
            (work.selected, work.focus.junction) = (None, None);
        }
    }

    fn copy_link(&mut self) {
        let fragment = io::link_fragment(&self.work.document.work().page.scene, &self.extras());
        match (fragment, &mut self.system.copy_link) {
            (Ok(fragment), Some(copy)) => {
                copy(&fragment);
                let held = match self.work.document.work().slides.is_empty() {
                    true => "your scene",
                    false => "the file's own scene and all its slides",
                };
                self.work.notices.add(Tone::News, format!("Copied a link that holds {held}."));
            }
            (Err(problem), _) => self.work.notices.add(Tone::Failure, format!("No link was made: {problem}.")),
            (Ok(_), None) => {}
        }
    }

    fn copy_picture(&mut self) {
        let mut snapshot = self.canvas.snapshot(&self.work);
        // Twice the screen's size stays sharp in a slide.
        snapshot.finish.size = snapshot.finish.size.map(|side| 2 * side);
        match snapshot.pixels().and_then(|(size, rgba)| (self.system.copy_image)(size, rgba)) {
            Ok(()) => self.work.notices.add(Tone::News, COPIED),
            Err(problem) => self.work.notices.add(Tone::Failure, format!("The picture was not copied: {problem}")),
        }
    }
}
