// The proved model of the true curve that both methods produce and both fits consume.
#pragma once

#include <certcurve/branch/series.hpp>
#include <certcurve/curve/curve.hpp>
#include <functional>
#include <variant>

CERTCURVE_BEGIN
namespace detail {

using Enclosure = Vec<BigBall>;

/// One fixed point of the curve. Called with b, it gives an enclosure with exact midpoints and
/// radii of about 2^-b, or else the tightest that it has.
using CurvePoint = std::function<Enclosure(std::int64_t bits)>;

/// An arc C of the true curve, beside the polynomial M(s) = origin + centre(s). It is proved that
///  - C has a parametrisation on [from, to], within [-1, 1], with |C(s) - M(s)| <= radius;
///  - |M'(s) - length * axis| <= length / 5 on all of [-1, 1], and `axis` is a unit vector;
///  - the tangents of C are within 15 degrees of `axis`.
/// For a stub, the last holds for its chord, which is isotopic to it and within the same radius.
template <class R>
struct Tube {
  Vec<R> origin;
  Vec<Terms<R>> centre;  ///< The three have one size, of at least 2.
  Vec<R> axis;
  R length{};
  R from{};
  R to{};
  Size<R> radius{};

  /// M(s) - origin: an estimate at a float, an enclosure at a ball.
  template <class S>
  Vec<S> at(const S& s) const {
    return centre.map([&](const Terms<R>& terms) { return horner(terms, s); });
  }
  Vec<R> term(std::size_t power) const {
    return centre.map([&](const Terms<R>& terms) { return terms[power]; });
  }
  std::size_t order() const { return centre[0].size() - 1; }

  /// An estimate of the s whose cross-section holds origin + offset.
  R section_of(const Vec<R>& offset) const { return dot(offset - term(0), axis) / length; }

  void reverse() {
    for (Terms<R>& terms : centre) {
      for (std::size_t k = 1; k < terms.size(); k += 2) terms[k] = -terms[k];
    }
    axis = -axis;
    std::swap(from, to);
    from = -from;
    to = -to;
  }

  /// Encloses M(s) - base, for s running from `low` to `high`.
  Vec<Series<R>> restricted(const R& low, const R& high, const Vec<R>& base) const {
    const Ball<R> half(R(0.5));
    Vec<Series<R>> result;
    for (int i = 0; i < 3; ++i) {
      Terms<Ball<R>> terms(centre[i].begin(), centre[i].end());
      recentre(terms, (Ball<R>(low) + Ball<R>(high)) * half);
      terms[0] += Ball<R>(origin[i]) - Ball<R>(base[i]);
      result[i] = Series<R>(terms, (Ball<R>(high) - Ball<R>(low)) * half);
    }
    return result;
  }

  /// Encloses point(t) - centre(section(t)).
  Vec<Series<R>> offset_of(Vec<Series<R>> point, const Series<R>& section,
                           std::size_t kept_order) const {
    Series<R> power(Ball<R>(1));
    for (std::size_t k = 0; k <= order(); ++k) {
      if (k > 0) power = multiply(power, section, kept_order);
      for (int i = 0; i < 3; ++i) {
        if (centre[i][k] != 0) point[i].add(power, Ball<R>(-centre[i][k]));
      }
    }
    return point;
  }
};

using AnyTube = std::variant<Tube<double>, Tube<BigFloat>>;

/// An edge of the true curve, as tubes whose arcs join end to end.
struct Branch {
  std::size_t from = 0;
  std::size_t to = 0;
  std::vector<AnyTube> tubes;
  /// The unit tangents that leave `from` and `to`, within 2^-26 of the limiting ones.
  std::array<Vec<BigFloat>, 2> leaving;
  Contact contact = Contact::crossing;
  /// Whether it is a loop whose seam is a regular point.
  bool periodic = false;
};

struct TrueVertex {
  CurvePoint point;
  VertexKind kind = VertexKind::isolated;
};

/// The whole curve in the box.
struct Model {
  std::vector<TrueVertex> vertices;
  std::vector<Branch> branches;
  Method method = Method::lgp;
};

/// How closely a model has to follow the curve.
struct Accuracy {
  Wide distance;  ///< Tubes are a small fraction of this thick.
  int bits = 53;  ///< Of the tangents at vertices, where that is cheap.
  /// Raised when a model was too coarse to keep its branches apart.
  int strictness = 0;
};

}  // namespace detail
CERTCURVE_END
