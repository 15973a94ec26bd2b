//! The paths that only large machines take, held to the same definitions as small ones.

use deltahat_engine::*;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::{LIMIT, arrow, completed, dfa_accepts, kth_from_the_end, naive, partial_dfas};

/// An NFA whose moves use few of its `n` states and `k` symbols, so that its sets are few.
fn scattered_nfas(n: usize, k: usize) -> impl Strategy<Value = Nfa> {
    // Neighbours share a word of bits, and the last state is at the edge of one.
    let place = prop_oneof![0..n, n.saturating_sub(4)..n, 0..n.min(4)];
    let moves = prop::collection::vec((0..9_usize, 0..4_usize, 0..9_usize), 0..24);
    let marks = || prop::collection::vec(0..9_usize, 0..4);
    (prop::collection::vec(place, 9), [0..k, 0..k, k - 1..k], moves, marks(), marks()).prop_map(
        move |(states, symbols, moves, starts, finals)| {
            let state = |q: usize| StateId::new(states[q]);
            let moves = moves.into_iter().map(|(from, read, to)| Move {
                from: state(from),
                read: symbols.get(read).copied().map(SymbolId::new),
                to: state(to),
            });
            let finals = (0..n).map(|q| finals.iter().any(|&f| states[f] == q)).collect();
            Nfa::new(k, starts.into_iter().map(state).collect(), finals, moves.collect())
        },
    )
}

/// Sizes on both sides of each change: words in a set, states in a group, and narrow to wide sets.
fn nfas_of_every_shape() -> impl Strategy<Value = Nfa> {
    let few_symbols = [8, 9, 63, 64, 65, 128, 129, 512, 513, 544, 5000].map(|n| (n, 3));
    let many_symbols = [(130, 60), (400, 70), (500, 80), (40, 7000)];
    prop::sample::select([&few_symbols[..], &many_symbols].concat())
        .prop_flat_map(|(n, k)| scattered_nfas(n, k))
}

fn assert_subsets_are_naive(nfa: &Nfa) {
    let mut steps = Vec::new();
    let subsets = subset_construction(nfa, LIMIT, &mut steps).unwrap();
    let wanted = naive::subsets(nfa);
    assert_eq!(subsets.dfa.state_count(), wanted.len());
    for (q, set) in StateId::all(wanted.len()).zip(&wanted) {
        assert!(subsets.set(q).iter().eq(set));
        assert_eq!(subsets.dfa.is_final(q), set.iter().any(|&member| nfa.is_final(member)));
    }
    let mut met = naive::Set::from([subsets.dfa.start()]);
    assert_eq!(steps.len(), subsets.dfa.moves().count());
    for (step, m) in steps.iter().zip(subsets.dfa.moves()) {
        assert_eq!(
            (step.from, Some(step.symbol), step.to, step.new),
            (m.from, m.read, m.to, met.insert(m.to))
        );
        assert_eq!(wanted[m.to.index()], naive::step(nfa, &wanted[m.from.index()], step.symbol));
    }
}

/// `copies` of `nfa` side by side: as many sets, each that many times as large.
fn side_by_side(nfa: &Nfa, copies: usize) -> Nfa {
    let n = nfa.state_count();
    let copied = |q: StateId| (0..copies).map(move |copy| StateId::new(copy * n + q.index()));
    let moves = (nfa.moves().iter())
        .flat_map(|m| copied(m.from).zip(copied(m.to)).map(|(from, to)| Move { from, read: m.read, to }));
    let finals = (0..n * copies).map(|q| nfa.is_final(StateId::new(q % n))).collect();
    Nfa::new(
        nfa.symbol_count(),
        nfa.starts().iter().flat_map(|&q| copied(q)).collect(),
        finals,
        moves.collect(),
    )
}

/// Mostly a ring with rare final states, so that only long words tell states apart.
fn slow_dfas() -> impl Strategy<Value = Nfa> {
    (20..90_usize, 1..4_usize, 1..4_usize).prop_flat_map(|(period, laps, k)| {
        let n = period * laps;
        prop::collection::vec((0..n * k, 0..n), 0..3).prop_map(move |strays| {
            let mut targets: Vec<_> =
                (0..n * k).map(|cell| (cell / k + usize::from(cell % k == 0)) % n).collect();
            strays.into_iter().for_each(|(cell, to)| targets[cell] = to);
            let moves = targets.iter().enumerate().map(|(cell, &to)| arrow(cell / k, cell % k, to));
            Nfa::new(k, vec![StateId::new(0)], (0..n).map(|q| q % period == 0).collect(), moves.collect())
        })
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 96, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn every_way_of_holding_sets_gives_the_naive_table(nfa in nfas_of_every_shape()) {
        assert_subsets_are_naive(&nfa);
    }

    #[test]
    fn crowded_sets_give_the_naive_table(nfa in scattered_nfas(9, 2), copies in prop::sample::select(vec![7, 20, 60])) {
        assert_subsets_are_naive(&side_by_side(&nfa, copies));
    }

    #[test]
    fn minimization_agrees_with_rounds_whether_or_not_fingerprints_settle_it(nfa in prop_oneof![slow_dfas(), partial_dfas(300)]) {
        let dfa = completed(&nfa);
        prop_assert_eq!(minimize(&dfa), minimize_by_rounds(&dfa, &mut ()));
    }

    #[test]
    fn words_are_listed_across_gaps_in_their_lengths(nfa in partial_dfas(12)) {
        let dfa = completed(&nfa);
        let mut wanted = naive::all_words(dfa.symbol_count(), if dfa.symbol_count() == 1 { 40 } else { 9 });
        let longest = wanted.last().unwrap().len();
        wanted.retain(|word| dfa_accepts(&dfa, word));
        prop_assert_eq!(dfa.words(longest).collect::<Vec<_>>(), wanted);
    }

    #[test]
    fn moves_are_sorted_as_by_comparison(cells in prop::collection::vec((0..9_usize, 0..3_usize, 0..4_usize), 0..60)) {
        let mut moves: Vec<_> = cells.into_iter()
            .map(|(from, read, to)| Move { read: read.checked_sub(1).map(SymbolId::new), ..arrow(from, 0, to) })
            .collect();
        let wanted = std::collections::BTreeSet::from_iter(moves.clone());
        Move::sort(&mut moves);
        prop_assert!(moves.iter().eq(&wanted));
    }
}

#[test]
fn many_sets_are_numbered_alike_narrow_and_wide() {
    let nfa = kth_from_the_end(8);
    assert_subsets_are_naive(&nfa);
    let dfa = |copies| subset_construction(&side_by_side(&nfa, copies), LIMIT, &mut ()).unwrap().dfa;
    assert_eq!(dfa(1), dfa(30));
    assert_eq!(dfa(1), dfa(300));
    let over = subset_construction(&side_by_side(&nfa, 300), Limit::states(255), &mut ());
    assert_eq!(over.unwrap_err(), OverLimit::States(255));
}

#[test]
fn a_machine_without_states_or_symbols_has_one_set() {
    for symbols in [0, 2] {
        assert_subsets_are_naive(&Nfa::new(symbols, vec![], vec![], vec![]));
    }
    assert_subsets_are_naive(&Nfa::new(0, vec![StateId::new(600)], vec![true; 700], vec![]));
}
