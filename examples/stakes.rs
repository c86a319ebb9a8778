//! Prints a surveyor's stakes, every 50 m along the way from a portal down to one of two levels.

use dubnet::{Error, Node, Scene, Terminal, solve};

fn main() -> Result<(), Error> {
    let mut terminals = vec![
        Terminal::new(-300.0, 200.0, 20.0),
        Terminal::new(300.0, 200.0, 100.0),
        Terminal::new(100.0, -250.0, 200.0),
    ];
    terminals[1].position.z = -60.0;
    terminals[2].position.z = -90.0;
    let mut scene = Scene::new(30.0, terminals);
    scene.max_gradient = Some(1.0 / 7.0);
    let network = solve(&scene)?;

    for distance in (0..).map(|stake| 50.0 * f64::from(stake)) {
        let Some(stake) = network.at_distance(Node::Terminal(0), Node::Terminal(2), distance) else { break };
        println!("{distance:4} m: {:.1}, heading {:.0}°", stake.position, stake.heading_deg);
    }
    Ok(())
}
