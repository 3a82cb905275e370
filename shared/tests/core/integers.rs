//! Operations on integers so long that they are done in pieces.

use num_bigint::BigInt;
use num_integer::Integer;

use crate::Run;

/// A number of about so many bits, with no pattern in them.
fn long(bits: u32) -> BigInt {
    BigInt::from(7).pow(bits * 5 / 14) + 1
}

#[test]
fn products_and_quotients_are_those_of_one_piece() {
    let m = &mut Run::new().m;
    for (a, b) in [(long(1_600_000), -long(780_000)), (-long(4_000_000), long(160_000) << 99)] {
        assert_eq!(m.integer_product(&a, &b).unwrap(), &a * &b);
        assert_eq!(m.integer_division(&a, &b).unwrap(), a.div_rem(&b));
        assert_eq!(m.floor_division(&a, &b).unwrap(), a.div_mod_floor(&b));
    }
}

#[test]
fn digits_are_written_and_read_in_halves() {
    let m = &mut Run::new().m;
    let (number, digits) =
        (BigInt::from(10).pow(250_000) + 1, format!("1{}1", "0".repeat(249_999)));
    assert_eq!(m.integer_text(&-&number, 10).unwrap(), format!("-{digits}"));
    assert_eq!(m.integer_of_digits(digits.as_bytes(), 10).unwrap(), number);
    assert_eq!(m.integer_text(&number, 8).unwrap(), number.to_str_radix(8));
}

#[test]
fn a_root_is_rounded_down() {
    let (m, root) = (&mut Run::new().m, long(3000));
    for degree in [1, 2, 3, 64] {
        assert_eq!(m.integer_root(&root.pow(degree), degree).unwrap(), root);
        assert_eq!(m.integer_root(&(root.pow(degree) - 1), degree).unwrap(), &root - 1);
    }
}
