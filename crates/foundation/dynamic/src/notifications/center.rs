//! `NSNotificationCenter`.

use super::NSNotification;
use super::index::{Entries, Entry, Index, Observer};
use crate::recent::{Key, Recent, Version};
use ironstep_core::collections::NSDictionary;
use ironstep_core::text::NSString;
use ironstep_runtime::prelude::*;
use std::rc::Rc;
use std::sync::{OnceLock, PoisonError, RwLock, RwLockWriteGuard};

type Handler = Block<(Id<NSNotification>,), ()>;

#[class(extends = NSObject, export)]
pub struct NSNotificationCenter {
    index: RwLock<Index>,
    version: Version,
}

static RECENT: Recent<Rc<Entries>> = Recent::new();

#[methods]
impl NSNotificationCenter {
    pub fn shared() -> &'static NSNotificationCenter {
        static SHARED: OnceLock<AnyThread<Id<NSNotificationCenter>>> = OnceLock::new();
        &SHARED.get_or_init(|| AnyThread(NSNotificationCenter::create(Default::default()))).0
    }

    #[method("defaultCenter")]
    fn default_center(_class: Class) -> &'static NSNotificationCenter {
        NSNotificationCenter::shared()
    }

    #[method("addObserver:selector:name:object:")]
    pub fn add_observer(
        &self,
        observer: Option<&Object>,
        selector: Sel,
        name: Option<&NSString>,
        sender: Option<&Object>,
    ) {
        if let Some(observer) = observer {
            self.add(Observer::Weak(Weak::new(observer)), observer.address(), selector, name, sender);
        }
    }

    #[method("addObserverForName:object:queue:usingBlock:")]
    pub fn add_block(
        &self,
        name: Option<&NSString>,
        sender: Option<&Object>,
        queue: Option<&Object>,
        block: &Handler,
    ) -> Id<Object> {
        let token = Token::create(TokenData { block: block.copied(), queue: queue.map(|queue| queue.retain()) });
        let token = token.into_object();
        self.add(Observer::Owned(token.clone()), token.address(), sel!("receive:"), name, sender);
        token
    }

    #[method("removeObserver:")]
    pub fn remove_observer(&self, observer: Option<&Object>) {
        self.remove_matching(observer, None, None);
    }

    #[method("removeObserver:name:object:")]
    pub fn remove_matching(&self, observer: Option<&Object>, name: Option<&NSString>, sender: Option<&Object>) {
        if let Some(observer) = observer {
            drop(with_name(name, |name| self.edit().remove_observer(observer.address(), name, sender)));
        }
    }

    #[method("postNotification:")]
    pub fn post(&self, notification: Option<&NSNotification>) {
        let Some(notification) = notification else {
            Exception::invalid_argument("*** -[NSNotificationCenter postNotification:]: notification is nil").throw()
        };
        let name = notification.name().unwrap_or(ironstep_core::ns_string!(""));
        self.deliver(notification, &self.find(name, notification.object()));
    }

    #[method("postNotificationName:object:")]
    fn post_without_info(&self, name: &NSString, sender: Option<&Object>) {
        self.post_name(name, sender, None);
    }

    #[method("postNotificationName:object:userInfo:")]
    pub fn post_name(&self, name: &NSString, sender: Option<&Object>, user_info: Option<&NSDictionary>) {
        let entries = self.find(name, sender);
        if !entries.is_empty() {
            self.deliver(&NSNotification::new(name, sender, user_info), &entries);
        }
    }

    /// For a thread that will post as it exits. It is too late then to set up what the lock keeps for each thread.
    pub fn enroll_thread(&self) {
        drop(self.data().index.read());
    }

    fn edit(&self) -> RwLockWriteGuard<'_, Index> {
        let index = self.data().index.write().unwrap_or_else(PoisonError::into_inner);
        self.data().version.advance();
        index
    }

    fn add(&self, observer: Observer, address: usize, selector: Sel, name: Option<&NSString>, sender: Option<&Object>) {
        let entry = with_name(name, |name| Entry::new(observer, address, selector, name, sender));
        let mut index = self.edit();
        index.add(entry);
        let mut suspects = index.due_for_sweep();
        drop(index);
        self.forget_dead(&mut suspects);
    }

    /// No two centers have a version in common, so it also says whose entries were remembered.
    #[inline(always)]
    fn find(&self, name: &NSString, sender: Option<&Object>) -> Rc<Entries> {
        let known = (name.address(), sender.map_or(0, Object::address), self.data().version.get());
        RECENT.get(known).unwrap_or_else(|| self.find_in_index(name, sender, known))
    }

    #[inline(never)]
    fn find_in_index(&self, name: &NSString, sender: Option<&Object>, known: Key) -> Rc<Entries> {
        let (index, mut entries) = (&self.data().index, Entries::new());
        name.with_str(|name| {
            index.read().unwrap_or_else(PoisonError::into_inner).collect_matching(name, sender, &mut entries)
        });
        let entries = Rc::new(entries);
        if name.is_immortal() && !entries.spilled() && entries.iter().all(|entry| entry.owns_nothing()) {
            RECENT.put(known, entries.clone());
        }
        entries
    }

    fn deliver(&self, notification: &NSNotification, entries: &Entries) {
        let mut missed_some = false;
        for entry in entries.iter() {
            match entry.observer() {
                // SAFETY: the observer registered the selector as one that takes a notification.
                Some(observer) => unsafe { send_inline::<_, ()>(&observer, entry.selector, (notification,)) },
                None => missed_some = true,
            }
        }
        if missed_some {
            self.forget_dead(&mut entries.clone());
        }
    }

    fn forget_dead(&self, suspects: &mut Entries) {
        suspects.retain(|entry| entry.is_dead());
        if !suspects.is_empty() {
            let mut index = self.edit();
            suspects.iter().for_each(|entry| index.remove(entry));
        }
    }
}

fn with_name<R>(name: Option<&NSString>, body: impl FnOnce(Option<&str>) -> R) -> R {
    match name {
        Some(name) => name.with_str(|name| body(Some(name))),
        None => body(None),
    }
}

/// Operation queues belong to a higher layer, so they are reached by messages.
#[messages]
unsafe impl Operations for Object {
    #[method("currentQueue")]
    fn current_queue(&self) -> Option<Id<Object>>;
    #[method("blockOperationWithBlock:")]
    fn operation_with_block(&self, block: &Block<(), ()>) -> Id<Object>;
    #[method("addOperation:")]
    fn add_operation(&self, operation: &Object);
    #[method("waitUntilFinished")]
    fn wait_until_finished(&self);
}

/// The observer that stands for a block.
#[class(extends = NSObject, name = "__NSObserver", create_only)]
struct Token {
    block: Id<Handler>,
    queue: Option<Id<Object>>,
}

#[methods]
impl Token {
    #[method("receive:")]
    fn receive(&self, notification: &NSNotification) {
        let TokenData { block, queue } = self.data();
        let is_current = |queue: &Object| {
            queue.isa().as_object().current_queue().is_some_and(|current| current.address() == queue.address())
        };
        match queue
            .as_deref()
            .filter(|queue| !is_current(queue))
            .zip(queue.as_ref().and_then(|_| Class::named("NSBlockOperation")))
        {
            Some((queue, operations)) => {
                let (block, notification) = (block.clone(), notification.retain());
                let work = Block::new(move || block.call((&*notification,)));
                let operation = operations.as_object().operation_with_block(&work);
                queue.add_operation(&operation);
                operation.wait_until_finished();
            }
            None => block.call((notification,)),
        }
    }
}
