//! Tells the text around a grammar from its rules, and finds the start symbol that it names.

use rustc_hash::FxHashSet;

use super::arrows::{Arrow, arrow_at};
use super::marks::{Line, Mark, spell, words};

const LABELS: &str = "grammar grammars rule rules production productions terminals nonterminals \
    non-terminals variables alphabet start axiom note example exercise problem question solution \
    answer hint input output cfg bnf ebnf where given consider let grammatik grammaire gramática σ";

/// Words that prose has and rules seldom do.
const COMMON_WORDS: &str = "the is are here that this which following symbol generates language \
    show find convert string strings ist sind die der das est les une soit sea";

fn is_among(list: &str, word: &str) -> bool {
    let word = word.to_lowercase();
    list.split(' ').any(|known| known == word)
}

/// Whether a word is one that titles a grammar or one of its parts.
pub fn is_label(word: &str) -> bool {
    is_among(LABELS, word)
}

/// Whether a line with no arrow is prose, given the words of the lines that surely are rules.
pub fn is_prose(line: &[Mark], in_rules: &FxHashSet<String>, has_long_words: bool) -> bool {
    let words = words(line);
    let new: Vec<&String> = words.iter().filter(|word| !in_rules.contains(*word)).collect();
    let is_derivation = (1..3).any(|at| arrow_at(line, at).is_some_and(|(a, _)| a == Arrow::Fat))
        && line[0].char().is_some_and(char::is_uppercase);
    let is_ruler = line.len() > 2 && line.iter().all(|mark| mark.is("-=_*"));
    let is_definition = line.windows(2).any(|pair| pair[0].is("=") && pair[1].is("{("));
    if line.iter().any(|mark| mark.is_quoted() || mark.is("|")) && !is_definition {
        return new.iter().filter(|word| is_among(COMMON_WORDS, word)).count() > 1;
    }
    let is_long = |word: &&&String| word.chars().filter(|c| c.is_lowercase()).count() > 3;
    let long_count = new.iter().filter(is_long).count();
    let ends_sentence = line.last().is_some_and(|mark| mark.gap == 0 && mark.is(".:?!"));
    is_ruler
        || is_derivation
        || (is_definition && words.first().is_some_and(|word| word.chars().count() <= 2))
        || new.iter().any(|word| is_label(word) || is_among(COMMON_WORDS, word))
        || (long_count > 0 && (!has_long_words || (ends_sentence && new.len() > 1)))
}

/// The head that prose calls the start symbol, or that ends a tuple such as `G = (V, Σ, R, S)`.
pub fn stated_start<'l>(prose: &'l [Line], heads: &FxHashSet<&str>) -> Option<(String, &'l Line)> {
    prose.iter().find_map(|line| {
        let text = spell(line);
        let is_start = |word: &str| is_among("start starting startsymbol axiom axiome", word);
        let stated = text.split([',', ';', '.']).find_map(|clause| {
            let is_edge = |c: char| !super::marks::is_letter(c) && !"'-".contains(c);
            let words: Vec<&str> = clause.split(is_edge).filter(|word| !word.is_empty()).collect();
            let keyword = words.iter().position(|word| is_start(word))?;
            let places = (0..words.len()).filter(|&at| at != keyword && heads.contains(words[at]));
            places.min_by_key(|at| at.abs_diff(keyword)).map(|at| words[at])
        });
        let in_tuple = || {
            let (before, last) =
                text.trim_end_matches(['.', ',']).strip_suffix(')')?.rsplit_once(',')?;
            Some(last.trim()).filter(|last| heads.contains(last) && before.contains("= ({"))
        };
        stated.or_else(in_tuple).map(|name| (name.into(), line))
    })
}
