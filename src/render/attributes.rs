//! Attributes: their kinds, their values and their dependencies.
