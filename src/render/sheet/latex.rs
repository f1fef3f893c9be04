//! A whole LaTeX document that needs only the packages of a base installation.

use std::fmt::Write as _;
use std::io::{self, Write};

use super::{Block, MOST_INDENTS, outline};
use crate::render::Grid;

/// In characters of the typewriter font: a line of the page, and the widest unbroken cell.
const LINE: usize = 100;
const WIDEST_CELL: usize = 36;
/// In points: a character, and a level of a tree.
const CHARACTER: f64 = 4.75;
const LEVEL: f64 = 28.0;
/// A tree that is wider or taller than this, in points, is listed instead of drawn.
const LARGEST_PICTURE: (f64, f64) = (1500.0, 680.0);

const GREEK: &str = "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi mathit{o} pi rho varsigma \
                     sigma tau upsilon varphi chi psi omega";
const SIGNS: [(char, &str); 14] = [
    ('•', "bullet"),
    ('…', "ldots"),
    ('→', "to"),
    ('⇒', "Rightarrow"),
    ('×', "times"),
    ('÷', "div"),
    ('¬', "neg"),
    ('∧', "wedge"),
    ('∨', "vee"),
    ('≤', "leq"),
    ('≥', "geq"),
    ('≠', "neq"),
    ('∪', "cup"),
    ('∩', "cap"),
];

/// Text for the typewriter font. A character that pdfLaTeX cannot set is given by its code.
fn text(text: &str) -> String {
    let mut out = String::from(r"\texttt{");
    let mut after_space = true;
    for c in text.replace(" -> ", " → ").chars() {
        let greek = (c as usize).checked_sub('α' as usize).and_then(|at| GREEK.split(' ').nth(at));
        _ = match (c, greek.or(SIGNS.iter().find(|sign| sign.0 == c).map(|sign| sign.1))) {
            (_, Some(name)) => write!(out, "$\\{name}$"),
            (' ', _) if after_space => write!(out, "~"),
            ('\\' | '{' | '}' | '$' | '&' | '#' | '^' | '_' | '%' | '~' | '`' | '"', _) => {
                write!(out, "{{\\symbol{{{}}}}}", c as u32)
            }
            (' '..='~' | 'À'..='ÿ', _) if !"ÐðÞþ".contains(c) => write!(out, "{c}"),
            _ => write!(out, "[U+{:04X}]", c as u32),
        };
        after_space = c == ' ';
    }
    out + "}"
}

pub fn document(out: &mut dyn Write, blocks: &[Block]) -> io::Result<()> {
    writeln!(
        out,
        "\\documentclass{{article}}\n\\usepackage[margin=15mm]{{geometry}}\n\\usepackage{{graphicx,longtable}}"
    )?;
    writeln!(out, "\\begin{{document}}\n\\small")?;
    for block in blocks {
        writeln!(out)?;
        match block {
            Block::Paragraph(words) => writeln!(out, "\\noindent{}", text(words))?,
            Block::Table(grid) | Block::Aside(grid) => table(out, grid)?,
            Block::Tree(view) => tree(out, &outline(view).collect::<Vec<_>>())?,
        }
    }
    writeln!(out, "\n\\end{{document}}")
}

fn table(out: &mut dyn Write, grid: &Grid) -> io::Result<()> {
    let widths = grid.widths();
    let spec = |&column: &usize| {
        let rule = if grid.divider == Some(column) { "|" } else { "" };
        match widths[column] > WIDEST_CELL {
            true => format!("{rule}p{{{:.0}pt}}|", WIDEST_CELL as f64 * CHARACTER),
            false => {
                format!("{rule}{}|", if grid.right_aligned == Some(column) { 'r' } else { 'l' })
            }
        }
    };
    for band in grid.bands(
        &widths.iter().map(|&width| width.min(WIDEST_CELL) + 1).collect::<Vec<_>>(),
        LINE + 8,
    ) {
        let line = |row: &Vec<String>| {
            let cell = |&column: &usize| {
                Some(Grid::cell(row, column))
                    .filter(|cell| !cell.is_empty())
                    .map_or("{}".into(), text)
            };
            band.iter().map(cell).collect::<Vec<_>>().join(" & ")
        };
        writeln!(out, "\\begin{{longtable}}{{|{}}}", band.iter().map(spec).collect::<String>())?;
        writeln!(out, "\\hline\n{} \\\\ \\hline\\hline", line(&grid.header))?;
        grid.rows.iter().try_for_each(|row| writeln!(out, "{} \\\\ \\hline", line(row)))?;
        writeln!(out, "\\end{{longtable}}")?;
    }
    Ok(())
}

/// `nodes` are depths and labels in preorder. Each subtree gets a strip of its own, wide enough
/// for its label and for its children, and its root stands in the middle.
fn tree(out: &mut dyn Write, nodes: &[(usize, String)]) -> io::Result<()> {
    let (mut parents, mut path) = (Vec::new(), Vec::new());
    for (index, &(depth, _)) in nodes.iter().enumerate() {
        path.truncate(depth);
        parents.push(path.last().copied());
        path.push(index);
    }
    let (mut widths, mut below) = (vec![0.0; nodes.len()], vec![0.0f64; nodes.len()]);
    for (index, (_, label)) in nodes.iter().enumerate().rev() {
        widths[index] = below[index].max((label.chars().count() + 2) as f64 * CHARACTER);
        parents[index].inspect(|&parent| below[parent] += widths[index]);
    }
    let (width, height) =
        (widths[0], nodes.iter().map(|node| node.0).max().unwrap_or(0) as f64 * LEVEL);
    if width > LARGEST_PICTURE.0 || height > LARGEST_PICTURE.1 {
        let line = |(depth, label): &(usize, String)| {
            writeln!(
                out,
                "\\noindent\\hspace*{{{}em}}{}\\par",
                depth.min(&MOST_INDENTS),
                text(label)
            )
        };
        return nodes.iter().try_for_each(line);
    }
    let scale = (LINE as f64 * CHARACTER / width).min(1.0);
    writeln!(
        out,
        "\\begin{{center}}\\scalebox{{{scale:.2}}}{{\\begin{{picture}}({width:.0},{:.0})(0,-8)",
        height + 16.0
    )?;
    // Per node: its middle, and where its next child's strip starts.
    let mut places: Vec<(f64, f64)> = Vec::new();
    for (index, (depth, label)) in nodes.iter().enumerate() {
        let (x, y) = (
            parents[index].map_or(0.0, |parent| places[parent].1) + widths[index] / 2.0,
            height - *depth as f64 * LEVEL,
        );
        places.push((x, x - below[index] / 2.0));
        writeln!(out, "\\put({x:.1},{y:.0}){{\\makebox(0,0){{{}}}}}", text(label))?;
        if let Some(parent) = parents[index] {
            places[parent].1 += widths[index];
            let (from, top, bottom) = (places[parent].0, y + LEVEL - 7.0, y + 7.0);
            writeln!(
                out,
                "\\qbezier({from:.1},{top:.0})({:.1},{:.0})({x:.1},{bottom:.0})",
                from.midpoint(x),
                top.midpoint(bottom)
            )?;
        }
    }
    writeln!(out, "\\end{{picture}}}}\\end{{center}}")
}
