//! The parts of complex numbers.

use evalapply_shared::Value;
use num_complex::Complex64;

use super::{primitive, transcendental};
use crate::Primitive;
use crate::runtime::number::{Number, Real, exact_root, float, pack, real, unpack};

pub(super) const PRIMITIVES: &[Primitive] = &[
    primitive("(make-rectangular x y): the number x + yi", |m, args| {
        pack(m, Number { real: real(m, args[0])?, imaginary: real(m, args[1])? })
    }),
    primitive("(make-polar magnitude angle): the number at that distance and angle", |m, args| {
        match (float(m, args[0])?, args[1]) {
            (_, Value::Int(0)) => Ok(args[0]),
            (magnitude, angle) => pack(m, Complex64::from_polar(magnitude, float(m, angle)?)),
        }
    }),
    primitive("(real-part z): x, for x + yi", |m, args| pack(m, unpack(m, args[0])?.real)),
    primitive("(imag-part z): y, for x + yi", |m, args| pack(m, unpack(m, args[0])?.imaginary)),
    primitive("(magnitude z): the distance of z from 0", |m, args| {
        let z = unpack(m, args[0])?;
        if z.is_real() {
            return pack(m, z.real.abs());
        }
        let squared = &(&z.real * &z.real) + &(&z.imaginary * &z.imaginary);
        let root = exact_root(m, &squared, 2)?;
        pack(m, root.unwrap_or_else(|| Real::Inexact(z.to_complex().norm())))
    }),
    primitive("(angle z): the angle of z from the positive axis", |m, args| {
        let z = unpack(m, args[0])?;
        transcendental::angle(m, &z.real, &z.imaginary)
    }),
];
