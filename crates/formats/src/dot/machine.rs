//! The machine that a graph draws.

use deltahat_diagram::Point;
use deltahat_engine::StateId;

use super::graph::{Attributes, Edges, Graph, Node};
use crate::builder::Builder;
use crate::free_label::FreeLabel;
use crate::{Effect, Format, Kind, Problem, ReadOptions, Reading, State, field};

/// Positions that all lie within this distance are in inches, as people write them for `neato`.
const WIDEST_IN_INCHES: f64 = 30.0;

/// What a node is to the machine.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    State,
    /// The tail of an arrow into a start state, or a caption.
    Marker,
    /// A marker only by its name.
    LikelyMarker,
}

/// Reads a `digraph` as a finite automaton, a Moore machine or a Mealy machine.
pub fn read(source: &str, options: ReadOptions) -> Result<Reading, Problem> {
    let mut graph = Graph::parse(source)?;
    // Invisible edges only steer the layout.
    graph.edges.retain(|edges| !is_invisible(&edges.attributes));
    let stated = stated_kind(&graph.attributes.text("kind"))?;
    let roles = roles(&graph, stated.is_some());
    let kind = stated.map_or_else(|| guess_kind(&graph, &roles, source), Ok)?;
    let mut builder = Builder::new(kind);
    builder.document.title = graph.attributes.text("label");
    if let Some(alphabet) = graph.attributes.get("alphabet") {
        builder.declare_alphabet(&alphabet.text());
    }
    let mut states: Vec<Option<StateId>> = Vec::new();
    for ((node, &role), position) in graph.nodes.iter().zip(&roles).zip(positions(&graph)) {
        let state = State { position: position.map(Into::into), ..state(node, kind) };
        let fallback = Some(node.id.text()).filter(|id| !id.is_empty()).unwrap_or("q".to_owned());
        states.push((role == Role::State).then(|| builder.add_state(state, &fallback)).transpose()?);
        if role == Role::LikelyMarker {
            let message = "This node was read as the tail of the start arrow, not as a state.";
            builder.warnings.add(|| node.id.blame(source, Problem::new(message)));
        }
    }
    for edges in &graph.edges {
        let place = edges.attributes.get("label").unwrap_or(edges.arrow);
        let mut between = Vec::new();
        for (tail, head) in graph.ends(edges) {
            match (states[tail], states[head]) {
                (Some(from), Some(to)) => between.push((from, to)),
                (None, Some(to)) => builder.document.states[to.index()].start = true,
                _ => {}
            }
        }
        if !between.is_empty() {
            let guess = add_moves(&mut builder, &between, &edges.attributes.text("label"), options);
            if let Some(guess) = guess.map_err(|problem| place.blame(source, problem))? {
                builder.warn_once(guess, &|guess| place.blame(source, guess));
            }
        }
    }
    if let Some(bottom) = graph.attributes.get("stack") {
        builder.document.stack.bottom = field::read_symbol(&bottom.text());
    }
    if let Some(mode) = graph.attributes.get("accept").filter(|_| kind == Kind::Pda) {
        builder.document.stack.set_acceptance(&mode.text()).map_err(|problem| mode.blame(source, problem))?;
    }
    builder.document.blank = graph.attributes.text("blank");
    if stated.is_none() {
        let used = builder.document.symbols_on_tapes();
        builder.document.blank =
            ["□", "⊔", "␣"].into_iter().find(|sign| used.contains(sign)).unwrap_or_default().to_owned();
        builder.expect_start("Point at one from a node with shape=none.");
    }
    builder.build(Format::Dot)
}

/// Adds the moves of one label, and gives what was guessed about it.
fn add_moves(
    builder: &mut Builder,
    between: &[(StateId, StateId)],
    text: &str,
    options: ReadOptions,
) -> Result<Option<Problem>, Problem> {
    if builder.document.kind.stacks_moves() {
        for (&(from, to), line) in
            between.iter().flat_map(|ends| text.split('\n').map(move |line| (ends, line)))
        {
            if !line.trim().is_empty() {
                builder.add_written_moves(from, line, to)?;
            }
        }
        return Ok(None);
    }
    let parts = match builder.document.kind {
        Kind::Mealy => {
            mealy_parts(text).ok_or_else(|| Problem::new("Write an input and its output, as in 0/1."))?
        }
        _ => vec![(text, None)],
    };
    let mut guess = None;
    for (reads, effect) in parts {
        let label = FreeLabel::read(reads, options)?;
        for &(from, to) in between {
            for symbol in &label.symbols {
                builder.add_move_with(from, symbol, effect.clone(), to)?;
            }
        }
        guess = guess.or(label.guess);
    }
    Ok(guess)
}

/// The inputs and outputs of `0/1, 1/0`. Inputs without an output share the next one.
fn mealy_parts(text: &str) -> Option<Vec<(&str, Option<Effect>)>> {
    let mut parts = Vec::new();
    for line in field::split(text, &['\n']).into_iter().filter(|line| !line.is_empty()) {
        // With one slash on the line, commas after it are part of the output.
        let items = if field::pair(line, '/').is_some() { vec![line] } else { field::split(line, &[',']) };
        let mut waiting = Vec::new();
        for item in items {
            let pair = field::pair(item, '/');
            waiting.push(pair.map_or(item, |(input, _)| input));
            if let Some((_, output)) = pair {
                let effect = Effect::Output(field::read_symbol(output));
                parts.extend(waiting.drain(..).map(|input| (input, Some(effect.clone()))));
            }
        }
        if !waiting.is_empty() {
            return None;
        }
    }
    (!parts.is_empty()).then_some(parts)
}

fn is_invisible(attributes: &Attributes) -> bool {
    attributes.text("style").contains("invis")
}

fn roles(graph: &Graph, is_ours: bool) -> Vec<Role> {
    let (mut entered, mut left) = (vec![false; graph.nodes.len()], vec![false; graph.nodes.len()]);
    let mut reads = entered.clone();
    for edges in &graph.edges {
        let is_labelled = !is_start_word(&edges.attributes.text("label"));
        for (tail, head) in graph.ends(edges) {
            (entered[head], left[tail]) = (true, true);
            reads[tail] |= is_labelled;
        }
    }
    let role = |(index, node): (usize, &Node)| {
        let shape = node.attributes.text("shape");
        let is_unseen = shape == "point" || is_invisible(&node.attributes);
        let is_bare = ["none", "plaintext", "plain", "note"].contains(&&*shape);
        let (name, may_point) = (name(node), !reads[index] && !is_final(node));
        if entered[index] {
            Role::State
        } else if is_unseen || (is_bare && (may_point || name.is_empty())) {
            Role::Marker
        } else if !is_ours && may_point && left[index] && is_start_word(&name) {
            Role::LikelyMarker
        } else {
            Role::State
        }
    };
    graph.nodes.iter().enumerate().map(role).collect()
}

fn is_start_word(text: &str) -> bool {
    let word = text.trim_start_matches('_').to_ascii_lowercase();
    let stem =
        if word.starts_with(char::is_alphabetic) { word.trim_end_matches(char::is_numeric) } else { &word };
    text.is_empty() || ["start", "init", "initial", "fake"].contains(&stem)
}

fn name(node: &Node) -> String {
    let label = node.attributes.get("label").filter(|label| label.raw != r#""\N""#);
    label.unwrap_or(node.id).text()
}

fn is_final(node: &Node) -> bool {
    node.attributes.text("shape").starts_with("double")
        || node.attributes.text("peripheries").parse().is_ok_and(|rings: u32| rings > 1)
}

/// The two parts of `name|out`, `{ name | out }` or `name / out`.
fn moore_parts(label: &str) -> Option<(&str, &str)> {
    let record = label.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).unwrap_or(label);
    field::pair(record, '|').or_else(|| field::pair(label, '/'))
}

fn state(node: &Node, kind: Kind) -> State {
    let label = name(node);
    let mut state = match moore_parts(&label).filter(|_| kind == Kind::Moore) {
        Some((name, output)) => State { output: field::read_symbol(output), ..State::new(field::read(name)) },
        None => State::new(label),
    };
    (state.start, state.is_final) = (node.attributes.text("root") == "true", is_final(node));
    state
}

/// The kind that our own export names.
fn stated_kind(name: &str) -> Result<Option<Kind>, Problem> {
    match Kind::named(name) {
        Some(kind) if kind.is_written() => {
            Err(Problem::not_opened(&format!("{}s drawn in DOT", kind.noun())))
        }
        kind => Ok(kind),
    }
}

/// The kind that the labels suggest.
fn guess_kind(graph: &Graph, roles: &[Role], source: &str) -> Result<Kind, Problem> {
    let is_move = |edges: &&Edges| graph.ends(edges).iter().any(|&(tail, _)| roles[tail] == Role::State);
    let moves: Vec<&Edges> = graph.edges.iter().filter(is_move).collect();
    let all_lines = |test: &dyn Fn(&str) -> bool| {
        let fits = |label: String| !label.is_empty() && label.lines().all(|line| test(line.trim()));
        !moves.is_empty() && moves.iter().all(|edges| fits(edges.attributes.text("label")))
    };
    let sides = |line: &str| {
        let line = line.replace("->", "/").replace(['→', ';'], "/");
        field::pair(&line, '/').map(|(left, right)| (left.to_owned(), right.to_owned()))
    };
    let moves_head = |right: &str| {
        right.rsplit_once(',').is_some_and(|(_, last)| ["L", "R", "S", "N"].contains(&last.trim()))
    };
    let is_turing = |line: &str| crate::text::read_moves(Kind::Tm, line).is_ok();
    if all_lines(&|line| is_turing(line) && sides(line).is_some_and(|(_, right)| moves_head(&right))) {
        return Ok(Kind::Tm);
    }
    let unread = if all_lines(&|line| sides(line).is_some_and(|(_, right)| moves_head(&right))) {
        Some("Turing machines drawn in DOT with labels unlike “a / b, R”")
    } else if all_lines(&|line| sides(line).is_some_and(|(left, _)| field::pair(&left, ',').is_some())) {
        Some("pushdown automata drawn in DOT without “kind=pda”")
    } else {
        None
    };
    if let Some(what) = unread {
        return Err(moves[0].arrow.blame(source, Problem::not_opened(what)));
    }
    let states =
        || graph.nodes.iter().zip(roles).filter(|(_, role)| **role == Role::State).map(|(node, _)| node);
    // Where states are final, a slash alone is more likely part of a name such as `1/2`.
    let has_finals = states().any(is_final);
    let has_output = |label: String| moore_parts(&label).is_some() && (!has_finals || label.contains('|'));
    Ok(if all_lines(&|line| mealy_parts(line).is_some()) {
        Kind::Mealy
    } else if states().next().is_some() && states().map(name).all(has_output) {
        Kind::Moore
    } else {
        Kind::Dfa
    })
}

/// Each node's `pos` in pixels, with y turned to point down.
fn positions(graph: &Graph) -> Vec<Option<Point>> {
    let number = |text: &str| {
        let text = text.trim().trim_end_matches(['!', '.']);
        let (sign, digits) = text.strip_prefix('-').map_or((1.0, text), |digits| (-1.0, digits));
        let zero = if digits.starts_with('.') { "0" } else { "" };
        serde_json::from_str::<f64>(&[zero, digits].concat()).ok().map(|size| sign * size)
    };
    let point = |node: &Node| {
        let text = node.attributes.text("pos");
        let mut numbers = text.split(',').map(number);
        Some(Point { x: numbers.next()??, y: -numbers.next()?? })
    };
    let points: Vec<_> = graph.nodes.iter().map(point).collect();
    let is_small = points.iter().flatten().all(|point| point.x.abs().max(point.y.abs()) <= WIDEST_IN_INCHES);
    let scale = match number(&graph.attributes.text("inputscale")) {
        Some(units_per_inch) if units_per_inch >= 1.0 => 96.0 / units_per_inch,
        _ if is_small => 96.0,
        _ => 96.0 / 72.0,
    };
    points.into_iter().map(|point| Some(point? * scale)).collect()
}
