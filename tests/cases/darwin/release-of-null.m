// run: CFRelease() called with NULL
#include <CoreFoundation/CoreFoundation.h>

int main(void) { CFRelease(NULL); }
