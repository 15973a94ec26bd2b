//! Exercises and sheets as text, JSON and links.

use std::rc::Rc;

use deltahat_formats::exercise::{Answers, Exercise, Sheet, Submit};
use deltahat_formats::{Kind, Problem, ReadOptions, link, read_str, text};
use proptest::prelude::*;

const SHEET: &str = "\
sheet
title Week 3
student Åsa

exercise
title Ends in 01
prompt Build a DFA.
prompt
prompt \"See https://example.edu/notes.\"
submit minimal dfa
max-states 3
guide
given
  regex
  end
end
answer
  regex
  (0+1)*01
end
work
  dfa
  start p
  p -> p : 0
end

exercise
submit grammar
max-length 9
words ε, aaabbb
answer
  grammar
  S -> aSb | ε
end
";

fn sheet(source: &str) -> Sheet {
    *read_str(source, ReadOptions::default()).unwrap().sheet.unwrap()
}

fn refusal(source: &str) -> String {
    let problem: Problem = read_str(source, ReadOptions::default()).unwrap_err();
    problem.located("x")
}

#[test]
fn a_sheet_reads_back_from_every_form() {
    let read = sheet(SHEET);
    let [first, second] = &read.exercises[..] else { panic!("two exercises") };
    assert_eq!(first.prompt, "Build a DFA.\n\nSee https://example.edu/notes.");
    assert_eq!((first.submit, first.max_states, first.is_guided), (Submit::MinimalDfa, Some(3), true));
    assert_eq!(first.given.as_ref().unwrap().body, "end");
    assert_eq!((second.max_length, &second.words), (Some(9), &vec![String::new(), "aaabbb".to_owned()]));
    assert_eq!(read.to_text(Answers::Shown), SHEET);
    for answers in [Answers::Shown, Answers::Hidden] {
        assert_eq!(sheet(&read.to_text(answers)), read);
        assert_eq!(sheet(&read.to_json(answers)), read);
    }
    assert_eq!(sheet(&format!("https://example.edu/#{}&exercise=2", read.to_fragment())), read);
}

/// Links like this one are in use, so it is never edited.
#[test]
fn a_link_that_was_given_out_still_opens() {
    assert_eq!(
        sheet("#v1=rGj2MMQ6CQBAA-33FfkAraU1QITFREnOo9cGtcoED3FvFEBsfZe0PfIQvEQstpphMMnQlzq0nECsV4VpLXpCBlhvXCu7ZCqHGI2vnNOOhYdTv-zMbGIM_Z87KL4KufUeMhTWGaixmpb8o3yep6u28yjayS5aLKFCnOJpIsF2FYR5D13AJ-F8gKhxNUad4w9dj0PSrKgOqDXwAzr").to_text(Answers::Shown),
        "exercise\ntitle Matched\nprompt Write a grammar for aⁿbⁿ.\nsubmit grammar\n\
         answer\n  grammar\n  S -> aSb | ε\nend\nwork\n  grammar\n  S -> aT | ε\n  T -> Sb\nend\n"
    );
}

#[test]
fn a_hidden_answer_cannot_be_read_at_a_glance() {
    let read = sheet(SHEET);
    for written in [read.to_text(Answers::Hidden), read.to_json(Answers::Hidden)] {
        assert!(!written.contains("(0+1)*01") && !written.contains("aSb"), "{written}");
    }
}

#[test]
fn an_exercise_may_be_written_loosely() {
    let read = sheet(
        "// Week 1\r\nExercise: Odd length\r\nprompt As at https://example.edu // Soon\r\nANSWER\r\nregex\r\na(aa)*\r\nEnd // of it\r\n",
    );
    assert_eq!((read.name(), read.exercises[0].submit), ("Odd length", Submit::Kind(Kind::Regex)));
    assert_eq!(read.exercises[0].prompt, "As at https://example.edu");
    let json = r#"{"kind": "exercise", "submit": "Minimal-DFA", "answer": "regex\nab*"}"#;
    let blank = read_str(json, ReadOptions::default()).unwrap().document;
    assert_eq!(text::write(&blank), "dfa\nalphabet a, b\n");
}

#[test]
fn faults_are_placed() {
    for (source, wanted) in [
        ("sheet\ntitle T", "x:1:1: The sheet has no exercise."),
        ("exercise\ntitle T", "x:1:1: This exercise has no answer."),
        ("sheet\nprompt P", "x:2:1: Write a line “exercise” before “prompt”."),
        ("exercise\npromt P", "x:2:1: “promt” is not a keyword of an exercise. Did you mean “prompt”?"),
        ("exercise\nmax-states 0", "x:2:12: “max-states” is a whole number from 1 to"),
        ("exercise\nsubmit essay", "x:2:8: “essay” cannot be asked for."),
        ("exercise\nanswer\n  dfa", "x:2:1: Close “answer” with a line “end”"),
        ("exercise\nanswer\n  dfa\n  p -> q a\nend", "x:4:10: Expected “:”"),
        ("exercise\nanswer hidden AAAA", "x:2:15: The hidden answer is damaged"),
        ("exercise\nguide\nguide", "x:3:1: There is a line “guide” already."),
    ] {
        assert!(refusal(source).starts_with(wanted), "{}", refusal(source));
    }
}

#[test]
fn exercises_do_not_nest() {
    assert!(
        refusal("exercise\nanswer\n  exercise\nend")
            .contains("a machine, an expression or a grammar is needed")
    );
    assert!(refusal(r#"{"kind": "exercise", "answer": {"kind": "sheet"}}"#).contains("is needed here"));
    let inner = sheet(SHEET).to_fragment();
    assert!(refusal(&format!("exercise\nanswer hidden {}", &inner[3..])).contains("damaged"));
    assert!(link::read(&inner).unwrap().machine().is_err());
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 200, rng_seed: proptest::test_runner::RngSeed::Fixed(7), ..ProptestConfig::default() })]

    #[test]
    fn any_wording_reads_back(
        title in "[a \"“/:=\\\\>→\t-]{0,8}",
        prompt in "(end|[a n\"“/:=\\\\\n\r\u{a0}]){0,10}",
        words in prop::collection::vec("[aε ,\"/]{0,3}", 0..3),
    ) {
        let answer = Rc::new(text::read("regex\na").unwrap().document);
        let exercise = Exercise { title: title.clone(), prompt, words, ..Exercise::new(answer) };
        let written = Sheet { title: title.clone(), student: title, exercises: vec![exercise] };
        prop_assert_eq!(&sheet(&written.to_text(Answers::Shown)), &written);
        prop_assert_eq!(&sheet(&written.to_json(Answers::Hidden)), &written);
    }

    #[test]
    fn a_damaged_sheet_never_panics(cut in 0..SHEET.len(), length in 0..40_usize) {
        let kept: String = SHEET.chars().take(cut).chain(SHEET.chars().skip(cut + length)).collect();
        if let Ok(Some(read)) = read_str(&kept, ReadOptions::default()).map(|reading| reading.sheet) {
            prop_assert_eq!(sheet(&read.to_text(Answers::Shown)), *read);
        }
    }
}
