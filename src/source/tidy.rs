//! Undoes what word processors and PDFs do to text: odd spaces, unseen marks, loose accents.

use unicode_normalization::char::is_combining_mark;
use unicode_normalization::{UnicodeNormalization, is_nfc};

use super::Span;

/// A tidied copy of a text, which remembers where its parts came from.
pub struct Tidied {
    pub text: String,
    /// Each change: the new text, and the text that it replaced.
    changes: Vec<(Span, Span)>,
}

impl Tidied {
    /// Where a span of the copy stands in the original.
    pub fn original(&self, span: Span) -> Span {
        let offset = |at: u32, is_end: bool| {
            let begun = |new: Span| new.start < at || (new.start == at && !is_end);
            match self.changes[..self.changes.partition_point(|&(new, _)| begun(new))].last() {
                None => at,
                Some(&(new, old)) if at >= new.end => old.end + (at - new.end),
                Some(&(_, old)) if is_end => old.end,
                Some(&(_, old)) => old.start,
            }
        };
        let start = offset(span.start, false);
        Span { start, end: offset(span.end, true).max(start) }
    }
}

/// Whether `c` takes no room. Joiners count only after ASCII, since some scripts spell with them.
fn is_unseen(c: char, before: Option<char>) -> bool {
    match c {
        '\u{200c}' | '\u{200d}' => before.is_none_or(|before| before.is_ascii()),
        '\u{ad}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2060}' | '\u{feff}' => true,
        _ => matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}'),
    }
}

/// Combining marks, and the vowels and finals of decomposed Hangul.
fn joins_previous(c: char) -> bool {
    c >= '\u{300}' && (is_combining_mark(c) || matches!(c, '\u{1160}'..='\u{11ff}'))
}

/// Makes odd spaces plain, drops unseen marks and composes accents, where `allows` lets the old
/// text become the new. `None` if nothing changes.
pub fn tidy(text: &str, allows: impl Fn(&str, &str) -> bool) -> Option<Tidied> {
    if text.is_ascii() {
        return None;
    }
    let mut tidied = Tidied { text: String::new(), changes: Vec::new() };
    let (mut copied, mut before) = (0, None);
    let mut characters = text.char_indices().peekable();
    while let Some((start, c)) = characters.next() {
        let mut end = start + c.len_utf8();
        let is_dropped = is_unseen(c, before.replace(c));
        let is_blank = is_dropped || c.is_whitespace();
        while let Some((at, mark)) = characters.next_if(|&(_, c)| !is_blank && joins_previous(c)) {
            (end, before) = (at + mark.len_utf8(), Some(mark));
        }
        let old = &text[start..end];
        let new: String = match c {
            _ if old.len() == 1 => continue,
            _ if is_dropped => String::new(),
            '\u{85}' | '\u{2028}' | '\u{2029}' => "\n".into(),
            _ if is_blank => " ".into(),
            _ if is_nfc(old) => continue,
            _ => old.nfc().collect(),
        };
        if allows(old, &new) {
            tidied.text.push_str(&text[copied..start]);
            let place = Span::new(tidied.text.len(), tidied.text.len() + new.len());
            tidied.changes.push((place, Span::new(start, end)));
            tidied.text.push_str(&new);
            copied = end;
        }
    }
    (copied > 0).then(|| {
        tidied.text.push_str(&text[copied..]);
        tidied
    })
}

/// The keyboard character that typesetting replaced with `c`, or else `c`.
pub fn plain_form(c: char) -> char {
    match c {
        '−' | '–' | '—' | '‐' | '‑' => '-',
        '∗' | '⁎' | '﹡' => '*',
        '∣' | '│' | '¦' | 'ǀ' | '❘' => '|',
        '⁄' | '∕' => '/',
        '∶' => ':',
        '∼' | '˜' => '~',
        'ˆ' => '^',
        '’' | '‘' | '′' | 'ʹ' | 'ʼ' | '´' => '\'',
        '“' | '”' | '„' => '"',
        // Full-width forms, and the italic letters of equation editors.
        '\u{ff01}'..='\u{ff5e}' | '\u{1d400}'..='\u{1d7ff}' | 'ℎ' => c.nfkc().next().unwrap_or(c),
        _ => c,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spans_of_the_copy_map_back_to_the_original() {
        let text = "a\u{200b}b\u{a0}e\u{301}x";
        let tidied = tidy(text, |_, _| true).unwrap();
        assert_eq!(tidied.text, "ab éx");
        let original = |start, end| &text[tidied.original(Span::new(start, end)).range()];
        assert_eq!([original(0, 1), original(1, 2), original(3, 5)], ["a", "b", "e\u{301}"]);
    }
}
