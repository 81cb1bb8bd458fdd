//! The types in which an opcode receives its arguments.
//!
//! | declared as | input | output |
//! | --- | --- | --- |
//! | `i`, `k` | `f64` | [`Out`] |
//! | `a` | `&[f64]` | [`Out`] |
//! | `x`, or a rate that differs between forms | [`Signal`] | [`Out`] |
//! | `S` | `&str` | `&mut Text` |
//! | `T`, `U` | [`Key`](crate::values::Key) | |
//! | `f` | `&Spectrum` | `&mut Spectrum` |
//! | `i[]`, `k[]`, `S[]`, `f[]` | `&Array<T>` | `&mut Array<T>` |
//! | `a[]` | [`Signals`] | [`SignalsOut`] |
//! | `*` | [`Any`] | [`AnyOut`] |
//! | `name?`, or absent from some forms | `Option<T>` | `Option<T>` |
//! | `name...`, or all that are left | [`Rest<T>`] | [`Outs<T>`] |
//! | `&name`, `&name...` | [`InPlace<T>`], [`InPlaceRest<T>`] around the output type | |
//!
//! A [handle](super::handles) can stand anywhere among them, and takes no operand.
//!
//! Audio holds only the samples in which the note sounds, so a loop over it is sample-accurate.

use std::ops::{Deref, DerefMut, Range};

use endop_lang::score::Field;
use endop_units::fault::Outcome;
use endop_units::memory::Pool;

use crate::values::{Array, Shape, Spectrum, Text};

pub use super::binding::{InPlace, InPlaceRest, Outs, Rest};

/// A numeric output: the period's samples at audio rate, otherwise one value.
pub struct Out<'a> {
    pub(super) samples: &'a mut [f64],
    pub(super) is_audio: bool,
}

impl Out<'_> {
    #[inline]
    pub fn is_audio(&self) -> bool {
        self.is_audio
    }

    /// Gives the whole output one value.
    #[inline(always)]
    pub fn set(&mut self, value: f64) {
        match self.samples {
            [only] => *only = value,
            _ => self.samples.fill(value),
        }
    }

    /// Sets each sample, in order, from its index.
    #[inline(always)]
    pub fn generate(&mut self, mut sample: impl FnMut(usize) -> f64) {
        for (index, out) in self.samples.iter_mut().enumerate() {
            *out = sample(index);
        }
    }
}

impl Deref for Out<'_> {
    type Target = [f64];

    #[inline(always)]
    fn deref(&self) -> &[f64] {
        self.samples
    }
}

impl DerefMut for Out<'_> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [f64] {
        self.samples
    }
}

/// A numeric input of any rate. One loop over [`Signal::at`] serves every mix of rates.
#[derive(Clone, Copy)]
pub struct Signal<'a> {
    pub(super) samples: &'a [f64],
    /// All ones for audio and zero otherwise, so that indexing needs no branch.
    pub(super) index_mask: usize,
}

impl<'a> Signal<'a> {
    #[inline]
    pub fn audio(samples: &'a [f64]) -> Self {
        Self { samples, index_mask: usize::MAX }
    }

    #[inline]
    pub fn steady(value: &'a f64) -> Self {
        Self { samples: std::slice::from_ref(value), index_mask: 0 }
    }

    #[inline(always)]
    pub fn at(&self, index: usize) -> f64 {
        self.samples[index & self.index_mask]
    }

    #[inline(always)]
    pub fn is_audio(&self) -> bool {
        self.index_mask != 0
    }

    /// The value, unless the input is audio.
    #[inline(always)]
    pub fn constant(&self) -> Option<f64> {
        (!self.is_audio()).then(|| self.samples[0])
    }

    /// The samples, if the input is audio.
    #[inline(always)]
    pub fn samples(&self) -> Option<&'a [f64]> {
        self.is_audio().then_some(self.samples)
    }
}

/// An array of audio signals.
#[derive(Clone)]
pub struct Signals<'a> {
    pub(super) array: &'a Array,
    pub(super) stride: usize,
    pub(super) sounding: Range<usize>,
}

impl<'a> Signals<'a> {
    #[inline]
    pub fn shape(&self) -> &'a Shape {
        self.array.shape()
    }

    #[inline]
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &'a [f64]> + use<'a> {
        let sounding = self.sounding.clone();
        self.array.chunks_exact(self.stride).map(move |signal| &signal[sounding.clone()])
    }
}

/// An array of audio signals to write.
pub struct SignalsOut<'a> {
    pub(super) array: &'a mut Array,
    pub(super) stride: usize,
    pub(super) sounding: Range<usize>,
}

impl SignalsOut<'_> {
    /// The samples of all the signals.
    pub fn samples(&self) -> usize {
        self.array.len()
    }

    /// Gives the array a shape, keeping the signals that fit.
    pub fn reshape(&mut self, pool: &Pool, shape: &Shape) -> Outcome {
        self.array.reshape_strided(pool, shape, self.stride)
    }

    #[inline]
    pub fn iter_mut(&mut self) -> impl ExactSizeIterator<Item = &mut [f64]> {
        self.array.chunks_exact_mut(self.stride).map(|signal| &mut signal[self.sounding.clone()])
    }
}

/// An input of any type. A p-field that holds a string is a text.
#[derive(Clone)]
pub enum Any<'a> {
    Number(f64),
    Audio(&'a [f64]),
    Text(&'a str),
    Spectrum(&'a Spectrum),
    Numbers(&'a Array),
    Signals(Signals<'a>),
    Texts(&'a Array<Text>),
    Spectra(&'a Array<Spectrum>),
}

/// An output of any type.
pub enum AnyOut<'a> {
    Signal(Out<'a>),
    Text(&'a mut Text),
    Spectrum(&'a mut Spectrum),
    Numbers(&'a mut Array),
    Signals(SignalsOut<'a>),
    Texts(&'a mut Array<Text>),
    Spectra(&'a mut Array<Spectrum>),
}

impl<'a> Any<'a> {
    /// A number or a string as a p-field; anything else is 0.
    #[inline]
    pub fn as_field(&self) -> Field<&'a str> {
        match *self {
            Self::Text(text) => Field::Text(text),
            Self::Number(number) => Field::Number(number),
            _ => Field::Number(0.0),
        }
    }

    /// The shape, if it is an array.
    #[inline]
    pub fn shape(&self) -> Option<&'a Shape> {
        match self {
            Self::Numbers(array) => Some(array.shape()),
            Self::Signals(signals) => Some(signals.shape()),
            Self::Texts(array) => Some(array.shape()),
            Self::Spectra(array) => Some(array.shape()),
            _ => None,
        }
    }
}

impl AnyOut<'_> {
    /// Gives an array a shape, keeping the elements that fit.
    pub fn reshape(&mut self, pool: &Pool, shape: &Shape) -> Outcome {
        match self {
            Self::Numbers(array) => array.reshape(pool, shape),
            Self::Signals(signals) => signals.reshape(pool, shape),
            Self::Texts(array) => array.reshape(pool, shape),
            Self::Spectra(array) => array.reshape(pool, shape),
            _ => Ok(()),
        }
    }
}
