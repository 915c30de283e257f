//! `XCTest`, which cases and suites share.

use ironstep_core::string_constant;
use ironstep_core::text::NSString;
use ironstep_core::values::{NSError, abstract_method};
use ironstep_runtime::prelude::*;

use crate::run::XCTestRun;

string_constant!(XCTestErrorDomain = "com.apple.XCTestErrorDomain");

pub type Completion = Block<(Option<Id<NSError>>,), ()>;

#[class(extends = NSObject, export)]
pub struct XCTest {
    run: Slot<XCTestRun>,
}

#[methods]
impl XCTest {
    #[method("name")]
    pub fn name(&self) -> Option<Id<NSString>> {
        Some(NSString::new(self.reported_class().name()))
    }

    #[method("description")]
    fn description(&self) -> Option<Id<NSString>> {
        self.name()
    }

    #[method("testCaseCount")]
    pub fn case_count(&self) -> usize {
        0
    }

    #[method("testRunClass")]
    fn run_class(&self) -> Option<Class> {
        None
    }

    #[method("testRun")]
    pub fn test_run(&self) -> Option<Id<XCTestRun>> {
        self.data().run.get()
    }

    #[method("runTest")]
    pub fn run_test(&self) {
        self.perform(&self.new_run());
    }

    #[method("performTest:")]
    fn perform(&self, _run: &XCTestRun) {
        abstract_method(self, "performTest:").throw()
    }

    #[method("setUpWithCompletionHandler:")]
    pub fn set_up_later(&self, completion: &Completion) {
        completion.call((None::<&NSError>,));
    }

    #[method("setUpWithError:")]
    pub fn try_set_up(&self, _error: Out<Option<Id<NSError>>>) -> bool {
        true
    }

    #[method("setUp")]
    pub fn set_up(&self) {}

    #[method("tearDown")]
    pub fn tear_down(&self) {}

    #[method("tearDownWithError:")]
    pub fn try_tear_down(&self, _error: Out<Option<Id<NSError>>>) -> bool {
        true
    }

    #[method("tearDownWithCompletionHandler:")]
    pub fn tear_down_later(&self, completion: &Completion) {
        completion.call((None::<&NSError>,));
    }

    pub fn new_run(&self) -> Id<XCTestRun> {
        let run = XCTestRun::with_test(self.run_class().unwrap_or_else(XCTestRun::class), self);
        self.adopt_run(&run);
        run
    }

    pub fn adopt_run(&self, run: &XCTestRun) {
        self.data().run.set(Some(run.retain()));
    }

    pub fn title(&self) -> String {
        self.name().map(|name| name.to_string()).unwrap_or_default()
    }
}
