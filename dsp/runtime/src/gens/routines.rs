//! The one list of GEN routines, which the reference also reads.

use endop_units::fault::{Outcome, fault};

use super::{
    GenCall, GenContext, TableFill, chance, curves, derived, farey, files, formulas, matrices,
    responses, segments, sinusoids, spectra, windows,
};
use crate::values::{Key, Table};

#[derive(Clone, Copy)]
pub(super) enum GenMethod {
    /// Fills a table of a given size.
    Draws(fn(TableFill) -> Outcome),
    /// Fills the table with the next number too.
    DrawsTwo(fn(TableFill) -> Outcome, fn(TableFill) -> Outcome),
    /// Makes a table from data whose length can stand in for a size of 0.
    Copies(fn(GenCall, &mut GenContext) -> Outcome<Table>),
}

pub struct GenRoutine {
    /// As a score has it: a number, or a name in quotes.
    pub name: &'static str,
    /// The fields that follow the name.
    pub arguments: &'static str,
    /// The doc comment, a line each.
    pub doc: &'static [&'static str],
    pub(super) method: GenMethod,
}

impl GenRoutine {
    pub(super) fn find(key: Key) -> Outcome<&'static Self> {
        let is_meant = |routine: &&Self| match key {
            Key::Name(name) => routine.name.trim_matches('"') == name,
            Key::Number(number) => {
                routine.name.parse() == Ok(number.abs().round_ties_even() as u32)
            }
        };
        ROUTINES.iter().find(is_meant).ok_or_else(|| match key {
            Key::Name(name) => fault!("Endop lacks the GEN routine \"{name}\""),
            Key::Number(number) => fault!("Endop lacks GEN{:02}", number.abs()),
        })
    }
}

macro_rules! routines {
    ($($(#[doc = $doc:literal])+ $name:literal $arguments:literal => $method:ident $functions:tt;)+) => {
        pub static ROUTINES: &[GenRoutine] = &[$(
            GenRoutine { name: stringify!($name), arguments: $arguments, doc: &[$($doc),+], method: GenMethod::$method $functions }
        ),+];
    };
}

routines! {
    /// A sound file, from `skip` seconds on; a size of 0 is its length. Channel 0 is all of them,
    /// interleaved. A negative format reads a file with no header: -1 8-bit, -2 A-law, -3 µ-law, -4 16-bit,
    /// -5 32-bit, -6 float, -7 unsigned 8-bit, -8 24-bit or -9 double.
    1 "file skip=0 format=0 channel=0" => Copies(files::sound);
    /// The values as they are. A size of 0 is their number, and leaves them unscaled.
    2 "value..." => Copies(super::copy_arguments);
    /// A polynomial over an interval, from its coefficients, lowest first.
    3 "from to coefficient..." => Draws(formulas::polynomial);
    /// 1 over the largest size so far in another table, scanned from its start, or from its middle
    /// outwards if `bipolar` is set. It evens out the level of waveshaping, and is never normalised.
    4 "table bipolar" => Draws(derived::normaliser);
    /// Exponential segments, with lengths in points. The values are of one sign, and not zero.
    5 "value (length value)..." => Draws(segments::exponential);
    /// Cubic segments. The first value and every second one after it is a peak or a trough.
    6 "value (length value)..." => Draws(curves::turning_points);
    /// Straight segments, with lengths in points.
    7 "value (length value)..." => Draws(segments::straight);
    /// A smooth cubic spline through the values, flat at both ends. Lengths can have fractions.
    8 "value (length value)..." => Draws(curves::spline);
    /// A sum of sine waves, whose partial numbers can have fractions.
    9 "(partial strength degrees)..." => Draws(sinusoids::partials);
    /// A sum of sine waves, from the strength of each harmonic.
    10 "strength..." => Draws(sinusoids::harmonics);
    /// Cosines from harmonic `lowest` up, each `ratio` times as strong as the one before.
    11 "harmonics lowest=1 ratio=1" => Draws(formulas::cosines);
    /// The logarithm of the modified Bessel function I0, from 0 to `end`. As in Csound, it falls
    /// short of the true curve above 6.
    12 "end" => Draws(formulas::log_bessel);
    /// A waveshaper from `-interval` to `interval` that turns a sine of `amplitude` into harmonics of
    /// these strengths, from number 0 up: a sum of Chebyshev polynomials of the first kind.
    13 "interval amplitude strength..." => Draws(formulas::chebyshev_of_kind::<1>);
    /// Like GEN13, with Chebyshev polynomials of the second kind.
    14 "interval amplitude strength..." => Draws(formulas::chebyshev_of_kind::<2>);
    /// Two waveshapers for harmonics with phases: a GEN13 table for a cosine, and under the next
    /// number a GEN14 table for its sine.
    15 "interval amplitude (strength degrees)..." => DrawsTwo(formulas::quadrature::<false>, formulas::quadrature::<true>);
    /// Segments that start slowly if `bend` is positive, quickly if it is negative, and are straight at 0.
    16 "value (length bend value)..." => Draws(curves::bends);
    /// Steps: each value holds from its position to the next. The first position is 0.
    17 "(position value)..." => Draws(curves::steps);
    /// Other tables, each stretched between two positions and added in.
    18 "(table strength start end)..." => Draws(derived::composite);
    /// Like GEN09, with an offset to add to each partial.
    19 "(partial strength degrees offset)..." => Draws(sinusoids::partials_with_offsets);
    /// A window: 1 Hamming, 2 Hann, 3 triangle, 4 Blackman, 5 Blackman-Harris, 6 Gaussian, 7 Kaiser,
    /// 8 rectangle or 9 sinc. `shape` is the width of 6 and 9, and the openness of 7.
    20 "type peak=1 shape" => Draws(windows::window);
    /// Random values, as drawn by 1 `unirand`, 2 `linrand`, 3 `trirand`, 4 `exprand`, 5 `bexprnd`,
    /// 6 `gauss`, 7 `cauchy`, 8 `pcauchy`, 9 `betarand`, 10 `weibull` or 11 `poisson`.
    21 "type level=1 argument..." => Draws(chance::random_values);
    /// The numbers in a text file, leaving out the rest of a line after `;`, `#` or `<`. A size of 0 is
    /// their number.
    23 "file" => Copies(files::numbers);
    /// Another table of the same size, scaled to lie between two values.
    24 "table minimum maximum" => Draws(derived::rescaled);
    /// Exponential segments between values at rising positions.
    25 "(position value)..." => Draws(curves::exponential_breakpoints);
    /// Straight segments between values at rising positions.
    27 "(position value)..." => Draws(curves::straight_breakpoints);
    /// A path from a text file of times, each with an x and a y: a pair of points for every 10 ms.
    28 "file" => Copies(files::trajectory);
    /// A band of another table's harmonics. With a `rate`, `highest` is scaled by `sr` over it. With
    /// `fades`, the fractions of the two numbers let in part of the next harmonic.
    30 "table lowest highest rate=0 fades=0" => Draws(spectra::band);
    /// A sum of another table's wave at whole multiples of its pitch. Phases are from 0 to 1.
    31 "table (partial strength phase)..." => Draws(spectra::partials_of_one);
    /// Like GEN31, with a table for each partial. A negative table is read with linear interpolation,
    /// and its partial can be any number.
    32 "(table partial strength phase)..." => Draws(spectra::partials_of_many);
    /// A sum of `count` sine waves, listed in a table as strength, partial and phase from 0 to 1. Partials
    /// are rounded. With a `rate` they are in Hz at that sample rate, or if it is negative that multiple of `sr`.
    33 "table count scale rate=0" => Draws(spectra::listed_harmonics);
    /// Like GEN33, without rounding the partials.
    34 "table count scale rate=0" => Draws(spectra::listed_partials);
    /// The indices of a histogram, each as often as its height says, to be read at random.
    40 "table" => Draws(chance::from_histogram);
    /// Values, each as often as its weight says, to be read at random.
    41 "(value weight)..." => Draws(chance::weighted_values);
    /// Like GEN41, with a range in place of each value.
    42 "(low high weight)..." => Draws(chance::weighted_ranges);
    /// The mean amplitude of each bin in a PVOC-EX file. Channel 0 is the sum of all. The size is at
    /// least half the file's FFT size.
    43 "file channel" => Copies(files::mean_spectrum);
    /// A matrix for scanned synthesis, never normalised. The file's first line is `<MATRIX size=N>`, and each
    /// other has a row and a column from 1 to N, and a weight that is 1 if left out. The table grows to fit.
    /// A number stands for the file `stiff.N`.
    44 "file" => Copies(matrices::stiffness);
    /// An MP3 file in 16 bits, from `skip` seconds on; a size of 0 is its length. `format` is 1 for a mix of the channels,
    /// 2 stereo, 3 the left or 4 the right; 0 suits only a mono file, and chops up a stereo one as in Csound. Unlike GEN01, it keeps the encoder's padding.
    49 "file skip=0 format=0" => Copies(files::mp3);
    /// The frequency of each key in a scale of `grades` ratios that repeats at the ratio `interval`,
    /// with `basehz` on key `basekey`.
    51 "grades interval basehz basekey ratio..." => Draws(formulas::tuning);
    /// Interleaves channels, each read from a table at an offset and then in strides.
    52 "channels (table offset stride)..." => Draws(derived::interleaved);
    /// The impulse response of a filter with linear phase, from a table of half the size that holds its gains.
    /// `mode` is a sum: 1 asks for minimum phase, and 2 says that the table is an impulse response of the same size.
    /// The table `window` tapers the linear response unless 4 is added, and its second half the minimum one unless 8 is.
    /// These are the meanings that Csound gives the numbers, and not those in its manual.
    53 "table mode=0 window=0" => Draws(responses::impulse_response);
    /// The exponential function over an interval. It is normalised unless `raw` is set.
    "exp" "from to raw=0" => Draws(formulas::exp);
    /// The fractions from 0 to 1 whose denominators are at most `order`, rising; `fareyleni` counts them. `mode` is 0 for
    /// their values, 1 the steps between them, 2 their denominators, 3 those over `order`, or 4 their values plus 1.
    "farey" "order mode" => Draws(farey::sequence);
    /// A long, seamless loop of partials at multiples of `hz * stretch`, each spread over a band. The first
    /// band is `cents` wide, and the others grow with their pitch to the power `widening`. `profile` is
    /// 1 Gaussian, 2 square or 3 exponential, and `sharpness` narrows it.
    "padsynth" "hz cents widening stretch profile sharpness strength..." => Draws(spectra::padsynth);
    /// Quadratic Bézier curves from position 0. Each is drawn towards a control point that lies between its two ends.
    "quadbezier" "value (controlposition controlvalue position value)..." => Draws(curves::beziers);
    /// The loudness curve `x * (x / equal) ^ (33 / 78)` over an interval. It is normalised unless `raw` is set.
    "sone" "from to equal raw=0" => Draws(formulas::sone);
    /// The hyperbolic tangent over an interval. It is normalised unless `raw` is set.
    "tanh" "from to raw=0" => Draws(formulas::tanh);
    /// A wavelet or a scaling function, grown from a table of a low-pass filter's taps for as many passes as fit.
    /// Each bit of `choices`, lowest first, has a pass use the mirror high-pass filter. It is normalised unless `raw` is set.
    "wave" "table choices raw=0" => Draws(responses::wavelet);
}
