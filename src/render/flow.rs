//! A data-flow analysis as tables, as JSON and as a flow graph.

use std::io;

use serde_json::{Value, json};

use super::Grid;
use super::json::Object;
use super::picture::{Direction, Graph, Node, Shape};
use super::sheet::Block;
use crate::analysis::SetId;
use crate::flow::{Analysis, Ends, Fact, FlowGraph, Problem, Program, Solution};

pub struct FlowView<'a> {
    program: &'a Program,
    graph: &'a FlowGraph,
    solved: Option<(&'a Problem, &'a Solution)>,
    numbers: Vec<String>,
    /// Each fact, for people and for programs.
    names: Vec<String>,
    keys: Vec<String>,
}

impl<'a> FlowView<'a> {
    pub fn new(
        program: &'a Program,
        graph: &'a FlowGraph,
        solved: Option<(&'a Problem, &'a Solution)>,
    ) -> FlowView<'a> {
        let numbers = program.numbers();
        let prefix = if program.labels_definitions() { "s" } else { "d" };
        let spell = |fact: &Fact| match *fact {
            Fact::Definition { statement, variable } => {
                let is_shared = program.statements[statement].defines.len() > 1;
                let suffix = if is_shared {
                    format!(":{}", program.variable(variable).name)
                } else {
                    String::new()
                };
                let own = program.statements[statement].numbered_label("d");
                let name =
                    own.map_or_else(|| format!("{prefix}{}", numbers[statement]), String::from);
                (name + &suffix, (statement + 1).to_string())
            }
            Fact::Variable(id) => {
                (program.variable(id).name.clone(), json!(program.variable(id).name).to_string())
            }
            Fact::Expression(at) => (
                program.expressions[at].text.clone(),
                json!(program.expressions[at].text).to_string(),
            ),
        };
        let (names, keys) = solved.iter().flat_map(|solved| &solved.0.facts).map(spell).unzip();
        FlowView { program, graph, solved, numbers, names, keys }
    }

    fn members(&self, set: SetId) -> impl Iterator<Item = usize> {
        self.solved
            .into_iter()
            .flat_map(move |solved| solved.0.pool.get(set).members())
            .map(|fact| fact as usize)
    }

    fn set(&self, set: SetId) -> String {
        match Vec::from_iter(self.members(set).map(|fact| &*self.names[fact])).join(", ") {
            members if members.is_empty() => "∅".into(),
            members => format!("{{{members}}}"),
        }
    }

    fn successors(&self, block: usize) -> Vec<&str> {
        let names =
            self.graph.successors[block].iter().map(|&to| &*self.graph.blocks[to as usize].name);
        names.chain(self.graph.blocks[block].is_exit.then_some("exit")).collect()
    }

    fn line(&self, at: usize) -> String {
        let statement = &self.program.statements[at];
        let labels = statement.labels.iter().filter(|&label| *label != self.numbers[at]);
        String::from_iter(labels.map(|label| format!("{label}: "))) + &statement.text
    }

    fn sets_grid(&self, problem: &Problem, ends: &[Ends], has_transfers: bool) -> Grid {
        let effects = if problem.analysis == Analysis::Live {
            ["GEN (use)", "KILL (def)"]
        } else {
            ["GEN", "KILL"]
        };
        let mut grid = Grid::new(
            ["block"]
                .into_iter()
                .chain(effects.into_iter().filter(|_| has_transfers))
                .chain(["IN", "OUT"]),
        );
        for ((block, ends), transfer) in self.graph.blocks.iter().zip(ends).zip(&problem.transfers)
        {
            let effects =
                [transfer.generated, transfer.killed].into_iter().filter(|_| has_transfers);
            let sets = effects.chain([ends.at_start, ends.at_end]).map(|set| self.set(set));
            grid.rows.push([block.name.clone()].into_iter().chain(sets).collect());
        }
        grid
    }

    pub fn blocks(&self) -> Vec<Block<'a>> {
        let mut listing = Grid::new(["block", "no.", "statement", "goes to"]);
        for (index, block) in self.graph.blocks.iter().enumerate() {
            for at in block.statements.clone() {
                let name =
                    if at == block.statements.start { block.name.clone() } else { String::new() };
                let next = if at + 1 == block.statements.end {
                    self.successors(index).join(", ")
                } else {
                    String::new()
                };
                listing.rows.push(vec![name, self.numbers[at].clone(), self.line(at), next]);
            }
        }
        let Some((problem, solution)) = self.solved else { return vec![Block::Table(listing)] };
        let mut blocks = vec![Block::Aside(listing)];
        for (round, ends) in solution.rounds.iter().enumerate() {
            blocks.push(Block::Paragraph(if round == 0 {
                "At the start:".into()
            } else {
                format!("After round {round}:")
            }));
            blocks.push(Block::Aside(self.sets_grid(problem, ends, false)));
        }
        let settled =
            if solution.rounds.is_empty() { "" } else { "Another round changes nothing. " };
        let title = match problem.analysis {
            Analysis::Reaching if self.program.labels_definitions() => {
                "Reaching definitions, by their labels, or else sN for statement N"
            }
            Analysis::Reaching => "Reaching definitions, where dN is statement N",
            Analysis::Live => "Live variables",
            Analysis::Available => "Available expressions",
            Analysis::Busy => "Very busy expressions",
        };
        blocks.push(Block::Paragraph(format!("{settled}{title}:")));
        blocks.push(Block::Table(self.sets_grid(problem, &solution.ends, true)));
        blocks
    }

    fn json_set(&self, set: SetId) -> String {
        let mut keys = Vec::from_iter(self.members(set).map(|fact| &*self.keys[fact]));
        keys.dedup();
        format!("[{}]", keys.join(","))
    }

    fn json_ends(&self, ends: &Ends) -> String {
        format!("\"in\":{},\"out\":{}", self.json_set(ends.at_start), self.json_set(ends.at_end))
    }

    pub fn json(&self, object: &mut Object) -> io::Result<()> {
        object.list_with("blocks", self.graph.blocks.iter().enumerate(), |out, (at, block)| {
            let statements = Value::from_iter(block.statements.clone().map(|at| at + 1));
            let (name, successors) = (json!(block.name), json!(self.successors(at)));
            write!(
                out,
                "{{\"name\":{name},\"statements\":{statements},\"successors\":{successors}"
            )?;
            if let Some((problem, solution)) = self.solved {
                let [generated, killed] =
                    [problem.transfers[at].generated, problem.transfers[at].killed]
                        .map(|set| self.json_set(set));
                write!(
                    out,
                    ",\"gen\":{generated},\"kill\":{killed},{}",
                    self.json_ends(&solution.ends[at])
                )?;
            }
            write!(out, "}}")
        })?;
        match self.solved.filter(|solved| !solved.1.rounds.is_empty()) {
            Some((_, solution)) => object.list_with("trace", &solution.rounds, |out, round| {
                write!(
                    out,
                    "[{}]",
                    Vec::from_iter(
                        round.iter().map(|ends| format!("{{{}}}", self.json_ends(ends)))
                    )
                    .join(",")
                )
            }),
            None => Ok(()),
        }
    }

    pub fn picture(&self) -> Graph {
        let (blocks, mut graph) = (&self.graph.blocks, Graph::new("Flow graph", Direction::Down));
        for (at, block) in blocks.iter().enumerate() {
            let ends = self.solved.map(|solved| solved.1.ends[at]);
            let statements = block
                .statements
                .clone()
                .map(|at| format!("{}  {}", self.numbers[at], self.line(at)));
            let before = ends.map(|ends| format!("IN  {}", self.set(ends.at_start)));
            let lines = before
                .into_iter()
                .chain(statements)
                .chain(ends.map(|ends| format!("OUT {}", self.set(ends.at_end))));
            graph.add(Node { heading: block.name.clone(), ..Node::new(Shape::Box, lines) });
        }
        let [entry, exit] =
            ["entry", "exit"].map(|name| graph.add(Node::new(Shape::Rounded, [name])));
        for (at, block) in blocks.iter().enumerate() {
            let targets = self.graph.successors[at]
                .iter()
                .map(|&to| to as usize)
                .chain(block.is_exit.then_some(exit));
            block.is_entry.then(|| graph.connect(entry, at, ""));
            targets.for_each(|to| graph.connect(at, to, ""));
        }
        graph
    }
}
