//! `IRSToken`: a registration that lasts until it is cancelled or one of its parties dies.
//!
//! Each party owns the token through an attachment, and the token owns the callback. It holds no party strongly.

use ironstep_runtime::prelude::*;
use ironstep_runtime::sync::lock;
use smallvec::SmallVec;
use std::collections::BTreeMap;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex};

/// Why a registration ended.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Ending {
    Cancelled,
    Death,
}

/// The tokens that one object is a party to, oldest first.
type Roster = Mutex<BTreeMap<u64, AnyThread<Id<IRSToken>>>>;

#[derive(Default)]
struct Party(Arc<Roster>);

impl Drop for Party {
    fn drop(&mut self) {
        let tokens = std::mem::take(&mut *lock(&self.0));
        tokens.into_values().for_each(|token| token.end(Ending::Death));
    }
}

struct Active {
    rosters: SmallVec<[Arc<Roster>; 2]>,
    undo: Box<dyn FnOnce(Ending) + Send>,
}

/// A registration. Dropping the token does not end it.
#[class(extends = NSObject, export, create_only)]
pub struct IRSToken {
    serial: u64,
    active: Mutex<Option<Active>>,
}

#[methods]
impl IRSToken {
    /// A token that calls `undo` once, when it ends.
    pub(crate) fn new<'a>(
        parties: impl IntoIterator<Item = &'a Object>,
        undo: impl FnOnce(Ending) + Send + 'static,
    ) -> Id<IRSToken> {
        static SERIAL: AtomicU64 = AtomicU64::new(0);
        let serial = SERIAL.fetch_add(1, Relaxed);
        let rosters: SmallVec<_> =
            parties.into_iter().map(|party| party.attachment_or_init(Party::default).0.clone()).collect();
        let active = Mutex::new(Some(Active { rosters: rosters.clone(), undo: Box::new(undo) }));
        let token = IRSToken::create(IRSTokenData { serial, active });
        for roster in rosters {
            let _repeated = lock(&roster).insert(serial, AnyThread(token.clone()));
        }
        token
    }

    /// Runs what starts the registration, and ends it if that raises.
    pub(crate) fn start(this: Id<Self>, start: impl FnOnce()) -> Result<Id<Self>> {
        catch(start).inspect_err(|_| this.end(Ending::Cancelled)).map(|()| this)
    }

    fn end(&self, ending: Ending) {
        let Some(Active { rosters, undo }) = lock(&self.data().active).take() else { return };
        let _alive = self.retain();
        for roster in rosters {
            let _removed = lock(&roster).remove(&self.data().serial);
        }
        undo(ending);
    }

    /// Ends the registration and frees its callback. A second call does nothing.
    #[method("cancel")]
    pub fn cancel(&self) {
        self.end(Ending::Cancelled);
    }

    /// Whether the registration has not ended.
    #[method("isActive")]
    pub fn is_active(&self) -> bool {
        lock(&self.data().active).is_some()
    }
}

/// Calls `callback` when the object is destroyed, after its `dealloc` methods, unless the token is cancelled first.
pub fn on_dealloc(object: &Object, callback: impl FnOnce() + Send + 'static) -> Id<IRSToken> {
    IRSToken::new([object], |ending| {
        if ending == Ending::Death {
            callback();
        }
    })
}
