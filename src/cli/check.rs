//! The `check` command.

use super::Answer;
use super::arguments::{CheckArguments, Format};
use super::terminal::{Done, Terminal};
use crate::attribute::Scheme;
use crate::explain::{Check, Explanation};
use crate::notation::Reading;
use crate::parse::Method;
use crate::render::attributes::{scheme_json, write_scheme};
use crate::render::check::Report;
use crate::scan::Scanner;
use crate::source::{Diagnostic, Limit, LineIndex};

/// A larger scanner is not worth waiting for, only to look for hidden patterns.
const MOST_SCANNER_STATES: usize = 20_000;

pub fn check(terminal: &mut Terminal, arguments: &CheckArguments) -> Done<Answer> {
    let (source, Reading { grammar, mut diagnostics }) =
        terminal.load_leniently(&arguments.common)?;
    let method = arguments.method.unwrap_or_else(|| Method::default_for(&grammar));
    let check = terminal.work(&source, |limits| Check::new(&grammar, method, limits))?;
    diagnostics.extend(check.problems.iter().cloned());
    let is_whole = !diagnostics.iter().any(Diagnostic::is_error);
    let is_shown = is_whole || terminal.format == Format::Json;
    let explanation = (is_shown && !arguments.no_explain).then(|| {
        terminal
            .work(&source, |limits| Explanation::new(&grammar, &check, arguments.budget, limits))
    });
    let explanation = explanation.transpose()?;
    diagnostics.extend(explanation.iter().flat_map(|found| found.warnings.iter().cloned()));
    let scheme = (is_whole && grammar.has_equations())
        .then(|| terminal.work(&source, |_| Scheme::new(&grammar)));
    let scheme = scheme.transpose()?;
    let circularity = scheme.as_ref().and_then(|scheme| scheme.circularity(&terminal.limits));
    let is_circular = circularity.as_ref().is_some_and(Diagnostic::is_error);
    diagnostics.extend(scheme.iter().flat_map(|scheme| scheme.faults.clone()).chain(circularity));
    if grammar.has_patterns() {
        diagnostics.extend(
            Scanner::new(
                &grammar,
                &terminal.limits.capped(Limit::ScannerStates, MOST_SCANNER_STATES),
            )
            .iter()
            .flat_map(|s| s.hidden_patterns(&grammar)),
        );
    }
    terminal.report(&source, &diagnostics);
    let report = Report {
        grammar: &grammar,
        check: &check,
        explanation: explanation.as_ref(),
        path: &source.name,
        lines: &LineIndex::new(&source.text),
        width: terminal.width(),
    };
    match terminal.format {
        Format::Json => terminal.json(|object| {
            report.json(object, &diagnostics)?;
            scheme
                .iter()
                .try_for_each(|scheme| object.field("attributes", scheme_json(scheme, is_circular)))
        })?,
        Format::Text if is_whole => {
            report.text(terminal.out())?;
            scheme
                .iter()
                .try_for_each(|scheme| write_scheme(terminal.out(), scheme, is_circular))?;
        }
        Format::Text => {}
    }
    let is_sound = check.is_sound() && !diagnostics.iter().any(Diagnostic::is_error);
    Ok(if is_whole { is_sound.into() } else { Answer::Error })
}
