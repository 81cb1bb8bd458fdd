//! The orchestra's types.

use std::fmt;

/// What a variable's first letter says about it. The three rates are ordered from slow to fast.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Kind {
    Init,
    Control,
    Audio,
    Text,
    Spectrum,
}

impl Kind {
    pub fn from_letter(letter: char) -> Option<Self> {
        Some(match letter {
            'i' => Self::Init,
            'k' => Self::Control,
            'a' => Self::Audio,
            'S' => Self::Text,
            'f' => Self::Spectrum,
            _ => return None,
        })
    }

    pub fn letter(self) -> char {
        match self {
            Self::Init => 'i',
            Self::Control => 'k',
            Self::Audio => 'a',
            Self::Text => 'S',
            Self::Spectrum => 'f',
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Type {
    pub kind: Kind,
    pub is_array: bool,
}

impl Type {
    pub const INIT: Self = Self::single(Kind::Init);
    pub const CONTROL: Self = Self::single(Kind::Control);
    pub const AUDIO: Self = Self::single(Kind::Audio);
    pub const TEXT: Self = Self::single(Kind::Text);
    pub const SPECTRUM: Self = Self::single(Kind::Spectrum);

    pub const fn single(kind: Kind) -> Self {
        Self { kind, is_array: false }
    }

    pub const fn array(kind: Kind) -> Self {
        Self { kind, is_array: true }
    }

    /// An i- or k-rate number.
    pub fn is_scalar(self) -> bool {
        !self.is_array && self.kind <= Kind::Control
    }

    /// A number at any rate.
    pub fn is_signal(self) -> bool {
        !self.is_array && self.kind <= Kind::Audio
    }

    /// An array of i- or k-rate numbers.
    pub fn is_number_array(self) -> bool {
        self.is_array && self.kind <= Kind::Control
    }
}

impl fmt::Display for Type {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{}{}", self.kind.letter(), if self.is_array { "[]" } else { "" })
    }
}
