//! The stages of a transformation, and lists of sentences.

use super::html::{element, folded, wrap};
use crate::grammar::{Grammar, quoted};
use crate::notation::strict::{self, Layout};
use crate::render::stages::{only_in, stages};
use crate::source::counted;
use crate::transform::{Stage, Transformation, tidy};

/// How many of a stage's changes of each kind are listed.
const MOST_CHANGES: usize = 200;

fn changes(tag: &str, sign: &str, owner: &Grammar, other: &Grammar) -> String {
    let rules = only_in(owner, other);
    let more = rules.len().saturating_sub(MOST_CHANGES);
    let lines = rules.iter().take(MOST_CHANGES).map(|&rule| owner.spell_rule(rule));
    let lines = lines.chain((more > 0).then(|| format!("and {}", counted(more, "more rule"))));
    lines.map(|line| element(tag, format!("{sign} {line}"))).collect()
}

pub fn transformation(transformation: &Transformation) -> String {
    let card =
        |(number, (before, Stage { title, remark, grammar })): (usize, (&Grammar, &Stage))| {
            let changes =
                changes("del", "−", before, grammar) + &changes("ins", "+", grammar, before);
            let changes = if changes.is_empty() {
                element("p class=\"aside\"", "Nothing changes.")
            } else {
                wrap("div class=\"changes\"", changes)
            };
            let remark =
                remark.map_or(String::new(), |remark| element("p class=\"aside\"", remark));
            let after = folded(
                "The grammar after this step",
                element("pre", strict::write(&tidy(grammar), Layout::Joined)),
            );
            wrap(
                "section class=\"card\"",
                element("h3", format!("Step {number}. {title}")) + &remark + &changes + &after,
            )
        };
    (1..).zip(stages(transformation)).map(card).collect()
}

/// A sentence that the workbench can be asked to parse.
pub fn sentence(text: &str) -> String {
    let shown = match text {
        "" => "ε".into(),
        text if text.contains(char::is_control) => quoted(text),
        text => text.into(),
    };
    element(
        &format!(
            "button class=\"sentence\" title=\"Parse this\" value=\"{}\"",
            crate::render::picture::Escaped(text)
        ),
        shown,
    )
}
