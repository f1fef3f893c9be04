//! The arrays that drive a C parser, and those that name its symbols. tables.c says what they hold.

use std::fmt::Write;

use super::Plan;
use super::symbols::UNDEFINED;
use super::text::{in_comment, number_type, string_literal, write_array};
use crate::generate::gotos::Gotos;
use crate::generate::machine::{Fallback, Machine};
use crate::generate::pack::{Packed, pack};
use crate::generate::template::Values;
use crate::grammar::{Argument, TerminalId};

/// Token codes this far past the usual ones are translated by a switch, and not by the table.
const SPARSE_CODES: usize = 4096;

const QUIET: u32 = 1;
const BLIND: u32 = 2;
const MAY_READ: u32 = 4;
const STOPS: u32 = 8;
const UNIT: u32 = 16;

pub struct Tables<'a> {
    plan: &'a Plan<'a>,
    machine: &'a Machine<'a>,
    actions: Packed,
    pub gotos: Gotos,
    may_read_early: Vec<bool>,
}

impl<'a> Tables<'a> {
    pub fn new(plan: &'a Plan, machine: &'a Machine) -> Tables<'a> {
        let symbols = &plan.symbols;
        let rows =
            machine.actions.map(|&(terminal, to)| (symbols.number(TerminalId(terminal)), to));
        // A push parser and LAC both show which state a token is read in.
        let may_read_early = match plan.settings.can_push || plan.settings.has_lac {
            true => vec![false; machine.states.len()],
            false => machine.may_read_early(plan.grammar, &plan.is_quiet),
        };
        Tables {
            plan,
            machine,
            actions: pack(&rows, |_| symbols.token_count),
            gotos: Gotos::new(plan.grammar, machine, &plan.skipped_heads),
            may_read_early,
        }
    }

    pub fn describe(&'a self, values: &mut Values<'a>) {
        let (plan, machine) = (self.plan, self.machine);
        let (grammar, symbols) = (plan.grammar, &plan.symbols);
        let last_code = symbols.tokens().iter().map(|token| token.code as usize).max().unwrap_or(0);
        let bound = last_code.min(SPARSE_CODES + symbols.token_count);
        let longest = grammar.rules().map(|(_, rule)| rule.body.len()).max().unwrap_or(0);
        let cells = || self.gotos.cells.iter();
        let useful_rules = || grammar.rules().filter(|(id, _)| plan.usefulness.has_rule(*id));
        values
            .text("token_count", symbols.token_count)
            .text("nonterminal_count", symbols.entries.len() - symbols.token_count)
            .text("rule_count", useful_rules().count() + 1)
            .text("state_count", machine.states.len())
            .text("last_code", last_code)
            .text("last_dense_code", bound)
            .text("undefined_code", symbols.entries[UNDEFINED].code)
            .text("state_type", number_type(machine.states.len().max(self.gotos.cells.len())))
            .text("actions_type", number_type(self.actions.slots.len()))
            .text("rule_type", number_type(grammar.rule_count().max(symbols.entries.len())))
            .text("length_type", number_type(longest))
            .with("rows", |out| self.write_rows(out))
            .with("slots", |out| {
                let unused = (symbols.token_count as u32, 0);
                let slots = self.actions.slots.iter().map(|slot| slot.unwrap_or(unused));
                write_array(out, "yyslots", slots.flat_map(|(token, next)| [token, next]));
            })
            .with("plain_gotos", move |out| {
                write_array(out, "yygotos", cells().map(|cell| cell.target))
            })
            .with("gotos", move |out| {
                write_array(out, "yygotos", cells().map(|cell| cell.shortcut.target));
            })
            .with("skipped", move |out| {
                write_array(out, "yyskipped", cells().map(|cell| cell.shortcut.skipped));
            })
            .with("entered_by", |out| {
                let symbol = |state| machine.entered_by(state).map_or(0, |s| symbols.number(s));
                write_array(out, "yyentered_by", machine.states.iter().map(symbol));
            })
            .with("translate", move |out| {
                let mut numbers = vec![UNDEFINED as u32; bound + 1];
                for (number, token) in (0..).zip(symbols.tokens()) {
                    numbers.get_mut(token.code as usize).into_iter().for_each(|n| *n = number);
                }
                write_array(out, "yytranslate", numbers.iter().copied());
            })
            .with("sparse_codes", move |out| {
                let tokens = symbols.tokens().iter().enumerate();
                for (number, token) in tokens.filter(|(_, token)| token.code as usize > bound) {
                    _ = writeln!(out, "  if (yycode == {}) return {number};", token.code);
                }
            })
            .with("rule_facts", move |out| {
                let rules =
                    || std::iter::once(None).chain(useful_rules().map(|(_, rule)| Some(rule)));
                let lines =
                    rules().map(|r| r.map_or(0, |r| plan.job.lines.line(r.span.start) as u32));
                write_array(out, "yyrline", lines);
                write_array(
                    out,
                    "yyheads",
                    rules().map(|r| r.map_or(0, |r| symbols.number(r.head))),
                );
            });
        self.describe_names(values);
    }

    fn describe_names(&'a self, values: &mut Values<'a>) {
        let (grammar, symbols, settings) =
            (self.plan.grammar, &self.plan.symbols, &self.plan.settings);
        let directives = grammar.directives().0.iter();
        let translated = directives.filter(|directive| directive.name == "translated-alias");
        let translated = translated.filter_map(|directive| match directive.arguments[..] {
            [Argument::Symbol(symbol)] => Some(symbols.number(symbol) as usize),
            _ => None,
        });
        let mut translated: Vec<usize> = translated.collect();
        if !translated.is_empty() {
            translated.extend(0..=UNDEFINED);
            translated.sort_unstable();
            translated.dedup();
        }
        let names = |name: fn(&'a super::symbols::Entry) -> &'a str| {
            move |out: &mut String| {
                symbols
                    .entries
                    .iter()
                    .for_each(|e| _ = writeln!(out, "  {},", string_literal(name(e))));
            }
        };
        values
            .with("spellings", names(|entry| &entry.spelling))
            .with("plain_names", names(|entry| &entry.plain))
            .with("translated_names", move |out| {
                for &number in &translated {
                    let name = string_literal(&symbols.entries[number].plain);
                    _ = writeln!(out, "  if (yysymbol == {number}) return _({name});");
                }
            })
            .with("symbol_constants", |out| {
                for (number, entry) in symbols.entries.iter().enumerate() {
                    let comma = if number + 1 < symbols.entries.len() { "," } else { "" };
                    _ = write!(out, "  {} = {number}{comma}", symbols.kind(number, settings));
                    if entry.identifier.is_none() {
                        _ = write!(out, " /* {} */", in_comment(&entry.spelling));
                    }
                    out.push('\n');
                }
            });
    }

    fn write_rows(&self, out: &mut String) {
        let (plan, machine) = (self.plan, self.machine);
        let states = machine.states.iter().enumerate().map(|(number, state)| {
            let flags = match (self.may_read_early[number], state.is_blind) {
                (true, _) => MAY_READ,
                (false, is_blind) => BLIND * u32::from(is_blind),
            };
            (self.actions.bases[state.row], self.gotos.bases[number], state.fallback, flags)
        });
        let others = machine.others.iter().map(|&fallback| (0, 0, fallback, 0));
        let mut digits = itoa::Buffer::new();
        for (at, (actions, gotos, fallback, flags)) in states.chain(others).enumerate() {
            let [rule, head, length, more_flags] = match fallback {
                Fallback::Error => [0, 0, 0, STOPS],
                Fallback::Accept => [1, 0, 0, STOPS],
                Fallback::Reduce(id) => {
                    let rule = plan.grammar.rule(id);
                    let if_quiet = QUIET | if rule.body.len() == 1 { UNIT } else { 0 };
                    let quiet = if_quiet * u32::from(plan.is_quiet[id.index()]);
                    let column = self.gotos.columns[rule.head.index()];
                    [plan.symbols.rule_number(id), column, rule.body.len() as u32, quiet]
                }
            };
            out.push_str(if at % 4 == 0 { "  {" } else { " {" });
            for number in [actions, gotos, rule, head, length] {
                out.push_str(digits.format(number));
                out.push(',');
            }
            out.push_str(digits.format(flags | more_flags));
            out.push_str(if at % 4 == 3 { "},\n" } else { "}," });
        }
    }
}
