//! Each nonterminal with its rules, its railroad diagram, and the rules that use it.

use std::collections::BTreeSet;
use std::fmt::Write;

use super::html::{element, figure, wrap};
use crate::grammar::{Grammar, NonterminalId, Origin, Symbol};
use crate::render::picture::{Escaped, railroad};

/// A helper has no place of its own to link to.
pub fn symbol(grammar: &Grammar, symbol: Symbol) -> String {
    match symbol.nonterminal().map(|id| (id, grammar.nonterminal(id).origin)) {
        Some((id, Origin::Written)) => {
            element(&format!("a href=\"#{}\"", railroad::anchor(id)), grammar.label(id))
        }
        Some(_) => element("i", grammar.label(symbol)),
        None => element("span class=\"token\"", grammar.label(symbol)),
    }
}

pub fn sections(grammar: &Grammar, heads: &[NonterminalId]) -> String {
    let mut users = vec![BTreeSet::new(); grammar.nonterminal_count()];
    let mut owners: Vec<NonterminalId> = grammar.nonterminal_ids().collect();
    // A helper's rules come after those that use it, except where helpers nest.
    for (_, rule) in grammar
        .rules()
        .filter(|(_, rule)| !grammar.is_helper(rule.head))
        .chain(grammar.rules().rev())
    {
        for used in rule.body.iter().filter_map(|symbol| symbol.nonterminal()) {
            users[used.index()].insert(owners[rule.head.index()]);
            if grammar.is_helper(used) {
                owners[used.index()] = owners[rule.head.index()];
            }
        }
    }
    let mut out = String::new();
    for (head, diagram) in railroad::diagrams(grammar, heads) {
        let title = Escaped(grammar.label(head));
        _ = write!(
            out,
            "<section class=\"symbol\" id=\"{}\"><h3>{title}</h3>{}",
            railroad::anchor(head),
            figure(&diagram, "")
        );
        let rule = |&id: &crate::grammar::RuleId| {
            let body =
                Vec::from_iter(grammar.rule(id).body.iter().map(|&part| symbol(grammar, part)))
                    .join(" ");
            format!(
                "<li value=\"{}\">{title} → {}</li>",
                id.number(),
                if body.is_empty() { "ε" } else { &body }
            )
        };
        out +=
            &wrap("ol class=\"rules\"", String::from_iter(grammar.rules_of(head).iter().map(rule)));
        let others =
            users[head.index()].iter().filter(|&&user| user != head && !grammar.is_helper(user));
        let others = Vec::from_iter(others.map(|&user| symbol(grammar, user.into()))).join(", ");
        if !others.is_empty() {
            _ = write!(out, "<p class=\"aside\">Used by {others}</p>");
        }
        out.push_str("</section>\n");
    }
    out
}
