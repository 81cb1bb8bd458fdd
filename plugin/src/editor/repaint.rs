//! Wakes the window when something that it shows has changed, so that an idle one draws nothing.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::time::Duration;

use super::monitor::AUDIBLE;
use super::poller::Poller;
use crate::session::Session;

fn fingerprint(session: &Session) -> u64 {
    let (mut hasher, link) = (DefaultHasher::new(), &session.link);
    (session.is_building(), link.taps.voices.load(Relaxed)).hash(&mut hasher);
    [&link.is_previewing, &link.taps.is_host_playing].map(|is| is.load(Relaxed)).hash(&mut hasher);
    [&link.taps.playhead, &link.taps.tempo_bpm, &link.taps.beats_per_bar]
        .map(|value| value.load(Relaxed).to_bits())
        .hash(&mut hasher);
    let parameters = &session.parameters;
    (parameters.clock.value() as u8, parameters.loop_beats.value()).hash(&mut hasher);
    for parameter in parameters.slots.iter().chain([&parameters.gain_db]) {
        parameter.value().to_bits().hash(&mut hasher);
    }
    let state = session.state();
    (state.restores, state.problems.len(), state.console.lines.len()).hash(&mut hasher);
    for line in state.console.lines.iter().rev().take(4) {
        (&line.text, line.repeats).hash(&mut hasher);
    }
    hasher.finish()
}

pub fn start(session: &Arc<Session>, context: &egui::Context) -> Poller {
    let (session, context, mut seen) = (Arc::clone(session), context.clone(), 0);
    Poller::start("endop repaint", Duration::from_millis(33), move |_| {
        let now = fingerprint(&session);
        let is_sounding = session.link.taps.peaks.iter().any(|peak| peak.load(Relaxed) > AUDIBLE);
        if std::mem::replace(&mut seen, now) != now || is_sounding {
            context.request_repaint();
        }
    })
}
