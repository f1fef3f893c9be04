//! What a grammar's scanner matches and skips, in the order that breaks ties.

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Repetition};

use crate::grammar::{FIRST_MODE, Grammar, Lexeme, Pattern, TerminalId};

pub struct LexicalRule<'g> {
    pub hir: Hir,
    /// None for text that is skipped.
    pub terminal: Option<TerminalId>,
    /// Its declaration, unless it is a literal, a name or the usual white space.
    pub pattern: Option<&'g Pattern>,
}

/// Literals, then patterns as declared, then the white space that is skipped by default.
pub fn lexical_rules(grammar: &Grammar) -> Vec<LexicalRule<'_>> {
    let in_rules = grammar.terminals_in_rules();
    let (mut literals, mut names, mut aliases, mut spare_names) =
        (Vec::new(), Vec::new(), Vec::new(), Vec::new());
    let plain = |hir: Hir, terminal| LexicalRule { hir, terminal, pattern: None };
    for id in grammar.terminal_ids() {
        let terminal = grammar.terminal(id);
        let exactly = |text: &str| plain(Hir::literal(text.as_bytes()), Some(id));
        match (&terminal.lexeme, &terminal.alias) {
            (Lexeme::Literal(text), _) => literals.push(exactly(text)),
            (Lexeme::Class(set), _) => {
                literals.push(plain(Hir::class(Class::Unicode(set.clone())), Some(id)))
            }
            // A name such as UMINUS is only a precedence, and must not hide an identifier.
            (Lexeme::Name, _) if !in_rules[id.index()] => {}
            (Lexeme::Name, None) => names.push(exactly(&terminal.name)),
            (Lexeme::Name, Some(alias)) => {
                aliases.push(exactly(&alias.text));
                spare_names.push(exactly(&terminal.name));
            }
            (Lexeme::Absent | Lexeme::Pattern(_), _) => {}
        }
    }
    // Without patterns the input is a list of names, and a name must win over an alias like it.
    if !grammar.has_patterns() {
        names.append(&mut spare_names);
    }
    let patterns = grammar.patterns().into_iter().map(|(pattern, terminal)| LexicalRule {
        hir: pattern.hir.clone(),
        terminal,
        pattern: Some(pattern),
    });
    let blanks = default_skip(grammar).map(|class| {
        let sub = Box::new(Hir::class(Class::Unicode(class)));
        plain(Hir::repetition(Repetition { min: 1, max: None, greedy: true, sub }), None)
    });
    literals
        .into_iter()
        .chain(names)
        .chain(aliases)
        .chain(patterns)
        .chain(spare_names)
        .chain(blanks)
        .collect()
}

fn class_of(characters: impl Iterator<Item = char>) -> ClassUnicode {
    ClassUnicode::new(characters.map(|c| ClassUnicodeRange::new(c, c)))
}

/// The white space that is skipped because the grammar has no `%skip`.
pub fn default_skip(grammar: &Grammar) -> Option<ClassUnicode> {
    let is_usual = |skip: &Pattern| {
        skip.modes.is_empty() || skip.modes.iter().any(|mode| mode == "*" || mode == FIRST_MODE)
    };
    if grammar.parts().skips.iter().any(is_usual) || grammar.skips_nothing() {
        return None;
    }
    let mut blanks = class_of(('\0'..='\u{3000}').filter(|c| c.is_whitespace()));
    let mut claimed = ClassUnicode::empty();
    let in_rules = grammar.terminals_in_rules();
    let mut has_names = false;
    for (terminal, is_used) in grammar.parts().terminals.iter().zip(in_rules) {
        match (&terminal.lexeme, &terminal.alias) {
            (Lexeme::Name, Some(alias)) if !grammar.parts().is_yacc => {
                claimed.union(&class_of(alias.text.chars().filter(|c| c.is_whitespace())));
            }
            (Lexeme::Literal(text), _) => {
                claimed.union(&class_of(text.chars().filter(|c| c.is_whitespace())))
            }
            (Lexeme::Pattern(pattern), _) if !pattern.modes.is_empty() => {}
            (Lexeme::Pattern(pattern), _) => _ = add_first_characters(&pattern.hir, &mut claimed),
            (Lexeme::Class(set), _) => claimed.union(set),
            (Lexeme::Name, _) => has_names |= is_used,
            (Lexeme::Absent, _) => {}
        }
    }
    claimed.intersect(&blanks);
    blanks.difference(&claimed);
    // Tokens typed by name need something between them, even where a newline is a terminal.
    (claimed.ranges().is_empty() || has_names).then_some(blanks)
}

/// Adds the characters that a match can begin with, and says whether a match can be empty.
fn add_first_characters(hir: &Hir, into: &mut ClassUnicode) -> bool {
    match hir.kind() {
        HirKind::Literal(literal) => {
            into.union(&class_of(String::from_utf8_lossy(&literal.0).chars().take(1)))
        }
        HirKind::Class(Class::Unicode(class)) => into.union(class),
        HirKind::Class(Class::Bytes(class)) => {
            class.to_unicode_class().iter().for_each(|class| into.union(class))
        }
        HirKind::Concat(parts) => _ = parts.iter().all(|part| add_first_characters(part, into)),
        kind => kind.subs().iter().for_each(|sub| _ = add_first_characters(sub, into)),
    }
    hir.properties().minimum_len() == Some(0)
}
