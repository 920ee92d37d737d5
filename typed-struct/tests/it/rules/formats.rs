//! `rules::Format` takes what each format's RFC does.

use typed_struct::Rule;
use typed_struct::rules::Format;

#[track_caller]
fn assert_verdicts(format: Format, valid: &[&str], invalid: &[&str]) {
    for text in valid {
        assert!(format.check(text), "{text} is refused");
    }
    for text in invalid {
        assert!(!format.check(text), "{text} is accepted");
    }
}

#[test]
fn a_date_is_on_the_calendar() {
    assert_verdicts(
        Format::Date,
        &["2031-01-31", "2032-02-29", "2000-02-29", "0000-12-01"],
        &[
            "",
            "2031-04-31",
            "2100-02-29",
            "2031-13-01",
            "2031-01-00",
            "2031-1-01",
            "+031-01-01",
            "2031-01-01-01",
            "2031-01-0१",
        ],
    );
}

#[test]
fn a_time_has_an_offset_and_leaps_only_at_midnight_utc() {
    assert_verdicts(
        Format::Time,
        &[
            "00:00:00z",
            "23:59:59.123456789012+23:59",
            "23:59:60Z",
            "01:29:60+01:30",
            "15:59:60-08:00",
        ],
        &[
            "12:00:00",
            "24:00:00Z",
            "12:60:00Z",
            "22:59:60Z",
            "23:59:60+01:00",
            "12:00:00.Z",
            "12:00Z",
            "12:00:00+24:00",
            "12:00:00+0100",
            "12:00:00Z+01:00",
            "12:00:00Zé",
        ],
    );
    assert_verdicts(
        Format::DateTime,
        &["2031-04-09t23:50:00Z"],
        &[
            "2031-04-09 23:50:00Z",
            "2031-04-09T23:50:00",
            "2031-02-30T23:50:00Z",
        ],
    );
}

#[test]
fn a_uri_has_only_the_characters_that_its_parts_allow() {
    let absolute = [
        "https://a:b@example.com:8080/%41?q=/?#f",
        "mailto:a@example.com",
        "x:",
        "file:///a",
        "http://[::1]:80",
        "http://[v1.a:b]",
    ];
    let relative = ["", "a/b:c", "//example.com", "../a?b#c", "#a:b"];
    let neither = [
        "http://example.com/a b",
        "http://example.com/é",
        "a:%4",
        "a:%zz",
        "a:b#c#d",
        "http://a:b",
        "http://[::g]",
        "http://[::1]x",
        "http://a@b@c",
        "1a:b",
        "a:{b}",
    ];
    assert_verdicts(Format::Uri, &absolute, &[&relative[..], &neither].concat());
    assert_verdicts(
        Format::UriReference,
        &[&absolute[..], &relative].concat(),
        &neither,
    );
}

#[test]
fn an_error_names_the_format() {
    let errors = Format::DateTime.explain("soon");
    assert_eq!(errors.first().code(), "format");
    assert_eq!(
        errors.first().params().get("format"),
        Some(&"date-time".into())
    );
    assert_eq!(Format::Uri.keywords().get("format"), Some(&"uri".into()));
}
