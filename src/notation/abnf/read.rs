//! ABNF's rules, as they stand in a file or are pasted from an RFC.

use rustc_hash::FxHashMap;

use crate::grammar::set_of;
use crate::notation::cursor::{Brackets, Cursor};
use crate::notation::outline::{Body, Guesses, Outline, Piece, Production, syntax_error};
use crate::source::{Result, Span};

/// The rules that every grammar may use. None names another, since a grammar may redefine any.
const CORE_RULES: &str = "
ALPHA = %x41-5A / %x61-7A
BIT = %x30-31
CHAR = %x01-7F
CR = %x0D
CRLF = %x0D.0A
CTL = %x00-1F / %x7F
DIGIT = %x30-39
DQUOTE = %x22
HEXDIG = %x30-39 / %x41-46 / %x61-66
HTAB = %x09
LF = %x0A
LWSP = *([%x0D.0A] (%x20 / %x09))
OCTET = %x00-FF
SP = %x20
VCHAR = %x21-7E
WSP = %x20 / %x09
";

/// Whether the text has `name =` rules and something that only ABNF has.
pub fn is_abnf(text: &str) -> bool {
    let mut cursor = Cursor::new(text);
    cursor.skip_title(starts_rule, &mut Guesses::default());
    if !starts_rule(cursor) {
        return false;
    }
    let bare = cursor.rest().split(['\n', '\r']).flat_map(|line| {
        let mut in_comment = false;
        line.split('"').step_by(2).map_while(move |part| {
            let code = part.split(';').next().filter(|_| !in_comment);
            in_comment = part.contains(';');
            code
        })
    });
    let bare = bare.collect::<Vec<_>>().join("\"");
    let numbers = bare.match_indices('%').map(|(at, _)| &bare.as_bytes()[at + 1..]);
    let mut numbers = numbers.filter(
        |rest| matches!(rest, [b'x' | b'd' | b'b', digit, ..] if digit.is_ascii_hexdigit()),
    );
    if numbers.next().is_some() || bare.contains("%s\"") || bare.contains("%i\"") {
        return true;
    }
    let Ok(own) = productions(cursor) else { return false };
    let outline = Outline { productions: own, ..Outline::default() };
    let uses_core =
        outline.undefined_names().any(|name| CORE_RULES.contains(&format!("\n{name} =")));
    // Other EBNFs end their rules with what ABNF takes for an empty comment.
    let has_terminators = text.lines().any(|l| l.trim_end().ends_with(';') && l.trim().len() > 1);
    let has_operator = bare.contains(['/', '*']) || (bare.contains('[') && !has_terminators);
    let is_whole = outline.undefined_names().next().is_none();
    (text.contains('"') && (has_operator || (text.contains("; start symbol") && is_whole)))
        || (uses_core && !has_terminators)
}

pub fn read(text: &str) -> Result<Outline> {
    let (mut cursor, mut guesses) = (Cursor::new(text), Guesses::default());
    cursor.skip_title(starts_rule, &mut guesses);
    let mut own = productions(cursor)?;
    let mut core = productions(Cursor::new(CORE_RULES))?;
    // Names ignore case; each is spelled as at its first definition.
    let mut spellings: FxHashMap<String, String> = FxHashMap::default();
    for production in own.iter_mut().chain(&mut core) {
        let spelling = spellings.entry(production.head.to_lowercase());
        production.head = spelling.or_insert_with(|| production.head.clone()).clone();
    }
    for (piece, span) in own.iter_mut().flat_map(|production| &mut production.body) {
        let Piece::Name(name) = piece else { continue };
        match spellings.get(&name.trim_matches(['<', '>']).to_lowercase()) {
            Some(spelling) => name.clone_from(spelling),
            None if name.starts_with('<') => {
                let help = "replace the description with rules";
                return Err(syntax_error(*span, "a definition in prose cannot be read", help));
            }
            None => {}
        }
    }
    let mut outline =
        Outline { productions: own, spells_characters: true, guesses, ..Outline::default() };
    core.retain(|rule| outline.undefined_names().any(|name| name == rule.head));
    let end = Span::new(text.trim_end().len(), text.trim_end().len());
    outline.productions.extend(core.into_iter().map(|rule| Production {
        head: rule.head,
        span: end,
        body: as_one_set(rule.body).into_iter().map(|(piece, _)| (piece, end)).collect(),
    }));
    Ok(outline)
}

/// A choice among ranges as one set, which makes for fewer terminals.
fn as_one_set(body: Body) -> Body {
    let mut union = set_of([]);
    for (piece, _) in &body {
        match piece {
            Piece::Set(set) => union.union(set),
            Piece::Bar => {}
            _ => return body,
        }
    }
    vec![(Piece::Set(union), Span::default())]
}

/// Skips white space, comments, fences, and the lines around an RFC's page breaks.
fn skip_blanks(cursor: &mut Cursor) {
    loop {
        let is_first = cursor.at == 0;
        let starts_line = cursor.take_while(char::is_whitespace).contains(['\n', '\r']) || is_first;
        let is_furniture = || {
            let line = { *cursor }.take_line().trim_end();
            let is_header =
                line.strip_prefix("RFC ").is_some_and(|l| l.starts_with(char::is_numeric));
            is_header
                || line.starts_with("```")
                || (line.ends_with(']') && line.contains("  [Page "))
        };
        if !(cursor.peek() == Some(';') || (starts_line && is_furniture())) {
            return;
        }
        cursor.take_line();
    }
}

fn name<'t>(cursor: &mut Cursor<'t>) -> Option<&'t str> {
    cursor.peek().filter(|c| c.is_alphabetic())?;
    Some(cursor.take_while(|c| c.is_alphanumeric() || c == '-' || c == '_'))
}

/// Reads `name =` or `name =/`, if that comes next.
fn head(cursor: &mut Cursor) -> Option<Production> {
    let mut ahead = *cursor;
    let head = name(&mut ahead)?.into();
    let span = ahead.since(cursor.at);
    ahead.take_while(char::is_whitespace);
    (ahead.accept("=/") || ahead.accept("=")).then(|| {
        *cursor = ahead;
        Production { head, span, body: Body::new() }
    })
}

fn starts_rule(mut cursor: Cursor) -> bool {
    skip_blanks(&mut cursor);
    head(&mut cursor).is_some()
}

fn productions(mut cursor: Cursor) -> Result<Vec<Production>> {
    let mut productions: Vec<Production> = Vec::new();
    let mut brackets = Brackets::default();
    loop {
        skip_blanks(&mut cursor);
        if cursor.peek().is_none() {
            return Ok(productions);
        }
        match (head(&mut cursor), productions.last_mut()) {
            (Some(production), _) => productions.push(production),
            (None, Some(production)) => {
                let start = cursor.at;
                let pieces = element(&mut cursor, &mut brackets)?;
                production.body.extend(pieces.into_iter().map(|p| (p, cursor.since(start))));
            }
            (None, None) => {
                return Err(cursor.unexpected("a rule", r#"a rule looks like this: a = "x" / b"#));
            }
        }
    }
}

fn repetition(cursor: &mut Cursor) -> Option<Piece> {
    let count = |cursor: &mut Cursor| match cursor.take_while(|c| c.is_ascii_digit()) {
        "" => None,
        digits => Some(digits.parse().unwrap_or(usize::MAX)),
    };
    let least = count(cursor);
    match cursor.accept("*") {
        true => Some(Piece::Repeat { least: least.unwrap_or(0), most: count(cursor) }),
        false => least.map(|least| Piece::Repeat { least, most: Some(least) }),
    }
}

fn element(cursor: &mut Cursor, brackets: &mut Brackets) -> Result<Vec<Piece>> {
    let repeat = repetition(cursor);
    let start = cursor.at;
    let operand = match cursor.peek() {
        Some('/') if repeat.is_none() => {
            return Ok(cursor.advance().map(|_| Piece::Bar).into_iter().collect());
        }
        Some(opener @ ('(' | '[')) => {
            cursor.advance();
            return Ok(vec![brackets.open(opener, repeat)]);
        }
        Some(closer @ (')' | ']')) if repeat.is_none() => {
            cursor.advance();
            return brackets.close(closer, cursor.since(start));
        }
        Some('"' | '“' | '”') => string(cursor, false)?,
        Some('%') => value(cursor)?,
        Some('<') => {
            let prose = cursor.delimited(&['>'], "description")?;
            match repeat {
                Some(Piece::Repeat { most: Some(0), .. }) => return Ok(Vec::new()),
                _ => vec![Piece::Name(format!("<{prose}>"))],
            }
        }
        _ => {
            let help = "in ABNF, / separates alternatives and a repetition comes first: 1*DIGIT";
            let name = name(cursor).ok_or_else(|| cursor.unexpected("an element", help))?;
            vec![Piece::Name(name.into())]
        }
    };
    Ok([Piece::Open].into_iter().chain(operand).chain([Piece::Close]).chain(repeat).collect())
}

fn string(cursor: &mut Cursor, minds_case: bool) -> Result<Vec<Piece>> {
    let missing = cursor.unexpected("a string", "put the text in double quotes");
    let text = cursor.literal()?.ok_or(missing)?;
    if minds_case || !text.contains(|c: char| c.is_ascii_alphabetic()) {
        return Ok(vec![Piece::Literal(text.into())]);
    }
    let cases = |c: char| [c.to_ascii_lowercase(), c.to_ascii_uppercase()].map(|c| (c, c));
    Ok(text.chars().map(|c| Piece::Set(set_of(cases(c)))).collect())
}

/// What follows a `%`: a character, a range, a row of characters, or a string.
fn value(cursor: &mut Cursor) -> Result<Vec<Piece>> {
    let start = cursor.at;
    cursor.advance();
    let unknown = cursor.unexpected("x, d, b, s or i", r#"for example %x41-5A or %s"text""#);
    let radix = match cursor.advance().map(|c| c.to_ascii_lowercase()) {
        Some('x') => 16,
        Some('d') => 10,
        Some('b') => 2,
        Some(case @ ('s' | 'i')) => return string(cursor, case == 's'),
        _ => return Err(unknown),
    };
    let mut pieces = Vec::new();
    while pieces.is_empty() || cursor.accept(".") {
        let low = cursor.code_point(radix)?;
        let high = if cursor.accept("-") { cursor.code_point(radix)? } else { low };
        pieces.push(Piece::Set(cursor.range(start, low, high)?));
    }
    if pieces.len() > 1 {
        let character = |piece: &Piece| match piece {
            Piece::Set(set) => set.iter().next().filter(|r| r.len() == 1).map(|r| r.start()),
            _ => None,
        };
        if let Some(text) = pieces.iter().map(character).collect() {
            return Ok(vec![Piece::Literal(text)]);
        }
    }
    Ok(pieces)
}
