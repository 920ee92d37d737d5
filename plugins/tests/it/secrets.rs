//! The canary of `canary`, through every plugin.

use std::collections::BTreeMap;

use schemars::generate::SchemaSettings;
use serde_json::json;
use typed_struct::prelude::*;
use typed_struct_plugins::{Access, Accessors, Lenses, Record, Reflect, Schema, ToSchema};
use utoipa::IntoParams;

use crate::canary::CANARY;
use crate::openapi;

/// A type of another crate, which only `Serialize` can look into.
#[derive(
    Clone, Debug, serde::Serialize, serde::Deserialize, schemars::JsonSchema, utoipa::ToSchema,
)]
struct Foreign {
    login: Login,
}

define! {
    #![derive(Clone, Debug)]
    #![typed(plugin(Schema), plugin(ToSchema))]

    #[typed(impl_default, plugin(Access), plugin(Accessors), plugin(Lenses), plugin(Record))]
    struct Login { user: String = "ann", #[typed(secret, max_len = 6)] password: String = "canary" }

    #[derive(PartialEq, Eq, PartialOrd, Ord)]
    #[typed(secret, default = "canary", impl_default)]
    struct Token(String);

    #[typed(tag = "t")]
    enum Auth { Open, Basic(Login), Key { #[typed(secret)] key: String } }

    #[typed(impl_default)]
    struct Flat { #[typed(flatten)] login: Login = Login::default() }

    /// Nests anything in each way that a value can be written.
    enum Nest {
        Plain(u8),
        Login(Login),
        Token(Token),
        Flat(Flat),
        Auth(Auth),
        Foreign(Foreign),
        Keys(BTreeMap<Token, u8>),
        List(Vec<Nest>),
        Pair(u8, Option<Box<Nest>>),
        Named { map: BTreeMap<u8, Nest> },
        Either(Union2<bool, Box<Nest>>),
    }

    #[typed(plugin(Reflect))]
    struct Settings {
        login: Login = Login::default(),
        token: Token = Token::default(),
        open: Auth = Auth::Open,
        #[typed(secret, fixed = "canary")] fixed: String,
        #[typed(secret, each(one_of("canary")))] listed: Vec<String>,
        nest: Nest = nest(&mut fastrand::Rng::with_seed(SEED.get()), 4),
    }
}

thread_local!(static SEED: std::cell::Cell<u64> = const { std::cell::Cell::new(0) });

fn nest(random: &mut fastrand::Rng, depth: u8) -> Nest {
    let inner = |random: &mut fastrand::Rng| nest(random, depth - 1);
    match random.u8(..if depth == 0 { 10 } else { 18 }) {
        0 => Nest::Login(Login::default()),
        1 => Nest::Token(Token::default()),
        2 => Nest::Flat(Flat::default()),
        3 => Nest::Auth(Auth::Basic(Login::default())),
        4 => Nest::Auth(Auth::Key { key: CANARY.into() }),
        5 => Nest::Foreign(Foreign {
            login: Login::default(),
        }),
        6 => Nest::Keys([(Token::default(), 1)].into()),
        7 => Nest::Auth(Auth::Open),
        8 | 9 => Nest::Plain(1),
        10 | 11 => Nest::List(vec![inner(random), inner(random)]),
        12 | 13 => Nest::Pair(1, Some(inner(random).into())),
        14 | 15 => Nest::Named {
            map: [(1, inner(random))].into(),
        },
        _ => Nest::Either(Union2::B(inner(random).into())),
    }
}

#[test]
fn a_default_is_shown_exactly_if_it_holds_no_secret() {
    for seed in 0..300 {
        SEED.set(seed);
        let written = json!(nest(&mut fastrand::Rng::with_seed(seed), 4));
        let shown = Settings::field("nest")
            .unwrap()
            .default()
            .map(|default| json!(default));
        assert_eq!(
            shown,
            (!written.to_string().contains(CANARY)).then_some(written)
        );
    }
}

#[test]
fn no_description_has_the_secret() {
    for seed in 0..6 {
        SEED.set(seed);
        let reflected = Settings::fields()
            .iter()
            .map(|field| (field, field.default(), field.rules()));
        let shown = json!([
            Settings::read_schema(),
            Settings::write_schema(),
            SchemaSettings::openapi3()
                .into_generator()
                .into_root_schema_for::<Settings>(),
            openapi::standalone::<Settings>(),
            Settings::into_params(|| None),
            format!("{:?}", Vec::from_iter(reflected)),
        ]);
        assert!(!shown.to_string().contains(CANARY), "{shown}");
        assert_eq!(
            shown[0]["properties"]["open"]["default"],
            json!({"t": "Open"})
        );
    }
}

#[test]
fn no_error_of_a_write_has_the_secret() {
    let (mut login, long) = (Login::default(), CANARY.repeat(2));
    let errors = [
        login.put("password", &long).unwrap_err(),
        login.put("password", &[CANARY]).unwrap_err(),
        login.put_in("password.canary", &1).unwrap_err(),
        login.set_password(&long).unwrap_err(),
        Login::password_lens()
            .set(&mut login, long.clone())
            .unwrap_err(),
        Login::try_from((String::new(), long)).unwrap_err(),
    ];
    assert!(!format!("{errors:?}").contains(CANARY), "{errors:?}");
}
