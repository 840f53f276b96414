// A result in a few lines, for people.
#pragma once

#include <certcurve/io/json.hpp>
#include <optional>
#include <ostream>

namespace cli {

/// `seconds` is absent for a result that was read from a file.
void write_summary(std::ostream& out, const certcurve::detail::StoredCurve& stored,
                   std::optional<double> seconds);

}  // namespace cli
