//! `cbrt`, `fmax`, `fmin`, `fmod`, `hypot` and `limit1`: functions that Csound has only for arrays.

use endop_runtime::prelude::*;

declare! {
    /// The cube root of each element.
    function Cbrt => ["ires[] = cbrt(ix[])", "kres[] = cbrt(kx[])"];
    /// Each element of `kx`, or `ky` where that is higher. An array `ky` is compared element by element.
    ///
    /// ```csound
    /// instr 1
    ///   kLevels[] init 2
    ///   kLevels[0] = oscil:k(1, 2)
    ///   kLevels[1] = oscil:k(1, 3)
    ///   kGated[] fmax kLevels, 0
    ///   kCapped[] fmin cbrt(kGated), 0.8
    ///   kSaws[] fmod kCapped, 0.3
    ///   kGains[] limit1 hypot(kCapped, kSaws)
    ///   out oscili(kGains[0] * 0.3, 220), oscili(kGains[1] * 0.3, 330)
    /// endin
    /// schedule 1, 0, 1
    /// ```
    function Fmax => [
        "ires[] = fmax(ix[], iy)", "ires[] = fmax(ix[], iy[])", "kres[] = fmax(kx[], ky)", "kres[] = fmax(kx[], ky[])",
    ];
    /// Each element of `kx`, or `ky` where that is lower. An array `ky` is compared element by element.
    function Fmin => [
        "ires[] = fmin(ix[], iy)", "ires[] = fmin(ix[], iy[])", "kres[] = fmin(kx[], ky)", "kres[] = fmin(kx[], ky[])",
    ];
    /// What is left of each element of `kx` after dividing it by `ky`, or by its element. It has the sign of `kx`.
    function Fmod => [
        "ires[] = fmod(ix[], iy)", "ires[] = fmod(ix[], iy[])", "kres[] = fmod(kx[], ky)", "kres[] = fmod(kx[], ky[])",
    ];
    /// The distance from the origin of each point whose coordinates are in `kx` and `ky`.
    function Hypot => ["ires[] = hypot(ix[], iy[])", "kres[] = hypot(kx[], ky[])"];
    /// Each element, kept between 0 and 1.
    function Limit1 => ["ires[] = limit1(ix[])", "kres[] = limit1(kx[])"];
}

struct Cbrt;

impl PureFunction for Cbrt {
    #[inline(always)]
    fn apply(x: f64, _: f64, _: &Header) -> f64 {
        x.cbrt()
    }
}

struct Fmax;

impl PureFunction for Fmax {
    #[inline(always)]
    fn apply(x: f64, y: f64, _: &Header) -> f64 {
        x.max(y)
    }
}

struct Fmin;

impl PureFunction for Fmin {
    #[inline(always)]
    fn apply(x: f64, y: f64, _: &Header) -> f64 {
        x.min(y)
    }
}

struct Fmod;

impl PureFunction for Fmod {
    #[inline(always)]
    fn apply(x: f64, y: f64, _: &Header) -> f64 {
        x % y
    }
}

struct Hypot;

impl PureFunction for Hypot {
    #[inline(always)]
    fn apply(x: f64, y: f64, _: &Header) -> f64 {
        x.hypot(y)
    }
}

struct Limit1;

impl PureFunction for Limit1 {
    #[inline(always)]
    fn apply(x: f64, _: f64, _: &Header) -> f64 {
        x.clamp(0.0, 1.0)
    }
}
