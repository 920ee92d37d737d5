//! The table of built-in rules.
//!
//! The parser, the derive and `include` all work from this table. A new rule takes a row here, a
//! type of the same name in the runtime's `rules::calls` that implements `Rule`, and an arm in
//! `check/default.rs`, which does not compile without it.

/// What follows a rule's name in an attribute.
#[doc(hidden)]
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Takes {
    /// Nothing, as in `email`.
    Nothing,
    /// A value that the field is ordered against, as in `min = 1`.
    Bound,
    /// A number above zero, as in `multiple_of = 5`.
    Step,
    /// A whole number that is not negative, as in `max_len = 64`.
    Count,
    /// A string or a `char`, as in `prefix = "id_"`.
    Substring,
    /// A string literal that holds a regular expression.
    Pattern,
    /// One value that the field is compared with, as in `fixed = 1`.
    Choice,
    /// Several such values in parentheses, as in `one_of(1, 2)`.
    Choices,
    /// Nothing, or the schemes of a URL in parentheses.
    Schemes,
}

impl Takes {
    /// Whether the arguments go in parentheses, rather than after `=`.
    pub const fn is_list(self) -> bool {
        matches!(self, Takes::Choices | Takes::Schemes)
    }
}

/// The kind of value that a rule applies to. It selects the compile error for any other type, and
/// the bound that a type parameter gets.
#[doc(hidden)]
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Subject {
    /// A value that can be above or below the argument.
    Ordered,
    /// A value that can equal the arguments.
    Comparable,
    /// A number or a duration.
    Divisible,
    /// A float or a decimal.
    Fractional,
    /// Text or a collection.
    Sized,
    /// Text or a list of bytes.
    Bytes,
    /// Text.
    Text,
}

/// One row of the table.
#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub struct BuiltinSpec {
    /// The option's name, which is also the code of its errors.
    pub name: &'static str,
    /// The name of the runtime's type.
    pub type_name: &'static str,
    pub takes: Takes,
    pub subject: Subject,
    /// Whether one attribute may hold it more than once.
    pub(crate) repeats: bool,
    /// How error messages show the rule.
    pub(crate) example: &'static str,
}

const ONCE: bool = false;
const MANY: bool = true;

macro_rules! table {
    ($($rule:ident $name:literal $takes:ident $subject:ident $repeats:ident $example:literal;)*) => {
        /// A rule that the runtime has as a value of its `Rule` trait.
        #[doc(hidden)]
        #[derive(Clone, Copy, PartialEq, Eq, Debug)]
        pub enum Builtin {
            $($rule,)*
        }

        impl Builtin {
            pub(crate) const ALL: &[Builtin] = &[$(Builtin::$rule),*];

            /// The rule's row.
            pub const fn spec(self) -> &'static BuiltinSpec {
                match self {
                    $(Builtin::$rule => &BuiltinSpec {
                        name: $name,
                        type_name: stringify!($rule),
                        takes: Takes::$takes,
                        subject: Subject::$subject,
                        repeats: $repeats,
                        example: $example,
                    },)*
                }
            }
        }
    };
}

table! {
    Min          "min"          Bound     Ordered    ONCE "min = 1";
    Max          "max"          Bound     Ordered    ONCE "max = 100";
    MinLen       "min_len"      Count     Sized      ONCE "min_len = 1";
    MaxLen       "max_len"      Count     Sized      ONCE "max_len = 64";
    Gt           "gt"           Bound     Ordered    ONCE "gt = 0";
    Lt           "lt"           Bound     Ordered    ONCE "lt = 100";
    MultipleOf   "multiple_of"  Step      Divisible  MANY "multiple_of = 5";
    Finite       "finite"       Nothing   Fractional ONCE "finite";
    Len          "len"          Count     Sized      ONCE "len = 2";
    MinBytes     "min_bytes"    Count     Bytes      ONCE "min_bytes = 1";
    MaxBytes     "max_bytes"    Count     Bytes      ONCE "max_bytes = 255";
    Pattern      "pattern"      Pattern   Text       MANY "pattern = \"^[a-z]+$\"";
    Prefix       "prefix"       Substring Text       ONCE "prefix = \"id_\"";
    Suffix       "suffix"       Substring Text       ONCE "suffix = \".png\"";
    Contains     "contains"     Substring Text       MANY "contains = \"-\"";
    NotContains  "not_contains" Substring Text       MANY "not_contains = \"..\"";
    Ascii        "ascii"        Nothing   Text       ONCE "ascii";
    Alphanumeric "alphanumeric" Nothing   Text       ONCE "alphanumeric";
    NoControl    "no_control"   Nothing   Text       ONCE "no_control";
    Email        "email"        Nothing   Text       ONCE "email";
    Url          "url"          Schemes   Text       ONCE "url(\"https\")";
    Uuid         "uuid"         Nothing   Text       ONCE "uuid";
    Ip           "ip"           Nothing   Text       ONCE "ip";
    Ipv4         "ipv4"         Nothing   Text       ONCE "ipv4";
    Ipv6         "ipv6"         Nothing   Text       ONCE "ipv6";
    OneOf        "one_of"       Choices   Comparable ONCE "one_of(\"a\", \"b\")";
    NoneOf       "none_of"      Choices   Comparable MANY "none_of(\"a\", \"b\")";
    FixedTo      "fixed"        Choice    Comparable ONCE "fixed = 1";
}
