use std::collections::HashMap;
use std::sync::Arc;

use loom::thread::spawn;
use proptest::prelude::*;

use crate::association_table::Associations;
use crate::seqlock::SeqLock;
use crate::{model, word};

#[derive(Default)]
struct Record {
    lock: SeqLock,
    associations: Associations,
}

impl Record {
    fn with_keys(count: usize) -> Arc<Self> {
        let record = Self::default();
        (1..=count).for_each(|key| _ = record.associations.insert(key, (word(key), 1)));
        Arc::new(record)
    }

    fn read(&self, key: usize) -> Option<(usize, u8)> {
        let get = || self.associations.get(key).map(|(value, kind)| (value.addr(), kind));
        self.lock.try_read(get).unwrap_or_else(|| {
            let _guard = self.lock.lock();
            get()
        })
    }
}

impl Drop for Record {
    fn drop(&mut self) {
        // SAFETY: nothing else has it.
        unsafe { self.associations.free() }
    }
}

fn read_during(keys: usize, write: fn(&Associations), key: usize, allowed: &'static [Option<(usize, u8)>]) {
    model(move || {
        let record = Record::with_keys(keys);
        let other = record.clone();
        let writer = spawn(move || {
            let _guard = other.lock.lock();
            write(&other.associations);
        });
        let seen = record.read(key);
        assert!(allowed.contains(&seen), "a reader saw {seen:?}");
        writer.join().unwrap();
    });
}

#[test]
fn a_reader_never_sees_one_value_with_the_policy_of_another() {
    read_during(1, |table| _ = table.insert(1, (word(9), 2)), 1, &[Some((1, 1)), Some((9, 2))]);
}

#[test]
fn a_reader_never_sees_the_value_of_a_key_that_took_over_the_entry() {
    read_during(1, |table| _ = (table.remove(1), table.insert(2, (word(9), 1))), 1, &[Some((1, 1)), None]);
}

#[test]
fn a_key_stays_visible_while_the_table_grows_or_closes_a_gap() {
    read_during(4, |table| _ = table.insert(5, (word(5), 1)), 3, &[Some((3, 1))]);
    for key in [3, 4] {
        read_during(4, |table| _ = table.remove(2), key, if key == 3 { &[Some((3, 1))] } else { &[Some((4, 1))] });
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 40, rng_seed: proptest::test_runner::RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default()
    })]

    #[test]
    fn the_table_behaves_as_a_map(steps in prop::collection::vec((0..40_usize, 0..3_usize), 0..120)) {
        let mut builder = loom::model::Builder::new();
        builder.max_branches = 1_000_000;
        builder.check(move || {
            let (record, mut map) = (Record::default(), HashMap::new());
            for &(key, value) in &steps {
                let stored = (word(value), 1);
                if value == 0 {
                    assert_eq!(record.associations.remove(key), map.remove(&key));
                } else {
                    assert_eq!(record.associations.insert(key, stored), map.insert(key, stored));
                }
            }
            (0..40).for_each(|key| assert_eq!(record.associations.get(key), map.get(&key).copied()));
        });
    }
}
