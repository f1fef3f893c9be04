//! The forest: a node for each symbol, or first part of a rule, over each stretch of the text.

use rustc_hash::FxHashMap;

use super::{Chart, Derivations, Precedence};
use crate::analysis::components;
use crate::grammar::{NonterminalId, Rows, RuleId, Symbol, SymbolKind, TerminalId};
use crate::source::{Limit, Result, Span};
use crate::table::StateId;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Label {
    Symbol(Symbol),
    /// The first so many symbols of a rule.
    Prefix(RuleId, u32),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Key {
    label: Label,
    start: u32,
    end: u32,
    /// Where an LR parser would be at `start`. It varies only when precedence is applied.
    state: StateId,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Node {
    pub label: Label,
    pub head: NonterminalId,
    pub span: Span,
    start: u32,
}

/// One way to make a node, from at most two others.
pub(super) type Pack = [u32; 2];
const NOTHING: u32 = u32::MAX;

pub(super) fn parts(pack: &Pack) -> impl DoubleEndedIterator<Item = u32> + use<> {
    (*pack).into_iter().filter(|&part| part != NOTHING)
}

/// Node 0 is the root. Taking every node's first pack gives a finite tree.
#[derive(Debug)]
pub struct Forest {
    pub(super) nodes: Vec<Node>,
    pub(super) packs: Rows<Pack>,
    /// The nodes that are in some tree, parts before wholes; none if they form a cycle.
    pub(super) order: Option<Vec<u32>>,
}

impl Forest {
    pub fn node(&self, id: u32) -> (Label, Span) {
        (self.nodes[id as usize].label, self.nodes[id as usize].span)
    }

    /// The parts of each way to make a node.
    pub fn ways(&self, id: u32) -> impl Iterator<Item = impl Iterator<Item = u32>> {
        self.packs[id as usize].iter().map(parts)
    }
}

impl<C: Chart> Derivations<'_, C> {
    /// All the trees that precedence allows; none if it allows none.
    pub fn forest(&mut self, precedence: Option<&Precedence>) -> Result<Option<Forest>> {
        self.limits.progress.begin("building the forest");
        let grammar = self.grammar;
        let root = Key {
            label: Label::Symbol(grammar.start().into()),
            start: 0,
            end: self.end,
            state: StateId::START,
        };
        let (mut keys, mut ids) = (vec![root], FxHashMap::from_iter([(root, 0)]));
        let (mut nodes, mut packs) = (Vec::new(), Rows::default());
        let (mut rules, mut splits) = (Vec::new(), Vec::new());
        while let Some(&key) = keys.get(nodes.len()) {
            let Key { label, start, end, state } = key;
            let mut id = |key: Key| {
                *ids.entry(key).or_insert_with(|| {
                    keys.push(key);
                    keys.len() as u32 - 1
                })
            };
            let prefix = |rule: RuleId, dot: usize, end: u32| match dot {
                0 => None,
                1 => Some(Key { label: Label::Symbol(grammar.rule(rule).body[0]), end, ..key }),
                _ => Some(Key { label: Label::Prefix(rule, dot as u32), end, ..key }),
            };
            let mut node =
                Node { label, head: grammar.start(), span: self.lattice.span(start, end), start };
            match label {
                Label::Symbol(symbol) => match symbol.kind() {
                    SymbolKind::Terminal(terminal) => {
                        node.span = self.token_span(terminal, start, end);
                        packs.add([NOTHING; 2]);
                    }
                    SymbolKind::Nonterminal(head) => {
                        node.head = head;
                        self.rules(head, start, end, &mut rules);
                        for &rule in rules.iter().filter(|&&rule| {
                            precedence.is_none_or(|p| p.allows(grammar, state, rule, end))
                        }) {
                            packs.add([
                                prefix(rule, grammar.rule(rule).body.len(), end)
                                    .map_or(NOTHING, &mut id),
                                NOTHING,
                            ]);
                        }
                    }
                },
                Label::Prefix(rule, dot) => {
                    let (body, before) = (&grammar.rule(rule).body, dot as usize - 1);
                    node.head = grammar.rule(rule).head;
                    let state =
                        precedence.and_then(|p| p.after(state, &body[..before])).unwrap_or(state);
                    self.splits(rule, dot as usize, (start, end), usize::MAX, &mut splits);
                    for &split in &splits {
                        let last =
                            Key { label: Label::Symbol(body[before]), start: split, end, state };
                        packs.add([prefix(rule, before, split).map_or(NOTHING, &mut id), id(last)]);
                    }
                }
            }
            packs.end_row();
            nodes.push(node);
            self.limits.check(
                Limit::Entries,
                4 * packs.values().len() + 20 * keys.len(),
                "the forest",
            )?;
            self.limits.progress.report(nodes.len(), keys.len());
        }
        Ok(Forest::new(nodes, packs, precedence.is_some()))
    }
}

/// For each node that has a finite tree, a pack that leads to one.
fn grounding(packs: &Rows<Pack>) -> Vec<Option<usize>> {
    let mut waiting: Vec<u8> =
        packs.values().iter().map(|pack| parts(pack).count() as u8).collect();
    let (mut uses, mut ready) = (Vec::new(), std::collections::VecDeque::new());
    for node in 0..packs.len() {
        for pack in packs.range(node) {
            uses.extend(
                parts(&packs.values()[pack]).map(|part| (part, (node as u32, pack as u32))),
            );
            ready.extend((waiting[pack] == 0).then_some((node as u32, pack as u32)));
        }
    }
    let uses = Rows::grouped(packs.len(), &uses);
    let mut grounded = vec![None; packs.len()];
    while let Some((node, pack)) = ready.pop_front() {
        if grounded[node as usize].is_none() {
            grounded[node as usize] = Some(pack as usize);
            for &(user, pack) in &uses[node as usize] {
                waiting[pack as usize] -= 1;
                ready.extend((waiting[pack as usize] == 0).then_some((user, pack)));
            }
        }
    }
    grounded
}

/// The nodes under the root, parts before wholes, unless they form a cycle.
fn bottom_up(packs: &Rows<Pack>) -> Option<Vec<u32>> {
    let mut edges = Rows::default();
    (0..packs.len()).for_each(|node| _ = edges.push(packs[node].iter().flat_map(parts)));
    // The search starts from node 0, so the components under the root come first.
    let components = components(&edges);
    let mut order = Vec::new();
    while order.last() != Some(&0) {
        match components[order.len()] {
            [node] if !edges[node as usize].contains(&node) => order.push(node),
            _ => return None,
        }
    }
    Some(order)
}

impl Forest {
    fn new(nodes: Vec<Node>, mut packs: Rows<Pack>, is_filtered: bool) -> Option<Forest> {
        if is_filtered {
            let grounded = grounding(&packs);
            grounded[0]?;
            let is_whole = |pack: &Pack| parts(pack).all(|part| grounded[part as usize].is_some());
            let mut whole = Rows::default();
            (0..packs.len())
                .for_each(|node| _ = whole.push(packs[node].iter().copied().filter(is_whole)));
            packs = whole;
        }
        let order = bottom_up(&packs);
        if order.is_none() {
            for (node, pack) in grounding(&packs).into_iter().enumerate() {
                let first = packs.range(node).start;
                pack.inspect(|pack| packs.row_mut(node).swap(0, pack - first));
            }
        }
        Some(Forest { nodes, packs, order })
    }

    /// Each token that is in some tree, with the place where it starts.
    pub fn tokens(&self) -> impl Iterator<Item = (u32, TerminalId)> {
        self.nodes.iter().filter_map(|node| match node.label {
            Label::Symbol(symbol) => Some((node.start, symbol.terminal()?)),
            Label::Prefix(..) => None,
        })
    }
}
