//! Where the states go.
//!
//! Candidates come from [patterns], from [layers], from the [flow] and from [annealing](anneal). A [contest] routes
//! each for real and keeps the one that costs least by the router and by [taste].

mod anneal;
mod contest;
mod flow;
mod graph;
mod layers;
mod patterns;
mod pins;
mod taste;

use anneal::{Annealer, Round};
use contest::Contest;

use crate::{Figure, Point};

/// Past this many states and arrows together, candidates are not routed and compared.
const MOST_TO_COMPARE: usize = 420;
/// The longest row that is offered as a line.
const LONGEST_LINE: usize = 12;
/// What the costs of candidates are multiplied by: a build that readers know is worth longer arrows.
const PATTERN: f64 = 0.5;
const LAYERED: f64 = 0.8;
/// The work in a round of annealing: about 4 ms with few states, and 25 ms with many.
const SHORT_ROUND: usize = 1_500_000;
const LONG_ROUND: usize = 20_000_000;
/// Past this many states and arrows, laying arrows would leave annealing too few steps.
const MOST_TO_REFINE: usize = 150;

/// The centre of each state, in whole pixels. A pinned state stays where it is, and the others fit
/// among them. Bends, notes and which states are final make no difference, so editing them never
/// moves a state.
pub fn place(figure: &Figure) -> Vec<Point> {
    let pins: Vec<_> =
        figure.nodes.iter().map(|node| node.pinned.filter(|&pin| pin == pin.bounded())).collect();
    if pins.iter().all(Option::is_some) {
        return pins.into_iter().flatten().collect();
    }
    let mut contest = Contest::new(figure, pins);
    let (board, graph) = (&contest.board, &contest.graph);
    let joins = board.links.iter().filter(|link| link.joins()).count();

    let ring = patterns::ring(figure, board, graph);
    let is_plain = joins < graph.len() || ring.is_some() && joins == graph.len();
    let pattern =
        ring.or_else(|| (graph.len() <= LONGEST_LINE).then(|| patterns::line(board, graph)).flatten());
    let by_flow = (2 * joins <= 3 * graph.len()).then(|| flow::layers(graph)).flatten();
    let flows = by_flow.is_some() && patterns::flows(figure, graph);
    let layered = (!flows).then(|| layers::by_depth(graph)).into_iter().chain(by_flow);
    let mut layered: Vec<_> = layered.flat_map(|layers| layers::positions(&layers, board, graph)).collect();
    // Columns lose when there are many arrows, and are slow to route then.
    let is_dense = 4 * joins > 7 * graph.len();
    if board.size() > MOST_TO_COMPARE {
        return contest.finish(&pattern.or(layered.pop()).unwrap_or_default());
    }

    if let Some(centers) = pattern {
        contest.enter(&centers, PATTERN);
        // Nothing improves on a bare ring, or on a bare chain that can still be read.
        if is_plain && contest.is_clean(2.2) {
            return contest.winner();
        }
    }
    if !is_dense {
        layered.iter().for_each(|centers| contest.enter(centers, if flows { PATTERN } else { LAYERED }));
    }
    if !(flows && contest.is_clean(f64::INFINITY)) {
        anneal(&mut contest, &layered[0]);
    }
    contest.make_room();
    contest.winner()
}

/// Enters what annealing makes of `seed`. With few states, several short rounds and a last one on
/// the best of them find more than one long round does.
fn anneal(contest: &mut Contest, seed: &[Point]) {
    let (free, size) = (contest.free.len(), contest.board.size());
    let seed = contest.on_lattice(&contest.finish(seed));
    // States placed by lengths alone have left no room for the arrows between them.
    let rough = size > MOST_TO_REFINE;
    let spread =
        if rough { 0.65 * size as f64 / contest.graph.len() as f64 - 0.35 } else { 1.0 }.clamp(1.0, 2.0);
    let enter = |contest: &mut Contest, start: &[Point], rounds: &[Round]| {
        let stream = rounds[rounds.len() - 1].heat.to_bits();
        let mut annealer = Annealer::new(&mut contest.board, &contest.graph, &contest.free, stream);
        let centers = rounds.iter().fold(start.to_vec(), |centers, &round| annealer.run(&centers, round));
        let centers: Vec<_> = centers.into_iter().map(|center| center * spread).collect();
        contest.enter(&contest.upright(&centers), 1.0);
    };
    let untangle = |work| Round { heat: 2.0, work, arrows: false };
    let refine = |heat, work| Round { heat, work, arrows: true };
    if rough {
        enter(contest, &seed, &[untangle(LONG_ROUND)]);
    } else if free > 14 {
        enter(contest, &seed, &[untangle(LONG_ROUND / 3), refine(1.2, LONG_ROUND * 2 / 3)]);
    } else {
        let work = (2500 * free * free * free).min(SHORT_ROUND);
        for heat in [0.8, 1.5, 2.5] {
            enter(contest, &seed, &[untangle(work / 6), refine(heat, work)]);
        }
        let best = contest.on_lattice(contest.cheapest());
        enter(contest, &best, &[refine(0.7, work)]);
    }
}
