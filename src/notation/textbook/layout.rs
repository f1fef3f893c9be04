//! Sorts lines into rules, their continuations and prose, and parts rules that share a line.

use rustc_hash::FxHashSet;

use super::Rule;
use super::arrows::{Arrow, Head, Lead, arrow_at, arrow_count, first_rule, head_before};
use super::marks::{Kind, Line, Mark, span_of, spell, words};
use super::prose::{is_label, is_prose, stated_start};
use super::refusals::not_context_free;
use crate::notation::outline::{Guesses, Piece};
use crate::source::{Result, Span};

pub struct Layout {
    pub rules: Vec<Rule<Mark>>,
    /// The signs that stand between two rules on one line.
    pub separators: String,
    pub start: Option<String>,
}

/// How the lines under a head with no body are read.
#[derive(Clone, Copy, PartialEq)]
enum Listing {
    No,
    /// Each line is an alternative.
    Lines,
    /// `one of`: each word is an alternative.
    Words,
}

struct Sorter<'g> {
    arrow: Arrow,
    rules: Vec<Rule<Mark>>,
    separators: String,
    prose: Vec<Line>,
    listing: Listing,
    /// The column and the number of each rule that starts after a wide gap, in the latest row.
    columns: Vec<(usize, usize)>,
    /// The rule that the next line would continue, and its indentation.
    current: Option<(usize, usize)>,
    /// Whether a `{` has opened a set of rules.
    in_braces: bool,
    guesses: &'g mut Guesses,
}

pub fn rules(lines: Vec<Line>, arrow: Arrow, guesses: &mut Guesses) -> Result<Layout> {
    let heads = line_heads(&lines, arrow);
    let rule_lines = || {
        lines
            .iter()
            .zip(&heads)
            .filter_map(|(line, head)| Some(&line[head.as_ref()?.0.marks.start..]))
    };
    let in_rules: FxHashSet<String> = rule_lines().flat_map(words).collect();
    let has_long_words =
        in_rules.iter().any(|word| word.chars().filter(|c| c.is_lowercase()).count() > 2);
    let mut sorter = Sorter {
        arrow,
        rules: Vec::new(),
        separators: String::new(),
        prose: Vec::new(),
        listing: Listing::No,
        columns: Vec::new(),
        current: None,
        in_braces: false,
        guesses,
    };
    let mut after_blank = false;
    for (line, head) in lines.into_iter().zip(heads) {
        let follows_blank = std::mem::replace(&mut after_blank, line.is_empty());
        match head {
            _ if line.is_empty() => {}
            Some((head, Lead::Symbols)) => {
                return Err(not_context_free(span_of(&line[..head.marks.end])));
            }
            Some((head, lead)) => sorter.rule_line(line, head, lead),
            None => {
                let looks_like_prose = is_prose(&line, &in_rules, has_long_words);
                sorter.other_line(line, follows_blank, looks_like_prose);
            }
        }
    }
    Ok(sorter.finish())
}

/// For each line, the rule that it starts.
fn line_heads(lines: &[Line], arrow: Arrow) -> Vec<Option<(Head, Lead)>> {
    let mut heads: Vec<_> = lines.iter().map(|line| first_rule(line, arrow)).collect();
    let defined: FxHashSet<String> =
        heads.iter().flatten().map(|(head, _)| head.name.clone()).collect();
    let has_plain = heads.iter().flatten().any(|(_, lead)| *lead == Lead::Plain);
    let mut has_begun = false;
    for (at, line) in lines.iter().enumerate() {
        let next_is_rule = || {
            (at + 1..lines.len())
                .find(|&n| !lines[n].is_empty())
                .is_some_and(|n| heads[n].is_some())
        };
        let is_prose = heads[at].as_ref().is_some_and(|(head, lead)| match lead {
            Lead::Sentence => has_plain && (has_begun || line.last().is_some_and(|m| m.is(":"))),
            _ => {
                arrow == Arrow::Colon
                    && head.body == line.len()
                    && is_label(&head.name)
                    && next_is_rule()
            }
        });
        if is_prose {
            heads[at] = None;
        } else if heads[at].as_ref().is_none_or(|(_, lead)| *lead != Lead::Plain)
            && arrow.is_strong()
        {
            // A file may mix its arrows. `S => aSb` for a known head is a derivation.
            let other = [Arrow::Thin, Arrow::Defines, Arrow::Fat].into_iter().find_map(|other| {
                first_rule(line, other).filter(|(head, lead)| {
                    let is_new = !defined.contains(&head.name) && arrow_count(line, other) <= 1;
                    *lead == Lead::Plain && (is_new || (other != Arrow::Fat && line[0].gap == 1))
                })
            });
            heads[at] = other.or(heads[at].take());
        }
        has_begun |= heads[at].is_some();
    }
    heads
}

impl Sorter<'_> {
    fn rule_line(&mut self, line: Line, mut head: Head, lead: Lead) {
        let before = &line[..head.marks.start];
        self.in_braces |= opens_braces(before);
        if lead != Lead::Plain {
            self.prose.push(before.to_vec());
        }
        let spelling = spell(&line[head.marks.end..head.body]);
        let first = self.rules.len();
        self.columns.clear();
        loop {
            let next = self.next_head(&line, &head, &spelling);
            let mut body =
                line[head.body..next.as_ref().map_or(line.len(), |n| n.marks.start)].to_vec();
            if let Some(next) = &next {
                drop_number(&mut body);
                self.separators.extend(body.last().filter(|m| m.is(",;.")).and_then(Mark::char));
                let start = &line[next.marks.start];
                self.columns
                    .extend((start.gap > 1).then_some((start.column, self.rules.len() + 1)));
            }
            let (span, is_angled) = (
                span_of(&line[head.marks.clone()]),
                matches!(line[head.marks.start].kind, Kind::Angle(_)),
            );
            self.rules.push(Rule { head: head.name, span, is_angled, body: Vec::new() });
            self.listing = match spell(&body).as_str() {
                "" => Listing::Lines,
                "one of" | "(one of)" => Listing::Words,
                _ => Listing::No,
            };
            if self.listing == Listing::No {
                self.extend(self.rules.len() - 1, body);
            }
            let Some(next) = next else { break };
            head = next;
        }
        let number = if self.columns.is_empty() { self.rules.len() - 1 } else { first };
        self.current = Some((number, line[0].gap));
    }

    /// The head of a further rule on this line. An arrow that has none is a terminal.
    fn next_head(&mut self, line: &[Mark], head: &Head, spelling: &str) -> Option<Head> {
        let mut depth = 0;
        for at in head.body..line.len() {
            depth += i32::from(line[at].is("(")) - i32::from(line[at].is(")"));
            let Some((_, length)) = arrow_at(line, at) else { continue };
            if spell(&line[at..at + length]) != spelling {
                continue;
            }
            let from = head.body.max(at.saturating_sub(100));
            let Some(mut next) = head_before(&line[from..], at - from, length) else { continue };
            (next.marks, next.body) = (next.marks.start + from..at, at + length);
            let (start, before) = (&line[next.marks.start], &line[head.body..next.marks.start]);
            let is_parted = before.last().is_some_and(|mark| mark.is(",;."));
            let has_quotes = || before.iter().rev().take(100).any(Mark::is_quoted);
            let is_sure = if self.arrow.is_strong() {
                is_parted || start.gap > 1
            } else {
                start.gap > 2 || (is_parted && has_quotes())
            };
            if is_sure {
                return Some(next);
            }
            // In `T -> int | T -> T` and `T -> ( T -> T )` the arrow is a terminal.
            if self.arrow.is_strong()
                && start.gap == 1
                && depth <= 0
                && before.last().is_some_and(|m| !m.is("|"))
            {
                let reading =
                    format!("{} {spelling} is read as the start of another rule", next.name);
                self.guesses.tell(start.span, reading, "quote the arrow to make it a terminal");
                return Some(next);
            }
        }
        None
    }

    fn other_line(&mut self, mut line: Line, follows_blank: bool, looks_like_prose: bool) {
        drop_number_before_bar(&mut line);
        let Some((number, indent)) = self.current else { return self.skip(line) };
        let last = self.rules[number].body.last();
        let is_open = last.is_some_and(|mark| mark.is("|&\\") || mark.is_bar());
        let is_closed = last.is_some_and(|mark| mark.is(";."))
            && self.rules[number].body.iter().rev().take(100).any(Mark::is_quoted);
        let is_indented = line[0].gap > indent;
        let own_arrow = arrow_at(&line, 0).filter(|&(arrow, _)| arrow == self.arrow);
        let is_listed = self.listing != Listing::No
            && (is_indented || self.arrow == Arrow::Colon && !follows_blank);
        if let Some((_, length)) = own_arrow.filter(|_| self.listing == Listing::No) {
            let bar = line[0].as_kind(Kind::Piece(Piece::Bar));
            line.splice(..length, [bar]);
        } else if line[0].is("|")
            || (line[0].is("/") && self.listing == Listing::No)
            || (line.len() == 1 && line[0].is(";."))
        {
            self.listing = Listing::No;
        } else if is_listed {
            let is_first = self.rules[number].body.is_empty();
            let mut listed = Line::new();
            for (at, mark) in line.into_iter().enumerate() {
                let starts = if at == 0 {
                    !is_first && !is_open
                } else {
                    self.listing == Listing::Words && mark.gap > 0
                };
                listed.extend(starts.then(|| mark.as_kind(Kind::Piece(Piece::Bar))));
                let is_sign = self.listing == Listing::Words && mark.is("|");
                listed.push(if is_sign { mark.as_kind(Kind::Word("|".into())) } else { mark });
            }
            line = listed;
        } else if looks_like_prose
            || is_closed
            || (follows_blank && !is_open && !is_indented && !self.in_braces)
        {
            return self.skip(line);
        } else if !(is_open || is_indented || line[0].is("}")) {
            let reading =
                format!("this line is read as more of the rule for {}", self.rules[number].head);
            self.guesses.tell(span_of(&line), reading, "put # before it to skip it");
        }
        self.rules[number].body.pop_if(|mark| mark.is("\\"));
        // What stands under a later column continues that column's rule.
        for (column, later) in std::mem::take(&mut self.columns).into_iter().rev() {
            let cut = line.iter().position(|mark| mark.gap > 2 && mark.column >= column);
            self.extend(later, line.split_off(cut.unwrap_or(line.len())));
        }
        // Later passes know the start of a continuation by its column.
        if let Some(first) = line.first_mut() {
            (first.column, first.gap) = (0, 1);
        }
        self.extend(number, line);
    }

    /// Adds to a body, up to the `}` that ends a set of rules or a clause that comments on it.
    fn extend(&mut self, number: usize, mut marks: Line) {
        let mut depth = 0;
        let end = (0..marks.len()).find(|&at| {
            depth += i32::from(marks[at].is("{")) - i32::from(marks[at].is("}"));
            let starts_clause = || {
                let text = spell(&marks[at..marks.len().min(at + 40)]);
                let text = text.trim_start_matches([',', ' ']);
                (text.starts_with("where ") || text.starts_with("with "))
                    && (text.contains(" is ") || text.contains(" start"))
            };
            (self.in_braces && depth < 0)
                || ((marks[at].is(",") || (marks[at].gap > 0 && marks[at].is("w")))
                    && starts_clause())
        });
        if let Some(end) = end {
            self.in_braces = false;
            self.prose.push(marks.split_off(end));
        }
        self.rules[number].body.extend(marks);
    }

    fn skip(&mut self, line: Line) {
        self.in_braces |= opens_braces(&line) && line.last().is_some_and(|mark| mark.is("{"));
        self.current = None;
        self.prose.push(line);
    }

    fn finish(mut self) -> Layout {
        let heads = self.rules.iter().map(|rule| rule.head.as_str()).collect();
        let start = stated_start(&self.prose, &heads);
        if let Some((name, line)) = start.as_ref().filter(|(name, _)| *name != self.rules[0].head) {
            let reading = format!("the start symbol is taken to be {name}, as this line says");
            self.guesses.tell(span_of(line), reading, "--start chooses another");
        }
        let start = start.map(|(name, _)| name);
        self.prose.retain(|line| {
            !line[0].is("%") && line.iter().any(|m| m.char().is_none_or(char::is_alphabetic))
        });
        if let Some(first) = self.prose.first() {
            let reading = match self.prose.len() - 1 {
                0 => format!("`{}` is skipped as prose", excerpt(first)),
                more => format!("`{}` is skipped as prose, like {more} more", excerpt(first)),
            };
            let span: Span = span_of(first);
            self.guesses.tell(span, reading, "if it is part of a rule, put it on that rule's line");
        }
        Layout { rules: self.rules, separators: self.separators, start }
    }
}

fn excerpt(marks: &[Mark]) -> String {
    const MOST: usize = 24;
    spell(&marks[..marks.len().min(MOST)]) + if marks.len() > MOST { "..." } else { "" }
}

fn opens_braces(marks: &[Mark]) -> bool {
    marks.iter().filter(|mark| mark.is("{")).count()
        > marks.iter().filter(|mark| mark.is("}")).count()
}

/// Drops the `4.` or `(4)` that numbers the next rule on the line.
fn drop_number(body: &mut Line) {
    let start = body.iter().rposition(|mark| mark.gap > 0).unwrap_or(0);
    let text = spell(&body[start..]);
    let digits = text.trim_start_matches(['(', '[']).trim_end_matches(['.', ')', ']']);
    let is_parted = start > 0 && (body[start].gap > 1 || body[start - 1].is(",;"));
    if is_parted && digits.len() < text.len() && digits.parse::<u32>().is_ok() {
        body.truncate(start);
    }
}

/// Drops the number of an alternative, as in `2.   | T`.
fn drop_number_before_bar(line: &mut Line) {
    let number = line.iter().take_while(|mark| mark.is("0123456789.()[]")).count();
    let is_number = number > 0 && line[..number].iter().any(|mark| mark.is_letter());
    if is_number
        && line
            .get(number)
            .is_some_and(|bar| bar.is("|") && (bar.gap > 1 || line[number - 1].is(".)]")))
    {
        line.drain(..number);
    }
}
