//! The elementary functions of floats.
//!
//! A system's own library nearly always rounds these correctly, and CPython prints the same digits.
//! Rust's library for WebAssembly is often one digit off: it gives 2.7182818284590455 for `exp(1)`.
//! So there they come from a crate that rounds correctly.

macro_rules! functions {
    ($($name:ident($($x:ident),*) or $correctly_rounded:ident;)*) => {$(
        #[inline(always)]
        pub fn $name($($x: f64),*) -> f64 {
            #[cfg(target_family = "wasm")]
            return pxfm::$correctly_rounded($($x),*);
            #[cfg(not(target_family = "wasm"))]
            f64::$name($($x),*)
        }
    )*};
}

functions! {
    exp(x) or f_exp;
    ln(x) or f_log;
    powf(base, exponent) or f_pow;
    sin(x) or f_sin;
    cos(x) or f_cos;
    tan(x) or f_tan;
    asin(x) or f_asin;
    acos(x) or f_acos;
    atan(x) or f_atan;
    atan2(y, x) or f_atan2;
}
