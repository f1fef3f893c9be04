//! Examples of conflicts: as a line of symbols, as a drawing, and as JSON.

use std::io::{self, Write};

use serde_json::Value;
use unicode_width::UnicodeWidthStr;

use crate::explain::{Example, Move};
use crate::grammar::{Grammar, Symbol};

/// How many symbols are shown on each side of the conflict.
const MOST_SYMBOLS: usize = 40;
/// A taller tree is not drawn.
const MOST_ROWS: usize = 30;
const POINT: &str = "•";

/// The leaves, with a dot at the conflict.
pub fn spelled(grammar: &Grammar, example: &Example) -> String {
    let labels: Vec<&str> = example.leaves().map(|leaf| grammar.label(leaf)).collect();
    let (before, after) = labels.split_at(example.point);
    let hidden = before.len().saturating_sub(MOST_SYMBOLS);
    let mut words = Vec::from_iter((hidden > 0).then_some("..."));
    words.extend(before[hidden..].iter().chain([&POINT]).chain(after.iter().take(MOST_SYMBOLS)));
    words.extend((after.len() > MOST_SYMBOLS).then_some("..."));
    words.join(" ")
}

/// A node of a drawing: its columns, and its row under the leaves.
#[derive(Clone, Copy)]
struct Extent {
    start: usize,
    end: usize,
    row: usize,
}

/// The leaves on one line, and under them a bracket for each node. `None` if it does not fit.
///
/// ```text
/// E + E • + E
/// └ E ┘
/// └─── E ───┘
/// ```
pub fn drawing(grammar: &Grammar, example: &Example, width: usize) -> Option<Vec<String>> {
    let mut rows: Vec<String> = Vec::new();
    let mut put = |row: usize, column: usize, text: &str| {
        rows.resize(rows.len().max(row + 1), String::new());
        let gap = " ".repeat(column.saturating_sub(rows[row].width()));
        rows[row].extend([gap.as_str(), text]);
        (column + text.width() <= width && row <= MOST_ROWS).then_some(())
    };
    let mut roots: Vec<Extent> = Vec::new();
    let (mut column, mut leaves, mut has_point) = (0, 0, false);
    for &step in &example.moves {
        let label = grammar.label(step.symbol(grammar));
        let children = step.rule().map_or(0, |rule| grammar.rule(rule).body.len());
        if children == 0 {
            if leaves == example.point && !std::mem::replace(&mut has_point, true) {
                put(0, column, POINT)?;
                column += 2;
            }
            let text = if step.leaf().is_some() { label } else { "ε" };
            put(0, column, text)?;
            roots.push(Extent { start: column, end: column + text.width(), row: 0 });
            column += text.width() + 1;
            leaves += usize::from(step.leaf().is_some());
        }
        if step.rule().is_some() {
            let below = roots.split_off(roots.len() - children.max(1));
            let (start, last) = (below.first()?.start, below.last()?.end);
            let row = below.iter().map(|child| child.row).max()? + 1;
            let end = last.max(start + label.width() + 2);
            let spare = end - start - label.width() - 2;
            let (pad, rule) = if spare < 2 { ("", spare) } else { (" ", spare - 2) };
            let [left, right] = [rule / 2, rule - rule / 2].map(|length| "─".repeat(length));
            put(row, start, &format!("└{left}{pad}{label}{pad}{right}┘"))?;
            roots.push(Extent { start, end, row });
            column = column.max(end + 1);
        }
    }
    if !has_point {
        put(0, column, POINT)?;
    }
    Some(rows)
}

/// A tree in the usual shape. A branch also has the number of its rule, which tells apart two
/// rules that read alike.
fn write_json(out: &mut dyn Write, grammar: &Grammar, example: &Example) -> io::Result<()> {
    let starts = example.starts(grammar).unwrap_or_default();
    let name = |symbol: Symbol| Value::from(grammar.name(symbol));
    // A node to write, with whether it has an elder sibling; or the end of a branch.
    let mut pending = Vec::from_iter(starts.len().checked_sub(1).map(|root| Some((root, false))));
    while let Some(next) = pending.pop() {
        let Some((node, needs_comma)) = next else {
            out.write_all(b"]}")?;
            continue;
        };
        let step = example.moves[node];
        let comma = if needs_comma { "," } else { "" };
        write!(out, "{comma}{{\"symbol\":{}", name(step.symbol(grammar)))?;
        let Move::Reduce(rule) = step else {
            out.write_all(b"}")?;
            continue;
        };
        write!(out, ",\"rule\":{},\"children\":[", rule.number())?;
        pending.push(None);
        let mut end = node;
        while end > starts[node] {
            pending.push(Some((end - 1, starts[end - 1] > starts[node])));
            end = starts[end - 1];
        }
    }
    Ok(())
}

pub fn write_json_list(out: &mut dyn Write, grammar: &Grammar, all: &[Example]) -> io::Result<()> {
    out.write_all(b"[")?;
    for (at, example) in all.iter().enumerate() {
        out.write_all(if at == 0 { b"" } else { b"," })?;
        write_json(out, grammar, example)?;
    }
    out.write_all(b"]")
}
