//! `NSDateInterval`, which includes both of its ends.

use std::cell::Cell;

use ironstep_runtime::prelude::*;

use super::{NSDate, Number, current_time};
use crate::text::NSString;

#[class(extends = NSObject, export, protocols = ["NSCopying", "NSSecureCoding"])]
pub struct NSDateInterval {
    start: Cell<f64>,
    duration: Cell<f64>,
}

#[methods]
impl NSDateInterval {
    fn span(&self) -> (f64, f64) {
        (self.data().start.get(), self.data().duration.get())
    }

    fn end(&self) -> f64 {
        self.span().0 + self.span().1
    }

    #[method("init")]
    fn init(this: Id<Self>) -> Id<Self> {
        this.data().start.set(current_time());
        this
    }

    #[method("initWithStartDate:duration:")]
    fn init_with_duration(this: Id<Self>, start: &NSDate, duration: f64) -> Result<Id<Self>> {
        if duration < 0.0 {
            return Err(Exception::generic(
                "-[NSDateInterval init]: Start date cannot be later in time than end date!",
            ));
        }
        this.data().start.set(start.seconds());
        this.data().duration.set(duration);
        Ok(this)
    }

    #[method("initWithStartDate:endDate:")]
    fn init_with_end(this: Id<Self>, start: &NSDate, end: &NSDate) -> Result<Id<Self>> {
        Self::init_with_duration(this, start, end.seconds() - start.seconds())
    }

    #[method("startDate")]
    fn start_date(&self) -> Id<NSDate> {
        NSDate::at(self.span().0)
    }

    #[method("endDate")]
    fn end_date(&self) -> Id<NSDate> {
        NSDate::at(self.end())
    }

    #[method("duration")]
    fn duration(&self) -> f64 {
        self.span().1
    }

    #[method("containsDate:")]
    fn contains(&self, date: Option<&NSDate>) -> bool {
        date.is_some_and(|date| (self.span().0..=self.end()).contains(&date.seconds()))
    }

    #[method("intersectsDateInterval:")]
    fn intersects(&self, other: Option<&NSDateInterval>) -> bool {
        self.intersection(other).is_some()
    }

    #[method("intersectionWithDateInterval:")]
    fn intersection(&self, other: Option<&NSDateInterval>) -> Option<Id<Self>> {
        let (start, end) = (self.span().0.max(other?.span().0), self.end().min(other?.end()));
        (start <= end).then(|| Self::create(NSDateIntervalData { start: start.into(), duration: (end - start).into() }))
    }

    #[method("compare:")]
    fn compare(&self, other: &NSDateInterval) -> isize {
        self.span().partial_cmp(&other.span()).map_or(0, |order| order as isize)
    }

    #[method("isEqual:", "isEqualToDateInterval:")]
    fn equals(&self, other: Option<&Object>) -> bool {
        other.and_then(|other| other.downcast::<Self>()).is_some_and(|other| self.span() == other.span())
    }

    #[method("hash")]
    fn hash(&self) -> usize {
        Number::Double(self.span().0).hash_code() ^ Number::Double(self.span().1).hash_code().rotate_left(17)
    }

    #[method("copyWithZone:")]
    fn copy_with_zone(&self, _zone: *mut NSZone) -> Id<Self> {
        self.retain()
    }

    #[method("description")]
    fn description(&self) -> Id<NSString> {
        let (start, end) = (self.start_date().description(), self.end_date().description());
        NSString::new(&format!(
            "(Start Date) {} + (Duration) {:.6} seconds = (End Date) {}",
            &*start,
            self.span().1,
            &*end
        ))
    }
}
