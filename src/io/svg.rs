//! SVG with true arcs, a group for each layer, and real text.

use super::{Result, png_file, refuse};
use crate::figure::{Drawn, Ink, Mark, Picture, RULE_WIDTH, Rgba, Rich, Run, ScreenArc, Span, Theme, Typeset, font};
use base64::Engine;
use glam::DVec2;

pub(super) const SCENE_ID: &str = "dubnet-scene";

pub(super) fn escape(text: &str) -> String {
    let letter = |letter: char| match letter {
        '&' => "&amp;".into(),
        '<' => "&lt;".into(),
        '>' => "&gt;".into(),
        '"' => "&quot;".into(),
        // XML has no way to write these.
        '\0'..='\u{8}' | '\u{b}' | '\u{c}' | '\u{e}'..='\u{1f}' | '\u{fffe}' | '\u{ffff}' => " ".into(),
        _ => letter.to_string(),
    };
    text.chars().map(letter).collect()
}

/// A file of its own if the scene's JSON is given, or else an element for a web page, where ids must not repeat.
pub(super) fn svg(picture: &Picture, scene: Option<&str>) -> Result<String> {
    let [width, height] = picture.size.to_array();
    let mut lines = vec![format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\" \
         xmlns:inkscape=\"http://www.inkscape.org/namespaces/inkscape\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {width} {height}\" font-family=\"'{}', Verdana, sans-serif\" stroke-linejoin=\"round\">",
        font::FAMILY
    )];
    lines.extend(scene.map(|scene| format!("<metadata id=\"{SCENE_ID}\">{scene}</metadata>")));
    add_picture(&mut lines, picture, scene.is_some())?;
    for pane in &picture.panes {
        let ([x, y], [width, height]) = (pane.top_left.to_array(), pane.picture.size.to_array());
        lines.push(format!("<svg x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\" overflow=\"hidden\">"));
        add_picture(&mut lines, &pane.picture, false)?;
        lines.push("</svg>".into());
    }
    lines.push("</svg>\n".into());
    Ok(lines.join("\n"))
}

fn add_picture(lines: &mut Vec<String>, picture: &Picture, has_ids: bool) -> Result<()> {
    let [width, height] = picture.size.to_array();
    lines.extend(
        picture
            .background
            .map(|colour| format!("<rect width=\"{width}\" height=\"{height}\" {}/>", paint("fill", colour))),
    );
    let mut opened = Vec::new();
    for group in picture.marks.chunk_by(|a, b| a.layer == b.layer) {
        // Sorting by depth can split a layer into several groups.
        let (name, earlier) = (group[0].layer.name(), opened.iter().filter(|&&layer| layer == group[0].layer).count());
        let id = if earlier == 0 { name.clone() } else { format!("{name}-{}", earlier + 1) };
        opened.push(group[0].layer);
        lines.push(match has_ids {
            true => format!("<g id=\"{id}\" inkscape:groupmode=\"layer\" inkscape:label=\"{name}\">"),
            false => format!("<g class=\"{name}\">"),
        });
        for mark in group {
            lines.push(element(mark)?);
        }
        lines.push("</g>".into());
    }
    Ok(())
}

fn paint(attribute: &str, [red, green, blue, alpha]: Rgba) -> String {
    let opacity =
        if alpha == 255 { String::new() } else { format!(" {attribute}-opacity=\"{:.2}\"", f64::from(alpha) / 255.0) };
    format!("{attribute}=\"#{red:02x}{green:02x}{blue:02x}\"{opacity}")
}

fn pair(point: DVec2) -> String {
    format!("{:.3} {:.3}", point.x, point.y)
}

fn polyline(points: &[DVec2]) -> String {
    format!("M{}", points.iter().map(|&point| pair(point)).collect::<Vec<_>>().join("L"))
}

/// In quarter turns at most, since the ends of a longer arc fix its centre poorly.
fn arc_path(arc: &ScreenArc) -> String {
    let parts = (arc.sweep.abs() / std::f64::consts::FRAC_PI_2).ceil().max(1.0) as u32;
    let at = |part: u32| {
        pair(arc.centre + DVec2::from_angle(-arc.start - arc.sweep * f64::from(part) / f64::from(parts)) * arc.radius)
    };
    let onward = (1..=parts).map(|part| {
        format!("A{radius:.3} {radius:.3} 0 0 {} {}", u8::from(arc.sweep < 0.0), at(part), radius = arc.radius)
    });
    format!("M{}{}", at(0), onward.collect::<String>())
}

fn element(mark: &Mark) -> Result<String> {
    let fill = paint("fill", mark.colour);
    let circle =
        |centre: DVec2, radius: f64| format!("circle cx=\"{:.3}\" cy=\"{:.3}\" r=\"{radius:.3}\"", centre.x, centre.y);
    Ok(match &mark.drawn {
        Drawn::Stroke { runs, arc, width, dash, is_capped } => {
            let shape = match arc {
                Some(arc) if arc.sweep.abs() >= std::f64::consts::TAU => circle(arc.centre, arc.radius),
                Some(arc) => format!("path d=\"{}\"", arc_path(arc)),
                None => format!("path d=\"{}\"", runs.iter().map(|run| polyline(run)).collect::<String>()),
            };
            let dashes = dash.map_or_else(String::new, |dash| {
                format!(" stroke-dasharray=\"{}\"", dash.map(|length| format!("{length:.2}")).join(" "))
            });
            let cap = if *is_capped { " stroke-linecap=\"round\"" } else { "" };
            format!(
                "<{shape} fill=\"none\" {} stroke-width=\"{width:.2}\"{dashes}{cap}/>",
                paint("stroke", mark.colour)
            )
        }
        Drawn::Fill(corners) if corners.is_empty() => String::new(),
        Drawn::Fill(corners) => format!("<path d=\"{}Z\" {fill}/>", polyline(corners)),
        Drawn::Disc { centre, radius } => format!("<{} {fill}/>", circle(*centre, *radius)),
        Drawn::Text { top_left, size, text } => typeset(&font::set(text, *size), *top_left, *size, mark.colour, None),
        Drawn::Image { corners: [low, high], raster } => {
            let png = png_file::encode(raster.size.map(|side| side as u32), raster.pixels.as_flattened(), None)?;
            let ([x, y], [width, height]) = (low.to_array(), (*high - *low).to_array());
            format!(
                "<image x=\"{x:.2}\" y=\"{y:.2}\" width=\"{width:.2}\" height=\"{height:.2}\" xlink:href=\"data:image/png;base64,{}\"/>",
                base64::engine::general_purpose::STANDARD.encode(png)
            )
        }
    })
}

/// Text and its rules. Given a theme, each symbol has its object's colour in it.
fn typeset(set: &Typeset, origin: DVec2, size: f64, colour: Rgba, theme: Option<Theme>) -> String {
    let span = |run: &Run| {
        let [x, y] = (origin + run.origin).to_array();
        let mut style = if run.size == size { String::new() } else { format!(" font-size=\"{:.2}\"", run.size) };
        if run.span.is_italic {
            style += &format!(" font-family=\"'{}', Georgia, serif\" font-style=\"italic\"", font::MATHS_FAMILY);
        }
        if let Some((object, theme)) = run.span.object.zip(theme) {
            style += &format!(" {}", paint("fill", object.ink().colour(theme)));
        }
        format!("<tspan x=\"{x:.2}\" y=\"{y:.2}\"{style}>{}</tspan>", escape(&run.span.text))
    };
    let rule = |rule: &Vec<DVec2>| {
        let (path, stroke) = (polyline(&Vec::from_iter(rule.iter().map(|&at| origin + at))), paint("stroke", colour));
        format!("<path d=\"{path}\" fill=\"none\" {stroke} stroke-width=\"{:.2}\"/>", RULE_WIDTH * size)
    };
    format!(
        "<text font-size=\"{size:.2}\" xml:space=\"preserve\" {}>{}</text>{}",
        paint("fill", colour),
        String::from_iter(set.runs.iter().map(span)),
        String::from_iter(set.rules.iter().map(rule))
    )
}

/// A formula as an element that stands in a line of a web page, and takes the size of its type.
pub(super) fn formula(spans: &[Span], theme: Theme) -> String {
    const SIZE: f64 = 16.0;
    let set = font::set_line(spans, SIZE);
    let (width, height, words) = (set.width, set.bottom - set.top, escape(&Rich(spans.into()).to_string()));
    format!(
        "<svg role=\"img\" aria-label=\"{words}\" viewBox=\"0 0 {width:.2} {height:.2}\" overflow=\"visible\" \
         style=\"width:{:.3}em;height:{:.3}em;vertical-align:{:.3}em\">{}</svg>",
        width / SIZE,
        height / SIZE,
        -set.bottom / SIZE,
        typeset(&set, DVec2::Y * -set.top, SIZE, Ink::Plain.colour(theme), Some(theme))
    )
}

/// The scene's JSON, found without parsing the rest, so that no nesting or entity in the file can cost anything.
pub(super) fn scene_in(text: &str) -> Result<String> {
    let element = ['"', '\''].iter().find_map(|quote| text.split_once(&format!("id={quote}{SCENE_ID}{quote}")));
    match element.and_then(|(_, rest)| rest.split_once('>')?.1.split_once('<')).filter(|(json, _)| !json.is_empty()) {
        Some((json, _)) => Ok(json.replace("&quot;", "\"").replace("&#34;", "\"").replace("&apos;", "'")),
        None => refuse(
            "there is no scene in it; of pictures and pages, only dubnet's own SVG and PNG exports and live pages open",
        ),
    }
}
