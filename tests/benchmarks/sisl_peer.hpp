// SISL's intersection of a patch with a plane, a cylinder, a torus or another patch.
#pragma once

#include "peer.hpp"

namespace peer {

/// Finds the branches and marches along each. The first surface is the patch, and only patches get
/// p-curves.
Run sisl_run(const Pair& surfaces, double eps);

}  // namespace peer
