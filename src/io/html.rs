//! A handout: one self-contained page with the slides, the lesson or both. On screen it is stepped through; on paper its
//! figures have their true size, and so legible labels.

use super::svg::{escape, formula, svg};
use super::{Finish, Result, Snapshot, gradient_text};
use crate::figure::caption;
use crate::figure::glossary::{Definition, GLOSSARY};
use crate::figure::text::{
    ITERATION_COLUMNS, bearing, coordinate, degrees, edge_name, edge_words, iteration_rows, number, sentences,
};
use crate::figure::{Build, Chapter, Display, Phase, Rich, Slide, Span, Stage, Step, Study, Theme, View, draw};
use crate::model::{Scene, Topology};
use crate::schema::Worded;
use serde::{Deserialize, Serialize};

const PAGE: &str = include_str!("../../assets/handout.html");

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum HandoutParts {
    Slides,
    Lesson,
    Both,
}

impl Worded for HandoutParts {
    const WORDS: &'static [(Self, &'static str, &'static str)] =
        &[(Self::Slides, "slides", ""), (Self::Lesson, "lesson", ""), (Self::Both, "both", "")];
}

/// What a handout holds. Where there is None, that depends on whether the file has slides.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Handout {
    pub parts: Option<HandoutParts>,
    /// Those of the exercises.
    pub hides_answers: bool,
    /// Otherwise there are two figures to a page.
    pub is_four_to_a_page: Option<bool>,
}

impl Handout {
    pub fn parts(self, has_slides: bool) -> HandoutParts {
        if has_slides { self.parts.unwrap_or(HandoutParts::Slides) } else { HandoutParts::Lesson }
    }

    pub fn is_four_to_a_page(self, has_slides: bool) -> bool {
        self.is_four_to_a_page.unwrap_or(has_slides)
    }
}

/// The size of a figure in pixels, and of its labels in points. One with insets or a map is wide, and its words go below.
fn figure_size(handout: Handout, is_wide: bool) -> ([u32; 2], f64) {
    match (handout.is_four_to_a_page == Some(true), is_wide) {
        (true, false) => ([320, 285], 8.0),
        (true, true) => ([320, 325], 7.0),
        (false, false) => ([400, 410], 9.5),
        (false, true) => ([660, 310], 9.5),
    }
}

/// The sections, with a page's worth in each sheet.
fn in_sheets(sections: &[String], handout: Handout) -> String {
    let sections = Vec::from_iter(sections.iter().filter(|section| !section.is_empty()).map(String::as_str));
    match handout.is_four_to_a_page {
        Some(true) => {
            sections.chunks(4).map(|four| format!("<div class=\"sheet\">\n{}</div>\n", four.concat())).collect()
        }
        _ => sections.concat(),
    }
}

/// Of a large tree's lesson, its start and its end. The answer has a page of its own.
fn steps_to_show(study: &Study) -> Vec<Step> {
    let steps = study.steps_to_tell();
    let is_shown = |step: &&Step| match **step {
        Step::Tree(index) => index < 20 || index + 20 >= steps.len(),
        step => step != Step::Answer,
    };
    steps.iter().filter(is_shown).copied().collect()
}

fn marked_up(markup: &str, study: &Study, theme: Theme) -> String {
    typeset(&Rich::parse(markup, study.numbering()), theme)
}

/// Mathematics in italics and in its objects' colours, with no break inside an expression.
fn typeset(text: &Rich, theme: Theme) -> String {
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
        if spans.iter().any(|span| span.compound.is_some()) {
            return formula(spans, theme);
        }
        let html = String::from_iter(spans.iter().map(span));
        if spans[0].is_maths { format!("<span class=\"maths\">{html}</span>") } else { html }
    };
    text.0.chunk_by(|a, b| a.is_maths == b.is_maths).map(piece).collect()
}

pub(super) fn table(header: &[&str], rows: impl Iterator<Item = Vec<String>>) -> String {
    let row = |tag: &str, cells: Vec<String>| {
        format!("<tr>{}</tr>\n", String::from_iter(cells.iter().map(|cell| format!("<{tag}>{}</{tag}>", escape(cell)))))
    };
    let header = row("th", header.iter().map(|&name| name.into()).collect());
    // A browser repeats the head on each printed page that the table reaches.
    format!("<table>\n<thead>{header}</thead>\n{}</table>\n", String::from_iter(rows.map(|cells| row("td", cells))))
}

/// The radius and whatever else holds for the whole scene.
fn rules(scene: &Scene) -> String {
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
    Vec::from_iter(rules.into_iter().flatten()).join("; ")
}

/// All that is needed to set a small scene up again, in a line or two.
fn data_in_brief(scene: &Scene) -> String {
    let terminal = |(index, terminal): (usize, &crate::model::Terminal)| {
        let place = terminal.position.to_array().map(number)[..if scene.is_level() { 2 } else { 3 }].join(", ");
        let heading =
            if terminal.is_directed { format!(", heading {}", degrees(terminal.heading_deg)) } else { String::new() };
        let weight =
            if terminal.weight == 1.0 { String::new() } else { format!(", weight {}", number(terminal.weight)) };
        format!("{} is at ({place}){heading}{weight}.", escape(&scene.readable_name(index)))
    };
    let terminals = Vec::from_iter(scene.terminals.iter().enumerate().map(terminal)).join(" ");
    format!("<p class=\"chapter\">{}. {terminals}</p>", rules(scene))
}

/// The same for any scene, as a table.
fn data(scene: &Scene) -> String {
    let rows = scene.terminals.iter().enumerate().map(|(index, terminal)| {
        let ([x, y, z], heading) = (terminal.position.to_array().map(number), terminal.heading_deg);
        let [heading, bearing] =
            [heading, bearing(heading)].map(|angle| if terminal.is_directed { degrees(angle) } else { "any".into() });
        vec![scene.readable_name(index), x, y, z, heading, bearing, number(terminal.weight)]
    });
    let header = ["terminal", "x", "y", "z", "heading", "bearing", "weight"];
    format!("<p>{}.</p>\n{}", rules(scene), table(&header, rows))
}

/// A figure cropped to its subject, with its words. The title is HTML.
fn section(snapshot: &Snapshot, kicker: &str, title: &str, words: &str) -> Result<String> {
    let is_wide = !draw(snapshot.study, &snapshot.display).insets.is_empty() || snapshot.display.map.is_some();
    let (size, points) = figure_size(snapshot.finish.handout, is_wide);
    let label_size = snapshot.finish.label_size.or(Some(points));
    let finish = Finish { size, label_size, is_cropped: true, keeps_width: false, ..snapshot.finish };
    let figure = svg(&Snapshot { finish, ..snapshot.clone() }.picture()?, None)?;
    let class = if is_wide { "step wide" } else { "step" };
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
    let [text, aside] = [&caption.text(), &caption.aside].map(|markup| marked_up(markup, study, theme));
    let words =
        format!("<p>{text}</p>{}<p class=\"chapter\">{aside} {}</p>", String::from_iter(formulas), step.source());
    let title = if step.chapter() == Chapter::Space { caption.title } else { format!("{number}. {}", caption.title) };
    section(&Snapshot { display, screen: None, ..snapshot.clone() }, step.chapter().title(), &escape(&title), &words)
}

fn glossary(study: &Study, theme: Theme) -> String {
    let entry = |definition: &Definition| {
        format!("<dt>{}</dt><dd>{}</dd>\n", definition.term, marked_up(definition.meaning, study, theme))
    };
    format!(
        "<article class=\"step data\"><h2>Glossary</h2><dl>{}</dl></article>\n",
        String::from_iter(GLOSSARY.iter().map(entry))
    )
}

fn totals(study: &Study) -> String {
    format!(
        "<p>Length {}, cost {}. {}</p>",
        number(study.network.length),
        number(study.network.cost),
        escape(&sentences(study).join(" "))
    )
}

/// The slide and, if it is an exercise, its answer. An exercise lists its terminals, so that it can be worked on paper.
fn slide_sections(slide: &Slide, number: usize, finish: Finish) -> Result<(String, String)> {
    let study = Study::new(slide.scene.clone(), crate::solve(&slide.scene), slide.setup.focus);
    let finish = Finish { size: figure_size(finish.handout, true).0, ..finish };
    let own = |typed: &str| typeset(&Rich::of_user(typed), finish.look.theme);
    let own_data = match slide.scene.terminals.len() {
        _ if !slide.is_exercise => String::new(),
        ..=4 => data_in_brief(&slide.scene),
        _ => data(&slide.scene),
    };
    let kicker = match slide.is_exercise {
        true if study.has_step(Step::Problem) => {
            format!("Slide {number}, an exercise. The junction that is drawn is only a guess.")
        }
        true => format!("Slide {number}, an exercise"),
        false => format!("Slide {number}"),
    };
    let (title, words) = (own(&slide.title), format!("<p class=\"own\">{}</p>{own_data}", own(&slide.caption)));
    let question = section(&Snapshot::of(&study, &slide.setup, slide.is_exercise, finish), &kicker, &title, &words)?;
    let answer = (slide.is_exercise && !finish.handout.hides_answers).then(|| {
        let words = format!("<p class=\"own\">{}</p>{}", own(&slide.answer), totals(&study));
        section(
            &Snapshot::of(&study, &slide.setup, false, finish),
            &format!("The answer to slide {number}"),
            &title,
            &words,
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
    let (mut questions, mut answers) = (Vec::new(), Vec::new());
    for (index, slide) in snapshot.extras.slides.iter().enumerate() {
        let (question, answer) = slide_sections(slide, index + 1, snapshot.finish)?;
        questions.push(question);
        answers.push(answer);
    }
    let [questions, answers] = [questions, answers].map(|sections| in_sheets(&sections, snapshot.finish.handout));
    Ok(if answers.is_empty() { questions } else { questions + &part_heading("Answers to the exercises") + &answers })
}

pub(super) fn html(snapshot: &Snapshot) -> Result<String> {
    let (mut snapshot, has_slides) = (snapshot.clone(), !snapshot.extras.slides.is_empty());
    let handout = &mut snapshot.finish.handout;
    handout.is_four_to_a_page = Some(handout.is_four_to_a_page(has_slides));
    let body = match handout.parts(has_slides) {
        HandoutParts::Slides => slides(&snapshot)?,
        HandoutParts::Lesson => lesson(&snapshot)?,
        HandoutParts::Both => {
            slides(&snapshot)? + &part_heading("For further reading: the whole lesson") + &lesson(&snapshot)?
        }
    };
    let title = match snapshot.project.name.as_str() {
        name if has_slides && !name.is_empty() => &escape(name).replace('{', "&#123;"),
        _ if snapshot.study.scene.is_level() => "Constructing a Dubins network",
        _ => "A Dubins network in three dimensions",
    };
    Ok(page(title, snapshot.finish.look.theme, "stepped", &body))
}

/// The scene's data, every step that it has, its answer, and the glossary.
fn lesson(snapshot: &Snapshot) -> Result<String> {
    let (study, mut sections) = (snapshot.study, Vec::new());
    let mut body = format!(
        "<article class=\"step data\"><h2>The data</h2>{}<p class=\"chapter\">A heading is anticlockwise from east and a bearing clockwise from north. \
         Both point into the network.</p></article>\n",
        data(&study.scene)
    );
    for chapter in steps_to_show(study).chunk_by(|a, b| a.chapter() == b.chapter()) {
        for (index, &step) in chapter.iter().enumerate() {
            sections.push(step_section(snapshot, step, index + 1)?);
        }
    }
    body += &in_sheets(&sections, snapshot.finish.handout);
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
    if !steps_to_show(study).is_empty() {
        body += &glossary(study, snapshot.finish.look.theme);
    }
    Ok(body)
}

/// One of the kind "stepped" shows a section at a time on screen.
pub(super) fn page(title: &str, theme: Theme, kind: &str, body: &str) -> String {
    let theme = if theme == Theme::Dark { "dark" } else { "light" };
    PAGE.replace("{title}", title).replace("{theme}", theme).replace("{kind}", kind).replace("{body}", body)
}
