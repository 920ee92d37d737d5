//! The rules, cleaners and checks of one value.

use proc_macro2::Span;
use syn::LitStr;

use super::{
    builtin::{Builtin, Takes},
    expression::Expression,
};

/// One rule or cleaner.
///
/// ```
/// use typed_struct_plugin::{Definition, Rule, syn::parse_quote};
///
/// let def: Definition = parse_quote!(struct User { #[typed(trim, max_len = 9)] name: String });
/// let rules = def.fields()[0].rules();
/// assert_eq!(rules.iter().map(Rule::name).collect::<Vec<_>>(), ["trim", "max_len"]);
/// assert!(rules[0].cleans() && rules[1].checks());
/// ```
#[derive(Clone)]
#[non_exhaustive]
pub struct Rule {
    /// Which rule it is, with its arguments.
    #[doc(hidden)]
    pub kind: RuleKind,
    /// The span of the rule's name.
    pub span: Span,
    /// That of the rule's own attribute. Rules inside `each` and `keys` have it too.
    #[doc(hidden)]
    pub wording: Wording,
}

/// The `message` and the `code` of an attribute, which replace those of its rules' errors.
#[doc(hidden)]
#[derive(Clone, Default)]
#[expect(missing_debug_implementations)]
pub struct Wording {
    pub message: Option<LitStr>,
    pub code: Option<LitStr>,
}

impl Wording {
    /// Whether the errors stay as they are.
    pub fn is_empty(&self) -> bool {
        self.message.is_none() && self.code.is_none()
    }
}

/// What a rule is. The enum is exhaustive on purpose, so that the derive must handle a new kind.
#[doc(hidden)]
#[derive(Clone)]
pub enum RuleKind {
    /// A row of the table of built-in rules, with the arguments that the row says it takes.
    Builtin(Builtin, Vec<Expression>),
    /// `rule = value`
    Custom(Expression),
    /// `check = function`, `check_with` or `check_async`: a path or a closure.
    Check(CheckKind, Expression),
    /// `unique`
    Unique,
    /// `each(rules)`, which may hold cleaners too.
    Each(Vec<Rule>),
    /// `keys(rules)`, which may hold cleaners too.
    Keys(Vec<Rule>),
    /// An option that changes the value, and cannot fail.
    Clean(Cleaner),
    /// A rule of an included field whose arguments mean something only in the base's module.
    Included(IncludedRule),
}

/// When a check runs, and what it gets besides the values.
#[doc(hidden)]
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum CheckKind {
    /// `check`: it runs with the other rules.
    Plain,
    /// `check_with`: it runs after reading, and gets a context.
    WithContext,
    /// `check_async`: the same, for an `async fn`.
    Async,
}

impl CheckKind {
    /// The option's name.
    pub const fn name(self) -> &'static str {
        match self {
            CheckKind::Plain => "check",
            CheckKind::WithContext => "check_with",
            CheckKind::Async => "check_async",
        }
    }
}

/// The cleaners, each named after its option.
#[doc(hidden)]
#[derive(Clone, Debug)]
pub enum Cleaner {
    Trim,
    Lowercase,
    Uppercase,
    /// A path or a closure.
    Sanitize(Expression),
}

/// A rule that the struct which declared it runs, through hidden functions.
#[doc(hidden)]
#[derive(Clone)]
#[non_exhaustive]
pub struct IncludedRule {
    pub(crate) name: &'static str,
    /// `fn(&T, &mut ErrorList)`
    pub check: Option<Expression>,
    /// `fn(&T, &mut ErrorList)`, which records the checks that need a context.
    pub defer: Option<Expression>,
    /// `fn(&mut T)`
    pub clean: Option<Expression>,
    /// `fn(&mut Vec<Description>)`
    pub describe: Option<Expression>,
    /// The field has since become an `Option<T>`.
    pub is_in_option: bool,
}

impl Rule {
    /// The option's name, such as `min_len`.
    pub fn name(&self) -> &'static str {
        match &self.kind {
            RuleKind::Builtin(rule, _) => rule.spec().name,
            RuleKind::Custom(_) => "rule",
            RuleKind::Check(kind, _) => kind.name(),
            RuleKind::Unique => "unique",
            RuleKind::Each(_) => "each",
            RuleKind::Keys(_) => "keys",
            RuleKind::Clean(Cleaner::Trim) => "trim",
            RuleKind::Clean(Cleaner::Lowercase) => "lowercase",
            RuleKind::Clean(Cleaner::Uppercase) => "uppercase",
            RuleKind::Clean(Cleaner::Sanitize(_)) => "sanitize",
            RuleKind::Included(rule) => rule.name,
        }
    }

    /// The expressions that the rule was given. A pattern and nested rules are not among them.
    ///
    /// A rule of an included field gives these only if they are literals, since anything else has
    /// a meaning only in the base's module.
    pub fn arguments(&self) -> &[Expression] {
        match &self.kind {
            RuleKind::Builtin(rule, _) if rule.spec().takes == Takes::Pattern => &[],
            RuleKind::Builtin(_, arguments) => arguments,
            RuleKind::Custom(value)
            | RuleKind::Check(_, value)
            | RuleKind::Clean(Cleaner::Sanitize(value)) => std::slice::from_ref(value),
            RuleKind::Unique
            | RuleKind::Each(_)
            | RuleKind::Keys(_)
            | RuleKind::Clean(Cleaner::Trim | Cleaner::Lowercase | Cleaner::Uppercase)
            | RuleKind::Included(_) => &[],
        }
    }

    /// The rules inside `each(..)` or `keys(..)`. Any other rule has none.
    pub fn nested(&self) -> &[Rule] {
        if let RuleKind::Each(rules) | RuleKind::Keys(rules) = &self.kind {
            return rules;
        }
        &[]
    }

    /// The text of `pattern = ".."`.
    pub fn pattern(&self) -> Option<String> {
        self.argument_of(Builtin::Pattern)?.text()
    }

    /// Whether this is a cleaner, or an `each` or `keys` that holds one.
    pub fn cleans(&self) -> bool {
        use RuleKind as K;
        match &self.kind {
            K::Clean(_) => true,
            K::Each(rules) | K::Keys(rules) => rules.iter().any(Rule::cleans),
            K::Included(rule) => rule.clean.is_some(),
            K::Builtin(..) | K::Custom(_) | K::Check(..) | K::Unique => false,
        }
    }

    /// Whether this can make `validate` fail. Cleaners cannot, and neither can checks that need a
    /// context. An `each` or `keys` can if a rule inside it can.
    pub fn checks(&self) -> bool {
        use RuleKind as K;
        match &self.kind {
            K::Builtin(..) | K::Custom(_) | K::Unique => true,
            K::Check(kind, _) => *kind == CheckKind::Plain,
            K::Each(rules) | K::Keys(rules) => rules.iter().any(Rule::checks),
            K::Included(rule) => rule.check.is_some(),
            K::Clean(_) => false,
        }
    }

    /// Whether this is a `check_with` or a `check_async`, or an `each` or `keys` that holds one.
    pub fn needs_context(&self) -> bool {
        use RuleKind as K;
        match &self.kind {
            K::Check(kind, _) => *kind != CheckKind::Plain,
            K::Each(rules) | K::Keys(rules) => rules.iter().any(Rule::needs_context),
            K::Included(rule) => rule.defer.is_some(),
            K::Builtin(..) | K::Custom(_) | K::Unique | K::Clean(_) => false,
        }
    }

    /// The first argument, if this is the built-in rule `wanted`.
    #[doc(hidden)]
    pub fn argument_of(&self, wanted: Builtin) -> Option<&Expression> {
        let RuleKind::Builtin(rule, arguments) = &self.kind else {
            return None;
        };
        arguments.first().filter(|_| *rule == wanted)
    }

    /// The option, much as the user wrote it, without its `message` and `code`.
    #[doc(hidden)]
    pub fn written(&self) -> String {
        let list = |parts: Vec<String>| format!("{}({})", self.name(), parts.join(", "));
        let arguments = match &self.kind {
            RuleKind::Each(rules) | RuleKind::Keys(rules) => {
                return list(rules.iter().map(Rule::written).collect());
            }
            RuleKind::Builtin(rule, arguments) if rule.spec().takes.is_list() => {
                if !arguments.is_empty() {
                    return list(arguments.iter().map(Expression::written).collect());
                }
                &[]
            }
            RuleKind::Builtin(_, arguments) => arguments.as_slice(),
            RuleKind::Custom(_)
            | RuleKind::Check(..)
            | RuleKind::Unique
            | RuleKind::Clean(_)
            | RuleKind::Included(_) => self.arguments(),
        };
        match arguments.first() {
            Some(value) => format!("{} = {}", self.name(), value.written()),
            None => self.name().to_owned(),
        }
    }
}
