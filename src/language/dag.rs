//! Finite sets of sentences as minimal acyclic automata that share their states (Revuz, 1992; in
//! the manner of Bryant's decision diagrams, 1986).
//!
//! Equal sets have equal ids. Terminals that behave alike lead to the same state, so the work on
//! what follows them is done once: ten digits cost no more than one.

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use crate::grammar::{Interner, define_id};
use crate::source::{Limit, Limits, Result};

define_id!(Set);

impl Set {
    pub const NOTHING: Set = Set(0);
    /// The set with only the empty sentence.
    pub const EPSILON: Set = Set(1);
}

/// A letter, and the set of what may follow it.
type Branch = (u32, Set);
/// The last branch of a set that has the empty sentence.
const STOP: Branch = (u32::MAX, Set::NOTHING);
/// What remembering a result costs, in steps.
const STEPS_A_RESULT: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Task {
    Union(Set, Set),
    Difference(Set, Set),
    Join(Set, Set),
}

#[derive(Debug)]
pub struct Dag {
    sets: Interner<Branch>,
    results: FxHashMap<Task, Set>,
    counts: Vec<BigUint>,
    steps: usize,
    limits: Limits,
}

impl Dag {
    pub fn new(limits: &Limits) -> Dag {
        let mut sets = Interner::default();
        sets.intern(&[]);
        sets.intern(&[STOP]);
        Dag {
            sets,
            results: FxHashMap::default(),
            counts: Vec::new(),
            steps: 0,
            limits: limits.clone(),
        }
    }

    pub fn spend(&mut self, steps: usize) -> Result<()> {
        self.steps += steps;
        self.limits.progress.report(self.steps, self.limits.get(Limit::Steps));
        self.afford(0)
    }

    /// Fails if so many more steps would be too many.
    pub fn afford(&self, steps: usize) -> Result<()> {
        self.limits.check(Limit::Steps, self.steps + steps, "finding the sentences")
    }

    pub fn sentence(&mut self, letters: &[u32]) -> Set {
        letters
            .iter()
            .rev()
            .fold(Set::EPSILON, |rest, &letter| Set::new(self.sets.intern(&[(letter, rest)])))
    }

    /// In pairs, so that many small sets do not each copy a large one.
    pub fn union(&mut self, mut sets: Vec<Set>) -> Result<Set> {
        sets.sort_unstable();
        sets.dedup();
        while sets.len() > 1 {
            sets = sets
                .chunks(2)
                .map(|pair| self.solve(Task::Union(pair[0], pair[pair.len() - 1])))
                .collect::<Result<_>>()?;
        }
        Ok(sets.pop().unwrap_or(Set::NOTHING))
    }

    pub fn difference(&mut self, a: Set, b: Set) -> Result<Set> {
        self.solve(Task::Difference(a, b))
    }

    /// Each sentence of `a` followed by each of `b`.
    pub fn join(&mut self, a: Set, b: Set) -> Result<Set> {
        self.solve(Task::Join(a, b))
    }

    fn known(&self, task: Task) -> Option<Set> {
        match task {
            Task::Union(a, b) if a == b || a.min(b) == Set::NOTHING => Some(a.max(b)),
            Task::Difference(a, b) if a == b || a == Set::NOTHING => Some(Set::NOTHING),
            Task::Difference(only, Set::NOTHING)
            | Task::Join(Set::EPSILON, only)
            | Task::Join(only, Set::EPSILON) => Some(only),
            Task::Join(a, b) if a.min(b) == Set::NOTHING => Some(Set::NOTHING),
            _ => self.results.get(&task).copied(),
        }
    }

    /// A task that needs others first puts them on the stack, and is tried again after them.
    fn solve(&mut self, goal: Task) -> Result<Set> {
        let (mut pending, mut branches) = (vec![goal], Vec::new());
        while let Some(&task) = pending.last() {
            let before = pending.len();
            if self.known(task).is_none() {
                let Some(result) = self.attempt(task, &mut pending, &mut branches) else {
                    continue;
                };
                self.spend(STEPS_A_RESULT + branches.len())?;
                self.results.insert(task, result);
            }
            pending.truncate(before - 1);
        }
        Ok(self.known(goal).unwrap_or_default())
    }

    fn attempt(
        &mut self,
        task: Task,
        pending: &mut Vec<Task>,
        branches: &mut Vec<Branch>,
    ) -> Option<Set> {
        let before = pending.len();
        branches.clear();
        let mut add = |letter: u32, needed: Task| match self.known(needed) {
            Some(rest) => branches.extend((rest != Set::NOTHING).then_some((letter, rest))),
            None => pending.push(needed),
        };
        let (Task::Union(a, b) | Task::Difference(a, b) | Task::Join(a, b)) = task;
        let ((mut ours, we_stop), (mut theirs, they_stop)) = (self.parts(a), self.parts(b));
        let stops = match task {
            Task::Union(..) => we_stop || they_stop,
            Task::Difference(..) => we_stop && !they_stop,
            Task::Join(..) => false,
        };
        if matches!(task, Task::Join(..)) {
            theirs = &[];
        }
        while let Some(letter) =
            ours.first().into_iter().chain(theirs.first()).map(|branch| branch.0).min()
        {
            let take = |branches: &mut &[Branch]| match **branches {
                [(first, rest), ref later @ ..] if first == letter => {
                    *branches = later;
                    rest
                }
                _ => Set::NOTHING,
            };
            let (x, y) = (take(&mut ours), take(&mut theirs));
            add(
                letter,
                match task {
                    Task::Union(..) => Task::Union(x.min(y), x.max(y)),
                    Task::Difference(..) => Task::Difference(x, y),
                    Task::Join(..) => Task::Join(x, b),
                },
            );
        }
        if pending.len() > before {
            return None;
        }
        branches.extend(stops.then_some(STOP));
        let set = Set::new(self.sets.intern(branches));
        if !(we_stop && matches!(task, Task::Join(..))) {
            return Some(set);
        }
        self.known(Task::Union(set, b)).or_else(|| {
            pending.push(Task::Union(set, b));
            None
        })
    }

    /// A set's branches, and whether it has the empty sentence.
    fn parts(&self, set: Set) -> (&[Branch], bool) {
        let all = &self.sets.rows()[set.index()];
        all.strip_suffix(&[STOP]).map_or((all, false), |branches| (branches, true))
    }

    pub fn count(&mut self, set: Set) -> BigUint {
        // A set is made after all those that it leads to.
        for id in self.counts.len()..=set.index() {
            let (branches, stops) = self.parts(Set::new(id));
            self.counts.push(
                branches.iter().map(|branch| &self.counts[branch.1.index()]).sum::<BigUint>()
                    + u32::from(stops),
            );
        }
        self.counts[set.index()].clone()
    }

    /// In the order of the alphabet.
    pub fn sentences(&self, set: Set) -> impl Iterator<Item = Vec<u32>> {
        let mut sentence = Vec::new();
        let mut pending = vec![(0, None, set)];
        std::iter::from_fn(move || {
            loop {
                let (length, letter, rest) = pending.pop()?;
                sentence.truncate(length);
                sentence.extend(letter);
                let (branches, stops) = self.parts(rest);
                pending.extend(
                    branches
                        .iter()
                        .rev()
                        .map(|&(letter, rest)| (sentence.len(), Some(letter), rest)),
                );
                if stops {
                    return Some(sentence.clone());
                }
            }
        })
    }
}
