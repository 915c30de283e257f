// An older name for the two headers below.
#pragma once

#include <objc/message.h>
#include <objc/runtime.h>
