//! The `flow` command.

use std::path::PathBuf;

use clap::ValueHint;

use super::Answer;
use super::arguments::{AnyFormat, Format, Formats};
use super::terminal::{Done, Terminal};
use crate::flow::{self, Analysis, FlowGraph, Problem, VariableId};
use crate::render::flow::FlowView;
use crate::source::Limit;

#[derive(clap::Args)]
pub struct Arguments {
    /// Three-address code, or - for standard input
    #[arg(value_hint = ValueHint::FilePath)]
    file: PathBuf,
    /// What to solve [default: only find the basic blocks]
    #[arg(short, long)]
    analysis: Option<Analysis>,
    /// Print the sets after each round
    #[arg(long, requires = "analysis")]
    trace: bool,
    /// Make each statement a block of its own
    #[arg(long)]
    statements: bool,
    /// The variables that are live at the exit [default: none]
    #[arg(long, value_name = "NAMES", value_delimiter = ',', requires = "analysis")]
    live_out: Vec<String>,
    /// The form of the answer; svg and dot give the flow graph
    #[arg(long, value_enum, default_value = "text")]
    format: AnyFormat,
}

pub fn run(terminal: &mut Terminal, arguments: &Arguments) -> Done<Answer> {
    terminal.format = arguments.format.plain();
    let source = terminal.read(&arguments.file, Limit::GrammarBytes)?;
    let (program, mut warnings) = terminal.work(&source, |_| flow::read(&source.text))?;
    let graph = FlowGraph::new(&program, arguments.statements);
    warnings.extend(graph.warning());
    terminal.report(&source, &warnings);
    let find = |name: &String| {
        let found = program.variables.iter().position(|variable| variable.name == *name);
        found.map(VariableId::new).ok_or_else(|| {
            terminal.refuse(&format!("the program has no variable {name}"), "correct --live-out")
        })
    };
    let live_out: Vec<VariableId> = arguments.live_out.iter().map(find).collect::<Done<_>>()?;
    let solve = |analysis| {
        terminal.work(&source, |limits| {
            let mut problem = Problem::new(&program, &graph, analysis, &live_out, limits)?;
            let solution = problem.solve(&graph, arguments.trace, limits)?;
            limits.check(
                Limit::Entries,
                4 * problem.printed_size(&solution),
                "printing the sets",
            )?;
            Ok((problem, solution))
        })
    };
    let solved = arguments.analysis.map(solve).transpose()?;
    let view = FlowView::new(
        &program,
        &graph,
        solved.as_ref().map(|(problem, solution)| (problem, solution)),
    );
    match arguments.format.picture() {
        Some(format) => terminal.picture(&view.picture(), format)?,
        None if terminal.format == Format::Json => terminal.json(|object| view.json(object))?,
        None => terminal.blocks(arguments.format, &view.blocks())?,
    }
    Ok(Answer::Yes)
}
