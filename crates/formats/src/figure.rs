//! From a document to the figure that the diagram crate lays out.

use deltahat_diagram::{self as diagram, Figure, Point};
use deltahat_engine::{Alphabet, Move, StateId, SymbolId};

use crate::text::is_wildcard;
use crate::{Document, Effect, Kind, Notation, Position};

/// Runs of consecutive letters or digits from this length on are drawn as a range.
pub(crate) const SHORTEST_RANGE: usize = 6;

/// All the moves from one state to another: one arrow of the diagram.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ArrowGroup {
    /// The state left.
    pub from: StateId,
    /// The state entered.
    pub to: StateId,
    /// What it reads, in alphabet order with ε (`None`) last.
    pub reads: Vec<Option<SymbolId>>,
    /// What each of those moves does besides; empty if the kind has no effects.
    pub effects: Vec<Effect>,
}

/// One item of an arrow's label: a symbol, ε, a range such as `a–z`, or a move such as `0/1`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LabelItem {
    /// The item as drawn.
    pub text: String,
    /// What it stands for.
    pub reads: Vec<Option<SymbolId>>,
}

impl ArrowGroup {
    /// The items of its label, in order.
    pub fn label(&self, alphabet: &Alphabet, notation: Notation) -> Vec<LabelItem> {
        let letter = |read: &Option<SymbolId>| match alphabet.symbol((*read)?).as_bytes() {
            &[byte] if byte.is_ascii_alphanumeric() => Some(byte),
            _ => None,
        };
        let symbol = |read: Option<SymbolId>| read.map_or("", |a| alphabet.symbol(a));
        let show = |read| drawn(symbol(read), notation, &[]);
        if !self.effects.is_empty() {
            let item = |(&read, effect): (_, &Effect)| LabelItem {
                text: effect.label(symbol(read), "", &|field| drawn(field, notation, &['/', ';'])),
                reads: vec![read],
            };
            return self.reads.iter().zip(&self.effects).map(item).collect();
        }
        let mut items = Vec::new();
        for run in self.reads.chunk_by(|a, b| letter(a).is_some_and(|a| letter(b) == Some(a + 1))) {
            if run.len() >= SHORTEST_RANGE {
                let text = format!("{}–{}", show(run[0]), show(run[run.len() - 1]));
                items.push(LabelItem { text, reads: run.to_vec() });
            } else {
                items.extend(run.iter().map(|&read| LabelItem { text: show(read), reads: vec![read] }));
            }
        }
        items
    }
}

/// A symbol, or the empty word, as it is drawn in a label where `signs` separate things.
fn drawn(symbol: &str, notation: Notation, signs: &[char]) -> String {
    if symbol.is_empty() {
        notation.empty_word().to_owned()
    } else if symbol.contains([',', ' '])
        || symbol.contains(signs)
        || (!signs.is_empty() && is_wildcard(symbol))
        || ["ε", "ϵ", "λ", "Λ"].contains(&symbol)
    {
        // Bare, these would pass for punctuation, a gap or the empty word.
        format!("“{symbol}”")
    } else {
        symbol.to_owned()
    }
}

/// Whether two moves have the same ends.
pub(crate) fn on_one_arrow(a: &Move, b: &Move) -> bool {
    (a.from, a.to) == (b.from, b.to)
}

impl Document {
    /// The arrows, ordered by the state left and then the state entered.
    pub fn arrows(&self) -> Vec<ArrowGroup> {
        self.moves_by_arrow().chunk_by(on_one_arrow).map(|group| self.arrow(group)).collect()
    }

    /// δ in the order of [`arrows`](Self::arrows).
    pub(crate) fn moves_by_arrow(&self) -> Vec<Move> {
        let mut moves = self.moves.clone();
        for leaving in moves.chunk_by_mut(|a, b| a.from == b.from) {
            leaving.sort_unstable_by_key(|m| (m.to, m.read.is_none(), m.read));
        }
        moves
    }

    /// The arrow of these moves, which are [on one arrow](on_one_arrow).
    pub(crate) fn arrow(&self, group: &[Move]) -> ArrowGroup {
        let (from, to) = (group[0].from, group[0].to);
        let mut arrow = ArrowGroup { from, to, reads: Vec::new(), effects: Vec::new() };
        for &m in group {
            for effect in self.effects_of(m) {
                arrow.reads.push(m.read);
                arrow.effects.extend(effect.cloned());
            }
        }
        arrow
    }

    /// What to draw: a node for each state and an edge for each of [`arrows`](Self::arrows), in order.
    pub fn figure(&self, notation: Notation) -> Figure {
        let nodes = self.states.iter().map(|state| diagram::Node {
            name: state.name.clone(),
            start: state.start,
            is_final: state.is_final,
            output: (self.kind == Kind::Moore).then(|| drawn(&state.output, notation, &[])),
            pinned: state.position.map(Point::from),
        });
        let edges = self.arrows().into_iter().map(|arrow| diagram::Edge {
            from: arrow.from.index(),
            to: arrow.to.index(),
            labels: arrow.label(&self.alphabet, notation).into_iter().map(|item| item.text).collect(),
            stacked: self.kind.stacks_moves(),
            bend: self.bends.get(&(arrow.from, arrow.to)).map(|&bend| bend.into()),
        });
        let notes = self
            .notes
            .iter()
            .map(|note| diagram::Note { text: note.text.clone(), center: note.position.into() });
        Figure { nodes: nodes.collect(), edges: edges.collect(), notes: notes.collect() }
    }
}

impl Position {
    /// No coordinate lies further from the origin, so sums and differences cannot overflow.
    pub const LIMIT: i32 = 1_000_000;

    /// A decimal number such as `-12.5`, rounded, if it is within [`LIMIT`](Self::LIMIT).
    pub(crate) fn coordinate(text: &str) -> Option<i32> {
        let (sign, digits) =
            text.trim().strip_prefix(['-', '−', '–']).map_or((1, text), |digits| (-1, digits));
        // The JSON parser is in the download anyway, and the standard library's has large tables.
        let size = serde_json::from_str::<f64>(digits).ok()?.round();
        (0.0..=Self::LIMIT.into()).contains(&size).then_some(sign * size as i32)
    }
}

impl From<Position> for Point {
    fn from(position: Position) -> Self {
        Self { x: position.x.into(), y: position.y.into() }
    }
}

impl From<Point> for Position {
    fn from(point: Point) -> Self {
        let whole = |value: f64| (value.round() as i32).clamp(-Self::LIMIT, Self::LIMIT);
        Self { x: whole(point.x), y: whole(point.y) }
    }
}
