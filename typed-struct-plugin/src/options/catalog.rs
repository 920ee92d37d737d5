//! Every option: where it goes, what form it takes, and an example for error messages.

use crate::model::{Builtin, CheckKind, RelationKind, Takes};

/// Where an attribute stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Place {
    Struct,
    /// A tuple struct with one field, which takes that field's rules as its own.
    Newtype,
    Enum,
    Variant,
    Field,
    /// Inside `each(..)` or `keys(..)`.
    Items,
}

impl Place {
    pub(super) fn describe(self) -> &'static str {
        match self {
            Place::Struct | Place::Newtype => "on a struct",
            Place::Enum => "on an enum",
            Place::Variant => "on a variant",
            Place::Field => "on a field",
            Place::Items => "inside `each(..)` or `keys(..)`",
        }
    }

    const fn bit(self) -> u16 {
        1 << self as u16
    }
}

const NEWTYPE: u16 = Place::Newtype.bit();
const STRUCT: u16 = Place::Struct.bit() | NEWTYPE;
const ENUM: u16 = Place::Enum.bit();
const VARIANT: u16 = Place::Variant.bit();
const FIELD: u16 = Place::Field.bit();
const TYPE: u16 = STRUCT | ENUM;
const MEMBER: u16 = FIELD | VARIANT;
/// The places that have several fields.
const FIELDS: u16 = Place::Struct.bit() | VARIANT;
const VALUE: u16 = FIELD | NEWTYPE | Place::Items.bit();

// The forms: `name` (or `name = true`), `name = value` and `name(..)`.
const FLAG: u16 = 1 << 6;
const ASSIGN: u16 = 1 << 7;
const LIST: u16 = 1 << 8;
/// It is also read from `#[serde(..)]`.
const SERDE: u16 = 1 << 9;
/// It may be given more than once.
const MANY: u16 = 1 << 10;

/// Which rule, cleaner or check an option declares.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum RuleOption {
    Builtin(Builtin),
    Custom,
    Check(CheckKind),
    Unique,
    Each,
    Keys,
    Trim,
    Lowercase,
    Uppercase,
    Sanitize,
    Included,
    Relation(RelationKind),
}

/// One option, for some places.
#[derive(Clone, Copy)]
pub(super) struct Spec {
    pub(super) name: &'static str,
    bits: u16,
    example: &'static str,
    pub(super) rule: Option<RuleOption>,
}

impl Spec {
    pub(super) fn example(&self, in_serde: bool) -> &'static str {
        if in_serde && self.name == "default" {
            return "default = \"my_function\"";
        }
        self.example
    }

    pub(super) fn fits(&self, place: Place) -> bool {
        self.bits & place.bit() != 0
    }

    pub(super) fn is_flag(&self) -> bool {
        self.bits & FLAG != 0
    }

    pub(super) fn takes_value(&self) -> bool {
        self.bits & ASSIGN != 0
    }

    pub(super) fn takes_list(&self) -> bool {
        self.bits & LIST != 0
    }

    pub(super) fn is_serde(&self) -> bool {
        self.bits & SERDE != 0
    }

    pub(super) fn repeats(&self) -> bool {
        self.bits & MANY != 0
    }

    pub(super) fn is_rule(&self) -> bool {
        self.rule.is_some()
    }

    pub(super) fn is_cleaner(&self) -> bool {
        use RuleOption::{Lowercase, Sanitize, Trim, Uppercase};
        matches!(self.rule, Some(Trim | Lowercase | Uppercase | Sanitize))
    }
}

pub(super) fn find(word: &str, place: Place) -> Option<&'static Spec> {
    all().find(|spec| spec.name == word && spec.fits(place))
}

pub(crate) fn goes(word: &str, place: Place) -> bool {
    find(word, place).is_some()
}

pub(crate) fn rule_name(word: &str) -> Option<&'static str> {
    Some(find(word, Place::Items)?.name)
}

/// The names of the options that users write; one that has two meanings comes twice.
pub fn option_names() -> impl Iterator<Item = &'static str> {
    let names = all().map(|spec| spec.name);
    names.filter(|name| !name.starts_with("__"))
}

const fn spec(name: &'static str, bits: u16, example: &'static str) -> Spec {
    Spec {
        name,
        bits,
        example,
        rule: None,
    }
}

const fn rule(name: &'static str, rule: RuleOption, bits: u16, example: &'static str) -> Spec {
    Spec {
        rule: Some(rule),
        ..spec(name, bits, example)
    }
}

const fn check(kind: CheckKind, example: &'static str) -> Spec {
    let bits = VALUE | TYPE | VARIANT | ASSIGN | MANY;
    rule(kind.name(), RuleOption::Check(kind), bits, example)
}

const fn relation(kind: RelationKind, bits: u16, example: &'static str) -> Spec {
    rule(
        kind.name(),
        RuleOption::Relation(kind),
        bits | MANY,
        example,
    )
}

const fn builtin(builtin: Builtin) -> Spec {
    let row = builtin.spec();
    let form = match row.takes {
        Takes::Nothing => FLAG,
        Takes::Choices => LIST,
        Takes::Schemes => FLAG | LIST,
        Takes::Bound
        | Takes::Step
        | Takes::Count
        | Takes::Substring
        | Takes::Pattern
        | Takes::Choice => ASSIGN,
    };
    let bits = VALUE | form | if row.repeats { MANY } else { 0 };
    rule(row.name, RuleOption::Builtin(builtin), bits, row.example)
}

/// Every option. The common ones come first, because `find` searches from the front.
pub(super) fn all() -> impl Iterator<Item = &'static Spec> {
    BUILTIN.iter().chain(OTHERS)
}

/// An option for each row of the table of built-in rules.
static BUILTIN: [Spec; Builtin::ALL.len()] = {
    let mut specs = [spec("", 0, ""); Builtin::ALL.len()];
    let mut row = 0;
    while row < specs.len() {
        specs[row] = builtin(Builtin::ALL[row]);
        row += 1;
    }
    specs
};

#[rustfmt::skip]
static OTHERS: &[Spec] = &[
    spec("default", FIELD | STRUCT | FLAG | ASSIGN | SERDE, "default = 18"),
    spec("rename", TYPE | MEMBER | ASSIGN | LIST | SERDE | MANY, "rename = \"name\""),
    check(CheckKind::Plain, "check = my_function"),
    check(CheckKind::WithContext, "check_with = my_function"),
    check(CheckKind::Async, "check_async = my_function"),
    rule("rule", RuleOption::Custom, VALUE | TYPE | ASSIGN | MANY, "rule = MyRule"),
    rule("unique", RuleOption::Unique, VALUE | FLAG, "unique"),
    rule("each", RuleOption::Each, VALUE | LIST | MANY, "each(min_len = 1)"),
    rule("keys", RuleOption::Keys, VALUE | LIST | MANY, "keys(min_len = 1)"),
    rule("trim", RuleOption::Trim, VALUE | FLAG, "trim"),
    rule("lowercase", RuleOption::Lowercase, VALUE | FLAG, "lowercase"),
    rule("uppercase", RuleOption::Uppercase, VALUE | FLAG, "uppercase"),
    rule("sanitize", RuleOption::Sanitize, VALUE | ASSIGN | MANY, "sanitize = my_function"),
    relation(RelationKind::SameAs, FIELD | ASSIGN, "same_as = other_field"),
    relation(RelationKind::RequiredIf, FIELD | LIST, "required_if(kind = \"firm\")"),
    relation(RelationKind::ExactlyOne, FIELDS | LIST, "exactly_one(a, b)"),
    relation(RelationKind::AtLeastOne, FIELDS | LIST, "at_least_one(a, b)"),
    relation(RelationKind::AtMostOne, FIELDS | LIST, "at_most_one(a, b)"),
    spec("message", VALUE | TYPE | VARIANT | ASSIGN, "message = \"must be positive\""),
    spec("code", VALUE | TYPE | VARIANT | ASSIGN, "code = \"too_young\""),

    spec("default_from", FIELD | ASSIGN, "default_from = my_function(a, b)"),
    spec("computed", FIELDS | LIST | MANY, "computed(total: u32)"),
    spec("debug", TYPE | FLAG, "debug"),
    spec("enforce", FIELD | TYPE | FLAG, "enforce"),
    spec("omit_none", FIELD | TYPE | FLAG, "omit_none"),
    spec("deny_null", FIELD | TYPE | FLAG, "deny_null"),
    spec("omit_default", FIELD | TYPE | FLAG, "omit_default"),
    spec("readonly", FIELD | FLAG, "readonly"),
    spec("secret", FIELD | NEWTYPE | FLAG, "secret"),
    spec("foreign", FIELD | NEWTYPE | FLAG, "foreign"),
    spec("split", FIELD | NEWTYPE | ASSIGN, "split = \",\""),
    spec("cast", FIELD | NEWTYPE | ASSIGN, "cast = my_function"),
    spec("into", FIELD | FLAG, "into"),
    spec("push", FIELD | ASSIGN, "push = item"),
    spec("setter", FIELD | ASSIGN, "setter = name"),

    spec("rename_all", TYPE | VARIANT | ASSIGN | LIST | SERDE | MANY, "rename_all = \"camelCase\""),
    spec("rename_all_fields", ENUM | ASSIGN | LIST | SERDE | MANY, "rename_all_fields = \"camelCase\""),
    spec("alias", MEMBER | ASSIGN | SERDE | MANY, "alias = \"name\""),
    spec("skip", MEMBER | FLAG | SERDE, "skip"),
    spec("skip_serializing", MEMBER | FLAG | SERDE, "skip_serializing"),
    spec("skip_deserializing", MEMBER | FLAG | SERDE, "skip_deserializing"),
    spec("skip_serializing_if", FIELD | ASSIGN | SERDE, "skip_serializing_if = \"Vec::is_empty\""),
    spec("flatten", FIELD | FLAG | SERDE, "flatten"),
    spec("with", MEMBER | ASSIGN | SERDE, "with = \"my_module\""),
    spec("serialize_with", MEMBER | ASSIGN | SERDE, "serialize_with = \"my_function\""),
    spec("deserialize_with", MEMBER | ASSIGN | SERDE, "deserialize_with = \"my_function\""),
    spec("deny_unknown_fields", TYPE | FLAG | SERDE, "deny_unknown_fields"),
    spec("tag", TYPE | ASSIGN | SERDE, "tag = \"type\""),
    spec("content", ENUM | ASSIGN | SERDE, "content = \"data\""),
    spec("untagged", ENUM | VARIANT | FLAG | SERDE, "untagged"),
    spec("other", VARIANT | FLAG | SERDE, "other"),
    spec("transparent", STRUCT | FLAG | SERDE, "transparent"),
    spec("from", TYPE | ASSIGN | SERDE, "from = \"OtherType\""),
    spec("try_from", TYPE | ASSIGN | SERDE, "try_from = \"OtherType\""),
    spec("into", TYPE | ASSIGN | SERDE, "into = \"OtherType\""),
    spec("bound", TYPE | MEMBER | ASSIGN | LIST | SERDE | MANY, "bound = \"T: MyTrait\""),
    spec("borrow", MEMBER | FLAG | ASSIGN | SERDE, "borrow = \"'a\""),
    spec("remote", TYPE | ASSIGN | SERDE, "remote = \"other::Type\""),
    spec("getter", FIELD | ASSIGN | SERDE, "getter = \"other::Type::field\""),
    spec("field_identifier", ENUM | FLAG | SERDE, "field_identifier"),
    spec("variant_identifier", ENUM | FLAG | SERDE, "variant_identifier"),
    spec("expecting", TYPE | ASSIGN | SERDE, "expecting = \"a point\""),

    spec("accept_case", TYPE | ASSIGN | LIST | MANY, "accept_case = \"camelCase\""),
    spec("union", ENUM | FLAG, "union"),
    spec("serialize", TYPE | FLAG, "serialize = false"),
    spec("deserialize", TYPE | FLAG, "deserialize = false"),
    spec("crate", TYPE | ASSIGN, "crate = my_crate::typed_struct"),
    spec("builder", STRUCT | FLAG | LIST, "builder(vis = \"pub(crate)\", name = Draft, start = draft, finish = seal)"),
    spec("new", STRUCT | FLAG, "new"),
    spec("opaque", STRUCT | FLAG, "opaque"),
    spec("impl_default", STRUCT | FLAG, "impl_default"),
    spec("display", NEWTYPE | FLAG, "display"),
    spec("from_str", NEWTYPE | FLAG, "from_str"),
    spec("type_name", TYPE | ASSIGN, "type_name = Name"),
    spec("includable", STRUCT | FLAG, "includable"),
    spec("plugin", TYPE | LIST | MANY, "plugin(Name)"),

    // `#[typed_struct]` removes these before the derive runs.
    spec("include", STRUCT | LIST | MANY, "include(Base)"),
    spec("patch", STRUCT | LIST, "patch(Base)"),
    spec("no_checks", STRUCT | FLAG, "no_checks"),
    spec("module", TYPE | ASSIGN, "module = name"),
    spec("parameter", FIELD | FLAG | ASSIGN, "parameter = Name"),

    // Only our own macros write these.
    spec("__rewritten", TYPE | FLAG, ""),
    spec("__reads_only", TYPE | FLAG, ""),
    spec("__writes_only", TYPE | FLAG, ""),
    spec("__serde_crate", TYPE | ASSIGN | SERDE, "crate = \"my_crate::serde\""),
    spec("__included", STRUCT | FLAG, ""),
    spec("__failed", TYPE | ASSIGN | MANY, ""),
    spec("__carried", FIELD | STRUCT | ASSIGN, ""),
    rule("__rule", RuleOption::Included, FIELD | LIST | MANY, ""),
    spec("__patch", STRUCT | LIST, ""),
    spec("__patches", FIELD | LIST, ""),
    spec("__from", STRUCT | LIST | MANY, ""),
    spec("__plain", FIELD | LIST, ""),
    spec("__serde_reader", FIELD | FLAG, ""),
    spec("__cast", FIELD | ASSIGN, ""),
    spec("__spelt", FIELD | ASSIGN, ""),
];
