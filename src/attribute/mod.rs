//! Attribute grammars: equations, their checks and their evaluation.
