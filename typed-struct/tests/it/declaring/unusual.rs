// Declarations that trip up derive macros. Each module that includes this file defines `declare!`.

use std::borrow::Cow;
use std::marker::PhantomData;

use typed_struct::prelude::*;

use crate::faults::faults;

#[test]
fn a_raw_name_loses_its_prefix() {
    declare! { struct Job { #[typed(min = 1)] r#loop: Option<u8> } }
    let job = Job::builder().maybe_loop(Some(2)).build().unwrap();
    assert_eq!(job.to_json().unwrap(), r#"{"loop":2}"#);
    assert_eq!(faults(Job::builder().r#loop(0).build()), ["loop min"]);
    assert_eq!(faults(Job::from_json(r#"{"loop":0}"#)), ["loop min"]);
}

#[test]
fn any_identifier_can_be_recased() {
    declare! {
        #[typed(rename_all = "camelCase", accept_case = "any")]
        struct Pupil { école_id: u8, _rank: u8, 名前: u8, a_b_: u8 }
    }
    let pupil = Pupil {
        école_id: 1,
        _rank: 2,
        名前: 3,
        a_b_: 4,
    };
    assert_eq!(
        pupil.to_json().unwrap(),
        r#"{"écoleId":1,"rank":2,"名前":3,"aB":4}"#
    );
}

#[test]
fn cfg_decides_fields_and_rules() {
    declare! {
        #[derive(Debug)]
        #[cfg_attr(all(), typed(deny_unknown_fields))]
        struct Server {
            #[cfg(any())]
            old: Gone,
            #[cfg_attr(all(), typed(min = 1))]
            #[cfg_attr(any(), typed(max = 2))]
            port: u16,
        }
    }
    let server = Server::builder().port(80).build().unwrap();
    assert_eq!(server.to_json().unwrap(), r#"{"port":80}"#);
    assert_eq!(format!("{server:?}"), "Server { port: 80 }");
    assert_eq!(faults(Server::from_json(r#"{"port":0}"#)), ["port min"]);
    assert_eq!(
        faults(Server::from_json(r#"{"port":1,"old":1}"#)),
        ["old unknown_field"]
    );
}

#[test]
fn fragments_of_macro_rules_are_looked_into() {
    macro_rules! make {
        ($vis:vis $name:ident, $field:ident: $ty:ty, $least:expr, $key:literal, $rule:meta) => {
            declare! {
                $vis struct $name { #[typed(min = $least, rename = $key, $rule)] $vis $field: $ty }
            }
        };
    }
    make!(pub(crate) Limit, level: Option<u8>, 1 + 1, "n", max = 5);
    assert_eq!(Limit::builder().build().unwrap().level, None);
    assert_eq!(Limit::builder().level(2).build().unwrap().level, Some(2));
    assert_eq!(faults(Limit::from_json(r#"{"n":1}"#)), ["n min"]);
    assert_eq!(faults(Limit::from_json(r#"{"n":6}"#)), ["n max"]);
}

#[test]
fn an_alias_of_option_may_be_absent_and_keeps_its_rules() {
    type Nick = Option<String>;
    declare! { struct User { #[typed(max_len = 2)] a: Nick } }
    assert_eq!(User::from_json("{}").unwrap().a, None);
    assert_eq!(faults(User::from_json(r#"{"a":"abc"}"#)), ["a max_len"]);
}

mod shadowed {
    #![no_implicit_prelude]
    #![expect(dead_code, non_camel_case_types)]

    struct Result;
    struct Ok;
    struct Err;
    struct Some;
    struct None;
    struct Option;
    struct Vec;
    struct String;
    struct Box;
    struct Default;
    struct Into;
    struct Sized;
    struct usize;
    struct str;
    struct bool;
    mod core {}
    mod std {}
    mod typed_struct {}

    declare! {
        #[typed(new, includable, accept_case = "any", omit_none, check = ordered(low, high))]
        pub struct Range {
            #[typed(min = 1)]
            pub low: u8,
            #[typed(default = 9, one_of(5, 9), readonly, omit_default)]
            pub high: u8,
            #[typed(trim, max_len = 9, message = "too long")]
            pub note: ::std::option::Option<::std::string::String>,
            #[typed(default, unique, each(min = 1), split = ",")]
            pub steps: ::std::vec::Vec<u8>,
        }
    }
    fn ordered(low: &u8, high: &u8) -> ::core::primitive::bool {
        low <= high
    }
    declare! { #[typed(min = 1, default = 1, display, from_str, impl_default)] pub struct Count(u8); }
    declare! { #[typed(opaque)] pub struct Page<T> { #[typed(flatten)] item: T } }
    declare! { #[typed(tag = "kind")] pub enum Tagged { Unit, Named { count: Count }, #[typed(other)] Other } }
    declare! { #[typed(union)] pub enum Either { Count(Count), Pair(u8, u8) } }

    #[::typed_struct::typed_struct(include(Range), no_checks, enforce = false)]
    pub struct Patch {}
}

#[test]
fn no_name_of_the_prelude_is_relied_on() {
    let range = shadowed::Range::from_json(r#"{"low":2,"note":" a "}"#).unwrap();
    assert_eq!(
        range.to_json().unwrap(),
        r#"{"low":2,"note":"a","steps":[]}"#
    );
    assert_eq!(shadowed::Patch::from_json("{}").unwrap().low, None);
}

#[test]
fn fields_may_be_named_like_methods() {
    declare! {
        #[typed(builder(finish = finish))]
        struct Release { #[typed(default)] default: bool, new: bool, validate: bool, build: u32, builder: u8, clone: u8 }
    }
    let builder = Release::builder().new(true).validate(true).build(7);
    let release = builder.default(true).builder(1).clone(2).finish().unwrap();
    assert!(release.default && release.new && release.validate);
    assert_eq!((release.build, release.builder, release.clone), (7, 1, 2));
    assert!(release.validate().is_ok());
}

#[test]
fn parameters_may_have_the_names_that_macros_like() {
    declare! {
        struct Quad<'de, 'a, D, E, S, A, const N: usize> { d: D, e: E, s: S, a: Vec<A>, x: Cow<'de, str>, y: Cow<'a, str> }
    }
    let text = r#"{"d":1,"e":true,"s":"s","a":[2],"x":"x","y":"y"}"#;
    let quad = Quad::<u8, bool, String, u8, 1>::from_json(text).unwrap();
    assert_eq!(quad.to_json().unwrap(), text);
}

#[test]
fn a_where_clause_is_on_every_item() {
    declare! {
        #[typed(new, opaque, type_name = Best)]
        struct Top<T> where T: Ord, { best: T }
    }
    let top: Best<u8> = Top::builder().best(3).build().unwrap();
    assert_eq!(top.to_json().unwrap(), r#"{"best":3}"#);
    assert_eq!(Top::new(1_u8).unwrap().best(), &1);
    assert_eq!(Top::<u8>::from_json(r#"{"best":2}"#).unwrap().best(), &2);
}

#[test]
fn a_parameter_of_a_skipped_field_gets_no_bound() {
    struct Marker;
    declare! { struct Id<K> { n: u64, #[typed(skip)] k: PhantomData<K> } }
    let id = Id::<Marker>::from_json(r#"{"n":1}"#).unwrap();
    assert_eq!(id.to_json().unwrap(), r#"{"n":1}"#);
    assert_eq!(Id::<Marker>::builder().n(2).build().unwrap().n, 2);
}

#[test]
fn a_newtype_may_hold_a_cow() {
    declare! { #[typed(min_len = 1)] struct Word<'a>(Cow<'a, str>); }
    assert_eq!(Word::from_json(r#""a\tb""#).unwrap().0, "a\tb");
    assert_eq!(faults(Word::from_json(r#""""#)), ["min_len"]);
}

#[test]
fn a_generic_type_may_hold_itself() {
    declare! { struct Tree<T> { v: T, #[typed(max_len = 1)] kids: Vec<Tree<T>>, next: Option<Box<Self>> } }
    let tree = Tree::<u8>::from_json(r#"{"v":1,"kids":[{"v":2,"kids":[]}]}"#).unwrap();
    assert_eq!((tree.v, tree.kids[0].v, tree.next.is_none()), (1, 2, true));
    let broken = r#"{"v":1,"kids":[{"v":"x","kids":[]}]}"#;
    assert_eq!(faults(Tree::<u8>::from_json(broken)), ["kids[0].v type"]);
}

#[test]
fn any_expression_may_be_a_value() {
    fn pick<const A: u8, const B: u8>() -> u8 {
        A + B
    }
    declare! {
        struct Odd {
            #[typed(default = pick::<1, 2>(), max = if 1 < 2 { 9 } else { 0 }, min = u8::MAX >> 7)]
            a: u8,
            #[typed(default = vec![1, 2], check = |list: &Vec<u8>| list.len() < 3, max_len = 1 << 2)]
            b: Vec<u8>,
            #[typed(default = Self::LAST, min = -1)]
            c: i8,
        }
    }
    impl Odd {
        const LAST: i8 = -1;
    }
    let odd = Odd::builder().build().unwrap();
    assert_eq!((odd.a, odd.b, odd.c), (3, vec![1, 2], -1));
    assert_eq!(
        faults(Odd::from_json(r#"{"a":10,"b":[1,2,3]}"#)),
        ["a max", "b check"]
    );
}

#[test]
fn deprecated_parts_do_not_warn_where_they_are_declared() {
    #![deny(deprecated)]
    declare! { #[typed(includable)] struct Old { #[deprecated] #[typed(default, max = u8::MAX - 1)] size: u8 } }
    assert_eq!(
        Old::from_json("{}").unwrap().to_json().unwrap(),
        r#"{"size":0}"#
    );
}

#[test]
#[expect(non_snake_case, non_camel_case_types)]
fn accept_case_finds_the_words_of_a_name_in_any_case() {
    use typed_struct::TypedStruct;
    #[derive(TypedStruct)]
    #[typed(accept_case("snake_case", "kebab-case"))]
    struct Imported {
        parseHTTPBody: Mode,
    }
    #[derive(TypedStruct)]
    #[typed(accept_case = "PascalCase")]
    enum Mode {
        as_text,
    }
    for key in ["parseHTTPBody", "parse_http_body", "parse-http-body"] {
        assert!(Imported::from_pairs([(key, "AsText")]).is_ok(), "{key}");
    }
}

#[test]
fn an_option_with_its_own_reader_needs_its_key_only_under_serdes_attribute() {
    use typed_struct::{TypedStruct, typed_struct};
    fn own<'de, D: serde::Deserializer<'de>>(from: D) -> Result<Option<u8>, D::Error> {
        serde::Deserialize::deserialize(from)
    }
    #[derive(TypedStruct)]
    #[typed(includable)]
    struct Base {
        #[typed(deserialize_with = own)]
        ours: Option<u8>,
        #[serde(deserialize_with = "own")]
        theirs: Option<u8>,
    }
    #[typed_struct(include(Base))]
    struct Other {}
    assert_eq!(crate::faults::faults(Base::from_json("{}")), ["theirs missing"]);
    assert_eq!(crate::faults::faults(Other::from_json("{}")), ["theirs missing"]);
    assert_eq!(Base::from_json(r#"{"theirs":1}"#).unwrap().ours, None);
}
