//! The states of an LR table, linked to one another.

use std::fmt::Write;

use super::html::{element, folded};
use crate::grammar::Grammar;
use crate::render::picture::Escaped;
use crate::render::states::ItemWriter;
use crate::source::{counted, listed};
use crate::table::{LrTable, StateId};

/// A larger automaton shows only kernels, in groups of this many that open on request.
const GROUP: usize = 200;
const MOST_STATES: usize = 20_000;
/// A state with more transitions lists only those that its kernel names.
const MOST_TRANSITIONS: usize = 24;

fn state(out: &mut String, writer: &ItemWriter, id: StateId, is_brief: bool) {
    let ItemWriter { grammar, table, .. } = *writer;
    let (number, kernel) = (table.number(id), table.automaton.kernel(id));
    let items = if is_brief {
        kernel.into()
    } else {
        table.automaton.cores.closure(grammar, table.automaton.core(id))
    };
    let items = Vec::from_iter(items.into_iter().map(|item| writer.spell(item))).join("\n");
    _ = write!(
        out,
        "<section class=\"state\" id=\"state-{number}\"><h4>State {number}</h4>{}<p>",
        element("pre", items)
    );
    let mut gotos = Vec::from_iter(writer.gotos(id));
    let count = gotos.len();
    if is_brief && count > MOST_TRANSITIONS {
        gotos.retain(|goto| {
            kernel.iter().any(|&item| table.automaton.cores.items.get(item).next == Some(goto.0))
        });
    }
    for (symbol, target) in &gotos {
        _ = write!(
            out,
            "<a href=\"#state-{target}\">{} → {target}</a> ",
            Escaped(grammar.label(*symbol))
        );
    }
    if count > gotos.len() {
        _ = write!(out, "and {}", counted(count - gotos.len(), "more transition"));
    }
    out.push_str("</p>");
    for (rule, lookaheads) in table.reductions(id) {
        let tokens = listed(lookaheads.terminals().map(|token| grammar.mention(token)), "and");
        let tokens = if tokens.is_empty() { "no token" } else { &tokens };
        *out +=
            &element("p class=\"aside\"", format!("Reduces by rule {} on {tokens}", rule.number()));
    }
    let conflicts = listed(
        table.conflicts_in(id).iter().map(|conflict| grammar.mention(conflict.terminal)),
        "and",
    );
    out.extend(
        (!conflicts.is_empty())
            .then(|| element("p class=\"error\"", format!("⚠ Conflict on {conflicts}"))),
    );
    out.push_str("</section>\n");
}

pub fn sections(grammar: &Grammar, table: &LrTable) -> String {
    let (writer, states) = (ItemWriter::new(grammar, table), table.states());
    let is_large = states.len() > GROUP;
    let group = |(at, group): (usize, &[StateId])| {
        let mut out = String::from("<div class=\"states\">");
        group.iter().for_each(|&id| state(&mut out, &writer, id, is_large));
        let title = format!("States {} to {}", at * GROUP, at * GROUP + group.len() - 1);
        if is_large { folded(&title, out + "</div>") } else { out + "</div>" }
    };
    let note = (states.len() > MOST_STATES).then(|| {
        element(
            "p",
            format!("Only the first {MOST_STATES} are here; `naur table --states` prints all."),
        )
    });
    note.into_iter()
        .chain(states[..states.len().min(MOST_STATES)].chunks(GROUP).enumerate().map(group))
        .collect()
}
