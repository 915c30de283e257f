//! `XCTestSuite`, and the suite of one class.

use std::sync::Mutex;

use ironstep_core::collections::{NSArray, array_of};
use ironstep_core::text::NSString;
use ironstep_dynamic::messaging::NSInvocation;
use ironstep_runtime::prelude::*;
use ironstep_runtime::sync::lock;

use crate::case::XCTestCase;
use crate::issue::XCTIssue;
use crate::run::{XCTestRun, XCTestSuiteRun};
use crate::runner;
use crate::running::{Ending, Running, attempt};
use crate::test::XCTest;

#[class(extends = XCTest, export)]
pub struct XCTestSuite {
    name: Slot<NSString>,
    members: Mutex<Vec<Id<XCTest>>>,
}

#[methods]
impl XCTestSuite {
    #[method("defaultTestSuite")]
    pub fn of_all_classes(class: Class) -> Id<XCTestSuite> {
        let all = XCTestSuite::named(class, &NSString::new("All tests"));
        let mut classes = Class::all();
        classes.retain(|&class| class != XCTestCase::class() && class.is_subclass_of(XCTestCase::class()));
        classes.sort_by_cached_key(|class| (class.name().to_uppercase(), class.name()));
        classes.into_iter().filter_map(XCTestCase::default_suite).for_each(|suite| all.add(&suite));
        all
    }

    #[method("testSuiteWithName:")]
    fn named(class: Class, name: &NSString) -> Id<XCTestSuite> {
        XCTestSuite::init_with_name(class.alloc(), name)
    }

    #[method("testSuiteForTestCaseClass:")]
    pub fn of_class(_class: Class, cases: Class) -> Result<Id<XCTestSuite>> {
        let suite = ClassSuite::new(cases)?;
        for invocation in NSArray::objects_of(XCTestCase::invocations(cases).as_deref()) {
            let invocation = invocation.downcast::<NSInvocation>().ok_or_else(|| {
                Exception::invalid_argument(format!("+[{} testInvocations] must give NSInvocations", cases.name()))
            })?;
            XCTestCase::with_invocation(cases, Some(invocation)).inspect(|case| suite.add(case));
        }
        Ok(suite)
    }

    #[method("testSuiteForTestCaseWithName:")]
    fn of_name(class: Class, name: &NSString) -> Result<Id<XCTestSuite>> {
        let path = name.to_string();
        let (class_name, method) = path.split_once('/').map_or((&*path, None), |(class, method)| (class, Some(method)));
        match (Class::named(class_name), method) {
            (None, _) => Ok(XCTestSuite::named(class, name)),
            (Some(cases), None) => XCTestSuite::of_class(class, cases),
            (Some(cases), Some(method)) => {
                let suite = ClassSuite::new(cases)?;
                XCTestCase::with_selector(cases, Sel::register(method)).inspect(|case| suite.add(case));
                Ok(suite)
            }
        }
    }

    #[method("initWithName:")]
    fn init_with_name(this: Id<Self>, name: &NSString) -> Id<Self> {
        this.data().name.set(Some(name.frozen()));
        this
    }

    #[method("name")]
    fn given_name(&self) -> Option<Id<NSString>> {
        self.data().name.get()
    }

    #[method("tests")]
    fn tests(&self) -> Id<NSArray> {
        array_of(self.members())
    }

    #[method("addTest:")]
    fn add(&self, test: &XCTest) {
        let test = test.retain();
        lock(&self.data().members).push(test);
    }

    #[method("testCaseCount")]
    fn member_count(&self) -> usize {
        self.members().iter().map(|test| test.case_count()).sum()
    }

    #[method("testRunClass")]
    fn suite_run_class(&self) -> Option<Class> {
        Some(XCTestSuiteRun::class())
    }

    #[method("performTest:")]
    fn perform_members(&self, run: &XCTestRun) {
        self.adopt_run(run);
        let _running = Running::begin(self);
        run.start();
        match attempt(self, || self.set_up()) {
            Ending::Returned => self.each_member(run, XCTest::run_test),
            Ending::Skipped(notice) => self.each_member(run, |test| skip(test, &notice)),
            Ending::Failed => {}
        }
        attempt(self, || self.tear_down());
        run.stop();
    }

    fn each_member(&self, run: &XCTestRun, perform: impl Fn(&XCTest)) {
        for test in self.members() {
            runner::following(&test, || _ = autoreleasepool(|| attempt(&test, || perform(&test))));
            test.test_run().inspect(|part| run.add_part(part));
        }
    }

    fn members(&self) -> Vec<Id<XCTest>> {
        lock(&self.data().members).clone()
    }

    /// The tests at any depth that are not suites, in running order.
    pub fn cases(&self) -> Vec<Id<XCTest>> {
        let cases_in =
            |test: Id<XCTest>| test.downcast::<XCTestSuite>().map_or_else(|| vec![test.clone()], Self::cases);
        self.members().into_iter().flat_map(cases_in).collect()
    }

    /// Asks about each of `cases` in turn, and drops the unwanted ones and the suites that this empties.
    pub fn prune(&self, is_wanted: &mut dyn FnMut() -> bool) -> bool {
        let mut members = self.members();
        members.retain(|test| match test.downcast::<XCTestSuite>() {
            Some(suite) => suite.prune(is_wanted),
            None => is_wanted(),
        });
        let has_any = !members.is_empty();
        let _former = std::mem::replace(&mut *lock(&self.data().members), members);
        has_any
    }
}

fn skip(test: &XCTest, notice: &XCTIssue) {
    let run = test.new_run();
    run.start();
    match test.downcast::<XCTestSuite>() {
        Some(suite) => suite.each_member(&run, |member| skip(member, notice)),
        None => run.skip(notice),
    }
    run.stop();
}

/// Runs its class's `+setUp` and `+tearDown` around the members.
#[class(extends = XCTestSuite, name = "XCTestCaseSuite", create_only)]
pub struct ClassSuite {
    cases: Class,
}

#[methods]
impl ClassSuite {
    #[allow(clippy::new_ret_no_self)]
    fn new(cases: Class) -> Result<Id<XCTestSuite>> {
        if !cases.is_subclass_of(XCTestCase::class()) {
            return Err(Exception::invalid_argument(format!("{} is not a subclass of XCTestCase", cases.name())));
        }
        Ok(XCTestSuite::init_with_name(
            ClassSuite::create(ClassSuiteData { cases }).upcast(),
            &NSString::new(cases.name()),
        ))
    }

    #[method("setUp")]
    fn set_up_class(&self) {
        runner::setting_up(self.data().cases);
        XCTestCase::class_set_up(self.data().cases);
    }

    #[method("tearDown")]
    fn tear_down_class(&self) {
        XCTestCase::class_tear_down(self.data().cases);
    }
}
