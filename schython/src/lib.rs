//! Schython.
