//! Markdown, LaTeX and CSV, in which every symbol must stay text.

use crate::support::run;

const AWKWARD: &str = r##"S -> "|" "$" "_" "\\" "=SUM(1)" "<b>" "a,\"b" "%#&^~{}" "é中λ" T   T -> "[" "*" | "1." | ε"##;
const TEXT: &str = r##"|$_\=SUM(1)<b>a,"b%#&^~{}é中λ[*"##;

#[test]
fn markdown_escapes_what_it_would_take_for_markup() {
    let table = run("table -m ll1 --format markdown", AWKWARD, &[]);
    table.assert(0, &[r#"|  | \| | "\$" | \_ | \\ | =SUM(1) | \<b> |"#]);
    let bars = |line: &str| line.replace(r"\\", "").replace(r"\|", "").matches('|').count();
    assert!(table.out.lines().filter(|line| line.starts_with('|')).all(|line| bars(line) == 15));
    run("parse --format markdown", "expression.cfg", &["x+x"])
        .assert(0, &["- E\n  - E\n    - T\n", "\n  - \\+\n"]);
    run("parse -m cyk --trace --format markdown", "prefix.cfg", &["+dd"])
        .assert(0, &["| 3 | E(O F, 1) |  |  |"]);
}

#[test]
fn csv_is_one_table_with_no_formulas() {
    run("table -m lalr --format csv", AWKWARD, &[])
        .assert(0, &[r#"state,|,"""$""",_,\,'=SUM(1),<b>,"a,""b","#]);
    let sets = run("sets --format csv", "expression.cfg", &[]).out;
    assert_eq!(
        sets,
        "nonterminal,nullable,FIRST,FOLLOW\nE,no,( x,'+ ) $\nT,no,( x,'+ * ) $\nF,no,( x,'+ * ) $\n"
    );
    run("parse --format csv", "expression.cfg", &["x"]).assert(2, &["a tree is not one"]);
}

#[test]
fn latex_escapes_its_own_signs() {
    run("sets --format latex", r#"S -> "\\input" | "$""#, &[])
        .assert(0, &[r"{\symbol{92}}input", r"{\symbol{36}}", r"\end{document}"]);
}

#[test]
#[ignore = "needs pdflatex"]
fn latex_compiles() {
    let long = format!("[{}1]", "[1],".repeat(60));
    let lines =
        ["sets", "table -m ll1", "table --states --merges", "table -m lr1", "table --compact"]
            .map(|line| (line, AWKWARD, None));
    let parses = [
        "parse",
        "parse --trace",
        "parse -m cyk --trace",
        "parse -m earley --trace",
        "parse -m descent --trace --derivation leftmost",
    ];
    let large = [("parse", "json.cfg", Some(&*long)), ("parse --trace", "json.cfg", Some(&*long))];
    for (line, grammar, text) in
        lines.into_iter().chain(parses.map(|line| (line, AWKWARD, Some(TEXT)))).chain(large)
    {
        let document = run(&format!("{line} --format latex"), grammar, text.as_slice());
        document.assert(0, &[]);
        crate::support::assert_latex_compiles(&document.out);
    }
}
