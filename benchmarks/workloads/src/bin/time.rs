//! The rows about run time. Before a race, it makes sure that both sides give the same answer.

use std::hint::black_box;

use benchmarks::{Program, Selection};
use serde::{Serialize, de::DeserializeOwned};
use typed_struct::DecodeOwned;
use typed_struct::prelude::*;
use workloads::cases::{self, Measure};
use workloads::race::{over, race, read_both};
use workloads::{catalog, growth, orders, shapes};

const SERDE: &str = "serde's derive";

fn main() -> Result<(), String> {
    let selection = &Selection::of(std::env::args().skip(1))?;
    cases::each::<Time>(selection)?;
    library(selection);
    faults(selection);
    buffered_shapes(selection);
    validate(selection);
    builder(selection);
    for (case, prepare) in growth::CASES {
        let name = &format!("time_x10/{case}");
        if selection.wants(name) {
            let [large, usual] =
                growth::sides(prepare).map(|side| move || side.iter().for_each(|work| work()));
            race(
                selection,
                name,
                &large,
                &[("ours, a tenth the input", &usual)],
            );
        }
    }
    selection.finish(Program::Time)
}

fn validated<P: garde::Validate<Context = ()>, E>(read: Result<P, E>) -> Result<P, E> {
    read.inspect(|value| garde::Validate::validate(value).expect("valid input"))
}

struct Time;

impl Measure for Time {
    const GROUPS: &[&str] = &["from_json", "deserialize", "postcard", "to_json"];

    fn read<O, P>(selection: &Selection, case: &str, inputs: &[Vec<u8>])
    where
        O: DecodeOwned + DeserializeOwned + Serialize,
        P: DeserializeOwned + Serialize,
    {
        inputs
            .iter()
            .for_each(|input| drop(read_both::<O, P>(input)));
        let ours = over(inputs, |input| O::from_json(input.as_slice()));
        let peer = over(inputs, |input| serde_json::from_slice::<P>(input));
        let name = &format!("from_json/{case}");
        race(selection, name, &ours, &[("serde_json, no rules", &peer)]);
    }

    fn measure<O, P>(selection: &Selection, case: &str, inputs: &[Vec<u8>])
    where
        O: DecodeOwned + DeserializeOwned + Serialize,
        P: DeserializeOwned + Serialize + garde::Validate<Context = ()>,
    {
        let (ours, peer): (Vec<O>, Vec<P>) = inputs.iter().map(|input| read_both(input)).unzip();
        let packed = peer.iter().map(postcard::to_allocvec);
        let packed = packed.collect::<Result<Vec<_>, _>>().expect("valid input");
        let row = |group, ours: &dyn Fn(), name, peer: &dyn Fn()| {
            race(selection, &format!("{group}/{case}"), ours, &[(name, peer)]);
        };
        Self::read::<O, P>(selection, case, inputs);
        row(
            "deserialize",
            &over(inputs, |input| serde_json::from_slice::<O>(input)),
            "serde's derive + garde",
            &over(inputs, |input| {
                validated(serde_json::from_slice::<P>(input))
            }),
        );
        row(
            "postcard",
            &over(&packed, |input| postcard::from_bytes::<O>(input)),
            "serde's derive + garde",
            &over(&packed, |input| validated(postcard::from_bytes::<P>(input))),
        );
        row(
            "to_json",
            &over(&ours, O::to_json),
            SERDE,
            &over(&peer, serde_json::to_string),
        );
    }
}

fn library(selection: &Selection) {
    use catalog::{ours, peer};

    let input = [benchmarks::catalog_json(100).into_bytes()];
    Time::read::<ours::Catalog, peer::Catalog>(selection, "library", &input);
    let ours = over(&input, |input| {
        serde_json::from_slice::<ours::Catalog>(input)
    });
    let peer = over(&input, |input| {
        serde_json::from_slice::<peer::Catalog>(input)
    });
    race(selection, "deserialize/library", &ours, &[(SERDE, &peer)]);
}

fn faults(selection: &Selection) {
    let input = orders::json(10);
    let ours = || {
        let errors = orders::ours::Order::from_json(black_box(input.as_str())).err();
        assert_eq!(errors.map(|errors| errors.len()), Some(10));
    };
    let eserde = || {
        let errors = eserde::json::from_str::<orders::peer::Order>(black_box(&input)).err();
        assert_eq!(errors.map(|errors| errors.len()), Some(10));
    };
    race(selection, "faults", &ours, &[("eserde", &eserde)]);
}

fn buffered_shapes(selection: &Selection) {
    use shapes::{event_with_tag_first, event_with_tag_last, listing, ours, peer};

    list::<ours::Listing, peer::Listing>(selection, "flatten", listing);
    list::<ours::Event, peer::Event>(selection, "tagged/tag_first", event_with_tag_first);
    list::<ours::Event, peer::Event>(selection, "tagged/tag_last", event_with_tag_last);
    list::<ours::Bare, peer::Bare>(selection, "untagged", shapes::event_without_tag);
}

fn list<O, P>(selection: &Selection, name: &str, item: fn(usize) -> String)
where
    O: DecodeOwned + Serialize,
    P: DeserializeOwned + Serialize,
{
    let input = [shapes::list(1000, item).into_bytes()];
    read_both::<Vec<O>, Vec<P>>(&input[0]);
    let ours = over(&input, |input| Vec::<O>::from_json(input.as_slice()));
    let peer = over(&input, |input| serde_json::from_slice::<Vec<P>>(input));
    race(selection, name, &ours, &[(SERDE, &peer)]);
}

fn validate(selection: &Selection) {
    let (ours, peer): (orders::ours::Order, orders::peer::Order) =
        read_both(orders::json(0).as_bytes());
    let (ours, peer) = ([ours], [peer]);
    race(
        selection,
        "validate",
        &over(&ours, TypedStruct::validate),
        &[
            ("garde", &over(&peer, garde::Validate::validate)),
            ("validator", &over(&peer, validator::Validate::validate)),
        ],
    );
}

fn builder(selection: &Selection) {
    let input = [("SKU-0001", 2, 19.5, "Gift wrap")];
    let ours = over(&input, |&(sku, quantity, price, note)| {
        let item = orders::ours::Item::builder().sku(sku).quantity(quantity);
        item.price(price).note(note).build()
    });
    let by_hand = over(&input, |&(sku, quantity, price, note)| {
        orders::peer::Item::by_hand(sku, quantity, price, note)
    });
    let bon = over(&input, |&(sku, quantity, price, note)| {
        let item = orders::peer::Item::builder().sku(sku).quantity(quantity);
        item.price(price).note(note).build()
    });
    race(
        selection,
        "builder/by_hand",
        &ours,
        &[("checks by hand", &by_hand)],
    );
    race(
        selection,
        "builder/bon",
        &ours,
        &[("bon, checks by hand", &bon)],
    );
}
