//! What a grammar is, in a few lines.

use super::html::{element, figure, wrap};
use crate::explain::Whole;
use crate::render::check::Report;
use crate::render::picture;
use crate::render::table::summary;
use crate::source::Limits;

pub fn classes(report: &Report) -> String {
    let badge = |(_, title, is_in): (_, &str, bool)| match is_in {
        true => element("li class=\"yes\"", format!("✓ {title}")),
        false => element("li class=\"no\"", format!("✗ not {title}")),
    };
    let aside =
        if report.grammar.has_precedence() { "Classes, precedence aside" } else { "Classes" };
    element("h3", aside)
        + &wrap("ul class=\"badges\"", String::from_iter(report.check.classes.list().map(badge)))
}

pub fn overview(report: &Report, limits: &Limits) -> String {
    let mut facts = Vec::new();
    _ = report.facts_text(&mut facts);
    let mut out =
        String::from_iter(String::from_utf8_lossy(&facts).lines().map(|line| element("p", line)));
    out += &(classes(report) + &element("p", summary(&report.check.table)));
    let Some(explained) = report.explanation else { return out };
    out += &(element("h3", "Ambiguity") + &element("p", report.whole_phrase(explained)));
    if let Whole::Ambiguous(trees) = &explained.whole {
        let drawn = trees
            .iter()
            .filter_map(|tree| picture::example(report.grammar, tree, false).svg(limits).ok());
        out += &wrap("div class=\"rivals\"", String::from_iter(drawn.map(|svg| figure(&svg, ""))));
        out += &element("p class=\"aside\"", crate::render::explanation::NOT_INHERENT);
    }
    out
}
