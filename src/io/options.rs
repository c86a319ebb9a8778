//! What flags say of a file, for the app and the command line alike.

use super::table::{Choices, Role, Table};
use super::{Hints, Result, wireframe};
use crate::model::{Obstacle, ObstacleKind, Scene, Term, Topology};

#[derive(Clone, Debug, Default)]
pub(crate) struct Options {
    pub hints: Hints,
    pub columns: Option<Vec<Option<Role>>>,
    pub choices: Choices,
    pub radius: Option<f64>,
    pub topology: Option<Topology>,
    /// The inner None lifts the limit.
    pub max_gradient: Option<Option<f64>>,
    pub lead: Option<f64>,
    pub mine: MineOptions,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct MineOptions {
    /// Each with the standoff that was given for it alone.
    pub obstacles: Vec<(Obstacle, Option<f64>)>,
    /// The files that those were read from.
    pub files: Vec<std::path::PathBuf>,
    /// Whether the user has said which of their axes is the height.
    pub is_up_told: bool,
    /// For those obstacles or, if there are none, for the scene's own.
    pub standoff: Option<f64>,
    pub fault_rate: Option<f64>,
    pub slide_along: Option<f64>,
    /// The rules and rates that were given, with their values.
    pub terms: Vec<(&'static Term, Vec<f64>)>,
}

impl MineOptions {
    fn apply_to(&self, scene: &mut Scene) {
        for (term, values) in &self.terms {
            term.set(scene, values);
        }
        if let Some(standoff) = self.standoff.filter(|_| self.obstacles.is_empty()) {
            for obstacle in scene.obstacles.iter_mut() {
                obstacle.standoff = standoff;
            }
        }
        if let Some(distance) = self.slide_along {
            scene.set_slide_along(distance);
        }
        for (obstacle, own) in &self.obstacles {
            let standoff = own.or(self.standoff).unwrap_or(scene.turning_radius);
            let rate = if obstacle.kind == ObstacleKind::Fault { scene.costs.development } else { 0.0 };
            scene.obstacles.push(Obstacle { standoff, rate, ..obstacle.clone() });
        }
        for fault in scene.obstacles.iter_mut().filter(|obstacle| obstacle.kind == ObstacleKind::Fault) {
            fault.rate = self.fault_rate.unwrap_or(fault.rate);
        }
    }
}

impl Options {
    pub fn apply_to_table(&self, table: &mut Table) -> Result<()> {
        table.choices = self.choices;
        self.columns.as_ref().map_or(Ok(()), |roles| table.tell_columns(roles))
    }

    pub fn apply_to_scene(&self, scene: &mut Scene) {
        scene.turning_radius = self.radius.unwrap_or(scene.turning_radius);
        if self.topology == Some(Topology::Decline) && !scene.is_decline() {
            scene.choose_decline();
        }
        scene.topology = self.topology.unwrap_or(scene.topology);
        scene.max_gradient = self.max_gradient.unwrap_or(scene.max_gradient);
        scene.lead = self.lead.unwrap_or(scene.lead);
        self.mine.apply_to(scene);
    }

    /// Of each wireframe that may be in the wrong place in this scene.
    pub fn warnings_of_wireframes(&self, scene: &Scene) -> Vec<String> {
        let warning = |(obstacle, _): &(Obstacle, _)| {
            let turned = wireframe::sign_of_y_up(scene, obstacle).filter(|_| !self.mine.is_up_told);
            let stray = scene.stray_distance(obstacle);
            let doubt = turned.map(|sign| format!("{sign}; if so, add --up y")).or_else(|| {
                stray.map(|distance| format!("it is {distance:.0} from the nearest terminal; check its grid"))
            });
            doubt.map(|doubt| format!("the wireframe {:?}: {doubt}", obstacle.name))
        };
        self.mine.obstacles.iter().filter_map(warning).collect()
    }

    /// For a file that turned out to be a scene.
    pub fn warning_of_table_flags(&self) -> Option<String> {
        let Choices { angle_unit, is_reversed, .. } = self.choices;
        (self.columns.is_some() || angle_unit.is_some() || is_reversed || self.hints.sheet.is_some())
            .then(|| "it is a scene, so the flags for tables were not used".into())
    }
}
