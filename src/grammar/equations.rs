//! How attribute equations are told from actions, and how they name a rule's symbols.

use super::Grammar;

/// `E1`, `E_1` and `E₁` are `E` with subscript 1, and `T1'` and `T'1` are `T'`.
pub fn split_subscript(name: &str) -> (String, Option<usize>) {
    let digit = |c: char| {
        c.to_digit(10).or_else(|| ('₀'..='₉').position(|small| small == c).map(|at| at as u32))
    };
    let bare = name.trim_end_matches('\'');
    let stem = bare.trim_end_matches(|c| digit(c).is_some());
    let digits = String::from_iter(
        bare[stem.len()..].chars().filter_map(|c| char::from_digit(digit(c)?, 10)),
    );
    match digits.parse().ok().filter(|_| !stem.is_empty()) {
        Some(number) => (stem.trim_end_matches('_').to_owned() + &name[bare.len()..], Some(number)),
        None => (name.into(), None),
    }
}

/// The length of the name that `text` begins with.
pub fn name_length(text: &str) -> usize {
    let is_first = |c: char| c.is_alphabetic() || c == '_';
    let length = text
        .find(|c: char| !(c.is_alphanumeric() || matches!(c, '_' | '\'' | '′' | '’')))
        .unwrap_or(text.len());
    if text.starts_with(is_first) { length } else { 0 }
}

/// If `text` begins as in `E.val =`, the name before the dot.
pub fn equation_start(text: &str) -> Option<&str> {
    let (owner, rest) = text.split_at(name_length(text));
    let attribute =
        rest.strip_prefix('.').filter(|rest| !owner.is_empty() && name_length(rest) > 0)?;
    let sign = attribute[name_length(attribute)..].trim_start_matches([' ', '\t']);
    (sign.starts_with(['=', '←']) || sign.starts_with(":=")).then_some(owner)
}

/// The owner of each attribute that `code` defines.
pub fn defined_owners(code: &str) -> impl Iterator<Item = &str> {
    code.split([';', '\n', ',']).filter_map(|part| equation_start(part.trim_start()))
}

/// The function that `code` begins by calling, and its first argument with all that follows.
fn call(code: &str) -> Option<(&str, &str)> {
    let code = code.trim_start();
    let (name, rest) = code.split_at(name_length(code));
    Some((name, rest.trim_start().strip_prefix('(')?.trim_start())).filter(|_| !name.is_empty())
}

/// Whether `code` begins as in `addtype(id.entry`.
pub fn passes_attribute(code: &str) -> bool {
    call(code).is_some_and(|(_, argument)| {
        let (owner, rest) = argument.split_at(name_length(argument));
        !owner.is_empty() && rest.strip_prefix('.').is_some_and(|rest| name_length(rest) > 0)
    })
}

/// Whether `code` is a translation scheme's `print('+')`. `print ( E )` would be a grammar's
/// symbols, and with a `$1` it would be C.
pub fn is_printing(code: &str) -> bool {
    let is_value =
        |text: &str| text.starts_with(|c: char| "\"'‘“′".contains(c) || c.is_ascii_digit());
    call(code).is_some_and(|(name, argument)| {
        name == "print" && (is_value(argument) || passes_attribute(code))
    }) && !code.split('$').skip(1).any(|rest| rest.starts_with(char::is_alphanumeric))
}

impl Grammar {
    /// Whether the code after the rules is attribute equations, and not C or Rust.
    pub fn has_equations(&self) -> bool {
        let defines = |rule: &super::Rule| {
            let symbols = || rule.body.iter().copied().chain([rule.head.into()]);
            let is_symbol = |owner: &str| {
                symbols()
                    .any(|symbol| [owner, &split_subscript(owner).0].contains(&self.name(symbol)))
            };
            rule.action().is_some_and(|code| defined_owners(&code.text).any(is_symbol))
        };
        // With C of its own, a grammar may have its own `print`.
        let has_code =
            self.directives().0.iter().any(|directive| directive.codes().next().is_some());
        let prints = |rule: &super::Rule| {
            !has_code && rule.action().is_some_and(|code| is_printing(&code.text))
        };
        !self.parts.is_yacc && self.parts.rules.iter().any(|rule| defines(rule) || prints(rule))
    }
}
