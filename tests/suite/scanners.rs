//! `scan`, `regex` and generated scanners.
