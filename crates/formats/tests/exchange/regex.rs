//! The syntax of regular expressions, ours and JFLAP's.

use deltahat_formats::regex::Printer;
use deltahat_formats::{Document, Notation, ReadOptions, jflap, json, read_str, text};

/// The expression in textbook form.
fn meaning(document: &Document) -> String {
    let expression = document.expression.as_ref().unwrap();
    Printer::new(&document.alphabet, Notation::default()).write(&expression.regexes, expression.root)
}

#[test]
fn each_sign_has_the_meaning_promised() {
    for (lines, wanted, warnings) in [
        ("a+b", "a+b", 0),
        ("a+", "a⁺", 0),
        ("(0+1)+", "(0+1)⁺", 1),
        ("a+b|c", "a⁺b+c", 0),
        ("a+b?", "a⁺(b+ε)", 0),
        ("a+b∪c", "a+b+c", 0),
        (r"a+\|", r"a+\|", 0),
        ("a^+b⁺+c", "a⁺b⁺+c", 0),
        ("plus repeat\na+b", "a⁺b", 0),
        ("a+b|c\nplus union", "a+b+c", 0),
        ("(a|)φ", "(a+ε)∅", 0),
        ("a.b·[c+d]", "ab(c+d)", 0),
        ("[a-c0]+x", "a+b+c+0+x", 0),
        ("a + eps // or nothing", "a+ε", 0),
        ("alphabet coin, c\ncoinc \"coin\"", "coin c coin", 0),
        ("alphabet 0, 1\nΣ*0", "(0+1)*0", 0),
        ("test", "test", 0),
        ("a****?", "(a*)*", 0),
    ] {
        let reading = text::read(&format!("regex\n{lines}")).unwrap();
        assert_eq!((&*meaning(&reading.document), reading.warnings.len()), (wanted, warnings), "{lines}");
        for stored in [text::write(&reading.document), json::write(&reading.document)] {
            assert_eq!(
                read_str(&stored, ReadOptions::default()).unwrap().document,
                reading.document,
                "{stored}"
            );
        }
    }
}

#[test]
fn errors_name_the_place_and_the_cause() {
    let deep = format!("{}a{}", "(".repeat(251), ")".repeat(251));
    for (lines, wanted) in [
        ("a(b", "2:2: This bracket is never closed"),
        ("a)b", "2:2: This “)” closes no bracket"),
        ("(a]", "2:3: “]” cannot close “(”"),
        ("*a", "2:1: There is nothing before"),
        ("a.*", "2:2: “.” is concatenation"),
        ("[z-a]", "2:1: The range “z-a” runs backwards"),
        ("a\\", "2:2: Nothing follows"),
        ("alphabet a\naéb", "3:2: “é” is not in the alphabet"),
        ("a\nb", "3:1: A file holds one expression"),
        (&deep, "2:251: The brackets are nested too deeply: the limit is 250"),
    ] {
        let found = text::read(&format!("regex\n{lines}")).unwrap_err().located("f");
        assert!(found.starts_with(&format!("f:{wanted}")), "{found}");
    }
}

#[test]
fn jflap_expressions_open_and_are_written() {
    let open = |theirs: &str| {
        read_str(
            &format!("<structure><type>re</type><expression>{theirs}</expression></structure>"),
            ReadOptions::default(),
        )
    };
    for (theirs, wanted, warnings) in
        [("(a+!)*ø+λ", "(a+ε)*∅+ε", 0), ("a+b | c", "a+b+c", 2), ("a.?", r"a\.\?", 0), ("eps", "eps", 0)]
    {
        let reading = open(theirs).unwrap();
        assert_eq!((&*meaning(&reading.document), reading.warnings.len()), (wanted, warnings));
    }
    assert!(open("(a").unwrap_err().message.contains("never closed"));

    let given = text::read("regex\ntitle A <b>\nalphabet b, a, <\n(a<)^+b?∅").unwrap().document;
    let back = read_str(&jflap::write_regex(&given).unwrap(), ReadOptions::default()).unwrap().document;
    assert_eq!((&*back.body, &back.title, &back.alphabet), ("a<(a<)*(b+ε)∅", &given.title, &given.alphabet));
    assert!(jflap::write_regex(&text::read("regex\n\"coin\"").unwrap().document).is_err());
}
