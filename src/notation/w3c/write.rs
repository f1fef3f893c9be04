//! A grammar as W3C EBNF.

use crate::notation::export::{Export, Item};
use crate::notation::start::MARKER;

pub fn write(export: &mut Export) -> String {
    let spells_characters = export.items().any(|item| match item {
        Item::Text(text) => quoted(text).is_none(),
        item => matches!(item, Item::Set(_)),
    });
    export.compare_skipping(!spells_characters);
    let names = export.names(|c| c.is_alphanumeric() || c == '_', '_');
    let rules = export.rule_lines(&names, ["::=", "|", "\"\""], terminal);
    format!("/* {MARKER}{} */\n{rules}", names[export.grammar.start().index()])
}

/// A literal has no escapes, so not every text can be one.
fn quoted(text: &str) -> Option<String> {
    let is_plain = crate::grammar::quoted(&text.replace(['"', '\\'], "")).find('\\').is_none();
    let quote = ['"', '\''].into_iter().find(|&quote| is_plain && !text.contains(quote))?;
    Some(format!("{quote}{text}{quote}"))
}

fn terminal(item: Item) -> String {
    let number = |c: char| format!("#x{:X}", c as u32);
    match item {
        Item::Text(text) => {
            quoted(text).unwrap_or_else(|| text.chars().map(number).collect::<Vec<_>>().join(" "))
        }
        Item::Set(set) => {
            // A letter after a number would be read as one of its digits.
            let is_plain = set
                .iter()
                .all(|r| r.start().is_ascii_alphanumeric() && r.end().is_ascii_alphanumeric());
            let member = |c: char| if is_plain { c.into() } else { number(c) };
            let ranges = set.iter().map(|range| match range.start() == range.end() {
                true => number(range.start()),
                false => format!("{}-{}", member(range.start()), member(range.end())),
            });
            let (singles, ranges): (Vec<_>, Vec<_>) =
                ranges.partition(|range| !range.contains('-'));
            format!("[{}{}]", ranges.concat(), singles.concat())
        }
        Item::Nonterminal(_) => String::new(),
    }
}
