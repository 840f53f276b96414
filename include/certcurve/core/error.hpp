// The one exception that the library throws, and its named causes.
#pragma once

#include <certcurve/core/config.hpp>
#include <stdexcept>
#include <string>

CERTCURVE_BEGIN

enum class ErrorCode {
  invalid_input,
  shared_surface,
  insufficient_precision,
  limit_exceeded,
  cancelled
};

inline const char* to_string(ErrorCode code) {
  switch (code) {
    case ErrorCode::invalid_input: return "invalid_input";
    case ErrorCode::shared_surface: return "shared_surface";
    case ErrorCode::insufficient_precision: return "insufficient_precision";
    case ErrorCode::limit_exceeded: return "limit_exceeded";
    case ErrorCode::cancelled: return "cancelled";
  }
  return "unknown";
}

class Error : public std::runtime_error {
 public:
  Error(ErrorCode code, const std::string& message, int digits_to_try = 0)
      : std::runtime_error(message), code_(code), digits_to_try_(digits_to_try) {}

  ErrorCode code() const noexcept { return code_; }

  /// For `insufficient_precision`, the decimal digits of a type to try next; otherwise 0.
  int digits_to_try() const noexcept { return digits_to_try_; }

 private:
  ErrorCode code_;
  int digits_to_try_;
};

CERTCURVE_END
