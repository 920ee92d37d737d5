//! `pattern`, substrings and formats.

use serde_json::json;

use super::{fault_of, verdicts};

#[cfg(feature = "regex")]
#[test]
fn a_pattern_is_unanchored() {
    verdicts!((pattern = "b+") String: passes ["abba"], "pattern" ["", "B"]);
    verdicts!((pattern = "^a$") String: passes ["a"], "pattern" ["a\n", "\na"]);
    assert_eq!(
        fault_of!((pattern = r"^\d$") String, "x"),
        json!(["pattern", r"must match the pattern ^\d$", {"pattern": r"^\d$"}])
    );
}

#[cfg(feature = "regex")]
#[test]
fn classes_in_a_pattern_mean_what_they_do_in_json_schema() {
    verdicts!((pattern = r"^\d$") String: passes ["7"], "pattern" ["٧"]);
    verdicts!((pattern = r"^[\w-]+$") String: passes ["a_-9"], "pattern" ["é"]);
    verdicts!((pattern = r"^\W\D$") String: passes ["é٧"], "pattern" ["a٧", "é7"]);
    verdicts!((pattern = r"\bcat\b") String: passes ["écat"], "pattern" ["scat"]);
    verdicts!((pattern = r"^\s$") String: passes ["\u{a0}", "\u{feff}"], "pattern" ["a"]);
    verdicts!((pattern = r"^.$") String: passes ["🦀"], "pattern" ["\n", "\r"]);
    verdicts!((pattern = r"^\p{L}+$") String: passes ["été"], "pattern" ["1"]);
    verdicts!((pattern = r"^\\b$") String: passes [r"\b"], "pattern" ["b"]);
}

#[cfg(feature = "regex")]
#[test]
fn nested_repetition_ends_on_long_text() {
    verdicts!((pattern = "^(a+)+$") String: passes ["aa"], "pattern" ["a".repeat(50_000) + "!"]);
}

#[test]
fn substrings_are_strings_chars_or_constants() {
    const SCHEME: &str = "s3:";
    verdicts!((prefix = SCHEME) String: passes ["s3:", "s3:x"], "prefix" ["S3:", " s3:"]);
    verdicts!((suffix = 'é') String: passes ["café"], "suffix" ["cafe", ""]);
    verdicts!((contains = ".*") String: passes ["a.*b"], "contains" ["ab"]);
    assert_eq!(
        fault_of!((prefix = "a") String, "b"),
        json!(["prefix", "must start with \"a\"", {"prefix": "a"}])
    );
}

#[test]
fn ascii_stops_at_delete() {
    verdicts!((ascii) String: passes ["", "a\u{7f}\n"], "ascii" ["\u{80}", "é"]);
}

#[test]
fn an_email_is_a_mailbox() {
    verdicts!((email) String:
    passes [
        "a@example.com", "a.b+c@mail.example.com", "root@localhost", "\"a@ b\"@example.com",
        "a@[192.0.2.1]", "a@[IPv6:2001:db8::1]", "a".repeat(64) + "@example.com",
        r#""a\"b"@example.com"#, format!("ab@{}", ["c"; 126].join(".")),
    ],
    "email" [
        "", "@", "a@", "@example.com", "example.com", "a@b@example.com", "a b@example.com",
        ".a@example.com", "a..b@example.com", "a@example..com", "a@-example.com",
        "a@example.com\n", "é@example.com", "A <a@example.com>", "\"@example.com",
        "a@[192.0.2.256]", "a@[日本語]", "a".repeat(65) + "@example.com",
        r#""a"b"@example.com"#, format!("abc@{}", ["c"; 126].join(".")), format!("ab@{}", ["c"; 200].join(".")),
    ]);
    assert_eq!(
        fault_of!((email) String, "a"),
        json!(["email", "must be an email address", {}])
    );
}

#[cfg(feature = "url")]
#[test]
fn a_url_is_absolute_and_needs_no_mending() {
    verdicts!((url) String:
    passes [
        "https://example.com", "https://u:p@example.com:8/a?b[]=1#c", "mailto:a@example.com",
        "file:///tmp/a", "https://example.com/é",
    ],
    "url" [
        "", "example.com", "/a", "//example.com", "https://", "https:example.com",
        " https://example.com", "https://example.com/a b", "https://example.com\\a",
        "https://exa\tmple.com", "https://example.com:99999", "https://example.com/%zz",
    ]);
}

#[test]
fn a_uuid_has_its_hyphens() {
    verdicts!((uuid) String:
    passes ["00000000-0000-0000-0000-000000000000", "A1B2C3D4-e5f6-4789-8abc-def012345678"],
    "uuid" [
        "", "a1b2c3d4e5f647898abcdef012345678", "{a1b2c3d4-e5f6-4789-8abc-def012345678}",
        "g1b2c3d4-e5f6-4789-8abc-def012345678", "a1b2c3d4-e5f64-789-8abc-def012345678",
    ]);
}

#[test]
fn an_ip_address_stands_alone() {
    verdicts!((ip) String: passes ["192.0.2.1", "2001:db8::1"], "ip" ["", "192.0.2.1:80", "example.com"]);
    verdicts!((ipv4) String: passes ["192.0.2.1"], "ipv4" ["2001:db8::1", "192.0.2.01", "192.0.2.0/24"]);
    verdicts!((ipv6) String: passes ["::ffff:192.0.2.1"], "ipv6" ["192.0.2.1", "2001:db8::1%1"]);
}

#[test]
fn the_text_to_look_for_may_be_computed() {
    verdicts!((prefix = "ab".repeat(2)) String: passes ["ababc"], "prefix" ["abc"]);
}

#[test]
fn alphanumeric_takes_the_letters_and_digits_of_any_script() {
    verdicts!((alphanumeric) String: passes ["", "aZ9", "Ørsted٣"], "alphanumeric" ["a b", "a_b", "a\n"]);
}

#[test]
fn no_control_refuses_both_ranges_of_control_characters() {
    verdicts!((no_control) String: passes ["", "a b\u{a0}é"], "no_control" ["a\n", "\0", "\u{7f}", "\u{9b}"]);
}

#[test]
fn not_contains_takes_a_string_or_a_char() {
    const SLASH: char = '/';
    verdicts!((not_contains = "..", not_contains = SLASH) String: passes ["", "a.b"], "not_contains" ["a..b", "/"]);
}

#[cfg(feature = "url")]
#[test]
fn url_with_schemes_allows_only_those_in_any_letter_case() {
    verdicts!((url("https", "git+ssh")) String:
        passes ["https://example.com", "HTTPS://example.com", "git+ssh://example.com/a"],
        "url" ["http://example.com", "httpsx://example.com", "javascript:https:", "https:", "https"]);
    assert_eq!(
        super::fault_of!((url("https")) String, "ftp://example.com"),
        serde_json::json!(["url", "must be an absolute URL with the scheme https", {"schemes": ["https"]}])
    );
}

#[cfg(feature = "url")]
#[test]
fn url_refuses_a_backslash_in_any_part() {
    verdicts!((url) String: passes ["https://example.com/%5C"],
        "url" [r"https://example.com/#a\b", r"https://example.com/?\", r"app://host/a\b", r"mailto:a\b"]);
}

#[cfg(feature = "regex")]
#[test]
fn the_flags_of_a_pattern_hold_where_they_say() {
    verdicts!((pattern = r"(?s)^a.b$") String: passes ["a\nb", "a\rb"], "pattern" ["ab"]);
    verdicts!((pattern = r"^(?s:.).[.]\.$") String: passes ["\na.."], "pattern" ["\n\n..", "\naa."]);
    verdicts!((pattern = r"^((?s).(?-s).).$") String: passes ["\naa"], "pattern" ["a\na", "aa\n"]);
    verdicts!((pattern = "(?xis) ^ a # any [ character\n . $") String: passes ["A\n"], "pattern" ["a"]);
}
