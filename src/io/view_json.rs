//! A saved view. Each of its keys is read by itself, so that a damaged one costs only that key, and so
//! is each item of a list.

use super::{Result, quoted, refuse};
use crate::figure::text::counted;
use crate::figure::{
    Anchor, Layer, Layers, MapChoice, Note, Phase, Restyle, Setup, Spot, Stage, Step, View, Window, limits,
};
use crate::model::Topology;
use crate::schema::Worded;
use crate::solve::melzak::Construction;
use glam::{DVec2, DVec3};
use serde::Deserialize;
use serde_json::value::RawValue;
use serde_json::{Map, Value, json};
use std::collections::BTreeMap;

/// In bytes: several times what the longest trail needs.
const LARGEST_VIEW: usize = 1 << 20;
/// A camera that has been zoomed right out can put a note far beyond any terminal.
const FARTHEST: f64 = 1e18;

fn step_name(step: Step) -> String {
    match (step.name(), step) {
        (Some(name), _) => name.into(),
        (_, Step::Pass(pass, Some(phase))) => format!("iteration {} {}", pass + 1, phase.word()),
        (_, Step::Pass(pass, None)) => format!("iteration {}", pass + 1),
        (_, Step::Tree(index)) => format!("tree {}", index + 1),
        _ => String::new(),
    }
}

fn step_named(name: &str) -> Option<Step> {
    let index = |number: &str| number.parse::<usize>().ok()?.checked_sub(1);
    match name.split(' ').collect::<Vec<_>>()[..] {
        ["iteration", pass] => Some(Step::Pass(index(pass)?, None)),
        ["iteration", pass, phase] => Some(Step::Pass(index(pass)?, Some(Phase::from_word(phase)?))),
        ["tree", step] => index(step).map(Step::Tree),
        _ => Step::named(name),
    }
}

fn anchor_value(anchor: &Anchor) -> Value {
    match anchor {
        Anchor::Named(key) => key.as_str().into(),
        Anchor::Free(at) => json!(at.to_array()),
    }
}

/// An object without its nulls.
fn given(mut object: Value) -> Value {
    if let Some(fields) = object.as_object_mut() {
        fields.retain(|_, value| !value.is_null());
    }
    object
}

fn note_value(note: &Note) -> Value {
    given(json!({"text": note.text, "at": anchor_value(&note.anchor), "arrow": note.has_arrow.then_some(true)}))
}

fn restyle_value(key: &str, Restyle { is_hidden, name, ink, weight, dash }: &Restyle) -> Value {
    let (colour, dash) = (ink.map(Worded::word), dash.map(Worded::word));
    given(
        json!({"of": key, "hidden": is_hidden.then_some(true), "name": name, "colour": colour, "weight": weight, "dash": dash}),
    )
}

/// Whether it has a step, an overlay or a mark that format 2 has no name for.
pub(super) fn needs_format_3(setup: &Setup) -> bool {
    let is_new = |step: Step| {
        use crate::figure::Reason::{Bisector, Moments, Odd};
        use Step::*;
        matches!(step, Why | Reach | Dubins | String | Balance | Weights | Unwind | Ends | Region | Challenge(_))
            || matches!(step, Reason(Moments | Odd | Bisector))
    };
    let has_new_marks = !setup.marks.restyles.0.is_empty() || setup.marks.notes.iter().any(|note| note.has_arrow);
    has_new_marks || setup.layers.0.contains(&Layer::Region) || setup.stage.is_some_and(|stage| is_new(stage.step))
}

/// Keys that have their default are left out.
pub(super) fn view_value(setup: &Setup) -> Value {
    let [given, usual] = [setup, &Setup::default()].map(every_key);
    given.into_iter().filter(|(key, value)| *value != usual[key]).collect()
}

fn every_key(setup: &Setup) -> Map<String, Value> {
    let [first, second, _] = Construction::order(setup.focus.third);
    let play = setup.stage.map(|stage| stage.play).unwrap_or_default();
    let spot = |spot: &Spot| json!([spot.at.x, spot.at.y, spot.sides.map(|sides| Topology::Sides(sides).to_string())]);
    let label = |(pane, key, offset): (Option<usize>, &str, DVec2)| json!({"label": key, "inset": pane, "offset": offset.to_array()});
    let keys = [
        ("pair", json!([first, second])),
        ("pair_stays", setup.is_pair_chosen.into()),
        ("junction", json!(setup.focus.junction)),
        ("tolerance", setup.focus.tolerance.into()),
        ("overlays", setup.layers.0.iter().map(|choice| choice.word()).collect()),
        ("step", json!(setup.stage.map(|stage| step_name(stage.step)))),
        ("trial", json!(play.trial.map(|at| at.to_array()))),
        ("s_turn", json!(play.turn)),
        ("radius_share", json!(play.radius_share)),
        ("answer_shown", play.is_revealed.into()),
        ("choice", json!(play.choice)),
        ("hint_shown", play.is_hinted.into()),
        ("projection", setup.view.word().into()),
        ("heights", json!(setup.slice.heights)),
        ("cross_section", json!(setup.slice.cut)),
        ("aim_deg", json!(setup.aim)),
        ("exaggeration", setup.exaggeration.into()),
        (
            "window",
            json!(
                setup.window.map(|window| json!({"centre": window.centre.to_array(), "span": window.span.to_array()}))
            ),
        ),
        ("map", json!(setup.map.as_ref().map(|choice| choice.word()))),
        ("map_terminal", json!(setup.map_terminal)),
        ("probe", json!(setup.probe.map(|at| at.to_array()))),
        ("trail", setup.trail.iter().map(spot).collect()),
        ("labels", setup.marks.labels.dragged().into_iter().map(label).collect()),
        (
            "measurements",
            setup.marks.measurements.iter().map(|anchors| Value::from_iter(anchors.iter().map(anchor_value))).collect(),
        ),
        ("notes", setup.marks.notes.iter().map(note_value).collect()),
        ("styles", setup.marks.restyles.0.iter().map(|(key, restyle)| restyle_value(key, restyle)).collect()),
    ];
    keys.into_iter().map(|(key, value)| (key.into(), value)).collect()
}

/// An object's values, unread, by their keys in lower case. Null counts as absent.
pub(super) fn raw_fields(json: &str) -> Option<BTreeMap<String, &RawValue>> {
    let fields: BTreeMap<String, Option<&RawValue>> = serde_json::from_str(json).ok()?;
    Some(fields.into_iter().filter_map(|(key, value)| Some((key.trim().to_lowercase(), value?))).collect())
}

/// `place` is the view's path, for messages. Only a count beyond its limit is refused.
pub(super) fn read_view(raw: &RawValue, place: &str, warnings: &mut Vec<String>) -> Result<Option<Setup>> {
    if raw.get().len() > LARGEST_VIEW {
        return refuse(format!("{place}: it is larger than the limit of 1 MB"));
    }
    let Some(mut fields) = raw_fields(raw.get()) else {
        warnings.push(format!("{place} is damaged, and was left out"));
        return Ok(None);
    };
    for (key, most) in [("notes", limits::NOTES), ("measurements", limits::MEASUREMENTS), ("styles", limits::RESTYLES)]
    {
        if fields.get(key).and_then(|list| parsed::<Vec<&RawValue>>(list)).is_some_and(|list| list.len() > most) {
            return refuse(format!("{place}.{key}: there are more than the limit of {most}"));
        }
    }
    let mut setup = Setup::default();
    // The step comes first, since its handles belong to it.
    for (key, value) in fields.remove_entry("step").into_iter().chain(fields) {
        let mut lost = 0;
        if read_key(&mut setup, &key, value, &mut lost).is_none() {
            warnings.push(format!("{} in {place} is damaged or unknown, and was left out", quoted(&key)));
        } else if lost > 0 {
            warnings.push(format!(
                "{} in {place}: {} could not be read, but the rest were kept",
                quoted(&key),
                counted(lost, "item")
            ));
        }
    }
    Ok(Some(setup))
}

pub(super) fn parsed<'a, T: Deserialize<'a>>(raw: &'a RawValue) -> Option<T> {
    serde_json::from_str(raw.get()).ok()
}

fn named<T: Worded>(raw: &RawValue) -> Option<T> {
    T::from_word(&parsed::<String>(raw)?)
}

/// Some(None) if the key is absent, and None if it is damaged.
fn optional<'a, T>(
    fields: &BTreeMap<String, &'a RawValue>,
    key: &str,
    read: impl Fn(&'a RawValue) -> Option<T>,
) -> Option<Option<T>> {
    fields.get(key).map_or(Some(None), |raw| read(raw).map(Some))
}

fn in_world<const N: usize>(coordinates: [f64; N]) -> Option<[f64; N]> {
    coordinates.iter().all(|value| value.abs() <= FARTHEST).then_some(coordinates)
}

fn anchor(raw: &RawValue) -> Option<Anchor> {
    parsed(raw).map(Anchor::Named).or_else(|| Some(Anchor::Free(DVec3::from(in_world(parsed(raw)?)?))))
}

/// The items of a list that can be read. The others are added to `lost`.
fn each<T>(raw: &RawValue, lost: &mut usize, item: impl Fn(&RawValue) -> Option<T>) -> Option<Vec<T>> {
    let all = parsed::<Vec<&RawValue>>(raw)?;
    let sound: Vec<T> = all.iter().copied().filter_map(item).collect();
    *lost += all.len() - sound.len();
    Some(sound)
}

fn read_key(setup: &mut Setup, key: &str, raw: &RawValue, lost: &mut usize) -> Option<()> {
    let within = |low: f64, high: f64| parsed::<f64>(raw).filter(|value| (low..=high).contains(value));
    let point = || Some(DVec2::from(in_world(parsed(raw)?)?));
    match key {
        "pair" => {
            let [first, second] =
                parsed::<[usize; 2]>(raw).filter(|[first, second]| first != second && *first.max(second) < 3)?;
            setup.focus.third = 3 - first - second;
        }
        "pair_stays" => setup.is_pair_chosen = parsed(raw)?,
        "junction" => setup.focus.junction = Some(parsed::<u8>(raw)?.into()),
        "tolerance" => setup.focus.tolerance = within(f64::MIN_POSITIVE, f64::MAX)?,
        "overlays" => setup.layers = Layers(each(raw, lost, named::<Layer>)?.into_iter().collect()),
        "step" => setup.stage = Some(Stage::of(step_named(&parsed::<String>(raw)?)?)),
        "trial" => setup.stage.as_mut()?.play.trial = Some(point()?),
        "s_turn" => setup.stage.as_mut()?.play.turn = Some(within(-1e6, 1e6)?),
        "radius_share" => setup.stage.as_mut()?.play.radius_share = Some(within(0.0, 1.0)?),
        "answer_shown" => setup.stage.as_mut()?.play.is_revealed = parsed(raw)?,
        "choice" => setup.stage.as_mut()?.play.choice = Some(parsed::<u8>(raw)?.into()),
        "hint_shown" => setup.stage.as_mut()?.play.is_hinted = parsed(raw)?,
        "projection" => setup.view = named::<View>(raw)?,
        "heights" => setup.slice.heights = Some(in_world(parsed(raw)?).filter(|[low, high]| low <= high)?),
        "cross_section" => setup.slice.cut = Some(parsed::<u8>(raw)?.into()),
        "aim_deg" => setup.aim = Some(in_world(parsed(raw)?)?),
        "exaggeration" => setup.exaggeration = within(1e-6, 1e12)?,
        "window" => {
            let fields = raw_fields(raw.get())?;
            let span = DVec2::from(parsed::<[f64; 2]>(fields.get("span")?)?);
            let centre = DVec3::from(in_world(parsed(fields.get("centre")?)?)?);
            setup.window = Some((span.min_element() > 0.0).then_some(Window { centre, span })?);
        }
        "map" => setup.map = Some(named::<MapChoice>(raw)?),
        "map_terminal" => setup.map_terminal = Some(parsed::<usize>(raw).filter(|&index| index < 3)?),
        "probe" => setup.probe = Some(point()?),
        "trail" => setup.trail = each(raw, lost, spot)?,
        "labels" => {
            for (pane, key, offset) in each(raw, lost, label)? {
                setup.marks.labels.drag(pane, &key, offset);
            }
        }
        "measurements" => setup.marks.measurements = each(raw, lost, measurement)?,
        "notes" => setup.marks.notes = each(raw, lost, note)?,
        "styles" => {
            for (key, read) in each(raw, lost, restyle)? {
                setup.marks.restyles.change(&key, |restyle| *restyle = read);
            }
        }
        _ => return None,
    }
    Some(())
}

fn spot(raw: &RawValue) -> Option<Spot> {
    let (x, y, name): (f64, f64, Option<String>) = parsed(raw)?;
    let sides = match name.map(|name| name.parse()) {
        None => None,
        Some(Ok(Topology::Sides(sides))) => Some(sides),
        Some(_) => return None,
    };
    Some(Spot { at: in_world([x, y])?.into(), sides })
}

fn label(raw: &RawValue) -> Option<(Option<usize>, String, DVec2)> {
    let fields = raw_fields(raw.get())?;
    let pane = fields.get("inset").map_or(Some(None), |pane| parsed(pane))?;
    let offset = DVec2::from(parsed::<[f64; 2]>(fields.get("offset")?)?);
    (offset.abs().max_element() < 1e5).then_some((pane, parsed(fields.get("label")?)?, offset))
}

fn measurement(raw: &RawValue) -> Option<Vec<Anchor>> {
    let anchors = parsed::<Vec<&RawValue>>(raw).filter(|anchors| (2..=3).contains(&anchors.len()))?;
    anchors.into_iter().map(anchor).collect()
}

fn note(raw: &RawValue) -> Option<Note> {
    let fields = raw_fields(raw.get())?;
    let has_arrow = optional(&fields, "arrow", parsed)?.unwrap_or(false);
    Some(Note { text: parsed(fields.get("text")?)?, anchor: anchor(fields.get("at")?)?, has_arrow })
}

fn restyle(raw: &RawValue) -> Option<(String, Restyle)> {
    let fields = raw_fields(raw.get())?;
    let restyle = Restyle {
        is_hidden: optional(&fields, "hidden", parsed)?.unwrap_or(false),
        name: optional(&fields, "name", parsed)?,
        ink: optional(&fields, "colour", named)?,
        weight: optional(&fields, "weight", |raw| parsed(raw).filter(|weight| (0.1..=10.0).contains(weight)))?,
        dash: optional(&fields, "dash", named)?,
    };
    Some((parsed(fields.get("of")?)?, restyle))
}
