//! Csound's flags.

use endop_lang::options::{Options, SampleFormat};

fn read(flags: &str) -> Options {
    let mut options = Options::default();
    assert!(options.read(flags.split(' ')).unwrap().is_empty(), "{flags}");
    options
}

#[test]
fn a_run_of_letters_ends_with_the_one_that_takes_a_value() {
    for flags in ["-dfo né.wav", "-dfoné.wav"] {
        let options = read(flags);
        assert_eq!(options.output.as_deref(), Some("né.wav"));
        assert_eq!(options.format, Some(SampleFormat::Float32));
    }
}

#[test]
fn the_value_of_an_ignored_flag_is_not_read_as_flags() {
    for flags in ["-Olog.txt", "-Onull", "-O null", "-H3", "-+rtaudio=alsa", "-m3"] {
        assert_eq!(read(flags), Options::default(), "{flags}");
    }
}
