//! Long work is an `async fn` that pauses often, so that its caller can report progress or drop it.

use std::pin::Pin;
use std::task::{Context, Poll, Waker};

/// Hands control back to the caller once.
pub async fn pause() {
    let mut paused = false;
    std::future::poll_fn(|_| if std::mem::replace(&mut paused, true) { Poll::Ready(()) } else { Poll::Pending }).await;
}

/// Pauses on every sixteenth round of a loop whose rounds are short.
pub async fn pause_sometimes(round: usize) {
    if round.is_multiple_of(16) {
        pause().await;
    }
}

/// Runs the work up to its next pause.
pub fn advance<T>(work: Pin<&mut (impl Future<Output = T> + ?Sized)>) -> Poll<T> {
    work.poll(&mut Context::from_waker(Waker::noop()))
}

/// Runs the work to its end.
pub fn finish<T>(work: impl Future<Output = T>) -> T {
    let mut work = std::pin::pin!(work);
    loop {
        if let Poll::Ready(result) = advance(work.as_mut()) {
            return result;
        }
    }
}
