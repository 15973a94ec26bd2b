//! The reversal: flip every arrow, and swap start and final states.

use std::rc::Rc;

use deltahat_engine::{Move, StateId};
use deltahat_formats::Document;

use super::building::{Building, ask_states, ends};
use super::joining::link;
use super::{blank, copied_names, filled, languages};
use crate::{Lesson, Operation, Picture, Prose, Refusal, Request, automaton};

pub(crate) static REVERSE: Operation = Operation {
    name: "reverse",
    label: "Reversal",
    summary: "Its words, spelled backwards",
    apply: Some(apply),
    teach,
    ..Operation::PLAIN
};

fn apply(request: &Request) -> Result<Document, Refusal> {
    let given = &*request.document;
    let nfa = automaton(given)?.reversal();
    request.limit.check(nfa.state_count(), 0)?;
    Ok(filled(
        blank("Reversal", &[given]),
        &nfa,
        copied_names(&[given], nfa.state_count() > given.states.len()),
    ))
}

fn teach(request: &Request) -> Result<Lesson, Refusal> {
    let (result, given) =
        (Rc::new(apply(request)?), Picture::new(request.document.clone(), request.notation));
    if result.states.len() > Lesson::MAX_STEPS {
        return Err(Refusal::TooLong);
    }
    let offset = result.states.len() - given.document().states.len();
    // With the states where they were, it is plain to see that only the arrows turn.
    let result =
        if offset == 0 { Picture::like(result, &given) } else { Picture::new(result, request.notation) };
    let mut chapter = Building::new("Reversal", vec![given.clone()], result.clone(), offset);
    let (terms, [starts, finals]) = (given.terms(), ends(&given));
    let copy = |q: StateId| StateId::new(q.index() + offset);
    chapter
        .say(prose!("A word's path, walked backwards from a final state to the start, spells its reversal."))
        .working = languages(std::slice::from_ref(&given));

    chapter.copy(0, false);
    let beginning = match finals[..] {
        [only] => prose!(", and the final state {} becomes the start", terms.state(only)),
        _ => Prose::default(),
    };
    let step = chapter.say(prose!(
        "Keep the states. Paths now end where they began, so only {} {} final{}.",
        terms.list(&starts),
        crate::prose::agree(starts.len(), "is", "are"),
        beginning
    ));
    step.working = vec![math!("F′ = {}", terms.set(&starts))];
    let asked = [
        prose!("Which states are final in the reversal?"),
        prose!("Where does a path end when it is walked backwards?"),
    ];
    step.question = ask_states(&given, asked, &starts, &|state, right| match right {
        true => prose!("{} is missing: paths began there, so now they end there.", state),
        false => prose!("No path began in {}, so none may end there.", state),
    });
    step.result.active = starts.iter().copied().map(copy).collect();
    step.given[0].active = starts;

    let flipped = automaton(given.document())?.reversed();
    for moves in flipped.moves().chunk_by(|a, b| a.from == b.from) {
        let (state, cells) = (moves[0].from, moves.chunk_by(|a, b| a.read == b.read));
        let targets = |cell: &[Move]| cell.iter().map(|m| m.to).collect::<Vec<_>>();
        let step = chapter.say(prose!(
            "Turn round each arrow that enters {}, so that it leaves {}.",
            terms.state(state),
            terms.state(state)
        ));
        let lines = cells.map(|cell| {
            math!("δ′({}, {}) = {}", terms.state(state), terms.read(cell[0].read), terms.set(&targets(cell)))
        });
        step.working = vec![Prose::join(lines, ",\u{2003}")];
        let read = terms.read(moves[0].read);
        let right: Vec<_> = flipped.targets(state, moves[0].read).collect();
        let asked = [
            prose!("In the reversal, where does {} go on {}?", terms.state(state), read),
            prose!("Look at the arrows that enter it in the given machine."),
        ];
        step.question = ask_states(&given, asked, &right, &|other, right| match right {
            true => prose!("{} is missing: it has an arrow to {} on {}.", other, terms.state(state), read),
            false => prose!("{} has no arrow to {} on {}.", other, terms.state(state), read),
        });
        (step.given[0].active, step.result.active) = (vec![state], vec![copy(state)]);
        step.given[0].moves = moves.iter().map(|m| Move { from: m.to, read: m.read, to: m.from }).collect();
        step.result.moves =
            moves.iter().map(|m| Move { from: copy(m.from), read: m.read, to: copy(m.to) }).collect();
    }

    if offset > 0 {
        let start = StateId::new(0);
        let name = result.terms().state(start);
        let caption = match finals.is_empty() {
            true => prose!("No state was final, so no path can begin: the new start {} has no move.", name),
            false => prose!(
                "A path may begin in any state that was final, so a new start {} has an {} move to each.",
                name,
                terms.epsilon()
            ),
        };
        let targets: Vec<_> = finals.iter().copied().map(copy).collect();
        link(&mut chapter, caption, &[start], &targets).given[0].active = finals;
    }
    chapter.finish(
        request,
        prose!("Done: the NFA accepts the words of $L$, each spelled backwards."),
        math!("L^{}", "R"),
    )
}
