// The groups of benchmarks. A ratio is ours over the other's, in median times: below 1 favours
// certcurve.
#pragma once

#include "measure.hpp"

namespace bench::algebraic {
void register_all(Summary& summary);
}

namespace bench::sections {
void register_all(Summary& summary);
}

namespace bench::patches {
void register_all(Summary& summary);
}
