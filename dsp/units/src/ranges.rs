//! Folding a value into a range.

/// `distance % span` for positive numbers, without the library's slow exact method.
#[inline(always)]
fn remainder(distance: f64, span: f64) -> f64 {
    match distance / span {
        turns @ ..1e6 => Some(distance - f64::from(turns as i32) * span)
            .filter(|&rest| rest > 1e-9 * span && rest < span),
        _ => None,
    }
    .unwrap_or_else(|| distance % span)
}

#[inline(always)]
pub fn wrap(x: f64, low: f64, high: f64) -> f64 {
    match x {
        _ if low >= high => 0.5 * (low + high),
        _ if x >= high => low + remainder(x - low, high - low),
        _ if x < low => high - remainder(high - x, high - low),
        _ => x,
    }
}

#[inline(always)]
pub fn mirror(x: f64, low: f64, high: f64) -> f64 {
    let span = high - low;
    match x {
        _ if low >= high => 0.5 * (low + high),
        _ if x > high && x - high <= span => high - (x - high),
        _ if x < low && low - x <= span => low + (low - x),
        _ if x < low || x > high => high - (remainder((x - low).abs(), 2.0 * span) - span).abs(),
        _ => x,
    }
}
