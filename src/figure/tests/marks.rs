//! Whatever a step marks is true of what it draws: each right angle, parallel, equal length, named length, named angle and
//! tangent, on random scenes and wherever its handle is put. The expected values come from the weights and the radius.

use super::lesson::figure;
use super::random_scene;
use crate::figure::sheet::{EQUAL, PARALLEL, RIGHT_ANGLE};
use crate::figure::*;
use crate::testing::{between, for_seeds, study};
use glam::{DVec2, DVec3};
use std::cell::RefCell;
use std::collections::BTreeMap;

const CLOSE: f64 = 1e-6;

/// Each straight piece that can be seen.
fn lines(figure: &Figure) -> Vec<[DVec3; 2]> {
    let ends = |item: &Item| match &item.shape {
        Shape::Path(points) => points.windows(2).map(|ends| [ends[0], ends[1]]).collect(),
        Shape::Curve(piece) if piece.curvature == 0.0 => vec![[piece.start, piece.point_at(1.0)]],
        Shape::Vector(ends) => vec![*ends],
        _ => Vec::new(),
    };
    figure
        .items
        .iter()
        .filter(|item| item.style.opacity > 0.0)
        .flat_map(ends)
        .filter(|[a, b]| a.distance(*b) > CLOSE)
        .collect()
}

/// Whether a drawn line, or its extension, passes through a point in this direction, or a drawn circle touches it there.
fn runs_through(figure: &Figure, at: DVec3, direction: DVec3) -> bool {
    let direction = direction.normalize();
    let touches = |item: &Item| {
        matches!(item.shape, Shape::Circle { centre, radius }
            if (centre.distance(at) - radius).abs() < CLOSE && (centre - at).dot(direction).abs() < CLOSE)
    };
    lines(figure).iter().any(|ends| ends.iter().all(|end| (*end - at).cross(direction).length() < 100.0 * CLOSE))
        || figure.items.iter().any(touches)
}

/// The glyphs that mean this, gathered by where they are.
fn glyphs<'a>(figure: &'a Figure, meaning: &str) -> Vec<(DVec3, Vec<&'a [DVec3]>)> {
    let mut found: Vec<(DVec3, Vec<&[DVec3]>)> = Vec::new();
    for item in figure.items.iter().filter(|item| item.style.opacity > 0.0) {
        let Shape::Glyph { at, pixels } = &item.shape else { continue };
        match found.last_mut() {
            _ if item.style.about.is_none_or(|about| figure.descriptions[about] != meaning) => {}
            Some((last, group)) if last == at && meaning != RIGHT_ANGLE => group.push(pixels),
            _ => found.push((*at, vec![pixels])),
        }
    }
    found
}

/// The lengths of the drawn lines and arcs whose middle is here.
fn lengths_about(figure: &Figure, at: DVec3) -> Vec<f64> {
    let arc = |item: &Item| match item.shape {
        Shape::Curve(arc) if arc.point_at(0.5).distance(at) < CLOSE => Some(arc.length()),
        _ => None,
    };
    let straight =
        lines(figure).into_iter().filter(|[a, b]| a.midpoint(*b).distance(at) < CLOSE).map(|[a, b]| a.distance(b));
    straight.chain(figure.items.iter().filter_map(arc)).collect()
}

/// What each symbol must measure in a level scene. Angles are in degrees.
fn expected(study: &Study, stage: &Stage) -> BTreeMap<String, f64> {
    let radius = study.scene.turning_radius * if stage.step == Step::Fermat { stage.radius_share() } else { 1.0 };
    let mut values = BTreeMap::from([("ρ".to_string(), radius)]);
    let Some(built) = study
        .argued(if stage.step == Step::Reason(Reason::Odd) { Reason::Odd } else { Reason::Kite })
        .filter(|built| built.pair.is_some())
    else {
        return values;
    };
    let w = [0, 1, 2].map(|index| study.scene.terminals[index].weight);
    let alpha = |i: usize| {
        let [own, next, last] = [0, 1, 2].map(|shift| w[(i + shift) % 3]);
        ((own * own - next * next - last * last) / (2.0 * next * last)).acos()
    };
    let (half, sum) = if built.is_even() {
        ((alpha(2) / 2.0).cos(), w[0] + w[1])
    } else {
        ((alpha(2) / 2.0).sin(), (w[0] - w[1]).abs())
    };
    values.extend(["α₁", "α₂", "α₃"].iter().enumerate().map(|(i, name)| (name.to_string(), alpha(i).to_degrees())));
    values.extend(
        [("α₃/2", alpha(2).to_degrees() / 2.0), ("rₛ", radius / half), ("rₘ", radius * sum / w[2])]
            .map(|(name, value)| (name.into(), value)),
    );
    values
}

/// Returns the kinds of mark that it has checked.
fn check(figure: &Figure, values: &BTreeMap<String, f64>, is_level: bool) -> Result<Vec<&'static str>, String> {
    let mut checked = Vec::new();
    let mut hold = |kind: &'static str, is_true: bool, at: DVec3| {
        checked.push(kind);
        is_true.then_some(()).ok_or_else(|| format!("a false {kind} at {at}"))
    };
    for (at, group) in glyphs(figure, RIGHT_ANGLE)
        .into_iter()
        .filter(|(_, group)| group[0][0] != DVec3::ZERO && group[0][2] != DVec3::ZERO)
    {
        let sides = [group[0][0], group[0][2]];
        let is_drawn = !is_level || sides.iter().any(|&side| runs_through(figure, at, side));
        hold("right angle", sides[0].dot(sides[1]).abs() < 1e-4 && is_drawn, at)?;
    }
    let parallels = glyphs(figure, PARALLEL);
    let along = |group: &[&[DVec3]]| (group[0][1] - group[0][0].midpoint(group[0][2])).normalize();
    for (at, group) in &parallels {
        let mut alike = parallels.iter().filter(|(_, other)| other.len() == group.len());
        let is_parallel = alike.all(|(_, other)| along(other).cross(along(group)).length() < CLOSE);
        hold("parallel", is_parallel && runs_through(figure, *at, along(group)), *at)?;
    }
    let equals = glyphs(figure, EQUAL);
    for (at, group) in &equals {
        let (own, mut alike) =
            (lengths_about(figure, *at), equals.iter().filter(|(_, other)| other.len() == group.len()));
        let is_matched =
            |other: DVec3| lengths_about(figure, other).iter().any(|a| own.iter().any(|b| (a - b).abs() < CLOSE));
        hold("equal length", alike.all(|(other, _)| is_matched(*other)), *at)?;
    }
    for (index, item) in figure.items.iter().enumerate() {
        let Shape::Label(label) = &item.shape else { continue };
        let text = label.text.to_string();
        let (name, printed) =
            text.split_once([':', '=']).map_or((&*text, &*text), |(name, value)| (name.trim(), value.trim()));
        match (&figure.items[index.saturating_sub(1)].shape, values.get(name)) {
            (Shape::Glyph { at, pixels }, value) if pixels.len() == 15 && *at == label.at => {
                let drawn = pixels[0].angle_between(pixels[14]).to_degrees();
                let printed = printed.strip_suffix('°').and_then(|degrees| degrees.parse::<f64>().ok());
                hold("angle", value.into_iter().chain(&printed).all(|value| (value - drawn).abs() < 0.051), *at)?;
            }
            (_, Some(value)) if !lengths_about(figure, label.at).is_empty() && text == name => {
                hold(
                    "length",
                    lengths_about(figure, label.at).iter().any(|length| (length - value).abs() < CLOSE),
                    label.at,
                )?;
            }
            _ => {}
        }
        let centre =
            figure.named_points().find(|other| name.starts_with('t') && other.key == name.replacen('t', "c", 1));
        let centre = centre.or_else(|| figure.named_points().find(|other| name == "m′" && other.key == "m"));
        if let Some(centre) = centre.filter(|_| is_level) {
            let radius = values.get(if name == "m′" { "rₘ" } else { "ρ" }).copied().unwrap_or(f64::NAN);
            let across = DVec3::Z.cross(label.at - centre.at);
            let is_touched = lines(figure).iter().any(|ends| {
                ends.iter().any(|end| end.distance(label.at) < CLOSE)
                    && (ends[1] - ends[0]).normalize().cross(across).length() < 1e-5
            });
            hold("tangent", (centre.at.distance(label.at) - radius).abs() < CLOSE && is_touched, label.at)?;
        }
    }
    Ok(checked)
}

#[test]
fn every_mark_of_every_step_is_true_wherever_its_handle_is() {
    let counts = RefCell::new(BTreeMap::new());
    for_seeds(90, |rng| {
        let mut scene = random_scene(rng, 20.0);
        scene.lead = rng.choice([0.0, 0.0, 0.7]).unwrap();
        scene.terminals[1].position.z = rng.choice([0.0, 0.0, 0.0, 6.0]).unwrap();
        if rng.u8(..4) == 0 {
            scene.terminals.iter_mut().for_each(|terminal| terminal.weight = 1.0);
        }
        let study = study(&scene);
        for step in study.steps() {
            let play = Play {
                trial: Some(DVec2::new(between(rng, -5.0, 25.0), between(rng, -5.0, 25.0))),
                turn: Some(between(rng, -1.0, 1.0) * rng.choice([0.4, 7.0]).unwrap()),
                radius_share: Some(rng.f64()),
                is_hinted: rng.bool(),
                ..Play::default()
            };
            for stage in
                [Stage { play, ..Stage::of(step) }, Stage { time: f64::from(rng.u8(1..=3)), ..Stage::of(step) }]
            {
                let (figure, values) = (figure(&study, stage), expected(&study, &stage));
                for figure in figure.insets.iter().map(|inset| &inset.figure).chain([&figure]) {
                    let checked = check(figure, &values, scene.is_level())
                        .unwrap_or_else(|fault| panic!("{fault}: {stage:?} {scene:?}"));
                    checked.into_iter().for_each(|kind| *counts.borrow_mut().entry(kind).or_insert(0) += 1);
                }
            }
        }
    });
    let counts = counts.into_inner();
    assert!(counts.len() == 6 && counts.values().all(|&count| count > 300), "{counts:?}");
}

#[test]
fn a_mark_on_a_line_that_has_been_moved_is_caught() {
    let study = study(&crate::testing::example("weighted"));
    let stage = Stage::of(Step::Reason(Reason::Envelope));
    let mut figure = figure(&study, stage);
    assert!(check(&figure, &expected(&study, &stage), true).is_ok());
    for item in &mut figure.items {
        if let (Shape::Path(ends), Some(Object::MelzakRadius)) = (&mut item.shape, item.style.object) {
            ends[1].x += 0.01;
        }
    }
    assert!(check(&figure, &expected(&study, &stage), true).is_err());
}
