//! Glushkov's construction: an NFA without ε moves, with a state for each symbol written.

use super::{Regex, RegexId, Regexes};
use crate::{Limit, Move, Nfa, OverLimit, StateId, SymbolId};

/// The positions at which the words of an expression can begin and end.
#[derive(Default)]
struct Ends {
    first: Vec<StateId>,
    last: Vec<StateId>,
}

struct Builder<'a> {
    regexes: &'a Regexes,
    /// What is written at each position; nothing at the start.
    symbols: Vec<Option<SymbolId>>,
    moves: Vec<Move>,
    limit: Limit,
}

/// The position automaton of `root`. State 0 is the start, and state i means that the i-th symbol
/// of the expression has just been matched.
pub fn positions(
    regexes: &Regexes,
    root: RegexId,
    symbol_count: usize,
    limit: Limit,
) -> Result<Nfa, OverLimit> {
    let (mut builder, start) =
        (Builder { regexes, symbols: vec![None], moves: Vec::new(), limit }, StateId::new(0));
    let Ends { first, last } = builder.ends(root)?;
    builder.join(&[start], &first)?;
    let mut finals = vec![false; builder.symbols.len()];
    finals[0] = regexes.is_nullable(root);
    last.iter().for_each(|q| finals[q.index()] = true);
    Ok(Nfa::new(symbol_count, vec![start], finals, builder.moves))
}

impl Builder<'_> {
    fn join(&mut self, sources: &[StateId], targets: &[StateId]) -> Result<(), OverLimit> {
        for &from in sources {
            self.moves.extend(targets.iter().map(|&to| Move { from, read: self.symbols[to.index()], to }));
            self.limit.check(self.symbols.len(), 3 * self.moves.len())?;
        }
        Ok(())
    }

    fn ends(&mut self, regex: RegexId) -> Result<Ends, OverLimit> {
        let (operator, mut ends) = (&self.regexes[regex], Ends::default());
        if let Regex::Symbol(symbol) = *operator {
            let position = StateId::new(self.symbols.len());
            self.symbols.push(Some(symbol));
            return Ok(Ends { first: vec![position], last: vec![position] });
        }
        let (is_product, mut can_be_first) = (matches!(operator, Regex::Concat(_)), true);
        for &part in operator.parts() {
            let Ends { first, last } = self.ends(part)?;
            ends.first.extend(first.iter().filter(|_| can_be_first));
            if is_product {
                self.join(&ends.last, &first)?;
                if !self.regexes.is_nullable(part) {
                    can_be_first = false;
                    ends.last.clear();
                }
            }
            ends.last.extend(last);
        }
        if matches!(operator, Regex::Star(_) | Regex::Plus(_)) {
            self.join(&ends.last, &ends.first)?;
        }
        Ok(ends)
    }
}
