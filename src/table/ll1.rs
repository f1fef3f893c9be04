//! The LL(1) table (Aho, Lam, Sethi and Ullman, "Compilers", algorithm 4.31).
//!
//! It is kept as one FIRST set per rule; a cell is worked out when it is asked for.

use crate::analysis::{SetBuilder, SetId, SetPool, Sets, Usefulness};
use crate::grammar::{Grammar, NonterminalId, RuleId, TerminalId};
use crate::source::{Limit, Limits, Result};

/// A cell with more than one rule.
#[derive(Clone, Debug)]
pub struct Ll1Conflict {
    pub head: NonterminalId,
    pub terminal: TerminalId,
    pub rules: Vec<RuleId>,
    /// How many of the rules begin with the terminal. They come first; the rest vanish before it.
    pub beginning: usize,
}

impl Ll1Conflict {
    pub fn kind(&self) -> &'static str {
        // Two rules that vanish both have ε in their FIRST.
        if self.beginning == 1 { "FIRST/FOLLOW" } else { "FIRST/FIRST" }
    }
}

#[derive(Debug)]
pub struct Ll1Table {
    pub sets: Sets,
    /// Per rule: FIRST of its body, and whether the body is nullable. Useless rules have neither.
    bodies: Vec<(SetId, bool)>,
    /// Per nonterminal: the terminals with a rule, and those with several.
    rows: Vec<(SetId, SetId)>,
    pool: SetPool,
}

impl Ll1Table {
    pub fn new(grammar: &Grammar, limits: &Limits) -> Result<Ll1Table> {
        let usefulness = Usefulness::new(grammar);
        let sets = Sets::new(grammar, |rule| usefulness.has_rule(rule), limits)?;
        let mut pool = SetPool::default();
        let mut bodies = vec![(SetId::EMPTY, false); grammar.rule_count()];
        let mut rows = Vec::new();
        let [mut predicted, mut seen, mut repeated] = <[SetBuilder; 3]>::default();
        for head in grammar.nonterminal_ids() {
            for &rule in grammar.rules_of(head).iter().filter(|&&rule| usefulness.has_rule(rule)) {
                let is_nullable = sets.add_first_of(&grammar.rule(rule).body, &mut predicted);
                let first = pool.intern(predicted.take());
                bodies[rule.index()] = (first, is_nullable);
                predicted.add(pool.get(first));
                if is_nullable {
                    predicted.add(sets.follow(head));
                }
                seen.add_noting_repeats(predicted.take(), &mut repeated);
            }
            rows.push((pool.intern(seen.take()), pool.intern(repeated.take())));
            limits.check(Limit::Entries, pool.entries(), "the LL(1) table")?;
        }
        Ok(Ll1Table { sets, bodies, rows, pool })
    }

    fn begins_with(&self, rule: RuleId, terminal: TerminalId) -> bool {
        self.pool.get(self.bodies[rule.index()].0).contains(terminal)
    }

    /// A cell's rules. The parser takes the first: one that begins with the terminal is preferred
    /// to one that vanishes, as a shift is to a reduction, and then the earlier to the later.
    pub fn rules(
        &self,
        grammar: &Grammar,
        head: NonterminalId,
        terminal: TerminalId,
    ) -> Vec<RuleId> {
        let all = grammar.rules_of(head).iter().copied();
        let mut rules: Vec<RuleId> =
            all.clone().filter(|&rule| self.begins_with(rule, terminal)).collect();
        if self.sets.follow(head).contains(terminal) {
            rules.extend(
                all.filter(|&rule| {
                    self.bodies[rule.index()].1 && !self.begins_with(rule, terminal)
                }),
            );
        }
        rules
    }

    fn sorted(&self, grammar: &Grammar, set: SetId) -> Vec<TerminalId> {
        let mut terminals: Vec<TerminalId> = self.pool.get(set).terminals().collect();
        grammar.sort_terminals(&mut terminals);
        terminals
    }

    /// The terminals that have a rule in a nonterminal's row.
    pub fn active_terminals(&self, grammar: &Grammar, head: NonterminalId) -> Vec<TerminalId> {
        self.sorted(grammar, self.rows[head.index()].0)
    }

    pub fn has_conflict(&self, head: NonterminalId) -> bool {
        self.rows[head.index()].1 != SetId::EMPTY
    }

    pub fn conflict_count(&self) -> usize {
        self.rows.iter().map(|&(_, repeated)| self.pool.get(repeated).len()).sum()
    }

    pub fn conflicts(&self, grammar: &Grammar) -> impl Iterator<Item = Ll1Conflict> {
        grammar.nonterminal_ids().flat_map(move |head| {
            self.sorted(grammar, self.rows[head.index()].1).into_iter().map(move |terminal| {
                let rules = self.rules(grammar, head, terminal);
                let beginning =
                    rules.iter().filter(|&&rule| self.begins_with(rule, terminal)).count();
                Ll1Conflict { head, terminal, rules, beginning }
            })
        })
    }
}
