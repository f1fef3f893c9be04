//! The command line.

use std::path::PathBuf;

use clap::{Arg, ArgMatches, Args, CommandFactory, Parser, Subcommand, ValueEnum, ValueHint};

use super::language::{CompareArguments, TransformArguments, WordsArguments};
use super::parse_arguments::ParseArguments;
use crate::notation::{Notation, ReadOptions, Target};
use crate::parse::Method;
use crate::render::picture;
use crate::render::sheet::Style;
use crate::source::{Limit, Limits};

pub const EXIT_STATUS: &str = "Exit status: 0 yes (accepted, sound, same), 1 no (rejected, unexpected conflicts, different), 2 error, 3 undecided.";

/// A grammar workbench: it says what a context-free grammar is and why it conflicts, builds its
/// tables, and parses with it, showing each step.
#[derive(Parser)]
#[command(name = "naur", version, after_help = EXIT_STATUS, max_term_width = 100)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Is the grammar sound? Its problems, its classes and its conflicts
    Check(CheckArguments),
    /// How was the grammar read? Its numbered rules
    Show(ShowArguments),
    /// Nullable, FIRST and FOLLOW
    Sets(Common<SheetFormat>),
    /// The parse table, its item sets, its merges, or only its counts
    Table(TableArguments),
    /// Parse a text: its tree, or where and why it fails
    Parse(ParseArguments),
    /// Rewrite the grammar, keeping its language
    Transform(TransformArguments),
    /// Count, list or sample its sentences
    Words(WordsArguments),
    /// Find a shortest sentence that only one of two grammars has
    Compare(CompareArguments),
    /// Write a parser in C or Rust
    Generate(super::generate::Arguments),
    /// List the tokens of a text, by a grammar or a Flex file
    Scan(super::scan::Arguments),
    /// A pattern's NFA, DFA and minimal DFA
    Regex(super::regex::Arguments),
    /// Data-flow analysis of three-address code
    Flow(super::flow::Arguments),
    /// Railroad diagrams, or the LR automaton
    Draw(super::draw::Arguments),
    /// Write one self-contained HTML page about the grammar
    Report(super::report::Arguments),
    /// Open the live workbench
    #[cfg(feature = "serve")]
    Serve(super::serve::Arguments),
    /// Print a completion script for a shell
    Completions {
        /// The shell to complete for
        shell: clap_complete::Shell,
    },
    /// Print the manual page, as roff
    Man,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Format {
    Text,
    Json,
}

/// The formats of the commands that print tables and trees.
#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum SheetFormat {
    Text,
    Json,
    Markdown,
    Latex,
    Csv,
}

/// The formats of the commands whose answer is also a graph.
#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum AnyFormat {
    Text,
    Json,
    Markdown,
    Latex,
    Csv,
    Svg,
    Dot,
}

impl AnyFormat {
    pub fn picture(self) -> Option<picture::Format> {
        picture::Format::from_str(&self.name(), false).ok()
    }
}

/// The values of a `--format` flag.
pub trait Formats: ValueEnum + Copy + Send + Sync + 'static {
    fn name(self) -> String {
        self.to_possible_value().map_or(String::new(), |value| value.get_name().into())
    }

    /// The form of the answer unless it is a sheet or a picture, and of errors in any case.
    fn plain(self) -> Format {
        Format::from_str(&self.name(), false).unwrap_or(Format::Text)
    }

    fn style(self) -> Option<Style> {
        Style::from_str(&self.name(), false).ok()
    }
}

impl Formats for Format {}
impl Formats for SheetFormat {}
impl Formats for AnyFormat {}

#[derive(Args)]
pub struct Common<F: Formats = Format> {
    /// A grammar file, or - for standard input
    #[arg(value_hint = ValueHint::FilePath)]
    pub grammar: PathBuf,
    /// How the grammar is written [default: recognised from its content]
    #[arg(long)]
    pub notation: Option<Notation>,
    /// The start symbol [default: %start, else the first head]
    #[arg(long, value_name = "NAME")]
    pub start: Option<String>,
    /// The form of the answer
    #[arg(long, value_enum, default_value = "text")]
    pub format: F,
}

impl<F: Formats> Common<F> {
    pub fn options(&self) -> ReadOptions<'_> {
        ReadOptions { notation: self.notation, start: self.start.as_deref() }
    }
}

#[derive(Args)]
pub struct CheckArguments {
    #[command(flatten)]
    pub common: Common,
    /// The method whose conflicts count [default: the grammar's lr.type, else ielr]
    #[arg(short, long)]
    pub method: Option<Method>,
    /// Steps of search for explaining conflicts; more can turn "undecided" into a verdict
    #[arg(long, value_name = "STEPS", default_value_t = crate::explain::DEFAULT_BUDGET)]
    pub budget: usize,
    /// Only list the conflicts: no verdicts, examples, fixes or warnings about precedence
    #[arg(long, conflicts_with = "budget")]
    pub no_explain: bool,
}

#[derive(Args)]
pub struct ShowArguments {
    #[command(flatten)]
    pub common: Common,
    /// Write the grammar in this notation, without numbers
    #[arg(long, value_name = "NOTATION")]
    pub to: Option<Target>,
}

#[derive(Args)]
pub struct TableArguments {
    #[command(flatten)]
    pub common: Common<SheetFormat>,
    /// The construction [default: the grammar's lr.type, else ielr]
    #[arg(short, long)]
    pub method: Option<Method>,
    /// Also print each state's items, with their lookaheads, and its GOTOs
    #[arg(long)]
    pub states: bool,
    /// Show which canonical states make each LALR state, and the conflicts that merging creates
    #[arg(long)]
    pub merges: bool,
    /// Fold the LR(0) states that only reduce into the entries that lead to them
    #[arg(long, conflicts_with_all = ["states", "merges"])]
    pub compact: bool,
    /// Print only the counts of states and conflicts
    #[arg(long)]
    pub summary: bool,
}

/// The whole command line: the commands, and a flag for each limit.
pub fn command() -> clap::Command {
    Arguments::command().args(Limit::ALL.map(|limit| {
        Arg::new(limit.flag())
            .long(limit.flag())
            .value_name("N")
            .value_parser(clap::value_parser!(usize))
            .global(true)
            .hide_short_help(true)
            .help_heading("Limits")
            .help(format!("{} [default: {}]", limit.purpose(), limit.default()))
    }))
}

pub fn limits(matches: &ArgMatches) -> Limits {
    let mut limits = Limits::default();
    for limit in Limit::ALL {
        matches.get_one::<usize>(limit.flag()).inspect(|&&value| limits.set(limit, value));
    }
    limits
}
