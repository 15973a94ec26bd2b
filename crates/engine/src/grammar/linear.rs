//! Linear grammars and finite automata, each from the other.
//!
//! The left-linear constructions are the right-linear ones in a mirror: right sides and arrows
//! are reversed, and start and final states change places.

use super::{Class, Grammar, Rule, Symbol};
use crate::{Move, Nfa, StateId, SymbolId, VariableId};

/// An end of a right side or of a sentential form.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// The beginning.
    Left,
    /// The end.
    Right,
}

/// The automaton of a linear grammar. Its states are the variables, then `outer`, then those
/// inside the chains of rules with several terminals.
#[derive(Clone, Debug)]
pub struct LinearNfa {
    /// Where the grammar's rules have their variable.
    pub side: Side,
    /// The automaton.
    pub nfa: Nfa,
    /// The state for rules without a variable: final for a right-linear grammar, else the start.
    pub outer: Option<StateId>,
    /// For each rule, its moves in reading order. A rule `A → ε` without any marks A instead.
    pub paths: Vec<Vec<Move>>,
}

impl Grammar {
    /// The automaton of a right-linear or left-linear grammar.
    pub fn to_nfa(&self) -> Option<LinearNfa> {
        let Class::Linear(side) = self.classify().class() else { return None };
        let state = |variable: VariableId| StateId::new(variable.index());
        let last_rules = || self.rules.iter().filter(|rule| rule.variables().next().is_none());
        let has_words = last_rules().any(|rule| !rule.right.is_empty());
        // An automaton may have any number of final states, but is best with exactly one start.
        let needs_outer = has_words || (side == Side::Left && last_rules().count() != 1);
        let outer = needs_outer.then(|| StateId::new(self.variables.len()));
        let mut state_count = self.variables.len() + usize::from(needs_outer);

        let (mut marked, mut paths) = (Vec::from_iter(outer), Vec::new());
        for rule in &self.rules {
            let (head, mut path) = (state(rule.head()?), Vec::new());
            match rule.variables().next().map(state).or(outer) {
                Some(other) if side == Side::Left || !rule.right.is_empty() => {
                    let (mut from, end) = if side == Side::Right { (head, other) } else { (other, head) };
                    let mut word: Vec<SymbolId> = rule.right.iter().filter_map(|s| s.terminal()).collect();
                    let last = word.pop();
                    for symbol in word {
                        let to = StateId::new(state_count);
                        path.push(Move { from, read: Some(symbol), to });
                        (from, state_count) = (to, state_count + 1);
                    }
                    path.push(Move { from, read: last, to: end });
                }
                _ => marked.push(head),
            }
            paths.push(path);
        }

        let own = vec![state(self.start)];
        let (starts, final_states) = if side == Side::Right { (own, marked) } else { (marked, own) };
        let mut finals = vec![false; state_count];
        final_states.iter().for_each(|q| finals[q.index()] = true);
        Some(LinearNfa {
            side,
            nfa: Nfa::new(self.terminals.len(), starts, finals, paths.concat()),
            outer,
            paths,
        })
    }
}

/// How a derivation ends, in the grammar of an automaton.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    /// `A → a` beside each `A → aB` with B final.
    Terminal,
    /// `B → ε` for each final B.
    Empty,
}

/// The rules of an automaton's linear grammar. The variables are its states, and then a new
/// start variable if no single state can be that.
#[derive(Clone, Debug)]
pub struct FromNfa {
    /// The start variable.
    pub start: VariableId,
    /// The rules that lead from a new start variable to states.
    pub opening: Vec<Rule>,
    /// Each move and its rule, with the rule that ends a derivation on it.
    pub moves: Vec<(Move, Rule, Option<Rule>)>,
    /// The states whose variables derive ε by a rule of their own.
    pub vanishing: Vec<StateId>,
}

impl FromNfa {
    /// The grammar of `nfa` with its variables on this `side`.
    pub fn new(nfa: &Nfa, side: Side, ending: Ending) -> Self {
        let variable = |state: StateId| VariableId::new(state.index());
        let mirror = (side == Side::Left).then(|| nfa.reversed());
        let read = mirror.as_ref().unwrap_or(nfa);
        let (start, opening) = match read.starts() {
            &[only] => (variable(only), Vec::new()),
            several => {
                let new = VariableId::new(nfa.state_count());
                (new, several.iter().map(|&q| Rule::new(new, vec![Symbol::Variable(variable(q))])).collect())
            }
        };
        let moves = read.moves().iter().map(|&m| {
            let word = Vec::from_iter(m.read.map(Symbol::Terminal));
            let mut right = word.clone();
            right.insert(if side == Side::Right { word.len() } else { 0 }, Symbol::Variable(variable(m.to)));
            let last = (ending == Ending::Terminal && read.is_final(m.to))
                .then(|| Rule::new(variable(m.from), word));
            let drawn = if side == Side::Right { m } else { Move { from: m.to, read: m.read, to: m.from } };
            (drawn, Rule::new(variable(m.from), right), last)
        });
        let vanishes = |q: &StateId| ending == Ending::Empty || read.starts().binary_search(q).is_ok();
        let vanishing =
            StateId::all(nfa.state_count()).filter(|&q| read.is_final(q)).filter(vanishes).collect();
        Self { start, opening, moves: moves.collect(), vanishing }
    }

    /// Every rule.
    pub fn rules(&self) -> Vec<Rule> {
        let of_moves = self.moves.iter().flat_map(|(_, rule, last)| [rule].into_iter().chain(last));
        let empty = self.vanishing.iter().map(|q| Rule::new(VariableId::new(q.index()), Vec::new()));
        self.opening.iter().chain(of_moves).cloned().chain(empty).collect()
    }
}
