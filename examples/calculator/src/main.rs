//! A calculator with variables: `cargo run -- 'x = 2 ^ 3; x + 1;'`

use std::collections::HashMap;
use std::process::ExitCode;

mod calculator {
    include!(concat!(env!("OUT_DIR"), "/calculator.rs"));
}

/// The value of each expression, and the message for each error.
fn evaluate(text: &str) -> (Vec<f64>, Vec<String>) {
    let (values, errors) = calculator::parse_recovering(text, &mut HashMap::new());
    (values.unwrap_or_default(), errors.iter().map(ToString::to_string).collect())
}

fn main() -> ExitCode {
    let (values, errors) = evaluate(&std::env::args().skip(1).collect::<Vec<_>>().join(" "));
    values.iter().for_each(|value| println!("{value}"));
    errors.iter().for_each(|error| eprintln!("{error}"));
    ExitCode::from(u8::from(!errors.is_empty()))
}

#[test]
fn operators_bind_as_usual() {
    assert_eq!(evaluate("x = 2 ^ 3 ^ 2; x - 2 - 1 * -2 ^ 2;"), (vec![514.0], vec![]));
}

#[test]
fn one_run_reports_every_error() {
    let (values, errors) = evaluate("1 / 0; y; 3;\n4 +;");
    assert_eq!(values, [3.0]);
    assert_eq!(errors[..2], ["1:1: division by zero", "1:8: y has no value"]);
    assert_eq!(errors[2], "2:4: unexpected ';'; expected NUMBER, NAME, '-' or '('");
}
