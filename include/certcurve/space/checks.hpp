// Checks on a call's input that every entry point shares.
#pragma once

#include <certcurve/call/context.hpp>
#include <certcurve/call/problem.hpp>
#include <certcurve/curve/box.hpp>
#include <certcurve/model/model.hpp>
#include <certcurve/taylor/elementary.hpp>

CERTCURVE_BEGIN
namespace detail {

inline void require_input(bool holds, const char* complaint) {
  if (!holds) throw Error(ErrorCode::invalid_input, complaint);
}

inline void check_size(const Rational& number, const std::string& name, const Limits& limits) {
  const std::int64_t bits =
      std::max(bit_length(numerator(number)), bit_length(denominator(number)));
  if (static_cast<std::size_t>(bits) > limits.coefficient_bits) {
    throw Error(ErrorCode::limit_exceeded, name + " has a number of more than " +
                                               std::to_string(limits.coefficient_bits) + " bits");
  }
}

inline void check_options(const Options& options) {
  require_input(options.threads >= 1, "the number of threads must be at least 1");
  require_input(options.max_degree >= 3, "the spline's degree cannot be capped below 3");
  require_input(sign_of(options.tolerance) >= 0, "the tolerance must not be negative");
  if (!options.shear) return;
  require_input(options.shear->value() != 0, "the shear must not be 0");
  check_size(options.shear->value(), "the shear", options.limits);
}

inline ExactBox checked_box(const Box3& box, const Limits& limits) {
  ExactBox exact;
  const std::array<const Range*, 3> ranges{&box.x, &box.y, &box.z};
  for (int axis = 0; axis < 3; ++axis) {
    exact[axis] = {ranges[axis]->low.value(), ranges[axis]->high.value()};
    for (const Rational& bound : exact[axis]) check_size(bound, "the box", limits);
    if (exact[axis][0] >= exact[axis][1]) {
      throw Error(ErrorCode::invalid_input,
                  std::string("the box is empty or inverted: its lower bound in ") + "xyz"[axis] +
                      " must be below its upper bound");
    }
  }
  return exact;
}

/// A little below the caller's tolerance, so that a gap can be rounded up.
inline double tolerance_of(const Job& job) {
  const double tolerance =
      enclosed<double>(job.context.options().tolerance).lower() * (1 - 0x1p-16);
  return Wide(tolerance) > Wide(4, job.format.least_exponent) ? std::min(tolerance, 0x1p100) : 0;
}

/// Whether the options leave the choice of method open.
inline bool may_filter(const Options& options) {
  return options.method != Method::lgp && !options.shear &&
         (options.fit == Fit::rational || options.fit == Fit::spline);
}

}  // namespace detail
CERTCURVE_END
