//! Every way to cut a text into terminals, as a graph whose nodes are the places between tokens.

use std::collections::BTreeSet;

use super::scanner::{Scanner, Token};
use crate::analysis::Neighbours;
use crate::grammar::{Rows, TerminalId};
use crate::source::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Edge {
    pub terminal: TerminalId,
    pub span: Span,
    pub from: u32,
    pub to: u32,
}

/// Places are numbered from left to right.
#[derive(Debug)]
pub struct Lattice {
    tokens: Vec<(TerminalId, Span)>,
    /// Absent when there is one cut only, in which token `i` leads from place `i` to `i + 1`.
    forks: Option<Forks>,
    /// The place at the end of the text, if some cut gets there.
    pub end: Option<u32>,
    /// The end of input or the bad character, at the last place of a single cut.
    stop: Token,
}

#[derive(Debug)]
struct Forks {
    places: Vec<(u32, u32)>,
    leaving: Rows<u32>,
    arriving: Rows<u32>,
    /// What stands at each place where no token starts.
    stops: Vec<Token>,
}

fn stop_at(text: &str, at: usize) -> Token {
    let length = text[at..].chars().next().map_or(0, char::len_utf8);
    Token { terminal: (length == 0).then_some(TerminalId::END), span: Span::new(at, at + length) }
}

/// A terminal, its text, and where the next token starts.
type Match = (TerminalId, Span, usize);

/// The matches that lie on a chain from `first` to `end` in which all neighbours fit.
fn complete_cuts(
    found: &[Match],
    first: usize,
    end: usize,
    fits: impl Fn(TerminalId, TerminalId) -> bool,
) -> Vec<Match> {
    let successors = |&(terminal, _, next): &Match| {
        let from = found.partition_point(|other| (other.1.start as usize) < next);
        let fits = &fits;
        (from..found.len())
            .take_while(move |&at| found[at].1.start as usize == next)
            .filter(move |&at| fits(terminal, found[at].0))
    };
    let mut finishes = vec![false; found.len()];
    for (at, one) in found.iter().enumerate().rev() {
        finishes[at] = (one.2 == end && fits(one.0, TerminalId::END))
            || successors(one).any(|next| finishes[next]);
    }
    let mut is_reached = vec![false; found.len()];
    successors(&(TerminalId::END, Span::default(), first)).for_each(|at| is_reached[at] = true);
    let mut kept = Vec::new();
    for (at, one) in found.iter().enumerate() {
        if is_reached[at] && finishes[at] {
            successors(one).for_each(|next| is_reached[next] = true);
            kept.push(*one);
        }
    }
    kept
}

impl Lattice {
    /// The one cut that a scanner makes.
    pub fn longest_match(scanner: &Scanner, text: &str) -> Lattice {
        let (mut stream, mut tokens) = (scanner.tokens(text), Vec::new());
        loop {
            let token = stream.next();
            match token.terminal {
                Some(terminal) if terminal != TerminalId::END => {
                    tokens.push((terminal, token.span))
                }
                stop => {
                    return Lattice {
                        end: stop.map(|_| tokens.len() as u32),
                        tokens,
                        forks: None,
                        stop: token,
                    };
                }
            }
        }
    }

    /// All the cuts. With `likely_only`, those are left out that do not reach the end, or that put
    /// two terminals side by side which never are. Usually one is left.
    pub fn all_cuts(scanner: &Scanner, text: &str, likely_only: Option<&Neighbours>) -> Lattice {
        let first = scanner.skip(text, 0);
        let mut found: Vec<Match> = Vec::new();
        let mut pending = BTreeSet::from([first]);
        while let Some(at) = pending.pop_first() {
            for (terminal, end) in
                scanner.matches(text, at).filter_map(|(terminal, end)| Some((terminal?, end)))
            {
                let next = scanner.skip(text, end);
                found.push((terminal, Span::new(at, end), next));
                pending.insert(next);
            }
        }
        if let Some(neighbours) = likely_only {
            // If no cut is likely, those that cover the text still make a table worth showing.
            let covering = complete_cuts(&found, first, text.len(), |_, _| true);
            let likely =
                complete_cuts(&covering, first, text.len(), |a, b| neighbours.can_follow(a, b));
            found = if likely.is_empty() { covering } else { likely };
        }
        let mut offsets: Vec<usize> = found.iter().map(|edge| edge.2).chain([first]).collect();
        offsets.sort_unstable();
        offsets.dedup();
        let last = offsets[offsets.len() - 1];
        let place = |offset: usize| offsets.partition_point(|&other| other < offset) as u32;
        let places: Vec<(u32, u32)> = found
            .iter()
            .map(|&(_, span, next)| (place(span.start as usize), place(next)))
            .collect();
        let forks =
            (0..).zip(&places).any(|(index, &ends)| ends != (index, index + 1)).then(|| {
                let by = |end: fn(&(u32, u32)) -> u32| {
                    Rows::grouped(
                        offsets.len(),
                        &places.iter().map(end).zip(0..).collect::<Vec<_>>(),
                    )
                };
                let (leaving, arriving) = (by(|ends| ends.0), by(|ends| ends.1));
                Forks {
                    leaving,
                    arriving,
                    stops: offsets.iter().map(|&at| stop_at(text, at)).collect(),
                    places,
                }
            });
        let tokens = found.into_iter().map(|(terminal, span, _)| (terminal, span)).collect();
        Lattice {
            tokens,
            forks,
            end: (last == text.len()).then(|| place(last)),
            stop: stop_at(text, last),
        }
    }

    pub fn is_one_cut(&self) -> bool {
        self.forks.is_none()
    }

    /// Whether both are the same single cut of the whole text.
    pub fn is_same_cut(&self, other: &Lattice) -> bool {
        self.is_one_cut() && other.is_one_cut() && self.tokens == other.tokens
    }

    pub fn place_count(&self) -> usize {
        self.forks.as_ref().map_or(self.tokens.len() + 1, |forks| forks.stops.len())
    }

    #[inline]
    fn edge(&self, index: u32) -> Edge {
        let (terminal, span) = self.tokens[index as usize];
        let (from, to) =
            self.forks.as_ref().map_or((index, index + 1), |forks| forks.places[index as usize]);
        Edge { terminal, span, from, to }
    }

    /// Shortest first.
    #[inline]
    pub fn leaving(&self, place: u32) -> impl DoubleEndedIterator<Item = Edge> {
        let indices = match &self.forks {
            Some(forks) => forks.leaving.range(place as usize),
            None => place as usize..self.tokens.len().min(place as usize + 1),
        };
        indices.map(|index| self.edge(index as u32))
    }

    #[inline]
    pub fn arriving(&self, place: u32) -> impl Iterator<Item = Edge> {
        let listed = self.forks.as_ref().map_or(&[][..], |forks| &forks.arriving[place as usize]);
        let only = place.checked_sub(1).filter(|_| self.is_one_cut());
        listed.iter().copied().chain(only).map(|index| self.edge(index))
    }

    /// What a parser that cannot go on from `place` has found there.
    pub fn found_at(&self, place: u32) -> Token {
        match self.leaving(place).next_back() {
            Some(edge) => Token { terminal: Some(edge.terminal), span: edge.span },
            None => self.forks.as_ref().map_or(self.stop, |forks| forks.stops[place as usize]),
        }
    }

    /// The text from one place to another, without what is skipped around it.
    pub fn span(&self, from: u32, to: u32) -> Span {
        let start = self.found_at(from).span.start;
        Span { start, end: self.arriving(to).next().map_or(start, |edge| edge.span.end).max(start) }
    }

    /// Adds the end of input as a token, for a grammar whose rules name it.
    pub fn push_end_token(&mut self) {
        let Some(end) = self.end else { return };
        if let Some(forks) = &mut self.forks {
            let index = self.tokens.len() as u32;
            forks.places.push((end, end + 1));
            forks.stops.push(self.stop);
            forks.leaving = Rows::grouped(
                forks.stops.len(),
                &forks.places.iter().map(|ends| ends.0).zip(0..).collect::<Vec<_>>(),
            );
            forks.arriving.push([index]);
        }
        self.tokens.push((TerminalId::END, self.stop.span));
    }

    /// The places at which a sentence may end.
    pub fn ends(&self) -> impl Iterator<Item = u32> + use<> {
        self.end.unwrap_or(u32::MAX)..self.place_count() as u32
    }
}
