//! The directives of Bison 3.8 that do not declare symbols, and the arguments each takes.

use super::{Kind, Reader, Step, Token};
use crate::grammar::{Argument, Directive};
use crate::source::closest;

#[derive(Clone, Copy)]
enum Shape {
    Flag,
    Number,
    /// A string, after an optional `=`.
    Text,
    OptionalText,
    Code,
    SeveralCodes,
    /// An optional word, then code.
    QualifiedCode,
    /// Code, then the symbols and types that it is for.
    CodeForSymbols,
    Define,
}

const DIRECTIVES: &[(&str, Shape)] = &[
    ("code", Shape::QualifiedCode),
    ("debug", Shape::Flag),
    ("default-prec", Shape::Flag),
    ("define", Shape::Define),
    ("destructor", Shape::CodeForSymbols),
    ("error-verbose", Shape::Flag),
    ("expect", Shape::Number),
    ("expect-rr", Shape::Number),
    ("file-prefix", Shape::Text),
    ("fixed-output-files", Shape::Flag),
    ("glr-parser", Shape::Flag),
    ("header", Shape::OptionalText),
    ("initial-action", Shape::Code),
    ("language", Shape::Text),
    ("lex-param", Shape::SeveralCodes),
    ("locations", Shape::Flag),
    ("name-prefix", Shape::Text),
    ("no-default-prec", Shape::Flag),
    ("no-lines", Shape::Flag),
    ("no-skip", Shape::Flag),
    ("nondeterministic-parser", Shape::Flag),
    ("output", Shape::Text),
    ("param", Shape::SeveralCodes),
    ("parse-param", Shape::SeveralCodes),
    ("printer", Shape::CodeForSymbols),
    ("pure-parser", Shape::Flag),
    ("require", Shape::Text),
    ("skeleton", Shape::Text),
    ("token-table", Shape::Flag),
    ("union", Shape::QualifiedCode),
    ("verbose", Shape::Flag),
    ("yacc", Shape::Flag),
];

const OTHER_NAMES: &[&str] = &[
    "token",
    "type",
    "nterm",
    "left",
    "right",
    "nonassoc",
    "precedence",
    "start",
    "skip",
    "prec",
    "empty",
];

/// Old names of `%define` variables.
const RENAMED_VARIABLES: &[(&str, &str)] = &[
    ("api.push_pull", "api.push-pull"),
    ("api.tokens.prefix", "api.token.prefix"),
    ("lr.default-reductions", "lr.default-reduction"),
    ("lr.keep-unreachable-states", "lr.keep-unreachable-state"),
    ("lr.keep_unreachable_states", "lr.keep-unreachable-state"),
];

/// Whether `%name` is a declaration, or a slip for one.
pub fn is_directive(name: &str) -> bool {
    let known = DIRECTIVES.iter().map(|known| known.0).chain(OTHER_NAMES.iter().copied());
    closest(name, known).is_some()
}

impl Reader<'_> {
    /// A directive's name in today's spelling, without its `%`.
    pub fn directive_name(&self, token: Token) -> String {
        match &self.text(token)[1..] {
            "binary" => "nonassoc".into(),
            "term" => "token".into(),
            "defines" => "header".into(),
            name => name.replace('_', "-"),
        }
    }

    pub(super) fn directive(&mut self, name: &str, token: Token) -> Step<()> {
        let Some(&(name, shape)) = DIRECTIVES.iter().find(|known| known.0 == name) else {
            let known = DIRECTIVES.iter().map(|known| known.0).chain(OTHER_NAMES.iter().copied());
            let help = match closest(name, known) {
                Some(other) if other == name => "it belongs inside a rule".into(),
                Some(other) => format!("did you mean %{other}?"),
                None => "remove it: the declarations are those of Bison 3.8, and %skip".into(),
            };
            return Err(self.fail(
                token.span,
                format!("unknown declaration {}", self.text(token)),
                &help,
            ));
        };
        let mut arguments = Vec::new();
        let mut symbols = Vec::new();
        match shape {
            Shape::Flag => {}
            Shape::Number => arguments.push(Argument::Number(self.number("a number")?)),
            Shape::OptionalText if self.peek().kind != Kind::Text => {}
            Shape::Text | Shape::OptionalText => {
                self.accept(Kind::Sign('='));
                let text = self.expect(Kind::Text, "a string", "put the value in double quotes")?;
                arguments.push(Argument::Text(self.literal_text(text)?.into()));
            }
            Shape::Code => arguments.push(self.code_argument()?),
            Shape::SeveralCodes => {
                while arguments.is_empty() || self.peek().kind == Kind::Code {
                    arguments.push(self.code_argument()?);
                }
            }
            Shape::QualifiedCode => {
                arguments.extend(
                    self.accept(Kind::Name).map(|word| Argument::Word(self.text(word).into())),
                );
                arguments.push(self.code_argument()?);
            }
            Shape::CodeForSymbols => {
                arguments.push(self.code_argument()?);
                loop {
                    if let Some(tag) = self.type_tag() {
                        arguments.push(Argument::Tag(tag.into()));
                    } else if self.at_symbol() {
                        let token = self.advance();
                        symbols.push(self.symbol(token)?);
                    } else {
                        break;
                    }
                }
            }
            Shape::Define => arguments = self.definition()?,
        }
        let span = token.span.to(self.previous().span);
        self.draft.directives.push((Directive { name, arguments, span }, symbols));
        Ok(())
    }

    fn code_argument(&mut self) -> Step<Argument> {
        let token = self.expect(Kind::Code, "code in braces", "write { ... } here")?;
        Ok(Argument::Code(self.code(token)))
    }

    fn definition(&mut self) -> Step<Vec<Argument>> {
        let written = match self.accept(Kind::Text) {
            Some(quoted) => self.inner(quoted).0,
            None => {
                let name =
                    self.expect(Kind::Name, "a variable", "for example: %define lr.type ielr")?;
                self.text(name)
            }
        };
        let variable =
            RENAMED_VARIABLES.iter().find(|old| old.0 == written).map_or(written, |old| old.1);
        let token = self.peek();
        let (text, value) = match token.kind {
            Kind::Name | Kind::Number if !self.at_head() => {
                (self.text(token), Argument::Word(self.text(token).into()))
            }
            Kind::Text => (self.inner(token).0, Argument::Text(self.literal_text(token)?.into())),
            Kind::Code => (self.inner(token).0.trim(), Argument::Code(self.code(token))),
            _ => return Ok(vec![Argument::Word(variable.into())]),
        };
        self.advance();
        if variable == "lr.type" && !["lalr", "ielr", "canonical-lr", "lr(0)"].contains(&text) {
            return Err(self.fail(
                token.span,
                format!("unknown lr.type {text}"),
                "use lalr, ielr or canonical-lr",
            ));
        }
        Ok(vec![Argument::Word(variable.into()), value])
    }

    /// `%dprec`, `%merge` or a rule's own `%expect`, whose name has been read.
    pub fn rule_setting(&mut self, name: &str, token: Token) -> Step<Directive> {
        let (name, argument) = match name {
            "merge" => {
                let tag = self.expect(
                    Kind::Tag,
                    "a function in angle brackets",
                    "for example: %merge <pick>",
                )?;
                ("merge", Argument::Tag(self.inner(tag).0.into()))
            }
            "dprec" => ("dprec", Argument::Number(self.number("a number")?)),
            "expect" => ("expect", Argument::Number(self.number("a number")?)),
            _ => ("expect-rr", Argument::Number(self.number("a number")?)),
        };
        Ok(Directive { name, arguments: vec![argument], span: token.span.to(self.previous().span) })
    }
}
