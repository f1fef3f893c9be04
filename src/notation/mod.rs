//! Text to [`Grammar`](crate::grammar::Grammar) and back.

mod abnf;
mod classes;
mod cursor;
mod difference;
mod draft;
mod ebnf;
mod equations;
mod export;
mod finish;
mod iso;
mod jflap;
mod latex;
mod lexical_values;
mod outline;
mod recognise;
mod start;
pub mod strict;
mod syntax;
mod textbook;
mod w3c;
mod yacc;

pub use export::{Target, export};
pub use finish::Reading;
pub use syntax::{skip_opaque, unescape};

use crate::source::Result;
use crate::source::tidy::tidy;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub enum Notation {
    /// naur's own notation
    Strict,
    /// A Bison or Yacc file
    #[cfg_attr(feature = "cli", value(alias = "bison"))]
    Yacc,
    /// Rules as in lecture notes, BNF or LaTeX, with the details guessed
    #[cfg_attr(feature = "cli", value(alias = "latex", alias = "bnf"))]
    Textbook,
    /// Textbook rules in which each character is a symbol: S -> aSb
    Compact,
    /// Textbook rules in which each word is a symbol and each sign a terminal
    Spaced,
    /// Any EBNF: bare brackets and postfix signs are operators
    Ebnf,
    /// ABNF, as in RFC 5234 and RFC 7405
    Abnf,
    /// The EBNF of the XML specification
    W3c,
    /// The EBNF of ISO 14977
    Iso,
    /// Wirth's EBNF
    Wirth,
    /// A JFLAP .jff file
    Jflap,
    /// NLTK's text for context-free grammars
    Nltk,
    /// Grammophone's text
    Grammophone,
}

#[derive(Clone, Copy, Default)]
pub struct ReadOptions<'a> {
    /// Recognised from the text if not given.
    pub notation: Option<Notation>,
    pub start: Option<&'a str>,
}

/// Whether a text is laid out as a Yacc file is, and so as a Flex file is.
pub use recognise::is_yacc;

pub fn read(text: &str, options: ReadOptions) -> Result<Reading> {
    // A Yacc file holds code, which must reach the generators untouched.
    if options.notation.map_or_else(|| recognise::is_yacc(text), |given| given == Notation::Yacc) {
        return yacc::read(text).finish(options.start);
    }
    let Some(equations) = equations::Equations::find(text) else {
        return read_rules(text, options);
    };
    // The strict notation has a place for them, and knows a comment or a pattern when it sees one.
    if options.notation.is_none_or(|given| given == Notation::Strict)
        && let Ok(reading) =
            read_rules(text, ReadOptions { notation: Some(Notation::Strict), ..options })
        && !reading.diagnostics.iter().any(|found| found.is_error())
    {
        return Ok(reading);
    }
    let reading = read_rules(&equations.blanked, options)?;
    let grammar = equations.restore(text, reading.grammar);
    Ok(lexical_values::give_patterns(text, Reading { grammar, ..reading }))
}

fn read_rules(text: &str, options: ReadOptions) -> Result<Reading> {
    let tidied = tidy(text, |_, _| true);
    let mut draft = recognise::read(tidied.as_ref().map_or(text, |tidied| &tidied.text), options);
    if let Some(tidied) = &tidied {
        draft.relocate(|span| tidied.original(span));
    }
    draft.finish(options.start)
}
