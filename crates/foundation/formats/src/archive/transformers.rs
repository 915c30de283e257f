//! The value transformers between an archive and its root object.

use ironstep_core::coding::{class_set, property_list_classes};
use ironstep_core::collections::{NSArray, NSSet};
use ironstep_core::string_constant;
use ironstep_core::text::describe;
use ironstep_core::values::{NSData, NSNull, NSURL, NSUUID, NSValueTransformer};
use ironstep_runtime::prelude::*;

use super::{NSKeyedArchiver, NSKeyedUnarchiver};

string_constant!(NSKeyedUnarchiveFromDataTransformerName = "NSKeyedUnarchiveFromData");
string_constant!(NSSecureUnarchiveFromDataTransformerName = "NSSecureUnarchiveFromData");

#[class(extends = NSValueTransformer, name = "_NSKeyedUnarchiveFromDataTransformer")]
struct KeyedTransformer;

#[methods]
impl KeyedTransformer {
    #[method("transformedValue:")]
    fn unarchived(&self, data: Option<&NSData>) -> Result<Option<Id<Object>>> {
        NSKeyedUnarchiver::any_object(NSKeyedUnarchiver::class(), data)
    }

    #[method("reverseTransformedValue:")]
    fn archived(&self, root: Option<&Object>) -> Option<Id<NSData>> {
        root.map(|root| NSKeyedArchiver::archive(NSKeyedArchiver::class(), Some(root), false))
    }
}

#[class(extends = NSValueTransformer, export)]
pub struct NSSecureUnarchiveFromDataTransformer;

#[methods]
impl NSSecureUnarchiveFromDataTransformer {
    #[method("allowedTopLevelClasses")]
    fn allowed(_class: Class) -> Id<NSArray> {
        let others = [NSSet::class(), NSURL::class(), NSUUID::class(), NSNull::class()];
        class_set(&[&property_list_classes()[..], &others].concat()).all_objects()
    }

    #[method("transformedValue:")]
    fn unarchived(&self, data: Option<&NSData>) -> Result<Option<Id<Object>>> {
        let allowed = NSSet::from_vec(Self::allowed(self.isa()).to_vec());
        let decode =
            |error| NSKeyedUnarchiver::object_of_classes(NSKeyedUnarchiver::class(), Some(&allowed), data, error);
        match data.map(|_| Out::capture(decode)) {
            Some((None, Some(error))) => Err(Exception::new("NSInvalidUnarchiveOperationException", describe(&error))),
            decoded => Ok(decoded.and_then(|(root, _)| root)),
        }
    }

    #[method("reverseTransformedValue:")]
    fn archived(&self, root: Option<&Object>) -> Result<Option<Id<NSData>>> {
        let Some(root) = root else { return Ok(None) };
        if !Self::allowed(self.isa())
            .to_vec()
            .iter()
            .filter_map(|class| class.as_class())
            .any(|class| root.is_kind_of(class))
        {
            return Err(Exception::invalid_argument(format!(
                "{} is not among the allowed top-level classes",
                root.isa()
            )));
        }
        Ok(Some(NSKeyedArchiver::archive(NSKeyedArchiver::class(), Some(root), true)))
    }
}
