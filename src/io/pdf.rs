//! PDF, made from the SVG, on a page that pdflatex includes without complaint.

use super::png_file::failed;
use super::raster::tree;
use super::{POINTS_PER_PIXEL, Result};
use crate::figure::Picture;
use pdf_writer::{Content, Name, Pdf, Rect, Ref};

/// svg2pdf's own page is of version 1.7 and has a transparency group, and pdflatex warns of each.
pub(super) fn pdf(picture: &Picture) -> Result<(Vec<u8>, Option<String>)> {
    const FIGURE: Name = Name(b"Figure");
    let (tree, warning) = tree(picture)?;
    let (drawing, figure) = svg2pdf::to_chunk(&tree, svg2pdf::ConversionOptions::default()).map_err(failed)?;
    let last = drawing.refs().map(Ref::get).max().unwrap_or(0);
    let [catalog, pages, page, content] = [1, 2, 3, 4].map(|after| Ref::new(last + after));
    let [width, height] = (picture.size * POINTS_PER_PIXEL).to_array().map(|side| side as f32);

    let mut file = Pdf::new();
    file.set_version(1, 5);
    file.catalog(catalog).pages(pages);
    file.pages(pages).kids([page]).count(1);
    file.page(page)
        .parent(pages)
        .media_box(Rect::new(0.0, 0.0, width, height))
        .contents(content)
        .resources()
        .x_objects()
        .pair(FIGURE, figure);
    // The figure is one unit square.
    let mut placing = Content::new();
    placing.transform([width, 0.0, 0.0, height, 0.0, 0.0]).x_object(FIGURE);
    file.stream(content, &placing.finish());
    file.extend(&drawing);
    Ok((file.finish(), warning))
}
