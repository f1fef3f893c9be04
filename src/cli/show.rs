//! The `show` command.

use super::Answer;
use super::arguments::{Format, ShowArguments};
use super::terminal::{Done, Terminal};
use crate::notation::export;
use crate::notation::strict::{self, Layout};
use crate::render;

pub fn show(terminal: &mut Terminal, arguments: &ShowArguments) -> Done<Answer> {
    let (source, grammar) = terminal.load(&arguments.common)?;
    let exported = arguments.to.map(|target| terminal.work(&source, |_| export(&grammar, target)));
    let exported = exported.transpose()?.map(|(text, losses)| {
        terminal.report(&source, &losses);
        text
    });
    if terminal.format == Format::Json {
        terminal.json(|object| {
            render::grammar::rules_json(object, &grammar)?;
            exported.iter().try_for_each(|text| object.field("text", text.as_str()))
        })?;
    } else {
        let text = exported.unwrap_or_else(|| strict::write(&grammar, Layout::Numbered));
        write!(terminal.out(), "{text}")?;
    }
    Ok(Answer::Yes)
}
