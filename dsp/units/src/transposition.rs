//! Turns separate signals into frames of one sample from each, and back, so that recursive work
//! on them can run in vector lanes.

/// A value that starts on a cache line, as the widest vectors like. Make a large one in a `const`
/// block, or it is filled in one place and then copied to another.
#[repr(align(64))]
pub struct Aligned<T>(pub T);

/// Takes each frame of the inputs through `change` and into the outputs. It works four frames at a time,
/// so that turning them round overlaps with a recursive `change`. It belongs in [`crate::wide::wide`].
///
/// Lanes past the signals stand for the last signal, so `change` must treat them as it does that one.
#[inline(always)]
pub fn map_frames<const LANES: usize>(
    inputs: &[&[f64]],
    outputs: &mut [&mut [f64]],
    mut change: impl FnMut(&mut [f64; LANES]),
) {
    const FRAMES: usize = 4;
    let (count, len) = (inputs.len(), inputs[0].len());
    assert!(count <= LANES && outputs.len() == count && LANES.is_multiple_of(FRAMES));
    let mut signals = [(std::ptr::null(), std::ptr::null_mut()); LANES];
    for (signal, (input, output)) in signals.iter_mut().zip(inputs.iter().zip(outputs)) {
        *signal = (input[..len].as_ptr(), output[..len].as_mut_ptr());
    }
    let last = signals[count - 1];
    signals[count..].fill(last);
    #[cfg(target_arch = "x86_64")]
    let has_tiles = is_x86_feature_detected!("avx2");
    let mut frames = Aligned([[0.0; LANES]; FRAMES]);
    let first = (&raw mut frames.0).cast::<[f64; LANES]>();
    let frame = |index: usize, lane| first.wrapping_add(index).cast::<f64>().wrapping_add(lane);
    for done in (0..len).step_by(FRAMES) {
        let run = (len - done).min(FRAMES);
        let source = |lane: usize| signals[lane].0.wrapping_add(done);
        let target = |lane: usize| signals[lane].1.wrapping_add(done);
        // SAFETY: each signal has `len` samples, the frames have room for a run, and a tile is only
        // used for a whole one on a processor that has AVX.
        unsafe {
            'read: {
                #[cfg(target_arch = "x86_64")]
                if has_tiles && run == FRAMES {
                    for top in (0..LANES / FRAMES).map(|tile| tile * FRAMES) {
                        f64::tile(|lane| source(top + lane), |index| frame(index, top));
                    }
                    break 'read;
                }
                copy_slowly(LANES, run, |lane, index| source(lane).add(index), frame);
            }
            for index in 0..run {
                change(&mut *first.add(index));
            }
            #[cfg(target_arch = "x86_64")]
            if has_tiles && run == FRAMES {
                for top in (0..LANES / FRAMES).map(|tile| tile * FRAMES) {
                    f64::tile(|index| frame(index, top).cast_const(), |lane| target(top + lane));
                }
                continue;
            }
            let from = |index, lane| frame(index, lane).cast_const();
            copy_slowly(run, count, from, |lane, index| target(lane).add(index));
        }
    }
}

/// [`copy_across`], one value at a time.
///
/// # Safety
/// Each place is valid.
#[inline(always)]
unsafe fn copy_slowly(
    rows: usize,
    columns: usize,
    from: impl Fn(usize, usize) -> *const f64,
    to: impl Fn(usize, usize) -> *mut f64,
) {
    for row in 0..rows {
        for column in 0..columns {
            // SAFETY: the caller's promise.
            unsafe { *to(column, row) = *from(row, column) };
            crate::wide::stop_auto_vectorising();
        }
    }
}

/// Fills the first lanes of the frames. Each signal has at least a sample for every frame.
#[inline]
pub fn interleave<T: Tiled, const LANES: usize>(signals: &[&[T]], frames: &mut [[T; LANES]]) {
    assert!(signals.len() <= LANES && signals.iter().all(|signal| signal.len() >= frames.len()));
    let (len, first) = (frames.len(), frames.as_mut_ptr().cast::<T>());
    let from = |lane: usize, index| signals[lane].as_ptr().wrapping_add(index);
    let to = |index: usize, lane| first.wrapping_add(index * LANES + lane);
    // SAFETY: the assertion keeps every lane and index inside both, which are borrowed apart.
    unsafe { copy_across(signals.len(), len, from, to) }
}

/// The reverse of [`interleave`].
#[inline]
pub fn deinterleave<T: Tiled, const LANES: usize>(frames: &[[T; LANES]], signals: &mut [&mut [T]]) {
    assert!(signals.len() <= LANES && signals.iter().all(|signal| signal.len() >= frames.len()));
    let mut starts = [std::ptr::null_mut::<T>(); LANES];
    starts.iter_mut().zip(&mut *signals).for_each(|(start, signal)| *start = signal.as_mut_ptr());
    let from = |index: usize, lane| frames.as_ptr().cast::<T>().wrapping_add(index * LANES + lane);
    let to = |lane: usize, index| starts[lane].wrapping_add(index);
    // SAFETY: as in `interleave`.
    unsafe { copy_across(frames.len(), signals.len(), from, to) }
}

#[inline(always)]
pub fn transpose<T: Tiled, const ROWS: usize, const COLUMNS: usize>(
    matrix: &[[T; COLUMNS]; ROWS],
    turned: &mut [[T; ROWS]; COLUMNS],
) {
    let (matrix, turned) = (matrix.as_ptr().cast::<T>(), turned.as_mut_ptr().cast::<T>());
    let from = |row: usize, column| matrix.wrapping_add(row * COLUMNS + column);
    let to = |column: usize, row| turned.wrapping_add(column * ROWS + row);
    // SAFETY: the types give both their shapes, and they are borrowed apart.
    unsafe { copy_across(ROWS, COLUMNS, from, to) }
}

/// Copies `from(row, column)` to `to(column, row)`.
///
/// # Safety
/// Each of those is valid and apart from the others, and a row's values lie one after another.
#[inline(always)]
unsafe fn copy_across<T: Tiled>(
    rows: usize,
    columns: usize,
    from: impl Fn(usize, usize) -> *const T,
    to: impl Fn(usize, usize) -> *mut T,
) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: the caller's promise, and the processor has AVX.
    let done =
        is_x86_feature_detected!("avx").then(|| unsafe { avx::tiles(rows, columns, &from, &to) });
    #[cfg(not(target_arch = "x86_64"))]
    let done = None;
    let (done_rows, done_columns) = done.unwrap_or((0, 0));
    for row in if done_columns == columns { done_rows } else { 0 }..rows {
        for column in if row < done_rows { done_columns } else { 0 }..columns {
            // SAFETY: the caller's promise.
            unsafe { *to(column, row) = *from(row, column) };
        }
    }
}

#[cfg(target_arch = "x86_64")]
pub use avx::Tiled;
#[cfg(not(target_arch = "x86_64"))]
pub use std::marker::Copy as Tiled;

#[cfg(target_arch = "x86_64")]
mod avx {
    use std::arch::x86_64::*;

    /// A number of which a square tile can be transposed in registers.
    pub trait Tiled: Copy {
        const SIDE: usize;

        /// # Safety
        /// The processor has AVX, and each of the first `SIDE` rows on either side has `SIDE` values.
        unsafe fn tile(from: impl Fn(usize) -> *const Self, to: impl Fn(usize) -> *mut Self);
    }

    /// Does the whole tiles, and gives the rows and columns that they cover.
    ///
    /// # Safety
    /// As for [`super::copy_across`].
    #[inline]
    #[target_feature(enable = "avx")]
    pub unsafe fn tiles<T: Tiled>(
        rows: usize,
        columns: usize,
        from: &impl Fn(usize, usize) -> *const T,
        to: &impl Fn(usize, usize) -> *mut T,
    ) -> (usize, usize) {
        for top in (0..rows / T::SIDE).map(|tile| tile * T::SIDE) {
            for left in (0..columns / T::SIDE).map(|tile| tile * T::SIDE) {
                // SAFETY: the tile lies inside the rows and columns.
                unsafe { T::tile(|row| from(top + row, left), |column| to(left + column, top)) };
            }
        }
        (rows - rows % T::SIDE, columns - columns % T::SIDE)
    }

    impl Tiled for f64 {
        const SIDE: usize = 4;

        #[inline(always)]
        unsafe fn tile(from: impl Fn(usize) -> *const Self, to: impl Fn(usize) -> *mut Self) {
            let rows = [from(0), from(1), from(2), from(3)];
            for half in [0, 2] {
                // SAFETY: the caller's promise.
                unsafe {
                    let even = _mm256_loadu2_m128d(rows[2].add(half), rows[0].add(half));
                    let odd = _mm256_loadu2_m128d(rows[3].add(half), rows[1].add(half));
                    _mm256_storeu_pd(to(half), _mm256_unpacklo_pd(even, odd));
                    _mm256_storeu_pd(to(half + 1), _mm256_unpackhi_pd(even, odd));
                }
            }
        }
    }

    impl Tiled for f32 {
        const SIDE: usize = 8;

        #[inline(always)]
        unsafe fn tile(from: impl Fn(usize) -> *const Self, to: impl Fn(usize) -> *mut Self) {
            let rows = [from(0), from(1), from(2), from(3), from(4), from(5), from(6), from(7)];
            for half in [0, 4] {
                // SAFETY: the caller's promise.
                unsafe {
                    let a = _mm256_loadu2_m128(rows[4].add(half), rows[0].add(half));
                    let b = _mm256_loadu2_m128(rows[5].add(half), rows[1].add(half));
                    let c = _mm256_loadu2_m128(rows[6].add(half), rows[2].add(half));
                    let d = _mm256_loadu2_m128(rows[7].add(half), rows[3].add(half));
                    let low = (_mm256_unpacklo_ps(a, b), _mm256_unpacklo_ps(c, d));
                    let high = (_mm256_unpackhi_ps(a, b), _mm256_unpackhi_ps(c, d));
                    _mm256_storeu_ps(to(half), _mm256_shuffle_ps::<0x44>(low.0, low.1));
                    _mm256_storeu_ps(to(half + 1), _mm256_shuffle_ps::<0xEE>(low.0, low.1));
                    _mm256_storeu_ps(to(half + 2), _mm256_shuffle_ps::<0x44>(high.0, high.1));
                    _mm256_storeu_ps(to(half + 3), _mm256_shuffle_ps::<0xEE>(high.0, high.1));
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn check_every_shape<T: Tiled + From<u16> + PartialEq + std::fmt::Debug>() {
        for (lanes, len) in (0..=17).flat_map(|lanes| (0..=18).map(move |len| (lanes, len))) {
            let value = |lane: u16, index: u16| {
                T::from(if lane < lanes { 1 + lane * 20 + index } else { 0 })
            };
            let signal = |lane| (0..len).map(|index| value(lane, index)).collect::<Vec<_>>();
            let signals: Vec<_> = (0..lanes).map(signal).collect();
            let mut frames = vec![[T::from(0); 17]; len.into()];
            interleave(&signals.iter().map(Vec::as_slice).collect::<Vec<_>>(), &mut frames);
            for (index, frame) in (0..).zip(&frames) {
                assert_eq!(*frame, std::array::from_fn(|lane| value(lane as u16, index)));
            }
            let mut back = vec![vec![T::from(0); len.into()]; lanes.into()];
            deinterleave(&frames, &mut back.iter_mut().map(Vec::as_mut_slice).collect::<Vec<_>>());
            assert_eq!(back, signals);
        }
    }

    #[test]
    fn frames_are_changed_in_order_for_any_shape() {
        for (lanes, len) in (1..=8).flat_map(|lanes| (0..=9).map(move |len| (lanes, len))) {
            let inputs: Vec<_> = (1..=lanes).map(|lane| vec![lane as f64; len]).collect();
            let (mut outputs, mut sums) = (vec![vec![0.0; len]; lanes], [0.0; 8]);
            map_frames(
                &inputs.iter().map(Vec::as_slice).collect::<Vec<_>>(),
                &mut outputs.iter_mut().map(Vec::as_mut_slice).collect::<Vec<_>>(),
                |frame: &mut [f64; 8]| {
                    sums = std::array::from_fn(|lane| sums[lane] + frame[lane]);
                    *frame = sums;
                },
            );
            let ramp = |lane: usize| Vec::from_iter((1..=len).map(|step| (lane * step) as f64));
            assert_eq!(outputs, Vec::from_iter((1..=lanes).map(ramp)));
        }
    }

    #[test]
    fn any_shape_goes_there_and_back() {
        check_every_shape::<f32>();
        check_every_shape::<f64>();
    }
}
