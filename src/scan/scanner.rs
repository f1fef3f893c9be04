//! Cuts text into tokens as Flex would: the longest match, and on a tie the earlier rule.

use rustc_hash::FxHashSet;

use super::dfa::Dfa;
use super::lexicon::lexical_rules;
use super::nfa::Nfa;
use crate::grammar::{Grammar, TerminalId};
use crate::source::{Limits, Result, Span};

/// A scan that reads this far past its match is remembered as futile.
const LONG_OVERRUN: usize = 32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token {
    /// `None` for a character at which no terminal begins.
    pub terminal: Option<TerminalId>,
    pub span: Span,
}

#[derive(Debug)]
pub struct Scanner {
    dfa: Dfa,
    /// Per pattern; none for one that is skipped.
    terminals: Vec<Option<TerminalId>>,
}

impl Scanner {
    pub fn new(grammar: &Grammar, limits: &Limits) -> Result<Scanner> {
        let rules = lexical_rules(grammar);
        let dfa = Dfa::new(&Nfa::new(rules.iter().map(|rule| &rule.0), limits)?, limits)?;
        Ok(Scanner { dfa, terminals: rules.iter().map(|rule| rule.1).collect() })
    }

    pub fn tokens<'s>(&'s self, text: &'s str) -> Tokens<'s> {
        Tokens { scanner: self, text, at: 0, futile: FxHashSet::default(), futile_until: 0 }
    }

    /// Every token up to and including the end of input, or the first bad character.
    pub fn all_tokens(&self, text: &str) -> Vec<Token> {
        let mut is_clean = true;
        let take = |token: &Token| std::mem::replace(&mut is_clean, token.terminal.is_some());
        self.every_token(text).take_while(take).collect()
    }

    /// Every token and bad character, and then the end of input.
    pub fn every_token<'s>(&'s self, text: &'s str) -> impl Iterator<Item = Token> + 's {
        let mut tokens = self.tokens(text);
        let first = tokens.next();
        let more =
            move |last: &Token| (last.terminal != Some(TerminalId::END)).then(|| tokens.next());
        std::iter::successors(Some(first), more)
    }

    /// Every match that starts at `at`, shortest first: its terminal, or none for skipped text,
    /// and its end.
    pub fn matches<'s>(
        &'s self,
        text: &'s str,
        at: usize,
    ) -> impl Iterator<Item = (Option<TerminalId>, usize)> + 's {
        self.dfa.matches(text, at).map(|(pattern, end)| (self.terminals[pattern as usize], end))
    }

    /// The offset after all the skipped text at `at`.
    pub fn skip(&self, text: &str, mut at: usize) -> usize {
        while let Some((None, end)) = self.matches(text, at).last() {
            at = end;
        }
        at
    }

    /// Whether a text could be cut otherwise than by longest match.
    pub fn has_token_inside_token(&self) -> bool {
        let is_token = |state: u32| {
            self.dfa
                .matched(state)
                .is_some_and(|pattern| self.terminals[pattern as usize].is_some())
        };
        self.dfa.states().any(|state| {
            is_token(state) && (0..=255).any(|byte| self.dfa.step(state, byte) != Dfa::DEAD)
        })
    }

    /// For each terminal a shortest text that is scanned as it, and last one that is skipped.
    pub fn examples(&self, terminal_count: usize) -> Vec<Option<String>> {
        let mut examples = vec![None; terminal_count + 1];
        let readable = (b'a'..=b'z').chain(b'1'..=b'9').chain(b'A'..=b'Z').chain(b' '..=b'~');
        let bytes: Vec<u8> = readable.chain([b'\n']).chain(0..=255).collect();
        let mut seen = FxHashSet::from_iter([Dfa::DEAD]);
        let mut queue = std::collections::VecDeque::from([(self.dfa.start, Vec::new())]);
        while let Some((state, text)) = queue.pop_front() {
            if let Some(pattern) = self.dfa.matched(state).filter(|_| !text.is_empty()) {
                let place =
                    self.terminals[pattern as usize].map_or(terminal_count, TerminalId::index);
                examples[place].get_or_insert_with(|| String::from_utf8_lossy(&text).into_owned());
            }
            let steps = bytes.iter().map(|&byte| (self.dfa.step(state, byte), byte));
            queue.extend(
                steps
                    .filter(|step| seen.insert(step.0))
                    .map(|(next, byte)| (next, [&text[..], &[byte]].concat())),
            );
        }
        examples
    }
}

pub struct Tokens<'s> {
    scanner: &'s Scanner,
    text: &'s str,
    at: usize,
    /// Offsets and states from which no match can be reached. They keep scanning linear: Reps,
    /// "Maximal-munch tokenization in linear time", TOPLAS 20(2), 1998.
    futile: FxHashSet<(u32, u32)>,
    futile_until: usize,
}

impl Tokens<'_> {
    /// The next token. At the end of the text that is `$`, again and again.
    #[inline]
    pub fn next(&mut self) -> Token {
        loop {
            let start = self.at;
            if start == self.text.len() {
                return Token { terminal: Some(TerminalId::END), span: Span::new(start, start) };
            }
            let found =
                if start < self.futile_until { None } else { self.match_without_backing_up() };
            let Some((pattern, end)) = found.or_else(|| self.match_carefully()) else {
                self.at += self.text[start..].chars().next().map_or(0, char::len_utf8);
                return Token { terminal: None, span: Span::new(start, self.at) };
            };
            self.at = end;
            if let terminal @ Some(_) = self.scanner.terminals[pattern as usize] {
                return Token { terminal, span: Span::new(start, end) };
            }
        }
    }

    /// The usual case: the automaton runs until it dies, and its last state is a match.
    #[inline(always)]
    fn match_without_backing_up(&self) -> Option<(u32, usize)> {
        let (dfa, bytes) = (&self.scanner.dfa, self.text.as_bytes());
        let (mut state, mut end) = (dfa.start, self.at);
        while let Some(&byte) = bytes.get(end) {
            let next = dfa.step(state, byte);
            // As a branch, staying in a state lets the processor run ahead of the loads.
            if next != state {
                if next == Dfa::DEAD {
                    break;
                }
                state = next;
            }
            end += 1;
        }
        Some((dfa.matched(state).filter(|_| end > self.at)?, end))
    }

    #[cold]
    fn match_carefully(&mut self) -> Option<(u32, usize)> {
        let dfa = &self.scanner.dfa;
        let mut best = None;
        let mut overrun = Vec::new();
        let mut state = dfa.start;
        for (end, &byte) in (self.at + 1..).zip(&self.text.as_bytes()[self.at..]) {
            state = dfa.step(state, byte);
            let is_checkpoint = end % LONG_OVERRUN == 0;
            if state == Dfa::DEAD || (is_checkpoint && self.futile.contains(&(end as u32, state))) {
                break;
            }
            match dfa.matched(state) {
                Some(pattern) => {
                    best = Some((pattern, end));
                    overrun.clear();
                }
                None => overrun.extend(is_checkpoint.then_some((end as u32, state))),
            }
        }
        if let [_, .., (end, _)] = overrun[..] {
            self.futile_until = self.futile_until.max(end as usize);
            self.futile.extend(overrun);
        }
        best
    }
}
