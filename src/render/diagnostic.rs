//! A diagnostic with its file, line and caret.

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};

use crate::source::{Diagnostic, LineIndex, Severity};

/// How many characters are shown on each side of the caret, since a line may be megabytes long.
const CONTEXT: usize = 50;

pub fn text(diagnostic: &Diagnostic, path: &str, lines: &LineIndex, colour: bool) -> String {
    let level = match diagnostic.severity {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
        Severity::Note => Level::NOTE,
    };
    let mut group = Group::with_title(level.primary_title(&diagnostic.message));
    if let Some(span) = diagnostic.span {
        let position = lines.position(span.start);
        let line = lines.line_range(position.line);
        let start = (span.start as usize).min(line.end);
        let end = (span.end as usize).min(line.end);
        let part = |range| lines.text().get(range).unwrap_or_default();
        let before = last_characters(part(line.start..start));
        let marked = first_characters(part(start..end));
        let after = if marked.len() == end - start {
            first_characters(part(end..line.end))
        } else {
            String::new()
        };
        let caret = AnnotationKind::Primary.span(before.len()..before.len() + marked.len());
        let snippet = Snippet::source(before + &marked + &after + "\n")
            .line_start(position.line)
            .annotation(caret);
        group = group
            .element(Origin::path(path).line(position.line).char_column(position.column))
            .element(snippet);
    }
    let group = group.elements(diagnostic.help.as_ref().map(|help| Level::HELP.message(help)));
    let renderer = if colour { Renderer::styled() } else { Renderer::plain() };
    renderer.term_width(4 * CONTEXT).render(&[group])
}

fn first_characters(text: &str) -> String {
    text.char_indices().nth(CONTEXT).map_or(text.into(), |(cut, _)| format!("{}...", &text[..cut]))
}

fn last_characters(text: &str) -> String {
    text.char_indices()
        .nth_back(CONTEXT)
        .map_or(text.into(), |(cut, _)| format!("...{}", &text[cut..]))
}
