// Closed boxes with exact bounds.
#pragma once

#include <certcurve/number/exact.hpp>

CERTCURVE_BEGIN

struct Range {
  Exact low;
  Exact high;
};

struct Box2 {
  Range x;
  Range y;
};

struct Box3 {
  Range x;
  Range y;
  Range z;
};

CERTCURVE_END
