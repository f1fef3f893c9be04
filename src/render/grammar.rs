//! A grammar's rules, and its FIRST and FOLLOW sets.

use std::io::{self, Write};

use serde_json::{Map, Value};

use super::Grid;
use super::grid::write_wrapped;
use super::json::{self, Object};
use crate::analysis::{Set, Sets};
use crate::grammar::{Grammar, NonterminalId, TerminalId};

pub fn rules_json(object: &mut Object, grammar: &Grammar) -> io::Result<()> {
    object.field("start", grammar.name(grammar.start()))?;
    object.field("nonterminals", json::names(grammar, grammar.nonterminal_ids()))?;
    object.field("terminals", json::names(grammar, grammar.listed_terminals()))?;
    object.list("rules", grammar.rules().map(|(id, _)| json::rule(grammar, id)))
}

fn sorted(grammar: &Grammar, set: Set) -> Vec<TerminalId> {
    let mut terminals: Vec<TerminalId> = set.terminals().collect();
    grammar.sort_terminals(&mut terminals);
    terminals
}

pub fn sets_json(object: &mut Object, grammar: &Grammar, sets: &Sets) -> io::Result<()> {
    let by_name = |of: for<'s> fn(&'s Sets, NonterminalId) -> Set<'s>| -> Map<String, Value> {
        let entry =
            |id| (grammar.name(id).into(), json::names(grammar, sorted(grammar, of(sets, id))));
        grammar.nonterminal_ids().map(entry).collect()
    };
    object.field(
        "nullable",
        json::names(grammar, grammar.nonterminal_ids().filter(|id| sets.nullable[id.index()])),
    )?;
    object.field("first", by_name(Sets::first))?;
    object.field("follow", by_name(Sets::follow))
}

/// FIRST, with ε as textbooks write it, and FOLLOW.
fn set_labels<'g>(grammar: &'g Grammar, sets: &Sets, id: NonterminalId) -> [Vec<&'g str>; 2] {
    let labels = |set: Set| sorted(grammar, set).into_iter().map(|id| grammar.label(id));
    [
        labels(sets.first(id)).chain(sets.nullable[id.index()].then_some("ε")).collect(),
        labels(sets.follow(id)).collect(),
    ]
}

pub fn sets_grid(grammar: &Grammar, sets: &Sets) -> Grid {
    let mut grid = Grid::new(["nonterminal", "nullable", "FIRST", "FOLLOW"]);
    for id in grammar.nonterminal_ids() {
        let [first, follow] = set_labels(grammar, sets, id).map(|labels| labels.join(" "));
        let nullable = if sets.nullable[id.index()] { "yes" } else { "no" };
        grid.rows.push(vec![grammar.label(id).into(), nullable.into(), first, follow]);
    }
    grid
}

pub fn sets_text(
    out: &mut dyn Write,
    grammar: &Grammar,
    sets: &Sets,
    width: usize,
) -> io::Result<()> {
    let grid = sets_grid(grammar, sets);
    if grid.width() <= width {
        return grid.write(out);
    }
    for id in grammar.nonterminal_ids() {
        writeln!(
            out,
            "{}{}",
            grammar.label(id),
            if sets.nullable[id.index()] { " (nullable)" } else { "" }
        )?;
        for (opening, labels) in
            ["  FIRST: ", "  FOLLOW:"].into_iter().zip(set_labels(grammar, sets, id))
        {
            write_wrapped(out, opening, labels.into_iter(), width)?;
        }
    }
    Ok(())
}
