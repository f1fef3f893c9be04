//! Attribute grammars.
