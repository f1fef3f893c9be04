//! The parsing methods by name.

use crate::grammar::Grammar;
use crate::table::LrMethod;

/// A parsing method.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Method {
    /// Predictive parsing with one token of lookahead
    Ll1,
    /// LR with no lookahead
    Lr0,
    /// LR(0) states, reducing on FOLLOW sets
    Slr,
    /// LR(0) states with exact lookaheads, as Bison builds by default
    Lalr,
    /// The power of canonical LR(1) at nearly the size of LALR(1)
    Ielr,
    /// Canonical LR(1)
    Lr1,
}

impl Method {
    const LR: [(Method, LrMethod); 5] = [
        (Method::Lr0, LrMethod::Lr0),
        (Method::Slr, LrMethod::Slr),
        (Method::Lalr, LrMethod::Lalr),
        (Method::Ielr, LrMethod::Ielr),
        (Method::Lr1, LrMethod::Canonical),
    ];

    pub(crate) fn lr(self) -> Option<LrMethod> {
        Method::LR.iter().find(|pair| pair.0 == self).map(|pair| pair.1)
    }

    /// The grammar's own `lr.type`, or else IELR.
    pub(crate) fn default_for(grammar: &Grammar) -> Method {
        let declared = LrMethod::declared_by(grammar);
        Method::LR.iter().find(|pair| Some(pair.1) == declared).map_or(Method::Ielr, |pair| pair.0)
    }

    /// As the command line spells it.
    pub(crate) fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }

    pub(crate) fn title(self) -> &'static str {
        self.lr().map_or("LL(1)", LrMethod::title)
    }
}
