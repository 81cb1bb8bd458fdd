//! Expressions in square brackets.

use super::FOREVER;
use super::reader::{Reading, ScoreReader};
use crate::diagnostics::Diagnostic;
use crate::limits;
use crate::source::Span;

const ARITHMETIC: &[u8] = b"*/%";
const BITWISE: &[u8] = b"&|#";

impl ScoreReader<'_> {
    /// Reads from an opening bracket to its closing one.
    pub(super) fn bracketed(&mut self, closing: u8, depth: usize) -> Reading<f64> {
        let opening = self.stream.here();
        self.stream.advance();
        let value = self.sum(depth + 1)?;
        match self.take_operator(&[closing]) {
            Some(_) if value.is_finite() => Ok(value),
            Some(_) => {
                Err(Diagnostic::error(opening, "this expression does not give a finite number"))
            }
            None => Err(self.unexpected(&format!("an operator or `{}`", closing as char))),
        }
    }

    /// Takes one of `operators`, if it is next.
    fn take_operator(&mut self, operators: &[u8]) -> Option<(u8, Span)> {
        let operator = self.peek_in_line().filter(|byte| operators.contains(byte))?;
        let span = self.stream.here();
        self.stream.advance();
        Some((operator, span))
    }

    fn sum(&mut self, depth: usize) -> Reading<f64> {
        let mut value = self.product(depth)?;
        while let Some((operator, _)) = self.take_operator(b"+-") {
            let right = self.product(depth)?;
            value = if operator == b'+' { value + right } else { value - right };
        }
        Ok(value)
    }

    fn product(&mut self, depth: usize) -> Reading<f64> {
        let first = self.power(depth)?;
        self.chain(first, depth)
    }

    /// Arithmetic and bitwise operators each group to the left. Where the two kinds meet, the one
    /// further right is applied first.
    fn chain(&mut self, mut value: f64, depth: usize) -> Reading<f64> {
        let is_bitwise = self.peek_in_line().is_some_and(|byte| BITWISE.contains(&byte));
        let (own, other) = if is_bitwise { (BITWISE, ARITHMETIC) } else { (ARITHMETIC, BITWISE) };
        while let Some((operator, span)) = self.take_operator(own) {
            let mut right = self.power(depth)?;
            if self.peek_in_line().is_some_and(|byte| other.contains(&byte)) {
                right = self.chain(right, depth + 1)?;
            }
            let [left_bits, right_bits] = [value, right]
                .map(|operand| if is_bitwise { operand.round_ties_even() as i64 } else { 0 });
            value = match operator {
                b'*' => value * right,
                b'/' | b'%' if right == 0.0 => {
                    return Err(Diagnostic::error(span, "division by zero"));
                }
                b'/' => value / right,
                b'%' => value % right,
                b'&' => (left_bits & right_bits) as f64,
                b'|' => (left_bits | right_bits) as f64,
                _ => (left_bits ^ right_bits) as f64,
            };
        }
        Ok(value)
    }

    fn power(&mut self, depth: usize) -> Reading<f64> {
        let left = self.operand(depth)?;
        let Some((operator, span)) = self.take_operator(b"^TR") else { return Ok(left) };
        let right = self.power(depth + 1)?;
        match operator {
            b'^' => Ok(left.powf(right)),
            b'T' => self
                .surroundings
                .table_value(left, right)
                .map_err(|message| Diagnostic::error(span, message)),
            _ => {
                if right != 0.0 {
                    self.random.seed(Some(right).filter(|&seed| seed != -1.0));
                }
                Ok(left * self.random.next())
            }
        }
    }

    fn operand(&mut self, depth: usize) -> Reading<f64> {
        if depth > limits::NESTING {
            return Err(Diagnostic::nested_too_deep(self.stream.here()));
        }
        match self.peek_in_line() {
            Some(b'0'..=b'9' | b'.') => return self.number(),
            Some(b'(') => return self.bracketed(b')', depth),
            Some(b'[') => return self.bracketed(b']', depth),
            _ if self.eat_tilde() => return Ok(self.random.next()),
            _ => {}
        }
        match self.take_operator(b"+-@z") {
            Some((b'+', _)) => self.operand(depth + 1),
            Some((b'-', _)) => Ok(-self.operand(depth + 1)?),
            Some((b'z', _)) => Ok(FOREVER),
            Some(_) => {
                let has_guard_point = self.take_operator(b"@").is_some();
                let points = self.operand(depth + 1)?.max(0.0) as u64;
                let size =
                    points.saturating_add((!has_guard_point).into()).checked_next_power_of_two();
                Ok(size.map_or(f64::INFINITY, |size| size as f64) + f64::from(has_guard_point))
            }
            None => Err(self.unexpected("a number")),
        }
    }
}
