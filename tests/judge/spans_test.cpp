#include <gtest/gtest.h>

#include <certcurve/judge/power_form.hpp>
#include <certcurve/judge/spans.hpp>
#include <random>

namespace certcurve::detail {
namespace {

Rational exact(double x) { return to_rational(BigFloat(x)); }

/// The blossom of one coordinate of a span, by de Boor's algorithm.
Rational blossom(const Spline<double>& spline, std::size_t span, int axis,
                 const std::vector<Rational>& at) {
  const std::size_t degree = spline.degree;
  std::vector<Rational> row;
  for (std::size_t i = 0; i <= degree; ++i) row.push_back(exact(spline.points[span + i][axis]));
  for (std::size_t level = 1; level <= degree; ++level) {
    for (std::size_t i = degree; i >= level; --i) {
      const Rational low = exact(spline.knots[span + i]);
      const Rational high = exact(spline.knots[span + i + degree + 1 - level]);
      row[i] = row[i - 1] + (row[i] - row[i - 1]) * (at[level - 1] - low) / (high - low);
    }
  }
  return row[degree];
}

/// A wavy spline through `centre`, whose spans grow by `ratio`.
Spline<double> wavy_spline(std::size_t degree, double centre, double ratio) {
  std::mt19937 random(5);
  std::uniform_real_distribution<double> wobble(0.9, 1.1);
  Spline<double> spline{degree, std::vector<double>(degree + 1), {}, {}};
  for (int k = 0; k < 4; ++k)
    spline.knots.push_back(spline.knots.back() + std::pow(ratio, k) * wobble(random));
  spline.knots.resize(spline.knots.size() + degree, spline.knots.back());
  for (std::size_t i = 0; i < degree + 4; ++i) {
    const double t = spline.knots[i + degree] + spline.knots[i + 1];
    spline.points.emplace_back(centre + t * wobble(random), centre - t * wobble(random), 0);
  }
  return spline;
}

TEST(Spans, TheSlackReachesTheExactPointsFromBothPolygons) {
  for (const auto& spline : {wavy_spline(3, 0, 1), wavy_spline(7, 1e6, 1), wavy_spline(11, 0, 40),
                             wavy_spline(5, 3, 0.01)}) {
    const auto pieces = rounded_spans(spline, Format(), Context());
    for (std::size_t k = 0; k < pieces.size(); ++k) {
      for (std::size_t i = 0; i <= spline.degree; ++i) {
        std::vector<Rational> at(spline.degree - i, exact(spline.knots[k + spline.degree]));
        at.resize(spline.degree, exact(spline.knots[k + spline.degree + 1]));
        std::array<Rational, 2> squares;
        for (int axis = 0; axis < 2; ++axis) {
          Rational miss = blossom(spline, k, axis, at) - exact(pieces[k].points[i][axis]);
          squares[0] += miss * miss;
          miss -= exact(pieces[k].residues[i][axis]);
          squares[1] += miss * miss;
        }
        const Rational slack = exact(pieces[k].slack[i]);
        EXPECT_LE(std::max(squares[0], squares[1]), slack * slack);
        EXPECT_LE(length(pieces[k].residues[i]), pieces[k].slack[i]);
      }
    }
  }
}

TEST(Spans, ShortSpansAtTheOriginJoinToTheirOwnRounding) {
  for (const bool ends_there : {false, true}) {
    Spline<double> spline = wavy_spline(7, 0, 1e3);
    if (ends_there) {
      std::reverse(spline.points.begin(), spline.points.end());
      std::reverse(spline.knots.begin(), spline.knots.end());
      for (double& knot : spline.knots) knot = -knot;
    }
    const auto pieces = rounded_spans(spline, Format(), Context());
    for (std::size_t k = 1; k < pieces.size(); ++k) {
      const Vec<double>& joint = pieces[k].points[0];
      ASSERT_EQ(joint, pieces[k - 1].points[7]);
      EXPECT_LT(
          length(cross(unit(joint - pieces[k - 1].points[6]), unit(pieces[k].points[1] - joint))),
          1e-13);
    }
  }
}

TEST(PowerForms, EncloseAPieceAndItsDerivativeTightly) {
  std::mt19937 random(9);
  std::uniform_real_distribution<double> share(0, 1);
  const auto value = [](const Series<double>& series, const Rational& s) {
    Rational sum;
    for (std::size_t k = series.terms.size(); k-- > 0;) sum = sum * s + exact(series.terms[k]);
    return sum;
  };
  for (std::size_t trial = 0; trial < 44; ++trial) {
    const std::size_t degree = 1 + trial % 11;
    const bool is_smooth = trial < 22;
    Bezier<double> piece;
    for (std::size_t i = 0; i <= degree; ++i) {
      const double t = static_cast<double>(i) / static_cast<double>(degree);
      piece.points.emplace_back(is_smooth ? std::sin(t - 0.3) : share(random), 0, 0);
    }
    const double low = share(random) / 2;
    const double high = low + share(random) / 2;
    PowerForm<double>::Part part;
    ASSERT_TRUE(PowerForm<double>(piece).part(low, high, {}, 14, part));
    EXPECT_LT(part.point[0].radius, is_smooth ? 1e-14 : 1e-7);
    for (const Rational& s : {Rational(-1), Rational(1, 3), Rational(1)}) {
      const Rational t = (exact(low) * (1 - s) + exact(high) * (1 + s)) / 2;
      std::vector<Rational> row;
      for (const Vec<double>& point : piece.points) row.push_back(exact(point[0]));
      for (; row.size() > 2; row.pop_back()) {
        for (std::size_t i = 0; i + 1 < row.size(); ++i) row[i] += (row[i + 1] - row[i]) * t;
      }
      const Rational step = row[1] - row[0];
      EXPECT_LE(abs(value(part.point[0], s) - row[0] - step * t), exact(part.point[0].radius));
      EXPECT_LE(abs(value(part.direction[0], s) - step * degree), exact(part.direction[0].radius));
    }
  }
}

}  // namespace
}  // namespace certcurve::detail
