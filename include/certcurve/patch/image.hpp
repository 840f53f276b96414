// Carries a plane curve's model from the unit square of a cell into space.
#pragma once

#include <certcurve/algebra/evaluate.hpp>
#include <certcurve/model/model.hpp>
#include <certcurve/patch/step.hpp>

CERTCURVE_BEGIN
namespace detail::patches {

class CellImage {
 public:
  static constexpr int precision = 192;
  /// How closely the plane model's tangents must be proved, since the cell may stretch their
  /// errors.
  static constexpr int proved_bits = 64;

  /// `map` has the cell's polynomials. The cell and the context must outlive it.
  CellImage(const Cell& cell, std::array<IntPoly<2>, 4> map, double thickness,
            const Context& context)
      : cell_(cell), map_(std::move(map)), thickness_(thickness), context_(context) {}

  /// The distance in the square that maps to less than the thickness.
  double plane_thickness() const { return thickness_ / (cell_.speeds[0] + cell_.speeds[1]); }

  std::optional<Enclosure> point(const Enclosure& place) const {
    const Enclosure at = balls_as<BigFloat>(place, precision);
    const BigBall weight = ball_as<BigFloat>(enclose_at(map_[3], at.data()), precision);
    if (!weight.excludes_zero()) return std::nullopt;
    Enclosure image;
    for (int i = 0; i < 3; ++i) image[i] = to_exact(enclose_at(map_[i], at.data()) / weight);
    return image;
  }

  /// The image of a branch between two places. Its vertices are left as they are.
  std::optional<Branch> branch(const Branch& plane, const std::array<Enclosure, 2>& places) const {
    Branch image{plane.from, plane.to, {}, {}, plane.contact};
    for (int end = 0; end < 2; ++end) {
      const std::optional<Vec<BigFloat>> leaving = tangent(places[end], plane.leaving[end]);
      if (!leaving) return std::nullopt;
      image.leaving[end] = *leaving;
    }
    for (const AnyTube& any : plane.tubes) {
      const auto tube = std::visit([](const auto& own) { return tube_as<double>(own, 53); }, any);
      int attempts = 2000;
      if (!add_tubes(tube, tube.from, tube.to, attempts, image.tubes)) return std::nullopt;
    }
    return image;
  }

 private:
  std::optional<Vec<BigFloat>> tangent(const Enclosure& place, const Vec<BigFloat>& way) const {
    const Enclosure at = balls_as<BigFloat>(place, precision);
    const auto rate = [&](const IntPoly<2>& p) {
      const Wide error(1, 2 - proved_bits);
      return enclose_at(p.derivative(0), at.data()) * BigBall(way[0], error) +
             enclose_at(p.derivative(1), at.data()) * BigBall(way[1], error);
    };
    Enclosure image;
    for (int i = 0; i < 3; ++i)
      image[i] = rate(map_[i]) * enclose_at(map_[3], at.data()) -
                 rate(map_[3]) * enclose_at(map_[i], at.data());
    if (!(spread(image) * 2 < lower_length(image) * theorem::model_tangent_error))
      return std::nullopt;
    return to_exact(unit(reals_as<BigFloat>(midpoint(image), precision)));
  }

  bool add_tubes(const Tube<double>& plane, double from, double to, int& attempts,
                 std::vector<AnyTube>& tubes) const {
    context_.check();
    const Vec<Terms<double>> rates = plane.centre.map(differentiated<double>);
    const auto at = [&](double s) {
      const Triplet place = plane.origin + plane.at(s);
      const Tangents<double> here = cell_.at({place[0], place[1]});
      return std::array{here.point,
                        here.along[0] * horner(rates[0], s) + here.along[1] * horner(rates[1], s)};
    };
    const Series<double> section =
        guess_steady(at, from, to, plane_thickness() / plane.length / 256);
    std::optional<Tube<double>> tube = prove_image(plane, section, from, to);
    if (tube && tube->radius < 4 * thickness_ && unsteadiness(*tube) < 4 * thickness_) {
      tubes.emplace_back(std::move(*tube));
      return true;
    }
    const double middle = (from + to) / 2;
    return --attempts > 0 && from < middle && middle < to &&
           add_tubes(plane, from, middle, attempts, tubes) &&
           add_tubes(plane, middle, to, attempts, tubes);
  }

  /// Proves the tube around the image of the arc between two values of s, which `section` runs
  /// through. The arc is within the plane tube's radius of the path, and its tangents are near M'.
  std::optional<Tube<double>> prove_image(const Tube<double>& plane, Series<double> section,
                                          double from, double to) const {
    // A linear term within this radius makes the ends exact.
    section.radius = up((horner(section.terms, Near(-1)) - Near(from)).upper() +
                        (horner(section.terms, Near(1)) - Near(to)).upper());
    const Series<double> pace(
        differentiated(Terms<Near>(section.terms.begin(), section.terms.end())), Near(1));
    if (!(pace.terms[0] > 0 && least_size(pace) > section.radius)) return std::nullopt;
    Path path;
    Path velocity;
    for (int d = 0; d < 2; ++d) {
      const Terms<Near> centre(plane.centre[d].begin(), plane.centre[d].end());
      path[d] = composed(centre, section) += Series<double>(Near(plane.origin[d]));
      velocity[d].add(composed(differentiated(centre), section), 1 / Near(plane.length));
    }
    const auto jets =
        plane.radius < cell_.margin / 2 ? cell_.along(path, series_order, true) : std::nullopt;
    if (!jets) return std::nullopt;
    std::optional<Tube<double>> tube =
        tube_around(cell_.origin, jets->point.map([](const Series<double>& x) { return x.terms; }));
    if (!tube) return std::nullopt;
    tube->radius = up(jets->point[0].radius + jets->point[1].radius + jets->point[2].radius +
                      plane.radius * (cell_.speeds[0] + cell_.speeds[1]));

    double bend = 0;
    for (std::size_t k = 2; k <= plane.order(); ++k)
      bend += static_cast<double>(k * (k - 1)) * length(plane.term(k)) / plane.length;
    Vec<Series<double>> way;
    for (int d = 0; d < 2; ++d) {
      velocity[d].radius = up(velocity[d].radius + plane.drift +
                              bend * theorem::match_gain * plane.radius / plane.length);
      for (int i = 0; i < 3; ++i) {
        Series<double> along = jets->along[d][i];
        along.radius = up(along.radius + plane.radius * (cell_.bends[d] + cell_.bends[d + 1]));
        way[i] += multiply(along, velocity[d], series_order);
      }
    }
    return dot(way, tube->axis).terms[0] > 0 && keeps_to_axis(way, tube->axis) ? tube
                                                                               : std::nullopt;
  }

  static Series<double> composed(const Terms<Near>& outer, const Series<double>& inner) {
    Series<double> sum;
    for (std::size_t k = outer.size(); k-- > 0;)
      sum = multiply(sum, inner, series_order) += Series<double>(outer[k]);
    return sum;
  }

  const Cell& cell_;
  std::array<IntPoly<2>, 4> map_;
  double thickness_;
  const Context& context_;
};

}  // namespace detail::patches
CERTCURVE_END
