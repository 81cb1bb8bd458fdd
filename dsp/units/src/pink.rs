//! Pink noise, whose spectrum falls by 3 dB an octave, by three methods.

/// The method of Voss and McCartney: a sum of white noises, each held twice as long as the one before.
#[derive(Default)]
pub struct SteppedOctaves {
    bands: [i32; Self::MAX_BANDS],
    sum: i64,
    count: u32,
    count_mask: u32,
    state: u32,
    scale: f64,
}

impl SteppedOctaves {
    pub const MAX_BANDS: usize = 32;

    /// `bands` is from 1 to [`Self::MAX_BANDS`].
    pub fn new(bands: usize, seed: u32) -> Self {
        let scale = 4.0 / ((bands + 30) << 24) as f64;
        let mut new = Self {
            state: seed,
            count_mask: u32::MAX >> (Self::MAX_BANDS - bands),
            scale,
            ..Self::default()
        };
        (0..bands).for_each(|band| new.renew(band));
        new
    }

    pub fn has_bands(&self) -> bool {
        self.count_mask != 0
    }

    #[inline(always)]
    fn white(&mut self) -> i32 {
        self.state = self.state.wrapping_mul(196_314_165).wrapping_add(907_633_515);
        self.state as i32 >> 7
    }

    #[inline(always)]
    fn renew(&mut self, band: usize) {
        let value = self.white();
        self.sum += i64::from(value - std::mem::replace(&mut self.bands[band], value));
    }

    #[inline(always)]
    pub fn draw(&mut self) -> f64 {
        self.count = self.count.wrapping_add(1) & self.count_mask;
        if self.count != 0 {
            self.renew(self.count.trailing_zeros() as usize);
        }
        (self.sum + i64::from(self.white())) as f64 * self.scale
    }
}

/// Brings the filters' output near the level of their input.
const FILTER_LEVEL: f64 = 0.11;

/// Steps one-pole filters, given as their poles and gains, and sums them.
#[inline(always)]
fn parallel_poles<const COUNT: usize>(
    state: &mut [f64; COUNT],
    poles: [(f64, f64); COUNT],
    input: f64,
) -> f64 {
    for (state, (pole, gain)) in state.iter_mut().zip(poles) {
        *state = pole * *state + gain * input;
    }
    state.iter().sum()
}

/// Paul Kellet's filter of six poles.
#[derive(Default)]
pub struct RefinedFilter {
    state: [f64; 6],
    last_input: f64,
}

impl RefinedFilter {
    #[inline(always)]
    pub fn filter(&mut self, input: f64) -> f64 {
        const POLES: [(f64, f64); 6] = [
            (0.99886, 0.0555179),
            (0.99332, 0.0750759),
            (0.969, 0.153852),
            (0.8665, 0.3104856),
            (0.55, 0.5329522),
            (-0.7616, -0.016898),
        ];
        let direct = 0.5362 * input + 0.115926 * std::mem::replace(&mut self.last_input, input);
        FILTER_LEVEL * (parallel_poles(&mut self.state, POLES, input) + direct)
    }
}

/// Paul Kellet's filter of three poles.
#[derive(Default)]
pub struct EconomyFilter([f64; 3]);

impl EconomyFilter {
    #[inline(always)]
    pub fn filter(&mut self, input: f64) -> f64 {
        const POLES: [(f64, f64); 3] = [(0.99765, 0.099046), (0.963, 0.2965164), (0.57, 1.0526913)];
        FILTER_LEVEL * (parallel_poles(&mut self.0, POLES, input) + 0.1848 * input)
    }
}

/// Stefan Stenzel's method: twelve one-bit noises an octave apart, joined by straight lines, and a
/// short filter over the latest bits that corrects the top octaves.
#[derive(Clone, Copy, Default)]
pub struct InterpolatedOctaves {
    register: u32,
    /// Each noise's latest bit and the one before, at the weight of its slope.
    latest: i32,
    earlier: i32,
    level: i32,
    count: u32,
}

/// The method works in single precision around this value, where one unit of `level` is the last bit.
const PIVOT: f32 = 440.0;

/// The response of six taps to every pattern of six bits.
const fn responses(taps: [f64; 6], offset: f64) -> [f32; 64] {
    let (mut responses, mut bits) = ([0.0; 64], 0);
    while bits < responses.len() {
        let (mut sum, mut tap) = (0.0, 0);
        while tap < taps.len() {
            sum += if bits >> tap & 1 == 1 { taps[tap] } else { -taps[tap] } / 16.0;
            tap += 1;
        }
        responses[bits] = (sum + offset) as f32;
        bits += 1;
    }
    responses
}

impl InterpolatedOctaves {
    pub fn new(sequence: u32) -> Self {
        Self {
            register: sequence.wrapping_add(0x5EED_41F5),
            latest: 0xCCC,
            earlier: 0xCCC,
            level: 0,
            count: 0,
        }
    }

    #[inline(always)]
    pub fn draw(&mut self) -> f64 {
        static NEAR: [f32; 64] =
            responses([1.190566, 0.162580, 0.002208, 0.025475, -0.001522, 0.007322], -PIVOT as f64);
        static FAR: [f32; 64] =
            responses([0.001774, 0.004529, -0.001561, 0.000776, -0.000486, 0.002017], 0.0);
        let (octave, flips) =
            (0x800 >> (self.count | 0x1000).trailing_zeros(), self.register as i32 >> 31);
        self.count = self.count.wrapping_add(1);
        self.register = self.register << 1 ^ flips as u32 & 0x4600_0001;
        self.earlier = self.earlier & !octave | self.latest & octave;
        self.latest ^= flips & octave;
        let slow = PIVOT + self.level as f32 * (1.0 / 32_768.0);
        self.level += self.latest - self.earlier;
        f64::from(
            slow + (NEAR[self.register as usize & 63] + FAR[self.register as usize >> 6 & 63]),
        )
    }
}
