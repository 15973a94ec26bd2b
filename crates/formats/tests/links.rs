//! Links: the ones in use, their length, and what mail and chat programs do to them.

mod common;

use common::{clean, open};
use deltahat_formats::{Document, Format, Step, link, text};

const ENDS_IN_01: &str = "v1=WXDAuZ4pF6qIAXmL4FBrAOs0e";

/// Each frozen link with its document.
fn frozen() -> Vec<(&'static str, Document)> {
    let entries = include_str!("frozen-links.txt").split("\n#").skip(1);
    entries.filter_map(|entry| entry.split_once('\n')).map(|(link, text)| (link, clean(text))).collect()
}

fn refusal(link: &str) -> String {
    open(link).unwrap_err().message
}

#[test]
fn frozen_links_open() {
    assert!(frozen().len() >= 5);
    for (link, document) in frozen() {
        assert_eq!(clean(link), document, "{link}");
    }
}

#[test]
fn links_with_positions_are_short() {
    let lengths: Vec<_> = frozen().iter().map(|(_, document)| link::write_document(document).len()).collect();
    let [three_state_nfa, eight_state_dfa, ..] = lengths[..] else { panic!("{lengths:?}") };
    assert!(three_state_nfa <= 28 && eight_state_dfa <= 54, "{lengths:?}");
}

#[test]
fn repetitive_names_are_deflated() {
    let arrows: String =
        (0..40).map(|n| format!("{{q0,q1,q2,q{n}}} -> {{q0,q1,q2,q{}}} : a\n", n + 1)).collect();
    let document = clean(format!("dfa\n{arrows}"));
    let written = link::write_document(&document);
    assert!(written.len() < 400, "{written}");
    assert_eq!(clean(written), document);
}

#[test]
fn every_cut_and_every_changed_character_is_noticed() {
    for (link, _) in frozen() {
        for at in "v1=".len()..link.len() {
            assert!(refusal(&link[..at]).starts_with("This link was cut short"), "{link} at {at}");
            let other = if link[at..].starts_with('A') { 'B' } else { 'A' };
            assert!(refusal(&format!("{}{other}{}", &link[..at], &link[at + 1..])).starts_with("This link "));
        }
    }
    assert!(refusal("https://example.edu/deltahat/").starts_with("This link holds no machine"));
}

#[test]
fn links_survive_mail_and_chat() {
    let (link, document) = frozen().swap_remove(3);
    assert!(link.contains('_') && link.contains('-'));
    let whole = format!("https://example.edu/dh/?a=1#{link}&op=subset&step=3");
    let encoded = whole.replace('#', "%23").replace('=', "%3D").replace('&', "%26");
    for pasted in [
        format!("{whole}."),
        format!("<{whole}>"),
        format!("See ({whole}), then answer"),
        format!("[this]({whole})"),
        format!("\"{whole}\""),
        format!("> {}\r\n> {}\r\n", &whole[..70], &whole[70..]),
        format!("#op=subset&step=3&{link}!"),
        format!("https://safe.example/?url={encoded}&data=05"),
        whole.replace('&', "&amp;"),
        whole.replace('_', "\\_"),
        whole.replace('_', "%5F").replace('-', "%2d"),
        whole.replace("v1=", "v1%3D").replace('&', "%26"),
    ] {
        let reading = open(&pasted).unwrap();
        assert_eq!((&reading.document, reading.format), (&document, Format::Link), "{pasted}");
        assert_eq!(
            (reading.view.op.as_deref(), reading.view.step),
            (Some("subset"), Some(Step::At(3))),
            "{pasted}"
        );
    }
}

#[test]
fn punctuation_ends_a_word_only_if_it_is_a_symbol() {
    let word = |link: String| open(link).unwrap().view.word.unwrap();
    assert_eq!(word(format!("{ENDS_IN_01}&word=01).")), "01");
    assert_eq!(word("text=dfa%0Ap->p:(,)&word=(()).".to_owned()), "(())");
}

#[test]
fn the_last_value_keeps_its_own_brackets_and_stars() {
    for (before, written, value) in [
        ("", "with=ab*", "ab*"),
        ("", "with=(a+b)*.", "(a+b)*"),
        ("", "lines=(a(b)*)*),", "(a(b)*)*"),
        ("", "pairs=(p,q),(r,s)).", "(p,q),(r,s)"),
        ("", "order=p,q*", "p,q"),
        ("**", "with=ab**", "ab"),
    ] {
        let view = open(format!("{before}https://example.edu/#text=dfa%0Ap->p:a&{written}")).unwrap().view;
        assert_eq!(view.options[0].1, value, "{written}");
    }
}

#[test]
fn text_links_may_be_written_by_hand() {
    for link in [
        "https://example.edu/#text=dfa%0Astart%20p%0Ap%20-%3E%20q%20%3A%20%2B,%23",
        "text=dfa%0Astart p%0Ap → q : +,#&embed",
        "#text=dfa%0Astart+p%0Ap+-%3E+q+%3A+%2B%2C%23",
        "#text=dfa%250Astart%2520p%250Ap->q:%252B,%2523",
    ] {
        assert_eq!(text::write(&clean(link)), "dfa\nstart p\np -> q : #, +\n", "{link}");
    }
    assert_eq!(open("#text=dfa%0Astrat%20p").unwrap_err().span.unwrap().line, 2);
}

#[test]
fn a_link_in_a_comment_is_only_a_comment() {
    assert_eq!(open(format!("// https://example.edu/#{ENDS_IN_01}\ndfa")).unwrap().format, Format::Text);
}

#[test]
fn views_have_readable_parameters() {
    let parameters = "&op=table-filling&step=last&word=&empty=lambda&sets=braces&dead=hide&all-subsets&embed";
    let view = link::read_view(&format!("#{}", &parameters[1..]));
    assert!(view.embed && view.notation.hide_dead && view.word.as_deref() == Some(""));
    assert_eq!(link::write_view(&view), parameters);
}
