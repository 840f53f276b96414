// Many problems, one to a line.
#pragma once

#include "request.hpp"
#include "source.hpp"

namespace cli {

/// Writes each line's result or failure, in order, as soon as those before it are written. If any
/// has failed, throws the first failure once the output is complete.
void run_batch(Source& source, const Request& request);

}  // namespace cli
