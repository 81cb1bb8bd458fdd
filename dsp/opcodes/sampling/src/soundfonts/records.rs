//! The chunks of a SoundFont 2 file, as lists of records. None of this is for the audio thread.
//!
//! The crates for this format panic on a damaged file, or refuse files that Csound plays.

use std::io::{self, Read, Seek, SeekFrom};

const MAX_CHUNKS: usize = 1000;
/// Records are counted in 16 bits, and none has more than 46 bytes.
const MAX_RECORD_BYTES: u64 = 46 << 16;
const MAX_SAMPLE_BYTES: u64 = 2 << 30;
const NAME_BYTES: usize = 20;
/// There are only 61 kinds, so a zone with far more is damaged, and would be slow to search.
const MAX_ZONE_GENERATORS: usize = 256;

/// The generators that Csound heeds, by their numbers in the specification.
pub mod generator {
    pub const START: u16 = 0;
    pub const END: u16 = 1;
    pub const LOOP_START: u16 = 2;
    pub const LOOP_END: u16 = 3;
    pub const COARSE_START: u16 = 4;
    pub const COARSE_END: u16 = 12;
    pub const PAN: u16 = 17;
    pub const ATTACK: u16 = 34;
    pub const DECAY: u16 = 36;
    pub const SUSTAIN: u16 = 37;
    pub const INSTRUMENT: u16 = 41;
    pub const KEYS: u16 = 43;
    pub const VELOCITIES: u16 = 44;
    pub const COARSE_LOOP_START: u16 = 45;
    pub const ATTENUATION: u16 = 48;
    pub const COARSE_LOOP_END: u16 = 50;
    pub const SEMITONES: u16 = 51;
    pub const CENTS: u16 = 52;
    pub const SAMPLE: u16 = 53;
    pub const LOOP_MODE: u16 = 54;
    pub const CENTS_PER_KEY: u16 = 56;
    pub const ROOT_KEY: u16 = 58;
}

pub fn damaged(what: &str) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidData, what)
}

pub fn word(record: &[u8], at: usize) -> u16 {
    u16::from_le_bytes([record[at], record[at + 1]])
}

pub fn double_word(record: &[u8], at: usize) -> u32 {
    u32::from(word(record, at)) | u32::from(word(record, at + 2)) << 16
}

/// The name with which a header starts.
pub fn name(header: &[u8]) -> String {
    header[..NAME_BYTES].iter().take_while(|&&byte| byte != 0).copied().map(char::from).collect()
}

/// The generators of one zone.
#[derive(Clone, Copy, Default)]
pub struct ZoneRecords<'a>(&'a [[u8; 4]]);

impl ZoneRecords<'_> {
    pub fn get(self, generator: u16) -> Option<i16> {
        let record = self.0.iter().rfind(|record| word(*record, 0) == generator)?;
        Some(word(record, 2) as i16)
    }
}

/// The presets or the instruments: each header names its first zone, and each zone its first generator.
#[derive(Default)]
pub struct ZoneLists {
    headers: Vec<u8>,
    zones: Vec<u8>,
    generators: Vec<u8>,
}

impl ZoneLists {
    /// Each header with its zones. The last record of a list only marks the end of the one before.
    pub fn split<const HEADER_BYTES: usize>(
        &self,
        first_zone_at: usize,
    ) -> io::Result<Vec<(&[u8], Vec<ZoneRecords<'_>>)>> {
        let (zones, generators) = (self.zones.as_chunks::<4>().0, self.generators.as_chunks().0);
        let index = |record: &[u8], at| usize::from(word(record, at));
        let with_zones = |pair: &[[u8; HEADER_BYTES]]| {
            let own = zones.get(index(&pair[0], first_zone_at)..=index(&pair[1], first_zone_at));
            (own.filter(|own| !own.is_empty())?.windows(2))
                .map(|pair| generators.get(index(&pair[0], 0)..index(&pair[1], 0)))
                .map(|own| own.filter(|own| own.len() <= MAX_ZONE_GENERATORS).map(ZoneRecords))
                .collect::<Option<Vec<_>>>()
        };
        (self.headers.as_chunks().0.windows(2))
            .map(|pair| Some((&pair[0][..], with_zones(pair)?)))
            .collect::<Option<_>>()
            .ok_or_else(|| damaged("its list of zones is damaged"))
    }
}

#[derive(Default)]
pub struct FontChunks {
    pub samples: Vec<i16>,
    pub sample_headers: Vec<u8>,
    pub presets: ZoneLists,
    pub instruments: ZoneLists,
}

impl FontChunks {
    pub fn read(mut file: impl Read + Seek) -> io::Result<Self> {
        let (file_bytes, mut head) = (file.seek(SeekFrom::End(0))?, [[0; 4]; 3]);
        file.rewind()?;
        if file.read_exact(head.as_flattened_mut()).is_err()
            || [head[0], head[2]] != [*b"RIFF", *b"sfbk"]
        {
            return Err(damaged("it does not start as one"));
        }
        let (mut chunks, mut at) = (Self::default(), 12);
        for _ in 0..MAX_CHUNKS {
            if at + 12 > file_bytes {
                break;
            }
            file.seek(SeekFrom::Start(at))?;
            file.read_exact(head.as_flattened_mut())?;
            // The chunks inside these two lists have names of their own, so they are read as if outside.
            if &head[0] == b"LIST" && matches!(&head[2], b"sdta" | b"pdta") {
                at += 12;
                continue;
            }
            let len = u64::from(u32::from_le_bytes(head[1]));
            file.seek(SeekFrom::Start(at + 8))?;
            chunks.keep(&head[0], len, file_bytes - at - 8, &mut file)?;
            at += 8 + len.next_multiple_of(2);
        }
        if chunks.sample_headers.is_empty() {
            return Err(damaged("it has no list of samples"));
        }
        Ok(chunks)
    }

    fn keep(
        &mut self,
        id: &[u8; 4],
        len: u64,
        bytes_left: u64,
        file: &mut impl Read,
    ) -> io::Result<()> {
        let (records, most_bytes) = match id {
            b"smpl" => (None, MAX_SAMPLE_BYTES),
            b"shdr" => (Some(&mut self.sample_headers), MAX_RECORD_BYTES),
            b"phdr" => (Some(&mut self.presets.headers), MAX_RECORD_BYTES),
            b"pbag" => (Some(&mut self.presets.zones), MAX_RECORD_BYTES),
            b"pgen" => (Some(&mut self.presets.generators), MAX_RECORD_BYTES),
            b"inst" => (Some(&mut self.instruments.headers), MAX_RECORD_BYTES),
            b"ibag" => (Some(&mut self.instruments.zones), MAX_RECORD_BYTES),
            b"igen" => (Some(&mut self.instruments.generators), MAX_RECORD_BYTES),
            _ => return Ok(()),
        };
        match records {
            _ if len > bytes_left => Err(damaged("it is cut short")),
            _ if len > most_bytes => Err(damaged("it is too large to hold in memory")),
            Some(records) => {
                records.resize(len as usize, 0);
                file.read_exact(records)
            }
            None => self.read_samples(len as usize / 2, file),
        }
    }

    fn read_samples(&mut self, count: usize, file: &mut impl Read) -> io::Result<()> {
        self.samples.clear();
        let reserved = self.samples.try_reserve_exact(count);
        reserved.map_err(|_| damaged("it is too large to hold in memory"))?;
        let mut batch = vec![[0; 2]; 1 << 15];
        while self.samples.len() < count {
            batch.truncate(count - self.samples.len());
            file.read_exact(batch.as_flattened_mut())?;
            self.samples.extend(batch.iter().copied().map(i16::from_le_bytes));
        }
        Ok(())
    }
}
