//! Rules and cleaning, through the derive.

mod across;
mod checks;
mod choices;
mod cleaning;
mod collections;
mod context;
mod custom;
mod exactness;
mod formats;
mod numbers;
mod reach;
mod secrets;
mod sizes;
mod text;
mod wording;

use typed_struct::Errors;

/// Each fault as `path code`, or as `code` at the root.
pub(crate) fn faults<T>(result: Result<T, Errors>) -> Vec<String> {
    let errors = result.err().into_iter().flatten();
    errors
        .map(|error| format!("{} {}", error.path(), error.code()).trim().into())
        .collect()
}

/// The only fault, as the JSON that a client would get.
pub(crate) fn only<T>(result: Result<T, Errors>) -> serde_json::Value {
    let errors = result.err().expect("the value was accepted");
    assert_eq!(errors.len(), 1, "{errors}");
    serde_json::to_value(errors.first()).unwrap()
}

/// Declares a field with these options, then tries each value by the builder and by `validate`.
macro_rules! verdicts {
    (($($option:tt)*) $ty:ty: passes [$($good:expr),* $(,)?], $code:literal [$($bad:expr),* $(,)?]) => {{
        #[derive(typed_struct::TypedStruct)]
        #[typed(serialize = false, deserialize = false)]
        struct Subject {
            #[typed(enforce, $($option)*)]
            value: $ty,
        }
        let run = |make: &dyn Fn() -> $ty| {
            let built = crate::rules::faults(Subject::builder().value(make()).build());
            let held = typed_struct::TypedStruct::validate(&Subject { value: make() });
            assert_eq!(built, crate::rules::faults(held));
            built
        };
        $(assert_eq!(run(&|| $good.into()), [""; 0], "{}", stringify!($good));)*
        $(assert_eq!(run(&|| $bad.into()), [concat!("value ", $code)], "{}", stringify!($bad));)*
    }};
}

/// Declares a field with these options, and gives the only fault of this JSON value.
macro_rules! fault_of {
    (($($option:tt)*) $ty:ty, $value:tt) => {{
        #[derive(typed_struct::TypedStruct)]
        struct Subject {
            #[typed($($option)*)]
            value: $ty,
        }
        let text = serde_json::json!({ "value": $value }).to_string();
        let fault = crate::rules::only(<Subject as typed_struct::TypedStruct>::from_json(&text));
        serde_json::json!([fault["code"], fault["message"], fault["params"]])
    }};
}

pub(crate) use {fault_of, verdicts};
