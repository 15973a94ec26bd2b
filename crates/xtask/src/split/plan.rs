//! Which functions stay in the core, and which are the entries of each part.

use std::collections::BTreeSet;

use walrus::ir::{Visitor, dfs_in_order};
use walrus::{ConstExpr, ElementItems, ExportItem, FunctionId, FunctionKind, Module};

use super::topics::{self, TOPICS};

/// A function with fewer instructions, counting the helpers that only it could need, stays with its callers.
/// Menus call such functions of every topic, and a stub would save nothing.
const SMALL: u64 = 120;
/// Components are made of many small functions, which nothing calls until they are drawn.
const SMALL_IN_WEB: u64 = 25;

/// Functions are known by their index in the module.
pub struct Plan {
    /// The functions that are called from outside their part, each after its part's index; sorted.
    pub entries: Vec<(usize, usize)>,
    /// What parts call in the core, stubs included.
    pub shared: BTreeSet<usize>,
}

struct Callees(Vec<usize>);

impl Visitor<'_> for Callees {
    fn visit_function_id(&mut self, function: &FunctionId) {
        self.0.push(function.index());
    }
}

/// A function's name without the hashes that tell crates apart.
pub fn plain_name(name: &str) -> String {
    let mut pieces = name.split('[');
    let first = pieces.next().unwrap_or_default().to_owned();
    pieces.fold(first, |plain, piece| match piece.split_once(']') {
        Some((hash, rest)) if hash.len() > 8 && hash.bytes().all(|b| b.is_ascii_hexdigit()) => plain + rest,
        _ => plain + "[" + piece,
    })
}

/// What the outside can call: exports, and functions in tables.
fn roots(module: &Module) -> Vec<usize> {
    let exported = module.exports.iter().filter_map(|export| match export.item {
        ExportItem::Function(function) => Some(function),
        _ => None,
    });
    let in_tables = module.elements.iter().flat_map(|element| match &element.items {
        ElementItems::Functions(functions) => functions.clone(),
        ElementItems::Expressions(_, items) => (items.iter())
            .filter_map(|item| if let ConstExpr::RefFunc(function) = item { Some(*function) } else { None })
            .collect(),
    });
    exported.chain(in_tables).chain(module.start).map(|function| function.index()).collect()
}

/// All that `from` reaches by calls, going on only from the functions that `enters` allows.
fn reach(calls: &[Vec<usize>], from: Vec<usize>, enters: impl Fn(usize) -> bool) -> BTreeSet<usize> {
    let (mut reached, mut waiting) = (BTreeSet::new(), from);
    while let Some(function) = waiting.pop() {
        if reached.insert(function) && enters(function) {
            waiting.extend(&calls[function]);
        }
    }
    reached
}

impl Plan {
    pub fn of(module: &Module) -> Self {
        let (mut calls, mut sizes, mut homes, mut imported) =
            (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        let mut least = Vec::new();
        for function in module.funcs.iter() {
            let is_in_web = function.name.as_ref().is_some_and(|name| name.contains("deltahat_web"));
            least.push(if is_in_web { SMALL_IN_WEB } else { SMALL });
            let mut callees = Callees(Vec::new());
            let local = if let FunctionKind::Local(local) = &function.kind { Some(local) } else { None };
            local.iter().for_each(|local| dfs_in_order(&mut callees, local, local.entry_block()));
            calls.push(callees.0);
            sizes.push(local.map_or(0, |local| local.size()));
            homes.push(
                local.and(function.name.as_deref()).and_then(|name| topics::topic_of(&plain_name(name))),
            );
            imported.extend(local.is_none().then(|| function.id().index()));
        }
        let needed = reach(&calls, roots(module), |function| homes[function].is_none());
        let weight = |function: usize| -> u64 {
            let is_helper =
                |other: usize| other == function || homes[other].is_none() && !needed.contains(&other);
            let own = reach(&calls, vec![function], is_helper);
            own.into_iter().filter(|&other| is_helper(other)).map(|other| sizes[other]).sum()
        };
        let homes: Vec<_> = (0..calls.len()).map(|f| homes[f].filter(|_| weight(f) >= least[f])).collect();

        let mut core = reach(&calls, roots(module), |function| homes[function].is_none());
        core.extend(imported);
        let entry = |&function: &usize| Some((homes[function]?, function));
        let mut entries: BTreeSet<_> = core.iter().filter_map(entry).collect();
        let mut shared = BTreeSet::new();
        // One part may call another, which gives that one more entries.
        loop {
            let known = entries.len();
            for part in 0..TOPICS.len() {
                let is_inside = |f: usize| homes[f].map_or(!core.contains(&f), |home| home == part);
                let own = entries.iter().filter(|entry| entry.0 == part).map(|entry| entry.1).collect();
                shared.extend(reach(&calls, own, is_inside).into_iter().filter(|&f| !is_inside(f)));
                entries.extend(shared.iter().filter_map(entry));
            }
            if entries.len() == known {
                return Self { entries: entries.into_iter().collect(), shared };
            }
        }
    }
}
