// Turns Open CASCADE's exceptions into ours. The folder holds the parts of the two optional
// headers.
#pragma once

#include <Standard_Failure.hxx>
#include <certcurve/core/error.hpp>

CERTCURVE_BEGIN
namespace detail::cascade {

template <class Call>
auto guarded(const Call& call) {
  try {
    return call();
  } catch (const Standard_Failure& failure) {
    const char* const words = failure.GetMessageString();
    throw Error(ErrorCode::limit_exceeded,
                std::string("Open CASCADE failed: ") +
                    (words != nullptr && *words != 0 ? words : "it gave no cause"));
  }
}

}  // namespace detail::cascade
CERTCURVE_END
