#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| ferrodex_fuzz::docset(input));
