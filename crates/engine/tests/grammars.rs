//! The algorithms on grammars against the plain definitions, on seeded random grammars.

use std::collections::BTreeMap;

use deltahat_engine::grammar::*;
use deltahat_engine::{Limit, SymbolId, VariableId, accepts};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const LONGEST: usize = 5;
const LIMIT: Limit = Limit::states(100_000);

type Word = Vec<SymbolId>;

/// From `S>aSb S>`, where the variables are S, A, B, C and the terminals a, b, c.
fn grammar(rules: &str) -> Grammar {
    let symbol = |c: char| match "SABC".find(c) {
        Some(index) => Symbol::Variable(VariableId::new(index)),
        None => Symbol::Terminal(SymbolId::new(c as usize - 'a' as usize)),
    };
    let rules = rules.split_whitespace().filter_map(|rule| rule.split_once('>'));
    let rules = rules
        .map(|(l, r)| Rule { left: l.chars().map(symbol).collect(), right: r.chars().map(symbol).collect() });
    let variables = ["S", "A", "B", "C"].map(String::from).into();
    Grammar::new(variables, ["a", "b", "c"].into_iter().collect(), rules.collect(), VariableId::new(0))
}

fn word(text: &str) -> Word {
    text.bytes().map(|byte| SymbolId::new(usize::from(byte - b'a'))).collect()
}

fn grammars(right: &'static str) -> impl Strategy<Value = Grammar> {
    let side = move |picks: Vec<prop::sample::Index>| -> String {
        picks.iter().map(|pick| char::from(*pick.get(right.as_bytes()))).collect()
    };
    let rule = (
        prop::sample::select(&["S", "S", "A", "B"][..]),
        prop::collection::vec(any::<prop::sample::Index>(), 0..4),
    );
    prop::collection::vec(rule, 1..8).prop_map(move |rules| {
        grammar(
            &rules.into_iter().map(|(left, right)| format!("{left}>{} ", side(right))).collect::<String>(),
        )
    })
}

fn all_words() -> Vec<Word> {
    let of_length =
        |n: usize| (0..1 << n).map(move |bits| (0..n).rev().map(|i| SymbolId::new(bits >> i & 1)).collect());
    (0..=LONGEST).flat_map(of_length).collect()
}

/// The short words, each with its number of trees up to 2: the least solution of the rules as equations.
fn tree_counts(grammar: &Grammar) -> BTreeMap<Word, usize> {
    let mut known = vec![BTreeMap::<Word, usize>::new(); 4];
    loop {
        let mut next = vec![BTreeMap::new(); 4];
        for rule in grammar.rules() {
            let mut words = vec![(Word::new(), 1)];
            for symbol in &rule.right {
                let parts = match symbol {
                    Symbol::Terminal(a) => &BTreeMap::from([(vec![*a], 1)]),
                    Symbol::Variable(v) => &known[v.index()],
                };
                let pairs = words.iter().flat_map(|w| parts.iter().map(move |p| (w, p)));
                let short = pairs.filter(|(w, p)| w.0.len() + p.0.len() <= LONGEST);
                words = short.map(|(w, p)| ([&w.0[..], p.0].concat(), w.1 * p.1)).collect();
            }
            for (word, trees) in words {
                let count = next[rule.head().unwrap().index()].entry(word).or_insert(0);
                *count = (*count + trees).min(2);
            }
        }
        if next == known {
            return known.swap_remove(0);
        }
        known = next;
    }
}

fn assert_derives(grammar: &Grammar, tree: &ParseTree, word: &[SymbolId]) {
    for side in [Side::Left, Side::Right] {
        let mut form = vec![Symbol::Variable(grammar.start())];
        for node in tree.derivation(side) {
            let rule = &grammar.rules()[tree.nodes()[node].rule.unwrap()];
            let mut places = (0..form.len()).filter(|&at| form[at].variable().is_some());
            let at = if side == Side::Left { places.next() } else { places.next_back() }.unwrap();
            assert_eq!(form.splice(at..=at, rule.right.clone()).collect::<Vec<_>>(), rule.left);
        }
        assert_eq!(form, word.iter().map(|&a| Symbol::Terminal(a)).collect::<Vec<_>>());
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 300, rng_seed: RngSeed::Fixed(6), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn the_parser_cyk_and_the_listing_agree_with_the_definition(grammar in grammars("SABaabb")) {
        let (counts, given) = (tree_counts(&grammar), grammar.context_free().unwrap());
        let members: Vec<Word> = all_words().into_iter().filter(|word| counts.contains_key(word)).collect();
        prop_assert_eq!(&grammar.words(LONGEST, Effort::FULL).collect::<Vec<_>>(), &members);
        let normal = given.to_cnf(LIMIT, &mut ()).unwrap().tidied();
        for word in all_words() {
            let (trees, mut parse) = (counts.get(&word).copied().unwrap_or(0), given.parse(&word, Effort::FULL).unwrap());
            let found: Vec<_> = parse.tree().into_iter().chain(parse.second_tree()).collect();
            prop_assert_eq!(found.len(), trees);
            prop_assert!(trees < 2 || found[0] != found[1]);
            found.iter().for_each(|tree| assert_derives(&grammar, tree, &word));
            let table = normal.context_free().unwrap().cyk(&word).unwrap();
            prop_assert_eq!((table.is_accepted(), table.tree(&normal).is_some()), (trees > 0, trees > 0));
            table.tree(&normal).inspect(|tree| assert_derives(&normal, tree, &word));
            prop_assert_eq!(grammar.derives(&word, Effort::FULL), Some(trees > 0));
        }
        let ambiguous = match given.ambiguity(LONGEST, Effort::FULL) {
            Ambiguity::Found { word, .. } => Some(word),
            Ambiguity::NoneFound { .. } => None,
        };
        prop_assert_eq!(ambiguous, members.into_iter().find(|word| counts[word] == 2));
    }

    #[test]
    fn a_language_is_finite_when_its_normal_form_is_not_recursive(grammar in grammars("SABaabb")) {
        let given = grammar.context_free().unwrap();
        let normal = given.to_cnf(LIMIT, &mut ()).unwrap();
        let is_finite = given.growing_variable().is_none();
        prop_assert_eq!(is_finite, normal.context_free().unwrap().recursive_variable().is_none());
        prop_assert_eq!(given.is_empty(), normal.rules().is_empty());
        if is_finite {
            prop_assert_eq!(compare([&grammar, &normal], 100, Effort::FULL, &mut |_| ()), Comparison::Equal);
        }
    }

    #[test]
    fn linear_grammars_and_their_automata_agree(grammar in grammars("SABaaaabbbb")) {
        let Some(LinearNfa { nfa, .. }) = grammar.to_nfa() else { return Ok(()) };
        let members: Vec<Word> = grammar.words(LONGEST, Effort::FULL).collect();
        let accepted = all_words().into_iter().filter(|word| accepts(&nfa, word.iter().copied().map(Some)));
        prop_assert_eq!(&accepted.collect::<Vec<_>>(), &members);
        for (side, ending) in [Side::Left, Side::Right].into_iter().flat_map(|s| [(s, Ending::Terminal), (s, Ending::Empty)]) {
            let parts = FromNfa::new(&nfa, side, ending);
            let names = (0..=nfa.state_count()).map(|q| format!("A{q}")).collect();
            let back = Grammar::new(names, grammar.terminals().clone(), parts.rules(), parts.start);
            prop_assert!(back.rules().iter().all(|rule| rule.is_linear(side)));
            prop_assert_eq!(&back.words(LONGEST, Effort::FULL).collect::<Vec<_>>(), &members);
        }
    }

    #[test]
    fn the_search_never_contradicts_the_parser(grammar in grammars("SABaabb")) {
        let counts = tree_counts(&grammar);
        for word in all_words().into_iter().take(15) {
            match grammar.search(&word, Effort(10_000)) {
                Search::Derived(_) => prop_assert!(counts.contains_key(&word)),
                Search::Impossible { .. } => prop_assert!(!counts.contains_key(&word)),
                Search::Undecided { .. } => {}
            }
        }
    }
}

#[test]
fn classes_follow_the_shape_of_the_rules() {
    for (rules, class) in [
        ("S>abS S>", Class::Linear(Side::Right)),
        ("S>Sab S>A A>a", Class::Linear(Side::Left)),
        ("S>aA A>Sb S>", Class::ContextFree),
        ("S>AB S> AB>BA", Class::ContextSensitive),
        ("S>ASB S> AB>BA", Class::Unrestricted),
        ("S>AB AB>a", Class::Unrestricted),
    ] {
        assert_eq!(grammar(rules).classify().class(), class, "{rules}");
    }
}

#[test]
fn recursion_alone_does_not_make_a_language_infinite() {
    for rules in ["S>A A>S A>a", "S>a A>aA A>a", "S>a S>aA A>aA", "S>SA S>a A>AA A>"] {
        let grammar = grammar(rules);
        let grammar = grammar.context_free().unwrap();
        assert!(grammar.recursive_variable().is_some() && grammar.growing_variable().is_none(), "{rules}");
    }
}

#[test]
fn a_rejected_word_is_read_as_far_as_it_begins_a_word() {
    let grammar = grammar("S>aSb S> S>aabaA A>aA");
    let progress =
        |text| grammar.context_free().unwrap().parse(&word(text), Effort::FULL).unwrap().progress();
    assert_eq!(progress("aabab"), Stuck { read: 3, expected: word("b"), could_end: false });
    assert_eq!(progress("abb"), Stuck { read: 2, expected: word(""), could_end: true });
    assert_eq!(progress("aa"), Stuck { read: 2, expected: word("ab"), could_end: false });
}

#[test]
fn long_words_take_little_effort_and_no_stack() {
    let sums = format!("a{}", "baca".repeat(50));
    assert_eq!(grammar("S>SbS S>ScS S>a").derives(&word(&sums), Effort::QUICK), Some(true));
    let nested = grammar("S>aSb S>");
    let deep = word(&("a".repeat(30_000) + &"b".repeat(30_000)));
    let tree = nested.context_free().unwrap().parse(&deep, Effort::QUICK).unwrap().tree().unwrap();
    assert_eq!(tree.form(&|_| true).len(), deep.len());
    assert_eq!(grammar("S>SS S>a").derives(&word(&"a".repeat(500)), Effort(1000)), None);
}

#[test]
fn many_nullable_variables_do_not_blow_the_normal_form_up() {
    let given = grammar(&format!("S>{} A>a A> B>b B>", "AB".repeat(20)));
    let normal = given.context_free().unwrap().to_cnf(LIMIT, &mut ()).unwrap();
    assert!(normal.is_in_cnf() && normal.rules().len() < 2000);
    assert_eq!(compare([&given, &normal], 4, Effort::FULL, &mut |_| ()), Comparison::AgreeBelow(5));
}

#[test]
fn beyond_context_free_the_search_says_what_it_knows() {
    let counted = grammar("S>aSBC S>aBC CB>BC aB>ab bB>bb bC>bc cC>cc");
    let mut words = counted.words(9, Effort::FULL);
    assert_eq!(words.by_ref().collect::<Vec<_>>(), ["abc", "aabbcc", "aaabbbccc"].map(word));
    assert_eq!(words.listed_below(), Some(10));
    assert_eq!(counted.derives(&word("aabbc"), Effort::FULL), Some(false));
    let endless = grammar("S>AS S>a AAA>");
    assert_eq!(endless.derives(&word("a"), Effort::QUICK), Some(true));
    assert_eq!(endless.derives(&word("b"), Effort::QUICK), None);
}

#[test]
fn a_comparison_finds_the_first_difference_and_claims_no_more_than_it_saw() {
    let (nested, balanced) = (grammar("S>aSb S>"), grammar("S>aSbS S>"));
    let compared = |length| compare([&nested, &balanced], length, Effort::FULL, &mut |_| ());
    assert_eq!(compared(9), Comparison::Differ { word: word("abab"), in_first: false });
    assert_eq!(compared(3), Comparison::AgreeBelow(4));
}
