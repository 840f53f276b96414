// An error as the program reports it.
#pragma once

#include "request.hpp"

namespace cli {

/// With the flag to try, if one may help.
inline std::string message_of(const certcurve::Error& error) {
  const int digits = error.digits_to_try();
  std::string message = error.what();
  if (digits > most_digits) {
    message +=
        " (the program has up to " + std::to_string(most_digits) + "; the library takes any)";
  } else if (digits > 0) {
    message += " (--digits=" + std::to_string(digits) + ')';
  }
  return message;
}

inline int exit_status(const certcurve::Error& error) {
  using certcurve::ErrorCode;
  switch (error.code()) {
    case ErrorCode::invalid_input: return 2;
    case ErrorCode::shared_surface: return 3;
    case ErrorCode::insufficient_precision: return 4;
    case ErrorCode::limit_exceeded:
    case ErrorCode::cancelled: break;
  }
  return 5;
}

inline certcurve::Error out_of_memory() {
  return {certcurve::ErrorCode::limit_exceeded, "out of memory"};
}

}  // namespace cli
