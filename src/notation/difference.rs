//! `A - B`, which is context-free in general only where both sides are sets of characters.

use rustc_hash::FxHashMap;

use super::outline::{Body, Piece, Production, syntax_error};
use crate::grammar::{CharacterSet, set_of};
use crate::source::{Result, Span};

/// How many names may stand between a difference and the characters that it is made of.
const MOST_ROUNDS: usize = 32;

type Sets = FxHashMap<String, CharacterSet>;

/// Replaces each difference by its set.
pub fn resolve(productions: &mut [Production]) -> Result<()> {
    let first_difference = |productions: &[Production]| {
        let mut pieces = productions.iter().flat_map(|production| &production.body);
        pieces.find(|(piece, _)| *piece == Piece::Except).map(|&(_, span)| span)
    };
    let mut sets = Sets::default();
    for _ in 0..MOST_ROUNDS {
        if first_difference(productions).is_none() {
            return Ok(());
        }
        let mut unions: FxHashMap<String, Option<CharacterSet>> = FxHashMap::default();
        for production in productions.iter_mut() {
            if let Some(body) = subtract(&production.body, &sets) {
                production.body = body;
            }
            let union =
                unions.entry(production.head.clone()).or_insert(Some(CharacterSet::empty()));
            *union = union.take().zip(as_set(&production.body, &sets)).map(|(mut all, more)| {
                all.union(&more);
                all
            });
        }
        sets = unions.into_iter().filter_map(|(name, set)| Some((name, set?))).collect();
    }
    first_difference(productions).map_or(Ok(()), |span| {
        Err(syntax_error(
            span,
            "`A - B` can be read only where A and B are sets of single characters",
            "spell out what remains, or quote the sign if it is a terminal",
        ))
    })
}

/// The body without differences, if the sets known so far are enough.
fn subtract(body: &Body, sets: &Sets) -> Option<Body> {
    let mut out = Body::new();
    let mut openers = Vec::new();
    // Where each `-` that waits for its right side stands, and where its left side starts.
    let mut waiting: Vec<(usize, usize)> = Vec::new();
    let mut operand = None;
    for (piece, span) in body {
        let at = out.len();
        out.push((piece.clone(), *span));
        match piece {
            Piece::Open => openers.push(at),
            Piece::Except => waiting.push((at, operand?)),
            _ => {}
        }
        operand = match piece {
            Piece::Name(_) | Piece::Literal(_) | Piece::Set(_) => Some(at),
            Piece::Close => openers.pop(),
            _ => None,
        };
        if let Some((sign, left)) = waiting.pop_if(|(sign, _)| operand == Some(*sign + 1)) {
            let mut set = as_set(&out[left..sign], sets)?;
            set.difference(&as_set(&out[sign + 1..], sets)?);
            let whole = out[left].1.to(*span);
            out.truncate(left);
            out.push((Piece::Set(set), whole));
            operand = Some(left);
        }
        // In `A - B*` the repetition binds first, so the right side is no set.
        if let [.., (Piece::Set(_), whole), (Piece::Repeat { .. }, _)] = &out[..]
            && body.binary_search_by_key(whole, |piece| piece.1).is_err()
        {
            return None;
        }
    }
    waiting.is_empty().then_some(out)
}

/// The characters of an expression that is only a choice among characters.
fn as_set(pieces: &[(Piece, Span)], sets: &Sets) -> Option<CharacterSet> {
    let mut ranges = Vec::new();
    let mut wants_operand = true;
    for (piece, _) in pieces {
        match (piece, wants_operand) {
            (Piece::Open, true) | (Piece::Close | Piece::Bar, false) => {}
            (Piece::Set(set), true) => ranges.extend(set.ranges()),
            (Piece::Name(name), true) => ranges.extend(sets.get(name)?.ranges()),
            (Piece::Literal(text), true) if text.chars().count() == 1 => {
                ranges.extend(set_of(text.chars().map(|c| (c, c))).ranges())
            }
            _ => return None,
        }
        wants_operand = matches!(piece, Piece::Open | Piece::Bar);
    }
    (!wants_operand).then(|| CharacterSet::new(ranges))
}
