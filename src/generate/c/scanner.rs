//! The scanner that goes with a C parser, and whether there is to be one.

use std::fmt::Write;

use super::Plan;
use super::code::Target;
use super::text::{Copier, number_type, write_array};
use crate::generate::Language;
use crate::generate::actions::Action;
use crate::generate::scanner::{ScannerTables, State};
use crate::generate::template::{Values, write_numbers};
use crate::grammar::{Directive, Grammar, ModeChange, Symbol};
use crate::source::{Diagnostic, Limits, Result};

const MATCHES: u32 = 1;
const IRREGULAR: u32 = 2;
const ACTS: u32 = 4;
const MAY_GO_ON: u32 = 8;

pub struct CScanner<'g> {
    tables: ScannerTables<'g>,
    /// For each outcome.
    actions: Vec<Option<Action<'g>>>,
}

/// What follows each use of `yyname`, under any prefix, in the code of some directives.
pub fn uses<'g>(
    directives: impl Iterator<Item = &'g Directive>,
    prefix: &str,
    name: &str,
) -> impl Iterator<Item = &'g str> {
    let names = [format!("yy{name}"), format!("{prefix}{name}")];
    let after = move |text: &'g str| {
        let ends = names
            .iter()
            .flat_map(|name| text.match_indices(name).map(|(at, name)| at + name.len()));
        Vec::from_iter(ends.filter_map(|end| text[end..].trim_start().strip_prefix('(')))
    };
    directives.flat_map(Directive::codes).map(|code| code.text.as_str()).flat_map(after)
}

/// Whether the user's code has a body for the function `yyname`.
pub fn defines(grammar: &Grammar, prefix: &str, name: &str) -> bool {
    let has_body = |rest: &str| {
        rest.split_once(')').is_some_and(|(_, rest)| rest.trim_start().starts_with('{'))
    };
    uses(grammar.directives().0.iter(), prefix, name).any(has_body)
}

impl<'g> CScanner<'g> {
    /// A Yacc file gets a scanner if it has patterns, and any other grammar always, unless the
    /// user says no or brings a `yylex`.
    pub fn new(
        grammar: &'g Grammar,
        prefix: &str,
        limits: &Limits,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Result<Option<CScanner<'g>>> {
        let is_usual = || {
            (!grammar.parts().is_yacc || !grammar.patterns().is_empty())
                && !defines(grammar, prefix, "lex")
        };
        if !grammar
            .directives()
            .defined("api.scanner")
            .map_or_else(is_usual, |value| value != "false")
        {
            return Ok(None);
        }
        let mut tables = ScannerTables::new(grammar, true, limits)?;
        diagnostics.append(&mut tables.warnings);
        let mut resolve = |code| Action::alone(code, Language::C, diagnostics);
        let actions = tables.outcomes.iter().map(|outcome| outcome.1.map(&mut resolve)).collect();
        Ok(Some(CScanner { tables, actions }))
    }

    fn flags(&self, number: usize, state: &State) -> u32 {
        let acts =
            |at: usize| self.actions[at].is_some() || self.tables.outcomes[at].0.change.is_some();
        let may_go_on = (0..=255).any(|byte| self.tables.target(number, byte) != 0);
        let of_match = |at| {
            MATCHES | (ACTS * u32::from(acts(at))) | (IRREGULAR * u32::from(state.is_irregular))
        };
        state.outcome.map_or(MAY_GO_ON, of_match) | (MAY_GO_ON * u32::from(may_go_on))
    }

    pub fn describe<'a>(&'a self, plan: &'a Plan, values: &mut Values<'a>, copier: &'a Copier) {
        let tables = &self.tables;
        let columns = tables.columns(true);
        let code = |state: &State| {
            let terminal = tables.outcomes[state.outcome?].0.terminal?;
            Some(plan.symbols.entries[plan.symbols.number(terminal) as usize].code)
        };
        values
            .flag("byte_classes", columns.of_byte.is_some())
            .flag("modes", plan.grammar.has_modes())
            .text("first_mode", tables.starts[0])
            .with("scanner_actions", |out| self.write_actions(plan, out, copier))
            .with("scanner_tables", move |out| {
                let (kind, width) = (number_type(tables.states.len()), columns.rows[0].len());
                _ = writeln!(out, "static const {kind} yymoves[][{width}] = {{");
                for state in 0..columns.rows.len() {
                    out.push_str(" {");
                    write_numbers(out, columns.rows[state].iter().copied());
                    out.push_str("},\n");
                }
                out.push_str("};\n");
                columns
                    .of_byte
                    .iter()
                    .for_each(|all| write_array(out, "yyclass", all.iter().copied()));
                let states = || tables.states.iter().enumerate();
                write_array(out, "yyon_nul", states().map(|(number, _)| tables.target(number, 0)));
                write_array(
                    out,
                    "yytraits",
                    states().map(|(number, state)| self.flags(number, state)),
                );
                write_array(out, "yycodes", states().map(|(_, state)| code(state).unwrap_or(0)));
            });
    }

    fn write_actions(&self, plan: &Plan, out: &mut String, copier: &Copier) {
        let tables = &self.tables;
        let acting = tables.outcomes.iter().zip(&self.actions).enumerate();
        for (at, ((effect, _), action)) in
            acting.filter(|(_, ((e, _), a))| a.is_some() || e.change.is_some())
        {
            let states =
                (0..tables.states.len()).filter(|&state| tables.states[state].outcome == Some(at));
            let labels: String = states.map(|state| format!("        case {state}:\n")).collect();
            if labels.is_empty() {
                continue;
            }
            out.push_str(&labels);
            let start = |mode: u32| tables.starts[mode as usize];
            _ = match effect.change {
                Some(ModeChange::Begin(mode)) => {
                    writeln!(out, "          yyreader.yymode = {};", start(mode))
                }
                Some(ModeChange::Push(mode)) => {
                    writeln!(out, "          YYPUSH_MODE ({});", start(mode))
                }
                Some(ModeChange::Pop) => writeln!(out, "          YYPOP_MODE ();"),
                None => Ok(()),
            };
            let symbol = effect.terminal.map(Symbol::from);
            let target = Target { value: "(*yylvalp)", location: "*yyllocp", symbol };
            action.iter().for_each(|action| plan.write_code(out, copier, action, target));
            out.push_str("          break;\n");
        }
    }
}
