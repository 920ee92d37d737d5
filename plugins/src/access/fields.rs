//! The trait, and how a path goes through a struct's fields.

use alloc::format;
use alloc::vec::Vec;
use core::any::{Any, TypeId};
use core::marker::PhantomData;

use serde_core::Serialize;
use typed_struct::{DeclaredFields, Error, Errors};

use super::navigate::{self, Navigate};
use super::path;
use super::read::{Input, Read};
use crate::field::{Field, change_copy};

/// Reads and writes fields whose names are known only at run time.
///
/// A name is a field's Rust name, or else any key that readers take for it. A write is cleaned and
/// checked, and changes nothing if it fails.
///
/// ```
/// use typed_struct::TypedStruct;
/// use typed_struct_plugins::Access;
///
/// #[derive(Clone, TypedStruct)]
/// #[typed(plugin(Access))]
/// struct User {
///     #[typed(max = 150)]
///     age: u8,
///     nick: Option<String>,
///     tags: Vec<String>,
/// }
///
/// let mut user = User { age: 30, nick: Some("an".into()), tags: vec!["new".into()] };
/// user.put("age", &31)?;
/// assert_eq!(user.get::<u8>("age"), Some(&31));
/// assert_eq!(user.put("age", &200).unwrap_err()[0].code(), "max");
///
/// user.put_in("tags[0]", "old")?;
/// assert_eq!(user.get_in::<String>("tags[0]").unwrap(), "old");
///
/// assert_eq!(user.pop::<String>("nick")?.as_deref(), Some("an"));
/// let names: Vec<&str> = user.entries().map(|(name, _)| name).collect();
/// assert_eq!(names, ["age", "nick", "tags"]);
/// # Ok::<(), typed_struct::Errors>(())
/// ```
pub trait Access: DeclaredFields + Any {
    #[doc(hidden)]
    const __NAMES: &'static [Names];

    #[doc(hidden)]
    fn __visit<V: Visit<Self>>(position: usize, visit: V) -> Option<V::Output>;

    /// The field called `name`, if it is a `T` or has one inside an `Option`, a `Nilable` or a
    /// pointer.
    fn get<T: Any>(&self, name: &str) -> Option<&T> {
        find(self, &[name], TypeId::of::<T>())?.downcast_ref()
    }

    /// As [`get`](Self::get), at a path such as `address.lines[0]` or `labels["a.b"]`.
    fn get_in<T: Any>(&self, path: &str) -> Option<&T> {
        find(self, &path::steps(path)?, TypeId::of::<T>())?.downcast_ref()
    }

    /// Replaces the field called `name`. The value is read as the field's type, with exact types:
    /// any integer that fits will do for a `u8`, and text will not.
    ///
    /// # Errors
    /// `unknown_field`, `readonly`, the faults of the value, or every rule that the result breaks.
    fn put<V: Serialize + ?Sized>(&mut self, name: &str, value: &V) -> Result<(), Errors> {
        let input = &Input(value);
        visit(name, |names| Put(self, names, input))
    }

    /// As [`put`](Self::put), at a path. Its last step may be a new key of a map.
    ///
    /// # Errors
    /// Those of `put`; `missing` if the path leads through `None` or past the end of a list;
    /// `syntax` if it is not a path.
    fn put_in<V: Serialize + ?Sized>(&mut self, path: &str, value: &V) -> Result<(), Errors>
    where
        Self: Clone,
    {
        match path::steps(path).as_deref() {
            Some([name]) => Access::put(self, name, value),
            Some([name, rest @ ..]) => {
                let input = &Input(value);
                change_copy(self, |copy| {
                    visit(name, |names| Edit(copy, names, rest, input))
                })
            }
            _ => Err(
                Error::new("syntax", "is not a path such as `address.lines[0]`")
                    .at(path)
                    .into(),
            ),
        }
    }

    /// Takes the `T` out of an `Option<T>` or a `Nilable<T>`, and leaves `None` or `Absent`.
    ///
    /// # Errors
    /// `unknown_field`, `readonly`, `missing` for a field that is not optional, `type` if it holds
    /// no `T`, or every rule that the result breaks.
    fn pop<T: Any>(&mut self, name: &str) -> Result<Option<T>, Errors> {
        let mut out = None;
        visit(name, |_| Pop(self, &mut out))?;
        Ok(out)
    }

    /// The Rust name and the value of each field, in order.
    fn entries(
        &self,
    ) -> impl ExactSizeIterator<Item = (&'static str, &dyn Any)> + DoubleEndedIterator {
        let all = Self::__NAMES.iter().enumerate();
        let entries =
            all.filter_map(|(at, names)| Some((names.name, Self::__visit(at, Whole(self))?)));
        entries.collect::<Vec<_>>().into_iter()
    }
}

/// What a field is called.
pub struct Names {
    /// Its Rust name.
    pub name: &'static str,
    /// The keys that readers take for it.
    pub keys: &'static [&'static str],
    /// No error may show its value.
    pub is_secret: bool,
}

impl Names {
    /// A foreign type's message may quote the value.
    fn redact<T>(&self, outcome: Result<T, Errors>) -> Result<T, Errors> {
        match outcome {
            Err(errors) if self.is_secret => {
                let code = alloc::string::String::from(errors.first().code());
                Err(Error::new(code, "cannot take this value").into())
            }
            outcome => outcome,
        }
    }
}

/// Something to do with one field, whatever its type.
pub trait Visit<S> {
    /// What comes of it.
    type Output;

    /// Does it.
    fn visit<T: Any, R: Read<T>, W: Navigate<T, R>>(
        self,
        field: Field<S, T>,
        choice: PhantomData<(W, R)>,
    ) -> Self::Output;
}

fn position<S: Access>(name: &str) -> Option<usize> {
    let all = || S::__NAMES.iter();
    let by_key = || all().position(|names| names.keys.contains(&name));
    all().position(|names| names.name == name).or_else(by_key)
}

fn find<'a, S: Access>(root: &'a S, path: &[&str], wanted: TypeId) -> Option<&'a dyn Any> {
    let (name, rest) = path.split_first()?;
    S::__visit(position::<S>(name)?, Find(root, rest, wanted))?
}

fn visit<S: Access, T, V>(name: &str, action: impl FnOnce(&'static Names) -> V) -> Result<T, Errors>
where
    V: Visit<S, Output = Result<T, Errors>>,
{
    let outcome = position::<S>(name).and_then(|at| S::__visit(at, action(&S::__NAMES[at])));
    outcome.unwrap_or_else(|| Err(unknown(name, S::__NAMES)))
}

fn unknown(name: &str, known: &[Names]) -> Errors {
    let known: Vec<&str> = known.iter().map(|names| names.name).collect();
    let message = match known.as_slice() {
        [] => "is not a field".into(),
        _ => format!("is not a field; expected one of `{}`", known.join("`, `")),
    };
    Error::new("unknown_field", message)
        .with_param("known", known)
        .at(name)
        .into()
}

/// The shape of a struct that has the plugin.
pub enum Fields {}

impl<S: Access, R> Navigate<S, R> for Fields {
    fn find<'a>(value: &'a S, path: &[&str], wanted: TypeId) -> Option<&'a dyn Any> {
        navigate::here(value, path, wanted).or_else(|| find(value, path, wanted))
    }

    fn put_in<V: Serialize + ?Sized>(
        value: &mut S,
        step: &str,
        rest: &[&str],
        input: &Input<'_, V>,
    ) -> Result<(), Errors> {
        visit(step, |names| Edit(value, names, rest, input)).map(drop)
    }
}

struct Whole<'a, S>(&'a S);

impl<'a, S> Visit<S> for Whole<'a, S> {
    type Output = &'a dyn Any;

    fn visit<T: Any, R: Read<T>, W: Navigate<T, R>>(
        self,
        field: Field<S, T>,
        _: PhantomData<(W, R)>,
    ) -> Self::Output {
        (field.get)(self.0)
    }
}

struct Find<'a, 'p, S>(&'a S, &'p [&'p str], TypeId);

impl<'a, S> Visit<S> for Find<'a, '_, S> {
    type Output = Option<&'a dyn Any>;

    fn visit<T: Any, R: Read<T>, W: Navigate<T, R>>(
        self,
        field: Field<S, T>,
        _: PhantomData<(W, R)>,
    ) -> Self::Output {
        let Find(root, path, wanted) = self;
        W::find((field.get)(root), path, wanted)
    }
}

struct Put<'a, S, V: ?Sized>(&'a mut S, &'a Names, &'a Input<'a, V>);

impl<S: DeclaredFields, V: Serialize + ?Sized> Visit<S> for Put<'_, S, V> {
    type Output = Result<(), Errors>;

    fn visit<T: Any, R: Read<T>, W: Navigate<T, R>>(
        self,
        field: Field<S, T>,
        _: PhantomData<(W, R)>,
    ) -> Self::Output {
        let Put(root, names, input) = self;
        field.require_writable()?;
        let value = names
            .redact(R::read(input))
            .map_err(|errors| field.locate(errors))?;
        field.set(root, value)
    }
}

/// An unchecked write, which gives the index of the field.
struct Edit<'a, S, V: ?Sized>(&'a mut S, &'a Names, &'a [&'a str], &'a Input<'a, V>);

impl<S, V: Serialize + ?Sized> Visit<S> for Edit<'_, S, V> {
    type Output = Result<usize, Errors>;

    fn visit<T: Any, R: Read<T>, W: Navigate<T, R>>(
        self,
        field: Field<S, T>,
        _: PhantomData<(W, R)>,
    ) -> Self::Output {
        let Edit(root, names, path, input) = self;
        field.edit(root, |value| {
            names.redact(navigate::put::<T, R, W, V>(value, path, input))
        })?;
        Ok(field.index)
    }
}

struct Pop<'a, S>(&'a mut S, &'a mut dyn Any);

impl<S: DeclaredFields> Visit<S> for Pop<'_, S> {
    type Output = Result<(), Errors>;

    fn visit<T: Any, R: Read<T>, W: Navigate<T, R>>(
        self,
        field: Field<S, T>,
        _: PhantomData<(W, R)>,
    ) -> Self::Output {
        W::pop(&field, self.0, self.1)
    }
}
