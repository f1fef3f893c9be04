//! Pictures and the report.

use quick_xml::events::Event;

use crate::support::{Run, naur, run};

const HOSTILE: &str = r#"S -> "<script>" S "&amp;" | S S | "\"]]>""#;

/// The text of each `<text>` element. Fails unless the picture is well-formed XML with no script.
#[track_caller]
fn labels(drawn: Run) -> Vec<String> {
    assert_eq!(drawn.status, 0, "{}", drawn.err);
    let (mut reader, mut labels, mut depth) = (quick_xml::Reader::from_str(&drawn.out), vec![], 0);
    loop {
        match reader.read_event().unwrap() {
            Event::Start(tag) if tag.name().as_ref() == "text" => {
                let raw = reader.read_text(tag.name()).unwrap();
                assert!(!raw.contains('<'), "{}", &*raw);
                labels.push(quick_xml::escape::unescape(&raw).unwrap().trim().to_string());
            }
            Event::Start(tag) => {
                assert_ne!(tag.name().as_ref(), "script");
                depth += 1;
            }
            Event::End(_) => depth -= 1,
            Event::Eof => break,
            _ => {}
        }
    }
    assert_eq!(depth, 0);
    labels
}

fn count(labels: &[String], part: &str) -> usize {
    labels.iter().filter(|label| label.contains(part)).count()
}

#[test]
fn a_grammars_text_stays_text_in_every_picture() {
    let input = ["<script>\"]]>&amp;"];
    for drawn in [
        run("draw --railroad", HOSTILE, &[]),
        run("draw --automaton", HOSTILE, &[]),
        run("parse --format svg", HOSTILE, &input),
        run("parse --format svg --all", HOSTILE, &input),
    ] {
        let labels = labels(drawn);
        assert!(["<script>", "&amp;", "]]>"].iter().all(|text| count(&labels, text) > 0));
    }
    let flow = naur(&["flow", "-", "--format", "svg"], "print \"<script>\"");
    assert_eq!(count(&labels(flow), "<script>"), 1);
    assert_eq!(count(&labels(naur(&["regex", "<&", "--format", "svg"], "")), "<"), 1);
}

#[test]
fn recursion_that_is_a_list_is_drawn_as_a_loop() {
    for rules in [r#"List -> List "," "x" | "x""#, r#"List -> "x" "," List | "x""#] {
        let labels = labels(run("draw --railroad", rules, &[]));
        assert_eq!([count(&labels, "List"), count(&labels, "x")], [1, 1], "{labels:?}");
    }
    let nested = labels(run("draw --railroad", r#"Nest -> "(" Nest ")" | "x""#, &[]));
    assert_eq!(count(&nested, "Nest"), 2);
}

#[test]
fn the_automaton_has_every_state_and_names_its_conflicts() {
    let whole = labels(run("draw --automaton -m lr0", "expression.cfg", &[]));
    assert_eq!([count(&whole, "state "), count(&whole, "shift/reduce conflict")], [12, 2]);
    let part = labels(run("draw --automaton --state 1", "expression.cfg", &[]));
    assert_eq!(count(&part, "state "), 3);
    run("draw --automaton -o states.png", "expression.cfg", &[]).assert(2, &["no png"]);
    run("draw --automaton --state 12", "expression.cfg", &[]).assert(2, &["12"]);
    run("draw --automaton --max-picture 5", "expression.cfg", &[]).assert(2, &["--state"]);
}

#[test]
fn dot_has_an_edge_for_each_child() {
    let dot = run("parse --format dot", "expression.cfg", &["x*x"]).out;
    assert!(dot.starts_with("digraph"));
    assert_eq!(dot.matches(" -> ").count(), 7);
}

#[test]
fn the_report_stands_alone_and_its_links_lead_somewhere() {
    let page = run("report", HOSTILE, &[]).out;
    assert!(page.contains("&lt;script&gt;") && page.contains("Problem 1"));
    assert!(!["<script", "<link", " src="].iter().any(|outside| page.contains(outside)));
    let links = Vec::from_iter(page.split("href=\"").skip(1));
    assert!(links.len() > 10);
    for link in links {
        let target = link.split('"').next().unwrap().strip_prefix('#').unwrap();
        assert!(page.contains(&format!("id=\"{target}\"")), "{target}");
    }
}
