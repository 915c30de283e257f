// NSBundle: layouts, resources and languages.
#include "scratch.h"

@interface Local : NSObject
@end
@implementation Local
@end

static void main_bundle(void) {
  put(@"main/sample.json", @"{}");
  put(@"main/en.lproj/Localizable.strings", @"\"hi\" = \"Hello\";");
  NSBundle *bundle = NSBundle.mainBundle;
  EXPECT([NSBundle bundleForClass:Local.class] == bundle && [NSBundle bundleForClass:NSString.class] != bundle && bundle.loaded);
  EXPECT_EQUAL(bundle.resourcePath, scratch(@"main"));
  EXPECT_EQUAL([bundle URLForResource:@"sample" withExtension:@"json"].path, scratch(@"main/sample.json"));
  EXPECT_EQUAL([bundle pathForResource:@"sample.json" ofType:nil], [bundle pathForResource:nil ofType:@".json"]);
  EXPECT(![bundle pathForResource:@"sample" ofType:@"txt"] && [NSFileManager.defaultManager isExecutableFileAtPath:bundle.executablePath]);
  EXPECT_EQUAL(NSLocalizedString(@"hi", @"a greeting"), @"Hello");
  EXPECT_EQUAL(NSLocalizedString(@"untranslated", nil), @"untranslated");
}

static void mac_layout(void) {
  put(@"Kit.bundle/Contents/Info.plist", @"{ CFBundleIdentifier = org.example.kit; CFBundleName = Kit; CFBundleDevelopmentRegion = English; CFBundleExecutable = Kit; }");
  for (NSString *name in @[ @"a.txt", @"deep/c.txt", @"fr.lproj/b.txt", @"en.lproj/b.txt", @"en.lproj/only.txt", @"de.lproj/b.txt" ])
    put([@"Kit.bundle/Contents/Resources/" stringByAppendingString:name], name);
  put(@"Kit.bundle/Contents/Resources/fr.lproj/InfoPlist.strings", @"CFBundleName = Trousse;");
  [@"\"yes\" = \"déjà\";" writeToFile:scratch(@"Kit.bundle/Contents/Resources/fr.lproj/Words.strings") atomically:NO encoding:NSUTF16StringEncoding error:NULL];

  NSBundle *kit = [NSBundle bundleWithPath:scratch(@"Kit.bundle")];
  EXPECT(kit == [NSBundle bundleWithURL:kit.bundleURL] && kit == [NSBundle bundleWithIdentifier:@"org.example.kit"] && ![NSBundle bundleWithPath:scratch(@"absent")]);
  EXPECT_EQUAL(kit.localizations, (@[ @"de", @"en", @"fr" ]));
  EXPECT_EQUAL(kit.preferredLocalizations, @[ @"fr" ]);
  EXPECT_EQUAL(contents([kit pathForResource:@"b" ofType:@"txt"]), @"fr.lproj/b.txt");
  EXPECT_EQUAL(contents([kit pathForResource:@"only" ofType:@"txt"]), @"en.lproj/only.txt");
  EXPECT_EQUAL(contents([kit pathForResource:@"b" ofType:@"txt" inDirectory:nil forLocalization:@"de"]), @"de.lproj/b.txt");
  EXPECT_EQUAL(contents([kit pathForResource:@"c" ofType:@"txt" inDirectory:@"deep"]), @"deep/c.txt");
  EXPECT([kit pathsForResourcesOfType:@"txt" inDirectory:nil].count == 3);
  EXPECT_EQUAL([kit localizedStringForKey:@"yes" value:nil table:@"Words"], @"déjà");
  EXPECT_EQUAL([kit localizedStringForKey:@"no" value:@"fallback" table:@"Words"], @"fallback");
  EXPECT([[kit objectForInfoDictionaryKey:@"CFBundleName"] isEqual:@"Trousse"] && [kit.infoDictionary[@"CFBundleName"] isEqual:@"Kit"]);
  EXPECT_EQUAL([NSBundle preferredLocalizationsFromArray:@[ @"en", @"pt-PT", @"pt-BR" ] forPreferences:@[ @"ja", @"pt_BR" ]], @[ @"pt-BR" ]);

  EXPECT_FAILS(NSFileNoSuchFileError, "executable", [kit loadAndReturnError:&error]);
  put(@"Text.bundle/Contents/MacOS/Text", @"not code");
  NSBundle *unloadable = [NSBundle bundleWithPath:scratch(@"Text.bundle")];
  EXPECT_FAILS(NSExecutableNotLoadableError, "Text", [unloadable loadAndReturnError:&error]);
  EXPECT(!unloadable.loaded && !unloadable.principalClass);
}

int main(void) {
  @autoreleasepool {
    setenv("IRONSTEP_RESOURCES", scratch(@"main").UTF8String, 1);
    setenv("XDG_CONFIG_HOME", scratch(@"config").UTF8String, 1);
    setenv("LANGUAGE", "ja:fr_CA", 1);
    main_bundle();
    mac_layout();
  }
}
