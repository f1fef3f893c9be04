//! Shell completions and the manual page, both made from the command line's own description.

use super::terminal::{Done, Terminal};
use super::{Answer, arguments};

pub fn completions(terminal: &mut Terminal, shell: clap_complete::Shell) -> Done<Answer> {
    // Into a buffer, since the generator panics if it cannot write.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut arguments::command(), "naur", &mut script);
    terminal.out().write_all(&script)?;
    Ok(Answer::Yes)
}

/// One page, with a section for each command.
pub fn page(terminal: &mut Terminal) -> Done<Answer> {
    let out = terminal.out();
    let command = arguments::command();
    let page = clap_mangen::Man::new(command.clone());
    page.render_title(out)?;
    page.render_name_section(out)?;
    page.render_synopsis_section(out)?;
    page.render_description_section(out)?;
    for subcommand in command.get_subcommands() {
        let name = subcommand.get_name();
        let page = clap_mangen::Man::new(subcommand.clone().bin_name(format!("naur {name}")));
        let mut section = Vec::new();
        page.render_synopsis_section(&mut section)?;
        page.render_description_section(&mut section)?;
        page.render_options_section(&mut section)?;
        writeln!(out, ".SH \"NAUR {}\"", name.to_uppercase())?;
        for line in String::from_utf8_lossy(&section).lines() {
            writeln!(out, "{}", if line.starts_with(".SH") { ".PP" } else { line })?;
        }
    }
    page.render_options_section(out)?;
    writeln!(
        out,
        ".SH \"EXIT STATUS\"\n{}",
        arguments::EXIT_STATUS.trim_start_matches("Exit status: ")
    )?;
    Ok(Answer::Yes)
}
