//! The letters that sentences are made of, and how they are written out as text.
//!
//! A letter is normally a terminal. But where different strings of literals spell the same text,
//! as `"a" "bc"` and `"ab" "c"` do, those literals are taken character by character, so that a
//! sentence counts once.

use std::collections::BTreeSet;

use crate::grammar::{Grammar, Lexeme, Terminal};
use crate::parse::Parser;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Letter {
    /// For a pattern, an example.
    text: String,
    pattern: Option<String>,
}

#[derive(Debug)]
pub struct Alphabet {
    /// In the order of their texts.
    letters: Vec<Letter>,
    /// The characters that literals were split into. Nothing may come between two of them.
    pieces: BTreeSet<String>,
    separator: String,
    /// Per grammar and terminal; none for a terminal that no text is read as.
    spellings: Vec<Vec<Option<Vec<u32>>>>,
}

impl Alphabet {
    pub fn new(parsers: &[&Parser]) -> Alphabet {
        let mut separators = BTreeSet::new();
        let mut terminals: Vec<Vec<Option<Letter>>> = Vec::new();
        for parser in parsers {
            let mut examples = parser.scanner.examples(parser.grammar.terminal_count());
            let blank = [" ", "\n", "\t"]
                .into_iter()
                .find(|blank| parser.scanner.skip(blank, 0) == blank.len());
            separators.insert(blank.unwrap_or(""));
            examples.pop();
            terminals.push(letters_of(&parser.grammar, examples));
        }
        let all = || terminals.iter().flatten().flatten();
        let has_patterns = all().any(|letter| letter.pattern.is_some());
        let has_names = parsers
            .iter()
            .flat_map(|parser| &parser.grammar.parts().terminals)
            .any(|t| matches!(t.lexeme, Lexeme::Name));
        let split = if has_patterns || has_names {
            BTreeSet::new()
        } else {
            literals_to_split(all().map(|letter| letter.text.clone()).collect())
        };
        let spell = |letter: &Letter| match split.contains(&letter.text) {
            true => letter.text.chars().map(|c| Letter { text: c.into(), pattern: None }).collect(),
            false => vec![letter.clone()],
        };
        let letters: Vec<Letter> =
            all().flat_map(spell).collect::<BTreeSet<_>>().into_iter().collect();
        let numbers = |letter: &Letter| {
            spell(letter)
                .iter()
                .map(|part| letters.partition_point(|other| other < part) as u32)
                .collect()
        };
        let spellings = terminals
            .iter()
            .map(|own| own.iter().map(|letter| letter.as_ref().map(numbers)).collect())
            .collect();
        let needs_blanks =
            has_patterns || letters.iter().any(|letter| letter.text.chars().count() > 1);
        let separator = separators
            .first()
            .filter(|_| needs_blanks && separators.len() == 1)
            .copied()
            .unwrap_or("")
            .into();
        let pieces = split.iter().flat_map(|text| text.chars().map(String::from)).collect();
        Alphabet { letters, pieces, separator, spellings }
    }

    pub fn spellings(&self, grammar: usize) -> &[Option<Vec<u32>>] {
        &self.spellings[grammar]
    }

    pub fn has_separator(&self) -> bool {
        !self.separator.is_empty()
    }

    pub fn text(&self, sentence: &[u32]) -> String {
        let (mut text, mut after_piece) = (String::new(), false);
        for (at, letter) in
            sentence.iter().map(|&letter| &self.letters[letter as usize].text).enumerate()
        {
            let is_piece = self.pieces.contains(letter);
            if at > 0 && !(after_piece && is_piece) {
                text.push_str(&self.separator);
            }
            text.push_str(letter);
            after_piece = is_piece;
        }
        text
    }
}

fn letters_of(grammar: &Grammar, examples: Vec<Option<String>>) -> Vec<Option<Letter>> {
    let terminals = grammar.parts().terminals.iter().zip(grammar.terminals_in_rules());
    let letter = |((terminal, is_used), example): ((&Terminal, bool), Option<String>)| {
        let pattern = match &terminal.lexeme {
            Lexeme::Pattern(pattern) => Some(pattern.source.clone()),
            Lexeme::Class(_) => Some(terminal.name.clone()),
            _ => None,
        };
        example.filter(|_| is_used).map(|text| Letter { text, pattern })
    };
    terminals.zip(examples).map(letter).collect()
}

fn extensions<'a>(texts: &'a BTreeSet<String>, stem: &'a str) -> impl Iterator<Item = &'a String> {
    let later =
        texts.range::<str, _>((std::ops::Bound::Excluded(stem), std::ops::Bound::Unbounded));
    later.take_while(move |text| text.starts_with(stem))
}

fn literals_to_split(mut texts: BTreeSet<String>) -> BTreeSet<String> {
    let mut split = BTreeSet::new();
    while !is_uniquely_decodable(&texts) {
        let related = texts.iter().filter(|stem| extensions(&texts, stem).next().is_some());
        let related: BTreeSet<String> =
            related.flat_map(|stem| extensions(&texts, stem).chain([stem])).cloned().collect();
        texts.retain(|text| !related.contains(text));
        texts.extend(related.iter().flat_map(|text| text.chars().map(String::from)));
        split.extend(related);
    }
    split
}

/// Sardinas and Patterson, "A necessary and sufficient condition for the unique decomposition of
/// coded messages" (1953).
fn is_uniquely_decodable(texts: &BTreeSet<String>) -> bool {
    let rests = |stem: &str| {
        extensions(texts, stem).map(|text| text[stem.len()..].to_owned()).collect::<Vec<_>>()
    };
    let mut pending: Vec<String> = texts.iter().flat_map(|text| rests(text)).collect();
    let mut seen = BTreeSet::new();
    while let Some(dangling) = pending.pop() {
        if texts.contains(&dangling) {
            return false;
        }
        if seen.insert(dangling.clone()) {
            pending.extend(rests(&dangling));
            let cuts = dangling.char_indices().map(|(at, _)| dangling.split_at(at));
            pending.extend(
                cuts.filter(|(stem, _)| texts.contains(*stem)).map(|(_, rest)| rest.to_owned()),
            );
        }
    }
    true
}
