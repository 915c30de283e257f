// Whether system objects, such as dispatch queues, are declared as Objective-C objects.
#pragma once

#ifndef OS_OBJECT_HAVE_OBJC_SUPPORT
#ifdef __OBJC__
#define OS_OBJECT_HAVE_OBJC_SUPPORT 1
#else
#define OS_OBJECT_HAVE_OBJC_SUPPORT 0
#endif
#endif

#ifndef OS_OBJECT_USE_OBJC
#define OS_OBJECT_USE_OBJC OS_OBJECT_HAVE_OBJC_SUPPORT
#endif
