//! Attribute equations: `parse --eval`, and what `check` says of them.

use serde_json::json;

use crate::support::{file, json, path, run};

#[track_caller]
fn value(grammar: &str, text: &str) -> String {
    let answer = run("parse --eval --format json", grammar, &[text]);
    answer.json()["value"].as_str().unwrap_or_else(|| panic!("{}", answer.err)).into()
}

fn of(expression: &str) -> String {
    format!("S -> \"x\" {{ S.val = {expression} }}")
}

#[test]
fn knuths_numbers_evaluate_on_the_tree_of_any_method() {
    for method in ["slr", "lalr", "lr1", "cyk", "earley"] {
        assert_eq!(
            json(&format!("parse --eval -m {method}"), "binary.cfg", &["1101.01"])["value"],
            "13.25"
        );
    }
    run("parse --eval", "binary.cfg", &["1.1"])
        .assert(0, &["B  { val = 0.5, scale = -1 }", "depends on", "Value: 1.5"]);
    run("parse --eval --dependencies --format dot", "binary.cfg", &["1.1"])
        .assert(0, &["N.val = 1.5", "->"]);
    let order = json("parse --eval", "binary.cfg", &["10.1"])["order"].clone();
    for (at, step) in (1..).zip(order.as_array().unwrap()) {
        assert!(
            step["depends_on"]
                .as_array()
                .unwrap()
                .iter()
                .all(|needed| needed.as_u64().unwrap() < at)
        );
    }
}

#[test]
fn the_worked_examples_evaluate() {
    let calls = r#"%token N /0|-?[1-9][0-9]*/
        E -> N { E.val = int(N.text) }
           | "add" "(" E "," E ")" { E.val = E1.val + E2.val }
           | "max" "(" E "," E ")" { E.val = max(E1.val, E2.val) }
           | "multiply" "(" E "," E ")" { E.val = E1.val * E2.val }"#;
    for method in ["descent", "lalr"] {
        assert_eq!(
            json(&format!("parse --eval -m {method}"), calls, &["add(max(10,-1),100)"])["value"],
            "110"
        );
    }
    let digit = "\nD -> /[0-9]/ { D.v = int(D.text) }";
    let left = r#"F -> P "+" F { F.v = P.v + F1.v } | P { F.v = P.v }
        P -> T "*" P { P.v = T.v * P1.v } | T { P.v = T.v }
        T -> D { T.v = D.v } | "(" F ")" { T.v = F.v }"#;
    let right = r#"F -> "(" F ")" { F.v = F1.v } | D "+" F { F.v = D.v + F1.v } | D "*" F { F.v = D.v * F1.v } | D { F.v = D.v }"#;
    assert_eq!(
        [left, right].map(|rules| value(&format!("{rules}{digit}"), "3+3*3+3")),
        ["15", "21"]
    );
}

#[test]
fn equations_are_read_as_courses_write_them() {
    for grammar in [
        "E -> E - T { E.val = E1.val - T.val }\n | T { E.val = T.val }\nT -> 1 { T.val = 1 } | 5 { T.val = 5 }",
        "E → E₁ - T    E.val := E₁.val − T.val\nE → T         E.val := T.val\nT → 1   T.val := 1\nT → 5   T.val := 5",
        "E -> T { E'.inh = T.val } E' { E.val = E'.syn }\nE' -> - T { E1'.inh = E'.inh - T.val } E1' { E'.syn = E1'.syn }\n | ε { E'.syn = E'.inh }\nT -> 1 { T.val = 1 } | 5 { T.val = 5 }",
        "%left \"-\"\nE -> E2 \"-\" E1 { E.val = E2.val - E1.val } | \"1\" { E.val = 1 } | \"5\" { E.val = 5 }",
        "<e> ::= <e> - <t> { e.val = e1.val - t.val } | <t> { e.val = t.val }\n<t> ::= 1 { t.val = 1 } | 5 { t.val = 5 }",
    ] {
        assert_eq!(value(grammar, "5-1-1"), "3", "{grammar}");
    }
}

#[test]
fn values_are_exact_and_of_every_kind() {
    for (expression, expected) in [
        ("2 ^ 100 + 1", "1267650600228229401496703205377"),
        (
            "[1 / 3, 0.1 + 0.2, -2 ^ 2, 2 ^ -2, -7 div 2, -7 mod 2, int(-7 / 2), ceil(1 / 9)]",
            "[1/3, 0.3, -4, 0.25, -4, 1, -3, 1]",
        ),
        ("9223372036854775807 + 1 - 1 == 9223372036854775807", "true"),
        ("if 1 < 2 and not \"b\" <= \"a\" then integer else 1 / 0", "integer"),
        ("false && 1 / 0 == 1 ? 1 : min([3, 2]) + len(\"é\") + num(\"1e2\")", "103"),
        ("\"t\" || 1 || \"=\" + str([true])", "t1=[true]"),
        ("{\"a\": 1, 2: [x]} + put({}, \"a\", 3)", "{2: [\"x\"], \"a\": 3}"),
        (
            "[get({}, 1, 5), 2 in [1] + [2], keys({1: 2})[0], join(append([1], 2), \"-\"), (-1) ^ (10 ^ 30 + 1)]",
            "[5, true, 1, \"1-2\", -1]",
        ),
    ] {
        assert_eq!(value(&of(expression), "x"), expected);
    }
    assert_eq!(value("variables.cfg", "a b: a + 1 + b"), "t1 = a + 1\nt2 = t1 + b\nreturn t2");
}

#[test]
fn a_fault_is_shown_at_its_equation_and_in_the_input() {
    run("parse --eval", "variables.cfg", &["a a: b"]).assert(
        1,
        &["a is declared twice", "<text>:1:3", "b is not declared", "variables.cfg:13:16"],
    );
    for (expression, status, message) in [
        ("1 / (2 - 2)", 1, "division by zero"),
        ("1 + \"a\"", 1, "type mismatch: + cannot take a number and a string"),
        ("[1][1]", 1, "has nothing at 1"),
        ("9 ^ 9 ^ 9 ^ 9", 2, "too large"),
        ("mxa(1)", 2, "no function mxa"),
        ("T.val", 2, "this rule has no T"),
        (&"(".repeat(5000), 2, "nest at most"),
    ] {
        run("parse --eval", &of(expression), &["x"]).assert(status, &[message, "<stdin>:1:"]);
    }
    for doubling in ["S1.val + S1.val", "[S1.val, S1.val]", "len(S1.val) ^ 9 * \"\""] {
        let grammar = format!("S -> S \"x\" {{ S.val = {doubling} }} | {{ S.val = \"ab\" }}");
        assert_ne!(run("parse --eval -q", &grammar, &[&"x".repeat(99)]).status, 0);
    }
}

#[test]
fn check_classifies_attributes() {
    let knuth = &json("check", "binary.cfg", &[])["attributes"];
    assert_eq!(
        (&knuth["inherited"]["L"], &knuth["synthesized"]["L"]),
        (&json!(["scale"]), &json!(["val", "len"]))
    );
    run("check", "binary.cfg", &[])
        .assert(0, &["neither S-attributed nor L-attributed", "L2.scale needs L2.len"]);
    run("check", "variables.cfg", &[]).assert(0, &["is L-attributed, but not S"]);
    run("check", &of("1"), &[]).assert(0, &["is S-attributed"]);
}

#[test]
fn check_finds_missing_doubled_and_circular_equations() {
    run("check", "S -> \"a\" { S.v = 1 } | \"b\"", &[]).assert(1, &["S -> b does not define S.v"]);
    run("check", "S -> \"a\" { S.v = 1; S.v = 2 }", &[]).assert(1, &["S.v is defined twice"]);
    let circular = "S -> A { S.v = A.s; A.i = A.s }\nA -> \"a\" { A.s = A.i } | \"b\" { A.s = 1 }";
    run("check", circular, &[]).assert(1, &["circular equations: A.s -> A.i -> A.s"]);
    run("parse --eval", circular, &["a"]).assert(2, &["circular equations: A.i -> A.s -> A.i"]);
    assert_eq!(value(circular, "b"), "1");
    // Each rule closes half of a cycle, and no tree has both.
    let subtle = "S -> A { S.v = A.s + A.t; A.i = A.t; A.j = A.s }\nA -> \"a\" { A.s = A.i; A.t = 1 } | \"b\" { A.s = 2; A.t = A.j }";
    assert_eq!(json("check", subtle, &[])["attributes"]["circular"], false);
    assert_eq!(value(subtle, "b"), "4");
}

#[test]
fn an_lr_trace_shows_the_value_stack() {
    let grammar = "%token N /[0-9]+/\nE -> E \"+\" T { E.v = E1.v + T.v } | T { E.v = T.v }\nT -> N { T.v = N.lexval * 2 }";
    let trace = json("parse --eval --trace -m slr", grammar, &["1+20"])["trace"].clone();
    let stacks =
        Vec::from_iter(trace.as_array().unwrap().iter().map(|step| step["values"].clone()));
    assert_eq!(stacks[5..], [json!(["2", "+", "20"]), json!(["2", "+", "40"]), json!(["42"])]);
}

#[test]
fn a_tree_may_be_a_million_nodes_deep() {
    let grammar = "S -> L { L.depth = 0; S.val = [L.deepest, len(L.code)] }
        L -> L \"x\" { L1.depth = L.depth + 1; L.deepest = L1.deepest; L.code = L1.code + \"ab\" } | { L.deepest = L.depth; L.code = \"\" }";
    let text = file("x".repeat(1_000_000));
    run("parse --eval", grammar, &["-f", path(&text)]).assert(0, &["Value: [1000000, 2000000]"]);
}

#[test]
fn a_translation_scheme_prints_where_its_actions_stand() {
    let digits = "T -> 9 { print('9') } | 5 { print('5') } | 2 { print('2') }";
    for (rules, printed) in [
        ("E -> T R\nR -> + T { print('+') } R | - T { print('-') } R | ε", "95-2+"),
        ("E -> TR\nR -> +T{print('+')}R | -T{print('-')}R1 | ε", "95-2+"),
        ("E -> E1 + T { print('+') } | E1 - T { print('-') } | T", "95-2+"),
        ("E -> { print('+') } E + T | { print('-') } E - T | T", "+-952"),
        ("E -> E + { print('+') } T | E - { print('-') } T | T", "9-5+2"),
    ] {
        assert_eq!(
            value(&format!("{rules}\n{digits}"), "9-5+2").replace('\n', ""),
            printed,
            "{rules}"
        );
    }
    let quoted =
        "%start S\nS -> \"a\" \"\\t\" { print(1) } B { print(3) }\nB -> \"b\" { print(2) }";
    assert_eq!(value(quoted, "a\tb"), "1\n2\n3");
    run("parse --eval", "%start S\nS -> \"a\"* { print(1) } \"b\"", &["ab"])
        .assert(2, &["only at the end"]);
}

#[test]
fn a_head_may_have_a_subscript() {
    for rules in [
        "E1 -> E2 + T { E1.v = E2.v + T.v }\nE -> T { E.v = T.v }",
        "E0 -> E1 + T { E0.v = E1.v + T.v }\n | T { E0.v = T.v }",
        "E1 -> E2 + E3 { E1.v = E2.v + E3.v }\nE1 -> T { E1.v = T.v }",
    ] {
        assert_eq!(value(&format!("{rules}\nT -> x {{ T.v = 1 }}"), "x+x+x"), "3");
    }
    let apart = "E -> x E1 { E.v = E1.v + 1 }\nE1 -> y { E1.v = 5 }";
    assert_eq!(value(apart, "xy"), "6");
}

#[test]
fn a_textbooks_digit_and_id_match_what_they_stand_for() {
    let calculator = "L -> E n { L.val = E.val }\nE -> E1 + T { E.val = E1.val + T.val } | T { E.val = T.val }\n\
        T -> T1 * digit { T.val = T1.val * digit.lexval } | digit { T.val = digit.lexval }";
    run("parse --eval", calculator, &["3*5+4n"]).assert(0, &["Value: 19", "matches /[0-9]/"]);
    assert_eq!(value("D -> int id { D.val = id.entry }", "int count"), "count");
}

#[test]
fn the_textbooks_declarations_list_their_types() {
    let grammar = "D -> T L { L.inh = T.type }\nT -> int { T.type = integer } | float { T.type = float }\n\
        L -> L1 , id { L1.inh = L.inh; addtype(id.entry, L.inh) } | id { addtype(id.entry, L.inh) }";
    assert_eq!(value(grammar, "int a, b"), "a: integer\nb: integer");
}

#[test]
fn a_language_may_have_a_print_statement_in_braces() {
    let body = json("show", "S -> { print ( E ) ; } | x\nE -> x", &[])["rules"][0]["body"].clone();
    assert_eq!(body, json!(["{", "print", "(", "E", ")", ";", "}"]));
}
