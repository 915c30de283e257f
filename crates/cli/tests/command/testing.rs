//! `ironstep test`.

use crate::sandbox::{Outcome, Sandbox};

fn suite(class: &str, imports: &str, methods: &str) -> String {
    let head = format!("@interface {class} : XCTestCase @end @implementation {class}");
    format!("#import <XCTest/XCTest.h>\n{imports}\n{head}\n{methods}\n@end\n")
}

/// A library laid out for Xcode, with a demo program and no ironstep.toml.
fn library() -> Sandbox {
    let imports = "#import <Maths/Maths.h>\n#import \"sign.h\"\n@import Maths;";
    let methods = r#"- (void)testPositive { XCTAssertEqual([Sign of:5], DEBUG); }
- (void)testResource { XCTAssertNotNil([[NSBundle bundleForClass:self.class] pathForResource:@"n" ofType:@"json"]); }"#;
    let sign = "#import \"Sign.h\"\n@implementation Sign\n+ (int)of:(int)n {\n  if (n < 0)\n    return -1;\n  return 1;\n}\n@end\n";
    Sandbox::with(&[
        ("Source/Maths.h", "#import <Maths/Sign.h>\n"),
        (
            "Source/Core/Sign.h",
            "#import <Foundation/Foundation.h>\n@interface Sign : NSObject\n+ (int)of:(int)n;\n@end",
        ),
        ("Source/Core/Sign.m", sign),
        ("Demo/main.m", "#import <UIKit/UIKit.h>\nint main(void) {}"),
        ("build/Stale.m", "#error a product of another tool"),
        ("Tests/SignTests.m", &suite("SignTests", imports, methods)),
        ("Tests/OtherTests.m", &suite("OtherTests", "", "- (void)testOne { XCTAssertTrue(YES); }")),
        ("Tests/Fixtures/n.json", "1"),
    ])
}

#[test]
fn a_library_needs_no_configuration() {
    let sandbox = library();
    let outcome = sandbox.ironstep("test").succeeds().says(&["Test Case '-[SignTests testPositive]' passed ("]);
    assert!(outcome.out.lines().last().unwrap().contains("Executed 3 tests, with 0 failures"), "{}", outcome.out);
    assert!(!outcome.out.contains('\x1B'));
    Outcome::of(sandbox.prepare("test").env("CLICOLOR_FORCE", "1").env_remove("NO_COLOR")).says(&["\x1B[32mpassed"]);
    sandbox.ironstep("test Tests").succeeds().says(&["Executed 3 tests"]);
    sandbox.ironstep("test Tests/SignTests.m").succeeds().says(&["Executed 2 tests"]);
    sandbox.write("ironstep.toml", "sources = ['Source']");
    sandbox.ironstep("test").succeeds().says(&["Executed 3 tests"]);
    sandbox.ironstep("test Tests/OtherTests.m").succeeds().says(&["Executed 1 test,"]);
}

#[test]
fn folders_are_resources_too() {
    let methods = r#"- (void)testWords {
  NSBundle *words = [NSBundle bundleWithPath:[[NSBundle bundleForClass:self.class] pathForResource:@"Words" ofType:@"bundle"]];
  XCTAssertEqualObjects([words localizedStringForKey:@"hi" value:nil table:nil], @"Hello");
  XCTAssertNotNil([NSBundle.mainBundle pathForResource:@"1" ofType:@"txt" inDirectory:@"Poems"]);
  XCTAssertNotNil([NSBundle.mainBundle pathForResource:@"1" ofType:@"txt"]);
}"#;
    let sandbox = Sandbox::with(&[
        ("Source/Words.bundle/en.lproj/Localizable.strings", "hi = Hello;"),
        ("Tests/Resources/Poems/1.txt", ""),
        ("Tests/WordTests.m", &suite("WordTests", "", methods)),
    ]);
    sandbox.ironstep("test").succeeds().says(&["Executed 1 test,"]);
}

#[test]
fn tests_can_be_listed_filtered_and_sharded() {
    let sandbox = library();
    sandbox.ironstep("test --list").prints("OtherTests/testOne\nSignTests/testPositive\nSignTests/testResource\n");
    sandbox
        .ironstep("test --list --filter 'Sign*/*tive' --filter OtherTests")
        .prints("OtherTests/testOne\nSignTests/testPositive\n");
    sandbox.ironstep("test --filter SignTests/testResource").succeeds().says(&["Selected tests", "Executed 1 test,"]);
    sandbox.ironstep("test --filter SingTests").fails().says(&["no tests match", "`SignTests`"]);
    sandbox.ironstep("test --list --shard 1/2").prints("OtherTests/testOne\nSignTests/testResource\n");
    sandbox.ironstep("test --list --shard 2/2").prints("SignTests/testPositive\n");
    sandbox.ironstep("test --shard 4/4").succeeds().says(&["Executed 0 tests"]);
    sandbox.ironstep("test --shard 0/2").fails().says(&["I from 1 to N"]);
}

#[test]
fn finding_no_tests_is_a_failure() {
    let sandbox = Sandbox::with(&[("Plain.m", "// Not an XCTestCase.\nint value;")]);
    sandbox.ironstep("test").fails().says(&["no tests found"]);
    sandbox.write("Empty.m", suite("Empty", "", ""));
    sandbox.ironstep("test").fails().says(&["no tests found"]);
}

#[test]
fn results_are_printed_in_order_and_written_as_junit() {
    let methods = r#"- (void)testFails { printf("before"); XCTFail(@"<a> & \"b\" \x01"); puts("after"); XCTFail(); }
- (void)testPasses { XCTAssertTrue(YES); }
- (void)testSkips { XCTSkip(@"not today"); }
- (void)testThrows { [NSException raise:@"Oops" format:@"thrown"]; }"#;
    let sandbox = Sandbox::with(&[("Mixed.m", &suite("Mixed", "", methods))]);
    sandbox.ironstep("test --junit out/junit.xml").fails().says(&[
        "Test Case '-[Mixed testFails]' started.\nbefore\n/",
        "Mixed.m:4: error: -[Mixed testFails] : failed - <a>",
        "\nafter\n",
        "Mixed.m:6: -[Mixed testSkips] : Test skipped - not today",
        "Executed 4 tests, with 1 test skipped and 3 failures (1 unexpected)",
    ]);
    let xml = sandbox.read("out/junit.xml");
    for part in ["tests=\"4\"", "failures=\"2\"", "classname=\"Mixed\"", "&lt;a&gt; &amp; &quot;b", "<skipped"] {
        assert!(xml.contains(part) && !xml.contains('\x01'), "{part} in {xml}");
    }
}

#[test]
fn the_rest_run_after_a_crash_a_hang_or_an_exit() {
    let methods = "- (void)test1Crashes { *(volatile int *)8 = 1; }
- (void)test2Hangs { for (;;) sleep(1); }
- (void)test3Exits { exit(0); }
- (void)test4Passes { XCTAssertTrue(YES); }";
    let sandbox = Sandbox::with(&[
        ("A.m", &suite("A", "#include <unistd.h>", methods)),
        ("B.m", &suite("B", "", "+ (void)setUp { abort(); }\n- (void)testOne {}\n- (void)testTwo {}")),
        ("C.m", &suite("C", "", "+ (void)tearDown { abort(); }\n- (void)testPasses { XCTAssertTrue(YES); }")),
        ("D.m", &suite("D", "", "- (void)testPasses { XCTAssertTrue(YES); }")),
    ]);
    sandbox.ironstep("test --timeout 3").fails().says(&[
        "-[A test1Crashes] : The test crashed with signal 11 (SIGSEGV)",
        "A.m:4",
        "-[A test2Hangs] : The test timed out after 3 seconds",
        "A.m:5",
        "-[A test3Exits] : The test exited with status 0",
        "-[A test4Passes]' passed",
        "-[B testTwo] : +[B setUp] crashed",
        "error: C : The program crashed",
        "-[D testPasses]' passed",
        "Executed 8 tests, with 6 failures",
    ]);
}

#[test]
fn coverage_counts_the_library_even_in_a_process_that_crashes() {
    let sandbox = library();
    sandbox.write("Tests/Z.m", suite("Z", "#import \"Sign.h\"", "- (void)testCrashes { [Sign of:2]; abort(); }"));
    sandbox.ironstep("test --coverage").fails().says(&["Covered 4 of 5 lines"]);
    let lcov = sandbox.read("lcov.info");
    assert!(lcov.contains("Source/Core/Sign.m\n") && lcov.contains("DA:5,0\nDA:6,2\n"), "{lcov}");
    assert!(!lcov.contains("Tests"), "{lcov}");
}

#[test]
fn the_address_sanitizer_fails_only_the_guilty_test() {
    let methods = "- (void)testFreed { volatile char *bytes = malloc(1); free((void *)bytes); *bytes = 1; }
- (void)testSound { XCTAssertEqualObjects(@[ @1 ].firstObject, @1); }";
    let sandbox = Sandbox::with(&[("Memory.m", &suite("Memory", "", methods))]);
    let outcome = sandbox.ironstep("test --sanitize address").fails();
    outcome.says(&["heap-use-after-free", "Memory.m:4", "Executed 2 tests, with 1 failure "]);
}
