//! The source of bits for the module `random`: the Mersenne Twister, used as CPython uses it, so
//! that the same seed gives the same numbers. `library/random.py` builds the rest on it.

use num_bigint::{BigInt, BigUint, Sign};
use rand_mt::Mt;

use super::Module;
use crate::prelude::*;
use crate::runtime::model::object::{Native, native, native_mut, new_native};
use crate::runtime::protocol::{items, iteration};
use crate::runtime::types::int::{big, bit_length, new_int};
use crate::runtime::types::tuple::new_tuple;

/// The twister makes this many words at a time, and they determine all that follow.
const BLOCK: usize = 624;
const WORD_BITS: u64 = 32;

pub(super) static MODULE: Module = Module {
    functions: &[&[
        Primitive::new("_fresh_seed", 0..=0, "A seed from outside the program.", |m, _| {
            let seed = m.host.seed();
            new_int(m, seed.into())
        }),
        Primitive::new("_seed_of_text", 1..=1, "The seed that a string stands for.", seed_of_text),
    ]],
    types: &[&TWISTER],
    source: include_str!("../../../library/random.py"),
    ..Module::named("random")
};

static TWISTER: TypeSpec = TypeSpec {
    constructor: Some(
        &Primitive::new("_Twister", 0..=ANY, "A generator that awaits a seed.", |m, _| {
            Ok(new_native(m, &TWISTER, Twister::new(Mt::new_unseeded())))
        })
        .with_named(),
    ),
    methods: &[&[
        Primitive::new(
            "random",
            1..=1,
            "random(): a float from 0 up to, but not, 1.",
            |m, args| Ok(native_mut::<Twister>(m, args[0])?.fraction().into()),
        ),
        Primitive::new("getrandbits", 2..=2, "getrandbits(k): a k-bit integer.", getrandbits),
        Primitive::new("_below", 2..=2, "An integer from 0 up to a positive limit.", below),
        Primitive::new("_start", 2..=2, "Starts afresh from an integer seed.", start),
        Primitive::new("_save", 1..=1, "The state, as a tuple of integers.", save),
        Primitive::new("_restore", 2..=2, "Goes back to a saved state.", restore),
    ]],
    allows_subclasses: true,
    ..TypeSpec::named("random._Twister")
};

/// `Mt` keeps its state to itself, so the latest block of its output stands for it.
struct Twister {
    source: Mt,
    block: [u32; BLOCK],
    used: usize,
}

impl Native for Twister {}

impl Twister {
    fn new(mut source: Mt) -> Twister {
        let block = std::array::from_fn(|_| source.next_u32());
        Twister { source, block, used: 0 }
    }

    #[inline]
    fn word(&mut self) -> u32 {
        if self.used == BLOCK {
            self.block.fill_with(|| self.source.next_u32());
            self.used = 0;
        }
        self.used += 1;
        self.block[self.used - 1]
    }

    /// The top `count` bits of the next word, or all of it. `count` is at least 1.
    fn top_bits(&mut self, count: u64) -> u32 {
        self.word() >> WORD_BITS.saturating_sub(count)
    }

    /// All 53 bits of the float are random.
    fn fraction(&mut self) -> f64 {
        let (high, low) = (u64::from(self.top_bits(27)), u64::from(self.top_bits(26)));
        (high << 26 | low) as f64 / (1u64 << 53) as f64
    }

    /// Fewer than 64 bits, the low word first.
    fn few_bits(&mut self, count: u64) -> i64 {
        let shifts = (0..count).step_by(cast::size(WORD_BITS));
        shifts.map(|shift| i64::from(self.top_bits(count - shift)) << shift).sum()
    }

    fn many_bits(&mut self, count: u64) -> BigInt {
        let shifts = (0..count).step_by(cast::size(WORD_BITS));
        BigUint::new(shifts.map(|shift| self.top_bits(count - shift)).collect()).into()
    }
}

fn getrandbits(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let count = u64::try_from(items::index(m, args[1])?)
        .map_err(|_| value_error("number of bits must be non-negative"))?;
    if count < 64 {
        return Ok(Value::Int(native_mut::<Twister>(m, args[0])?.few_bits(count)));
    }
    m.reserve_integer(count)?;
    let bits = native_mut::<Twister>(m, args[0])?.many_bits(count);
    Ok(m.heap.integer(bits))
}

/// Draws as many bits as the limit has until they fall below it, which favours no number.
fn below(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let limit = items::integer(m, args[1])?;
    if items::clamped(m, limit) <= 0 {
        return Err(value_error("the limit must be positive"));
    }
    let count = bit_length(m, limit);
    loop {
        m.charge(1)?;
        let twister = native_mut::<Twister>(m, args[0])?;
        if let Value::Int(limit) = limit {
            let drawn = twister.few_bits(count);
            if drawn < limit {
                return Ok(Value::Int(drawn));
            }
        } else {
            let drawn = twister.many_bits(count);
            if drawn < *big(m, limit) {
                return new_int(m, drawn);
            }
        }
    }
}

fn start(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let seed = items::integer(m, args[1])?;
    let mut key = big(m, seed).magnitude().to_u32_digits();
    key.resize(key.len().max(1), 0);
    m.charge(key.len())?;
    *native_mut(m, args[0])? = Twister::new(Mt::new_with_key(key));
    Ok(Value::Nothing)
}

/// The text followed by its digest, read as one number.
fn seed_of_text(m: &mut Machine, args: &[Value]) -> Result<Value> {
    m.reserve_integer(8 * text_of(m, args[0]).map_or(0, str::len) as u64)?;
    let text = text_of(m, args[0]).unwrap_or_default().as_bytes();
    let bytes = [text, &hmac_sha512::Hash::hash(text)].concat();
    new_int(m, BigInt::from_bytes_be(Sign::Plus, &bytes))
}

fn save(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let Twister { block, used, .. } = native(m, args[0])?;
    let numbers = block.iter().map(|&word| word.into()).chain([*used as i64]);
    Ok(new_tuple(m, &numbers.map(Value::Int).collect::<Vec<_>>()))
}

fn restore(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let numbers = iteration::collect(m, args[1])?;
    let [words @ .., used] = <[Value; BLOCK + 1]>::try_from(numbers)
        .map_err(|_| value_error("state vector is the wrong size"))?;
    let used = usize::try_from(items::index(m, used)?).ok().filter(|&used| used <= BLOCK);
    let used = used.ok_or_else(|| value_error("invalid state"))?;
    let mut block = [0; BLOCK];
    for (slot, word) in block.iter_mut().zip(words) {
        *slot = cast::low_bits(items::index(m, word)?);
    }
    *native_mut(m, args[0])? = Twister { source: Mt::from(block), block, used };
    Ok(Value::Nothing)
}
