//! The Pascal example.
