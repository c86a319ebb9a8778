//! A paragraph with mathematics in it. Each object's symbol has the object's colour, and lights it under the pointer.
//! In the lesson's prose, a term or a symbol under the pointer says what it means.

use super::lighting;
use super::paint::rule_shapes;
use super::sections::problem_ui;
use super::theme::{BODY, Face, bold, colour, palette};
use crate::figure::glossary::{Definition, with_terms};
use crate::figure::user_text::{fault, has_formula};
use crate::figure::{Lit, Numbering, Rich, Run, Span, Typeset};
use egui::{Color32, FontId, Galley, Pos2, Rect, Response, RichText, Role, Sense, Shape, Ui, WidgetInfo, vec2};
use glam::DVec2;
use std::sync::Arc;

/// How far a line reaches above and below its baseline, for type of size 1.
const ASCENT: f64 = 1.06;
const DESCENT: f64 = 0.38;
/// The maths face has smaller letters than the text's.
const MATHS_SCALE: f32 = 1.16;

fn galley(ui: &Ui, span: &Span, size: f64, is_bold: bool) -> Arc<Galley> {
    // Few sizes, so that the font atlas stays small.
    let size = (2.0 * size as f32).round() / 2.0;
    let font = match span {
        Span { is_italic: true, .. } => Face::Maths.sized(size * MATHS_SCALE),
        Span { is_maths: false, .. } if is_bold => Face::Bold.sized(size),
        _ => FontId::proportional(size),
    };
    ui.painter().layout_no_wrap(span.text.replace('\n', ""), font, Color32::PLACEHOLDER)
}

/// The galley's own is rounded, which would space the words unevenly.
fn width(galley: &Galley) -> f64 {
    let last = galley.rows.first().and_then(|row| row.glyphs.last());
    // The usual space is too narrow to set a slanted letter apart.
    last.map_or(0.0, |glyph| glyph.max_x() + if glyph.chr == ' ' { 0.25 * glyph.advance_width } else { 0.0 }).into()
}

/// Lines break between words. A formula stays whole, and is set smaller if it is wider than the paragraph.
fn laid_out(ui: &Ui, text: &Rich, size: f64, room: f64, is_bold: bool) -> Typeset {
    let set =
        |word: &Rich, size: f64| Typeset::line(&word.0, size, &|span, size| width(&galley(ui, span, size, is_bold)));
    let mut lines = vec![Typeset::default()];
    for word in text.words() {
        let mut part = set(&word, size);
        if part.width > room {
            part = set(&word, size * (0.97 * room / part.width).max(0.5));
        }
        if lines.last().is_some_and(|line| line.width > 0.0 && line.width + part.width > room) {
            lines.push(Typeset::default());
        }
        if let Some(line) = lines.last_mut() {
            line.add(part, DVec2::X * line.width);
        }
        lines.extend(word.0.last().filter(|last| last.text.ends_with('\n')).map(|_| Typeset::default()));
    }
    let mut whole = Typeset::default();
    for mut line in lines.into_iter().filter(|line| !line.runs.is_empty()) {
        let baseline = whole.bottom + (ASCENT * size).max(0.15 * size - line.top);
        line.bottom = line.bottom.max(DESCENT * size);
        whole.add(line, DVec2::Y * baseline);
    }
    whole
}

fn area_of(run: &Run, corner: Pos2) -> Rect {
    let top_left = corner + vec2(run.origin.x as f32, (run.origin.y - ASCENT * run.size) as f32);
    Rect::from_min_size(top_left, vec2(run.width as f32, ((ASCENT + DESCENT) * run.size) as f32))
}

pub fn paragraph_ui(ui: &mut Ui, text: &Rich, size: f32, ink: Color32) {
    set_ui(ui, text, size, ink, false);
}

/// What a person has typed, with its formulas typeset.
pub fn typed_text_ui(ui: &mut Ui, typed: &str, size: f32, is_title: bool) -> Response {
    let text = Rich::of_user(typed);
    if text.0.iter().any(|span| span.is_maths) {
        return set_ui(ui, &text, size, palette(ui).text, is_title).0;
    }
    let words =
        if is_title { bold(text.to_string()) } else { RichText::new(text.to_string()).line_height(Some(1.45 * size)) };
    ui.label(words.size(size))
}

/// Says why a formula in what is being typed cannot be read, if one cannot.
pub fn formula_fault_ui(ui: &mut Ui, typed: &str) {
    if let Some(fault) = fault(typed) {
        problem_ui(ui, &fault);
    }
}

/// For under a field: how its formulas look, what is wrong with one, or how to write one.
pub fn formula_help_ui(ui: &mut Ui, typed: &str) {
    if !has_formula(typed) {
        ui.weak(r"Put a formula between dollar signs, as in $\rho^2$ or $\frac{a}{b}$.");
    } else if fault(typed).is_none() {
        typed_text_ui(ui, typed, BODY, false);
    }
    formula_fault_ui(ui, typed);
}

pub fn prose_ui(ui: &mut Ui, markup: &str, numbering: Numbering, size: f32, ink: Color32) -> Response {
    let (response, pointed) = set_ui(ui, &with_terms(&Rich::parse(markup, numbering)), size, ink, false);
    let Some(definition) = pointed else { return response };
    response.on_hover_ui_at_pointer(|ui| {
        ui.set_max_width(300.0);
        definition_ui(ui, definition);
    })
}

pub fn definition_ui(ui: &mut Ui, definition: &Definition) {
    ui.vertical(|ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        ui.label(bold(definition.term));
        paragraph_ui(ui, &Rich::parse(definition.meaning, Numbering::default()), BODY, palette(ui).text);
    });
}

/// Returns the definition of what is under the pointer too.
fn set_ui(ui: &mut Ui, text: &Rich, size: f32, ink: Color32, is_bold: bool) -> (Response, Option<&'static Definition>) {
    let set = laid_out(ui, text, size.into(), ui.available_width().min(1e4).into(), is_bold);
    let (rect, response) = ui.allocate_exact_size(vec2(set.width as f32, set.bottom as f32), Sense::hover());
    response.widget_info(|| WidgetInfo::labeled(Role::Label, true, text));
    let (lit, mut pointed) = (lighting::lit(ui.ctx()), None);
    for run in &set.runs {
        let area = area_of(run, rect.min);
        let own = run.span.object.map_or(ink, |object| colour(ui, object.ink()));
        let is_pointed = response.hover_pos().is_some_and(|at| area.contains(at));
        if is_pointed {
            pointed = run.span.definition.or_else(|| Definition::of(run.span.object?));
        }
        if run.span.definition.is_some_and(Definition::is_underlined) {
            let ends =
                [area.left(), area.right()].map(|x| egui::pos2(x, rect.top() + run.origin.y as f32 + 0.22 * size));
            ui.painter().extend(Shape::dotted_line(&ends, own.gamma_multiply(0.55), 3.0, 0.6));
        }
        if let Some(object) = run.span.object {
            if is_pointed {
                lighting::point_at(ui.ctx(), Lit::Object(object));
            }
            if lit.is_some_and(|lit| lit.includes(Some(object), object.layer())) {
                ui.painter().rect_filled(area, 0.0, own.gamma_multiply(0.18));
            }
        }
        let galley = galley(ui, &run.span, run.size, is_bold);
        let baseline = galley.rows.first().and_then(|row| row.glyphs.first()).map_or(0.0, |glyph| glyph.pos.y);
        ui.painter().galley(rect.min + vec2(run.origin.x as f32, run.origin.y as f32 - baseline), galley, own);
    }
    ui.painter().extend(rule_shapes(&set, rect.min, size, ink));
    (response, pointed)
}
