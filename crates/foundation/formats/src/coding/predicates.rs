//! Archives predicates and expressions, a node at a time.

use ironstep_core::coding::{NSCoder, property_list_classes};
use ironstep_core::collections::{NSOrderedSet, NSSet};
use ironstep_core::ns_string;
use ironstep_core::values::{NSNull, NSURL, NSUUID, NSValue};
use ironstep_dynamic::predicates::{NSExpression, NSPredicate, Outline};
use ironstep_runtime::prelude::*;

use super::fields::{Members, corrupt, optional, own_number, put};
use super::{Archivable, adopt_coding};
use crate::archive::NSKeyedUnarchiver;

adopt_coding!(PredicateCoding for NSPredicate, ExpressionCoding for NSExpression);

fn parts() -> Members {
    Members(Some(ns_string!("IRS.parts")), "IRS.part.")
}

fn put_outline(coder: &NSCoder, outline: Outline) {
    coder.encode_integer(outline.kind as isize, ns_string!("IRS.kind"));
    coder.encode_integer(outline.modifier as isize, ns_string!("IRS.modifier"));
    coder.encode_integer(outline.options as isize, ns_string!("IRS.options"));
    put(coder, outline.name.as_deref(), ns_string!("IRS.name"));
    parts().put(coder, &outline.parts);
}

fn outline(coder: &NSCoder) -> Option<Outline> {
    let kind = own_number(coder, ns_string!("IRS.kind"))?;
    let nodes = [NSPredicate::class(), NSExpression::class()];
    let values = [NSNull::class(), NSURL::class(), NSUUID::class(), NSValue::class()];
    let classes = [&nodes[..], &values, &[NSSet::class(), NSOrderedSet::class()], &property_list_classes()].concat();
    let parts = match coder.downcast::<NSKeyedUnarchiver>() {
        Some(unarchiver) => unarchiver.also_allowing(&classes, || parts().get(coder)),
        None => parts().get(coder),
    };
    Some(Outline {
        kind,
        modifier: coder.decode_integer(ns_string!("IRS.modifier")) as usize,
        options: coder.decode_integer(ns_string!("IRS.options")) as usize,
        name: optional(coder, ns_string!("IRS.name")),
        parts: parts?.into_iter().collect::<Option<_>>().or_else(|| corrupt(coder, "a part of a predicate is nil"))?,
    })
}

impl Archivable for NSPredicate {
    fn encode(&self, coder: &NSCoder) {
        put_outline(coder, self.outline());
    }

    fn decode(this: Id<Self>, coder: &NSCoder) -> Option<Id<Self>> {
        Self::init_from_outline(this, outline(coder)?).or_else(|| corrupt(coder, "a predicate's parts do not fit it"))
    }
}

impl Archivable for NSExpression {
    fn encode(&self, coder: &NSCoder) {
        put_outline(coder, self.outline());
    }

    fn decode(_this: Id<Self>, coder: &NSCoder) -> Option<Id<Self>> {
        Self::from_outline(outline(coder)?, !coder.requires_secure_coding())
            .or_else(|| corrupt(coder, "an expression's parts do not fit it"))
    }
}
