//! Trees as standalone figures, in SVG and TikZ.

use std::fmt::{self, Display, Formatter};

use deltahat_diagram::tree::{NODE_RADIUS, Tree};
use deltahat_diagram::{Point, Tenths};

use crate::svg::{INK, PAPER, write_opening, write_text};
use crate::tikz::tex;
use crate::xml::Escaped;

/// A tree shown as an SVG file.
#[derive(Clone, Copy, Debug)]
pub struct TreeSvg<'a> {
    /// What it is the tree of.
    pub title: &'a str,
    /// The tree.
    pub tree: &'a Tree,
}

impl Display for TreeSvg<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let scene = self.tree.draw();
        write_opening(out, "tree", scene.bounds, self.title, &self.tree.bracketed(&|_| true))?;
        for (node, shape) in self.tree.nodes().iter().zip(&scene.nodes) {
            write!(out, r#"<g class="node" data-label="{}">"#, Escaped(&node.label))?;
            if let Some([from, to]) = shape.branch {
                let [x1, y1, x2, y2] = [from.x, from.y, to.x, to.y].map(Tenths);
                write!(out, r#"<path d="M{x1} {y1}L{x2} {y2}" stroke="{INK}"/>"#)?;
            }
            if node.ringed {
                let ring = shape.outline;
                let [x, y, width, height, radius] =
                    [ring.min.x, ring.min.y, ring.width(), ring.height(), NODE_RADIUS].map(Tenths);
                write!(out, r#"<rect x="{x}" y="{y}" width="{width}" height="{height}" rx="{radius}""#)?;
                write!(out, r#" fill="{PAPER}" stroke="{INK}"/>"#)?;
            }
            write_text(out, &shape.label)?;
            writeln!(out, "</g>")?;
        }
        writeln!(out, "</svg>")
    }
}

/// A tree shown as a `tikzpicture`, which needs no TikZ library.
#[derive(Clone, Copy, Debug)]
pub struct TreeTikz<'a>(pub &'a Tree);

impl Display for TreeTikz<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        // Labels are 20 units high in a scene, and 10 pt in a usual document.
        writeln!(out, r"\begin{{tikzpicture}}[x=0.5pt, y=-0.5pt, semithick,")?;
        writeln!(out, r"  leaf/.style={{minimum size=17pt, align=center, inner sep=2pt}},")?;
        writeln!(out, r"  inner/.style={{leaf, draw, rounded corners=8.4pt}}]")?;
        for (index, (node, shape)) in self.0.nodes().iter().zip(&self.0.draw().nodes).enumerate() {
            let (Point { x, y }, style) =
                (shape.outline.center(), if node.ringed { "inner" } else { "leaf" });
            let label = tex::math(&shape.label);
            writeln!(out, r"  \node[{style}] (n{index}) at ({}, {}) {{{label}}};", Tenths(x), Tenths(y))?;
            if let Some(parent) = node.parent {
                writeln!(out, r"  \draw (n{parent}.south) -- (n{index}.north);")?;
            }
        }
        writeln!(out, r"\end{{tikzpicture}}")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn labels_stay_text() {
        let mut tree = Tree::default();
        let root = tree.add(None, "<b>", true);
        tree.add(Some(root), r"\$%", false);
        let svg = TreeSvg { title: "a<b", tree: &tree }.to_string();
        assert!(svg.contains(r#"data-label="&lt;b&gt;""#) && !svg.contains("<b"), "{svg}");
        let tikz = TreeTikz(&tree).to_string();
        assert!(
            tikz.contains(r"\%") && !tikz.contains("$%") && tikz.contains("(n0.south) -- (n1.north)"),
            "{tikz}"
        );
    }
}
