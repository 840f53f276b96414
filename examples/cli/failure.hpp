// An error as the program reports it.
#pragma once

#include "request.hpp"

namespace cli {

/// The flag of the limit that a message of `limit_exceeded` speaks of, or nothing. An error names
/// its limit only in words, which follow the place and any quoted input.
inline std::string flag_of_limit(std::string_view message) {
  constexpr std::string_view flags[][2] = {{" bytes", "--limit-bytes"},
                                           {" bits", "--limit-bits"},
                                           {"written out", "--limit-bits"},
                                           {"the degree passes", "--limit-degree"},
                                           {"the degree is more", "--limit-degree"},
                                           {"a degree above", "--limit-degree"},
                                           {"nest deeper", "--limit-nesting"},
                                           {"are nested", "--limit-nesting"},
                                           {" pieces", "--limit-pieces"}};
  const std::string_view cause = message.substr(message.rfind(": ") + 1);
  const auto says = [&](std::string_view words) {
    return cause.find(words) != std::string_view::npos;
  };
  // No flag moves a bound that is given as a power of two.
  if (says("--limit-") || says("2^") || !(says("limit") || says("more than"))) return "";
  for (const auto& [words, flag] : flags) {
    if (says(words)) return std::string(flag);
  }
  return "";
}

/// With the flag to try, if one may help.
inline std::string message_of(const certcurve::Error& error) {
  const int digits = error.digits_to_try();
  std::string message = error.what();
  if (digits > most_digits) {
    message +=
        " (the program has up to " + std::to_string(most_digits) + "; the library takes any)";
  } else if (digits > 0) {
    message += " (--digits=" + std::to_string(digits) + ')';
  } else if (error.code() == certcurve::ErrorCode::limit_exceeded) {
    const std::string flag = flag_of_limit(message);
    if (!flag.empty()) message += " (" + flag + "=N sets the limit)";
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
