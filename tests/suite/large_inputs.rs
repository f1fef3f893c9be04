//! Depth and size: nothing recurses, nothing is quadratic, and limits refuse by name.

use crate::support::{file, naur, path, run};

#[test]
fn input_nested_200_000_deep_is_parsed_and_printed() {
    let text = "[".repeat(200_000) + &"]".repeat(200_000);
    for method in ["ll1", "lalr"] {
        let tree = naur(&["parse", "examples/json.cfg", "-m", method, "--format", "json"], &text);
        assert_eq!((tree.status, tree.out.matches("Array").count()), (0, 200_000));
    }
    assert_eq!(naur(&["parse", "examples/json.cfg"], &text).out.lines().count(), 800_000);
}

#[test]
fn chains_of_100_000_rules_work() {
    let chain = |link: &dyn Fn(usize) -> String| {
        (0..100_000).map(|n| format!("A{n} -> {} A{}\n", link(n), n + 1)).collect::<String>()
            + "A100000 -> \"x\""
    };
    let units = chain(&|_| String::new());
    run("check", &units, &[]).assert(0, &["100003 states"]);
    run("parse -m lr1 -q", &units, &["x"]).assert(0, &[]);
    run("parse -m ll1 -q", &units, &["x"]).assert(0, &[]);
    run("check", &chain(&|n| format!("\"t{n}\"")), &[]).assert(0, &["LL(1) yes"]);
}

#[test]
fn groups_nested_200_000_deep_are_read() {
    run("parse", &format!("S -> {}\"a\"{}", "(".repeat(200_000), ")".repeat(200_000)), &["a"])
        .assert(0, &[]);
}

#[test]
fn a_scan_that_always_overruns_stays_linear() {
    let input = file("a".repeat(1_000_000));
    run("parse -q -f", r#"%token RUN /a*b/  S -> ("a" | RUN)*"#, &[path(&input)]).assert(0, &[]);
}

#[test]
fn a_limit_names_the_flag_that_raises_it() {
    run("table -m lr1 --max-states 21", "expression.cfg", &[]).assert(2, &["--max-states"]);
    run("table -m lr1 --max-states 22", "expression.cfg", &[]).assert(0, &[]);
    run("table --max-entries 10", "expression.cfg", &[]).assert(2, &["--max-entries"]);
    run("show --max-grammar-bytes 10", "expression.cfg", &[]).assert(2, &["--max-grammar-bytes"]);
    run("parse --max-bytes 2", "expression.cfg", &["x+x"]).assert(2, &["--max-bytes"]);
    run("parse --max-nodes 5", "expression.cfg", &["x+x"]).assert(2, &["--max-nodes"]);
    run("parse --trace --max-trace 5", "expression.cfg", &["x+x"]).assert(2, &["--max-trace"]);
    run("parse", "%token T /[ab]*a[ab]{30}/  S -> T", &["a"]).assert(2, &["--max-scanner-states"]);
}
