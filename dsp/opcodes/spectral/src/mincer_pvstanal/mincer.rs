//! `mincer`: a table at any place and pitch.

use endop_runtime::prelude::*;
use endop_units::fft;

use super::vocoder::LockedVocoder;
use super::window_pair::SampleSource;

#[derive(Default)]
pub struct Mincer<const CHANNELS: usize>(LockedVocoder);

impl<const CHANNELS: usize> Opcode for Mincer<CHANNELS> {
    type Args<'a> = ([Out<'a>; CHANNELS], &'a [f64], [f64; 6], Tables);
    const COST: Cost<Self> = Cost::PerSample(|own| own.0.steps_per_sample());

    fn prepare(_: &[Option<f64>]) {
        fft::prepare(None);
    }

    fn init(&mut self, (.., [.., size, overlaps], _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0.reset(cx.pool(), CHANNELS, size, overlaps)
    }

    fn perform(
        &mut self,
        (mut outs, seconds, [amp, pitch, table, locks, ..], tables): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        self.0.play(&mut outs, amp, |vocoder, sample| {
            let (table, rate_hz) = (tables.get(table, cx)?, cx.sample_rate_hz());
            let (table, hop) = (table.read()?, vocoder.hop_samples as f64);
            for channel in 0..CHANNELS {
                let source = SampleSource::new(&table, channel, CHANNELS, rate_hz)?;
                let hops = (seconds[sample] * rate_hz * source.rate_ratio / hop).trunc();
                let place = source.frames - (-hops * hop).rem_euclid(source.frames);
                let step = pitch * source.rate_ratio;
                vocoder.pair.read(|place| source.pair(place), place, step, hop * step);
                vocoder.add_frame(channel, locks != 0.0);
            }
            Ok(())
        })
    }
}
