//! A handout: one self-contained page with the data, any slides, the lesson and the answer. On screen it is stepped
//! through; on paper its figures have their true size, and so legible labels.

use super::svg::{escape, svg};
use super::{Finish, Result, Snapshot, gradient_text};
use crate::figure::caption;
use crate::figure::text::{
    ITERATION_COLUMNS, bearing, coordinate, degrees, edge_name, edge_words, iteration_rows, number, sentences,
};
use crate::figure::{Build, Chapter, Display, Phase, Rich, Slide, Span, Stage, Step, Study, Theme, View, draw};
use crate::model::{Scene, Topology};

const PAGE: &str = include_str!("../../assets/handout.html");
const LABEL_POINTS: f64 = 9.5;
/// In pixels: a figure with its words beside it, and one with insets, whose words go below.
const FIGURE_SIZES: [[u32; 2]; 2] = [[400, 410], [660, 310]];

/// Of an iteration, the first pass and the second; the rest are a table. Of a large tree's lesson, its start and end.
fn steps_to_show(study: &Study) -> Vec<Step> {
    let steps = study.steps(false);
    let is_shown = |step: &&Step| match **step {
        Step::Tree(index) => index < 20 || index + 20 >= steps.len(),
        Step::Pass(pass, _) => pass < 2,
        Step::Answer => false,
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

pub(super) fn table(header: &[&str], rows: impl Iterator<Item = Vec<String>>) -> String {
    let row = |tag: &str, cells: Vec<String>| {
        format!("<tr>{}</tr>\n", String::from_iter(cells.iter().map(|cell| format!("<{tag}>{}</{tag}>", escape(cell)))))
    };
    let header = row("th", header.iter().map(|&name| name.into()).collect());
    format!("<table>\n{header}{}</table>\n", String::from_iter(rows.map(|cells| row("td", cells))))
}

/// All that is needed to set the scene up again.
fn data(scene: &Scene) -> String {
    let rules = [
        Some(format!("Turning radius <var>ρ</var> = {}", number(scene.turning_radius))),
        match scene.topology {
            Topology::Shortest => None,
            Topology::BestFull => Some("only full networks count".into()),
            Topology::Sides(_) => Some(format!("the edges turn {}, left or right", scene.topology)),
            other => Some(format!("a {other}")),
        },
        scene.max_gradient.map(|limit| format!("gradient limit {}", gradient_text(limit))),
        (scene.lead > 0.0).then(|| format!("lead {}", number(scene.lead))),
    ];
    let rows = scene.terminals.iter().enumerate().map(|(index, terminal)| {
        let ([x, y, z], heading) = (terminal.position.to_array().map(number), terminal.heading_deg);
        let [heading, bearing] =
            [heading, bearing(heading)].map(|angle| if terminal.is_directed { degrees(angle) } else { "any".into() });
        vec![scene.terminal_name(index), x, y, z, heading, bearing, number(terminal.weight)]
    });
    let header = ["terminal", "x", "y", "z", "heading", "bearing", "weight"];
    format!("<p>{}.</p>\n{}", Vec::from_iter(rules.into_iter().flatten()).join("; "), table(&header, rows))
}

/// A figure cropped to its subject, with its words.
fn section(snapshot: &Snapshot, kicker: &str, title: &str, words: &str) -> Result<String> {
    let is_wide = !draw(snapshot.study, &snapshot.display).insets.is_empty() || snapshot.display.map.is_some();
    let label_size = snapshot.finish.label_size.or(Some(LABEL_POINTS));
    let finish = Finish { size: FIGURE_SIZES[usize::from(is_wide)], label_size, is_cropped: true, ..snapshot.finish };
    let figure = svg(&Snapshot { finish, ..snapshot.clone() }.picture()?, None)?;
    let (class, title) = (if is_wide { "step wide" } else { "step" }, escape(title));
    Ok(format!(
        "<section class=\"{class}\">{figure}<div><p class=\"chapter\">{kicker}</p><h2>{title}</h2>{words}</div></section>\n"
    ))
}

fn step_section(snapshot: &Snapshot, step: Step, number: usize) -> Result<String> {
    let (study, stage, theme) = (snapshot.study, Stage::of(step), snapshot.finish.look.theme);
    let Some(caption) = caption(study, &stage) else { return Ok(String::new()) };
    // Paper has room for both views only where a step compares them.
    let is_flat = step.chapter() != Chapter::Space || matches!(step, Step::Pass(_, Some(Phase::Plan)));
    let view = if is_flat { View::Plan } else { View::Space };
    let has_no_plan = matches!(step, Step::Pass(_, Some(_)));
    let trail = if step == Step::Build(Build::Limacon) { snapshot.display.trail.clone() } else { Vec::new() };
    let display = Display {
        view,
        has_no_plan,
        stage: Some(stage),
        trail,
        layers: snapshot.display.layers.clone(),
        ..Display::default()
    };
    let formulas =
        caption.formulas.iter().map(|formula| format!("<p class=\"formula\">{}</p>", marked_up(formula, study, theme)));
    let words = format!("<p>{}</p>{}", marked_up(&caption.text, study, theme), String::from_iter(formulas));
    let title = if step.chapter() == Chapter::Space { caption.title } else { format!("{number}. {}", caption.title) };
    section(&Snapshot { display, screen: None, ..snapshot.clone() }, step.chapter().title(), &title, &words)
}

fn totals(study: &Study) -> String {
    format!(
        "<p>Length {}, cost {}. {}</p>",
        number(study.network.length),
        number(study.network.cost),
        escape(&sentences(study).join(" "))
    )
}

/// The slide and, if it is an exercise, its answer. Its terminals are listed unless they are those of `before`.
fn slide_sections(slide: &Slide, number: usize, before: &Scene, finish: Finish) -> Result<(String, String)> {
    let study = Study::new(slide.scene.clone(), crate::solve(&slide.scene), slide.setup.focus);
    let finish = Finish { size: FIGURE_SIZES[1], ..finish };
    let own_data = if slide.scene != *before || slide.is_exercise { data(&slide.scene) } else { String::new() };
    let words = format!("<p class=\"own\">{}</p>{own_data}", escape(&slide.caption));
    let kicker = format!("Slide {number}{}", if slide.is_exercise { ", an exercise" } else { "" });
    let question =
        section(&Snapshot::of(&study, &slide.setup, slide.is_exercise, finish), &kicker, &slide.title, &words)?;
    let answer = slide.is_exercise.then(|| {
        section(
            &Snapshot::of(&study, &slide.setup, false, finish),
            &format!("The answer to slide {number}"),
            &slide.title,
            &format!("<p class=\"own\">{}</p>{}", escape(&slide.answer), totals(&study)),
        )
    });
    Ok((question, answer.transpose()?.unwrap_or_default()))
}

/// Each part starts a page, so that a lecturer can hand out one without the next.
pub(super) fn part_heading(title: &str) -> String {
    format!("<h2 class=\"part\">{title}</h2>\n")
}

/// Every slide, and then the answers to any exercises.
pub(super) fn slides(snapshot: &Snapshot) -> Result<String> {
    let (mut questions, mut answers, mut before) = (String::new(), String::new(), &snapshot.study.scene);
    for (index, slide) in snapshot.extras.slides.iter().enumerate() {
        let (question, answer) = slide_sections(slide, index + 1, before, snapshot.finish)?;
        questions = questions + &question;
        answers = answers + &answer;
        before = &slide.scene;
    }
    Ok(if answers.is_empty() { questions } else { questions + &part_heading("Answers to the exercises") + &answers })
}

pub(super) fn html(snapshot: &Snapshot) -> Result<String> {
    let study = snapshot.study;
    let mut body = format!(
        "<article class=\"step data\"><h2>The data</h2>{}<p class=\"chapter\">A heading is anticlockwise from east and a bearing clockwise from north. \
         Both point into the network.</p></article>\n",
        data(&study.scene)
    );
    if !snapshot.extras.slides.is_empty() {
        body += &slides(snapshot)?;
        body += &part_heading("For further reading: the whole lesson, on the data of the first page");
    }
    for chapter in steps_to_show(study).chunk_by(|a, b| a.chapter() == b.chapter()) {
        for (index, &step) in chapter.iter().enumerate() {
            body += &step_section(snapshot, step, index + 1)?;
        }
    }
    if let Some(run) = study.iteration().filter(|run| !run.steps.is_empty()) {
        let rows = table(&ITERATION_COLUMNS, iteration_rows(run).into_iter().map(Vec::from));
        body += &format!(
            "<article class=\"step data\"><h2>Every step of the iteration, with its angles in plan</h2>{rows}</article>\n"
        );
    }
    let edges = study.network.edges.iter().map(|edge| {
        vec![edge_name(study, edge), coordinate(edge.length, study.network.length), edge_words(study, edge)]
    });
    let display = Display { stage: None, exercise: None, map: None, probe: None, ..snapshot.display.clone() };
    let words = totals(study) + &table(&["edge", "length", "pieces"], edges);
    body += &section(&Snapshot { display, screen: None, ..snapshot.clone() }, "", "The answer", &words)?;
    let title =
        if study.scene.is_level() { "Constructing a Dubins network" } else { "A Dubins network in three dimensions" };
    Ok(page(title, snapshot.finish.look.theme, "stepped", &body))
}

/// One of the kind "stepped" shows a section at a time on screen.
pub(super) fn page(title: &str, theme: Theme, kind: &str, body: &str) -> String {
    let theme = if theme == Theme::Dark { "dark" } else { "light" };
    PAGE.replace("{title}", title).replace("{theme}", theme).replace("{kind}", kind).replace("{body}", body)
}
