//! Forms as browsers send them.

use std::collections::BTreeSet;

use fastrand::Rng;
use serde_json::Value;
use typed_struct::prelude::*;

use crate::faults::faults;

#[derive(Debug, Clone, PartialEq, TypedStruct)]
#[typed(min_len = 1)]
struct City(String);

#[derive(Debug, Clone, PartialEq, TypedStruct)]
struct Address {
    city: City,
    zip: u32,
    note: String,
}

#[derive(Debug, PartialEq, TypedStruct)]
struct Options {
    news: bool,
    ids: Vec<u8>,
    tags: BTreeSet<String>,
}

#[derive(Debug, PartialEq, TypedStruct)]
struct Order {
    #[typed(flatten)]
    own: Options,
    gift: Options,
    ship: Option<Address>,
    #[typed(flatten)]
    bill: Option<Address>,
}

/// A page with these inputs, filled in at random.
struct Page {
    rng: Rng,
    pairs: Vec<String>,
}

impl Page {
    fn checkbox(&mut self, name: &str) -> bool {
        let is_ticked = self.rng.bool();
        if self.rng.bool() {
            self.pairs.push(format!("{name}=0"));
        }
        if is_ticked {
            let value = self.rng.choice(["=on", "=1", "=true", ""]).unwrap();
            self.pairs.push(format!("{name}{value}"));
        }
        is_ticked
    }

    fn select(&mut self, name: &str, has_hidden: bool) -> Vec<u8> {
        let brackets = self.rng.choice(["", "[]", "%5B%5D"]).unwrap();
        if has_hidden {
            let brackets = if self.rng.bool() { brackets } else { "" };
            self.pairs.push(format!("{name}{brackets}="));
        }
        let chosen: Vec<u8> = (1..4).filter(|_| self.rng.bool()).collect();
        self.pairs
            .extend(chosen.iter().map(|id| format!("{name}{brackets}={id}")));
        chosen
    }

    fn options(&mut self, prefix: &str) -> Options {
        // A group needs one key to be there at all.
        let has_hidden = self.rng.bool();
        let tags = self.select(&format!("{prefix}tags"), true);
        Options {
            news: self.checkbox(&format!("{prefix}news")),
            ids: self.select(&format!("{prefix}ids"), has_hidden),
            tags: tags.iter().map(u8::to_string).collect(),
        }
    }

    fn address(&mut self, prefix: &str) -> Option<Address> {
        let is_filled = self.rng.bool();
        let [city, zip] = if is_filled {
            ["Oslo", "150"]
        } else {
            ["", "+"]
        };
        self.pairs.push(format!(
            "{prefix}city={city}&{prefix}zip={zip}&{prefix}note="
        ));
        is_filled.then(|| Address {
            city: City(city.into()),
            zip: 150,
            note: String::new(),
        })
    }
}

#[test]
fn a_form_reads_as_what_was_filled_in() {
    for seed in 0..500 {
        let (rng, pairs) = (Rng::with_seed(seed), Vec::new());
        let mut page = Page { rng, pairs };
        let order = Order {
            own: page.options(""),
            gift: page.options("gift."),
            ship: page.address("ship."),
            bill: page.address(""),
        };
        let form = page.pairs.join("&");
        assert_eq!(Order::from_form(&form), Ok(order), "{form}");
    }
}

#[test]
fn an_enforced_input_must_be_sent() {
    #[derive(Debug, TypedStruct)]
    struct Terms {
        #[typed(enforce)]
        agreed: bool,
        #[typed(enforce)]
        ids: Vec<u8>,
    }
    assert_eq!(
        faults(Terms::from_form("")),
        ["agreed missing", "ids missing"]
    );
    let terms = Terms::from_form("agreed&ids[]=").unwrap();
    assert_eq!((terms.agreed, terms.ids), (true, vec![]));
}

#[test]
fn only_a_flag_is_true_by_its_key_and_only_a_selection_drops_a_blank() {
    #[derive(Debug, TypedStruct)]
    struct Query {
        flag: Option<bool>,
        blank: Option<bool>,
        text: String,
        gaps: Vec<Option<u8>>,
        pair: (String, String),
        lines: Vec<String>,
    }
    let form = "flag&blank=&text&gaps=&gaps=2&pair=&pair=b&lines[]=a&lines[]=";
    assert_eq!(
        Query::from_form(form).unwrap().to_json().unwrap(),
        r#"{"flag":true,"blank":null,"text":"","gaps":[null,2],"pair":["","b"],"lines":["a",""]}"#
    );
}

#[test]
fn deep_keys_may_not_make_more_levels_than_their_size_allows() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..20 {
        let (depth, step) = (rng.usize(20..120), rng.choice([".a", "[a]", "[]"]).unwrap());
        let form =
            |keys| Vec::from_iter((0..keys).map(|at| format!("k{at}{}=1", step.repeat(depth))));
        assert!(Value::from_form(form(5).join("&")).is_ok());
        let errors = Value::from_form(form(500).join("&")).unwrap_err();
        assert!(
            errors[0].params().get("max_nested_groups").is_some(),
            "{errors}"
        );
    }
    let rows = Vec::from_iter((0..20_000).map(|at| format!("r[{at}][a]=1")));
    let table = Value::from_form(rows.join("&")).unwrap();
    assert_eq!(table["r"].as_array().unwrap().len(), 20_000);
}
