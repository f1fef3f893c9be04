//! A diagnostic as compilers and editors expect it from a build tool.

use crate::source::{Diagnostic, LineIndex};

/// A longer source line is not quoted.
const LONGEST_LINE: usize = 400;

/// `file:line.column-column: error: ...`, as the GNU Coding Standards ask. Tabs stop every eight.
pub fn text(diagnostic: &Diagnostic, path: &str, lines: &LineIndex, has_caret: bool) -> String {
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
    if has_caret && range.len() <= LONGEST_LINE {
        let (line, width) = expanded(range.start, range.end);
        let rest = "~".repeat(if last > first { width } else { end }.saturating_sub(start));
        out += &format!("{first:5} | {line}\n      | {:>start$}{rest}\n", "^");
    }
    out + &help(&place)
}
