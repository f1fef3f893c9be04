//! W3C productions, with the numbers and constraint notes that the specifications print.

use crate::grammar::CharacterSet;
use crate::notation::cursor::Cursor;
use crate::notation::outline::{Body, Guesses, Outline, Piece, Production};
use crate::source::Result;

pub fn has_code_points(text: &str) -> bool {
    let is_number =
        |(at, _): (usize, _)| text[at + 2..].starts_with(|c: char| c.is_ascii_hexdigit());
    let mut cursor = Cursor::new(text);
    cursor.skip_title(starts_rule, &mut Guesses::default());
    starts_rule(cursor) && text.match_indices("#x").any(is_number)
}

/// Whether something read as a class is more likely an optional part, as in `[ "," list ]`.
pub fn has_brackets_for_options(text: &str, outline: &Outline) -> bool {
    let heads = outline.heads();
    let pieces = outline.productions.iter().flat_map(|production| &production.body);
    pieces.filter(|(piece, _)| matches!(piece, Piece::Set(_))).any(|(_, span)| {
        let inside = text[span.range()].trim_matches(['[', ']']);
        let is_quoted = |word: &str| {
            word.len() > 2 && ['"', '\''].iter().any(|&q| word.starts_with(q) && word.ends_with(q))
        };
        let is_padded = inside.len() > 2 && inside.starts_with(' ') && inside.ends_with(' ');
        is_padded || inside.split([' ', '|']).any(|word| heads.contains(word) || is_quoted(word))
    })
}

pub fn read(text: &str) -> Result<Outline> {
    let mut cursor = Cursor::new(text);
    let mut outline = Outline::default();
    cursor.skip_title(starts_rule, &mut outline.guesses);
    loop {
        skip_blanks(&mut cursor)?;
        if cursor.peek().is_none() {
            break;
        }
        match (head(&mut cursor), outline.productions.last_mut()) {
            (Some(production), _) => outline.productions.push(production),
            (None, Some(production)) => {
                let start = cursor.at;
                let piece = piece(&mut cursor)?;
                outline.spells_characters |= matches!(piece, Piece::Set(_));
                if matches!(&piece, Piece::Literal(text) if ["\\n", "\\t", "\\r"].contains(&&**text))
                {
                    let reading = "a backslash in a literal is read as itself, as in W3C EBNF";
                    let other = "write #xA for a newline, or use --notation textbook";
                    outline.guesses.tell(cursor.since(start), reading, other);
                }
                production.body.push((piece, cursor.since(start)));
            }
            (None, None) => {
                return Err(cursor.unexpected("a rule", "a rule looks like this: a ::= 'x' | b"));
            }
        }
    }
    let has_space = outline.pieces().any(|piece| match piece {
        Piece::Literal(text) => text.contains(' '),
        Piece::Set(set) => set.iter().any(|range| range.start() <= ' '),
        _ => false,
    });
    if let Some(first) =
        outline.productions.first().filter(|_| outline.spells_characters && !has_space)
    {
        let reading = "the rules spell out characters, so no white space is skipped";
        outline.guesses.tell(first.span, reading, "--notation textbook skips it");
    }
    Ok(outline)
}

fn starts_rule(mut cursor: Cursor) -> bool {
    skip_blanks(&mut cursor).is_ok() && head(&mut cursor).is_some()
}

/// Skips comments and notes such as `[WFC: Unique Att Spec]` too.
fn skip_blanks(cursor: &mut Cursor) -> Result<()> {
    loop {
        cursor.skip_blanks("/*", "*/")?;
        let inside = cursor.rest().strip_prefix('[').unwrap_or_default().trim_start_matches(' ');
        if !["WFC:", "VC:", "NSC:", "wfc:", "vc:"].iter().any(|note| inside.starts_with(note)) {
            return Ok(());
        }
        cursor.delimited(&[']'], "note")?;
    }
}

fn name<'t>(cursor: &mut Cursor<'t>) -> Option<&'t str> {
    let in_name = |c: char| c.is_alphanumeric() || c == '_';
    let start = cursor.at;
    cursor.peek().filter(|&c| c.is_alphabetic() || c == '_')?;
    cursor.take_while(in_name);
    while cursor.rest().strip_prefix(['-', '.']).is_some_and(|rest| rest.starts_with(in_name)) {
        cursor.advance();
        cursor.take_while(in_name);
    }
    Some(&cursor.text[start..cursor.at])
}

/// Reads `[4a] name ::=`, if that comes next.
fn head(cursor: &mut Cursor) -> Option<Production> {
    let mut ahead = *cursor;
    let starts_line = || {
        let before = cursor.text[..cursor.at].trim_end_matches([' ', '\t']);
        before.is_empty() || before.ends_with(['\n', '\r'])
    };
    if ahead.accept("[") {
        let is_number =
            ahead.take_while(|c| c.is_ascii_alphanumeric()).starts_with(char::is_numeric);
        (is_number && ahead.accept("]") && starts_line()).then_some(())?;
        ahead.take_while(|c| c == ' ' || c == '\t');
    }
    let start = ahead.at;
    let head = name(&mut ahead)?.into();
    let span = ahead.since(start);
    ahead.take_while(char::is_whitespace);
    ahead.accept("::=").then(|| {
        *cursor = ahead;
        Production { head, span, body: Body::new() }
    })
}

fn piece(cursor: &mut Cursor) -> Result<Piece> {
    let start = cursor.at;
    if let Some(text) = cursor.literal()? {
        return Ok(Piece::Literal(text.into()));
    }
    if let Some(name) = name(cursor) {
        return Ok(Piece::Name(name.into()));
    }
    if cursor.accept("#x") {
        let code = cursor.code_point(16)?;
        return cursor.range(start, code, code).map(Piece::Set);
    }
    let piece = match cursor.peek() {
        Some('[') => return class(cursor).map(Piece::Set),
        Some('|') => Some(Piece::Bar),
        Some('(') => Some(Piece::Open),
        Some(')') => Some(Piece::Close),
        Some('-' | '−' | '–') => Some(Piece::Except),
        Some(sign @ ('?' | '*' | '+')) => Piece::repeat_for(sign),
        _ => None,
    };
    let help = "quote it if it is a terminal";
    let piece = piece.ok_or_else(|| cursor.unexpected("a symbol or an operator", help))?;
    cursor.advance();
    Ok(piece)
}

fn class(cursor: &mut Cursor) -> Result<CharacterSet> {
    let start = cursor.at;
    cursor.delimited(&[']'], "class")?;
    let mut inside = Cursor { text: &cursor.text[..cursor.at - 1], at: start + 1 };
    let is_negated = inside.rest().len() > 1 && inside.accept("^");
    let member = |inside: &mut Cursor| {
        let escapes = [("\\n", '\n'), ("\\t", '\t'), ("\\r", '\r')];
        let is_number = inside
            .rest()
            .strip_prefix("#x")
            .is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_hexdigit()));
        if is_number && inside.accept("#x") {
            return inside.code_point(16);
        }
        let escaped = escapes.into_iter().find(|(escape, _)| inside.accept(escape));
        Ok(escaped.map(|(_, c)| c).or_else(|| inside.advance()).map_or(0, u32::from))
    };
    let mut ranges = Vec::new();
    while inside.peek().is_some() {
        let first = inside.at;
        let low = member(&mut inside)?;
        let is_range = inside.rest().len() > 1 && inside.accept("-");
        let high = if is_range { member(&mut inside)? } else { low };
        ranges.extend(inside.range(first, low, high)?.ranges());
    }
    let mut set = CharacterSet::new(ranges);
    if is_negated {
        set.negate();
    }
    Ok(set)
}
