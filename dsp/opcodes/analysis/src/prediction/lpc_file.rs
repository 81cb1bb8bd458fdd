//! The files that `lpanal` writes.

use endop_runtime::files::{Folders, Load};

use super::MAX_ORDER;
use crate::reading::{doubles, header_fields, numbers_in_text, parse_file};

const COEFFICIENTS_MAGIC: f64 = 999.0;
const POLES_MAGIC: f64 = 2399.0;
/// The two levels, the error and the pitch, with which a frame starts.
pub const MEASURES: usize = 4;

#[derive(Clone, Copy, Default)]
pub struct LpcLayout {
    pub order: usize,
    /// A frame has each pole's radius and angle. Otherwise it has weights, that of the oldest output first.
    pub has_poles: bool,
    pub frame_rate_hz: f64,
}

impl LpcLayout {
    pub fn new(order: f64, has_poles: bool, frame_rate_hz: f64) -> Option<Self> {
        ((1.0..=MAX_ORDER as f64).contains(&order) && frame_rate_hz > 0.0).then_some(Self {
            order: order as usize,
            has_poles,
            frame_rate_hz,
        })
    }

    pub fn frame_len(self) -> usize {
        MEASURES + self.order * if self.has_poles { 2 } else { 1 }
    }
}

pub struct LpcFile {
    /// There is none in a file without a header.
    pub layout: Option<LpcLayout>,
    pub values: Vec<f64>,
}

impl LpcFile {
    fn parse(bytes: &[u8]) -> Result<Self, &'static str> {
        let (damaged, is_magic) =
            ("its header is damaged", |magic| magic == COEFFICIENTS_MAGIC || magic == POLES_MAGIC);
        let ([_, magic, order, _, frame_rate_hz, ..], values) = match bytes.strip_prefix(b"LPANAL")
        {
            Some(text) => {
                let numbers = numbers_in_text(text)?;
                let (fields, values) = numbers.split_first_chunk().ok_or(damaged)?;
                (*fields, values.to_vec())
            }
            None => match header_fields(bytes, [4, 4, 4, 4, 8, 8, 8]) {
                Some(fields) if is_magic(fields[1]) => {
                    (fields, doubles(bytes.get(fields[0] as usize..).ok_or(damaged)?))
                }
                _ => return Ok(Self { layout: None, values: doubles(bytes) }),
            },
        };
        let layout = LpcLayout::new(order, magic == POLES_MAGIC, frame_rate_hz).ok_or(damaged)?;
        Ok(Self { layout: Some(layout), values })
    }
}

impl Load for LpcFile {
    fn load(name: &str, _: [u32; 4], folders: &Folders) -> Result<Self, String> {
        parse_file(name, "an LPC file", folders, Self::parse)
    }
}
