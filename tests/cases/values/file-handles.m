// NSFileHandle, NSPipe and NSProcessInfo.
#include "scratch.h"
#include <fcntl.h>

static void seeking(void) {
  NSFileHandle *file = [NSFileHandle fileHandleForUpdatingAtPath:put(@"file", @"0123456789")];
  EXPECT_EQUAL(text([file readDataOfLength:3]), @"012");
  [file writeData:utf8(@"ab")];
  EXPECT(file.offsetInFile == 5 && [file seekToEndOfFile] == 10 && file.availableData.length == 0);
  [file truncateFileAtOffset:6];
  [file seekToFileOffset:1];
  EXPECT_EQUAL(text([file readDataToEndOfFile]), @"12ab5");
  EXPECT([file synchronizeAndReturnError:NULL] && [file closeAndReturnError:NULL]);
  EXPECT_RAISES(NSFileHandleOperationException, "Bad file descriptor", [file readDataToEndOfFile]);
  EXPECT_FAILS(NSFileWriteUnknownError, "", [[NSFileHandle fileHandleForReadingAtPath:scratch(@"file")] writeData:utf8(@"x") error:&error]);
  EXPECT(![NSFileHandle fileHandleForWritingAtPath:scratch(@"absent")]);
  EXPECT_FAILS(NSFileNoSuchFileError, "absent", [NSFileHandle fileHandleForReadingFromURL:[NSURL fileURLWithPath:scratch(@"absent")] error:&error]);
  [NSFileHandle.fileHandleWithNullDevice writeData:utf8(@"lost")];
  EXPECT(NSFileHandle.fileHandleWithNullDevice.availableData.length == 0 && NSFileHandle.fileHandleWithStandardError.fileDescriptor == 2);
  int descriptor;
  @autoreleasepool { descriptor = [NSFileHandle fileHandleForReadingAtPath:scratch(@"file")].fileDescriptor; }
  EXPECT(fcntl(descriptor, F_GETFD) == -1);
}

static void pipes(void) {
  NSPipe *pipe = [NSPipe pipe], *echo = [NSPipe pipe];
  [pipe.fileHandleForWriting writeData:utf8(@"one")];
  EXPECT_EQUAL(text(pipe.fileHandleForReading.availableData), @"one");
  pipe.fileHandleForReading.readabilityHandler = ^(NSFileHandle *handle) {
    NSData *data = handle.availableData;
    [echo.fileHandleForWriting writeData:data];
    if (data.length) return;
    handle.readabilityHandler = nil;
    [echo.fileHandleForWriting closeFile];
  };
  [pipe.fileHandleForWriting writeData:utf8(@"two")];
  [pipe.fileHandleForWriting closeFile];
  EXPECT_EQUAL(text([echo.fileHandleForReading readDataToEndOfFile]), @"two");
}

static void background(void) {
  NSPipe *pipe = [NSPipe pipe];
  NSFileHandle *reader = pipe.fileHandleForReading;
  __block NSNotification *heard;
  id observer = [NSNotificationCenter.defaultCenter addObserverForName:nil object:reader queue:nil usingBlock:^(NSNotification *note) {
    EXPECT(NSThread.isMainThread);
    heard = note;
  }];
  void (^listen)(void) = ^{
    for (heard = nil; !heard;) [NSRunLoop.currentRunLoop runMode:NSDefaultRunLoopMode beforeDate:NSDate.distantFuture];
  };
  [reader waitForDataInBackgroundAndNotify];
  [pipe.fileHandleForWriting writeData:utf8(@"one")];
  listen();
  EXPECT_EQUAL(heard.name, NSFileHandleDataAvailableNotification);
  [reader readInBackgroundAndNotify];
  listen();
  EXPECT([heard.name isEqual:NSFileHandleReadCompletionNotification] && [heard.userInfo[NSFileHandleNotificationDataItem] isEqual:utf8(@"one")]);
  [reader readToEndOfFileInBackgroundAndNotify];
  [pipe.fileHandleForWriting writeData:[NSMutableData dataWithLength:200000]];
  [pipe.fileHandleForWriting closeFile];
  listen();
  EXPECT([heard.name isEqual:NSFileHandleReadToEndOfFileCompletionNotification] && [heard.userInfo[NSFileHandleNotificationDataItem] length] == 200000);
  [NSNotificationCenter.defaultCenter removeObserver:observer];

  NSPipe *silent = [NSPipe pipe];
  [silent.fileHandleForReading readInBackgroundAndNotify];
  [silent.fileHandleForReading closeFile];
  EXPECT_RAISES(NSFileHandleOperationException, "Bad file descriptor", [silent.fileHandleForReading readInBackgroundAndNotify]);
}

int main(int argc, char **argv) {
  @autoreleasepool {
    seeking();
    pipes();
    background();
    NSProcessInfo *process = NSProcessInfo.processInfo;
    setenv("SET_LATE", "a=b", 1);
    EXPECT_EQUAL(process.environment[@"SET_LATE"], @"a=b");
    EXPECT(process.arguments.count == (NSUInteger)argc && [process.processName isEqual:@(argv[0]).lastPathComponent]);
    EXPECT(process.processIdentifier == getpid() && process.activeProcessorCount >= 1 && process.physicalMemory > 0 && process.systemUptime > 0);
    EXPECT(![process.globallyUniqueString isEqual:process.globallyUniqueString] && process.hostName.length);
    EXPECT([process isOperatingSystemAtLeastVersion:(NSOperatingSystemVersion){ 10, 9, 5 }] && ![process isOperatingSystemAtLeastVersion:(NSOperatingSystemVersion){ 99, 0, 0 }]);
    process.processName = @"renamed";
    EXPECT_EQUAL(process.processName, @"renamed");
  }
}
