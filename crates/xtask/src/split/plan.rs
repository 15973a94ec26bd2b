//! What stays in the core, and what each part brings.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use walrus::ir::{Visitor, dfs_in_order};
use walrus::{ExportItem, FunctionId, FunctionKind, Module};

use super::addresses::{Addresses, Item};
use super::topics::{self, TOPICS};

/// A function with fewer instructions, counting what only it could need, stays with its callers. Menus
/// call such functions of every topic, and a stub would save nothing.
const SMALL: u64 = 120;
/// The compiler merges equal copies of a library's generic function, and the name that is left may mislead.
/// Large copies are seldom equal.
const SMALL_IN_LIBRARY: u64 = 400;

/// Functions are numbered by their index in the module, and the constants follow them.
pub struct Plan {
    /// What the core has, stubs included.
    pub core: BTreeSet<usize>,
    /// What each part has.
    pub parts: Vec<BTreeSet<usize>>,
    /// The functions that have a stub, each after its part's index; sorted.
    pub entries: Vec<(usize, usize)>,
    /// The functions of the core that parts use.
    pub shared: BTreeSet<usize>,
    /// Where in memory each constant lies, by its number.
    pub constants: BTreeMap<usize, Range<usize>>,
}

struct Callees(Vec<usize>);

impl Visitor<'_> for Callees {
    fn visit_function_id(&mut self, function: &FunctionId) {
        self.0.push(function.index());
    }
}

/// A function's name as it is written in Rust.
pub fn plain_name(name: &str) -> String {
    format!("{:#}", rustc_demangle::demangle(name))
}

/// Who needs what, by a call or by holding its address.
struct Graph {
    needs: Vec<Vec<usize>>,
    sizes: Vec<u64>,
    /// What the outside can use.
    roots: Vec<usize>,
}

impl Graph {
    fn of(module: &Module, addresses: &Addresses) -> Self {
        let mut graph = Self { needs: Vec::new(), sizes: Vec::new(), roots: Vec::new() };
        let mut named = BTreeMap::<&str, Vec<usize>>::new();
        for function in module.funcs.iter() {
            let mut callees = Callees(Vec::new());
            if let FunctionKind::Local(local) = &function.kind {
                dfs_in_order(&mut callees, local, local.entry_block());
                graph.sizes.push(local.size());
            } else {
                graph.roots.push(function.id().index());
                graph.sizes.push(0);
            }
            graph.needs.push(callees.0);
            named
                .entry(function.name.as_deref().unwrap_or_default())
                .or_default()
                .push(function.id().index());
        }
        let functions = graph.needs.len();
        graph.sizes.extend(addresses.constants.iter().map(|range| range.len() as u64 / 2));
        graph.needs.resize(graph.sizes.len(), Vec::new());

        let numbers = |item: Item| match item {
            Item::Function(name) => named.get(name).cloned().unwrap_or_default(),
            Item::Constant(index) => vec![functions + index],
            Item::Variable => Vec::new(),
        };
        let mut unheld: BTreeSet<_> =
            super::table(module).into_iter().map(|(_, function)| function.index()).collect();
        for &(holder, target) in &addresses.held {
            let (holders, targets) = (numbers(holder), numbers(target));
            targets.iter().for_each(|target| _ = unheld.remove(target));
            // wasm-bindgen renames a few functions. What they and the variables hold must be in the core.
            if holders.is_empty() {
                graph.roots.extend(&targets);
            }
            holders.into_iter().for_each(|holder| graph.needs[holder].extend(&targets));
        }
        let exported = module.exports.iter().filter_map(|export| match export.item {
            ExportItem::Function(function) => Some(function),
            _ => None,
        });
        graph.roots.extend(exported.chain(module.start).map(|function| function.index()).chain(unheld));
        graph
    }

    /// All that `from` needs, going on only from what `enters` allows.
    fn reach(&self, from: Vec<usize>, enters: impl Fn(usize) -> bool) -> BTreeSet<usize> {
        let (mut reached, mut waiting) = (BTreeSet::new(), from);
        while let Some(item) = waiting.pop() {
            if reached.insert(item) && enters(item) {
                waiting.extend(&self.needs[item]);
            }
        }
        reached
    }

    /// The topic of each function that is worth a stub.
    fn homes(&self, module: &Module) -> Vec<Option<usize>> {
        let names: Vec<_> =
            module.funcs.iter().map(|f| plain_name(f.name.as_deref().unwrap_or_default())).collect();
        let topic = |item: usize| {
            names.get(item).filter(|_| self.sizes[item] > 0).and_then(|name| topics::topic_of(name))
        };
        let topics: Vec<_> = (0..self.needs.len()).map(topic).collect();
        let needed = self.reach(self.roots.clone(), |item| topics[item].is_none());
        let is_large = |function: usize| {
            if !names[function].trim_start_matches(['<', '&']).starts_with("deltahat_") {
                return self.sizes[function] >= SMALL_IN_LIBRARY;
            }
            let is_helper =
                |other: usize| other == function || topics[other].is_none() && !needed.contains(&other);
            let own = self.reach(vec![function], is_helper).into_iter().filter(|&other| is_helper(other));
            own.map(|other| self.sizes[other]).sum::<u64>() >= SMALL
        };
        (0..topics.len()).map(|item| topics[item].filter(|_| is_large(item))).collect()
    }
}

impl Plan {
    pub fn of(module: &Module, addresses: &Addresses) -> Self {
        let graph = Graph::of(module, addresses);
        let (homes, functions) = (graph.homes(module), module.funcs.iter().count());
        let mut core = graph.reach(graph.roots.clone(), |item| homes[item].is_none());
        // One part may call another, which gives that one more entries.
        loop {
            let mut entries: Vec<_> = core.iter().filter_map(|&item| Some((homes[item]?, item))).collect();
            entries.sort_unstable();
            let mut shared = BTreeSet::new();
            let part = |part: usize| {
                let is_inside = |item: usize| homes[item].map_or(!core.contains(&item), |home| home == part);
                let own = entries.iter().filter(|entry| entry.0 == part).map(|entry| entry.1).collect();
                let (inside, outside): (BTreeSet<_>, BTreeSet<_>) =
                    graph.reach(own, is_inside).into_iter().partition(|&item| is_inside(item));
                shared.extend(outside.range(..functions));
                inside
            };
            let parts = (0..TOPICS.len()).map(part).collect();
            if shared.is_subset(&core) {
                let constants = (functions..).zip(addresses.constants.iter().cloned()).collect();
                return Self { core, parts, entries, shared, constants };
            }
            core.extend(shared);
        }
    }
}
