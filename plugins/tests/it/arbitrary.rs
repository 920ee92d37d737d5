//! `Arbitrary`: values are valid, reach their bounds, and shrink to valid minimal ones.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
use std::fmt::Debug;
use std::net::{IpAddr, Ipv4Addr};
use std::num::NonZeroI8;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::{Config, RngAlgorithm, TestError, TestRng, TestRunner};
use typed_struct::prelude::*;
use typed_struct::{DecodeOwned, rules::Format};
use typed_struct_plugins::Arbitrary;

/// A seeded runner that fails on the first rejected value.
fn runner() -> TestRunner {
    let config = Config {
        max_local_rejects: 0,
        failure_persistence: None,
        ..Config::default()
    };
    TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha))
}

/// Draws values, and checks that each is valid and reads back equal. Some are shrunk a while too.
#[track_caller]
pub fn sample<T>(count: usize) -> Vec<T>
where
    T: Arbitrary + PartialEq + DecodeOwned + serde::Serialize + TypedStruct,
{
    let (mut runner, mut random) = (runner(), fastrand::Rng::with_seed(1));
    let check = |value: T| {
        assert_eq!(value.validate(), Ok(()), "{value:?}");
        assert_eq!(T::from_json(value.to_json().unwrap()).as_ref(), Ok(&value));
        value
    };
    let draw = |round| {
        let mut tree = any::<T>().new_tree(&mut runner).unwrap();
        let value = check(tree.current());
        for _ in 0..if round < 3 { 60 } else { 0 } {
            let _ = random.bool() && tree.complicate() || tree.simplify();
            check(tree.current());
        }
        value
    };
    (0..count).map(draw).collect()
}

/// The value to which proptest shrinks one that `fails`.
fn minimal<T: Arbitrary>(fails: impl Fn(&T) -> bool) -> T {
    let outcome = runner().run(&any::<T>(), |value| match fails(&value) {
        true => Err(TestCaseError::fail("it fails")),
        false => Ok(()),
    });
    match outcome {
        Err(TestError::Fail(_, value)) => value,
        other => panic!("{other:?}"),
    }
}

#[track_caller]
fn assert_spans<T: PartialOrd + Debug + Clone>(values: impl Iterator<Item = T>, low: T, high: T) {
    let mut values: Vec<T> = values.collect();
    values.sort_by(|a, b| a.partial_cmp(b).unwrap());
    assert_eq!((values.first(), values.last()), (Some(&low), Some(&high)));
}

static CHECKS: AtomicUsize = AtomicUsize::new(0);

define! {
    #![derive(Debug, PartialEq)]
    #![typed(plugin(Arbitrary))]

    struct Numbers {
        #[typed(min = 1_000_000, max = 1_000_010)] narrow: u64,
        #[typed(gt = -1000, lt = 1000, multiple_of = 7, none_of(0, 7))] stepped: i32,
        #[typed(min = 0.07, max = 19.99, multiple_of = 0.01)] price: f64,
        #[typed(gt = 0, lt = 1)] share: f32,
        #[typed(min = u128::MAX - 3)] huge: u128,
        #[typed(min = Duration::from_millis(1), max = Duration::from_secs(2))] pause: Duration,
        #[typed(min = 'x', max = 'z')] letter: char,
        #[typed(min = Ipv4Addr::new(192, 0, 2, 1), max = Ipv4Addr::new(192, 0, 2, 9))] host: Ipv4Addr,
        #[typed(max = 3)] stars: Stars,
        whole: i128,
        non_zero: NonZeroI8,
        float: f64,
        address: IpAddr,
    }

    #[derive(Eq, PartialOrd, Ord)]
    #[typed(min = 1, max = 200)]
    struct Stars(u8);

    #[typed(check = |_: &Self| CHECKS.fetch_add(1, Ordering::Relaxed) < usize::MAX)]
    struct Counted { numbers: Numbers, #[typed(trim, lowercase, len = 30, prefix = "id_", contains = "--")] id: String }

    struct Texts {
        #[typed(trim, min_len = 2, max_len = 40)] name: String,
        #[typed(prefix = "ab", suffix = "bc", max_len = 3)] overlapping: String,
        #[typed(len = 3, min_bytes = 7, max_bytes = 7)] wide: String,
        #[typed(max_bytes = 5)] short: Box<str>,
        #[typed(ascii, alphanumeric, uppercase, min_len = 20)] code: String,
        #[typed(no_control, not_contains = " ", min_len = 60)] line: String,
        #[typed(pattern = r"^[A-Z]{2}-\d+(\.\d\d)?$", min_len = 12, max_len = 14)] sku: String,
        #[typed(pattern = "[A-Z]", pattern = r"\d{3}", pattern = r"^\w+$", len = 5)] password: String,
        #[typed(pattern = "^[a-z]+(-[a-z]+)*$", prefix = "app-", max_len = 9)] slug: String,
        #[typed(pattern = "^[α-ω]{3}$")] greek: String,
        #[typed(lowercase, email, max_len = 30)] email: String,
        #[typed(email, suffix = "@example.com")] staff: String,
        #[typed(url("https"), suffix = ".png")] image: String,
        #[typed(url, prefix = "https://example.com/")] page: String,
        #[typed(uuid)] id: String,
        #[typed(ip)] host: String,
        #[typed(one_of("a", "b", "c"), none_of("b"))] choice: Arc<str>,
        #[typed(rule = Format::Date)] day: String,
    }

    struct Collections {
        #[typed(unique, len = 10, each(max = 9))] permutation: Vec<u8>,
        #[typed(min_len = 2, max_len = 50)] set: BTreeSet<Stars>,
        #[typed(len = 2)] flags: HashSet<bool>,
        #[typed(min_len = 3, keys(lowercase, len = 1), each(min_len = 1, each(gt = 250)))] map: HashMap<String, Vec<u8>>,
        #[typed(each(one_of(5, 6)))] array: [Option<u8>; 3],
        #[typed(fixed = vec![3_u8, 1, 4])] digits: Vec<u8>,
        #[typed(one_of(Kind::Firm))] kind: Kind,
        #[typed(enforce)] nilable: Nilable<Box<u8>>,
        tuple: (u8, Union2<bool, String>, Fixed<2>),
        any: serde_json::Value,
        #[typed(skip)] cache: Vec<std::cell::Cell<u8>>,
        #[typed(skip, default = 5_000_000_000)] limit: u64,
    }

    enum Kind { Person, Firm, #[typed(skip)] _Unused }

    enum Expression {
        Sum(Box<Expression>, Box<Expression>),
        Call { #[typed(trim, min_len = 1)] name: String, arguments: Vec<Expression> },
        Number(#[typed(max = 9)] u8),
    }

    struct Tree<T> { value: T, children: BTreeMap<u8, Tree<T>> }

    #[typed(exactly_one(a, b, c), at_most_one(c, d), at_least_one(d, e))]
    struct Related {
        #[typed(min_len = 8)] password: String,
        #[typed(same_as = password, max_len = 9)] again: Option<String>,
        country: String,
        #[typed(required_if(country = "DE"), len = 2)] vat: Option<String>,
        a: Option<u8>, b: Option<u8>, c: Nilable<u8>, d: Option<u8>, e: Option<u8>,
        #[typed(skip, default_from = str::len(password))] size: usize,
    }

    #[typed(check = in_order(from, to))]
    struct Checked {
        #[typed(check = is_rare)] a: u32,
        #[typed(check = is_rare)] b: u32,
        #[typed(len = 12, each(check = is_rare))] list: Vec<u32>,
        from: u8,
        to: u8,
    }

    struct Overridden {
        #[typed(Arbitrary(with = (0..500_u32).prop_map(|half| half * 2)), min = 10)] even: u32,
        #[typed(Arbitrary(with = "[a-c]{2}"))] word: String,
        theirs: Vec<Vec<Vec<Option<std::ops::Range<u8>>>>>,
    }

    struct Times {
        #[typed(min = jiff::civil::date(2024, 2, 28), lt = jiff::civil::date(2024, 3, 2))] day: jiff::civil::Date,
        #[typed(gt = jiff::Timestamp::UNIX_EPOCH, max = jiff::Timestamp::from_second(5).unwrap())] at: jiff::Timestamp,
        #[typed(min = 0.5, max = 10, multiple_of = 0.25)] price: rust_decimal::Decimal,
        others: (chrono::NaiveDate, chrono::NaiveTime, chrono::NaiveDateTime, chrono::DateTime<chrono::Utc>),
        more: (jiff::ZonedDateTime, jiff::SignedDuration, uuid::Uuid, url::Url, rust_decimal::Decimal),
    }

    struct Order { #[typed(min = 10)] quantity: u32, #[typed(min_len = 1, prefix = "#")] note: String, items: Vec<Stars> }
    struct Article { #[typed(min_len = 2100, max_len = 2500)] body: String, #[typed(max_len = 20)] ids: Vec<u8> }
    struct Impossible { #[typed(check = |_: &u8| false)] never: u8 }
}

fn is_rare(number: &u32) -> bool {
    number % 10 == 3
}

fn in_order(from: &u8, to: &u8) -> bool {
    from < to
}

#[test]
fn numbers_reach_both_of_their_bounds() {
    let all = sample::<Numbers>(400);
    assert_spans(all.iter().map(|n| n.narrow), 1_000_000, 1_000_010);
    assert_spans(all.iter().map(|n| n.stepped), -994, 994);
    assert_spans(all.iter().map(|n| n.price), 0.07, 19.99);
    assert_spans(
        all.iter().map(|n| n.share),
        0_f32.next_up(),
        1_f32.next_down(),
    );
    assert_spans(all.iter().map(|n| n.huge), u128::MAX - 3, u128::MAX);
    assert_spans(all.iter().map(|n| n.pause.as_millis()), 1, 2000);
    assert_spans(all.iter().map(|n| n.letter), 'x', 'z');
    assert_spans(all.iter().map(|n| n.stars.0), 1, 3);
    assert_spans(all.iter().map(|n| n.whole), i128::MIN, i128::MAX);
}

#[test]
fn built_in_rules_need_no_second_attempt() {
    let mut runner = runner();
    for _ in 0..200 {
        any::<Counted>().new_tree(&mut runner).unwrap();
    }
    assert_eq!(CHECKS.load(Ordering::Relaxed), 200);
}

#[test]
fn text_obeys_rules_in_combination() {
    let all = sample::<Texts>(150);
    assert_spans(all.iter().map(|t| t.name.chars().count()), 2, 40);
    assert_spans(all.iter().map(|t| t.short.len()), 0, 5);
    assert_spans(all.iter().map(|t| t.sku.len()), 12, 14);
    assert_eq!(all.iter().map(|t| t.email.len()).max(), Some(30));
    assert!(all.iter().any(|t| !t.name.is_ascii()));
}

#[test]
fn a_long_text_reaches_its_bounds_and_leaves_room_for_later_fields() {
    let mut runner = runner();
    let all: Vec<Article> = (0..80)
        .map(|_| any::<Article>().new_tree(&mut runner).unwrap().current())
        .collect();
    assert_spans(all.iter().map(|a| a.body.chars().count()), 2100, 2500);
    assert_spans(all.iter().map(|a| a.ids.len()), 0, 20);
}

#[test]
fn collections_obey_their_own_rules_and_those_of_their_items() {
    let all = sample::<Collections>(100);
    assert_spans(all.iter().map(|c| c.set.len()), 2, 50);
    assert!(all.iter().any(|c| c.nilable.is_nil()));
}

#[test]
fn recursive_and_generic_types_end() {
    let all = sample::<Expression>(100);
    assert!(all.iter().any(
        |e| matches!(e, Expression::Sum(left, _) if matches!(**left, Expression::Call { .. }))
    ));
    assert!(
        sample::<Tree<Stars>>(20)
            .iter()
            .any(|tree| !tree.children.is_empty())
    );
}

#[test]
fn rules_across_fields_hold_in_each_of_their_cases() {
    let all = sample::<Related>(150);
    assert!(all.iter().any(|r| r.a.is_some()) && all.iter().any(|r| r.c.is_value()));
    assert!(all.iter().any(|r| r.country == "DE") && all.iter().any(|r| r.vat.is_none()));
}

#[test]
fn a_check_redraws_only_the_part_that_it_refuses() {
    // Drawn as a whole, one value in 10^14 would pass.
    assert_eq!(sample::<Checked>(20).len(), 20);
}

#[test]
fn a_strategy_overrides_a_field_and_shrinks_in_its_own_way() {
    assert!(
        sample::<Overridden>(30)
            .iter()
            .all(|o| o.even % 2 == 0 && o.word.len() == 2)
    );
    let least = minimal::<Overridden>(|o| o.even > 101);
    assert_eq!(
        (least.even, &*least.word, least.theirs.len()),
        (102, "aa", 0)
    );
}

#[test]
fn dates_and_decimals_reach_their_bounds() {
    let all = sample::<Times>(100);
    let day = jiff::civil::date;
    assert_spans(all.iter().map(|t| t.day), day(2024, 2, 28), day(2024, 3, 1));
    assert_spans(all.iter().map(|t| t.at.as_second()), 1, 5);
    assert_spans(
        all.iter().map(|t| t.price),
        "0.5".parse().unwrap(),
        10.into(),
    );
}

#[test]
fn a_failing_value_shrinks_to_the_least_valid_one() {
    let least = minimal::<Order>(|order| order.items.iter().any(|stars| stars.0 > 41));
    assert_eq!(
        (least.quantity, &*least.note, least.items),
        (10, "#", vec![Stars(42)])
    );
    assert_eq!(minimal::<Expression>(|_| true), Expression::Number(0));
    let (first, second) = minimal::<(Stars, Stars)>(|(a, b)| a.0 > 9 && b.0 > 19);
    assert_eq!((first.0, second.0), (10, 20));
}

#[test]
fn a_check_that_nothing_passes_is_named() {
    let reason = any::<Impossible>().new_tree(&mut runner()).err().unwrap();
    assert!(reason.message().contains("never: is not valid"), "{reason}");
}
