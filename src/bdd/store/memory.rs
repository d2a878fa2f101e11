//! The arrays that the engine reads at random, and the hash that scatters those reads.

use hugealloc::HugeAlloc;

/// A vector that asks for huge pages once it is large, where the system has them. With small pages
/// nearly every read of a large table would miss the address translation cache as well.
pub(in crate::bdd) type Array<T> = allocator_api2::vec::Vec<T, HugeAlloc>;

pub(in crate::bdd) fn with_capacity<T>(capacity: usize) -> Array<T> {
    Array::with_capacity_in(capacity, HugeAlloc)
}

pub(in crate::bdd) fn zeroed<T: Copy + Default>(len: usize) -> Array<T> {
    let mut array = with_capacity(len);
    array.resize(len, T::default());
    array
}

/// Makes `array` hold `len` default values. It keeps its memory if that suffices, and otherwise
/// gives it up before taking more.
pub(in crate::bdd) fn reset<T: Copy + Default>(array: &mut Array<T>, len: usize) {
    if array.capacity() < len {
        *array = with_capacity(0);
    }
    array.clear();
    array.resize(len, T::default());
}

/// 32 bits, of which the highest are the best spread.
#[inline]
pub(in crate::bdd) fn hash(a: u32, b: u32, c: u32) -> u32 {
    let term = |word, factor| u64::from(word).wrapping_mul(factor);
    let sum = term(a, 0xd1b5_4a32_d192_ed03)
        .wrapping_add(term(b, 0xabc9_8388_fb8f_ac03))
        .wrapping_add(term(c, 0x8cb9_2ba7_2f3d_8dd7));
    (sum >> 32) as u32
}
