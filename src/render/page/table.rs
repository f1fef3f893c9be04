//! Some rows of a parse table, with its conflicts as links.

use std::collections::BTreeSet;
use std::fmt::Write;

use rustc_hash::FxHashMap;

use super::html::{self, element};
use crate::explain::Table;
use crate::grammar::{Grammar, Symbol};
use crate::render::picture::Escaped;
use crate::render::table::{columns, row};

/// With more columns than this, the empty ones are left out.
const MOST_COLUMNS: usize = 48;

/// A row's number, and a column.
pub type Cell = (usize, Symbol);

pub struct TableView<'a> {
    pub grammar: &'a Grammar,
    pub table: &'a Table,
    /// For a parse, the steps at which each cell is in use.
    pub uses: FxHashMap<Cell, Vec<usize>>,
}

impl TableView<'_> {
    /// Each conflict's place in the table's list of them.
    fn conflicts(&self) -> FxHashMap<Cell, usize> {
        match self.table {
            Table::Ll(table) => table
                .conflicts(self.grammar)
                .map(|c| (c.head.index(), c.terminal.into()))
                .zip(0..)
                .collect(),
            Table::Lr(table) => table
                .conflicts()
                .map(|c| (table.number(c.state), c.terminal.into()))
                .zip(0..)
                .collect(),
        }
    }

    /// `link` gives the address at which a conflict is explained.
    pub fn html(
        &self,
        rows: impl Iterator<Item = usize>,
        link: impl Fn(usize) -> String,
    ) -> String {
        let rows =
            Vec::from_iter(rows.map(|number| (number, row(self.grammar, self.table, number))));
        let (mut columns, conflicts) = (columns(self.grammar, self.table), self.conflicts());
        if columns.len() > MOST_COLUMNS {
            let filled = rows
                .iter()
                .flat_map(|(_, row)| &row.1)
                .map(|cell| cell.0)
                .filter(|_| self.uses.is_empty());
            let kept = BTreeSet::from_iter(filled.chain(self.uses.keys().map(|cell| cell.1)));
            columns.retain(|symbol| kept.contains(symbol));
        }
        let first_goto = columns.iter().copied().find(|symbol| !symbol.is_terminal());
        let mut out = String::new();
        for (number, (name, cells)) in rows {
            let cells = FxHashMap::from_iter(cells);
            _ = write!(out, "<tr>{}", element("th scope=\"row\"", name));
            for &symbol in &columns {
                let text = Escaped(cells.get(&symbol).map_or("", String::as_str));
                let class = if Some(symbol) == first_goto { " class=\"divider\"" } else { "" };
                let uses = self
                    .uses
                    .get(&(number, symbol))
                    .map_or(String::new(), |steps| uses_attribute(steps));
                _ = match conflicts.get(&(number, symbol)) {
                    Some(&at) => write!(
                        out,
                        "<td class=\"conflict\"{uses}><a href=\"{}\" title=\"Explain this conflict\">⚠ {text}</a></td>",
                        link(at)
                    ),
                    None => write!(out, "<td{class}{uses}>{text}</td>"),
                };
            }
            out.push_str("</tr>\n");
        }
        let corner = if matches!(self.table, Table::Lr(_)) { "state" } else { "nonterminal" };
        let labels = columns.iter().map(|&symbol| self.grammar.label(symbol));
        html::wrap(
            "div class=\"cells\"",
            html::table(&Vec::from_iter([corner].into_iter().chain(labels).map(String::from)), out),
        )
    }
}

/// Tells the stepper when to mark a cell.
pub fn uses_attribute(steps: &[usize]) -> String {
    format!(" data-uses=\"{}\"", Vec::from_iter(steps.iter().map(usize::to_string)).join(" "))
}
