//! Decides which bare brackets and signs are EBNF's, and which are terminals.

use rustc_hash::FxHashSet;

use super::{Rule, Style, Symbol};
use crate::notation::cursor::closer_of;
use crate::notation::outline::{Guesses, Piece};

const SIGNS: &str = "()[]{}*+?";
const AS_TERMINALS: &str = "--notation ebnf makes it an operator";
const AS_OPERATORS: &str = "quote it, or use --notation spaced, for a terminal";

pub fn find(rules: &mut [Rule<Symbol>], style: Style, guesses: &mut Guesses) {
    drop_joiners(rules);
    let symbols = || rules.iter().flat_map(|rule| &rule.body);
    let quoted: FxHashSet<String> = symbols()
        .filter_map(|symbol| match &symbol.piece {
            Piece::Literal(text) if symbol.is_quoted && !text.is_empty() => Some(text.clone()),
            _ => None,
        })
        .collect();
    let quotes_signs = quoted.iter().any(|text| text.contains(|c: char| c.is_ascii_punctuation()));
    let has_bare_signs = rules.iter().any(|rule| {
        (0..rule.body.len()).any(|at| match rule.body[at].sign() {
            Some(sign @ ('*' | '+' | '?')) => {
                !is_postfix(&rule.body, at)
                    && !quoted.contains(&sign.to_string())
                    && !rule.body[at.saturating_sub(1)].sign().is_some_and(|c| c == ')')
            }
            Some(sign) => sign.is_ascii_punctuation() && !SIGNS.contains(sign) && sign != '-',
            None => false,
        })
    });
    let has_bare_words = symbols().any(|s| s.is_bare && s.sign().is_none_or(char::is_alphanumeric));
    let is_quoted_style =
        !quoted.is_empty() && !has_bare_signs && (quotes_signs || !has_bare_words);
    let shapes: Vec<Vec<Pair>> = rules.iter().map(|rule| pairs(&rule.body)).collect();
    // One sure `{ }` or `[ ]` shows that the author writes EBNF with brackets.
    let uses_brackets = shapes.iter().flatten().any(|pair| pair.opener != '(' && pair.has_shape);

    for (rule, pairs) in rules.iter_mut().zip(shapes) {
        let body = &mut rule.body;
        let mut is_operator = vec![false; body.len()];
        let mut is_paired = is_operator.clone();
        for pair in &pairs {
            (is_paired[pair.open], is_paired[pair.close]) = (true, true);
            let is_quoted_too = quoted.contains(&pair.opener.to_string());
            let is_repeated = is_postfix(body, pair.close + 1);
            let is_idle =
                pair.opener == '(' && pair.close <= pair.open + 2 && !is_repeated && !is_quoted_too;
            let verdict = match style {
                Style::Extended => true,
                Style::Compact => false,
                _ if is_quoted_style => {
                    !is_idle
                        || body
                            .get(pair.close + 1)
                            .and_then(Symbol::sign)
                            .is_some_and(|c| "*+?".contains(c))
                }
                Style::Spaced => false,
                Style::Guessed => {
                    let is_alone =
                        pair.open == 0 && body.get(pair.close + 1).is_none_or(Symbol::is_bar);
                    is_quoted_too
                        || pair.has_shape
                        || (pair.opener == '(' && is_repeated)
                        || (uses_brackets
                            && pair.opener != '('
                            && !is_alone
                            && pair.close > pair.open + 1)
                }
            };
            (is_operator[pair.open], is_operator[pair.close]) = (verdict, verdict);
            let brackets = format!("`{} {}`", pair.opener, closer_of(pair.opener));
            let is_doubtful = pair.opener != '(' || pair.has_shape || is_quoted_style;
            match (style, verdict) {
                (Style::Guessed, true) if !is_quoted_style => guesses.tell(
                    body[pair.open].span,
                    format!("bare {brackets} is read as EBNF"),
                    AS_OPERATORS,
                ),
                (Style::Guessed | Style::Compact, false) if is_doubtful => guesses.tell(
                    body[pair.open].span,
                    format!("bare {brackets} is read as two terminals"),
                    AS_TERMINALS,
                ),
                _ => {}
            }
        }
        for at in 0..body.len() {
            let Some(sign) = body[at].sign() else { continue };
            let follows_operand = at > 0
                && !body[at - 1].is_bar()
                && (is_operator[at - 1] || body[at - 1].sign().is_none_or(|c| !"([{".contains(c)));
            match sign {
                '*' | '+' | '?' if follows_operand => {
                    // As an operator, `R -> R*` would say nothing.
                    let is_own_star = body[at - 1].piece == Piece::Name(rule.head.clone())
                        && (at == 1 || body[at - 2].is_bar())
                        && body.get(at + 1).is_none_or(Symbol::is_bar);
                    let has_shape = is_postfix(body, at);
                    is_operator[at] = match style {
                        Style::Extended => true,
                        Style::Compact => false,
                        _ => {
                            is_quoted_style
                                || (style == Style::Guessed && has_shape && !is_own_star)
                        }
                    };
                    match (is_operator[at], style) {
                        (true, Style::Guessed) if !is_quoted_style => guesses.tell(
                            body[at].span,
                            format!("the postfix `{sign}` is read as EBNF"),
                            AS_OPERATORS,
                        ),
                        (false, Style::Guessed | Style::Compact)
                            if has_shape && body.get(at + 1).is_none_or(Symbol::is_bar) =>
                        {
                            guesses.tell(
                                body[at].span,
                                format!("the postfix `{sign}` is read as a terminal"),
                                AS_TERMINALS,
                            )
                        }
                        _ => {}
                    }
                }
                '-' if is_quoted_style && quotes_signs && follows_operand => {
                    is_operator[at] = quoted.contains("-") || is_difference(body, at)
                }
                // A bracket with no partner is an error where brackets are operators.
                '(' | ')' | '[' | ']' | '{' | '}'
                    if style == Style::Extended || (is_quoted_style && style != Style::Compact) =>
                {
                    is_operator[at] |= !is_paired[at]
                }
                _ => {}
            }
        }
        *body = std::mem::take(body).into_iter().zip(is_operator).flat_map(settle).collect();
    }
}

/// Whether `A - B` takes something quoted or bracketed away, and is not a subtraction.
fn is_difference(body: &[Symbol], at: usize) -> bool {
    body.get(at + 1).is_some_and(|next| {
        next.is_quoted || next.sign() == Some('(') || matches!(next.piece, Piece::Set(_))
    })
}

fn settle((symbol, is_operator): (Symbol, bool)) -> Vec<Symbol> {
    let Some(sign) = symbol.sign().filter(|_| is_operator) else { return vec![symbol] };
    let bracket = match sign {
        '(' | '[' | '{' => Some(Piece::Open),
        ')' | ']' | '}' => Some(Piece::Close),
        '-' => Some(Piece::Except),
        _ => None,
    };
    let pieces = bracket.into_iter().chain(Piece::repeat_for(sign));
    pieces.map(|piece| Symbol { piece, is_bare: false, ..symbol }).collect()
}

/// Drops `&` or `,` where it stands between every two symbols of a grammar with quoted terminals.
fn drop_joiners(rules: &mut [Rule<Symbol>]) {
    if !rules.iter().flat_map(|rule| &rule.body).any(|symbol| symbol.is_quoted) {
        return;
    }
    let is_operand =
        |symbol: &Symbol| !symbol.is_bar() && symbol.sign().is_none_or(char::is_alphanumeric);
    let pairs = rules.iter().flat_map(|rule| rule.body.windows(2));
    let juxtaposed = pairs.filter(|pair| pair.iter().all(is_operand)).count();
    for joiner in ['&', ','] {
        let is_joiner = |symbol: &Symbol| symbol.sign() == Some(joiner);
        // A few forgotten joiners do not make the others terminals.
        if rules.iter().flat_map(|rule| &rule.body).filter(|s| is_joiner(s)).count()
            > 2 * juxtaposed
        {
            rules.iter_mut().for_each(|rule| rule.body.retain(|symbol| !is_joiner(symbol)));
        }
    }
}

/// Whether a `*`, `+` or `?` is glued to the operand before it and to none after it.
fn is_postfix(body: &[Symbol], at: usize) -> bool {
    let ends = |next: &Symbol| {
        !next.is_glued || next.is_bar() || next.sign().is_some_and(|c| ")]};".contains(c))
    };
    let is_operand = |before: &Symbol| {
        !before.is_bar() && before.sign().is_none_or(|c| c.is_alphanumeric() || ")]}".contains(c))
    };
    body.get(at)
        .is_some_and(|symbol| symbol.is_glued && symbol.sign().is_some_and(|c| "*+?".contains(c)))
        && at > 0
        && is_operand(&body[at - 1])
        && body.get(at + 1).is_none_or(ends)
}

/// Two bare brackets that match.
struct Pair {
    opener: char,
    open: usize,
    close: usize,
    /// Whether they hold a choice, or have the shape `x { op x }` or `[ else x ]`.
    has_shape: bool,
}

fn pairs(body: &[Symbol]) -> Vec<Pair> {
    let mut open: Vec<(char, usize, bool)> = Vec::new();
    let mut pairs = Vec::new();
    for (at, symbol) in body.iter().enumerate() {
        match symbol.sign() {
            Some(opener @ ('(' | '[' | '{')) => open.push((opener, at, false)),
            Some(closer @ (')' | ']' | '}')) => {
                let Some((opener, start, has_bar)) = open.pop_if(|top| closer_of(top.0) == closer)
                else {
                    continue;
                };
                let inside = &body[start + 1..at];
                let (before, after) = (start.checked_sub(1).map(|at| &body[at]), body.get(at + 1));
                let same = |a: Option<&Symbol>, b: Option<&Symbol>| {
                    a.zip(b).is_some_and(|(a, b)| a.piece == b.piece && !a.is_bar())
                };
                let is_choice =
                    has_bar && !inside[0].is_bar() && !inside[inside.len() - 1].is_bar();
                let is_list = (same(before, inside.last()) && (opener == '{' || inside.len() > 1))
                    || (inside.len() > 1 && same(after, inside.first()));
                let is_clause = opener == '['
                    && inside.len() > 1
                    && before.is_some_and(|before| !before.is_bar())
                    && matches!(&inside[0].piece, Piece::Literal(word) if ["else", ",", ";", "=", ":", "."].contains(&word.as_str()));
                let is_sign = opener == '['
                    && matches!(inside, [only] if only.sign().is_some_and(|c| "+-".contains(c)));
                let has_shape = is_choice || (opener != '(' && is_list) || is_clause || is_sign;
                pairs.push(Pair { opener, open: start, close: at, has_shape });
            }
            _ if symbol.is_bar() => open.last_mut().into_iter().for_each(|top| top.2 = true),
            _ => {}
        }
    }
    pairs
}
