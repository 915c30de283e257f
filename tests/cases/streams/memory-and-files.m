#include "../expect.h"

@interface Reader : NSObject <NSStreamDelegate>
@property NSMutableString *log;
@end

@implementation Reader
- (void)stream:(NSStream *)stream handleEvent:(NSStreamEvent)event {
  uint8_t bytes[3] = {0};
  if (event == NSStreamEventHasBytesAvailable) [(NSInputStream *)stream read:bytes maxLength:2];
  [self.log appendFormat:@"%lu%s ", event, (char *)bytes];
}
@end

static NSString *events(NSInputStream *stream) {
  Reader *reader = [Reader new];
  reader.log = [NSMutableString string];
  stream.delegate = reader;
  [stream scheduleInRunLoop:NSRunLoop.currentRunLoop forMode:NSDefaultRunLoopMode];
  [stream open];
  while (![reader.log hasSuffix:@"16 "] && ![reader.log hasSuffix:@"8 "])
    [NSRunLoop.currentRunLoop runUntilDate:[NSDate dateWithTimeIntervalSinceNow:0.001]];
  [stream close];
  return reader.log;
}

int main(void) {
  @autoreleasepool {
    const uint8_t *text = (const uint8_t *)"abc";
    NSOutputStream *memory = [NSOutputStream outputStreamToMemory];
    EXPECT([memory write:text maxLength:3] == -1 && memory.streamStatus == NSStreamStatusNotOpen);
    [memory open];
    EXPECT([memory write:text maxLength:3] == 3 && memory.hasSpaceAvailable && memory.delegate == (id)memory);
    [memory close];
    NSData *written = [memory propertyForKey:NSStreamDataWrittenToMemoryStreamKey];
    EXPECT_EQUAL(events([NSInputStream inputStreamWithData:written]), @"1 2ab 2c 16 ");
    EXPECT_EQUAL(events([NSInputStream inputStreamWithData:[NSData data]]), @"1 16 ");

    uint8_t buffer[8];
    NSOutputStream *bounded = [NSOutputStream outputStreamToBuffer:buffer capacity:4];
    [bounded open];
    EXPECT([bounded write:text maxLength:3] == 3 && [bounded write:text maxLength:3] == -1);
    EXPECT(bounded.streamError.code == ENOMEM && !memcmp(buffer, text, 3));

    NSString *path = [NSTemporaryDirectory() stringByAppendingPathComponent:NSUUID.UUID.UUIDString];
    NSInputStream *missing = [NSInputStream inputStreamWithFileAtPath:path];
    EXPECT_EQUAL(events(missing), @"8 ");
    EXPECT(missing.streamError.code == ENOENT);
    for (int round = 0; round < 3; round++) {
      NSOutputStream *file = [NSOutputStream outputStreamToFileAtPath:path append:round == 2];
      [file open];
      [file write:text maxLength:3];
      [file close];
    }
    NSInputStream *file = [NSInputStream inputStreamWithURL:[NSURL fileURLWithPath:path]];
    EXPECT([file setProperty:@2 forKey:NSStreamFileCurrentOffsetKey]);
    [file open];
    EXPECT([file read:buffer maxLength:8] == 4 && !memcmp(buffer, "cabc", 4));
    EXPECT([file read:buffer maxLength:8] == 0 && file.streamStatus == NSStreamStatusAtEnd && !file.hasBytesAvailable);
    EXPECT_EQUAL([file propertyForKey:NSStreamFileCurrentOffsetKey], @6);
    unlink(path.fileSystemRepresentation);
  }
}
