//! The hash of a string. It decides the order in which a set of strings prints, so it must be the
//! same on every system. The numbers are those that the Fx hash gives on 64 bits, and only there.

use evalapply_shared::cast;

const START: (u64, u64) = (0x243f_6a88_85a3_08d3, 0x1319_8a2e_0370_7344);
const BLOCK_MASK: u64 = 0xa409_3822_299f_31d0;
const MULTIPLIER: u64 = 0xf135_7aea_2e62_a9c5;

pub(super) fn hash(bytes: &[u8]) -> u64 {
    let (blocks, _) = bytes[..bytes.len().saturating_sub(1)].as_chunks::<16>();
    let state = blocks.iter().fold(START, |(older, newer), block| {
        let (first, last) = ends(block);
        (newer, folded_product(older ^ first, BLOCK_MASK ^ last))
    });
    let (first, last) = ends(&bytes[bytes.len().saturating_sub(16)..]);
    let length = bytes.len() as u64;
    let mixed = folded_product(state.0 ^ first, state.1 ^ last) ^ length;
    length.wrapping_mul(MULTIPLIER).wrapping_add(mixed).wrapping_mul(MULTIPLIER).rotate_left(26)
}

/// Two numbers that between them hold all of at most 16 bytes.
fn ends(bytes: &[u8]) -> (u64, u64) {
    if let Some((&first, &last)) = bytes.first_chunk().zip(bytes.last_chunk()) {
        (u64::from_le_bytes(first), u64::from_le_bytes(last))
    } else if let Some((&first, &last)) = bytes.first_chunk().zip(bytes.last_chunk()) {
        (u32::from_le_bytes(first).into(), u32::from_le_bytes(last).into())
    } else if let Some((&first, &last)) = bytes.first().zip(bytes.last()) {
        (first.into(), u16::from_le_bytes([bytes[bytes.len() / 2], last]).into())
    } else {
        (0, 0)
    }
}

fn folded_product(a: u64, b: u64) -> u64 {
    let product = u128::from(a) * u128::from(b);
    cast::low_bits(product ^ product >> 64)
}
