//! Ranges of characters: `a | ... | z`, `"0".."9"`, `a-z` and `[a-z]`.

use super::marks::{Kind, Mark, span_of};
use super::{Rule, Style};
use crate::grammar::set_of;
use crate::notation::outline::{Guesses, Piece, syntax_error};
use crate::source::Result;

/// A longer range becomes a set, and not an alternative for each character.
const MOST_ALTERNATIVES: usize = 64;

pub fn expand(rules: &mut [Rule<Mark>], style: Style, guesses: &mut Guesses) -> Result<()> {
    for rule in rules {
        let body = std::mem::take(&mut rule.body);
        let mut at = 0;
        while at < body.len() {
            let rest = &body[at..];
            let starts_alternative = at == 0 || body[at - 1].is_bar();
            let ends_alternative = |length: usize| rest.get(length).is_none_or(Mark::is_bar);
            let starts_word = at == 0 || rest[0].gap > 0 || !body[at - 1].is_letter();
            let set = |length: usize, ranges: Vec<(char, char)>| Mark {
                span: span_of(&rest[..length]),
                ..rest[0].as_kind(Kind::Piece(Piece::Set(set_of(ranges))))
            };
            if let Some((length, ranges)) = class(rest).filter(|_| style != Style::Compact) {
                rule.body.push(set(length, ranges));
                at += length;
            } else if let Some((length, low, high)) =
                range(rest, starts_alternative).filter(|_| starts_word)
            {
                if length == 3 && rest[1].is("-") && !rest[0].is_quoted() {
                    let reading = format!("`{low}-{high}` is read as a range");
                    guesses.tell(
                        rest[1].span,
                        reading,
                        "put spaces around the sign to make it a terminal",
                    );
                }
                if starts_alternative
                    && ends_alternative(length)
                    && (low..=high).nth(MOST_ALTERNATIVES).is_none()
                {
                    let kind = if rest[0].is_quoted() { Kind::Quoted } else { Kind::Word };
                    let kinds =
                        (low..=high).flat_map(|c| [Kind::Piece(Piece::Bar), kind(c.into())]);
                    let span = span_of(&rest[..length]);
                    rule.body
                        .extend(kinds.skip(1).map(|kind| Mark { span, ..rest[0].as_kind(kind) }));
                } else {
                    rule.body.push(set(length, vec![(low, high)]));
                }
                at += length;
            } else if starts_alternative
                && ellipsis(rest)
                    .is_some_and(|n| ends_alternative(n) && (n != 2 || rest[0].is("…")))
            {
                let help = "list the alternatives, or put one character on each side: a | ... | z";
                return Err(syntax_error(
                    rest[0].span,
                    "it is not clear what `...` stands for",
                    help,
                ));
            } else {
                rule.body.push(rest[0].clone());
                at += 1;
            }
        }
    }
    Ok(())
}

fn ellipsis(marks: &[Mark]) -> Option<usize> {
    match marks.iter().take(6).take_while(|mark| mark.is(".·")).count() {
        0 => marks.first().filter(|mark| mark.is("…⋯")).map(|_| 1),
        1 => None,
        dots => Some(dots),
    }
}

fn is_ascending(low: char, high: char) -> bool {
    let kind = |c: char| (c.is_numeric(), c.is_lowercase(), c.is_uppercase());
    low < high && low.is_alphanumeric() && kind(low) == kind(high)
}

/// The length and the ends of a range that starts here.
fn range(marks: &[Mark], starts_alternative: bool) -> Option<(usize, char, char)> {
    let end = |mark: &Mark| match &mark.kind {
        Kind::Quoted(text) => text.parse().ok(),
        _ => mark.char(),
    };
    let low = end(&marks[0])?;
    let past_bar = |at: usize| at + usize::from(marks.get(at).is_some_and(Mark::is_bar));
    let dots = past_bar(1);
    let last = match ellipsis(&marks[dots..]) {
        Some(length) => past_bar(dots + length),
        None => {
            let [first, dash, last, after @ ..] = marks else { return None };
            let is_usual =
                matches!((low, end(last)?), ('a', 'z' | 'f') | ('A', 'Z') | ('0' | '1', '7' | '9'));
            let is_whole = starts_alternative && after.first().is_none_or(Mark::is_bar);
            let is_range = first.is_quoted() || (is_usual && is_whole && dash.gap == 0);
            (dash.is("-") && is_range).then_some(2)?
        }
    };
    let high = end(marks.get(last)?)?;
    let ends_word = marks.get(last + 1).is_none_or(|next| next.gap > 0 || !next.is_letter());
    let is_quoted = marks[0].is_quoted() && marks[last].is_quoted() && low < high;
    // `E .. T` in a body is Pascal's operator between two nonterminals.
    let is_bare = is_ascending(low, high) && (!low.is_uppercase() || low == 'A' || last > 3);
    (ends_word && (is_quoted || is_bare)).then_some((last + 1, low, high))
}

/// The length and the ranges of a class such as `[a-z_]`, which has no spaces and some range.
fn class(marks: &[Mark]) -> Option<(usize, Vec<(char, char)>)> {
    marks.first().filter(|mark| mark.is("["))?;
    let glued = marks[1..].iter().take(100).map_while(|mark| mark.char().filter(|_| mark.gap == 0));
    let glued: Vec<char> = glued.collect();
    let mut inside = &glued[..glued.iter().position(|&c| c == ']')?];
    let length = inside.len() + 2;
    let is_negated = inside.first() == Some(&'^');
    inside = &inside[usize::from(is_negated)..];
    let (mut ranges, mut has_range) = (Vec::new(), false);
    loop {
        inside = match *inside {
            [low, '-', high, ..]
                if is_ascending(low, high) && (!low.is_uppercase() || low == 'A') =>
            {
                ranges.push((low, high));
                has_range = true;
                &inside[3..]
            }
            [c, ..] => {
                ranges.push((c, c));
                &inside[1..]
            }
            [] => break,
        };
    }
    let mut set = set_of(ranges);
    if is_negated {
        set.negate();
    }
    has_range.then(|| (length, set.iter().map(|range| (range.start(), range.end())).collect()))
}
