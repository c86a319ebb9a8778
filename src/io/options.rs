//! What flags say of a file, for the app and the command line alike.

use super::table::{Choices, Role, Table};
use super::{Hints, Result};
use crate::model::{Scene, Topology};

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
}

impl Options {
    pub fn apply_to_table(&self, table: &mut Table) -> Result<()> {
        table.choices = self.choices;
        self.columns.as_ref().map_or(Ok(()), |roles| table.tell_columns(roles))
    }

    pub fn apply_to_scene(&self, scene: &mut Scene) {
        scene.turning_radius = self.radius.unwrap_or(scene.turning_radius);
        scene.topology = self.topology.unwrap_or(scene.topology);
        scene.max_gradient = self.max_gradient.unwrap_or(scene.max_gradient);
        scene.lead = self.lead.unwrap_or(scene.lead);
    }

    /// For a file that turned out to be a scene.
    pub fn warning_of_table_flags(&self) -> Option<String> {
        let Choices { angle_unit, is_reversed, .. } = self.choices;
        (self.columns.is_some() || angle_unit.is_some() || is_reversed || self.hints.sheet.is_some())
            .then(|| "it is a scene, so the flags for tables were not used".into())
    }
}
