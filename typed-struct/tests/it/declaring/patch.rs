//! `patch(..)` and `apply_to`.

use serde_json::{Value, json};
use typed_struct::prelude::*;

use crate::faults::faults;

mod shop {
    use typed_struct::prelude::*;

    const LONGEST: usize = 8;

    #[derive(Clone, Debug, PartialEq, TypedStruct)]
    #[typed(includable)]
    pub struct Address {
        #[typed(min_len = 1)]
        pub city: String,
        #[typed(default = 1)]
        pub floor: u8,
    }

    #[derive(Clone, Debug, PartialEq, TypedStruct)]
    #[typed(includable, opaque, rename_all = "camelCase", check = ordered(low, high))]
    pub struct User {
        #[typed(readonly)]
        id: u8,
        #[typed(trim, min_len = 1, max_len = LONGEST)]
        full_name: String,
        #[typed(default = "customer", one_of("customer", "admin"))]
        role: String,
        #[typed(max_len = LONGEST, omit_none)]
        nick: Option<String>,
        boss: Nilable<u8>,
        #[typed(default)]
        low: u8,
        #[typed(default = 9)]
        high: u8,
        #[typed(fixed = 2)]
        version: u8,
        #[typed(default, skip_serializing_if = Vec::is_empty)]
        tags: Vec<u8>,
        home: Address,
        work: Option<Address>,
        #[typed(secret)]
        password_hash: String,
        #[typed(skip)]
        visits: u8,
    }

    fn ordered(low: &u8, high: &u8) -> bool {
        low <= high
    }

    pub fn admin() -> User {
        let home = Address {
            city: "Oslo".into(),
            floor: 4,
        };
        let user = User::builder()
            .id(1)
            .full_name("Ann")
            .role("admin")
            .nick("an")
            .low(3)
            .high(5);
        user.tags(vec![1])
            .home(home)
            .password_hash("x")
            .visits(7)
            .build()
            .unwrap()
    }
}
use shop::{Address, User, admin};

#[typed_struct(patch(User, except(password_hash)))]
#[derive(Debug, PartialEq)]
struct UserPatch {}

#[typed_struct(patch(Address))]
#[derive(Debug)]
struct AddressPatch {}

#[typed_struct(patch(User, only(full_name, home, work)))]
#[derive(Debug)]
struct DeepPatch {
    #[typed(min_len = 3)]
    full_name: String,
    home: AddressPatch,
    work: Option<AddressPatch>,
}

fn patched(patch: Value) -> Result<User, Errors> {
    let mut user = admin();
    UserPatch::from_json(&patch.to_string())?.apply_to(&mut user)?;
    Ok(user)
}

#[test]
fn null_clears_an_optional_field_and_is_refused_by_any_other() {
    let user = patched(json!({"nick": null, "boss": null})).unwrap();
    assert_eq!((user.nick(), user.boss()), (&None, &Nilable::Nil));
    assert_eq!(
        faults(patched(json!({"fullName": null, "role": null}))),
        ["fullName type", "role type"]
    );
}

#[test]
fn fields_keep_their_keys_cleaners_and_rules() {
    assert_eq!(
        patched(json!({"fullName": " Bo "})).unwrap().full_name(),
        "Bo"
    );
    let wrong = json!({"fullName": "far too long", "role": "root", "nick": "far too long", "version": 1, "home": {"city": ""}});
    assert_eq!(
        faults(UserPatch::from_json(&wrong.to_string())),
        [
            "fullName max_len",
            "role one_of",
            "nick max_len",
            "version fixed",
            "home.city min_len"
        ]
    );
}

#[test]
fn a_client_can_change_only_what_the_patch_names() {
    for key in ["id", "passwordHash", "visits", "full_name", "other"] {
        assert_eq!(
            faults(patched(json!({key: 1}))),
            [format!("{key} unknown_field")]
        );
    }
}

#[test]
fn a_patch_that_was_written_out_in_code_is_cleaned_and_checked_too() {
    let (mut user, mut patch) = (admin(), UserPatch::builder().nick(None).build().unwrap());
    patch.full_name = Some(" ".into());
    assert_eq!(faults(patch.apply_to(&mut user)), ["fullName min_len"]);
    patch.full_name = Some(" Bo ".into());
    patch.apply_to(&mut user).unwrap();
    assert_eq!((user.full_name().as_str(), user.nick()), ("Bo", &None));
}

#[test]
fn a_nested_struct_is_replaced_unless_it_is_declared_with_a_patch_type() {
    let change = json!({"home": {"city": "Rome"}});
    assert_eq!(patched(change.clone()).unwrap().home().floor, 1);

    let mut user = admin();
    let mut apply = |patch: Value| {
        DeepPatch::from_json(&patch.to_string())?.apply_to(&mut user)?;
        Ok::<_, Errors>(json!([user.home(), user.work()]))
    };
    assert_eq!(
        apply(change).unwrap()[0],
        json!({"city": "Rome", "floor": 4})
    );
    assert_eq!(
        faults(apply(json!({"home": null, "fullName": "Bo"}))),
        ["fullName min_len", "home type"]
    );
    assert_eq!(
        faults(apply(json!({"fullName": "far too long"}))),
        ["fullName max_len"]
    );
    // Where there is no value to patch, the patch must hold enough to make one.
    assert_eq!(
        faults(apply(json!({"work": {"floor": 2}}))),
        ["work.city missing"]
    );
    assert_eq!(
        apply(json!({"work": {"city": "Bern"}})).unwrap()[1],
        json!({"city": "Bern", "floor": 1})
    );
    assert_eq!(
        apply(json!({"work": {"floor": 2}})).unwrap()[1],
        json!({"city": "Bern", "floor": 2})
    );
    assert_eq!(apply(json!({"work": null})).unwrap()[1], Value::Null);
}

#[test]
fn a_flattened_field_is_patched_by_a_patch_type() {
    #[derive(Clone, Debug, TypedStruct)]
    #[typed(includable)]
    struct Site<T, U> {
        data: T,
        labels: std::collections::BTreeMap<String, U>,
        #[typed(flatten)]
        address: Address,
    }
    #[typed_struct(patch(Site<T, u8>, except(labels)))]
    #[derive(Debug)]
    struct SitePatch<T> {
        address: AddressPatch,
    }
    let mut site = Site {
        data: 1_u8,
        labels: [].into(),
        address: admin().home().clone(),
    };
    SitePatch::from_json(r#"{"floor":9,"data":2}"#)
        .unwrap()
        .apply_to(&mut site)
        .unwrap();
    assert_eq!(
        json!(site),
        json!({"data": 2, "labels": {}, "city": "Oslo", "floor": 9})
    );
    assert_eq!(
        faults(SitePatch::<u8>::from_json(r#"{"flor":9}"#)),
        ["flor unknown_field"]
    );
}

#[test]
fn fields_with_their_own_readers_and_writers_keep_them() {
    mod hex {
        use serde::{Deserialize, Deserializer, Serializer, de::Error};

        pub fn serialize<S: Serializer>(value: &u8, to: S) -> Result<S::Ok, S::Error> {
            to.serialize_str(&format!("{value:x}"))
        }

        pub fn deserialize<'de, D: Deserializer<'de>>(from: D) -> Result<u8, D::Error> {
            u8::from_str_radix(&String::deserialize(from)?, 16).map_err(Error::custom)
        }
    }
    fn percent(text: String) -> Result<u8, &'static str> {
        text.trim_end_matches('%')
            .parse()
            .or(Err("is no percentage"))
    }
    #[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
    struct Money(u8);
    #[derive(Clone, TypedStruct)]
    #[typed(includable)]
    struct Sale {
        #[serde(with = "hex")]
        colour: u8,
        #[typed(cast = percent)]
        discount: u8,
        #[typed(cast = percent)]
        bonus: Option<u8>,
        #[typed(split = ",")]
        days: Vec<u8>,
        #[typed(foreign)]
        price: Money,
    }
    #[typed_struct(patch(Sale))]
    #[derive(Debug, PartialEq)]
    struct SalePatch {}

    let pairs = [
        ("colour", "1f"),
        ("discount", "5%"),
        ("bonus", "2%"),
        ("days", "1,2"),
        ("price", "9"),
    ];
    let patch = SalePatch::from_pairs(pairs).unwrap();
    assert_eq!(
        json!(patch),
        json!({"colour": "1f", "discount": 5, "bonus": 2, "days": [1, 2], "price": 9})
    );
    for patch in [patch, SalePatch::from_json("{}").unwrap()] {
        let bytes = postcard::to_allocvec(&patch).unwrap();
        assert_eq!(postcard::from_bytes::<SalePatch>(&bytes).unwrap(), patch);
    }
    assert_eq!(
        SalePatch::from_json(r#"{"bonus":null}"#).unwrap().bonus,
        Some(None)
    );
    for key in ["colour", "discount", "days", "price"] {
        let errors = SalePatch::from_json(&json!({key: null}).to_string()).unwrap_err();
        assert_eq!(errors[0].path().to_string(), key);
    }
}

/// A patch of some of the keys, with values of which some break a rule or the check.
fn random_patch(random: &mut fastrand::Rng) -> Value {
    let choices = json!({
        "fullName": ["Bo", "Cy", ""],
        "role": ["customer", "admin"],
        "nick": [null, "b"],
        "boss": [null, 2],
        "low": [0, 4, 6],
        "high": [2, 5, 9],
        "version": [2],
        "tags": [[], [2, 3]],
        "home": [{"city": "Rome", "floor": 2}],
        "work": [null, {"city": "Bern", "floor": 0}],
    });
    let mut patch = json!({});
    for (key, values) in choices.as_object().unwrap() {
        if random.u8(..3) == 0 {
            patch[key] = random.choice(values.as_array().unwrap()).unwrap().clone();
        }
    }
    patch
}

/// Every field, with the keys that are left out when they are empty.
fn entries(user: &User) -> Value {
    let mut entries = json!(user);
    entries["nick"] = json!(user.nick());
    entries["tags"] = json!(user.tags());
    entries["visits"] = json!(user.visits());
    entries
}

#[test]
fn a_patch_changes_just_the_keys_that_it_holds_or_else_nothing() {
    let (mut random, mut user, mut counts) = (fastrand::Rng::with_seed(14), admin(), [0; 2]);
    let empty = UserPatch::from_json("{}").unwrap();
    for _ in 0..2000 {
        let (input, before) = (random_patch(&mut random), user.clone());
        let Ok(patch) = UserPatch::from_json(&input.to_string()) else {
            assert_eq!(input["fullName"], "");
            continue;
        };
        assert_eq!(json!(patch), input, "it writes back just what was read");
        let bytes = postcard::to_allocvec(&patch).unwrap();
        assert_eq!(postcard::from_bytes::<UserPatch>(&bytes).unwrap(), patch);

        let mut expected = entries(&before);
        for (key, value) in input.as_object().unwrap() {
            expected[key] = value.clone();
        }
        let is_valid = expected["low"].as_u64() <= expected["high"].as_u64();
        assert_eq!(patch.apply_to(&mut user).is_ok(), is_valid, "{input}");
        counts[usize::from(is_valid)] += 1;
        if is_valid {
            assert_eq!(entries(&user), expected, "{input}");
        } else {
            assert_eq!(user, before, "a failed patch changes nothing: {input}");
        }

        let before = user.clone();
        empty.apply_to(&mut user).unwrap();
        assert_eq!(user, before, "an empty patch changes nothing");
    }
    assert!(counts.iter().all(|count| *count > 100), "{counts:?}");
}

#[test]
fn a_field_that_the_patch_does_not_hold_is_not_even_cleaned() {
    #[derive(Clone, TypedStruct)]
    #[typed(includable)]
    struct Note {
        #[typed(trim)]
        text: String,
        stars: u8,
    }
    #[typed_struct(patch(Note))]
    struct NotePatch {}
    let mut note = Note {
        text: " a ".into(),
        stars: 0,
    };
    NotePatch::from_pairs([("stars", "3")])
        .unwrap()
        .apply_to(&mut note)
        .unwrap();
    assert_eq!((note.text.as_str(), note.stars), (" a ", 3));
}
