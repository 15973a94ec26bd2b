//! How tables name states: marks beside a name, signs for no move, and sets.

use deltahat_engine::StateId;
use hashbrown::HashMap;

use super::is_one_of;
use crate::field;

/// Of two that start alike, the longer is first. U+F0E0 is the arrow that Word makes of `-->`.
const START_MARKS: &str = "--> -> => > → ⇒ ⟶ ➔ ➜ ➝ ➞ ➡ ⇨ ► ▶ –> —> \u{f0e0} (start) (initial)";
const FINAL_MARKS: &str = "* ∗ ＊ ★ ⋆ <- ← + (final) (accept) (accepting)";
const BOTH_MARKS: &str = "<-> ↔ ±";

/// The signs of the empty set, which may also name the dead state.
const EMPTY_SETS: &str = "∅,Ø,ø,⌀,φ,ϕ,Φ,phi,{},{ },[],[ ],empty";
const NO_MOVES: &str = ",-,--,---,–,—,−,_,none,null,nil,n/a,⊥";

/// A row's first cell.
pub(super) struct Marked<'a> {
    /// As written, with its quotes.
    pub name: &'a str,
    pub start: bool,
    pub is_final: bool,
}

impl<'a> Marked<'a> {
    pub fn of(cell: &'a str) -> Self {
        let mut marked = Self { name: cell, start: false, is_final: false };
        let is_plain = cell.starts_with(|c: char| c.is_ascii_alphanumeric())
            && !cell.ends_with(|c: char| !c.is_ascii_alphanumeric());
        let strip = |name: &'a str, marks: &str| {
            let suffix = |mark: &str| name.strip_suffix(mark).filter(|_| !matches!(mark, "+" | ">"));
            marks.split(' ').find_map(|mark| name.strip_prefix(mark).or_else(|| suffix(mark)))
        };
        let kinds = [(BOTH_MARKS, true, true), (START_MARKS, true, false), (FINAL_MARKS, false, true)];
        while let Some((rest, start, is_final)) = (kinds.iter().filter(|_| !is_plain))
            .find_map(|&(marks, start, is_final)| Some((strip(marked.name, marks)?, start, is_final)))
        {
            let name = rest.trim_matches([' ', ',', '\u{fe0f}']);
            marked = Self { name, start: marked.start || start, is_final: marked.is_final || is_final };
        }
        // Some books mark the start with a minus, as they mark final states with a plus.
        match marked.name.strip_prefix(['-', '−']).map(str::trim_start) {
            Some(name) if name.starts_with(char::is_alphabetic) => Self { name, start: true, ..marked },
            _ => marked,
        }
    }

    pub fn has_mark(&self) -> bool {
        self.start || self.is_final
    }
}

pub(super) fn is_no_move(cell: &str) -> bool {
    is_one_of(cell, NO_MOVES) || is_one_of(cell, EMPTY_SETS)
}

/// The states by the ways in which a cell may name them.
#[derive(Default)]
pub(super) struct Names {
    /// As their rows spell them.
    written: HashMap<String, StateId>,
    /// By name, without quotes.
    named: HashMap<String, StateId>,
    /// Those that stand for sets, by their members.
    sets: HashMap<String, StateId>,
    /// By [`loose_key`].
    loose: HashMap<String, StateId>,
}

impl Names {
    pub fn insert(&mut self, written: &str, id: StateId) {
        self.written.insert(written.to_owned(), id);
        self.named.insert(field::read(written), id);
        if field::unquoted(written).is_none() {
            self.loose.entry(loose_key(written)).or_insert(id);
            if field::inside_brackets(written).is_some()
                || written.contains(',')
                || is_one_of(written, EMPTY_SETS)
            {
                self.sets.entry(set_key(written)).or_insert(id);
            }
        }
    }

    /// The one state that a whole cell names. A cell `{q,p}` names the row `[p,q]`.
    pub fn whole(&self, cell: &str) -> Option<StateId> {
        let may_be_set = !self.sets.is_empty() && !is_one_of(cell, NO_MOVES);
        self.written.get(cell).or_else(|| may_be_set.then(|| self.sets.get(&set_key(cell)))?).copied()
    }

    /// The state with this name, in quotes or not.
    pub fn member(&self, written: &str) -> Option<StateId> {
        self.named.get(&field::read(written)).copied()
    }

    /// The state whose name a spreadsheet or a keyboard may have changed to this.
    pub fn alike(&self, written: &str) -> Option<StateId> {
        self.loose.get(&loose_key(written)).copied()
    }

    /// Whether all that `cell` names are states.
    pub fn knows(&self, cell: &str) -> bool {
        self.whole(cell).is_some() || members(cell).iter().all(|name| self.member(name).is_some())
    }
}

/// The names in `{p,q}`, `[p,q]`, `p,q` or `p q`.
pub(super) fn members(cell: &str) -> Vec<&str> {
    if is_no_move(cell) {
        return Vec::new();
    }
    let mut members = field::split(cell, &[',', ';']);
    if let [only] = members[..] {
        members = field::split(field::inside_brackets(only).unwrap_or(only), &[',', ';']);
    }
    if let [only] = members[..] {
        members = field::split(only, &[' ']);
    }
    members.retain(|name| !name.is_empty());
    members
}

/// What `Q1`, `q_1` and `ｑ１` have in common, and `2` and `2.0`.
fn loose_key(name: &str) -> String {
    let narrow =
        |c: char| if ('！'..='～').contains(&c) { char::from((u32::from(c) - 0xfee0) as u8) } else { c };
    let name = name.strip_suffix(".0").unwrap_or(name);
    name.chars().map(|c| narrow(c).to_ascii_lowercase()).filter(|&c| c != '_').collect()
}

fn set_key(text: &str) -> String {
    let mut members = members(text);
    // Round brackets hold a tuple, whose order matters.
    if !text.starts_with('(') {
        members.sort_unstable();
    }
    members.join(",")
}
