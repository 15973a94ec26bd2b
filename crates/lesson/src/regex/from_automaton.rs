//! What the three ways from an automaton to an expression share.

use deltahat_engine::regex::{RegexId, Regexes, Simplifier, TooLarge, best_order, useful_states};
use deltahat_engine::{Nfa, Observer, StateId};

use super::writing::Writing;
use crate::{Input, Lesson, Prose, Refusal, Request, Setting, Stage, Terms, automaton};

/// The states to take first.
pub(super) const ORDER: Setting =
    Setting { name: "order", label: "Take first", input: Input::Pick(offered), required: false };

/// The most states in a lesson on elimination or on equations.
pub(super) const MOST_TAUGHT: usize = 200;

/// Keeps steps until there are too many for a lesson.
pub(super) struct Steps<Step>(pub Vec<Step>);

impl<Step> Observer<Step> for Steps<Step> {
    fn observe(&mut self, step: Step) {
        if self.0.len() <= Lesson::MAX_STEPS {
            self.0.push(step);
        }
    }
}

fn offered(request: &Request) -> Vec<String> {
    let machine = crate::as_automaton(request, "");
    machine.iter().flat_map(|machine| &machine.states).map(|state| state.name.clone()).collect()
}

/// A method, given the states to take first.
pub(super) type Method<'a, Step> =
    &'a dyn Fn(&Nfa, &[StateId], &mut Simplifier, &mut dyn Observer<Step>) -> Result<RegexId, TooLarge>;

/// Runs `method` in the user's order, and beyond that in the order that gives the shortest result.
pub(super) fn solve<Step>(
    request: &Request,
    method: Method<Step>,
    observer: &mut dyn Observer<Step>,
) -> Result<(Writing, RegexId), Refusal> {
    let (document, nfa) = (&request.document, automaton(&request.document)?);
    let find = |name: String| {
        document
            .find_state(&name)
            .ok_or_else(|| Refusal::Invalid(format!("In “order”: there is no state “{name}”.")))
    };
    let chosen: Vec<_> = request.picked(ORDER.name)?.into_iter().map(find).collect::<Result<_, _>>()?;
    let order = best_order(&nfa, &chosen, &mut |order| {
        let mut simplifier = Simplifier::new(Regexes::default());
        method(&nfa, order, &mut simplifier, &mut ()).map_or(usize::MAX, |root| simplifier.regexes.size(root))
    });
    let mut simplifier = Simplifier::new(Regexes::default());
    let root = method(&nfa, &order, &mut simplifier, observer)?;
    Ok((Writing::new(simplifier.regexes, &document.alphabet, request.notation), root))
}

/// The states that lie on no accepting path.
pub(super) fn useless_states(nfa: &Nfa) -> Vec<StateId> {
    let useful = useful_states(nfa);
    StateId::all(useful.len()).filter(|q| !useful[q.index()]).collect()
}

/// The sentence, after a space, that drops `useless`.
pub(super) fn dropping(terms: Terms<'_>, useless: &[StateId]) -> Prose {
    match useless {
        [] => Prose::default(),
        [only] => prose!(" No accepted word passes through {}, so drop it.", terms.state(*only)),
        _ => prose!(" No accepted word passes through {}, so drop them.", terms.list(useless)),
    }
}

/// The given machine with `useless` faded.
pub(super) fn given_stage(source: &std::rc::Rc<crate::Picture>, useless: &[StateId]) -> Stage {
    let mut stage = Stage::showing(crate::kind_name(source.document()), source);
    stage.mark(useless.iter().copied(), |look| look.faded = true);
    stage
}

/// The last step: `parts`, one for each final state, add up to `result`.
pub(super) fn conclusion(
    writing: &Writing,
    names: Prose,
    parts: &[RegexId],
    result: RegexId,
) -> (Prose, Vec<Prose>) {
    let caption = match parts {
        [] => prose!("No path leads from the start to a final state, so the language is empty."),
        [_] => prose!("This expression describes exactly the words that the machine accepts."),
        _ => prose!(
            "A word is accepted if it ends in any of the final states, so add up their expressions and simplify."
        ),
    };
    let sum = Prose::join(parts.iter().map(|&part| writing.show(part)), " + ");
    let members = [math!("L"), names, sum, writing.show(result)];
    (caption, vec![super::writing::chain(members.into_iter().filter(|member| !member.is_empty()))])
}
