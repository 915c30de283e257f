//! Writes results as JUnit XML, which CI services display.

use super::report::place;
use super::results::{Case, Suite};
use super::runner::{Issue, Stream};
use anyhow::Result;
use quick_junit::{NonSuccessKind, Report, TestCase, TestCaseStatus, TestSuite};

pub fn xml(name: &str, suites: &[Suite]) -> Result<String> {
    let mut report = Report::new(name);
    for suite in suites {
        let mut element = TestSuite::new(&suite.name);
        let outside = Some(&suite.outside).filter(|outside| !outside.failures.is_empty());
        element.add_test_cases(suite.cases.iter().chain(outside).map(|case| test_case(&suite.name, case)));
        element.set_time(suite.cases.iter().map(|case| case.time).sum());
        report.add_test_suite(element);
    }
    Ok(report.to_string()?)
}

fn test_case(class: &str, case: &Case) -> TestCase {
    let mut element =
        TestCase::new(if case.method.is_empty() { "(outside tests)" } else { &case.method }, status(case));
    element.set_classname(class).set_time(case.time);
    let printed = |stream| Some(legal(&case.output(stream))).filter(|text| !text.is_empty()).map(Into::into);
    (element.system_out, element.system_err) = (printed(Stream::Out), printed(Stream::Error));
    element
}

fn status(case: &Case) -> TestCaseStatus {
    let (mut status, issues) = match (&case.failures[..], &case.skip) {
        ([], None) => return TestCaseStatus::success(),
        ([], Some(skip)) => (TestCaseStatus::skipped(), std::slice::from_ref(skip)),
        (failures, _) => (TestCaseStatus::non_success(NonSuccessKind::Failure), failures),
    };
    let describe = |issue: &Issue| {
        let text = format!("{}: {}\n{}", place(issue), issue.message, issue.detail.as_deref().unwrap_or_default());
        legal(text.trim_end())
    };
    status.set_message(legal(&issues[0].message));
    status.set_description(issues.iter().map(describe).collect::<Vec<_>>().join("\n"));
    status
}

/// quick-junit drops control characters, but not the other two that XML forbids.
fn legal(text: &str) -> String {
    text.replace(['\u{FFFE}', '\u{FFFF}'], "\u{FFFD}")
}
