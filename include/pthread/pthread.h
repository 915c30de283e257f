#pragma once
#include <pthread.h>
#include <sys/qos.h>
