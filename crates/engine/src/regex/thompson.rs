//! Thompson's construction: an ε-NFA with a piece for each part of an expression.

use super::{Regex, RegexId, Regexes};
use crate::{Limit, Move, Nfa, Observer, OverLimit, StateId};

/// A finished piece. Its states are those from `start` to `end`, and its parts were reported before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Piece {
    /// The expression that it accepts.
    pub regex: RegexId,
    /// The only way in.
    pub start: StateId,
    /// The only way out.
    pub end: StateId,
}

struct Builder<'a, O> {
    regexes: &'a Regexes,
    state_count: usize,
    moves: Vec<Move>,
    limit: Limit,
    observer: &'a mut O,
}

/// The ε-NFA for `root`. States are numbered from left to right: the first is the start, and the
/// last is the only final state.
pub fn thompson(
    regexes: &Regexes,
    root: RegexId,
    symbol_count: usize,
    limit: Limit,
    observer: &mut impl Observer<Piece>,
) -> Result<Nfa, OverLimit> {
    let mut builder = Builder { regexes, state_count: 0, moves: Vec::new(), limit, observer };
    let Piece { start, end, .. } = builder.piece(root)?;
    let finals = StateId::all(builder.state_count).map(|q| q == end).collect();
    Ok(Nfa::new(symbol_count, vec![start], finals, builder.moves))
}

impl<O: Observer<Piece>> Builder<'_, O> {
    fn piece(&mut self, regex: RegexId) -> Result<Piece, OverLimit> {
        let (start, operator) = (StateId::new(self.state_count), &self.regexes[regex]);
        let has_own_ends = !matches!(operator, Regex::Concat(_));
        self.state_count += usize::from(has_own_ends);
        let mut parts = Vec::with_capacity(operator.parts().len());
        for &part in operator.parts() {
            parts.push(self.piece(part)?);
        }
        self.state_count += usize::from(has_own_ends);
        self.limit.check(self.state_count, 0)?;
        let piece = Piece { regex, start, end: StateId::new(self.state_count - 1) };
        piece.add_moves(operator, &parts, &mut self.moves);
        self.observer.observe(piece);
        Ok(piece)
    }
}

impl Piece {
    /// Appends the moves that join `parts` into this piece. A star's back arrow and bypass come last.
    pub fn add_moves(self, operator: &Regex, parts: &[Self], moves: &mut Vec<Move>) {
        let Self { start, end, .. } = self;
        let free = |from, to| Move { from, read: None, to };
        let through = parts.iter().flat_map(|part| [free(start, part.start), free(part.end, end)]);
        let back = parts.iter().map(|part| free(part.end, part.start));
        match *operator {
            Regex::Empty => {}
            Regex::Epsilon => moves.push(free(start, end)),
            Regex::Symbol(symbol) => moves.push(Move { from: start, read: Some(symbol), to: end }),
            Regex::Concat(_) => moves.extend(parts.windows(2).map(|pair| free(pair[0].end, pair[1].start))),
            Regex::Union(_) => moves.extend(through),
            Regex::Plus(_) => moves.extend(through.chain(back)),
            Regex::Star(_) => moves.extend(through.chain(back).chain([free(start, end)])),
        }
    }
}
