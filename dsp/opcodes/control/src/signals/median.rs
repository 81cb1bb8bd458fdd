//! `median` and `mediank`: the running median, which removes spikes and keeps edges.

use endop_runtime::prelude::*;

declare! {
    /// The median of the last `ksize` values, or the lower of the middle two. `imost` limits the size.
    /// As in Csound, a note starts among the last one's values unless `iskip` is set.
    opcode Median => ["ares = median(asig, ksize, imost, iskip=0)", "kres = mediank(ksig, ksize, imost, iskip=0)"];
}

const MAX_SIZE: usize = 1 << 16;

#[derive(Default)]
struct Median {
    history: Buffer<f64>,
    next: usize,
    /// The latest values of the history, in order of size.
    sorted: Buffer<f64>,
}

impl Median {
    /// The value that came this many before the next.
    fn past(&self, age: usize) -> f64 {
        self.history
            [if age <= self.next { self.next - age } else { self.next + self.history.len() - age }]
    }

    fn admit(&mut self, value: f64) -> f64 {
        let place =
            |value: f64| self.sorted.partition_point(|other| other.total_cmp(&value).is_lt());
        let (leaving, coming) = (place(self.past(self.sorted.len())), place(value));
        if coming > leaving {
            self.sorted.copy_within(leaving + 1..coming, leaving);
            self.sorted[coming - 1] = value;
        } else {
            self.sorted.copy_within(coming..leaving, coming + 1);
            self.sorted[coming] = value;
        }
        self.history[self.next] = value;
        self.next = if self.next + 1 == self.history.len() { 0 } else { self.next + 1 };
        self.sorted[(self.sorted.len() - 1) / 2]
    }
}

impl Opcode for Median {
    type Args<'a> = (Out<'a>, Signal<'a>, [f64; 3]);
    const COST: Cost<Self> = Cost::PerSample(|own| own.sorted.len() / 8);

    fn init(&mut self, (.., [_, most, skips]): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let most = most as usize;
        require!((1..=MAX_SIZE).contains(&most), "the largest size must be from 1 to {MAX_SIZE}");
        self.next = 0;
        self.sorted.clear();
        if skips != 0.0 || self.history.len() != most {
            self.sorted.reserve(cx.pool(), most)?;
            self.history.reset(cx.pool(), most)?;
        }
        Ok(())
    }

    fn perform(
        &mut self,
        (mut out, input, [size, ..]): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        require!(!self.history.is_empty(), "not initialised");
        let size = ((size + 0.5) as usize).clamp(1, self.history.len());
        if size != self.sorted.len() {
            self.sorted.clear();
            for age in 1..=size {
                let value = self.past(age);
                self.sorted.push(cx.pool(), value)?;
            }
            self.sorted.sort_unstable_by(f64::total_cmp);
        }
        out.generate(|index| self.admit(input.at(index)));
        Ok(())
    }
}
