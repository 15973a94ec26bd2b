//! The complement: swap the final states of a complete DFA.

use std::rc::Rc;

use deltahat_formats::Document;

use super::building::{Building, ask_states, ends};
use super::{blank, languages};
use crate::completed::Completed;
use crate::{ItemLook, Lesson, Operation, Picture, Refusal, Request, names};

pub(crate) static COMPLEMENT: Operation = Operation {
    name: "complement",
    label: "Complement",
    summary: "The words that this machine rejects",
    apply: Some(|request| Ok(swapped(&Completed::of(request, None)?))),
    teach,
    ..Operation::PLAIN
};

fn swapped(given: &Completed) -> Document {
    let names = given.document.states.iter().map(|state| state.name.clone());
    names::dfa_document(&given.dfa.complement(), names, &blank("Complement", &[&given.document]))
}

fn teach(request: &Request) -> Result<Lesson, Refusal> {
    let mut lesson = Lesson::default();
    let completed = Completed::of(request, Some(&mut lesson))?;
    let given = completed.picture(request.notation);
    let result = Picture::like(Rc::new(swapped(&completed)), &given);
    let mut chapter = Building::new("Complement", vec![given.clone()], result.clone(), 0);
    let terms = given.terms();

    let idea = chapter.say(prose!(
        "In a complete DFA every word ends in exactly one state, so swapping final and non-final states swaps every verdict."
    ));
    idea.working = languages(std::slice::from_ref(&given));
    idea.dead = completed.dead.map(|dead| (dead, ItemLook::Hidden));
    if let Some(dead) = completed.dead {
        let step = chapter.say(prose!(
            "This DFA lacks some moves, and a word that gets stuck would be rejected after the swap as well. So they first go to a dead state, {}.",
            terms.state(dead)
        ));
        step.dead = Some((dead, ItemLook::Lit));
    }
    chapter.copy(0, true);
    chapter.say(prose!("The states, the start and every arrow stay as they are."));

    chapter.decide_finals();
    let ([_, before], [_, after]) = (ends(&given), ends(&result));
    let step = chapter.say(match completed.dead {
        _ if after.is_empty() => prose!("Every state was final, so now none is."),
        Some(_) => prose!("The final states are now exactly those that were not, the dead state among them."),
        None => prose!("The final states are now exactly those that were not."),
    });
    step.working = vec![math!("F′ = Q − F = {}", terms.set(&after))];
    let asked = [
        prose!("Which states are final in the complement?"),
        prose!("It accepts where the given DFA rejects."),
    ];
    step.question = ask_states(&result, asked, &after, &|state, right| match right {
        true => {
            prose!("{} is missing: the words that end there were rejected, so now they are accepted.", state)
        }
        false => prose!("{} was final, so the words that end there are now rejected.", state),
    });
    (step.given[0].active, step.result.active) = (before, after);

    let summary =
        prose!("Done: of all words over the alphabet, the result accepts exactly those that were rejected.");
    lesson.append(chapter.finish(request, summary, math!("Σ* − L"))?);
    Ok(lesson)
}
