//! Three-address code, reduced to what the analyses need to know of each statement.

use crate::grammar::define_id;

define_id!(VariableId);
define_id!(ExpressionId);

/// A part of memory that is not a plain variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Memory {
    /// Some element or field of this array or record.
    Within(VariableId),
    /// What a pointer or a callee can reach: any array, and any variable whose address is taken.
    Anywhere,
}

#[derive(Debug, Default)]
pub struct Variable {
    pub name: String,
    pub is_assigned: bool,
    pub has_address_taken: bool,
}

/// What a value depends on.
#[derive(Clone, Debug, Default)]
pub struct Inputs {
    pub variables: Vec<VariableId>,
    pub memory: Vec<Memory>,
}

#[derive(Debug)]
pub struct Expression {
    pub text: String,
    pub inputs: Inputs,
}

/// A statement first reads and computes, and then writes.
#[derive(Debug, Default)]
pub struct Statement {
    pub text: String,
    /// As written, numbers included.
    pub labels: Vec<String>,
    pub reads: Inputs,
    pub computes: Vec<ExpressionId>,
    pub defines: Vec<VariableId>,
    pub writes: Vec<Memory>,
    /// A call inside a larger expression may write before the rest is computed.
    pub calls_midway: bool,
    /// The statements that it may jump to. One past the last is the exit.
    pub jumps: Vec<usize>,
    pub falls_through: bool,
    /// The first statement of the program or of a procedure.
    pub is_entry: bool,
}

#[derive(Debug, Default)]
pub struct Program {
    pub statements: Vec<Statement>,
    pub variables: Vec<Variable>,
    /// In order of first appearance.
    pub expressions: Vec<Expression>,
}

impl Statement {
    /// Its label that is `prefix` and then digits, such as `B2`.
    pub fn numbered_label(&self, prefix: &str) -> Option<&str> {
        let is_number = |rest: &str| !rest.is_empty() && rest.chars().all(char::is_numeric);
        let mut labels = self.labels.iter().map(String::as_str);
        labels.find(|label| label.strip_prefix(prefix).is_some_and(is_number))
    }
}

impl Program {
    pub fn variable(&self, id: VariableId) -> &Variable {
        &self.variables[id.index()]
    }

    /// A name that is indexed and also assigned is a pointer, and may point anywhere.
    pub fn is_anywhere(&self, memory: Memory) -> bool {
        match memory {
            Memory::Within(base) => self.variable(base).is_assigned,
            Memory::Anywhere => true,
        }
    }

    /// Whether it has labels such as `d1`, which textbooks give to definitions.
    pub fn labels_definitions(&self) -> bool {
        self.statements.iter().any(|statement| statement.numbered_label("d").is_some())
    }

    /// What each statement is called: the program's own numbers if all have one, else from 1.
    pub fn numbers(&self) -> Vec<String> {
        let own = self.statements.iter().map(|each| each.numbered_label("").map(String::from));
        own.collect::<Option<_>>()
            .unwrap_or_else(|| (1..=self.statements.len()).map(|at| at.to_string()).collect())
    }
}
