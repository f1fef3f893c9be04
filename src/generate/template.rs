//! Fills the template files.
//!
//! `@name@` stands for a value. Lines `%% if flag`, `%% if !flag`, `%% else` and `%% end` choose
//! text, and nest. Values are never scanned again, so a user's text stays text. A template engine
//! would do, but every `build.rs` that uses naur would pay for compiling it.

use rustc_hash::FxHashMap;

type Writer<'a> = Box<dyn Fn(&mut String) + 'a>;

#[derive(Default)]
pub struct Values<'a> {
    flags: FxHashMap<&'static str, bool>,
    writers: FxHashMap<&'static str, Writer<'a>>,
}

impl<'a> Values<'a> {
    pub fn flag(&mut self, name: &'static str, holds: bool) -> &mut Self {
        self.flags.insert(name, holds);
        self
    }

    pub fn text(&mut self, name: &'static str, value: impl ToString) -> &mut Self {
        let value = value.to_string();
        self.with(name, move |out| out.push_str(&value))
    }

    /// A value that is written straight into the output, and only if the template asks for it.
    pub fn with(&mut self, name: &'static str, write: impl Fn(&mut String) + 'a) -> &mut Self {
        self.writers.insert(name, Box::new(write));
        self
    }

    /// Appends `template` to `out`. Templates are part of naur, so an unknown name is a bug.
    pub fn fill(&self, template: &str, out: &mut String) {
        let mut conditions: Vec<bool> = Vec::new();
        for line in template.lines() {
            let is_wanted = !conditions.contains(&false);
            match line.strip_prefix("%% ") {
                None if is_wanted => self.fill_line(line, out),
                None => {}
                Some("end") => _ = conditions.pop(),
                Some("else") => conditions.last_mut().into_iter().for_each(|last| *last ^= true),
                Some(test) => conditions.push(is_wanted && self.holds(test)),
            }
        }
    }

    fn holds(&self, test: &str) -> bool {
        let flag = test.trim_start_matches("if ");
        let known = self.flags.get(flag.trim_start_matches('!'));
        *known.unwrap_or_else(|| panic!("no template flag {flag}")) != flag.starts_with('!')
    }

    fn fill_line(&self, line: &str, out: &mut String) {
        let start = out.len();
        let mut rest = line;
        while let Some((before, after)) = rest.split_once('@') {
            out.push_str(before);
            let length = after.bytes().take_while(|&b| b.is_ascii_lowercase() || b == b'_').count();
            if length > 0 && after[length..].starts_with('@') {
                let name = &after[..length];
                self.writers.get(name).unwrap_or_else(|| panic!("no template value {name}"))(out);
                rest = &after[length + 1..];
            } else {
                out.push('@');
                rest = after;
            }
        }
        out.push_str(rest);
        // A value that ends its line, or is empty and alone on it, leaves no blank line behind.
        if line.is_empty() || (out.len() > start && !out.ends_with('\n')) {
            out.push('\n');
        }
    }
}

/// Appends numbers as the lines of an array, each followed by a comma.
pub fn write_numbers(out: &mut String, numbers: impl IntoIterator<Item = u32>) {
    let mut digits = itoa::Buffer::new();
    let mut line_start = out.len();
    out.push_str("  ");
    for number in numbers {
        if out.len() - line_start > 92 {
            line_start = out.len();
            out.push_str("\n  ");
        }
        out.push_str(digits.format(number));
        out.push(',');
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn conditions_nest_and_values_are_not_scanned_again() {
        let mut values = Values::default();
        values.flag("on", true).flag("off", false).text("user", "@user@\n%% end").text("none", "");
        let template = "%% if on\na @ @user@\n%% if !off\n@none@\nb\n%% else\nc\n%% end\n%% end\n\
                        %% if off\n%% if unknown\nd\n%% else\ne\n%% end\n%% end\n\nf";
        let mut out = String::new();
        values.fill(template, &mut out);
        assert_eq!(out, "a @ @user@\n%% end\nb\n\nf\n");
    }
}
