//! Attribute equations in a grammar whose reader knows nothing of them. They are blanked out, and
//! given back to their rules once those are read. So are the subscripts in `E -> E1 + T`.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::syntax::{Closer, skip_code};
use crate::grammar::{Code, Grammar, defined_owners, equation_start, name_length, split_subscript};
use crate::source::Span;

const ARROWS: [&str; 4] = ["->", "→", "::=", "⟶"];

pub struct Equations {
    /// The text without them, and with every offset as it was.
    pub blanked: String,
    blocks: Vec<Range<usize>>,
    /// Each name that has lost its subscript, and where it stands.
    subscripted: Vec<(usize, String)>,
}

fn words(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let mut at = 0;
    std::iter::from_fn(move || {
        at += text[at..].find(|c: char| c.is_alphabetic() || c == '_')?;
        let word = (at, &text[at..at + name_length(&text[at..])]);
        at += word.1.len();
        Some(word)
    })
}

fn blank(text: &mut String, range: Range<usize>) {
    text.replace_range(range.clone(), &" ".repeat(range.len()));
}

/// Where the equations are: in braces, or from a name and its attribute to the end of the line.
fn blocks(text: &str) -> Vec<(Range<usize>, usize)> {
    let (mut found, mut at, mut has_arrow) = (Vec::new(), 0, false);
    while let Some(first) = text[at..].chars().next() {
        let rest = &text[at..];
        let line_end = || at + rest.find(['\n', '\r']).unwrap_or(rest.len());
        let before = text[..at].chars().next_back();
        has_arrow |= ARROWS.iter().any(|arrow| rest.starts_with(arrow));
        let is_equation = |text: &str| {
            equation_start(text).is_some()
                || ["print(", "error(", "if "].iter().any(|word| text.starts_with(word))
        };
        let end = match first {
            '#' | '/'
                if before.is_none_or(|c| c == '\n') && (first == '#' || rest.starts_with("//")) =>
            {
                line_end()
            }
            '{' if is_equation(rest[1..].trim_start()) => {
                match skip_code(text.as_bytes(), at + 1, Closer::Equations) {
                    Some(end) => {
                        found.push((at + 1..end - 1, 1));
                        end
                    }
                    None => break,
                }
            }
            _ if has_arrow
                && before.is_some_and(char::is_whitespace)
                && equation_start(rest).is_some() =>
            {
                found.push((at..line_end(), 0));
                line_end()
            }
            _ => at + first.len_utf8(),
        };
        at = end;
    }
    found
}

impl Equations {
    pub fn find(text: &str) -> Option<Equations> {
        let found = text.contains('.').then(|| blocks(text))?;
        found.iter().flat_map(|(block, _)| defined_owners(&text[block.clone()])).next()?;
        let mut blanked = text.to_owned();
        found
            .iter()
            .for_each(|(block, brace)| blank(&mut blanked, block.start - brace..block.end + brace));
        let is_head = |&(at, word): &(usize, &str)| {
            ARROWS.iter().any(|arrow| blanked[at + word.len()..].trim_start().starts_with(arrow))
        };
        let heads: FxHashSet<&str> = words(&blanked).filter(is_head).map(|word| word.1).collect();
        let named: FxHashSet<_> = found
            .iter()
            .flat_map(|(block, _)| words(&text[block.clone()]))
            .map(|word| split_subscript(word.1))
            .collect();
        let has_subscript = |&(_, word): &(usize, &str)| {
            let split = split_subscript(word);
            split.1.is_some()
                && !heads.contains(word)
                && heads.contains(&*split.0)
                && named.contains(&split)
        };
        let subscripted = Vec::from_iter(
            words(&blanked).filter(has_subscript).map(|(at, word)| (at, word.to_owned())),
        );
        for (at, word) in &subscripted {
            let stem = split_subscript(word).0;
            blank(&mut blanked, *at..at + word.len());
            blanked.replace_range(*at..at + stem.len(), &stem);
        }
        Some(Equations {
            blanked,
            blocks: found.into_iter().map(|(block, _)| block).collect(),
            subscripted,
        })
    }

    /// `text` is the text with its equations.
    pub fn restore(&self, text: &str, grammar: Grammar) -> Grammar {
        let written = grammar.rules().filter(|(_, rule)| !grammar.is_helper(rule.head));
        let mut spans = Vec::from_iter(written.map(|(id, rule)| (rule.span, id)));
        spans.sort_unstable();
        let rule_at =
            |offset: usize| spans.partition_point(|(span, _)| span.start as usize <= offset);
        let mut names = Vec::new();
        for (at, name) in &self.subscripted {
            let Some(&(span, id)) = rule_at(*at).checked_sub(1).map(|place| &spans[place]) else {
                continue;
            };
            let stem = split_subscript(name).0;
            let earlier = words(&self.blanked[span.start as usize..*at])
                .filter(|word| word.1 == stem)
                .count();
            let mut same = (1..)
                .zip(&grammar.rule(id).body)
                .filter(|(_, symbol)| grammar.name(**symbol) == stem);
            names.extend(same.nth(earlier).map(|(position, _)| (id, (position, name.clone()))));
        }
        let mut parts = grammar.into_parts();
        names.into_iter().for_each(|(id, name)| {
            parts.rules[id.index()].notes.get_or_insert_default().names.push(name)
        });
        for block in &self.blocks {
            // Equations belong to the rule before them, unless a new one has been opened since.
            let place = rule_at(block.start).saturating_sub(1);
            let between = spans
                .get(place)
                .and_then(|(span, _)| self.blanked.get(span.end as usize..block.start));
            let is_early = between.is_some_and(|gap| {
                gap.contains('|') || ARROWS.iter().any(|arrow| gap.contains(arrow))
            });
            let Some((_, id)) = spans.get(place + usize::from(is_early)) else { continue };
            let span = Span::new(block.start, block.start);
            let code = parts.rules[id.index()]
                .notes
                .get_or_insert_default()
                .action
                .get_or_insert(Code { text: String::new(), span });
            let gap = block.start.saturating_sub(code.span.end as usize);
            code.text.extend(
                (0..gap)
                    .map(|at| if at == 0 { '\n' } else { ' ' })
                    .chain(text[block.clone()].chars()),
            );
            code.span.end = block.end as u32;
        }
        Grammar::new(parts)
    }
}
