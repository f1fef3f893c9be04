//! A parse tree as a graph.

use super::{Direction, Graph, Node, Shape};
use crate::parse::Visit;
use crate::render::tree::TreeView;

pub fn leaf(label: impl Into<String>) -> Node {
    Node::new(Shape::Rounded, [label])
}

pub fn branch(label: impl Into<String>) -> Node {
    Node { heading: label.into(), ..Node::new::<String>(Shape::Plain, []) }
}

/// The child of a rule with no symbols.
pub fn nothing() -> Node {
    Node::new(Shape::Plain, ["ε"])
}

pub fn tree(view: &TreeView) -> Graph {
    let mut graph = Graph::new("Parse tree", Direction::Tree);
    let mut open = Vec::new();
    for visit in view.tree.walk() {
        let Visit::Enter { node, .. } = visit else {
            open.pop();
            continue;
        };
        let label = view.label(node);
        let mut drawn =
            if view.tree.symbol(node).is_terminal() { leaf(label) } else { branch(label) };
        drawn.lines.extend(view.notes(node));
        let id = graph.add(drawn);
        if let Some(&parent) = open.last() {
            graph.connect(parent, id, "");
        }
        if view.is_empty_rule(node) {
            let child = graph.add(nothing());
            graph.connect(id, child, "");
        }
        open.push(id);
    }
    graph
}
