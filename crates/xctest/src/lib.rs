//! XCTest's classes and the test runner.
