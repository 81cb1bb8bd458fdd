//! The ports of the signal-flow graph, and the connections between them.

use endop_runtime::opcode::Touches;
use endop_runtime::opcode::handles::JoinedByNotes;
use endop_runtime::prelude::*;

/// What one outlet of one note has sent last.
#[derive(Default)]
pub(super) struct SentSignal {
    /// The [`Note::serial`](endop_runtime::shared::Note::serial) of that note.
    pub sender: u64,
    /// The name that `outletkid` gives the note.
    pub label: Text,
    pub value: f64,
    /// Signals of the orchestra's ksmps, one after another.
    pub samples: Buffer<f64>,
    pub spectrum: Spectrum,
}

/// The outlets of one name in all the sounding notes of one instrument.
pub(super) type OutletPort = Buffer<Shared<SentSignal>>;

#[derive(Default)]
pub(super) struct SignalGraph {
    /// Each with its full name.
    ports: Buffer<(Text, Shared<OutletPort>)>,
    /// An inlet's full name, and a port that feeds it.
    connections: Buffer<(Text, Shared<OutletPort>)>,
}

impl FamilyState for SignalGraph {
    const WRITING: Touches = Touches::WRITES_CHANNELS;
}

impl JoinedByNotes for SignalGraph {
    fn leave(&mut self, serial: u64) {
        for mut port in self.ports.iter().filter_map(|(_, port)| port.write().ok()) {
            port.extract(|sent| sent.try_read().is_some_and(|sent| sent.sender == serial), drop);
        }
    }
}

impl SignalGraph {
    /// It is made if it is new.
    pub fn port(&mut self, pool: &Pool, name: Text) -> Outcome<Shared<OutletPort>> {
        if let Some((_, port)) = self.ports.iter().find(|(own, _)| **own == *name) {
            return Ok(port.clone());
        }
        let port = Shared::new(pool, OutletPort::new())?;
        self.ports.push(pool, (name, port.clone()))?;
        Ok(port)
    }

    pub fn connect(&mut self, pool: &Pool, outlet: Text, inlet: Text) -> Outcome {
        let port = self.port(pool, outlet)?;
        if self.sources(&inlet).any(|own| own.is_same(&port)) {
            return Ok(());
        }
        self.connections.push(pool, (inlet, port))
    }

    pub fn sources(&self, inlet: &str) -> impl Iterator<Item = &Shared<OutletPort>> {
        self.connections.iter().filter(move |(own, _)| **own == *inlet).map(|(_, port)| port)
    }

    /// How many entries a search goes through.
    pub fn size(&self) -> usize {
        self.ports.len() + self.connections.len()
    }
}

/// A port's name with that of its instrument. As in Csound, a named instrument's number is not its name.
pub(super) fn full_name(pool: &Pool, instrument: Key, port: &str) -> Outcome<Text> {
    let mut name = Text::default();
    match instrument {
        Key::Name(instrument) => name.push_fmt(pool, format_args!("{instrument}:{port}"))?,
        Key::Number(number) => name.push_fmt(pool, format_args!("{}:{port}", number as i64))?,
    }
    Ok(name)
}

/// The same for a port of the note's own instrument.
pub(super) fn own_full_name(port: &str, cx: &Context) -> Outcome<Text> {
    let number = Key::Number(cx.note.p1);
    let name = cx.find_instrument(number).and_then(|(own, _)| cx.instrument(own).name.as_deref());
    full_name(cx.pool(), name.map_or(number, Key::Name), port)
}
