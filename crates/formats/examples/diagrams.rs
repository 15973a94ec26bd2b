//! Lays out the test machines for the browser's audit and for the benchmark.
//!
//! `diagrams SEED COUNT [STATES...]` prints one JSON object a line: each diagram of the sets, with
//! COUNT in each random set, and then a random DFA for each number of STATES.

#[path = "../tests/layout/machines.rs"]
mod machines;

use std::error::Error;
use std::time::Instant;

use deltahat_diagram::{Figure, place, route};
use deltahat_formats::Notation;
use deltahat_formats::svg::Svg;
use serde_json::json;

fn main() -> Result<(), Box<dyn Error>> {
    let numbers: Vec<usize> = std::env::args().skip(1).map(|word| word.parse()).collect::<Result<_, _>>()?;
    let [seed, count, sizes @ ..] = &numbers[..] else {
        return Err("usage: diagrams SEED COUNT [STATES...]".into());
    };
    for (set, figures) in machines::sets(*seed as u64, *count) {
        figures.iter().for_each(|figure| report(set, figure));
    }
    for &states in sizes {
        let dfa = machines::random_dfa(&mut machines::Dice(*seed as u64), states, 2);
        report("large", &dfa.figure(Notation::default()));
    }
    Ok(())
}

fn report(set: &str, figure: &Figure) {
    let (centers, place_ms) = timed(|| place(figure));
    let (scene, route_ms) = timed(|| route(figure, &centers));
    let svg = Svg { title: set, figure, scene: &scene }.to_string();
    let (states, dot) = (figure.nodes.len(), dot(figure));
    println!(
        "{}",
        json!({ "set": set, "states": states, "svg": svg, "dot": dot, "placeMs": place_ms, "routeMs": route_ms })
    );
}

/// The result of `job`, and the milliseconds of the quickest of three runs.
fn timed<T>(job: impl Fn() -> T) -> (T, f64) {
    let run = || {
        let start = Instant::now();
        (job(), start.elapsed().as_secs_f64() * 1000.0)
    };
    let (result, first) = run();
    (result, first.min(run().1).min(run().1))
}

/// The figure for Graphviz, in the style that its gallery uses for automata.
fn dot(figure: &Figure) -> String {
    let mut dot = String::from("digraph {\nrankdir=LR\n");
    for (q, node) in figure.nodes.iter().enumerate() {
        let shape = if node.is_final { "doublecircle" } else { "circle" };
        dot += &format!("{q} [shape={shape} label={}]\n", json!(node.name.replace('&', "&amp;")));
        if node.start {
            dot += &format!("start{q} [shape=point]\nstart{q} -> {q}\n");
        }
    }
    for edge in &figure.edges {
        let label = edge.labels.join(if edge.stacked { "\n" } else { ", " });
        dot += &format!("{} -> {} [label={}]\n", edge.from, edge.to, json!(label));
    }
    dot + "}\n"
}
