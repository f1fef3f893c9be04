//! Error recovery in `naur parse`.
