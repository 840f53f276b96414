// A p-curve in other parameters than the proved one's: those of a conic, or of a swept surface.
// Its distance is measured at samples, and is not proved.
#pragma once

#include <Eigen/LU>
#include <Geom2d_BSplineCurve.hxx>
#include <GeomAdaptor_Surface.hxx>
#include <Geom_Curve.hxx>
#include <certcurve/occt/curves.hpp>
#include <functional>

CERTCURVE_BEGIN
namespace detail::cascade {

class Follower {
 public:
  /// `guess` gives a (u, v) near the curve's point at a parameter. The first two must outlive it.
  Follower(const Geom_Curve& curve, const GeomAdaptor_Surface& surface,
           std::function<gp_Pnt2d(double)> guess, double tolerance)
      : curve_(curve), surface_(surface), guess_(std::move(guess)), tolerance_(tolerance) {}

  double distance = 0;

  Handle(Geom2d_Curve) run(double from, double to) {
    nurbs_ = {degree, std::vector<double>(degree + 1, from), {foot(from)}, {}};
    add_spans(from, to, 0);
    nurbs_.knots.push_back(to);
    nurbs_.weights.assign(nurbs_.points.size(), 1);
    return spline<Geom2d_BSplineCurve>(nurbs_);
  }

 private:
  static constexpr int degree = 8;
  using Column = Eigen::Matrix<double, degree + 1, 1>;

  static double node(double index) {
    return (1 - std::cos(3.141592653589793 * index / degree)) / 2;
  }
  static Column bernstein(double s) {
    Column values = Column::Unit(0);
    for (int level = 1; level <= degree; ++level) {
      for (int i = level; i >= 0; --i)
        values[i] = values[i] * (1 - s) + (i > 0 ? values[i - 1] * s : 0);
    }
    return values;
  }

  /// By Newton's method, damped so that a pole leaves the guess alone.
  Point<double, 2> foot(double t) const {
    const gp_Pnt target = curve_.Value(t);
    const gp_Pnt2d start = guess_(t);
    Point<double, 2> at(start.X(), start.Y());
    for (int round = 0; round < 12; ++round) {
      gp_Pnt here;
      std::array<gp_Vec, 2> along;
      surface_.D1(at[0], at[1], here, along[0], along[1]);
      Eigen::Matrix2d metric;
      metric << along[0] * along[0], along[0] * along[1], along[0] * along[1], along[1] * along[1];
      metric.diagonal().array() += 100 * tolerance_ * tolerance_ + metric.trace() * 1e-15;
      const Point<double, 2> step =
          metric.inverse() *
          Point<double, 2>(gp_Vec(here, target) * along[0], gp_Vec(here, target) * along[1]);
      if (!step.allFinite()) break;
      at += step;
      if ((along[0] * step[0] + along[1] * step[1]).Magnitude() < tolerance_) break;
    }
    return at;
  }

  void add_spans(double from, double to, int depth) {
    static const Eigen::Matrix<double, degree + 1, degree + 1> solver = [] {
      Eigen::Matrix<double, degree + 1, degree + 1> rows;
      for (int j = 0; j <= degree; ++j) rows.col(j) = bernstein(node(j));
      return rows.inverse().eval();
    }();
    Eigen::Matrix<double, 2, degree + 1> values;
    values.col(0) = nurbs_.points.back();
    for (int j = 1; j <= degree; ++j) values.col(j) = foot(from + (to - from) * node(j));
    const Eigen::Matrix<double, 2, degree + 1> poles = values * solver;
    const auto miss = [&](const Point<double, 2>& at, double s) {
      return surface_.Value(at[0], at[1]).Distance(curve_.Value(from + (to - from) * s));
    };
    double floor = 0;  // The curve's own distance from the surface.
    double most = 0;
    for (int j = 0; j < degree; ++j) {
      floor = std::max(floor, miss(values.col(j + 1), node(j + 1)));
      most = std::max(most, miss(poles * bernstein(node(j + 0.5)), node(j + 0.5)));
    }
    if (!(most <= 1.5 * floor + tolerance_ / 4) && depth < 24 && nurbs_.points.size() < 20000) {
      add_spans(from, (from + to) / 2, depth + 1);
      add_spans((from + to) / 2, to, depth + 1);
      return;
    }
    distance = std::max({distance, 1.5 * most, 1.5 * floor});
    for (int j = 1; j <= degree; ++j)
      nurbs_.points.emplace_back(j < degree ? poles.col(j) : std::as_const(values).col(j));
    nurbs_.knots.insert(nurbs_.knots.end(), degree, to);
  }

  const Geom_Curve& curve_;
  const GeomAdaptor_Surface& surface_;
  std::function<gp_Pnt2d(double)> guess_;
  double tolerance_;
  Nurbs<double, 2> nurbs_;
};

}  // namespace detail::cascade
CERTCURVE_END
