//! The readable summary that `dubnet solve` prints.

use crate::figure::Study;
use crate::figure::text::{
    CHECK_COLUMNS, ITERATION_COLUMNS, angles, check_row, coordinate, edge_words, iteration_rows, level_rows, number,
    one_line, sentences, shown_checks, space_angles,
};
use crate::model::Node;

pub(super) fn report(study: &Study) -> String {
    let network = &study.network;
    let mut parts = vec![format!("Length {}, cost {}", number(network.length), number(network.cost))];
    parts.extend(sentences(study).iter().map(|sentence| one_line(sentence)));
    parts.extend(study.is_mine_like().then(|| "For one, add --topology decline.".into()));
    parts.extend(table(CHECK_COLUMNS, shown_checks(study).map(|check| check_row(study, check)).collect()));
    parts.extend(aligned(&level_rows(study)));
    let edges = network.edges.iter().map(|edge| {
        [
            format!("{} – {}", study.node_code(edge.from), study.node_code(edge.to)),
            coordinate(edge.length, network.length),
            edge_words(study, edge),
        ]
    });
    parts.extend(table(["edge", "length", "pieces"], edges.collect()));
    let junctions = network.junctions.iter().enumerate().map(|(index, at)| {
        let [x, y, z] = at.to_array().map(|value| coordinate(value, network.length));
        [study.node_code(Node::Junction(index)), x, y, z, angles(study, index).unwrap_or_default()]
    });
    parts.extend(table(["junction", "x", "y", "z", "angles in plan"], junctions.collect()));
    let in_space = (0..network.junctions.len())
        .filter(|_| !study.scene.is_decline())
        .filter_map(|index| Some([study.node_code(Node::Junction(index)), space_angles(study, index)?]));
    parts.extend(table(["junction", "angles in space"], in_space.collect()));
    parts.extend(study.iteration().and_then(|run| table(ITERATION_COLUMNS, iteration_rows(run))));
    parts.join("\n") + "\n"
}

fn table<const N: usize>(header: [&str; N], rows: Vec<[String; N]>) -> Option<String> {
    rows.first()?;
    aligned(&Vec::from_iter([header.map(String::from)].into_iter().chain(rows).map(Vec::from)))
}

fn aligned(rows: &[Vec<String>]) -> Option<String> {
    let width = |column: usize| rows.iter().map(|row| row[column].chars().count().min(60)).max().unwrap_or(0);
    let widths = Vec::from_iter((0..rows.first()?.len()).map(width));
    let line = |row: &[String]| {
        row.iter().zip(&widths).map(|(cell, width)| format!("{:width$}  ", one_line(cell))).collect::<String>()
    };
    Some(rows.iter().map(|row| format!("\n{}", line(row).trim_end())).collect())
}
