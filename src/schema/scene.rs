//! A scene as its file has it, read forgivingly and with messages that name the place of a fault.

use super::fields::{Fields, is_key};
use super::lean::{self, Json};
use super::mine::{self, MineRecord};
use super::{Result, parse_gradient, refuse};
use crate::model::{Node, Scene, Terminal};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

const NEWEST_FORMAT: u32 = 3;
const SCENE_KEYS: [&str; 17] = [
    "format",
    "turning_radius",
    "topology",
    "max_gradient",
    "lead",
    "terminals",
    "tree",
    "view",
    "slides",
    "lesson_examples",
    "options",
    "sweep",
    "decline",
    "costs",
    "obstacles",
    "fork_pins",
    "through",
];
const TERMINAL_KEYS: [&str; 10] = ["name", "x", "y", "z", "heading_deg", "weight", "tonnes", "pin", "slide", "branch"];

#[derive(Serialize)]
pub(crate) struct SceneRecord<'a> {
    /// A slide's scene has none of its own.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub format: Option<u32>,
    turning_radius: f64,
    topology: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    max_gradient: Option<f64>,
    lead: f64,
    terminals: Vec<TerminalRecord<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    tree: Option<Vec<[String; 2]>>,
    #[serde(flatten)]
    mine: MineRecord<'a>,
}

#[derive(Serialize)]
struct TerminalRecord<'a> {
    name: &'a str,
    x: f64,
    y: f64,
    z: f64,
    heading_deg: Option<f64>,
    weight: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    tonnes: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pin: Option<[f64; 2]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    slide: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    branch: Option<u32>,
}

/// The oldest that can hold the scene.
pub(crate) fn lowest_format(scene: &Scene) -> u32 {
    if mine::needs_format_3(scene) {
        3
    } else if scene.has_mine_data() || !scene.is_directed() {
        2
    } else {
        1
    }
}

impl<'a> SceneRecord<'a> {
    pub fn of(scene: &'a Scene) -> Self {
        let names = |edge: &[Node; 2]| edge.map(|node| node.to_string());
        Self {
            format: Some(lowest_format(scene)),
            turning_radius: scene.turning_radius,
            topology: scene.topology.to_string(),
            max_gradient: scene.max_gradient,
            lead: scene.lead,
            terminals: scene.terminals.iter().map(TerminalRecord::of).collect(),
            tree: scene.tree.as_ref().map(|edges| edges.iter().map(names).collect()),
            mine: MineRecord::of(scene),
        }
    }
}

impl<'a> TerminalRecord<'a> {
    fn of(terminal: &'a Terminal) -> Self {
        let [x, y, z] = terminal.position.to_array();
        let heading_deg = terminal.is_directed.then_some(terminal.heading_deg);
        let (tonnes, pin) =
            (Some(terminal.tonnes).filter(|&tonnes| tonnes != 0.0), terminal.pin.map(|at| at.to_array()));
        let slide = Some(terminal.slide).filter(|&slide| slide != 0.0);
        Self {
            name: &terminal.name,
            x,
            y,
            z,
            heading_deg,
            weight: terminal.weight,
            tonnes,
            pin,
            slide,
            branch: terminal.branch,
        }
    }
}

/// Writes a scene file, in the oldest format that can hold the scene.
///
/// ```
/// use dubnet::{Scene, Terminal};
///
/// let scene = Scene::new(25.0, vec![Terminal::new(0.0, 0.0, 90.0), Terminal::undirected(100.0, 0.0)]);
/// let file = serde_json::to_string_pretty(&scene)?;
/// assert!(file.contains(r#""heading_deg": null"#));
/// assert_eq!(serde_json::from_str::<Scene>(&file)?, scene);
/// # Ok::<(), serde_json::Error>(())
/// ```
impl Serialize for Scene {
    fn serialize<S: Serializer>(&self, writer: S) -> std::result::Result<S::Ok, S::Error> {
        SceneRecord::of(self).serialize(writer)
    }
}

/// Reads a scene file, or the scene in an exported result. Views, slides and unknown keys are skipped. The format must
/// describe itself, as JSON does. Ranges are checked by [`solve`](crate::solve).
impl<'de> Deserialize<'de> for Scene {
    fn deserialize<D: Deserializer<'de>>(reader: D) -> std::result::Result<Self, D::Error> {
        interpret(&parse(reader)?).map(|read| read.scene).map_err(serde::de::Error::custom)
    }
}

pub(crate) struct Read {
    pub scene: Scene,
    /// Whether it stood inside a result.
    pub is_embedded: bool,
    pub format: u32,
    pub warnings: Vec<String>,
}

/// The values that make up a scene. The app reads the view, the slides and the examples in a pass of their own.
pub(crate) fn parse<'de, D: Deserializer<'de>>(reader: D) -> std::result::Result<Json, D::Error> {
    lean::read(reader, |written| {
        let own =
            SCENE_KEYS.iter().filter(|key| !["view", "slides", "lesson_examples", "options", "sweep"].contains(key));
        own.chain(&TERMINAL_KEYS).chain(mine::keys()).chain(&["scene"]).any(|key| is_key(written, key))
    })
}

pub(crate) fn interpret(json: &Json) -> Result<Read> {
    let top = Fields::of(json, String::new())?;
    top.check_format()?;
    let inner = top.get("scene")?.filter(|_| !top.has("terminals"));
    let mut warnings = Vec::new();
    let own = inner.map(|inner| Fields::of(inner, "scene.".into())).transpose()?;
    let scene = match &own {
        Some(own) => own.scene(&mut warnings)?,
        None if top.has("edges") && !top.has("terminals") => {
            return refuse("it is a result with no scene in it; `dubnet export` writes JSON that opens again");
        }
        None => top.scene(&mut warnings)?,
    };
    let format = own.as_ref().unwrap_or(&top).number("format")?.map_or(1, |format| format as u32);
    Ok(Read { scene, is_embedded: inner.is_some(), format, warnings })
}

impl Fields<'_> {
    fn check_format(&self) -> Result<()> {
        match self.number("format")? {
            Some(format) if format > f64::from(NEWEST_FORMAT) => self.refuse(
                "format",
                format_args!("{format} is newer than this version of dubnet, which reads up to format {NEWEST_FORMAT}"),
            ),
            Some(format) if ![1.0, 2.0, 3.0].contains(&format) => {
                self.refuse("format", format_args!("must be 1, 2 or 3, not {format}"))
            }
            _ => Ok(()),
        }
    }

    /// A later dubnet may add to the newest format, and to pass over one of its keys could change the answer.
    fn scene(&self, warnings: &mut Vec<String>) -> Result<Scene> {
        self.check_format()?;
        let scene = self.scene_of_known_keys(warnings);
        match (warnings.first(), scene) {
            (_, scene) if self.number("format")? != Some(NEWEST_FORMAT.into()) => scene,
            (Some(warning), _) => {
                let key = warning.trim_end_matches(" was ignored");
                self.refuse(
                    "format",
                    format_args!("this file may need a newer version of dubnet, since it has an {key}"),
                )
            }
            (None, scene) => scene,
        }
    }

    fn scene_of_known_keys(&self, warnings: &mut Vec<String>) -> Result<Scene> {
        self.warn_of_unknown(&SCENE_KEYS, warnings);
        let radius = self.required("turning_radius", &SCENE_KEYS)?;
        let terminal =
            |(index, item)| Fields::of(item, format!("{}terminals[{index}].", self.path))?.terminal(warnings);
        let mut scene = match self.get("terminals")? {
            Some(Json::List(items)) => {
                Scene::new(radius, items.iter().enumerate().map(terminal).collect::<Result<_>>()?)
            }
            Some(_) => return self.refuse("terminals", "must be a list in square brackets"),
            None => return self.missing("terminals", &SCENE_KEYS),
        };
        scene.lead = self.number("lead")?.unwrap_or(0.0);
        match self.get("topology")? {
            Some(Json::Text(name)) => scene.topology = name.parse()?,
            Some(_) => return self.refuse("topology", "must be text such as \"shortest\""),
            None => {}
        }
        scene.max_gradient = match self.get("max_gradient")? {
            Some(Json::Text(text)) => {
                Some(parse_gradient(text).or_else(|problem| self.refuse("max_gradient", problem))?)
            }
            _ => self.number("max_gradient")?,
        };
        if let Some(edges) = self.get("tree")? {
            scene.tree = Some(
                tree(edges)
                    .map_or_else(|| self.refuse("tree", "must be a list of edges such as [\"t0\", \"j0\"]"), Ok)?,
            );
        }
        mine::read_into(&mut scene, self, warnings)?;
        Ok(scene)
    }

    fn terminal(&self, warnings: &mut Vec<String>) -> Result<Terminal> {
        self.warn_of_unknown(&TERMINAL_KEYS, warnings);
        let (x, y) = (self.required("x", &TERMINAL_KEYS)?, self.required("y", &TERMINAL_KEYS)?);
        // Null says that there is no heading, but a key that is left out may be a slip.
        let mut terminal = match self.number("heading_deg")? {
            Some(heading) => Terminal::new(x, y, heading),
            None if self.has("heading_deg") => Terminal::undirected(x, y),
            None => return self.missing("heading_deg", &TERMINAL_KEYS),
        };
        terminal.position.z = self.number("z")?.unwrap_or(0.0);
        terminal.weight = self.number("weight")?.unwrap_or(1.0);
        terminal.tonnes = self.number("tonnes")?.unwrap_or(0.0);
        terminal.pin = self.pair("pin", None)?.map(glam::DVec2::from_array);
        terminal.slide = self.number("slide")?.unwrap_or(0.0);
        terminal.branch = match self.number("branch")? {
            Some(odd) if f64::from(odd as u32) != odd => {
                return self.refuse("branch", "must be a whole number, 0 or more");
            }
            branch => branch.map(|number| number as u32),
        };
        terminal.name = self.name()?;
        Ok(terminal)
    }
}

fn tree(edges: &Json) -> Option<Vec<[Node; 2]>> {
    let node = |json: &Json| if let Json::Text(text) = json { Node::named(text) } else { None };
    let edge = |json: &Json| match json {
        Json::List(ends) if ends.len() == 2 => Some([node(&ends[0])?, node(&ends[1])?]),
        _ => None,
    };
    if let Json::List(edges) = edges { edges.iter().map(edge).collect() } else { None }
}
