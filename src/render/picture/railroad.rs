//! Railroad diagrams, laid out by the `railroad` crate.

use std::fmt::Write;

use railroad::svg::{HDir, Renderer};
use railroad::{Choice, Empty, Link, MultiChoice, Node, Optional, Repeat, Sequence, Stack};
use unicode_width::UnicodeWidthStr;

use super::layout::CHARACTER_WIDTH;
use super::markup::visible;
use super::track::{Part, Track, tracks};
use super::{Escaped, Svg};
use crate::grammar::{Grammar, NonterminalId, Origin};

const MARGIN: i64 = 10;
const NAME_HEIGHT: f64 = 26.0;
/// A longer track goes on in another row.
const ROW_WIDTH: i64 = 680;
/// What the crate puts between the parts of a row.
const GAP: i64 = 10;
/// A choice of more single symbols than this, such as keywords, is set in columns.
const TALLEST_COLUMN: usize = 12;
const MOST_COLUMNS: usize = 4;

type Drawn = Box<dyn Node>;

/// The id of a nonterminal's place in a page or a picture, to which its boxes link.
pub fn anchor(id: NonterminalId) -> String {
    format!("symbol-{}", id.index())
}

fn part(grammar: &Grammar, shown: &Part, is_backwards: bool) -> Drawn {
    match shown {
        Part::Symbol(symbol) => {
            let label = grammar.label(*symbol).chars().map(visible).collect();
            match symbol.nonterminal() {
                None => Box::new(railroad::Terminal::new(label)),
                Some(id) => Box::new(Link::new(
                    railroad::NonTerminal::new(label),
                    format!("#{}", anchor(id)),
                )),
            }
        }
        Part::Choice(ways) if ways.is_empty() => {
            Box::new(railroad::Comment::new("no rules".into()))
        }
        Part::Choice(ways) => {
            let draw = |ways: &[Track]| -> Vec<Drawn> {
                ways.iter().map(|way| track(grammar, way, is_backwards)).collect()
            };
            let is_symbol = |way: &Track| matches!(way[..], [Part::Symbol(_)]);
            if ways.len() <= TALLEST_COLUMN || !ways.iter().all(is_symbol) {
                return Box::new(Choice::new(draw(ways)));
            }
            let columns = ways.len().div_ceil(TALLEST_COLUMN).min(MOST_COLUMNS);
            Box::new(MultiChoice::new(
                ways.chunks(ways.len().div_ceil(columns)).map(draw).collect(),
            ))
        }
        Part::Optional(inner) => Box::new(Optional::new(track(grammar, inner, is_backwards))),
        Part::Loop { item, between } => Box::new(Repeat::new(
            track(grammar, item, is_backwards),
            track(grammar, between, !is_backwards),
        )),
    }
}

/// The way back of a loop is travelled from right to left, so its parts are set in that order.
fn track(grammar: &Grammar, track: &[Part], is_backwards: bool) -> Drawn {
    let mut parts: Vec<Drawn> = track.iter().map(|one| part(grammar, one, is_backwards)).collect();
    if parts.len() <= 1 {
        return parts.pop().unwrap_or(Box::new(Empty));
    }
    if is_backwards {
        parts.reverse();
        return Box::new(Sequence::new(parts));
    }
    let (mut rows, mut width): (Vec<Sequence<Drawn>>, i64) = (Vec::new(), 0);
    for part in parts {
        let own = part.compute_geometry().width + GAP;
        width += own;
        match rows.last_mut().filter(|_| width <= ROW_WIDTH) {
            Some(row) => _ = row.push(part),
            None => {
                rows.push(Sequence::new(vec![part]));
                width = own;
            }
        }
    }
    if rows.len() == 1 { Box::new(rows.remove(0)) } else { Box::new(Stack::new(rows)) }
}

fn diagram(grammar: &Grammar, head: NonterminalId, shown: &[Part]) -> Svg {
    let whole: Sequence<Drawn> = Sequence::new(vec![
        Box::new(railroad::Start),
        track(grammar, shown, false),
        Box::new(railroad::End),
    ]);
    let (geometry, mut body) = (whole.compute_geometry(), String::new());
    // Writing to a string cannot fail.
    _ = whole.render_with_geometry(
        &mut Renderer::new(&mut body),
        MARGIN,
        MARGIN,
        HDir::LTR,
        &geometry,
    );
    Svg {
        title: format!("Railroad diagram of {}", grammar.label(head)),
        width: (geometry.width + 2 * MARGIN) as f64,
        height: (geometry.height + 2 * MARGIN) as f64,
        // The crate starts each label on a new line, which would show as a space.
        body: body.replace('\n', "") + "\n",
    }
}

/// The nonterminals that the user wrote, in order.
pub fn written(grammar: &Grammar) -> Vec<NonterminalId> {
    let is_written = |&id: &NonterminalId| grammar.nonterminal(id).origin == Origin::Written;
    grammar.nonterminal_ids().filter(is_written).collect()
}

/// A diagram for each of `heads`, and for any group too large to be drawn inside its rule.
pub fn diagrams(grammar: &Grammar, heads: &[NonterminalId]) -> Vec<(NonterminalId, Svg)> {
    let draw = |(head, shown): (NonterminalId, Track)| (head, diagram(grammar, head, &shown));
    tracks(grammar, heads).into_iter().map(draw).collect()
}

/// The diagrams in one picture, each under its name.
pub fn sheet(grammar: &Grammar, heads: &[NonterminalId]) -> Svg {
    let mut sheet =
        Svg { title: "Railroad diagrams".into(), width: 0.0, height: 0.0, body: String::new() };
    for (head, diagram) in diagrams(grammar, heads) {
        let name = grammar.label(head);
        _ = write!(
            sheet.body,
            "<g id=\"{}\" transform=\"translate(0 {})\">\
             <text class=\"name\" x=\"{MARGIN}\" y=\"-4\">{}</text>\n{}</g>\n",
            anchor(head),
            sheet.height + NAME_HEIGHT,
            Escaped(name),
            diagram.body
        );
        let name_width = name.width() as f64 * CHARACTER_WIDTH + 2.0 * MARGIN as f64;
        sheet.width = sheet.width.max(diagram.width).max(name_width);
        sheet.height += NAME_HEIGHT + diagram.height;
    }
    sheet
}
