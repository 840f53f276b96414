// A result in a few lines, for people.
#pragma once

#include <certcurve/io/json.hpp>
#include <optional>
#include <ostream>

namespace cli {

/// Shows what the JSON would with these extras. A result that was read from a file has no `stats`.
void write_summary(std::ostream& out, const certcurve::detail::StoredCurve& stored,
                   const certcurve::detail::JsonExtras& extras);

/// For a problem of a batch that has no result.
std::string failure_summary(const std::optional<std::string>& name, certcurve::ErrorCode code,
                            const std::string& message);

}  // namespace cli
