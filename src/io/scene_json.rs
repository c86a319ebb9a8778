//! The scene itself, as format 1 has it. `extras_json` adds what format 2 does.

use super::lean_json::{self, Json};
use super::{Content, Input, Problem, Result, parse_gradient, quoted, refuse};
use crate::model::{Node, Scene, Terminal};
use serde_json::{Value, json};

pub(super) const NEWEST_FORMAT: u32 = 2;
const SCENE_KEYS: [&str; 9] =
    ["format", "turning_radius", "topology", "max_gradient", "lead", "terminals", "tree", "view", "slides"];
const TERMINAL_KEYS: [&str; 6] = ["name", "x", "y", "z", "heading_deg", "weight"];

pub(super) fn bare_scene_value(scene: &Scene) -> Value {
    let terminal = |terminal: &Terminal| {
        let [x, y, z] = terminal.position.to_array();
        json!({"name": terminal.name, "x": x, "y": y, "z": z, "heading_deg": terminal.heading_deg, "weight": terminal.weight})
    };
    let mut value =
        json!({"format": 1, "turning_radius": scene.turning_radius, "topology": scene.topology.to_string()});
    if let Some(limit) = scene.max_gradient {
        value["max_gradient"] = limit.into();
    }
    value["lead"] = scene.lead.into();
    value["terminals"] = scene.terminals.iter().map(terminal).collect();
    if let Some(edges) = &scene.tree {
        value["tree"] = edges.iter().map(|edge| json!(edge.map(|node| node.to_string()))).collect();
    }
    value
}

fn is_key(written: &str, key: &str) -> bool {
    written.trim().eq_ignore_ascii_case(key)
}

/// Reads a scene file, or the scene in an exported result, without its view or slides.
pub(super) fn read(text: &str) -> Result<Input> {
    let is_wanted = |written: &str| {
        SCENE_KEYS
            .iter()
            .filter(|key| !["view", "slides"].contains(key))
            .chain(&TERMINAL_KEYS)
            .chain(&["scene"])
            .any(|key| is_key(written, key))
    };
    // Line numbers count line feeds, so old Macintosh line ends become those.
    let text = if text.contains('\n') { text.into() } else { std::borrow::Cow::from(text.replace('\r', "\n")) };
    let json = lean_json::parse(&text, is_wanted).map_err(|error| syntax_problem(&text, &error))?;
    let top = Fields::of(&json, String::new())?;
    top.check_format()?;
    let mut warnings = Vec::new();
    let content = match top.get("scene")?.filter(|_| !top.has("terminals")) {
        Some(inner) => Content::Embedded(Fields::of(inner, "scene.".into())?.scene(&mut warnings)?),
        None if top.has("edges") && !top.has("terminals") => {
            return refuse("it is a result with no scene in it; `dubnet export` writes JSON that opens again");
        }
        None => Content::Scene(top.scene(&mut warnings)?),
    };
    Ok(Input::new(content, warnings))
}

fn syntax_problem(text: &str, error: &serde_json::Error) -> Problem {
    let message = error.to_string();
    let cause = message.split(" at line ").next().unwrap_or(&message);
    let line = text.lines().nth(error.line().saturating_sub(1)).unwrap_or_default();
    // The reader stops somewhere in the word that it cannot take, or just after it.
    let (before, after) = line.split_at_checked(error.column().saturating_sub(1)).unwrap_or_default();
    let is_in_word = |letter: char| letter.is_ascii_alphabetic();
    let start = before.trim_end_matches(is_in_word).len();
    let word = &line[start..before.len() + after.len() - after.trim_start_matches(is_in_word).len()];
    let not_a_number = format!("{word} is not a finite number, and JSON has no such value");
    let hint = match line.get(error.column().saturating_sub(1)..).and_then(|rest| rest.chars().next()) {
        _ if error.is_eof() => "the file ends before its brackets and quotes are closed",
        _ if cause.contains("recursion") => "lists and objects are nested beyond the limit of 128 levels",
        _ if ["nan", "inf", "infinity"].contains(&word.to_lowercase().as_str()) => &not_a_number,
        _ if ["None", "undefined", "NULL", "NA"].contains(&word) => "JSON writes a missing value as null",
        _ if cause.contains("out of range") => "the number is too large",
        Some('/' | '#') => "JSON does not allow comments",
        Some('“' | '”' | '\'' | '‘') => "JSON needs straight double quotes",
        Some('\u{a0}') => "JSON does not allow a no-break space here",
        _ => cause,
    };
    Problem(format!("line {}, column {}: {hint}", error.line(), error.column()))
}

/// An object, and the path to it for messages.
struct Fields<'a> {
    entries: &'a [(String, Json)],
    path: String,
}

impl<'a> Fields<'a> {
    fn of(json: &'a Json, path: String) -> Result<Self> {
        match json {
            Json::Object(entries) => Ok(Self { entries, path }),
            _ if path.is_empty() => refuse("a scene must be a JSON object with turning_radius and terminals"),
            _ => refuse(format!("{}: must be an object in braces", path.trim_end_matches('.'))),
        }
    }

    fn refuse<T>(&self, key: &str, cause: impl std::fmt::Display) -> Result<T> {
        refuse(format!("{}{key}: {cause}", self.path))
    }

    fn has(&self, key: &str) -> bool {
        self.entries.iter().any(|(written, _)| is_key(written, key))
    }

    /// Null counts as absent.
    fn get(&self, key: &str) -> Result<Option<&'a Json>> {
        let mut found = self.entries.iter().filter(|(written, _)| is_key(written, key)).map(|(_, value)| value);
        match (found.next(), found.next()) {
            (_, Some(_)) => self.refuse(key, "is given twice"),
            (value, None) => Ok(value.filter(|value| !matches!(value, Json::Null))),
        }
    }

    fn number(&self, key: &str) -> Result<Option<f64>> {
        match self.get(key)? {
            None => Ok(None),
            Some(Json::Number(value)) => Ok(Some(*value)),
            Some(Json::Text(text)) => match text.trim().parse::<f64>() {
                Ok(value) if value.is_finite() => Ok(Some(value)),
                _ => self.refuse(key, format_args!("must be a number, not {}", quoted(text))),
            },
            Some(_) => self.refuse(key, "must be a number"),
        }
    }

    fn required(&self, key: &str, known: &[&str]) -> Result<f64> {
        self.number(key)?.map_or_else(|| self.missing(key, known), Ok)
    }

    fn missing<T>(&self, key: &str, known: &[&str]) -> Result<T> {
        let stranger = self
            .unknown(known)
            .next()
            .map_or_else(String::new, |other| format!(" (there is an unknown key {})", quoted(other)));
        self.refuse(key, format_args!("is missing{stranger}"))
    }

    fn unknown(&self, known: &[&str]) -> impl Iterator<Item = &'a str> {
        self.entries
            .iter()
            .map(|(written, _)| written.as_str())
            .filter(|written| !known.iter().any(|key| is_key(written, key)))
    }

    fn warn_of_unknown(&self, known: &[&str], warnings: &mut Vec<String>) {
        for key in self.unknown(known).map(quoted) {
            if warnings.len() < 50 && !warnings.iter().any(|warning| warning.contains(&key)) {
                let place = if self.path.is_empty() {
                    String::new()
                } else {
                    format!(" in {}", self.path.trim_end_matches('.'))
                };
                warnings.push(format!("unknown key {key}{place} was ignored"));
            }
        }
    }

    fn check_format(&self) -> Result<()> {
        match self.number("format")? {
            Some(format) if format > f64::from(NEWEST_FORMAT) => self.refuse(
                "format",
                format_args!("{format} is newer than this version of dubnet, which reads up to format {NEWEST_FORMAT}"),
            ),
            Some(format) if format != 1.0 && format != 2.0 => {
                self.refuse("format", format_args!("must be 1 or 2, not {format}"))
            }
            _ => Ok(()),
        }
    }

    fn scene(&self, warnings: &mut Vec<String>) -> Result<Scene> {
        self.check_format()?;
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
        Ok(scene)
    }

    fn terminal(&self, warnings: &mut Vec<String>) -> Result<Terminal> {
        self.warn_of_unknown(&TERMINAL_KEYS, warnings);
        let [x, y, heading] = ["x", "y", "heading_deg"].map(|key| self.required(key, &TERMINAL_KEYS));
        let mut terminal = Terminal::new(x?, y?, heading?);
        terminal.position.z = self.number("z")?.unwrap_or(0.0);
        terminal.weight = self.number("weight")?.unwrap_or(1.0);
        terminal.name = match self.get("name")? {
            Some(Json::Text(name)) => name.clone(),
            Some(Json::Number(number)) => number.to_string(),
            Some(_) => return self.refuse("name", "must be text"),
            None => String::new(),
        };
        Ok(terminal)
    }
}

fn tree(edges: &Json) -> Option<Vec<[Node; 2]>> {
    let node = |json: &Json| match json {
        Json::Text(text) => match text.split_at_checked(1)? {
            ("t" | "T", index) => index.parse().ok().map(Node::Terminal),
            ("j" | "J", index) => index.parse().ok().map(Node::Junction),
            _ => None,
        },
        _ => None,
    };
    let edge = |json: &Json| match json {
        Json::List(ends) if ends.len() == 2 => Some([node(&ends[0])?, node(&ends[1])?]),
        _ => None,
    };
    if let Json::List(edges) = edges { edges.iter().map(edge).collect() } else { None }
}
