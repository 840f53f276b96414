// The paper's Example 1, one layer at a time, and then all of them in one call.
#include <certcurve/certcurve.hpp>
#include <iostream>

int main() try {
  using namespace certcurve;
  const auto x = Polynomial3::variable(0);
  const auto y = Polynomial3::variable(1);
  const auto z = Polynomial3::variable(2);
  const Polynomial3 f = x * x + y * y + z * z - 4;
  const Polynomial3 g = (z - 1) * (x * x + y * y - 3 * z * z);
  const Box3 box{{-3, 3}, {-3, 3}, {-3, 3}};

  // Algebra: project along z, before and after the shear, and find the events of the second.
  const auto shear = [&](const Polynomial3& p) { return p.evaluate<Polynomial3>({x, y - z, z}); };
  const Polynomial3 plain = square_free_part(resultant(f, g, 2));
  const Polynomial3 sheared = square_free_part(resultant(shear(f), shear(g), 2));
  std::cout << "h = " << to_string(plain) << "\nh bar = " << to_string(sheared) << "\nevents:";
  for (const IsolatedRoot& root : real_roots(discriminant(sheared, 1)))
    std::cout << ' ' << root.value();

  // Plane curves: cut the first into regular segments, and fit one that has a vertical tangent.
  const Segmentation<double> cut = segment_plane_curve(plain, {box.x, box.y});
  const RegularSegment<double>& first = cut.segments.front();
  const auto conic = fit_vertical_conic(cut.points[first.from].point, first.from_tangent,
                                        cut.points[first.to].point, first.to_tangent);
  std::cout << '\n'
            << cut.segments.size() << " segments; the first has the weight " << conic.weights[1];

  // The correspondence: which root of h lies under each root of h bar.
  Options options;
  options.shear = 1;
  for (const Slab& slab : lgp_steps(f, g, box, options).slabs) {
    if (slab.branches.empty()) continue;
    std::cout << "\nfrom " << slab.low << " to " << slab.high << ':';
    for (const BranchPair& pair : slab.branches) std::cout << ' ' << pair.projection;
  }

  // The whole construction, certified.
  options.fit = Fit::paper;
  const SpaceCurve<double> curve = approximate_space_curve(f, g, box, 0.01, options);
  const Projections<double>& planes = curve.projections.value();
  std::cout << '\n'
            << curve.edges.size() << " loops, lifted from " << planes.pieces[0].size() << " and "
            << planes.pieces[1].size() << " plane pieces, within " << curve.error_bound << '\n';
} catch (const certcurve::Error& error) {
  std::cerr << to_string(error.code()) << ": " << error.what() << '\n';
  return 1;
}
