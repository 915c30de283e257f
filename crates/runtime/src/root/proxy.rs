//! `NSProxy`.

use crate::arch::forward::_objc_msgForward;
use crate::object::{lifetime, memory};
use crate::prelude::*;
use crate::typed::Arguments;

/// The root of classes that stand in for other objects.
#[class(root, protocols = ["NSObject"], export)]
pub struct NSProxy;

super::root_methods!(NSProxy);

impl NSProxy {
    /// Questions about what the proxy is go to whatever it stands for.
    fn forward_question(&self, selector: Sel, argument: impl Arguments) -> bool {
        // SAFETY: it is called as the method of this selector.
        unsafe { argument.call_method::<Bool>(_objc_msgForward, self.as_ptr().cast(), selector) }.get()
    }
}

#[methods]
impl NSProxy {
    #[method("isProxy")]
    fn root_is_proxy(&self) -> bool {
        true
    }

    #[method("isKindOfClass:", "isMemberOfClass:")]
    fn ask_about_class(&self, cmd: Cmd, class: Option<Class>) -> bool {
        self.forward_question(cmd.0, (class,))
    }

    #[method("conformsToProtocol:")]
    fn ask_about_protocol(&self, cmd: Cmd, protocol: Option<&Protocol>) -> bool {
        self.forward_question(cmd.0, (protocol,))
    }

    #[method("respondsToSelector:")]
    fn ask_about_selector(&self, cmd: Cmd, selector: Option<Sel>) -> bool {
        self.forward_question(cmd.0, (selector,))
    }
}
