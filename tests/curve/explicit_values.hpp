// Values of explicit forms.
#pragma once

#include <certcurve/curve/explicit_form.hpp>

namespace paper_test {

inline double polynomial_at(const std::vector<double>& terms, double x) {
  double sum = 0;
  for (auto term = terms.rbegin(); term != terms.rend(); ++term) sum = sum * x + *term;
  return sum;
}

inline double papers_form_at(const certcurve::ExplicitCoordinate<double>& form, double x) {
  double sum = polynomial_at(form.polynomial, x);
  for (const auto& [c, d] : form.poles) sum += c / (d * x + 1);
  return sum;
}

}  // namespace paper_test
