//! The EBNF of ISO 14977: commas join, names may hold spaces, and `;` or `.` ends a rule.

use rustc_hash::FxHashSet;

use super::cursor::{Brackets, Cursor};
use super::outline::{Body, Outline, Piece, Production, Undefined, syntax_error};
use crate::source::Result;

/// The standard's other spellings of its signs.
const DIGRAPHS: [(&str, char); 6] =
    [("(/", '['), ("/)", ']'), ("(:", '{'), (":)", '}'), ("/", '|'), ("!", '|')];

pub fn read(text: &str) -> Result<Outline> {
    let mut cursor = Cursor::new(text);
    let mut outline = Outline { undefined: Undefined::Terminal, ..Outline::default() };
    loop {
        skip_blanks(&mut cursor)?;
        if cursor.peek().is_none() {
            spell_out_keywords(&mut outline);
            return Ok(outline);
        }
        let help = r#"a rule looks like this: a = "x", b | c ;"#;
        let start = cursor.at;
        let head = name(&mut cursor).ok_or_else(|| cursor.unexpected("a rule", help))?;
        let span = cursor.since(start);
        skip_blanks(&mut cursor)?;
        if !(cursor.accept("=") || cursor.accept("::=")) {
            return Err(cursor.unexpected("`=`", help));
        }
        outline.productions.push(Production { head, span, body: body(&mut cursor)? });
    }
}

/// Comments nest.
fn skip_blanks(cursor: &mut Cursor) -> Result<()> {
    loop {
        cursor.skip_blanks("/*", "*/")?;
        let start = cursor.at;
        let mut depth = usize::from(cursor.accept("(*"));
        let opener = cursor.since(start);
        if depth == 0 {
            return Ok(());
        }
        while depth > 0 {
            if cursor.accept("(*") {
                depth += 1;
            } else if cursor.accept("*)") {
                depth -= 1;
            } else if cursor.advance().is_none() {
                return Err(syntax_error(opener, "this comment is never closed", "end it with *)"));
            }
        }
    }
}

fn name(cursor: &mut Cursor) -> Option<String> {
    let in_name = |c: char| c.is_alphanumeric() || c == '_';
    cursor.peek().filter(|c| c.is_alphabetic())?;
    let mut name = String::from(cursor.take_while(in_name));
    loop {
        let mut ahead = *cursor;
        let joint = if ahead.accept("-") { '-' } else { ' ' };
        if joint == ' ' {
            ahead.take_while(char::is_whitespace);
        }
        match ahead.take_while(in_name) {
            "" => return Some(name),
            word => name.extend([joint].into_iter().chain(word.chars())),
        }
        *cursor = ahead;
    }
}

fn body(cursor: &mut Cursor) -> Result<Body> {
    let mut body = Body::new();
    let mut brackets = Brackets::default();
    let mut repeat = None;
    let mut follows_operand = false;
    loop {
        skip_blanks(cursor)?;
        let (start, before) = (cursor.at, *cursor);
        let misplaced = || before.unexpected("`,`, `|` or `;`", "a comma joins two symbols");
        let count = cursor.take_while(|c| c.is_ascii_digit());
        if !count.is_empty() {
            skip_blanks(cursor)?;
            if follows_operand || !cursor.accept("*") {
                return Err(misplaced());
            }
            let least = count.parse().unwrap_or(usize::MAX);
            repeat = Some(Piece::Repeat { least, most: Some(least) });
            continue;
        }
        let operand = match cursor.literal()? {
            Some(text) => Some(Piece::Literal(text.into())),
            // A special sequence is outside the standard, so it stands for a token.
            None if cursor.peek() == Some('?') && !follows_operand => {
                let inside = cursor.delimited(&['?'], "special sequence")?;
                Some(Piece::Name(inside.split_whitespace().collect::<Vec<_>>().join("_")))
            }
            None => name(cursor).map(Piece::Name),
        };
        let digraph =
            |cursor: &mut Cursor| DIGRAPHS.iter().find(|d| cursor.accept(d.0)).map(|d| d.1);
        let pieces = match operand {
            Some(_) if follows_operand => return Err(misplaced()),
            Some(operand) => [operand].into_iter().chain(repeat.take()).collect(),
            None => match digraph(cursor).or_else(|| cursor.advance()) {
                Some(';' | '.') => return Ok(body),
                Some(',') if follows_operand => Vec::new(),
                Some('|') => vec![Piece::Bar],
                Some('-') if follows_operand => {
                    skip_blanks(cursor)?;
                    // `{ x }-` takes the empty sequence away: one or more.
                    match body.last_mut() {
                        Some((Piece::Repeat { least, most: None }, _))
                            if cursor.rest().starts_with([',', ';', '.', '|', ')', ']', '}']) =>
                        {
                            *least = 1;
                            continue;
                        }
                        _ => vec![Piece::Except],
                    }
                }
                Some(opener @ ('(' | '[' | '{')) if !follows_operand => {
                    vec![brackets.open(opener, repeat.take())]
                }
                Some(closer @ (')' | ']' | '}')) => brackets.close(closer, cursor.since(start))?,
                Some(sign @ ('*' | '+' | '?')) => Piece::repeat_for(sign).into_iter().collect(),
                _ => return Err(misplaced()),
            },
        };
        follows_operand =
            !matches!(pieces.last(), None | Some(Piece::Bar | Piece::Open | Piece::Except));
        body.extend(pieces.into_iter().map(|piece| (piece, cursor.since(start))));
    }
}

/// Where the letters of a keyword are terminals too, the keyword must not hide a name like it.
fn spell_out_keywords(outline: &mut Outline) {
    let letters: FxHashSet<char> = (outline.pieces())
        .filter_map(|piece| if let Piece::Literal(text) = piece { text.parse().ok() } else { None })
        .filter(|c: &char| c.is_alphanumeric())
        .collect();
    for production in &mut outline.productions {
        let spell = |(piece, span)| match piece {
            Piece::Literal(text)
                if text.len() > 1 && text.chars().all(|c| letters.contains(&c)) =>
            {
                let characters = text.chars().map(|c| Piece::Literal(c.into()));
                let group = [Piece::Open].into_iter().chain(characters).chain([Piece::Close]);
                group.map(|piece| (piece, span)).collect()
            }
            piece => vec![(piece, span)],
        };
        production.body =
            std::mem::take(&mut production.body).into_iter().flat_map(spell).collect();
    }
}
