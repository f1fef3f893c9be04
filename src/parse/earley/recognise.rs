//! Builds the Earley sets.

use std::collections::VecDeque;
use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::derive::Link;
use super::dotted::Dotted;
use crate::grammar::{Grammar, Interner, NonterminalId, Rows, RuleId, Symbol, TerminalId};
use crate::parse::outcome::Rejection;
use crate::scan::Lattice;
use crate::source::{Limit, Limits, Result};

/// Up to this size a set is searched for duplicates instead of hashed.
const SMALL_SET: usize = 16;

/// A dotted rule and its origin, in one word that sorts by the rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Entry(u64);

impl Entry {
    #[inline]
    pub fn new(item: u32, origin: u32) -> Entry {
        Entry(u64::from(item) << 32 | u64::from(origin))
    }

    #[inline]
    pub fn item(self) -> usize {
        (self.0 >> 32) as usize
    }

    #[inline]
    pub fn origin(self) -> u32 {
        self.0 as u32
    }
}

/// The entries of a sorted set whose dotted rules are in a range.
#[inline]
pub(super) fn within(set: &[Entry], items: Range<u32>) -> &[Entry] {
    let rest = &set[set.partition_point(|entry| entry.item() < items.start as usize)..];
    &rest[..rest.partition_point(|entry| entry.item() < items.end as usize)]
}

/// An item as a trace shows it.
#[derive(Clone, Copy, Debug)]
pub struct EarleyItem {
    pub rule: RuleId,
    pub dot: usize,
    pub origin: u32,
}

#[derive(Default)]
struct OpenSet {
    entries: Vec<Entry>,
    index: FxHashSet<Entry>,
}

impl OpenSet {
    #[inline]
    fn add(&mut self, entry: Entry) {
        let is_new = if self.entries.len() < SMALL_SET {
            !self.entries.contains(&entry)
        } else {
            if self.index.is_empty() {
                self.index.extend(&self.entries);
            }
            self.index.insert(entry)
        };
        if is_new {
            self.entries.push(entry);
        }
    }
}

pub struct Earley<'a> {
    pub(super) grammar: &'a Grammar,
    pub(super) dotted: &'a Dotted,
    pub(super) lattice: &'a Lattice,
    /// Per place, the sorted items that began at an earlier one.
    pub(super) sets: Rows<Entry>,
    /// Per place, a row of `predictions`. Predicted items depend only on which nonterminals are
    /// awaited, so they are worked out once for each such list, and never stored in a set.
    predicted_at: Vec<u32>,
    awaited: Interner<NonterminalId>,
    /// Sorted by the next symbol.
    predictions: Rows<(Symbol, u32)>,
    /// Leo's transitive items: what finishing a nonterminal that began at a place ends up finishing.
    tops: FxHashMap<(u32, NonterminalId), Entry>,
    /// A trace shows the sets as a textbook would, with nothing left out.
    is_plain: bool,
    /// The last place that any item reached, and the terminals that its own items wait for.
    furthest: (u32, Vec<TerminalId>),
    pub(super) links: Vec<Link>,
    pub(super) unfolded: FxHashMap<(u32, u32), Range<usize>>,
}

impl<'a> Earley<'a> {
    pub fn run(
        grammar: &'a Grammar,
        dotted: &'a Dotted,
        lattice: &'a Lattice,
        is_plain: bool,
        limits: &Limits,
    ) -> Result<Earley<'a>> {
        let mut earley = Earley {
            grammar,
            dotted,
            lattice,
            sets: Rows::default(),
            predicted_at: Vec::with_capacity(lattice.place_count()),
            awaited: Interner::default(),
            predictions: Rows::default(),
            tops: FxHashMap::default(),
            is_plain,
            furthest: (0, Vec::new()),
            links: Vec::new(),
            unfolded: FxHashMap::default(),
        };
        let mut open = OpenSet::default();
        // What has been scanned into the next place, the one after, and so on.
        let mut ahead: VecDeque<Vec<Entry>> = VecDeque::new();
        let mut awaited = vec![grammar.start()];
        for place in 0..lattice.place_count() as u32 {
            if let Some(mut arrived) = ahead.pop_front() {
                arrived.drain(..).for_each(|entry| open.add(entry));
                ahead.push_back(arrived);
            }
            if place > 0 && open.entries.is_empty() && ahead.iter().all(Vec::is_empty) {
                break;
            }
            earley.complete(&mut open);
            open.entries.sort_unstable();
            let finished = dotted.all_finished();
            awaited.extend(
                within(&open.entries, 0..finished.start)
                    .iter()
                    .filter_map(|entry| dotted.items[entry.item()].next?.nonterminal()),
            );
            awaited.dedup();
            earley.predict(&awaited);
            awaited.clear();

            let scanning = within(&open.entries, finished.end..u32::MAX);
            if !open.entries.is_empty() {
                earley.furthest.0 = place;
                earley.furthest.1.clear();
                earley.furthest.1.extend(
                    scanning.iter().filter_map(|entry| dotted.items[entry.item()].next?.terminal()),
                );
            }
            for edge in lattice.leaving(place) {
                let distance = (edge.to - place) as usize;
                if ahead.len() < distance {
                    ahead.resize(distance, Vec::new());
                }
                let own = scanning
                    .iter()
                    .copied()
                    .filter(|entry| dotted.items[entry.item()].next == Some(edge.terminal.into()));
                let moving = own.chain(earley.predicted(place, edge.terminal.into()));
                ahead[distance - 1].extend(moving.map(|entry| earley.advanced(entry)));
            }
            // With one cut, an item before a terminal is never looked up again.
            let unneeded = if is_plain || !lattice.is_one_cut() { 0 } else { scanning.len() };
            earley.sets.push(open.entries[..open.entries.len() - unneeded].iter().copied());
            open.entries.clear();
            if !open.index.is_empty() {
                open.index.clear();
            }
            let size = 2 * (earley.sets.values().len() + earley.predictions.values().len());
            limits.check(Limit::Entries, size, "Earley's chart")?;
            limits.check(Limit::TraceSteps, if is_plain { size / 2 } else { 0 }, "the trace")?;
            limits.progress.report(place as usize, lattice.place_count());
        }
        Ok(earley)
    }

    #[inline]
    pub(super) fn advanced(&self, entry: Entry) -> Entry {
        Entry::new(self.dotted.items[entry.item()].advanced, entry.origin())
    }

    #[inline]
    fn predicted(&self, place: u32, next: Symbol) -> impl Iterator<Item = Entry> {
        let all = &self.predictions[self.predicted_at[place as usize] as usize];
        let rest = all[all.partition_point(|item| item.0 < next)..].iter();
        rest.take_while(move |item| item.0 == next).map(move |item| Entry::new(item.1, place))
    }

    #[inline]
    fn waiting(&self, place: u32, head: NonterminalId) -> impl Iterator<Item = Entry> {
        let own = within(&self.sets[place as usize], self.dotted.waiting_for(head));
        own.iter().copied().chain(self.predicted(place, head.into()))
    }

    fn complete(&mut self, open: &mut OpenSet) {
        let mut at = 0;
        while let Some(&entry) = open.entries.get(at) {
            at += 1;
            let item = &self.dotted.items[entry.item()];
            if item.next_is_nullable {
                open.add(self.advanced(entry));
            } else if item.next.is_none() {
                match self.top(entry.origin(), item.head) {
                    Some(top) => open.add(top),
                    None => self
                        .waiting(entry.origin(), item.head)
                        .for_each(|waiting| open.add(self.advanced(waiting))),
                }
            }
        }
    }

    /// The one item that waits for `head` at `place`, if there is only one and it is a tail call.
    #[inline]
    pub(super) fn sole_caller(&self, place: u32, head: NonterminalId) -> Option<Entry> {
        if self.is_plain
            || self.dotted.tail_group[head.index()].is_none()
            || (place, head) == (0, self.grammar.start())
        {
            return None;
        }
        let mut waiting = self.waiting(place, head);
        waiting.next().filter(|caller| {
            self.dotted.items[caller.item()].is_tail_call && waiting.next().is_none()
        })
    }

    #[inline]
    fn top(&mut self, place: u32, head: NonterminalId) -> Option<Entry> {
        let mut top = self.advanced(self.sole_caller(place, head)?);
        let above = |top: Entry| (top.origin(), self.dotted.items[top.item()].head);
        let mut passed = Vec::new();
        while let Some(caller) = self.sole_caller(above(top).0, above(top).1) {
            if let Some(&known) = self.tops.get(&above(top)) {
                top = known;
                break;
            }
            passed.push(above(top));
            top = self.advanced(caller);
        }
        // Short chains are cheaper to walk again than to remember.
        if passed.len() > 3 {
            self.tops.extend(passed.into_iter().map(|key| (key, top)));
        }
        Some(top)
    }

    /// The dotted rules that awaiting these nonterminals predicts, in a textbook's order.
    fn closure(&self, awaited: &[NonterminalId]) -> Vec<u32> {
        let (mut heads, mut found) = (awaited.to_vec(), Vec::new());
        let mut seen: FxHashSet<NonterminalId> = heads.iter().copied().collect();
        let mut at = 0;
        while let Some(&head) = heads.get(at) {
            at += 1;
            for &rule in self
                .grammar
                .rules_of(head)
                .iter()
                .filter(|&&rule| self.dotted.usefulness.has_rule(rule))
            {
                let mut next = Some(self.dotted.id(rule, 0));
                while let Some(id) = next {
                    let item = &self.dotted.items[id as usize];
                    found.push(id);
                    heads.extend(
                        item.next.and_then(Symbol::nonterminal).filter(|&head| seen.insert(head)),
                    );
                    next = item.next_is_nullable.then_some(item.advanced);
                }
            }
        }
        found
    }

    #[inline]
    fn predict(&mut self, awaited: &[NonterminalId]) {
        let row = self.awaited.intern(awaited);
        if row == self.predictions.len() {
            let with_next = |id: u32| Some((self.dotted.items[id as usize].next?, id));
            let mut items: Vec<_> =
                self.closure(awaited).into_iter().filter_map(with_next).collect();
            items.sort_unstable();
            self.predictions.push(items);
        }
        self.predicted_at.push(row as u32);
    }

    /// Whether the text up to `place` is a sentence.
    pub fn accepts_at(&self, place: u32) -> bool {
        let start = self.grammar.start();
        match place as usize {
            0 => self.dotted.nullable[start.index()],
            place => {
                place < self.sets.len()
                    && within(&self.sets[place], self.dotted.finishing(start))
                        .iter()
                        .any(|entry| entry.origin() == 0)
            }
        }
    }

    pub fn rejection(&self) -> Rejection {
        let (place, mut expected) = self.furthest.clone();
        let predicted = &self.predictions[self.predicted_at[place as usize] as usize];
        expected.extend(predicted.iter().filter_map(|item| item.0.terminal()));
        expected.extend(self.accepts_at(place).then_some(TerminalId::END));
        expected.retain(|&terminal| terminal != TerminalId::ERROR);
        self.grammar.sort_terminals(&mut expected);
        expected.dedup();
        Rejection { found: self.lattice.found_at(place), expected }
    }

    /// Each place's items: those that began earlier, then those predicted there.
    pub fn item_sets(&self) -> Vec<Vec<EarleyItem>> {
        let describe = |entry: Entry| {
            let item = &self.dotted.items[entry.item()];
            EarleyItem { rule: item.rule, dot: item.dot as usize, origin: entry.origin() }
        };
        let set = |place: usize| {
            let mut items: Vec<EarleyItem> =
                self.sets[place].iter().copied().map(describe).collect();
            items.sort_by_key(|item| (std::cmp::Reverse(item.origin), item.rule, item.dot));
            let predicted = self.closure(&self.awaited.rows()[self.predicted_at[place] as usize]);
            items.extend(predicted.into_iter().map(|id| describe(Entry::new(id, place as u32))));
            items
        };
        (0..self.sets.len()).map(set).collect()
    }
}
