//! The user's actions, destructors and printers as C.

use std::collections::BTreeMap;
use std::fmt::Write;

use super::Plan;
use super::cleanup::Handlers;
use super::direct::Direct;
use super::settings::ValueType;
use super::text::{Copier, in_comment};
use crate::generate::actions::{Action, Piece, Place, Reference, value_type};
use crate::grammar::{Grammar, Rule, Symbol};

/// What `$$` and `@$` stand for in some piece of code.
#[derive(Clone, Copy)]
pub struct Target<'a> {
    pub value: &'a str,
    pub location: &'a str,
    pub symbol: Option<Symbol>,
}

/// Whether an action does only what the parser does anyway: nothing, or `$$ = $1`.
pub fn is_idle(grammar: &Grammar, rule: &Rule, action: &Action) -> bool {
    let kind =
        |r: &Reference<'_>| r.tag.or_else(|| value_type(grammar, r.symbol?)).map(String::from);
    match &action.pieces[..] {
        [Piece::Text(text)] => is_blank(text),
        [
            Piece::Text(before),
            Piece::Value(to),
            Piece::Text(sign),
            Piece::Value(from),
            Piece::Text(after),
        ] => {
            (to.place, from.place) == (Place::Result, Place::Body(1))
                && !rule.body.is_empty()
                && kind(to) == kind(from)
                && sign.trim() == "="
                && is_blank(before)
                && is_blank(after)
        }
        _ => false,
    }
}

fn is_blank(mut text: &str) -> bool {
    loop {
        text = text.trim_start_matches(|c: char| c.is_ascii_whitespace() || c == ';');
        match text.strip_prefix("/*").and_then(|rest| rest.split_once("*/")) {
            Some((_, rest)) => text = rest,
            None => return text.is_empty(),
        }
    }
}

impl Plan<'_> {
    fn write_value(&self, out: &mut String, slot: &str, symbol: Option<Symbol>, tag: Option<&str>) {
        let declared = symbol.and_then(|symbol| value_type(self.grammar, symbol));
        _ = match (tag.or(declared), symbol.filter(|_| tag.is_none())) {
            (None, _) => write!(out, "({slot})"),
            (Some(tag), _) if self.settings.value_type != ValueType::Types => {
                write!(out, "({slot}.{tag})")
            }
            (Some(_), Some(symbol)) => {
                let number = self.symbols.number(symbol) as usize;
                write!(out, "({slot}.{})", self.symbols.member(number, &self.settings))
            }
            (Some(tag), None) => write!(out, "(*({tag} *) (void *) &{slot})"),
        };
    }

    pub fn write_code(&self, out: &mut String, copier: &Copier, action: &Action, target: Target) {
        let depth = action.visible.len() as i32;
        copier.place(out, action.code, 1, |out| {
            out.push('{');
            for piece in &action.pieces {
                match *piece {
                    Piece::Text(text) => out.push_str(text),
                    Piece::Value(Reference { place: Place::Result, symbol, tag, .. }) => {
                        self.write_value(out, target.value, symbol.or(target.symbol), tag);
                    }
                    Piece::Value(Reference { place: Place::Body(number), symbol, tag, .. }) => {
                        self.write_value(out, &format!("yyvsp[{}]", number - depth), symbol, tag);
                    }
                    Piece::Location(Reference { place: Place::Result, .. }) => {
                        _ = write!(out, "({})", target.location);
                    }
                    Piece::Location(Reference { place: Place::Body(number), .. }) => {
                        _ = write!(out, "(yylsp[{}])", number - depth);
                    }
                }
            }
            out.push('}');
        });
    }

    /// The cases of a switch on the rule's number.
    pub fn write_actions(&self, out: &mut String, copier: &Copier, direct: Option<&Direct>) {
        let target = Target { value: "yyval", location: "yyloc", symbol: None };
        for (id, _) in self.grammar.rules().filter(|(id, _)| !self.is_quiet[id.index()]) {
            let Some(action) = &self.actions[id.index()] else { continue };
            let rule = in_comment(&self.grammar.spell_rule(id).replace('ε', "%empty"));
            _ = writeln!(out, "    case {}: /* {rule} */", self.symbols.rule_number(id));
            let [before, after] = direct.map(|direct| direct.around_action(id)).unwrap_or_default();
            out.push_str(&before);
            self.write_code(out, copier, action, target);
            out.push_str(&after);
            out.push_str("      break;\n");
        }
    }

    /// The cases of a switch on the symbol's number. Symbols with one code and type share theirs.
    pub fn write_handlers(&self, out: &mut String, copier: &Copier, handlers: &Handlers) {
        let mut groups: BTreeMap<_, Vec<(usize, Symbol)>> = BTreeMap::new();
        for (number, entry) in self.symbols.entries.iter().enumerate() {
            let Some(symbol) = entry.symbol else { continue };
            if let Some(code) = handlers.of(symbol) {
                let key = (code, value_type(self.grammar, symbol));
                groups.entry(key).or_default().push((number, symbol));
            }
        }
        for ((code, _), members) in groups {
            for &(number, _) in &members {
                _ = writeln!(out, "    case {}:", self.symbols.kind(number, &self.settings));
            }
            let symbol = Some(members[0].1);
            let target = Target { value: "(*yyvaluep)", location: "*yylocationp", symbol };
            self.write_code(out, copier, &handlers.codes[code], target);
            out.push_str("      break;\n");
        }
    }
}
