//! NSCharacterSet and NSMutableCharacterSet.

mod cf;
mod members;
mod standard;

use std::hash::BuildHasher;
use std::sync::Arc;

use ironstep_runtime::prelude::*;

use self::members::{CODE_SPACE, Edges, Members};
use super::NSString;
use super::bounds::Call;
use super::view::Text;
use crate::values::{NSData, NSRange};

#[class(extends = NSObject, export, protocols = ["NSCopying", "NSMutableCopying", "NSSecureCoding"])]
pub struct NSCharacterSet {
    members: DataCell<Arc<Members>>,
}

#[class(extends = NSCharacterSet, export)]
pub struct NSMutableCharacterSet;

/// A set made ready for many questions.
pub struct Membership<'a> {
    set: &'a NSCharacterSet,
    /// `None` for a subclass, which may have its own answers.
    members: Option<Arc<Members>>,
}

impl Membership<'_> {
    #[inline]
    pub fn contains(&self, point: u32) -> bool {
        match (&self.members, u16::try_from(point)) {
            (Some(members), _) => members.contains(point),
            (None, Ok(unit)) => self.set.has_unit(unit),
            (None, Err(_)) => self.set.has_point(point),
        }
    }

    /// How many units at the start of `text` are members or, if not `wanted`, are not.
    pub fn span(&self, text: Text, wanted: bool) -> usize {
        text.points().find(|&(_, point)| self.contains(point) != wanted).map_or(text.len(), |(at, _)| at)
    }

    fn into_members(self) -> Members {
        match &self.members {
            Some(members) => Members::clone(members),
            None => Edges::of_ascending((0..CODE_SPACE).filter(|&point| self.contains(point))).into(),
        }
    }
}

fn edges_of_range(call: Call, range: NSRange) -> Result<Edges> {
    match range.location.checked_add(range.length) {
        Some(end) if end <= CODE_SPACE as usize => Ok(Edges::of_range(range.location as u32..end as u32)),
        _ => Err(Exception::range(call.reason(format!("Range {range} is outside Unicode")))),
    }
}

fn edges_of_string(string: &NSString) -> Edges {
    Edges::of_points(string.contents().text().points().map(|(_, point)| point))
}

impl NSCharacterSet {
    fn holding(members: Members) -> Id<NSCharacterSet> {
        Self::create(NSCharacterSetData { members: DataCell::new(Arc::new(members)) })
    }

    fn of_class(class: Class, members: Members) -> Id<NSCharacterSet> {
        let set: Id<NSCharacterSet> = class.new_instance().unwrap_or_else(|| Self::holding(Members::default()));
        set.store(members);
        set
    }

    fn store(&self, members: Members) {
        self.data().members.write(|stored| *stored = Arc::new(members));
    }

    pub fn membership(&self) -> Membership<'_> {
        let is_own = self.isa() == NSCharacterSet::class() || self.isa() == NSMutableCharacterSet::class();
        Membership { set: self, members: is_own.then(|| self.data().members.read(Arc::clone)) }
    }

    fn members(&self) -> Members {
        self.membership().into_members()
    }

    fn edges(&self) -> Edges {
        self.members().edges()
    }

    /// Ends `initWithCoder:`.
    pub fn load_bitmap(&self, bitmap: &[u8]) {
        self.store(Edges::of_bitmap(bitmap).into());
    }
}

#[methods]
impl NSCharacterSet {
    #[method("characterSetWithRange:")]
    pub fn with_range(class: Class, cmd: Cmd, range: NSRange) -> Result<Id<NSCharacterSet>> {
        Ok(Self::of_class(class, edges_of_range(Call(class.as_object(), cmd), range)?.into()))
    }

    #[method("characterSetWithCharactersInString:")]
    pub fn with_characters(class: Class, characters: &NSString) -> Id<NSCharacterSet> {
        Self::of_class(class, edges_of_string(characters).into())
    }

    #[method("characterSetWithBitmapRepresentation:")]
    pub fn with_bitmap(class: Class, bitmap: &NSData) -> Id<NSCharacterSet> {
        Self::of_class(class, Edges::of_bitmap(bitmap.as_bytes()).into())
    }

    #[method("characterIsMember:")]
    pub fn has_unit(&self, unit: u16) -> bool {
        self.data().members.read(|members| members.contains(unit.into()))
    }

    #[method("longCharacterIsMember:")]
    pub fn has_point(&self, point: u32) -> bool {
        match u16::try_from(point) {
            Ok(unit) => self.has_unit(unit),
            Err(_) => self.data().members.read(|members| members.contains(point)),
        }
    }

    #[method("bitmapRepresentation")]
    pub fn bitmap(&self) -> Id<NSData> {
        NSData::from_vec(self.edges().to_bitmap())
    }

    #[method("invertedSet")]
    pub fn inverted(&self) -> Id<NSCharacterSet> {
        Self::holding(self.members().inverted())
    }

    #[method("isSupersetOfSet:")]
    fn is_superset(&self, other: &NSCharacterSet) -> bool {
        self.edges().combine(&other.edges(), |here, there| there && !here).is_empty()
    }

    #[method("hasMemberInPlane:")]
    fn has_member_in_plane(&self, plane: u8) -> bool {
        self.edges().has_member_in_plane(plane.into())
    }

    #[method("isEqual:")]
    fn equals(&self, other: Option<&Object>) -> bool {
        let other = other.and_then(|other| other.downcast::<NSCharacterSet>());
        other.is_some_and(|other| std::ptr::eq(self, other) || self.edges() == other.edges())
    }

    #[method("hash")]
    fn set_hash(&self) -> usize {
        foldhash::fast::FixedState::default().hash_one(self.members().ascii_bits()) as usize
    }

    #[method("copyWithZone:")]
    fn copy_with_zone(&self, _zone: *mut NSZone) -> Id<NSCharacterSet> {
        if self.downcast::<NSMutableCharacterSet>().is_some() { Self::holding(self.members()) } else { self.retain() }
    }

    #[method("mutableCopyWithZone:")]
    fn mutable_copy_with_zone(&self, _zone: *mut NSZone) -> Id<NSCharacterSet> {
        Self::of_class(NSMutableCharacterSet::class(), self.members())
    }
}

impl NSMutableCharacterSet {
    fn assign(&self, points: &Edges, is_member: bool) {
        NSCharacterSet::data(self).members.write(|stored| Arc::make_mut(stored).assign(points, is_member));
    }

    fn add(&self, other: &Edges) {
        self.assign(other, true);
    }

    fn remove(&self, other: &Edges) {
        self.assign(other, false);
    }
}

#[methods]
impl NSMutableCharacterSet {
    #[method("addCharactersInRange:")]
    fn add_range(&self, cmd: Cmd, range: NSRange) -> Result<()> {
        edges_of_range(Call(self, cmd), range).map(|edges| self.add(&edges))
    }

    #[method("removeCharactersInRange:")]
    fn remove_range(&self, cmd: Cmd, range: NSRange) -> Result<()> {
        edges_of_range(Call(self, cmd), range).map(|edges| self.remove(&edges))
    }

    #[method("addCharactersInString:")]
    fn add_characters(&self, characters: &NSString) {
        self.add(&edges_of_string(characters));
    }

    #[method("removeCharactersInString:")]
    fn remove_characters(&self, characters: &NSString) {
        self.remove(&edges_of_string(characters));
    }

    #[method("formUnionWithCharacterSet:")]
    fn form_union(&self, other: &NSCharacterSet) {
        self.add(&other.edges());
    }

    #[method("formIntersectionWithCharacterSet:")]
    fn form_intersection(&self, other: &NSCharacterSet) {
        self.remove(&other.edges().inverted());
    }

    #[method("invert")]
    fn invert(&self) {
        self.store(self.members().inverted());
    }
}
