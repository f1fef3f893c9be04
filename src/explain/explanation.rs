//! All that can be said about a grammar's conflicts, within a budget of steps.

use std::borrow::Cow;
use std::sync::OnceLock;

use super::causes::{self, Cause};
use super::example::{Example, innermost};
use super::search::{Budget, Machine, Question};
use super::typist::Typist;
use super::verdict::{self, Finding, Verdict};
use super::whole::{self, Whole};
use super::{Check, Table, fixes, ll, ll_from_lr, merging, precedence};
use crate::grammar::Grammar;
use crate::source::{Diagnostic, Limits, Result};
use crate::table::{Conflict, Ll1Table, LrMethod, LrTable};

pub const DEFAULT_BUDGET: usize = 5_000_000;

/// Conflicts are known by their place in the table's list of them.
#[derive(Debug)]
pub struct Explanation<'a> {
    grammar: &'a Grammar,
    /// Where the questions are asked. For LL(1), it is that of the marked grammar.
    machine: Option<Machine<'a>>,
    is_marked: bool,
    questions: Vec<Question>,
    findings: Vec<Finding>,
    limits: Limits,
    typist: OnceLock<Typist>,
    pub causes: Vec<Cause>,
    pub whole: Whole,
    pub warnings: Vec<Diagnostic>,
}

impl<'a> Explanation<'a> {
    pub fn new(
        grammar: &'a Grammar,
        check: &'a Check,
        budget: usize,
        limits: &Limits,
    ) -> Result<Explanation<'a>> {
        let mut explanation = Explanation {
            grammar,
            machine: None,
            is_marked: matches!(check.table, Table::Ll(_)),
            questions: Vec::new(),
            findings: Vec::new(),
            limits: limits.clone(),
            typist: OnceLock::new(),
            causes: Vec::new(),
            whole: Whole::Undecided,
            warnings: Vec::new(),
        };
        match &check.table {
            Table::Ll(table) => explanation.explain_ll(check, table, budget, limits)?,
            Table::Lr(table) => explanation.explain_lr(check, table, budget, limits)?,
        }
        explanation.explain_grammar(check, budget, limits)?;
        Ok(explanation)
    }

    fn explain_lr(
        &mut self,
        check: &'a Check,
        table: &'a LrTable,
        budget: usize,
        limits: &Limits,
    ) -> Result<()> {
        let grammar = self.grammar;
        let conflicts: Vec<Conflict> = table.conflicts().collect();
        self.warnings = precedence::idle_declarations(grammar, table, &conflicts);
        if conflicts.is_empty() {
            return Ok(());
        }
        // LR(0) and SLR(1) have the states of LALR(1), whose lookaheads guide a search better.
        let guide = if table.method < LrMethod::Lalr { check.lalr() } else { table };
        let machine = Machine::new(Cow::Borrowed(grammar), Cow::Borrowed(guide), limits)?;
        self.questions = conflicts.iter().map(Question::from).collect();
        self.findings = merging::weakest_methods(grammar, table, check.lalr(), &conflicts, limits)?
            .into_iter()
            .map(|method| method.map_or(Finding::OPEN, Finding::merge))
            .collect();
        self.decide(machine, budget, limits);
        let mut causes = causes::of_lr(grammar, &conflicts, &self.findings);
        fixes::for_lr(self, table, &conflicts, &mut causes, budget, limits);
        self.causes = causes;
        Ok(())
    }

    fn explain_ll(
        &mut self,
        check: &Check,
        table: &Ll1Table,
        budget: usize,
        limits: &Limits,
    ) -> Result<()> {
        let conflicts: Vec<_> = table.conflicts(self.grammar).collect();
        if conflicts.is_empty() {
            return Ok(());
        }
        let machine = ll::machine(self.grammar, limits)?;
        self.questions = ll::questions(self.grammar, &machine, &conflicts);
        self.findings = vec![Finding::OPEN; conflicts.len()];
        let (grammar, lalr) = (self.grammar, check.lalr());
        if !check.classes.lr1 {
            let bottom_up = Machine::new(Cow::Borrowed(grammar), Cow::Borrowed(lalr), limits)?;
            let share = &mut Budget::new(budget / 4);
            ll_from_lr::carry_ambiguities(&bottom_up, &conflicts, &mut self.findings, share);
        }
        // Most of what is left has no bound on its lookahead, so a long search is of little use.
        self.decide(machine, budget / 4, limits);
        let methods = ll_from_lr::sufficient_methods(grammar, lalr, limits)?;
        for (finding, conflict) in self.findings.iter_mut().zip(&conflicts) {
            let method =
                methods[conflict.head.index()].or(check.classes.lr1.then_some(LrMethod::Ielr));
            if let Some(method) = method.filter(|_| finding.verdict.is_undecided()) {
                *finding = Finding::merge(method);
            }
        }
        self.causes = causes::of_ll(&conflicts, &self.findings);
        fixes::for_ll(self.grammar, &conflicts, &mut self.causes, limits);
        Ok(())
    }

    fn decide(&mut self, machine: Machine<'a>, budget: usize, limits: &Limits) {
        let (findings, budget) = (&mut self.findings, &mut Budget::new(budget));
        verdict::decide(&machine, &self.questions, findings, budget, &limits.progress);
        self.machine = Some(machine);
    }

    fn explain_grammar(&mut self, check: &'a Check, budget: usize, limits: &Limits) -> Result<()> {
        let (grammar, lalr) = (self.grammar, check.lalr());
        let is_lalr_affected = lalr.uses_precedence();
        // Otherwise precedence has hidden some conflicts, or they are of another kind.
        let has_seen_all = matches!(&check.table, Table::Lr(table) if !table.uses_precedence() && !is_lalr_affected);
        let ambiguous = (0..self.findings.len()).filter(|&at| self.verdict(at).is_ambiguous());
        let known = match ambiguous.min_by_key(|&at| self.findings[at].rank()) {
            Some(at) => Some(Whole::ambiguous(grammar, self.examples(at))),
            None if check.classes.lr1 => Some(Whole::of_class(check.classes)),
            None => has_seen_all.then(|| Whole::from_findings(&self.findings)),
        };
        if let Some(whole) = known.as_ref().filter(|_| !is_lalr_affected) {
            self.whole = whole.clone();
            return Ok(());
        }
        let built;
        let machine = match &self.machine {
            Some(machine) if std::ptr::eq(&*machine.table, lalr) => machine,
            _ => {
                built = Machine::new(Cow::Borrowed(grammar), Cow::Borrowed(lalr), limits)?;
                &built
            }
        };
        // The check of a grammar with no conflicts has to feel instant.
        let share = if self.findings.is_empty() { budget / 128 } else { budget / 8 };
        self.whole = known.unwrap_or_else(|| whole::search(machine, share));
        if check.method.lr().is_some_and(|method| method >= LrMethod::Lalr) {
            self.warnings.extend(merging::changed_actions(machine, &mut Budget::new(budget / 8)));
        }
        Ok(())
    }

    pub fn grammar(&self) -> &'a Grammar {
        self.grammar
    }

    pub fn verdicts(&self) -> impl Iterator<Item = Verdict> {
        self.findings.iter().map(|finding| finding.verdict)
    }

    pub fn verdict(&self, conflict: usize) -> Verdict {
        self.findings[conflict].verdict
    }

    /// Trees of the start symbol, for at least two of a conflict's actions. Those that took no
    /// search are made on demand, since a weak method can have a million conflicts.
    pub fn examples(&self, conflict: usize) -> Vec<Example> {
        let Some(machine) = &self.machine else { return Vec::new() };
        let mut examples = match &self.findings[conflict].examples {
            Some(examples) => examples.to_vec(),
            None => machine.ways(&self.questions[conflict]),
        };
        if self.is_marked {
            examples.iter_mut().for_each(|example| ll::unmark(self.grammar, example));
        }
        examples
    }

    /// A conflict's `examples`, cut down to where they differ if they show an ambiguity.
    pub fn focused(&self, conflict: usize, examples: &[Example]) -> Vec<Example> {
        match <&[Example; 2]>::try_from(examples) {
            Ok(pair) if self.verdict(conflict).is_ambiguous() => {
                innermost(self.grammar, pair).into()
            }
            _ => examples.to_vec(),
        }
    }

    /// An input for an example, with a shortest string for each nonterminal, unless that is huge.
    pub fn input(&self, example: &Example) -> Option<String> {
        let machine = self.machine.as_ref()?;
        Some(self.text(&machine.fillers.sentence(&machine.grammar, example)?))
    }

    /// The leaves of a tree, as they would be typed.
    pub fn text(&self, tree: &Example) -> String {
        self.typist.get_or_init(|| Typist::new(self.grammar, &self.limits)).text(self.grammar, tree)
    }
}
