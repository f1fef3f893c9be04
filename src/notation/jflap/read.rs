//! JFLAP's productions: a capital is a variable, and any other character a terminal.

use quick_xml::events::Event;
use quick_xml::{Reader, escape};

use crate::notation::outline::{Outline, Piece, Production, Undefined, syntax_error};
use crate::source::{Result, Span};

pub fn is_jflap(text: &str) -> bool {
    let text = text.trim_start();
    text.starts_with("<?xml")
        || ((text.starts_with("<structure>") || text.starts_with("<!--"))
            && text.contains("</structure>"))
}

pub fn read(text: &str) -> Result<Outline> {
    let mut outline = Outline { undefined: Undefined::Nonterminal, ..Outline::default() };
    let mut reader = Reader::from_str(text);
    let place = |position: u64| {
        (0..=text.len().min(position as usize)).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0)
    };
    let damaged = |span, cause: String| {
        syntax_error(
            span,
            format!("this is not well-formed XML: {cause}"),
            "save it again from JFLAP",
        )
    };
    let (mut content_start, mut depth) = (0, 0);
    loop {
        let before = place(reader.buffer_position());
        let here = Span::new(before, before);
        let name = match reader.read_event().map_err(|error| damaged(here, error.to_string()))? {
            Event::Eof if depth > 0 => return Err(damaged(here, "it ends too early".into())),
            Event::Eof => break,
            Event::Start(_) => {
                (content_start, depth) = (place(reader.buffer_position()), depth + 1);
                continue;
            }
            Event::End(tag) => {
                depth -= 1;
                tag.name().as_ref().to_owned()
            }
            Event::Empty(tag) => {
                content_start = before;
                tag.name().as_ref().to_owned()
            }
            _ => continue,
        };
        let span = Span::new(content_start, before);
        let content =
            || escape::unescape(&text[span.range()]).map_err(|e| damaged(span, e.to_string()));
        match AsRef::<[u8]>::as_ref(&name) {
            b"type" if content()?.trim() != "grammar" => {
                let help = "convert it to a grammar in JFLAP, and save that";
                return Err(syntax_error(span, "this JFLAP file does not hold a grammar", help));
            }
            b"left" => {
                let head = content()?.trim().to_owned();
                if !head.parse().is_ok_and(char::is_uppercase) {
                    let message =
                        "this rule is not context-free: its left side is not one variable";
                    return Err(syntax_error(span, message, "put one capital letter there"));
                }
                outline.productions.push(Production { head, span, body: Vec::new() });
            }
            b"right" => {
                let symbol = |c: char| match c.is_uppercase() {
                    true => (Piece::Name(c.into()), span),
                    false => (Piece::Literal(c.into()), span),
                };
                let content = content()?;
                if matches!(&*content, "λ" | "ε") {
                    let reading = format!("`{content}` is read as the empty string");
                    outline.guesses.tell(span, reading, "use another character for a terminal");
                } else if let Some(production) = outline.productions.last_mut() {
                    production.body = content.chars().map(symbol).collect();
                }
            }
            _ => {}
        }
    }
    outline.start = outline.productions.first().map(|production| production.head.clone());
    Ok(outline)
}
