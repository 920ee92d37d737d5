//! The `jsonschema` crate, given the schema, and `from_json` give the same verdict on any document.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::num::NonZeroU8;

use schemars::{JsonSchema, generate::SchemaSettings};
use serde_json::{Value, json};
use typed_struct::{DecodeOwned, Fixed, Nilable, Params, Rule, Union2, Union3, define, prelude::*};
use typed_struct_plugins::{Schema, ToSchema};

use crate::damage::Stock;
use crate::{openapi, openapi_3_0};

const ROUNDS: usize = 2000;

fn validator<T: JsonSchema>(settings: SchemaSettings) -> (jsonschema::Validator, Value) {
    let schema = settings
        .into_generator()
        .into_root_schema_for::<T>()
        .to_value();
    let options = jsonschema::options().should_validate_formats(true);
    (
        options
            .build(&schema)
            .unwrap_or_else(|error| panic!("{error}\n{schema:#}")),
        schema,
    )
}

/// Damages the valid documents, and in turn those that survive damage. It gives all that did.
#[track_caller]
pub fn agree<T: JsonSchema + DecodeOwned + serde::Serialize>(documents: Value) -> Vec<Value> {
    let (reading, schema) = validator::<T>(SchemaSettings::draft2020_12());
    let (writing, written_schema) = validator::<T>(SchemaSettings::draft2020_12().for_serialize());
    let verdict = |document: &Value| {
        let read = T::from_json(document.to_string());
        let fault = read.as_ref().err();
        assert_eq!(
            reading.is_valid(document),
            read.is_ok(),
            "{document}\nfrom_json: {fault:?}\n{schema}"
        );
        if let Ok(value) = &read {
            let written = serde_json::to_value(value).unwrap();
            assert!(
                writing.is_valid(&written),
                "wrote {written}\n{written_schema}"
            );
        }
        read.is_ok()
    };
    let mut valid = documents.as_array().unwrap().clone();
    valid
        .iter()
        .for_each(|document| assert!(verdict(document), "{document}"));
    let (stock, mut random, given) = (
        Stock::new(&valid, &schema),
        fastrand::Rng::with_seed(7),
        valid.len(),
    );
    for _ in 0..ROUNDS {
        let among = if random.bool() { given } else { valid.len() };
        let mut document = valid[random.usize(..among)].clone();
        (0..random.u8(1..3)).for_each(|_| stock.damage(&mut document, &mut random));
        if verdict(&document) {
            valid.push(document);
        }
    }
    assert!(
        (given + 10..ROUNDS).contains(&valid.len()),
        "{} were valid",
        valid.len()
    );
    openapi_3_0::assert_valid_and_accepts::<T>(&valid);
    valid
}

/// The OpenAPI component accepts what is read and what is written. If those are of one form, it
/// also refuses what `from_json` does.
#[track_caller]
pub fn agree_with_openapi<T>(documents: Value)
where
    T: JsonSchema + ToSchema + DecodeOwned + serde::Serialize,
{
    let (valid, schema) = (agree::<T>(documents), openapi::standalone::<T>());
    let options = jsonschema::draft202012::options().should_validate_formats(true);
    let component = options.build(&schema).unwrap();
    let text = schema.to_string();
    // `Sum` is read from a pair and written as a number.
    let is_one_form =
        !text.contains("readOnly") && !text.contains("writeOnly") && !text.contains("Sum");
    let (stock, mut random) = (
        Stock::new(&valid[..1], &schema),
        fastrand::Rng::with_seed(8),
    );
    for mut document in valid.into_iter().take(100) {
        let written = json!(T::from_json(document.to_string()).unwrap());
        assert!(
            text.contains("writeOnly") || component.is_valid(&written),
            "wrote {written}\n{schema}"
        );
        if is_one_form {
            assert!(component.is_valid(&document), "{document}\n{schema}");
            stock.damage(&mut document, &mut random);
            let is_read = T::from_json(document.to_string()).is_ok();
            assert_eq!(
                component.is_valid(&document),
                is_read,
                "{document}\n{schema}"
            );
        }
    }
}

struct Even;

impl Rule<u8> for Even {
    fn check(&self, value: &u8) -> bool {
        value.is_multiple_of(2)
    }
    fn code(&self) -> &'static str {
        "even"
    }
    fn keywords(&self) -> Params {
        Params::new().with("multipleOf", 2)
    }
}

type Nick = Option<String>;

define! {
    #![typed(plugin(Schema), plugin(ToSchema))]

    struct Scalars { a: u8, b: i32, c: u32, d: i64, e: u64, f: f32, g: f64, h: bool, i: char, j: (), k: NonZeroU8 }

    #[typed(min = 1, max = 9, default = 5)]
    struct Stars(u8);

    struct Presence {
        optional: Option<u8>,
        #[typed(enforce)] enforced: Option<u8>,
        defaulted: u8 = 1,
        #[typed(enforce)] both: u8 = 1,
        nilable: Nilable<u8>,
        #[typed(max_len = 2)] aliased: Nick,
        boxed: Box<Option<u8>>,
        stars: Stars,
        #[typed(skip)] _skipped: u8,
        #[typed(skip_deserializing)] only_written: u8,
        #[typed(skip_serializing)] only_read: u8,
        #[typed(omit_none)] omitted: Option<u8>,
        #[typed(deny_null)] not_null: Option<u8>,
        any: Value,
    }

    struct Ruled {
        #[typed(gt = 1, lt = 252, multiple_of = 3, rule = Even)] number: u8,
        #[typed(min = 0.5, max = 2)] share: Option<f64>,
        #[typed(min_len = 2, max_len = 4, prefix = "a", suffix = "b", pattern = r"^\w+$", ascii)] text: String,
        #[typed(one_of("a", "ab"))] chosen: Option<String>,
        #[typed(none_of(1, 2))] banned: Nilable<u8>,
        #[typed(fixed = 2)] version: u8,
        #[typed(min_len = 1, unique, each(one_of(1, 2, 7)))] list: Option<Vec<Option<u8>>>,
        #[typed(each(max_len = 1, each(min = 1)))] grid: Vec<Vec<u8>> = vec![],
        #[typed(max_len = 2, keys(len = 1), each(max = 1))] map: BTreeMap<String, u8> = BTreeMap::new(),
        #[typed(ip)] host: Option<String>,
        #[typed(uuid)] id: Option<String>,
    }

    #[derive(PartialEq, Eq, PartialOrd, Ord)]
    #[typed(max_len = 2)]
    struct Code(String);

    #[derive(PartialEq, Eq, PartialOrd, Ord)]
    enum Color { Red, #[typed(alias = "grey")] Gray }

    struct Collections {
        set: BTreeSet<u8>,
        array: [u8; 2],
        tuple: (u8, String),
        by_byte: HashMap<i8, bool>,
        #[typed(keys(gt = 6, max = 255))] by_number: BTreeMap<u32, bool>,
        by_code: BTreeMap<Code, u8>,
        by_color: BTreeMap<Color, u8>,
        union: Union3<Fixed<2>, Code, Vec<Stars>>,
    }

    #[typed(accept_case("camelCase", "kebab-case"), deny_unknown_fields)]
    struct Spellings {
        #[typed(alias = "name")] full_name: String,
        nick_name: Option<String>,
        #[typed(rename(serialize = "out", deserialize = "in"))] renamed: u8,
        #[typed(skip_deserializing)] skipped: u8,
    }

    struct Pair(u8, Option<u8>, #[typed(skip)] (), #[typed(default)] u8);
    struct Unit;
    #[typed(transparent)]
    struct Wrapped { #[typed(min = 1)] inner: Option<u8> }
    #[typed(tag = "kind")]
    struct Tagged { size: u8 }
    struct Shapes { pair: Pair, unit: Unit, wrapped: Wrapped, tagged: Tagged }

    struct Tree<T> { value: T, children: Vec<Tree<T>> = vec![], next: Option<Box<Tree<T>>> }

    struct Size { #[typed(alias = "width")] w: u8, h: Option<u8> }
    #[typed(deny_unknown_fields)]
    struct Closed { c: u8 }

    enum External {
        Unit,
        /// With docs.
        Documented,
        #[typed(alias = "n")] Newtype(#[typed(min = 1)] u8),
        Tuple(u8, bool),
        Named { a: u8, b: Option<u8> },
        #[typed(skip)] _Skipped,
    }

    #[typed(tag = "t")]
    enum Internal { Unit, Named { a: u8 }, Size(Size), Closed(Closed), Map(BTreeMap<Code, u8>), Nested(Adjacent) }

    #[typed(tag = "t", deny_unknown_fields)]
    enum StrictInternal { Unit, Named { a: u8 }, Size(Size), Payment(Payment), #[typed(other)] Other }

    #[typed(tag = "k", content = "v")]
    enum Adjacent { Unit, Newtype(u8), Optional(Option<u8>), Tuple(u8, u8), Named { a: Option<u8> } }

    #[typed(tag = "k", content = "v", deny_unknown_fields)]
    enum StrictAdjacent { Unit, Named { a: u8 }, #[typed(other)] Other }

    #[typed(untagged)]
    enum Untagged { Unit, Number(#[typed(max = 9)] u8), Pair(u8, u8), Named { a: u8 } }

    #[typed(union)]
    enum Union { Stars(Stars), Closed(Closed), Size(Size), List(Vec<Union>) }

    enum Literal { #[typed(rename = 1)] One, #[typed(rename = 2)] Two(u8), #[typed(rename = true)] Yes }

    #[typed(tag = "t")]
    enum Versioned { #[typed(rename = 1)] One { a: u8 }, #[typed(rename = 2)] Two, #[typed(other)] Other(Value) }

    enum Open { Unit, Newtype(u8), #[typed(other)] Other }
    enum Keeping { Unit, Newtype(u8), #[typed(other)] Other(Code) }

    #[typed(tag = "t")]
    enum Fallback { Named { a: u8 }, #[typed(untagged)] Size(Size), #[typed(untagged)] Number(u8) }

    struct Flat { id: u8, #[typed(flatten)] size: Size, #[typed(flatten)] closed: Closed }
    #[typed(deny_unknown_fields)]
    struct StrictFlat { id: u8, #[typed(flatten)] size: Option<Size> }
    struct FlatMap { id: u8, #[typed(flatten)] size: Size, #[typed(flatten, each(max = 9))] rest: BTreeMap<Code, u8> }
    #[typed(tag = "t")]
    enum Figure { Dot, Line { length: u8 } }
    enum Payment { Cash, Card(u8) }
    struct FlatEnums { #[typed(flatten)] figure: Figure, #[typed(flatten)] payment: Payment }

    #[derive(Clone)]
    #[typed(from = "(u8, u8)", into = "u16")]
    struct Sum { total: u16 }

    struct Converted {
        #[typed(cast = |flag: bool| Ok::<u8, String>(flag.into()))] cast: u8,
        #[typed(split = ",")] split: Vec<String>,
        sum: Sum,
    }
}

impl From<(u8, u8)> for Sum {
    fn from((a, b): (u8, u8)) -> Sum {
        Sum {
            total: u16::from(a) + u16::from(b),
        }
    }
}

impl From<Sum> for u16 {
    fn from(sum: Sum) -> u16 {
        sum.total
    }
}

macro_rules! agreement {
    ($($test:ident: $ty:ty = $documents:tt;)*) => {$(
        #[test]
        fn $test() {
            agree_with_openapi::<$ty>(json!($documents));
        }
    )*};
}

agreement! {
    on_the_ranges_of_scalars: Scalars =
        [{"a": 1, "b": 1, "c": 1, "d": 1, "e": 1, "f": 1.5, "g": 1, "h": true, "i": "a", "j": null, "k": 1}];
    on_absent_and_null_fields: Presence = [
        {"enforced": null, "both": 1, "only_read": 1, "any": 1, "boxed": 1},
        {"optional": 1, "enforced": 1, "defaulted": 1, "both": 1, "nilable": 1, "aliased": "ab", "boxed": 1,
         "stars": 1, "_skipped": 1, "only_written": 1, "only_read": 1, "omitted": 1, "not_null": 1, "any": 1},
    ];
    on_rules: Ruled = [{
        "number": 6, "share": 1, "text": "acb", "chosen": "a", "banned": 3, "version": 2, "list": [1, null, 7],
        "grid": [[1], []], "map": {"a": 1}, "host": "::1", "id": "67e55044-10b1-426f-9247-bb680e5fe0c8",
    }];
    on_collections_and_their_keys: Collections = [{
        "set": [1, 2], "array": [1, 2], "tuple": [1, "a"], "by_byte": {"-5": true}, "by_number": {"19": true},
        "by_code": {"ab": 1}, "by_color": {"Red": 1}, "union": [1],
    }];
    on_spellings_and_unknown_keys: Spellings = [
        {"full_name": "a", "nickName": "b", "in": 1}, {"name": "a", "in": 1},
    ];
    on_tuple_unit_transparent_and_tagged_structs: Shapes = [
        {"pair": [1, 2, 3], "unit": null, "wrapped": 1, "tagged": {"kind": "Tagged", "size": 1}},
    ];
    on_recursive_generics: Tree<Union2<u32, Code>> = [
        {"value": 1, "children": [{"value": "ab"}], "next": {"value": 2, "next": null}},
    ];
    on_external_tags: External = [
        "Unit", "Documented", {"Newtype": 1}, {"Tuple": [1, true]}, {"Named": {"a": 1, "b": 2}},
    ];
    on_internal_tags: Internal = [
        {"t": "Unit"}, {"t": "Named", "a": 1}, {"t": "Size", "w": 1}, {"t": "Closed", "c": 1},
        {"t": "Map", "ab": 1}, {"t": "Nested", "k": "Newtype", "v": 1},
    ];
    on_strict_internal_tags: StrictInternal = [{"t": "Unit"}, {"t": "Named", "a": 1}, {"t": "Size", "w": 1}, {"t": "Payment", "Cash": null}, {"t": "New"}];
    on_adjacent_tags: Adjacent = [
        {"k": "Unit"}, {"k": "Newtype", "v": 1}, {"k": "Optional", "v": 1}, {"k": "Tuple", "v": [1, 2]},
        {"k": "Named", "v": {"a": 1}},
    ];
    on_strict_adjacent_tags: StrictAdjacent = [{"k": "Unit"}, {"k": "Named", "v": {"a": 1}}, {"k": "New"}];
    on_untagged_enums: Untagged = [null, 1, [1, 2], {"a": 1}];
    on_unions: Union = [1, {"c": 1}, {"w": 1}, [1, [{"w": 2}]]];
    on_literal_tags: Literal = [1, {"2": 1}, true];
    on_other_with_a_tag: Versioned = [{"t": 1, "a": 1}, {"t": 2}, {"t": 3, "b": 1}];
    on_other_without_data: Open = ["Unit", {"Newtype": 1}, "New"];
    on_other_with_data: Keeping = ["Unit", {"Newtype": 1}, "ab"];
    on_untagged_variants: Fallback = [{"t": "Named", "a": 1}, {"w": 1}, 1];
    on_flattened_structs: Flat = [{"id": 1, "w": 1, "h": 1, "c": 1}];
    on_a_flattened_option: StrictFlat = [{"id": 1, "w": 1, "h": 1}, {"id": 1}];
    on_a_flattened_map: FlatMap = [{"id": 1, "width": 1, "ab": 1}];
    on_flattened_enums: FlatEnums = [{"t": "Dot", "Cash": null}, {"t": "Line", "length": 1, "Card": 1}];
    on_conversions: Converted = [
        {"cast": true, "split": ["a,b"], "sum": [1, 2]}, {"cast": 1, "split": ["a"], "sum": [1, 2]},
    ];
}

#[test]
fn on_every_integer_key_near_the_bounds() {
    #[derive(TypedStruct)]
    #[typed(plugin(Schema), keys(min = -1203, max = 10_450))]
    struct Wide(BTreeMap<i16, ()>);
    #[derive(TypedStruct)]
    #[typed(plugin(Schema), keys(gt = -310, lt = -7))]
    struct Negative(BTreeMap<i16, ()>);
    let (wide, _) = validator::<Wide>(SchemaSettings::default());
    let (negative, _) = validator::<Negative>(SchemaSettings::default());
    for key in -2000..12_000 {
        let document = json!({key.to_string(): null});
        assert_eq!(
            wide.is_valid(&document),
            (-1203..=10_450).contains(&key),
            "{key}"
        );
        assert_eq!(
            negative.is_valid(&document),
            (-309..-7).contains(&key),
            "{key}"
        );
    }
}
