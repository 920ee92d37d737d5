//! What `shape_of!` expands to. None of it is public API.
//!
//! No trait can say "a container, or else anything", but a method call can: method resolution
//! tries the receiver and then each type that it dereferences to, and takes the first whose bounds
//! hold (autoderef specialization). So the macro calls `step` many times, and each call decides
//! one type. Both lists below are nested pairs that end in `()`.
//!
//! - `Todo` holds the types that are still to be decided. A container is replaced by its parts.
//! - `Log` holds the decisions, latest first. Played back against a stack, they give the shape.

use core::marker::PhantomData;
use core::ops::Deref;

use super::{Container, Enters, In, Known, ShapeOf, Unknown, for_each_tuple};

/// The shape of a type for a plugin, as a [`ShapeOf`](crate::shape::ShapeOf).
///
/// Write `shape_of!(MyPlugin, Vec<User>)`. Where the type has no name, as for the argument of a
/// closure, write `shape_of!(MyPlugin, in marker)` with an expression of type `PhantomData<T>`.
/// The module [`shape`](crate::shape) has an example.
///
/// There is no limit on a type that is written out, or whose parts are all known. Behind a type
/// alias, the containers around an unknown type and their other parts may number 16 in all. What
/// lies beyond is unknown too.
#[macro_export]
macro_rules! shape_of {
    ($plugin:ty, in $marker:expr) => {
        $crate::__shape_search!($plugin, $marker,)
    };
    ($plugin:ty, $($ty:tt)+) => {
        $crate::__shape_search!($plugin, ::core::marker::PhantomData::<$($ty)+>, $($ty)+)
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __shape_search {
    // One step for each name or bracket in the type is enough for all that it writes out.
    (@step $search:ident $name:ident) => {
        let $search = $search.step();
    };
    (@step $search:ident ($($inner:tt)*)) => {
        $crate::__shape_search!(@step $search [$($inner)*]);
    };
    (@step $search:ident [$($inner:tt)*]) => {
        let $search = $search.step();
        $($crate::__shape_search!(@step $search $inner);)*
    };
    (@step $search:ident $other:tt) => {};
    ($plugin:ty, $marker:expr, $($token:tt)*) => {
        $crate::shape::search::run::<$plugin, _, _>($marker, |search| {
            $($crate::__shape_search!(@step search $token);)*
            search
                .step().step().step().step().step().step().step().step()
                .step().step().step().step().step().step().step().step()
                .finish()
        })
    };
}

/// The shape that `search` finds. Only its type is needed, so it is never called or compiled.
pub fn run<P, T: ?Sized, S>(
    _: PhantomData<T>,
    _search: impl FnOnce(Search<P, (PhantomData<T>, ()), ()>) -> PhantomData<S>,
) -> ShapeOf<T, S> {
    ShapeOf(PhantomData)
}

/// The state of a search. `CHOICE` numbers the cases that `step` tries in turn.
pub struct Search<P, Todo, Log, const CHOICE: u8 = 0>(PhantomData<(P, Todo, Log)>);

/// In a log: a type has the shape `S`.
pub struct Leaf<S>(PhantomData<S>);

/// In a log: the container `C` was entered.
pub struct Entered<C: ?Sized>(PhantomData<C>);

impl<P, Log> Search<P, (), Log> {
    /// Nothing is left to decide.
    #[must_use]
    pub fn step(self) -> Self {
        self
    }
}

impl<P, T: Known<P> + ?Sized, Rest, Log> Search<P, (PhantomData<T>, Rest), Log, 0> {
    /// The next type is known.
    #[must_use]
    pub fn step(&self) -> Search<P, Rest, (Leaf<T::Shape>, Log)> {
        Search(PhantomData)
    }
}

impl<P, C, Rest, Log, Todo> Search<P, (PhantomData<C>, Rest), Log, 1>
where
    C: Container<Parts: Push<Rest, Todo = Todo>> + ?Sized,
    P: Enters<C, C::Kind>,
{
    /// The next type is a container.
    #[must_use]
    pub fn step(&self) -> Search<P, Todo, (Entered<C>, Log)> {
        Search(PhantomData)
    }
}

impl<P, T: ?Sized, Rest, Log> Search<P, (PhantomData<T>, Rest), Log, 2> {
    /// The next type is neither.
    #[must_use]
    pub fn step(&self) -> Search<P, Rest, (Leaf<Unknown<P>>, Log)> {
        Search(PhantomData)
    }
}

macro_rules! falls_back {
    ($($from:literal => $to:literal),*) => {$(
        impl<P, Next, Rest, Log> Deref for Search<P, (Next, Rest), Log, $from> {
            type Target = Search<P, (Next, Rest), Log, $to>;

            fn deref(&self) -> &Self::Target {
                &Search(PhantomData)
            }
        }
    )*};
}

falls_back!(0 => 1, 1 => 2);

impl<P, Todo: GiveUp<P>, Log: Play<Todo::Stack>> Search<P, Todo, Log> {
    /// The shape.
    #[must_use]
    pub fn finish(self) -> PhantomData<Log::Shape> {
        PhantomData
    }
}

/// Makes every type that is still to be decided unknown.
pub trait GiveUp<P> {
    /// Their shapes.
    type Stack;
}

impl<P> GiveUp<P> for () {
    type Stack = ();
}

impl<P, Next, Rest: GiveUp<P>> GiveUp<P> for (Next, Rest) {
    type Stack = (Unknown<P>, Rest::Stack);
}

/// Plays a log back against a stack of shapes.
pub trait Play<Stack> {
    /// The one shape that is left at the end.
    type Shape;
}

impl<S> Play<(S, ())> for () {
    type Shape = S;
}

impl<S, Stack, Log: Play<(S, Stack)>> Play<Stack> for (Leaf<S>, Log) {
    type Shape = Log::Shape;
}

impl<C, Stack, Log> Play<Stack> for (Entered<C>, Log)
where
    C: Container<Parts: Pop<C::Kind, Stack>> + ?Sized,
    Log: Play<<C::Parts as Pop<C::Kind, Stack>>::Stack>,
{
    type Shape = Log::Shape;
}

/// Puts a container's parts before the other types that are to be decided.
pub trait Push<Rest> {
    /// The longer list.
    type Todo;
}

/// Replaces the shapes of a container's parts, which are on top of a stack, by the container's.
pub trait Pop<Kind, Stack> {
    /// The new stack.
    type Stack;
}

macro_rules! nested {
    ($end:ty;) => { $end };
    ($end:ty; $first:ty, $($rest:ty,)*) => { ($first, nested!($end; $($rest,)*)) };
}

macro_rules! parts {
    // The one part of a reference may be unsized.
    (0 $ty:ident $shape:ident) => {
        parts!(@impl [$ty: ?Sized] $ty $shape);
    };
    (@impl [$($param:tt)*] $($ty:ident $shape:ident)+) => {
        impl<$($param)*, Rest> Push<Rest> for ($($ty,)+) {
            type Todo = nested!(Rest; $(PhantomData<$ty>,)+);
        }

        impl<$($param)*, $($shape,)+ Kind, Rest> Pop<Kind, nested!(Rest; $($shape,)+)> for ($($ty,)+) {
            type Stack = (In<Kind, ($($shape,)+)>, Rest);
        }
    };
    ($($index:tt $ty:ident $shape:ident)+) => {
        parts!(@impl [$($ty),+] $($ty $shape)+);
    };
}

for_each_tuple!(parts);
