use std::collections::{BTreeMap, HashMap};

use ironstep::foundation::NSData;
use ironstep::prelude::*;
use ironstep::{ErrorKind, FromObject};

use crate::failure;

#[class(extends = NSObject)]
struct Impostor;

#[methods]
impl Impostor {
    #[method("length")]
    fn length(&self) -> f32 {
        1.5
    }
}

#[test]
fn mistakes_are_errors() {
    let array = vec!["a"].to_object();
    assert_eq!(array.send("objectAtIndex:", (0_usize,)), Ok("a".to_string()));
    assert_eq!(array.send::<String>("objectAtIndex:", (1_usize,)).unwrap_err().name(), "NSRangeException");
    let wrong = array.send::<String>("objectAtIndex:", (0_i32,)).unwrap_err();
    assert!(wrong.reason().ends_with("it is (u64) -> object, but was used as (i32) -> object"), "{wrong}");
    assert_eq!(failure(array.send::<String>("objectAtIndex:", ())), ErrorKind::WrongType);
    assert_eq!(failure(array.send::<Vec<u8>>("firstObject", ())), ErrorKind::WrongType);
    for selector in ["fly", "", "count\0"] {
        assert_eq!(failure(array.send::<()>(selector, ())), ErrorKind::MissingMethod);
    }
}

#[test]
fn what_could_break_memory_is_refused() {
    let object = Impostor::new();
    for selector in ["release", "dealloc", "autorelease", "retain", "init", "valueForKey:", ".cxx_destruct"] {
        assert_eq!(failure(object.send::<()>(selector, ())), ErrorKind::Refused, "{selector}");
    }
    for path in ["release", "dealloc", "isa", "class.new", "init", "", "a..b", "@sum.length", "description.autorelease"]
    {
        assert_eq!(failure(object.value_for_key_path::<Id<Object>>(path)), ErrorKind::Refused, "{path}");
        assert_eq!(failure(object.set_value_for_key_path(path, 1)), ErrorKind::Refused, "{path}");
    }
    let string = Class::named("NSString").unwrap();
    assert_eq!(failure(string.send::<String>("stringWithFormat:", ("%s",))), ErrorKind::Refused);
    assert_eq!(failure(string.send::<Id<Object>>("alloc", ())), ErrorKind::Refused);
    assert_eq!(failure(string.send::<String>("stringWithString:", (&object,))), ErrorKind::WrongType);
    assert_eq!([Class::named("NSAutoreleasePool"), Class::named("NSThread")], [None, None]);
}

#[test]
fn an_unchecked_send_reaches_any_method() {
    let text = "iron step".to_object();
    // SAFETY: the method's signature.
    let letters = unsafe { text.send_unchecked::<String>("decomposedStringWithCanonicalMapping", ()) };
    assert_eq!(letters.unwrap(), "iron step");
}

#[test]
fn each_open_selector_is_one_of_foundations() {
    let names = "MutableString Number Null MutableData Date URL UUID Error CharacterSet MutableArray MutableDictionary \
                 MutableSet OrderedSet MutableIndexSet IndexPath";
    let classes: Vec<_> =
        names.split(' ').map(|name| ironstep_runtime::class::Class::named(&format!("NS{name}")).unwrap()).collect();
    for name in include_str!("../../src/message/open_selectors.txt").split_whitespace() {
        let selector = ironstep_runtime::selector::Sel::register(name);
        assert!(
            classes.iter().any(|class| class.responds_to(selector) || class.metaclass().responds_to(selector)),
            "{name}"
        );
    }
}

#[test]
fn a_mutable_array_holds_any_object() {
    let array = Class::named("NSMutableArray").unwrap().new_instance().unwrap();
    let object = Impostor::new();
    array.send::<()>("addObject:", (&object,)).unwrap();
    assert_eq!(array.to::<Vec<Id<Impostor>>>().unwrap(), [object]);
}

#[test]
fn values_come_back_as_they_went() {
    fn round_trip<T: ToObject + FromObject + PartialEq + std::fmt::Debug>(value: T) {
        assert_eq!(value.to_object().to::<T>().unwrap(), value);
    }
    round_trip(vec![i64::MIN, -1, i64::MAX]);
    round_trip(vec![u64::MAX, 0]);
    round_trip(vec![0.1, f64::INFINITY, f64::MIN_POSITIVE]);
    round_trip(vec![Some(true), None, Some(false)]);
    round_trip(["", "a\0b", "\u{feff}é🦀"].map(String::from).to_vec());
    round_trip(HashMap::from([(1_u8, BTreeMap::from([("x".to_string(), vec![0.5_f32])]))]));
    assert_eq!(NSData::from_bytes(&[0, 255]).to_vec(), [0, 255]);
}

#[test]
fn a_number_that_does_not_fit_is_an_error() {
    assert_eq!(3.0.to_object().to(), Ok(3_u8));
    for number in [256.0, -1.0, 0.5, f64::NAN, f64::INFINITY] {
        assert_eq!(failure(number.to_object().to::<u8>()), ErrorKind::WrongType);
    }
    let nested = BTreeMap::from([("ages", vec![7, 300])]).to_object().to::<BTreeMap<String, Vec<u8>>>();
    assert_eq!(nested.unwrap_err().reason(), "at key ages: at index 1: 300 does not fit in u8");
}

#[test]
fn serde_keeps_enums_and_refuses_loops() {
    #[derive(serde::Serialize, serde::Deserialize, PartialEq, Debug)]
    enum Shape {
        Dot,
        Path { points: Vec<(i64, f64)>, id: u64, closed: Option<bool> },
    }
    let shapes = vec![Shape::Dot, Shape::Path { points: vec![(-1, 2.0)], id: u64::MAX, closed: Some(true) }];
    assert_eq!(ironstep::serde::from_object(&ironstep::serde::to_object(&shapes).unwrap()), Ok(shapes));

    let array = Class::named("NSMutableArray").unwrap().new_instance().unwrap();
    array.send::<()>("addObject:", (&array,)).unwrap();
    assert_eq!(failure(ironstep::serde::from_object::<Vec<u8>>(&array)), ErrorKind::WrongType);
    array.send::<()>("removeAllObjects", ()).unwrap();
}
