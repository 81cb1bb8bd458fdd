//! The simplest maps as calls, for processors whose vectors are wider than Cranelift's.
//!
//! An opcode that loads a wide vector also waits longer for narrow stores than for a wide one.

use endop_runtime::ir::Binary;

/// A kernel takes whole runs of this many samples.
pub const RUN: usize = 8;

/// Writes `runs` runs. An input is the samples at its pointer if it is a signal, or else `steady`.
/// The destination is either the very samples of an input, or apart from them.
pub type Kernel =
    unsafe extern "C" fn(to: *mut Run, x: *const Run, y: *const Run, runs: usize, steady: f64);
type Run = [f64; RUN];

/// The operators that have kernels. Past their end is a copy of `x`.
const OPERATORS: [Binary; 4] = [Binary::Add, Binary::Subtract, Binary::Multiply, Binary::Divide];

/// For `x operator y`, or a copy of `x` without one, where `are_signals` describes the two.
pub fn find(operator: Option<Binary>, are_signals: [bool; 2]) -> Option<Kernel> {
    fn of_inputs<const OPERATOR: usize>(are_signals: [bool; 2]) -> Option<Kernel> {
        match are_signals {
            [true, true] => widest::<OPERATOR, true, true>(),
            [true, false] => widest::<OPERATOR, true, false>(),
            [false, true] => widest::<OPERATOR, false, true>(),
            [false, false] => None,
        }
    }
    let Some(operator) = operator else { return of_inputs::<{ OPERATORS.len() }>(are_signals) };
    let all = [of_inputs::<0>, of_inputs::<1>, of_inputs::<2>, of_inputs::<3>];
    all[OPERATORS.iter().position(|&own| own == operator)?](are_signals)
}

#[cfg(not(target_arch = "x86_64"))]
fn widest<const OPERATOR: usize, const X: bool, const Y: bool>() -> Option<Kernel> {
    None
}

#[cfg(target_arch = "x86_64")]
fn widest<const OPERATOR: usize, const X: bool, const Y: bool>() -> Option<Kernel> {
    macro_rules! with_feature {
        ($feature:tt) => {{
            #[target_feature(enable = $feature)]
            unsafe extern "C" fn kernel<const OPERATOR: usize, const X: bool, const Y: bool>(
                to: *mut Run,
                x: *const Run,
                y: *const Run,
                runs: usize,
                steady: f64,
            ) {
                for index in 0..runs {
                    // SAFETY: compiled code passes signals of that many runs. A run is read before
                    // it is written.
                    unsafe {
                        let mut run = if X { x.add(index).read() } else { [steady; RUN] };
                        let other = if Y { y.add(index).read() } else { [steady; RUN] };
                        if let Some(operator) = OPERATORS.get(OPERATOR) {
                            for lane in 0..RUN {
                                run[lane] = operator.apply(run[lane], other[lane]);
                            }
                        }
                        to.add(index).write(run);
                    }
                    endop_units::wide::stop_auto_vectorising();
                }
            }
            is_x86_feature_detected!($feature).then_some(kernel::<OPERATOR, X, Y> as Kernel)
        }};
    }
    with_feature!("avx512f").or(with_feature!("avx"))
}
