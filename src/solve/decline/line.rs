//! One route of a design, from the portal as far as some station, with whatever branches off it on the way. Lines that begin
//! alike share that part.

use super::clearance::Laid;
use super::design::{Design, Step};
use super::station::Station;
use std::sync::Arc;

pub(super) type Lines = Vec<Arc<Line>>;

pub(super) struct Line {
    pub step: Step,
    pub before: Option<Arc<Line>>,
    /// At a fork, the branch that the line does not follow.
    pub aside: Option<Arc<Design>>,
    /// The tunnels that this step and that branch add.
    pub laid: Vec<Laid>,
    /// The distance by road to its end.
    pub chainage: f64,
    /// Of all its steps and branches.
    pub score: f64,
    /// That of its last arc, or 0.
    pub curvature: f64,
}

impl Line {
    pub fn new(before: Option<&Arc<Self>>, step: Step, aside: Option<Arc<Design>>) -> Self {
        let [start, score, curvature] = before.map_or([0.0; 3], |line| [line.chainage, line.score, line.curvature]);
        let chainage = start + step.road.length;
        let mut laid = vec![Laid { road: Arc::clone(&step.road), chainage: start, leaves_at: f64::INFINITY }];
        laid.extend(step.crosscut.clone().map(|road| Laid { road, chainage, leaves_at: chainage }));
        laid.extend(aside.iter().flat_map(|branch| branch.laid_aside(chainage)));
        let score = score + step.score + aside.as_ref().map_or(0.0, |branch| branch.score);
        let curvature = step.road.last_curvature().unwrap_or(curvature);
        Self { step, before: before.cloned(), aside, laid, chainage, score, curvature }
    }

    pub fn at_portals(portals: Vec<Station>) -> Lines {
        portals.into_iter().map(|portal| Self::new(None, Step::at_portal(portal), None).into()).collect()
    }

    /// The line to each part of a design's route. At the last, if that is a fork, the first branch is the one aside.
    pub fn along(route: &[&Design]) -> Lines {
        let mut lines = Lines::new();
        for (index, part) in route.iter().enumerate() {
            let is_followed =
                |branch: &&Arc<Design>| route.get(index + 1).is_some_and(|&next| std::ptr::eq(next, &***branch));
            let aside = part.onward.iter().find(|branch| !is_followed(branch)).cloned();
            lines.push(Self::new(lines.last(), part.step.clone(), aside).into());
        }
        lines
    }

    /// Itself and each of its beginnings, back to the portal.
    pub fn back(&self) -> impl Iterator<Item = &Self> {
        std::iter::successors(Some(self), |line| line.before.as_deref())
    }

    /// At each fork, the line's own way is the first branch.
    pub fn design(&self) -> Arc<Design> {
        let end = Design::new(self.step.clone(), Vec::from_iter(self.aside.clone()));
        self.back().skip(1).fold(end, |onward, line| {
            Design::new(line.step.clone(), [onward].into_iter().chain(line.aside.clone()).collect())
        })
    }
}

pub(super) fn cheapest(lines: &Lines) -> Option<&Arc<Line>> {
    lines.iter().min_by(|a, b| a.score.total_cmp(&b.score))
}
