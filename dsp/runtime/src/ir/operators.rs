//! The arithmetic that the IR has instructions for. Constant folding and the interpreter both use
//! these definitions, and the machine code must give the same bits.

/// As in Csound, `floor` and `ceil` forgive a rounding error that lies away from zero.
pub const ALMOST_ONE: f64 = 0.999_999_99;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unary {
    Negate,
    Abs,
    Sqrt,
    Floor,
    Ceil,
    Truncate,
    /// To the nearest whole number, with ties to the even one.
    Round,
    Fraction,
}

impl Unary {
    #[inline]
    pub fn apply(self, x: f64) -> f64 {
        match self {
            Self::Negate => -x,
            Self::Abs => x.abs(),
            Self::Sqrt => x.sqrt(),
            Self::Floor => if x < 0.0 { x - ALMOST_ONE } else { x }.trunc(),
            Self::Ceil => if x > 0.0 { x + ALMOST_ONE } else { x }.trunc(),
            Self::Truncate => x.trunc(),
            Self::Round => x.round_ties_even(),
            Self::Fraction => x - x.trunc(),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Binary {
    Add,
    Subtract,
    Multiply,
    Divide,
    Minimum,
    Maximum,
}

impl Binary {
    #[inline]
    pub fn apply(self, x: f64, y: f64) -> f64 {
        match self {
            Self::Add => x + y,
            Self::Subtract => x - y,
            Self::Multiply => x * y,
            Self::Divide => x / y,
            Self::Minimum if y < x => y,
            Self::Maximum if x < y => y,
            Self::Minimum | Self::Maximum => x,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

impl Comparison {
    #[inline]
    pub fn holds<T: PartialOrd>(self, x: T, y: T) -> bool {
        match self {
            Self::Equal => x == y,
            Self::NotEqual => x != y,
            Self::Less => x < y,
            Self::LessOrEqual => x <= y,
            Self::Greater => x > y,
            Self::GreaterOrEqual => x >= y,
        }
    }
}
