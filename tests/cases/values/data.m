// NSData and NSUUID: edits against a plain buffer, borrowed memory, Base64, and subclasses with only the primitives.
#include "../expect.h"

@interface Fixed : NSMutableData
@end
@implementation Fixed {
  char _room[4096];
  NSUInteger _used;
}
- (NSUInteger)length { return _used; }
- (void)setLength:(NSUInteger)length { _used = length; }
- (const void *)bytes { return _room; }
- (void *)mutableBytes { return _room; }
@end

static NSData *bytes(const char *text) { return [NSData dataWithBytes:text length:strlen(text)]; }

static void editsMatchTheModel(NSMutableData *data) {
  char model[4096], source[64];
  size_t length = 0;
  srand(3);
  for (int round = 0; round < 2000; round++) {
    size_t start = rand() % (length + 1), cut = rand() % (length - start + 1), count = rand() % 64;
    BOOL fromItself = rand() % 3 == 0 && count <= length;
    for (size_t i = 0; i < count; i++) source[i] = fromItself ? model[i] : rand();
    [data replaceBytesInRange:NSMakeRange(start, cut) withBytes:fromItself ? data.bytes : source length:count];
    memmove(model + start + count, model + start + cut, length - start - cut);
    memcpy(model + start, source, count);
    length += count - cut;
    EXPECT_EQUAL(data, [NSData dataWithBytes:model length:length]);
  }
}

static void edges(void) {
  NSMutableData *data = bytes("abc").mutableCopy;
  [data appendData:data];
  [data replaceBytesInRange:NSMakeRange(5, 3) withBytes:"xyz"];
  EXPECT_RAISES(NSRangeException, "exceeds data length 8", [data resetBytesInRange:NSMakeRange(9, 1)]);
  EXPECT_RAISES(NSRangeException, "exceeds", [data subdataWithRange:NSMakeRange(2, NSUIntegerMax)]);
  EXPECT_RAISES(NSMallocException, "unable to allocate", [data increaseLengthBy:NSUIntegerMax - 9]);
  EXPECT_EQUAL(data, bytes("abcabxyz"));
  EXPECT([data rangeOfData:bytes("ab") options:NSDataSearchBackwards range:NSMakeRange(0, 8)].location == 3);
  EXPECT([data rangeOfData:bytes("ab") options:NSDataSearchAnchored range:NSMakeRange(1, 7)].location == NSNotFound);
  EXPECT(data.hash == bytes("abcabxyz").hash && [NSData new].bytes == NULL && ![NSMutableData dataWithLength:NSUIntegerMax]);
  EXPECT_EQUAL(data.description, @"{length = 8, bytes = 0x616263616278797a}");
  EXPECT_EQUAL(data.debugDescription, @"<61626361 6278797a>");
  EXPECT_EQUAL([NSMutableData dataWithLength:32].description,
               @"{length = 32, bytes = 0x00000000 00000000 00000000 00000000 ... 00000000 00000000 }");

  __block int frees = 0;
  static char lent[] = "lent";
  @autoreleasepool {
    NSData *view = [[NSData alloc] initWithBytesNoCopy:lent length:4 deallocator:^(void *start, NSUInteger length) { frees++; }];
    EXPECT(view.bytes == lent && frees == 0);
    EXPECT_EQUAL(CFBridgingRelease(CFDataCreateWithBytesNoCopy(NULL, (UInt8 *)lent, 4, kCFAllocatorNull)), view);
  }
  EXPECT(frees == 1);
}

static void base64(void) {
  NSData *zeros = [NSMutableData dataWithLength:50];
  NSString *lines = [zeros base64EncodedStringWithOptions:NSDataBase64Encoding64CharacterLineLength];
  EXPECT([lines hasSuffix:@"AAAA\r\nAAA="] && ![[NSData alloc] initWithBase64EncodedString:lines options:0]);
  EXPECT_EQUAL([[NSData alloc] initWithBase64EncodedString:lines options:NSDataBase64DecodingIgnoreUnknownCharacters], zeros);
  EXPECT(![[NSData alloc] initWithBase64EncodedString:@"YQ" options:0]);
  EXPECT([[[NSMutableData alloc] initWithBase64EncodedData:bytes("YQ==") options:0] isKindOfClass:NSMutableData.class]);
}

static void identifiers(void) {
  NSUUID *uuid = [[NSUUID alloc] initWithUUIDString:@"e621e1f8-c36c-495a-93fc-0c247a3e6e5f"];
  EXPECT_EQUAL(uuid.UUIDString, @"E621E1F8-C36C-495A-93FC-0C247A3E6E5F");
  uuid_t raw;
  [uuid getUUIDBytes:raw];
  EXPECT_EQUAL([[NSUUID alloc] initWithUUIDBytes:raw], uuid);
  EXPECT(![[NSUUID alloc] initWithUUIDString:@"e621e1f8c36c495a93fc0c247a3e6e5f"] && ![[NSUUID UUID] isEqual:[NSUUID UUID]]);
  EXPECT(CFUUIDGetUUIDBytes((__bridge CFUUIDRef)uuid).byte15 == 0x5f);
}

int main(void) {
  @autoreleasepool { editsMatchTheModel([NSMutableData data]), editsMatchTheModel([Fixed new]), edges(), base64(), identifiers(); }
}
