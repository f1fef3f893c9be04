//! Runs the `naur` command as a user would.

use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::Value;

pub struct Run {
    pub status: i32,
    pub out: String,
    pub err: String,
}

impl Run {
    #[track_caller]
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.out)
            .unwrap_or_else(|error| panic!("{error}: {}{}", self.out, self.err))
    }

    #[track_caller]
    pub fn assert(&self, status: i32, phrases: &[&str]) {
        let all = format!("{}{}", self.out, self.err);
        assert_eq!(self.status, status, "{all}");
        for phrase in phrases {
            assert!(all.contains(phrase), "no {phrase:?} in:\n{all}");
        }
    }
}

pub fn command() -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_naur"));
    command.current_dir(env!("CARGO_MANIFEST_DIR")).env_remove("COLUMNS");
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

pub fn naur(arguments: &[&str], input: impl AsRef<[u8]>) -> Run {
    let mut child = command().args(arguments).spawn().unwrap();
    // The command may end without reading.
    _ = child.stdin.take().unwrap().write_all(input.as_ref());
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run {
        status: output.status.code().expect("not killed"),
        out: text(output.stdout),
        err: text(output.stderr),
    }
}

/// `line` is a command and its flags. `grammar` is a file under examples/, or a grammar's text.
pub fn run(line: &str, grammar: &str, texts: &[&str]) -> Run {
    let is_file = !grammar.contains(' ') && grammar.contains('.');
    let path = if is_file { format!("examples/{grammar}") } else { "-".into() };
    let mut arguments: Vec<&str> = line.split(' ').collect();
    arguments.insert(1, &path);
    arguments.extend(texts);
    naur(&arguments, if is_file { "" } else { grammar })
}

#[track_caller]
pub fn json(line: &str, grammar: &str, texts: &[&str]) -> Value {
    run(&format!("{line} --format json"), grammar, texts).json()
}

/// A file that lasts as long as the value.
pub fn file(content: impl AsRef<[u8]>) -> tempfile::NamedTempFile {
    let mut file = tempfile::NamedTempFile::new().unwrap();
    file.write_all(content.as_ref()).unwrap();
    file
}

pub fn path(file: &tempfile::NamedTempFile) -> &str {
    file.path().to_str().unwrap()
}

/// Strict notation from a short form: `;` ends a rule, and lower-case words are terminals.
pub fn short(rules: &str) -> String {
    let quote = |word: &str| match word.starts_with(|c: char| c.is_ascii_lowercase()) {
        true => format!("\"{word}\""),
        false => word.into(),
    };
    let line = |rule: &str| rule.split_whitespace().map(quote).collect::<Vec<_>>().join(" ") + "\n";
    format!("%start S\n{}", rules.split(';').map(line).collect::<String>())
}

/// `S(a B())`
pub fn outline(tree: &Value) -> String {
    let symbol = tree["symbol"].as_str().expect("a tree");
    match tree["children"].as_array() {
        Some(children) => {
            format!("{symbol}({})", children.iter().map(outline).collect::<Vec<_>>().join(" "))
        }
        None => symbol.into(),
    }
}

/// How many random cases a property test tries. `NAUR_TEST_SCALE` multiplies it.
pub fn cases(usual: u64) -> std::ops::Range<u64> {
    0..usual * std::env::var("NAUR_TEST_SCALE").map_or(1, |scale| scale.parse().unwrap())
}

#[track_caller]
pub fn assert_latex_compiles(document: &str) {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("sheet.tex"), document).unwrap();
    let mut latex = Command::new("pdflatex");
    let output = latex
        .current_dir(&folder)
        .args(["-halt-on-error", "sheet.tex"])
        .output()
        .expect("pdflatex is installed");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stdout));
}
