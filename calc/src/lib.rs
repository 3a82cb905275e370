//! Calc.
