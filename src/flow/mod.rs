//! Data-flow analysis of three-address code.
