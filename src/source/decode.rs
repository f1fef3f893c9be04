//! Bytes to text.

use super::{Diagnostic, Span};

pub struct Decoded {
    pub text: String,
    /// An error if the bytes are not text, or a note if the encoding had to be guessed.
    pub remark: Option<Diagnostic>,
}

/// Reads a byte-order mark first, then tries UTF-8, and only then guesses.
pub fn decode(mut bytes: Vec<u8>) -> Decoded {
    let marked = encoding_rs::Encoding::for_bom(&bytes).map(|(encoding, length)| {
        bytes.drain(..length);
        encoding
    });
    let encoding = marked.or_else(|| unmarked_utf16(&bytes));
    if encoding.is_none_or(|encoding| encoding == encoding_rs::UTF_8) {
        match String::from_utf8(bytes) {
            Ok(text) => return Decoded { text, remark: None },
            Err(error) => bytes = error.into_bytes(),
        }
    }
    let guess = encoding.unwrap_or(encoding_rs::WINDOWS_1252);
    let (text, is_damaged) = guess.decode_without_bom_handling(&bytes);
    let first = |wanted: fn(char) -> bool| {
        let found = text.char_indices().find(|&(_, c)| wanted(c));
        found.map_or(Span::default(), |(at, c)| Span::new(at, at + c.len_utf8()))
    };
    let remark = if is_damaged {
        let error =
            Diagnostic::error("encoding", format!("these bytes are not valid {}", guess.name()));
        Some(
            error
                .at(first(|c| c == char::REPLACEMENT_CHARACTER))
                .with_help("save the file as UTF-8"),
        )
    } else {
        encoding.is_none().then(|| {
            Diagnostic::warning(
                "encoding",
                format!("the file is not UTF-8, so it was read as {}", guess.name()),
            )
            .at(first(|c| !c.is_ascii()))
            .with_help("if this character is wrong, save the file as UTF-8")
        })
    };
    Decoded { text: text.into_owned(), remark }
}

/// UTF-16 with no mark shows itself by a zero in every other byte.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static encoding_rs::Encoding> {
    let sample = &bytes[..bytes.len().min(256)];
    let zeros =
        |parity: usize| sample.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    match (zeros(0), zeros(1)) {
        _ if bytes.len() % 2 == 1 => None,
        (0, odd) if odd * 4 > sample.len() => Some(encoding_rs::UTF_16LE),
        (even, 0) if even * 4 > sample.len() => Some(encoding_rs::UTF_16BE),
        _ => None,
    }
}
