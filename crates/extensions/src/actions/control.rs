//! `IRSControl`.

use super::{IRSResponder, IRSThrottle};
use crate::blocks::{checked, misfit};
use crate::token::IRSToken;
use ironstep_dynamic::coding::receiver;
use ironstep_dynamic::messaging::Signatures;
use ironstep_runtime::prelude::*;
use ironstep_runtime::sync::lock;
use smallvec::SmallVec;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex, OnceLock};

type ActionBlock = Block<(Id<IRSControl>, Option<Id<Object>>), ()>;
type Callback = dyn Fn(&IRSControl, Option<&Object>) + Send + Sync;

enum Recipient {
    /// With the target's address, by which it is found without being loaded.
    Target(Sel, usize, AnyThread<Weak<Object>>),
    Chain(Sel),
    Closure(Box<Callback>, OnceLock<AnyThread<Weak<IRSToken>>>),
}

struct Action {
    /// Zero once it is removed, so that a send in progress skips it.
    events: AtomicUsize,
    recipient: Recipient,
}

impl Action {
    /// Whether it has this target and this selector. `None` matches any.
    fn has(&self, target: Option<&Object>, selector: Option<Sel>) -> bool {
        let (own_selector, address) = match self.recipient {
            Recipient::Target(selector, address, _) => (selector, address),
            Recipient::Chain(selector) => (selector, 0),
            Recipient::Closure(..) => return false,
        };
        selector.is_none_or(|selector| selector == own_selector)
            && target.is_none_or(|target| target.address() == address)
    }

    fn has_lost_its_target(&self) -> bool {
        matches!(&self.recipient, Recipient::Target(_, _, target) if target.load().is_none())
    }
}

type Actions = SmallVec<[Arc<Action>; 4]>;

/// A responder that sends actions, in the order in which they were added. Each bit of a mask is one kind of event.
#[class(extends = IRSResponder, export)]
pub struct IRSControl {
    actions: Mutex<Actions>,
}

fn require_events(events: usize) -> Result<()> {
    (events != 0).then_some(()).ok_or_else(|| Exception::invalid_argument("an action needs at least one event"))
}

fn require_action(target: Option<&Object>, selector: Sel) -> Result<()> {
    let problem = match target {
        _ if selector.name().matches(':').count() > 2 => Some("it takes more than a sender and an event".into()),
        Some(target) => match receiver(target).signature_for(Some(selector)).filter(|_| target.responds_to(selector)) {
            Some(signature) => misfit(signature.types(), 2, 2),
            None if target.responds_to(selector) => None,
            None => Some(format!("{} has no such method", target.reported_class())),
        },
        None => None,
    };
    problem.map_or(Ok(()), |problem| {
        Err(Exception::invalid_argument(format!("{selector} cannot be an action: {problem}")))
    })
}

#[methods]
impl IRSControl {
    /// A control with no actions.
    pub fn new() -> Id<IRSControl> {
        IRSControl::create(Default::default())
    }

    /// Objects are loaded and released only outside the lock, so every change starts from a copy.
    fn actions(&self) -> Actions {
        lock(&self.data().actions).clone()
    }

    /// Takes events away from the actions that `fits` picks, and drops those that have none left.
    fn remove(&self, events: usize, fits: impl Fn(&Arc<Action>) -> bool) {
        let actions = self.actions();
        actions.iter().filter(|action| fits(action)).for_each(|action| _ = action.events.fetch_and(!events, Relaxed));
        let removed: Actions = {
            let mut list = lock(&self.data().actions);
            let (kept, removed) = list.drain(..).partition(|action| action.events.load(Relaxed) != 0);
            *list = kept;
            removed
        };
        for action in removed {
            if let Recipient::Closure(_, token) = &action.recipient {
                token.get().and_then(|token| token.load()).iter().for_each(|token| token.cancel());
            }
        }
    }

    /// Sends `selector` for these events to a target, which is held weakly, or with none along the responder chain.
    #[method("addTarget:action:forEvents:")]
    pub fn add_target(&self, target: Option<&Object>, selector: Sel, events: usize) -> Result<()> {
        require_events(events)?;
        require_action(target, selector)?;
        self.remove(usize::MAX, |action| action.has_lost_its_target());
        let recipient = target.map_or(Recipient::Chain(selector), |target| {
            Recipient::Target(selector, target.address(), AnyThread(Weak::new(target)))
        });
        let is_chain = |action: &Action| matches!(action.recipient, Recipient::Chain(_));
        let mut list = lock(&self.data().actions);
        match list.iter().find(|action| action.has(target, Some(selector)) && is_chain(action) == target.is_none()) {
            Some(same) => _ = same.events.fetch_or(events, Relaxed),
            None => list.push(Arc::new(Action { events: events.into(), recipient })),
        }
        Ok(())
    }

    /// Stops sending these events to a target's action. `None` stands for every target, or every selector.
    #[method("removeTarget:action:forEvents:")]
    pub fn remove_target(&self, target: Option<&Object>, selector: Option<Sel>, events: usize) {
        self.remove(events, |action| action.has(target, selector));
    }

    /// Calls `callback` with the control and the event object, for these events.
    pub fn add_action(
        &self,
        events: usize,
        callback: impl Fn(&IRSControl, Option<&Object>) + Send + Sync + 'static,
    ) -> Result<Id<IRSToken>> {
        require_events(events)?;
        let recipient = Recipient::Closure(Box::new(callback), OnceLock::new());
        let action = Arc::new(Action { events: events.into(), recipient });
        let (control, own) = (AnyThread(Weak::new(self)), Arc::downgrade(&action));
        let token = IRSToken::new([self.as_object()], move |_| {
            if let Some((control, own)) = control.load().zip(own.upgrade()) {
                control.remove(usize::MAX, |action| Arc::ptr_eq(action, &own));
            }
        });
        if let Recipient::Closure(_, slot) = &action.recipient {
            slot.get_or_init(|| AnyThread(Weak::new(&*token)));
        }
        lock(&self.data().actions).push(action);
        Ok(token)
    }

    /// As [`add_action`](Self::add_action), but once for each burst, with its last event. See [`IRSThrottle`].
    pub fn add_throttled_action(
        &self,
        events: usize,
        seconds: f64,
        callback: impl Fn(&IRSControl, Option<&Object>) + Send + Sync + 'static,
    ) -> Result<Id<IRSToken>> {
        let control = AnyThread(Weak::new(self));
        let pass_on = move |event: Option<&Object>| control.load().iter().for_each(|control| callback(control, event));
        let throttle = AnyThread(IRSThrottle::new(seconds, pass_on)?);
        self.add_action(events, move |_, event| throttle.submit(event))
    }

    #[method("addActionForEvents:block:")]
    fn add_block(&self, events: usize, block: &ActionBlock) -> Result<Id<IRSToken>> {
        let block = checked(block, 2)?;
        self.add_action(events, move |control, event| block.call((control, event)))
    }

    #[method("throttleEvents:interval:block:")]
    fn add_throttled_block(&self, events: usize, seconds: f64, block: &ActionBlock) -> Result<Id<IRSToken>> {
        let block = checked(block, 2)?;
        self.add_throttled_action(events, seconds, move |control, event| block.call((control, event)))
    }

    /// Stops calling blocks and closures for these events. Targets stay.
    #[method("removeActionsForEvents:")]
    pub fn remove_actions(&self, events: usize) {
        self.remove(events, |action| matches!(action.recipient, Recipient::Closure(..)));
    }

    /// Runs, once each, the actions that have any of these events.
    #[method("sendActionsForEvents:withEvent:")]
    pub fn send_actions(&self, events: usize, event: Option<&Object>) {
        let _alive = (self.retain(), event.map(Object::retain));
        for action in self.actions().iter().filter(|action| action.events.load(Relaxed) & events != 0) {
            let (target, selector) = match &action.recipient {
                Recipient::Target(selector, _, target) => (target.load(), *selector),
                Recipient::Chain(selector) => (self.target_in_chain(*selector), *selector),
                Recipient::Closure(callback, _) => {
                    callback(self, event);
                    continue;
                }
            };
            if let Some(target) = target {
                // SAFETY: the method takes at most two objects, and its result can be ignored.
                unsafe { send::<_, ()>(&target, selector, (self, event)) };
            }
        }
    }

    /// The chain can change at any time, so its methods cannot be checked at registration.
    fn target_in_chain(&self, selector: Sel) -> Option<Id<Object>> {
        let target = self.target_for_action(selector)?;
        require_action(Some(&target), selector).unwrap_or_else(|exception| exception.throw());
        Some(target)
    }
}
