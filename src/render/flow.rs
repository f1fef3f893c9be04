//! Basic blocks and their sets.
