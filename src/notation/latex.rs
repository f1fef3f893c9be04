//! A grammar as a LaTeX `align*` environment, with terminals in typewriter type.

use std::fmt::Write;

use super::export::{Export, Item};
use super::start::MARKER;

/// About as many characters as fit a line of a page.
const LINE_WIDTH: usize = 60;

pub fn write(export: &mut Export) -> String {
    export.compare_skipping(true);
    if export
        .items()
        .any(|item| matches!(item, Item::Text(text) if text.contains(|c| c > '\u{17f}')))
    {
        export.lose(
            "some terminals are beyond pdfLaTeX's fonts: compile with XeLaTeX or LuaLaTeX".into(),
        );
    }
    let names = export.names(|c| c.is_alphanumeric() || "_'".contains(c), ' ');
    let is_letter = |name: &String| {
        name.trim_end_matches('\'').parse().is_ok_and(|c: char| c.is_ascii_uppercase())
    };
    let are_letters = names.iter().all(is_letter);
    let name = |index: usize| match are_letters {
        true => names[index].clone(),
        false => format!("\\langle\\textit{{{}}}\\rangle", names[index].replace('_', "\\_")),
    };
    let mut lines = Vec::new();
    for head in export.heads() {
        let (mut line, mut width) = (format!("{} &\\to ", name(head.index())), 0);
        for (number, body) in export.bodies(head).into_iter().enumerate() {
            let (mut symbols, mut own_width) = (Vec::new(), 3);
            for item in body {
                let (symbol, width) = match item {
                    Item::Nonterminal(id) => (name(id.index()), names[id.index()].len()),
                    Item::Text(text) => (typed(text), text.len()),
                    Item::Set(set) => {
                        let ranges = set.iter().map(|range| {
                            match [range.start(), range.end()].map(|c| typed(&c.to_string())) {
                                [low, high] if low == high => low,
                                [low, high] => format!("{low} \\dots {high}"),
                            }
                        });
                        (
                            format!("({})", ranges.collect::<Vec<_>>().join(" \\mid ")),
                            8 * set.ranges().len(),
                        )
                    }
                };
                symbols.push(symbol);
                own_width += width + 2;
            }
            if number > 0 && width + own_width > LINE_WIDTH {
                lines.push(std::mem::replace(&mut line, "  &\\mid ".into()));
                width = 0;
            } else if number > 0 {
                line.push_str(" \\mid ");
            }
            line += &if symbols.is_empty() { "\\varepsilon".into() } else { symbols.join("\\ ") };
            width += own_width;
        }
        lines.push(line);
    }
    let start = &names[export.grammar.start().index()];
    format!("% {MARKER}{start}\n\\begin{{align*}}\n{}\n\\end{{align*}}\n", lines.join(" \\\\\n"))
}

fn typed(text: &str) -> String {
    let mut out = String::from("\\texttt{");
    for c in text.chars() {
        match c {
            ' ' | '$' | '&' | '#' | '%' => out.extend(['\\', c]),
            _ if "\\{}_^~`".contains(c) || c.is_control() || c.is_whitespace() => {
                _ = write!(out, "\\symbol{{{}}}", c as u32)
            }
            _ => out.push(c),
        }
    }
    out + "}"
}
