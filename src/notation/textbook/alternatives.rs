//! What separates alternatives, and which of them are empty.

use rustc_hash::FxHashSet;

use super::arrows::Arrow;
use super::marks::{Kind, Mark, span_of, spell};
use super::{Rule, Symbol};
use crate::notation::outline::{Guesses, Piece};

const SURE_SIGNS: &str = "εϵƐЄєɛ∈∊λΛℇ\u{f065}\u{f06c}";
const WEAK_SIGNS: &str = "e^~@#$€";
const QUOTE_IT: &str = "quote it to make it a terminal instead";

/// Whether a whole alternative spelled like this is empty, as long as it names no head.
pub fn spells_empty(text: &str) -> bool {
    let text = text.trim_start_matches(['<', '%']).trim_end_matches('>');
    let words = ["epsilon", "eps", "lambda", "empty", "nil", "empty string"];
    text.parse().is_ok_and(|c: char| SURE_SIGNS.contains(c))
        || words.iter().any(|word| word.eq_ignore_ascii_case(text))
}

/// Whether alternatives end in probabilities, as in NLTK's `NP -> 'I' [0.4]`.
pub fn has_weights(text: &str) -> bool {
    text.contains("[0.") || text.contains("[1.0]")
}

pub fn find_bars(rules: &mut [Rule<Mark>], arrow: Arrow, guesses: &mut Guesses) {
    let marks = || rules.iter().flat_map(|rule| &rule.body);
    let doubles = |sign| {
        let pairs = rules.iter().flat_map(|rule| rule.body.windows(2));
        pairs.filter(move |pair| pair[0].is(sign) && pair[1].is(sign) && pair[1].gap == 0).count()
    };
    let bar_count = marks().filter(|mark| mark.is("|")).count();
    let heads: FxHashSet<&str> = rules.iter().map(|rule| rule.head.as_str()).collect();
    let double_is_terminal =
        bar_count > 2 * doubles("|") || doubles("&") > 0 || heads.len() < rules.len();
    let has_arithmetic = marks().any(|mark| mark.is("+-*×")) && !marks().any(Mark::is_quoted);
    let slash_separates = arrow == Arrow::Backward
        || (bar_count == 0 && !has_arithmetic && !marks().any(Mark::is_bar));
    for rule in rules {
        let mut marks = std::mem::take(&mut rule.body).into_iter().peekable();
        while let Some(mark) = marks.next() {
            let second = marks.next_if(|next| mark.is("|") && next.is("|") && next.gap == 0);
            let is_inside =
                rule.body.last().is_some_and(|last| !last.is_bar()) && marks.peek().is_some();
            let kind = match mark.char() {
                Some('|') if second.is_some() && double_is_terminal => {
                    guesses.tell(
                        mark.span,
                        "`||` is read as a terminal",
                        "write `| ε |` for an empty alternative",
                    );
                    Kind::Word("||".into())
                }
                Some('|') if second.is_some() => {
                    guesses.tell(mark.span, "`||` is read as one bar", QUOTE_IT);
                    Kind::Piece(Piece::Bar)
                }
                // A bar that ends one line and another that starts the next are one bar.
                Some('|') if mark.column == 0 && rule.body.last().is_some_and(Mark::is_bar) => {
                    continue;
                }
                Some('|') if mark.column == 0 && rule.body.is_empty() => {
                    let reading = "the bar before the first alternative is read as layout";
                    guesses.tell(mark.span, reading, "write ε before it for an empty alternative");
                    continue;
                }
                Some('|') => Kind::Piece(Piece::Bar),
                Some('/') if slash_separates && is_inside => {
                    let reading = match arrow {
                        Arrow::Backward => "`/` is read as a plain choice, not an ordered one",
                        _ => "`/` is read as separating alternatives",
                    };
                    guesses.tell(
                        mark.span,
                        reading,
                        "quote it, or separate with |, to make it a terminal",
                    );
                    Kind::Piece(Piece::Bar)
                }
                _ => mark.kind.clone(),
            };
            rule.body.push(mark.as_kind(kind));
        }
        drop_weights(&mut rule.body);
    }
}

fn drop_weights(body: &mut Vec<Mark>) {
    let mut kept = Vec::new();
    for part in body.split_inclusive(Mark::is_bar) {
        let (alternative, bar) =
            part.split_at(part.len() - usize::from(part.last().is_some_and(Mark::is_bar)));
        let weight = alternative.iter().rposition(|mark| mark.is("[")).filter(|&at| {
            let text = spell(&alternative[at + 1..]);
            text.contains('.')
                && text.strip_suffix(']').is_some_and(|number| number.parse::<f64>().is_ok())
        });
        kept.extend(alternative[..weight.unwrap_or(alternative.len())].iter().chain(bar).cloned());
    }
    *body = kept;
}

/// Empties each alternative that is only a spelling of ε, and says whether there was one.
pub fn find_sure_empties(rules: &mut [Rule<Mark>], guesses: &mut Guesses) -> bool {
    let heads: FxHashSet<String> = rules.iter().map(|rule| rule.head.clone()).collect();
    let mut alternatives = rules.iter().flat_map(|rule| rule.body.split(Mark::is_bar));
    let has_sign = alternatives.any(|marks| matches!(marks, [only] if only.is(SURE_SIGNS)));
    let mut found = false;
    for rule in rules {
        let mut kept = Vec::new();
        for part in rule.body.split_inclusive(Mark::is_bar) {
            let (marks, bar) =
                part.split_at(part.len() - usize::from(part.last().is_some_and(Mark::is_bar)));
            let text = spell(marks);
            let could_be_keyword =
                ["nil", "empty", "lambda"].iter().any(|w| w.eq_ignore_ascii_case(&text));
            let is_empty = spells_empty(&text)
                && !heads.contains(text.trim_matches(['<', '>']))
                && !(has_sign && could_be_keyword);
            if is_empty {
                if could_be_keyword {
                    guesses.tell(
                        span_of(marks),
                        format!("`{text}` is read as the empty string"),
                        QUOTE_IT,
                    );
                }
                kept.push(Mark {
                    span: span_of(marks),
                    ..marks[0].as_kind(Kind::Piece(Piece::Literal(String::new())))
                });
            } else {
                if let Some(sign) = marks.iter().find(|mark| mark.is("εϵɛ")) {
                    let reading = "ε inside a longer body is read as a terminal";
                    guesses.tell(
                        sign.span,
                        reading,
                        "leave it out, or write \"\", for the empty string",
                    );
                }
                kept.extend_from_slice(marks);
            }
            found |= is_empty;
            kept.extend_from_slice(bar);
        }
        rule.body = kept;
    }
    found
}

/// Empties alternatives such as a lone `e` or `#`, if that symbol is in no longer body.
pub fn find_weak_empties(rules: &mut [Rule<Symbol>], guesses: &mut Guesses) {
    let lone = |symbols: &[Symbol]| if let [only] = symbols { only.sign() } else { None };
    let mut terminals = FxHashSet::default();
    for rule in rules.iter() {
        let alternatives = || rule.body.split(Symbol::is_bar);
        let longer = alternatives().filter(|symbols| symbols.len() > 1);
        terminals.extend(longer.flatten().filter_map(Symbol::sign));
        // In a list of letters or of signs, as in `d | e | f` and `+ | ^`, it is one of the list.
        let listed: Vec<char> = alternatives().filter_map(lone).collect();
        if listed.len() == alternatives().count() && listed.len() > 1 {
            let signs = listed.iter().filter(|c| c.is_ascii_punctuation()).count();
            terminals.extend(listed.iter().filter(|&&c| {
                if c == 'e' {
                    listed.contains(&'d') || listed.len() > 3 || listed.contains(&'E')
                } else {
                    signs > 1
                }
            }));
        }
    }
    let mut chosen = None;
    for symbols in rules.iter_mut().flat_map(|rule| rule.body.split_mut(Symbol::is_bar)) {
        let Some(sign) = lone(symbols).filter(|&sign| WEAK_SIGNS.contains(sign)) else { continue };
        let symbol = &mut symbols[0];
        if terminals.contains(&sign) || *chosen.get_or_insert(sign) != sign {
            guesses.tell(
                symbol.span,
                format!("the lone `{sign}` is read as a terminal"),
                "write ε for the empty string",
            );
        } else {
            guesses.tell(
                symbol.span,
                format!("the lone `{sign}` is read as the empty string"),
                "quote it for a terminal",
            );
            symbol.piece = Piece::Literal(String::new());
        }
    }
}
