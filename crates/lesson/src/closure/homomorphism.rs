//! The image of a language under a homomorphism, and its inverse image.

use std::rc::Rc;

use deltahat_engine::{Alphabet, ImageStep, Move, Observer, StateId, SymbolId, Walker, image, inverse_image};
use deltahat_formats::{Document, Kind};

use super::building::{Building, ask_states};
use super::map::{self, Rule};
use super::{blank, filled, languages, small_language};
use crate::prose::agree;
use crate::{
    Input, Lesson, Operation, Picture, Prose, Question, Refusal, Request, Setting, Task, Word, automaton,
    names,
};

pub(crate) const MAP: Setting =
    Setting { name: "map", label: "Map", input: Input::Text("a=01, b="), required: true };

pub(crate) static HOMOMORPHISM: Operation = Operation {
    name: "homomorphism",
    label: "Homomorphism",
    summary: "Each symbol replaced by a word",
    settings: &[MAP],
    apply: Some(|request| Ok(build_image(request, &mut ())?.0)),
    teach: teach_image,
    ..Operation::PLAIN
};

pub(crate) static INVERSE_HOMOMORPHISM: Operation = Operation {
    name: "inverse-homomorphism",
    label: "Inverse homomorphism",
    summary: "The words whose image it accepts",
    settings: &[MAP],
    apply: Some(|request| build_inverse(request, &rules(request)?)),
    teach: teach_inverse,
    ..Operation::PLAIN
};

fn rules(request: &Request) -> Result<Vec<Rule>, Refusal> {
    map::read(request.option(MAP.name).unwrap_or_default())
}

/// The symbols that the map produces, and h of each symbol of the given machine.
pub(crate) fn images(request: &Request) -> Result<(Alphabet, Vec<Vec<SymbolId>>), Refusal> {
    let (symbols, rules) = (request.document.alphabet.symbols(), rules(request)?);
    let known =
        symbols.iter().map(String::as_str).chain(rules.iter().flat_map(Rule::spelled_symbols)).collect();
    let mapped: Alphabet = rules.iter().map(|rule| &rule.symbol).collect();
    let image_of = |symbol: &String| {
        mapped.id(symbol).map(|id| rules[id.index()].split(&known)).ok_or_else(|| map::missing(symbol))
    };
    let words: Vec<Vec<&str>> = symbols.iter().map(image_of).collect::<Result<_, _>>()?;
    let mut used = words.concat();
    used.sort_unstable();
    let alphabet: Alphabet = used.into_iter().collect();
    let images = words.iter().map(|word| word.iter().filter_map(|a| alphabet.id(a)).collect()).collect();
    Ok((alphabet, images))
}

/// The machine for h(L), and h of each given symbol.
fn build_image(
    request: &Request,
    observer: &mut impl Observer<ImageStep>,
) -> Result<(Document, Vec<Vec<SymbolId>>), Refusal> {
    let (given, nfa, (alphabet, images)) =
        (&*request.document, automaton(&request.document)?, images(request)?);
    let mut result = blank("Image", &[given]);
    result.alphabet = alphabet;
    let nfa = image(&nfa, &images, result.alphabet.len(), request.limit, observer)?;
    let taken = names::taken(given);
    let fresh = (1_usize..).map(|number| format!("r{number}")).filter(|name| !taken.contains(name.as_str()));
    let names = given.states.iter().map(|state| state.name.clone()).chain(fresh).take(nfa.state_count());
    Ok((filled(result, &nfa, names), images))
}

fn teach_image(request: &Request) -> Result<Lesson, Refusal> {
    let mut events: Vec<ImageStep> = Vec::new();
    let (result, images) = build_image(request, &mut events)?;
    let given = Picture::new(request.document.clone(), request.notation);
    let is_same_size = result.states.len() == given.document().states.len();
    let result = if is_same_size {
        Picture::like(Rc::new(result), &given)
    } else {
        Picture::new(Rc::new(result), request.notation)
    };
    let mut chapter = Building::new("Homomorphism", vec![given.clone()], result.clone(), 0);
    let (old, new) = (given.terms(), result.terms());
    let rule = |a: SymbolId| math!("h({}) = {}", old.symbol(a), new.word(&images[a.index()]));

    let step = chapter.say(prose!("A homomorphism $h$ replaces each symbol by a word, so each arrow will be replaced by a path that spells that word."));
    step.working = languages(std::slice::from_ref(&given));
    step.working.push(Prose::join(old.document.alphabet.ids().map(rule), ",\u{2003}"));
    chapter.copy(0, false);
    chapter.say(prose!("Keep the states, with the same start and the same final states."));

    // ε comes last, as in a table.
    events.sort_by_key(|event| (event.given.read.is_none(), event.given.read));
    for events in events.chunk_by(|a, b| a.given.read == b.given.read) {
        let read = events[0].given.read;
        let (symbol, word) = (old.read(read), read.map_or(&[][..], |a| &images[a.index()]));
        let step = chapter.say(match word.len() {
            _ if read.is_none() => prose!("An {} move reads nothing, so it stays as it is.", symbol),
            0 => prose!("$h$ erases {}, so each arrow on it becomes an {} move.", symbol, new.epsilon()),
            1 => prose!("Each arrow on {} becomes an arrow on {}.", symbol, new.word(word)),
            length => prose!(
                "Each arrow on {} becomes a path that spells {}, through {} of its own.",
                symbol,
                new.word(word),
                agree(length - 1, "a new state", "new states")
            ),
        });
        step.working.extend(read.map(rule));
        (step.given[0].moves, step.result.moves) =
            events.iter().map(|event| (event.given, event.made)).unzip();
    }
    add_example(&mut chapter, &images, &events);
    chapter.finish(
        request,
        prose!("Done: the NFA accepts the image of each word of $L$, and nothing else."),
        math!("h(L)"),
    )
}

/// A step that takes a short word of the language to its image.
fn add_example(chapter: &mut Building, images: &[Vec<SymbolId>], events: &[ImageStep]) -> Option<()> {
    let (given, result) = (chapter.given[0].clone(), chapter.result.clone());
    let (old, new) = (given.terms(), result.terms());
    let words: Vec<_> = small_language(&given)?.dfa.words(6).take(40).filter(|word| word.len() > 1).collect();
    let word = words.iter().find(|word| word.iter().any(|&a| a != word[0])).or(words.first())?;
    let image: Vec<_> = word.iter().flat_map(|a| &images[a.index()]).copied().collect();
    let step = chapter.say(prose!(
        "For example, the given machine accepts {}. The paths that replace its arrows spell {}, so the result accepts that.",
        old.word(word),
        new.word(&image)
    ));
    let parts = Prose::join_all(word.iter().map(|&a| math!("h({})", old.symbol(a))), " ");
    step.working = vec![math!("h({}) = {} = {}", old.word(word), parts, new.word(&image))];
    let (nfa, mut moves) = (given.document().to_nfa(), Vec::new());
    let mut run = deltahat_engine::Run::start(&nfa, &mut moves);
    for &symbol in word {
        run.read(Some(symbol), &mut moves);
    }
    step.result.moves =
        events.iter().filter(|event| moves.contains(&event.given)).map(|event| event.made).collect();
    step.given[0].moves = moves;

    let (prompt, model) = (prose!("What is $h({})$?", old.word(word)), new.document.alphabet.spell(&image));
    let pieces = Prose::join_all(word.iter().map(|a| new.word(&images[a.index()])), " · ");
    let (result, image): (_, Vec<_>) = (result.clone(), image.into_iter().map(Some).collect());
    let judge = move |typed: &str| match Word::read(result.document(), typed).symbols == image {
        true => Ok(()),
        false => Err(prose!("Write the images of the symbols one after another: {}.", pieces)),
    };
    let hint = prose!("Replace each symbol by its image, from left to right.");
    step.question = Some(Question { prompt, hint, task: Task::Write { model, judge: Rc::new(judge) } });
    Some(())
}

/// The image of `rule` over the alphabet of `given`.
fn image_in(given: &Document, rule: &Rule) -> Vec<Option<SymbolId>> {
    rule.split(&given.alphabet).iter().map(|symbol| given.alphabet.id(symbol)).collect()
}

fn build_inverse(request: &Request, rules: &[Rule]) -> Result<Document, Refusal> {
    let given = &*request.document;
    let images: Vec<_> = rules.iter().map(|rule| image_in(given, rule)).collect();
    let nfa = inverse_image(&automaton(given)?, &images, request.limit)?;
    let mut result = blank("Inverse image", &[given]);
    result.alphabet = rules.iter().map(|rule| &rule.symbol).collect();
    result.kind = if given.is_deterministic() { Kind::Dfa } else { Kind::Nfa };
    Ok(filled(result, &nfa, given.states.iter().map(|state| state.name.clone())))
}

fn teach_inverse(request: &Request) -> Result<Lesson, Refusal> {
    let (rules, nfa) = (rules(request)?, automaton(&request.document)?);
    if nfa.state_count().saturating_mul(rules.len()) > Lesson::MAX_STEPS {
        return Err(Refusal::TooLong);
    }
    let given = Picture::new(request.document.clone(), request.notation);
    let result = Picture::like(Rc::new(build_inverse(request, &rules)?), &given);
    let mut chapter = Building::new("Inverse homomorphism", vec![given.clone()], result.clone(), 0);
    let (old, new) = (given.terms(), result.terms());
    let spelled = |a: SymbolId| {
        let symbols = rules[a.index()].split(&old.document.alphabet);
        old.typed(&symbols.join(if symbols.iter().any(|symbol| symbol.chars().nth(1).is_some()) {
            " "
        } else {
            ""
        }))
    };

    let step = chapter.say(prose!("The new machine must accept $w$ when the given one accepts $h(w)$. So on each symbol, it does what the given one does on that symbol's image."));
    step.working = languages(std::slice::from_ref(&given));
    let lines = new.document.alphabet.ids().map(|a| math!("h({}) = {}", new.symbol(a), spelled(a)));
    step.working.push(Prose::join(lines, ",\u{2003}"));
    chapter.copy(0, false);
    let kept = if nfa.has_epsilon() { prose!(", and the {} moves", old.epsilon()) } else { Prose::default() };
    let step = chapter.say(prose!("Keep the states, with the same start and the same final states{}.", kept));
    step.result.moves = nfa.moves().iter().copied().filter(|m| m.read.is_none()).collect();

    let mut walker = Walker::new(&nfa);
    for (from, a) in old.document.state_ids().flat_map(|q| new.document.alphabet.ids().map(move |a| (q, a))) {
        let (word, mut taken) = (image_in(old.document, &rules[a.index()]), Vec::new());
        let targets: Vec<StateId> = walker.walk(from, &word, &mut taken).to_vec();
        let (state, symbol, image) = (old.state(from), new.symbol(a), spelled(a));
        let step = chapter.say(match targets[..] {
            [] if word.contains(&None) => prose!(
                "The image {} has a symbol that the given machine cannot read, so {} gets no move on {}.",
                image,
                state,
                symbol
            ),
            [] => prose!(
                "From {}, the given machine gets stuck on {}, so there is no move on {}.",
                state,
                image,
                symbol
            ),
            [only] if word.is_empty() && only == from => {
                prose!("$h$ erases {}, so the given machine reads nothing and stays in {}.", symbol, state)
            }
            _ => prose!(
                "From {}, the word {} leads to {}, so {} does too.",
                state,
                image,
                old.list(&targets),
                symbol
            ),
        });
        let value = match targets[..] {
            [only] if new.document.kind == Kind::Dfa => old.state(only),
            _ => old.set(&targets),
        };
        step.working = vec![math!(
            "δ′({}, {}) = δ̂({}, h({})) = δ̂({}, {}) = {}",
            state,
            symbol,
            state,
            symbol,
            state,
            image,
            value
        )];
        let asked = [
            prose!("Where does {} go on {}?", state, symbol),
            prose!("Run $h({}) = {}$ from {} in the given machine.", symbol, image, state),
        ];
        step.question = ask_states(&given, asked, &targets, &|other, right| match right {
            true => prose!("{} is missing: {} leads there from {}.", other, image, state),
            false => prose!("From {}, the word {} does not lead to {}.", state, image, other),
        });
        step.result.moves = targets.iter().map(|&to| Move { from, read: Some(a), to }).collect();
        (step.given[0].active, step.result.active) = (vec![from], vec![from]);
        (step.given[0].moves, step.given[0].reached, step.result.reached) = (taken, targets.clone(), targets);
    }
    chapter.finish(
        request,
        prose!("Done: the result accepts exactly the words whose image is in $L$."),
        math!("h⁻¹(L)"),
    )
}
