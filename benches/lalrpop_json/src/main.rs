//! Counts the values in the JSON file that it is given.

lalrpop_util::lalrpop_mod!(text);

fn main() {
    let text = std::fs::read_to_string(std::env::args().nth(1).unwrap()).unwrap();
    println!("{}", text::ValueParser::new().parse(&text).unwrap());
}
