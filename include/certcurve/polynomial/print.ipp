#pragma once

#include <certcurve/polynomial/print.hpp>
#include <functional>
#include <map>

CERTCURVE_BEGIN

CERTCURVE_INLINE std::string to_string(const Polynomial3& polynomial) {
  // Keyed by the total degree, and then the three powers.
  std::map<std::array<int, 4>, const Rational*, std::greater<>> terms;
  polynomial.for_each_term([&](const Polynomial3::Powers& p, const Rational& coefficient) {
    terms[{p[0] + p[1] + p[2], p[0], p[1], p[2]}] = &coefficient;
  });
  std::string text;
  for (const auto& [key, coefficient] : terms) {
    const bool negative = coefficient->sign() < 0;
    if (!text.empty()) {
      text += negative ? " - " : " + ";
    } else if (negative) {
      text += '-';
    }
    const Rational size = abs(*coefficient);
    std::string term;
    if (size != 1 || key[0] == 0) term = size.str();
    for (int variable = 0; variable < 3; ++variable) {
      const int power = key[variable + 1];
      if (power == 0) continue;
      if (!term.empty()) term += '*';
      term += "xyz"[variable];
      if (power > 1) term += '^' + std::to_string(power);
    }
    text += term;
  }
  return text.empty() ? "0" : text;
}

CERTCURVE_END
