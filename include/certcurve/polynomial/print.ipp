#pragma once

#include <certcurve/polynomial/print.hpp>
#include <functional>
#include <map>

CERTCURVE_BEGIN
namespace detail {

/// Of |value|. The backend cpp_int groups digits as the global locale says, which this undoes.
inline std::string fraction_text(const Rational& value) {
  const auto digits = [](const Integer& n) {
    std::string text = n.str();
    text.erase(std::remove_if(text.begin(), text.end(), [](char c) { return c < '0' || c > '9'; }),
               text.end());
    return text;
  };
  const std::string above = digits(numerator(value));
  return denominator(value) == 1 ? above : above + '/' + digits(denominator(value));
}

}  // namespace detail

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
    std::string term = detail::fraction_text(*coefficient);
    if (term == "1" && key[0] > 0) term.clear();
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
