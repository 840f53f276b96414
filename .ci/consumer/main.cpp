#include <certcurve/certcurve.hpp>

certcurve::Polynomial3 touching_cylinder();

// Viviani's curve is two loops at one singular point.
int main() {
  const auto curve = certcurve::approximate_space_curve<double>(
      certcurve::parse_polynomial("x^2 + y^2 + z^2 - 4"), touching_cylinder(),
      {{-3, 3}, {-3, 3}, {-3, 3}}, 1e-3);
  const bool right = curve.vertices.size() == 1 && curve.edges.size() == 2;
  return right && curve.error_bound <= 1e-3 ? 0 : 1;
}
