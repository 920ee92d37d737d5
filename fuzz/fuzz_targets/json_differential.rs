//! Any bytes get the verdict and the value that serde_json gives them, read and skipped.
#![no_main]

use serde_json::Value;
use typed_struct::prelude::*;

#[derive(TypedStruct)]
struct Skipping {}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // We also read UTF-16 and a byte order mark, and serde_json has private keys that start with `$`.
    let is_other = |byte: &u8| matches!(byte, 0 | b'$');
    if bytes.first().is_some_and(|byte| *byte >= 0xef) || bytes.iter().any(is_other) {
        return;
    }
    // serde_json stops one level before we do.
    let ours = Reader::new().max_depth(127).json::<Value>(bytes);
    match (ours, serde_json::from_slice::<Value>(bytes)) {
        (Ok(ours), Ok(theirs)) => assert_eq!(ours, theirs),
        // serde_json keeps the last of two equal keys.
        (Err(errors), Ok(_)) => assert!(
            errors
                .iter()
                .all(|error| matches!(error.code(), "duplicate" | "limit")),
            "{errors}"
        ),
        (Ok(_), Err(error)) => panic!("serde_json says: {error}"),
        (Err(errors), Err(_)) => assert!(errors[0].position().is_some(), "{errors}"),
    }
    let held = [br#"{"x":"#, bytes, b"}"].concat();
    let skip = |text| serde_json::from_str::<serde::de::IgnoredAny>(text).is_ok();
    if let Err(errors) = Skipping::from_json(&held) {
        assert!(
            !str::from_utf8(&held).is_ok_and(skip) || errors[0].code() != "syntax",
            "{errors}"
        );
    } else {
        assert!(str::from_utf8(&held).is_ok_and(skip));
    }
});
