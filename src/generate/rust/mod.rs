//! LR parsers in Rust.
