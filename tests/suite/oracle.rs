//! Slow, obvious versions of the definitions, for the fast code to be checked against.

use std::collections::{BTreeMap, BTreeSet};

use crate::random::{Rule, Sample, is_nonterminal};

pub type Sets = BTreeMap<char, BTreeSet<char>>;

/// Applies `grow` until it changes nothing.
fn fixed_point<T: Clone + PartialEq>(mut value: T, grow: impl Fn(&T, &mut T)) -> T {
    loop {
        let before = value.clone();
        grow(&before, &mut value);
        if value == before {
            return value;
        }
    }
}

/// FIRST of a string, with `ε` in it if the string is nullable.
fn first_of(first: &Sets, symbols: &[char]) -> BTreeSet<char> {
    let Some((symbol, rest)) = symbols.split_first() else { return ['ε'].into() };
    let mut set = if is_nonterminal(*symbol) { first[symbol].clone() } else { [*symbol].into() };
    if set.remove(&'ε') {
        set.extend(first_of(first, rest));
    }
    set
}

/// A rule, a dot and a lookahead. Rule 0 is the added start rule.
type Item = (usize, usize, char);
type State = BTreeSet<Item>;

impl Sample {
    fn empty_sets(&self) -> Sets {
        self.rules.iter().map(|rule| (rule.0, BTreeSet::new())).collect()
    }

    pub fn first(&self) -> Sets {
        fixed_point(self.empty_sets(), |before, first| {
            self.rules.iter().for_each(|(head, body)| {
                first.get_mut(head).unwrap().extend(first_of(before, body))
            });
        })
    }

    pub fn follow(&self) -> Sets {
        let first = self.first();
        fixed_point(self.empty_sets(), |before, follow| {
            follow.entry('A').or_default().insert('$');
            for (head, body) in &self.rules {
                for at in (0..body.len()).filter(|&at| is_nonterminal(body[at])) {
                    let mut after = first_of(&first, &body[at + 1..]);
                    if after.remove(&'ε') {
                        after.extend(&before[head]);
                    }
                    follow.get_mut(&body[at]).unwrap().extend(after);
                }
            }
        })
    }

    /// Only the rules that take part in some sentence.
    pub fn reduced(&self) -> Sample {
        let is_made_of = |rule: &Rule, set: &BTreeSet<char>| {
            rule.1.iter().all(|s| !is_nonterminal(*s) || set.contains(s))
        };
        let productive = fixed_point(BTreeSet::new(), |before, set| {
            set.extend(
                self.rules.iter().filter(|rule| is_made_of(rule, before)).map(|rule| rule.0),
            );
        });
        let rules = self.rules.iter().filter(|rule| is_made_of(rule, &productive));
        let reachable = fixed_point(BTreeSet::from(['A']), |before, set| {
            set.extend(
                rules.clone().filter(|rule| before.contains(&rule.0)).flat_map(|rule| &rule.1),
            );
        });
        Sample { rules: rules.filter(|rule| reachable.contains(&rule.0)).cloned().collect() }
    }

    pub fn ll1_conflicts(&self) -> usize {
        let (first, follow) = (self.first(), self.follow());
        let mut cells = BTreeMap::<(char, char), usize>::new();
        for (head, body) in &self.rules {
            let mut predicted = first_of(&first, body);
            if predicted.remove(&'ε') {
                predicted.extend(&follow[head]);
            }
            predicted
                .into_iter()
                .for_each(|terminal| *cells.entry((*head, terminal)).or_default() += 1);
        }
        cells.values().filter(|&&rules| rules > 1).count()
    }

    /// The number of states, and of cells with a conflict, under `lr0`, `slr`, `lalr` and `lr1`.
    pub fn lr_counts(&self) -> [(usize, usize); 4] {
        let rules: Vec<Rule> = [('S', vec!['A'])].into_iter().chain(self.rules.clone()).collect();
        let (first, follow) = (self.first(), self.follow());
        let next = |&(rule, dot, _): &Item| rules[rule].1.get(dot).copied();
        let close = |kernel: State| {
            fixed_point(kernel, |before, state| {
                for item in before.iter().filter(|item| next(item).is_some()) {
                    let after = [&rules[item.0].1[item.1 + 1..], &[item.2]].concat();
                    for rule in (1..rules.len()).filter(|&rule| Some(rules[rule].0) == next(item)) {
                        state.extend(
                            first_of(&first, &after)
                                .into_iter()
                                .map(|lookahead| (rule, 0, lookahead)),
                        );
                    }
                }
            })
        };
        let mut canonical = BTreeSet::new();
        let mut pending = vec![close([(0, 0, '$')].into())];
        while let Some(state) = pending.pop() {
            if canonical.insert(state.clone()) {
                for symbol in state.iter().filter_map(next).collect::<BTreeSet<char>>() {
                    let moving = state.iter().filter(|item| next(item) == Some(symbol));
                    pending.push(close(
                        moving.map(|&(rule, dot, lookahead)| (rule, dot + 1, lookahead)).collect(),
                    ));
                }
            }
        }
        let mut merged = BTreeMap::<BTreeSet<(usize, usize)>, State>::new();
        for state in &canonical {
            merged
                .entry(state.iter().map(|item| (item.0, item.1)).collect())
                .or_default()
                .extend(state);
        }
        let terminals: Vec<char> = self.terminals().into_iter().chain(['$']).collect();
        let count = |states: Vec<&State>, reduces: &dyn Fn(&Item, char) -> bool| {
            let is_conflict = |state: &State, terminal: char| {
                let action = |item: &Item| match next(item) {
                    Some(symbol) => (symbol == terminal).then_some(usize::MAX),
                    None => if item.0 == 0 { terminal == '$' } else { reduces(item, terminal) }
                        .then_some(item.0),
                };
                state.iter().filter_map(action).collect::<BTreeSet<usize>>().len() > 1
            };
            let cells = states
                .iter()
                .map(|state| terminals.iter().filter(|&&t| is_conflict(state, t)).count());
            (states.len(), cells.sum())
        };
        [
            count(merged.values().collect(), &|_, _| true),
            count(merged.values().collect(), &|item, terminal| {
                follow[&rules[item.0].0].contains(&terminal)
            }),
            count(merged.values().collect(), &|item, terminal| item.2 == terminal),
            count(canonical.iter().collect(), &|item, terminal| item.2 == terminal),
        ]
    }

    /// The sentences of at most `most` terminals. With `cut`, also the first `most` terminals of
    /// every longer one.
    pub fn language(&self, most: usize, cut: bool) -> BTreeSet<String> {
        let empty: BTreeMap<char, BTreeSet<String>> =
            self.rules.iter().map(|rule| (rule.0, BTreeSet::new())).collect();
        let mut all = fixed_point(empty, |before, all| {
            for (head, body) in &self.rules {
                let strings = body.iter().fold(BTreeSet::from([String::new()]), |stems, symbol| {
                    let alone = BTreeSet::from([symbol.to_string()]);
                    let endings = if is_nonterminal(*symbol) { &before[symbol] } else { &alone };
                    let joined = stems.iter().flat_map(|stem| {
                        endings.iter().map(move |ending| format!("{stem}{ending}"))
                    });
                    joined
                        .filter(|text| cut || text.len() <= most)
                        .map(|text| text.chars().take(most).collect())
                        .collect()
                });
                all.get_mut(head).unwrap().extend(strings);
            }
        });
        all.remove(&'A').unwrap_or_default()
    }
}

impl Sample {
    /// The number of trees of a text; none if there are infinitely many.
    ///
    /// Round n counts the trees of height up to n. No path of a finite count's trees repeats a
    /// nonterminal over one stretch, so a count that grows beyond that height never stops.
    pub fn tree_count(&self, text: &str) -> Option<u64> {
        type Counts = BTreeMap<(char, usize, usize), u64>;
        fn ways(body: &[char], text: &[char], start: usize, end: usize, counts: &Counts) -> u64 {
            let Some((&first, rest)) = body.split_first() else { return u64::from(start == end) };
            let split = |at: usize| match is_nonterminal(first) {
                true => counts.get(&(first, start, at)).copied().unwrap_or(0),
                false => u64::from(at == start + 1 && text[start] == first),
            };
            let product = |at: usize| {
                if split(at) == 0 {
                    0
                } else {
                    split(at).saturating_mul(ways(rest, text, at, end, counts))
                }
            };
            (start..=end).map(product).fold(0, u64::saturating_add)
        }
        let text: Vec<char> = text.chars().collect();
        let height = self.empty_sets().len() * (text.len() + 1) + 1;
        let (mut counts, mut totals) = (Counts::new(), Vec::new());
        for _ in 0..3 * height {
            let before = std::mem::take(&mut counts);
            for (head, body) in &self.rules {
                for (start, end) in
                    (0..=text.len()).flat_map(|end| (0..=end).map(move |start| (start, end)))
                {
                    let count = counts.entry((*head, start, end)).or_default();
                    *count = count.saturating_add(ways(body, &text, start, end, &before));
                }
            }
            totals.push(counts[&('A', 0, text.len())]);
        }
        Some(totals[height]).filter(|&count| count < u64::MAX && Some(&count) == totals.last())
    }
}
