//! The `naur-yacc` command.

fn main() -> std::process::ExitCode {
    naur::run_yacc(std::env::args_os())
}
