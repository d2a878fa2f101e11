#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| bddscope::probes::fuzz::file("f.v", bytes));
