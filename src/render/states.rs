//! Item sets, and the merges that make LALR states.

use std::io::{self, Write};

use rustc_hash::FxHashMap;
use serde_json::{Map, Value, json};

use super::Grid;
use super::grid::write_wrapped;
use super::json::{self, Object};
use crate::grammar::{FreshNames, Grammar, RuleId, Symbol, TerminalId};
use crate::source::{counted, listed};
use crate::table::{ItemId, LrTable, Merge, Outcome, StateId};

/// How many members of a merge are shown with their items.
const MOST_MEMBERS: usize = 6;

/// Writes the items of one table.
pub struct ItemWriter<'a> {
    pub grammar: &'a Grammar,
    pub table: &'a LrTable,
    /// The head of the added start rule: `S'`.
    start: String,
}

impl<'a> ItemWriter<'a> {
    pub fn new(grammar: &'a Grammar, table: &'a LrTable) -> ItemWriter<'a> {
        let start = FreshNames::for_grammar(grammar).primed(grammar.label(grammar.start()));
        ItemWriter { grammar, table, start }
    }

    fn parts(&self, id: ItemId) -> (&str, Vec<Symbol>, usize) {
        let item = self.table.automaton.cores.items.get(id);
        match item.rule.map(|rule| self.grammar.rule(rule)) {
            Some(rule) => (self.grammar.label(rule.head), rule.body.clone(), item.dot as usize),
            None => (&self.start, vec![self.grammar.start().into()], item.dot.min(1) as usize),
        }
    }

    /// `E -> E • + T`
    pub fn spell(&self, id: ItemId) -> String {
        let (head, body, dot) = self.parts(id);
        let mut words: Vec<&str> = body.iter().map(|&symbol| self.grammar.label(symbol)).collect();
        words.insert(dot, "•");
        format!("{head} -> {}", words.join(" "))
    }

    pub fn items(&self, state: StateId) -> Vec<(ItemId, Option<Vec<TerminalId>>)> {
        let mut items = self.table.automaton.item_set(self.grammar, state);
        items
            .iter_mut()
            .filter_map(|item| item.1.as_mut())
            .for_each(|set| self.grammar.sort_terminals(set));
        items
    }

    fn write_items(
        &self,
        out: &mut dyn Write,
        items: &[(ItemId, Option<Vec<TerminalId>>)],
        indent: &str,
        width: usize,
    ) -> io::Result<()> {
        let spelled: Vec<String> = items.iter().map(|item| self.spell(item.0)).collect();
        let column = spelled
            .iter()
            .map(|item| item.chars().count())
            .filter(|&length| length <= 40)
            .max()
            .unwrap_or(0);
        for (item, (_, lookaheads)) in spelled.iter().zip(items) {
            match lookaheads {
                None => writeln!(out, "{indent}{item}")?,
                Some(set) => {
                    let words = set.iter().map(|&id| self.grammar.label(id)).chain(["}"]);
                    write_wrapped(out, &format!("{indent}{item:column$}  {{"), words, width)?;
                }
            }
        }
        Ok(())
    }

    pub fn gotos(&self, state: StateId) -> impl Iterator<Item = (Symbol, usize)> {
        let shown = self
            .table
            .transitions(state)
            .into_iter()
            .filter(|&(_, to)| !self.table.automaton.is_accepted(to));
        shown.map(|(symbol, target)| (symbol, self.table.number(target)))
    }

    pub fn states_text(&self, out: &mut dyn Write, width: usize) -> io::Result<()> {
        let (grammar, table) = (self.grammar, self.table);
        for &state in table.states() {
            let number = table.number(state);
            writeln!(out, "state {number}")?;
            self.write_items(out, &self.items(state), "  ", width)?;
            for (symbol, target) in self.gotos(state) {
                writeln!(out, "  GOTO({number}, {}) = {target}", grammar.label(symbol))?;
            }
            for &(terminal, rule, outcome) in table.settled(state) {
                let choice = match outcome {
                    Outcome::Shift => "shifts, and does not reduce",
                    Outcome::Reduce => "does not shift, but reduces",
                    Outcome::Error => "makes it an error to shift or to reduce",
                };
                writeln!(
                    out,
                    "  on {}, precedence {choice} {}",
                    grammar.mention(terminal),
                    grammar.spell_rule(rule)
                )?;
            }
            for conflict in table.conflicts_in(state) {
                writeln!(
                    out,
                    "  {} conflict on {}",
                    conflict.kind(),
                    grammar.mention(conflict.terminal)
                )?;
            }
            writeln!(out)?;
        }
        Ok(())
    }

    /// A row for each item, with the state that its next symbol leads to.
    pub fn states_grid(&self) -> Grid {
        let automaton = &self.table.automaton;
        let mut grid = Grid::new(["state", "item", "GOTO"]);
        grid.header.extend(automaton.slot_lookaheads.is_some().then(|| "lookaheads".into()));
        for &state in self.table.states() {
            let gotos: FxHashMap<Symbol, usize> = self.gotos(state).collect();
            for (id, lookaheads) in self.items(state) {
                let target = automaton.cores.items.get(id).next.and_then(|next| gotos.get(&next));
                let mut row = vec![
                    self.table.number(state).to_string(),
                    self.spell(id),
                    target.map_or(String::new(), usize::to_string),
                ];
                row.extend(lookaheads.map(|set| {
                    set.iter().map(|&id| self.grammar.label(id)).collect::<Vec<_>>().join(" ")
                }));
                grid.rows.push(row);
            }
        }
        grid
    }

    pub fn states_json(&self, object: &mut Object) -> io::Result<()> {
        let grammar = self.grammar;
        let item = |(id, lookaheads): (ItemId, Option<Vec<TerminalId>>)| {
            let (head, body, dot) = self.parts(id);
            let mut item = json!({"head": head, "body": json::names(grammar, body), "dot": dot});
            lookaheads.into_iter().for_each(|set| item["lookaheads"] = json::names(grammar, set));
            item
        };
        object.list(
            "states",
            self.table.states().iter().map(|&state| {
                let items: Value = self.items(state).into_iter().map(item).collect();
                let gotos: Map<String, Value> = self
                    .gotos(state)
                    .map(|(symbol, to)| (grammar.name(symbol).into(), to.into()))
                    .collect();
                json!({"state": self.table.number(state), "items": items, "gotos": gotos})
            }),
        )
    }
}

pub fn merges_text(
    out: &mut dyn Write,
    lalr: &LrTable,
    canonical: &ItemWriter,
    merges: &[Merge],
    width: usize,
) -> io::Result<()> {
    let (grammar, table) = (canonical.grammar, canonical.table);
    let numbers = |states: &mut dyn Iterator<Item = &StateId>| {
        listed(states.map(|&state| table.number(state).to_string()), "and")
    };
    writeln!(
        out,
        "{} of canonical LR(1) make {} of LALR(1).\n",
        counted(table.state_count(), "state"),
        lalr.state_count()
    )?;
    for Merge { state, members, created } in merges {
        let verb = if members.len() > 1 { "merges canonical states" } else { "is canonical state" };
        match members.len() {
            0 => writeln!(
                out,
                "LALR state {} has no canonical state: precedence drops them all",
                lalr.number(*state)
            )?,
            _ => writeln!(
                out,
                "LALR state {} {verb} {}",
                lalr.number(*state),
                numbers(&mut members.iter())
            )?,
        }
        let reducing = |rule: RuleId, on: TerminalId| {
            members.iter().filter(move |&&member| {
                table.reductions(member).any(|(r, set)| r == rule && set.contains(on))
            })
        };
        for &member in members.iter().take(if members.len() > 1 { MOST_MEMBERS } else { 0 }) {
            writeln!(out, "  canonical state {}", table.number(member))?;
            let mut items = canonical.items(member);
            let kernel = table.automaton.kernel(member);
            items.retain(|(id, _)| {
                kernel.contains(id) || table.automaton.cores.items.get(*id).next.is_none()
            });
            canonical.write_items(out, &items, "    ", width)?;
        }
        for conflict in created {
            writeln!(
                out,
                "  the merge creates a reduce/reduce conflict on {}:",
                grammar.mention(conflict.terminal)
            )?;
            for &rule in &conflict.rules {
                let from = numbers(&mut reducing(rule, conflict.terminal));
                writeln!(
                    out,
                    "    reduce {}, from canonical state {from}",
                    grammar.spell_rule(rule)
                )?;
            }
        }
    }
    writeln!(out)
}

pub fn merges_grid(lalr: &LrTable, canonical: &ItemWriter, merges: &[Merge]) -> Grid {
    let row = |Merge { state, members, created }: &Merge| {
        let members: Vec<String> =
            members.iter().map(|&member| canonical.table.number(member).to_string()).collect();
        let tokens: Vec<&str> =
            created.iter().map(|conflict| canonical.grammar.label(conflict.terminal)).collect();
        vec![lalr.number(*state).to_string(), members.join(" "), tokens.join(" ")]
    };
    Grid {
        rows: merges.iter().map(row).collect(),
        ..Grid::new(["LALR state", "canonical states", "new conflicts on"])
    }
}

pub fn merges_json(
    object: &mut Object,
    lalr: &LrTable,
    canonical: &ItemWriter,
    merges: &[Merge],
) -> io::Result<()> {
    object.field("canonical_state_count", canonical.table.state_count())?;
    object.list("merges", merges.iter().map(|Merge { state, members, created }| {
        let created = created.iter().map(|conflict| {
            let rules: Value = conflict.rules.iter().map(|rule| rule.number()).collect();
            json!({"token": canonical.grammar.name(conflict.terminal), "rules": rules})
        });
        let members: Value = members.iter().map(|&member| canonical.table.number(member)).collect();
        json!({"state": lalr.number(*state), "canonical_states": members, "created_conflicts": created.collect::<Value>()})
    }))
}
