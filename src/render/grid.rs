//! Rows and columns of text, fitted to a width.

use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

const GAP: &str = "  ";

#[derive(Debug, Default)]
pub struct Grid {
    pub header: Vec<String>,
    /// A row may be shorter than the header.
    pub rows: Vec<Vec<String>>,
    /// A column that gets a rule before it.
    pub divider: Option<usize>,
    pub right_aligned: Option<usize>,
}

impl Grid {
    pub fn new<S: Into<String>>(header: impl IntoIterator<Item = S>) -> Grid {
        Grid { header: header.into_iter().map(S::into).collect(), ..Grid::default() }
    }

    pub fn cell(row: &[String], column: usize) -> &str {
        row.get(column).map_or("", String::as_str)
    }

    pub fn widths(&self) -> Vec<usize> {
        let mut widths: Vec<usize> = self.header.iter().map(|cell| cell.width()).collect();
        for row in &self.rows {
            widths.iter_mut().zip(row).for_each(|(width, cell)| *width = cell.width().max(*width));
        }
        widths
    }

    pub fn width(&self) -> usize {
        self.widths().iter().map(|width| width + GAP.len()).sum()
    }

    /// One line a row, however wide.
    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        let columns: Vec<usize> = (0..self.header.len()).collect();
        self.write_columns(out, &self.widths(), &columns, false)
    }

    /// The columns, in bands that each fit `limit` and repeat the first.
    pub fn bands(&self, widths: &[usize], limit: usize) -> Vec<Vec<usize>> {
        let mut bands = vec![vec![0]];
        let mut used = widths[0];
        for (column, width) in widths.iter().enumerate().skip(1) {
            let width = width + GAP.len() + if self.divider == Some(column) { 2 } else { 0 };
            if used + width > limit && used > widths[0] {
                bands.push(vec![0]);
                used = widths[0];
            }
            used += width;
            bands.last_mut().into_iter().for_each(|band| band.push(column));
        }
        bands
    }

    /// Band by band, each without the rows that are empty in it.
    pub fn write_banded(&self, out: &mut dyn Write, limit: usize) -> io::Result<()> {
        let widths = self.widths();
        let bands = self.bands(&widths, limit);
        for (index, band) in bands.iter().enumerate() {
            if index > 0 {
                writeln!(out)?;
            }
            self.write_columns(out, &widths, band, bands.len() > 1)?;
        }
        Ok(())
    }

    fn write_columns(
        &self,
        out: &mut dyn Write,
        widths: &[usize],
        columns: &[usize],
        skip_empty: bool,
    ) -> io::Result<()> {
        let rule: Vec<String> = widths.iter().map(|&width| "─".repeat(width)).collect();
        let is_shown = |row: &&Vec<String>| {
            !skip_empty || columns[1..].iter().any(|&column| !Grid::cell(row, column).is_empty())
        };
        let mut line = String::new();
        for row in [&self.header, &rule].into_iter().chain(self.rows.iter().filter(is_shown)) {
            line.clear();
            for &column in columns {
                let cell = Grid::cell(row, column);
                let padding = " ".repeat(widths[column] - cell.width());
                let divider = if self.divider == Some(column) { "│ " } else { "" };
                let [left, right] = if self.right_aligned == Some(column) {
                    [&padding, cell]
                } else {
                    [cell, &padding]
                };
                line.extend([divider, left, right, GAP]);
            }
            writeln!(out, "{}", line.trim_end())?;
        }
        Ok(())
    }
}

/// Writes `opening`, then the words, breaking lines between words at `limit`.
pub fn write_wrapped(
    out: &mut dyn Write,
    opening: &str,
    words: impl Iterator<Item = impl AsRef<str>>,
    limit: usize,
) -> io::Result<()> {
    let indent = opening.width().min(limit / 3);
    let mut used = opening.width();
    write!(out, "{opening}")?;
    for word in words {
        let word = word.as_ref();
        if used > indent && used + 1 + word.width() > limit {
            write!(out, "\n{:indent$}", "")?;
            used = indent;
        }
        write!(out, " {word}")?;
        used += 1 + word.width();
    }
    writeln!(out)
}
