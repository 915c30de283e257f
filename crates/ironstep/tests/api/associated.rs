use std::rc::Rc;
use std::sync::Arc;
use std::thread;

use ironstep::prelude::*;
use ironstep::{Key, Local};

#[class(extends = NSObject)]
struct Shelf;

#[test]
fn keys_of_one_type_do_not_collide() {
    static KEYS: [Key<f32>; 2] = [Key::new(), Key::new()];
    for owner in [Shelf::new().into_object(), 12_345.to_object()] {
        KEYS[0].set(&owner, -1.5);
        assert_eq!([KEYS[0].get(&owner), KEYS[1].get(&owner)], [Some(-1.5), None]);
        assert_eq!(KEYS[0].remove(&owner).as_deref(), Some(&-1.5));
        assert_eq!(KEYS[0].get(&owner), None);
    }
}

#[test]
fn a_value_is_dropped_when_replaced_or_with_its_owner() {
    static KEY: Key<Arc<()>> = Key::new();
    let (owner, witness) = (Shelf::new(), Arc::new(()));
    KEY.set(&owner, witness.clone());
    KEY.set(&owner, witness.clone());
    assert_eq!(Arc::strong_count(&witness), 2);
    drop(owner);
    assert_eq!(Arc::strong_count(&witness), 1);
}

#[test]
fn a_local_value_stays_on_its_thread() {
    static KEY: Key<Local<Rc<u8>>> = Key::new();
    let (owner, value) = (Shelf::new(), Rc::new(1));
    KEY.set(&owner, Local::new(value.clone()));
    assert_eq!(KEY.get(&owner).map(|local| **local), Some(1));
    assert!(thread::scope(|scope| scope.spawn(|| KEY.get(&owner)).join()).is_err());
    KEY.remove(&owner);
    assert_eq!(Rc::strong_count(&value), 1);
}

#[test]
fn racing_threads_agree_on_a_lazy_value() {
    static WINNER: Key<usize> = Key::new();
    static TEXT: Key<String> = Key::new();
    let owners: Vec<_> = (0..500).map(|_| Shelf::new()).collect();
    let race = |index: usize| -> Vec<_> {
        let visit = |owner| {
            TEXT.set(owner, index.to_string().repeat(40));
            assert_eq!(TEXT.get(owner).map(|text| text.len()), Some(40));
            WINNER.get_or_insert_with(owner, || index)
        };
        owners.iter().map(visit).collect()
    };
    let seen =
        thread::scope(|scope| [0, 1, 2].map(|index| scope.spawn(move || race(index))).map(|run| run.join().unwrap()));
    assert!(seen[0] == seen[1] && seen[1] == seen[2]);
}

#[test]
fn cloning_a_value_may_use_its_key() {
    struct Once(Id<Shelf>);
    impl Clone for Once {
        fn clone(&self) -> Self {
            KEY.remove(&self.0);
            Self(self.0.clone())
        }
    }
    static KEY: Key<Once> = Key::new();
    let owner = Shelf::new();
    KEY.set(&owner, Once(owner.clone()));
    assert!(KEY.get(&owner).is_some());
    assert!(KEY.get(&owner).is_none());
}
