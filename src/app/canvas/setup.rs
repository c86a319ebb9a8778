//! Taking down how the scene is being looked at, and setting that up again.

use super::Canvas;
use super::framing::Framing;
use crate::app::live::Live;
use crate::app::player::Player;
use crate::app::workspace::Workspace;
use crate::figure::{Setup, Stage, Trail, View, Window};

impl Canvas {
    pub fn setup(&self, work: &Workspace) -> Setup {
        let (camera, is_free) = (self.camera, self.framer.framing == Framing::Free);
        Setup {
            focus: work.focus,
            is_pair_chosen: work.is_pair_chosen,
            layers: work.layers.clone(),
            stage: work.player.stage().map(|stage| Stage { progress: 1.0, ..stage }),
            view: camera.view,
            slice: work.slice,
            aim: (camera.view == View::Space && (self.framer.is_aimed || is_free))
                .then(|| [-camera.yaw, camera.pitch].map(f64::to_degrees)),
            exaggeration: if camera.view == View::Space || is_free { camera.exaggeration } else { 1.0 },
            window: is_free.then(|| Window { centre: camera.centre, span: self.projection().size / camera.scale }),
            map: self.map.choice,
            map_terminal: self.map.choice.and(work.selected).filter(|&index| index < 3),
            probe: self.map.probe,
            trail: work.trail.spots.clone(),
            marks: work.document.marks().clone(),
        }
    }

    /// The page must be on show already.
    pub fn set_up(&mut self, work: &mut Workspace, setup: &Setup) {
        (work.focus, work.is_pair_chosen, work.layers) = (setup.focus, setup.is_pair_chosen, setup.layers.clone());
        (work.selected, work.trace, work.player) = (setup.map_terminal, None, Player::default());
        work.focus.junction = work.focus.junction.filter(|&index| work.scene().terminals.len() > 3.max(index + 2));
        (work.slice, work.spotlight) = (setup.slice, None);
        work.live = Live::new(work.scene(), work.focus);
        work.trail = Trail::resumed(work.study(), setup.trail.clone());
        if let Some(stage) = setup.stage {
            work.player.jump(stage.step);
            work.player.play = stage.play;
            work.player.keep_up_with(&work.live.study);
        }
        *self = Self { rect: self.rect, ..Self::default() };
        self.camera = setup.camera(work.study(), self.projection().size);
        self.framer.resume(work, setup.aim.is_some(), setup.window);
        (self.map.choice, self.map.probe) = (setup.map, setup.probe);
    }
}
