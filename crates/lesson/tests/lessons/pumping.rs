//! The pumping lesson and the game, against tests of membership on spelled-out words.

use deltahat_engine::Alphabet;
use deltahat_engine::pumping::{Fate, Runs, Survey, Work};
use deltahat_formats::pumping::{read_language, read_number, read_word};
use deltahat_lesson::pumping::{CATALOGUE, Ending, Game, LARGEST_P};
use deltahat_lesson::{Prose, Request};
use proptest::prelude::*;

use crate::common::{accepts, all_words, any_nfa, case, document, request, seeded, teach, written};

fn play_on(machine: &str, language: &str, moves: &[(&str, &str)]) -> Game {
    let mut request = request(&document(machine));
    request.options = moves.iter().map(|&(name, value)| (name.to_owned(), value.to_owned())).collect();
    request.word = moves.iter().find(|(name, _)| *name == "word").map(|(_, word)| (*word).to_owned());
    Game::new(language, &request).unwrap_or_else(|problem| panic!("{language}: {problem}"))
}

fn play(language: &str, moves: &[(&str, &str)]) -> Game {
    play_on("dfa", language, moves)
}

fn end(language: &str, moves: &[(&str, &str)]) -> Ending {
    play(language, moves).next.unwrap_or_else(|ask| panic!("{language} {moves:?}: {ask:?}"))
}

fn reasons(ending: &Ending) -> String {
    Prose::join_all(ending.reasons.iter().cloned(), " ").to_string()
}

fn refusal(language: &str, moves: &[(&str, &str)]) -> String {
    play(language, moves).next.unwrap_err().refused.unwrap().1.to_string()
}

/// The two counts of a word of the form aⁱbʲ.
fn as_then_bs(word: &str) -> Option<(usize, usize)> {
    (!word.contains("ba")).then(|| (word.matches('a').count(), word.matches('b').count()))
}

type Oracle = fn(&str) -> bool;

const PATTERNS: [(&str, Oracle); 17] = [
    ("a^n b^n", |w| as_then_bs(w).is_some_and(|(i, j)| i == j)),
    ("L = { a^i b^j | i > j }", |w| as_then_bs(w).is_some_and(|(i, j)| i > j)),
    ("a^i b^j, i != j, i, j ≥ 1", |w| as_then_bs(w).is_some_and(|(i, j)| i != j && i.min(j) > 0)),
    ("a^n b^2n", |w| as_then_bs(w).is_some_and(|(i, j)| j == 2 * i)),
    ("a^(n-1) b^{n+1}", |w| as_then_bs(w).is_some_and(|(i, j)| j == i + 2)),
    ("a^i b^j: 1 < i <= j < 20", |w| as_then_bs(w).is_some_and(|(i, j)| 1 < i && i <= j && j < 20)),
    ("a^i b^j, (i + j) mod 3 = 1 or not (i < 4 and j odd)", |w| {
        as_then_bs(w).is_some_and(|(i, j)| (i + j) % 3 == 1 || !(i < 4 && j % 2 == 1))
    }),
    ("a^n! b*", |w| as_then_bs(w).is_some_and(|(i, _)| [1, 2, 6, 24, 120, 720].contains(&i))),
    ("a^n² b^(2^m)", |w| as_then_bs(w).is_some_and(|(i, j)| i.isqrt().pow(2) == i && j.is_power_of_two())),
    ("a^n b*, n is not prime", |w| as_then_bs(w).is_some_and(|(i, _)| i < 2 || (2..i).any(|d| i % d == 0))),
    ("a^(2i+3j) b^j", |w| as_then_bs(w).is_some_and(|(i, j)| i >= 3 * j && (i - 3 * j) % 2 == 0)),
    ("a^(3i+5j) b", |w| as_then_bs(w).is_some_and(|(i, j)| j == 1 && ![1, 2, 4, 7].contains(&i))),
    ("a^n a^n b^m", |w| as_then_bs(w).is_some_and(|(i, _)| i % 2 == 0)),
    ("(ab)^n a^m, n > m", |w| {
        (1..=w.len() / 2).any(|n| w.len() - 2 * n < n && w == "ab".repeat(n) + &"a".repeat(w.len() - 2 * n))
    }),
    ("a^n b^m a^n", |w| {
        (0..=w.len() / 2).any(|n| w == ["a".repeat(n), "b".repeat(w.len() - 2 * n), "a".repeat(n)].concat())
    }),
    ("{a, b}*, #a = #b", |w| 2 * w.matches('a').count() == w.len()),
    ("{a, b}*, #a < 2#b", |w| w.matches('a').count() < 2 * w.matches('b').count()),
];

fn spell(word: &Runs, alphabet: &Alphabet) -> String {
    word.symbols().map(|symbol| alphabet.symbol(symbol)).collect()
}

#[test]
fn patterns_hold_the_right_words_and_every_fate_is_true() {
    let (mut survivors, mut broken) = (0, 0);
    for (pattern, oracle) in PATTERNS {
        let read = read_language(pattern).unwrap_or_else(|problem| panic!("{pattern}: {problem:?}"));
        for spelled in all_words(8) {
            let word = read_word(&spelled, &read.alphabet, 0).unwrap();
            let is_in = oracle(&spelled);
            assert_eq!(
                read.language.contains(&word, &mut Work::default()),
                Some(is_in),
                "{pattern}: {spelled}"
            );
            if !is_in || !(4..=6).contains(&spelled.len()) {
                continue;
            }
            let survey = Survey::of(&read.language, &word, 4);
            assert_eq!(survey.0.len(), 10);
            for (split, fate) in &survey.0 {
                let [x, y, z] = [&split.x, &split.y, &split.z].map(|part| spell(part, &read.alphabet));
                assert_eq!([&*x, &y, &z].concat(), spelled);
                let first_out = (0..40).find(|&i| !oracle(&[&*x, &y.repeat(i as usize), &z].concat()));
                let claimed = if let Fate::Breaks(i) = *fate { Some(i) } else { None };
                assert_eq!(claimed, first_out, "{pattern}: {x}, {y}, {z}");
                survivors += usize::from(*fate == Fate::Survives);
                broken += usize::from(claimed.is_some());
            }
        }
    }
    assert!(survivors > 100 && broken > 100, "{survivors} and {broken}");
}

#[test]
fn a_split_that_fails_only_far_out_is_not_said_to_survive() {
    let moves = [("word", "a^(2p)"), ("i", "2")];
    let lost = end("a^n, n != 5000", &[("p", "1"), moves[0], moves[1]]);
    assert_eq!((lost.is_won, &*lost.splits[0][0]), (false, "?"));
    assert!(reasons(&lost).contains("from 0 to 100, which is as far as it was tried"));
    let won = end("a^n, n != 5000", &[("p", "1"), moves[0], ("i", "4999")]);
    assert_eq!((won.is_won, &*won.splits[0][0]), (true, "4999"));
    assert!(won.proof.unwrap().1[5].text.to_string().contains("argue the same for every p"));
}

#[test]
fn the_courses_word_and_i_win_for_every_p_and_the_page_wins_with_them_too() {
    let course = [
        "anbn=2",
        "one-more=2",
        "mirror=0",
        "more-as=0",
        "equal-counts=0",
        "factorials=0",
        "primes=m+1",
        "squares=2",
    ];
    assert_eq!(CATALOGUE.iter().filter(|entry| entry.chomsky_type() < 3).count(), course.len());
    for (language, i) in course.iter().filter_map(|entry| entry.split_once('=')) {
        for p in (1..=LARGEST_P).map(|p| p.to_string()) {
            let word = play(language, &[("p", &p)]).suggestion().unwrap();
            let won = end(language, &[("p", &p), ("word", &word), ("i", i)]);
            assert!(won.is_won && won.proof.is_some(), "{language}, p = {p}");
            let lost = end(language, &[("side", "defend"), ("p", &p), ("split", "0,1")]);
            assert!(!lost.is_won && lost.proof.is_some(), "{language}, p = {p}");
        }
    }
}

#[test]
fn a_poor_word_is_shown_the_split_that_defeats_it() {
    for (language, word) in
        [("more-as", "a^(2p) b"), ("mirror", "0^(2p)"), ("equal-counts", "(ab)^p"), ("mirror", "(0110)^p")]
    {
        for i in ["0", "2", "7"] {
            let lost = end(language, &[("word", word), ("i", i)]);
            assert!(!lost.is_won && lost.proof.is_none(), "{language}: {word}");
            assert_eq!(lost.splits[lost.played.0][lost.played.1], "∞");
        }
    }
    let slip = end("more-as", &[("word", "a^(p+1) b^p"), ("i", "2")]);
    assert_eq!((slip.is_won, slip.retry), (false, Some((3, "Try another i"))));
}

#[test]
fn a_decoy_cannot_be_beaten_unless_p_is_too_small() {
    for entry in CATALOGUE.iter().filter(|entry| entry.chomsky_type() == 3) {
        let mut p = play(entry.id, &[]).p();
        for _ in 0..6 {
            let game = play(entry.id, &[("p", &p.to_string())]);
            let lost =
                end(entry.id, &[("p", &p.to_string()), ("word", &game.suggestion().unwrap()), ("i", "0")]);
            assert!(
                !lost.is_won && lost.machine.is_some() && reasons(&lost).contains("L is regular"),
                "{}",
                entry.id
            );
            p = game.another_p();
        }
    }
    assert!(end("anan", &[("side", "defend"), ("p", "2"), ("split", "0,2")]).is_won);
    assert_eq!(end("anan", &[("side", "defend"), ("p", "2"), ("split", "0,1")]).retry.unwrap().0, 2);
    let small = end("anan", &[("side", "defend"), ("p", "1"), ("split", "0,1")]);
    assert!(!small.is_won && small.proof.is_none() && reasons(&small).contains("only too small"));
    assert!(!end("anan", &[("word", "a^(10^18)"), ("i", "0")]).is_won);
}

#[test]
fn a_teachers_language_is_a_pattern_a_grammar_or_the_open_machine() {
    for language in
        ["S -> aSb | ε", "a^i b^j c^k, i + j = k", "S -> (S)S | ε", "S -> aSa | bSb | ε", "a^(2^n)"]
    {
        let lost = end(language, &[("side", "defend"), ("p", "4"), ("split", "1,2")]);
        assert!(!lost.is_won && lost.proof.is_some(), "{language}");
    }
    assert!(end("S -> (S)S | ε", &[("word", "(^p )^p"), ("i", "2")]).is_won);
    let open = end("S -> aSa | bSb | ε", &[("word", "a^(2p)"), ("i", "2")]);
    assert!(!open.is_won && reasons(&open).contains("as far as it was tried"));
    assert!(reasons(&end("S -> abS | ε", &[("word", "(ab)^p"), ("i", "2")])).contains("a DFA with 2 states"));
    let finite = play_on("regex\nab+b", "machine", &[("side", "defend"), ("p", "3")]).next.unwrap();
    assert!(!play_on("regex\nab+b", "machine", &[]).next.unwrap().is_won);
    let doubt = Game::new("S -> aSb\nS -> X", &request(&document("dfa"))).err().unwrap();
    assert_eq!(doubt.span.map(|span| (span.line, span.column)), Some((2, 6)));
    assert!(finite.is_won && reasons(&finite).contains("has no word"));
}

#[test]
fn illegal_moves_are_refused_with_their_reason() {
    for (word, reason) in [
        ("a^p b^(p+1)", "a⁵b⁶ is not in L"),
        ("aabb", "has 4 symbols"),
        ("a^p c", "Column 5: “c” is not in the alphabet {a, b}"),
        ("a^n b^n", "Column 3: “n” has no value"),
        ("a^p+1", "Column 4: Put a longer exponent in brackets"),
        ("a^(p-9)", "negative"),
        ("a^((p!)!)", "over the limit"),
        ("(ab)^999999999999", "4,000 runs"),
    ] {
        let said = refusal("anbn", &[("word", word)]);
        assert!(said.contains(reason), "{word}: {said}");
    }
    assert!(refusal("anbn", &[("side", "defend"), ("p", "0")]).contains("from 1 to 16"));
    assert!(refusal("anbn", &[("side", "defend"), ("p", "3"), ("split", "2,2")]).contains("|xy| ≤ 3"));
    for (language, column, reason) in [
        ("a^i b^j, i >", 13, "Expected a number"),
        ("a^i b^j, i > k", 14, "k needs an exponent"),
        ("a^(i*j)", 4, "i needs an exponent"),
        ("a^i b^j, i is big", 15, "Expected a comparison"),
        ("(a^n b)^2", 3, "plain number"),
        ("a^(n", 5, "Expected “)”"),
        ("w w^R", 4, "as a grammar"),
    ] {
        let problem = read_language(language).unwrap_err();
        assert!(
            problem.span.unwrap().column == column && problem.message.contains(reason),
            "{language}: {problem:?}"
        );
    }
    assert!(read_language(&format!("a^{}n", "(".repeat(400))).unwrap_err().message.contains("nested"));
}

#[test]
fn the_lesson_and_a_proof_read_as_on_paper() {
    let on = |machine, word: Option<&str>| {
        written("pump", &Request { word: word.map(str::to_owned), ..request(&machine) })
    };
    let zeros = || case("course/dfa-contains-00.dh");
    assert!(on(zeros(), Some("01")).contains("01 is rejected"));
    assert!(on(zeros(), Some("00")).contains("00 is too short"));
    assert!(on(document("regex\nab+b"), Some("ab")).contains("The language is finite."));
    let game = play("primes", &[("word", "0^7"), ("i", "m+1")]);
    let (heading, steps) = game.next.unwrap().proof.unwrap();
    let lines =
        game.said.iter().map(|said| &said.text).chain([&heading]).chain(steps.iter().map(|step| &step.text));
    insta::assert_snapshot!(
        on(zeros(), Some("0100")) + "\n" + &Prose::join_all(lines.cloned(), "\n").to_string()
    );
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn every_pumped_word_is_accepted_and_only_a_finite_language_has_none(machine in any_nfa()) {
        let lesson = teach("pump", &request(&machine));
        let frames = (0..lesson.step_count()).filter_map(|step| lesson.frame(step).braced);
        let pumped: Vec<_> = frames.filter(|braced| braced.slider.is_some()).collect();
        let is_finite = deltahat_lesson::Language::of(&machine, crate::common::LIMIT).unwrap().dfa.is_finite();
        prop_assert_eq!(pumped.len(), if is_finite { 0 } else { 5 });
        for braced in pumped {
            let word: String = braced.parts.iter().flat_map(|part| part.copies.concat()).map(|tile| tile.to_string()).collect();
            prop_assert!(accepts(&machine, &word), "{}", word);
        }
    }
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn no_text_makes_a_reader_or_a_test_panic(
        text in r"([ab(){}^!*+,<=#²é -]|\^[nmp02]|\^\(n|\^99999999999|mod |, n|prime|or ){0,12}",
    ) {
        let alphabet: Alphabet = ["a", "b"].into_iter().collect();
        let _ = (read_word(&text, &alphabet, 5), read_number(&text, &[('p', 5)]));
        match read_language(&text) {
            Ok(read) => drop(read.language.hardest_word(2)),
            Err(problem) => prop_assert!(problem.span.is_some(), "{}", problem),
        }
    }
}
