//! A diagnostic with its file, line and caret.

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use crate::source::{Diagnostic, LineIndex, Severity};

/// How many characters are shown on each side of the caret, since a line may be megabytes long.
const CONTEXT: usize = 50;

pub fn text(diagnostic: &Diagnostic, path: &str, lines: &LineIndex, colour: bool) -> String {
    if let ("guess", Some(span), Some(help)) = (diagnostic.code, diagnostic.span, &diagnostic.help)
    {
        let (severity, line) = (diagnostic.severity.name(), lines.line(span.start));
        return format!("{severity}: {path}:{line}: {}; {help}", diagnostic.message);
    }
    let level = match diagnostic.severity {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
        Severity::Note => Level::NOTE,
    };
    let mut group = Group::with_title(level.primary_title(&diagnostic.message));
    // The renderer counts the column in the shortened line: that place, and the true one.
    let mut places = None;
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
        let place = |column: usize| format!("{path}:{}:{column}", position.line);
        places = Some((place(before.chars().count() + 1), place(position.column)));
        let snippet = Snippet::source(before + &marked + &after + "\n").path(path);
        group = group.element(snippet.line_start(position.line).annotation(caret));
    }
    let group = group.elements(diagnostic.help.as_ref().map(|help| Level::HELP.message(help)));
    let renderer = if colour { Renderer::styled() } else { Renderer::plain() };
    let text = renderer.term_width(4 * CONTEXT).render(&[group]);
    places.map_or(text.clone(), |(shown, real)| text.replacen(&shown, &real, 1))
}

fn first_characters(text: &str) -> String {
    text.char_indices().nth(CONTEXT).map_or(text.into(), |(cut, _)| format!("{}...", &text[..cut]))
}

fn last_characters(text: &str) -> String {
    text.char_indices()
        .nth_back(CONTEXT)
        .map_or(text.into(), |(cut, _)| format!("...{}", &text[cut..]))
}

/// `file:line.column-column: error: ...`, as the GNU Coding Standards ask. Tabs stop every eight.
pub fn gnu(diagnostic: &Diagnostic, path: &str, lines: &LineIndex, has_caret: bool) -> String {
    let message = format!("{}: {}", diagnostic.severity.name(), diagnostic.message);
    let help = |place: &str| {
        diagnostic.help.iter().map(|h| format!("{place}: note: {h}\n")).collect::<String>()
    };
    let Some(span) = diagnostic.span.filter(|span| span.end > 0) else {
        return format!("{path}: {message}\n{}", help(path));
    };
    let expanded = |from: usize, to: usize| {
        let (mut out, mut width) = (String::new(), 0);
        for c in lines.text().get(from..to).unwrap_or_default().chars() {
            let count = if c == '\t' { 8 - width % 8 } else { 1 };
            out.extend(std::iter::repeat_n(if c.is_control() { ' ' } else { c }, count));
            width += count;
        }
        (out, width)
    };
    let (first, last) = (lines.line(span.start), lines.line(span.end.max(span.start + 1) - 1));
    let column =
        |line: usize, offset: u32| expanded(lines.line_range(line).start, offset as usize).1;
    let (start, end) = (column(first, span.start) + 1, column(last, span.end));
    let place = match () {
        () if last > first => format!("{path}:{first}.{start}-{last}.{end}"),
        () if end > start => format!("{path}:{first}.{start}-{end}"),
        () => format!("{path}:{first}.{start}"),
    };
    let mut out = format!("{place}: {message}\n");
    let range = lines.line_range(first);
    if has_caret && range.len() <= 8 * CONTEXT {
        let (line, width) = expanded(range.start, range.end);
        let rest = "~".repeat(if last > first { width } else { end }.saturating_sub(start));
        out += &format!("{first:5} | {line}\n      | {:>start$}{rest}\n", "^");
    }
    out + &help(&place)
}
