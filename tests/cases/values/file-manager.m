// NSFileManager, and reading and writing whole files.
#include "scratch.h"
#include <errno.h>

static NSFileManager *files;
static NSURL *url(NSString *name) { return [NSURL fileURLWithPath:scratch(name)]; }

@interface Chooser : NSObject <NSFileManagerDelegate>
@end
@implementation Chooser
- (BOOL)fileManager:(NSFileManager *)manager shouldCopyItemAtPath:(NSString *)source toPath:(NSString *)destination { return ![source hasSuffix:@"sub"]; }
- (BOOL)fileManager:(NSFileManager *)manager shouldRemoveItemAtURL:(NSURL *)item { return ![item.lastPathComponent isEqual:@"b.txt"]; }
@end

static void listing(void) {
  put(@"tree/a.txt", @"a"), put(@"tree/.hidden", @""), put(@"tree/sub/b.txt", @"bb");
  EXPECT([files createSymbolicLinkAtPath:scratch(@"tree/up") withDestinationPath:@".." error:NULL]);
  EXPECT_EQUAL([files subpathsAtPath:scratch(@"tree")], (@[ @".hidden", @"a.txt", @"sub", @"sub/b.txt", @"up" ]));
  NSDirectoryEnumerator *walk = [files enumeratorAtPath:scratch(@"tree")];
  NSMutableArray *seen = [NSMutableArray array];
  for (NSString *name in walk) {
    [seen addObject:name];
    [walk skipDescendants];
    EXPECT(walk.level == 1 && walk.fileAttributes.fileType && [walk.directoryAttributes.fileType isEqual:NSFileTypeDirectory]);
  }
  EXPECT_EQUAL(seen, (@[ @".hidden", @"a.txt", @"sub", @"up" ]));
  walk = [files enumeratorAtURL:url(@"tree") includingPropertiesForKeys:nil options:NSDirectoryEnumerationSkipsHiddenFiles | NSDirectoryEnumerationIncludesDirectoriesPostOrder errorHandler:nil];
  EXPECT_EQUAL([walk.allObjects valueForKey:@"lastPathComponent"], (@[ @"a.txt", @"sub", @"b.txt", @"sub", @"up" ]));
  __block NSInteger code = 0;
  walk = [files enumeratorAtURL:url(@"absent") includingPropertiesForKeys:nil options:0 errorHandler:^BOOL(NSURL *item, NSError *error) { return code = error.code, YES; }];
  EXPECT(walk.nextObject == nil && code == NSFileReadNoSuchFileError);
  EXPECT([files contentsOfDirectoryAtURL:url(@"tree") includingPropertiesForKeys:nil options:NSDirectoryEnumerationSkipsHiddenFiles error:NULL].count == 3);
  EXPECT_FAILS(NSFileReadUnknownError, "a.txt", [files contentsOfDirectoryAtPath:scratch(@"tree/a.txt") error:&error]);

  // A name that is not UTF-8 can be listed and used.
  put(@"odd/x", @"");
  fclose(fopen([NSString stringWithFormat:@"%@/y", scratch(@"odd")].UTF8String, "w"));
  char odd[300];
  snprintf(odd, sizeof odd, "%s/caf\xe9", scratch(@"odd").UTF8String);
  fclose(fopen(odd, "w"));
  for (NSString *name in [files contentsOfDirectoryAtPath:scratch(@"odd") error:NULL])
    EXPECT([files removeItemAtPath:[NSString stringWithFormat:@"%@/%@", scratch(@"odd"), name] error:NULL]);
}

static void attributes(void) {
  NSString *path = put(@"file", @"12345");
  NSDate *then = [NSDate dateWithTimeIntervalSince1970:1000.5];
  EXPECT([files setAttributes:@{ NSFilePosixPermissions : @0750, NSFileModificationDate : then } ofItemAtPath:path error:NULL]);
  EXPECT([files copyItemAtPath:path toPath:scratch(@"twin") error:NULL]);
  NSDictionary *found = [files attributesOfItemAtPath:scratch(@"twin") error:NULL];
  EXPECT(found.fileSize == 5 && found.filePosixPermissions == 0750 && [found.fileModificationDate isEqual:then] && found.fileOwnerAccountID.unsignedIntValue == geteuid());
  EXPECT([files isExecutableFileAtPath:path] && [files isDeletableFileAtPath:path] && ![files isReadableFileAtPath:scratch(@"absent")]);
  EXPECT([utf8(@"new") writeToFile:path atomically:YES] && [files attributesOfItemAtPath:path error:NULL].filePosixPermissions == 0750);
  EXPECT_EQUAL([files attributesOfItemAtPath:scratch(@"tree/up") error:NULL].fileType, NSFileTypeSymbolicLink);
  EXPECT([[files attributesOfFileSystemForPath:path error:NULL][NSFileSystemSize] longLongValue] > 0);
  NSNumber *isFolder;
  EXPECT([url(@"tree") getResourceValue:&isFolder forKey:NSURLIsDirectoryKey error:NULL] && isFolder.boolValue);
  EXPECT_EQUAL([url(@"file") resourceValuesForKeys:@[ NSURLFileSizeKey, NSURLNameKey ] error:NULL], (@{ NSURLFileSizeKey : @3, NSURLNameKey : @"file" }));
}

static void changes(void) {
  EXPECT([files copyItemAtURL:url(@"tree") toURL:url(@"copy") error:NULL] && [files contentsEqualAtPath:scratch(@"tree") andPath:scratch(@"copy")]);
  EXPECT_EQUAL([files destinationOfSymbolicLinkAtPath:scratch(@"copy/up") error:NULL], @"..");
  put(@"copy/sub/b.txt", @"bc");
  EXPECT(![files contentsEqualAtPath:scratch(@"tree") andPath:scratch(@"copy")]);
  EXPECT_FAILS(NSFileWriteFileExistsError, "", [files moveItemAtPath:scratch(@"file") toPath:scratch(@"twin") error:&error]);
  EXPECT_FAILS(NSFileWriteFileExistsError, "", [files createDirectoryAtPath:scratch(@"tree") withIntermediateDirectories:NO attributes:nil error:&error]);
  EXPECT_FAILS(NSFileWriteUnknownError, "", [files copyItemAtPath:scratch(@"tree") toPath:scratch(@"tree/sub/inside") error:&error]);
  EXPECT_FAILS(NSFileNoSuchFileError, "absent", [files removeItemAtPath:scratch(@"absent") error:&error]);
  EXPECT_FAILS(NSFileReadNoSuchFileError, "absent", [files copyItemAtPath:scratch(@"absent") toPath:scratch(@"other") error:&error]);
  EXPECT([files linkItemAtPath:scratch(@"file") toPath:scratch(@"link") error:NULL]);
  EXPECT_EQUAL([files attributesOfItemAtPath:scratch(@"file") error:NULL][NSFileReferenceCount], @2);
  EXPECT([files replaceItemAtURL:url(@"twin") withItemAtURL:url(@"link") backupItemName:@"backup" options:NSFileManagerItemReplacementWithoutDeletingBackupItem resultingItemURL:NULL error:NULL]);
  EXPECT([contents(scratch(@"twin")) isEqual:@"new"] && [contents(scratch(@"backup")) isEqual:@"12345"]);

  // Removing a link to a folder leaves the folder alone, however the path ends.
  EXPECT([files createSymbolicLinkAtPath:scratch(@"alias") withDestinationPath:@"tree" error:NULL]);
  EXPECT([files removeItemAtPath:[scratch(@"alias") stringByAppendingString:@"/"] error:NULL] && [files fileExistsAtPath:scratch(@"tree/a.txt")]);

  NSFileManager *choosy = [NSFileManager new];
  __attribute__((objc_precise_lifetime)) Chooser *chooser = [Chooser new];
  choosy.delegate = chooser;
  EXPECT([choosy copyItemAtPath:scratch(@"tree") toPath:scratch(@"part") error:NULL] && [files subpathsAtPath:scratch(@"part")].count == 3);
  EXPECT([choosy removeItemAtPath:scratch(@"copy") error:NULL]);
  EXPECT_EQUAL([files subpathsAtPath:scratch(@"copy")], (@[ @"sub", @"sub/b.txt" ]));
}

static void whole_files(void) {
  NSString *path = scratch(@"whole");
  NSError *missing;
  EXPECT(![NSData dataWithContentsOfFile:path options:0 error:&missing] && missing.code == NSFileReadNoSuchFileError);
  EXPECT([missing.userInfo[NSFilePathErrorKey] isEqual:path] && [missing.userInfo[NSUnderlyingErrorKey] code] == ENOENT);
  EXPECT([@"é\r\n" writeToURL:url(@"whole") atomically:YES encoding:NSUTF16StringEncoding error:NULL]);
  NSStringEncoding used;
  EXPECT([[NSString stringWithContentsOfFile:path usedEncoding:&used error:NULL] isEqual:@"é\r\n"] && used == NSUTF16StringEncoding);
  EXPECT_EQUAL(contents(path), @"é\r\n");
  EXPECT_EQUAL(contents(put(@"whole", @"\uFEFFmarked")), @"marked");
  EXPECT([@"é" writeToFile:path atomically:NO encoding:NSISOLatin1StringEncoding error:NULL]);
  EXPECT_FAILS(NSFileReadInapplicableStringEncodingError, "0xE9", [NSString stringWithContentsOfFile:path encoding:NSUTF8StringEncoding error:&error]);
  EXPECT_FAILS(NSFileWriteInapplicableStringEncodingError, "whole", [@"é" writeToFile:path atomically:NO encoding:NSASCIIStringEncoding error:&error]);
  EXPECT_FAILS(NSFileWriteFileExistsError, "whole", [utf8(@"x") writeToFile:path options:NSDataWritingWithoutOverwriting error:&error]);
  EXPECT_FAILS(NSFileReadUnsupportedSchemeError, "", [NSData dataWithContentsOfURL:[NSURL URLWithString:@"unknown:thing"] options:0 error:&error]);
  EXPECT_EQUAL([NSData dataWithContentsOfURL:[NSURL URLWithString:@"data:text/plain;base64,aGk="]], utf8(@"hi"));
  EXPECT([[NSMutableData dataWithContentsOfFile:path] isKindOfClass:NSMutableData.class]);

  EXPECT([@{ @"list" : @[ @1 ] } writeToFile:path atomically:YES]);
  NSMutableDictionary *dictionary = [NSMutableDictionary dictionaryWithContentsOfFile:path];
  dictionary[@"more"] = @2;
  EXPECT_EQUAL(dictionary, (@{ @"list" : @[ @1 ], @"more" : @2 }));
  EXPECT_FAILS(NSFileReadCorruptFileError, "NSArray", [NSArray arrayWithContentsOfURL:url(@"whole") error:&error]);
  EXPECT(![@[ NSNull.null ] writeToFile:path atomically:NO] && [NSDictionary dictionaryWithContentsOfFile:path]);
}

static void places(void) {
  setenv("HOME", scratch(@"home").UTF8String, 1);
  setenv("XDG_CACHE_HOME", scratch(@"cache").UTF8String, 1);
  unsetenv("XDG_CONFIG_HOME"), unsetenv("XDG_DATA_HOME");
  put(@"home/.config/user-dirs.dirs", @"# folders\nXDG_MUSIC_DIR=\"$HOME/Musique\"\n");
  EXPECT_EQUAL(NSHomeDirectory(), scratch(@"home"));
  EXPECT_EQUAL(NSSearchPathForDirectoriesInDomains(NSCachesDirectory, NSUserDomainMask, YES), @[ scratch(@"cache") ]);
  EXPECT_EQUAL(NSSearchPathForDirectoriesInDomains(NSMusicDirectory, NSAllDomainsMask, NO), @[ @"~/Musique" ]);
  NSURL *support = [files URLForDirectory:NSApplicationSupportDirectory inDomain:NSUserDomainMask appropriateForURL:nil create:YES error:NULL];
  EXPECT([support.path isEqual:scratch(@"home/.local/share")] && [files fileExistsAtPath:support.path]);
  EXPECT([NSTemporaryDirectory() hasSuffix:@"/"] && NSUserName().length && !NSHomeDirectoryForUser(@"no such user"));
}

static void completion(void) {
  EXPECT_EQUAL([NSString stringWithContentsOfFile:put(@"names/Report-1.txt", @"é")], @"é");
  put(@"names/report-2.md", @"");
  put(@"names/rest/inner", @"");
  NSString *longest;
  NSArray *all;
  EXPECT([scratch(@"names/rep") completePathIntoString:&longest caseSensitive:NO matchesIntoArray:&all filterTypes:nil] == 2);
  EXPECT_EQUAL(longest, scratch(@"names/Report-"));
  EXPECT_EQUAL(all, (@[ scratch(@"names/Report-1.txt"), scratch(@"names/report-2.md") ]));
  EXPECT([scratch(@"names/r") completePathIntoString:&longest caseSensitive:YES matchesIntoArray:NULL filterTypes:@[ @"md" ]] == 1);
  EXPECT_EQUAL(longest, scratch(@"names/report-2.md"));
  EXPECT([scratch(@"names/res") completePathIntoString:&longest caseSensitive:YES matchesIntoArray:NULL filterTypes:nil] == 1 && [longest hasSuffix:@"/rest/"]);
}

int main(void) {
  @autoreleasepool {
    files = NSFileManager.defaultManager;
    listing();
    attributes();
    changes();
    whole_files();
    places();
    completion();
  }
}
