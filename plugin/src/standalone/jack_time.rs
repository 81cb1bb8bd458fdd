//! JACK's transport, with a timebase master's bars, beats and ticks as quarter notes.

use jack::{Client, TransportBBT, TransportState};

use crate::audio::HostTransport;

pub struct JackTime {
    rate_hz: f64,
    /// For when there is no master.
    own_signature: (i32, i32),
    /// The frame and the quarter note at which the last block ended, while the transport rolls.
    expected: Option<(u32, f64)>,
}

impl JackTime {
    pub fn new(rate_hz: f64, own_signature: (i32, i32)) -> Self {
        Self { rate_hz, own_signature, expected: None }
    }

    pub fn read(&mut self, client: &Client, len: usize) -> HostTransport {
        let Ok(now) = client.transport().query() else { return HostTransport::default() };
        self.follow(now.state == TransportState::Rolling, now.pos.frame(), now.pos.bbt(), len)
    }

    fn follow(
        &mut self,
        is_playing: bool,
        frame: u32,
        bars: Option<TransportBBT>,
        len: usize,
    ) -> HostTransport {
        let mut transport = HostTransport {
            is_playing,
            time_signature: Some(self.own_signature),
            position_seconds: Some(f64::from(frame) / self.rate_hz),
            ..HostTransport::default()
        };
        let expected = self.expected.take().filter(|(own, _)| *own == frame);
        let Some(bars) = bars.filter(|bars| bars.sig_denom > 0.0 && bars.ticks_per_beat > 0.0)
        else {
            return transport;
        };
        let (beat, tick) = (4.0 / f64::from(bars.sig_denom), 1.0 / bars.ticks_per_beat);
        // Bars and beats count from 1.
        let counted = (bars.bar as f64 - 1.0) * f64::from(bars.sig_num) + (bars.beat as f64 - 1.0);
        let mut quarters = (counted + bars.tick as f64 * tick) * beat;
        if let Some((_, expected)) = expected {
            // Whole beats are only lost where the meter changes, and less than a tick is rounding.
            let error = (quarters - expected) / beat;
            let error = error - error.round();
            quarters = expected + if error.abs() > tick { error * beat } else { 0.0 };
        }
        let tempo_bpm = bars.bpm * beat;
        let end = (
            frame.wrapping_add(len as u32),
            quarters + len as f64 / self.rate_hz * tempo_bpm / 60.0,
        );
        self.expected = is_playing.then_some(end);
        transport.time_signature = Some((bars.sig_num as i32, bars.sig_denom as i32));
        // While JACK stands still, the editor's own transport has its own tempo.
        (transport.tempo_bpm, transport.position_beats) =
            (is_playing.then_some(tempo_bpm), Some(quarters));
        transport
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_masters_bars_are_quarter_notes_from_0_through_a_change_of_meter() {
        // Half a beat in each block, and two bars of 3/4 before those of 4/4.
        let mut time = JackTime::new(48_000.0, (4, 4));
        for block in 0..40 {
            let (bar, beat, sig_num) = match block / 2 {
                beats @ ..6 => (beats / 3, beats % 3, 3.0),
                beats => (2 + (beats - 6) / 4, (beats - 6) % 4, 4.0),
            };
            let (bar, beat, tick) = (bar + 1, beat + 1, block % 2 * 960);
            let bars = TransportBBT {
                bar,
                beat,
                tick,
                sig_num,
                sig_denom: 4.0,
                ticks_per_beat: 1920.0,
                bpm: 120.0,
                bar_start_tick: 0.0,
            };
            let transport = time.follow(true, 12_000 * block as u32, Some(bars), 12_000);
            assert_eq!(transport.position_beats, Some(block as f64 / 2.0));
        }
    }
}
