//! Runs futures with no runtime.

use std::pin::pin;
use std::task::{Context, Poll, Waker};

/// Polls until the future is ready. Nothing in these tests waits for anything outside it.
pub fn block_on<T>(future: impl IntoFuture<Output = T, IntoFuture: Send>) -> T {
    let mut future = pin!(future.into_future());
    for _ in 0..100_000 {
        if let Poll::Ready(value) = future
            .as_mut()
            .poll(&mut Context::from_waker(Waker::noop()))
        {
            return value;
        }
    }
    panic!("the future never ends");
}

/// Is pending once, as a query is.
pub async fn pause() {
    let mut polls = [Poll::Pending, Poll::Ready(())].into_iter();
    std::future::poll_fn(|_| polls.next().unwrap()).await;
}
