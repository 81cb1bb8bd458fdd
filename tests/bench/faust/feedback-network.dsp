// The work of everyday/feedback-network.csd: two buzzing notes into four delay lines that feed each other.
import("stdfaust.lib");

sine(phase) = rdtable(2048, sin(2 * ma.PI * ba.time / 2048), int(phase * 2048) & 2047);
smoothSine(phase) = here + (sine(phase + 1 / 2048) - here) * ma.frac(phase * 2048)
with {
    here = sine(phase);
};

buzz(hz) = ba.if(abs(below) > 0.0002, (sine(half * 25) / below - 1) / 24, 1)
with {
    half = os.lf_sawpos(hz / 2);
    below = sine(half);
};

// A note of 0.7 s starts every second.
note(hz, start) = buzz(hz) * (max(starts * 0.3) ~ *(pow(0.0001 / 0.3, 1 / (0.7 * ma.SR))))
with {
    starts = ba.time % int(ma.SR) == int(start * ma.SR);
};

line(seconds, hz) = de.fdelay(8192, (seconds + 0.0005 * smoothSine(os.lf_sawpos(hz))) * ma.SR) * 0.9
    : si.smooth(exp(-2 * ma.PI * 5000 / ma.SR));

network(input) = lines ~ si.bus(4)
with {
    lines(a, b, c, d) = (feed - a : line(0.0431, 0.7)), (feed - b : line(0.0537, 1.1)),
        (feed - c : line(0.0671, 1.3)), (feed - d : line(0.0797, 1.7))
    with {
        feed = input + (a + b + c + d) * 0.5;
    };
};

process = network(note(110, 0) + note(165, 0.5)) :> par(side, 2, fi.dcblocker * 0.3);
