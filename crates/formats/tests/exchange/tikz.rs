//! TikZ.

use crate::common::{clean, open};
use crate::export;

#[test]
fn a_picture_uses_the_words_of_the_automata_library() {
    let source =
        "nfa\nstart q0\nfinal q1\nq0 -> q1 : a\nq1 -> q0 : b, ε\nq1 -> q1 : coin\nat q0 0, 0\nat q1 150, 0";
    let picture = export("tikz", &clean(source));
    for line in [
        "% Edit in Deltahat: https://example.edu/#v1=",
        "\\node[state, initial] (q0) at (0, 0) {$q_0$};",
        "\\node[state, accepting] (q1) at (3, 0) {$q_1$};",
        "(q0) edge[bend left=",
        "node[below] {$b, {\\varepsilon}$} (q0)",
        "(q1) edge[loop, out=",
        "{$\\mathit{coin}$} (q1)",
    ] {
        assert!(picture.contains(line), "no {line} in {picture}");
    }
    assert_eq!(open(picture).unwrap().document, clean(source));
}

#[test]
fn what_users_type_is_never_a_command() {
    let source = "dfa\ntitle \"a\\u{a}\\\\input x\"\n\"\\\\input{x}%$\" -> \"a_^^5c&#~\" : \"}\", 字\nnote 0, 0 : \"\\\\input\\n[x]\"";
    let picture = export("tikz", &clean(source));
    let code: String = picture.lines().filter(|line| !line.starts_with('%')).collect();
    let code = ["\\%", "\\$", "\\&", "\\#", "\\{", "\\}"]
        .iter()
        .fold(code, |code, escaped| code.replace(escaped, ""));
    assert!(!code.contains("\\input") && !code.contains(['%', '&', '#', '^', '~']), "{code}");
    assert_eq!((code.matches('{').count(), code.matches('$').count() % 2), (code.matches('}').count(), 0));
}
