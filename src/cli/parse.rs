//! The `parse` command.

use std::io;
use std::path::Path;
use std::sync::Arc;

use serde_json::json;

use super::Answer;
use super::arguments::{Format, ParseArguments};
use super::inspect::compact_method;
use super::terminal::{Done, Source, Terminal, is_standard_input};
use crate::grammar::Grammar;
use crate::parse::{Engine, Method, Outcome, Parser};
use crate::render::json::{self, Object};
use crate::render::trace::TraceView;
use crate::render::tree::TreeView;
use crate::source::{Limit, LineIndex};
use crate::table::Compact;

fn read_input(terminal: &mut Terminal, arguments: &ParseArguments) -> Done<Source> {
    if let Some(text) = &arguments.text {
        return Ok(Source { name: "<text>".into(), text: text.clone() });
    }
    let path = arguments.file.as_deref().unwrap_or(Path::new("-"));
    if is_standard_input(path) && is_standard_input(&arguments.common.grammar) {
        return Err(terminal.refuse(
            "standard input cannot be both the grammar and the text",
            "give the text as an argument, or with -f",
        ));
    }
    terminal.read(path, Limit::InputBytes)
}

pub fn parse(terminal: &mut Terminal, arguments: &ParseArguments) -> Done<Answer> {
    let (source, grammar) = terminal.load(&arguments.common)?;
    let input = read_input(terminal, arguments)?;
    let method = match arguments.method {
        given if arguments.compact => compact_method(terminal, given)?,
        given => given.unwrap_or_else(|| Method::default_for(&grammar)),
    };
    let parser = terminal.work(&source, |limits| Parser::new(Arc::new(grammar), method, limits))?;
    terminal.report(&source, parser.conflict_warning().as_slice());

    let (grammar, text) = (&*parser.grammar, input.text.as_str());
    let (outcome, trace) = terminal.watch(|_| match arguments.trace && !arguments.quiet {
        true => {
            let (outcome, trace) = parser.trace(text);
            (outcome, Some(trace))
        }
        false => (parser.parse(text), None),
    });
    let table = if let Engine::Lr(table, _) = &parser.engine { Some(&**table) } else { None };
    let compact = table.filter(|_| arguments.compact).map(Compact::new);
    let trace = trace.as_ref().map(|trace| TraceView {
        grammar,
        trace,
        text,
        table,
        compact: compact.as_ref(),
    });
    let shows_text = terminal.format == Format::Text && !arguments.quiet;
    if let Some(trace) = trace
        .as_ref()
        .filter(|_| shows_text && !outcome.as_ref().is_err_and(|error| error.is_limit()))
    {
        trace.grid().write(terminal.out())?;
    }
    let outcome = outcome.map_err(|error| terminal.fail(&input, error))?;

    if terminal.format == Format::Json && !arguments.quiet {
        terminal.json(|object| {
            outcome_json(object, arguments, grammar, text, &outcome)?;
            object.field("method", parser.method.name())?;
            trace.iter().try_for_each(|trace| object.list("trace", trace.json()))
        })?;
    }
    match &outcome {
        Outcome::Rejected(rejection) if terminal.format == Format::Text => {
            terminal.report(&input, &[rejection.diagnostic(grammar, text)]);
        }
        Outcome::Accepted(tree) if shows_text => {
            let view = TreeView { grammar, tree, text };
            match arguments.derivation {
                Some(order) => view.write_derivation(terminal.out(), order)?,
                None if arguments.trace => {}
                None => view.write_text(terminal.out())?,
            }
        }
        _ => {}
    }
    Ok(matches!(outcome, Outcome::Accepted(_)).into())
}

fn outcome_json(
    object: &mut Object,
    arguments: &ParseArguments,
    grammar: &Grammar,
    text: &str,
    outcome: &Outcome,
) -> io::Result<()> {
    object.field("accepted", matches!(outcome, Outcome::Accepted(_)))?;
    match outcome {
        Outcome::Accepted(tree) => {
            let view = TreeView { grammar, tree, text };
            view.write_json(object.key("tree")?)?;
            let forms = arguments
                .derivation
                .map(|order| view.derivation(order).map(|form| json::names(grammar, form)));
            forms.into_iter().try_for_each(|forms| object.list("derivation", forms))
        }
        Outcome::Rejected(rejection) => {
            let position = LineIndex::new(text).position(rejection.found.span.start);
            object.field(
                "error",
                json!({
                    "line": position.line,
                    "column": position.column,
                    "found": rejection.found.terminal.map(|terminal| grammar.name(terminal)),
                    "expected": json::names(grammar, rejection.expected.iter().copied()),
                    "message": rejection.diagnostic(grammar, text).message,
                }),
            )
        }
    }
}
