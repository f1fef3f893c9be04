//! The `check` command.

use super::Answer;
use super::arguments::{CheckArguments, Format};
use super::terminal::{Done, Terminal};
use crate::explain::{Check, Explanation};
use crate::notation::Reading;
use crate::parse::Method;
use crate::render::check::Report;
use crate::source::{Diagnostic, LineIndex};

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
        Format::Json => terminal.json(|object| report.json(object, &diagnostics))?,
        Format::Text if is_whole => report.text(terminal.out())?,
        Format::Text => {}
    }
    Ok(if is_whole { check.is_sound().into() } else { Answer::Error })
}
