#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| endop_tests::readers::fuzz(bytes));
