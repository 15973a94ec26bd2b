//! Embeds, the Share dialog's texts and the API.

use deltahat_formats::{Step, link};
use deltahat_page::share::{Share, base_address, file_name, is_local};
use deltahat_page::{Embedding, Manner, api};

use crate::{ENDS_IN_01, page_on};

fn pairs(list: &[(&str, &str)]) -> Vec<(String, String)> {
    list.iter().map(|&(name, value)| (name.to_owned(), value.to_owned())).collect()
}

#[test]
fn attributes_are_parameters_unless_they_belong_to_html() {
    let attributes = [("class", "wide"), ("data-op", "subset"), ("step", "last"), ("data-v-7ba5", "")];
    let attributes = pairs(&[&attributes[..], &[("editable", ""), ("autoplay", "false")]].concat());
    let (embedding, page) = Embedding::open(ENDS_IN_01.as_bytes(), &attributes).unwrap();
    assert_eq!(embedding.manner, Manner { editable: true, autoplay: false, theme: None });
    assert_eq!(link::write_view(page.view()), "&op=subset&step=last");
    assert!(page.study().is_some());
}

#[test]
fn attributes_override_a_link_and_give_way_to_it_again() {
    let source = page_on(ENDS_IN_01).fragment() + "&op=subset&step=1&theme=dark&embed";
    let (mut embedding, mut page) = Embedding::open(source.as_bytes(), &pairs(&[("step", "2")])).unwrap();
    assert_eq!((page.step(), page.view().embed), (2, false));
    assert_eq!(embedding.manner.theme.as_deref(), Some("dark"));
    assert!(embedding.follow(&pairs(&[("step", "2"), ("theme", "light")])).is_none());
    page.update(embedding.follow(&[]).unwrap());
    assert_eq!(page.view().step, Some(Step::At(1)));
}

#[test]
fn a_snippet_takes_no_handler_or_markup_from_a_link() {
    let page = page_on(ENDS_IN_01);
    let view = link::read_view("word=%22%3E&onclick=x&style=x&a%20b=x&src=x&map=a%3D0");
    let base = "https://example.edu/toc/index.html?x=/y";
    let snippet = Share { document: page.document(), view: &view, base }.element();
    let lines: Vec<_> = snippet.lines().collect();
    assert_eq!(lines[0], r#"<script src="https://example.edu/toc/deltahat.js" defer></script>"#);
    assert_eq!(lines[1], r#"<delta-hat word="&quot;&gt;" map="a=0">"#);
    assert!(!lines.contains(&""));
}

#[test]
fn local_addresses_are_told_from_published_ones() {
    for address in
        ["file:///a.html", "blob:null/1", "http://localhost:80/", "http://127.0.0.2/", "http://[::1]:8/"]
    {
        assert!(is_local(address), "{address}");
    }
    for address in ["https://localhost.example.edu/", "https://127.example.edu/", "http://a.edu/localhost"] {
        assert!(!is_local(address), "{address}");
    }
    assert_eq!(base_address(" a.edu/toc#v1=x").as_deref(), Some("https://a.edu/toc/"));
    assert_eq!(base_address("http://a.edu/index.html").as_deref(), Some("http://a.edu/index.html"));
    assert_eq!(["", "two words", "ftp://a.edu", "https://"].map(base_address), [None, None, None, None]);
}

#[test]
fn a_download_is_named_after_the_title_or_the_kind() {
    assert_eq!(file_name(page_on(ENDS_IN_01).document(), "dh"), "nfa.dh");
    assert_eq!(file_name(page_on("dfa\ntitle ../Ends in: 01?").document(), "svg"), "ends-in-01.svg");
}

#[test]
fn the_api_refuses_an_option_that_the_operation_lacks() {
    let problem = api::apply("subset", ENDS_IN_01, pairs(&[("colour", "red")])).unwrap_err();
    assert_eq!(problem.message, "“subset” has no option “colour”.");
}

#[test]
fn the_api_gives_a_transducers_output_as_plain_text() {
    let mealy = "mealy\nstart p\np -> p : 0/1, 1/0";
    assert_eq!(api::run(mealy, "001").unwrap().output.as_deref(), Some("110"));
    assert_eq!(api::run(mealy, "").unwrap().output.as_deref(), Some(""));
}

#[test]
fn the_api_runs_words_on_an_expression() {
    let verdicts = ["ab", "ba"].map(|word| api::run("regex\n(a+b)*b", word).unwrap().verdict);
    assert_eq!(verdicts, ["accept", "reject"]);
}
