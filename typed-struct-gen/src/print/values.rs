//! Defaults as Rust expressions.

use super::enums::{constant_names, member_names};
use super::literals;
use super::printer::Printer;
use crate::json::Json;
use crate::model::{Body, ItemId, Ty};

impl Printer<'_> {
    /// The expression for the `default` option, if `value` can be written as one.
    pub fn default(&self, ty: &Ty, value: &Json) -> Option<String> {
        match (ty, value) {
            (Ty::String, Json::String(text)) => Some(literals::string(text)),
            _ => self.expression(ty, value),
        }
    }

    fn expression(&self, ty: &Ty, value: &Json) -> Option<String> {
        let all = |pairs: &mut dyn Iterator<Item = (&Ty, &Json)>| {
            Some(
                pairs
                    .map(|(ty, value)| self.expression(ty, value))
                    .collect::<Option<Vec<_>>>()?
                    .join(", "),
            )
        };
        Some(match (ty, value) {
            (Ty::String, Json::String(text)) if text.is_empty() => "String::new()".into(),
            (Ty::String, Json::String(text)) => format!("{}.into()", literals::string(text)),
            (Ty::Any | Ty::Checked, Json::String(text)) => {
                format!("serde_json::Value::from({})", literals::string(text))
            }
            (Ty::Any | Ty::Checked, Json::Bool(flag)) => format!("serde_json::Value::Bool({flag})"),
            (Ty::Nullable(_), Json::Null) => "None".into(),
            (Ty::Nullable(inner), _) => format!("Some({})", self.expression(inner, value)?),
            (Ty::Boxed(inner), _) => format!("Box::new({})", self.expression(inner, value)?),
            (Ty::List(item), Json::Array(values)) => format!(
                "vec![{}]",
                all(&mut std::iter::repeat(&**item).zip(values))?
            ),
            (Ty::Tuple(items), Json::Array(values)) if items.len() == values.len() => {
                format!("({})", all(&mut items.iter().zip(values))?)
            }
            (Ty::Map(_), Json::Object(entries)) if entries.is_empty() => "BTreeMap::new()".into(),
            (Ty::Map(ty), Json::Object(entries)) => {
                let entry = |(key, value): (&String, _)| {
                    Some(format!(
                        "({}.into(), {})",
                        literals::string(key),
                        self.expression(ty, value)?
                    ))
                };
                format!(
                    "BTreeMap::from([{}])",
                    entries
                        .iter()
                        .map(entry)
                        .collect::<Option<Vec<_>>>()?
                        .join(", ")
                )
            }
            (Ty::Item(id), _) => self.item_expression(*id, value)?,
            _ => literals::scalar(ty, value)?,
        })
    }

    fn item_expression(&self, id: ItemId, value: &Json) -> Option<String> {
        let name = self.name(id);
        match &self.model.items[id].body {
            Body::Alias(ty) => self.expression(ty, value),
            Body::Newtype(ty) => Some(format!("{name}({})", self.expression(ty, value)?)),
            Body::Enum(constants) => {
                let mut variants = self.variants.borrow_mut();
                let variants = variants.entry(id).or_insert_with(|| {
                    let values = constants.iter().map(|constant| &constant.value);
                    values.zip(constant_names(constants)).collect()
                });
                Some(format!("{name}::{}", variants.get(value)?))
            }
            Body::Union { tag: None, members } => {
                // If two members could hold the value, only their rules would tell which may.
                let mut holders = members
                    .iter()
                    .zip(member_names(members))
                    .filter(|(member, _)| self.may_hold(&member.value.ty, value));
                let (member, variant) = holders.next().filter(|_| holders.next().is_none())?;
                Some(format!(
                    "{name}::{variant}({})",
                    self.expression(&member.value.ty, value)?
                ))
            }
            Body::Union { .. } | Body::Struct(_) => None,
        }
    }

    fn may_hold(&self, ty: &Ty, value: &Json) -> bool {
        match ty {
            Ty::Any | Ty::Checked => true,
            Ty::List(_) | Ty::Tuple(_) => matches!(value, Json::Array(_)),
            Ty::Map(_) => matches!(value, Json::Object(_)),
            Ty::Nullable(inner) | Ty::Boxed(inner) => self.may_hold(inner, value),
            Ty::Item(id) => match &self.model.items[*id].body {
                Body::Alias(inner) | Body::Newtype(inner) => self.may_hold(inner, value),
                Body::Enum(constants) => constants.iter().any(|constant| constant.value == *value),
                Body::Union { members, .. } => members
                    .iter()
                    .any(|member| self.may_hold(&member.value.ty, value)),
                Body::Struct(_) => matches!(value, Json::Object(_)),
            },
            _ => literals::scalar(ty, value).is_some(),
        }
    }
}
