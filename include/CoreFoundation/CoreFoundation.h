// The subset of CoreFoundation that Ironstep has, with the C headers that it brings on a Mac.
#pragma once

#include <Darwin/libc.h>

#include <CoreFoundation/CFBase.h>
#include <CoreFoundation/CFByteOrder.h>
#if __has_include(<CoreFoundation/CFArray.h>)
#include <CoreFoundation/CFArray.h>
#endif
#if __has_include(<CoreFoundation/CFData.h>)
#include <CoreFoundation/CFData.h>
#endif
#if __has_include(<CoreFoundation/CFDate.h>)
#include <CoreFoundation/CFDate.h>
#endif
#if __has_include(<CoreFoundation/CFDictionary.h>)
#include <CoreFoundation/CFDictionary.h>
#endif
#if __has_include(<CoreFoundation/CFLocale.h>)
#include <CoreFoundation/CFLocale.h>
#endif
#if __has_include(<CoreFoundation/CFNumber.h>)
#include <CoreFoundation/CFNumber.h>
#endif
#if __has_include(<CoreFoundation/CFRunLoop.h>)
#include <CoreFoundation/CFRunLoop.h>
#endif
#if __has_include(<CoreFoundation/CFSet.h>)
#include <CoreFoundation/CFSet.h>
#endif
#if __has_include(<CoreFoundation/CFString.h>)
#include <CoreFoundation/CFString.h>
#endif
#if __has_include(<CoreFoundation/CFURL.h>)
#include <CoreFoundation/CFURL.h>
#endif
#if __has_include(<CoreFoundation/CFUUID.h>)
#include <CoreFoundation/CFUUID.h>
#endif
#if __has_include(<dispatch/dispatch.h>)
#include <dispatch/dispatch.h>
#endif
