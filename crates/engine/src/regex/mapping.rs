//! Expressions rebuilt part by part: reversal and substitution.

use super::{Regex, RegexId, Regexes};
use crate::{Observer, SymbolId};

impl Regexes {
    /// A copy of `root` from `source`, with `image` for each symbol and, if `reversed`, every product
    /// backwards. Reports each distinct part with its copy, the inner ones first.
    pub fn map(
        &mut self,
        source: &Self,
        root: RegexId,
        image: &[RegexId],
        reversed: bool,
        observer: &mut dyn Observer<(RegexId, RegexId)>,
    ) -> RegexId {
        let (mut copies, mut due) = (vec![None; root.index() + 1], vec![(root, false)]);
        while let Some((regex, is_ready)) = due.pop() {
            if copies[regex.index()].is_some() {
                continue;
            }
            if !is_ready {
                due.push((regex, true));
                due.extend(source[regex].parts().iter().rev().map(|&part| (part, false)));
                continue;
            }
            let mut parts: Vec<_> =
                source[regex].parts().iter().filter_map(|part| copies[part.index()]).collect();
            let copy = match source[regex] {
                Regex::Empty | Regex::Epsilon => regex,
                Regex::Symbol(symbol) => image[symbol.index()],
                Regex::Union(_) => self.union(&parts),
                Regex::Star(_) => self.star(parts[0]),
                Regex::Plus(_) => self.plus(parts[0]),
                Regex::Concat(_) => {
                    if reversed {
                        parts.reverse();
                    }
                    self.concat(&parts)
                }
            };
            copies[regex.index()] = Some(copy);
            observer.observe((regex, copy));
        }
        copies[root.index()].unwrap_or(RegexId::EMPTY)
    }

    /// The expression of one word.
    pub fn word(&mut self, word: &[SymbolId]) -> RegexId {
        let factors: Vec<_> = word.iter().map(|&symbol| self.symbol(symbol)).collect();
        self.concat(&factors)
    }
}
