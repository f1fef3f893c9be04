//! Conflicts, each with its trees side by side and the edit that mends it.

use super::html::{element, graph, line, wrap};
use crate::explain::{Cause, Edit, Explanation, Fix};
use crate::render::check::{Clash, Report};
use crate::render::picture;
use crate::source::{Limits, counted};

/// How many causes are spelled out in one page.
const MOST_CAUSES: usize = 60;

fn text_of(write: impl FnOnce(&mut Vec<u8>) -> std::io::Result<()>) -> String {
    let mut bytes = Vec::new();
    _ = write(&mut bytes);
    String::from_utf8_lossy(&bytes).into()
}

fn fix(report: &Report, fix: &Fix) -> String {
    let edit = |edit: &Edit| {
        let place = edit.span.map_or(element("span class=\"aside\"", &edit.remark), |span| {
            line(report.lines.line(span.start))
        });
        format!("<li>{} {} {place}</li>", edit.action, element("code", &edit.text))
    };
    let edits = wrap("ul", String::from_iter(fix.edits.iter().map(edit)));
    let advice = wrap(
        "p",
        element("b", format!("Fix ({}): ", fix.pattern))
            + &element("span", format!("{}.", fix.advice)),
    );
    wrap(
        "div class=\"fix\"",
        advice + &edits + &element("p class=\"aside\"", format!("Checked: {}.", fix.outcome)),
    )
}

/// One conflict, `at`, of the problem with this number.
fn card(
    report: &Report,
    explained: &Explanation,
    clashes: &[Clash],
    (number, cause): (usize, &Cause),
    at: usize,
    limits: &Limits,
) -> String {
    let heading = text_of(|out| report.clash_text(out, &clashes[at]));
    let (title, rules) = heading.split_once('\n').unwrap_or_default();
    let (verdict, whole) = (explained.verdict(at), explained.examples(at));
    let examples = explained.focused(at, &whole);
    let mut out = element("h3", format!("Problem {number}: {title}"))
        + &element("pre", rules.replace("\n  ", "\n").trim());
    out.extend(
        report
            .sharing_phrase(explained, cause, clashes)
            .map(|text| element("p class=\"aside\"", text)),
    );
    out += &element("p", report.verdict_phrase(verdict, &examples));
    let tree = |(example, whole)| {
        let input = explained.input(whole).filter(|_| !verdict.is_ambiguous());
        let drawn = graph(
            &picture::example(report.grammar, example, true),
            &report.choice_phrase(example, whole, clashes[at].token()),
            limits,
        );
        wrap(
            "div",
            drawn
                + &input.map_or(String::new(), |text| {
                    format!("<p>Input: {}</p>", element("code", text))
                }),
        )
    };
    out += &wrap("div class=\"rivals\"", String::from_iter(examples.iter().zip(&whole).map(tree)));
    let input =
        whole.first().filter(|_| verdict.is_ambiguous()).and_then(|first| explained.input(first));
    out.extend(input.map(|text| format!("<p>Input with two trees: {}</p>", element("code", text))));
    out.extend(cause.fix.iter().map(|found| fix(report, found)));
    wrap(&format!("section class=\"card\" id=\"problem-{number}\""), out)
}

/// Each cause by its clearest conflict, or else only the `chosen` conflict.
pub fn cards(report: &Report, chosen: Option<usize>, limits: &Limits) -> String {
    let Some(explained) = report.explanation.filter(|explained| !explained.causes.is_empty())
    else {
        return element(
            "p",
            format!("The {} table has no conflicts.", report.check.method.title()),
        );
    };
    let (clashes, mut causes) = (report.clashes(), (1..).zip(&explained.causes));
    if let Some(at) = chosen.filter(|&at| at < clashes.len()) {
        let cause = causes.find(|(_, cause)| cause.conflicts.contains(&at));
        return String::from_iter(
            cause.map(|cause| card(report, explained, &clashes, cause, at, limits)),
        );
    }
    let count = explained.causes.len();
    let more = (count > MOST_CAUSES).then(|| {
        element(
            "p",
            format!("`naur check` shows the other {}.", counted(count - MOST_CAUSES, "problem")),
        )
    });
    let cards = causes
        .take(MOST_CAUSES)
        .map(|cause| card(report, explained, &clashes, cause, cause.1.shown, limits));
    [element("p", report.tally_phrase(explained, &clashes))]
        .into_iter()
        .chain(cards)
        .chain(more)
        .collect()
}
