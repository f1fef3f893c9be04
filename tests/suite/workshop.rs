//! A folder in which tests generate, compile and run programs.

use std::process::{Command, Stdio};

use crate::support::Run;

pub const STRICT: &str = "-Wall -Wextra -Werror";

pub struct Workshop(tempfile::TempDir);

impl Workshop {
    pub fn new() -> Workshop {
        Workshop(tempfile::tempdir().unwrap())
    }

    pub fn with(name: &str, content: impl AsRef<[u8]>) -> Workshop {
        let workshop = Workshop::new();
        workshop.write(name, content);
        workshop
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        let path = self.0.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, content).unwrap();
    }

    pub fn bytes(&self, name: &str) -> Vec<u8> {
        std::fs::read(self.0.path().join(name)).unwrap_or_else(|error| panic!("{name}: {error}"))
    }

    pub fn read(&self, name: &str) -> String {
        String::from_utf8(self.bytes(name)).unwrap()
    }

    pub fn files(&self) -> Vec<String> {
        let entries = std::fs::read_dir(&self.0).unwrap().map(|entry| entry.unwrap().file_name());
        let mut names: Vec<String> = entries.map(|name| name.into_string().unwrap()).collect();
        names.sort();
        names
    }

    /// Runs a line of shell here, with naur's commands on the path and `$PROJECT` set.
    pub fn run(&self, line: &str) -> Run {
        let commands = std::path::Path::new(env!("CARGO_BIN_EXE_naur")).parent().unwrap();
        let output = Command::new("sh")
            .args(["-c", line])
            .current_dir(&self.0)
            .env("PATH", format!("{}:{}", commands.display(), std::env::var("PATH").unwrap()))
            .env("PROJECT", env!("CARGO_MANIFEST_DIR"))
            .env("LC_ALL", "C")
            .stdin(Stdio::null())
            .output()
            .unwrap();
        let text = |bytes: Vec<u8>| String::from_utf8_lossy(&bytes).into_owned();
        Run {
            status: output.status.code().unwrap_or(-1),
            out: text(output.stdout),
            err: text(output.stderr),
        }
    }

    /// The output of a line that must succeed.
    #[track_caller]
    pub fn output(&self, line: &str) -> String {
        let run = self.run(line);
        assert_eq!(run.status, 0, "{line}\n{}{}", run.out, run.err);
        run.out
    }
}

/// Fails at the first line where two logs differ, showing what led up to it.
#[track_caller]
pub fn assert_same_lines(ours: &str, theirs: &str, context: &str) {
    let (ours, theirs): (Vec<_>, Vec<_>) = (ours.lines().collect(), theirs.lines().collect());
    if let Some(at) = (0..ours.len().max(theirs.len())).find(|&at| ours.get(at) != theirs.get(at)) {
        let before = ours[at.saturating_sub(12)..at].join("\n");
        panic!("{context}\n{before}\nours:   {:?}\ntheirs: {:?}", ours.get(at), theirs.get(at));
    }
}
