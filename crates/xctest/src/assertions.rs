//! The functions that the assertion macros call.

use std::ffi::{CStr, c_char, c_void};

use ironstep_core::text::{NSString, describe, format};
use ironstep_core::values::NSValue;
use ironstep_runtime::prelude::*;

use crate::issue::{Kind, Thrown, XCTIssue};
use crate::running::{self, Interruption};

/// " - " and the test's own words, if it gave any.
fn remark(template: Option<&NSString>, arguments: &Variadic) -> String {
    let text = template.map(|template| format(template, arguments.list()).to_string()).unwrap_or_default();
    if text.is_empty() { text } else { format!(" - {text}") }
}

fn issue(kind: Kind, file: &CStr, line: usize, summary: &str) -> Id<XCTIssue> {
    XCTIssue::at(kind, &NSString::new(summary), Some(&NSString::new(&file.to_string_lossy())), line)
}

#[export("_XCTRecordFailure")]
fn record_failure(
    file: &CStr,
    line: usize,
    claim: Option<&CStr>,
    finding: Option<&NSString>,
    template: Option<&NSString>,
    rest: Variadic,
) {
    let claim = claim.map(|claim| format!("{} ", claim.to_string_lossy())).unwrap_or_default();
    let finding = finding.map(|finding| format!(": {finding}")).unwrap_or_default();
    let summary = format!("{claim}failed{finding}{}", remark(template, &rest));
    running::record(&issue(Kind::ASSERTION_FAILURE, file, line, &summary));
}

#[export("_XCTRecordException")]
fn record_exception(
    file: &CStr,
    line: usize,
    claim: &CStr,
    thrown: Option<&Object>,
    template: Option<&NSString>,
    rest: Variadic,
) {
    let finding = describe_thrown(thrown, 0);
    let summary = format!("{} failed: {}{}", claim.to_string_lossy(), &*finding, remark(template, &rest));
    let issue = issue(Kind::UNCAUGHT_EXCEPTION, file, line, &summary);
    thrown.into_iter().for_each(|thrown| issue.explain(thrown));
    running::record(&issue);
}

#[export("_XCTSkipTest")]
fn skip_test(file: &CStr, line: usize, condition: Option<&CStr>, template: Option<&NSString>, rest: Variadic) {
    let condition = condition.map(|condition| format!(": {}", condition.to_string_lossy())).unwrap_or_default();
    let summary = format!("Test skipped{condition}{}", remark(template, &rest));
    Interruption::throw(Some(issue(Kind::ASSERTION_FAILURE, file, line, &summary)))
}

#[export("_XCTDescribeThrown")]
fn describe_thrown(thrown: Option<&Object>, detail: i32) -> Id<NSString> {
    let Some(thrown) = thrown else { return NSString::new("throwing an unknown exception") };
    if thrown.downcast::<Interruption>().is_some() {
        Exception::from_object(thrown.retain()).throw();
    }
    let (class, Thrown { name, reason }) = (thrown.reported_class().name(), Thrown::new(thrown));
    NSString::new(&match detail {
        0 => format!("throwing \"{reason}\""),
        1 => format!("throwing <{class}> \"{reason}\""),
        _ => format!("throwing <{class}, \"{name}\", \"{reason}\">"),
    })
}

#[export("_XCTDescribeValue")]
fn describe_value(value: *const c_void, encoding: &CStr) -> Id<NSString> {
    // SAFETY: the macros pass a variable and the encoding of its own type.
    NSString::new(&unsafe { show(value, encoding) })
}

/// # Safety
/// `value` must point to a value of the encoded type.
unsafe fn show(value: *const c_void, encoding: &CStr) -> String {
    let code = encoding.to_bytes().iter().find(|&&code| code != b'r');
    // SAFETY: each arm reads the type that its code stands for.
    unsafe {
        match code {
            // A `BOOL` and a `signed char` have one code.
            Some(b'c') => match *value.cast::<c_char>() {
                0 => "NO".into(),
                1 => "YES".into(),
                other => other.to_string(),
            },
            Some(b'B') => (*value.cast::<u8>() != 0).to_string(),
            Some(b'C') => (*value.cast::<u8>()).to_string(),
            Some(b's') => (*value.cast::<i16>()).to_string(),
            Some(b'S') => (*value.cast::<u16>()).to_string(),
            Some(b'i' | b'l') => (*value.cast::<i32>()).to_string(),
            Some(b'I' | b'L') => (*value.cast::<u32>()).to_string(),
            Some(b'q') => (*value.cast::<i64>()).to_string(),
            Some(b'Q') => (*value.cast::<u64>()).to_string(),
            Some(b'f') => show_real(*value.cast::<f32>()),
            Some(b'd') => show_real(*value.cast::<f64>()),
            Some(b'#') => (*value.cast::<Option<Class>>()).map_or("Nil", Class::name).into(),
            Some(b':') => (*value.cast::<Option<Sel>>()).map_or("NULL", Sel::name).into(),
            // Pointers are compared by address, so that is what explains a failure.
            Some(b'@' | b'*' | b'^') => format!("{:#x}", *value.cast::<usize>()),
            _ => {
                describe(&send::<_, Id<Object>>(NSValue::class(), sel!("valueWithBytes:objCType:"), (value, encoding)))
            }
        }
    }
}

/// The shortest text that tells the number from its neighbours.
fn show_real(number: impl std::fmt::Debug) -> String {
    format!("{number:?}").trim_end_matches(".0").to_lowercase()
}
