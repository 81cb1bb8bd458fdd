//! GEN44: a square matrix from a list of its entries in a text file.

use endop_units::fault::Outcome;

use super::files::{MAX_TEXT_FILE_BYTES, file_name};
use super::{GenCall, GenContext};
use crate::files::{Folders, Load};
use crate::values::{MAX_TABLE_POINTS, Table};

struct SparseMatrix {
    side: usize,
    /// Each weight with its index among all the rows.
    entries: Vec<(usize, f64)>,
}

impl SparseMatrix {
    /// An error comes with the number of its line.
    fn parse(text: &str) -> Result<Self, (usize, String)> {
        let mut lines = text.lines().map(str::trim);
        let side = lines.next().and_then(|line| line.strip_prefix("<MATRIX size="));
        let most = MAX_TABLE_POINTS.isqrt();
        let side = side
            .and_then(|rest| rest.trim_end_matches('>').trim().parse().ok())
            .filter(|side| (1..=most).contains(side))
            .ok_or_else(|| (1, format!("it must be `<MATRIX size=N>`, with N from 1 to {most}")))?;
        let entry = |line: &str| {
            let mut words = line.split_whitespace();
            let mut place = || words.next()?.parse().ok().filter(|at| (1..=side).contains(at));
            let (row, column): (usize, usize) = (place()?, place()?);
            let weight = words.next().and_then(|word| word.parse().ok()).unwrap_or(1.0);
            Some(((row - 1) * side + column - 1, weight))
        };
        let entries = (2..)
            .zip(lines.take_while(|line| !line.starts_with("</MATRIX>")))
            .filter(|(_, line)| !line.is_empty())
            .map(|(number, line)| {
                entry(line)
                    .ok_or_else(|| (number, format!("it needs two numbers from 1 to {side}")))
            });
        Ok(Self { side, entries: entries.collect::<Result<_, _>>()? })
    }
}

impl Load for SparseMatrix {
    fn load(name: &str, _: [u32; 4], folders: &Folders) -> Result<Self, String> {
        Self::parse(&String::from_utf8_lossy(&folders.read(name, MAX_TEXT_FILE_BYTES)?))
            .map_err(|(line, reason)| format!("cannot read line {line} of \"{name}\": {reason}"))
    }
}

pub(super) fn stiffness(call: GenCall, context: &mut GenContext) -> Outcome<Table> {
    let name = file_name(call, "stiff", context)?;
    let matrix = context.files.fetch::<SparseMatrix>(&name, [0; 4])?;
    let len = matrix.side * matrix.side;
    let size = if call.size.abs() > len as f64 { call.size } else { 0.0 };
    let (mut table, _) = GenCall { size, ..call }.blank(context.pool, Some(len))?;
    let points = table.points_mut();
    matrix.entries.iter().for_each(|&(index, weight)| points[index] = weight);
    Ok(table)
}
