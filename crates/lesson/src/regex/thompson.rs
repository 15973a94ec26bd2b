//! Thompson's construction, piece by piece beside the syntax tree.

use std::rc::Rc;

use deltahat_engine::regex::{Piece, Regex, Regexes, positions, thompson};
use deltahat_engine::{Move, Nfa, StateId};
use deltahat_formats::regex::Printer;
use deltahat_formats::{Document, Kind, State};

use super::syntax_tree::SyntaxTree;
use super::writing::shown;
use super::{direct, expression, is_regex, thompson_layout};
use crate::{
    Chapter, Choice, Frame, Input, ItemLook, Lesson, NodeLook, Operands, Operation, Picture, Prose, Question,
    Refusal, Request, Setting, Stage, Task, count,
};

pub(crate) static THOMPSON: Operation = Operation {
    name: "thompson",
    label: "Convert to NFA",
    summary: "Thompson's construction, piece by piece",
    operands: Operands::One(is_regex),
    settings: &[Setting {
        name: "direct",
        label: "Draw it directly, without ε",
        input: Input::Flag,
        required: false,
    }],
    featured: is_regex,
    then: Some("subset"),
    apply: Some(apply),
    teach,
};

/// A larger automaton is left to the general layout, which can fold it.
const MOST_PINNED: usize = 120;

/// A step of the lesson. A number is a piece, in the order of building.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Beat {
    Tree,
    Piece(usize),
    /// The last move of a star.
    Bypass(usize),
    Done,
}

struct ThompsonChapter {
    regexes: Regexes,
    printer: Printer,
    tree: SyntaxTree,
    pieces: Vec<Piece>,
    /// The tree's node for each piece.
    nodes: Vec<usize>,
    /// The piece for each of the tree's nodes.
    piece_at: Vec<usize>,
    beats: Vec<Beat>,
    result: Rc<Picture>,
}

fn apply(request: &Request) -> Result<Document, Refusal> {
    let (given, symbols) = (expression(&request.document)?, request.document.alphabet.len());
    if request.flag("direct") {
        return Ok(nfa_document(
            &positions(&given.regexes, given.root, symbols, request.limit)?,
            &request.document,
        ));
    }
    build(request).map(|(document, _)| document)
}

fn build(request: &Request) -> Result<(Document, Vec<Piece>), Refusal> {
    let (given, mut pieces) = (expression(&request.document)?, Vec::new());
    let nfa =
        thompson(&given.regexes, given.root, request.document.alphabet.len(), request.limit, &mut pieces)?;
    let mut document = nfa_document(&nfa, &request.document);
    if nfa.state_count() <= MOST_PINNED {
        thompson_layout::pin(&mut document, &given.regexes, &pieces);
    }
    Ok((document, pieces))
}

fn nfa_document(nfa: &Nfa, source: &Document) -> Document {
    let mut document = Document::new(Kind::Nfa);
    (document.title, document.tests) = (source.title.clone(), source.tests.clone());
    (document.alphabet, document.alphabet_declared) = (source.alphabet.clone(), true);
    document.states.extend(StateId::all(nfa.state_count()).map(|q| {
        let mut state = State::new(format!("q{}", q.index()));
        (state.start, state.is_final) = (nfa.starts().contains(&q), nfa.is_final(q));
        state
    }));
    document.moves = nfa.moves().to_vec();
    document
}

fn teach(request: &Request) -> Result<Lesson, Refusal> {
    let given = expression(&request.document)?;
    if given.regexes.size(given.root) > 2 * Lesson::MAX_STEPS {
        return Err(Refusal::TooLong);
    }
    if request.flag("direct") {
        return Ok(direct::teach(request, given, apply(request)?));
    }
    let (document, pieces) = build(request)?;
    let (regexes, printer) = (given.regexes.clone(), Printer::new(&document.alphabet, request.notation));
    let tree = SyntaxTree::new(&printer, &regexes, given.root, false);
    let (nodes, mut piece_at, mut beats) = (tree.postorder(), vec![0; pieces.len()], vec![Beat::Tree]);
    for (index, piece) in pieces.iter().enumerate() {
        piece_at[nodes[index]] = index;
        beats.push(Beat::Piece(index));
        beats.extend(matches!(regexes[piece.regex], Regex::Star(_)).then_some(Beat::Bypass(index)));
    }
    beats.push(Beat::Done);
    let (mut lesson, result) = (Lesson::default(), Picture::new(Rc::new(document), request.notation));
    lesson.set_result(&result);
    lesson.push(ThompsonChapter { regexes, printer, tree, pieces, nodes, piece_at, beats, result });
    Ok(lesson)
}

fn name(piece: usize) -> Prose {
    math!("r_{}", piece + 1)
}

impl Beat {
    fn piece(self) -> Option<usize> {
        match self {
            Self::Piece(index) | Self::Bypass(index) => Some(index),
            Self::Tree | Self::Done => None,
        }
    }
}

impl ThompsonChapter {
    fn operator(&self, index: usize) -> &Regex {
        &self.regexes[self.pieces[index].regex]
    }

    fn parts(&self, index: usize) -> impl Iterator<Item = usize> {
        self.tree.children[self.nodes[index]].iter().map(|&child| self.piece_at[child])
    }

    fn written(&self, index: usize) -> Prose {
        shown(&self.printer, &self.regexes, self.pieces[index].regex)
    }

    /// The moves that `beat` draws.
    fn moves(&self, beat: Beat) -> Vec<Move> {
        let (Some(index), mut moves) = (beat.piece(), Vec::new()) else { return Vec::new() };
        let parts: Vec<_> = self.parts(index).map(|part| self.pieces[part]).collect();
        self.pieces[index].add_moves(self.operator(index), &parts, &mut moves);
        let bypass =
            moves.split_off(moves.len() - usize::from(matches!(self.operator(index), Regex::Star(_))));
        if beat == Beat::Bypass(index) { bypass } else { moves }
    }

    fn caption(&self, beat: Beat) -> Prose {
        let (terms, last) = (self.result.terms(), self.pieces.len() - 1);
        let index = beat.piece().unwrap_or(last);
        let (Piece { start, end, .. }, epsilon) = (self.pieces[index], terms.epsilon());
        let (start, end, parts) =
            (terms.state(start), terms.state(end), Prose::list(self.parts(index).map(name)));
        match (beat, self.operator(index)) {
            (Beat::Tree, _) => prose!(
                "The syntax tree shows how the expression is put together. Working up from the leaves, each part gets a piece with one way in and one way out."
            ),
            (Beat::Done, _) => prose!(
                "The last piece is the whole expression, so its way in, {}, is the start and its way out, {}, is the only final state. The NFA has {}.",
                start,
                end,
                count(terms.document.states.len(), "state")
            ),
            (Beat::Bypass(_), _) => prose!(
                "A star also allows no repetition at all, so a bypass leads straight from {} to {}.",
                start,
                end
            ),
            (_, Regex::Empty) => prose!("$∅$ has no words, so nothing leads from {} to {}.", start, end),
            (_, Regex::Epsilon) => {
                prose!("The empty word reads nothing: one {} move, from {} to {}.", epsilon, start, end)
            }
            (_, Regex::Symbol(_)) => {
                prose!("A symbol is one move: from {} to {} on {}.", start, end, self.written(index))
            }
            (_, Regex::Union(_)) => prose!(
                "A union is a choice. From a new state {}, {} moves lead into {}, and their ways out meet in a new state {}.",
                start,
                epsilon,
                parts,
                end
            ),
            (_, Regex::Concat(_)) => prose!(
                "A concatenation reads {} in turn, so an {} move joins each way out to the next way in. No state is added.",
                parts,
                epsilon
            ),
            (_, Regex::Star(_)) => prose!(
                "To repeat {}, put it between new states {} and {}, and add a back arrow from its way out to its way in.",
                parts,
                start,
                end
            ),
            (_, Regex::Plus(_)) => prose!(
                "To repeat {}, put it between new states {} and {}, and add a back arrow. It must be read at least once, so there is no bypass.",
                parts,
                start,
                end
            ),
        }
    }

    fn working(&self, beat: Beat) -> Prose {
        let Some(index) = beat.piece() else { return self.written(self.pieces.len() - 1) };
        let joined = |sign| Prose::join(self.parts(index).map(name), sign);
        let from_parts = match self.operator(index) {
            Regex::Union(_) => joined(" + "),
            Regex::Concat(_) => joined(" "),
            Regex::Star(_) => math!("{}*", joined("")),
            Regex::Plus(_) => math!("{}⁺", joined("")),
            _ => return math!("{} = {}", name(index), self.written(index)),
        };
        math!("{} = {} = {}", name(index), from_parts, self.written(index))
    }
}

impl Chapter for ThompsonChapter {
    fn title(&self) -> &'static str {
        "Thompson's construction"
    }

    fn step_count(&self) -> usize {
        self.beats.len()
    }

    fn frame(self: Rc<Self>, step: usize) -> Frame {
        let (beat, mut stage) = (self.beats[step], Stage::empty("NFA", &self.result));
        for &earlier in self.beats[..=step].iter().filter(|_| !self.result.is_too_large()) {
            let ends = earlier
                .piece()
                .into_iter()
                .flat_map(|index| [self.pieces[index].start, self.pieces[index].end]);
            stage.mark(ends, |look| (look.hidden, look.undecided) = (false, beat != Beat::Done));
            stage.set_moves(
                self.moves(earlier),
                if earlier == beat { ItemLook::Lit } else { ItemLook::Plain },
            );
        }
        if let Some(piece) =
            self.pieces.get(beat.piece().unwrap_or(self.pieces.len() - 1)).filter(|_| step > 0)
        {
            stage.activate([piece.start]);
            stage.reach([piece.end]);
        }
        let tree = self.tree.stage(|node| match beat.piece() {
            Some(index) if self.piece_at[node] == index => NodeLook::Active,
            Some(index) if self.piece_at[node] > index => NodeLook::Faded,
            _ => NodeLook::Plain,
        });
        Frame {
            caption: self.caption(beat),
            working: vec![self.working(beat)],
            trees: vec![tree],
            result: Some(stage),
            heading: (step == 1)
                .then(|| prose!("The pieces"))
                .or((beat == Beat::Done).then(|| prose!("The NFA"))),
            ..Frame::default()
        }
    }

    fn question(self: Rc<Self>, step: usize) -> Option<Question> {
        let (beat, terms) = (self.beats[step], self.result.terms());
        let index = beat.piece()?;
        let parts: Vec<_> = self.parts(index).map(|part| self.pieces[part]).collect();
        let (&first, &last, whole) =
            (parts.first()?, parts.last().filter(|_| parts.len() <= 4)?, self.pieces[index]);
        let (start, end) = (terms.state(whole.start), terms.state(whole.end));
        let (prompt, rule) = match (beat, self.operator(index)) {
            (Beat::Bypass(_), _) => (
                prose!(
                    "Which move lets {} accept the empty word, and nothing else that is new?",
                    self.written(index)
                ),
                prose!("The bypass joins the two new states, so it cannot be entered from inside the loop."),
            ),
            (_, Regex::Concat(_)) => (
                prose!("Which {} moves join the pieces into {}?", terms.epsilon(), self.written(index)),
                prose!("Each piece's way out leads to the next piece's way in, and nowhere else."),
            ),
            (_, Regex::Union(_)) => (
                prose!(
                    "{} gets a new way in, {}, and a new way out, {}. Which {} moves does it need?",
                    self.written(index),
                    start,
                    end,
                    terms.epsilon()
                ),
                prose!(
                    "Each alternative is entered from the new way in and left for the new way out, without touching the others."
                ),
            ),
            _ => (
                prose!(
                    "{} gets a new way in, {}, and a new way out, {}. Which {} moves let it be read once or more?",
                    self.written(index),
                    start,
                    end,
                    terms.epsilon()
                ),
                prose!("Go into the piece, come out of it, and go back from its way out to its way in."),
            ),
        };
        let right: Vec<_> = self.moves(beat).iter().map(|m| (m.from, m.to)).collect();
        let mut offered = right.clone();
        offered.extend(match beat {
            Beat::Bypass(_) => [(whole.end, whole.start), (whole.start, first.end), (first.start, whole.end)],
            _ if parts.len() == 1 => {
                [(whole.end, first.start), (first.end, whole.start), (whole.start, first.end)]
            }
            _ => [(first.end, last.start), (last.end, first.start), (first.start, last.start)],
        });
        if matches!(self.operator(index), Regex::Union(_)) {
            offered.push((whole.start, whole.end));
        }
        offered.sort_unstable();
        offered.dedup();
        let choices = offered.into_iter().map(|ends| {
            let (label, right) =
                (math!("{} → {}", terms.state(ends.0), terms.state(ends.1)), right.contains(&ends));
            let correction = prose!(
                "{} {}. {}",
                label,
                if right { "is missing" } else { "is not part of this step" },
                rule
            );
            Choice { label, right, correction }
        });
        let task = if beat == Beat::Bypass(index) {
            Task::PickOne(choices.collect())
        } else {
            Task::PickAll(choices.collect())
        };
        Some(Question { prompt, hint: rule, task })
    }
}
