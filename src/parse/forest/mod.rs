//! From a general parser's chart to trees in the user's grammar: one tree at once, or all of them
//! as a shared packed forest (Billot and Lang, "The structure of shared forests in ambiguous
//! parsing", 1989).

mod packed;
mod precedence;
mod trees;

pub use packed::{Forest, Label};
pub use precedence::Precedence;
pub use trees::Count;

use super::tree::Tree;
use crate::grammar::{Grammar, NonterminalId, RuleId, Symbol, SymbolKind, TerminalId};
use crate::scan::Lattice;
use crate::source::{Limit, Limits, Result, Span};

/// What a general parser knows once it has accepted. It is asked only about what does derive the
/// places from `start` to `end`, and `start < end`. Answers may repeat.
pub trait Chart {
    /// The rules by which `head` does.
    fn rules(&mut self, head: NonterminalId, start: u32, end: u32, found: &mut Vec<RuleId>);

    /// Where the last of a rule's first `dot` symbols can begin. `wanted` of them are enough.
    fn splits(
        &mut self,
        rule: RuleId,
        dot: usize,
        start: u32,
        end: u32,
        wanted: usize,
        found: &mut Vec<u32>,
    );
}

/// A nonterminal that derives a part of the text in more than one way.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fork {
    pub head: NonterminalId,
    pub span: Span,
}

/// A chart, with what is needed to read it.
pub struct Derivations<'a, C> {
    pub grammar: &'a Grammar,
    pub nullable: &'a [bool],
    pub lattice: &'a Lattice,
    pub chart: C,
    /// The place where the sentence ends.
    pub end: u32,
    pub limits: &'a Limits,
}

impl<C: Chart> Derivations<'_, C> {
    /// In the order of the grammar.
    #[inline]
    fn rules(&mut self, head: NonterminalId, start: u32, end: u32, found: &mut Vec<RuleId>) {
        found.clear();
        if start < end {
            self.chart.rules(head, start, end, found);
            found.sort_unstable();
            found.dedup();
        } else {
            let vanishes =
                |symbol: &Symbol| symbol.nonterminal().is_some_and(|id| self.nullable[id.index()]);
            found.extend(
                self.grammar
                    .rules_of(head)
                    .iter()
                    .filter(|&&rule| self.grammar.rule(rule).body.iter().all(vanishes)),
            );
        }
    }

    /// Latest first, so that the first tree groups to the left.
    #[inline]
    fn splits(
        &mut self,
        rule: RuleId,
        dot: usize,
        (start, end): (u32, u32),
        wanted: usize,
        found: &mut Vec<u32>,
    ) {
        found.clear();
        if dot == 1 || start == end {
            return found.push(start);
        }
        self.chart.splits(rule, dot, start, end, wanted, found);
        found.sort_unstable_by(|a, b| b.cmp(a));
        found.dedup();
    }

    #[inline]
    fn token_span(&self, terminal: TerminalId, start: u32, end: u32) -> Span {
        let edge =
            self.lattice.leaving(start).find(|edge| edge.terminal == terminal && edge.to == end);
        edge.map_or(Span::default(), |edge| edge.span)
    }

    /// One tree, without making the forest, and the first place where another parts from it.
    /// The grammar must have no cycle, or taking the first choice each time might never end.
    pub fn first_tree(&mut self) -> Result<(Tree, Option<Fork>)> {
        enum Task {
            Derive(Symbol, u32, u32),
            Finish(NonterminalId, u32),
        }
        let grammar = self.grammar;
        let (mut tree, mut fork) = (Tree::default(), None);
        let (mut rules, mut splits) = (Vec::new(), Vec::new());
        let mut tasks = vec![Task::Derive(grammar.start().into(), 0, self.end)];
        while let Some(task) = tasks.pop() {
            let (symbol, start, end) = match task {
                Task::Derive(symbol, start, end) => (symbol, start, end),
                Task::Finish(head, first) => {
                    tree.push_branch(head, first);
                    self.limits.check(Limit::Nodes, tree.len(), "the tree")?;
                    continue;
                }
            };
            let head = match symbol.kind() {
                SymbolKind::Nonterminal(head) => head,
                SymbolKind::Terminal(terminal) => {
                    tree.push_leaf(terminal, self.token_span(terminal, start, end));
                    continue;
                }
            };
            if !grammar.is_helper(head) {
                tasks.push(Task::Finish(head, tree.len() as u32));
            }
            self.rules(head, start, end, &mut rules);
            let (mut has_choice, mut rest) = (rules.len() > 1, end);
            for (before, &symbol) in grammar.rule(rules[0]).body.iter().enumerate().rev() {
                self.splits(rules[0], before + 1, (start, rest), 2, &mut splits);
                has_choice |= splits.len() > 1;
                tasks.push(Task::Derive(symbol, splits[0], rest));
                rest = splits[0];
            }
            if has_choice && fork.is_none() {
                fork = Some(Fork { head, span: self.lattice.span(start, end) });
            }
        }
        Ok((tree, fork))
    }
}
