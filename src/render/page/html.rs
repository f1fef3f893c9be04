//! The small pieces that pages are made of.

use std::fmt::{Display, Write};

use crate::render::Grid;
use crate::render::picture::{Escaped, Graph, Svg};
use crate::source::{Diagnostic, Limits, LineIndex};

/// An element with text in it. `tag` may have attributes.
pub fn element(tag: &str, text: impl AsRef<str>) -> String {
    wrap(tag, Escaped(text.as_ref()))
}

/// An element with markup in it.
pub fn wrap(tag: &str, markup: impl Display) -> String {
    format!("<{tag}>{markup}</{}>", tag.split(' ').next().unwrap_or(tag))
}

/// Markup that stays closed until it is wanted.
pub fn folded(title: &str, markup: impl Display) -> String {
    format!("<details>{}{markup}</details>", element("summary", title))
}

/// What is too wide for the page scrolls by itself, by keyboard too.
pub fn scrolling(markup: impl Display) -> String {
    wrap("div class=\"scroll\" tabindex=\"0\"", markup)
}

pub fn table(header: &[String], rows: impl Display) -> String {
    let header = String::from_iter(header.iter().map(|title| element("th scope=\"col\"", title)));
    scrolling(format!("<table><thead><tr>{header}</tr></thead><tbody>{rows}</tbody></table>"))
}

/// `attributes` gives those of each row.
pub fn grid_with(grid: &Grid, attributes: impl Fn(usize) -> String) -> String {
    let mut rows = String::new();
    for (at, row) in grid.rows.iter().enumerate() {
        let cells = (0..grid.header.len()).map(|column| element("td", Grid::cell(row, column)));
        _ = write!(rows, "<tr{}>{}</tr>", attributes(at), String::from_iter(cells));
    }
    table(&grid.header, rows)
}

pub fn grid(grid: &Grid) -> String {
    grid_with(grid, |_| String::new())
}

pub fn figure(svg: &Svg, caption: &str) -> String {
    let caption = if caption.is_empty() { String::new() } else { element("figcaption", caption) };
    format!("<figure>{caption}{}</figure>", scrolling(svg.element()))
}

pub fn graph(graph: &Graph, caption: &str, limits: &Limits) -> String {
    match graph.svg(limits) {
        Ok(svg) => figure(&svg, caption),
        Err(_) => element("p class=\"aside\"", format!("{} is too large to draw.", graph.title)),
    }
}

/// A line of the grammar. The workbench makes it a way to get there.
pub fn line(number: usize) -> String {
    format!("<span class=\"line\" data-line=\"{number}\">line {number}</span>")
}

/// `lines` are those of the grammar, if that is what the diagnostics are about.
pub fn diagnostics(all: &[Diagnostic], lines: Option<&LineIndex>) -> String {
    let item = |found: &Diagnostic| {
        let place = found
            .span
            .zip(lines)
            .map_or(String::new(), |(span, lines)| line(lines.line(span.start)));
        let help =
            found.help.as_ref().map_or(String::new(), |help| element("div class=\"aside\"", help));
        let severity = found.severity.name();
        format!(
            "<li class=\"{severity}\"><b>{severity}:</b> {} {place}{help}</li>",
            Escaped(&found.message)
        )
    };
    if all.is_empty() {
        String::new()
    } else {
        wrap("ul class=\"diagnostics\"", String::from_iter(all.iter().map(item)))
    }
}
