//! Grammars as text, and as JFLAP's files.

use deltahat_engine::VariableId;
use deltahat_engine::grammar::{Effort, Grammar, Rule, Symbol};
use deltahat_formats::{Document, Notation, text};
use proptest::prelude::*;
use proptest::sample::{Index, subsequence};
use proptest::test_runner::RngSeed;

use crate::common::{clean, open};
use crate::{assert_opens, assert_refused, export};

/// The rules of `body`, with `[ ]` round each variable and `·` between symbols, and the warnings' count.
fn rules(body: &str) -> (String, usize) {
    let reading = open(format!("grammar\n{body}")).unwrap_or_else(|problem| panic!("{problem}\n{body}"));
    let grammar = reading.document.grammar.unwrap();
    let name =
        |&s: &Symbol| s.variable().map_or(grammar.name(s).to_owned(), |_| format!("[{}]", grammar.name(s)));
    let side = |side: &[Symbol]| side.iter().map(name).collect::<Vec<_>>().join("·");
    let rules: Vec<_> =
        grammar.rules().iter().map(|rule| format!("{}>{}", side(&rule.left), side(&rule.right))).collect();
    (rules.join(" "), reading.warnings.len())
}

#[test]
fn right_sides_are_read_by_longest_match_against_the_variables() {
    for (body, read, warnings) in [
        ("T -> T00T | ε", "[T]>[T]·0·0·[T] [T]>", 0),
        ("A → 0A10 | A 1\nA1 ::= eps", "[A]>0·[A1]·0 [A]>[A]·1 [A1]>", 0),
        ("Expr -> Expr+\"id\" | id", "[Expr]>[Expr]·+·id [Expr]>i·d", 0),
        ("<noun phrase> -> a <noun phrase> | <", "[<noun phrase>]>a·[<noun phrase>] [<noun phrase>]><", 0),
        ("S -> aXX | \"X\" \"ε\" \"|\" // no rule", "[S]>a·[X]·[X] [S]>X·ε·|", 1),
        ("S -> a\n  | λ\n  | Λ\nS -> a", "[S]>a [S]>", 0),
        ("variables S, B, C\nS -> aBC\nCB -> BC", "[S]>a·[B]·[C] [C]·[B]>[B]·[C]", 0),
        ("S -> aB\nB -> b\naB -> c", "[S]>[aB] [B]>b [aB]>c", 1),
        ("S -> aS / b", "[S]>a·[S]·/·b", 1),
        ("E -> E/E\nE -> E+E | #", "[E]>[E]·/·[E] [E]>[E]·+·[E] [E]>#", 0),
        ("start -> title\ntitle -> a |", "[start]>[title] [title]>a [title]>", 1),
        ("E -> EPS\nP -> a\nS -> b", "[E]>[E]·[P]·[S] [P]>a [S]>b", 0),
        ("alphabet id, X\nS -> idX", "[S]>id·X", 0),
    ] {
        assert_eq!(rules(body), (read.to_owned(), warnings), "{body}");
    }
}

#[test]
fn the_corrections_offered_read_cleanly() {
    for (source, mended) in [
        ("grammar\nS -> aS/b/ε", "grammar\nS -> aS|b|ε"),
        ("grammar\nS => a", "grammar\nS -> a"),
        (
            "grammar\nS -> BC\nB -> b\nC -> c\nCB -> BC",
            "grammar\nvariables S, B, C\nS -> BC\nB -> b\nC -> c\nCB -> BC",
        ),
    ] {
        let problem = open(source).map_or_else(|error| error, |mut reading| reading.warnings.remove(0));
        assert_eq!(problem.fix.unwrap().text, mended);
        clean(mended);
    }
}

#[test]
fn faults_are_placed() {
    assert_refused("grammar\nS -> a\nb", "3:1: A rule needs an arrow");
    assert_refused("grammar\n| a", "2:1: There is no rule above");
    assert_refused("grammar\na B -> a", "2:1: “a B” is not one variable");
    assert_refused("grammar\nvariables S\nab -> S", "3:1: A left side needs a variable");
    assert_refused("grammar\nstart S, T", "2:10: A grammar has one start");
    assert_refused("grammar\nS -> \"a", "2:6: This quote is never closed");
    assert_refused("grammar\nalphabet a\nS -> ab", "3:7: “b” is not in the alphabet");
}

#[test]
fn comments_between_rules_stay_there() {
    let source = "grammar\n// above\nS -> A  // beside\n\n// between\nA -> a\n";
    assert_eq!(text::write(&clean(source)), source);
    assert_eq!(clean(export("json", &clean(source))), clean(source));
}

#[test]
fn jflap_files_open_and_are_written() {
    let production =
        |left, right| format!("<production><left>{left}</left><right>{right}</right></production>");
    let file = |rules: &[String]| format!("<structure><type>grammar</type>{}</structure>", rules.concat());
    assert_opens(
        &file(&[production("T", "a&lt;U"), production("T", "λ"), production("", "")]),
        "grammar; variables T, U; T -> a<U | ε",
        0,
    );
    assert_opens(
        &file(&[production("S", "aB"), production("aB", "")]),
        "grammar; variables S, B; S -> aB; aB -> ε",
        0,
    );
    let eight = r#"<structure type="grammar"><structure type="start_var"><value>T</value></structure>
        <structure type="production_set"><production><lhs>A</lhs><rhs>a</rhs></production>
        <production><lhs>T</lhs><rhs>A b</rhs></production></structure></structure>"#;
    assert_opens(eight, "grammar; T -> Ab; A -> a", 0);
    let named = clean("grammar\ntitle A & B\nstart Sum\nS -> a\nSum -> Sum + S | ε");
    assert_opens(&export("jff", &named), "grammar; title A & B; A -> A+S | ε; S -> a", 0);
}

#[test]
fn the_sample_grammars_open() {
    if crate::samples::are_absent() {
        return;
    }
    for (name, first) in [
        ("opendsa-default.xml", "a b ax ay by"),
        ("opendsa-convertChomsky.xml", "abbabb aabbabb abbaabb aaabbabb aabbaabb"),
        ("opendsa-parseLL.xml", "c ac ca aac aca"),
        ("opendsa-removeLambda.xml", "a ab aaa abb abaa"),
        ("opendsa-removeUnit.xml", "b ba cbc cbca ccbcc"),
        ("opendsa-removeUseless.xml", "aa aaaa daabc aaaaaa daaaabc"),
        ("utils-test_grammar.jff", " 01 10 0011 1010"),
    ] {
        let document = crate::samples::sample(&format!("jflap/grammar-{name}"));
        let words = document.grammar.as_ref().unwrap().words(9, Effort::QUICK).take(5);
        assert_eq!(
            words.map(|word| document.alphabet.spell(&word)).collect::<Vec<_>>().join(" "),
            first,
            "{name}"
        );
        assert_eq!(clean(export("jff", &document)), document, "{name}");
    }
}

fn awkward_grammars() -> impl Strategy<Value = Grammar> {
    let variables = vec![
        "S", "S", "A", "A1", "e", "1", "/", "-", "[p,q]", "a b", "<a b>", "start", "eps", "\"", "x|y", "(",
        "<", "AB", "a,b", "",
    ];
    let terminals = vec![
        "a", "e", "p", "s", "1", "A", "id", "ε", "|", "/", "-", ">", "<", " ", "\"", "\\", ":", "=", "→",
        "\n", ",",
    ];
    let side = || prop::collection::vec((any::<bool>(), any::<Index>()), 0..4);
    let rules = prop::collection::vec((any::<Index>(), prop::option::weighted(0.1, side()), side()), 0..6);
    (subsequence(variables, 1..4), subsequence(terminals, 1..5), rules, any::<Index>()).prop_map(
        |(variables, terminals, rules, start)| {
            let variable = |pick: Index| VariableId::new(pick.index(variables.len()));
            let symbol = |(is_variable, pick): (bool, Index)| match is_variable {
                true => Symbol::Variable(variable(pick)),
                false => Symbol::Terminal(deltahat_engine::SymbolId::new(pick.index(terminals.len()))),
            };
            let rules = rules.into_iter().map(|(head, context, right)| Rule {
                left: context
                    .into_iter()
                    .flatten()
                    .map(symbol)
                    .chain([Symbol::Variable(variable(head))])
                    .collect(),
                right: right.into_iter().map(symbol).collect(),
            });
            Grammar::new(
                variables.iter().map(|name| name.to_string()).collect(),
                terminals.iter().collect(),
                rules.collect(),
                variable(start),
            )
        },
    )
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 600, rng_seed: RngSeed::Fixed(6), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_grammar_that_is_written_reads_back(grammar in awkward_grammars()) {
        let document = Document::of_grammar(grammar, Notation::default());
        for format in ["text", "json"] {
            let written = export(format, &document);
            let reading = open(&written).map(|reading| (reading.document, reading.warnings));
            prop_assert_eq!(reading, Ok((document.clone(), Vec::new())), "{}", written);
        }
    }

    #[test]
    fn no_text_makes_the_reader_panic(body in r#"(S|A1|a|ε|eps|->|→|::=|\||/|"|“|<|>| |\n|start |variables |,|é|\\){0,14}"#) {
        if let Ok(reading) = open(format!("grammar\n{body}")) {
            prop_assert_eq!(open(text::write(&reading.document)).unwrap().document.grammar, reading.document.grammar);
        }
    }
}
