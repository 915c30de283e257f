//! Typed key paths: reading, writing, observing and binding.

use std::borrow::Cow;
use std::fmt;
use std::future::poll_fn;
use std::marker::PhantomData;

use futures_core::Stream;
use ironstep_core::collections::NSDictionary;
use ironstep_core::text::NSString;
use ironstep_dynamic::observing::options;
use ironstep_runtime::exception::warn;

use super::coding::check_path;
use crate::error::attempt;
use crate::values::convert;
use crate::{Error, Events, FromObject, Guard, Id, Object, ObjectType, Result, ToObject};

/// `NSKeyValueChangeSetting`.
const SETTING: usize = 1;

/// The way from a `Root` to a `V`. Each `#[property]` is one, as a constant of its class, and they join with
/// [`then`](Self::then), so a misspelt or mistyped path does not compile.
///
/// ```
/// use ironstep::prelude::*;
///
/// #[class(extends = NSObject)]
/// struct Pilot {
///     #[property]
///     name: String,
/// }
///
/// #[class(extends = NSObject)]
/// struct Plane {
///     #[property]
///     pilot: Option<Id<Pilot>>,
/// }
///
/// let (plane, path) = (Plane::new(), Plane::PILOT.then(Pilot::NAME));
/// assert_eq!(path.get(&plane).unwrap(), None);
/// plane.set_pilot(Some(Pilot::create(PilotData { name: String::from("Amelia").into() })));
/// assert_eq!(path.get(&plane).unwrap().as_deref(), Some("Amelia"));
/// ```
pub struct KeyPath<Root, V> {
    path: Cow<'static, str>,
    types: PhantomData<fn(&Root, V) -> V>,
}

/// The path of a property.
pub const fn key_path<Root, V>(key: &'static str) -> KeyPath<Root, V> {
    KeyPath { path: Cow::Borrowed(key), types: PhantomData }
}

/// A value that a key path can go on through: a handle, which may be optional.
#[diagnostic::on_unimplemented(message = "a key path cannot go on through `{Self}`, which is no object")]
pub trait Link {
    /// The class at which the rest of the path starts.
    type Target;
}

impl<T: ObjectType> Link for Id<T> {
    type Target = T;
}

impl<L: Link> Link for Option<L> {
    type Target = L::Target;
}

/// What an observer is told.
#[derive(Clone, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct Change<V> {
    /// The value before. It is `None` if that was no `V`, or if a collection was changed in place.
    pub old: Option<V>,
    /// The value now.
    pub new: V,
}

impl<Root: ObjectType, V> KeyPath<Root, V> {
    /// A path that is checked only when it is used, such as one through classes written in Objective-C.
    pub fn named(path: impl Into<String>) -> Self {
        Self { path: Cow::Owned(path.into()), types: PhantomData }
    }

    /// The path as key-value coding spells it.
    pub fn as_str(&self) -> &str {
        &self.path
    }

    /// This path, and then another. The value is `None` while an object on the way is nil.
    pub fn then<Next>(&self, next: KeyPath<V::Target, Next>) -> KeyPath<Root, Option<Next>>
    where
        V: Link,
    {
        KeyPath::named(format!("{}.{}", self.path, next.path))
    }

    /// Sets the value.
    pub fn set(&self, root: &Root, value: V) -> Result<()>
    where
        V: ToObject,
    {
        root.as_object().set_value_for_key_path(&self.path, value)
    }

    /// A future that sets the value to each of the stream's items. It holds `root` weakly, and finishes when the
    /// stream ends, when `root` dies, or at the first error.
    pub fn bind<S: Stream<Item = V>>(
        &self,
        root: &Root,
        stream: S,
    ) -> impl Future<Output = Result<()>> + use<Root, V, S>
    where
        V: ToObject,
    {
        let (path, weak) = (self.clone(), root.downgrade());
        let (mut stream, (emitter, life)) = (Box::pin(stream), Events::<()>::channel());
        let mut life = life.guarded_by(root.as_object().on_dealloc(move || drop(emitter)));
        poll_fn(move |context| {
            while std::pin::Pin::new(&mut life).poll_next(context).is_pending() {
                let item = std::task::ready!(stream.as_mut().poll_next(context));
                let Some((root, value)) = weak.load().zip(item) else { break };
                path.set(&root, value)?;
            }
            std::task::Poll::Ready(Ok(()))
        })
    }
}

impl<Root: ObjectType, V: FromObject + 'static> KeyPath<Root, V> {
    /// The value.
    pub fn get(&self, root: &Root) -> Result<V> {
        root.as_object().value_for_key_path(&self.path)
    }

    /// Calls `callback` after each change, on the thread that made it, until the guard is dropped or `root` dies.
    ///
    /// It fails if the path does not lead to a `V` now. A later value that is no `V` is skipped with a warning.
    pub fn observe(&self, root: &Root, callback: impl Fn(Change<V>) + Send + Sync + 'static) -> Result<Guard> {
        self.register(root.as_object(), options::NEW | options::OLD, callback)
    }

    /// The value now, and after each change. The stream ends when `root` dies.
    pub fn values(&self, root: &Root) -> Result<Events<V>>
    where
        V: Send,
    {
        Events::of_source(|emitter| {
            self.register(root.as_object(), options::NEW | options::INITIAL, move |change| emitter.emit(change.new))
        })
    }

    /// Keeps this path of `root` equal to a path of `source`, now and within each of its setters. It holds neither
    /// object. An equal value is not set again, so two bindings can go both ways.
    pub fn follow<Source: ObjectType>(&self, root: &Root, path: KeyPath<Source, V>, source: &Source) -> Result<Guard>
    where
        Root: Send + Sync,
        V: ToObject + PartialEq,
    {
        let (own_path, weak) = (self.clone(), root.downgrade());
        self.set(root, path.get(source)?)?;
        path.register(source.as_object(), options::NEW, move |change| {
            if let Some(root) = weak.load().filter(|root| own_path.get(root).as_ref() != Ok(&change.new)) {
                own_path.set(&root, change.new).unwrap_or_else(|error| error.throw());
            }
        })
    }

    fn register(
        &self,
        root: &Object,
        options: usize,
        tell: impl Fn(Change<V>) + Send + Sync + 'static,
    ) -> Result<Guard> {
        check_path(&self.path)?;
        if !crate::message::reach::is_programs(root.raw().isa()) {
            return Err(Error::refused(format!("an instance of {} cannot be observed", root.class_of())));
        }
        root.value_for_key_path::<V>(&self.path)?;
        let path = self.path.clone();
        attempt(|| {
            let name = NSString::new(&self.path);
            let token =
                ironstep_extensions::observe(
                    root.raw(),
                    root.raw(),
                    &name,
                    options,
                    move |root, news| match read_change(Object::wrap(root), &path, news) {
                        Ok(change) => tell(change),
                        Err(error) => warn(format_args!("an observer of {path} was not told of a change: {error}")),
                    },
                );
            token.map(Guard::of_token).map_err(Error::caught)
        })
    }
}

fn read_change<V: FromObject>(root: &Object, path: &str, news: &NSDictionary) -> Result<Change<V>> {
    let entry = |key| news.get(&NSString::new(key));
    if convert(entry("kind").as_deref()) != Ok(SETTING) {
        return Ok(Change { old: None, new: root.value_for_key_path(path)? });
    }
    Ok(Change { old: entry("old").and_then(|old| convert(Some(&old)).ok()), new: convert(entry("new").as_deref())? })
}

impl<Root, V> Clone for KeyPath<Root, V> {
    fn clone(&self) -> Self {
        Self { path: self.path.clone(), types: PhantomData }
    }
}

impl<Root, V> fmt::Debug for KeyPath<Root, V> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.pad(&self.path)
    }
}
