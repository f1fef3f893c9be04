//! Tokens, and the automata of a pattern.
