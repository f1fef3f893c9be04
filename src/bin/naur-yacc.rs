//! The `naur-yacc` command.

fn main() -> std::process::ExitCode {
    naur::run_command(std::env::args_os())
}
