//! The arithmetic that the IR has instructions for. Constant folding and the interpreter both use
//! these definitions, and the machine code must give the same bits.

use endop_units::lanes::IntLanes;

/// As in Csound, `floor` and `ceil` forgive a rounding error that lies away from zero.
pub const ALMOST_ONE: f64 = 0.999_999_99;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unary {
    Negate,
    Abs,
    Sqrt,
    Floor,
    Ceil,
    /// The true floor, where [`Self::Floor`] is Csound's.
    RoundDown,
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
            Self::RoundDown => x.floor(),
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

/// On 64 bits, wrapping, and unsigned unless the name says otherwise.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum IntOp {
    Add,
    Subtract,
    Multiply,
    /// The upper half of the product.
    MultiplyHigh,
    And,
    Or,
    Xor,
    Minimum,
    ShiftLeft,
    ShiftRight,
    ShiftRightSigned,
    /// 1 or 0.
    LessSigned,
}

impl IntOp {
    #[inline]
    pub fn apply(self, x: u64, y: u64) -> u64 {
        let bits = y as u32 % u64::BITS;
        match self {
            Self::Add => x.wrapping_add(y),
            Self::Subtract => x.wrapping_sub(y),
            Self::Multiply => x.wrapping_mul(y),
            Self::MultiplyHigh => x.high_mul(y),
            Self::And => x & y,
            Self::Or => x | y,
            Self::Xor => x ^ y,
            Self::Minimum => x.min(y),
            Self::ShiftLeft => x << bits,
            Self::ShiftRight => x >> bits,
            Self::ShiftRightSigned => x.shift_right_signed(bits),
            Self::LessSigned => x.less(y).into(),
        }
    }
}
