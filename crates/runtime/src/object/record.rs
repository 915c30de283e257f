//! What an object gets when it first needs more than a count: one cache line, reached from its header.

use std::sync::atomic::AtomicU32;

use super::association_table::Associations;
use super::attachment::Attachments;
use super::header::Header;
use super::monitor::Monitor;
use super::weak_anchor::Anchor;
use super::{Object, association, loans, records};
use crate::typed::ObjectType;

/// Zeroes are its free state, to which it returns before it is reused.
#[repr(C, align(64))]
pub(crate) struct Record {
    pub anchor: Anchor,
    pub associations: Associations,
    pub attachments: Attachments,
    pub monitor: Monitor,
    /// Its own index while it is in use, and that of the next free record otherwise.
    pub(super) link: AtomicU32,
}

const _: () = assert!(size_of::<Record>() == 64);

impl Object {
    #[inline(always)]
    pub(crate) fn record(&self) -> Option<&'static Record> {
        records::at(self.header()?.state().record())
    }

    #[inline(always)]
    pub(crate) fn ensure_record(&self) -> &'static Record {
        let header = self.ensure_header();
        records::at(header.state().record()).unwrap_or_else(|| self.add_record(header))
    }

    /// For an object that is being destroyed.
    #[inline(always)]
    pub(crate) fn retire_record(&self) {
        if let Some(record) = self.record() {
            record.retire(self);
            self.ensure_header().forget_record();
        }
    }

    #[inline(never)]
    fn add_record(&self, header: &Header) -> &'static Record {
        let (index, record) = records::take();
        record.anchor.attach(self.as_ptr().cast());
        match header.set_record(index) {
            Ok(()) => record,
            Err(winner) => {
                record.anchor.detach();
                records::give_back(record);
                records::at(winner).expect("the winner's index is not zero")
            }
        }
    }
}

impl Record {
    /// Lets go of all that a dying object holds here. Each release may attach something more.
    fn retire(&'static self, object: &Object) {
        while association::remove_all_of_dying(self) | self.attachments.drop_all() {}
        // SAFETY: only an owner of the object reads its associations, and it has none left.
        unsafe { self.associations.free() };
        self.monitor.reset(self);
        let is_unused = self.anchor.detach();
        loans::wait_for(object);
        if is_unused {
            records::give_back(self);
        }
    }
}
