//! Draws each kind of container.

use alloc::vec::Vec;
use core::ops::Deref;

use typed_struct::shape::{FromItems, In, Map, kind};
use typed_struct::{Nilable, Param};

use super::Draw;
use super::choice::Label;
use super::rules::{Rules, as_list};
use super::source::{Distinct, Drawn, Length, Refusal, Source};

impl<T, S: Draw<T>> Draw<Option<T>> for In<kind::Optional, (S,)> {
    const OPTIONS: usize = S::OPTIONS + 1;

    fn draw(source: &mut Source, rules: &Rules) -> Drawn<Option<T>> {
        optional::<T, S>(source, rules, 1).map(Result::ok)
    }
}

impl<T, S: Draw<T>> Draw<Nilable<T>> for In<kind::Optional, (S,)> {
    const OPTIONS: usize = S::OPTIONS + 1;

    fn draw(source: &mut Source, rules: &Rules) -> Drawn<Nilable<T>> {
        Ok(match optional::<T, S>(source, rules, 2)? {
            Ok(value) => Nilable::Value(value),
            Err(0) => Nilable::Absent,
            Err(_) => Nilable::Nil,
        })
    }
}

fn optional<T, S: Draw<T>>(
    source: &mut Source,
    rules: &Rules,
    absences: u128,
) -> Drawn<Result<T, u128>> {
    source.optional(absences, rules.is_present, |source| {
        match rules.is_present {
            None => S::draw(source, rules),
            Some(_) => {
                let mut rules = rules.clone();
                rules.is_present = None;
                S::draw(source, &rules)
            }
        }
    })
}

impl<C, T, S: Draw<T>> Draw<C> for In<kind::Pointer, (S,)>
where
    C: Deref<Target = T> + From<T>,
{
    const OPTIONS: usize = S::OPTIONS;

    fn draw(source: &mut Source, rules: &Rules) -> Drawn<C> {
        S::draw(source, rules).map(C::from)
    }
}

fn length(rules: &Rules) -> Length {
    rules.length(
        &["min_len", "len", "min_bytes"],
        &["max_len", "len", "max_bytes"],
    )
}

/// Draws the item at `position` of a collection that must equal `whole`, if that is given.
fn item<T, S: Draw<T>>(
    source: &mut Source,
    rules: &Rules,
    whole: Option<&[Param]>,
    position: usize,
) -> Drawn<T> {
    match whole.and_then(|items| items.get(position)) {
        Some(value) => {
            let mut rules = Rules::fixed(value.clone());
            rules.is_present = Some(*value != Param::Null);
            S::draw(source, &rules)
        }
        None => S::draw(source, rules),
    }
}

fn collection<C: FromItems, S: Draw<C::Item>>(
    source: &mut Source,
    rules: &Rules,
    is_set: bool,
) -> Drawn<C> {
    let (each, whole) = (rules.inner("each"), rules.choose(source).map(as_list));
    let length = match C::LEN.or(whole.map(<[Param]>::len)) {
        Some(len) => Length {
            least: len,
            most: len,
        },
        None => length(rules),
    };
    let distinct = match (is_set || rules.has("unique")) && whole.is_none() {
        true => Distinct { parts: &[0] },
        false => Distinct::NONE,
    };
    let items = source.list(length, !is_set, distinct, |source, position| {
        source.group(None, |source| item::<_, S>(source, &each, whole, position))
    })?;
    C::from_items(items).ok_or(Refusal::Again)
}

impl<C: FromItems, S: Draw<C::Item>> Draw<C> for In<kind::List, (S,)> {
    fn draw(source: &mut Source, rules: &Rules) -> Drawn<C> {
        collection::<C, S>(source, rules, false)
    }
}

impl<C: FromItems, S: Draw<C::Item>> Draw<C> for In<kind::Set, (S,)> {
    fn draw(source: &mut Source, rules: &Rules) -> Drawn<C> {
        collection::<C, S>(source, rules, true)
    }
}

impl<M, SK: Draw<M::Key>, SV: Draw<M::Value>> Draw<M> for In<kind::Map, (SK, SV)>
where
    M: Map + FromIterator<(<M as Map>::Key, <M as Map>::Value)>,
{
    fn draw(source: &mut Source, rules: &Rules) -> Drawn<M> {
        let (keys, values) = (rules.inner("keys"), rules.inner("each"));
        let (whole_keys, whole_values): (Option<Vec<Param>>, Option<Vec<Param>>) =
            match rules.choose(source) {
                Some(Param::Map(entries)) => Some(
                    entries
                        .iter()
                        .map(|(key, value)| (key.into(), value.clone()))
                        .unzip(),
                ),
                _ => None,
            }
            .unzip();
        let (length, parts): (Length, &[usize]) = match &whole_keys {
            Some(keys) => (
                Length {
                    least: keys.len(),
                    most: keys.len(),
                },
                &[],
            ),
            None if rules.has("unique") => (length(rules), &[0, 1]),
            None => (length(rules), &[0]),
        };
        let entries = source.list(length, false, Distinct { parts }, |source, position| {
            let key = source.group(None, |source| {
                item::<_, SK>(source, &keys, whole_keys.as_deref(), position)
            })?;
            let value = source.group(None, |source| {
                item::<_, SV>(source, &values, whole_values.as_deref(), position)
            })?;
            Ok((key, value))
        })?;
        Ok(entries.into_iter().collect())
    }
}

/// Implements tuples of each length, and the unions that are named.
macro_rules! several {
    ([$($done:tt)*]) => {};
    ([$($done:tt)*] $index:tt $ty:ident $shape:ident $($union:ident)?, $($rest:tt)*) => {
        several!(@tuple $($done)* $index $ty $shape);
        several!(@union [$($union)?] $($done)* $index $ty $shape);
        several!([$($done)* $index $ty $shape] $($rest)*);
    };
    (@tuple $($index:tt $ty:ident $shape:ident)+) => {
        impl<$($ty, $shape: Draw<$ty>),+> Draw<($($ty,)+)> for In<kind::Tuple, ($($shape,)+)> {
            fn draw(source: &mut Source, rules: &Rules) -> Drawn<($($ty,)+)> {
                let (none, whole) = (Rules::default(), rules.choose(source).map(as_list));
                Ok(($(source.group(Some(Label::Index($index)), |source| {
                    item::<$ty, $shape>(source, &none, whole, $index)
                })?,)+))
            }
        }
    };
    (@union [] $($rest:tt)*) => {};
    (@union [$union:ident] $($index:tt $ty:ident $shape:ident)+) => {
        impl<$($ty, $shape: Draw<$ty>),+> Draw<typed_struct::$union<$($ty),+>> for In<kind::Union, ($($shape,)+)> {
            fn draw(source: &mut Source, rules: &Rules) -> Drawn<typed_struct::$union<$($ty),+>> {
                source.alternative([$($index),+].len(), |source, chosen| match chosen {
                    $($index => $shape::draw(source, rules).map(typed_struct::$union::$ty),)+
                    _ => Err(Refusal::Again),
                })
            }
        }
    };
}

several! {
    [] 0 A SA, 1 B SB Union2, 2 C SC Union3, 3 D SD Union4, 4 E SE Union5, 5 F SF Union6,
    6 G SG Union7, 7 H SH Union8, 8 I SI, 9 J SJ, 10 K SK, 11 L SL,
}
