//! The engine against the plain definitions, on seeded random machines.

mod fast_paths;
mod naive;

use deltahat_engine::*;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const LIMIT: Limit = Limit::states(10_000);

fn nfas() -> impl Strategy<Value = Nfa> {
    (1..7_usize, 0..4_usize).prop_flat_map(|(n, k)| {
        let state = || (0..n).prop_map(StateId::new);
        let read = (0..=k).prop_map(move |a| (a < k).then(|| SymbolId::new(a)));
        let moves = prop::collection::vec(
            (state(), read, state()).prop_map(|(from, read, to)| Move { from, read, to }),
            0..3 * n,
        );
        (prop::collection::vec(state(), 0..3), prop::collection::vec(prop::bool::weighted(0.3), n), moves)
            .prop_map(move |(starts, finals, moves)| Nfa::new(k, starts, finals, moves))
    })
}

/// Partial, with unreachable states, and with any state as the start.
fn partial_dfas(most_states: usize) -> impl Strategy<Value = Nfa> {
    (1..=most_states, 1..3_usize).prop_flat_map(|(n, k)| {
        let cells = prop::collection::vec(prop::option::weighted(0.85, 0..n), n * k);
        (0..n, prop::collection::vec(prop::bool::weighted(0.3), n), cells).prop_map(
            move |(start, finals, cells)| {
                let moves =
                    cells.iter().enumerate().filter_map(|(cell, &to)| Some(arrow(cell / k, cell % k, to?)));
                Nfa::new(k, vec![StateId::new(start)], finals, moves.collect())
            },
        )
    })
}

fn arrow(from: usize, symbol: usize, to: usize) -> Move {
    Move { from: StateId::new(from), read: Some(SymbolId::new(symbol)), to: StateId::new(to) }
}

fn completed(nfa: &Nfa) -> Dfa {
    Dfa::complete(nfa, LIMIT).unwrap().unwrap()
}

fn dfa_accepts(dfa: &Dfa, word: &[SymbolId]) -> bool {
    dfa.is_final(word.iter().fold(dfa.start(), |q, &a| dfa.next(q, a)))
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn every_form_of_a_machine_gives_the_same_verdicts(nfa in nfas()) {
        let dfa = subset_construction(&nfa, LIMIT, &mut ()).unwrap().dfa;
        let minimal = minimize(&dfa).dfa;
        for word in naive::all_words(nfa.symbol_count(), 4) {
            let wanted = naive::accepts(&nfa, &word);
            let typed: Vec<_> = word.iter().copied().map(Some).collect();
            let tree = branches(&nfa, &typed, 10_000).unwrap();
            prop_assert_eq!(accepts(&nfa, typed), wanted);
            prop_assert_eq!(tree.iter().any(|branch| branch.end == Some(BranchEnd::Accepts)), wanted);
            prop_assert_eq!(dfa_accepts(&dfa, &word), wanted);
            prop_assert_eq!(dfa_accepts(&minimal, &word), wanted);
        }
    }

    #[test]
    fn pass_k_marks_the_pairs_that_k_symbols_tell_apart(nfa in partial_dfas(8)) {
        let dfa = completed(&nfa);
        for unreachable in [Unreachable::Drop, Unreachable::Keep] {
            let triangle = Triangle::fill(&dfa, unreachable);
            prop_assert_eq!(&triangle.quotient, &minimize_with(&dfa, unreachable));
            prop_assert_eq!(&triangle.quotient, &minimize_by_rounds_with(&dfa, unreachable, &mut ()));
            let apart: Vec<_> = (0..dfa.state_count()).map(|length| naive::distinguishable(&dfa, length)).collect();
            for (p, q) in triangle.pairs() {
                let length = apart.iter().position(|table| table[p.index()][q.index()]);
                prop_assert_eq!(triangle.mark(p, q).map(|mark| mark.pass), length);
                let search = Separation::search(&dfa, [p, q], LIMIT).unwrap();
                let word = search.is_separated.then(|| search.word(search.pairs.len() - 1));
                prop_assert_eq!(word, length.map(|_| triangle.word(&dfa, p, q)));
            }
        }
    }

    #[test]
    fn every_form_of_the_subset_table_has_the_same_cells(nfa in nfas()) {
        for first in [FirstRows::Singletons, FirstRows::All] {
            let mut steps = Vec::new();
            let subsets = subset_table(&nfa, first, LIMIT, &mut steps).unwrap();
            let set = |q| subsets.members(q).collect::<naive::Set>();
            prop_assert_eq!(set(subsets.dfa.start()), naive::start(&nfa));
            for step in &steps {
                prop_assert_eq!(set(step.to), naive::step(&nfa, &set(step.from), step.symbol));
            }
            prop_assert_eq!(subsets.first_rows + steps.iter().filter(|step| step.new).count(), subsets.dfa.state_count());
        }
    }

    #[test]
    fn subsets_come_in_order_of_discovery(nfa in nfas()) {
        let mut steps = Vec::new();
        let subsets = subset_construction(&nfa, LIMIT, &mut steps).unwrap();
        let found: Vec<naive::Set> = StateId::all(subsets.dfa.state_count()).map(|q| subsets.set(q).iter().copied().collect()).collect();
        prop_assert_eq!(&found, &naive::subsets(&nfa));
        prop_assert_eq!(steps.len(), found.len() * nfa.symbol_count());
        prop_assert_eq!(steps.iter().filter(|step| step.new).count(), found.len() - 1);
        for step in steps {
            prop_assert_eq!(&found[step.to.index()], &naive::step(&nfa, &found[step.from.index()], step.symbol));
        }
    }

    #[test]
    fn both_minimizations_merge_exactly_the_equivalent_states(nfa in partial_dfas(24)) {
        let dfa = completed(&nfa);
        let quotient = minimize(&dfa);
        prop_assert_eq!(&quotient, &minimize_by_rounds(&dfa, &mut ()));
        let apart = naive::distinguishable(&dfa, dfa.state_count());
        let reachable = dfa.reachable();
        prop_assert_eq!(quotient.merged_into.iter().flatten().count(), reachable.len());
        for p in &reachable {
            for q in &reachable {
                prop_assert_eq!(quotient.merged_into[p.index()] != quotient.merged_into[q.index()], apart[p.index()][q.index()]);
            }
        }
        prop_assert!(quotient.dfa.reachable().is_sorted());
    }

    #[test]
    fn round_k_is_k_equivalence(nfa in partial_dfas(10)) {
        let dfa = completed(&nfa);
        let mut steps = Vec::new();
        minimize_by_rounds(&dfa, &mut steps);
        let partitions: Vec<_> = steps.iter().filter_map(|step| match step {
            RoundStep::Partition(blocks) => Some(blocks),
            _ => None,
        }).collect();
        for (k, blocks) in partitions.iter().enumerate() {
            let apart = naive::distinguishable(&dfa, k);
            let placed = || blocks.iter().enumerate().flat_map(|(i, block)| block.iter().map(move |q| (i, q.index())));
            for (i, p) in placed() {
                for (j, q) in placed() {
                    prop_assert_eq!(i != j, apart[p][q]);
                }
            }
        }
        let first_repeat = partitions.windows(2).position(|pair| pair[0] == pair[1]);
        prop_assert_eq!(first_repeat, Some(partitions.len() - 2));
    }

    #[test]
    fn decisions_agree_with_listing_the_words(nfa in partial_dfas(4)) {
        let dfa = completed(&nfa);
        // By the pumping lemma, words of up to 2n symbols settle every question.
        let n = dfa.state_count();
        let all = naive::all_words(nfa.symbol_count(), 2 * n);
        let accepted: Vec<_> = all.iter().filter(|word| accepts(&nfa, word.iter().copied().map(Some))).cloned().collect();
        prop_assert_eq!(&dfa.words(2 * n).collect::<Vec<_>>(), &accepted);
        prop_assert_eq!(dfa.complement().words(2 * n).count(), all.len() - accepted.len());
        prop_assert_eq!(dfa.shortest_word(), accepted.first().cloned());
        prop_assert_eq!(dfa.is_universal(), accepted.len() == all.len());
        prop_assert_eq!(dfa.is_finite(), accepted.iter().all(|word| word.len() < n));
    }
}

/// "The `k`th symbol from the end is a", which needs 2^k states.
fn kth_from_the_end(k: usize) -> Nfa {
    let mut moves = vec![arrow(0, 0, 0), arrow(0, 1, 0), arrow(0, 0, 1)];
    moves.extend((1..k).flat_map(|q| [arrow(q, 0, q + 1), arrow(q, 1, q + 1)]));
    Nfa::new(2, vec![StateId::new(0)], (0..=k).map(|q| q == k).collect(), moves)
}

#[test]
fn the_state_limit_is_exact() {
    let nfa = kth_from_the_end(10);
    let dfa = subset_construction(&nfa, Limit::states(1024), &mut ()).unwrap().dfa;
    assert_eq!(minimize(&dfa).dfa.state_count(), 1024);
    assert_eq!(subset_construction(&nfa, Limit::states(1023), &mut ()).unwrap_err(), OverLimit::States(1023));
}

#[test]
fn a_table_too_wide_for_memory_is_refused() {
    let nfa = Nfa::new(100_000, vec![StateId::new(0)], vec![false; 9_000], vec![]);
    assert_eq!(Dfa::complete(&nfa, LIMIT), Err(OverLimit::Entries(20_000_000)));
}

#[test]
fn a_long_chain_is_ordinary_input() {
    let n = 200_000;
    let moves = (1..n).map(|q| arrow(q - 1, 0, q)).collect();
    let nfa = Nfa::new(1, vec![StateId::new(0)], (0..n).map(|q| q == n - 1).collect(), moves);
    let minimal = minimize(&Dfa::complete(&nfa, Limit::states(n + 1)).unwrap().unwrap()).dfa;
    assert_eq!(minimal.state_count(), n + 1);
    assert!(minimal.is_finite());
    assert_eq!(minimal.shortest_word().unwrap().len(), n - 1);
    assert_eq!(minimal.words(usize::MAX).map(|word| word.len()).collect::<Vec<_>>(), [n - 1]);
}
