//! Parse tables: as a grid while that can be read, and otherwise row by row.

use std::io::{self, Write};

use serde_json::{Map, Value, json};

use super::Grid;
use super::grid::write_wrapped;
use super::json::{self, Object};
use crate::explain::Table;
use crate::grammar::{Grammar, NonterminalId, RuleId, Symbol, TerminalId};
use crate::source::counted;
use crate::table::{Action, Compact, ConflictCounts, Instruction, Ll1Table, LrTable, StateId};

/// With more columns than this, even a banded grid is mostly blank space.
const MOST_COLUMNS: usize = 48;

pub fn conflict_phrase(counts: ConflictCounts) -> String {
    match (counts.shift_reduce, counts.reduce_reduce) {
        (0, 0) => "no conflicts".into(),
        (count, 0) => counted(count, "shift/reduce conflict"),
        (0, count) => counted(count, "reduce/reduce conflict"),
        (shift_reduce, reduce_reduce) => {
            format!("{shift_reduce} shift/reduce and {reduce_reduce} reduce/reduce conflicts")
        }
    }
}

pub fn summary(table: &Table) -> String {
    match table {
        Table::Ll(table) if table.conflict_count() == 0 => "LL(1): no conflicts".into(),
        Table::Ll(table) => {
            format!("LL(1): conflicts in {}", counted(table.conflict_count(), "cell"))
        }
        Table::Lr(table) => {
            let states = counted(table.state_count(), "state");
            format!(
                "{}: {states}, {}",
                table.method.title(),
                conflict_phrase(table.conflict_counts())
            )
        }
    }
}

pub fn counts_json(table: &Table) -> Value {
    match table {
        Table::Ll(table) => json!({"cells": table.conflict_count()}),
        Table::Lr(table) => lr_counts_json(table),
    }
}

pub fn lr_counts_json(table: &LrTable) -> Value {
    let counts = table.conflict_counts();
    json!({"shift_reduce": counts.shift_reduce, "reduce_reduce": counts.reduce_reduce})
}

/// An LL(1) table has a row for each nonterminal.
pub fn state_count(grammar: &Grammar, table: &Table) -> usize {
    match table {
        Table::Ll(_) => grammar.nonterminal_count(),
        Table::Lr(table) => table.state_count(),
    }
}

fn action_code(table: &LrTable, action: Action) -> String {
    match action {
        Action::Shift(target) => format!("s{}", table.number(target)),
        Action::Reduce(rule) => format!("r{}", rule.number()),
        Action::Accept => "acc".into(),
    }
}

/// The cells of a state that are not blank.
fn lr_cells(table: &LrTable, state: StateId) -> Vec<(Symbol, String)> {
    let action = |terminal: TerminalId| {
        let codes: Vec<String> =
            table.actions(state, terminal).map(|action| action_code(table, action)).collect();
        (!codes.is_empty()).then(|| (terminal.into(), codes.join("/")))
    };
    let gotos = table.automaton.own_transitions(state).filter(|(symbol, _)| !symbol.is_terminal());
    let gotos = gotos.map(|(symbol, target)| (symbol, table.number(target).to_string()));
    table.active_terminals(state).into_iter().filter_map(action).chain(gotos).collect()
}

fn ll_cells(grammar: &Grammar, table: &Ll1Table, head: NonterminalId) -> Vec<(Symbol, String)> {
    let cell = |terminal: TerminalId| {
        let rules: Vec<String> = table
            .rules(grammar, head, terminal)
            .into_iter()
            .map(|rule| grammar.spell_rule(rule))
            .collect();
        (terminal.into(), rules.join(" / "))
    };
    table.active_terminals(grammar, head).into_iter().map(cell).collect()
}

/// A row's name and its cells.
type Row = (String, Vec<(Symbol, String)>);

pub fn row(grammar: &Grammar, table: &Table, number: usize) -> Row {
    let head = NonterminalId::new(number);
    match table {
        Table::Ll(table) => (grammar.label(head).into(), ll_cells(grammar, table, head)),
        Table::Lr(table) => (number.to_string(), lr_cells(table, table.states()[number])),
    }
}

fn rows(grammar: &Grammar, table: &Table) -> impl Iterator<Item = Row> {
    (0..state_count(grammar, table)).map(|number| row(grammar, table, number))
}

/// The terminals that rules use, then `$`, then for LR the nonterminals.
pub fn columns(grammar: &Grammar, table: &Table) -> Vec<Symbol> {
    let used = grammar.terminals_in_rules();
    let terminals = grammar
        .listed_terminals()
        .into_iter()
        .filter(|id| used[id.index()])
        .chain([TerminalId::END]);
    let nonterminals = grammar.nonterminal_ids().filter(|_| matches!(table, Table::Lr(_)));
    terminals.map(Symbol::from).chain(nonterminals.map(Symbol::from)).collect()
}

pub fn grid(grammar: &Grammar, table: &Table) -> Grid {
    let columns = columns(grammar, table);
    let corner = if matches!(table, Table::Lr(_)) { "state" } else { "" };
    let mut grid =
        Grid::new([corner].into_iter().chain(columns.iter().map(|&symbol| grammar.label(symbol))));
    grid.divider = columns.iter().position(|symbol| !symbol.is_terminal()).map(|place| place + 1);
    let mut place_of = vec![0; grammar.symbol_count()];
    (1..).zip(&columns).for_each(|(place, &symbol)| place_of[grammar.symbol_index(symbol)] = place);
    for (name, cells) in rows(grammar, table) {
        let mut row = vec![String::new(); columns.len() + 1];
        row[0] = name;
        cells
            .into_iter()
            .for_each(|(symbol, cell)| row[place_of[grammar.symbol_index(symbol)]] = cell);
        grid.rows.push(row);
    }
    grid
}

pub fn rules_grid(grammar: &Grammar) -> Grid {
    let rows =
        grammar.rules().map(|(id, _)| vec![format!("r{}", id.number()), grammar.spell_rule(id)]);
    Grid { rows: rows.collect(), ..Grid::new(["action", "reduces by"]) }
}

pub fn text(out: &mut dyn Write, grammar: &Grammar, table: &Table, width: usize) -> io::Result<()> {
    if let Table::Lr(_) = table {
        let digits = grammar.rule_count().to_string().len();
        grammar.rules().try_for_each(|(id, _)| {
            writeln!(out, "r{:<digits$}  {}", id.number(), grammar.spell_rule(id))
        })?;
        writeln!(out)?;
    }
    if columns(grammar, table).len() <= MOST_COLUMNS {
        return grid(grammar, table).write_banded(out, width);
    }
    for (name, cells) in rows(grammar, table) {
        writeln!(out, "{}{name}", if matches!(table, Table::Lr(_)) { "state " } else { "" })?;
        write_row(out, grammar, cells, width)?;
    }
    Ok(())
}

/// A row as a list: the symbols that share an entry together, then the rest as `symbol:entry`.
fn write_row(
    out: &mut dyn Write,
    grammar: &Grammar,
    cells: Vec<(Symbol, String)>,
    width: usize,
) -> io::Result<()> {
    let is_move = |(symbol, cell): &(Symbol, String)| {
        !symbol.is_terminal()
            || cell.strip_prefix('s').is_some_and(|rest| rest.parse::<u32>().is_ok())
    };
    let (moves, mut rest): (Vec<_>, Vec<_>) = cells.into_iter().partition(is_move);
    for (opening, on_terminals) in [("  shift", true), ("  goto ", false)] {
        let mut moves =
            moves.iter().filter(|(symbol, _)| symbol.is_terminal() == on_terminals).peekable();
        if moves.peek().is_some() {
            let word = |(symbol, cell): &(Symbol, String)| {
                format!("{}:{}", grammar.label(*symbol), cell.trim_start_matches('s'))
            };
            write_wrapped(out, opening, moves.map(word), width)?;
        }
    }
    rest.sort_by(|a, b| a.1.cmp(&b.1));
    for same in rest.chunk_by(|a, b| a.1 == b.1) {
        write_wrapped(
            out,
            &format!("  {}  on", same[0].1),
            same.iter().map(|(symbol, _)| grammar.label(*symbol)),
            width,
        )?;
    }
    Ok(())
}

pub fn cells_json(object: &mut Object, grammar: &Grammar, table: &Table) -> io::Result<()> {
    object.list("rules", grammar.rules().map(|(id, _)| json::rule(grammar, id)))?;
    match table {
        Table::Ll(table) => object.list(
            "rows",
            grammar.nonterminal_ids().map(|head| {
                let numbers = |terminal| {
                    table.rules(grammar, head, terminal).into_iter().map(RuleId::number).collect()
                };
                let cell = |terminal| (grammar.name(terminal).into(), numbers(terminal));
                let cells: Map<String, Value> =
                    table.active_terminals(grammar, head).into_iter().map(cell).collect();
                json!({"nonterminal": grammar.name(head), "cells": cells})
            }),
        ),
        Table::Lr(table) => object.list(
            "rows",
            table.states().iter().map(|&state| {
                let (mut actions, mut gotos) = (Map::new(), Map::new());
                for (symbol, cell) in lr_cells(table, state) {
                    match cell.parse::<usize>() {
                        Ok(target) => gotos.insert(grammar.name(symbol).into(), target.into()),
                        Err(_) => {
                            actions.insert(grammar.name(symbol).into(), cell.split('/').collect())
                        }
                    };
                }
                json!({"state": table.number(state), "actions": actions, "gotos": gotos})
            }),
        ),
    }
}

pub fn instruction(grammar: &Grammar, instruction: Instruction) -> String {
    match instruction {
        Instruction::Goto(state) => format!("goto [{state}]"),
        Instruction::Reduce(id) => {
            format!(
                "reduce {} -> {}",
                grammar.spell(&grammar.rule(id).body),
                grammar.label(grammar.rule(id).head)
            )
        }
        Instruction::Done => "done".into(),
    }
}

fn compact_rows<'a>(
    compact: &'a Compact,
) -> impl Iterator<Item = (usize, Option<Symbol>, Instruction)> + 'a {
    let of_state = |(number, &state)| {
        compact.rows(state).into_iter().map(move |(symbol, what)| (number, symbol, what))
    };
    (1..).zip(&compact.states).flat_map(of_state)
}

pub fn compact_grid(grammar: &Grammar, compact: &Compact) -> Grid {
    let mut grid = Grid::new(["state", "symbol", "instruction"]);
    for (state, symbol, what) in compact_rows(compact) {
        let symbol = symbol.map_or("(any)", |symbol| grammar.label(symbol));
        grid.rows.push(vec![format!("[{state}]"), symbol.into(), instruction(grammar, what)]);
    }
    grid
}

pub fn compact_json(object: &mut Object, grammar: &Grammar, compact: &Compact) -> io::Result<()> {
    object.list("rows", compact_rows(compact).map(|(state, symbol, what)| {
        json!({"state": state, "symbol": symbol.map(|symbol| grammar.name(symbol)), "instruction": instruction(grammar, what)})
    }))
}
