//! `Deserialize` for a type that borrows nothing, when a foreign type calls it with our own input.

use alloc::boxed::Box;
use core::any::{Any, type_name};

use serde_core::de::Deserializer;

use super::{Target, end, failure, start};
use crate::format::Format;
use crate::read::protocol::ambient;
use crate::read::protocol::native::AnySlot;
use crate::read::source::foreign::job::{Job, submit};
use crate::read::source::foreign::{Failure, ForeignInput, bridge};
use crate::read::targets::read::{Read, Slot};

#[inline]
pub(super) fn deserialize<'de, T: 'static, C: for<'any> Read<'any, T>, D: Deserializer<'de>>(
    deserializer: D,
) -> Result<T, D::Error> {
    let mut out = None;
    let (slot, target): (_, Target) = (
        &mut Slot::<T, C>::new(&mut out),
        (type_name::<T>, C::SECRET),
    );
    let mut boxed = cross(deserializer, read_boxed::<T, C>, slot, target)?;
    let filled = match &mut boxed {
        Some(boxed) => boxed.downcast_mut(),
        None => Some(&mut out),
    };
    if let Some(filled) = filled
        && let Some(value) = filled.take()
    {
        return Ok(value);
    }
    unreachable!("a read without errors makes its value")
}

/// Has our own deserializer run `job`. An adapter around it fills `slot` instead.
#[inline]
fn cross<'de, D: Deserializer<'de>>(
    deserializer: D,
    job: Job,
    slot: &mut dyn AnySlot<'de>,
    target: Target,
) -> Result<Option<Box<dyn Any>>, D::Error> {
    if bridge::is_ours::<D>() {
        return submit(deserializer, job).map(Some);
    }
    let (loan, mut error) = (ambient::borrow(), None);
    let mut cx = start(&loan, Format::of::<D::Error>());
    let result =
        (cx.enter_pointer()).and_then(|()| bridge::buffer(deserializer, &mut error, slot, &mut cx));
    match end(result.is_ok() && slot.is_filled(), &loan, target, &cx) {
        true => Ok(None),
        false => Err(failure(result, error, &mut cx)),
    }
}

fn read_boxed<T: 'static, C: for<'any> Read<'any, T>>(
    input: ForeignInput<'_, '_, '_>,
) -> Result<Box<dyn Any>, Failure> {
    let mut out = Box::new(None);
    let slot = &mut Slot::<T, C>::new(&mut out);
    match read_inside(input, slot, (type_name::<T>, C::SECRET)) {
        None => Ok(out),
        Some(failure) => Err(failure),
    }
}

/// The part of [`read_boxed`] that is not generic.
fn read_inside<'de>(
    input: ForeignInput<'_, '_, 'de>,
    slot: &mut dyn AnySlot<'de>,
    target: Target,
) -> Option<Failure> {
    let loan = ambient::borrow();
    input.fill(slot, start(&loan, Format::Other), |result, slot, cx| {
        let is_made = result.is_ok() && slot.is_filled();
        (!end(is_made, &loan, target, cx)).then(|| failure(result, None, cx))
    })
}
