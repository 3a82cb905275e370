//! Eval/Apply.
