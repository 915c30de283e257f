#pragma once
#include <CoreGraphics/CGGeometry.h>
