//! Grammars as people type them. Each pass decides one thing, from the whole file:
//!
//! | pass | decides |
//! |---|---|
//! | `marks`, `markup` | what each line holds, with quotes, LaTeX, entities and look-alikes resolved |
//! | `arrows`, `layout` | which arrow makes a rule, and which lines are rules, continuations or prose |
//! | `endings` | whether a final `;`, `.` or `,` is punctuation |
//! | `alternatives`, `ranges` | what separates alternatives, which are empty, and what `...` stands for |
//! | `symbols` | where one symbol ends and the next begins |
//! | `operators` | which bare signs are EBNF |
//! | `refusals` | what is no context-free rule at all |

mod alternatives;
mod arrows;
mod endings;
mod layout;
mod marks;
mod markup;
mod operators;
mod prose;
mod ranges;
mod refusals;
mod symbols;

pub use alternatives::{has_weights, spells_empty};
pub use markup::is_latex;

use super::outline::{Outline, Piece, Production, Undefined};
use crate::source::{Result, Span};

/// What the user has settled, so that it is not guessed.
#[derive(Clone, Copy, PartialEq)]
pub enum Style {
    Guessed,
    Compact,
    Spaced,
    /// Spaced, and bare brackets and postfix signs are operators.
    Extended,
}

/// A rule whose body is made of marks, and later of symbols.
struct Rule<T> {
    head: String,
    span: Span,
    /// Whether the head is in angle brackets, so that the same word without them is a terminal.
    is_angled: bool,
    body: Vec<T>,
}

struct Symbol {
    piece: Piece,
    span: Span,
    /// Whether it is a terminal without quotes, which a later pass may still read otherwise.
    is_bare: bool,
    is_quoted: bool,
    /// Whether no space comes before it.
    is_glued: bool,
}

impl Symbol {
    /// The character of a bare terminal that has only one.
    fn sign(&self) -> Option<char> {
        match &self.piece {
            Piece::Literal(text) if self.is_bare => text.parse().ok(),
            _ => None,
        }
    }

    fn is_bar(&self) -> bool {
        self.piece == Piece::Bar
    }
}

pub fn read(text: &str, style: Style) -> Result<Outline> {
    let mut outline = Outline { undefined: Undefined::Terminal, ..Outline::default() };
    let lines = marks::lines(text, &mut outline.look_alikes);
    let lines = arrows::join_lone_heads(marks::with_angle_names(lines));
    let arrow = arrows::choose(&lines, text)?;
    let layout::Layout { mut rules, separators, start } =
        layout::rules(lines, arrow, &mut outline.guesses)?;
    outline.start = start;

    let guesses = &mut outline.guesses;
    endings::drop_remarks(&mut rules, guesses);
    let is_grammophone = endings::drop_terminators(&mut rules, &separators, guesses);
    let style = if is_grammophone && style == Style::Guessed { Style::Spaced } else { style };
    alternatives::find_bars(&mut rules, arrow, guesses);
    ranges::expand(&mut rules, style, guesses)?;
    let has_sure_empty = alternatives::find_sure_empties(&mut rules, guesses);
    refusals::context_sensitive_heads(&rules, style)?;
    let (mut rules, is_compact) = symbols::cut(&rules, style, guesses);
    if !has_sure_empty {
        alternatives::find_weak_empties(&mut rules, guesses);
    }
    refusals::unreadable_bodies(&rules, arrow)?;
    operators::find(&mut rules, if is_compact { Style::Compact } else { style }, guesses);

    let production = |Rule { head, span, body, .. }: Rule<Symbol>| {
        let body = body.into_iter().map(|symbol| (symbol.piece, symbol.span)).collect();
        Production { head, span, body }
    };
    outline.productions = rules.into_iter().map(production).collect();
    Ok(outline)
}
