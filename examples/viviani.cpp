// Viviani's curve: a sphere meets a cylinder that touches it from inside, in a figure of eight.
#include <certcurve/certcurve.hpp>
#include <iostream>

int main() try {
  const auto f = certcurve::parse_polynomial("x^2 + y^2 + z^2 - 4");
  const auto g = certcurve::parse_polynomial("(x - 1)^2 + y^2 - 1");
  const certcurve::Box3 box{{-3, 3}, {-3, 3}, {-3, 3}};
  const auto curve = certcurve::approximate_space_curve<double>(f, g, box, 1e-6);

  for (const auto& vertex : curve.vertices) {
    std::cout << to_string(vertex.kind) << " vertex at " << vertex.point.transpose() << '\n';
  }
  for (const auto& edge : curve.edges) {
    std::cout << "edge " << edge.from << " to " << edge.to << ", " << edge.pieces.size()
              << " pieces\n";
  }
  std::cout << "within " << curve.error_bound << " of the true curve\n";
} catch (const certcurve::Error& error) {
  std::cerr << to_string(error.code()) << ": " << error.what() << '\n';
  return 1;
}
