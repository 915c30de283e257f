//! `NSDate`, the face of its cluster, which also serves as CFDate.

pub mod civil;
mod interval;

use std::cmp::Ordering;
use std::ffi::c_void;
use std::time::{SystemTime, UNIX_EPOCH};

use ironstep_runtime::prelude::*;

use super::{Number, abstract_method};
use crate::text::NSString;
pub use interval::NSDateInterval;

/// Seconds from 1970 to 2001, the reference date.
pub const UNIX_TO_REFERENCE: f64 = 978_307_200.0;

#[unsafe(export_name = "kCFAbsoluteTimeIntervalSince1970")]
static CF_SINCE_1970: f64 = UNIX_TO_REFERENCE;

#[class(extends = NSObject, export, protocols = ["NSCopying", "NSSecureCoding"])]
pub struct NSDate;

#[class(extends = NSDate, name = "__NSDate", create_only)]
struct ConcreteDate {
    seconds: f64,
}

fn make(class: Class, seconds: f64) -> Id<NSDate> {
    if class == NSDate::class() || class == ConcreteDate::class() {
        NSDate::at(seconds)
    } else {
        NSDate::init_at(class.alloc(), seconds)
    }
}

#[methods]
impl NSDate {
    pub fn at(reference_seconds: f64) -> Id<NSDate> {
        ConcreteDate::create(ConcreteDateData { seconds: reference_seconds }).upcast()
    }

    pub fn now() -> Id<NSDate> {
        NSDate::at(current_time())
    }

    /// Seconds since the reference date.
    #[inline]
    pub fn seconds(&self) -> f64 {
        self.exact::<ConcreteDate>().map_or_else(|| self.since_reference(), |date| date.data().seconds)
    }

    fn order(&self, other: Option<&NSDate>) -> Ordering {
        other.and_then(|other| self.seconds().partial_cmp(&other.seconds())).unwrap_or(Ordering::Equal)
    }

    #[method("timeIntervalSinceReferenceDate")]
    fn since_reference(&self) -> f64 {
        abstract_method(self, "timeIntervalSinceReferenceDate").throw()
    }

    #[method("timeIntervalSinceReferenceDate")]
    fn current(_class: Class) -> f64 {
        current_time()
    }

    #[method("init")]
    fn init(this: Id<Self>) -> Id<NSDate> {
        if this.isa() == NSDate::class() { NSDate::now() } else { this }
    }

    #[method("initWithTimeIntervalSinceReferenceDate:")]
    pub fn init_at(this: Id<Self>, seconds: f64) -> Id<NSDate> {
        if this.isa() != NSDate::class() {
            abstract_method(&this, "initWithTimeIntervalSinceReferenceDate:").throw();
        }
        NSDate::at(seconds)
    }

    #[method("initWithTimeIntervalSinceNow:")]
    fn init_from_now(this: Id<Self>, seconds: f64) -> Id<NSDate> {
        NSDate::init_at(this, current_time() + seconds)
    }

    #[method("initWithTimeIntervalSince1970:")]
    fn init_from_1970(this: Id<Self>, seconds: f64) -> Id<NSDate> {
        NSDate::init_at(this, seconds - UNIX_TO_REFERENCE)
    }

    #[method("initWithTimeInterval:sinceDate:")]
    fn init_from_date(this: Id<Self>, seconds: f64, date: Option<&NSDate>) -> Id<NSDate> {
        NSDate::init_at(this, date.map_or(0.0, NSDate::seconds) + seconds)
    }

    #[method("date", "now")]
    fn date(class: Class) -> Id<NSDate> {
        make(class, current_time())
    }

    #[method("dateWithTimeIntervalSinceReferenceDate:")]
    fn from_reference(class: Class, seconds: f64) -> Id<NSDate> {
        make(class, seconds)
    }

    #[method("dateWithTimeIntervalSinceNow:")]
    fn from_now(class: Class, seconds: f64) -> Id<NSDate> {
        make(class, current_time() + seconds)
    }

    #[method("dateWithTimeIntervalSince1970:")]
    fn from_1970(class: Class, seconds: f64) -> Id<NSDate> {
        make(class, seconds - UNIX_TO_REFERENCE)
    }

    #[method("dateWithTimeInterval:sinceDate:")]
    fn from_date(class: Class, seconds: f64, date: Option<&NSDate>) -> Id<NSDate> {
        make(class, date.map_or(0.0, NSDate::seconds) + seconds)
    }

    #[method("distantPast")]
    pub fn distant_past(_class: Class) -> Id<NSDate> {
        NSDate::at(-63_114_076_800.0)
    }

    #[method("distantFuture")]
    pub fn distant_future(_class: Class) -> Id<NSDate> {
        NSDate::at(63_113_904_000.0)
    }

    #[method("timeIntervalSince1970")]
    fn since_1970(&self) -> f64 {
        self.seconds() + UNIX_TO_REFERENCE
    }

    #[method("timeIntervalSinceNow")]
    fn since_now(&self) -> f64 {
        self.seconds() - current_time()
    }

    #[method("timeIntervalSinceDate:")]
    fn since(&self, other: Option<&NSDate>) -> f64 {
        self.seconds() - other.map_or(f64::NAN, NSDate::seconds)
    }

    #[method("dateByAddingTimeInterval:")]
    fn adding(&self, seconds: f64) -> Id<NSDate> {
        NSDate::at(self.seconds() + seconds)
    }

    #[method("earlierDate:")]
    fn earlier(&self, other: Option<&NSDate>) -> Id<NSDate> {
        other.filter(|_| self.order(other).is_gt()).unwrap_or(self).retain()
    }

    #[method("laterDate:")]
    fn later(&self, other: Option<&NSDate>) -> Id<NSDate> {
        other.filter(|_| self.order(other).is_lt()).unwrap_or(self).retain()
    }

    #[method("compare:")]
    fn compare(&self, other: Option<&NSDate>) -> isize {
        self.order(other) as isize
    }

    #[method("isEqual:", "isEqualToDate:")]
    fn equals(&self, other: Option<&Object>) -> bool {
        let other = other.and_then(|other| other.downcast::<NSDate>());
        other.is_some_and(|other| self.address() == other.address() || self.seconds() == other.seconds())
    }

    #[method("hash")]
    fn hash(&self) -> usize {
        Number::Double(self.seconds()).hash_code()
    }

    #[method("copyWithZone:")]
    fn copy_with_zone(&self, _zone: *mut NSZone) -> Id<NSDate> {
        self.retain()
    }

    #[method("description")]
    pub fn description(&self) -> Id<NSString> {
        let (seconds, _) = civil::split(self.seconds());
        let (year, month, day) = civil::date_of(seconds.div_euclid(civil::SECONDS_PER_DAY));
        let time = seconds.rem_euclid(civil::SECONDS_PER_DAY);
        let (hour, minute, second) = (time / 3600, time / 60 % 60, time % 60);
        NSString::new(&format!("{year:04}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02} +0000"))
    }
}

#[methods]
impl ConcreteDate {
    #[method("timeIntervalSinceReferenceDate")]
    fn since_reference(&self) -> f64 {
        self.data().seconds
    }
}

#[export("CFAbsoluteTimeGetCurrent")]
fn current_time() -> f64 {
    match SystemTime::now().duration_since(UNIX_EPOCH) {
        // Rounded as seconds since 1970 first, so that a date survives being stored in that form.
        Ok(since) => since.as_secs_f64() - UNIX_TO_REFERENCE,
        Err(early) => -early.duration().as_secs_f64() - UNIX_TO_REFERENCE,
    }
}

#[export("CFDateCreate", retained)]
fn cf_create(_allocator: *const c_void, seconds: f64) -> Id<NSDate> {
    NSDate::at(seconds)
}

#[export("CFDateGetAbsoluteTime")]
fn cf_seconds(date: &NSDate) -> f64 {
    date.seconds()
}

#[export("CFDateGetTimeIntervalSinceDate")]
fn cf_since(date: &NSDate, other: &NSDate) -> f64 {
    date.seconds() - other.seconds()
}

#[export("CFDateCompare")]
fn cf_compare(a: &NSDate, b: &NSDate, _context: *mut c_void) -> isize {
    a.order(Some(b)) as isize
}
