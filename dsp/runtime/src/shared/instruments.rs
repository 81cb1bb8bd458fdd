//! The instruments of a program, as opcodes and events know them.

use crate::values::Key;

#[derive(Clone)]
pub struct InstrumentLabel {
    pub number: u32,
    pub name: Option<String>,
    /// The index of the next number that has the same text, as in `instr 1, 2`. The last leads to the first.
    pub next_alias: usize,
}

/// Everything else knows an instrument by its index here, which never changes. Those of the piece
/// are sorted by number, and those that are compiled later follow them.
#[derive(Default)]
pub struct InstrumentList(pub Vec<InstrumentLabel>, IndicesByNumber);

/// Each number with its index, in order.
type IndicesByNumber = Vec<(u32, usize)>;

impl InstrumentList {
    pub fn new(labels: Vec<InstrumentLabel>) -> Self {
        let mut by_number: Vec<_> = labels.iter().map(|label| label.number).zip(0..).collect();
        by_number.sort_unstable();
        Self(labels, by_number)
    }

    pub fn index_of(&self, number: u32) -> Option<usize> {
        self.1.binary_search_by_key(&number, |&(own, _)| own).ok().map(|at| self.1[at].1)
    }

    /// The instrument, and those that share its text. As in Csound, they are counted and limited together.
    pub fn aliases(&self, index: usize) -> impl Iterator<Item = usize> {
        let next = move |&own: &usize| Some(self.0[own].next_alias).filter(|&next| next != index);
        std::iter::successors(Some(index), next)
    }

    /// The index of the instrument that a p1 means, and that p1 as a positive number.
    pub fn find(&self, p1: Key) -> Option<(usize, f64)> {
        let instruments = &self.0;
        match p1 {
            Key::Number(p1) => Some((self.index_of(p1.abs() as u32)?, p1.abs())),
            Key::Name(name) => {
                let name = name.trim_start_matches('-');
                let (name, fraction) = name.split_at(name.find('.').unwrap_or(name.len()));
                let index = instruments
                    .iter()
                    .position(|instrument| instrument.name.as_deref() == Some(name))?;
                Some((
                    index,
                    f64::from(instruments[index].number) + fraction.parse().unwrap_or(0.0),
                ))
            }
        }
    }
}

/// What the orchestra can learn about an instrument.
#[derive(Clone, Copy, Default)]
pub struct NoteCounts {
    pub sounding: usize,
    pub releasing: usize,
    /// Those that play inside another instrument's note.
    pub inside_others: usize,
    pub started: usize,
    pub is_muted: bool,
    /// How many may sound at once, unless it is 0.
    pub limit: usize,
    /// It has had a held note, to which a new one might be tied.
    pub may_hold: bool,
    /// By `remove`, until it is defined again.
    pub is_removed: bool,
    /// The share of the processor that `cpuprc` has given each of its notes.
    pub load_percent: f64,
}

impl NoteCounts {
    /// Of both together.
    pub fn with(self, other: Self) -> Self {
        Self {
            sounding: self.sounding + other.sounding,
            releasing: self.releasing + other.releasing,
            inside_others: self.inside_others + other.inside_others,
            started: self.started + other.started,
            ..self
        }
    }
}
