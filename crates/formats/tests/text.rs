//! The text format: what it accepts, what it writes, and what it says about the rest.

mod common;

use common::{clean, open};
use deltahat_formats::{Notation, Problem, Span, text};

fn tidied(source: &str) -> String {
    text::write(&clean(source))
}

fn error(source: &str) -> Problem {
    open(source).unwrap_err()
}

#[test]
fn the_manual_s_examples_are_tidy() {
    let manual = include_str!("../../../docs/text-format.md");
    let examples: Vec<_> =
        manual.split("```deltahat\n").skip(1).filter_map(|rest| rest.split("```").next()).collect();
    assert!(!examples.is_empty());
    for example in examples {
        assert_eq!(tidied(example), example);
    }
}

#[test]
fn other_spellings_mean_the_same() {
    let tidy = "nfa\nalphabet 0, 1\nstart q0\nfinal q1\nq0 -> q1 : 0, 1, ε\n";
    for source in [
        "NFA\nAlphabet 0 1\nSTART q0\nFinal q1\nq0→q1:0,1,λ",
        "nfa\nq0 --> q1 : EPS 1\nq0 -> q1 : 0, 0\nfinal: q1\nstart = q0\nalphabet = {0, 1}",
        "\n  nfa\t\n\talphabet: 0-1\nstart “q0”\nfinal \"q1\",\nq0\u{200b} –> q1 : {0,1}\nq0->q1:\\epsilon",
        "```deltahat\nnfa\nalphabet 0, 1\nstart q0\nfinal q1\nq0 -> q1 : 0, 1, ϵ\n```\n",
    ] {
        assert_eq!(tidied(source), tidy, "{source}");
    }
}

#[test]
fn states_are_ordered_by_list_then_start_then_arrows() {
    let names =
        |source| open(source).unwrap().document.states.into_iter().map(|q| q.name).collect::<Vec<_>>();
    assert_eq!(names("nfa\nfinal c\nb -> c : x\na -> b : x\nstart a"), ["a", "b", "c"]);
    assert_eq!(names("nfa\nstart a\na -> b : x\nstates b, z, a"), ["b", "z", "a"]);
    let numbered = ["q1", "q01", "q0", "q00", "p1", "1", "q99999", "q12345678901", "q"];
    let source = format!("nfa\nstates {0}\nfinal {0}", numbered.join(" "));
    assert_eq!(names(&source), numbered);
}

#[test]
fn names_and_symbols_may_look_like_syntax() {
    let document =
        clean("dfa\nalphabet →, :, #, (, ), (0,1), \"ε\"\nstart final\nfinal -> {p, [q,r]}' : →, :");
    assert_eq!(document.alphabet.symbols(), ["→", ":", "#", "(", ")", "(0,1)", "ε"]);
    assert_eq!(document.states[1].name, "{p, [q,r]}'");
    assert_eq!(clean("dfa\nstates \"\\neg\"").states[0].name, "\\neg");
    assert_eq!(clean("dfa\ntitle See https://example.edu // why").title, "See https://example.edu");
    assert_eq!(clean("dfa\ntitle \"ab\" twice").title, "\"ab\" twice");
}

#[test]
fn comments_stay_with_their_lines() {
    assert_eq!(
        tidied(
            "// top\nnfa\n// second\nb -> a : 1 // one\nb -> a : 0 // zero\nstart a // here\na -> b : 0\n// end"
        ),
        "// top\nnfa\nstart a  // here\na -> b : 0\n// second\n// one\nb -> a : 0, 1  // zero\n// end\n"
    );
}

#[test]
fn errors_name_the_place_and_what_is_right() {
    for (source, located) in [
        ("// only\n", "1:1: There is no machine here."),
        ("start q0", "1:1: The first line must name the kind of machine (dfa, nfa, moore, mealy, "),
        ("dfa 1", "1:5: Expected the end of the line, but found “1”."),
        ("\n PDA\naccept q1", "3:8: A machine accepts by “final”, “empty” or “both”."),
        ("dfa\nnfa", "2:1: The kind is named already."),
        ("dfa\né -> p", "2:7: Expected “:” and the symbols read"),
        ("dfa\np -> : a", "2:6: Expected the state that the arrow enters"),
        ("dfa\np -> q :", "2:8: This arrow reads nothing."),
        ("dfa\nmy state -> q : a", "2:4: Expected “->” after “my”"),
        ("dfa\np, a, q", "2:1: “p” is not a keyword, and no “->” follows it."),
        ("dfa\np -> q : a q -> p : b", "2:14: Each arrow needs a line of its own."),
        ("dfa\np -> q : “a", "2:10: This quote is never closed."),
        ("dfa\np -> q : \"\"", "2:10: A symbol cannot be empty."),
        ("dfa\np -> q : z-a", "2:10: The range “z-a” runs backwards. Write a-z."),
        ("dfa\nstart \"\"", "2:7: A state’s name cannot be empty."),
        ("dfa\nalphabet 0 1\np -> q : 01", "3:10: “01” is not in the alphabet. An arrow reads one symbol"),
        ("dfa\nstart p\nat p 1, 2000000", "3:9: Expected a number from -1000000 to 1000000"),
        ("dfa\ntest 01", "2:6: Expected “accept” or “reject”"),
        ("dfa\nnote 1, 2 : hi", "2:13: Expected text in quotes"),
    ] {
        let found = error(source).located("f");
        assert!(found.starts_with(&format!("f:{located}")), "{source}: {found}");
    }
}

#[test]
fn a_clash_points_at_both_lines() {
    let problem = error("dfa\nstates z, q, p\np -> q : b, a\nq -> q : a\np -> z : a");
    assert_eq!(
        problem.message,
        "A DFA cannot have two moves on one symbol: on “a”, “p” goes to “q” (line 3) and to “z” (line 5). \
         Write “nfa” on the first line to allow it."
    );
    assert_eq!(problem.span, Some(Span { line: 5, column: 10, length: 1 }));
    assert_eq!(problem.other, Some(Span { line: 3, column: 13, length: 1 }));
}

#[test]
fn fixes_give_text_that_reads() {
    for (source, fixed) in [
        ("// c\nDFA\np -> q : a\np -> p : a", "// c\nnfa\np -> q : a\np -> p : a"),
        ("dfa\np -> q : eps", "nfa\np -> q : eps"),
        ("dfa\nstart p, p, q", "nfa\nstart p, p, q"),
        ("p -> q : a", "nfa\np -> q : a"),
        ("ε-NFA", "nfa"),
        ("daf", "dfa"),
        ("dfa\nstrat p", "dfa\nstart p"),
        ("dfa\naccept p", "dfa\nfinal p"),
        ("dfa\n# note", "dfa\n// note"),
        ("dfa\np -> q a, b", "dfa\np -> q : a, b"),
        ("dfa\nalphabet a // Σ\np -> q : \",\"", "dfa\nalphabet a, \",\" // Σ\np -> q : \",\""),
    ] {
        assert_eq!(error(source).fix.unwrap().text, fixed);
        clean(fixed);
    }
}

#[test]
fn likely_slips_are_warned_of() {
    for (lines, warning) in [
        ("final Q", "f:3:7: “Q” is on no arrow."),
        ("states p", "f:2:6: “q” is not on the “states” line"),
        ("at r 1, 2", "f:3:4: “r” is not a state"),
        ("bend q -> p : 5", "f:3:6: There is no such arrow"),
        ("q -> q : 0|1", "f:3:10: “0|1” was read as one symbol."),
        ("alphabet a, ε", "f:3:13: The empty word is not a symbol"),
    ] {
        let warnings = open(format!("dfa\np -> q : a\n{lines}")).unwrap().warnings;
        assert!(matches!(&warnings[..], [only] if only.located("f").starts_with(warning)), "{warnings:?}");
    }
}

#[test]
fn labels_are_read_as_typed() {
    let read = |label| {
        let reads = text::read_label(label).unwrap();
        reads.iter().map(|read| read.as_deref().unwrap_or("<ε>")).collect::<Vec<_>>().join("|")
    };
    assert_eq!(read("0,1 1"), "0|1");
    assert_eq!(read(" "), "<ε>");
    assert_eq!(read("eps, \"eps\", “,”"), "<ε>|eps|,");
    assert_eq!(read("a-c, [0-1], \"x-z\", -, a-1"), "a|b|c|0|1|x-z|-|a-1");
    assert!(text::read_label(",").is_err() && text::read_label("a // b").is_err());

    let mut notation = Notation::default();
    notation.lambda = true;
    let reads = ["0", "1", "a", "b", "c", "d", "e", "f", ",", ""].map(|a| Some(a).filter(|a| !a.is_empty()));
    assert_eq!(text::write_label(&reads, notation), "0, 1, a-f, \",\", λ");
}

#[test]
fn a_long_chain_is_ordinary_input() {
    let arrows: String = (0..50_000).map(|n| format!("q{n} -> q{} : a\n", n + 1)).collect();
    let source = format!("dfa\nstart q0\n{arrows}");
    assert!(tidied(&source) == source);
}
