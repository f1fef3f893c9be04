//! Rules of the strict notation. Open groups are kept on a stack, so nesting has no limit.

use crate::grammar::RuleNotes;
use crate::notation::draft::{Draft, DraftRule, Mention};
use crate::notation::ebnf::{Choice, Operator};
use crate::notation::syntax::{Kind, Reader, Step, Token};
use crate::source::Span;

pub fn read(text: &str) -> Draft<'_> {
    let mut reader = Reader::new(text, false);
    reader.statements(Kind::End, |reader| match reader.at_declaration() {
        true => reader.declaration(),
        false => rule(reader),
    });
    reader.draft
}

fn rule(reader: &mut Reader) -> Step<()> {
    if !reader.at_head() {
        let help = r#"a rule looks like this: S -> "a" S | "b""#;
        return Err(match reader.accept(Kind::Name) {
            Some(_) => reader.unexpected("`->` after the head of a rule", help),
            None => reader.unexpected("a rule or a declaration", help),
        });
    }
    let token = reader.advance();
    let head = reader.draft.head(reader.name(token), token.span);
    let head_name = reader.accept(Kind::Bracket).map(|name| reader.inner(name).0.trim());
    reader.advance();
    loop {
        let mut alternative = Alternative::new(head, reader.previous().span);
        alternative.notes.names.extend(head_name.map(|name| (0, name.into())));
        alternative.read(reader)?;
        if reader.accept(Kind::Sign('|')).is_none() {
            return Ok(());
        }
    }
}

/// A `(` that is still open.
struct Group {
    opener: Span,
    /// The sequence that the group will join.
    before: Vec<Mention>,
    choice: Choice,
}

struct Alternative {
    rule: DraftRule,
    notes: RuleNotes,
    groups: Vec<Group>,
}

impl Alternative {
    fn new(head: Mention, opener: Span) -> Alternative {
        let rule = DraftRule::new(head, Vec::new(), opener);
        Alternative { rule, notes: RuleNotes::default(), groups: Vec::new() }
    }

    fn read(mut self, reader: &mut Reader) -> Step<()> {
        let first = reader.peek().span;
        while !self.is_over(reader) {
            self.element(reader)?;
        }
        if let Some(group) = self.groups.last() {
            let help = r#"close it with ), or write "(" for the character"#;
            return Err(reader.fail(group.opener, "this group is never closed".into(), help));
        }
        if reader.previous().span != self.rule.span {
            self.rule.span = first.to(reader.previous().span);
        }
        self.rule.notes = (self.notes != RuleNotes::default()).then(|| Box::new(self.notes));
        reader.draft.rules.push(self.rule);
        Ok(())
    }

    fn is_over(&self, reader: &Reader) -> bool {
        match reader.peek().kind {
            Kind::End | Kind::Sign(';') => true,
            Kind::Sign('|') => self.groups.is_empty(),
            _ => reader.at_head() || reader.at_declaration(),
        }
    }

    fn element(&mut self, reader: &mut Reader) -> Step<()> {
        let token = reader.peek();
        if self.notes.action.is_some() && token.kind != Kind::Directive {
            return Err(reader.unexpected("`|` or the next rule", "an action ends its alternative"));
        }
        match (token.kind, self.groups.last_mut()) {
            (Kind::Sign('ε'), _) => _ = reader.advance(),
            (Kind::Text | Kind::Character, _) if reader.inner(token).0.is_empty() => {
                _ = reader.advance()
            }
            (Kind::Directive, _) if reader.text(token) == "%empty" => _ = reader.advance(),
            (Kind::Name | Kind::Tag | Kind::Text | Kind::Character, _) => {
                reader.advance();
                let symbol = reader.symbol(token)?;
                self.operand(reader, vec![vec![symbol]], token.span)?;
            }
            (Kind::Pattern, _) => {
                let Some(set) = reader.pattern()?.as_set() else {
                    let message = "a pattern in a rule must match exactly one character".into();
                    let help = "give the pattern a name with %token, and use the name here";
                    return Err(reader.fail(token.span, message, help));
                };
                let class = reader.draft.class(set, self.rule.head, token.span);
                self.operand(reader, vec![vec![class]], token.span)?;
            }
            (Kind::Sign('('), _) => {
                let before = std::mem::take(&mut self.rule.body);
                self.groups.push(Group {
                    opener: reader.advance().span,
                    before,
                    choice: Vec::new(),
                });
            }
            (Kind::Sign('|' | ')'), Some(group)) => {
                group.choice.push(std::mem::take(&mut self.rule.body));
                if reader.advance().kind == Kind::Sign(')')
                    && let Some(group) = self.groups.pop()
                {
                    self.rule.body = group.before;
                    self.operand(reader, group.choice, group.opener)?;
                }
            }
            (Kind::Directive, None) if reader.text(token) == "%prec" => {
                reader.advance();
                self.rule.precedence_of = Some(reader.precedence_symbol()?);
            }
            (Kind::Code, None) => {
                reader.advance();
                self.notes.action = Some(reader.code(token));
            }
            _ => return Err(reader.unexpected("a symbol", &advice(reader, token))),
        }
        Ok(())
    }

    /// Adds a symbol or a group, under the operators and the name that follow it.
    fn operand(&mut self, reader: &mut Reader, mut choice: Choice, start: Span) -> Step<()> {
        let head = self.rule.head;
        while let Kind::Sign(sign) = reader.peek().kind
            && let Some(operator) = Operator::from_sign(sign)
        {
            // `E + T` is far more likely a missing pair of quotes than a repetition.
            if reader.peek().span.start != reader.previous().span.end {
                let help = format!(
                    r#"write "{sign}" for the character, or remove the space to repeat what is before it"#
                );
                return Err(reader.unexpected("a symbol", &help));
            }
            let span = start.to(reader.advance().span);
            choice = vec![vec![reader.draft.expand(operator, choice, head, span)]];
        }
        let span = start.to(reader.previous().span);
        self.rule.body.push(reader.draft.expand(Operator::Group, choice, head, span));
        let is_glued = reader.peek().span.start == reader.previous().span.end;
        if self.groups.is_empty() && is_glued && reader.peek().kind == Kind::Bracket {
            let name = reader.inner(reader.peek()).0;
            if crate::notation::syntax::is_plain_name(name) {
                self.notes.names.push((self.rule.body.len(), name.into()));
                reader.advance();
            }
        }
        Ok(())
    }
}

fn advice(reader: &Reader, token: Token) -> String {
    match token.kind {
        Kind::Bracket => {
            "write ( ... )? for an optional part, or /[a-z]/ for a class of characters".into()
        }
        Kind::Arrow => "the head of a rule is one name, as in a context-free grammar".into(),
        Kind::Code | Kind::Directive => {
            "this belongs at the end of an alternative, outside any group".into()
        }
        _ => format!("write {} for the text itself", crate::grammar::quoted(reader.text(token))),
    }
}
