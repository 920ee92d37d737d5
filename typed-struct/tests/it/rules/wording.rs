//! `code`, and parameters in a `message`.

use std::time::Duration;

use serde_json::json;
use typed_struct::prelude::*;

use super::{fault_of, faults};

#[test]
fn code_replaces_only_the_code() {
    assert_eq!(
        fault_of!((min = 18, code = "too_young") u8, 9),
        json!(["too_young", "must be at least 18", {"min": 18}])
    );
}

#[test]
fn a_name_in_braces_is_that_parameter_and_other_braces_are_text() {
    assert_eq!(
        fault_of!((min_len = 3, message = "{min_len} {unit}, {other} {} {{min_len}} {") String, "a")
            [1],
        "3 characters, {other} {} {3} {"
    );
    assert_eq!(
        fault_of!((prefix = "{prefix}", message = "{prefix}!") String, "a")[1],
        "{prefix}!"
    );
    assert_eq!(
        fault_of!((max = Duration::from_secs(2), message = "up to {max}") Duration, {"secs": 3, "nanos": 0})
            [1],
        "up to 2s"
    );
}

#[test]
fn a_code_reaches_nested_and_included_rules_and_keeps_their_paths() {
    const MOST: u8 = 5;
    #[derive(TypedStruct)]
    #[typed(includable)]
    struct Base {
        #[typed(each(max = MOST), code = "outer")]
        #[typed(each(min = 1, code = "inner"), code = "unused")]
        list: Vec<u8>,
        #[typed(check = |_| Err(Error::new("own", "").at("part")), code = "replaced")]
        checked: u8,
        #[typed(max = 1, code = "literal")]
        small: u8,
    }
    #[typed_struct(include(Base))]
    struct Other {}
    let text = r#"{"list":[0,6],"checked":0,"small":2}"#;
    let expected = [
        "list[0] inner",
        "list[1] outer",
        "checked.part replaced",
        "small literal",
    ];
    assert_eq!(faults(Base::from_json(text)), expected);
    assert_eq!(faults(Other::from_json(text)), expected);
}
