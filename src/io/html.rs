//! One self-contained page that steps through the lesson or the iteration, and prints as a handout.

use super::svg::{escape, svg};
use super::{Result, Snapshot};
use crate::figure::text::{ITERATION_COLUMNS, caption, edge_name, edge_words, iteration_rows, number, sentences};
use crate::figure::{Display, Look, Phase, Stage, Theme, View, draw};

const PAGE: &str = include_str!("../../assets/handout.html");

/// Of an iteration, two passes phase by phase and then a few results. Of a large tree's lesson, its start and its end.
fn steps_to_show(snapshot: &Snapshot) -> Vec<usize> {
    let count = snapshot.study.step_count();
    let is_shown = |&index: &usize| match (snapshot.study.iteration(), Phase::of(index)) {
        (None, _) => index < 20 || index + 20 >= count,
        (Some(_), (pass, phase)) => pass < 2 || index + 2 >= count || (phase == Phase::Update && pass < 12),
    };
    (0..count).filter(is_shown).collect()
}

fn row(tag: &str, cells: &[impl AsRef<str>]) -> String {
    format!(
        "<tr>{}</tr>\n",
        cells.iter().map(|cell| format!("<{tag}>{}</{tag}>", escape(cell.as_ref()))).collect::<String>()
    )
}

pub(super) fn html(snapshot: &Snapshot) -> Result<String> {
    let study = snapshot.study;
    let steps = steps_to_show(snapshot);
    let view =
        if snapshot.display.view == View::Section && !steps.is_empty() { View::Space } else { snapshot.display.view };
    let display = |step: Option<usize>| Display {
        view,
        stage: step.map(|step| Stage { step, progress: 1.0 }),
        map: None,
        probe: None,
        ..snapshot.display.clone()
    };
    let figures: Vec<_> = steps
        .iter()
        .map(|&step| Some(step))
        .chain(steps.is_empty().then_some(None))
        .map(|step| (step, draw(study, &display(step))))
        .collect();
    // One camera for all, so that the figure holds still from step to step.
    let mut everything = figures[0].1.clone();
    everything.items.extend(figures[1..].iter().flat_map(|(_, figure)| figure.items.iter().cloned()));
    // A figure gets about half of the page's width.
    let look = Look { magnify: 1.3, ..snapshot.look };
    let framed = Snapshot { display: display(None), look, ..snapshot.clone() }.framed(&everything);

    let mut body = String::new();
    for (order, (step, figure)) in figures.iter().enumerate() {
        let words = step.and_then(|step| caption(study, step)).map_or_else(String::new, |caption| {
            let [title, text, formula] = [caption.title, caption.text, caption.formula].map(|text| escape(&text));
            let count = if study.iteration().is_some() { String::new() } else { format!("{}. ", order + 1) };
            format!("<div><h2>{count}{title}</h2><p>{text}</p><p class=\"formula\">{formula}</p></div>")
        });
        body +=
            &format!("<section class=\"step\">{}{words}</section>\n", svg(&snapshot.picture_of(figure, framed), None)?);
    }
    let totals = format!("Length {}, cost {}.", number(study.network.length), number(study.network.cost));
    body += &format!("<article><h2>The answer</h2><p>{totals} {}</p><table>\n", escape(&sentences(study).join(" ")));
    body += &row("th", &["edge", "length", "pieces"]);
    for edge in &study.network.edges {
        body += &row("td", &[edge_name(study, edge), number(edge.length), edge_words(study, edge)]);
    }
    if let Some(run) = study.iteration().filter(|run| !run.steps.is_empty()) {
        body += &format!("</table><h2>The iteration</h2><table>\n{}", row("th", &ITERATION_COLUMNS));
        body.extend(iteration_rows(run).iter().map(|cells| row("td", cells)));
    }
    let title = if study.iteration().is_some() {
        "A Dubins network in three dimensions"
    } else {
        "Constructing a Dubins network"
    };
    let theme = if snapshot.look.theme == Theme::Dark { "dark" } else { "light" };
    Ok(PAGE.replace("{title}", title).replace("{theme}", theme).replace("{body}", &(body + "</table></article>")))
}
