//! Turing machines: the cases, the examples, and random machines against a plain simulation.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use deltahat_engine::turing::Direction;
use deltahat_formats::{Document, Kind};
use deltahat_lesson::{Decider, Decision, ItemLook, TuringRun, all_words, check_tests, decide};
use proptest::prelude::*;

use crate::common::{LIMIT, cases, document, request, seeded};

fn example(name: &str) -> Document {
    let path = format!("{}/../../examples/turing/{name}.dh", env!("CARGO_MANIFEST_DIR"));
    document(&std::fs::read_to_string(path).unwrap())
}

fn run(machine: &Document, word: &str, limit: usize) -> Rc<TuringRun> {
    let run = TuringRun::new(&request(machine), word).unwrap();
    run.advance(limit);
    Rc::new(run)
}

#[test]
fn every_case_with_a_language_is_decided_as_expected() {
    let cases = cases();
    assert!(cases.iter().any(|(_, given, _)| given.kind == Kind::Tm));
    for (name, given, answers) in
        cases.into_iter().filter(|(_, given, _)| matches!(given.kind, Kind::Tm | Kind::Nfa | Kind::Regex))
    {
        let decider = Decider::new(&Rc::new(given), LIMIT).unwrap();
        for wanted in [Decision::Accept, Decision::Reject] {
            for word in answers[wanted.name()].as_array().unwrap() {
                assert_eq!(decider.decide(word.as_str().unwrap()), wanted, "{name} on {word}");
            }
        }
    }
}

#[test]
fn the_examples_have_the_languages_of_their_titles() {
    type Language = fn(&str) -> bool;
    let languages: [(&str, Language); 3] = [
        ("equal-as-bs-cs", |w| w == ["a", "b", "c"].map(|a| a.repeat(w.len() / 3)).concat()),
        ("palindromes-on-two-tapes", |w| w.chars().eq(w.chars().rev())),
        ("guess-the-middle", |w| w == w[..w.len() / 2].repeat(2)),
    ];
    for (name, contains) in languages {
        let machine = Rc::new(example(name));
        let decider = Decider::new(&machine, LIMIT).unwrap();
        assert!(!check_tests(&machine).contains(&false), "{name}");
        for word in all_words(&machine.alphabet, 6) {
            assert_eq!(decider.decide(&word), contains(&word).into(), "{name} on {word}");
        }
    }
    for n in 0..20 {
        assert_eq!(
            run(&example("binary-increment"), &format!("{n:b}"), 100).output(),
            [format!("{:b}", n + 1)]
        );
    }
}

#[test]
fn busy_beavers_halt_at_exactly_their_known_step() {
    for (name, steps, ones) in [("busy-beaver-3", 21, 5), ("busy-beaver-4", 107, 13)] {
        let run = run(&example(name), "", steps - 1);
        assert_eq!(run.decision(), Decision::Undecided);
        assert!(run.verdict().reason.to_string().contains("halting problem"));
        run.advance(steps);
        assert_eq!((run.decision(), run.work()), (Decision::Accept, steps));
        assert_eq!(run.output()[0].matches('1').count(), ones);
    }
}

#[test]
fn any_step_of_a_long_run_can_be_gone_back_to() {
    let machine = example("busy-beaver-5");
    let long = run(&machine, "", 1_300_000);
    for step in [0, 4095, 4096, 8192, 700_001] {
        assert_eq!(long.lines(step..step + 1), run(&machine, "", step).lines(step..step + 1), "{step}");
    }
}

#[test]
fn a_repeat_is_a_loop_but_running_away_is_undecided() {
    let looping =
        run(&document("tm\nstart p\np -> p : a / b, R\np -> q : _ / _, L\nq -> p : b / b, R"), "aaaaa", 1000);
    assert_eq!(looping.decision(), Decision::Reject);
    assert!(looping.verdict().reason.to_string().contains("step 7 repeats the configuration of step 5"));
    for moves in ["_ / _, R", "_ / 1, L", "_ / _, R | _ / 1, R"] {
        let machine = document(&format!("tm\nstart p\np -> p : {moves}"));
        assert_eq!(decide(&machine, "", LIMIT.with_steps(5000)), Ok(Decision::Undecided), "{moves}");
    }
}

#[test]
fn a_listed_alphabet_keeps_other_symbols_off_the_tape() {
    let moves = "start p\nfinal f\np -> p : not _, R\np -> f : _ / X, S";
    assert_eq!(run(&document(&format!("tm\n{moves}")), "xy", 10).output(), ["xyX"]);
    assert_eq!(decide(&document(&format!("tm\nalphabet x\n{moves}")), "xX", LIMIT), Ok(Decision::Reject));
}

#[test]
fn a_frame_lights_the_line_of_the_label_that_was_used() {
    let run = run(&example("binary-increment"), "10", 100);
    let lines: Vec<_> = run.lines(0..9).iter().map(ToString::to_string).collect();
    assert_eq!(lines, ["right 10", "⊢ 1 right 0", "⊢ 10 right _", "⊢ 1 carry 0", "⊢ 1 done 1"]);
    let stage = run.lesson().frame(1).source.unwrap();
    assert_eq!(stage.arrows[0], [ItemLook::Plain, ItemLook::Lit]);
}

/// The state, and each tape's head and cells that are not blank.
type Plain = (usize, Vec<(i32, BTreeMap<i32, String>)>);

/// The answer by trying everything, if `most` configurations give one.
fn simulate(machine: &Document, word: &str, most: usize) -> Option<bool> {
    let mut tapes = vec![(0, BTreeMap::new()); machine.tape_count()];
    tapes[0].1.extend((0..).zip(word.chars().map(String::from)));
    let (mut queue, mut seen) = (vec![(0, tapes)], BTreeSet::<Plain>::new());
    for index in 0..most {
        let Some((state, tapes)) = queue.get(index).cloned() else { return Some(false) };
        if machine.states[state].is_final {
            return Some(true);
        }
        for (m, actions) in machine.tape_moves().filter(|(m, _)| m.from.index() == state) {
            let mut next = tapes.clone();
            let applies = next.iter_mut().zip(actions).all(|((head, cells), action)| {
                let found = cells.remove(head).unwrap_or("_".to_owned());
                let written = action.write.clone().unwrap_or(found.clone());
                cells.extend((written != "_").then_some((*head, written)));
                *head += i32::from(action.direction == Direction::Right)
                    - i32::from(action.direction == Direction::Left);
                action.scan.matches(&found)
            });
            if applies && seen.insert((m.to.index(), next.clone())) {
                queue.push((m.to.index(), next));
            }
        }
    }
    None
}

fn any_machine() -> impl Strategy<Value = Document> {
    use prop::sample::select;
    let scan = select(&["a", "b", "_", "a", "b", "_", "any", "not a"][..]);
    let action = (scan, select(&[" / a", " / b", " / _", ""][..]), select(&["L", "R", "S"][..]));
    (1..=2_usize).prop_flat_map(move |tapes| {
        let m = (0..2, 0..3, prop::collection::vec(action.clone(), tapes));
        prop::collection::vec(m, 1..10 * tapes).prop_map(|moves| {
            let lines = moves.iter().map(|(from, to, actions)| {
                let actions: Vec<_> =
                    actions.iter().map(|(scan, write, go)| format!("{scan}{write}, {go}")).collect();
                format!("q{from} -> q{to} : {}\n", actions.join("; "))
            });
            document(&format!(
                "tm\nalphabet a, b\nstates q0, q1, q2\nstart q0\nfinal q2\n{}",
                lines.collect::<String>()
            ))
        })
    })
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn verdicts_agree_with_a_plain_simulation(machine in any_machine(), word in "[ab]{0,4}") {
        let run = run(&machine, &word, 2000);
        if let Some(accepts) = simulate(&machine, &word, 60) {
            prop_assert_eq!(run.decision(), accepts.into());
        } else {
            prop_assert!(run.decision() == Decision::Undecided || run.work() >= 50);
        }
        prop_assert!(!run.has_branches() || !machine.to_turing().0.is_deterministic());
        let last = run.lesson().frame(usize::MAX);
        prop_assert_eq!(last.working[0].to_string().contains("q2"), run.decision() == Decision::Accept);
    }
}
