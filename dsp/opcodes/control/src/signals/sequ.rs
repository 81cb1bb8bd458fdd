//! `sequ` and `sequstate`: a step sequencer that starts notes.

use endop_lang::score::{EventKind, Field};
use endop_runtime::prelude::*;
use endop_runtime::shared::Origin;
use endop_units::random::GnuRandom;

declare! {
    /// Plays the first `klength` steps of a sequence at `kbpm` beats a minute, and gives the place of each as it plays, or else -1.
    ///
    /// A step lasts for its beats in `ibeats`, and starts a note of its instrument in `iinstruments`, or none for 0. `idata` has
    /// its p4, or a row for each p-field from p4 on. As in Csound, each step lasts up to two periods longer than its beats.
    ///
    /// `kmode` is 0 for forwards, -1 for backwards, -2 for there and back, -3 for steps by chance, -4 and -5 for one pass forwards
    /// or backwards, -6 for a new order on each pass and -7 for starting afresh. Above 0, two steps change places after so many have played.
    ///
    /// While `kstep` is below 0 it waits, and above 0 it plays a step in every period. `kreset` starts it afresh at once, and
    /// `iverbose` prints each step. `iid` is the number by which `sequstate` knows it.
    ///
    /// ```csound
    /// instr 1
    ///   iBeats[] fillarray 1, 0.5, 0.5, 1
    ///   iInstruments[] fillarray 2, 2, 0, 2
    ///   iKeys[] fillarray 60, 67, 0, 70
    ///   kPlace sequ iBeats, iInstruments, iKeys, 300, 4, 3
    /// endin
    /// instr 2
    ///   outall oscili(line:a(0.3, p3, 0), cpsmidinn(p4))
    /// endin
    /// schedule 1, 0, 3
    /// ```
    opcode Sequ => ["kplace = sequ(ibeats[], iinstruments[], idata[], kbpm, klength, kmode=0, kstep=0, kreset=0, iverbose=0, iid=0)"];
    /// Where the latest `sequ` with the number `iid` has got to: one more than the number of steps that it has played, and the step at each place.
    ///
    /// ```csound
    /// instr 1
    ///   iBeats[] fillarray 1, 1, 1, 1
    ///   iRests[] fillarray 0, 0, 0, 0
    ///   kPlace sequ iBeats, iRests, iRests, 480, 4, 1
    ///   kOrder[] init 4
    ///   kCount, kOrder sequstate
    ///   outall oscili(0.2, 110 * (2 + kOrder[0]))
    /// endin
    /// schedule 1, 0, 2
    /// ```
    opcode Sequstate => ["inext, iorder[] = sequstate(iid=0)", "knext, korder[] = sequstate(iid=0)"];
}

arguments!(
    struct SequArguments<'a> {
        out: Out<'a>,
        beats: &'a Array,
        instruments: &'a Array,
        data: &'a Array,
        bpm: f64,
        length: f64,
        mode: f64,
        step: f64,
        reset: f64,
        verbose: f64,
        id: f64,
        sequencers: Writes<Sequencers>,
        random: Random,
        schedule: Schedule,
        console: Console,
    }
);

const BACKWARDS: i64 = -1;
const THERE_AND_BACK: i64 = -2;
const BY_CHANCE: i64 = -3;
const ONCE_FORWARDS: i64 = -4;
const ONCE_BACKWARDS: i64 = -5;
const SHUFFLED: i64 = -6;
const AFRESH: i64 = -7;

#[derive(Default)]
struct StepOrder {
    /// The step at each place.
    steps: Buffer<usize>,
    /// How many places are in use.
    length: usize,
    /// It can be beyond either end.
    next: i64,
    runs_backwards: bool,
    /// How many steps have played since it started afresh.
    played: i64,
}

impl StepOrder {
    fn straighten(&mut self) {
        self.steps.iter_mut().enumerate().for_each(|(place, step)| *step = place);
    }

    fn start_afresh(&mut self) {
        self.straighten();
        (self.next, self.played) = (0, 0);
    }

    /// Brings the next place into the sequence, and gives it unless there is nothing to play.
    fn settle(&mut self, mode: i64, generator: &mut GnuRandom) -> Option<usize> {
        let last = self.length as i64 - 1;
        let is_inside = (0..=last).contains(&self.next);
        if mode != THERE_AND_BACK {
            self.runs_backwards = matches!(mode, BACKWARDS | ONCE_BACKWARDS);
        }
        match mode {
            ..AFRESH => return None,
            ONCE_FORWARDS if self.next > last => return None,
            ONCE_BACKWARDS if self.next < 0 => return None,
            AFRESH => self.start_afresh(),
            _ if is_inside || mode == BY_CHANCE => {}
            THERE_AND_BACK => {
                (self.runs_backwards, self.next) = (self.next > last, self.next.clamp(0, last))
            }
            SHUFFLED => {
                self.straighten();
                (0..self.length)
                    .for_each(|place| self.steps.swap(place, generator.below(place + 1)));
                self.next = 0;
            }
            _ => self.next = if self.runs_backwards { last } else { 0 },
        }
        Some(if mode == BY_CHANCE { generator.below(self.length) } else { self.next as usize })
    }

    fn swap_two(&mut self, generator: &mut GnuRandom) {
        let pairs = std::iter::repeat_with(|| [(); 2].map(|()| generator.below(self.length)));
        let mut pairs = pairs.take_while(|_| self.length > 1);
        if let Some([one, other]) = pairs.find(|[one, other]| one != other) {
            self.steps.swap(one, other);
        }
    }
}

/// The latest sequencer that has had each number.
#[derive(Default)]
struct Sequencers(Buffer<(i64, Shared<StepOrder>)>);

impl FamilyState for Sequencers {}

/// Csound starts the notes through text, which has so many decimals.
fn rounded(value: f64, decimals: i32) -> f64 {
    let scale = 10f64.powi(decimals);
    if value.abs() < 1e9 { (value * scale).round() / scale } else { value }
}

#[derive(Default)]
struct Sequ {
    order: Shared<StepOrder>,
    generator: Shared<GnuRandom>,
    samples_to_wait: i64,
    has_played: bool,
    /// What the last period has cost.
    work: usize,
}

fn start_note(step: usize, seconds: f64, arguments: &SequArguments, cx: &mut Context) -> Outcome {
    let SequArguments { beats, instruments, data, schedule, .. } = *arguments;
    let Some(&instrument) = instruments.get(step).filter(|&&instrument| instrument != 0.0) else {
        return Ok(());
    };
    let data = data.iter().skip(step).step_by(beats.len()).map(|&value| rounded(value, 6));
    let fields = [rounded(instrument, 2), 0.0, rounded(seconds, 6)].into_iter().chain(data);
    let kind = if instrument < 0.0 { EventKind::NoteOff } else { EventKind::Note };
    let origin = if cx.note.origin == Origin::Standing { Origin::Free } else { cx.note.origin };
    let start_seconds =
        (cx.period_start_samples() + cx.header().ksmps as u64) as f64 / cx.sample_rate_hz();
    schedule.add(start_seconds, Some(kind), origin, fields.map(Field::Number), cx)
}

impl Opcode for Sequ {
    type Args<'a> = SequArguments<'a>;
    const COST: Cost<Self> = Cost::PerCall(|own| own.work);

    fn init(&mut self, arguments: Self::Args<'_>, cx: &mut Context) -> Outcome {
        let SequArguments { beats, instruments, data, id, sequencers, random, .. } = arguments;
        let (count, columns) = (beats.len(), data.shape().sizes().last());
        require!(
            count > 0 && instruments.len() == count && columns == Some(&count),
            "the three arrays must have the same number of steps, and at least one"
        );
        let mut order = StepOrder { length: count, ..StepOrder::default() };
        order.steps.reset(cx.pool(), count)?;
        order.straighten();
        let order = Shared::new(cx.pool(), order)?;
        *self = Self {
            order: order.clone(),
            generator: random.get(cx)?,
            work: count,
            ..Self::default()
        };
        let sequencers = sequencers.get(cx)?;
        let known = &mut sequencers.write()?.0;
        known.extract(|(own, _)| *own == id as i64, drop);
        known.push(cx.pool(), (id as i64, order))
    }

    fn perform(&mut self, mut arguments: Self::Args<'_>, cx: &mut Context) -> Outcome {
        let SequArguments { beats, bpm, length, step: push, reset, verbose, console, .. } =
            arguments;
        arguments.out.set(-1.0);
        self.work = 0;
        if push < 0.0 {
            return Ok(());
        }
        if push == 0.0 && reset == 0.0 && self.samples_to_wait > 0 {
            self.samples_to_wait -= cx.ksmps() as i64;
            return Ok(());
        }
        let (mut order, mut generator) = (self.order.write()?, self.generator.write()?);
        let mode = arguments.mode as i64;
        order.length = (length as usize).clamp(1, order.steps.len());
        self.work = 4 * order.steps.len() + arguments.data.len();
        if !std::mem::replace(&mut self.has_played, true)
            && matches!(mode, BACKWARDS | ONCE_BACKWARDS)
        {
            order.next = order.length as i64 - 1;
        }
        if reset != 0.0 {
            order.start_afresh();
        }
        let place = if reset != 0.0 { Some(0) } else { order.settle(mode, &mut generator) };
        let Some(place) = place else { return Ok(()) };
        let step = order.steps[place];
        require!(beats.len() == order.steps.len(), "the array of beats has changed its size");
        // As in Csound, the rhythm stays when steps change places, and each note keeps its own length.
        let [seconds, wait_seconds] = [step, place].map(|index| 60.0 / bpm * beats[index]);
        if verbose != 0.0 {
            console
                .print(format_args!("sequ: place {place} plays step {step} for {seconds} s\n"), cx);
        }
        // With no tempo to speak of, Csound goes on in the next period.
        self.samples_to_wait =
            if wait_seconds.is_finite() { (wait_seconds * cx.sample_rate_hz()) as i64 } else { 0 };
        order.next += if order.runs_backwards { -1 } else { 1 };
        order.played += 1;
        if mode > 0 && order.played % mode == 0 {
            order.swap_two(&mut generator);
        }
        arguments.out.set(place as f64);
        start_note(step, seconds, &arguments, cx)
    }
}

#[derive(Default)]
struct Sequstate;

impl Opcode for Sequstate {
    type Args<'a> = (Out<'a>, &'a mut Array, f64, Reads<Sequencers>);

    fn init(&mut self, arguments: Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.perform(arguments, cx)
    }

    fn perform(
        &mut self,
        (mut next, steps, id, sequencers): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let sequencers = sequencers.get(cx)?;
        let sequencers = sequencers.read()?;
        let found = sequencers.0.iter().find(|(own, _)| *own == id as i64);
        let order = found.ok_or_else(|| fault!("no `sequ` has had the number {id}"))?.1.read()?;
        steps.resize(cx.pool(), order.steps.len())?;
        steps.fill(0.0);
        steps
            .iter_mut()
            .zip(&order.steps[..order.length])
            .for_each(|(out, &step)| *out = step as f64);
        next.set((order.played + 1) as f64);
        Ok(())
    }
}
