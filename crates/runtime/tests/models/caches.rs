use std::sync::Arc;

use loom::sync::atomic::AtomicPtr;
use loom::thread::spawn;

use crate::cache::{Cache, Key, Table};
use crate::{model, word};

/// Every key starts at the same bucket, so that searches pass over one another.
fn key(selector: *mut ()) -> Key {
    Key { selector, hint: 0 }
}

struct Slot(AtomicPtr<Cache>);

impl Slot {
    fn with_keys(count: usize) -> Arc<Self> {
        let slot = Self(AtomicPtr::new(Table::allocate(4, None).0.as_ptr()));
        (1..=count).for_each(|number| slot.insert(number));
        Arc::new(slot)
    }

    fn table(&self) -> Table {
        // SAFETY: it is freed only on drop.
        unsafe { Table::load(&self.0) }
    }

    fn insert(&self, number: usize) {
        self.table().insert(&self.0, key(word(number)), word(number * 10), 0, key);
    }

    fn get(&self, number: usize) -> Option<usize> {
        self.table().get(key(word(number))).map(<*mut ()>::addr)
    }
}

impl Drop for Slot {
    fn drop(&mut self) {
        // SAFETY: nothing else has it.
        unsafe { self.table().free() }
    }
}

#[test]
fn a_sender_misses_or_finds_the_right_method_while_it_is_added() {
    for present in [1, 3] {
        model(move || {
            let slot = Slot::with_keys(present);
            let other = slot.clone();
            let writer = spawn(move || other.insert(7));
            assert!([None, Some(70)].contains(&slot.get(7)));
            assert_eq!(slot.get(1), Some(10));
            writer.join().unwrap();
            assert_eq!(slot.get(7), Some(70));
        });
    }
}

#[test]
fn a_sender_that_has_seen_a_swizzle_never_sees_the_old_method_again() {
    model(|| {
        let slot = Slot::with_keys(3);
        let other = slot.clone();
        let writer = spawn(move || {
            other.insert(7);
            assert!(other.table().update(key(word(2)), word(21)));
        });
        let seen = [slot.get(2), slot.get(2)].map(Option::unwrap);
        assert!([[20, 20], [20, 21], [21, 21]].contains(&seen), "a sender saw {seen:?}");
        writer.join().unwrap();
        assert_eq!(slot.get(2), Some(21));
    });
}
