//! What `check` says of attributes, and the order and the dependencies of an evaluation.

use std::io::{self, Write};

use rustc_hash::FxHashMap;
use serde_json::{Map, Value, json};

use super::Grid;
use super::picture::{Direction, Graph, Node, Shape};
use crate::attribute::{Evaluation, Flow, Instance, Scheme};
use crate::grammar::quoted;
use crate::source::shortened;

/// How much of a value, and of the input under a node, is shown beside others.
pub const SHOWN: usize = 60;
const EXCERPT: usize = 16;
const FLOWS: [(&str, Flow); 2] =
    [("synthesized", Flow::Synthesized), ("inherited", Flow::Inherited)];

pub fn write_scheme(out: &mut dyn Write, scheme: &Scheme, is_circular: bool) -> io::Result<()> {
    let grammar = scheme.grammar;
    writeln!(out, "Attributes:")?;
    for id in grammar.nonterminal_ids() {
        let part = |(title, flow)| {
            Some(Vec::from_iter(scheme.named(id, flow)).join(", "))
                .filter(|n| !n.is_empty())
                .map(|n| format!("{title} {n}"))
        };
        let parts = Vec::from_iter(FLOWS.into_iter().filter_map(part));
        if !parts.is_empty() {
            writeln!(out, "  {}: {}", grammar.label(id), parts.join("; "))?;
        }
    }
    match scheme.against_the_flow() {
        _ if is_circular => writeln!(
            out,
            "The equations are circular, so the grammar is neither S-attributed nor L-attributed."
        ),
        None if scheme.is_s_attributed() => {
            writeln!(out, "The grammar is S-attributed, and so L-attributed too.")
        }
        None => writeln!(out, "The grammar is L-attributed, but not S-attributed."),
        Some((rule, target, read)) => writeln!(
            out,
            "The grammar is neither S-attributed nor L-attributed: in {}, {} needs {}.",
            grammar.spell_rule(rule),
            scheme.spell(rule, target),
            scheme.spell(rule, read)
        ),
    }
}

pub fn scheme_json(scheme: &Scheme, is_circular: bool) -> Value {
    let grammar = scheme.grammar;
    let mut object = json!({
        "s_attributed": scheme.is_s_attributed() && !is_circular,
        "l_attributed": scheme.against_the_flow().is_none() && !is_circular,
        "circular": is_circular,
    });
    for (key, flow) in FLOWS {
        let owners =
            grammar.nonterminal_ids().filter(|&id| scheme.named(id, flow).next().is_some());
        object[key] = Map::from_iter(
            owners.map(|id| (grammar.name(id).into(), scheme.named(id, flow).collect())),
        )
        .into();
    }
    object
}

struct Step {
    name: String,
    excerpt: String,
    value: Option<String>,
    /// Places in the order, from 1.
    needs: Vec<usize>,
}

fn steps<'a>(evaluation: &'a Evaluation) -> impl Iterator<Item = Step> + 'a {
    let places: FxHashMap<Instance, usize> = evaluation.order.iter().copied().zip(1..).collect();
    evaluation.order.iter().map(move |&instance| Step {
        name: evaluation.name(instance),
        excerpt: shortened(evaluation.excerpt(instance.node), EXCERPT),
        value: evaluation.spell(instance, SHOWN),
        needs: evaluation
            .needs(instance)
            .filter_map(|needed| places.get(&needed).copied())
            .collect(),
    })
}

pub fn order_grid(evaluation: &Evaluation) -> Grid {
    let row = |(number, Step { name, excerpt, value, needs }): (usize, Step)| {
        let needs = Vec::from_iter(needs.iter().map(usize::to_string)).join(" ");
        vec![number.to_string(), name, quoted(&excerpt), value.unwrap_or("(failed)".into()), needs]
    };
    Grid {
        rows: (1..).zip(steps(evaluation)).map(row).collect(),
        ..Grid::new(["order", "attribute", "over", "value", "depends on"])
    }
}

pub fn order_json<'a>(evaluation: &'a Evaluation) -> impl Iterator<Item = Value> + 'a {
    steps(evaluation).map(|step| json!({"attribute": step.name, "over": step.excerpt, "value": step.value, "depends_on": step.needs}))
}

pub fn dependency_graph(evaluation: &Evaluation) -> Graph {
    let mut graph = Graph::new("Attribute dependencies", Direction::Down);
    for (at, Step { name, excerpt, value, needs }) in steps(evaluation).enumerate() {
        let heading = format!("{}. {name} = {}", at + 1, value.as_deref().unwrap_or("?"));
        graph.add(Node {
            heading,
            is_marked: value.is_none(),
            ..Node::new(Shape::Box, [format!("over {}", quoted(&excerpt))])
        });
        needs.into_iter().for_each(|needed| graph.connect(needed - 1, at, ""));
    }
    graph
}
