//! Structs, and how each field tells absent from null.

use super::attributes::{self, Argument};
use super::printer::{Printer, TRAITS};
use super::{docs, literals};
use crate::model::{Condition, Field, ItemId, Others, Presence, Struct, Ty};
use crate::names::{Case, Taken, best_case, case_name, field_names};

/// Options that a struct states once if they suit all its `Option` fields.
const OMIT_NONE: &str = "omit_none";
const DENY_NULL: &str = "deny_null";

/// A field, once its type and options are settled.
struct Line {
    name: String,
    field: Field,
    ty: String,
    /// The options that say what absence and null mean.
    presence: Vec<&'static str>,
    default: Option<Argument>,
}

impl Printer<'_> {
    pub fn struct_item(&mut self, id: ItemId, body: &Struct) -> String {
        let owner = self.name(id);
        let names = field_names(
            &body
                .fields
                .iter()
                .map(|field| field.key.as_str())
                .collect::<Vec<_>>(),
        );
        let mut taken: Taken = names.iter().map(|name| bare(name).to_owned()).collect();
        self.fields = (body.fields.iter().zip(&names))
            .map(|(field, name)| (field.key.clone(), (name.clone(), field.value.ty.clone())))
            .collect();
        let own = names
            .into_iter()
            .zip(&body.fields)
            .filter(|(_, field)| !field.is_included);
        let lines: Vec<_> = own
            .map(|(name, field)| self.line(name, field.clone()))
            .collect();

        // A field that is included elsewhere must say all there is to say about it.
        let is_base = self.bases.contains(&id);
        let stands_alone = !is_base && body.bases.is_empty();
        let pairs: Vec<_> = lines
            .iter()
            .map(|line| (bare(&line.name), line.field.key.as_str()))
            .collect();
        let case = best_case(&pairs, Case::of_field).filter(|_| stands_alone);
        let optional: Vec<_> = lines
            .iter()
            .filter(|line| line.ty.starts_with("Option<"))
            .collect();
        let suits_all = |option: &&str| {
            stands_alone
                && !optional.is_empty()
                && optional.iter().all(|line| line.presence.contains(option))
        };
        let common: Vec<_> = [OMIT_NONE, DENY_NULL]
            .into_iter()
            .filter(suits_all)
            .collect();

        let mut options = Vec::from_iter(is_base.then(|| Argument::flag("includable")));
        options.extend(
            case.map(|case| Argument::value("rename_all", literals::string(case_name(case)))),
        );
        options.extend(
            (body.others == Others::Refused).then(|| Argument::flag("deny_unknown_fields")),
        );
        options.extend(common.iter().map(|option| Argument::flag(option)));
        if taken.contains("build") {
            options.push(Argument::List(
                "builder",
                vec![Argument::value("finish", taken.unique("finish", "_"))],
            ));
        }
        options.extend(self.rules(&self.model.items[id].rules, &owner));

        let mut fields = String::new();
        for line in lines {
            fields += &self.field(line, &owner, case, &common, &mut taken);
        }
        if let Others::Kept(map) = &body.others {
            let name = taken.unique("extra", "_");
            let mut options = vec![Argument::flag("flatten"), Argument::flag("default")];
            options.extend(self.rules(&map.rules, &format!("{owner} {name}")));
            fields += "    /// The keys that have no field of their own.\n";
            fields +=
                &(attributes::typed(&options, 4) + &attributes::field(&name, &self.ty(&map.ty)));
        }
        let gap = if fields.is_empty() { "" } else { "\n" };
        format!(
            "{}{}pub struct {owner} {{{gap}{fields}}}\n",
            self.struct_macro(body),
            attributes::typed(&options, 0)
        )
    }

    fn required_if(&self, condition: &Condition) -> Argument {
        let (other, ty) = &self.fields[&condition.key];
        // Lowering makes sure that the value can be written.
        let value = condition
            .value
            .as_ref()
            .and_then(|value| self.default(ty, value));
        let test = value.map_or(Argument::flag(other), |value| Argument::value(other, value));
        Argument::List("required_if", vec![test])
    }

    fn struct_macro(&mut self, body: &Struct) -> String {
        if body.bases.is_empty() {
            return self.derive(TRAITS);
        }
        let includes: Vec<_> = body
            .bases
            .iter()
            .map(|&base| format!("include({})", self.name(base)))
            .collect();
        format!(
            "#[typed_struct::typed_struct({})]\n#[derive({TRAITS})]\n",
            includes.join(", ")
        )
    }

    fn line(&mut self, name: String, mut field: Field) -> Line {
        let whole = field.value.ty.clone();
        let default = field
            .default
            .as_ref()
            .and_then(|value| self.default(&whole, value));
        if default.is_none() {
            field.mention_default();
        }
        let (ty, presence) = match (field.presence, &whole) {
            (Presence::Required, Ty::Nullable(_)) => (self.ty(&whole), vec!["enforce"]),
            (Presence::Always | Presence::Required, _) => (self.ty(&whole), Vec::new()),
            _ if default.is_some() => (self.ty(&whole), Vec::new()),
            (_, Ty::Nullable(inner)) => (
                format!("{}<{}>", self.import("Nilable"), self.ty(inner)),
                Vec::new(),
            ),
            (_, Ty::Any | Ty::Null) => (
                format!("{}<{}>", self.import("Nilable"), self.ty(&whole)),
                Vec::new(),
            ),
            (Presence::Sometimes, _) => (format!("Option<{}>", self.ty(&whole)), vec![OMIT_NONE]),
            (Presence::Optional, _) => (format!("Option<{}>", self.ty(&whole)), vec![DENY_NULL]),
        };
        let default = default.map(|value| match &*value {
            "vec![]" | "BTreeMap::new()" => Argument::flag("default"),
            _ => Argument::value("default", value),
        });
        Line {
            name,
            field,
            ty,
            presence,
            default,
        }
    }

    fn field(
        &mut self,
        line: Line,
        owner: &str,
        case: Option<Case>,
        common: &[&str],
        taken: &mut Taken,
    ) -> String {
        let Line {
            name,
            field,
            ty,
            presence,
            default,
        } = line;
        let mut options = Vec::new();
        if field.key != case.unwrap_or(Case::Snake).of_field(bare(&name)) {
            options.push(Argument::value("rename", literals::string(&field.key)));
        }
        // The builder gives the optional field `x` a setter `maybe_x`.
        if name
            .strip_prefix("maybe_")
            .is_some_and(|other| taken.contains(other))
        {
            options.push(Argument::value(
                "setter",
                taken.unique(&format!("set_{name}"), "_"),
            ));
        }
        options.extend(
            presence
                .into_iter()
                .filter(|option| !common.contains(option))
                .map(Argument::flag),
        );
        options.extend(field.is_read_only.then(|| Argument::flag("readonly")));
        options.extend(default);
        options.extend(
            field
                .required_if
                .iter()
                .map(|condition| self.required_if(condition)),
        );
        options.extend(self.rules(&field.value.rules, &format!("{owner} {}", bare(&name))));
        docs::comment(&field.docs, 4)
            + &attributes::typed(&options, 4)
            + &attributes::field(&name, &ty)
    }
}

fn bare(name: &str) -> &str {
    name.trim_start_matches("r#")
}
