// The work of udo-state-variable.csd: 32 voices, each through two saturating filters.
// Its cutoff falls smoothly, and the filters follow it every 32 samples, as in the piece.
import("stdfaust.lib");

seconds = 10;

// What feeds only the value also moves once in a period.
everyPeriod(value) = control(value, ba.time % 32 == 0);

filter(cutoff, q, input) = (step ~ (_, _)) : (!, !, _)
with {
    g = everyPeriod(tan(ma.PI * cutoff / ma.SR));
    damping = 1 / q;
    driven = input / (1 + abs(input));
    step(s1, s2) = g * high + band, g * band + low, low
    with {
        high = (driven - (damping + g) * s1 - s2) / (1 + g * (damping + g));
        band = g * high + s1;
        low = g * band + s2;
    };
};

cutoff = 6000 * ((1 - 1') : + ~ *(pow(200 / 6000, 32 / (seconds * ma.SR))));
voice(n) = os.lf_sawpos(55 * pow(2, n / 12)) * 2 - 1 : filter(cutoff, 3) : filter(cutoff * 1.5, 1);

process = sum(n, 32, voice(n) * 0.02) <: _, _;
