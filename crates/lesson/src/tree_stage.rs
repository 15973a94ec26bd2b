//! What of a tree is shown and lit at one step.

use std::cell::OnceCell;
use std::rc::Rc;

use deltahat_diagram::tree::{MAX_NODES, Tree, TreeScene};

/// A tree that is laid out once, when first looked at, so that nothing jumps as it grows.
#[derive(Debug)]
pub struct TreePicture {
    tree: Tree,
    scene: OnceCell<TreeScene>,
}

impl TreePicture {
    /// The whole tree.
    pub fn new(tree: Tree) -> Rc<Self> {
        Rc::new(Self { tree, scene: OnceCell::new() })
    }

    /// The tree.
    pub fn tree(&self) -> &Tree {
        &self.tree
    }

    /// Whether it has more nodes than are ever drawn.
    pub fn is_too_large(&self) -> bool {
        self.tree.nodes().len() > MAX_NODES
    }

    /// The drawing, which is empty if the tree is too large.
    pub fn scene(&self) -> &TreeScene {
        self.scene.get_or_init(|| if self.is_too_large() { TreeScene::default() } else { self.tree.draw() })
    }
}

/// How a node, with the line from its parent, is shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NodeLook {
    /// Not grown yet.
    Hidden,
    /// Not dealt with yet.
    Faded,
    /// Plainly.
    Plain,
    /// What the step is about.
    Active,
    /// What the step leads to.
    Reached,
}

/// A tree at one step.
#[derive(Clone, Debug)]
pub struct TreeStage {
    /// What stands above it, such as `Parse tree`.
    pub title: &'static str,
    /// The tree.
    pub picture: Rc<TreePicture>,
    /// A look for each node.
    pub nodes: Vec<NodeLook>,
}

impl TreeStage {
    /// The tree with each node as `look` says.
    pub fn new(title: &'static str, picture: &Rc<TreePicture>, look: impl Fn(usize) -> NodeLook) -> Self {
        Self { title, picture: picture.clone(), nodes: (0..picture.tree.nodes().len()).map(look).collect() }
    }

    /// What is shown, for readers who cannot see it.
    pub fn describe(&self) -> String {
        let shown = self.picture.tree.bracketed(&|node| self.nodes[node] != NodeLook::Hidden);
        format!("{}: {shown}", self.title)
    }
}
