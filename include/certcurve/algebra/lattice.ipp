#pragma once

#include <Eigen/Core>
#include <certcurve/algebra/lattice.hpp>

CERTCURVE_BEGIN
namespace detail {

/// The algorithm of Lenstra, Lenstra and Lovasz on the columns, in doubles. Gives the change of
/// basis.
inline Eigen::MatrixXd guess_reduction(Eigen::MatrixXd basis) {
  const Eigen::Index count = basis.cols();
  Eigen::MatrixXd change = Eigen::MatrixXd::Identity(count, count);
  Eigen::MatrixXd normals = basis;
  const auto share = [&](const auto& column, Eigen::Index j) {
    return column.dot(normals.col(j)) / normals.col(j).squaredNorm();
  };
  for (Eigen::Index k = 0, rounds = 0; k < count && rounds < 400 * count * count; ++rounds) {
    for (Eigen::Index j = k; j-- > 0;) {
      const double times = std::round(share(basis.col(k), j));
      if (!(times != 0 && std::abs(times) < 0x1p40)) continue;
      basis.col(k) -= times * basis.col(j);
      change.col(k) -= times * change.col(j);
    }
    normals.col(k) = basis.col(k);
    for (Eigen::Index j = 0; j < k; ++j)
      normals.col(k) -= share(normals.col(k), j) * normals.col(j);
    const double lean = k > 0 ? share(basis.col(k), k - 1) : 0;
    if (k > 0 &&
        normals.col(k).squaredNorm() < (0.9 - lean * lean) * normals.col(k - 1).squaredNorm()) {
      basis.col(k).swap(basis.col(k - 1));
      change.col(k).swap(change.col(k - 1));
      --k;
    } else {
      ++k;
    }
  }
  return change;
}

/// The numbers' bits are fed in a few at a time, so that doubles can always steer the reduction.
/// Assumes numbers of about one size.
inline std::optional<std::vector<Integer>> guess_balanced_relation(
    const std::vector<BigFloat>& numbers, const Wide& error, const Context& context) {
  const int count = static_cast<int>(numbers.size());
  // Each row has the integers of a combination, and then its value in units of the error.
  std::vector<std::vector<Integer>> rows(count, std::vector<Integer>(count + 1));
  std::int64_t bits = 0;
  for (int i = 0; i < count; ++i) {
    rows[i][i] = 1;
    rows[i][count] = shifted(numbers[i].mantissa(), numbers[i].exponent() - error.exponent());
    bits = std::max(bits, bit_length(rows[i][count]));
  }
  for (std::int64_t hidden = bits - 14; hidden > -14; hidden -= 14) {
    context.check();
    const std::int64_t unit = (bits - hidden) / count;
    Eigen::MatrixXd basis(count + 1, count);
    for (int i = 0; i < count; ++i) {
      for (int j = 0; j <= count; ++j)
        basis(j, i) = to_double(
            to_wide(rows[i][j], -unit - (j == count ? std::max<std::int64_t>(hidden, 0) : 0)));
    }
    const Eigen::MatrixXd change = guess_reduction(basis);
    if (!(change.cwiseAbs().array() < 0x1p52).all()) return std::nullopt;
    const auto old = std::exchange(rows, {rows.size(), std::vector<Integer>(count + 1)});
    for (int i = 0; i < count; ++i) {
      for (int k = 0; k < count; ++k) {
        const Integer times(static_cast<std::int64_t>(change(k, i)));
        for (int j = 0; j <= count && !times.is_zero(); ++j)
          add_product(rows[i][j], times, old[k][j]);
      }
    }
    Integer size;
    for (int j = 0; j < count; ++j) size += abs(rows[0][j]);
    if (abs(rows[0][count]) > 2 * size) continue;
    if (size.is_zero() || (bit_length(size) - 1) * count + 20 > bits) return std::nullopt;
    rows[0].pop_back();
    return rows[0];
  }
  return std::nullopt;
}

CERTCURVE_INLINE std::optional<std::vector<Integer>> guess_relation(
    const std::vector<BigFloat>& numbers, const Wide& error, const Context& context) {
  const auto [least, most] = std::minmax_element(
      numbers.begin(), numbers.end(),
      [](const BigFloat& a, const BigFloat& b) { return magnitude(a) < magnitude(b); });
  if (magnitude(*least) < error * 2) {
    std::vector<Integer> alone(numbers.size());
    alone[least - numbers.begin()] = 1;
    return magnitude(*most) > error * 0x1p20 ? std::optional(alone) : std::nullopt;
  }
  std::vector<BigFloat> balanced;
  balanced.reserve(numbers.size());
  for (const BigFloat& x : numbers) balanced.push_back(scaled(x, least->top() - x.top()));
  std::optional<std::vector<Integer>> relation = guess_balanced_relation(balanced, error, context);
  if (!relation) return std::nullopt;
  Integer common;
  for (std::size_t k = 0; k < numbers.size(); ++k) {
    shift((*relation)[k], most->top() - numbers[k].top());
    common = gcd(common, (*relation)[k]);
  }
  for (Integer& factor : *relation) factor /= common;
  return relation;
}

}  // namespace detail
CERTCURVE_END
