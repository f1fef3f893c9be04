//! Counts the values in a JSON text: `cargo run < ../sample.json`

use std::error::Error;

mod json {
    include!(concat!(env!("OUT_DIR"), "/json.rs"));
}

/// Strings are borrowed from the input, with their escapes as written.
#[derive(Debug, PartialEq)]
pub enum Value<'input> {
    Null,
    Boolean(bool),
    Number(f64),
    String(&'input str),
    Array(Vec<Value<'input>>),
    Object(Vec<(&'input str, Value<'input>)>),
}

impl Value<'_> {
    /// Moves the values inside this one to `pending`.
    fn unpack(&mut self, pending: &mut Vec<Self>) {
        match self {
            Value::Array(values) => pending.append(values),
            Value::Object(members) => pending.extend(members.drain(..).map(|member| member.1)),
            _ => {}
        }
    }

    /// Takes the value apart without recursion, and counts its parts.
    fn dismantle(&mut self) -> usize {
        let (mut pending, mut count) = (Vec::new(), 1);
        self.unpack(&mut pending);
        while let Some(mut value) = pending.pop() {
            value.unpack(&mut pending);
            count += 1;
        }
        count
    }
}

/// The parser takes any depth, but the usual way to drop a value would overflow the stack.
impl Drop for Value<'_> {
    fn drop(&mut self) {
        self.dismantle();
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let text = std::io::read_to_string(std::io::stdin())?;
    let mut value = json::parse(&text).map_err(|error| error.to_string())?;
    println!("{} values", value.dismantle());
    Ok(())
}

#[test]
fn values_borrow_from_the_text() {
    let list = Value::Array(vec![Value::Number(-15.0), Value::Null, Value::String("é")]);
    assert_eq!(
        json::parse(r#"{"a": [-1.5e1, null, "é"]}"#).unwrap(),
        Value::Object(vec![("a", list)])
    );
}

#[test]
fn an_error_says_where_and_what_was_expected() {
    let error = json::parse("[1,\n 2 3]").unwrap_err();
    assert_eq!(error.to_string(), r#"2:4: unexpected NUMBER "3"; expected ']' or ','"#);
}

#[test]
fn depth_is_no_danger() {
    let text = "[".repeat(1_000_000) + &"]".repeat(1_000_000);
    assert_eq!(json::parse(&text).unwrap().dismantle(), 1_000_000);
}
