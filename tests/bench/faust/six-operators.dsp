// The work of everyday/six-operators.csd: four notes at a time, each with six table oscillators.
// Envelopes and vibrato move every 10 samples, as in the piece.
import("stdfaust.lib");

// What feeds only the value also moves once in a period.
everyPeriod(value) = control(value, ba.time % 10 == 0);

lookUp(size, curve, position) = here + (read(index + 1) - here) * (position * size - floor(position * size))
with {
    index = int(floor(position * size)) & (size - 1);
    read(at) = rdtable(size + 1, curve(ba.time / size), at);
    here = read(index);
};
wave = lookUp(2048, \(x).(sin(2 * ma.PI * x) + 0.05 * sin(4 * ma.PI * x)));
loudness = lookUp(1024, \(x).(0.01 * pow(100, x)));

note(n) = (chain(1, 2, 5, 0.9, 0.6, 0.3) + chain(1.002, 3, 7.01, 0.9, 0.5, 0.4)) * 0.1
with {
    age = os.lf_sawpos_phase(0.5 * 10, n / 4) * 2;
    envelope(peak) = peak * min(age * 100, max(1 - age / 1.2, 0) + min(0, (0.6 - age) / 2.8) + max(0, age - 0.6) / 1.2);
    hz = 130.8 * pow(2, n * 7 % 12 / 12) * everyPeriod(1 + 0.003 * wave(os.lf_sawpos_phase(5.1 * 10, n / 4)));
    operator(ratio, peak, input) = wave(os.lf_sawpos(hz * ratio) + input) * everyPeriod(loudness(envelope(peak)));
    chain(r1, r2, r3, p1, p2, p3) = 0 : operator(r3, p3) : operator(r2, p2) : operator(r1, p1);
};

process = sum(n, 4, note(n));
