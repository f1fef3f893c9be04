//! Text to [`Grammar`](crate::grammar::Grammar) and back.

mod draft;
mod ebnf;
mod finish;
pub mod strict;
mod syntax;
mod yacc;

pub use finish::Reading;

use crate::source::Result;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub enum Notation {
    /// naur's own notation
    Strict,
    /// A Bison or Yacc file
    #[cfg_attr(feature = "cli", value(alias = "bison"))]
    Yacc,
}

#[derive(Clone, Copy, Default)]
pub struct ReadOptions<'a> {
    /// Recognised from the text if not given.
    pub notation: Option<Notation>,
    pub start: Option<&'a str>,
}

pub fn read(text: &str, options: ReadOptions) -> Result<Reading> {
    let draft = match options.notation.unwrap_or_else(|| recognise(text)) {
        Notation::Strict => strict::read(text),
        Notation::Yacc => yacc::read(text),
    };
    draft.finish(options.start)
}

fn recognise(text: &str) -> Notation {
    if syntax::has_separator(text) { Notation::Yacc } else { Notation::Strict }
}
