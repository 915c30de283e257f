//! Hidden subclasses, which wrap the methods of some objects and leave the rest of their class alone.
//!
//! Each purpose has a `Layer`. An object may be in several, in any order, with other libraries' subclasses between
//! them. A wrapper calls whatever the class above has at the time, so a later swizzle takes effect.

use crate::messaging::{NSMethodSignature, word_of};
use hashbrown::{HashMap, HashSet};
use ironstep_runtime::arch::Frame;
use ironstep_runtime::arch::forward::_objc_msgForward_stret;
use ironstep_runtime::block::imp::with_handler;
use ironstep_runtime::call::Call;
use ironstep_runtime::class::is_forwarder;
use ironstep_runtime::prelude::*;
use ironstep_runtime::sync::lock;
use std::ffi::{CString, c_void};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{LazyLock, Mutex};

/// Held while any layer changes an object's class, so that two layers never undo each other.
static MOVING: Mutex<()> = Mutex::new(());

/// Every layer's wrappers that only add to the method above them. A layer need not stack a new class on one of these
/// to see a message, and two layers that did would bury each other without end.
static PASSING_ON: LazyLock<Mutex<HashSet<Method>>> = LazyLock::new(Mutex::default);

#[derive(Default)]
struct Made {
    /// By the class that each extends.
    subclasses: HashMap<Class, Class>,
    wrapped: HashSet<(Class, Sel)>,
}

impl Made {
    fn owns(&self, class: Class) -> bool {
        class.superclass().is_some_and(|base| self.subclasses.get(&base) == Some(&class))
    }
}

/// The subclasses made for one purpose.
pub struct Layer {
    prefix: &'static str,
    made: LazyLock<Mutex<Made>>,
    /// Some class inherits from two of this layer's.
    is_stacked: AtomicBool,
}

impl Layer {
    /// A layer whose classes are named with this prefix.
    pub const fn new(prefix: &'static str) -> Layer {
        Layer { prefix, made: LazyLock::new(Mutex::default), is_stacked: AtomicBool::new(false) }
    }

    /// The class of this layer in which to wrap these methods of `class`: one that it is or inherits from, if no
    /// other subclass has overridden them since, or else one that extends it. A metaclass has none.
    pub fn subclass_for(&self, class: Class, selectors: &[Sel]) -> Option<Class> {
        if class.is_metaclass() {
            return None;
        }
        let mut made = lock(&self.made);
        if let Some(own) = class.ancestry().find(|&ancestor| made.owns(ancestor)) {
            let reaches_own = |&selector: &Sel| {
                let above = |method: &Method| method.owner().superclass()?.find_method(selector);
                let on_the_way = std::iter::successors(class.find_method(selector), above);
                on_the_way
                    .take_while(|method| !own.is_subclass_of(method.owner()))
                    .all(|method| lock(&PASSING_ON).contains(&method))
            };
            if selectors.iter().all(reaches_own) {
                return Some(own);
            }
            self.is_stacked.store(true, Relaxed);
        }
        if !made.subclasses.contains_key(&class) {
            made.subclasses.insert(class, self.extend(class)?);
        }
        let subclass = made.subclasses[&class];
        drop(made);
        // This initializes it, which must not be left until `enter` holds its lock.
        subclass.imp_for(sel!("class"));
        Some(subclass)
    }

    fn extend(&self, base: Class) -> Option<Class> {
        unsafe extern "C-unwind" fn do_nothing() {}
        let name = |attempt| CString::new(format!("{}{base}{}", self.prefix, "_".repeat(attempt))).ok();
        let subclass = (0..16).find_map(|attempt| Class::allocate(Some(base), &name(attempt)?, 0))?;
        let hide = move |frame: &mut Frame| {
            // SAFETY: the frame is that of `-class`, which the base has.
            let shown: Option<Class> = unsafe { send_super(frame.message(false).0, subclass, sel!("class"), ()) };
            let shown = shown.filter(|shown| !shown.is_subclass_of(subclass)).unwrap_or(base);
            frame.result_integers[0] = shown.as_object().address() as u64;
            None
        };
        // SAFETY: each implementation has its method's signature.
        unsafe {
            subclass.metaclass().add_method(sel!("initialize"), do_nothing, c"v16@0:8");
            if base.find_method(sel!("class")).is_some() {
                subclass.add_method(sel!("class"), with_handler(false, Box::new(hide)), c"#16@0:8");
            }
        }
        subclass.register();
        Some(subclass)
    }

    /// Makes `wrapper` see the selector's messages to instances of one of this layer's classes, unless the layer
    /// wraps it already. Says whether it is wrapped, which it is not if the class lacks the method.
    pub fn intercept(
        &'static self,
        subclass: Class,
        selector: Sel,
        wrapper: impl Fn(Intercepted) + Send + Sync + 'static,
    ) -> bool {
        if lock(&self.made).wrapped.contains(&(subclass, selector)) {
            return true;
        }
        let Some((base, method)) = subclass.superclass().zip(subclass.resolve_method(selector)) else { return false };
        let signature = NSMethodSignature::parse(method.types().to_bytes()).ok();
        let Some(signature) = signature.filter(|signature| signature.types().arguments.len() >= 2) else {
            return false;
        };
        let mut made = lock(&self.made);
        if made.wrapped.insert((subclass, selector)) {
            let displaced = (method.owner() == subclass).then(|| method.implementation());
            let stret = signature.types().returns_in_memory();
            let original = Original { base, selector, signature: AnyThread(signature), displaced, stret };
            let handler = move |frame: &mut Frame| {
                // A library may have moved this implementation to another selector.
                frame.integers[usize::from(stret) + 1] = word_of(selector);
                let mut is_handled = false;
                let message = Intercepted { frame, original: &original, is_handled: &mut is_handled };
                if !self.wraps_earlier(message.receiver(), subclass, selector) {
                    wrapper(message);
                }
                (!is_handled).then(|| original.implementation())
            };
            let mut passing_on = lock(&PASSING_ON);
            // SAFETY: the handler serves the method's own signature.
            unsafe { subclass.replace_method(selector, with_handler(stret, Box::new(handler)), method.types()) };
            passing_on.extend(subclass.find_method(selector).filter(|_| displaced.is_none()));
        }
        true
    }

    /// Whether a message that reaches `subclass` has passed another of this layer's wrappers on its way.
    #[inline]
    fn wraps_earlier(&self, receiver: &Object, subclass: Class, selector: Sel) -> bool {
        self.is_stacked.load(Relaxed) && {
            let mut earlier = receiver.isa().ancestry().take_while(|&class| class != subclass);
            earlier.any(|class| lock(&self.made).wrapped.contains(&(class, selector)))
        }
    }

    /// Moves an object to the subclass that was found for its class. Fails if its class has changed since.
    #[must_use]
    pub fn enter(&self, object: &Object, subclass: Class) -> bool {
        let _moving = lock(&MOVING);
        if subclass.superclass() == Some(object.isa()) {
            // SAFETY: the subclass adds no variables.
            unsafe { object.set_isa(subclass) };
        }
        object.isa().is_subclass_of(subclass)
    }

    /// Gives an object its class back, unless another subclass now extends this layer's.
    pub fn leave(&self, object: &Object) {
        let class = object.isa();
        if let Some(base) = class.superclass().filter(|_| lock(&self.made).owns(class)) {
            let _moving = lock(&MOVING);
            if object.isa() == class {
                // SAFETY: the subclass added no variables.
                unsafe { object.set_isa(base) };
            }
        }
    }
}

/// The method that a wrapper stands before.
struct Original {
    base: Class,
    selector: Sel,
    signature: AnyThread<&'static NSMethodSignature>,
    /// What another library had put in the subclass itself.
    displaced: Option<Imp>,
    stret: bool,
}

impl Original {
    #[inline]
    fn implementation(&self) -> Imp {
        let imp = self.displaced.unwrap_or_else(|| self.base.imp_for(self.selector));
        if self.stret && is_forwarder(imp) { _objc_msgForward_stret } else { imp }
    }
}

/// A message on its way to a wrapped method. It goes on unchanged unless it is [handled](Self::handle).
pub struct Intercepted<'a> {
    frame: &'a mut Frame,
    original: &'a Original,
    is_handled: &'a mut bool,
}

impl<'a> Intercepted<'a> {
    #[inline]
    pub fn receiver(&self) -> &'a Object {
        // SAFETY: the frame is that of a message in progress.
        unsafe { self.frame.message(self.original.stret) }.0
    }

    #[inline]
    pub fn signature(&self) -> &'static NSMethodSignature {
        self.original.signature.0
    }

    /// Puts the arguments in `call`, gives `body` a function that runs the method, and returns the call's result.
    ///
    /// # Panics
    /// If the call was not made from this message's signature.
    #[inline]
    pub fn handle(self, call: &Call, body: impl FnOnce(&dyn Fn())) {
        assert!(std::ptr::eq(call.signature(), self.signature().types()));
        let original = self.original;
        // SAFETY: the frame, the call and the implementation have one signature.
        unsafe {
            call.read_frame(self.frame);
            body(&|| call.invoke(original.implementation() as *const c_void));
            call.return_to(self.frame);
        }
        *self.is_handled = true;
    }
}
