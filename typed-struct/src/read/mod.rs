//! Reading. Every reader is one path from a *source* of values to a *target* type.
//!
//! | folder | holds |
//! |---|---|
//! | `json` | the tokenizer, which knows nothing of types |
//! | `protocol` | what sources and targets say to each other, and the state of a read |
//! | `source` | the inputs: JSON, buffered values, pairs, the environment and serde formats |
//! | `targets` | the types that can be read |
//!
//! # The protocol
//!
//! It is serde's, with two differences. A target writes into a *slot*, an `&mut Option<T>`, where
//! serde returns the value. And a wrong value is no `Err`: the target rejects it through the
//! `Context`, passes over it and leaves its slot empty, so that the read goes on to the next error.
//!
//! | ours | serde's | |
//! |---|---|---|
//! | `Read` | `Deserialize` | implemented on a *codec*, a type that stands for one way to read a `T` |
//! | `Input` | `Deserializer` | `Native` for our own sources, `Stream` for a serde format |
//! | `ValueVisitor` | `Visitor` | one method for all scalars, one for lists and one for maps |
//! | `Seed` | `DeserializeSeed` | |
//! | `List`, `Map` | `SeqAccess`, `MapAccess` | |
//! | `Node` | the private `Content` | a buffered value |
//! | `Replay` | `ContentRefDeserializer` | a value that can be read again; for JSON, an offset |
//! | `MapTail` | `FlatMapDeserializer` | what a tag or a struct's own keys left of a map |
//! | `Halted` | `Error` | carries nothing: the context or the source knows the cause |
//!
//! # One field, from text to value
//!
//! `User::from_json(r#"{"age": 200}"#)`, where `age: u8` has the rule `max = 150`:
//!
//! 1. `Reader::json` makes a `Context` and a `Tokenizer`, and calls `Read::read` on the codec of `User`,
//!    which is `Body<Named, ..>` in `targets/body/named.rs`. That makes empty slots.
//! 2. `read_entries` in `targets/body/keys.rs` guesses that `"age"` comes next, and asks the map. The
//!    tokenizer compares it in place.
//! 3. The loop calls the generated `ReadFields::field`, through `dyn AnySlots`. Its `match` gives the
//!    slot of `age` and the codec `Leaf` to `FromMap`, in `targets/slot.rs`.
//! 4. `Read::read` for `u8` calls `FromScalar::from_text`, in `targets/numbers.rs`, which has the
//!    tokenizer parse the digits. The slot is now `Some(200)`. Had the text been `"200"`,
//!    `from_scalar` would have rejected it.
//! 5. At the end of the map, `check::body::complete` makes the `User`, cleans it and runs its rules, as
//!    it does for the builder. `max` records an error, and `Scope::close` puts `age` in its path.
//! 6. Since there is an error, `json::locate` walks the text along that path to find its position.
//!
//! # Invariants
//!
//! - A read that returns `Ok` has consumed its whole value, however wrong that was. `Replay::read`
//!   asserts it, and the differential tests on damaged documents depend on it.
//! - It has also left every level that it entered. A halted read need not have: `Context::attempt`, the
//!   only place where reading goes on after a halt, restores the depth and the settings. It asserts the
//!   rest.
//! - When a value of JSON is next, the tokenizer is at its first byte. The tests in `json/tokenizer.rs`
//!   check each way to get there.
//! - A halt has a cause: a `Stop` and an error in the context, or else an error in the source.
//!   `JsonText::read` asserts it.
//! - A value that only breaks rules is still made, so that the rules of what holds it can run. One that
//!   lacks a part is not, so that no check sees it. `Outcome` tells the two apart; its tests are in
//!   `check/error_list/mod.rs`.
//! - An error is recorded with no path, and each level adds its own step on the way out.
//!
//! # Compile time
//!
//! rustc emits no code for the dead branch of `if I::NATIVE`, but it still walks all that the branch calls, to
//! evaluate its constants. Where that would be the readers of all nested types, a `const` block chooses
//! between function pointers instead.
//!
//! Hot functions are `inline(always)` only where debug assertions are off. An unoptimized build gives
//! each inlined copy its own stack slots, and the limit on depth would then not fit a thread's stack.

pub(crate) mod deserialize;
pub(crate) mod json;
pub(crate) mod protocol;
pub(crate) mod report;
pub(crate) mod secrets;
pub(crate) mod source;
pub(crate) mod targets;
pub(crate) mod untouched;
pub(crate) mod variable_key;
