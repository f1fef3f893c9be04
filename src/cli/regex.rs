//! The `regex` command.

use super::Answer;
use super::terminal::{Done, Terminal};

#[derive(clap::Args)]
pub struct Arguments {}

pub fn run(terminal: &mut Terminal, _: &Arguments) -> Done<Answer> {
    Err(terminal.refuse("this command is not built yet", "see naur help"))
}
