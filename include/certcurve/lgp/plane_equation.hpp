// The exact data of a plane curve that its fibres share.
#pragma once

#include <certcurve/algebra/gcd.hpp>
#include <certcurve/algebra/resultant.hpp>
#include <map>

CERTCURVE_BEGIN
namespace detail {

/// A square-free h(x, y) with no factor in x alone. One thread uses it at a time.
class PlaneEquation {
 public:
  explicit PlaneEquation(IntPoly<2> h) : h_(std::move(h)) {}

  const IntPoly<2>& polynomial() const { return h_; }

  /// Whether the curve has no point at infinity in the direction of y: it then has no vertical
  /// asymptote, and its roots grow no faster than x.
  bool is_monic() const { return h_.degree() == h_.total_degree(); }

  /// The resultant of h and its y derivative. Between its roots the branches neither meet, end
  /// nor run to infinity.
  IntPoly<1> discriminant(const Context& context) {
    if (h_.degree() < 1) return 1;
    return subresultant(h_.degree(), 0, context).coefficients().front();
  }

  /// The k-th subresultant of h, cut to `degree` in y, and its y derivative; k < degree.
  const IntPoly<2>& subresultant(int degree, int k, const Context& context) {
    if (known_.count({degree, k}) == 0) {
      const auto& all = h_.coefficients();
      const IntPoly<2> cut(std::vector<IntPoly<1>>(all.begin(), all.begin() + degree + 1));
      const int last = std::min(2 * k + 1, degree - 1);
      std::vector<IntPoly<2>> found = subresultants(cut, cut.derivative(), k, last, context);
      for (int j = k; j <= last; ++j) known_.emplace(std::pair(degree, j), std::move(found[j - k]));
    }
    return known_.at({degree, k});
  }

 private:
  IntPoly<2> h_;
  std::map<std::pair<int, int>, IntPoly<2>> known_;
};

/// The coefficient of the k-th power of the last variable.
template <int N>
IntPoly<N - 1> coefficient_of(const IntPoly<N>& p, int k) {
  return k <= p.degree() ? p.coefficients()[k] : IntPoly<N - 1>();
}

}  // namespace detail
CERTCURVE_END
