//! Sums over pairs of samples, in an order that lets them run in vectors.

/// The sum of `term` over two slices of one length.
#[inline(always)]
pub fn sum_of_pairs(first: &[f64], second: &[f64], term: impl Fn(f64, f64) -> f64) -> f64 {
    let ((firsts, first_rest), (seconds, second_rest)) =
        (first.as_chunks::<8>(), second.as_chunks::<8>());
    let mut sums = [0.0; 8];
    for (first, second) in firsts.iter().zip(seconds) {
        for lane in 0..8 {
            sums[lane] += term(first[lane], second[lane]);
        }
    }
    let rest = first_rest.iter().zip(second_rest).map(|(&first, &second)| term(first, second));
    let [a, b, c, d] = std::array::from_fn(|lane| sums[lane] + sums[lane + 4]);
    (a + c) + (b + d) + rest.sum::<f64>()
}

#[inline(always)]
pub fn dot_product(first: &[f64], second: &[f64]) -> f64 {
    sum_of_pairs(first, second, |first, second| first * second)
}
