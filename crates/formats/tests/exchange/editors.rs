//! The files and links of other editors.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::deflate::compress_to_vec;

use crate::common::open;
use crate::{accepted, assert_opens, assert_refused};

const AUTOMATARIUM_LINK: &str = "https://example.edu/share/raw/\
    H4sIAAAAAAACA7vHwLK6oCg_KzW5JKSyIHWxW7Djmsy8zJLMxJzgksSSVIZlxSCqeNI9BpZFmSkMCyvOMuosrLz432\
    J5ZrFbZl5izqF7DKxAGcaFFacdVI3BYGElK0z28JK8xNzUA6tLihLzioHG5ucVT7zHwLwkrSg_l2FRST7jkqLUxJSFiQCAExvBiAAAAA==";

fn automatarium(read: &str) -> String {
    format!(
        r#"{{"projectType": "FSA", "initialState": 4, "config": {{"statePrefix": "s"}},
        "states": [{{"id": 4, "isFinal": false}}, {{"id": 2, "name": "end", "isFinal": true}}],
        "transitions": [{{"from": 4, "to": 2, "read": "{read}"}}]}}"#
    )
}

#[test]
fn automatarium_labels_are_sets() {
    for (read, kind, symbols) in [("ab", "dfa", "a, b"), ("", "nfa", "ε"), ("[8-a]!", "dfa", "!, 8, 9, a")] {
        assert_opens(&automatarium(read), &format!("{kind}; start s4; final end; s4 -> end : {symbols}"), 0);
    }
    let reading = open(automatarium("!(a&[0-5])")).unwrap();
    assert_eq!(
        ["a", "3", "b", "6"].map(|word| accepted(&reading.document, word)),
        [false, false, true, true]
    );
    assert_eq!(reading.warnings.len(), 1);
    let module = format!(r#"{{"projects": [{}, {}]}}"#, automatarium("a"), automatarium("b"));
    assert_opens(&module, "dfa; start s4; final end; s4 -> end : a", 1);
    assert_refused(&automatarium("a").replace("\"to\": 2", "\"to\": 9"), "3:43: No state has the id “9”.");
    assert_refused(r#"{"projectType": "X"}"#, "1:17: Deltahat does not open Automatarium’s files of");
}

#[test]
fn automatarium_links_open() {
    assert_opens(AUTOMATARIUM_LINK, "dfa; start q0; final q1; q0 -> q1 : a; at q0 300, -200; at q1 11, 5", 0);
    assert_refused(&AUTOMATARIUM_LINK[..80], "1:1: This Automatarium link is damaged");
}

#[test]
fn stateforge_opens_as_a_file_and_as_each_link() {
    let file = r#"{"_format": "stateforge-v1", "mode": "nfa", "states": [
        {"id": "x", "label": "p", "x": 100, "y": -2, "isInitial": true, "isAccepting": false},
        {"id": "y", "label": "q", "x": 0, "y": 0, "isInitial": false, "isAccepting": true}],
        "transitions": [{"from": "x", "to": "y", "symbols": ["a", "ε"]}]}"#;
    let bytes = b"\x01\x01\x02\x01\x01p\xc8\x01\x03\x02\x01q\0\0\x01\0\x01\x02\x01a\x02\xce\xb5\0";
    let old = r#"{"s":[{"i":"x","l":"p","x":100,"y":-2,"n":true},{"i":"y","l":"q","x":0,"y":0,"a":1}],
        "t":[{"i":"t","f":"x","o":"y","s":["a","ε"]}],"m":"nfa"}"#;
    let fragments = [
        format!("B{}", URL_SAFE_NO_PAD.encode(bytes)),
        format!("D{}", URL_SAFE_NO_PAD.encode(compress_to_vec(bytes, 6))),
        format!("L{}", lz_str::compress_to_encoded_uri_component(&bytes.map(u16::from)[..])),
        lz_str::compress_to_encoded_uri_component(old),
    ];
    let machine = "nfa; start p; final q; p -> q : a, ε; at p 100, -2; at q 0, 0";
    assert_opens(file, machine, 0);
    for fragment in fragments {
        let link = format!("https://example.edu/stateforge/#{fragment}");
        assert_opens(&link, machine, 0);
        for end in link.find('#').unwrap() + 1..link.len() - 6 {
            assert_refused(&link[..end], "1:1: This StateForge link is damaged");
        }
    }
    let mealy = file.replace("nfa", "mealy").replace(r#""a", "ε""#, r#""a/x""#);
    assert_opens(&mealy, "mealy; start p; p -> q : a/x; at p 100, -2; at q 0, 0", 0);
}

#[test]
fn wallace_drawings_open() {
    let source = r#"{"nodes": [{"x": 1, "y": 2, "text": "q_0", "isAcceptState": false},
        {"x": 200, "y": 2, "text": "", "isAcceptState": true}], "links": [
        {"type": "StartLink", "node": 0, "text": ""},
        {"type": "SelfLink", "node": 1, "text": "0,1", "anchorAngle": 1.5707963},
        {"type": "Link", "nodeA": 0, "nodeB": 1, "text": "\\epsilon, \\alpha", "perpendicularPart": 30}]}"#;
    let machine = "nfa; start q_0; final q1; q_0 -> q1 : α, ε; q1 -> q1 : 0, 1; at q_0 1, 2; at q1 200, 2; \
                   bend q_0 -> q1 : -30; bend q1 -> q1 : 270";
    assert_opens(source, machine, 0);
    assert_refused(&source.replace("\"nodeB\": 1", "\"nodeB\": 2"), "5:47: No node has this number.");
}

#[test]
fn automatonsimulator_opens_as_text_and_as_a_link() {
    let source = r#"{"type":"NFA","nfa":{"transitions":{"start":{"a":["start","s0"]},"s0":{"":["start"]}},
        "startState":"start","acceptStates":["s0"]},"states":{"start":{},"s0":{"top":9.5,"left":200,"displayId":"end"}},
        "transitions":[{"stateA":"s0","label":"ϵ","stateB":"start"}],"bulkTests":{"accept":"a\naa","reject":""}}"#;
    let expected = "nfa\nstart \"start\"\nfinal end\n\"start\" -> \"start\" : a\n\"start\" -> end : a\n\
                    end -> \"start\" : ε\nat end 200, 10";
    let escaped = percent_encoding::utf8_percent_encode(source, percent_encoding::NON_ALPHANUMERIC);
    for source in [source.to_owned(), format!("https://example.edu/#{escaped}")] {
        let mut document = open(source).unwrap().document;
        let tests: Vec<_> = document.tests.drain(..).map(|test| (test.word, test.accept)).collect();
        assert_eq!(tests, [("a".to_owned(), true), ("aa".to_owned(), true)]);
        assert_eq!(document, open(expected).unwrap().document);
    }
    let dfa = r#"{"type":"DFA","dfa":{"transitions":{"p":{"0":"p"}},"startState":"p","acceptStates":[]}}"#;
    assert_opens(dfa, "dfa; start p; p -> p : 0", 0);
}
