//! Csound's two layouts of the MIT Media Lab's measurements of a dummy head. Each holds the right half of the
//! sphere, in rings from 40 degrees below the ears to straight above.

use endop_runtime::files::{Folders, Load};
use endop_units::fft::Complex;
use realfft::{ComplexToReal, RealFftPlanner};

/// How many directions each whole ring has.
pub const RING_DIRECTIONS: [usize; 14] = [56, 60, 72, 72, 72, 72, 72, 60, 56, 45, 36, 24, 12, 1];
pub const MEASUREMENTS: usize = 368;
pub const COMPACT_SAMPLES: usize = 128;
const MAX_FILE_BYTES: u64 = 1 << 20;

/// The index of a ring's first measurement.
pub fn ring_start(ring: usize) -> usize {
    RING_DIRECTIONS[..ring].iter().map(|directions| directions / 2 + 1).sum()
}

fn read(name: &str, folders: &Folders, source: &str) -> Result<Vec<u8>, String> {
    folders.find(name).map_err(|missing| format!("{missing}; {source}"))?;
    folders.read(name, MAX_FILE_BYTES)
}

/// The spectra that one ear hears.
pub struct EarSpectra {
    /// The length of each response.
    pub samples: usize,
    magnitudes: Vec<f64>,
    /// Of length 1.
    phases: Vec<Complex>,
    /// The sample at which each response starts.
    pub onsets: Vec<f64>,
}

impl EarSpectra {
    pub fn magnitudes(&self, measurement: usize) -> &[f64] {
        &self.magnitudes[measurement * (self.samples / 2 + 1)..][..=self.samples / 2]
    }

    pub fn phases(&self, measurement: usize) -> &[Complex] {
        &self.phases[measurement * (self.samples / 2 + 1)..][..=self.samples / 2]
    }

    /// Where a response first reaches a tenth of its peak.
    fn onset(&self, measurement: usize, inverse: &dyn ComplexToReal<f64>) -> f64 {
        let bins = self.phases(measurement).iter().zip(self.magnitudes(measurement));
        let mut bins: Vec<_> = bins.map(|(phase, size)| phase * size).collect();
        let mut response = inverse.make_output_vec();
        let transformed = inverse.process(&mut bins, &mut response);
        let peak = response.iter().fold(0.0, |peak, sample| sample.abs().max(peak));
        let onset = response.iter().position(|sample| sample.abs() > 0.1 * peak);
        onset.filter(|_| transformed.is_ok()).unwrap_or(0) as f64
    }
}

impl Load for EarSpectra {
    /// Each spectrum is little-endian floats: the two real bins, then the others' magnitudes and phases.
    fn load(name: &str, _: [u32; 4], folders: &Folders) -> Result<Self, String> {
        let source = "copy it beside the piece from Csound's hrtf folder (Debian's csound-data package has it)";
        let bytes = read(name, folders, source)?;
        let values: Vec<f64> =
            bytes.as_chunks().0.iter().map(|&bytes| f32::from_le_bytes(bytes).into()).collect();
        let samples = ([128, 256].into_iter())
            .find(|samples| {
                bytes.len() == 4 * MEASUREMENTS * samples
                    && values.iter().all(|value| value.is_finite())
            })
            .ok_or_else(|| format!("\"{name}\" is not a whole file of HRTF spectra"))?;
        let (magnitudes, phases) = values
            .chunks(samples)
            .flat_map(|spectrum| {
                let real = |value: f64| (value.abs(), Complex::from(value.signum()));
                let between = spectrum[2..].chunks(2).map(|bin| (bin[0], Complex::cis(bin[1])));
                [real(spectrum[0])].into_iter().chain(between).chain([real(spectrum[1])])
            })
            .unzip();
        let mut ear = Self { samples, magnitudes, phases, onsets: Vec::new() };
        let inverse = RealFftPlanner::new().plan_fft_inverse(samples);
        ear.onsets =
            (0..MEASUREMENTS).map(|measurement| ear.onset(measurement, &*inverse)).collect();
        Ok(ear)
    }
}

/// For each measurement, the frames of both ears' impulse responses.
pub struct CompactResponses(pub Vec<[i16; 2]>);

impl Load for CompactResponses {
    fn load(name: &str, _: [u32; 4], folders: &Folders) -> Result<Self, String> {
        let source = "copy it beside the piece from the examples of Csound's manual (Debian's csound-doc package has it)";
        let bytes = read(name, folders, source)?;
        if bytes.len() != 4 * MEASUREMENTS * COMPACT_SAMPLES {
            return Err(format!("\"{name}\" is not a whole file of compact HRTFs"));
        }
        let frames = bytes.as_chunks().0.iter();
        Ok(Self(frames.map(|&[a, b, c, d]| [[a, b], [c, d]].map(i16::from_be_bytes)).collect()))
    }
}
