//! Decides why each conflict is there, sharing one budget among them all.

use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::example::{Example, proves_ambiguity};
use super::parallel;
use super::search::{Budget, Ending, Fork, Machine, Mode, Question, run_pair, shared_tokens};
use crate::source::Progress;
use crate::table::LrMethod;

/// Steps for each search of the first round. Every later round allows [`GROWTH`] times more, so
/// that hard conflicts cannot starve easy ones.
const FIRST_ALLOWANCE: usize = 2_000;
const GROWTH: usize = 6;
/// One search gets at most this part of the budget, which also bounds its memory.
const LARGEST_SHARE: usize = 16;
/// How many conflicts are searched between looks at the budget.
const BATCH: usize = 64;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Verdict {
    /// `is_settled`: the example takes an action that precedence removes somewhere else.
    Ambiguous { is_settled: bool },
    /// This many tokens after the conflict's own always settle it.
    Lookahead { more: usize },
    /// The weakest method that does not have the conflict.
    Merge { method: LrMethod },
    /// `is_unambiguous`: the two actions never lead to trees of the same input.
    Undecided { is_unambiguous: bool },
}

impl Verdict {
    pub fn name(self) -> &'static str {
        match self {
            Verdict::Ambiguous { .. } => "ambiguous",
            Verdict::Lookahead { .. } => "lookahead",
            Verdict::Merge { .. } => "merge",
            Verdict::Undecided { .. } => "undecided",
        }
    }

    pub fn is_ambiguous(self) -> bool {
        matches!(self, Verdict::Ambiguous { .. })
    }

    pub fn is_undecided(self) -> bool {
        matches!(self, Verdict::Undecided { .. })
    }
}

#[derive(Clone, Debug)]
pub struct Finding {
    pub verdict: Verdict,
    /// Trees of the start symbol, if the search gave any.
    pub examples: Option<Box<[Example; 2]>>,
    /// Whether a larger allowance could not improve on it.
    pub is_final: bool,
}

impl Finding {
    pub const OPEN: Finding = Finding {
        verdict: Verdict::Undecided { is_unambiguous: false },
        examples: None,
        is_final: false,
    };

    /// Lower for a finding that makes a better illustration.
    pub fn rank(&self) -> impl Ord + use<> {
        (
            self.verdict,
            self.examples
                .as_ref()
                .map_or(usize::MAX, |pair| pair[0].moves.len() + pair[1].moves.len()),
        )
    }

    pub fn merge(method: LrMethod) -> Finding {
        Finding { verdict: Verdict::Merge { method }, examples: None, is_final: true }
    }
}

/// A proof of ambiguity that other states with the same core may use.
#[derive(Clone)]
struct Shared {
    fork: Fork,
    is_settled: bool,
    /// The conflict that it was found for.
    owner: usize,
}

/// One round's work on one conflict.
pub struct Attempt<'a> {
    pub machine: &'a Machine<'a>,
    pub question: &'a Question,
    /// Steps for each search.
    pub allowance: usize,
    pub budget: Budget,
}

impl<'a> Attempt<'a> {
    pub fn new(machine: &'a Machine, question: &'a Question, allowance: usize) -> Attempt<'a> {
        Attempt { machine, question, allowance, budget: Budget::new(usize::MAX) }
    }

    fn run(&mut self, mode: Mode, steps: usize) -> Ending {
        self.budget.lend(steps, |budget| run_pair(self.machine, self.question, mode, budget))
    }

    fn examples(&mut self, fork: &Fork) -> Option<Box<[Example; 2]>> {
        let examples = fork.examples(self.machine)?;
        self.budget.spend(examples[0].moves.len());
        Some(Box::new(examples))
    }

    fn proof(&mut self, fork: &Fork, is_settled: bool) -> Option<Finding> {
        let examples =
            self.examples(fork).filter(|e| proves_ambiguity(&self.machine.grammar, e))?;
        let verdict = Verdict::Ambiguous { is_settled };
        Some(Finding { verdict, examples: Some(examples), is_final: !is_settled })
    }

    /// Borrows the proof of a conflict with the same core.
    fn adopt(&mut self, proofs: &[Shared], findings: &[Finding]) -> Option<Finding> {
        let (machine, state) = (self.machine, self.question.states[0]);
        let (fork, shared) = self.budget.lend(self.allowance, |budget| {
            let mut newest_first = proofs.iter().rev();
            newest_first
                .find_map(|shared| Some((shared.fork.moved_to(machine, state, budget)?, shared)))
        })?;
        let finding = self.proof(&fork, shared.is_settled)?;
        Some(Finding { is_final: findings[shared.owner].is_final, ..finding })
    }

    /// Looks first for an ambiguity that precedence leaves, and gives its fork too.
    fn improve(&mut self, before: &Finding) -> (Finding, Option<Fork>) {
        let mut is_best = true;
        let has_settled = self.machine.table.uses_precedence();
        if has_settled && before.verdict != (Verdict::Undecided { is_unambiguous: true }) {
            match self.run(Mode::Resolved, self.allowance) {
                Ending::Met(fork) => match self.proof(&fork, false) {
                    Some(finding) => return (finding, Some(fork)),
                    None => is_best = false,
                },
                Ending::Apart { is_exhaustive, .. } => is_best = is_exhaustive,
            }
        }
        let (mut finding, fork) = match before.verdict {
            Verdict::Ambiguous { .. } => (before.clone(), None),
            _ => self.decide_bare(has_settled),
        };
        finding.is_final |= is_best && finding.verdict.is_ambiguous();
        (finding, fork)
    }

    /// Decides the conflict with no regard to precedence.
    pub fn decide_bare(&mut self, is_settled: bool) -> (Finding, Option<Fork>) {
        let (machine, question, half) = (self.machine, self.question, self.allowance / 2);
        let is_unambiguous = match self.run(Mode::Bare, self.allowance) {
            Ending::Met(fork) => {
                return (self.proof(&fork, is_settled).unwrap_or(Finding::OPEN), Some(fork));
            }
            Ending::Apart { is_exhaustive, .. } => is_exhaustive,
        };
        // A short memory copes with recursion through empty rules; a long one is more exact.
        let bound = [24, 2].into_iter().find_map(|memory| {
            self.budget.lend(half / 2, |budget| shared_tokens(machine, question, memory, budget))
        });
        let (is_exhaustive, longest) = match self.run(Mode::Counting, half) {
            Ending::Met(fork) => {
                return (self.proof(&fork, is_settled).unwrap_or(Finding::OPEN), Some(fork));
            }
            Ending::Apart { is_exhaustive, longest } => (is_exhaustive, longest),
        };
        let seen = longest.as_ref().map_or(0, |(read, _)| *read);
        let finding = match if is_exhaustive { Some(seen) } else { bound } {
            None => Finding { verdict: Verdict::Undecided { is_unambiguous }, ..Finding::OPEN },
            Some(0) => Finding::merge(LrMethod::Canonical),
            Some(more) => Finding {
                verdict: Verdict::Lookahead { more },
                examples: longest.and_then(|(_, fork)| self.examples(&fork)),
                is_final: more == seen,
            },
        };
        (finding, None)
    }
}

/// The steps for each search, round by round.
pub fn allowances(budget: usize) -> impl Iterator<Item = usize> {
    let most = (budget / LARGEST_SHARE).max(budget.min(FIRST_ALLOWANCE));
    let next = move |&last: &usize| (last < most).then(|| last.saturating_mul(GROWTH).min(most));
    std::iter::successors(Some(FIRST_ALLOWANCE.min(most)), next)
}

/// For each key, the number of its class and how many equal keys came before it.
fn classes<K: Hash + Eq>(keys: impl Iterator<Item = K>) -> Vec<(usize, usize)> {
    let mut known: FxHashMap<K, (usize, usize)> = FxHashMap::default();
    let classify = |key: K| {
        let fresh = known.len();
        *known.entry(key).and_modify(|class| class.1 += 1).or_insert((fresh, 0))
    };
    keys.map(classify).collect()
}

/// Improves every finding that is not final. Work is handed out in batches that depend only on
/// earlier results, so the outcome is the same on any number of threads.
pub fn decide(
    machine: &Machine,
    questions: &[Question],
    findings: &mut [Finding],
    budget: &mut Budget,
    progress: &Progress,
) {
    progress.begin("explaining conflicts");
    let total = budget.left();
    let open: Vec<usize> = (0..questions.len()).filter(|&at| !findings[at].is_final).collect();
    let family = |&at: &usize| {
        let core = questions[at].states.first().map(|&state| machine.automaton().core(state));
        (core, &questions[at].choices)
    };
    // Twins differ only in how their core was split. Each kind of conflict gets an early turn.
    let twins = classes(open.iter().map(|at| (family(at), questions[*at].token)));
    let families = classes(open.iter().map(family));
    let mut order: Vec<usize> = (0..open.len()).collect();
    // Waves of doubling size, so that most twins find a proof waiting.
    let wave_of = |job: usize| (twins[job].1 + 1).ilog2();
    let mut proofs: Vec<Vec<Shared>> = vec![Vec::new(); open.len()];
    for (round, allowance) in allowances(total).enumerate() {
        order.retain(|&job| !findings[open[job]].is_final);
        order.sort_by_key(|&job| {
            (wave_of(job), !findings[open[job]].verdict.is_undecided(), families[job].1)
        });
        for mut wave in order.chunk_by(|&a, &b| wave_of(a) == wave_of(b)) {
            while !wave.is_empty() && budget.left() >= allowance.max(1) {
                let size = (budget.left() / allowance / 2).clamp(1, BATCH).min(wave.len());
                let batch;
                (batch, wave) = wave.split_at(size);
                let results = parallel::map(batch, |&job| {
                    let (before, (class, rank)) = (&findings[open[job]], twins[job]);
                    let mut attempt = Attempt::new(machine, &questions[open[job]], allowance);
                    let known = &proofs[class];
                    let is_hopeful = round == 0 || rank < 2 || !known.is_empty();
                    let is_owner = known.iter().any(|shared| shared.owner == open[job]);
                    let result = match attempt.adopt(if is_owner { &[] } else { known }, findings) {
                        Some(finding) => Some((finding, None)),
                        None => is_hopeful.then(|| attempt.improve(before)),
                    };
                    (result, attempt.budget.spent)
                });
                for (&job, (result, spent)) in batch.iter().zip(results) {
                    budget.spend(spent);
                    if let Some((finding, fork)) = result {
                        let (owner, verdict) = (open[job], finding.verdict);
                        findings[owner] = finding;
                        if let (Some(fork), Verdict::Ambiguous { is_settled }) = (fork, verdict) {
                            proofs[twins[job].0].push(Shared { fork, is_settled, owner });
                        }
                    }
                }
                progress.report(total - budget.left(), total);
            }
        }
    }
}
