//! The meaning of each line.

use std::ops::Range;

use deltahat_engine::StateId;

use super::draft::Draft;
use super::label::{is_empty_word, not_empty, symbols};
use super::moves::{self, moves};
use super::names::Mention;
use super::scanner::{QUOTES, Role, Scanner, Token, is_blank, lines};
use super::tapes;
use super::written;
use crate::builder::check_growth;
use crate::decode::tidy;
use crate::exercise;
use crate::problem::{Quoted, closest};
use crate::{Anchor, Comment, Kind, Note, Position, Problem, Reading, TestWord};

/// Reads the rest of a line, and names the line for the sake of its comments.
type LineReader = for<'a> fn(&mut Draft<'a>, &mut Scanner<'a>) -> Result<Anchor, Problem>;

const KEYWORDS: [(&str, LineReader); 12] = [
    ("title", title),
    ("alphabet", alphabet),
    ("states", |draft, line| states(draft, line, Mention::Listed).map(|()| Anchor::States)),
    ("start", |draft, line| states(draft, line, Mention::Start).map(|()| Anchor::Start)),
    ("final", |draft, line| states(draft, line, Mention::Final).map(|()| Anchor::Final)),
    ("output", output),
    ("blank", blank),
    ("nondeterministic", |draft, _| {
        draft.document.nondeterministic = true;
        Ok(Anchor::Start)
    }),
    ("test", test),
    ("at", at),
    ("bend", bend),
    ("note", note),
];

/// Other books' words for our keywords.
const SYNONYMS: [(&str, &str); 9] = [
    ("initial", "start"),
    ("init", "start"),
    ("accept", "final"),
    ("accepting", "final"),
    ("end", "final"),
    ("sigma", "alphabet"),
    ("Σ", "alphabet"),
    ("symbols", "alphabet"),
    ("name", "title"),
];

const EXAMPLE: &str = "q0 -> q1 : a";

/// Reads a document in the text format, or exercises. A machine may lack a start state.
pub fn read(source: &str) -> Result<Reading, Problem> {
    let source = tidy(source);
    if holds_exercises(&source) { exercise::reader::read(&source) } else { read_lines(&source, None) }
}

/// Reads tidy text. The lines that begin in `known_body` are the body, whatever they look like.
pub(super) fn read_lines(source: &str, known_body: Option<Range<usize>>) -> Result<Reading, Problem> {
    let mut draft = Draft::new(source);
    let mut waiting = Vec::new();
    // The blank and comment lines since the last that said anything.
    let mut quiet = Vec::new();
    let mut kind_known = false;
    let mut unread = lines(source);
    while let Some(mut line) = unread.next() {
        let bytes = line.at..line.at + line.rest().len();
        let is_known_body = known_body.as_ref().is_some_and(|body| body.contains(&line.at));
        if line.is_done() && !is_known_body {
            waiting.extend(line.finish()?);
            quiet.extend((!draft.body.is_empty()).then_some(bytes));
            continue;
        }
        let anchor = match draft.document.kind {
            _ if !kind_known => kind(&mut draft, &mut line)?,
            kind if !kind.is_written() => statement(&mut draft, &mut line)?,
            kind if !is_known_body && written::is_header(kind, &line) => {
                written::header(&mut draft, &mut line)?
            }
            _ => {
                // The body's own reader finds where its comment starts.
                line.at = bytes.end;
                if draft.document.kind == Kind::Grammar && !quiet.is_empty() {
                    // Between two rules they stay where they are.
                    waiting.clear();
                    draft.body.append(&mut quiet);
                }
                draft.body.push(bytes);
                Anchor::Body
            }
        };
        kind_known = true;
        quiet.clear();
        let comment = |text: &str, trailing| Comment { text: text.to_owned(), anchor, trailing };
        draft.document.comments.extend(waiting.drain(..).map(|text| comment(text, false)));
        draft.document.comments.extend(line.finish()?.map(|text| comment(text, true)));
        super::plain::arrows(&mut draft, &mut unread);
    }
    if !kind_known {
        return Err(Problem::new(
            "There is no machine here. Begin with a line that names its kind: dfa or nfa.",
        ));
    }
    let last = |text: &&str| Comment { text: (*text).to_owned(), anchor: Anchor::End, trailing: false };
    draft.document.comments.extend(waiting.iter().map(last));
    draft.finish()
}

/// Whether the first line that says anything is the name of a kind.
pub(crate) fn detect(source: &str) -> bool {
    let Some(mut line) = lines(source).find(|line| !line.clone().is_done()) else { return false };
    line.expect(Role::Name, "").is_ok_and(|word| names_document(&word.text)) && line.is_done()
}

fn names_document(word: &str) -> bool {
    Kind::named(word).is_some() || Kind::is_exercises(word)
}

/// Whether the first line that says anything begins an exercise or a sheet.
pub(crate) fn holds_exercises(source: &str) -> bool {
    let Some(mut line) = lines(source).find(|line| !line.clone().is_done()) else { return false };
    line.expect(Role::Name, "").is_ok_and(|word| Kind::is_exercises(&word.text))
}

/// Whether `word` begins a line, so that a state of that name is best quoted.
pub(super) fn is_keyword(word: &str) -> bool {
    KEYWORDS.iter().any(|(keyword, _)| keyword.eq_ignore_ascii_case(word))
}

fn kind<'a>(draft: &mut Draft<'a>, line: &mut Scanner<'a>) -> Result<Anchor, Problem> {
    let (source, start) = (line.source, line.at);
    let kinds = Kind::names().collect::<Vec<_>>().join(", ");
    let word = line.expect(Role::Name, &format!("the kind of machine ({kinds})"))?;
    if let Some(kind) = Kind::named(&word.text) {
        draft.document.kind = kind;
        draft.kind_place = word.bytes;
        return Ok(Anchor::Kind);
    }
    let message =
        format!("The first line must name the kind of machine ({kinds}), not {}.", Quoted(&word.text));
    let mut problem = line.problem(message, word.bytes.clone());
    if is_keyword(&word.text) || line.eat_arrow() {
        return Err(problem.fixed_by("Add the line “nfa”", source, start..start, "nfa\n"));
    }
    // `ε-NFA` and `NDFA` are common names for what we call an nfa.
    let lower = word.text.to_ascii_lowercase();
    let nfa = (lower.contains("nfa") || lower == "ndfa").then_some("nfa");
    if let Some(meant) = nfa.or_else(|| closest(&lower, Kind::names())) {
        problem = did_you_mean(problem, source, word.bytes, meant);
    }
    Err(problem)
}

fn did_you_mean(mut problem: Problem, source: &str, bytes: Range<usize>, meant: &str) -> Problem {
    problem.message += &format!(" Did you mean “{meant}”?");
    problem.fixed_by(&format!("Write “{meant}”"), source, bytes, meant)
}

pub(super) fn statement<'a>(draft: &mut Draft<'a>, line: &mut Scanner<'a>) -> Result<Anchor, Problem> {
    let first = line.expect(Role::Name, "a keyword or a state’s name")?;
    let after_first = line.at;
    // A state may be called `start`, and an alphabet may begin with `→`: the colon tells which.
    if line.eat_arrow() && (!is_keyword(&first.text) || line.has_target()) {
        return arrow(draft, line, first);
    }
    line.at = after_first;
    // Not among the keywords, so that other kinds may call a state `accept` without quotes.
    if draft.document.kind == Kind::Pda
        && let Some(anchor) = super::pushdown::setting(draft, line, &first)?
    {
        return Ok(anchor);
    }
    let Some((keyword, read_rest)) = KEYWORDS.iter().find(|(keyword, _)| first.is(keyword)) else {
        return Err(unknown_line(line, &first));
    };
    skip_separator(line, ["alphabet", "blank"].contains(keyword));
    let kind = draft.document.kind;
    if kind.is_transducer() && ["final", "test"].contains(keyword) && !line.is_done() {
        draft.warn(first.bytes, &|| {
            format!("A {} prints outputs and accepts nothing, so this line was left out.", kind.noun())
        });
        while line.item(Role::Symbol)?.is_some() {}
        return Ok(Anchor::End);
    }
    read_rest(draft, line)
}

/// Passes the sign in `start: q0` or `alphabet = {0, 1}`, unless it is the first of the symbols.
fn skip_separator(line: &mut Scanner, symbols_follow: bool) {
    let mut after = line.clone();
    let attached = line.rest().starts_with(':');
    if after.eat(b':') || after.eat(b'=') {
        let list = after.rest().split("//").next().unwrap_or_default();
        let apart = list.starts_with(is_blank) && list.contains([',', '{']) && !after.clone().eat(b',');
        if attached || apart || !symbols_follow {
            *line = after;
        }
    }
}

fn unknown_line(line: &mut Scanner, first: &Token) -> Problem {
    let word = Quoted(&first.text);
    if !first.quoted && names_document(&first.text) {
        return line
            .problem("The kind is named already. A file holds one machine.".to_owned(), first.bytes.clone());
    }
    if line.rest().contains("->") || line.rest().contains('→') {
        return line
            .expected(&format!("“->” after {word}, as in “{EXAMPLE}” (quote a name that has spaces)"));
    }
    let keywords = KEYWORDS.map(|(keyword, _)| keyword);
    let synonym = SYNONYMS.iter().find(|(other, _)| first.is(other)).map(|&(_, keyword)| keyword);
    match synonym.or_else(|| closest(&first.text, keywords.into_iter())) {
        Some(meant) => {
            let problem = line.problem(format!("{word} is not a keyword."), first.bytes.clone());
            did_you_mean(problem, line.source, first.bytes.clone(), meant)
        }
        None if first.text.starts_with(['#', '%', ';']) => {
            let (problem, sign) =
                ("A comment starts with “//”.".to_owned(), first.bytes.start..first.bytes.start + 1);
            line.problem(problem, sign.clone()).fixed_by("Write “//”", line.source, sign, "//")
        }
        None => {
            let message = format!(
                "{word} is not a keyword, and no “->” follows it. A line is an arrow, as in “{EXAMPLE}”, or starts \
                 with one of: {}.",
                keywords.join(", ")
            );
            line.problem(message, first.bytes.clone())
        }
    }
}

fn arrow<'a>(draft: &mut Draft<'a>, line: &mut Scanner<'a>, from: Token<'a>) -> Result<Anchor, Problem> {
    let from = draft.names.mention(not_empty(line, from)?, Mention::Arrow);
    let to = state(draft, line, Mention::Arrow, "the state that the arrow enters")?;
    let after_target = line.at;
    if !line.eat(b':') {
        let problem = line.expected(&format!("“:” and the symbols read, as in “{EXAMPLE}”"));
        if line.is_done() || line.rest().contains(':') {
            return Err(problem);
        }
        line.eat(b',');
        line.skip_blanks();
        return Err(problem.fixed_by("Add the colon", line.source, after_target..line.at, " : "));
    }
    let (after_colon, before) = (line.at, draft.document.moves.len());
    moves(draft.document.kind, line, &mut |item, effect| draft.add_move(from, to, &item, effect))?;
    if draft.document.moves.len() == before {
        let wanted = match draft.document.kind {
            kind if kind.stacks_moves() => moves::label_help(kind, Default::default()),
            _ => r#"a symbol, ε for the empty word, or "," for a comma"#.to_owned(),
        };
        let message = format!("This arrow reads nothing. Write {wanted}.");
        return Err(line.problem(message, after_colon - 1..after_colon));
    }
    check_growth(0, draft.document.moves.len())
        .map_err(|problem| problem.at(line.source, line.at..line.at))?;
    Ok(Anchor::Arrow(from, to))
}

fn state<'a>(
    draft: &mut Draft<'a>,
    line: &mut Scanner<'a>,
    mention: Mention,
    wanted: &str,
) -> Result<StateId, Problem> {
    let name = line.expect(Role::Name, wanted)?;
    Ok(draft.names.mention(not_empty(line, name)?, mention))
}

fn states<'a>(draft: &mut Draft<'a>, line: &mut Scanner<'a>, mention: Mention) -> Result<(), Problem> {
    while let Some(name) = line.item(Role::Name)? {
        let place = name.bytes.clone();
        draft.names.mention(not_empty(line, name)?, mention);
        if matches!(mention, Mention::Start)
            && draft.start_places.len() < draft.names.mentioned(mention).len()
        {
            draft.start_places.push(place);
        }
    }
    Ok(())
}

fn title<'a>(draft: &mut Draft<'a>, line: &mut Scanner<'a>) -> Result<Anchor, Problem> {
    line.skip_blanks();
    let (start, rest) = (line.at, line.rest());
    let mut after = line.clone();
    let quoted = rest.starts_with(QUOTES).then(|| after.expect(Role::Symbol, "").ok()).flatten();
    let title = match quoted {
        Some(token) if after.is_done() => {
            *line = after;
            token.text.into_owned()
        }
        _ => {
            // The slashes of a web address start no comment.
            let comment = rest.match_indices("//").find(|&(at, _)| !rest[..at].ends_with(':'));
            line.at += comment.map_or(rest.len(), |(at, _)| at);
            line.source[start..line.at].trim_end().to_owned()
        }
    };
    if !draft.document.title.is_empty() {
        return Err(line.problem("The machine has a title already.".to_owned(), start..line.at));
    }
    draft.document.title = title;
    Ok(Anchor::Title)
}

fn alphabet<'a>(draft: &mut Draft<'a>, line: &mut Scanner<'a>) -> Result<Anchor, Problem> {
    draft.document.alphabet_declared = true;
    draft.alphabet_end = line.at;
    symbols(line, &mut |item| draft.declare(&item))?;
    Ok(Anchor::Alphabet)
}

fn output<'a>(draft: &mut Draft<'a>, line: &mut Scanner<'a>) -> Result<Anchor, Problem> {
    const EXAMPLE: &str = "as in “output q0 : 0”";
    line.skip_blanks();
    let start = line.at;
    if draft.document.kind != Kind::Moore {
        let message = "Only a Moore machine has outputs in its states. Write “moore” on the first line.";
        return Err(line.problem(message.to_owned(), start..start + line.rest().len()));
    }
    let id = state(draft, line, Mention::Output, &format!("a state, {EXAMPLE}"))?;
    let place = start..line.at;
    if !line.eat(b':') && !line.eat(b'=') {
        return Err(line.expected(&format!("“:” and the output, {EXAMPLE}")));
    }
    let output = moves::output(line, Role::Symbol)?;
    if draft.outputs.insert(id, output.clone()).is_some_and(|earlier| earlier != output) {
        let message = format!("{} has another output already.", Quoted(draft.names.name(id)));
        return Err(line.problem(message, place));
    }
    Ok(Anchor::Output(id))
}

fn blank<'a>(draft: &mut Draft<'a>, line: &mut Scanner<'a>) -> Result<Anchor, Problem> {
    line.skip_blanks();
    let start = line.at;
    let blank = tapes::symbol(line, "the symbol of an empty cell, as in “blank _”")?;
    let message = if draft.document.kind != Kind::Tm {
        "Only a Turing machine has a blank. Write “tm” on the first line."
    } else if !draft.document.blank.is_empty() && draft.document.blank != blank {
        "The machine has another blank already."
    } else {
        draft.document.blank = blank;
        return Ok(Anchor::Blank);
    };
    Err(line.problem(message.to_owned(), start..line.at))
}

fn test<'a>(draft: &mut Draft<'a>, line: &mut Scanner<'a>) -> Result<Anchor, Problem> {
    const WANTED: &str = "“accept” or “reject”, as in “test accept 01, ε”";
    let mut before = line.clone();
    let verdict = line.expect(Role::Name, WANTED)?;
    let accept = verdict.is("accept");
    if !accept && !verdict.is("reject") {
        return Err(before.expected(WANTED));
    }
    line.at += usize::from(line.rest().starts_with(':'));
    while let Some(word) = line.item(Role::Symbol)? {
        let word =
            if !word.quoted && is_empty_word(&word.text) { String::new() } else { word.text.into_owned() };
        draft.document.tests.push(TestWord { word, accept });
    }
    Ok(Anchor::Tests)
}

fn at<'a>(draft: &mut Draft<'a>, line: &mut Scanner<'a>) -> Result<Anchor, Problem> {
    let id = state(draft, line, Mention::Layout, "a state, as in “at q0 120, 80”")?;
    line.eat(b':');
    draft.pins.push((id, position(line, "“at q0 120, 80”")?));
    Ok(Anchor::Position(id))
}

fn bend<'a>(draft: &mut Draft<'a>, line: &mut Scanner<'a>) -> Result<Anchor, Problem> {
    const EXAMPLE: &str = "“bend q0 -> q1 : 30”";
    line.skip_blanks();
    let start = line.at;
    let from = state(draft, line, Mention::Layout, "a state")?;
    if !line.eat_arrow() {
        return Err(line.expected(&format!("“->”, as in {EXAMPLE}")));
    }
    let to = state(draft, line, Mention::Layout, "a state")?;
    let place = start..line.at;
    line.eat(b':');
    draft.bends.push(((from, to), number(line, EXAMPLE)?, place));
    Ok(Anchor::Arrow(from, to))
}

fn note<'a>(draft: &mut Draft<'a>, line: &mut Scanner<'a>) -> Result<Anchor, Problem> {
    const EXAMPLE: &str = "“note 120, 80 : \"Some text\"”";
    let position = position(line, EXAMPLE)?;
    line.eat(b':');
    line.skip_blanks();
    if !line.rest().starts_with(QUOTES) {
        return Err(line.expected(&format!("text in quotes, as in {EXAMPLE}")));
    }
    let text = line.expect(Role::Prose, "")?.text.into_owned();
    draft.document.notes.push(Note { text, position });
    Ok(Anchor::Notes)
}

fn position(line: &mut Scanner, example: &str) -> Result<Position, Problem> {
    let x = number(line, example)?;
    line.eat(b',');
    Ok(Position { x, y: number(line, example)? })
}

fn number(line: &mut Scanner, example: &str) -> Result<i32, Problem> {
    let mut before = line.clone();
    let token = line.expect(Role::Name, "").ok();
    token.and_then(|token| Position::coordinate(&token.text)).ok_or_else(|| {
        before.expected(&format!("a number from -{0} to {0}, as in {example}", Position::LIMIT))
    })
}
