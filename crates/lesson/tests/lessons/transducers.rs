//! Moore and Mealy machines: the cases, and conversions that must keep the outputs.

use std::rc::Rc;

use deltahat_engine::{Alphabet, Transducer};
use deltahat_formats::{Document, Kind, Notation, text};
use deltahat_lesson::{Printer, Request, Word, output_difference};
use proptest::prelude::*;

use crate::common::{LIMIT, all_words, apply, case, cases, document, request, seeded, teach, written};

/// What is printed, or `None` if a move is missing.
fn output(machine: &Document, word: &str) -> Option<String> {
    let printout = Printer::new(machine, Notation::default()).unwrap().print(&Word::read(machine, word));
    printout.stopped.is_none().then_some(printout.text)
}

/// The same without what a Moore machine prints first.
fn response(machine: &Document, word: &str) -> Option<String> {
    Some(output(machine, word)?[output(machine, "")?.len()..].to_owned())
}

fn by(method: &str, given: &Document) -> Request {
    Request { options: vec![("method".to_owned(), method.to_owned())], ..request(given) }
}

/// The results of every operation that takes `given`.
fn results(given: &Document) -> Vec<Document> {
    let mut results = vec![apply("minimize", &request(given))];
    match given.kind {
        Kind::Moore => results.push(apply("to-mealy", &request(given))),
        _ => results.extend(["pairs", "splitting"].map(|method| apply("to-moore", &by(method, given)))),
    }
    results
}

/// Machines of up to four states over `a` and `b`, some partial and some with silent outputs.
fn any_transducer() -> impl Strategy<Value = Document> {
    let symbol = || prop::sample::select(&["0", "1", "0", "1", "0", "ε"][..]);
    (any::<bool>(), 1..=4_usize).prop_flat_map(move |(is_moore, n)| {
        let moves = prop::collection::vec(prop::option::weighted(0.9, (0..n, symbol())), 2 * n);
        (moves, prop::collection::vec(symbol(), n)).prop_map(move |(moves, own)| {
            let mut source =
                format!("{}\nalphabet a, b\nstart q0\n", if is_moore { "moore" } else { "mealy" });
            for (state, output) in own.iter().enumerate().filter(|_| is_moore) {
                source += &format!("output q{state} : {output}\n");
            }
            for (cell, m) in moves.iter().enumerate() {
                let Some((to, output)) = m else { continue };
                let output = if is_moore { String::new() } else { format!("/{output}") };
                source += &format!("q{} -> q{to} : {}{output}\n", cell / 2, ["a", "b"][cell % 2]);
            }
            document(&source)
        })
    })
}

#[test]
fn the_cases_print_what_is_expected_and_so_do_their_conversions() {
    let transducers: Vec<_> =
        cases().into_iter().filter(|(_, given, _)| given.kind.is_transducer()).collect();
    assert!(transducers.len() >= 9);
    for (name, given, answers) in transducers {
        let results = results(&given);
        for (word, expected) in answers["outputs"].as_object().unwrap() {
            assert_eq!(output(&given, word).as_deref(), expected.as_str(), "{name} on {word}");
            for result in &results {
                assert_eq!(response(result, word), response(&given, word), "{name} on {word}");
            }
        }
    }
}

#[test]
fn only_states_entered_with_several_outputs_split() {
    let given = document("mealy\nstart q0\nq0 -> q1 : a/0, b/1\nq1 -> q10 : a/1\nq10 -> q10 : a/1");
    let result = apply("to-moore", &by("splitting", &given));
    let states: Vec<_> =
        result.states.iter().map(|state| format!("{}/{}", state.name, state.output)).collect();
    assert_eq!(states, ["q0/0", "q10'/0", "q11/1", "q10/1"]);
    assert_eq!(apply("to-moore", &request(&given)).states.len(), 6);
}

#[test]
fn the_working_is_written_as_on_paper() {
    let to_mealy =
        written("to-mealy", &request(&document("moore\nstart p\noutput p : 0\noutput q : 1\np -> q : a")));
    assert!(to_mealy.contains("λ′(p, a) = λ(δ(p, a)) = λ(q) = 1"), "{to_mealy}");
    let to_moore = written("to-moore", &request(&document("mealy\nstart p\np -> q : a/1, b/0")));
    assert!(to_moore.contains("δ′([p,0], a) = δ′([p,1], a) = [δ(p, a), λ(p, a)] = [q,1]"), "{to_moore}");
}

#[test]
fn a_moore_machine_equals_the_mealy_machine_for_the_same_task() {
    let [moore, mealy] = ["moore", "mealy"].map(|kind| case(&format!("course/{kind}-binary-mod-3.dh")));
    assert_eq!(output_difference(&moore, &mealy, LIMIT), Ok(None));
    let found = output_difference(&mealy, &case("course/mealy-twos-complement.dh"), LIMIT).unwrap().unwrap();
    assert_eq!((&*found.word, found.outputs), ("10", ["12", "11"].map(|output| Some(output.to_owned()))));
    assert!(output_difference(&mealy, &document("dfa\nstart p"), LIMIT).is_err());
}

#[test]
fn minimizing_keeps_a_symbol_that_only_an_unreachable_state_reads() {
    let result = apply("minimize", &request(&document("mealy\nstart p\np -> p : b/0\nq -> q : a/1")));
    assert_eq!(text::write(&result), "mealy\nalphabet a, b\nstart p\np -> p : b/0\n");
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn every_operation_keeps_the_outputs(given in any_transducer()) {
        for result in results(&given) {
            prop_assert_eq!(&document(&text::write(&result)), &result);
            prop_assert_eq!(output_difference(&given, &result, LIMIT), Ok(None));
            for word in all_words(5) {
                prop_assert_eq!(response(&result, &word), response(&given, &word), "on {}", word);
            }
        }
    }

    #[test]
    fn the_minimal_machine_has_a_state_for_each_behaviour(given in any_transducer()) {
        let reachable = given.to_nfa().reachable();
        let behaviour = |start: usize| {
            let mut moved = given.clone();
            moved.states.iter_mut().enumerate().for_each(|(q, state)| state.start = q == start);
            all_words(4).iter().map(|word| output(&moved, word)).collect::<Vec<_>>()
        };
        let distinct: std::collections::BTreeSet<_> = (0..reachable.len()).filter(|&q| reachable[q]).map(behaviour).collect();
        prop_assert_eq!(apply("minimize", &request(&given)).states.len(), distinct.len());

        let outputs: Alphabet = ["", "0", "1"].into_iter().collect();
        let own = (given.kind == Kind::Moore).then(|| given.states.iter().flat_map(|q| outputs.id(&q.output)).collect());
        let machine = Transducer::new(&given.to_nfa(), own, &|m| outputs.id(given.output_of(m)).unwrap(), LIMIT).unwrap();
        let [mut fast, mut taught] = [machine.minimize(), machine.partitions().pop().unwrap()];
        fast.sort();
        taught.sort();
        prop_assert_eq!(fast, taught);
    }

    #[test]
    fn a_difference_is_the_first_word_that_shows_one(first in any_transducer(), second in any_transducer()) {
        let observe = if first.kind == second.kind { output } else { response };
        let expected = all_words(8).into_iter().find(|word| observe(&first, word) != observe(&second, word));
        prop_assert_eq!(output_difference(&first, &second, LIMIT).unwrap().map(|found| found.word), expected);
    }

    #[test]
    fn every_step_of_every_lesson_can_be_shown_and_asked(given in any_transducer(), second in any_transducer()) {
        let conversion = if given.kind == Kind::Moore { "to-mealy" } else { "to-moore" };
        let on_word = Request { word: Some("ab".to_owned()), ..by("splitting", &given) };
        let both = Request { second: Some(Rc::new(second)), ..request(&given) };
        for lesson in [teach(conversion, &request(&given)), teach(conversion, &on_word), teach("compare", &both)] {
            for step in 0..lesson.step_count() {
                let frame = lesson.frame(step);
                prop_assert!(frame.table.iter().all(|table| table.rows().all(|row| row.cells.len() == table.columns.len())));
                prop_assert!(lesson.question(step).is_none_or(|question| question.check(&question.solution()).is_ok()));
            }
        }
    }
}
