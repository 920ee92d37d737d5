//! Calls a user's function on references to fields.
//!
//! A direct call would do the same. But when the function takes its argument by value, the compiler
//! blames the argument, and advises adding `.clone()` to the attribute. The traits here blame the
//! function, and say what it should look like.

/// Selects the impl for functions that fit.
pub enum Fits {}

/// Selects a second impl, which never applies. With only one, the compiler would report that impl's
/// `FnOnce` bound in its own words, and not the message of the trait.
pub enum Never {}

/// Nothing implements this.
pub trait Impossible {
    /// A value of any type, which only an impl that does not exist could promise.
    fn anything<T>(self) -> T;
}

macro_rules! takes {
    ($($takes:ident $message:literal $label:literal $note:literal ($($value:ident: $ty:ident),*);)*) => {$(
        /// A function that takes this many references.
        #[diagnostic::on_unimplemented(
            message = $message,
            label = $label,
            note = $note
        )]
        pub trait $takes<'a, $($ty: ?Sized + 'a,)* Output, How> {
            /// Calls it.
            fn call_with(self, $($value: &'a $ty),*) -> Output;
        }

        #[diagnostic::do_not_recommend]
        impl<'a, Function, $($ty: ?Sized + 'a,)* Output> $takes<'a, $($ty,)* Output, Fits> for Function
        where
            Function: FnOnce($(&'a $ty),*) -> Output,
        {
            #[inline(always)]
            fn call_with(self, $($value: &'a $ty),*) -> Output {
                self($($value),*)
            }
        }

        #[diagnostic::do_not_recommend]
        impl<'a, Function: Impossible, $($ty: ?Sized + 'a,)* Output> $takes<'a, $($ty,)* Output, Never> for Function {
            fn call_with(self, $(_: &'a $ty),*) -> Output {
                self.anything()
            }
        }
    )*};
}

/// Those that take several fields differ only in their number.
macro_rules! takes_several {
    ($($takes:ident $message:literal $parameters:tt;)*) => {
        takes! {$(
            $takes $message "change its parameters, as in `fn f(name: &str, age: &u8)`"
            "only `check_with` and `check_async` pass a context, which comes after the fields"
            $parameters;
        )*}
    };
}

takes! {
    TakesOneReference "this function must take one parameter, by reference"
    "change its parameters, as in `fn f(name: &str)`"
    "a check that also takes a context goes in `check_with`, or in `check_async` if it is an `async fn`"
    (a: A);

    TakesContext "this function must take the value and a context, both by reference"
    "change its parameters, as in `fn f(value: &str, context: &Db)`"
    "a check that needs no context goes in `check`"
    (a: A, b: B);

    AsyncTakesContext "this function must take the value and a context, both by reference"
    "change its parameters, as in `async fn f(value: &str, context: &Db)`"
    "if it needs no context, take `_: &()` and give the reader `with(&())`"
    (a: A, b: B);
}

takes_several! {
    TakesTwoReferences "this function must take two parameters, both by reference" (a: A, b: B);
    TakesThreeReferences "this function must take three parameters, all by reference" (a: A, b: B, c: C);
    TakesFourReferences "this function must take four parameters, all by reference" (a: A, b: B, c: C, d: D);
    TakesFiveReferences "this function must take five parameters, all by reference" (a: A, b: B, c: C, d: D, e: E);
    TakesSixReferences "this function must take six parameters, all by reference" (a: A, b: B, c: C, d: D, e: E, f: F);
}

// The function comes first, so that the values are coerced to its parameters. These are written out,
// since an error would quote all of a macro that made them.

/// Calls `function`.
#[inline(always)]
pub fn call1<'a, A: ?Sized, Output, How>(
    function: impl TakesOneReference<'a, A, Output, How>,
    a: &'a A,
) -> Output {
    function.call_with(a)
}

/// Calls `function`.
#[inline(always)]
pub fn call2<'a, A: ?Sized, B: ?Sized, Output, How>(
    function: impl TakesTwoReferences<'a, A, B, Output, How>,
    a: &'a A,
    b: &'a B,
) -> Output {
    function.call_with(a, b)
}

/// Calls `function`.
#[inline(always)]
pub fn call3<'a, A: ?Sized, B: ?Sized, C: ?Sized, Output, How>(
    function: impl TakesThreeReferences<'a, A, B, C, Output, How>,
    a: &'a A,
    b: &'a B,
    c: &'a C,
) -> Output {
    function.call_with(a, b, c)
}

/// Calls `function`.
#[inline(always)]
pub fn call4<'a, A: ?Sized, B: ?Sized, C: ?Sized, D: ?Sized, Output, How>(
    function: impl TakesFourReferences<'a, A, B, C, D, Output, How>,
    a: &'a A,
    b: &'a B,
    c: &'a C,
    d: &'a D,
) -> Output {
    function.call_with(a, b, c, d)
}

/// Calls `function`.
#[inline(always)]
pub fn call5<'a, A: ?Sized, B: ?Sized, C: ?Sized, D: ?Sized, E: ?Sized, Output, How>(
    function: impl TakesFiveReferences<'a, A, B, C, D, E, Output, How>,
    a: &'a A,
    b: &'a B,
    c: &'a C,
    d: &'a D,
    e: &'a E,
) -> Output {
    function.call_with(a, b, c, d, e)
}

/// Calls `function`.
#[inline(always)]
pub fn call6<'a, A: ?Sized, B: ?Sized, C: ?Sized, D: ?Sized, E: ?Sized, F: ?Sized, Output, How>(
    function: impl TakesSixReferences<'a, A, B, C, D, E, F, Output, How>,
    a: &'a A,
    b: &'a B,
    c: &'a C,
    d: &'a D,
    e: &'a E,
    f: &'a F,
) -> Output {
    function.call_with(a, b, c, d, e, f)
}

/// Calls the function of `check_with` on one value.
#[inline(always)]
pub fn call_with<'a, A: ?Sized, B: ?Sized, Output, How>(
    function: impl TakesContext<'a, A, B, Output, How>,
    value: &'a A,
    context: &'a B,
) -> Output {
    function.call_with(value, context)
}

/// Calls the function of `check_async` on one value.
#[inline(always)]
pub fn call_async<'a, A: ?Sized, B: ?Sized, Output, How>(
    function: impl AsyncTakesContext<'a, A, B, Output, How>,
    value: &'a A,
    context: &'a B,
) -> Output {
    function.call_with(value, context)
}
