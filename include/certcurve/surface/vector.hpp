// Arguments that take any vector or matrix without rounding it.
#pragma once

#include <Eigen/Core>
#include <array>
#include <certcurve/number/exact.hpp>

CERTCURVE_BEGIN

/// Three exact numbers: `{0, 0.5, Rational(1, 3)}`, or any Eigen vector or expression of size 3.
class ExactVector {
 public:
  ExactVector(const Exact& x, const Exact& y, const Exact& z) : values_{x, y, z} {}

  template <class Derived>
  ExactVector(const Eigen::MatrixBase<Derived>& vector) {
    if (vector.size() != 3) throw Error(ErrorCode::invalid_input, "a vector needs three numbers");
    const typename Derived::PlainObject& plain = vector.derived();
    for (int i = 0; i < 3; ++i) values_[i] = Exact(plain(i));
  }

  const Rational& operator[](int index) const { return values_[index].value(); }
  const std::array<Exact, 3>& coordinates() const { return values_; }

 private:
  std::array<Exact, 3> values_;
};

/// Three rows of three exact numbers, or any 3 by 3 Eigen matrix or expression.
class ExactMatrix {
 public:
  ExactMatrix(const ExactVector& first, const ExactVector& second, const ExactVector& third)
      : rows_{first, second, third} {}

  template <class Derived>
  ExactMatrix(const Eigen::MatrixBase<Derived>& matrix)
      : rows_{row(matrix, 0), row(matrix, 1), row(matrix, 2)} {}

  const ExactVector& operator[](int index) const { return rows_[index]; }

 private:
  template <class Derived>
  static ExactVector row(const Eigen::MatrixBase<Derived>& matrix, int index) {
    if (matrix.rows() != 3 || matrix.cols() != 3) {
      throw Error(ErrorCode::invalid_input, "a matrix needs three rows of three numbers");
    }
    const typename Derived::PlainObject& plain = matrix.derived();
    return {plain(index, 0), plain(index, 1), plain(index, 2)};
  }

  std::array<ExactVector, 3> rows_;
};

CERTCURVE_END
