//! Chomsky normal form, in the stages that a course takes.

use hashbrown::{HashMap, HashSet};

use super::{ContextFree, Grammar, Rule, Symbol};
use crate::{Limit, Observer, OverLimit, SymbolId, VariableId};

/// A rule with k nullable variables has 2ᵏ variants. Past this many, rules are cut short first.
const MOST_NULLABLE: usize = 6;

/// What a step of the conversion does.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Change {
    /// A new start variable, which is on no right side.
    NewStart(VariableId),
    /// The variables that derive ε, each with the rule that shows it. Nothing changes yet.
    Nullable(Vec<Rule>),
    /// This rule gains its variants without some nullable variables.
    Omit(Rule),
    /// The ε rules go, but for the start variable's.
    DropEmpty,
    /// The first variable takes over the rules of the others, which it reaches by unit rules.
    Units(VariableId, Vec<VariableId>),
    /// These variables derive no word.
    Barren(Vec<VariableId>),
    /// These variables cannot be reached.
    Unreachable(Vec<VariableId>),
    /// This new variable stands for the terminal in longer right sides.
    Terminal(VariableId, SymbolId),
    /// A long right side becomes a chain of pairs.
    Split,
}

/// One step of the conversion. Variables keep their ids throughout.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CnfStep {
    /// What it does.
    pub change: Change,
    /// The rules that go.
    pub removed: Vec<Rule>,
    /// The rules that come; none was there before.
    pub added: Vec<Rule>,
}

struct Conversion<'a> {
    /// The grammar as the last stage left it, with the variables made since.
    grammar: Grammar,
    /// The rules now in force, and all that have been in this stage, in order.
    current: HashSet<Rule>,
    arrivals: Vec<Rule>,
    symbol_count: usize,
    names: HashSet<String>,
    numbered: usize,
    limit: Limit,
    observer: &'a mut dyn Observer<CnfStep>,
}

type Outcome = Result<(), OverLimit>;

impl ContextFree<'_> {
    /// A grammar in Chomsky normal form for the same language, ε included. It keeps the ids of
    /// all variables, used or not; [`Grammar::tidied`] drops the others. `limit` bounds its rules.
    pub fn to_cnf(&self, limit: Limit, observer: &mut dyn Observer<CnfStep>) -> Result<Grammar, OverLimit> {
        let grammar = self.grammar.clone();
        let mut conversion = Conversion {
            current: grammar.rules.iter().cloned().collect(),
            arrivals: grammar.rules.clone(),
            symbol_count: 0,
            names: grammar.variables.iter().chain(grammar.terminals.symbols()).cloned().collect(),
            numbered: 0,
            grammar,
            limit,
            observer,
        };
        let nullable = |rule: &Rule| rule.right.iter().filter(|&&symbol| self.is_nullable(symbol)).count();
        let splits_first = self.grammar.rules.iter().any(|rule| nullable(rule) > MOST_NULLABLE);
        conversion.run(Conversion::new_start)?;
        if splits_first {
            conversion.run(Conversion::split_long_rules)?;
        }
        conversion.run(Conversion::remove_empty_rules)?;
        conversion.run(Conversion::remove_unit_rules)?;
        conversion.run(Conversion::remove_useless_variables)?;
        conversion.run(Conversion::name_terminals)?;
        conversion.run(Conversion::split_long_rules)?;
        Ok(conversion.grammar)
    }
}

impl Conversion<'_> {
    fn run(&mut self, stage: fn(&mut Self, &ContextFree) -> Outcome) -> Outcome {
        let before = self.grammar.clone();
        stage(self, &ContextFree::of(&before))?;
        let mut in_force = self.current.clone();
        self.arrivals.retain(|rule| in_force.remove(rule));
        self.grammar.rules.clone_from(&self.arrivals);
        Ok(())
    }

    fn step(&mut self, change: Change, removed: Vec<Rule>, mut added: Vec<Rule>) -> Outcome {
        removed.iter().for_each(|rule| _ = self.current.remove(rule));
        added.retain(|rule| self.current.insert(rule.clone()));
        self.arrivals.extend_from_slice(&added);
        // Each symbol of a rule is held three times, in two words each.
        self.symbol_count += added.iter().map(|rule| 6 * rule.right.len()).sum::<usize>();
        self.limit.check(self.arrivals.len(), self.symbol_count)?;
        if !(removed.is_empty() && added.is_empty()) || matches!(&change, Change::Nullable(_)) {
            self.observer.observe(CnfStep { change, removed, added });
        }
        Ok(())
    }

    /// A new variable: `wanted` if that name is free, else the next free one of X1, X2, ….
    fn fresh(&mut self, wanted: Option<String>) -> VariableId {
        let mut name = wanted.unwrap_or_default();
        while name.is_empty() || !self.names.insert(name.clone()) {
            self.numbered += 1;
            name = format!("X{}", self.numbered);
        }
        self.grammar.variables.push(name);
        VariableId::new(self.grammar.variables.len() - 1)
    }

    fn new_start(&mut self, given: &ContextFree) -> Outcome {
        if !given.grammar.start_recurs() {
            return Ok(());
        }
        let name = ["S0", "S'", "S''"].into_iter().find(|&name| !self.names.contains(name));
        let start = self.fresh(name.map(str::to_owned));
        let old = std::mem::replace(&mut self.grammar.start, start);
        self.step(Change::NewStart(start), Vec::new(), vec![Rule::new(start, vec![Symbol::Variable(old)])])
    }

    fn remove_empty_rules(&mut self, given: &ContextFree) -> Outcome {
        let Grammar { rules, start, .. } = given.grammar;
        let stays = |rule: &Rule| !rule.right.is_empty() || rule.head() == Some(*start);
        if rules.iter().all(stays) {
            return Ok(());
        }
        let nullable = given.grammar.variable_ids().filter(|&v| given.is_nullable(Symbol::Variable(v)));
        let reasons = nullable.filter_map(|v| given.shortest_rule(v)).map(|rule| rules[rule].clone());
        self.step(Change::Nullable(reasons.collect()), Vec::new(), Vec::new())?;
        for rule in rules {
            let mut variants = vec![Rule { left: rule.left.clone(), right: Vec::new() }];
            for &symbol in &rule.right {
                let without = if given.is_nullable(symbol) { variants.clone() } else { Vec::new() };
                variants.iter_mut().for_each(|variant| variant.right.push(symbol));
                variants.extend(without);
            }
            variants.retain(|variant| stays(variant) && variant.left != variant.right);
            self.step(Change::Omit(rule.clone()), Vec::new(), variants)?;
        }
        self.step(Change::DropEmpty, rules.iter().filter(|rule| !stays(rule)).cloned().collect(), Vec::new())
    }

    fn remove_unit_rules(&mut self, given: &ContextFree) -> Outcome {
        let rules_of = |variable| given.rules_of(variable).iter().map(|&rule| &given.grammar.rules[rule]);
        let mut reached_from = vec![None; given.grammar.variables.len()];
        for variable in given.grammar.variable_ids() {
            reached_from[variable.index()] = Some(variable);
            let (mut reached, mut added, mut explored) = (vec![variable], Vec::new(), 0);
            while let Some(&at) = reached.get(explored) {
                for rule in rules_of(at) {
                    match rule.unit() {
                        None => added.push(Rule::new(variable, rule.right.clone())),
                        Some(to) if reached_from[to.index()].replace(variable) != Some(variable) => {
                            reached.push(to)
                        }
                        Some(_) => {}
                    }
                }
                explored += 1;
            }
            self.symbol_count += reached.len() + added.len();
            let removed = rules_of(variable).filter(|rule| rule.unit().is_some()).cloned().collect();
            self.step(Change::Units(variable, reached.split_off(1)), removed, added)?;
        }
        Ok(())
    }

    fn remove_useless_variables(&mut self, given: &ContextFree) -> Outcome {
        let (grammar, useful) = (given.grammar, given.useful());
        let mut is_mentioned = vec![false; useful.len()];
        let (mut endless, mut unreached) = (Vec::new(), Vec::new());
        for (rule, &head) in grammar.rules.iter().zip(&given.heads) {
            rule.variables().chain([head]).for_each(|variable| is_mentioned[variable.index()] = true);
            if !given.can_finish(rule) {
                endless.push(rule.clone());
            } else if !useful[head.index()] {
                unreached.push(rule.clone());
            }
        }
        let useless = grammar.variable_ids().filter(|v| is_mentioned[v.index()] && !useful[v.index()]);
        let (unreachable, barren) = useless.partition(|&variable| given.is_generating(variable));
        self.step(Change::Barren(barren), endless, Vec::new())?;
        self.step(Change::Unreachable(unreachable), unreached, Vec::new())
    }

    fn name_terminals(&mut self, given: &ContextFree) -> Outcome {
        let mut rules: Vec<Rule> =
            given.grammar.rules.iter().filter(|rule| rule.right.len() > 1).cloned().collect();
        let mut uses = vec![Vec::new(); given.grammar.terminals.len()];
        for (index, rule) in rules.iter().enumerate() {
            rule.right
                .iter()
                .filter_map(|symbol| symbol.terminal())
                .for_each(|a| uses[a.index()].push(index));
        }
        for (terminal, mut users) in
            given.grammar.terminals.ids().zip(uses).filter(|(_, users)| !users.is_empty())
        {
            users.dedup();
            let name = given.grammar.terminals.symbol(terminal);
            let variable = self.fresh(name.chars().all(char::is_alphanumeric).then(|| format!("T_{name}")));
            let (old, new) = (Symbol::Terminal(terminal), Symbol::Variable(variable));
            let removed = users.iter().map(|&index| rules[index].clone()).collect();
            let mut added = Vec::new();
            for index in users {
                rules[index] = rules[index].map(&|symbol| if symbol == old { new } else { symbol });
                added.push(rules[index].clone());
            }
            added.push(Rule::new(variable, vec![old]));
            self.step(Change::Terminal(variable, terminal), removed, added)?;
        }
        Ok(())
    }

    fn split_long_rules(&mut self, given: &ContextFree) -> Outcome {
        // Equal tails share their variables.
        let mut tails: HashMap<[Symbol; 2], VariableId> = HashMap::new();
        for rule in given.grammar.rules.iter().filter(|rule| rule.right.len() > 2) {
            let (mut added, mut tail) = (Vec::new(), rule.right[rule.right.len() - 1]);
            for &symbol in rule.right[1..rule.right.len() - 1].iter().rev() {
                let pair = [symbol, tail];
                let variable = *tails.entry(pair).or_insert_with(|| self.fresh(None));
                added.push(Rule::new(variable, pair.to_vec()));
                tail = Symbol::Variable(variable);
            }
            added.push(Rule { left: rule.left.clone(), right: vec![rule.right[0], tail] });
            added.reverse();
            self.step(Change::Split, vec![rule.clone()], added)?;
        }
        Ok(())
    }
}
