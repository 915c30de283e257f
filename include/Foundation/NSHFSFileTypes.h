// Four-character codes as text.
#pragma once

#include <MacTypes.h>
#import <Foundation/NSObjCRuntime.h>

NS_ASSUME_NONNULL_BEGIN

/// The four characters, in single quotes.
FOUNDATION_EXPORT NSString *NSFileTypeForHFSTypeCode(OSType code);
/// Gives 0 for text of any other form.
FOUNDATION_EXPORT OSType NSHFSTypeCodeFromFileType(NSString *_Nullable fileType);

NS_ASSUME_NONNULL_END
