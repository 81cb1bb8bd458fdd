//! What an opcode shares with other notes, which follows from the handles among its arguments.

bitflags::bitflags! {
    /// The compiler runs notes side by side only where these show that their order cannot matter.
    /// Each writing flag is an odd bit, with its reading flag just below.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub struct Touches: u32 {
        const READS_TABLES = 1;
        const WRITES_TABLES = 1 << 1;
        /// Named channels and zak.
        const READS_CHANNELS = 1 << 2;
        const WRITES_CHANNELS = 1 << 3;
        /// The audio input and output.
        const READS_AUDIO = 1 << 4;
        const WRITES_AUDIO = 1 << 5;
        /// How many notes each instrument has, and may have.
        const READS_NOTES = 1 << 6;
        const WRITES_NOTES = 1 << 7;
        /// Controllers, incoming messages, and which instrument a channel plays.
        const READS_MIDI = 1 << 8;
        const WRITES_MIDI = 1 << 9;
        /// What a family of opcodes keeps for itself.
        const READS_FAMILY = 1 << 10;
        const WRITES_FAMILY = 1 << 11;
        /// A generator that the whole orchestra draws from.
        const RANDOM = 1 << 13;
        const CONSOLE = 1 << 15;
        const FILES = 1 << 17;
        const SCHEDULE = 1 << 19;
        const SENDS_MIDI = 1 << 21;
        const NUMBERS_STRINGS = 1 << 23;
        /// It can release or end notes other than its own.
        const ENDS_NOTES = 1 << 25;
        /// The lines that `delayr` opens, which only the opcodes of one note share.
        const OWN_DELAY_LINES = 1 << 27;
        /// It adds code to the program, or reads a score.
        const COMPILES = 1 << 31;
    }
}

impl Touches {
    /// Whether the order of two calls can matter.
    pub fn conflicts_with(self, other: Self) -> bool {
        let affects = |writer: Self, other: Self| {
            other.intersects(writer.writing() | writer.writing().reading())
        };
        affects(self, other) || affects(other, self)
    }

    pub const fn writing(self) -> Self {
        Self::from_bits_retain(self.bits() & 0xAAAA_AAAA)
    }

    /// The reading flag that goes with each writing flag.
    pub const fn reading(self) -> Self {
        Self::from_bits_truncate(self.bits() >> 1)
    }
}
