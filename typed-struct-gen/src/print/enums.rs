//! Enums of constants, unions and tagged enums.

use std::fmt::Write;

use super::attributes::{self, Argument};
use super::printer::{CONSTANT_TRAITS, Printer, TRAITS};
use super::{docs, literals};
use crate::json::Json;
use crate::model::{Constant, ItemId, Member, Ty};
use crate::names::{Case, best_case, case_name, snake, variant_names};

pub(super) fn constant_names(constants: &[Constant]) -> Vec<String> {
    variant_names(
        &constants
            .iter()
            .map(|constant| constant.label.as_str())
            .collect::<Vec<_>>(),
    )
}

pub(super) fn member_names(members: &[Member]) -> Vec<String> {
    variant_names(
        &members
            .iter()
            .map(|member| member.label.as_str())
            .collect::<Vec<_>>(),
    )
}

/// One variant, less its options.
struct Variant<'a> {
    docs: &'a str,
    /// What stands for it in JSON.
    wire: Option<Json>,
    declaration: String,
}

impl Printer<'_> {
    pub fn enum_item(&mut self, id: ItemId, constants: &[Constant]) -> String {
        let names = constant_names(constants);
        let variants = constants
            .iter()
            .zip(&names)
            .map(|(constant, name)| Variant {
                docs: &constant.docs,
                wire: Some(constant.value.clone()),
                declaration: format!("    {name}"),
            });
        self.derive(CONSTANT_TRAITS)
            + &self.variants(id, Vec::new(), &names, &variants.collect::<Vec<_>>())
    }

    pub fn union_item(&mut self, id: ItemId, tag: Option<&str>, members: &[Member]) -> String {
        let (owner, names) = (self.name(id), member_names(members));
        let mut variants = Vec::new();
        for (member, name) in members.iter().zip(&names) {
            let rules = self.rules(&member.value.rules, &format!("{owner} {name}"));
            let declaration = match &member.value.ty {
                Ty::Null => format!("    {name}"),
                ty => attributes::variant(name, &rules, &self.ty(ty)),
            };
            variants.push(Variant {
                docs: &member.docs,
                wire: tag.map(|_| Json::text(&member.label)),
                declaration,
            });
        }
        let form = tag.map_or(Argument::flag("union"), |tag| {
            Argument::value("tag", literals::string(tag))
        });
        self.derive(TRAITS) + &self.variants(id, vec![form], &names, &variants)
    }

    fn variants(
        &mut self,
        id: ItemId,
        mut options: Vec<Argument>,
        names: &[String],
        variants: &[Variant],
    ) -> String {
        let owner = self.name(id);
        let texts = names
            .iter()
            .zip(variants)
            .filter_map(|(name, variant)| Some((name.as_str(), variant.wire.as_ref()?.as_str()?)));
        let case = best_case(&texts.collect::<Vec<_>>(), Case::of_variant);
        options.extend(
            case.map(|case| Argument::value("rename_all", literals::string(case_name(case)))),
        );
        options.extend(self.rules(&self.model.items[id].rules, &owner));
        let mut out = attributes::typed(&options, 0);
        if repeat_a_word(&owner, names) {
            out.push_str("#[allow(clippy::enum_variant_names)]\n");
        }
        let _ = writeln!(out, "pub enum {owner} {{");
        for (name, variant) in names.iter().zip(variants) {
            let rename = variant.wire.as_ref().and_then(|wire| match wire {
                Json::String(text)
                    if *text == case.map_or(name.clone(), |case| case.of_variant(name)) =>
                {
                    None
                }
                Json::String(text) => Some(literals::string(text)),
                other => Some(
                    other
                        .as_integer()
                        .map_or_else(|| other.to_string(), literals::integer),
                ),
            });
            let rename = attributes::typed(
                rename
                    .map(|wire| Argument::value("rename", wire))
                    .as_slice(),
                4,
            );
            let _ = writeln!(
                out,
                "{}{rename}{},",
                docs::comment(variant.docs, 4),
                variant.declaration
            );
        }
        out + "}\n"
    }
}

/// Whether Clippy would find the names repetitive. They come from the input, so they stay.
fn repeat_a_word(owner: &str, names: &[String]) -> bool {
    let words: Vec<_> = names.iter().map(|name| snake(name)).collect();
    let all_share = |word: fn(&String) -> Option<&str>| {
        words
            .iter()
            .all(|name| word(name).is_some() && word(name) == word(&words[0]))
    };
    names.len() >= 3
        && (names
            .iter()
            .any(|name| name.starts_with(owner) || name.ends_with(owner))
            || all_share(|name| Some(name.split_once('_')?.0))
            || all_share(|name| Some(name.rsplit_once('_')?.1)))
}
