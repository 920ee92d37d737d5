//! Reads `#[typed(..)]` and `#[serde(..)]`, keeping the options that are known and well-formed.

use proc_macro2::TokenStream;
use syn::{Attribute, Meta};

use super::{
    catalog::{self, Place, Spec},
    entry::{Entry, Value, entries},
    form,
    list::{Given, Options},
    unknown,
};
use crate::{
    mistakes::{Mistakes, nearest},
    model::{Docs, PluginOptions, Wording},
};

/// The options that say something of each rule in their own attribute.
const SHARED: [&str; 3] = ["message", "code", "__carried"];

/// Reads the attributes of one declaration.
#[derive(Clone, Copy)]
pub(crate) struct Gatherer<'a> {
    pub(crate) mistakes: &'a Mistakes,
    /// The names under which fields may have plugin options.
    pub(crate) plugins: &'a [String],
}

impl<'a> Gatherer<'a> {
    pub(crate) fn attributes(self, attributes: &[Attribute], place: Place) -> (Options<'a>, Docs) {
        let mut options = Options::default();
        let mut docs = Docs::default();
        for attribute in attributes {
            let Some(name) = attribute.path().get_ident() else {
                continue;
            };
            match (name.to_string().as_str(), &attribute.meta) {
                ("doc", Meta::NameValue(_)) => docs.attributes.push(attribute.clone()),
                ("deprecated", _) => docs.deprecated = Some(attribute.clone()),
                (word @ ("typed" | "serde"), Meta::List(list)) => {
                    self.list(list.tokens.clone(), place, word == "serde", &mut options);
                }
                (word @ ("typed" | "serde"), meta) => {
                    self.mistakes.on(
                        meta,
                        format_args!("options go in parentheses: `#[{word}(..)]`"),
                    );
                }
                _ => {}
            }
        }
        (options, docs)
    }

    /// The rules inside `each(..)` or `keys(..)`, which take its wording unless they have their own.
    pub(crate) fn nested(self, outer: &Given<'a>) -> Options<'a> {
        let mut options = Options::default();
        self.list(outer.tokens(), Place::Items, false, &mut options);
        for given in &mut options.given {
            let (Wording { message, code }, outer) = (&mut given.wording, outer.wording.clone());
            *message = message.take().or(outer.message);
            *code = code.take().or(outer.code);
        }
        options
    }

    fn list(self, tokens: TokenStream, place: Place, serde: bool, options: &mut Options<'a>) {
        let (start, known_mistakes) = (options.given.len(), self.mistakes.count());
        for entry in entries(tokens, self.mistakes) {
            let Some(given) = self.resolve(entry, place, serde, options) else {
                continue;
            };
            // A rule may return in another attribute, to have another message.
            let per_attribute = given.is_rule() || SHARED.contains(&given.word.as_str());
            let earlier = &options.given[if per_attribute { start } else { 0 }..];
            if !given.spec.repeats() && earlier.iter().any(|other| other.word == given.word) {
                given.refuse(format_args!("`{}` is given twice; keep one", given.word));
            } else {
                options.given.push(given);
            }
        }
        let is_shared = |given: &mut Given<'_>| SHARED.contains(&given.word.as_str());
        let shared: Vec<_> = options.given.extract_if(start.., is_shared).collect();
        for option in shared {
            let (word, text) = (option.word.as_str(), option.string());
            let mut is_used = false;
            for rule in options.given[start..]
                .iter_mut()
                .filter(|given| given.is_rule())
            {
                match word {
                    "message" => rule.wording.message.clone_from(&text),
                    "code" => rule.wording.code.clone_from(&text),
                    _ => rule.carried_from = text.as_ref().map(syn::LitStr::value),
                }
                is_used |= !rule.spec.is_cleaner();
            }
            if word == "code" && text.is_some_and(|text| text.value().is_empty()) {
                option.expected("text that is not empty");
            } else if !is_used && self.mistakes.count() == known_mistakes {
                option.refuse(format_args!(
                    "`{word}` has no rule to describe; put it in the same attribute as its rule, \
                     as in `#[typed(min = 1, {word} = \"..\")]`"
                ));
            }
        }
    }

    fn resolve(
        self,
        mut entry: Entry,
        place: Place,
        serde: bool,
        options: &mut Options<'a>,
    ) -> Option<Given<'a>> {
        if place == Place::Field && !serde && self.is_for_plugin(&entry) {
            self.plugin_options(entry, options);
            return None;
        }
        // serde's `crate` names serde, and ours names this crate.
        if serde && entry.word == "crate" && catalog::goes("crate", place) {
            "__serde_crate".clone_into(&mut entry.word);
        }
        let spec = match catalog::find(&entry.word, place) {
            Some(spec) => spec,
            None => {
                // Going on with the option that was meant spares the user follow-up errors.
                let meant = self.unknown(&entry, place, serde)?;
                meant.name.clone_into(&mut entry.word);
                return (form::fits(&entry, meant) && !meant.is_rule())
                    .then(|| self.given(entry, meant, serde));
            }
        };
        if serde && !spec.is_serde() {
            let message = format!(
                "`{}` is no serde option; move it to `#[typed(..)]`",
                spec.name
            );
            self.mistakes.at(entry.span(), message);
        }
        if form::fits(&entry, spec) {
            return Some(self.given(entry, spec, serde));
        }
        self.mistakes.add(form::explain(&entry, spec, place, serde));
        // A half-typed default still makes its field optional.
        entry.value = Value::Assigned(Vec::new());
        (spec.name == "default").then(|| self.given(entry, spec, false))
    }

    fn given(self, entry: Entry, spec: &'static Spec, serde: bool) -> Given<'a> {
        Given {
            entry,
            spec,
            mistakes: self.mistakes,
            serde,
            wording: Wording::default(),
            carried_from: None,
        }
    }

    /// `name(..)` is a plugin's even if an option has that name, so that a new option breaks no
    /// program. A bare name is a plugin's only with a capital letter, which no option has.
    fn is_for_plugin(self, entry: &Entry) -> bool {
        self.plugins.contains(&entry.word)
            && match entry.value {
                Value::List(_) => true,
                Value::None => entry.word.starts_with(char::is_uppercase),
                _ => false,
            }
    }

    fn plugin_options(self, entry: Entry, options: &mut Options<'a>) {
        let word = &entry.word;
        if options.plugins.iter().any(|earlier| earlier.name == word) {
            let message = format!("`{word}` is given twice; put its options in one `{word}(..)`");
            return self.mistakes.at(entry.span(), message);
        }
        options.plugins.push(PluginOptions {
            options: entry.tokens(),
            name: entry.name,
        });
    }

    /// Reports the entry, and guesses what it should have been.
    fn unknown(self, entry: &Entry, place: Place, serde: bool) -> Option<&'static Spec> {
        let word = &entry.word;
        // A word in lower case is more likely a misspelt option, unless it has just a plugin's letters.
        let letters = |name: &str| name.replace('_', "").to_lowercase();
        let plugin = nearest(word, self.plugins.iter().map(String::as_str)).filter(|plugin| {
            letters(plugin) == letters(word) || word.starts_with(char::is_uppercase)
        });
        let mut meant = None;
        let message = match plugin {
            Some(plugin) if plugin != word => {
                format!("`{word}` is no plugin of this type; did you mean `{plugin}`?")
            }
            Some(_) if place != Place::Field || serde => {
                format!("options for `{word}` go on a field, as `#[typed({word}(..))]`")
            }
            Some(_) => format!("a plugin's options go in parentheses: `{word}(..)`"),
            None if place == Place::Struct && matches!(word.as_str(), "only" | "except") => {
                let part = format!("{word}({})", entry.tokens());
                format!(
                    "`{word}` is a part of `patch` or `include`; move it inside: `patch(Base, {part})`"
                )
            }
            None => {
                let (message, spec) = unknown::explain(word, place);
                meant = spec;
                message
            }
        };
        self.mistakes.at(entry.span(), message);
        meant
    }
}
