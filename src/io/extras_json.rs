//! What format 2 adds to a scene: a view and slides. Damage to either costs a warning, never the terminals.

use super::json_layout::laid_out;
use super::view_json::{parsed, raw_fields, read_view, view_value};
use super::{Result, quoted, refuse};
use crate::figure::{Setup, Slide, limits};
use crate::model::Scene;
use crate::schema::scene::{NEWEST_FORMAT, SceneRecord};
use serde::{Deserialize, Serialize};
use serde_json::Value;
use serde_json::value::RawValue;
use std::sync::Arc;

const SLIDE_KEYS: [&str; 6] = ["title", "caption", "exercise", "answer", "scene", "view"];

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Extras {
    pub setup: Option<Setup>,
    pub slides: Vec<Arc<Slide>>,
}

/// All that a scene file holds. It borrows the scene, whose wireframes may be large.
#[derive(Serialize)]
pub(crate) struct SceneFile<'a> {
    #[serde(flatten)]
    scene: SceneRecord<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    view: Option<Value>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    slides: Vec<SlideRecord<'a>>,
}

#[derive(Serialize)]
struct SlideRecord<'a> {
    title: &'a str,
    caption: &'a str,
    exercise: bool,
    #[serde(skip_serializing_if = "str::is_empty")]
    answer: &'a str,
    scene: SceneRecord<'a>,
    view: Value,
}

impl<'a> SceneFile<'a> {
    /// Extras make it a file of the newest format.
    pub fn new(scene: &'a Scene, extras: &'a Extras) -> Self {
        let slide = |slide: &'a Arc<Slide>| {
            let (mut scene, view) = (SceneRecord::of(&slide.scene), view_value(&slide.setup));
            scene.format = None;
            SlideRecord {
                title: &slide.title,
                caption: &slide.caption,
                exercise: slide.is_exercise,
                answer: &slide.answer,
                scene,
                view,
            }
        };
        let mut scene = SceneRecord::of(scene);
        if *extras != Extras::default() {
            scene.format = Some(NEWEST_FORMAT);
        }
        Self { scene, view: extras.setup.as_ref().map(view_value), slides: extras.slides.iter().map(slide).collect() }
    }
}

pub(crate) fn scene_json(scene: &Scene, extras: &Extras) -> String {
    laid_out(&SceneFile::new(scene, extras))
}

/// The scene on one line of plain ASCII that needs no escaping in XML.
pub(super) fn embeddable(scene: &Scene, extras: &Extras) -> String {
    let mut escaped = String::new();
    for unit in serde_json::to_string(&SceneFile::new(scene, extras)).unwrap_or_default().encode_utf16() {
        match u8::try_from(unit) {
            Ok(byte @ b' '..=b'~') if !b"<>&".contains(&byte) => escaped.push(byte.into()),
            _ => escaped += &format!("\\u{unit:04x}"),
        }
    }
    escaped
}

/// Reads a scene file, or the scene in an exported result.
pub(super) fn read(text: &str) -> Result<super::Input> {
    let mut input = super::scene_json::read(text)?;
    let mut fields = raw_fields(text).unwrap_or_default();
    if matches!(input.content, super::Content::Embedded(_)) {
        fields = fields.get("scene").and_then(|inner| raw_fields(inner.get())).unwrap_or_default();
    }
    let mut warnings = Vec::new();
    input.extras.setup = fields.get("view").map(|view| read_view(view, "view", &mut warnings)).transpose()?.flatten();
    match fields.get("slides").map(|slides| parsed::<Vec<&RawValue>>(slides)) {
        None => {}
        Some(None) => warnings.push("slides is not a list, and was left out".into()),
        Some(Some(slides)) if slides.len() > limits::SLIDES => {
            return refuse(format!("slides: {} is more than the limit of {}", slides.len(), limits::SLIDES));
        }
        Some(Some(slides)) => {
            for (index, raw) in slides.into_iter().enumerate() {
                input
                    .extras
                    .slides
                    .extend(read_slide(raw, &format!("slide {}", index + 1), &mut warnings)?.map(Arc::new));
            }
        }
    }
    input.warnings.extend(warnings.into_iter().take(20));
    Ok(input)
}

fn read_slide(raw: &RawValue, place: &str, warnings: &mut Vec<String>) -> Result<Option<Slide>> {
    let fields = raw_fields(raw.get()).unwrap_or_default();
    let read =
        fields.get("scene").map_or_else(|| refuse("it has no scene"), |scene| super::scene_json::read(scene.get()));
    let sound = read.and_then(|input| match input.content {
        super::Content::Scene(scene) => Ok(scene.validate().map(|()| (scene, input.warnings))?),
        _ => refuse("it has no terminals"),
    });
    let (scene, own_warnings) = match sound {
        Ok(sound) => sound,
        Err(problem) => {
            warnings.push(format!("{place} is damaged, and was left out: {problem}"));
            return Ok(None);
        }
    };
    warnings.extend(own_warnings.iter().map(|warning| format!("{place}: {warning}")));
    let text = |key: &str, most: usize| {
        fields
            .get(key)
            .map_or(Some(String::new()), |raw| parsed(raw).filter(|text: &String| text.chars().count() <= most))
    };
    let (title, caption) = (text("title", limits::TITLE), text("caption", limits::CAPTION));
    let answer = text("answer", limits::CAPTION);
    let is_exercise = fields.get("exercise").map_or(Some(false), |raw| parsed(raw));
    let damaged = [
        ("title", title.is_none()),
        ("caption", caption.is_none()),
        ("exercise", is_exercise.is_none()),
        ("answer", answer.is_none()),
    ];
    for key in
        fields.keys().filter(|key| !SLIDE_KEYS.contains(&key.as_str()) || damaged.contains(&(key, true))).take(20)
    {
        warnings.push(format!("{} in {place} is damaged, too long or unknown, and was left out", quoted(key)));
    }
    let setup =
        fields.get("view").map(|view| read_view(view, &format!("{place}'s view"), warnings)).transpose()?.flatten();
    Ok(Some(Slide {
        title: title.unwrap_or_default(),
        caption: caption.unwrap_or_default(),
        answer: answer.unwrap_or_default(),
        // If in doubt, the answer stays hidden.
        is_exercise: is_exercise.unwrap_or(true),
        setup: setup.unwrap_or_else(|| Setup::usual_for(&scene)),
        scene,
    }))
}
