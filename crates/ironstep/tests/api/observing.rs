use std::sync::{Mutex, mpsc};

use futures_core::FusedStream;
use futures_util::StreamExt;
use ironstep::prelude::*;
use ironstep::{Control, ErrorKind, Events, KeyPath, Notification, RunLoop};

use crate::classes::Point;
use crate::failure;

#[class(extends = NSObject)]
pub struct Person {
    #[property(will_set = Self::before, did_set = Self::after)]
    pub full_name: String,
    #[property]
    pub age: u32,
    #[property]
    place: Point,
    #[property]
    friend: Option<Id<Person>>,
    hooks: Mutex<Vec<String>>,
}

impl Person {
    fn before(&self, new: &String) {
        self.data().hooks.lock().unwrap().push(format!("{} will be {new}", self.full_name()));
    }

    fn after(&self, old: &String) {
        self.data().hooks.lock().unwrap().push(format!("{} was {old}", self.full_name()));
    }
}

/// Everything in a stream that has ended.
pub fn rest<T>(events: Events<T>) -> Vec<T> {
    let mut events = events;
    let items = std::iter::from_fn(|| events.try_next()).collect();
    assert!(events.is_terminated());
    items
}

#[test]
fn hooks_run_around_the_store() {
    let person = Person::create(PersonData { full_name: "A".to_string().into(), ..PersonData::default() });
    person.set_value_for_key_path("fullName", "B").unwrap();
    assert_eq!(*person.data().hooks.lock().unwrap(), ["A will be B", "B was A"]);
}

#[test]
fn coding_converts_and_reports() {
    let person = Person::new();
    Person::PLACE.set(&person, Point(1.0, 2.0)).unwrap();
    assert_eq!(person.value_for_key_path("place"), Ok(Point(1.0, 2.0)));
    assert_eq!(person.value_for_key_path::<u32>("height").unwrap_err().name(), "NSUnknownKeyException");
    assert_eq!(failure(person.value_for_key_path::<String>("age")), ErrorKind::WrongType);
    assert_eq!(failure(person.set_value_for_key_path("age", &person)), ErrorKind::WrongType);
    for (key, value) in [("fullName", Some(1)), ("place", Some(1)), ("age", None), ("friend", Some(1))] {
        assert!(person.set_value_for_key_path(key, value).is_err(), "{key}");
    }
    assert_eq!(failure(KeyPath::<Person, String>::named("age").observe(&person, |_| {})), ErrorKind::WrongType);
}

#[test]
fn a_guard_ends_its_observation() {
    let (person, (log, logged)) = (Person::new(), mpsc::channel());
    let guard = Person::AGE.observe(&person, move |change| log.send((change.old, change.new)).unwrap()).unwrap();
    person.set_age(1);
    assert_eq!(person.class_of(), Person::class());
    drop(guard);
    person.set_age(2);
    assert_eq!(logged.iter().collect::<Vec<_>>(), [(Some(0), 1)]);
}

#[test]
fn a_path_follows_its_links_and_ends_with_its_root() {
    let (person, friend) = (Person::new(), Person::new());
    let ages = Person::FRIEND.then(Person::AGE).values(&person).unwrap();
    person.set_friend(Some(friend.clone()));
    friend.set_age(9);
    person.set_friend(None);
    friend.set_age(10);
    drop(person);
    assert_eq!(rest(ages), [None, Some(0), Some(9), None]);
}

#[test]
fn two_bindings_go_both_ways() {
    let (one, other) = (Person::new(), Person::new());
    let _guards =
        [(&one, &other), (&other, &one)].map(|(to, from)| Person::AGE.follow(to, Person::AGE, &**from).unwrap());
    one.set_age(3);
    assert_eq!(other.age(), 3);
    other.set_age(5);
    assert_eq!(one.age(), 5);
}

#[test]
fn a_binding_ends_with_its_target() {
    let (person, (emitter, ages)) = (Person::new(), Events::channel());
    let (binding, mut seen) = (
        ironstep::Queue::global().spawn(Person::AGE.bind(&person, ages)),
        Person::AGE.values(&person).unwrap().skip(1),
    );
    emitter.emit(7);
    assert_eq!(RunLoop::block_on(seen.next()), Some(7));
    drop(person);
    assert_eq!(RunLoop::block_on(binding), Ok(()));
}

#[test]
fn changes_from_many_threads_all_arrive() {
    let person = Person::new();
    let ages = Person::AGE.values(&person).unwrap();
    std::thread::scope(|scope| (0..4).for_each(|_| _ = scope.spawn(|| (0..200).for_each(|age| person.set_age(age)))));
    drop(person);
    assert_eq!(rest(ages).len(), 801);
}

#[test]
fn notifications_end_with_their_sender() {
    let sender = Person::new();
    let numbers = Notification::stream("Counted", Some(&sender), |note| note.info::<u8>("number").ok());
    Notification::post("Counted", Some(&sender), &[("number", &1)]).unwrap();
    Notification::post("Counted", None, &[("number", &2)]).unwrap();
    Notification::post("Counted", Some(&sender), &[]).unwrap();
    drop(sender);
    assert_eq!(rest(numbers), [1]);
}

#[test]
fn control_events_go_by_mask() {
    let control = Control::new();
    let events = control.events(0b10, |event| event?.to::<u8>().ok()).unwrap();
    (1..=3_u8).for_each(|mask| control.send_events(mask.into(), Some(&mask.to_object())).unwrap());
    assert!(control.on_events(0, |_| {}).is_err());
    drop(control);
    assert_eq!(rest(events), [2, 3]);
}
