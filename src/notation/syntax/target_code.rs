//! Just enough of C and Rust to find where an action ends and which values it names.

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Closer {
    Brace,
    PercentBrace,
    /// A brace, where an apostrophe after a name is a prime.
    Equations,
}

/// The bytes at which something may begin or end.
const NOTABLE: [bool; 256] = {
    let mut table = [false; 256];
    let mut index = 0;
    while index < 6 {
        table[b"{}%\"'/"[index] as usize] = true;
        index += 1;
    }
    table
};

/// The offset just past the closer of the block whose text starts at `at`.
pub fn skip_code(bytes: &[u8], mut at: usize, closer: Closer) -> Option<usize> {
    let mut depth = 1usize;
    loop {
        at += bytes[at..].iter().position(|&byte| NOTABLE[byte as usize])?;
        match (closer, &bytes[at..]) {
            (Closer::PercentBrace, [b'%', b'}', ..]) => return Some(at + 2),
            (Closer::Equations, [b'\'', ..]) if is_prime(bytes, at) => {
                at += 1;
                continue;
            }
            (Closer::Brace | Closer::Equations, [b'{', ..]) => depth += 1,
            (Closer::Brace | Closer::Equations, [b'}', ..]) if depth <= 1 => return Some(at + 1),
            (Closer::Equations, [b'}', ..]) | (Closer::Brace, [b'}', ..] | [b'%', b'>', ..]) => {
                depth = depth.saturating_sub(1)
            }
            // C's digraph `<%`, but not a shift followed by a remainder.
            (Closer::Brace, [b'%', ..])
                if bytes[..at].ends_with(b"<") && !bytes[..at].ends_with(b"<<") =>
            {
                depth += 1;
            }
            _ => {}
        }
        at = skip_opaque(bytes, at).unwrap_or(at + 1);
    }
}

fn is_prime(bytes: &[u8], at: usize) -> bool {
    bytes[..at]
        .iter()
        .rfind(|&&byte| byte != b'\'')
        .is_some_and(|byte| byte.is_ascii_alphanumeric() || *byte > 0x7f)
}

/// If a string, a character or a comment starts at `at`, the offset just past it.
pub fn skip_opaque(bytes: &[u8], at: usize) -> Option<usize> {
    match &bytes[at..] {
        [b'/', b'*', rest @ ..] => Some(
            rest.windows(2).position(|pair| pair == b"*/").map_or(bytes.len(), |end| at + end + 4),
        ),
        [b'/', b'/', ..] => Some(skip_until(bytes, at + 2, b'\n')),
        [b'"', ..] => Some(skip_string(bytes, at)),
        [b'\'', rest @ ..] => {
            // A word with no closing quote is a Rust lifetime or a digit separator.
            let word = rest
                .iter()
                .take_while(|byte| byte.is_ascii_alphanumeric() || **byte == b'_')
                .count();
            (word == 0 || rest.get(word) == Some(&b'\'')).then(|| skip_until(bytes, at + 1, b'\''))
        }
        _ => None,
    }
}

/// A Rust string may go over several lines, and a raw one has no escapes.
fn skip_string(bytes: &[u8], at: usize) -> usize {
    let hashes = bytes[..at].iter().rev().take_while(|&&byte| byte == b'#').count();
    let before = &bytes[..at - hashes];
    let word =
        before.iter().rev().take_while(|byte| byte.is_ascii_alphanumeric() || **byte == b'_');
    let is_raw = matches!(&before[before.len() - word.count()..], b"r" | b"br" | b"cr");
    let closer = [&b"\""[..], &bytes[at - hashes * usize::from(is_raw)..at]].concat();
    let mut end = at + 1;
    while end < bytes.len() && !bytes[end..].starts_with(&closer) {
        end += 1 + usize::from(bytes[end] == b'\\' && !is_raw);
    }
    bytes.len().min(end + closer.len())
}

/// Past `closer` or the end of the line. A backslash hides either.
fn skip_until(bytes: &[u8], mut at: usize, closer: u8) -> usize {
    while let Some(&byte) = bytes.get(at) {
        at += 1;
        if byte == b'\\' {
            at += if bytes[at..].starts_with(b"\r\n") { 2 } else { 1 };
        } else if byte == closer || byte == b'\n' || byte == b'\r' {
            return at;
        }
    }
    bytes.len()
}

/// What follows each `$` or `$<type>` in an action: `$`, a number, or a name.
pub fn value_references(code: &str) -> Vec<&str> {
    let bytes = code.as_bytes();
    let mut references = Vec::new();
    let mut at = 0;
    while at < bytes.len() {
        if bytes[at] != b'$' {
            at = skip_opaque(bytes, at).unwrap_or(at + 1);
            continue;
        }
        let mut rest = &code[at + 1..];
        if rest.starts_with('<') {
            rest = rest.split_once('>').map_or("", |(_, after)| after.trim_start_matches('>'));
        }
        let reference = match rest.as_bytes() {
            [b'$', ..] => "$",
            [b'[', ..] => rest[1..].split(']').next().unwrap_or(""),
            _ => rest.split(|c: char| !c.is_ascii_alphanumeric() && c != '_').next().unwrap_or(""),
        };
        references.push(reference);
        at = code.len() - rest.len() + reference.len() + usize::from(rest.starts_with('['));
    }
    references
}
