//! A decline's design report: one self-contained page with its totals, its views, its tables and any slides.

use super::html::{page, part_heading, slides, table};
use super::svg::{escape, svg};
use super::{Finish, Result, Snapshot, gradient_text};
use crate::figure::text::{
    CHECK_COLUMNS, amount, bearing, check_row, degrees, level_rows, measure, number, rounded, sentences, shown_checks,
    size_of_obstacle,
};
use crate::figure::{Display, Slice, Study, Tunnel, View, branch_name};
use crate::model::{Node, ObstacleKind, Scene, TERMS, Term};
use crate::schema::Worded;
use serde::{Deserialize, Serialize};

/// In pixels: the width of a page's text, and two to a page.
const FIGURE_SIZE: [u32; 2] = [660, 400];
const LABEL_POINTS: f64 = 8.0;

/// What a report says of itself.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Project {
    pub name: String,
    pub date: String,
    /// The symbol of the unit of length.
    pub unit: String,
}

impl Default for Project {
    fn default() -> Self {
        Self { name: String::new(), date: String::new(), unit: "m".into() }
    }
}

impl Project {
    /// Dated today, by Greenwich.
    pub fn named(name: &str, unit: &str) -> Self {
        let now = humantime::format_rfc3339(std::time::UNIX_EPOCH + crate::platform::time_since_1970()).to_string();
        Self { name: name.into(), date: now.split('T').next().unwrap_or_default().into(), unit: unit.into() }
    }
}

fn part(title: &str, content: &str) -> String {
    format!("<article class=\"step data\"><h2>{title}</h2>{content}</article>\n")
}

pub(super) fn report(snapshot: &Snapshot) -> Result<String> {
    let (study, network) = (snapshot.study, &snapshot.study.network);
    let Project { name, date, unit } = &snapshot.project;
    let about = [name, date]
        .into_iter()
        .filter(|text| !text.is_empty())
        .map(|text| escape(text))
        .collect::<Vec<_>>()
        .join(" · ");
    let totals = format!(
        "<p><strong>{about}</strong></p><p>Length {} {unit}, cost {}. {}</p>",
        measure(network.length),
        amount(network.cost),
        escape(&sentences(study).join(" "))
    );
    let mut rows = level_rows(study).into_iter();
    let header = rows.next().unwrap_or_default().into_iter().map(|title| match title.as_str() {
        "ramp" | "crosscut" | "in poor ground" => format!("{title} ({unit})"),
        "development" | "haulage" => format!("{title} cost"),
        _ => title,
    });
    let levels = table(&Vec::from_iter(header).iter().map(String::as_str).collect::<Vec<_>>(), rows);
    let note = "<p class=\"chapter\">A level's ramp runs from the level before it, or from the start of its branch. Its haulage is that of its own \
        tonnes, all the way to the portal. Costs are in the currency of the rates. The ore's standoff does not apply to crosscuts. \
        Lengths and chainages are measured along the slope.</p>";
    let mut body = part("The design", &(totals + &levels + note));
    body += &part(
        &format!("Each rule at its tightest place, with lengths in {unit}"),
        &(table(&CHECK_COLUMNS, shown_checks(study).map(|check| check_row(study, check).into()))
            + &exemption(&study.scene, unit)),
    );
    let middle = study.level_costs().get(study.level_costs().len() / 2).map(|level| level.terminal);
    let cut = Slice { cut: snapshot.display.slice.cut.or(middle), heights: None };
    for (title, view, slice) in [
        ("3D view", View::Space, Slice::default()),
        ("Plan, with north up", View::Plan, Slice::default()),
        ("Cross-section", View::Section, cut),
        ("Profile: height against distance in plan from the portal", View::Section, Slice::default()),
    ] {
        let (notes, measurements) = (snapshot.display.notes.clone(), snapshot.display.measurements.clone());
        let restyles = snapshot.display.restyles.clone();
        let display = Display { view, slice, notes, measurements, restyles, ..Display::default() };
        let finish = Finish { size: FIGURE_SIZE, label_size: Some(LABEL_POINTS), is_cropped: false, ..snapshot.finish };
        let figure = svg(&Snapshot { display, screen: None, finish, ..snapshot.clone() }.picture()?, None)?;
        body += &format!("<section class=\"step wide\">{figure}<h2>{title}</h2></section>\n");
    }
    body += &part("Ramps and junctions", &(ramps(study, unit) + "<p></p>" + &junctions(study, unit)));
    body += &part("What was asked", &asked(&study.scene, unit));
    if !snapshot.extras.slides.is_empty() {
        body += &(part_heading("Slides") + &slides(snapshot)?);
    }
    Ok(page("Decline design report", snapshot.finish.look.theme, "report", &body))
}

/// What the checks leave out at the portal, if anything.
fn exemption(scene: &Scene, unit: &str) -> String {
    match scene.decline.portal_length {
        0.0 => String::new(),
        length => format!(
            "<p class=\"chapter\">The first {} {} from the portal need no cover, and are exempt from any void that the portal is beside.</p>",
            number(length),
            escape(unit)
        ),
    }
}

fn ramps(study: &Study, unit: &str) -> String {
    let row = |ramp: Tunnel| {
        let numbers = [ramp.chainage, ramp.chainage + ramp.length(), ramp.length()].map(measure);
        [ramp.name].into_iter().chain(numbers).collect()
    };
    let header = ["from chainage", "to chainage", "length"].map(|title| format!("{title} ({unit})"));
    table(
        &["ramp", &header[0], &header[1], &header[2]],
        study.tunnels().into_iter().filter(|tunnel| tunnel.is_main).map(row),
    )
}

fn junctions(study: &Study, unit: &str) -> String {
    let rows = study.arrivals().iter().zip(&study.network.junctions).enumerate().map(|(index, (arrival, at))| {
        let numbers = [arrival.chainage, at.x, at.y, at.z].map(|value| format!("{:.3}", rounded(value, 0.001_5)));
        let level = arrival.level.map_or_else(|| "(a fork)".into(), |(level, _)| study.scene.terminal_name(level));
        [study.node_name(Node::Junction(index)), level, branch_name(arrival.branch)]
            .into_iter()
            .chain(numbers)
            .collect()
    });
    table(&["junction", "level", "on", &format!("chainage ({unit})"), "x", "y", "z"], rows)
}

fn term_row(term: &Term, scene: &Scene, unit: &str) -> (String, String) {
    let values = term.values(scene);
    let value = match values.get(1) {
        Some(longest) if longest.is_finite() => format!("{} to {}", number(values[0]), number(*longest)),
        Some(_) => format!("at least {}", number(values[0])),
        None => number(values[0]),
    };
    (term.meaning.into(), format!("{value} {}", term.quantity.symbol(unit)))
}

fn obstacle_row(scene: &Scene, index: usize, unit: &str) -> (String, String) {
    let obstacle = &scene.obstacles[index];
    let (name, size, standoff) =
        (scene.obstacle_name(index), size_of_obstacle(obstacle), format!("{} {unit}", number(obstacle.standoff)));
    match obstacle.kind {
        ObstacleKind::Ground => (format!("Cover under {name} ({size})"), standoff),
        ObstacleKind::Fault => (
            format!("Poor ground round {name} ({size})"),
            format!("{} more per {unit}, within {standoff}", number(obstacle.rate)),
        ),
        kind => (format!("Standoff from {name} ({}, {size})", kind.word()), standoff),
    }
}

fn asked(scene: &Scene, unit: &str) -> String {
    let length = |value: f64| format!("{} {unit}", number(value));
    let of_vehicle = [
        ("The turning radius", length(scene.turning_radius)),
        ("The gradient limit", scene.max_gradient.map_or_else(|| "none".into(), gradient_text)),
        ("The straight at the portal", length(scene.lead)),
        ("The farthest that an access point may slide", length(scene.slide_along())),
    ];
    let terms = TERMS.iter().map(|term| term_row(term, scene, unit));
    let obstacles = (0..scene.obstacles.len()).map(|index| obstacle_row(scene, index, unit));
    let forks = scene.fork_pins.iter().map(|at| ("A fork is pinned at".into(), at.to_array().map(number).join(", ")));
    let through =
        scene.through.iter().map(|at| ("A ramp must pass through".into(), at.to_array().map(number).join(", ")));
    let values = of_vehicle
        .map(|(name, value)| (name.into(), value))
        .into_iter()
        .chain(terms)
        .chain(obstacles)
        .chain(forks)
        .chain(through);
    let terminals = scene.terminals.iter().enumerate().map(|(index, terminal)| {
        let [x, y, z] = terminal.position.to_array().map(number);
        let way = if terminal.is_directed { degrees(bearing(terminal.heading_deg)) } else { "any".into() };
        vec![
            scene.terminal_name(index),
            x,
            y,
            z,
            way,
            amount(terminal.tonnes),
            terminal.pin.map(|_| "pinned").or(terminal.branch.map(|_| "held to its branch")).unwrap_or_default().into(),
        ]
    });
    table(&["rule", "value"], values.map(|(name, value)| vec![name, value]))
        + "<p></p>"
        + &table(&["portal, then levels", "x", "y", "z", "bearing", "tonnes", "pin"], terminals)
}
