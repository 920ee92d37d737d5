//! The code of every built-in error, whichever features are on.
//!
//! ```
//! use typed_struct::{TypedStruct, codes};
//!
//! let errors = u8::from_json("true").unwrap_err();
//! assert_eq!(errors[0].code(), codes::TYPE);
//! assert!(codes::ALL.contains(&codes::TYPE));
//! ```

macro_rules! codes {
    ($($(#[$doc:meta])* $name:ident = $code:literal;)*) => {
        $($(#[$doc])* pub const $name: &str = $code;)*

        /// Every built-in code, so that a translation can be tested for gaps. A release may add some.
        pub const ALL: &[&str] = &[$($name),*];
    };
}

codes! {
    /// A required key is absent.
    MISSING = "missing";
    /// The value is of another type, or is a number that does not fit.
    TYPE = "type";
    /// No field takes the key, and unknown keys are denied.
    UNKNOWN_FIELD = "unknown_field";
    /// No variant has the tag.
    UNKNOWN_VARIANT = "unknown_variant";
    /// A key came twice.
    DUPLICATE = "duplicate";
    /// An update would change a `readonly` field.
    READONLY = "readonly";
    /// No member of a union or an untagged enum fits.
    UNION = "union";
    /// The input is not in its format.
    SYNTAX = "syntax";
    /// A limit on depth, size, work or the number of errors was reached.
    LIMIT = "limit";
    /// A file or a stream could not be read.
    IO = "io";

    /// The rule `min` is broken.
    MIN = "min";
    /// The rule `max` is broken.
    MAX = "max";
    /// The rule `gt` is broken.
    GT = "gt";
    /// The rule `lt` is broken.
    LT = "lt";
    /// The rule `multiple_of` is broken.
    MULTIPLE_OF = "multiple_of";
    /// The rule `finite` is broken.
    FINITE = "finite";
    /// The rule `len` is broken.
    LEN = "len";
    /// The rule `min_len` is broken.
    MIN_LEN = "min_len";
    /// The rule `max_len` is broken.
    MAX_LEN = "max_len";
    /// The rule `min_bytes` is broken.
    MIN_BYTES = "min_bytes";
    /// The rule `max_bytes` is broken.
    MAX_BYTES = "max_bytes";
    /// The rule `one_of` is broken.
    ONE_OF = "one_of";
    /// The rule `none_of` is broken.
    NONE_OF = "none_of";
    /// The rule `fixed` is broken.
    FIXED = "fixed";
    /// The rule `unique` is broken.
    UNIQUE = "unique";
    /// The rule `prefix` is broken.
    PREFIX = "prefix";
    /// The rule `suffix` is broken.
    SUFFIX = "suffix";
    /// The rule `contains` is broken.
    CONTAINS = "contains";
    /// The rule `not_contains` is broken.
    NOT_CONTAINS = "not_contains";
    /// The rule `pattern` is broken.
    PATTERN = "pattern";
    /// The rule `ascii` is broken.
    ASCII = "ascii";
    /// The rule `alphanumeric` is broken.
    ALPHANUMERIC = "alphanumeric";
    /// The rule `no_control` is broken.
    NO_CONTROL = "no_control";
    /// The rule `email` is broken.
    EMAIL = "email";
    /// The rule `url` is broken.
    URL = "url";
    /// The rule `uuid` is broken.
    UUID = "uuid";
    /// The rule `ip` is broken.
    IP = "ip";
    /// The rule `ipv4` is broken.
    IPV4 = "ipv4";
    /// The rule `ipv6` is broken.
    IPV6 = "ipv6";
    /// Text does not have its [`Format`](crate::rules::Format).
    FORMAT = "format";
    /// The rule `same_as` is broken.
    SAME_AS = "same_as";
    /// The rule `required_if` is broken.
    REQUIRED_IF = "required_if";
    /// The rule `exactly_one` is broken.
    EXACTLY_ONE = "exactly_one";
    /// The rule `at_least_one` is broken.
    AT_LEAST_ONE = "at_least_one";
    /// The rule `at_most_one` is broken.
    AT_MOST_ONE = "at_most_one";
    /// The value does not match the JSON Schema of a `SchemaRule`.
    SCHEMA = "schema";
    /// A check returned `false` or a message.
    CHECK = "check";

    /// A check needs a context that was not given, or is async and was not awaited.
    CONTEXT = "context";
    /// A check could not run. See [`Error::internal`](crate::Error::internal).
    INTERNAL = "internal";

    /// The content type of a request is wrong or missing.
    CONTENT_TYPE = "content_type";
    /// The body of a request broke off.
    BODY = "body";
}
