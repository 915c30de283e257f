// Mach's result codes, and the type that numbers a thread.
#pragma once

typedef unsigned int mach_port_t;
typedef int kern_return_t;

#define MACH_PORT_NULL 0
#define KERN_SUCCESS 0
#define KERN_INVALID_ARGUMENT 4
#define KERN_FAILURE 5
#define KERN_ABORTED 14
