// Of Mach, only the clocks and the basic types exist.
#pragma once

#include <mach/mach_time.h>
#include <mach/port.h>
