//! Types that the schema has no name for. Equal ones become one, with a name that fits all uses.

use std::collections::HashMap;

use super::lowering::Lowering;
use crate::error::Result;
use crate::model::{Body, ItemId, Rule, Ty, Typed};
use crate::names::{self, Contents, Name};

#[derive(Default)]
pub(super) struct Shared {
    /// By the word that the users call it, unless that does not matter, and by what it is.
    items: HashMap<(String, Body, Vec<Rule>), ItemId>,
    users: HashMap<ItemId, Vec<Name>>,
}

impl Lowering<'_> {
    /// The item for `body`. Enums are one if they have the same values. Other types must also be
    /// called alike, since a `size` and a `position` with equal fields are still two things.
    pub fn share(
        &mut self,
        name: &Name,
        body: Body,
        rules: Vec<Rule>,
        docs: String,
    ) -> Result<ItemId> {
        let plain = self.name_by_members(&body).filter(|_| rules.is_empty());
        let (name, docs) = plain.map_or((name.clone(), docs), |name| (name, String::new()));
        let key = match &body {
            Body::Enum(constants) => {
                let mut constants = constants.clone();
                constants.sort_by_cached_key(|constant| constant.value.to_string());
                (String::new(), Body::Enum(constants), rules.clone())
            }
            _ => (name.own().to_owned(), body.clone(), rules.clone()),
        };
        let id = match self.shared.items.get(&key) {
            Some(&id) => {
                // What one user says of it may be untrue of another.
                let item = &mut self.model.items[id];
                if item.docs != docs {
                    item.docs.clear();
                }
                id
            }
            None => {
                let id = self.model.add(name.clone(), body)?;
                (self.model.items[id].rules, self.model.items[id].docs) = (rules, docs);
                self.shared.items.insert(key, id);
                id
            }
        };
        self.shared.users.entry(id).or_default().push(name);
        Ok(id)
    }

    /// Names each shared item, now that all its users are known.
    pub fn name_shared_items(&mut self) {
        for (&id, users) in &self.shared.users {
            let item = &mut self.model.items[id];
            let contents = match &item.body {
                _ if item.name.is_declared() => continue,
                Body::Enum(constants) => {
                    Contents::Values(constants.iter().map(|one| &*one.label).collect())
                }
                Body::Struct(body) => {
                    Contents::Keys(body.fields.iter().map(|field| &*field.key).collect())
                }
                Body::Union { members, .. } => {
                    Contents::Members(members.iter().map(|one| &*one.label).collect())
                }
                Body::Newtype(_) | Body::Alias(_) => Contents::Keys(Vec::new()),
            };
            item.name = names::shared(users, &contents);
        }
    }

    /// `BoolOrString` and the like, for a small union of types that have names already.
    fn name_by_members(&self, body: &Body) -> Option<Name> {
        let Body::Union { tag: None, members } = body else {
            return None;
        };
        let label = |value: &Typed| match &value.ty {
            _ if !value.rules.is_empty() => None,
            Ty::Item(id) => Some(&self.model.items[*id].name)
                .filter(|name| name.is_declared())
                .map(|name| name.own().to_owned()),
            ty => ty.plain_label(),
        };
        let labels: Vec<_> = members
            .iter()
            .map(|member| label(&member.value))
            .collect::<Option<_>>()?;
        let name = labels.join("Or");
        (labels.len() <= 3 && name.len() <= 30).then(|| Name::derived(&name))
    }
}
