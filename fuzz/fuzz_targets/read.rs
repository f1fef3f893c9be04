//! Any text is read or refused, and a grammar that is read prints as text that reads back.

#![no_main]

use naur::Grammar;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(grammar) = Grammar::read(&String::from_utf8_lossy(bytes)) else { return };
    let printed = grammar.to_string();
    let again = Grammar::read(&printed).unwrap_or_else(|error| panic!("{error}\n{printed}"));
    assert_eq!(again.rules().count(), grammar.rules().count(), "{printed}");
});
