//! The macros, with their manuals.

/// The struct `Name` becomes a type for the class's instances, which derefs to its superclass. Its fields move to
/// `NameData`, which [`data`](crate::Defined::data) lends and which is dropped at deallocation.
///
/// | Option | Meaning |
/// |---|---|
/// | `extends = Type` | The superclass |
/// | `name = "…"` | The class's name, if it is not the struct's |
/// | `local` | The data need not be `Send` and `Sync`, and neither is the class |
/// | `custom_default` | `Default` for the data is written by hand |
/// | `create_only` | The data has no `Default`: only [`create`](crate::Defined::create) makes instances |
/// | `export` | Objective-C can link against the class, and extend it |
/// | `foreign` | The class is written in Objective-C, and this only names it |
///
/// A field marked `#[property]` gets a getter, a setter that observers see, and a [`KeyPath`](crate::KeyPath): for
/// `full_name` they are `full_name`, `set_full_name` and `FULL_NAME`, and the key is `fullName`. The hook
/// `will_set = function` is given the new value before it is stored, and `did_set = function` the old one after.
///
/// ```
/// use ironstep::prelude::*;
///
/// #[class(extends = NSObject)]
/// struct Thermostat {
///     #[property(did_set = Self::note_change)]
///     target: f64,
///     #[property]
///     last_step: f64,
/// }
///
/// impl Thermostat {
///     fn note_change(&self, old: &f64) {
///         self.set_last_step(self.target() - old);
///     }
/// }
///
/// let thermostat = Thermostat::new();
/// thermostat.set_target(21.0);
/// thermostat.set_value_for_key_path("target", 19.5).unwrap();
/// assert_eq!(thermostat.last_step(), -1.5);
/// ```
pub use ironstep_macros::checked_class as class;

/// Each function marked `#[method("selector:")]` becomes a method. Calling it from Rust sends the message, so it
/// reaches overrides, and `super_name` sends it to the superclass.
///
/// A method starts with `&self`, with `this: Id<Self>` for the `init` family, or with `class: Class` for a class
/// method. It takes [`Value`](crate::Value)s and references to objects, `str`, slices and blocks. If it returns a
/// [`Result`](crate::Result), an `Err` is raised, and a caller in Rust gets any exception as an `Err`.
///
/// `impl Name for Class` is a category, and declares the trait `Name`. With `#[methods(protocol)]` it adopts the
/// [`protocol`](crate::protocol) `Name` instead.
///
/// The program stops before `main` if a method's types differ from those of one that it overrides or replaces, or if it
/// replaces any of Foundation's but `init`, `description`, `debugDescription`, `hash` and `isEqual:`.
///
/// ```
/// use ironstep::prelude::*;
///
/// #[class(extends = NSObject)]
/// struct Bell;
///
/// #[methods]
/// impl Bell {
///     #[method("ring:")]
///     fn ring(&self, times: usize) -> String {
///         "ding".repeat(times)
///     }
/// }
///
/// #[class(extends = Bell)]
/// struct LoudBell;
///
/// #[methods]
/// impl LoudBell {
///     #[method("ring:")]
///     fn ring(&self, times: usize) -> String {
///         self.super_ring(times).to_uppercase()
///     }
/// }
///
/// let bell: &Bell = &LoudBell::new();
/// assert_eq!(bell.ring(2), "DINGDING");
/// ```
pub use ironstep_macros::checked_methods as methods;

/// The trait `Name` also gets the type `AnyName`, which is Objective-C's `id<Name>`. A downcast to it checks that the
/// class adopts the protocol and has each method with the trait's types. All the methods are required.
///
/// ```
/// use ironstep::prelude::*;
///
/// #[protocol]
/// trait Shape {
///     #[method("area")]
///     fn area(&self) -> f64;
/// }
///
/// #[class(extends = NSObject)]
/// struct UnitSquare;
///
/// #[methods(protocol)]
/// impl Shape for UnitSquare {
///     #[method("area")]
///     fn area(&self) -> f64 {
///         1.0
///     }
/// }
///
/// let object = UnitSquare::new().into_object();
/// assert_eq!(object.downcast::<AnyShape>().unwrap().area(), 1.0);
/// ```
pub use ironstep_macros::protocol;

/// Each line gives any class a getter and a setter, backed by a [`Key`](crate::Key) of its own.
///
/// | Line | Meaning |
/// |---|---|
/// | `name: T;` | Reads as `T::default()` until it is set |
/// | `name: T = value;` | Reads as `value`, which may use `self`, until it is set |
/// | `lazy name: T = value;` | The first read stores `value` |
/// | `weak name: Class;` | Reads as `None` once the object has died |
/// | `class name: T = value;` | Kept on a [`Class`](crate::Class), and inherited by its subclasses |
///
/// ```
/// use ironstep::prelude::*;
///
/// extension! {
///     trait Labelled for NSObject {
///         label: String = "untitled".into();
///     }
/// }
///
/// let object = NSObject::new();
/// assert_eq!(object.label(), "untitled");
/// object.set_label("notes".into());
/// assert_eq!(object.label(), "notes");
/// ```
pub use ironstep_macros::extension;

/// The struct must be `#[repr(C)]` and `Copy`, and hold only numbers and other such structs. It can then be an
/// argument, a result or a property.
///
/// ```
/// use ironstep::prelude::*;
///
/// #[derive(Clone, Copy, ironstep::CStruct)]
/// #[repr(C)]
/// struct Range {
///     location: usize,
///     length: usize,
/// }
///
/// let found: Range = "ironstep".to_object().send("rangeOfString:", ("step",)).unwrap();
/// assert_eq!((found.location, found.length), (4, 4));
/// ```
pub use ironstep_macros::CStruct;
