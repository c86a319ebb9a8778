//! A decline's design report: one self-contained page with its totals, its views, its tables and any slides.

use super::html::{page, part_heading, slides, table};
use super::svg::{escape, svg};
use super::{Finish, Result, Snapshot, gradient_text};
use crate::figure::text::{
    CHECK_COLUMNS, amount, bearing, check_row, counted, degrees, level_rows, measure, number, rounded, sentences,
    shown_checks,
};
use crate::figure::{Display, Slice, Study, View};
use crate::model::{Node, Quantity, Scene, TERMS, Term};

/// In pixels: the width of a page's text, and two to a page.
const FIGURE_SIZE: [u32; 2] = [660, 400];
const LABEL_POINTS: f64 = 8.0;

fn part(title: &str, content: &str) -> String {
    format!("<article class=\"step data\"><h2>{title}</h2>{content}</article>\n")
}

pub(super) fn report(snapshot: &Snapshot) -> Result<String> {
    let (study, network) = (snapshot.study, &snapshot.study.network);
    let totals = format!(
        "<p>Length {}, cost {}. {}</p>",
        measure(network.length),
        amount(network.cost),
        escape(&sentences(study).join(" "))
    );
    let levels = table(
        &["level", "ramp length", "crosscut length", "development cost", "haulage cost"],
        level_rows(study).into_iter().map(Vec::from),
    );
    let note = "<p class=\"chapter\">A level's ramp runs from the junction before. Its haulage is that of its own tonnes, all the way to the portal. \
        Lengths are in the unit of the coordinates, and costs in the currency of the rates. No standoff applies to crosscuts.</p>";
    let mut body = part("The design", &(totals + &levels + note));
    body += &part(
        "Each rule at its tightest place",
        &table(&CHECK_COLUMNS, shown_checks(study).map(|check| check_row(study, check).into())),
    );
    let middle = study.served().get(network.junctions.len() / 2).map(|&(_, level, _)| level);
    let cut = Slice { cut: snapshot.display.slice.cut.or(middle), heights: None };
    for (title, view, slice) in [
        ("3D view", View::Space, Slice::default()),
        ("Plan, with north up", View::Plan, Slice::default()),
        ("Cross-section", View::Section, cut),
        ("Profile: height against distance in plan from the portal", View::Section, Slice::default()),
    ] {
        let (notes, measurements) = (snapshot.display.notes.clone(), snapshot.display.measurements.clone());
        let display = Display { view, slice, notes, measurements, ..Display::default() };
        let finish = Finish { size: FIGURE_SIZE, label_size: Some(LABEL_POINTS), is_cropped: false, ..snapshot.finish };
        let figure = svg(&Snapshot { display, screen: None, finish, ..snapshot.clone() }.picture()?, None)?;
        body += &format!("<section class=\"step wide\">{figure}<h2>{title}</h2></section>\n");
    }
    body += &part("Junctions", &junctions(study));
    body += &part("What was asked", &asked(&study.scene));
    if !snapshot.extras.slides.is_empty() {
        body += &(part_heading("Slides") + &slides(snapshot)?);
    }
    Ok(page("Decline design report", snapshot.finish.look.theme, "report", &body))
}

fn junctions(study: &Study) -> String {
    let crosscuts = study.tunnels().into_iter().skip(1).zip(&study.network.junctions).enumerate();
    let rows = crosscuts.map(|(index, (crosscut, at))| {
        let numbers = [crosscut.chainage, at.x, at.y, at.z].map(|value| format!("{:.3}", rounded(value, 0.001_5)));
        [study.node_name(Node::Junction(index)), crosscut.name].into_iter().chain(numbers).collect()
    });
    table(&["junction", "level", "chainage", "x", "y", "z"], rows)
}

fn term_row(term: &Term, scene: &Scene) -> (&'static str, String) {
    let values = term.values(scene);
    let value = match values.get(1) {
        Some(longest) if longest.is_finite() => format!("{} to {}", number(values[0]), number(*longest)),
        Some(_) => format!("{} or more", number(values[0])),
        None if term.quantity == Quantity::Degrees => degrees(values[0]),
        None => number(values[0]),
    };
    (term.meaning, value)
}

fn asked(scene: &Scene) -> String {
    let of_vehicle = [
        ("The turning radius", number(scene.turning_radius)),
        ("The gradient limit", scene.max_gradient.map_or_else(|| "none".into(), gradient_text)),
        ("The straight at the portal", number(scene.lead)),
    ];
    let values = of_vehicle.into_iter().chain(TERMS.iter().map(|term| term_row(term, scene)));
    let standoffs = scene.obstacles.iter().enumerate().map(|(index, obstacle)| {
        vec![
            format!(
                "Standoff from {} ({})",
                scene.obstacle_name(index),
                counted(obstacle.triangles().len(), "triangle")
            ),
            number(obstacle.standoff),
        ]
    });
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
            terminal.pin.map_or("", |_| "pinned").into(),
        ]
    });
    table(&["rule", "value"], values.map(|(name, value)| vec![name.into(), value]).chain(standoffs))
        + "<p></p>"
        + &table(&["portal, then levels", "x", "y", "z", "bearing", "tonnes", "pin"], terminals)
}
