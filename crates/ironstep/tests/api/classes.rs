use std::cell::RefCell;
use std::rc::Rc;
use std::sync::Arc;

use ironstep::foundation::NSString;
use ironstep::prelude::*;
use ironstep::{Block, CStruct, Error, ErrorKind, Protocol, Result, catch};

use crate::failure;

#[derive(Clone, Copy, Default, PartialEq, Debug, CStruct)]
#[repr(C)]
pub struct Frame {
    pub origin: Point,
    pub size: Point,
}

#[derive(Clone, Copy, Default, PartialEq, Debug, CStruct)]
#[repr(C)]
pub struct Point(pub f64, pub f64);

#[protocol]
trait Speaker {
    #[method("speak:")]
    fn speak(&self, times: usize) -> String;
}

#[class(extends = NSObject)]
struct Animal {
    witness: Arc<()>,
    #[property]
    legs: u8,
}

#[methods]
impl Animal {
    #[method("init")]
    fn init(this: Id<Self>) -> Id<Self> {
        let this = Self::super_init(this);
        this.set_legs(4);
        this
    }

    #[method("description")]
    fn description(&self) -> String {
        format!("{} legs", self.legs())
    }

    #[method("kingdom")]
    fn kingdom(class: Class) -> String {
        format!("{class}: Animalia")
    }

    #[method("newTwin")]
    fn new_twin(&self) -> Id<Animal> {
        Self::create(AnimalData { witness: self.data().witness.clone(), ..AnimalData::default() })
    }

    #[method("identity")]
    fn identity(&self) -> Id<Animal> {
        self.retain()
    }

    #[method("meet:")]
    fn meet(&self, other: &Animal) -> Result<u8> {
        self.legs().checked_sub(other.legs()).ok_or_else(|| Error::exception("Outnumbered", "too many legs"))
    }

    #[method("grow:by:")]
    fn grow(&self, frame: Frame, steps: &[f64]) -> Frame {
        Frame { size: Point(frame.size.0 + steps.iter().sum::<f64>(), frame.size.1), ..frame }
    }

    #[method("count:")]
    fn count(&self, counter: Option<Block<(u8,), String>>) -> Result<Option<String>> {
        counter.map(|counter| counter.call((self.legs(),))).transpose()
    }
}

#[class(extends = Animal, name = "Canine")]
struct Dog;

#[methods(protocol)]
impl Speaker for Dog {
    #[method("speak:")]
    fn speak(&self, times: usize) -> String {
        "woof".repeat(times)
    }
}

#[class(extends = NSObject, local)]
struct Diary {
    pages: Rc<RefCell<Vec<String>>>,
}

#[class(extends = NSObject, create_only)]
struct Leash {
    dog: Id<Dog>,
}

#[methods]
impl Shouting for NSString {
    #[method("test_shouted")]
    fn shouted(&self) -> String {
        self.to_string().to_uppercase() + "!"
    }
}

#[test]
fn subclasses_inherit_data_and_methods() {
    let dog = Dog::new();
    assert_eq!((dog.to_string().as_str(), dog.class_of().name()), ("4 legs", "Canine"));
    assert_eq!(Class::named("Canine").and_then(Class::superclass), Some(Animal::class()));
    assert_eq!(Animal::kingdom(Dog::class()), "Canine: Animalia");
    assert_eq!(Dog::class().send::<String>("kingdom", ()).unwrap(), "Canine: Animalia");
}

#[test]
#[should_panic = "a class method of Animal was called with NSObject"]
fn a_class_method_takes_only_subclasses() {
    Animal::kingdom(NSObject::class());
}

#[test]
fn data_is_dropped_at_the_last_release() {
    let witness = Arc::new(());
    let animal = Animal::create(AnimalData { witness: witness.clone(), legs: 2.into() });
    let (weak, twin) = (animal.downgrade(), animal.new_twin());
    assert!(animal.identity().is(&animal) && animal.send::<Id<Animal>>("identity", ()).unwrap().is(&animal));
    drop(animal.send::<Id<Animal>>("newTwin", ()).unwrap());
    assert_eq!(Arc::strong_count(&witness), 3);
    drop((animal, twin));
    assert_eq!((Arc::strong_count(&witness), weak.load()), (1, None));
}

#[test]
fn casts_are_checked() {
    let dog = Dog::new().into_object();
    assert!(dog.downcast::<Animal>().is_some() && dog.downcast::<NSString>().is_none());
    assert!(Animal::new().cast::<Dog>().is_err() && Animal::new().cast::<AnySpeaker>().is_err());
    assert!(Dog::class().conforms_to(Protocol::named("Speaker").unwrap()));
    assert_eq!(dog.cast::<AnySpeaker>().unwrap().speak(2), "woofwoof");
}

#[test]
fn errors_are_raised_and_caught() {
    let (bird, dog) = (Animal::new(), Dog::new());
    bird.set_legs(2);
    assert_eq!(dog.meet(&bird), Ok(2));
    assert_eq!(bird.meet(&dog), Err(Error::exception("Outnumbered", "too many legs")));
    let wrong = dog.send::<u8>("meet:", ("a cat",)).unwrap_err();
    assert!(wrong.reason().starts_with("-[Canine meet:], argument 1: expected Animal, but got NS"), "{wrong}");
    assert!(dog.send::<u8>("meet:", (None::<&Animal>,)).unwrap_err().reason().ends_with("but got nil"));
    assert_eq!(catch(|| dog.legs()), Ok(4));
}

#[test]
fn structs_slices_and_blocks_cross() {
    let (dog, frame) = (Dog::new(), Frame { origin: Point(1.0, 2.0), size: Point(3.0, 4.0) });
    assert_eq!(dog.grow(frame, &[0.5, 1.5]), Frame { size: Point(5.0, 4.0), ..frame });
    assert_eq!(dog.send("grow:by:", (frame, Vec::<f64>::new())), Ok(frame));
    assert_eq!(dog.count(Some(Block::new(|legs: u8| format!("{legs}")))), Ok(Some("4".into())));
    assert_eq!(dog.count(None), Ok(None));
    let wrong = dog.send::<String>("count:", (Block::new(|_: f64| 1_i32),)).unwrap_err();
    assert!(wrong.reason().ends_with("expected a block (u8) -> object, but got one (f64) -> i32"), "{wrong}");
    assert_eq!(failure(dog.send::<String>("count:", ("no block",))), ErrorKind::WrongType);
}

#[test]
fn local_and_create_only_classes_hold_any_data() {
    let diary = Diary::new();
    diary.data().pages.borrow_mut().push("rain".into());
    assert_eq!(*diary.data().pages.borrow(), ["rain"]);
    let leash = Leash::create(LeashData { dog: Dog::new() });
    assert_eq!(std::thread::spawn(move || leash.data().dog.legs()).join().unwrap(), 4);
    assert!(Leash::class().new_instance().is_err());
}

#[test]
fn a_category_reaches_every_string() {
    for text in ["hi", "a string that is too long to be tagged"] {
        let string: Id<NSString> = text.to_object().to().unwrap();
        assert_eq!(string.shouted(), text.to_uppercase() + "!");
    }
}
