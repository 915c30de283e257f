//! Programs made of several images: shared libraries, plug-ins and static libraries.

use crate::sandbox::Sandbox;

const SHAPE_H: &str = r#"#import <Foundation/Foundation.h>
#import <objc/runtime.h>
#include <dlfcn.h>
@protocol Named @end
@interface Shape : NSObject <Named>
- (int)sides;
@end
@interface Shape (Doubling)
- (int)doubled;
@end
SEL librarySelector(void);
Protocol *libraryProtocol(void);
"#;

const SHAPE_M: &str = r#"#import "Shape.h"
@implementation Shape { long _hidden[4]; }
+ (void)load { printf("Shape "); }
- (instancetype)init { self = [super init]; memset(_hidden, 0xff, sizeof _hidden); return self; }
- (int)sides { return 3; }
- (void)fail { @throw self; }
@end
SEL librarySelector(void) { return @selector(sides); }
Protocol *libraryProtocol(void) { return @protocol(Named); }
"#;

const DOUBLING_M: &str = r#"#import "Shape.h"
@implementation Shape (Doubling)
- (int)doubled { return self.sides * 2; }
@end
"#;

const SQUARE_M: &str = r#"#import "Shape.h"
@interface Shape (Failing) - (void)fail; @end
@interface Square : Shape @property int extra; @end
@implementation Square
+ (void)load { printf("Square "); }
- (int)sides { return super.sides + 1 + self.extra; }
@end
int main(void) {
  Square *square = [Square new];
  printf("%d %d %d", square.doubled, librarySelector() == @selector(sides), libraryProtocol() == @protocol(Named));
  @try { [square fail]; } @catch (Shape *shape) { printf(" caught"); }
}
"#;

/// What `Square.m` prints when it is linked with `Shape.m` and `Doubling.m`.
pub const SQUARE_OUTPUT: &str = "Shape Square 8 1 1 caught";

pub fn shapes() -> Sandbox {
    Sandbox::with(&[("Shape.h", SHAPE_H), ("Shape.m", SHAPE_M), ("Doubling.m", DOUBLING_M), ("Square.m", SQUARE_M)])
}

fn shapes_with_main(body: &str) -> Sandbox {
    let sandbox = shapes();
    sandbox.write("main.m", format!("#import \"Shape.h\"\nint main(void) {{\n{body}\n}}\n"));
    sandbox
}

#[test]
fn classes_and_categories_come_from_shared_libraries() {
    let sandbox = shapes();
    sandbox.ironstep("build --shared Shape.m -o lib/libShape.so").succeeds();
    sandbox.ironstep("build --shared Doubling.m -Llib -lShape").succeeds();
    sandbox.ironstep("run Square.m libDoubling.so -Llib -lShape").prints(SQUARE_OUTPUT);
}

#[test]
fn a_category_may_load_before_its_class() {
    let sandbox = shapes();
    sandbox.ironstep("build --shared Doubling.m").succeeds();
    sandbox.ironstep("run Square.m Shape.m libDoubling.so").prints(SQUARE_OUTPUT);
}

#[test]
fn a_plug_in_overrides_a_method_in_use_and_stays_loaded() {
    let sandbox = shapes_with_main(
        r#"Shape *shape = [Shape new];
printf("%d %d ", shape.sides, [shape respondsToSelector:@selector(doubled)]);
void *plugin = dlopen("./libPlugin.so", RTLD_NOW);
if (!plugin || dlclose(plugin)) return puts(dlerror());
printf("%d %d %d", shape.sides, shape.doubled, [[NSClassFromString(@"Star") new] sides]);"#,
    );
    let plugin = r#"#import "Shape.h"
@implementation Shape (Override)
+ (void)load { printf("plug-in "); }
- (int)sides { return 5; }
@end
@interface Star : Shape @end
@implementation Star - (int)sides { return super.sides + 5; } @end"#;
    sandbox.write("Plugin.m", plugin);
    sandbox.ironstep("build --shared Plugin.m Doubling.m").succeeds();
    sandbox.ironstep("run main.m Shape.m").prints("Shape 3 0 plug-in 5 10 10");
}

#[test]
fn a_load_function_hears_of_a_plug_in_before_its_load_methods() {
    let main = r#"#import <Foundation/Foundation.h>
#import <objc/runtime.h>
#include <dlfcn.h>
static void list(const struct mach_header *header) {
  objc_enumerateClasses(header, NULL, nil, Nil, ^(Class cls, BOOL *stop) { printf("%s ", class_getName(cls)); });
}
int main(void) { objc_addLoadImageFunc(list); return !dlopen("./libStar.so", RTLD_NOW); }
"#;
    let plugin = r#"#import <Foundation/Foundation.h>
@interface Star : NSObject @end
@implementation Star + (void)load { printf("loaded"); } @end
"#;
    let sandbox = Sandbox::with(&[("main.m", main), ("Star.m", plugin)]);
    sandbox.ironstep("build --shared Star.m").succeeds();
    sandbox.ironstep("run main.m").prints("Star loaded");
}

#[test]
fn a_literal_outlives_the_closing_of_its_library() {
    let main = r#"#import <Foundation/Foundation.h>
#include <dlfcn.h>
int main(void) {
  void *library = dlopen("./libWords.so", RTLD_NOW);
  NSString *word = ((NSString * (*)(void)) dlsym(library, "word"))();
  dlclose(library);
  printf("%s", word.UTF8String);
}
"#;
    let library = "#import <Foundation/Foundation.h>\nNSString *word(void) { return @\"kept\"; }\n";
    let sandbox = Sandbox::with(&[("main.m", main), ("Words.m", library)]);
    sandbox.ironstep("build --shared Words.m").succeeds();
    sandbox.ironstep("run main.m").prints("kept");
}

#[test]
fn a_weakly_imported_class_may_be_missing() {
    let source = r#"#import <Foundation/Foundation.h>
__attribute__((weak_import)) @interface Absent : NSObject @end
@interface Heir : Absent @end
@implementation Heir + (void)load { printf("loaded "); } @end
@implementation Absent (Extra) - (void)extra {} @end
int main(void) { printf("%d %d %d %d", ![Absent class], ![Absent new], ![Heir class], !NSClassFromString(@"Heir")); }
"#;
    let sandbox = Sandbox::with(&[("main.m", source)]);
    sandbox.ironstep("run main.m").prints("1 1 1 1");
    sandbox.ironstep("run --release main.m").prints("1 1 1 1");
}

#[test]
fn a_class_defined_twice_gets_a_warning_with_both_files() {
    let sandbox = shapes_with_main(
        r#"if (!dlopen("./libOne.so", RTLD_NOW) || !dlopen("./libTwo.so", RTLD_NOW)) return puts(dlerror());
printf("%d", [[NSClassFromString(@"Shape") new] sides]);"#,
    );
    sandbox
        .shell("ironstep build --shared Shape.m -o libOne.so; ironstep build --shared Shape.m -o libTwo.so")
        .succeeds();
    let outcome = sandbox.ironstep("run main.m").prints("Shape Shape 3");
    assert!(["Shape", "libOne.so", "libTwo.so"].iter().all(|word| outcome.error.contains(word)), "{}", outcome.error);

    let outcome = sandbox.ironstep("run main.m Shape.m").succeeds();
    assert!(["Shape", "/main", "libOne.so"].iter().all(|word| outcome.error.contains(word)), "{}", outcome.error);
}

#[test]
fn a_static_library_keeps_its_categories_with_all_load() {
    let sandbox = shapes();
    sandbox.ironstep("build --shared --compile-commands Shape.m Doubling.m").succeeds();
    let entries: Vec<serde_json::Value> = serde_json::from_str(&sandbox.read("compile_commands.json")).unwrap();
    for entry in entries {
        let words = entry["arguments"].as_array().unwrap().iter().filter_map(serde_json::Value::as_str);
        sandbox.shell(&shlex::try_join(words).unwrap()).succeeds();
    }
    sandbox.shell("ar rcs libshapes.a Shape.o Doubling.o").succeeds();
    sandbox.ironstep("run Square.m libshapes.a").fails().says(&["-[Square doubled]: unrecognized selector"]);
    sandbox.ironstep("run Square.m libshapes.a --all-load").prints(SQUARE_OUTPUT);
    sandbox.ironstep("run Square.m -L. -lshapes --all-load").prints(SQUARE_OUTPUT);
}
