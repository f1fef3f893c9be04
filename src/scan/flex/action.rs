//! What the C in a Flex file does to scanning, as far as can be seen without running it.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::notation::skip_opaque;

/// The names by which C can change what is scanned next.
const STEERING: [&str; 15] = [
    "BEGIN",
    "REJECT",
    "input",
    "unput",
    "yy_pop_state",
    "yy_push_state",
    "yy_scan_string",
    "yy_set_bol",
    "yy_switch_to_buffer",
    "yyinput",
    "yyless",
    "yymore",
    "yypush_buffer_state",
    "yyrestart",
    "yyterminate",
];

/// Words and signs with their offsets, without comments and literals.
fn pieces(code: &str) -> impl Iterator<Item = (usize, &str)> {
    let (bytes, mut at) = (code.as_bytes(), 0);
    std::iter::from_fn(move || {
        loop {
            let start = at;
            let first = code.get(at..)?.chars().next()?;
            if let Some(end) = skip_opaque(bytes, at) {
                at = end;
                continue;
            }
            let word = bytes[at..].iter().take_while(|b| b.is_ascii_alphanumeric() || **b == b'_');
            at += word.count().max(first.len_utf8());
            if first == '\n' || !first.is_whitespace() {
                return Some((start, &code[start..at]));
            }
        }
    })
}

/// The length of the action that `text` begins with: to the end of a line that leaves no brace open.
pub fn length(text: &str) -> Option<usize> {
    if text.starts_with("%{") {
        return text.find("%}").map(|end| end + 2);
    }
    let (mut depth, mut last) = (0, 0);
    for (at, piece) in pieces(text).chain([(text.len(), "\n")]) {
        // A comment after `//` takes its newline with it.
        let gap = &text[last..at];
        let hidden = gap.rfind("*/").or(gap.rfind('"')).unwrap_or(0);
        let hidden = gap[hidden..]
            .find("//")
            .and_then(|from| Some(hidden + from + gap[hidden + from..].find('\n')?));
        match (piece, hidden) {
            (_, Some(end)) if depth <= 0 => return Some(last + end),
            ("\n", _) if depth <= 0 => return Some(at),
            ("{", _) => depth += 1,
            ("}", _) => depth -= 1,
            _ => {}
        }
        last = at + piece.len();
    }
    None
}

/// The names that steer the scanner: Flex's own, and the file's macros and functions that use them.
pub fn steering_names<'t>(code: &[&'t str]) -> FxHashSet<&'t str> {
    let mut users: FxHashMap<&str, Vec<&str>> = FxHashMap::default();
    for block in code {
        let words: Vec<&str> = pieces(block).map(|piece| piece.1).collect();
        let (mut function, mut in_macro, mut braces, mut parentheses) = ("", None, 0, 0);
        for (at, &word) in words.iter().enumerate() {
            match (&words[..at], word) {
                ([.., "#", "define"], _) => in_macro = Some(word),
                ([.., before], "\n") if *before != "\\" => in_macro = None,
                _ if in_macro.is_some() => users.entry(word).or_default().extend(in_macro),
                ([.., name], "(") if braces == 0 && parentheses == 0 => {
                    (function, parentheses) = (name, 1)
                }
                (_, "(" | ")") if braces == 0 => parentheses += if word == "(" { 1 } else { -1 },
                (_, "{" | "}") => braces += if word == "{" { 1 } else { -1 },
                _ if braces > 0 => users.entry(word).or_default().push(function),
                _ => {}
            }
        }
    }
    let (mut names, mut pending) = (FxHashSet::default(), STEERING.to_vec());
    while let Some(name) = pending.pop() {
        if names.insert(name) {
            pending.extend(users.get(name).into_iter().flatten());
        }
    }
    names
}

#[derive(Default)]
pub struct Effects<'t> {
    /// The start condition of the last `BEGIN` that is sure to run.
    pub begins: Option<&'t str>,
    /// The first name that might steer the scanner in some other way.
    pub unfollowed: Option<&'t str>,
}

pub fn effects<'t>(
    action: &'t str,
    steering: &FxHashSet<&str>,
    is_condition: impl Fn(&str) -> bool,
) -> Effects<'t> {
    let words: Vec<&str> =
        pieces(action).map(|piece| piece.1).filter(|w| !["\n", "%"].contains(w)).collect();
    // For each open brace, whether it is the body of an `if` or a loop.
    let mut open: Vec<bool> = Vec::new();
    let (mut effects, mut may_have_left) = (Effects::default(), false);
    for (at, &word) in words.iter().enumerate() {
        let starts_statement = matches!(words[..at], [] | [.., ";" | "{" | "}"]);
        let is_sure = starts_statement && !open.contains(&true) && !may_have_left;
        match words[at..] {
            ["{", ..] => open.push(!starts_statement),
            ["}", ..] => _ = open.pop(),
            ["return" | "goto" | "break" | "#", ..] => may_have_left = true,
            ["BEGIN", "(", name, ")", ..] | ["BEGIN", name, ";", ..]
                if is_sure && is_condition(name) =>
            {
                effects.begins = Some(name);
            }
            _ if steering.contains(word) && !matches!(words[..at], [.., "." | ">"]) => {
                effects.unfollowed.get_or_insert(word);
            }
            _ => {}
        }
    }
    effects
}
