//! The methods that every object gains, and `class_implementsProtocol_np`.

use crate::blocks::checked;
use crate::{IRSToken, Moment, bind, has_key_path, intercept, key_paths, observe, observe_notification, on_dealloc};
use ironstep_core::collections::NSArray;
use ironstep_core::text::NSString;
use ironstep_runtime::prelude::*;
use std::ffi::c_void;

type OwnerBlock = Block<(Id<Object>, Id<Object>), ()>;
type InvocationBlock = Block<(Id<Object>,), ()>;

#[methods]
impl Ironstep for NSObject {
    #[method("irs_valueForAssociationKey:orCreate:")]
    fn cached_value(&self, key: *const c_void, create: &Block<(), Option<Id<Object>>>) -> Option<Id<Object>> {
        self.associated(key).or_else(|| Some(self.associate_if_absent(key, create.call(())?)))
    }

    #[method("irs_hasKeyPath:")]
    fn can_follow(&self, path: Option<&NSString>) -> bool {
        path.is_some_and(|path| has_key_path(self, path))
    }

    #[method("irs_keyPathsToDepth:")]
    fn paths_to_depth(class: Class, depth: usize) -> Result<Id<NSArray>> {
        Ok(NSArray::from_vec(key_paths(class, depth)?.iter().map(|path| NSString::new(path).into_object()).collect()))
    }

    #[method("irs_observe:keyPath:options:block:")]
    fn observe_path(
        &self,
        object: &Object,
        path: &NSString,
        options: usize,
        block: &OwnerBlock,
    ) -> Result<Id<IRSToken>> {
        let block = checked(block, 2)?;
        observe(self, object, path, options, move |owner, change| block.call((owner, change.as_object())))
    }

    #[method("irs_bind:to:keyPath:")]
    fn bind_key(&self, key: &NSString, source: &Object, path: &NSString) -> Result<Id<IRSToken>> {
        bind(self, key, source, path)
    }

    #[method("irs_observeNotification:object:block:")]
    fn observe_name(
        &self,
        name: Option<&NSString>,
        sender: Option<&Object>,
        block: &OwnerBlock,
    ) -> Result<Id<IRSToken>> {
        let block = checked(block, 2)?;
        Ok(observe_notification(self, name, sender, move |owner, note| block.call((owner, note.as_object()))))
    }

    #[method("irs_onDealloc:")]
    fn run_at_death(&self, block: &Block<(), ()>) -> Result<Id<IRSToken>> {
        let block = checked(block, 0)?;
        Ok(on_dealloc(self, move || block.call(())))
    }

    #[method("irs_beforeSelector:block:")]
    fn run_before(&self, selector: Sel, block: &InvocationBlock) -> Result<Id<IRSToken>> {
        intercept_with_block(self, selector, Moment::Before, block)
    }

    #[method("irs_afterSelector:block:")]
    fn run_after(&self, selector: Sel, block: &InvocationBlock) -> Result<Id<IRSToken>> {
        intercept_with_block(self, selector, Moment::After, block)
    }
}

fn intercept_with_block(
    object: &Object,
    selector: Sel,
    moment: Moment,
    block: &InvocationBlock,
) -> Result<Id<IRSToken>> {
    let block = checked(block, 1)?;
    intercept(object, selector, moment, move |invocation| block.call((invocation.as_object(),)))
}

/// Whether the class has every required method of the protocol and of those that it includes, whatever it claims.
pub fn implements_protocol(class: Class, protocol: &Protocol) -> bool {
    let side = |is_instance| if is_instance { class } else { class.metaclass() };
    protocol.requirements().all(|method| !method.is_required || side(method.is_instance).responds_to(method.selector))
        && protocol.protocols().all(|included| implements_protocol(class, included))
}

#[export("class_implementsProtocol_np")]
fn class_implements_protocol(class: Option<Class>, protocol: Option<&Protocol>) -> bool {
    class.zip(protocol).is_some_and(|(class, protocol)| implements_protocol(class, protocol))
}
