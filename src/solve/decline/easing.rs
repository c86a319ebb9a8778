//! What to say when no design is found. A rule is blamed only if easing it, and nothing else, does give a design.

use super::first_checked_design;
use super::search::Patience;
use crate::model::limits::MAX_FORKS;
use crate::model::{Easing, Error, Field, NoDeclineKind, ObstacleKind, Scene, Term};
use crate::solve::progress::Progress;

/// The shares of the whole way that are tried, of a rule that gives a design when it is eased all the way.
const SHARES: [f64; 3] = [0.1, 0.25, 0.5];

/// A rule with its present value, and the farthest that it is worth easing.
struct Lever {
    farthest: Easing,
    now: f64,
}

impl Lever {
    /// To a value that can be typed.
    fn pulled(&self, share: f64) -> Easing {
        let Easing { field, value: farthest, .. } = self.farthest;
        let (wanted, change) = (self.now + share * (farthest - self.now), (share * (farthest - self.now)).abs());
        let onward = |value: f64, is_up: bool| if is_up { value.ceil() } else { value.floor() };
        let value = match field {
            Field::Pin(_) | Field::Forks => farthest,
            Field::MaxGradient => 2.0 / onward(2.0 / wanted, false).max(1.0),
            _ => {
                let decimals = (-libm::log10(change).floor()).clamp(-9.0, 12.0);
                let scale = libm::pow(10.0, decimals);
                (onward(wanted * scale, farthest > self.now) / scale)
                    .clamp(self.now.min(farthest), self.now.max(farthest))
            }
        };
        Easing { value, ..self.farthest }
    }
}

/// Those that a planner would sooner change come first.
fn levers(scene: &Scene) -> Vec<Lever> {
    let (rules, radius) = (&scene.decline, scene.turning_radius);
    let lever = |field: Field, end: usize, now: f64, value: f64| Lever { farthest: Easing { field, end, value }, now };
    let has = |kinds: &[ObstacleKind]| scene.obstacles.iter().any(|obstacle| kinds.contains(&obstacle.kind));
    let mut levers = vec![lever(Field::Pin(0), 0, f64::from(scene.has_pins()), 0.0)];
    if has(&[ObstacleKind::Ground, ObstacleKind::Void]) {
        levers.push(lever(Field::PortalLength, 0, rules.portal_length, rules.portal_length + 12.0 * radius));
    }
    levers.push(lever(Field::Crosscut, 1, rules.crosscut[1], rules.crosscut[1] + 6.0 * radius));
    levers.push(lever(Field::Clearance, 0, rules.clearance, 0.0));
    let solid = scene.obstacles.iter().enumerate().filter(|(_, obstacle)| obstacle.kind != ObstacleKind::Fault);
    levers.extend(solid.take(8).map(|(index, obstacle)| lever(Field::Standoff(index), 0, obstacle.standoff, 0.0)));
    levers.extend([
        lever(Field::CrosscutAngle, 0, rules.crosscut_angle_deg, rules.crosscut_angle_deg.min(20.0)),
        lever(Field::Crosscut, 0, rules.crosscut[0], 0.0),
        lever(Field::Lead, 0, scene.lead, 0.0),
        lever(Field::Flat, 0, rules.flat, 0.0),
        lever(Field::ReverseStraight, 0, rules.reverse_straight, 0.0),
        lever(Field::Forks, 0, rules.forks.into(), (rules.forks + 1).min(MAX_FORKS).into()),
        lever(Field::TurningRadius, 0, radius, radius / 2.0),
    ]);
    levers.extend(scene.max_gradient.map(|limit| lever(Field::MaxGradient, 0, limit, 1.6 * limit)));
    levers.retain(|lever| lever.now != lever.farthest.value);
    levers
}

/// The smallest easing that was found to give a design, with the rule's present value.
fn smallest_easing(scene: &Scene, progress: Progress) -> Option<(Easing, f64)> {
    eased_with(scene, Patience::Hasty, progress.part(0.0, 0.5))
        .or_else(|| eased_with(scene, Patience::Whole, progress.part(0.5, 1.0)))
}

fn eased_with(scene: &Scene, patience: Patience, progress: Progress) -> Option<(Easing, f64)> {
    let (all, mut tried) = (levers(scene), 0.0);
    let mut works = |easing: Easing| {
        let mut eased = scene.clone();
        easing.apply(&mut eased);
        tried += 1.0;
        let done = tried / (tried + all.len() as f64);
        eased.validate().is_ok() && first_checked_design(&eased, patience, progress.unseen().part(done, done))
    };
    let useful = Vec::from_iter(all.iter().filter(|lever| works(lever.pulled(1.0))));
    let smaller = SHARES.into_iter().flat_map(|share| useful.iter().map(move |lever| (lever.pulled(share), lever.now)));
    smaller
        .into_iter()
        .find(|&(easing, _)| works(easing))
        .or(useful.first().map(|lever| (lever.pulled(1.0), lever.now)))
}

fn words(scene: &Scene, Easing { field, end, value }: Easing, now: f64) -> String {
    let spelled = |value: f64| match field {
        Field::MaxGradient => format!("1:{}", (100.0 / value).round() / 100.0),
        _ => (value as f32).to_string(),
    };
    let rule = match field {
        Field::Pin(_) => return "A design is found if all that is pinned is released.".into(),
        Field::Standoff(index) => format!("standoff of {}", scene.obstacle_name(index)),
        Field::Crosscut => format!("{} crosscut", ["shortest", "longest"][end]),
        Field::Forks => "number of forks".into(),
        Field::Lead => "portal straight".into(),
        Field::TurningRadius => "turning radius".into(),
        Field::MaxGradient => "gradient limit".into(),
        _ => Term::of(field).map(|term| term.title.to_lowercase()).unwrap_or_default(),
    };
    format!("A design is found if the {rule} is {} instead of {}.", spelled(value), spelled(now))
}

/// A proof that there is no design, with an easing added if one gives a design.
pub(super) fn with_way_out(scene: &Scene, mut proof: Error, progress: Progress) -> Error {
    if let Error::NoDecline { cause, easing, .. } = &mut proof
        && let Some((found, now)) = smallest_easing(scene, progress)
    {
        *cause = format!("{cause} {}", words(scene, found, now));
        *easing = Some(found);
    }
    proof
}

/// `finding` says where the search failed.
pub(super) fn not_found(scene: &Scene, finding: &str, progress: Progress) -> Error {
    let easing = smallest_easing(scene, progress);
    let advice = match easing {
        Some((easing, now)) => words(scene, easing, now),
        None if progress.goes_on(1.0) => "Easing any one rule did not give a design either.".into(),
        None => "The search was stopped before it had tried easing the rules.".into(),
    };
    Error::NoDecline {
        kind: NoDeclineKind::NotFound,
        field: easing.map_or(Field::Topology, |(easing, _)| easing.field),
        cause: format!("No decline was found: {finding}. One may still exist. {advice}"),
        easing: easing.map(|(easing, _)| easing),
    }
}
