//! A grammar made ready to parse with one method.

use std::sync::{Arc, Mutex};

use super::cells::Cells;
use super::ll::LlParser;
use super::lr::{LrCache, LrParser};
use super::method::Method;
use super::trace::{Observer, Trace};
use super::tree::Tree;
use crate::grammar::{Grammar, TerminalId};
use crate::scan::{Scanner, Token};
use crate::source::{Diagnostic, Limit, Limits, Result, counted, listed};
use crate::table::{Ll1Table, LrTable};

#[derive(Debug)]
pub enum Outcome {
    Accepted(Tree),
    Rejected(Rejection),
}

#[derive(Clone, Debug)]
pub struct Rejection {
    pub found: Token,
    /// Exactly the terminals that the parser would have taken instead.
    pub expected: Vec<TerminalId>,
}

/// What every method needs for one input.
#[derive(Clone, Copy)]
pub struct Run<'a> {
    pub grammar: &'a Grammar,
    pub scanner: &'a Scanner,
    pub text: &'a str,
    pub limits: &'a Limits,
}

/// Working memory that parses hand on to one another. Threads that overlap each get their own.
#[derive(Debug)]
pub struct Spare<T>(Mutex<Vec<T>>);

impl<T> Spare<T> {
    fn new() -> Spare<T> {
        Spare(Mutex::default())
    }

    fn with<R>(&self, make: impl FnOnce() -> T, work: impl FnOnce(&mut T) -> R) -> R {
        let mut value = self.0.lock().ok().and_then(|mut spare| spare.pop()).unwrap_or_else(make);
        let result = work(&mut value);
        if let Ok(mut spare) = self.0.lock() {
            spare.push(value);
        }
        result
    }
}

#[derive(Debug)]
pub enum Engine {
    Ll(Box<Ll1Table>, Spare<Cells>),
    Lr(Box<LrTable>, Spare<LrCache>),
}

#[derive(Debug)]
pub struct Parser {
    pub grammar: Arc<Grammar>,
    pub method: Method,
    pub engine: Engine,
    scanner: Scanner,
    limits: Limits,
}

impl Parser {
    pub fn new(grammar: Arc<Grammar>, method: Method, limits: &Limits) -> Result<Parser> {
        let engine = match method.lr() {
            Some(method) => {
                Engine::Lr(Box::new(LrTable::build(&grammar, method, limits)?), Spare::new())
            }
            None => Engine::Ll(Box::new(Ll1Table::new(&grammar, limits)?), Spare::new()),
        };
        let scanner = Scanner::new(&grammar, limits)?;
        Ok(Parser { grammar, method, engine, scanner, limits: limits.clone() })
    }

    /// Says so if the table has conflicts, and how the parser chooses.
    pub fn conflict_warning(&self) -> Option<Diagnostic> {
        let (count, policy) = match &self.engine {
            Engine::Ll(table, _) => {
                (table.conflict_count(), "a rule that begins with the token, then the earlier rule")
            }
            Engine::Lr(table, _) => {
                (table.conflict_counts().total(), "shifting, then the earlier rule")
            }
        };
        let message = format!(
            "the {} table has {}; the parser prefers {policy}",
            self.method.title(),
            counted(count, "conflict")
        );
        let help = format!(
            "it may reject valid input: `naur check -m {}` shows the conflicts",
            self.method.name()
        );
        (count > 0).then(|| Diagnostic::warning("conflicts", message).with_help(help))
    }

    pub fn parse(&self, text: &str) -> Result<Outcome> {
        self.observe(text, &mut ())
    }

    pub fn trace(&self, text: &str) -> (Result<Outcome>, Trace) {
        let mut trace = Trace::new(self.scanner.all_tokens(text), &self.limits);
        (self.observe(text, &mut trace), trace)
    }

    fn observe(&self, text: &str, observer: &mut impl Observer) -> Result<Outcome> {
        self.limits.check(Limit::InputBytes, text.len(), "the input")?;
        self.limits.progress.begin("parsing");
        let grammar = &*self.grammar;
        let run = Run { grammar, scanner: &self.scanner, text, limits: &self.limits };
        match &self.engine {
            Engine::Ll(table, spare) => spare.with(
                || Cells::new(grammar.nonterminal_count(), grammar.terminal_count()),
                |cells| LlParser { run, table, cells }.parse(observer),
            ),
            Engine::Lr(table, spare) => spare.with(
                || LrCache::new(grammar, table),
                |cache| LrParser { run, table, cache }.parse(observer),
            ),
        }
    }
}

impl Rejection {
    pub fn diagnostic(&self, grammar: &Grammar, text: &str) -> Diagnostic {
        let written: String = text[self.found.span.range()].chars().take(30).collect();
        let found = match self.found.terminal {
            None => format!("character {}", crate::grammar::quoted(&written)),
            Some(id) if id == TerminalId::END || grammar.mention(id).contains(&written) => {
                grammar.mention(id)
            }
            Some(id) => format!("{} `{}`", grammar.mention(id), written.escape_debug())
                .replace("\\\"", "\""),
        };
        let error =
            Diagnostic::error("rejected", format!("unexpected {found}")).at(self.found.span);
        let expected: Vec<String> = self.expected.iter().map(|&id| grammar.mention(id)).collect();
        error.with_help(match expected.as_slice() {
            [] => "no token can come here".into(),
            few if few.len() <= 12 => format!("expected {}", listed(few, "or")),
            many => format!("expected one of {}", many.join(", ")),
        })
    }
}
