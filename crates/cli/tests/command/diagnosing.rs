//! `--check`, `--trace` and `inspect`. The report of each kind of mistake has its snapshot in tests/cases/faults.

use crate::sandbox::Sandbox;
use serde_json::{Value, json};

const STACK_KEY: &str = r#"#import <Foundation/Foundation.h>
#import <objc/runtime.h>
int main(int argc, char **argv) {
  for (char key = 0; key < 3; key++) objc_setAssociatedObject(NSObject.class, &key, @1, OBJC_ASSOCIATION_RETAIN);
  printf("done");
  return argc > 1 ? 7 : 0;
}
"#;

const SHOP: &str = r#"#import <Foundation/Foundation.h>
typedef struct { double x, y, z; } Place;
@interface Shop : NSObject
@property(nonatomic, copy) NSString *name;
@end
@implementation Shop
- (int)price:(NSString *)item count:(int)count { return [self isOpen] ? -count : 0; }
- (BOOL)isOpen { return YES; }
- (Place)moved:(Place)place by:(float)step { return (Place){place.x + step, place.y, place.z}; }
- (void)fail { [NSException raise:@"Closed" format:@""]; }
+ (long)sum:(int)count, ... {
  va_list list;
  va_start(list, count);
  long sum = 0;
  while (count--) sum += va_arg(list, int);
  return sum;
}
- (NSString *)description { abort(); }
@end
@interface Shop (Sale)
@property(readonly) float discount;
@end
@implementation Shop (Sale)
- (float)discount { return 0.5; }
- (BOOL)isOpen { return YES; }
@end
@implementation NSString (Shouting)
- (NSString *)shouted { return self.uppercaseString; }
@end
int main(void) {
  Shop *shop = [Shop new];
  [shop price:@"tea\n" count:2];
  [shop moved:(Place){1, 2, 3} by:0.5];
  @try { [shop fail]; } @catch (id exception) {}
  printf("%ld", [Shop sum:9, 1, 2, 3, 4, 5, 6, 7, 8, 9]);
}
"#;

#[test]
fn a_finding_is_reported_once_and_fails_the_run_unless_it_is_allowed() {
    let sandbox = Sandbox::with(&[("key.m", STACK_KEY)]);
    assert_eq!(sandbox.ironstep("run key.m").prints("done").error, "");
    let checked = sandbox.ironstep("run --check key.m").fails().says(&["done"]);
    assert_eq!(checked.error.matches("ironstep: unstable-key:").count(), 1);
    assert_eq!(sandbox.ironstep("run --check key.m -- own").status.code(), Some(7));
    sandbox.ironstep("run --check --allow zombie,unstable-key key.m").prints("done");
    sandbox.ironstep("run --check --allow zombies key.m").fails().says(&["zombies", "similar", "zombie"]);
}

#[test]
fn a_built_program_obeys_the_switches() {
    let sandbox = Sandbox::with(&[("key.m", STACK_KEY)]);
    sandbox.ironstep("build key.m").succeeds();
    sandbox.shell("IRONSTEP_CHECK=1 ./key").fails().says(&["ironstep: unstable-key:", "key.m:4"]);
    sandbox.shell("IRONSTEP_CHECK=0 ./key").prints("done");
    sandbox.shell("IRONSTEP_CHECK=1 IRONSTEP_ALLOW=unstable-key ./key").prints("done");
    sandbox.shell("IRONSTEP_CHECK=1 IRONSTEP_ALLOW=zombies ./key").fails().says(&["did you mean `zombie`"]);
    sandbox.shell("IRONSTEP_HELP=1 ./key").prints("done").says(&["IRONSTEP_TRACE=PATTERN", "dead-observer"]);
}

#[test]
fn zombies_take_bounded_memory_on_any_number_of_threads() {
    let program = r#"#import <Foundation/Foundation.h>
#include <sys/resource.h>
@interface Big : NSObject { char bytes[4000]; }
@end
@implementation Big
@end
int main(void) {
  dispatch_apply(4, dispatch_get_global_queue(0, 0), ^(size_t part) {
    for (int i = 0; i < 30000; i++) (void)[Big new];
  });
  struct rusage usage;
  getrusage(RUSAGE_SELF, &usage);
  printf("%s", usage.ru_maxrss < 150 << 10 ? "bounded" : "unbounded");
}
"#;
    Sandbox::with(&[("big.m", program)]).shell("ironstep build big.m && IRONSTEP_CHECK=1 ./big").prints("bounded");
}

#[test]
fn a_finding_or_a_hint_belongs_to_its_test() {
    let tests = r#"#import <XCTest/XCTest.h>
#import <objc/runtime.h>
@interface KeyTests : XCTestCase
@end
@implementation KeyTests
- (void)testKey { char key; objc_setAssociatedObject(self, &key, @1, OBJC_ASSOCIATION_RETAIN); }
- (void)testSound { XCTAssertTrue(YES); }
- (void)testSpelling { [@"a" performSelector:@selector(lenght)]; }
@end
"#;
    let sandbox = Sandbox::with(&[("KeyTests.m", tests)]);
    sandbox.ironstep("test --filter testKey").succeeds();
    sandbox.ironstep("test --check").fails().says(&[
        "testKey]' failed",
        "testSound]' passed",
        "KeyTests.m:8",
        "length]?",
        "Executed 3 tests, with 2 failures",
    ]);
}

#[test]
fn a_hint_names_the_static_library_whose_category_was_not_linked() {
    let sandbox = Sandbox::with(&[
        ("loud.h", "#import <Foundation/Foundation.h>\n@interface NSString (Loud)\n- (void)shout;\n@end\n"),
        ("loud.m", "#import \"loud.h\"\n@implementation NSString (Loud)\n- (void)shout { printf(\"HI\"); }\n@end\n"),
        ("main.m", "#import \"loud.h\"\nint main(void) { [@\"hi\" shout]; }\n"),
    ]);
    let compile = format!(
        "clang -c -fPIC -fblocks -fobjc-runtime=macosx-10.15 -I'{}/include'",
        crate::support::CHECKOUT.display()
    );
    sandbox.shell(&format!("{compile} loud.m && ar rc libloud.a loud.o")).succeeds();
    sandbox
        .ironstep("run main.m -L. -lloud")
        .fails()
        .says(&["NSString (Loud) in the static library libloud.a", "--all-load"]);
    sandbox.shell("ironstep build main.m libloud.a && ./main").fails().says(&["loud.h:3", "not linked", "--all-load"]);
    sandbox.ironstep("run main.m libloud.a --all-load").prints("HI");
}

#[test]
fn a_trace_is_a_tree_of_calls_and_changes_nothing() {
    let sandbox = Sandbox::with(&[("shop.m", SHOP)]);
    let traced = sandbox.ironstep("run --cflag=-w shop.m --trace '-[Shop *]' --trace 'sum:'").prints("45");
    let expected = r#"-[Shop price:@"tea\n" count:2]
  -[Shop isOpen]
    → YES
  → -2
-[Shop moved:{1.0, 2.0, 3.0} by:0.5]
  → {1.5, 2.0, 3.0}
-[Shop fail]
  → threw an exception
+[Shop sum:9]
  → 45
"#;
    assert_eq!(traced.error, expected);
    sandbox
        .ironstep("run --cflag=-w shop.m --trace '*' --check")
        .prints("45")
        .says(&["+[NSException raise:@\"Closed\""]);
    sandbox.ironstep("run --cflag=-w shop.m --trace 'a b c'").fails().says(&["is not a pattern"]);
}

#[test]
fn a_trace_file_has_nested_events() {
    let sandbox = Sandbox::with(&[("shop.m", SHOP)]);
    let traced = sandbox.ironstep("run --cflag=-w shop.m --trace price:*,isOpen --trace-file trace.json").prints("45");
    assert_eq!(traced.error, "");
    let trace: Value = serde_json::from_str(&sandbox.read("trace.json")).unwrap();
    let events = trace["traceEvents"].as_array().unwrap();
    assert_eq!(Vec::from_iter(events.iter().map(|event| event["ph"].as_str().unwrap())), ["B", "B", "E", "E"]);
    assert_eq!(events[0]["name"], "-[Shop price:count:]");
    assert_eq!(events[0]["args"]["arguments"], json!([r#"@"tea\n""#, "2"]));
    assert_eq!(events[3]["args"]["result"], "-2");
}

#[test]
fn inspect_merges_a_class_with_its_categories() {
    let sandbox = Sandbox::with(&[("shop.m", SHOP)]);
    let expected = "\
@interface Shop : NSObject {
  NSString *_name;
}
@property(readonly) float discount;               // Shop (Sale)
@property(nonatomic, copy) NSString *name;        // Shop
+ (NSInteger)sum:(int)arg1;                       // Shop, shop.m:11
- (id)description;                                // Shop, shop.m:18; overrides -[NSObject description]
- (float)discount;                                // Shop (Sale), shop.m:24
- (void)fail;                                     // Shop, shop.m:10
- (BOOL)isOpen;                                   // Shop (Sale), shop.m:25; overrides -[Shop isOpen]
- (struct ?)moved:(struct ?)arg1 by:(float)arg2;  // Shop, shop.m:9
- (id)name;                                       // Shop, shop.m:4
- (int)price:(id)arg1 count:(int)arg2;            // Shop, shop.m:7
- (void)setName:(id)arg1;                         // Shop, shop.m:4
@end
";
    sandbox.ironstep("inspect shop.m Shop").prints(expected);
    sandbox.shell("ironstep build shop.m && ironstep inspect shop Shop").prints(expected);
    sandbox.shell("ironstep build shop.m --shared && ironstep inspect libshop.so Shop").prints(expected);

    let all: Value = serde_json::from_str(&sandbox.ironstep("inspect shop --json").succeeds().out).unwrap();
    assert_eq!([&all[0]["name"], &all[1]["name"], &all[2]], [&json!("NSString"), &json!("Shop"), &Value::Null]);
    assert_eq!(
        Vec::from_iter(all[0]["methods"].as_array().unwrap().iter().map(|method| &method["category"])),
        ["Shouting"]
    );
    sandbox.ironstep("inspect shop NSString").succeeds().says(&["- (NSUInteger)length;", "NSString (Shouting)"]);
    sandbox.ironstep("inspect shop Shpo").fails().says(&["did you mean Shop?"]);
    sandbox.ironstep("inspect /bin/true").fails().says(&["was not linked with Ironstep"]);
}
