//! Scanners in C and Rust.
