//! Recursive-descent parsers in C and Rust.
