//! Every `console` block of the README and the docs is run, and must print what it shows.
//! `NAUR_BLESS=1 cargo test manual` rewrites the blocks instead.

use std::path::Path;
use std::process::Command;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

fn output_of(line: &str) -> String {
    let folder = Path::new(env!("CARGO_BIN_EXE_naur")).parent().unwrap();
    let path = format!("{}:{}", folder.display(), std::env::var("PATH").unwrap());
    let mut shell = Command::new("sh");
    shell
        .current_dir(ROOT)
        .env("PATH", path)
        .env("COLUMNS", "100")
        .args(["-c", &format!("exec 2>&1; {line}")]);
    String::from_utf8(shell.output().unwrap().stdout).unwrap()
}

/// The page with each command's output as it is now.
fn rerun(page: &str) -> String {
    let (mut fresh, mut in_block) = (String::new(), false);
    for line in page.lines() {
        match line.strip_prefix("$ ").filter(|_| in_block) {
            Some(command) => fresh += &format!("{line}\n{}", output_of(command)),
            None if line.starts_with("```") || !in_block => {
                in_block = line == "```console";
                fresh += &format!("{line}\n");
            }
            None => {}
        }
    }
    fresh
}

#[test]
#[cfg(unix)]
fn the_commands_in_the_manual_print_what_it_shows() {
    let docs =
        std::fs::read_dir(Path::new(ROOT).join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let mut blocks = 0;
    for path in docs
        .chain([Path::new(ROOT).join("README.md")])
        .filter(|path| path.extension().is_some_and(|e| e == "md"))
    {
        let page = std::fs::read_to_string(&path).unwrap();
        blocks += page.matches("```console").count();
        let fresh = rerun(&page);
        if std::env::var_os("NAUR_BLESS").is_some() {
            std::fs::write(&path, fresh).unwrap();
        } else {
            assert!(fresh == page, "{path:?} should read:\n{fresh}");
        }
    }
    assert!(blocks >= 10);
}
