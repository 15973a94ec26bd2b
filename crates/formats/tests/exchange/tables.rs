//! Transition tables.

use crate::common::{clean, open};
use crate::{assert_opens, assert_refused, export};

const NFA: &str = "nfa\nstart q0\nfinal q1\nq0 -> q0 : 0, 1\nq0 -> q1 : 0\nq1 -> q0 : 1";
const DFA: &str = "dfa\nstart A\nfinal B\nA -> A : 0\nA -> B : 1\nB -> A : 0";

#[track_caller]
fn assert_all_are(machine: &str, tables: &[&str]) {
    for table in tables {
        let mut reading = open(table).unwrap_or_else(|problem| panic!("{problem}\n{table}"));
        reading.document.title.clear();
        let write = deltahat_formats::text::write;
        assert_eq!((write(&reading.document), reading.warnings), (write(&clean(machine)), vec![]), "{table}");
    }
}

#[test]
fn every_delimiter_mark_and_sign_combine() {
    for [left, between, right] in
        [["", "\t", ""], ["", ",", ""], ["", "; ", ";"], ["| ", " | ", " |"], ["", "|", ""], ["", "   ", ""]]
    {
        for above in ["", "Exercise 3\n\n", "NFA\n", "An NFA, with two states\n", "\n\n"] {
            for corner in ["δ", "State", "", "Q", "Zustand"] {
                for [start, is_final, none, set] in [
                    ["→q0", "*q1", "∅", "{q0,q1}"],
                    ["-> q0", "* q1", "φ", "[q0, q1]"],
                    [">q0", "q1*", "-", "q0,q1"],
                    ["→ q₀", "q1 (final)", "{}", "{q1, q0}"],
                ] {
                    let set = if between == "," && set == "q0,q1" { "\"q0,q1\"" } else { set };
                    let rows = [[corner, "0", "1"], [start, set, "q0"], [is_final, none, "q0"]];
                    let rows = rows.map(|row| format!("{left}{}{right}\n", row.join(between)));
                    assert_all_are(NFA, &[&(above.to_owned() + &rows.concat())]);
                }
            }
        }
    }
}

#[test]
fn tables_come_in_many_dresses() {
    assert_all_are(
        DFA,
        &[
            "## Parity\n\n| **δ** | `0` | `1` |\n|:--|:-:|--:|\n| &rarr; **A** | A | B |\n| \\*B | A | |",
            "\\begin{tabular}{c|cc}\n$\\delta$ & 0 & 1 \\\\ \\hline\n$\\to A$ & $A$ & $B$ \\\\\n$*B$ & $A$ & $\\emptyset$\n\\end{tabular}",
            "+----+---+---+\n|    | 0 | 1 |\n+====+===+===+\n| >A | A | B |\n| *B | A | - |\n+----+---+---+",
            "┌────┬───┬───┐\n│ δ  │ 0 │ 1 │\n│ →A │ A │ B │\n│ *B │ A │ – │\n└────┴───┴───┘",
            "δ 0 1\n-> A A B\n* B A -",
            "0 1\n→A A B\n*B A -",
            "sep=;\n;;;\n;State;0;1\n;'->A;A;B\n;*B;A;\n;;;",
            "\tState\t0\t1\n→\tA\tA\tB\n*\tB\tA",
            "Present state,Next state,\n,a=0,a=1\n→A,A,B\n*B,A,",
            "State,Next state for input 0,Next state for input 1,Meaning\n-A,A,B,no 1 yet\n+B,A,,just read 1",
            "state,0,1,start,Accepting?\nA,A,B,yes,no\nB,A,,no,yes",
            "Start state: A\nQ\\Σ,0,1\nA,A,B\nB,A,\nF = {B}",
            "0,1,State\nA,B,→A\nA,,*B",
            "Start,Final,State,0,1\nx,,A,A,B\nno,x,B,A,",
            "from,symbol,to\n→A,0,A\nA,1,B\n*B,0,A",
        ],
    );
}

#[test]
fn a_cell_may_name_a_row_that_is_a_set() {
    let machine = "dfa\nstart [p]\nfinal [p,q]\n[p] -> [p,q] : a\n[p] -> ∅ : b\n[p,q] -> [p] : a\n∅ -> ∅ : a";
    assert_all_are(machine, &["δ;a;b\n→[p];{q, p};φ\n*[p,q];p;-\n∅;∅;"]);
}

#[test]
fn states_may_be_numbers_like_the_symbols() {
    let machine = "dfa\nstart 0\nfinal 1\n0 -> 0 : 0\n0 -> 1 : 1\n1 -> 1 : 0\n1 -> 0 : 1";
    assert_all_are(machine, &["Parity\nZustand,0,1\n→0,0,1\n*1,1,0", ",0,1\n→0,0,1\n*1,1,0"]);
}

#[test]
fn outputs_make_a_transducer() {
    assert_all_are(
        "moore\nstart A\noutput A : x\noutput B : y\nA -> A : 0\nA -> B : 1\nB -> A : 0, 1",
        &[
            "State,0,1,Output\n→A,A,B,x\nB,A,A,y",
            "Present state,Next state,,Output\n,a=0,a=1,\n→A,A,B,x\nB,A,A,y",
            "δ,0,1,λ\n→A,A,B,x\nB,A,A,y",
            "δ,0,1\n→A/x,A,B\nB/y,A,A",
        ],
    );
    assert_all_are(
        "mealy\nstart A\nA -> A : 0/x\nA -> B : 1/y\nB -> A : 0/y, 1/x",
        &[
            "State,0,1\n→A,A/x,B/y\nB,A / y,A / x",
            "State;0;1\n→A;A,x;B,y\nB;(A, y);(A, x)",
            "Present state,a=0,,a=1,\n,state,output,state,output\n→A,A,x,B,y\nB,A,y,A,x",
            "State,Next state,,Output,\n,0,1,0,1\n→A,A,B,x,y\nB,A,A,y,x",
            "State,Input,Next state,Output\n→A,0,A,x\n,1,B,y\nB,0,A,y\n,1,A,x",
        ],
    );
}

#[test]
fn guesses_are_reported() {
    assert_opens(
        "Ends in 1\nδ,0,1\nA,A,B\nB,A,B",
        "dfa; title Ends in 1; start A; A -> A : 0; A -> B : 1; B -> A : 0; B -> B : 1",
        2,
    );
    assert_opens("δ,a,b\n→*2,2.0,２", "dfa; start 2; final 2; 2 -> 2 : a, b", 2);
    assert_opens("δ,a\n→*p,q", "dfa; start p; final p; p -> q : a", 1);
    assert_opens("δ,a\n→p,Q\n(q),-", "dfa; start p; final q; p -> q : a", 2);
    assert_opens("δ,a\n→*p,p\n\nThe star marks final states", "dfa; start p; final p; p -> p : a", 1);
    assert_opens("δ,b,a,eps\n↔p,p,,p", "nfa; alphabet b, a; start p; final p; p -> p : b, ε", 0);
}

#[test]
fn errors_have_places() {
    assert_refused("δ,0,1\n→p,p,q,p\n*q,p,q", "2:8: This cell has no symbol above it.");
    assert_refused("δ 0 1\n→p p q\n*q p", "3:1: This row is short of cells");
    assert_refused("δ,0,1\n#NAME?,p,q\n*q,p,q", "2:1: The spreadsheet took this cell for a formula.");
    assert_refused("d,0,1\n?p,p,q\n*q,?,q", "2:1: A sign such as →, ∅ or ε seems to have turned into “?”.");
    assert_refused("State,0,1\n,p,q\n,q,q", "2:1: This row needs the name of its state.");
    assert_refused("δ,→p,*q\n0,p,q\n1,q,q", "1:3: States go down the side");
}

#[test]
fn the_text_format_keeps_its_own_errors() {
    for source in [
        "states p, q\nstart p\nfinal q\np -> q : 0, 1\nq -> p : p, q",
        "S -> aS | S\nA -> S | A",
        "name,age\nx,3\ny,4",
    ] {
        assert_refused(source, "1:1: The first line must name the kind");
    }
}

#[test]
fn the_exports_read_as_a_student_would_write_them() {
    let table = "| δ   | 0       | 1    |\n| --- | ------- | ---- |\n| →q0 | {q0,q1} | {q0} |\n| *q1 | ∅       | {q0} |\n";
    assert_eq!(export("table", &clean(NFA)), table);
    assert_eq!(export("csv", &clean(DFA)), "\u{feff}δ,0,1\n→A,A,B\n*B,A,–\n");
}
