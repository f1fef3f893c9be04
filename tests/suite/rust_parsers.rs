//! Parsers generated in Rust.
