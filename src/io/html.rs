//! One self-contained page that steps through the lesson or the iteration, and prints as a handout.

use super::svg::{escape, svg};
use super::{Result, Snapshot};
use crate::figure::text::{ITERATION_COLUMNS, caption, edge_name, edge_words, iteration_rows, number, sentences};
use crate::figure::{Chapter, Display, Look, Rich, Span, Stage, Step, Study, Theme, View};

const PAGE: &str = include_str!("../../assets/handout.html");

/// Of an iteration, the first passes and the last. Of a large tree's lesson, its start and its end.
fn steps_to_show(study: &Study) -> Vec<Step> {
    let (steps, passes) = (study.steps(false), study.iteration().map_or(0, |run| run.steps.len()));
    let is_shown = |step: &&Step| match **step {
        Step::Tree(index) => index < 20 || index + 20 >= steps.len(),
        Step::Pass(pass, _) => pass < 3 || pass + 1 == passes,
        step => study.suits(step.chapter()),
    };
    steps.iter().filter(is_shown).copied().collect()
}

/// Mathematics in italics and in its objects' colours, with no break inside an expression.
fn marked_up(markup: &str, study: &Study, theme: Theme) -> String {
    let span = |span: &Span| {
        let mut html = escape(&span.text);
        for (is_so, tag) in [(span.is_italic, "var"), (span.is_subscript, "sub")] {
            html = if is_so { format!("<{tag}>{html}</{tag}>") } else { html };
        }
        match span.object.map(|object| object.ink().colour(theme)) {
            Some([red, green, blue, _]) => {
                format!("<span style=\"color:#{red:02x}{green:02x}{blue:02x}\">{html}</span>")
            }
            None => html,
        }
    };
    let piece = |spans: &[Span]| {
        let html = String::from_iter(spans.iter().map(span));
        if spans[0].is_maths { format!("<span class=\"maths\">{html}</span>") } else { html }
    };
    Rich::parse(markup, study.numbering()).0.chunk_by(|a, b| a.is_maths == b.is_maths).map(piece).collect()
}

/// A step's figure and words or, with no step, the answer's figure alone.
fn section(snapshot: &Snapshot, step: Option<Step>, number: usize) -> Result<String> {
    let (study, theme) = (snapshot.study, snapshot.look.theme);
    let view = match (snapshot.display.view, step.map(Step::chapter)) {
        (View::Section, Some(Chapter::Space)) => View::Space,
        (View::Section, Some(_)) => View::Plan,
        (view, _) => view,
    };
    let stage = step.map(Stage::of);
    let has_trail = step.is_none_or(|step| step == Step::Build(crate::figure::Build::Limacon));
    let trail = if has_trail { snapshot.display.trail.clone() } else { Vec::new() };
    let display = Display { view, stage, trail, layers: snapshot.display.layers.clone(), ..Display::default() };
    // A figure gets about half of the page's width.
    let look = Look { magnify: 1.3, ..snapshot.look };
    let figure = svg(&Snapshot { display, look, screen: None, ..snapshot.clone() }.picture()?, None)?;
    let words =
        stage.and_then(|stage| Some((stage.step.chapter(), caption(study, &stage)?))).map(|(chapter, caption)| {
            let formulas = caption
                .formulas
                .iter()
                .map(|formula| format!("<p class=\"formula\">{}</p>", marked_up(formula, study, theme)));
            let count = if chapter == Chapter::Space { String::new() } else { format!("{number}. ") };
            let (title, text) = (escape(&caption.title), marked_up(&caption.text, study, theme));
            format!(
                "<div><p class=\"chapter\">{}</p><h2>{count}{title}</h2><p>{text}</p>{}</div>",
                chapter.title(),
                String::from_iter(formulas)
            )
        });
    Ok(format!("<section class=\"step\">{figure}{}</section>\n", words.unwrap_or_default()))
}

fn row(tag: &str, cells: &[impl AsRef<str>]) -> String {
    format!(
        "<tr>{}</tr>\n",
        cells.iter().map(|cell| format!("<{tag}>{}</{tag}>", escape(cell.as_ref()))).collect::<String>()
    )
}

pub(super) fn html(snapshot: &Snapshot) -> Result<String> {
    let study = snapshot.study;
    let steps = steps_to_show(study);
    let mut body = if steps.is_empty() { section(snapshot, None, 0)? } else { String::new() };
    for chapter in steps.chunk_by(|a, b| a.chapter() == b.chapter()) {
        for (index, &step) in chapter.iter().enumerate() {
            body += &section(snapshot, Some(step), index + 1)?;
        }
    }
    let totals = format!("Length {}, cost {}.", number(study.network.length), number(study.network.cost));
    body += &format!("<article><h2>The answer</h2><p>{totals} {}</p><table>\n", escape(&sentences(study).join(" ")));
    body += &row("th", &["edge", "length", "pieces"]);
    for edge in &study.network.edges {
        body += &row("td", &[edge_name(study, edge), number(edge.length), edge_words(study, edge)]);
    }
    if let Some(run) = study.iteration().filter(|run| !run.steps.is_empty()) {
        body += &format!(
            "</table><h2>The iteration, with its angles in plan</h2><table>\n{}",
            row("th", &ITERATION_COLUMNS)
        );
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
