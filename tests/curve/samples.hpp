// Curves made by hand from known rational parametrisations, and helpers for testing them.
#pragma once

#include <gtest/gtest.h>

#include <boost/multiprecision/cpp_bin_float.hpp>
#include <certcurve/curve/curve.hpp>
#include <random>

namespace samples {

using namespace certcurve;
using Float50 = boost::multiprecision::number<boost::multiprecision::cpp_bin_float<50>,
                                              boost::multiprecision::et_on>;

template <class T>
Point<T, 3> point(const T& x, const T& y, const T& z) {
  Point<T, 3> result;
  result[0] = x;
  result[1] = y;
  result[2] = z;
  return result;
}

/// Quarters of (cos t, sin t, tilt cos t), from t = first * pi/2.
template <class T>
Edge<T, 3> quarters(int first, int count, const T& tilt) {
  using std::sqrt;
  const auto at = [&](int eighth) {
    constexpr std::array<int, 8> wave{1, 1, 0, -1, -1, -1, 0, 1};
    return point<T>(wave[eighth % 8], wave[(eighth + 6) % 8], tilt * wave[eighth % 8]);
  };
  Edge<T, 3> edge;
  for (int i = 2 * first; i < 2 * (first + count); i += 2) {
    edge.pieces.push_back({{at(i), at(i + 1), at(i + 2)}, {T(1), T(sqrt(T(2)) / 2), T(1)}});
  }
  return edge;
}

/// Two ellipses that cross twice, a segment and an isolated point, in [-2, 2]^3.
template <class T>
SpaceCurve<T> assortment() {
  SpaceCurve<T> curve;
  curve.error_bound = T(1) / 3000000;
  curve.vertices = {{point<T>(0, 1, 0), VertexKind::singular},
                    {point<T>(T(4) / 3, T(-10) / 7, T(1) / 10), VertexKind::isolated},
                    {point<T>(0, -1, 0), VertexKind::singular},
                    {point<T>(-2, T(3) / 2, 1), VertexKind::boundary},
                    {point<T>(2, T(3) / 2, -1), VertexKind::boundary}};
  for (const int tilt : {1, -1}) {
    for (const int first : {1, 3}) {
      curve.edges.push_back(quarters<T>(first, 2, T(tilt)));
      curve.edges.back().from = first - 1;
      curve.edges.back().to = 3 - first;
    }
  }
  Edge<T, 3>& segment = curve.edges.emplace_back();
  segment.from = 3;
  segment.to = 4;
  segment.pieces = {{{curve.vertices[3].point, curve.vertices[4].point}, {T(1), T(1)}}};
  segment.contact = Contact::touching;
  return curve;
}

/// The unit circle, tilted.
template <class T>
SpaceCurve<T> loop(const T& tilt) {
  SpaceCurve<T> curve;
  curve.vertices = {{point<T>(1, 0, tilt), VertexKind::seam}};
  curve.edges = {quarters<T>(0, 4, tilt)};
  return curve;
}

/// A G1 chain of pieces of degree 1 to 3, with end weights 1.
inline Edge<double, 3> random_edge(std::mt19937& random, int pieces) {
  std::uniform_real_distribution<double> coordinate(-1, 1);
  std::uniform_real_distribution<double> factor(0.5, 2);
  const auto step = [&] {
    return Eigen::Vector3d{coordinate(random), coordinate(random), coordinate(random)};
  };
  Edge<double, 3> edge;
  Eigen::Vector3d start = step();
  Eigen::Vector3d heading = step();
  for (int i = 0; i < pieces; ++i) {
    Piece<double, 3> piece{{start, start + factor(random) * heading.normalized()}, {1, 1}};
    for (auto more = random() % 3; more > 0; --more) {
      piece.points.emplace_back(piece.points.back() + step());
      piece.weights.insert(piece.weights.begin() + 1, factor(random));
    }
    start = piece.points.back();
    heading = start - piece.points[piece.points.size() - 2];
    edge.pieces.push_back(piece);
  }
  return edge;
}

/// Straight from the Bernstein sum.
inline Eigen::Vector3d bernstein_point(const Piece<double, 3>& piece, double t) {
  const int degree = static_cast<int>(piece.points.size()) - 1;
  Eigen::Vector3d sum = Eigen::Vector3d::Zero();
  double total = 0;
  double binomial = 1;
  for (int i = 0; i <= degree; ++i) {
    const double share = piece.weights[i] * binomial * std::pow(t, i) * std::pow(1 - t, degree - i);
    sum += share * piece.points[i];
    total += share;
    binomial = binomial * (degree - i) / (i + 1);
  }
  return sum / total;
}

/// Whether the call throws this error, with these words in its message.
template <class Call>
testing::AssertionResult fails(ErrorCode code, const std::string& words, const Call& call) {
  try {
    call();
  } catch (const Error& error) {
    if (error.code() == code && std::string(error.what()).find(words) != std::string::npos) {
      return testing::AssertionSuccess();
    }
    return testing::AssertionFailure() << to_string(error.code()) << ": " << error.what();
  }
  return testing::AssertionFailure() << "no error, but expected: " << words;
}

}  // namespace samples
