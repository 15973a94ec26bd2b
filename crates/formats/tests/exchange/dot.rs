//! Graphviz DOT.

use deltahat_formats::{ReadOptions, read_str};

use crate::common::clean;
use crate::{assert_opens, assert_refused, export};

fn graph(body: &str) -> String {
    format!("digraph {{ \"\" [shape=none]; \"\" -> p\n{body} }}")
}

#[test]
fn the_start_arrow_has_many_spellings() {
    for (marker, warnings) in [
        ("__start0 [label=\"\" shape=\"none\"]; __start0 -> p [label=\"\"]", 0),
        ("node [shape=point]; qi; node [shape=circle]; qi -> p", 0),
        ("x [style=invis]; x -> p [label=start]", 0),
        ("x [shape=plaintext, label=start]; x -> p", 0),
        ("p [root=true]", 0),
        ("_START -> p", 1),
    ] {
        assert_opens(
            &format!("digraph {{ {marker}; p -> p [label=a] }}"),
            "dfa; start p; p -> p : a",
            warnings,
        );
    }
    assert_opens("digraph { node [shape=plaintext] start -> p [label=a] }", "dfa; \"start\" -> p : a", 1);
}

#[test]
fn the_language_is_read_in_full() {
    let source = r#"/* c */ strict DiGraph "g" { # line
        graph [label="Two" + " rings"]; i [shape=point]; i -> a:w
        subgraph cluster { label=other; node [shape=doublecircle]; a; b }
        c, d [peripheries=2][color=red]; e [label=<q<sub>1</sub>>]
        edge [label=x]; a -> {b c} -> e; e -> d [dir=back, label=<&epsilon;>]; a -> d [style=invis] }"#;
    let machine = "nfa; title Two rings; states a, b, c, d, q1; start a; final b, c, d; \
                   a -> b : x; a -> c : x; b -> q1 : x; c -> q1 : x; d -> q1 : ε";
    let (found, expected) = (clean(source), clean(machine.replace("; ", "\n")));
    assert_eq!(found, expected);
}

#[test]
fn labels_are_lists() {
    for (label, symbols, warnings) in [
        ("0,1", "0, 1", 0),
        ("b\\na", "a, b", 0),
        ("{0, 1}", "0, 1", 0),
        (",", "\",\"", 0),
        ("(, )", "\"(\", )", 0),
        ("/", "/", 0),
        ("insert coin, f(x,y)", "\"f(x,y)\", \"insert coin\"", 0),
        ("0..2", "0, 1, 2", 0),
        ("[a-b_]", "_, a, b", 1),
        ("a|b", "a, b", 1),
    ] {
        let source = graph(&format!("p -> p [label=\"{label}\"]"));
        assert_opens(&source, &format!("dfa; start p; p -> p : {symbols}"), warnings);
    }
    assert_opens(&graph("p -> p"), "nfa; start p; p -> p : ε", 1);
    let literal = read_str(&graph("p -> p [label=\"0,1\"]"), ReadOptions { literal_labels: true }).unwrap();
    assert_eq!(literal.document.alphabet.symbols(), ["0,1"]);
}

#[test]
fn outputs_make_a_transducer() {
    assert_opens(&graph("p -> p [label=\"a/ x, b / y\"]"), "mealy; start p; p -> p : a/x, b/y", 0);
    for label in ["p|1", "{ p | 1 }", "p / 1"] {
        let source = graph(&format!("p [label=\"{label}\"] p -> p [label=a]"));
        assert_eq!(clean(source), clean("moore\nstart p\noutput p : 1\np -> p : a"));
    }
}

#[test]
fn positions_are_points_or_inches() {
    assert_opens(&graph("p [pos=\"72,-36\"]"), "dfa; states p; start p; at p 96, 48", 0);
    assert_opens(&graph("p [pos=\"2,.5!\"]"), "dfa; states p; start p; at p 192, -48", 0);
}

#[test]
fn errors_have_places() {
    for (source, located) in [
        ("graph { a -- b }".to_owned(), "1:1: This graph is undirected."),
        ("digraph { a -> b".to_owned(), "1:17: Expected a node or “}”, but the DOT ends"),
        (graph("p -> q [label=\"a]"), "2:15: The text that starts here is never closed."),
        (graph("p -> q [label=“a”]"), "2:15: DOT needs straight double quotes."),
        (graph(&"{".repeat(100_000)), "2:101: Subgraphs are nested deeper than the limit of 100."),
        (graph(&"p -> subgraph {".repeat(100_000)), "2:1515: Subgraphs are nested deeper"),
        (graph(&format!("{{{0}}} -> {{{0}}}", "p ".repeat(4000))), "1:1: The machine is over the limit"),
        (graph("p -> q [label=\"a, Z / AZ\"]"), "2:3: Deltahat does not open pushdown automata drawn"),
        (graph("p -> q [label=\"ε → b, R\"]"), "2:3: Deltahat does not open Turing machines drawn"),
    ] {
        assert_refused(&source, located);
    }
}

#[test]
fn a_long_chain_is_ordinary_input() {
    let chain: String = (0..20_000).map(|n| format!(" -> s{n}")).collect();
    assert_eq!(clean(graph(&format!("p{chain} [label=a]"))).moves.len(), 20_000);
}

#[test]
fn the_export_is_conventional() {
    let document = clean("nfa\nstart p\nfinal \"<b>\\\\N&\"\np -> \"<b>\\\\N&\" : a, \",\", ε");
    let expected = r#"digraph {
  kind=nfa;
  rankdir=LR;
  node [shape=circle];

  p;
  _1 [label="<b>\\N&amp;", shape=doublecircle];

  __start0 [label="", shape=none, width=0, height=0];
  __start0 -> p;
  p -> _1 [label="\",\", a, ε"];
}
"#;
    assert_eq!(export("dot", &document), expected);
}
