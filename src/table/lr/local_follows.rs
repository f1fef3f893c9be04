//! How the tokens that follow a goto depend on its own state alone. Denny and Malloy, "The IELR(1)
//! algorithm for generating minimal LR(1) parser tables for non-LR(1) grammars with conflict
//! resolution" (2010), section 3.3.

use super::cores::{CoreId, Cores, Locator};
use crate::analysis::{Set, SetId, SetPool, propagate};
use crate::grammar::{NonterminalId, Rows};
use crate::source::{Limits, Result};

/// Follow(p, A) = always(p, A) ∪ ⋃ { lookaheads(p, k) | k ∈ kernel_items(p, A) }
pub struct LocalFollows<'c> {
    cores: &'c Cores,
    first_goto: Vec<usize>,
    always: Vec<SetId>,
    kernel_items: Vec<SetId>,
    item_sets: SetPool,
}

impl<'c> LocalFollows<'c> {
    /// `sets` must hold the cores' sets, and gains the new ones.
    pub fn new(cores: &'c Cores, sets: &mut SetPool, limits: &Limits) -> Result<LocalFollows<'c>> {
        let mut item_sets = SetPool::default();
        let (mut first_goto, mut always, mut kernel_items) = (Vec::new(), Vec::new(), Vec::new());
        let mut internal_edges = Rows::default();
        let mut locator = Locator::new(cores);
        for core in (0..cores.len()).map(CoreId::new) {
            let base = always.len();
            first_goto.push(base);
            locator.enter(core);
            let kernel = &cores.kernels[core.index()];
            let targets = &cores.graph.links[core.index()][cores.first_goto(core)..]
                [..cores.gotos(core).len()];
            for &target in targets {
                always.push(cores.reads[target as usize]);
                let ending = cores.kernels[target as usize]
                    .iter()
                    .filter(|&&id| cores.items.get(id).can_end);
                let heads = ending
                    .clone()
                    .map(|&id| cores.items.get(id))
                    .filter(|item| item.leaves_closure());
                let offset =
                    |source: u32| (base + source as usize - cores.slots[core.index()].len()) as u32;
                internal_edges.push(heads.map(|item| offset(locator.goto(item.head))));
                let places = ending.filter_map(|id| kernel.binary_search(&id.retreated()).ok());
                kernel_items.push(item_sets.of(places.map(|place| place as u32)));
            }
        }
        propagate(&internal_edges, &mut always, sets, limits)?;
        propagate(&internal_edges, &mut kernel_items, &mut item_sets, limits)?;
        Ok(LocalFollows { cores, first_goto, always, kernel_items, item_sets })
    }

    /// The terminals that always follow the goto, and the places of the kernel items whose
    /// lookaheads follow it too.
    #[inline]
    pub fn of(&self, core: CoreId, head: NonterminalId) -> (SetId, Set<'_>) {
        let place = self.cores.gotos(core).partition_point(|&symbol| symbol < head.into());
        let goto = self.first_goto[core.index()] + place;
        (self.always[goto], self.item_sets.get(self.kernel_items[goto]))
    }
}
