//! Random numbers, from the host's seed.

use evalapply_shared::{Result, Value, cast};
use num_bigint::{BigInt, Sign};
use num_traits::Signed;

use super::primitive;
use crate::runtime::expect::Expect;
use crate::runtime::number::pack_integer;
use crate::{Machine, Primitive};

pub(super) const PRIMITIVES: &[Primitive] =
    &[primitive("(random [limit]): a number from 0 up to limit, exact if limit is", random)];

fn random(m: &mut Machine, args: &[Value]) -> Result<Value> {
    match args.first().copied().unwrap_or(1.0.into()) {
        Value::Int(limit @ 1..) => {
            Ok(Value::Int(((u128::from(next(m)) * limit as u128) >> 64) as i64))
        }
        Value::Float(limit) if limit.get() > 0.0 => {
            let fraction = (next(m) >> 11) as f64 / (1_u64 << 53) as f64;
            Ok((fraction * limit.get()).into())
        }
        Value::Big(limit) if m.heap[limit].is_positive() => {
            // With 64 bits to spare, the remainder is as good as even.
            let words =
                (0..m.heap[limit].bits() / 32 + 3).map(|_| cast::low_bits(next(m))).collect();
            pack_integer(m, BigInt::new(Sign::Plus, words) % &m.heap[limit], true)
        }
        other => Err(m.wrong_type("an integer or a float above 0", other)),
    }
}

/// SplitMix64.
fn next(m: &mut Machine) -> u64 {
    let state = m.language.random_state.get_or_insert_with(|| m.host.seed());
    *state = state.wrapping_add(0x9E37_79B9_7F4A_7C15);
    let mixed = (*state ^ (*state >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
    let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
    mixed ^ (mixed >> 31)
}
