//! Data-flow analysis.
