//! Replacing a method for a whole class, in layers that can be removed in any order.

use std::ffi::{CString, c_void};
use std::sync::{Arc, LazyLock, Mutex, OnceLock};

use foldhash::HashMap;
use ironstep_dynamic::messaging::{NSInvocation, NSMethodSignature};
use ironstep_runtime::arch::Frame;
use ironstep_runtime::block::imp::with_handler;
use ironstep_runtime::prelude::{self as rt, AnyThread, Imp, ObjectType as _, Sel};
use ironstep_runtime::sync::lock;

use super::Invocation;
use crate::error::attempt;
use crate::message::encoding;
use crate::{Class, Guard, Result, catch, without_panics};

type Replacement = dyn Fn(&Invocation, Original) -> Result<()> + Send + Sync;

/// One method of one class. It lives for ever, since a thread may be about to enter its trampoline.
struct Site {
    class: rt::Class,
    selector: Sel,
    /// A signature never changes.
    signature: AnyThread<&'static NSMethodSignature>,
    trampoline: OnceLock<Imp>,
    state: Mutex<State>,
}

#[derive(Default)]
struct State {
    /// Oldest first.
    layers: Vec<Arc<Replacement>>,
    /// What the class had. `None` if it inherited the method.
    original: Option<Imp>,
    is_installed: bool,
}

/// What a swizzle replaced: the swizzles before it, and then the method.
#[derive(Clone, Copy)]
pub struct Original<'a> {
    call: &'a Invocation<'a>,
    layers: &'a [Arc<Replacement>],
    method: Imp,
}

impl Original<'_> {
    /// Runs it with the invocation's present arguments, and leaves its result there. An exception is an `Err`.
    pub fn call(self) -> Result<()> {
        if let Some((newest, layers)) = self.layers.split_last() {
            return attempt(|| newest(self.call, Self { layers, ..self }));
        }
        let inner = self.call.inner;
        // SAFETY: the method has the invocation's signature, and the values were checked as they were set.
        catch(|| inner.run_with(|| unsafe { inner.call().invoke(self.method as *const c_void) }))
    }
}

impl Site {
    fn of(class: rt::Class, selector: Sel, signature: &'static NSMethodSignature) -> &'static Self {
        static SITES: LazyLock<Mutex<HashMap<(rt::Class, Sel), &Site>>> = LazyLock::new(Mutex::default);
        lock(&SITES).entry((class, selector)).or_insert_with(|| {
            let (signature, trampoline, state) = (AnyThread(signature), OnceLock::new(), Mutex::default());
            Box::leak(Box::new(Self { class, selector, signature, trampoline, state }))
        })
    }

    fn trampoline(&'static self) -> Imp {
        let in_memory = self.signature.types().returns_in_memory();
        *self.trampoline.get_or_init(|| with_handler(in_memory, Box::new(|frame| self.handle(frame))))
    }

    fn handle(&self, frame: &mut Frame) -> Option<Imp> {
        let state = lock(&self.state);
        let (layers, original) = (state.layers.clone(), state.original);
        drop(state);
        let inherited = || Some(self.class.superclass()?.imp_for(self.selector));
        let method = original.or_else(inherited).expect("a method is the class's own or inherited");
        if layers.is_empty() {
            return Some(method);
        }
        let inner = NSInvocation::new(self.signature.0);
        // SAFETY: the trampoline stands for a method of this signature.
        unsafe { inner.call().read_frame(frame) };
        inner.retain_arguments();
        let call = Invocation { inner: &inner, selector: self.selector };
        without_panics(|| Original { call: &call, layers: &layers, method }.call())
            .unwrap_or_else(|error| error.throw());
        // SAFETY: as above. An object that is returned must outlive the invocation, which owns it.
        unsafe {
            inner.call().return_to(frame);
            if self.signature.types().result.ty.is_object() {
                let result = (inner.call().result_word().get() as *const rt::Object).as_ref();
                rt::Value::into_result(result.map(rt::Object::retain), false);
            }
        }
        None
    }

    fn add(&'static self, layer: Arc<Replacement>) {
        let (trampoline, mut state) = (self.trampoline(), lock(&self.state));
        state.layers.push(layer);
        if !std::mem::replace(&mut state.is_installed, true) {
            let types = CString::new(encoding::of_signature(self.signature.types())).unwrap_or_default();
            // SAFETY: the trampoline takes the method's signature.
            state.original = unsafe { self.class.replace_method(self.selector, trampoline, &types) };
        }
    }

    /// The trampoline stays, and passes messages on, if the method was inherited or has since been swizzled again.
    fn remove(&'static self, layer: &Arc<Replacement>) {
        let (trampoline, mut state) = (self.trampoline(), lock(&self.state));
        state.layers.retain(|other| !Arc::ptr_eq(other, layer));
        let is_ours = |method: &rt::Method| method.implementation() as usize == trampoline as usize;
        let method = self.class.find_method(self.selector).filter(is_ours);
        if let Some((method, original)) = method.zip(state.original).filter(|_| state.layers.is_empty()) {
            // SAFETY: it is what the method had.
            unsafe { method.set_implementation(original) };
            state.is_installed = false;
        }
    }
}

impl Class {
    /// Replaces an instance method for this class and its subclasses, until the guard is dropped. Swizzles of one
    /// method nest, newest outermost, and can be undone in any order. An `Err` is raised in the sender.
    ///
    /// It refuses the methods that [`intercept`](crate::Object::intercept) does.
    ///
    /// ```
    /// use ironstep::prelude::*;
    ///
    /// #[class(extends = NSObject)]
    /// struct Die;
    ///
    /// #[methods]
    /// impl Die {
    ///     #[method("roll")]
    ///     fn roll(&self) -> i32 {
    ///         4
    ///     }
    /// }
    ///
    /// let loaded = Die::class().swizzle("roll", |call, original| {
    ///     original.call()?;
    ///     call.set_result(call.result::<i32>()? + 2)
    /// });
    /// assert_eq!(Die::new().roll(), 6);
    /// drop(loaded);
    /// assert_eq!(Die::new().roll(), 4);
    /// ```
    pub fn swizzle(
        self,
        selector: &str,
        replacement: impl Fn(&Invocation, Original) -> Result<()> + Send + Sync + 'static,
    ) -> Result<Guard> {
        swizzle(self.0, selector, Arc::new(replacement))
    }

    /// As [`swizzle`](Self::swizzle), for a class method.
    pub fn swizzle_class_method(
        self,
        selector: &str,
        replacement: impl Fn(&Invocation, Original) -> Result<()> + Send + Sync + 'static,
    ) -> Result<Guard> {
        swizzle(self.0.metaclass(), selector, Arc::new(replacement))
    }
}

fn swizzle(class: rt::Class, selector: &str, layer: Arc<Replacement>) -> Result<Guard> {
    let selector = crate::message::selector(selector)?;
    let site = Site::of(class, selector, attempt(|| super::open_signature(class, selector))?);
    site.add(layer.clone());
    Ok(Guard::new(move || site.remove(&layer)))
}
