//! Prints how the shortest network of three terminals grows with the turning radius.

use dubnet::{Error, Scene, Terminal, solve};

fn main() -> Result<(), Error> {
    let terminals =
        vec![Terminal::new(-125.0, -25.0, 105.0), Terminal::new(95.0, -30.0, 265.0), Terminal::new(30.0, 170.0, 170.0)];
    for radius in [5.0, 10.0, 20.0, 40.0, 80.0] {
        let network = solve(&Scene::new(radius, terminals.clone()))?;
        println!(
            "At a radius of {radius}, the network is {:.1} long, and of the kind {:?}.",
            network.length, network.kind
        );
    }
    Ok(())
}
