//! What goes on paper, and films.

use super::views::FORMAT_2;
use crate::figure::{Drawn, Layer, Layers, Picture, Stage, Step, Theme, View};
use crate::io::{Film, Finish, Format, Snapshot, Subject, read};
use crate::testing::{example, scene_in, snapshot, study};
use glam::DVec2;

fn text(snapshot: &Snapshot, format: Format) -> String {
    String::from_utf8_lossy(&snapshot.bytes(format).unwrap().0).into()
}

#[test]
fn tikz_has_true_arcs_named_colours_and_names_that_cannot_act() {
    let mut scene = example("even");
    scene.terminals[0].name = r"50% \input{x} & _$#~^".into();
    scene.terminals[1].name = "Entrée 井".into();
    let study = study(&scene);
    let snapshot = snapshot(&study, View::Plan);
    let (source, warning) = (text(&snapshot, Format::Tex), snapshot.bytes(Format::Tex).unwrap().1);
    assert!(source.is_ascii() && !source.contains(r"\input") && warning.unwrap().contains('井'));
    assert!(source.contains(
        r"{50\%\ {\ttfamily\char92}input\{x\}\ \&\ {\ttfamily\char95}\$\#{\ttfamily\char126}{\ttfamily\char94}}"
    ));
    assert!(
        source.contains(r"Entr\'{e}e")
            && source.contains("{$c_{1}$}")
            && source.contains(r"\providecolor{dubnet-melzak}{RGB}{0,128,93}")
    );
    let radius = format!("radius={:.2}]", 0.75 * 25.0 * snapshot.framed().0.camera.scale);
    for edge in &study.network.edges {
        assert!(source.contains(&format!("delta angle={:.3}, {radius}", edge.segments[0].sweep().to_degrees())));
    }
}

#[test]
fn the_pdf_has_the_version_and_the_plain_page_that_pdflatex_wants() {
    let study = study(&example("odd"));
    let pdf = text(&snapshot(&study, View::Plan), Format::Pdf);
    let page = pdf.split("endobj").find(|object| object.contains("/Type /Page\n")).unwrap();
    assert!(pdf.starts_with("%PDF-1.5") && !page.contains("/Group"));
}

#[test]
fn in_print_nothing_has_colour_and_each_circle_or_line_has_a_look_of_its_own() {
    let study = study(&example("even"));
    let mut snapshot = snapshot(&study, View::Plan);
    (snapshot.finish.look.theme, snapshot.display.layers) = (Theme::Print, Layers::all());
    let marks = snapshot.picture().unwrap().marks;
    assert!(marks.iter().all(|mark| mark.colour[0] == mark.colour[1] && mark.colour[1] == mark.colour[2]));
    let look = |layer: Layer| {
        let mut strokes = marks.iter().filter(|mark| mark.layer == layer);
        strokes.rfind(|mark| matches!(mark.drawn, Drawn::Stroke { .. })).map(|mark| match mark.drawn {
            Drawn::Stroke { width, dash, .. } => format!("{width} {dash:?}"),
            _ => unreachable!(),
        })
    };
    let looks = [
        Layer::Auxiliary,
        Layer::Melzak,
        Layer::Simpson,
        Layer::Offset,
        Layer::Limacon,
        Layer::Triangle,
        Layer::Network,
    ]
    .map(look);
    assert_eq!(std::collections::HashSet::from(looks).len(), 7);
}

#[test]
fn a_crop_leaves_no_margin_loses_no_label_and_keeps_the_label_size() {
    let study = study(&example("odd"));
    let mut snapshot = snapshot(&study, View::Plan);
    snapshot.display.layers.0.remove(&Layer::Grid);
    snapshot.finish = Finish { label_size: Some(9.0), is_cropped: true, ..Finish::of_size([900, 400]) };
    snapshot.finish.look.is_transparent = true;
    let picture = snapshot.picture().unwrap();
    let ([width, height], rgba) = crate::io::raster::pixels(&picture).unwrap();
    let inked = (0..width * height)
        .filter(|at| rgba[4 * *at as usize + 3] > 0)
        .map(|at| DVec2::new((at % width).into(), (at / width).into()));
    let (low, high) = inked.fold((DVec2::MAX, DVec2::MIN), |(low, high), at| (low.min(at), high.max(at)));
    assert!(
        width < 500 && low.max_element() < 8.0 && (picture.size - high).max_element() < 8.0 && low.min_element() > 0.0,
        "{low} {high}"
    );
    assert!(picture.marks.iter().any(|mark| matches!(&mark.drawn, Drawn::Text { size, text, .. } if text.to_string() == "A" && (size - 12.0).abs() < 1e-9)));
    snapshot.finish.is_cropped = false;
    let keys =
        |picture: &Picture| std::collections::BTreeSet::from_iter(picture.labels.iter().map(|label| label.key.clone()));
    assert_eq!(keys(&picture), keys(&snapshot.picture().unwrap()));
}

#[test]
fn the_handout_has_the_slides_then_their_answers_then_the_lesson_and_later_iterations_as_a_table() {
    let study = study(&scene_in(FORMAT_2.as_bytes()));
    let mut both = Snapshot { extras: read(FORMAT_2.as_bytes()).unwrap().extras, ..snapshot(&study, View::Plan) };
    both.finish.handout.parts = Some(crate::io::HandoutParts::Both);
    let page = text(&both, Format::Html);
    assert!(page.contains("Two lines,\nwith $dollars$ &amp; &lt;tags&gt;"));
    assert!(page.find("Slide 1, an exercise").unwrap() < page.find("It turns.").unwrap());
    assert!(page.find("It turns.").unwrap() < page.find("The limaçon").unwrap());

    let study = crate::testing::study(&example("steep"));
    let page = text(&snapshot(&study, View::Space), Format::Html);
    assert!(page.matches("<section").count() <= 9 && page.contains("<tr><td>24</td>"));
}

/// Each frame as it is seen, with its delay.
fn frames_of(bytes: &[u8]) -> Vec<(Vec<u8>, u16)> {
    let mut options = gif::DecodeOptions::new();
    options.set_color_output(gif::ColorOutput::RGBA);
    let mut decoder = options.read_info(bytes).unwrap();
    assert_eq!(decoder.repeat(), gif::Repeat::Infinite);
    let width = usize::from(decoder.width());
    let (mut screen, mut frames) = (vec![0; 4 * width * usize::from(decoder.height())], Vec::new());
    while let Some(frame) = decoder.read_next_frame().unwrap() {
        for (under, over) in screen[4 * width * usize::from(frame.top)..]
            .chunks_mut(4)
            .zip(frame.buffer.chunks(4))
            .filter(|(_, over)| over[3] > 0)
        {
            under.copy_from_slice(over);
        }
        frames.push((screen.clone(), frame.delay));
    }
    frames
}

#[test]
fn each_film_loops_and_moves_and_a_lesson_s_frames_are_its_steps() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("film.gif");
    for (name, subject, count) in [
        ("odd", Subject::Trace, 6),
        ("mine", Subject::Orbit, 6),
        ("gentle", Subject::Iteration, 11),
        ("odd", Subject::Lesson, 32),
    ] {
        let study = study(&example(name));
        let mut seen = Snapshot { finish: Finish::of_size([200, 150]), ..snapshot(&study, View::Plan) };
        Film::new(&seen, subject, Some(count)).unwrap().export(&path, &|_| true).unwrap();
        let frames = frames_of(&std::fs::read(&path).unwrap());
        assert!(
            frames.len() == count && frames.windows(2).all(|pair| pair[0].0 != pair[1].0),
            "{subject:?}: {}",
            frames.len()
        );
        if subject == Subject::Lesson {
            (seen.display.stage, seen.display.title) =
                (Some(Stage::of(Step::Fermat)), Some("The problem: An older problem, with no turning limit".into()));
            let (_, exact) = crate::io::raster::pixels(&seen.picture().unwrap()).unwrap();
            assert!(exact.iter().zip(&frames[4].0).all(|(a, b)| a.abs_diff(*b) < 48));
        }
    }
}

#[test]
fn a_cancelled_film_leaves_no_file_and_one_beyond_the_limits_is_refused_at_once() {
    let (folder, study) = (tempfile::tempdir().unwrap(), study(&example("odd")));
    let seen = Snapshot { finish: Finish::of_size([64, 48]), ..snapshot(&study, View::Plan) };
    let film = Film::new(&seen, Subject::Trace, None).unwrap();
    assert!(film.export(&folder.path().join("film.gif"), &|done| done < 0.05).is_err());
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 0);
    let refusal = |seen: &Snapshot, subject, frames| Film::new(seen, subject, frames).err().unwrap().0;
    assert!(
        refusal(&seen, Subject::Orbit, Some(2001)).contains("2000")
            && refusal(&seen, Subject::Iteration, None).contains("heights")
    );
    assert!(
        refusal(&Snapshot { finish: Finish::of_size([4000, 3000]), ..seen }, Subject::Trace, None)
            .contains("4 million")
    );
}

#[test]
fn tikz_refuses_as_many_triangles_as_pdflatex_cannot_hold() {
    let mut scene = example("gentle");
    let sheet = |z: f64| {
        let corners =
            (0..75 * 75).map(|index| glam::DVec3::new(f64::from(index % 75) * 3.0, f64::from(index / 75) * 3.0, z));
        let cells = (0..74 * 75).filter(|index| index % 75 < 74);
        let triangles = cells.flat_map(|at| [[at, at + 1, at + 75], [at + 1, at + 76, at + 75]]);
        crate::Obstacle::new("", 0.0, corners.collect(), triangles.collect()).unwrap()
    };
    // About 11,000 triangles compile, and 22,000 come close to all of TeX's memory.
    for (z, is_refused) in [(0.0, false), (-40.0, true)] {
        scene.obstacles.push(sheet(z));
        let written = crate::testing::snapshot(&study(&scene), View::Space).bytes(Format::Tex);
        assert_eq!(written.is_err_and(|problem| problem.0.contains("TeX's memory")), is_refused);
    }
}
