//! The rules across fields, and the errors that a struct's check puts at a field.

use serde_json::json;
use typed_struct::prelude::*;

use super::{faults, only};

#[derive(Clone, Debug, TypedStruct)]
#[typed(includable, rename_all = "camelCase")]
struct Signup {
    #[typed(secret, trim, min_len = 4)]
    new_password: String,
    #[typed(secret, trim, same_as = new_password)]
    repeated_password: String,
}

#[test]
fn same_as_compares_cleaned_values_in_every_constructor() {
    let build = |repeated| {
        Signup::builder()
            .new_password("abcd ")
            .repeated_password(repeated)
            .build()
    };
    let mut signup = build(" abcd").unwrap();
    assert_eq!(
        only(build("abce")),
        json!({"path": "repeatedPassword", "code": "same_as", "params": {"same_as": "newPassword"},
            "message": "must be the same as `newPassword`"})
    );
    let expected = ["repeatedPassword same_as"];
    assert_eq!(
        faults(signup.update(&json!({"newPassword": "other"}))),
        expected
    );
    signup.new_password.push('x');
    assert_eq!(faults(signup.validate()), expected);
}

#[test]
fn same_as_runs_beside_broken_rules_but_not_on_what_could_not_be_read() {
    let read = |text| faults(Signup::from_json(text));
    assert_eq!(
        read(r#"{"newPassword":"a","repeatedPassword":"b"}"#),
        ["newPassword min_len", "repeatedPassword same_as"]
    );
    assert_eq!(
        read(r#"{"newPassword":1,"repeatedPassword":"b"}"#),
        ["newPassword type"]
    );

    #[derive(Debug, TypedStruct)]
    struct Lists(Vec<u8>, #[typed(same_as = 0)] Vec<u8>);
    assert_eq!(
        faults(Lists::from_json(r#"[[1,"x"],[1,2]]"#)),
        ["[0][1] type"]
    );
    assert_eq!(faults(Lists::from_json("[[1],[2]]")), ["[1] same_as"]);
}

#[test]
fn an_absent_field_is_the_same_only_as_an_absent_one() {
    #[derive(Debug, TypedStruct)]
    struct Change<T> {
        pin: Option<T>,
        #[typed(same_as = pin)]
        again: Option<T>,
    }
    let read = |text| faults(Change::<u16>::from_json(text));
    assert_eq!(read("{}"), [""; 0]);
    assert_eq!(read(r#"{"pin":1,"again":1}"#), [""; 0]);
    assert_eq!(read(r#"{"pin":1}"#), ["again same_as"]);
    assert_eq!(read(r#"{"again":1}"#), ["again same_as"]);
}

mod shop {
    use typed_struct::prelude::*;

    #[derive(Clone, Copy, Debug, PartialEq, TypedStruct)]
    #[typed(rename_all = "lowercase")]
    pub enum Kind {
        Person,
        Firm,
    }

    #[derive(Debug, TypedStruct)]
    #[typed(includable, at_least_one(email, phone), message = "give {keys}")]
    pub struct Customer {
        pub kind: Kind,
        pub country: Option<String>,
        #[typed(required_if(kind = Kind::Firm), required_if(country = "IT"))]
        pub vat: Option<String>,
        pub email: Option<String>,
        pub phone: Nilable<String>,
        #[typed(required_if(phone))]
        pub hours: Option<u8>,
    }
}

#[test]
fn required_if_names_its_condition() {
    let read = |input: serde_json::Value| shop::Customer::from_json(&input.to_string());
    assert!(read(json!({"kind": "person", "email": "e", "phone": null})).is_ok());
    assert!(read(json!({"kind": "firm", "email": "e", "vat": "1"})).is_ok());
    assert_eq!(
        only(read(json!({"kind": "firm", "email": "e", "vat": null}))),
        json!({"path": "vat", "code": "required_if", "message": "is required when `kind` is firm",
            "params": {"required_if": "kind", "equals": "firm"}})
    );
    let italian = read(json!({"kind": "person", "email": "e", "country": "IT"}));
    assert_eq!(faults(italian), ["vat required_if"]);
    let by_phone = read(json!({"kind": "person", "phone": "1"}));
    assert_eq!(
        only(by_phone)["message"],
        "is required when `phone` is given"
    );
    // A value of the wrong type was given, so it is not also said to be absent.
    assert_eq!(
        faults(read(json!({"kind": "firm", "email": "e", "vat": 1}))),
        ["vat type"]
    );
    assert_eq!(
        faults(read(json!({"kind": "firm", "email": 1}))),
        ["vat required_if", "email type"]
    );
}

#[test]
fn required_if_does_not_tell_what_a_secret_holds() {
    #[derive(Debug, TypedStruct)]
    struct Door {
        #[typed(secret)]
        code: u16,
        #[typed(required_if(code = 4711))]
        reason: Option<String>,
    }
    let error = only(Door::builder().code(4711).build());
    assert_eq!(error["code"], "required_if");
    assert!(!error.to_string().contains("4711"));
}

#[test]
fn each_count_allows_its_numbers_of_present_fields() {
    #[derive(Debug, TypedStruct)]
    #[typed(exactly_one(a, b, c), at_least_one(a, b, c), at_most_one(a, b, c))]
    struct Three {
        #[typed(rename = "A")]
        a: Option<u8>,
        b: Nilable<u8>,
        c: Option<u8>,
    }
    let read = |text| faults(Three::from_json(text));
    assert_eq!(
        read(r#"{"A":null,"b":null}"#),
        ["exactly_one", "at_least_one"]
    );
    assert_eq!(read(r#"{"b":0}"#), [""; 0]);
    assert_eq!(read(r#"{"A":1,"c":1}"#), ["exactly_one", "at_most_one"]);
    assert_eq!(read(r#"{"A":"x"}"#), ["A type"]);
    let errors = Three::builder().build().unwrap_err();
    assert_eq!(
        errors[0].message(),
        "must have exactly one of `A`, `b`, `c`"
    );
    assert_eq!(json!(errors[0].params()), json!({"keys": ["A", "b", "c"]}));
}

#[test]
fn relations_work_in_a_variant() {
    #[derive(Debug, TypedStruct)]
    enum Payment {
        #[typed(exactly_one(card, iban))]
        Once {
            card: Option<u8>,
            iban: Option<u8>,
            #[typed(required_if(card))]
            cvc: Option<u8>,
        },
    }
    let read = Payment::from_json(r#"{"Once":{"card":1,"iban":2}}"#);
    assert_eq!(faults(read), ["Once.cvc required_if", "Once exactly_one"]);
    let empty = Payment::Once {
        card: None,
        iban: None,
        cvc: None,
    };
    assert_eq!(faults(empty.validate()), ["Once exactly_one"]);
}

#[test]
fn relations_come_along_with_include() {
    #[typed_struct(include(shop::Customer), include(Signup), rename_all = "UPPERCASE")]
    #[derive(Debug)]
    struct Both {}
    let errors = Both::from_json(r#"{"KIND":"firm","newPassword":"abcd","repeatedPassword":""}"#);
    assert_eq!(
        errors.unwrap_err().to_string(),
        "VAT: is required when `KIND` is firm\n\
         repeatedPassword: must be the same as `newPassword`\n\
         give EMAIL, PHONE"
    );

    #[typed_struct(include(Signup, except(repeated_password)))]
    struct Once {}
    assert!(Once::builder().new_password("abcd").build().is_ok());
}

#[test]
fn an_error_at_the_name_of_a_field_is_reported_under_its_key() {
    fn ordered(from: &u8, to: &u8) -> Result<(), Error> {
        (from <= to)
            .then_some(())
            .ok_or(Error::new("order", "").at("last_day").at("inner"))
    }
    fn by_key(span: &Span) -> Result<(), Error> {
        (span.first_day > 0)
            .then_some(())
            .ok_or(Error::new("zero", "").at("firstDay"))
    }
    fn by_name(span: &Span) -> Result<(), Error> {
        (span.first_day != 9)
            .then_some(())
            .ok_or(Error::new("nine", "").at("first_day"))
    }
    #[derive(Debug, TypedStruct)]
    #[typed(includable, rename_all = "camelCase")]
    #[typed(check = ordered(first_day, last_day), check = by_key, check = by_name)]
    struct Span {
        first_day: u8,
        last_day: u8,
    }
    let check = |first_day, last_day| {
        faults(
            Span {
                first_day,
                last_day,
            }
            .validate(),
        )
    };
    assert_eq!(check(2, 1), ["lastDay.inner order"]);
    assert_eq!(check(0, 1), ["firstDay zero"]);
    assert_eq!(check(9, 9), ["firstDay nine"]);

    #[typed_struct(include(Span))]
    struct Trip {
        #[typed(rename = "until")]
        last_day: u8,
    }
    assert_eq!(
        faults(
            Trip {
                first_day: 2,
                last_day: 1
            }
            .validate()
        ),
        ["until.inner order"]
    );
}
