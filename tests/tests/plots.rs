//! What `display` and `dispfft` hand to an editor.

use endop_dsp::{Block, Engine, Mode, PlotKind, Settings, build};
use endop_lang::piece::Piece;

/// The plots after a quarter of a second of these lines, at 8192 Hz.
fn plots_of(lines: &str) -> Vec<(String, PlotKind, Vec<f64>)> {
    let orchestra = format!("sr = 8192 \n ksmps = 16 \n 0dbfs = 2 \n instr 1 \n {lines} \n endin");
    let mut piece = Piece::from_parts(
        Some(("plots.orc", &orchestra)),
        Some(("plots.sco", "i 1 0 0.25 \n f 0 1")),
    );
    let mut engine = Engine::new(Mode::Offline);
    engine.install(build(&mut piece, &Settings::default(), &|| false).expect("it compiles"));
    engine.process(Block::new(&mut [&mut [0.0; 4096]]));
    let mut plots = Vec::new();
    engine.visit_plots(|plot| plots.push((plot.name.to_owned(), plot.kind, plot.points.to_vec())));
    plots
}

#[test]
fn a_wave_shows_the_latest_periods_in_order() {
    let plots = plots_of("kCount init 0 \n kCount += 1 \n display kCount, 0.03125, 3");
    let last_48_of_128 = (81..=128).map(f64::from).collect();
    assert_eq!(plots, [("kCount".to_owned(), PlotKind::Wave { seconds: 0.09375 }, last_48_of_128)]);
}

#[test]
fn a_long_wave_is_thinned_and_keeps_its_peaks() {
    let (_, _, points) = &plots_of("aClick mpulse -3, 0, 0.1 \n display aClick, 0.25, 8")[0];
    assert_eq!(points.len(), 2048);
    assert_eq!(points.iter().filter(|&&point| point != 0.0).collect::<Vec<_>>(), [&-3.0]);
}

#[test]
fn a_spectrum_shows_a_sine_at_its_frequency_and_level() {
    let plots = plots_of(
        "aSine oscili 0.2, 1024 \n dispfft aSine, 0.125, 256 \n dispfft aSine, 0.125, 256, 1, 1, 0, 31, 34",
    );
    let [(_, plain_kind, plain), (_, tapered_kind, tapered)] = &plots[..] else {
        panic!("{plots:?}")
    };
    assert_eq!(
        *plain_kind,
        PlotKind::Spectrum { first_hz: 0.0, step_hz: 32.0, in_decibels: false }
    );
    assert_eq!(plain.len(), 128);
    for (bin, amplitude) in plain.iter().enumerate() {
        assert!(
            (amplitude - if bin == 32 { 0.2 } else { 0.0 }).abs() < 1e-6,
            "bin {bin} is {amplitude}"
        );
    }

    // A Hann window puts half the amplitude into each neighbouring bin.
    assert_eq!(
        *tapered_kind,
        PlotKind::Spectrum { first_hz: 992.0, step_hz: 32.0, in_decibels: true }
    );
    assert_eq!(
        tapered.iter().map(|db| (db * 100.0).round()).collect::<Vec<_>>(),
        [-2602.0, -2000.0, -2602.0]
    );
}
