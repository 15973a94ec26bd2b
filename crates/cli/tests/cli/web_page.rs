//! `--to html`, in a binary that was built without the page.

use std::fs;

use crate::{deltahat, printed};

const MACHINE: &str = "nfa\ntitle </title> & co\nstart p\np -> p : a";

#[test]
fn the_page_holds_the_script_and_the_machine() {
    let folder = tempfile::tempdir().unwrap();
    let script = folder.path().join("page.js");
    fs::write(&script, "/*! Deltahat */ start('</script>', { packed: \"AAAA\" });").unwrap();
    for command in [&["convert"][..], &["apply", "subset"]] {
        let to = |format| [command, &["-", "--to", format, "--page", script.to_str().unwrap()]].concat();
        let (page, link) = (printed(&to("html"), MACHINE), printed(&to("link"), MACHINE));
        assert!(page.contains(&format!("data-link=\"{}\"", link.trim().trim_start_matches('#'))));
        assert!(page.contains("<title>&lt;/title&gt; &amp; co"));
        assert_eq!(page.matches("</script>").count(), 1);
    }
}

#[test]
fn a_missing_or_wrong_script_is_explained() {
    let outcome = deltahat(&["convert", "-", "--to", "html"], MACHINE);
    assert_eq!((outcome.code, &*outcome.out), (2, ""));
    assert!(outcome.err.contains("--page FILE"), "{}", outcome.err);
    let outcome = deltahat(&["convert", "-", "--to", "html", "--page", "expected.json"], MACHINE);
    assert!(outcome.err.contains("is not deltahat.standalone.js"), "{}", outcome.err);
}
