//! Prints a map of where the third terminal may stand for a full network, on one choice of sides.

use dubnet::Side::{Left, Right};
use dubnet::{DVec2, Error, Scene, Terminal, melzak};

fn main() -> Result<(), Error> {
    let terminals =
        vec![Terminal::new(-125.0, -25.0, 105.0), Terminal::new(95.0, -30.0, 265.0), Terminal::new(30.0, 170.0, 170.0)];
    let regions = melzak::regions(&Scene::new(25.0, terminals), [Right, Right, Left])?;
    for row in (-12..=12).rev() {
        let letter = |column: i32| {
            let place = DVec2::new(10.0 * f64::from(column), 20.0 * f64::from(row));
            if regions.iter().any(|region| region.contains(place)) { '#' } else { '.' }
        };
        println!("{}", String::from_iter((-36..=36).map(letter)));
    }
    Ok(())
}
