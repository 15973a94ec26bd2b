//! Checking work, marking a class, and random problems.

use std::rc::Rc;

use deltahat_engine::Limit;
use deltahat_formats::exercise::{Answers, Exercise, Sheet};
use deltahat_formats::{Document, Notation, ReadOptions, link, text};
use deltahat_lesson::exercise::{Grade, check, check_key, routine};
use deltahat_lesson::grade::{Key, Marked};
use deltahat_lesson::practice::DRILLS;
use deltahat_lesson::{Language, Operation, Request};

const LIMIT: Limit = Limit::states(1000).with_steps(2000);

const A_THEN_BS: &str = "regex\nab*";
const PARTIAL: &str = "dfa\nstart p\nfinal q\np -> q : a\nq -> q : b";
const AN_BN: &str = "grammar\nS -> aSb | ε";
const TM_AN_BN: &str = "tm\nstart s\nfinal f\ns -> f : _ / _, S\ns -> r : a / X, R\nr -> r : a / a, R\n\
    r -> r : Y / Y, R\nr -> l : b / Y, L\nl -> l : a / a, L\nl -> l : Y / Y, L\nl -> s : X / X, R\n\
    s -> e : Y / Y, R\ne -> e : Y / Y, R\ne -> f : _ / _, S";

fn machine(source: &str) -> Rc<Document> {
    Rc::new(text::read(source).unwrap().document)
}

fn exercise(lines: &str, answer: &str) -> Exercise {
    text::read(&format!("exercise\n{lines}\nanswer\n{answer}\nend"))
        .unwrap()
        .sheet
        .unwrap()
        .exercises
        .remove(0)
}

/// `verdict word: detail`.
fn marked(lines: &str, answer: &str, work: &str) -> String {
    let mark = check(&exercise(lines, answer), &machine(work), Notation::default(), LIMIT);
    assert_eq!(mark.is_bounded && mark.grade == Grade::Correct, mark.detail.to_string().contains("bounded"));
    format!("{} {}: {}", mark.grade.name(), mark.word.as_deref().unwrap_or("-"), mark.detail)
}

#[track_caller]
fn assert_marked(lines: &str, answer: &str, work: &str, wanted: &str) {
    let found = marked(lines, answer, work);
    assert!(found.starts_with(wanted), "{found}");
}

#[test]
fn regular_work_gets_a_shortest_wrong_word_and_which_way_it_errs() {
    for (submit, work, wanted) in [
        ("dfa", PARTIAL, "correct -: It is right on every word."),
        ("nfa", PARTIAL, "correct"),
        ("dfa", &PARTIAL.replace("dfa", "nfa"), "correct"),
        ("grammar", "grammar\nS -> aB\nB -> bB | ε", "correct -: It is right on every word."),
        ("dfa", &PARTIAL.replace("final q", "final p, q"), "wrong : It accepts ε, but should reject it."),
        ("dfa", &PARTIAL.replace("q -> q : b", ""), "wrong ab: It rejects ab, but should accept it."),
        ("regex", "regex\na(b+c)*", "wrong ac: Its language has ac, but should not."),
        ("dfa", A_THEN_BS, "wrong -: It is a regular expression, but a DFA is asked for."),
        (
            "dfa",
            "nfa\nstart p\np -> p : a\np -> q : a",
            "wrong -: It is not a DFA: p has more than one move on a.",
        ),
        ("dfa", "nfa\nstart p\np -> q : ε", "wrong -: It is not a DFA: p has a move on ε."),
        ("any", "mealy\nstart p\np -> p : a/b", "wrong -: It is a Mealy machine, which has no language."),
        ("dfa", "dfa\np -> p : a", "unreadable -: The machine has no start state."),
        ("regex", "regex", "unreadable"),
    ] {
        assert_marked(&format!("submit {submit}"), A_THEN_BS, work, wanted);
    }
}

#[test]
fn a_minimal_dfa_may_have_its_dead_state_or_not_but_nothing_else() {
    let spare = "dfa\nstart p\nfinal q, r\np -> q : a\nq -> r : b\nr -> r : b";
    for (work, wanted) in [
        (PARTIAL, "correct"),
        (&format!("{PARTIAL}\np -> d : b\nq -> d : a\nd -> d : a, b"), "correct"),
        (
            &format!("{PARTIAL}\np -> d : b\nq -> e : a"),
            "wrong -: The language is right, but it is not minimal: it has 4 states, and 3",
        ),
        (
            &format!("{PARTIAL}\nu -> p : a"),
            "wrong -: The language is right, but it is not minimal: no word reaches u.",
        ),
        (spare, "wrong -: The language is right, but it is not minimal: it has 3 states, and 2"),
    ] {
        assert_marked("submit minimal dfa", A_THEN_BS, work, wanted);
    }
    assert_marked("submit minimal dfa", "regex\n∅", "dfa\nstart p", "correct");
    assert_marked(
        "submit dfa\nmax-states 2",
        A_THEN_BS,
        spare,
        "wrong -: No wrong word was found, but it has 3 states",
    );
    assert_marked("submit dfa\nmax-states 3", A_THEN_BS, spare, "correct");
}

#[test]
fn transducers_are_compared_by_what_they_print() {
    let flip = "mealy\nstart p\np -> p : 0/1, 1/0";
    let moore = "moore\nstart x\noutput x : 0\noutput y : 1\nx -> y : 0\ny -> y : 0\nx -> x : 1\ny -> x : 1";
    assert_marked("submit moore", flip, moore, "correct");
    assert_marked(
        "",
        flip,
        "mealy\nstart p\np -> p : 0/1, 1/1",
        "wrong 1: On 1 it prints 1, but should print 0.",
    );
    assert_marked(
        "",
        flip,
        "mealy\nstart p\np -> p : 0/1",
        "wrong 1: On 1 it stops for lack of a move, but should print 0.",
    );
    assert_marked("submit any", flip, PARTIAL, "wrong -: It is a DFA, which prints no outputs.");
}

#[test]
fn grammars_are_checked_up_to_a_length_and_on_test_words() {
    let up_to_two = "grammar\nS -> ε | ab | aAb\nA -> ab";
    assert_marked("", AN_BN, "grammar\nS -> ε | aT\nT -> Sb", "correct -: The check is bounded");
    assert_marked("", AN_BN, up_to_two, "wrong aaabbb: Its language lacks aaabbb, but should have it.");
    let passed = "correct -: The check is bounded: it is right on every word over {a, b} up to length 5.";
    assert_marked("max-length 5", AN_BN, up_to_two, passed);
    assert_marked("max-length 5\nwords aaaabbbb", AN_BN, up_to_two, "wrong aaaabbbb");
    assert_marked("submit any", AN_BN, "regex\na*b*", "wrong a: Its language has a");
}

#[test]
fn a_pushdown_automaton_is_a_key_and_a_submission() {
    let pda =
        "pda\nstart p\nfinal f\np -> p : a, ε / A\np -> q : ε, ε / ε\nq -> q : b, A / ε\nq -> f : ε, Z / Z";
    assert_marked("submit pda\nmax-length 6", AN_BN, pda, "correct -: The check is bounded");
    assert_marked("submit grammar\nmax-length 6", pda, AN_BN, "correct -: The check is bounded");
    assert_marked("", pda, &pda.replace("Z / Z", "ε / ε"), "wrong a: It accepts a, but should reject it.");
}

#[test]
fn a_turing_machine_is_never_wrong_for_running_long() {
    let bounded = "correct -: The check is bounded: it is right on every word over {a, b} up to length 6.";
    assert_marked("submit tm\nmax-length 6", AN_BN, TM_AN_BN, bounded);
    // The key's markers X and Y are not input.
    assert_marked("submit grammar\nmax-length 6", TM_AN_BN, AN_BN, bounded);
    let runaway = format!(
        "{TM_AN_BN}\ns -> z : b / X, R\nz -> y : _ / X, L\ny -> y : X / X, L\ny -> z : _ / X, R\nz -> z : X / X, R"
    );
    assert_marked(
        "submit tm\nmax-length 4",
        AN_BN,
        &runaway,
        "undecided b: On b it reaches no verdict within 2,000 steps.",
    );
    assert_marked("submit tm\nmax-length 4", AN_BN, &runaway.replace("r -> r : a / a, R", ""), "wrong aabb");
}

#[test]
fn tapes_are_compared_on_request() {
    let flip = "tm\nalphabet 0, 1\nstart s\nfinal f\ns -> s : 0 / 1, R\ns -> s : 1 / 0, R\ns -> f : _ / _, S";
    let lazy = &flip.replace("1 / 0", "1 / 1");
    assert_marked("max-length 3", flip, lazy, "correct");
    assert_marked(
        "max-length 3\ncompare tape",
        flip,
        lazy,
        "wrong 1: On 1 it leaves 1 on the tape, but should leave 0.",
    );
    assert_marked("max-length 3\ncompare tape", flip, flip, "correct");
}

#[test]
fn work_that_explodes_is_undecided_unless_a_short_word_is_wrong() {
    let exploding = format!("regex\n(a+b)*a{}", "(a+b)".repeat(15));
    assert_marked("submit any\nmax-length 4", A_THEN_BS, &exploding, "wrong a: Its language lacks a");
    assert_marked(
        "submit any\nmax-length 4",
        "regex\n∅",
        &exploding,
        "undecided -: The result is over the limit",
    );
}

#[test]
fn a_key_that_nobody_could_meet_is_refused() {
    for (lines, answer, wanted) in [
        ("submit dfa\nmax-states 1", A_THEN_BS, "No DFA for this language has fewer than 2 states."),
        (
            "submit moore",
            A_THEN_BS,
            "The answer is a regular expression, so a Moore machine cannot match it.",
        ),
        ("max-states 3", A_THEN_BS, "A regular expression has no states to limit."),
        ("", "dfa", "The machine has no states yet, and so no start state."),
    ] {
        assert_eq!(check_key(&exercise(lines, answer), LIMIT).unwrap_err().to_string(), wanted);
    }
}

#[test]
fn the_routine_follows_the_work() {
    let guided = exercise("submit dfa\nguide", A_THEN_BS);
    let steps = |work: &str| routine(&guided, &machine(work), Notation::default());
    let done = |work: &str| steps(work).iter().filter_map(|step| step.is_done).collect::<Vec<_>>();
    assert_eq!(done("dfa\nalphabet a, b"), [false; 3]);
    assert_eq!(done(&format!("{PARTIAL}\ntest accept a, ab, abb")), [true, true, false]);
    assert_eq!(done(&format!("{PARTIAL}\np -> d : b\nq -> d : a\nd -> d : a, b")), [false, true, true]);
    assert_eq!(
        steps("dfa\ntest accept ba")[0].advice.to_string(),
        "Read the task again: ba is not in the language."
    );
}

fn table(key: &Key, file: &str, content: &str) -> String {
    key.grade(file, content.as_bytes(), ReadOptions::default()).iter().map(Marked::to_csv).collect()
}

#[test]
fn a_sheet_is_marked_by_the_key_s_answers_in_the_key_s_order() {
    let exercises = vec![exercise("title One\nsubmit dfa", A_THEN_BS), exercise("title Two", "regex\nb")];
    let sheet = Sheet { exercises, ..Sheet::default() };
    let mut handed = Sheet { student: "Ada".to_owned(), ..sheet.clone() };
    // The student's copy has been given another answer, and the exercises another order.
    (handed.exercises[1].work, handed.exercises[1].answer) = (Some(machine("regex\na")), machine("regex\na"));
    handed.exercises.reverse();
    let key = Key::new(sheet.clone(), None, LIMIT).unwrap();
    assert_eq!(
        table(&key, "ada.dh", &handed.to_text(Answers::Hidden)),
        "ada.dh#1,wrong,,Ada: No work on this exercise was handed in.\n\
         ada.dh#2,wrong,a,\"Ada: Its language has a, but should not.\"\n"
    );
    assert!(table(&key, "x", PARTIAL).starts_with("x,unreadable,,"));
    assert!(table(&key, "x", &format!("{PARTIAL}\ntitle One")).starts_with("x#1,correct"));
    assert!(table(&Key::new(sheet.clone(), Some(1), LIMIT).unwrap(), "x", PARTIAL).starts_with("x,correct"));
    assert!(Key::new(sheet, Some(3), LIMIT).is_err());
}

#[test]
fn each_line_of_a_list_of_links_is_a_submission_and_no_cell_is_a_formula() {
    let key = Key::new(Sheet::of(exercise("submit any", A_THEN_BS)), None, LIMIT).unwrap();
    let link = |source| format!("https://example.edu/#{}", link::write_document(&machine(source)));
    let list = format!(
        "{}\n\n{}\nhttps://example.edu/#v1=AB\n",
        link(PARTIAL),
        link("dfa\nstart p\nfinal q\np -> q : \"=\"")
    );
    let rows = table(&key, "=1;@A(1)", &list);
    let starts: Vec<_> =
        rows.lines().map(|row| row.splitn(4, ',').take(3).collect::<Vec<_>>().join(",")).collect();
    assert_eq!(
        starts,
        ["\"'=1;'@A(1):1\",correct,", "\"'=1;'@A(1):3\",wrong,'=", "\"'=1;'@A(1):4\",unreadable,"]
    );
}

#[test]
fn random_problems_are_repeatable_and_worth_doing() {
    for drill in &DRILLS {
        for (states, seed) in drill.sizes.clone().flat_map(|states| (0..8).map(move |seed| (states, seed))) {
            let problem = Rc::new(drill.problem(states, seed).unwrap());
            assert_eq!((problem.states.len(), &drill.problem(states, seed).unwrap()), (states, &*problem));
            assert!(!problem.to_nfa().reachable().contains(&false));
            let operation = Operation::find(drill.operation, &problem).unwrap();
            let result = operation.apply(&Request::new(problem.clone(), LIMIT)).unwrap().states.len();
            let minimal = Language::of(&problem, LIMIT).unwrap().dfa.state_count();
            match drill.operation {
                "subset" => assert!(!problem.is_deterministic() && states < minimal && result <= 2 * states),
                _ => assert!((3..states).contains(&result)),
            }
        }
        assert!(drill.problem(99, 0).is_err());
        assert_ne!(drill.problem(5, 1).unwrap().moves, drill.problem(5, 2).unwrap().moves);
    }
}
