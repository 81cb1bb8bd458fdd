//! The Bessel function behind Kaiser windows.

/// The terms that count in the series of [`bessel_i0`], after its first. A larger `x` has more.
pub fn bessel_terms(x: f64) -> impl Iterator<Item = f64> {
    let terms = (1..500).scan(1.0, move |term, k| {
        *term *= (x / (2.0 * f64::from(k))).powi(2);
        Some(*term)
    });
    terms.take_while(|term| *term > 1e-17)
}

/// The modified Bessel function of the first kind and order 0.
pub fn bessel_i0(x: f64) -> f64 {
    1.0 + bessel_terms(x).sum::<f64>()
}
