// A second translation unit with every header in it, so that a definition that is not inline fails
// to link.
#include <certcurve/certcurve.hpp>

certcurve::Polynomial3 touching_cylinder() { return certcurve::cylinder({1, 0, 0}, {0, 0, 1}, 1); }
