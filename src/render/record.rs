//! A parse's trace, whichever method made it.

use std::io::{self, Write};

use serde_json::{Value, json};

use super::Grid;
use super::json::{self, Object};
use super::trace::TraceView;
use crate::attribute::Evaluation;
use crate::grammar::{Grammar, RuleId, Symbol};
use crate::parse::{Call, Cell, EarleyItem, Event, Parser, Record, Trace};
use crate::scan::{Edge, Lattice};
use crate::table::Compact;

/// Past this depth, calls are not indented further.
const MOST_INDENTS: usize = 40;

pub struct RecordView<'a> {
    pub parser: &'a Parser,
    pub record: &'a Record,
    pub text: &'a str,
    pub compact: Option<&'a Compact<'a>>,
    pub evaluation: Option<&'a Evaluation<'a>>,
}

impl<'a> RecordView<'a> {
    fn grammar(&self) -> &'a Grammar {
        self.parser.cnf().unwrap_or(&self.parser.grammar)
    }

    fn steps(&self, trace: &'a Trace) -> TraceView<'a> {
        TraceView {
            grammar: self.grammar(),
            trace,
            text: self.text,
            table: self.parser.lr_table(),
            compact: self.compact,
            // Only synthesized attributes are known by the time that an LR parser reduces.
            evaluation: self
                .evaluation
                .filter(|found| found.scheme.is_s_attributed() && self.parser.lr_table().is_some()),
        }
    }

    /// Counted in characters, from 0.
    fn positions(&self) -> impl Fn(usize) -> usize {
        let starts: Vec<usize> = self.text.char_indices().map(|(at, _)| at).collect();
        move |offset| starts.partition_point(|&start| start < offset)
    }

    fn event(&self, event: Event, position: &impl Fn(usize) -> usize) -> String {
        let grammar = self.grammar();
        let result = |end: Option<usize>| {
            end.map_or("fails".into(), |end| format!("returns {}", position(end)))
        };
        let name = |symbol: Symbol| {
            symbol.terminal().map_or(grammar.label(symbol).into(), |id| grammar.mention(id))
        };
        match event {
            Event::Enter(head) => format!("call {}", grammar.label(head)),
            Event::Try(rule) => format!("try {}", grammar.spell_rule(rule)),
            Event::Return(symbol, end) => format!("{} {}", name(symbol), result(end)),
            Event::Recall(head, end) => {
                format!("{} {}, as before", grammar.label(head), result(end))
            }
        }
    }

    fn item(&self, item: &EarleyItem) -> String {
        let (grammar, rule) = (self.grammar(), self.grammar().rule(item.rule));
        let mut words: Vec<&str> = rule.body.iter().map(|&symbol| grammar.label(symbol)).collect();
        words.insert(item.dot, "•");
        format!("{} -> {}", grammar.label(rule.head), words.join(" "))
    }

    fn tokens(&self, edges: impl Iterator<Item = Edge>) -> String {
        edges.map(|edge| self.grammar().label(edge.terminal)).collect::<Vec<_>>().join(" / ")
    }

    /// `E(O F, 1)`: the body, and how many tokens its first symbol covers.
    fn way(&self, start: usize, (rule, split): (RuleId, Option<u32>)) -> Option<String> {
        Some(format!(
            "{}, {}",
            self.grammar().spell(&self.grammar().rule(rule).body),
            split? as usize - start
        ))
    }

    fn triangle(&self, lattice: &Lattice, rows: &[Vec<Vec<Cell>>]) -> Grid {
        let tokens = (0..rows.len() as u32).map(|place| self.tokens(lattice.leaving(place)));
        let mut grid = Grid::new(["length".to_owned()].into_iter().chain(tokens));
        for (length, row) in (1..).zip(rows) {
            let cell = |(start, cells): (usize, &Vec<Cell>)| {
                let entry = |cell: &Cell| {
                    let ways: Vec<String> =
                        cell.ways.iter().filter_map(|&way| self.way(start, way)).collect();
                    let (name, mark) = (
                        self.grammar().label(cell.head),
                        if cell.ways.len() > 1 { "*" } else { "" },
                    );
                    if ways.is_empty() {
                        format!("{name}{mark}")
                    } else {
                        format!("{name}{mark}({})", ways.join("; "))
                    }
                };
                cells.iter().map(entry).collect::<Vec<_>>().join(" ")
            };
            grid.rows.push(
                [format!("{length}")].into_iter().chain(row.iter().enumerate().map(cell)).collect(),
            );
        }
        grid
    }

    pub fn grid(&self) -> Grid {
        match self.record {
            Record::Steps(trace) => self.steps(trace).grid(),
            Record::Triangle(lattice, rows) => self.triangle(lattice, rows),
            Record::Calls(calls) => {
                let (mut grid, position) = (Grid::new(["at", "action"]), self.positions());
                let row = |&Call { depth, at, event }| {
                    vec![
                        position(at).to_string(),
                        "  ".repeat(MOST_INDENTS.min(depth)) + &self.event(event, &position),
                    ]
                };
                grid.rows = calls.iter().map(row).collect();
                grid
            }
            Record::ItemSets(lattice, sets) => {
                let mut grid = Grid::new(["set", "after", "item", "origin"]);
                for (place, items) in (0..).zip(sets) {
                    let mut opening = [format!("{place}"), self.tokens(lattice.arriving(place))];
                    for item in items {
                        grid.rows.push(
                            [
                                std::mem::take(&mut opening),
                                [self.item(item), item.origin.to_string()],
                            ]
                            .concat(),
                        );
                    }
                }
                grid
            }
        }
    }

    /// What a reader needs to know to follow the grid.
    pub fn legend(&self) -> Option<&'static str> {
        matches!(self.record, Record::Triangle(..))
            .then_some("A(B C, k): A -> B C, where B covers the first k tokens. A*: there is more than one way.")
    }

    pub fn write_text(&self, out: &mut dyn Write, width: usize) -> io::Result<()> {
        match self.record {
            Record::Triangle(..) => self.grid().write_banded(out, width),
            _ => self.grid().write(out),
        }
    }

    pub fn write_json(&self, object: &mut Object) -> io::Result<()> {
        let grammar = self.grammar();
        match self.record {
            Record::Steps(trace) => object.list("trace", self.steps(trace).json()),
            Record::Calls(calls) => {
                let position = self.positions();
                let call = |call: &Call| json!({"depth": call.depth, "position": position(call.at), "action": self.event(call.event, &position)});
                object.list("trace", calls.iter().map(call))
            }
            Record::ItemSets(_, sets) => object.list("trace", sets.iter().enumerate().map(|(place, items)| {
                let item = |item: &EarleyItem| {
                    let mut value = json::rule(grammar, item.rule);
                    (value["dot"], value["origin"]) = (item.dot.into(), item.origin.into());
                    value
                };
                json!({"set": place, "items": items.iter().map(item).collect::<Value>()})
            })),
            Record::Triangle(_, rows) => object.list("trace", (1..).zip(rows).map(|(length, row): (usize, _)| {
                let entry = |cell: &Cell| {
                    let way = |&(rule, split): &(RuleId, Option<u32>)| json!({"body": json::rule(grammar, rule)["body"], "split": split});
                    json!({"symbol": grammar.name(cell.head), "ambiguous": cell.ways.len() > 1, "ways": cell.ways.iter().map(way).collect::<Value>()})
                };
                json!({"length": length, "cells": row.iter().map(|cells| cells.iter().map(entry).collect::<Value>()).collect::<Value>()})
            })),
        }
    }
}
