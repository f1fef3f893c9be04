//! Refuses what only looks like a context-free rule, since any reading of it would be wrong.

use rustc_hash::FxHashSet;

use super::arrows::Arrow;
use super::marks::Mark;
use super::symbols::{body_words, has_spaces, is_short_head};
use super::{Rule, Style, Symbol};
use crate::notation::outline::{Piece, syntax_error};
use crate::source::{Error, Result, Span};

pub fn not_context_free(span: Span) -> Error {
    let message = "this rule is not context-free: several symbols stand left of the arrow";
    syntax_error(span, message, "if they are one name, write it in angle brackets: <two words>")
}

/// Among compact rules, `aB` or `CB` before an arrow is two symbols and not a name.
pub fn context_sensitive_heads(rules: &[Rule<Mark>], style: Style) -> Result<()> {
    let is_compact = style == Style::Compact || (style == Style::Guessed && !has_spaces(rules));
    if !is_compact || !rules.first().is_some_and(|rule| is_short_head(&rule.head)) {
        return Ok(());
    }
    let heads: FxHashSet<&str> = rules.iter().map(|rule| rule.head.as_str()).collect();
    let words: FxHashSet<String> = body_words(rules).into_iter().collect();
    let in_bodies: FxHashSet<char> = words.iter().flat_map(|word| word.chars()).collect();
    let is_row = |rule: &&Rule<Mark>| {
        let head = &rule.head;
        let capitals = || head.chars().filter(|c| c.is_uppercase());
        let is_name = words.contains(head)
            && head.starts_with(char::is_uppercase)
            && !capitals()
                .any(|c| heads.contains(&*c.to_string()) && head.len() == capitals().count());
        let has_long_word = head.chars().filter(|c| c.is_lowercase()).count() > 1
            && head.starts_with(char::is_uppercase);
        !(rule.is_angled || is_short_head(head) || is_name || has_long_word)
            && head.chars().count() <= 4
            && capitals().next().is_some()
            && capitals().all(|c| in_bodies.contains(&c))
    };
    rules.iter().find(is_row).map_or(Ok(()), |rule| Err(not_context_free(rule.span)))
}

/// Definitions in prose, look-ahead, and quotes that are never closed.
pub fn unreadable_bodies(rules: &[Rule<Symbol>], arrow: Arrow) -> Result<()> {
    let heads: FxHashSet<&str> = rules.iter().map(|rule| rule.head.as_str()).collect();
    let has_quotes = rules.iter().flat_map(|rule| &rule.body).any(|symbol| symbol.is_quoted);
    for symbols in rules.iter().flat_map(|rule| rule.body.split(Symbol::is_bar)) {
        let (Some(first), Some(last)) = (symbols.first(), symbols.last()) else { continue };
        if is_description(symbols, &heads) {
            let help =
                "replace the description with rules, or quote its words if they are terminals";
            return Err(syntax_error(
                first.span.to(last.span),
                "a definition in prose cannot be read",
                help,
            ));
        }
        for (at, symbol) in symbols.iter().enumerate() {
            let is_prefix = (at == 0 || !symbol.is_glued)
                && symbols.get(at + 1).is_some_and(|next| {
                    next.is_glued && (next.is_quoted || arrow == Arrow::Backward)
                });
            match symbol.sign() {
                Some('!' | '&') if is_prefix => {
                    let message = "look-ahead belongs to parsing expression grammars, not to context-free ones";
                    return Err(syntax_error(
                        symbol.span,
                        message,
                        "quote the sign if it is a terminal",
                    ));
                }
                Some('"') if has_quotes => {
                    return Err(syntax_error(
                        symbol.span,
                        "this literal is never closed",
                        "end it with \"",
                    ));
                }
                _ => {}
            }
        }
    }
    Ok(())
}

fn is_description(symbols: &[Symbol], heads: &FxHashSet<&str>) -> bool {
    let texts = symbols.iter().filter_map(|symbol| match &symbol.piece {
        Piece::Name(name) if !heads.contains(name.as_str()) => Some(name),
        Piece::Literal(text) if symbol.is_bare => Some(text),
        _ => None,
    });
    let text = texts.map(|text| format!(" {}", text.to_lowercase())).collect::<String>() + " ";
    let phrases = [
        " any ",
        " a sequence of ",
        " a string of ",
        " one or more ",
        " zero or more ",
        " all characters ",
    ];
    let nouns = [
        "char",
        "letter",
        "digit",
        "string",
        "sequence",
        "symbol",
        "number",
        "integer",
        "identifier",
    ];
    let has_head = symbols
        .iter()
        .any(|s| matches!(&s.piece, Piece::Name(name) if heads.contains(name.as_str())));
    phrases.iter().any(|phrase| text.contains(phrase))
        && (!has_head || text.contains(" of ") || text.contains(" except "))
        && nouns.iter().any(|noun| text.contains(noun))
}
