//! Opus packets, which the decoding crate finds in an Ogg file but cannot decode (RFC 7845).

use opus_decoder::OpusMultistreamDecoder;
use symphonia::core::packet::Packet;

const RATE_HZ: u32 = 48_000;
/// 120 ms.
const MAX_PACKET_FRAMES: usize = 5760;

pub struct OpusTrack {
    decoder: OpusMultistreamDecoder,
    channels: usize,
    gain: f32,
    frames_to_skip: usize,
}

impl OpusTrack {
    /// Nothing unless these are the bytes of an Opus header.
    pub fn new(header: &[u8]) -> Option<Self> {
        let fields = header.strip_prefix(b"OpusHead")?;
        let (&[_, channels, skip_low, skip_high, _, _, _, _, gain_low, gain_high, family], table) =
            fields.split_first_chunk()?;
        let plain = [1, channels.saturating_sub(1), 0, 1];
        let (&[streams, pairs], mapping) =
            if family == 0 { &plain } else { table }.split_first_chunk()?;
        let (channels, gain_db) =
            (usize::from(channels), f32::from(i16::from_le_bytes([gain_low, gain_high])) / 256.0);
        let decoder = OpusMultistreamDecoder::new(
            RATE_HZ,
            channels,
            streams.into(),
            pairs.into(),
            mapping.get(..channels)?,
        );
        let frames_to_skip = u16::from_le_bytes([skip_low, skip_high]).into();
        Some(Self {
            decoder: decoder.ok()?,
            channels,
            gain: 10f32.powf(gain_db / 20.0),
            frames_to_skip,
        })
    }

    /// Leaves the packet's interleaved samples in `block`.
    pub fn decode(&mut self, packet: &Packet, block: &mut Vec<f32>) -> Option<()> {
        block.resize(MAX_PACKET_FRAMES * self.channels, 0.0);
        let frames = self.decoder.decode_float(&packet.data, block, false).ok()?;
        let kept = frames.saturating_sub(packet.trim_end.get() as usize);
        let skipped = self.frames_to_skip.min(kept);
        self.frames_to_skip -= skipped;
        block.truncate(kept * self.channels);
        block.drain(..skipped * self.channels);
        block.iter_mut().for_each(|sample| *sample *= self.gain);
        Some(())
    }
}
