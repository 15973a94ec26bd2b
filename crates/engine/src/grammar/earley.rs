//! Earley's parser, on the rules as written: ε rules, unit cycles and left recursion are all fine.

use hashbrown::HashMap;

use super::analysis::HUGE;
use super::{ContextFree, Effort, Grammar, ParseTree, Symbol};
use crate::{SymbolId, VariableId};

const NONE: u32 = u32::MAX;
/// Bounds the memory of a chart, at about 110 MB.
const MOST_ITEMS: usize = 4_000_000;
/// A word of no symbols can have a tree of exponential size.
const MOST_NODES: usize = 1_000_000;

/// A place in a rule. The places of one rule are neighbours, and the first two belong to the goal, `→ S`.
#[derive(Clone, Copy, Debug)]
struct Dot {
    rule: u32,
    next: Option<Symbol>,
    /// The fewest terminals that the rest of the rule derives.
    rest: u32,
}

/// How an item arose: from the item one place back, and the finished item for the variable passed.
#[derive(Clone, Copy, Debug)]
struct Link {
    before: u32,
    child: u32,
}

const NO_LINK: Link = Link { before: NONE, child: NONE };

#[derive(Clone, Copy, Debug)]
struct Item {
    dot: u32,
    call: u32,
    /// The next item in the list that it is on: those that wait for a call, or that finish one at once.
    sibling: u32,
    /// The first link points to earlier items only, so following first links ends even on a cycle of rules.
    links: [Link; 2],
}

/// A variable that is looked for from one position. It stands in for an item's origin.
#[derive(Clone, Copy, Debug)]
struct Call {
    variable: VariableId,
    /// The list of items that wait for it.
    waiting: u32,
    /// The list of items that finished it without reading.
    vanished: u32,
    /// The fewest terminals that must follow it; known after [`Chart::fewest_to_finish`].
    after: u32,
}

/// The Earley sets of a prefix, which can grow and shrink at its end.
#[derive(Clone, Debug)]
pub(super) struct Chart {
    dots: Vec<Dot>,
    /// For each variable, the first dot of each rule that can finish. Leaving the others out
    /// means that a set is empty as soon as no word has the prefix.
    first_dots: Vec<Vec<u32>>,
    items: Vec<Item>,
    calls: Vec<Call>,
    /// Where each set begins, in `items` and in `calls`.
    sets: Vec<(usize, usize)>,
    /// For the set being built: its items by dot and call, and each variable's latest call.
    index: HashMap<(u32, u32), u32>,
    latest_call: Vec<usize>,
    steps_left: u64,
}

impl Chart {
    /// The chart of the empty prefix.
    pub fn new(grammar: &ContextFree, effort: Effort) -> Option<Self> {
        let (rules, start) = (&grammar.grammar.rules, grammar.grammar.start);
        let (mut dots, mut first_dots) = (Vec::new(), vec![Vec::new(); grammar.grammar.variables.len()]);
        let mut lay = |rule: u32, right: &[Symbol]| {
            let (first, mut rest) = (dots.len(), 0);
            dots.push(Dot { rule, next: None, rest });
            for &symbol in right.iter().rev() {
                rest = (rest + grammar.shortest(symbol).unwrap_or(HUGE)).min(HUGE);
                dots.push(Dot { rule, next: Some(symbol), rest });
            }
            dots[first..].reverse();
            first as u32
        };
        lay(NONE, &[Symbol::Variable(start)]);
        for (index, rule) in rules.iter().enumerate().filter(|(_, rule)| grammar.can_finish(rule)) {
            first_dots[grammar.heads[index].index()].push(lay(index as u32, &rule.right));
        }
        let mut chart = Self {
            latest_call: vec![0; first_dots.len()],
            dots,
            first_dots,
            items: Vec::new(),
            calls: vec![Call { variable: start, waiting: NONE, vanished: NONE, after: 0 }],
            sets: vec![(0, 1)],
            index: HashMap::new(),
            steps_left: effort.0,
        };
        if !grammar.is_empty() {
            chart.add(0, 0, NO_LINK);
        }
        chart.close().map(|()| chart)
    }

    /// Reads one more symbol. `None` if the effort is spent.
    pub fn push(&mut self, symbol: SymbolId) -> Option<()> {
        let last = self.last_set();
        self.sets.push((self.items.len(), self.calls.len()));
        // Clearing takes time in proportion to the largest set so far.
        if self.index.capacity() > 64 * last.len() + 256 {
            self.index = HashMap::new();
        }
        self.index.clear();
        self.spend(last.len());
        for index in last {
            if self.dots[self.items[index].dot as usize].next == Some(Symbol::Terminal(symbol)) {
                self.advance(index as u32, NONE);
            }
        }
        self.close()
    }

    /// Goes back to the prefix of this length.
    pub fn truncate(&mut self, length: usize) {
        if let Some(&(items, calls)) = self.sets.get(length + 1) {
            self.items.truncate(items);
            self.calls.truncate(calls);
            self.sets.truncate(length + 1);
        }
    }

    /// The terminals with which some word goes on after the prefix of this length, in order.
    pub fn expected(&self, length: usize) -> Vec<SymbolId> {
        let mut expected = Vec::new();
        for item in self.set(length) {
            if let Some(Symbol::Terminal(next)) = self.dots[item.dot as usize].next
                && let Err(place) = expected.binary_search(&next)
            {
                expected.insert(place, next);
            }
        }
        expected
    }

    /// The fewest further symbols that make the prefix a word; `HUGE` if none do.
    /// It must have been asked of each shorter prefix.
    pub fn fewest_to_finish(&mut self) -> u32 {
        let mut improved = true;
        while std::mem::take(&mut improved) {
            for call in self.first_call()..self.calls.len() {
                let mut waiting = self.calls[call].waiting;
                while let Some(item) = self.items.get(waiting as usize) {
                    let after = self.dots[item.dot as usize + 1].rest + self.calls[item.call as usize].after;
                    improved |= after < self.calls[call].after;
                    self.calls[call].after = self.calls[call].after.min(after);
                    waiting = item.sibling;
                }
            }
            self.spend(self.last_set().len());
        }
        let needed = |item: &Item| self.dots[item.dot as usize].rest + self.calls[item.call as usize].after;
        self.items[self.last_set()].iter().map(needed).fold(HUGE, u32::min)
    }

    /// The item that says that the prefix is a word.
    fn goal(&self) -> Option<&Item> {
        self.items[self.last_set()].iter().find(|item| item.dot == 1)
    }

    /// The prefix's first tree; or with `second`, another, if there is one.
    pub fn tree(&mut self, grammar: &Grammar, second: bool) -> Option<ParseTree> {
        // Two trees part ways at some item of the first, so one detour anywhere gives a second.
        let mut wants_detour = second;
        let mut follow = |item: &Item| {
            item.links[usize::from(item.links[1].before != NONE && std::mem::take(&mut wants_detour))]
        };
        let mut tree = ParseTree::new(grammar);
        let mut pending = vec![(0, follow(self.goal()?).child)];
        while let Some((node, finished)) = pending.pop() {
            let mut item = &self.items[finished as usize];
            for child in tree.expand(grammar, node, self.dots[item.dot as usize].rule as usize).rev() {
                let link = follow(item);
                pending.extend((link.child != NONE).then_some((child, link.child)));
                item = self.items.get(link.before as usize).unwrap_or(item);
            }
            if tree.nodes().len() > MOST_NODES {
                self.steps_left = 0;
                return None;
            }
        }
        self.spend(tree.nodes().len());
        (!wants_detour).then_some(tree)
    }

    /// Whether the effort has run out.
    pub fn is_spent(&self) -> bool {
        self.steps_left == 0 || self.items.len() > MOST_ITEMS
    }

    fn spend(&mut self, steps: usize) {
        self.steps_left = self.steps_left.saturating_sub(steps as u64);
    }

    fn set(&self, length: usize) -> &[Item] {
        let begin = |set: usize| self.sets.get(set).map_or(self.items.len(), |set| set.0);
        &self.items[begin(length)..begin(length + 1)]
    }

    fn last_set(&self) -> std::ops::Range<usize> {
        self.sets.last().map_or(0, |set| set.0)..self.items.len()
    }

    fn first_call(&self) -> usize {
        self.sets.last().map_or(0, |set| set.1)
    }

    /// Predicts and completes. Each waiting item meets each finished one exactly once, whichever
    /// comes first, so an item that arises twice has two derivations.
    fn close(&mut self) -> Option<()> {
        let mut at = self.last_set().start;
        while let Some(&Item { dot, call, .. }) = self.items.get(at) {
            match self.dots[dot as usize].next {
                Some(Symbol::Terminal(_)) => {}
                Some(Symbol::Variable(variable)) => {
                    let wanted = self.predict(variable);
                    self.items[at].sibling = std::mem::replace(&mut self.calls[wanted].waiting, at as u32);
                    let mut finished = self.calls[wanted].vanished;
                    while finished != NONE {
                        self.advance(at as u32, finished);
                        finished = self.items[finished as usize].sibling;
                    }
                }
                None => {
                    let call = call as usize;
                    if call >= self.first_call() {
                        self.items[at].sibling = std::mem::replace(&mut self.calls[call].vanished, at as u32);
                    }
                    let mut waiting = self.calls[call].waiting;
                    while waiting != NONE {
                        self.advance(waiting, at as u32);
                        waiting = self.items[waiting as usize].sibling;
                    }
                }
            }
            if self.is_spent() {
                return None;
            }
            at += 1;
        }
        Some(())
    }

    /// The call of `variable` from this position, made if it is new.
    fn predict(&mut self, variable: VariableId) -> usize {
        let latest = self.latest_call[variable.index()];
        if latest >= self.first_call() && self.calls.get(latest).is_some_and(|call| call.variable == variable)
        {
            return latest;
        }
        let call = self.calls.len();
        self.calls.push(Call { variable, waiting: NONE, vanished: NONE, after: HUGE });
        self.latest_call[variable.index()] = call;
        for rule in 0..self.first_dots[variable.index()].len() {
            self.add(self.first_dots[variable.index()][rule], call as u32, NO_LINK);
        }
        call
    }

    fn advance(&mut self, before: u32, child: u32) {
        let Item { dot, call, .. } = self.items[before as usize];
        self.add(dot + 1, call, Link { before, child });
    }

    fn add(&mut self, dot: u32, call: u32, link: Link) {
        self.spend(1);
        let index = *self.index.entry((dot, call)).or_insert(self.items.len() as u32);
        match self.items.get_mut(index as usize) {
            None => self.items.push(Item { dot, call, sibling: NONE, links: [link, NO_LINK] }),
            Some(item) if item.links[1].before == NONE => item.links[1] = link,
            Some(_) => {}
        }
    }
}

/// A word read by the parser.
#[derive(Clone, Debug)]
pub struct Parse<'a> {
    grammar: &'a Grammar,
    /// The chart of the longest prefix that begins some word.
    chart: Chart,
    length: usize,
}

/// How far a rejected word could be read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stuck {
    /// The length of its longest prefix that begins some word of the language.
    pub read: usize,
    /// The terminals that could come next.
    pub expected: Vec<SymbolId>,
    /// Whether that prefix is a word itself.
    pub could_end: bool,
}

impl<'a> ContextFree<'a> {
    /// Parses `word`, in cubic time at worst. `None` if `effort` is not enough.
    pub fn parse(&self, word: &[SymbolId], effort: Effort) -> Option<Parse<'a>> {
        let mut chart = Chart::new(self, effort)?;
        for (read, &symbol) in word.iter().enumerate() {
            chart.push(symbol)?;
            if chart.last_set().is_empty() {
                chart.truncate(read);
                break;
            }
        }
        Some(Parse { grammar: self.grammar, chart, length: word.len() })
    }
}

impl Parse<'_> {
    /// Whether the grammar derives the word.
    pub fn is_accepted(&self) -> bool {
        self.chart.sets.len() > self.length && self.chart.goal().is_some()
    }

    /// Where reading stopped: at the end of the word, or before a symbol that cannot come there.
    pub fn progress(&self) -> Stuck {
        self.progress_at(self.chart.sets.len() - 1)
    }

    /// What could follow the first `read` symbols.
    pub fn progress_at(&self, read: usize) -> Stuck {
        let could_end = self.chart.set(read).iter().any(|item| item.dot == 1);
        Stuck { read, expected: self.chart.expected(read), could_end }
    }

    /// A tree of the word, unless it is rejected or the tree has over a million nodes.
    pub fn tree(&mut self) -> Option<ParseTree> {
        self.is_accepted().then(|| self.chart.tree(self.grammar, false))?
    }

    /// A different tree of the word, if it has two.
    pub fn second_tree(&mut self) -> Option<ParseTree> {
        self.is_accepted().then(|| self.chart.tree(self.grammar, true))?
    }
}
