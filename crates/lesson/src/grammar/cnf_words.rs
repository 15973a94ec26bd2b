//! What is said and asked at each step towards Chomsky normal form.

use deltahat_engine::VariableId;
use deltahat_engine::grammar::{Change, CnfStep, Grammar, Rule, Symbol};

use super::cnf::{Beat, Cnf, Stage};
use super::{choice, sorted};
use crate::prose::agree;
use crate::{Choice, Prose, Question, Task, count};

impl Stage {
    pub(super) fn title(self) -> &'static str {
        match self {
            Self::Start => "1. A new start variable",
            Self::EarlySplit => "Long rules first",
            Self::Empty => "2. No empty rules",
            Self::Units => "3. No unit rules",
            Self::Useless => "4. No useless variables",
            Self::Terminals => "5. Terminals alone",
            Self::Split => "6. Pairs only",
        }
    }
}

impl Cnf {
    pub(super) fn aim(&self) -> Prose {
        prose!(
            "In Chomsky normal form every rule is $A → BC$ or $A → a$, and only the start variable may have the rule for {}. Six stages lead there, and each keeps the language.",
            self.terms().epsilon()
        )
    }

    pub(super) fn conclusion(&self) -> Prose {
        let (terms, rules) = (self.terms(), self.rules_after(self.steps.len()));
        if rules.is_empty() {
            return prose!(
                "No rule is left, because the grammar derives no word. That is the normal form of the empty language."
            );
        }
        let empty = rules
            .iter()
            .find(|rule| rule.right.is_empty())
            .map(|rule| prose!(" The rule {} keeps the empty word.", terms.rule(rule)));
        prose!(
            "The grammar is in Chomsky normal form, with {} and the start variable {}.{}",
            count(rules.len(), "rule"),
            terms.variable(self.all.start()),
            empty.unwrap_or_default()
        )
    }

    pub(super) fn nothing_to_do(&self, stage: Stage) -> Prose {
        match stage {
            Stage::Start => prose!(
                "The start variable {} is on no right side, so no new one is needed.",
                self.terms().variable(self.given.start())
            ),
            Stage::Empty => prose!("There is no {} rule to remove.", self.terms().epsilon()),
            Stage::Units => prose!("There is no unit rule $A → B$ to remove."),
            Stage::Useless => prose!("No rule has a useless variable, so none is removed."),
            Stage::Terminals => prose!("No terminal stands beside another symbol, so none needs a variable."),
            Stage::EarlySplit | Stage::Split => {
                prose!("No right side is longer than two symbols, so none is cut.")
            }
        }
    }

    /// The sentence and the working of a step.
    pub(super) fn explain(&self, index: usize, stage: Stage) -> (Prose, Vec<Prose>) {
        let (terms, CnfStep { change, removed, added }) = (self.terms(), &self.steps[index]);
        let epsilon = terms.epsilon();
        let caption = match change {
            Change::NewStart(new) => prose!(
                "{} stands on a right side. A new start variable {} never does, so it alone can be left to derive {}.",
                terms.variable(self.given.start()),
                terms.variable(*new),
                epsilon
            ),
            Change::Nullable(reasons) => {
                let caption = prose!(
                    "First find the nullable variables, which derive {}: those with an {} rule, then those with a right side of nullable variables only.",
                    epsilon,
                    epsilon
                );
                return (
                    caption,
                    vec![prose!("Nullable: {}", terms.set(reasons.iter().filter_map(Rule::head)))],
                );
            }
            Change::Omit(rule) => prose!(
                "Each nullable variable in {} may vanish on its own, so add the rule again for each way of leaving some out.",
                terms.rule(rule)
            ),
            Change::DropEmpty => prose!(
                "The new rules do the work of the {} rules, so those go. Only the start variable may keep one.",
                epsilon
            ),
            Change::Units(variable, reached) if reached.is_empty() => {
                prose!("The unit rule only leads from {} to itself, so it goes.", terms.variable(*variable))
            }
            Change::Units(variable, reached) => {
                let gain = if added.is_empty() {
                    "That brings it no new right side"
                } else {
                    agree(
                        reached.len(),
                        "It takes over that variable's other right sides",
                        "It takes over their other right sides",
                    )
                };
                prose!(
                    "{} reaches {} by unit rules alone. {}, and its own unit rules go.",
                    terms.variable(*variable),
                    terms.list(reached),
                    gain
                )
            }
            Change::Barren(variables) => prose!(
                "No word of terminals can be derived from {}, so every rule that mentions {} goes.",
                terms.list(variables),
                agree(variables.len(), "it", "them")
            ),
            Change::Unreachable(variables) => prose!(
                "No derivation from {} reaches {}, so {} rules go.",
                terms.variable(self.all.start()),
                terms.list(variables),
                agree(variables.len(), "its", "their")
            ),
            Change::Terminal(variable, terminal) => prose!(
                "A terminal may only stand alone, so the new variable {} takes the place of {} in longer right sides.",
                terms.variable(*variable),
                terms.terminal(*terminal)
            ),
            Change::Split => {
                let why = if stage == Stage::EarlySplit {
                    "Leaving out nullable variables would give too many variants of the long rules"
                } else {
                    "A right side may have only two symbols"
                };
                prose!(
                    "{}, so {} becomes a chain of pairs, with a variable for each tail.",
                    why,
                    terms.rules(removed)
                )
            }
        };
        let working = if added.is_empty() {
            prose!("Remove\u{2003}{}", terms.rules(removed))
        } else {
            prose!("Add\u{2003}{}", terms.rules(added))
        };
        (caption, vec![working])
    }

    pub(super) fn ask(&self, beat: Beat) -> Option<Question> {
        let (terms, index) = (self.terms(), beat.step?);
        let CnfStep { change, removed, added } = &self.steps[index];
        let rules = self.rules_after(if matches!(change, Change::Units(..)) { beat.before } else { index });
        let mentions = |variable| {
            rules.iter().any(|rule| rule.head() == Some(variable) || rule.variables().any(|v| v == variable))
        };
        let variables = |right: &[VariableId],
                         missed: &'static str,
                         extra: &'static str,
                         but: Option<VariableId>|
         -> Vec<Choice> {
            let option = |variable| {
                let (name, is_right) = (terms.variable(variable), right.contains(&variable));
                choice(name.clone(), is_right, prose!(if is_right { missed } else { extra }, name))
            };
            self.all
                .variable_ids()
                .filter(|&variable| Some(variable) != but && mentions(variable))
                .map(option)
                .collect()
        };
        let (prompt, hint, choices) = match change {
            Change::Nullable(reasons) => {
                let found = |rule: &Rule| {
                    let name = terms.form(&rule.left);
                    choice(
                        name.clone(),
                        true,
                        prose!(
                            "{} is missing: nothing need be left of the right side of {}.",
                            name,
                            terms.rule(rule)
                        ),
                    )
                };
                let others = variables(
                    &[],
                    "{}",
                    "Every rule for {} leaves a terminal, or a variable that cannot vanish.",
                    None,
                );
                let hint = prose!(
                    "Begin with the {} rules. Then look for right sides made of variables that you have.",
                    terms.epsilon()
                );
                (
                    prose!("Which variables are nullable?"),
                    hint,
                    reasons.iter().map(found).chain(others).collect(),
                )
            }
            Change::Omit(rule) => {
                let hint = prose!(
                    "Keep or leave out each nullable variable, one occurrence at a time. Nothing else may go."
                );
                (
                    prose!("Which new rules does {} give?", terms.rule(rule)),
                    hint,
                    self.variants(rule, added, &rules),
                )
            }
            Change::Units(variable, reached) if !reached.is_empty() => (
                prose!(
                    "Which other variables does {} reach by unit rules alone, in the grammar before this stage?",
                    terms.variable(*variable)
                ),
                prose!("Follow rules of the form $A → B$ as far as they go."),
                variables(
                    reached,
                    "{} is missing: a chain of unit rules leads to it.",
                    "No chain of unit rules leads to {}.",
                    Some(*variable),
                ),
            ),
            Change::Barren(barren) => (
                prose!("From which variables can no word of terminals be derived?"),
                prose!(
                    "Mark the variables with a rule of terminals, then those with a rule of terminals and marked variables. Pick the rest."
                ),
                variables(
                    barren,
                    "{} is missing: it has no rule that ever ends in terminals alone.",
                    "{} does derive a word of terminals.",
                    None,
                ),
            ),
            Change::Unreachable(unreachable) => (
                prose!("Which variables can no derivation from {} reach?", terms.variable(self.all.start())),
                prose!(
                    "Mark the start variable, then every variable on the right side of a marked one. Pick the rest."
                ),
                variables(
                    unreachable,
                    "{} is missing: no rule of a reachable variable mentions it.",
                    "{} can be reached.",
                    Some(self.all.start()),
                ),
            ),
            Change::Terminal(_, terminal) => {
                let option = |rule: &Rule| {
                    let why = if removed.contains(rule) {
                        "In {} the terminal stands beside another symbol."
                    } else {
                        "{} is in normal form already."
                    };
                    choice(terms.rule(rule), removed.contains(rule), prose!(why, terms.rule(rule)))
                };
                let holders = rules.iter().filter(|rule| rule.right.contains(&Symbol::Terminal(*terminal)));
                (
                    prose!("In which rules must a variable take the place of {}?", terms.terminal(*terminal)),
                    prose!("A rule $A → a$ is allowed."),
                    holders.map(option).collect(),
                )
            }
            _ => return None,
        };
        Some(Question {
            prompt,
            hint,
            task: Task::PickAll(sorted(choices).filter(|choices| choices.len() > 1)?),
        })
    }

    /// The variants of `rule` that are `added`, and others that leave out what cannot vanish.
    fn variants(&self, rule: &Rule, added: &[Rule], in_force: &[Rule]) -> Vec<Choice> {
        let terms = self.terms();
        let grammar = Grammar::new(
            self.all.variables().to_vec(),
            self.all.terminals().clone(),
            in_force.to_vec(),
            self.all.start(),
        );
        let is_nullable = |symbol| grammar.context_free().is_some_and(|grammar| grammar.is_nullable(symbol));
        let wanted = added.iter().map(|variant| {
            choice(
                terms.rule(variant),
                true,
                prose!(
                    "{} is missing: it is what remains when nullable variables vanish.",
                    terms.rule(variant)
                ),
            )
        });
        let wrong =
            (0..rule.right.len()).filter(|&place| !is_nullable(rule.right[place])).take(3).map(|place| {
                let mut variant = rule.clone();
                let why =
                    prose!("{} cannot vanish, so it must stay.", terms.symbol(variant.right.remove(place)));
                choice(terms.rule(&variant), false, why)
            });
        wanted.chain(wrong).collect()
    }
}
