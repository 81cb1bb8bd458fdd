//! `trscale`, `trshift`, `trfilter`, `trcross`, `trmix`, `trsplit`, `trlowest` and `trhighest`:
//! from tracks to tracks.

use endop_runtime::prelude::*;
use endop_runtime::values::Track;

use super::track_stream::{
    END_ID, TrackMapper, format_of_tracks, living, reset_tracks, tracks_to_write, with_end_marker,
};

declare! {
    /// Multiplies the frequency of each track by `kratio`, up to half the sample rate, and its amplitude by `kgain`.
    ///
    /// ```csound
    /// instr 1
    ///   aVoice diskin2 "voice.wav"
    ///   fFreqs, fPhases pvsifd aVoice, 1024, 256, 1
    ///   fTracks partials fFreqs, fPhases, 0.02, 1, 3, 100
    ///   fNew trscale fTracks, 1.5
    ///   aOut tradsyn fNew, 2, 1, 100, -1
    ///   outs aOut, aOut
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode Trscale<false> => ["fres = trscale(ftracks, kratio, kgain=1)"];
    /// Adds `khz` to the frequency of each track, up to half the sample rate, and multiplies its amplitude by `kgain`.
    ///
    /// ```csound
    /// instr 1
    ///   aVoice diskin2 "voice.wav"
    ///   fFreqs, fPhases pvsifd aVoice, 1024, 256, 1
    ///   fTracks partials fFreqs, fPhases, 0.02, 1, 3, 100
    ///   fNew trshift fTracks, 170
    ///   aOut tradsyn fNew, 2, 1, 100, -1
    ///   outs aOut, aOut
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode Trscale<true> => ["fres = trshift(ftracks, khz, kgain=1)"];
    /// Scales each track by the curve in table `ifn`, which runs from 0 Hz to half the sample rate.
    /// `kdepth` goes from 0, for no change, to 1.
    ///
    /// ```csound
    /// giDark ftgen 0, 0, 256, 5, 1, 32, 0.01, 224, 0.001
    /// instr 1
    ///   aVoice diskin2 "voice.wav"
    ///   fFreqs, fPhases pvsifd aVoice, 1024, 256, 1
    ///   fTracks partials fFreqs, fPhases, 0.02, 1, 3, 100
    ///   fNew trfilter fTracks, line(0, p3, 1), giDark
    ///   aOut tradsyn fNew, 2, 1, 100, -1
    ///   outs aOut, aOut
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode Trfilter => ["fres = trfilter(ftracks, kdepth, ifn)"];
    /// Gives the tracks of one stream the amplitudes of another.
    ///
    /// Each track finds the strongest of `ftracks2` whose frequency is within the ratio `ksearch` of its own, and fades if there
    /// is none. With `kmode` below 1 it is scaled by that track's share of the strongest of all; otherwise it takes that track's
    /// amplitude. `kdepth` goes from 0, for no change, to 1.
    ///
    /// ```csound
    /// instr 1
    ///   aVoice diskin2 "voice.wav"
    ///   fFreqs, fPhases pvsifd aVoice, 1024, 256, 1
    ///   fTracks partials fFreqs, fPhases, 0.02, 1, 3, 100
    ///   fSawFreqs, fSawPhases pvsifd vco2(0.3, 110), 1024, 256, 1
    ///   fSaw partials fSawFreqs, fSawPhases, 0.02, 1, 3, 100
    ///   fNew trcross fSaw, fTracks, 1.2, 1, 1
    ///   aOut tradsyn fNew, 2, 1, 100, -1
    ///   outs aOut, aOut
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode Trcross => ["fres = trcross(ftracks1, ftracks2, ksearch, kdepth, kmode=0)"];
    /// The tracks of both streams, as far as a frame has room for those of the second.
    ///
    /// ```csound
    /// instr 1
    ///   aVoice diskin2 "voice.wav"
    ///   fFreqs, fPhases pvsifd aVoice, 1024, 256, 1
    ///   fTracks partials fFreqs, fPhases, 0.02, 1, 3, 100
    ///   fLow trscale fTracks, 0.5
    ///   fNew trmix fTracks, fLow
    ///   aOut tradsyn fNew, 2, 1, 100, -1
    ///   outs aOut, aOut
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode Trmix => ["fres = trmix(ftracks1, ftracks2)"];
    /// Parts the tracks below `khz` from the rest, and scales the amplitudes of each part.
    /// As in Csound, one of the parts loses its youngest track in each frame.
    ///
    /// ```csound
    /// instr 1
    ///   aVoice diskin2 "voice.wav"
    ///   fFreqs, fPhases pvsifd aVoice, 1024, 256, 1
    ///   fTracks partials fFreqs, fPhases, 0.02, 1, 3, 100
    ///   fLow, fHigh trsplit fTracks, 900
    ///   outs tradsyn(fLow, 2, 1, 100, -1), tradsyn(fHigh, 2, 1, 100, -1)
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode Trsplit => ["flow, fhigh = trsplit(ftracks, khz, klowgain=1, khighgain=1)"];
    /// Only the lowest track, scaled by `kgain`, and also its frequency and amplitude.
    ///
    /// ```csound
    /// instr 1
    ///   aVoice diskin2 "voice.wav"
    ///   fFreqs, fPhases pvsifd aVoice, 1024, 256, 1
    ///   fTracks partials fFreqs, fPhases, 0.02, 1, 3, 100
    ///   fNew, kHz, kAmp trlowest fTracks, 1
    ///   aOut tradsyn fNew, 2, 1, 100, -1
    ///   outs aOut, oscili(2 * kAmp, 2 * kHz)
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode Trlowest<true> => ["fres, khz, kamp = trlowest(ftracks, kgain)"];
    /// Only the highest track, scaled by `kgain`, and also its frequency and amplitude.
    ///
    /// ```csound
    /// instr 1
    ///   aVoice diskin2 "voice.wav"
    ///   fFreqs, fPhases pvsifd aVoice, 1024, 256, 1
    ///   fTracks partials fFreqs, fPhases, 0.02, 1, 3, 100
    ///   fNew, kHz, kAmp trhighest fTracks, 10
    ///   aOut tradsyn fNew, 2, 1, 100, -1
    ///   outs aOut, aOut
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode Trlowest<false> => ["fres, khz, kamp = trhighest(ftracks, kgain)"];
}

fn scaled(track: Track, gain: f64) -> Track {
    Track { amp: (f64::from(track.amp) * gain) as f32, ..track }
}

#[derive(Default)]
struct Trscale<const SHIFTS: bool>(TrackMapper);

impl<const SHIFTS: bool> Opcode for Trscale<SHIFTS> {
    type Args<'a> = (&'a mut Spectrum, &'a Spectrum, [f64; 2]);

    fn init(&mut self, (out, input, _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0.start(out, input, cx)
    }

    fn perform(&mut self, (out, input, [by, gain]): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let top_hz = cx.sample_rate_hz() / 2.0;
        self.0.map(out, input, cx, |track| {
            let hz = if SHIFTS { f64::from(track.hz) + by } else { f64::from(track.hz) * by };
            Track { hz: hz.min(top_hz) as f32, ..scaled(track, gain) }
        })
    }
}

#[derive(Default)]
struct Trfilter {
    follower: TrackMapper,
    table: TableRef,
}

impl Opcode for Trfilter {
    type Args<'a> = (&'a mut Spectrum, &'a Spectrum, [f64; 2], Tables);
    const COST: Cost<Self> = Cost::PerElement(2);

    fn init(
        &mut self,
        (out, input, [_, table], tables): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        self.table = tables.get(table, cx)?;
        self.follower.start(out, input, cx)
    }

    fn perform(
        &mut self,
        (out, input, [depth, _], _): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let (table, depth) = (self.table.read()?, depth.clamp(0.0, 1.0));
        let (points, top_hz) = (table.points(), cx.sample_rate_hz() / 2.0);
        self.follower.map(out, input, cx, |track| {
            let hz = f64::from(track.hz).min(top_hz).abs();
            let position = hz * table.len() as f64 / top_hz;
            let index = (position as usize).min(table.len() - 1);
            let fraction = (position - index as f64).min(1.0);
            let gain = points[index] + fraction * (points[index + 1] - points[index]);
            Track { hz: hz as f32, ..scaled(track, 1.0 - depth + gain * depth) }
        })
    }
}

#[derive(Default)]
struct Trcross {
    follower: TrackMapper,
    compared_pairs: usize,
}

impl Opcode for Trcross {
    type Args<'a> = (&'a mut Spectrum, &'a Spectrum, &'a Spectrum, [f64; 3]);
    const COST: Cost<Self> = Cost::PerCall(|own| own.compared_pairs);

    fn init(&mut self, (out, input, shape, _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        format_of_tracks(shape)?;
        self.follower.start(out, input, cx)
    }

    fn perform(
        &mut self,
        (out, input, shape, [search, depth, mode]): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        self.compared_pairs = 0;
        let Some(out) = self.follower.due(out, input, cx)? else { return Ok(()) };
        let (tracks, shape) = (with_end_marker(&input.tracks), living(&shape.tracks));
        let (depth, strongest) = (depth.clamp(0.0, 1.0), strongest_amp(shape, |_| true));
        for (out, &track) in out.iter_mut().zip(tracks) {
            let (own, hz) = (f64::from(track.amp), f64::from(track.hz));
            let (low_hz, high_hz) = (hz / search, hz * search);
            let found = strongest_amp(shape, |other| other > low_hz && other <= high_hz);
            let crossed = if mode >= 1.0 || found == 0.0 { found } else { own * found / strongest };
            *out = Track { amp: (crossed * depth + own * (1.0 - depth)) as f32, ..track };
        }
        self.compared_pairs = tracks.len() * shape.len();
        Ok(())
    }
}

fn strongest_amp(tracks: &[Track], has_frequency: impl Fn(f64) -> bool) -> f64 {
    let amps =
        tracks.iter().map(|track| if has_frequency(track.hz.into()) { track.amp } else { 0.0 });
    amps.fold(0.0, f32::max).into()
}

#[derive(Default)]
struct Trmix(TrackMapper);

impl Opcode for Trmix {
    type Args<'a> = (&'a mut Spectrum, &'a Spectrum, &'a Spectrum);

    fn init(&mut self, (out, first, second): Self::Args<'_>, cx: &mut Context) -> Outcome {
        format_of_tracks(second)?;
        self.0.start(out, first, cx)
    }

    fn perform(&mut self, (out, first, second): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let Some(out) = self.0.due(out, first, cx)? else { return Ok(()) };
        let mut places = out.iter_mut();
        let tracks = living(&first.tracks).iter().chain(living(&second.tracks));
        tracks.zip(&mut places).for_each(|(track, place)| *place = *track);
        places.take(1).for_each(|place| place.id = END_ID);
        Ok(())
    }
}

#[derive(Default)]
struct Trsplit(TrackMapper);

impl Opcode for Trsplit {
    type Args<'a> = (&'a mut Spectrum, &'a mut Spectrum, &'a Spectrum, [f64; 3]);

    fn init(&mut self, (low, high, input, _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0.start(low, input, cx)?;
        reset_tracks(high, input.analysis(), cx.pool())
    }

    fn perform(
        &mut self,
        (low, high, input, [split_hz, low_gain, high_gain]): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let Some(low) = self.0.due(low, input, cx)? else { return Ok(()) };
        tracks_to_write(high, input.analysis(), cx.pool())?;
        high.frame_count = input.frame_count;
        for (out, is_low, gain) in [(low, true, low_gain), (&mut high.tracks[..], false, high_gain)]
        {
            let part = with_end_marker(&input.tracks)
                .iter()
                .filter(|track| (f64::from(track.hz) < split_hz) == is_low);
            let last = out.iter_mut().zip(part).fold(None, |_, (place, &track)| {
                *place = scaled(track, gain);
                Some(place)
            });
            // The marker went to one part, and the other's last track stands in for it.
            if let Some(last) = last {
                last.id = END_ID;
            }
        }
        Ok(())
    }
}

#[derive(Default)]
struct Trlowest<const IS_LOWEST: bool>(TrackMapper);

impl<const IS_LOWEST: bool> Opcode for Trlowest<IS_LOWEST> {
    type Args<'a> = (&'a mut Spectrum, Out<'a>, Out<'a>, &'a Spectrum, f64);

    fn init(&mut self, (out, _, _, input, _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0.start(out, input, cx)
    }

    fn perform(
        &mut self,
        (out, mut hz, mut amp, input, gain): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let Some([first, second, ..]) = self.0.due(out, input, cx)? else { return Ok(()) };
        let edge_hz = if IS_LOWEST { (cx.sample_rate_hz() / 2.0) as f32 } else { 0.0 };
        let mut chosen = Track { hz: edge_hz, id: END_ID, ..Track::default() };
        for &track in with_end_marker(&input.tracks).iter().filter(|track| track.amp > 0.0) {
            if if IS_LOWEST { track.hz < chosen.hz } else { track.hz > chosen.hz } {
                chosen = track;
            }
        }
        (*first, second.id) = (scaled(chosen, gain), END_ID);
        hz.set(first.hz.into());
        amp.set(first.amp.into());
        Ok(())
    }
}
