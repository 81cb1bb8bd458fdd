//! `date` and `dates`: the system's clock.

use std::sync::OnceLock;

use endop_runtime::prelude::*;
use jiff::Timestamp;
use jiff::tz::TimeZone;

declare! {
    /// The seconds since 1970 began, with their fraction, and that fraction in nanoseconds.
    ///
    /// ```csound
    /// instr 1
    ///   iNow date
    ///   iPitch = iNow > 0 ? 440 : 220
    ///   out oscili(0.2, iPitch), oscili(0.2, iPitch * 1.5)
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode Date => ["iseconds = date()", "iseconds, inanoseconds = date()", "kseconds = date()", "kseconds, knanoseconds = date()"];
    /// The local time as in "Sat Jan  2 12:00:00 1971", with a line end after it.
    ///
    /// `iseconds` counts from the start of 1970; 0 or less is now.
    ///
    /// ```csound
    /// instr 1
    ///   iYear = strtol(strsub(dates(400 * 86400), 20, 24))
    ///   out oscili(0.2, iYear / 8), oscili(0.2, iYear / 4)
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode Dates => ["Sres = dates(iseconds=-1) @i"];
}

/// Finding it reads files, which the audio thread cannot.
static LOCAL_ZONE: OnceLock<TimeZone> = OnceLock::new();

#[derive(Default)]
struct Date;

impl Opcode for Date {
    type Args<'a> = (Out<'a>, Option<Out<'a>>);

    fn perform(&mut self, (mut seconds, nanoseconds): Self::Args<'_>, _: &mut Context) -> Outcome {
        let now = Timestamp::now();
        seconds.set(now.as_duration().as_secs_f64());
        nanoseconds.into_iter().for_each(|mut out| out.set(now.subsec_nanosecond().into()));
        Ok(())
    }
}

#[derive(Default)]
struct Dates;

impl Opcode for Dates {
    type Args<'a> = (&'a mut Text, f64);

    fn prepare(_: &[Option<f64>]) {
        LOCAL_ZONE.get_or_init(TimeZone::system);
    }

    fn perform(&mut self, (out, seconds): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let latest = Timestamp::MAX.as_second();
        let time = match seconds.round() as i64 {
            ..=0 => Timestamp::now(),
            seconds => Timestamp::constant(seconds.min(latest), 0),
        };
        let local = LOCAL_ZONE.get().unwrap_or(&TimeZone::UTC).to_datetime(time);
        out.clear();
        out.push_fmt(cx.pool(), format_args!("{}\n", local.strftime("%a %b %e %H:%M:%S %Y")))
    }
}
