//! Redraws Figure 9 of the paper, the limaçons of an odd pair and an even one, and prints it as SVG:
//!
//!     cargo run --example limacons > limacons.svg
//!
//! The curves are the paper's two equations, with its radius of 1. It gives no coordinates, so d and α are ours. The dots are
//! junctions that the library constructs, and the program fails if one is off its curve.

use dubnet::Side::{self, Left, Right};
use dubnet::{DVec2, Error, Scene, Terminal, melzak};
use std::f64::consts::TAU;

/// The distance between the pair's centres, and the angle between its straights.
const D: f64 = 6.0;
const ALPHA: f64 = TAU / 3.0;

/// The paper's r at θ. For an even pair, its polar axis points away from q.
fn radius_at(theta: f64, is_even: bool) -> f64 {
    let chord = D / ALPHA.sin() * theta.cos();
    if is_even { 1.0 / (ALPHA / 2.0).cos() - chord } else { 1.0 / (ALPHA / 2.0).sin() + chord }
}

/// With the pair's centres at ±d/2 on the x axis, and the third terminal at `x`, far above them.
fn construction(second: Side, x: f64) -> Result<melzak::Construction, Error> {
    let heading = if second == Right { 270.0 } else { 90.0 };
    let terminals = vec![
        Terminal::new(-D / 2.0 - 1.0, 0.0, 90.0),
        Terminal::new(D / 2.0 + 1.0, 0.0, heading),
        Terminal::new(x, 12.0, 180.0),
    ];
    melzak::construct(&Scene::new(1.0, terminals), [Right, second, Left])
}

fn circle(centre: DVec2, radius: f64, style: &str) {
    println!(r#"<circle cx="{:.4}" cy="{:.4}" r="{radius:.4}" {style}/>"#, centre.x, centre.y);
}

fn panel(second: Side) -> Result<(), Box<dyn std::error::Error>> {
    let built = construction(second, 0.0)?;
    let (pair, is_even) = (built.pair().ok_or("the weights form no triangle")?, built.is_even());
    let curve = pair.limacon();
    let axis = if is_even { -curve.axis } else { curve.axis };
    let point_at = |theta: f64| curve.pole + axis.rotate(DVec2::from_angle(theta)) * radius_at(theta, is_even);

    for turning in &built.circles()[..2] {
        circle(turning.centre, 1.0, r#"stroke="grey""#);
    }
    circle(pair.auxiliary.centre, pair.auxiliary.radius, r#"stroke="steelblue""#);
    let points = (0..=360)
        .map(|degrees| point_at(f64::from(degrees).to_radians()))
        .map(|at| format!("{:.4},{:.4} ", at.x, at.y));
    println!(r#"<polyline points="{}" stroke="crimson"/>"#, String::from_iter(points));
    for x in -5..=5 {
        let Some(junction) = construction(second, x.into())?.junction() else { continue };
        // Where r is negative, the point lies opposite to its θ.
        let theta = axis.angle_to(junction - curve.pole);
        if [theta, theta + TAU / 2.0].iter().all(|&theta| point_at(theta).distance(junction) > 1e-9) {
            return Err(format!("the junction {junction} is off the paper's curve").into());
        }
        circle(junction, 0.08, r#"fill="black""#);
    }
    Ok(())
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="-6 -4 25 12" width="1000" height="480" fill="none" stroke-width="0.04">"#
    );
    for (second, left) in [(Left, 0), (Right, 12)] {
        println!(r#"<g transform="translate({left}) scale(1,-1)">"#);
        panel(second)?;
        println!("</g>");
    }
    println!("</svg>");
    Ok(())
}
