//! `shiftin` and `shiftout`: audio into an array and out of one.

use endop_runtime::prelude::*;

declare! {
    /// Records `asig` into an array, a period at a time, and goes back to its start when it is full.
    /// An array that is shorter than a period is made that long.
    ///
    /// ```csound
    /// instr 1
    ///   kRing[] init 12000
    ///   aEcho shiftout kRing
    ///   aPluck = oscili(expon(0.3, 0.2, 0.001), 440)
    ///   kRing shiftin aPluck + aEcho * 0.5
    ///   out aPluck, aEcho
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode Shiftin => ["kring[] = shiftin(asig)"];
    /// Plays an array round and round as audio, starting from element `ifirst`. It must be at least a period long.
    opcode Shiftout => ["ares = shiftout(kring[], ifirst=0)"];
}

/// Brings a position that is less than two turns on back into the ring, without a division.
fn within_ring(position: usize, len: usize) -> usize {
    if position < len { position } else { position - len }
}

fn write_round(ring: &mut [f64], start: usize, samples: &[f64]) {
    let (before_end, after) = samples.split_at(samples.len().min(ring.len() - start));
    ring[start..][..before_end.len()].copy_from_slice(before_end);
    ring[..after.len()].copy_from_slice(after);
}

#[derive(Default)]
struct Shiftin {
    position: usize,
}

impl Opcode for Shiftin {
    type Args<'a> = (&'a mut Array, &'a [f64]);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (ring, _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.position = 0;
        if ring.len() < cx.ksmps() { ring.resize(cx.pool(), cx.ksmps()) } else { Ok(()) }
    }

    fn perform(&mut self, (ring, signal): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let (len, sounding) = (ring.len(), cx.sounding());
        require!(len >= cx.ksmps(), "the array is shorter than a period");
        let start = if self.position < len { self.position } else { 0 };
        for silent in (0..sounding.start).chain(sounding.end..cx.ksmps()) {
            ring[within_ring(start + silent, len)] = 0.0;
        }
        write_round(ring, within_ring(start + sounding.start, len), signal);
        self.position = within_ring(start + cx.ksmps(), len);
        Ok(())
    }
}

#[derive(Default)]
struct Shiftout {
    position: usize,
}

impl Opcode for Shiftout {
    type Args<'a> = (Out<'a>, &'a Array, f64);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (_, ring, first): Self::Args<'_>, cx: &mut Context) -> Outcome {
        require!(ring.len() >= cx.ksmps(), "the array is shorter than a period");
        self.position = (first as i64).rem_euclid(ring.len() as i64) as usize;
        Ok(())
    }

    fn perform(&mut self, (mut out, ring, _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let len = ring.len();
        require!(len >= cx.ksmps(), "the array is shorter than a period");
        let start = if self.position < len { self.position } else { 0 };
        let first = within_ring(start + cx.sounding().start, len);
        let split = out.len().min(len - first);
        let (before_end, after) = out.split_at_mut(split);
        before_end.copy_from_slice(&ring[first..][..split]);
        after.copy_from_slice(&ring[..after.len()]);
        self.position = within_ring(start + cx.ksmps(), len);
        Ok(())
    }
}
