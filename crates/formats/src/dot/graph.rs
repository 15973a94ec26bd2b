//! From DOT's statements to nodes and edges, with the attributes that can matter to a machine.

use std::ops::Range;

use hashbrown::HashMap;

use super::lexer::{Lexer, Token};
use crate::Problem;
use crate::builder::check_growth;

/// Subgraphs are read by recursion.
const MAX_DEPTH: usize = 100;

/// A default is read again for each node or edge, so a long one would multiply the file.
const MAX_DEFAULT: usize = 250;

const KEPT: [&str; 13] = [
    "label",
    "shape",
    "style",
    "peripheries",
    "root",
    "pos",
    "dir",
    "kind",
    "alphabet",
    "inputscale",
    "blank",
    "stack",
    "accept",
];

/// The last value of each attribute in [`KEPT`].
#[derive(Clone, Default)]
pub(super) struct Attributes<'a>(Vec<(&'static str, Token<'a>)>);

pub(super) struct Node<'a> {
    /// Its first mention.
    pub id: Token<'a>,
    pub attributes: Attributes<'a>,
}

/// Edges from each of some nodes to each of some others.
pub(super) struct Edges<'a> {
    pub arrow: Token<'a>,
    tails: Range<usize>,
    heads: Range<usize>,
    pub attributes: Attributes<'a>,
}

#[derive(Default)]
pub(super) struct Graph<'a> {
    pub attributes: Attributes<'a>,
    pub nodes: Vec<Node<'a>>,
    pub edges: Vec<Edges<'a>>,
    /// Each mention of a node, in order, so that the members of a subgraph are a range.
    mentions: Vec<usize>,
}

/// What `node […]` and `edge […]` have set in a block.
#[derive(Clone, Default)]
struct Defaults<'a> {
    node: Attributes<'a>,
    edge: Attributes<'a>,
}

struct Parser<'a> {
    lexer: Lexer<'a>,
    graph: Graph<'a>,
    ids: HashMap<String, usize>,
    edge_count: usize,
}

impl<'a> Attributes<'a> {
    pub fn get(&self, name: &str) -> Option<Token<'a>> {
        self.0.iter().find(|(known, _)| *known == name).map(|&(_, value)| value)
    }

    /// The text of an attribute; empty if it is not set.
    pub fn text(&self, name: &str) -> String {
        self.get(name).map(Token::text).unwrap_or_default()
    }

    fn set(&mut self, name: &str, value: Token<'a>) {
        if let Some(name) = KEPT.into_iter().find(|known| *known == name) {
            self.0.retain(|(other, _)| *other != name);
            self.0.push((name, value));
        }
    }

    fn update(&mut self, newer: &Self) {
        newer.0.iter().for_each(|&(name, value)| self.set(name, value));
    }
}

impl<'a> Graph<'a> {
    pub fn parse(source: &'a str) -> Result<Self, Problem> {
        let mut lexer = Lexer::new(source)?;
        lexer.eat("strict")?;
        if lexer.next.is("graph") {
            return Err(
                lexer.fail("This graph is undirected. A machine is a “digraph”, with arrows “->”.".into())
            );
        } else if !lexer.eat("digraph")? {
            return Err(lexer.expected("“digraph”"));
        }
        let mut parser = Parser { lexer, graph: Self::default(), ids: HashMap::new(), edge_count: 0 };
        parser.block(Defaults::default(), 0)?;
        parser.lexer.eat(";")?;
        if !parser.lexer.next.is("") {
            return Err(parser.lexer.expected("the end of the file after one graph"));
        }
        Ok(parser.graph)
    }

    /// The tail and head of each edge, as drawn, by their places in `nodes`.
    pub fn ends(&self, edges: &Edges) -> Vec<(usize, usize)> {
        let (direction, mut ends) = (edges.attributes.text("dir"), Vec::new());
        for &tail in &self.mentions[edges.tails.clone()] {
            for &head in &self.mentions[edges.heads.clone()] {
                ends.extend((direction != "back").then_some((tail, head)));
                ends.extend((direction == "back" || direction == "both").then_some((head, tail)));
            }
        }
        ends
    }
}

pub(crate) fn detect(source: &str) -> bool {
    let opens = || {
        let mut lexer = Lexer::new(source)?;
        lexer.eat("strict")?;
        Ok::<_, Problem>(
            lexer.next.is("digraph")
                || (lexer.eat("graph")? && (lexer.take()?.is("{") || lexer.next.is("{"))),
        )
    };
    opens().unwrap_or(false)
}

impl<'a> Parser<'a> {
    /// An optional name, and statements in braces.
    fn block(&mut self, mut defaults: Defaults<'a>, depth: usize) -> Result<(), Problem> {
        if depth > MAX_DEPTH {
            return Err(self
                .lexer
                .fail(format!("Subgraphs are nested deeper than the limit of {MAX_DEPTH}.")));
        }
        if !self.lexer.next.is("{") {
            self.lexer.id("“{”")?;
        }
        if !self.lexer.eat("{")? {
            return Err(self.lexer.expected("“{”"));
        }
        while !self.lexer.eat("}")? {
            if self.lexer.eat("node")? {
                defaults.node.update(&self.attributes(MAX_DEFAULT)?);
            } else if self.lexer.eat("edge")? {
                defaults.edge.update(&self.attributes(MAX_DEFAULT)?);
            } else if self.lexer.eat("graph")? {
                let attributes = self.attributes(usize::MAX)?;
                if depth == 0 {
                    self.graph.attributes.update(&attributes);
                }
            } else if !self.lexer.eat(";")? {
                self.statement(&defaults, depth)?;
            }
        }
        Ok(())
    }

    /// Nodes or a chain of edges, with their attributes; or `name = value`.
    fn statement(&mut self, defaults: &Defaults<'a>, depth: usize) -> Result<(), Problem> {
        let mut tails = self.operand(defaults, depth)?;
        let mut chain = Vec::new();
        while self.lexer.next.is("->") {
            let arrow = self.lexer.take()?;
            let heads = self.operand(defaults, depth)?;
            self.edge_count = self.edge_count.saturating_add(tails.len().saturating_mul(heads.len().max(1)));
            check_growth(0, self.edge_count)?;
            chain.push((arrow, std::mem::replace(&mut tails, heads.clone()), heads));
        }
        let attributes =
            self.attributes(if chain.len() + tails.len() > 2 { MAX_DEFAULT } else { usize::MAX })?;
        if chain.is_empty() {
            for &node in &self.graph.mentions[tails] {
                self.graph.nodes[node].attributes.update(&attributes);
            }
        }
        for (arrow, tails, heads) in chain {
            let mut edges = Edges { arrow, tails, heads, attributes: defaults.edge.clone() };
            edges.attributes.update(&attributes);
            self.graph.edges.push(edges);
        }
        Ok(())
    }

    /// A subgraph or a list of nodes, as a range of mentions.
    fn operand(&mut self, defaults: &Defaults<'a>, depth: usize) -> Result<Range<usize>, Problem> {
        let first = self.graph.mentions.len();
        if self.lexer.eat("subgraph")? || self.lexer.next.is("{") {
            self.block(defaults.clone(), depth + 1)?;
            return Ok(first..self.graph.mentions.len());
        }
        loop {
            let id = self.lexer.id("a node or “}”")?;
            if self.lexer.eat("=")? {
                let value = self.lexer.id("a value")?;
                if depth == 0 {
                    self.graph.attributes.set(&id.text(), value);
                }
                break;
            }
            while self.lexer.eat(":")? {
                self.lexer.id("a port")?;
            }
            let nodes = &mut self.graph.nodes;
            self.graph.mentions.push(*self.ids.entry(id.text()).or_insert_with(|| {
                nodes.push(Node { id, attributes: defaults.node.clone() });
                nodes.len() - 1
            }));
            check_growth(nodes.len(), 0)?;
            if !self.lexer.eat(",")? {
                break;
            }
        }
        Ok(first..self.graph.mentions.len())
    }

    /// Any number of lists in square brackets.
    fn attributes(&mut self, longest: usize) -> Result<Attributes<'a>, Problem> {
        let mut attributes = Attributes::default();
        while self.lexer.eat("[")? {
            while !self.lexer.eat("]")? {
                let name = self.lexer.id("an attribute or “]”")?.text();
                if self.lexer.eat("=")? {
                    if self.lexer.next.raw.len() > longest && KEPT.contains(&&*name) {
                        let message =
                            format!("A value that many share is over the limit of {longest} bytes.");
                        return Err(self.lexer.fail(message));
                    }
                    attributes.set(&name, self.lexer.id("a value")?);
                }
                while self.lexer.eat(",")? || self.lexer.eat(";")? {}
            }
        }
        Ok(attributes)
    }
}
