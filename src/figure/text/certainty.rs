//! What is known of how good a network is. Every figure is rounded so as to claim less.

use super::number;
use super::numbers::number_at_most;
use crate::figure::Study;
use crate::model::Topology;

/// In percent. A tree that could be so far above the best needs a word of explanation.
const WIDE: f64 = 10.0;

pub(crate) fn certainty(study: &Study) -> Option<String> {
    let (scene, network) = (&study.scene, &study.network);
    let (among, of_shape) = match (scene.topology, &scene.tree) {
        (Topology::Shortest, None) => ("network", ""),
        (Topology::Shortest, Some(_)) => ("tree of this shape", " of its shape"),
        _ => ("network of this topology", ""),
    };
    let (bound, best) =
        (number_at_most(network.lower_bound), if study.is_weighted() { "cheapest" } else { "shortest" });
    if study.is_provisional {
        Some("This adapts the last tree; the search for a better one has not finished.".into())
    } else if !network.is_optimal() {
        let at_most = match excess(study) {
            excess if excess.is_finite() => format!(", and at most {}% above the {best}{of_shape}", number(excess)),
            _ => String::new(),
        };
        Some(format!("Best found{at_most}: no {among} costs less than {bound}."))
    } else if scene.max_gradient.is_some() && scene.topology == Topology::BestFull {
        // With heights, the full networks themselves are found from a fixed set of starts.
        Some(format!(
            "It meets the lower bound of {bound}: no {among} costs less, as far as a numerical search can tell."
        ))
    } else if scene.max_gradient.is_some() || scene.terminals.len() > 3 {
        Some(format!("Proved {best}{of_shape}: no {among} costs less."))
    } else {
        None
    }
}

/// A wide margin is easily taken for a poor tree, when it mostly shows how little can be proved.
pub(super) fn why_so_wide(study: &Study) -> Option<String> {
    if !study.is_tree() || study.is_provisional || study.network.is_optimal() || excess(study) < WIDE {
        return None;
    }
    let cause = match () {
        _ if !study.scene.is_level() => "with the terminals at different heights",
        _ if study.is_weighted() => "with these weights",
        _ => "for these terminals",
    };
    Some(format!("Little could be proved {cause}, so the tree may be far better than the percentage suggests."))
}

/// How far the cost is above the bound, in percent. It has two figures, and is never rounded down.
fn excess(study: &Study) -> f64 {
    let excess = 100.0 * (study.network.cost / study.network.lower_bound - 1.0);
    let step = 10f64.powf(excess.log10().floor() - 1.0).max(1e-3);
    (excess / step).ceil() * step
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Scene, Terminal};
    use crate::testing::{example, study};

    #[test]
    fn a_proof_for_a_kept_shape_says_so_before_all_else() {
        let mut scene = example("square");
        scene.terminals.iter_mut().for_each(|terminal| terminal.is_directed = false);
        assert_eq!(certainty(&study(&scene)).unwrap(), "Proved shortest: no network costs less.");
        scene.tree = Some(study(&scene).network.edges.iter().map(|edge| [edge.from, edge.to]).collect());
        assert!(certainty(&study(&scene)).unwrap().starts_with("Proved shortest of its shape:"));
    }

    #[test]
    fn only_a_wide_margin_is_explained() {
        let with_heights = |step: f64| {
            let terminal = |index: u32| {
                let mut terminal = Terminal::new(f64::from(index) * 20.0, f64::from(index * index % 7) * 9.0, 0.0);
                terminal.position.z = f64::from(index % 2) * step;
                terminal
            };
            study(&Scene::new(1.0, (0..12).map(terminal).collect()))
        };
        assert_eq!(why_so_wide(&with_heights(0.1)), None);
        assert!(why_so_wide(&with_heights(30.0)).unwrap().contains("different heights"));
    }
}
