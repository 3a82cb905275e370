//! The real clock. A program sees only a pretend one, so that every run of it is the same.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, Once, PoisonError, Weak};
use std::thread;
use std::time::{Duration, Instant};

const TICK: Duration = Duration::from_millis(50);

static ALARMS: Mutex<Vec<(Instant, Weak<AtomicBool>)>> = Mutex::new(Vec::new());

/// A flag that will be set once `time` has passed, if anyone still holds it.
pub(super) fn alarm(time: Duration) -> Arc<AtomicBool> {
    static WATCHING: Once = Once::new();
    WATCHING.call_once(|| drop(thread::spawn(watch)));
    let flag = Arc::default();
    let mut alarms = ALARMS.lock().unwrap_or_else(PoisonError::into_inner);
    alarms.extend(Instant::now().checked_add(time).map(|due| (due, Arc::downgrade(&flag))));
    flag
}

fn watch() {
    loop {
        thread::sleep(TICK);
        let now = Instant::now();
        ALARMS.lock().unwrap_or_else(PoisonError::into_inner).retain(|(due, flag)| {
            flag.upgrade().map(|flag| flag.store(*due <= now, Ordering::Relaxed)).is_some()
        });
    }
}
