//! EBNF operators as helper rules. Each operator adds a constant number of rules, and no
//! expression is copied, so the result is linear in the text.
//!
//! Repetition is right-recursive: that form suits LL(1) and recursive descent, and it lets an LR
//! parser put off its decision until the list has ended.

use super::draft::{Draft, DraftRule, Mention, Role};
use crate::grammar::{Lexeme, Origin, Terminal};
use crate::source::Span;

/// Alternatives, each a sequence of symbols.
pub type Choice = Vec<Vec<Mention>>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operator {
    Group,
    Optional,
    Star,
    Plus,
}

pub type HelperKey = (Operator, Choice);

impl Operator {
    pub fn from_sign(sign: char) -> Option<Operator> {
        match sign {
            '?' => Some(Operator::Optional),
            '*' => Some(Operator::Star),
            '+' => Some(Operator::Plus),
            _ => None,
        }
    }

    /// What a helper's name ends in.
    fn suffix(self) -> &'static str {
        match self {
            Operator::Group => "group",
            Operator::Optional => "opt",
            Operator::Star => "list",
            Operator::Plus => "plus",
        }
    }
}

impl Draft<'_> {
    /// One symbol that stands for `operator` applied to `choice`, in a rule of `owner`.
    pub fn expand(
        &mut self,
        operator: Operator,
        choice: Choice,
        owner: Mention,
        span: Span,
    ) -> Mention {
        if let (Operator::Group, [only]) = (operator, choice.as_slice())
            && let [symbol] = only.as_slice()
        {
            return *symbol;
        }
        let key = (operator, choice);
        if let Some(&helper) = self.helpers.get(&key) {
            return helper;
        }
        let helper = self.add_helper(operator.suffix(), owner, span);
        let mut bodies = key.1.clone();
        self.helpers.insert(key, helper);
        match operator {
            Operator::Group => {}
            Operator::Optional => {
                bodies.retain(|body| !body.is_empty());
                bodies.push(Vec::new());
            }
            Operator::Star => {
                bodies.retain(|body| !body.is_empty());
                bodies.iter_mut().for_each(|body| body.push(helper));
                bodies.push(Vec::new());
            }
            Operator::Plus => {
                let rest = self.expand(Operator::Star, bodies.clone(), owner, span);
                bodies.iter_mut().for_each(|body| body.push(rest));
            }
        }
        self.helper_rules.extend(bodies.into_iter().map(|body| DraftRule::new(helper, body, span)));
        helper
    }

    /// A helper with no rules yet. It gets its name, `Owner_suffix`, once all names are known.
    pub fn add_helper(&mut self, suffix: &str, owner: Mention, span: Span) -> Mention {
        let role = Role::Nonterminal(Origin::Helper);
        let helper = self.add(role, Terminal::new(suffix, Lexeme::Absent, span));
        self.entry(helper).owner = Some(owner);
        helper
    }
}
