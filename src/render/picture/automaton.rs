//! An LR automaton as a graph: all of it, or the states around one.

use rustc_hash::FxHashMap;

use super::{Direction, Edge, Graph, Node, Shape};
use crate::grammar::{Grammar, Symbol, TerminalId};
use crate::render::states::ItemWriter;
use crate::source::{counted, listed};
use crate::table::{LrTable, StateId};

const MOST_ITEMS: usize = 40;
const MOST_LOOKAHEADS: usize = 16;
/// A state that is shown only as a neighbour is kept small.
const MOST_NEIGHBOUR_ITEMS: usize = 4;
/// How many of the states before a state are drawn, and how many of those after it.
const MOST_NEIGHBOURS: usize = 8;

pub struct AutomatonView<'a> {
    items: ItemWriter<'a>,
}

impl<'a> AutomatonView<'a> {
    pub fn new(grammar: &'a Grammar, table: &'a LrTable) -> AutomatonView<'a> {
        AutomatonView { items: ItemWriter::new(grammar, table) }
    }

    /// Whether the whole automaton has at most so many states and transitions.
    pub fn fits(&self, most: usize) -> bool {
        let mut parts = 0;
        self.items.table.states().iter().all(|&state| {
            parts += 1 + self.items.gotos(state).count();
            parts <= most
        })
    }

    /// The state to show when none is chosen: the first that has a conflict.
    pub fn notable_state(&self) -> StateId {
        self.items.table.conflicts().next().map_or(StateId::START, |conflict| conflict.state)
    }

    fn lookaheads(&self, set: &[TerminalId]) -> String {
        if set.len() > MOST_LOOKAHEADS {
            return counted(set.len(), "lookahead");
        }
        Vec::from_iter(set.iter().map(|&id| self.items.grammar.label(id))).join(" ")
    }

    fn item_lines(&self, state: StateId, is_neighbour: bool) -> Vec<String> {
        let mut items = self.items.items(state);
        let count = items.len();
        let kernel = self.items.table.automaton.kernel(state).len();
        items.truncate(if is_neighbour { kernel.min(MOST_NEIGHBOUR_ITEMS) } else { MOST_ITEMS });
        let spelled = Vec::from_iter(items.iter().map(|item| self.items.spell(item.0)));
        let lengths = spelled.iter().map(|item| item.chars().count());
        let column = lengths.filter(|&length| length <= 40).max().unwrap_or(0);
        let line = |(item, (_, set)): (String, &(_, Option<Vec<TerminalId>>))| match set {
            Some(set) if !is_neighbour => format!("{item:column$}  {{ {} }}", self.lookaheads(set)),
            _ => item,
        };
        let more = (count > items.len())
            .then(|| format!("… {}", counted(count - items.len(), "more item")));
        spelled.into_iter().zip(&items).map(line).chain(more).collect()
    }

    fn node(&self, state: StateId, is_neighbour: bool) -> Node {
        let ItemWriter { grammar, table, .. } = self.items;
        let conflicts = table.conflicts_in(state);
        let mut heading = format!("state {}", table.number(state));
        for kind in ["shift/reduce", "reduce/reduce"] {
            let of_kind = conflicts.iter().filter(|conflict| conflict.kind() == kind);
            let tokens = listed(of_kind.map(|conflict| grammar.mention(conflict.terminal)), "and");
            if !tokens.is_empty() {
                heading += &format!("\n{kind} conflict on {tokens}");
            }
        }
        let on_end = table.automaton.target(state, TerminalId::END.into());
        if on_end.is_some_and(|target| table.automaton.is_accepted(target)) {
            heading += "\naccepts on $";
        }
        Node {
            heading,
            is_start: state == StateId::START,
            is_marked: !conflicts.is_empty(),
            ..Node::new(Shape::Box, self.item_lines(state, is_neighbour))
        }
    }

    fn edge(&self, from: usize, to: usize, state: StateId, symbol: Symbol) -> Edge {
        let conflicts = self.items.table.conflicts_in(state);
        let is_marked = conflicts.iter().any(|conflict| symbol == conflict.terminal.into());
        Edge { is_marked, ..Edge::new(from, to, self.items.grammar.label(symbol)) }
    }

    /// Node `n` is state `n`.
    pub fn whole(&self) -> Graph {
        let table = self.items.table;
        let mut graph = Graph::new(format!("{} automaton", table.method.title()), Direction::Down);
        for &state in table.states() {
            let from = graph.add(self.node(state, false));
            let edge = |(symbol, to)| self.edge(from, to, state, symbol);
            graph.edges.extend(self.items.gotos(state).map(edge));
        }
        graph
    }

    /// The states with a transition to `state`, in order.
    pub fn sources(&self, state: StateId) -> Vec<StateId> {
        let table = self.items.table;
        let Some(symbol) = table.automaton.entered_by(state) else { return Vec::new() };
        let leads_here = |&from: &StateId| {
            table.automaton.target(from, symbol) == Some(state) && table.keeps(from, symbol)
        };
        table.states().iter().copied().filter(leads_here).collect()
    }

    /// A state with those just before and after it, and the state of each node that has one.
    pub fn around(&self, centre: StateId) -> (Graph, Vec<StateId>) {
        let table = self.items.table;
        let title =
            format!("{} automaton around state {}", table.method.title(), table.number(centre));
        let mut graph = Graph::new(title, Direction::Right);
        let (mut shown, mut nodes) = (vec![centre], FxHashMap::from_iter([(centre, 0)]));
        graph.add(self.node(centre, false));
        let mut node_of = |graph: &mut Graph, state: StateId| {
            *nodes.entry(state).or_insert_with(|| {
                shown.push(state);
                graph.add(self.node(state, true))
            })
        };
        let mut sources = self.sources(centre);
        sources.retain(|&source| source != centre);
        for (&source, symbol) in sources
            .iter()
            .take(MOST_NEIGHBOURS)
            .zip(table.automaton.entered_by(centre).iter().cycle())
        {
            let from = node_of(&mut graph, source);
            graph.edges.push(self.edge(from, 0, source, *symbol));
        }
        // The transitions that matter most come first: those in a conflict, then the kernel's.
        let items = &table.automaton.cores.items;
        let advancing =
            Vec::from_iter(table.automaton.kernel(centre).iter().map(|&id| items.get(id).next));
        let edge =
            |(symbol, to)| (self.edge(0, to, centre, symbol), advancing.contains(&Some(symbol)));
        let mut leaving = Vec::from_iter(self.items.gotos(centre).map(edge));
        leaving.sort_by_key(|(edge, is_kernel)| (!edge.is_marked, !is_kernel));
        let counts = [sources.len(), leaving.len()];
        for (edge, _) in leaving.into_iter().take(MOST_NEIGHBOURS) {
            let to = node_of(&mut graph, table.states()[edge.to]);
            graph.edges.push(Edge { to, ..edge });
        }
        for (count, is_leaving) in counts.into_iter().zip([false, true]) {
            if count > MOST_NEIGHBOURS {
                let label = counted(count - MOST_NEIGHBOURS, "more state");
                let rest = graph.add(Node::new(Shape::Plain, [label]));
                let (from, to) = if is_leaving { (0, rest) } else { (rest, 0) };
                graph.edges.push(Edge { is_dashed: true, ..Edge::new(from, to, "") });
            }
        }
        (graph, shown)
    }
}
