//! Finding a cheap shape for every link.

use super::board::{Board, Detail};
use super::clash::FLAW;
use super::link::Kind;
use crate::Point;

/// The work after which a routing without flaws is no longer improved; about a millisecond.
const POLISH: usize = 700_000;
/// The same for a routing that still has a flaw.
const RESCUE: usize = 2_500_000;
/// The comparisons allowed for laying every link once. Large figures try fewer shapes to keep to it.
const FIRST_PASS: usize = 20_000_000;
/// A link that costs less than this is not worth moving others for.
const TROUBLE: f64 = 3.0;

/// How good a routing is.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Outcome {
    /// The cost, leaving out flaws.
    pub cost: f64,
    pub flaws: usize,
}

/// Lays every link, with its labels, among states at `centers`.
pub(crate) fn solve(board: &mut Board, centers: &[Point]) {
    board.reset(centers);
    board.middle = Some(board.state_bounds().center());
    board.tries = FIRST_PASS / board.size().max(1) / board.size().max(1);
    board.work.set(0);

    // Short arrows have the best claim to be straight, and loops take what room is left.
    let length = |link: usize| match &board.links[link] {
        link if link.kind == Kind::Loop => u32::MAX,
        link => board.states[link.from].center.distance(board.states[link.to].center) as u32,
    };
    let order = crate::order_by(board.links.len(), length);

    board.detail = Detail::Lines;
    for &link in &order {
        board.settle(link, f64::INFINITY);
    }
    improve(board, &order, POLISH / 2, POLISH / 2);

    board.detail = Detail::Labels;
    for &link in &order {
        board.remove(link);
        board.lay(link, board.laid(link).shape, f64::INFINITY);
    }
    let spent = board.work.get().min(POLISH);
    improve(board, &order, spent + POLISH / 2, RESCUE);
}

/// What the routing on the board costs.
pub(crate) fn judge(board: &mut Board) -> Outcome {
    let laid: Vec<_> = (0..board.links.len()).map(|link| board.laid(link)).collect();
    let costs = (0..laid.len()).map(|link| board.lift(link));
    let (cost, flaws) =
        costs.fold((0.0, 0.0), |(sum, flaws), cost| (sum + cost, flaws + (cost / FLAW).floor()));
    laid.iter().for_each(|laid| board.put_back(laid));
    Outcome { cost: cost - flaws * FLAW, flaws: flaws as usize }
}

/// Reshapes links until none gains by it or the work reaches `polish`; `rescue` for flawed links.
fn improve(board: &mut Board, order: &[usize], polish: usize, rescue: usize) {
    let mut pushing = false;
    loop {
        let mut gained = false;
        for &link in order {
            if board.work.get() > rescue {
                return;
            }
            let before = board.laid(link);
            let cost = board.lift(link);
            let worth_it = cost >= FLAW || board.work.get() < polish;
            if worth_it
                && (board.settle(link, cost - 0.01).is_some()
                    || pushing && cost > TROUBLE && push_through(board, link, cost))
            {
                gained = true;
            } else {
                board.put_back(&before);
            }
        }
        if pushing && !gained {
            return;
        }
        pushing = true;
    }
}

/// Looks for a shape for a lifted link that beats `cost` once the links in its way have found
/// other shapes, and lays them all if there is one.
fn push_through(board: &mut Board, link: usize, cost: f64) -> bool {
    let all_shapes = cost >= FLAW;
    for i in 0.. {
        let Some(shape) = board.links[link].shape(i, all_shapes) else { break };
        let Some(others) = board.in_the_way(link, shape).filter(|others| (1..=3).contains(&others.len()))
        else {
            continue;
        };
        let before: Vec<_> = others.iter().map(|&other| board.laid(other)).collect();
        let allowed = cost - 0.01 + others.iter().map(|&other| board.lift(other)).sum::<f64>();
        let left = board.lay(link, shape, allowed).map(|cost| allowed - cost);
        let resettle = |left: f64, &other: &usize| Some(left - board.settle(other, left)?);
        if left.and_then(|left| others.iter().try_fold(left, resettle)).is_some() {
            return true;
        }
        board.remove(link);
        before.iter().for_each(|laid| board.put_back(laid));
    }
    false
}
