//! Parsers generated in C.
