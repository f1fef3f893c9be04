//! `naur parse` follows `error` rules.

use crate::support::{json, outline, run};

fn columns(grammar: &str, text: &str) -> Vec<u64> {
    let errors = json("parse", grammar, &[text])["errors"].as_array().unwrap().clone();
    errors.iter().map(|error| error["column"].as_u64().unwrap()).collect()
}

#[test]
fn every_error_is_reported_with_what_was_expected() {
    let answer = json("parse", "statements.y", &["1+;2 3?;5;"]);
    assert_eq!((&answer["accepted"], &answer["error"]), (&false.into(), &answer["errors"][0]));
    assert_eq!(answer["errors"][1]["expected"], serde_json::json!(["';'", "'+'"]));
    assert_eq!(outline(&answer["recovered_tree"]).matches("statement(error ';')").count(), 2);
    run("parse --trace", "statements.y", &["1 2;"]).assert(1, &["pop sum", "discard", "accept"]);
    run("parse --trace", "statements.y", &["1 2"]).assert(1, &["give up"]);
}

#[test]
fn three_tokens_must_be_shifted_between_reports_unless_an_action_says_otherwise() {
    let grammar = |action: &str| format!("%%\ns: | s 'a' ';' | s error ';' {action};");
    assert_eq!(columns(&grammar(""), ";;a;;"), [1, 5]);
    assert_eq!(columns(&grammar("{ yyerrok; }"), ";;a;;"), [1, 2, 5]);
    assert_eq!(columns("%%\ns: | s 'a' | s error { yyerrok; };", "a??a"), [2, 3]);
}

#[test]
fn a_grammar_with_conflicts_recovers_too() {
    let grammar = "%%\ns: | s e ';' | s error ';'; e: 'a' | e '+' e;";
    assert_eq!(columns(grammar, "a+;a+a+a;aa;"), [3, 11]);
}
