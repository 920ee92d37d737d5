//! The type-level record of which required fields a builder has been given.
//!
//! A state is a tree, sixteen wide, with one leaf for each required field. A setter rewrites one
//! path of it, so neither its signature nor the work to check a call grows with the number of
//! fields. A flat list of parameters is quadratic, and a linked list meets the recursion limit.

/// A field that has been given.
pub enum Set {}

/// A field that has not been given, or a whole subtree of such fields. An error that shows a
/// state spells out every child, so this has the shortest name there is.
pub type Unset = ();

/// Holds for the leaf of a field that has been given. `Field` is a marker with the field's name.
#[diagnostic::on_unimplemented(
    message = "missing required field `{Field}` of `{Owner}`",
    label = "call its setter before this"
)]
pub trait Given<Field, Owner> {}

#[diagnostic::do_not_recommend]
impl<Field, Owner> Given<Field, Owner> for Set {}

macro_rules! define_state {
    ($($part:ident $with:ident $child:ident)*) => {
        /// A node of the tree: `PartN` is its n-th child, and `WithN<X>` is the node with `X` there.
        pub trait State {
            $(
                /// A child.
                type $part: State;
                /// The node with another child in that place.
                type $with<X: State>: State;
            )*
        }

        impl<$($child: State),*> State for ($($child,)*) {
            define_state!(@replace [] $($part $with $child)*);
        }

        define_state!(@leaf Set $($part $with)*);
        define_state!(@leaf Unset $($part $with)*);
    };
    (@leaf $leaf:ident $($part:ident $with:ident)*) => {
        impl State for $leaf {
            define_state!(@replace [] $($part $with $leaf)*);
        }
    };
    (@replace [$($before:ident)*]) => {};
    (@replace [$($before:ident)*] $part:ident $with:ident $child:ident
        $($next_part:ident $next_with:ident $after:ident)*
    ) => {
        type $part = $child;
        type $with<X: State> = ($($before,)* X, $($after,)*);
        define_state!(@replace [$($before)* $child] $($next_part $next_with $after)*);
    };
}

define_state! {
    Part0 With0 A  Part1 With1 B  Part2 With2 C  Part3 With3 D
    Part4 With4 E  Part5 With5 F  Part6 With6 G  Part7 With7 H
    Part8 With8 I  Part9 With9 J  Part10 With10 K  Part11 With11 L
    Part12 With12 M  Part13 With13 N  Part14 With14 O  Part15 With15 P
}

/// Holds if the name of a builder means that builder, and not another item of the same module.
#[diagnostic::on_unimplemented(
    message = "`TypedStruct` makes a builder, and its name is taken by `{Named}`",
    label = "this makes the builder",
    note = "to keep the other item, add `#[typed(builder = false)]` or `#[typed(builder(name = .., start = ..))]`",
    note = "or derive `typed_struct::{{Serialize, Deserialize}}`, which add no item"
)]
pub trait OwnName<Named> {
    fn named(self) -> Named;
}

// With only the next impl, the compiler would infer `Named` from it and report a bare mismatch.
#[diagnostic::do_not_recommend]
impl<T> OwnName<(T,)> for T {
    fn named(self) -> (T,) {
        (self,)
    }
}

#[diagnostic::do_not_recommend]
impl<T> OwnName<T> for T {
    #[inline(always)]
    fn named(self) -> T {
        self
    }
}

/// Gives the builder back. After a clash of names, this is where the compiler states the fix.
#[inline(always)]
pub fn own<T: OwnName<Named>, Named>(builder: T) -> Named {
    builder.named()
}
