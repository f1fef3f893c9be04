//! A shared packed forest as a graph: a node for each symbol over each stretch of the text, and a
//! dot for each way to make a node that has several.

use rustc_hash::FxHashMap;

use super::tree::{leaf, nothing};
use super::{Direction, Graph, Node, Shape};
use crate::grammar::Grammar;
use crate::parse::{Forest, Label};
use crate::source::{Limit, Limits, Result};

/// How many characters of its text a node shows.
const LONGEST_EXCERPT: usize = 24;

fn excerpt(text: &str) -> String {
    let characters: Vec<char> =
        text.chars().map(|c| if c.is_whitespace() { ' ' } else { c }).collect();
    match characters.len().checked_sub(LONGEST_EXCERPT / 2) {
        Some(tail) if characters.len() > LONGEST_EXCERPT => {
            let (head, tail) = (&characters[..LONGEST_EXCERPT / 2], &characters[tail..]);
            head.iter().chain(&['…']).chain(tail).collect()
        }
        _ => characters.into_iter().collect(),
    }
}

fn node(grammar: &Grammar, forest: &Forest, text: &str, id: u32) -> Node {
    let (label, span) = forest.node(id);
    let heading = match label {
        Label::Symbol(symbol) if symbol.is_terminal() => return leaf(grammar.label(symbol)),
        Label::Symbol(symbol) => grammar.label(symbol).into(),
        Label::Prefix(rule, dot) => grammar.spell(&grammar.rule(rule).body[..dot as usize]) + " …",
    };
    let covered = (!span.is_empty()).then(|| excerpt(&text[span.range()]));
    Node {
        heading,
        is_marked: ways(grammar, forest, id).len() > 1,
        ..Node::new(Shape::Box, covered)
    }
}

/// The ways to make a node. The forest joins symbols two at a time; here a rule's symbols are
/// listed together, unless its first few can themselves be divided in several ways.
fn ways(grammar: &Grammar, forest: &Forest, id: u32) -> Vec<Vec<u32>> {
    let unpacked = |id| forest.ways(id).map(Vec::from_iter);
    let is_prefix = |id| matches!(forest.node(id).0, Label::Prefix(..));
    let is_body = |id| match forest.node(id).0 {
        Label::Prefix(rule, dot) => dot as usize == grammar.rule(rule).body.len(),
        Label::Symbol(_) => false,
    };
    let divisions = |way: Vec<u32>| match way[..] {
        [body] if is_body(body) => unpacked(body).collect(),
        _ => vec![way],
    };
    let flattened = |mut way: Vec<u32>| {
        way.reverse();
        while let Some(first) =
            way.pop_if(|first| is_prefix(*first) && forest.ways(*first).count() == 1)
        {
            way.extend(unpacked(first).flatten().collect::<Vec<_>>().into_iter().rev());
        }
        way.reverse();
        way
    };
    unpacked(id).flat_map(divisions).map(flattened).collect()
}

pub fn forest(grammar: &Grammar, forest: &Forest, text: &str, limits: &Limits) -> Result<Graph> {
    let mut graph = Graph::new("Parse forest", Direction::Down);
    let mut drawn = FxHashMap::from_iter([(0, graph.add(node(grammar, forest, text, 0)))]);
    let mut pending = std::collections::VecDeque::from([0]);
    while let Some(id) = pending.pop_front() {
        if matches!(forest.node(id).0, Label::Symbol(symbol) if symbol.is_terminal()) {
            continue;
        }
        let ways = ways(grammar, forest, id);
        for way in &ways {
            let mut parent = drawn[&id];
            if ways.len() > 1 {
                parent = graph.add(Node::new(Shape::Point, [""]));
                graph.edges.push(super::Edge {
                    is_dashed: true,
                    ..super::Edge::new(drawn[&id], parent, "")
                });
            }
            if way.is_empty() {
                let child = graph.add(nothing());
                graph.connect(parent, child, "");
            }
            // A layered picture cannot keep children in order, so the edges are numbered.
            for (place, &part) in (1..).zip(way) {
                let child = *drawn.entry(part).or_insert_with(|| {
                    pending.push_back(part);
                    graph.add(node(grammar, forest, text, part))
                });
                graph.connect(
                    parent,
                    child,
                    if way.len() > 1 { format!("{place}") } else { String::new() },
                );
            }
        }
        // A node or an edge of a graph takes about as much memory as 32 entries.
        limits.check(
            Limit::Entries,
            32 * (graph.nodes.len() + graph.edges.len()),
            "the picture",
        )?;
    }
    Ok(graph)
}
