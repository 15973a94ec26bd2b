//! The syntax tree of an expression.

use std::rc::Rc;

use deltahat_diagram::tree::Tree;
use deltahat_engine::regex::{Regex, RegexId, Regexes};
use deltahat_formats::regex::Printer;

use crate::{NodeLook, TreePicture, TreeStage};

/// A tree whose nodes are in preorder, so that each subtree is a range of them.
pub(super) struct SyntaxTree {
    picture: Rc<TreePicture>,
    /// The expression at each node.
    pub regexes: Vec<RegexId>,
    /// The children of each node.
    pub children: Vec<Vec<usize>>,
}

impl SyntaxTree {
    /// The tree of `root`. If `numbered`, each symbol carries its position.
    pub fn new(printer: &Printer, regexes: &Regexes, root: RegexId, numbered: bool) -> Self {
        let (mut tree, mut at, mut children) = (Tree::default(), Vec::new(), Vec::<Vec<usize>>::new());
        let (mut due, mut position) = (vec![(None, root)], 0);
        while let Some((parent, regex)) = due.pop() {
            let label = match regexes[regex] {
                Regex::Union(_) => "+".to_owned(),
                Regex::Concat(_) => "·".to_owned(),
                Regex::Star(_) => "∗".to_owned(),
                Regex::Plus(_) => "( )⁺".to_owned(),
                Regex::Symbol(_) if numbered => {
                    position += 1;
                    let lowered = |digit: u8| char::from_u32(u32::from('₀') + u32::from(digit - b'0'));
                    printer
                        .write(regexes, regex)
                        .chars()
                        .chain(position.to_string().bytes().filter_map(lowered))
                        .collect()
                }
                _ => printer.write(regexes, regex),
            };
            let node = tree.add(parent, label, regexes.depth(regex) > 0);
            at.push(regex);
            children.push(Vec::new());
            parent.into_iter().for_each(|parent: usize| children[parent].push(node));
            due.extend(regexes[regex].parts().iter().rev().map(|&part| (Some(node), part)));
        }
        Self { picture: TreePicture::new(tree), regexes: at, children }
    }

    /// The nodes, each after its children.
    pub fn postorder(&self) -> Vec<usize> {
        let (mut order, mut due) = (Vec::new(), vec![0]);
        while let Some(node) = due.pop() {
            order.push(node);
            due.extend(&self.children[node]);
        }
        order.reverse();
        order
    }

    /// The tree with each node as `look` says.
    pub fn stage(&self, look: impl Fn(usize) -> NodeLook) -> TreeStage {
        TreeStage::new("Syntax tree", &self.picture, look)
    }
}
