//! SVG with true arcs, a group for each layer, and real text.

use super::{Result, png_file, refuse};
use crate::figure::{Drawn, Mark, Picture, Rgba, ScreenArc, font};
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
        Drawn::Text { top_left, size, text } => {
            let span = |run: font::Run| {
                let [x, y] = (*top_left + run.origin).to_array();
                let lowered =
                    if run.span.is_subscript { format!(" font-size=\"{:.2}\"", run.size) } else { String::new() };
                let slanted = match run.span.is_italic {
                    true => format!(" font-family=\"'{}', Georgia, serif\" font-style=\"italic\"", font::MATHS_FAMILY),
                    false => String::new(),
                };
                format!("<tspan x=\"{x:.2}\" y=\"{y:.2}\"{lowered}{slanted}>{}</tspan>", escape(run.text))
            };
            format!(
                "<text font-size=\"{size:.2}\" xml:space=\"preserve\" {fill}>{}</text>",
                String::from_iter(font::runs(text, *size).map(span))
            )
        }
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
