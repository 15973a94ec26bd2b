//! `grade`, `practice`, and `convert` on exercises.

use std::fs;

use crate::{deltahat, printed};

const KEY: &str = "course/nfa-ends-in-01.dh";
const EXERCISE: &str = "exercise\nsubmit dfa\nanswer\n  regex\n  (0+1)*01\nend\n";

/// The first three cells of each row.
fn rows(table: &str) -> Vec<String> {
    assert_eq!(table.lines().next(), Some("file,verdict,word,detail"));
    table.lines().skip(1).map(|row| row.splitn(4, ',').take(3).collect::<Vec<_>>().join(",")).collect()
}

#[test]
fn no_submission_stops_the_others() {
    let folder = tempfile::tempdir().unwrap();
    let class = folder.path().to_str().unwrap();
    fs::create_dir(folder.path().join("d")).unwrap();
    let exploding = format!("regex\n(0+1)*01+(0+1)*1{}01", "(0+1)".repeat(12));
    for (name, content) in [
        ("a.jff", printed(&["convert", KEY, "--to", "jff"], "").as_bytes()),
        ("b.png", b"\x89PNG\r\n"),
        ("c.dh", exploding.as_bytes()),
        ("d/e.dh", b"regex\n(0+1)*"),
        (".DS_Store", b"\0"),
    ] {
        fs::write(folder.path().join(name), content).unwrap();
    }
    let link = printed(&["convert", KEY, "--to", "link", "--base", "https://example.edu/"], "");
    let table =
        printed(&["grade", KEY, class, "missing.dh", link.trim(), "-", "--max-states", "100"], "regex\n01");
    assert_eq!(
        rows(&table.replace(class, "").replace('\\', "/").replace(link.trim(), "link")),
        [
            "/a.jff,correct,",
            "/b.png,unreadable,",
            "/c.dh,undecided,",
            "/d/e.dh,wrong,ε",
            "missing.dh,unreadable,",
            "link,correct,",
            "'-,wrong,001"
        ]
    );
}

#[test]
fn the_key_may_be_an_exercise_but_must_be_sound() {
    assert_eq!(rows(&printed(&["grade", "-", KEY], EXERCISE)), [format!("{KEY},wrong,")]);
    for key in ["dfa\np -> p : a", "exercise\ntitle T"] {
        let outcome = deltahat(&["grade", "-", KEY], key);
        assert_eq!((outcome.code, &*outcome.out), (2, ""));
        assert!(outcome.err.starts_with("<stdin>:1:1: "), "{}", outcome.err);
    }
}

#[test]
fn an_exercise_is_converted_with_its_answer_hidden_unless_asked() {
    assert!(!printed(&["convert", "-"], EXERCISE).contains("0+1"));
    let link = printed(&["convert", "-", "--to", "link"], EXERCISE);
    assert_eq!(printed(&["convert", link.trim(), "--show-answers"], ""), EXERCISE);
    for arguments in [&["convert", "-", "--to", "svg"][..], &["info", "-"]] {
        assert_eq!(deltahat(arguments, EXERCISE).code, 2);
    }
}

#[test]
fn a_seed_gives_the_same_problem() {
    let arguments = ["practice", "subset", "--states", "4", "--seed", "7", "--to", "link"];
    assert_eq!(printed(&arguments, ""), printed(&arguments, ""));
    assert!(printed(&arguments, "").ends_with("&op=subset&turn\n"));
    assert_eq!(deltahat(&["practice", "minimize", "--states", "1"], "").code, 2);
}
