//! What a file holds besides its scene: a view, slides, options, a sweep, and the user's changes to the lesson's examples.
//! Damage to any of them costs a warning, never the terminals.

use super::json_layout::laid_out;
use super::view_json::{needs_format_3, parsed, raw_fields, read_view, view_value};
use super::{Result, check_length, old_text, quoted, refuse};
use crate::figure::{NamedScene, Page, Setup, Slide, limits};
use crate::model::Scene;
use crate::schema::scene::{SceneRecord, lowest_format};
use crate::sweep::AxisText;
use serde::{Deserialize, Serialize};
use serde_json::Value;
use serde_json::value::RawValue;
use std::collections::BTreeMap;
use std::sync::Arc;

const SLIDE_KEYS: [&str; 6] = ["title", "caption", "exercise", "answer", "scene", "view"];

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Extras {
    pub setup: Option<Setup>,
    pub slides: Vec<Arc<Slide>>,
    /// Those of the lesson's examples that the user has changed, by name.
    pub examples: BTreeMap<String, Page>,
    pub options: Vec<NamedScene>,
    pub sweep: Vec<AxisText>,
}

impl Extras {
    /// Those of the slides, then of the examples, and then of the options.
    pub(super) fn scenes_mut(&mut self) -> impl Iterator<Item = &mut Scene> {
        let of_slides = self.slides.iter_mut().map(|slide| &mut Arc::make_mut(slide).scene);
        of_slides
            .chain(self.examples.values_mut().map(|page| &mut page.scene))
            .chain(self.options.iter_mut().map(|option| &mut option.scene))
    }

    /// A file has a wireframe again for each slide, but memory need not.
    fn share_meshes(&mut self, own: &Scene) {
        let mut meshes: Vec<_> = own.obstacles.iter().map(|obstacle| Arc::clone(&obstacle.mesh)).collect();
        for obstacle in self.scenes_mut().flat_map(|scene| &mut scene.obstacles) {
            match meshes.iter().find(|&mesh| *mesh == obstacle.mesh) {
                Some(same) => obstacle.mesh = Arc::clone(same),
                None => meshes.push(Arc::clone(&obstacle.mesh)),
            }
        }
    }
}

/// All that a scene file holds, in the oldest format that can hold it. The copies share their wireframes.
pub(crate) struct SceneFile {
    scene: Scene,
    extras: Extras,
    format: u32,
}

impl SceneFile {
    pub fn new(scene: &Scene, extras: &Extras) -> Self {
        let has_new_keys = !(extras.examples.is_empty() && extras.options.is_empty() && extras.sweep.is_empty());
        let mut views = extras.setup.iter().chain(extras.slides.iter().map(|slide| &slide.setup));
        let of_scenes =
            extras.slides.iter().map(|slide| lowest_format(&slide.scene)).fold(lowest_format(scene), u32::max);
        let is_old = of_scenes < 3 && !has_new_keys && !views.any(needs_format_3);
        let format = if *extras == Extras::default() { of_scenes } else { 2 };
        match is_old.then(|| old_text::taken_back(scene, extras)).flatten() {
            Some((scene, extras)) => Self { scene, extras, format },
            None => Self { scene: scene.clone(), extras: extras.clone(), format: 3 },
        }
    }
}

impl Serialize for SceneFile {
    fn serialize<S: serde::Serializer>(&self, writer: S) -> std::result::Result<S::Ok, S::Error> {
        FileRecord::new(self).serialize(writer)
    }
}

#[derive(Serialize)]
struct FileRecord<'a> {
    #[serde(flatten)]
    scene: SceneRecord<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    view: Option<Value>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    slides: Vec<SlideRecord<'a>>,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    lesson_examples: BTreeMap<&'a str, PageRecord<'a>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    options: Vec<OptionRecord<'a>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    sweep: Vec<String>,
}

#[derive(Serialize)]
struct OptionRecord<'a> {
    title: &'a str,
    scene: SceneRecord<'a>,
}

#[derive(Serialize)]
struct PageRecord<'a> {
    scene: SceneRecord<'a>,
    view: Value,
}

impl<'a> PageRecord<'a> {
    fn new(scene: &'a Scene, setup: &Setup) -> Self {
        Self { scene: inner_scene(scene), view: view_value(setup) }
    }
}

/// The file's format is that of its own scene.
fn inner_scene(scene: &Scene) -> SceneRecord<'_> {
    let mut record = SceneRecord::of(scene);
    record.format = None;
    record
}

#[derive(Serialize)]
struct SlideRecord<'a> {
    title: &'a str,
    caption: &'a str,
    exercise: bool,
    #[serde(skip_serializing_if = "str::is_empty")]
    answer: &'a str,
    #[serde(flatten)]
    page: PageRecord<'a>,
}

impl<'a> FileRecord<'a> {
    fn new(SceneFile { scene, extras, format }: &'a SceneFile) -> Self {
        let slide = |slide: &'a Arc<Slide>| SlideRecord {
            title: &slide.title,
            caption: &slide.caption,
            exercise: slide.is_exercise,
            answer: &slide.answer,
            page: PageRecord::new(&slide.scene, &slide.setup),
        };
        let example = |(name, page): (&'a String, &'a Page)| {
            (name.as_str(), PageRecord::new(&page.scene, &Setup { marks: page.marks.clone(), ..Setup::default() }))
        };
        let mut scene = SceneRecord::of(scene);
        scene.format = Some(*format);
        Self {
            scene,
            view: extras.setup.as_ref().map(view_value),
            slides: extras.slides.iter().map(slide).collect(),
            lesson_examples: extras.examples.iter().map(example).collect(),
            options: extras
                .options
                .iter()
                .map(|option| OptionRecord { title: &option.name, scene: inner_scene(&option.scene) })
                .collect(),
            sweep: extras.sweep.iter().map(AxisText::to_string).collect(),
        }
    }
}

/// The text of a scene file, once it has been seen to open again with nothing left out.
pub(crate) fn checked_scene_json(scene: &Scene, extras: &Extras) -> Result<String> {
    let json = scene_json(scene, extras);
    let warnings = check_length(json.as_bytes()).and_then(|()| read(&json)).map(|input| input.warnings);
    match warnings.and_then(|warnings| warnings.into_iter().next().map_or(Ok(()), refuse)) {
        Ok(()) => Ok(json),
        Err(problem) => refuse(format!("dubnet could not open it again, because {problem}")),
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
    let (mut input, format) = super::scene_json::read(text)?;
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
    if let Some(examples) = fields.get("lesson_examples") {
        input.extras.examples = read_examples(examples, &mut warnings)?;
    }
    if let Some(options) = fields.get("options") {
        input.extras.options = read_options(options, &mut warnings)?;
    }
    if let Some(raw) = fields.get("sweep") {
        let axes = parsed::<Vec<String>>(raw)
            .and_then(|texts| texts.iter().map(|text| text.parse().ok()).collect::<Option<Vec<_>>>());
        match axes.filter(|axes| axes.len() <= 2) {
            Some(axes) => input.extras.sweep = axes,
            None => warnings.push("sweep is damaged, and was left out".into()),
        }
    }
    if let super::Content::Scene(scene) | super::Content::Embedded(scene) = &mut input.content {
        input.extras.share_meshes(scene);
        if format < 3 {
            old_text::bring_forward(scene, &mut input.extras);
        }
    }
    input.warnings.extend(warnings.into_iter().take(20));
    Ok(input)
}

fn read_options(raw: &RawValue, warnings: &mut Vec<String>) -> Result<Vec<NamedScene>> {
    let Some(list) = parsed::<Vec<&RawValue>>(raw) else {
        warnings.push("options is not a list, and was left out".into());
        return Ok(Vec::new());
    };
    if list.len() > limits::OPTIONS {
        return refuse(format!("options: {} is more than the limit of {}", list.len(), limits::OPTIONS));
    }
    let mut options = Vec::new();
    for (index, raw) in list.into_iter().enumerate() {
        let read = read_slide(raw, &format!("option {}", index + 1), warnings)?;
        options.extend(read.map(|slide| NamedScene { name: slide.title, scene: slide.scene }));
    }
    Ok(options)
}

fn read_examples(raw: &RawValue, warnings: &mut Vec<String>) -> Result<BTreeMap<String, Page>> {
    let mut examples = BTreeMap::new();
    let Some(fields) = raw_fields(raw.get()).filter(|fields| fields.len() <= limits::SLIDES) else {
        warnings.push("lesson_examples is damaged, and was left out".into());
        return Ok(examples);
    };
    for (name, raw) in fields {
        let read = read_slide(raw, &format!("the lesson's example {}", quoted(&name)), warnings)?;
        examples.extend(read.map(|slide| (name, slide.page())));
    }
    Ok(examples)
}

fn read_slide(raw: &RawValue, place: &str, warnings: &mut Vec<String>) -> Result<Option<Slide>> {
    let fields = raw_fields(raw.get()).unwrap_or_default();
    let read =
        fields.get("scene").map_or_else(|| refuse("it has no scene"), |scene| super::scene_json::read(scene.get()));
    let sound = read.and_then(|(input, _)| match input.content {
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
    let [title, caption, answer] =
        ["title", "caption", "answer"].map(|key| fields.get(key).map_or(Some(String::new()), |raw| parsed(raw)));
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
        warnings.push(format!("{} in {place} is damaged or unknown, and was left out", quoted(key)));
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
