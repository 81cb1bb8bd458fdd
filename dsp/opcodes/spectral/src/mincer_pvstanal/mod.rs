//! `mincer`, `pvstanal`, `temposcal`, `filescal`, `mp3scal` and `paulstretch`: a recording at any speed.
//!
//! All but the last compare two windows a hop apart. After Puckette, "Phase-locked vocoder" (1995).

mod file_ring;
mod mincer;
mod paulstretch;
mod pvstanal;
mod temposcal;
mod vocoder;
mod window_pair;

use endop_runtime::prelude::*;

use mincer::Mincer;
use paulstretch::Paulstretch;
use pvstanal::Pvstanal;
use temposcal::{Filescal, Mp3scal, Temposcal};

declare! {
    /// Plays table `ktable` at the place `atime` seconds, `kpitch` times as high, with an output for each of its channels.
    /// A nonzero `klock` ties the phases of neighbouring bins, which sounds less reverberant.
    /// `ifftsize` is 2048 and `ioverlaps` is 4 unless they are given.
    opcode Mincer<1> => ["ares = mincer(atime, kamp, kpitch, ktable, klock, ifftsize=0, ioverlaps=0)"];
    /// The same for a stereo table.
    opcode Mincer<2> => ["aleft, aright = mincer(atime, kamp, kpitch, ktable, klock, ifftsize=0, ioverlaps=0)"];
    /// A stream for each channel of table `ktable`, read from `istart` seconds at `kspeed` and `kpitch` times as high.
    /// While `kdetect` is on, a rise of over `kthreshold` dB is not slowed down. With `kwrap` 0 it falls silent at the table's end.
    /// `ifftsize` is 2048 and `ihop` 512 unless they are given.
    opcode Pvstanal => [
        "fres... = pvstanal(kspeed, kamp, kpitch, ktable, kdetect=1, kwrap=1, istart=0, ifftsize=0, ihop=0, kthreshold=1)",
    ];
    /// Plays table `ktable` round and round at `kspeed` and the level `kamp`, `kpitch` times as high, with an
    /// output for each of its channels. The speed does not change the pitch, and can be negative.
    ///
    /// It starts `istart` seconds in. A nonzero `klock` ties the phases of neighbouring bins, which sounds less
    /// reverberant. While `kdetect` is on, a rise of over `kthreshold` dB is not slowed down, which keeps attacks
    /// sharp. `ifftsize` is 2048 and `ioverlaps` is 4 unless they are given.
    ///
    /// ```csound
    /// giVoice ftgen 0, 0, 0, 1, "voice.wav", 0, 0, 0
    /// instr 1
    ///   aSlow temposcal 0.25, 0.5, 1.5, giVoice, 1
    ///   out aSlow, aSlow
    /// endin
    /// schedule 1, 0, 1.5
    /// ```
    opcode Temposcal<1> => ["ares = temposcal(kspeed, kamp, kpitch, ktable, klock, ifftsize=0, ioverlaps=0, kdetect=1, istart=0, kthreshold=1)"];
    /// The same for a stereo table.
    opcode Temposcal<2> => [
        "aleft, aright = temposcal(kspeed, kamp, kpitch, ktable, klock, ifftsize=0, ioverlaps=0, kdetect=1, istart=0, kthreshold=1)",
    ];
    /// Like `temposcal`, but it plays a sound file, once and only forwards. As in Csound, the level grows with
    /// `ioverlaps`, and is the file's own at 4.
    ///
    /// ```csound
    /// instr 1
    ///   aLow filescal 0.5, 0.7, 0.75, "voice.wav", 1
    ///   out aLow, aLow
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode Filescal<1> => ["ares = filescal(kspeed, kamp, kpitch, Sfile, klock, ifftsize=0, ioverlaps=0, kdetect=1, istart=0, kthreshold=1)"];
    /// The same for a stereo file.
    opcode Filescal<2> => [
        "aleft, aright = filescal(kspeed, kamp, kpitch, Sfile, klock, ifftsize=0, ioverlaps=0, kdetect=1, istart=0, kthreshold=1)",
    ];
    /// Plays an MP3 file in stereo from `iskip` seconds at `kspeed` and the level `kamp`, `kpitch` times as
    /// high. The speed does not change the pitch. `kseconds` is the place that it has reached in the file.
    ///
    /// `ifftsize`, `ioverlaps` and `klock` are as in `temposcal`. With a `kinterpolate` of 0 it reads only
    /// whole frames. It matches Csound in level, pitch and spectrum only: two MP3 decoders differ in their last
    /// bit, and a vocoder's phases remember that.
    ///
    /// ```csound
    /// ; compare spectrum
    /// instr 1
    ///   aLeft, aRight, kSeconds mp3scal "chime.mp3", 0.3, 1.5, 0.8
    ///   out aLeft, aRight
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode Mp3scal => [
        "aleft, aright, kseconds = mp3scal(Sfile, kspeed, kpitch, kamp, iskip=0, ifftsize=0, ioverlaps=0, klock=1, kinterpolate=1)",
    ];
    /// Plays the mono table `ifn` `istretch` times as slowly, by Paul Nasca's method: it takes windows of
    /// `iseconds` and gives their partials random phases. Long windows and large stretches turn any sound
    /// into a smooth wash.
    ///
    /// ```csound
    /// giVoice ftgen 0, 0, 0, 1, "voice.wav", 0, 0, 0
    /// instr 1
    ///   aLeft paulstretch 8, 0.128, giVoice
    ///   aRight paulstretch 8, 0.128, giVoice
    ///   out aLeft, aRight
    /// endin
    /// schedule 1, 0, 2
    /// ```
    opcode Paulstretch => ["ares = paulstretch(istretch, iseconds, ifn)"];
}
