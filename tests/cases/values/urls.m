// NSURL and NSURLComponents: parts, resolution of references, paths and encoding. Nothing here uses a network.
#include "../expect.h"

static NSURL *url(NSString *text) { return [NSURL URLWithString:text]; }

static void parts(void) {
  NSURL *full = url(@"https://a%20b:pw@example.com:8080/x%20y/z.tar.gz/?q=1%262#top");
  EXPECT_EQUAL((@[ full.scheme, full.user, full.password, full.host, full.port, full.path, full.query, full.fragment ]),
               (@[ @"https", @"a b", @"pw", @"example.com", @8080, @"/x y/z.tar.gz", @"q=1%262", @"top" ]));
  EXPECT_EQUAL(full.pathComponents, (@[ @"/", @"x y", @"z.tar.gz" ]));
  EXPECT_EQUAL(full.pathExtension, @"gz");
  EXPECT_EQUAL(url(@"http://[2001:db8::7]:80").host, @"2001:db8::7");
  EXPECT_EQUAL(url(@"mailto:me@example.com").resourceSpecifier, @"me@example.com");
  EXPECT(!url(@"mailto:me@example.com").path && !url(nil) && full.hasDirectoryPath && full.hash == url(full.description).hash);
  for (NSString *bad in @[ @"not a URL", @"http://example.com/é", @"http://example.com:x/", @"/50%", @"a#b#c" ]) EXPECT(!url(bad));
  EXPECT_EQUAL([NSURL URLWithString:@"/é %20" encodingInvalidCharacters:YES].absoluteString, @"/%C3%A9%20%20");
}

static void references(void) {
  NSURL *base = url(@"http://a/b/c/d;p?q");
  NSDictionary *targets = @{
    @"g" : @"http://a/b/c/g", @"./g/" : @"http://a/b/c/g/", @"/g" : @"http://a/g", @"//g" : @"http://g", @"g:h" : @"g:h",
    @"?y" : @"http://a/b/c/d;p?y", @"#s" : @"http://a/b/c/d;p?q#s", @"" : @"http://a/b/c/d;p?q", @"." : @"http://a/b/c/",
    @".." : @"http://a/b/", @"../../../g" : @"http://a/g", @"g/../h" : @"http://a/b/c/h", @"g?y/../x" : @"http://a/b/c/g?y/../x"
  };
  for (NSString *text in targets) EXPECT_EQUAL([NSURL URLWithString:text relativeToURL:base].absoluteString, targets[text]);
  NSURL *relative = [NSURL URLWithString:@"g" relativeToURL:base];
  EXPECT_EQUAL(relative.description, @"g -- http://a/b/c/d;p?q");
  EXPECT(![relative isEqual:relative.absoluteURL]);
}

static void paths(void) {
  EXPECT_EQUAL([url(@"http://a?q") URLByAppendingPathComponent:@"b c?"], url(@"http://a/b%20c%3F?q"));
  EXPECT_EQUAL([url(@"http://a/b/") URLByAppendingPathExtension:@"d"], url(@"http://a/b.d/"));
  EXPECT_EQUAL(url(@"http://a/b/c.d").URLByDeletingPathExtension.URLByDeletingLastPathComponent, url(@"http://a/b/"));
  NSURL *file = [NSURL fileURLWithPath:@"/no such/é#1.txt"];
  EXPECT_EQUAL(file.absoluteString, @"file:///no%20such/%C3%A9%231.txt");
  EXPECT(file.isFileURL && !file.host && !strcmp(file.fileSystemRepresentation, "/no such/é#1.txt"));
  EXPECT_EQUAL([NSURL fileURLWithPath:@"/usr"].absoluteString, @"file:///usr/");
  EXPECT_EQUAL([NSURL fileURLWithPath:@"/no//such/../x"].URLByStandardizingPath.path, @"/no/x");
  EXPECT(chdir("/usr") == 0);
  EXPECT_EQUAL([NSURL fileURLWithPath:@"a:b"].path, @"/usr/a:b");
  NSError *error;
  EXPECT(![file checkResourceIsReachableAndReturnError:&error] && error.code == NSFileReadNoSuchFileError);
  EXPECT_EQUAL(error.localizedDescription, @"The file “é#1.txt” couldn’t be opened because there is no such file.");
}

static void components(void) {
  NSURLComponents *parts = [NSURLComponents new];
  parts.scheme = @"https", parts.host = @"example.com", parts.path = @"a b";
  EXPECT(!parts.URL);
  parts.path = @"/a b";
  NSArray *items = @[ [NSURLQueryItem queryItemWithName:@"k&" value:@"1=é+%"], [NSURLQueryItem queryItemWithName:@"flag" value:nil] ];
  parts.queryItems = items;
  EXPECT_EQUAL(parts.string, @"https://example.com/a%20b?k%26=1%3D%C3%A9+%25&flag");
  EXPECT_EQUAL([NSURLComponents componentsWithURL:parts.URL resolvingAgainstBaseURL:NO].queryItems, items);
  EXPECT_RAISES(NSInvalidArgumentException, "invalid characters", parts.percentEncodedPath = @"/a b");
  EXPECT_RAISES(NSInvalidArgumentException, "negative port", parts.port = @-1);
  EXPECT_EQUAL([parts.copy path], @"/a b");
  CFStringRef escaped = CFURLCreateStringByAddingPercentEscapes(NULL, CFSTR("a b&c/é["), CFSTR("["), CFSTR("&"), kCFStringEncodingUTF8);
  EXPECT_EQUAL(CFBridgingRelease(CFURLCreateStringByReplacingPercentEscapes(NULL, escaped, CFSTR(" "))), @"a%20b&c/é[");
  EXPECT_EQUAL(CFBridgingRelease(escaped), @"a%20b%26c/%C3%A9[");
}

int main(void) {
  @autoreleasepool { parts(), references(), paths(), components(); }
}
