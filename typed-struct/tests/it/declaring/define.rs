//! `define!`.

use typed_struct::prelude::*;

use crate::faults::faults;

mod events {
    use std::collections::BTreeMap;

    typed_struct::define! {
        #![derive(Debug, Clone, PartialEq)]
        #![typed(rename_all = "camelCase", omit_none)]

        #[typed(includable)]
        pub struct UserLoggedIn { user_id: u64, action: String = "logged in" }

        pub struct OrderPlaced {
            #[typed(min = 1)]
            order_id: u64,
            ship_to: struct Address { #[typed(min_len = 1)] city: String },
            lines: Vec<#[typed(deny_unknown_fields)] struct Line { qty: u8 = 1 }> = Vec::new(),
            state: enum State { Open, Shipped { by: struct Carrier { name: String } } } = State::Open,
            counts: BTreeMap<String, u8> = BTreeMap::<String, u8>::new(),
        }

        #[typed(include(UserLoggedIn, only(user_id)))]
        pub struct UserLoggedOut;

        #[typed(rename_all = "UPPERCASE")]
        pub enum Level { Low }

        pub struct Point(u8, u8);

        #[typed(min = 1)]
        pub struct Count(u8);

        #[typed(opaque)]
        pub struct Token { text: String = "t" }

        #[cfg(any())]
        pub struct Gone { part: struct Part { old: Missing } }
    }
}

use events::*;

#[test]
fn inline_defaults_serve_the_builder_and_the_readers() {
    let event = UserLoggedIn::builder().user_id(1).build().unwrap();
    assert_eq!(event.action, "logged in");
    assert_eq!(UserLoggedIn::from_json(r#"{"userId":1}"#).unwrap(), event);
}

#[test]
fn nested_types_are_declared_beside_their_holder_with_the_shared_attributes() {
    let text = r#"{"orderId":1,"shipTo":{"city":"Oslo"},"lines":[{}],"state":{"shipped":{"by":{"name":"n"}}}}"#;
    let order = OrderPlaced::from_json(text).unwrap();
    assert_eq!(
        order.ship_to,
        Address {
            city: "Oslo".to_owned()
        }
    );
    assert_eq!(order.lines, [Line { qty: 1 }]);
    assert_eq!(
        order.state,
        State::Shipped {
            by: Carrier {
                name: "n".to_owned()
            }
        }
    );
}

#[test]
fn nested_types_keep_their_rules_and_options() {
    let broken = r#"{"orderId":0,"shipTo":{"city":""},"lines":[{"x":1}]}"#;
    let expected = [
        "orderId min",
        "shipTo.city min_len",
        "lines[0].x unknown_field",
    ];
    assert_eq!(faults(OrderPlaced::from_json(broken)), expected);
}

#[test]
fn rewriting_options_work() {
    assert_eq!(
        UserLoggedOut { user_id: 1 }.to_json().unwrap(),
        r#"{"userId":1}"#
    );
}

#[test]
fn an_option_of_one_type_beats_the_shared_one() {
    assert_eq!(Level::Low.to_json().unwrap(), r#""LOW""#);
}

#[test]
fn fields_are_as_visible_as_their_struct_unless_it_guards_them() {
    assert_eq!(Point(1, 2).to_json().unwrap(), "[1,2]");
    assert_eq!(*Count::new(1).unwrap(), 1);
    assert_eq!(Token::builder().build().unwrap().text(), "t");
}

#[test]
fn generics_and_function_types_are_passed_over() {
    define! {
        #[typed(serialize = false, deserialize = false)]
        pub(crate) struct Step<T, const N: usize = 2> where T: Copy {
            run: fn(u8, u8) -> Option<u8> = |a, b| a.checked_add(b),
            inputs: Option<[T; N]> = None,
            is_small: bool = N < 3,
        }
    }
    let step = Step::<u8>::builder().build().unwrap();
    assert_eq!(
        ((step.run)(1, 2), step.inputs, step.is_small),
        (Some(3), None, true)
    );
}

#[test]
fn a_nested_type_goes_with_its_field() {
    typed_struct::define! {
        struct Holder {
            #[cfg(any())]
            gone: std::collections::HashMap<u8, (struct Gone { a: Nope }, u8)> = Nope,
            kept: struct Kept { a: u8 },
        }
    }
    assert_eq!(Holder::from_json(r#"{"kept":{"a":1}}"#).unwrap().kept.a, 1);
}

#[test]
fn a_field_of_a_variant_takes_an_inline_default() {
    define! {
        #![derive(Debug, PartialEq)]
        #[repr(u8)]
        enum Store {
            Disk = { 1 + 1 },
            Bucket { tries: u8 = 1 + 2, region: struct Region { name: String = "north" } } = 7,
        }
    }
    let region = Region {
        name: "north".into(),
    };
    assert_eq!(
        Store::from_json(r#"{"Bucket":{"region":{}}}"#),
        Ok(Store::Bucket { tries: 3, region })
    );
}
