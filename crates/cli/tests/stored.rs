//! What `IRONSTEP_STORED` and `IRONSTEP_BACKFILL` do that one program cannot show.

#[expect(dead_code, reason = "each test uses a part of the shared module")]
mod support;

use std::path::Path;
use std::process::Output;

const DECLARATION: &str = "#import <Ironstep/Ironstep.h>
@interface NSObject (Plugin)
@property(nonatomic, copy) NSString *motto;
- (int)answer;
@end
";

fn ironstep(folder: &Path, file: &str, source: &str, arguments: &[&str]) -> Output {
    std::fs::write(folder.join(file), format!("{DECLARATION}{source}")).unwrap();
    support::bounded(&*support::IRONSTEP).args(arguments).arg(file).current_dir(folder).output().unwrap()
}

#[test]
fn a_misspelt_name_does_not_compile() {
    let folder = tempfile::tempdir().unwrap();
    for use_of_macro in ["IRONSTEP_STORED(motto, moto)", "IRONSTEP_STORED_CLASS(moto)"] {
        let source = format!("@implementation NSObject (Plugin)\n{use_of_macro}\n@end\n");
        let output = ironstep(folder.path(), "plugin.m", &source, &["build", "--shared"]);
        let report = String::from_utf8_lossy(&output.stderr);
        assert!(!output.status.success() && report.contains("must have its declaration"), "{report}");
    }
}

#[test]
fn a_loaded_image_serves_objects_that_exist_already() {
    let folder = tempfile::tempdir().unwrap();
    let plugin = "@implementation NSObject (Plugin)
        IRONSTEP_STORED(motto)
        IRONSTEP_BACKFILL
        - (int)answer { return 42; }
        - (BOOL)isProxy { return YES; }
        @end";
    let built = ironstep(folder.path(), "plugin.m", plugin, &["build", "--shared", "-o", "plugin.so"]);
    assert!(built.status.success(), "{}", String::from_utf8_lossy(&built.stderr));
    let host = r#"#include <dlfcn.h>
        int main(void) { @autoreleasepool {
          NSObject *object = [NSObject new];
          printf("%d %d, ", [object irs_hasKeyPath:@"motto"], object.isProxy);
          if (!dlopen("./plugin.so", RTLD_NOW)) puts(dlerror());
          [object setValue:@"onward" forKey:@"motto"];
          printf("%s %d %d", object.motto.UTF8String, object.answer, object.isProxy);
        } }"#;
    let ran = ironstep(folder.path(), "host.m", host, &["run"]);
    assert_eq!(String::from_utf8_lossy(&ran.stdout), "0 0, onward 42 0", "{}", String::from_utf8_lossy(&ran.stderr));
}
