#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| endop_fuzz::orchestra(bytes));

libfuzzer_sys::fuzz_mutator!(|bytes: &mut [u8], len: usize, most: usize, seed: u32| {
    let text = str::from_utf8(&bytes[..len]).ok().filter(|_| !seed.is_multiple_of(4));
    match text.map(|text| endop_fuzz::mutation::mutate(text, seed.into())) {
        Some(mutated) if mutated.len() <= most => {
            bytes[..mutated.len()].copy_from_slice(mutated.as_bytes());
            mutated.len()
        }
        _ => libfuzzer_sys::fuzzer_mutate(bytes, len, most),
    }
});
