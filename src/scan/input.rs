//! Cleans input text of what its grammar has no use for, so that it parses as the clean file would.

use regex_syntax::hir::{Class, Hir, HirKind};

use super::lexicon::lexical_rules;
use crate::grammar::{Argument, CharacterSet, Grammar, SymbolKind, TerminalId, has, set_of};
use crate::source::tidy::{plain_form, tidy};

/// Line ends, odd spaces, unseen marks, loose accents and look-alikes, each unless the grammar
/// spells it out; and the last newline of a file, unless a sentence can end in one.
pub fn clean_input(grammar: &Grammar, mut text: String, is_file: bool) -> String {
    let rules = lexical_rules(grammar);
    let sets = || rules.iter().flat_map(|rule| character_sets(&rule.hir));
    if text.contains('\r') && !sets().any(|set| has(&set, '\r') && !has(&set, '\n')) {
        text = text.replace("\r\n", "\n").replace('\r', "\n");
    }
    if !text.is_ascii() {
        let ranges = |set: CharacterSet| set.ranges().to_vec();
        let alphabet = CharacterSet::new(sets().flat_map(ranges));
        let small = sets().filter(|set| set.iter().all(|range| range.len() < 0x400));
        let spelled_out = CharacterSet::new(small.filter(|set| !has(set, ' ')).flat_map(ranges));
        let within = |set: &CharacterSet, text: &str| text.chars().all(|c| has(set, c));
        let allows = |old: &str, new: &str| {
            let is_composing = !new.is_ascii();
            !within(&alphabet, old)
                || (is_composing && within(&spelled_out, new) && !within(&spelled_out, old))
        };
        // Where any character may occur and only ASCII is spelled out, as in JSON, nothing changes.
        let takes_all =
            alphabet.iter().any(|range| range.start() <= '\u{80}' && range.end() == char::MAX);
        if !(takes_all && spelled_out.is_ascii())
            && let Some(tidied) = tidy(&text, allows)
        {
            text = tidied.text;
        }
        if let Some([Argument::Text(folded)]) =
            grammar.directives().last("look-alikes").map(|directive| &directive.arguments[..])
        {
            let is_folded = |c: char| folded.contains(plain_form(c)) && !has(&alphabet, c);
            text = text.chars().map(|c| if is_folded(c) { plain_form(c) } else { c }).collect();
        }
    }
    if is_file && text.ends_with(['\n', '\r']) {
        let is_last = last_terminals(grammar);
        let can_end_text = |id: Option<TerminalId>| id.is_none_or(|id| is_last[id.index()]);
        if !rules.iter().any(|rule| can_end_text(rule.terminal) && can_end_line(&rule.hir)) {
            text.truncate(text.trim_end_matches(['\n', '\r']).len());
        }
    }
    text
}

/// Each class in a pattern, and each character of its literals.
fn character_sets(hir: &Hir) -> Vec<CharacterSet> {
    let (mut sets, mut pending) = (Vec::new(), vec![hir]);
    while let Some(hir) = pending.pop() {
        match hir.kind() {
            HirKind::Literal(bytes) => {
                sets.extend(String::from_utf8_lossy(&bytes.0).chars().map(|c| set_of([(c, c)])))
            }
            HirKind::Class(Class::Unicode(set)) => sets.push(set.clone()),
            HirKind::Class(Class::Bytes(set)) => sets.extend(set.to_unicode_class()),
            kind => pending.extend(kind.subs()),
        }
    }
    sets
}

/// Whether a match can end in a newline. regex-syntax bounds the recursion.
fn can_end_line(hir: &Hir) -> bool {
    match hir.kind() {
        HirKind::Literal(bytes) => bytes.0.ends_with(b"\n"),
        HirKind::Class(_) => character_sets(hir).iter().any(|set| has(set, '\n')),
        HirKind::Concat(parts) => {
            let required =
                parts.iter().rposition(|part| part.properties().minimum_len() != Some(0));
            parts[required.unwrap_or(0)..].iter().any(can_end_line)
        }
        kind => kind.subs().iter().any(can_end_line),
    }
}

/// For each terminal, whether a sentence can end with it.
fn last_terminals(grammar: &Grammar) -> Vec<bool> {
    let nullable = crate::analysis::nullable(grammar);
    let mut is_last = vec![false; grammar.terminal_count()];
    let mut is_seen = vec![false; grammar.nonterminal_count()];
    let mut pending = vec![grammar.start()];
    while let Some(head) = pending.pop() {
        if std::mem::replace(&mut is_seen[head.index()], true) {
            continue;
        }
        for &rule in grammar.rules_of(head) {
            for symbol in grammar.rule(rule).body.iter().rev() {
                match symbol.kind() {
                    SymbolKind::Terminal(id) => is_last[id.index()] = true,
                    SymbolKind::Nonterminal(id) => pending.push(id),
                }
                if symbol.nonterminal().is_none_or(|id| !nullable[id.index()]) {
                    break;
                }
            }
        }
    }
    is_last
}
