//! `NSError`.

mod cf;
pub mod code;
mod file;
mod messages;

use std::cell::Cell;
use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, MutexGuard};

use ironstep_runtime::prelude::*;
use ironstep_runtime::sync::lock;

use super::NSURL;
use crate::collections::{NSArray, NSDictionary};
use crate::string_constant;
use crate::text::{NSString, describe};
pub use file::Access;

string_constant!(NSCocoaErrorDomain = "NSCocoaErrorDomain");
string_constant!(NSPOSIXErrorDomain = "NSPOSIXErrorDomain");
string_constant!(NSOSStatusErrorDomain = "NSOSStatusErrorDomain");
string_constant!(NSMachErrorDomain = "NSMachErrorDomain");
string_constant!(NSURLErrorDomain = "NSURLErrorDomain");
string_constant!(NSUnderlyingErrorKey = "NSUnderlyingError");
string_constant!(NSMultipleUnderlyingErrorsKey = "NSMultipleUnderlyingErrorsKey");
string_constant!(NSLocalizedDescriptionKey = "NSLocalizedDescription");
string_constant!(NSLocalizedFailureErrorKey = "NSLocalizedFailure");
string_constant!(NSLocalizedFailureReasonErrorKey = "NSLocalizedFailureReason");
string_constant!(NSLocalizedRecoverySuggestionErrorKey = "NSLocalizedRecoverySuggestion");
string_constant!(NSLocalizedRecoveryOptionsErrorKey = "NSLocalizedRecoveryOptions");
string_constant!(NSRecoveryAttempterErrorKey = "NSRecoveryAttempter");
string_constant!(NSHelpAnchorErrorKey = "NSHelpAnchor");
string_constant!(NSDebugDescriptionErrorKey = "NSDebugDescription");
string_constant!(NSStringEncodingErrorKey = "NSStringEncoding");
string_constant!(NSURLErrorFailingURLErrorKey = "NSErrorFailingURLKey");
string_constant!(NSURLErrorFailingURLStringErrorKey = "NSErrorFailingURLStringKey");
string_constant!(NSURLErrorKey = "NSURL");
string_constant!(NSFilePathErrorKey = "NSFilePath");

#[class(extends = NSObject, export, protocols = ["NSCopying", "NSSecureCoding"])]
pub struct NSError {
    domain: Slot<NSString>,
    code: Cell<isize>,
    user_info: Slot<NSDictionary>,
}

type Provider = Block<(Id<NSError>, Id<NSString>), Option<Id<Object>>>;
/// Entries are shared, so that no block is released under the lock.
type Providers = BTreeMap<String, Arc<AnyThread<Id<Provider>>>>;

fn providers() -> MutexGuard<'static, Providers> {
    static PROVIDERS: Mutex<Providers> = Mutex::new(BTreeMap::new());
    lock(&PROVIDERS)
}

fn provider_for(domain: &str) -> Option<Id<Provider>> {
    let entry = providers().get(domain).cloned()?;
    Some(entry.0.clone())
}

fn info<const N: usize>(pairs: [(&NSString, Id<Object>); N]) -> Id<NSDictionary> {
    NSDictionary::from_pairs(pairs.map(|(key, value)| (key.retain().into_object(), value)))
}

#[methods]
impl NSError {
    pub fn new(domain: &NSString, code: isize, user_info: Option<&NSDictionary>) -> Id<NSError> {
        NSError::create(Default::default()).fill(domain, code, user_info)
    }

    pub fn cocoa(code: isize, debug_description: impl AsRef<str>) -> Id<NSError> {
        let text = NSString::new(debug_description.as_ref()).into_object();
        NSError::new(NSCocoaErrorDomain.get(), code, Some(&info([(NSDebugDescriptionErrorKey.get(), text)])))
    }

    pub fn posix(errno: i32) -> Id<NSError> {
        NSError::new(NSPOSIXErrorDomain.get(), errno as isize, None)
    }

    fn fill(&self, domain: &NSString, code: isize, user_info: Option<&NSDictionary>) -> Id<NSError> {
        self.data().domain.set(Some(domain.copied()));
        self.data().code.set(code);
        self.data().user_info.set(user_info.map(|user_info| user_info.copied()));
        self.retain()
    }

    fn domain_name(&self) -> String {
        self.domain().map_or_else(|| "(null)".into(), |domain| domain.to_string())
    }

    fn stored(&self, key: &NSString) -> Option<Id<Object>> {
        self.user_info()?.get(key)
    }

    /// From the user info, or else from the domain's provider.
    fn lookup(&self, key: &NSString) -> Option<Id<Object>> {
        self.stored(key).or_else(|| provider_for(&self.domain_name())?.call((self, key)))
    }

    fn text(&self, key: &NSString) -> Option<String> {
        self.lookup(key).map(|value| describe(&value))
    }

    fn reason(&self) -> Option<String> {
        self.failure_reason().map(|reason| describe(&reason))
    }

    fn path(&self) -> Option<String> {
        self.text(NSFilePathErrorKey.get())
            .or_else(|| self.stored(NSURLErrorKey.get())?.downcast::<NSURL>()?.file_path())
    }

    fn cocoa_description(&self) -> Option<String> {
        let is_cocoa = self.domain_name() == "NSCocoaErrorDomain";
        let variant =
            || Some(crate::text::describe(self.stored(file::variant_key())?.downcast::<NSArray>()?.to_vec().first()?));
        is_cocoa.then(|| messages::cocoa_description(self.code(), self.path().as_deref(), variant().as_deref()))?
    }

    /// A description that someone wrote, rather than the standard one.
    fn own_description(&self) -> Option<String> {
        self.text(NSLocalizedDescriptionKey.get()).or_else(|| {
            let failure = self.text(NSLocalizedFailureErrorKey.get())?;
            Some(self.reason().map_or_else(|| failure.clone(), |reason| format!("{failure} {reason}")))
        })
    }

    #[method("errorWithDomain:code:userInfo:")]
    fn with_domain(
        class: Class,
        domain: Option<&NSString>,
        code: isize,
        user_info: Option<&NSDictionary>,
    ) -> Option<Id<Self>> {
        NSError::init_with_domain(class.alloc(), domain, code, user_info)
    }

    #[method("initWithDomain:code:userInfo:")]
    pub fn init_with_domain(
        this: Id<Self>,
        domain: Option<&NSString>,
        code: isize,
        user_info: Option<&NSDictionary>,
    ) -> Option<Id<Self>> {
        let Some(domain) = domain else {
            Exception::invalid_argument("-[NSError initWithDomain:code:userInfo:]: Invalid domain: nil").throw()
        };
        Some(this.fill(domain, code, user_info))
    }

    #[method("domain")]
    pub fn domain(&self) -> Option<Id<NSString>> {
        self.data().domain.get()
    }

    #[method("code")]
    pub fn code(&self) -> isize {
        self.data().code.get()
    }

    #[method("userInfo")]
    pub fn user_info(&self) -> Option<Id<NSDictionary>> {
        self.data().user_info.get().or_else(|| Some(info([])))
    }

    #[method("localizedDescription")]
    pub fn localized_description(&self) -> Id<NSString> {
        NSString::new(&self.own_description().or_else(|| self.cocoa_description()).unwrap_or_else(|| {
            let domain = self.domain_name();
            let domain = match &*domain {
                "NSCocoaErrorDomain" => "Cocoa",
                "NSPOSIXErrorDomain" => "POSIX",
                "NSOSStatusErrorDomain" => "OSStatus",
                other => other,
            };
            let reason = self.reason().unwrap_or_else(|| {
                let detail =
                    self.text(cf::kCFErrorDescriptionKey.get()).map_or(".".into(), |text| format!(" - {text}"));
                format!("({domain} error {}{detail})", self.code())
            });
            format!("The operation couldn’t be completed. {reason}")
        }))
    }

    #[method("localizedFailureReason")]
    fn failure_reason(&self) -> Option<Id<Object>> {
        self.lookup(NSLocalizedFailureReasonErrorKey.get()).or_else(|| {
            let reason = match &*self.domain_name() {
                "NSCocoaErrorDomain" => messages::cocoa_reason(self.code()),
                "NSPOSIXErrorDomain" => messages::posix(self.code()),
                _ => None,
            };
            Some(NSString::new(&reason?).into_object())
        })
    }

    #[method("localizedRecoverySuggestion")]
    fn recovery_suggestion(&self) -> Option<Id<Object>> {
        self.lookup(NSLocalizedRecoverySuggestionErrorKey.get())
    }

    #[method("localizedRecoveryOptions")]
    fn recovery_options(&self) -> Option<Id<Object>> {
        self.lookup(NSLocalizedRecoveryOptionsErrorKey.get())
    }

    #[method("recoveryAttempter")]
    fn recovery_attempter(&self) -> Option<Id<Object>> {
        self.lookup(NSRecoveryAttempterErrorKey.get())
    }

    #[method("helpAnchor")]
    fn help_anchor(&self) -> Option<Id<Object>> {
        self.lookup(NSHelpAnchorErrorKey.get())
    }

    #[method("underlyingErrors")]
    fn underlying_errors(&self) -> Id<NSArray> {
        let several = self.stored(NSMultipleUnderlyingErrorsKey.get());
        let several = several.and_then(|errors| Some(errors.downcast::<NSArray>()?.to_vec())).unwrap_or_default();
        NSArray::from_vec(self.stored(NSUnderlyingErrorKey.get()).into_iter().chain(several).collect())
    }

    #[method("setUserInfoValueProviderForDomain:provider:")]
    fn set_provider(_class: Class, domain: &NSString, provider: Option<&Provider>) {
        let domain = domain.to_string();
        let _replaced = match provider.map(|provider| Arc::new(AnyThread(provider.copied()))) {
            Some(entry) => providers().insert(domain, entry),
            None => providers().remove(&domain),
        };
    }

    #[method("userInfoValueProviderForDomain:")]
    fn provider(_class: Class, domain: &NSString) -> Option<Id<Provider>> {
        provider_for(&domain.to_string())
    }

    #[method("description")]
    fn description(&self) -> Id<NSString> {
        let debug = || self.text(NSDebugDescriptionErrorKey.get());
        let summary =
            self.own_description().or_else(debug).or_else(|| self.cocoa_description()).or_else(|| self.reason());
        let summary = summary.as_deref().unwrap_or("(null)");
        let mut text = format!("Error Domain={} Code={} \"{summary}\"", self.domain_name(), self.code());
        let pairs = self.user_info().map(|user_info| user_info.to_pairs()).unwrap_or_default();
        let entries = pairs.iter().map(|(key, value)| match value.downcast::<NSError>() {
            Some(_) => format!("{}={:#x} {{{}}}", describe(key), value.address(), describe(value)),
            None => format!("{}={}", describe(key), describe(value)),
        });
        if !pairs.is_empty() {
            text += &format!(" UserInfo={{{}}}", entries.collect::<Vec<_>>().join(", "));
        }
        NSString::new(&text)
    }

    #[method("isEqual:")]
    fn equals(&self, other: Option<&Object>) -> bool {
        other.and_then(|other| other.downcast::<NSError>()).is_some_and(|other| {
            self.code() == other.code()
                && super::same(self.domain(), other.domain())
                && super::same(self.user_info(), other.user_info())
        })
    }

    #[method("hash")]
    fn hash(&self) -> usize {
        self.domain().map_or(0, |domain| domain.hash_code()) ^ self.code() as usize
    }

    #[method("copyWithZone:")]
    fn copy_with_zone(&self, _zone: *mut NSZone) -> Id<Self> {
        self.retain()
    }
}
