//! Generated recursive-descent parsers.
