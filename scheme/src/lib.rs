//! Scheme.
