//! The connected regions of a grid of values.

/// The cell deepest inside each connected region, if that is at least `least` cells from any other region.
pub(in crate::figure) fn region_middles<T: PartialEq>(winners: &[T], width: usize, least: usize) -> Vec<usize> {
    let alike = |cell: usize| {
        let beside = [(!cell.is_multiple_of(width)).then(|| cell - 1), (cell % width + 1 < width).then_some(cell + 1)];
        let around = beside.into_iter().chain([cell.checked_sub(width), Some(cell + width)]).flatten();
        around.filter(move |&other| winners.get(other) == Some(&winners[cell]))
    };
    // Depths spread inward from every border.
    let mut depths: Vec<Option<usize>> =
        (0..winners.len()).map(|cell| (alike(cell).count() < 4).then_some(0)).collect();
    let mut inward: Vec<usize> = (0..winners.len()).filter(|&cell| depths[cell].is_some()).collect();
    let mut next = 0;
    while let Some(&cell) = inward.get(next) {
        for other in alike(cell) {
            if depths[other].is_none() {
                depths[other] = depths[cell].map(|depth| depth + 1);
                inward.push(other);
            }
        }
        next += 1;
    }
    // From the deepest outward, the first cell met of each region is its middle.
    let (mut is_named, mut middles) = (vec![false; winners.len()], Vec::new());
    for middle in inward.into_iter().rev().take_while(|&cell| depths[cell] >= Some(least)) {
        middles.extend((!is_named[middle]).then_some(middle));
        let mut waiting = vec![middle];
        while let Some(cell) = waiting.pop() {
            if !std::mem::replace(&mut is_named[cell], true) {
                waiting.extend(alike(cell));
            }
        }
    }
    middles
}
