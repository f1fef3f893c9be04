//! The tables that number and name symbols, which any kind of C parser has.

use std::fmt::Write;

use super::Plan;
use super::symbols::{Entry, UNDEFINED};
use super::text::{in_comment, string_literal, write_array};
use crate::generate::template::Values;
use crate::grammar::Argument;

/// Token codes this far past the usual ones are translated by a switch, and not by the table.
const SPARSE_CODES: usize = 4096;

impl Plan<'_> {
    pub fn describe_names<'a>(&'a self, values: &mut Values<'a>) {
        let (grammar, symbols, settings) = (self.grammar, &self.symbols, &self.settings);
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
        let names = |name: fn(&'a Entry) -> &'a str| {
            move |out: &mut String| {
                symbols
                    .entries
                    .iter()
                    .for_each(|e| _ = writeln!(out, "  {},", string_literal(name(e))));
            }
        };
        let last_code = symbols.tokens().iter().map(|token| token.code as usize).max().unwrap_or(0);
        let bound = last_code.min(SPARSE_CODES + symbols.token_count);
        values
            .text("token_count", symbols.token_count)
            .text("nonterminal_count", symbols.entries.len() - symbols.token_count)
            .text(
                "rule_count",
                grammar.rules().filter(|(id, _)| self.usefulness.has_rule(*id)).count() + 1,
            )
            .text("last_code", last_code)
            .text("last_dense_code", bound)
            .text("undefined_code", symbols.entries[UNDEFINED].code)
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
}
