// Measures a result by means that share no code with the fit or its proofs.
#pragma once

#include <gtest/gtest.h>

#include <boost/multiprecision/cpp_bin_float.hpp>
#include <certcurve/io/parse.hpp>
#include <certcurve/plane/approximate.hpp>
#include <certcurve/space/approximate.hpp>
#include <set>
#include <sstream>

namespace oracle {

using namespace certcurve;  // NOLINT(google-build-namespaces)
using Fine = boost::multiprecision::number<boost::multiprecision::cpp_bin_float<50>,
                                           boost::multiprecision::et_off>;
using Spot = Eigen::Matrix<long double, 3, 1>;

inline Box3 box_of(const std::string& text) {
  std::vector<Rational> b;
  std::istringstream in(text);
  for (std::string part; std::getline(in, part, ',');) b.push_back(parse_number(part));
  b.resize(6);
  return {{b[0], b[1]}, {b[2], b[3]}, {b[4], b[5]}};
}

template <class T, int Dim>
Spot spot(const Point<T, Dim>& point) {
  Spot result = Spot::Zero();
  for (int i = 0; i < Dim; ++i) result[i] = static_cast<long double>(point[i]);
  return result;
}

/// A piece in homogeneous long doubles.
struct Arc {
  std::vector<Eigen::Matrix<long double, 4, 1>> controls;

  template <class T, int Dim>
  static Arc of(const Piece<T, Dim>& piece) {
    Arc arc;
    for (std::size_t i = 0; i < piece.points.size(); ++i) {
      const auto weight = static_cast<long double>(piece.weights[i]);
      const Spot p = spot(piece.points[i]) * weight;
      arc.controls.emplace_back(p[0], p[1], p[2], weight);
    }
    return arc;
  }
  Spot point(std::size_t i) const { return controls[i].head<3>() / controls[i][3]; }
  std::array<Arc, 2> split(long double t) const {
    std::array<Arc, 2> parts{Arc(), *this};
    auto& rest = parts[1].controls;
    for (std::size_t size = rest.size(); size > 0; --size) {
      parts[0].controls.push_back(rest[0]);
      for (std::size_t i = 0; i + 1 < size; ++i) rest[i] += (rest[i + 1] - rest[i]) * t;
    }
    return parts;
  }
  /// The arc lies within this of its first point.
  long double reach() const {
    long double most = 0;
    for (std::size_t i = 1; i < controls.size(); ++i)
      most = std::max(most, (point(i) - point(0)).norm());
    return most;
  }
  bool passes_within(const Spot& target, long double radius) const {
    const long double distance = (point(0) - target).norm();
    if (distance <= radius) return true;
    if (distance > radius + reach() || reach() < radius * 1e-3L) return false;
    const auto halves = split(0.5L);
    return halves[0].passes_within(target, radius) || halves[1].passes_within(target, radius);
  }
};

template <class T, int Dim>
std::vector<Arc> arcs_of(const Edge<T, Dim>& edge) {
  std::vector<Arc> arcs;
  for (const auto& piece : edge.pieces) arcs.push_back(Arc::of(piece));
  return arcs;
}

/// Finds the point of f = g = 0 in a plane across the curve, by Newton's method with 50 digits. Its
/// steps are damped to about `reach`, so that it also converges, slowly, where the surfaces touch.
class Projector {
 public:
  Projector(const Polynomial3& f, const Polynomial3& g) {
    for (const Polynomial3* p : {&f, &g}) {
      for (int k = 0; k < 4; ++k) {
        auto& rounded = parts_.emplace_back();
        (k == 3 ? *p : p->derivative(k)).for_each_term([&](const auto& powers, const Rational& c) {
          rounded.add_term(powers, Fine(numerator(c).str()) / Fine(denominator(c).str()));
        });
      }
      auto& size = sizes_.emplace_back();
      parts_.back().for_each_term(
          [&](const auto& powers, const Fine& c) { size.add_term(powers, abs(c)); });
    }
  }

  long double distance(const Spot& from, const Spot& normal, long double reach) const {
    std::array<Fine, 3> p{from[0], from[1], from[2]};
    for (int round = 0; round < 300; ++round) {
      std::array<Fine, 8> v;
      for (int k = 0; k < 8; ++k) v[k] = parts_[k].evaluate(p);
      for (int e = 0; e < 2; ++e) {
        if (abs(v[4 * e + 3]) <
            sizes_[e].evaluate<Fine>({abs(p[0]), abs(p[1]), abs(p[2])}) * 1e-48) {
          v[4 * e + 3] = 0;
        }
        const Fine along =
            v[4 * e] * normal[0] + v[4 * e + 1] * normal[1] + v[4 * e + 2] * normal[2];
        for (int i = 0; i < 3; ++i) v[4 * e + i] -= along * normal[i];
      }
      const auto dot = [&](int a, int b) {
        return v[a] * v[b] + v[a + 1] * v[b + 1] + v[a + 2] * v[b + 2];
      };
      Fine aa = dot(0, 0) + Fine(1e-200);
      Fine bb = dot(4, 4) + Fine(1e-200);
      const Fine damping = (v[3] * v[3] / aa + v[7] * v[7] / bb) / reach / reach + Fine(1e-40);
      aa += aa * damping;
      bb += bb * damping;
      const Fine ab = dot(0, 4);
      const Fine first = (v[3] * bb - v[7] * ab) / (aa * bb - ab * ab);
      const Fine second = (v[7] * aa - v[3] * ab) / (aa * bb - ab * ab);
      Spot step;
      Spot moved;
      for (int i = 0; i < 3; ++i) {
        const Fine change = first * v[i] + second * v[4 + i];
        p[i] -= change;
        step[i] = static_cast<long double>(change);
        moved[i] = static_cast<long double>(p[i] - Fine(from[i]));
      }
      if (step.norm() < reach * 1e-3L && damping < 1e-6) return moved.norm();
    }
    return std::numeric_limits<long double>::infinity();
  }

 private:
  std::vector<Polynomial<Fine, 3>> parts_;
  std::vector<Polynomial<Fine, 3>> sizes_;  ///< Values far below these are rounding errors.
};

/// The unit direction in which a piece leaves one of its ends, and what rounding may turn it by.
template <class T, int Dim>
std::pair<Spot, long double> leaving(const Piece<T, Dim>& piece, int end) {
  const std::size_t last = piece.points.size() - 1;
  const Point<T, Dim>& from = piece.points[end == 0 ? 0 : last];
  const Spot leg = spot(Point<T, Dim>(piece.points[end == 0 ? 1 : last - 1] - from));
  const auto unit = static_cast<long double>(detail::scalar::epsilon<T>());
  return {leg.normalized(), 8 * unit * spot(from).norm() / leg.norm()};
}

/// Checks the bound, the weights, the joints and the kinds of the vertices.
template <class T, int Dim>
void expect_well_formed(const Curve<T, Dim>& curve, const Exact& eps) {
  EXPECT_LE(Exact(curve.error_bound).value(), eps.value());
  std::vector<int> degrees(curve.vertices.size());
  for (const auto& edge : curve.edges) {
    ++degrees[edge.from];
    ++degrees[edge.to];
    ASSERT_FALSE(edge.pieces.empty());
    EXPECT_TRUE(edge.pieces.front().points.front() == curve.vertices[edge.from].point);
    EXPECT_TRUE(edge.pieces.back().points.back() == curve.vertices[edge.to].point);
    const bool is_loop = curve.vertices[edge.from].kind == VertexKind::seam;
    for (std::size_t k = 0; k < edge.pieces.size(); ++k) {
      for (const T& weight : edge.pieces[k].weights) EXPECT_TRUE(weight > 0);
      if (k + 1 == edge.pieces.size() && !is_loop) break;
      const auto& next = edge.pieces[(k + 1) % edge.pieces.size()];
      EXPECT_TRUE(edge.pieces[k].points.back() == next.points.front());
      const auto [back, first_play] = leaving(edge.pieces[k], 1);
      const auto [ahead, second_play] = leaving(next, 0);
      EXPECT_LE((back + ahead).norm(), 1e-12 + first_play + second_play);
    }
  }
  for (std::size_t v = 0; v < degrees.size(); ++v) {
    const VertexKind kind = curve.vertices[v].kind;
    EXPECT_EQ(kind == VertexKind::isolated, degrees[v] == 0);
    EXPECT_EQ(kind == VertexKind::boundary, degrees[v] == 1);
    EXPECT_TRUE(kind != VertexKind::seam || degrees[v] == 2);
  }
}

/// Checks that points spread over the pieces are within the bound of f = g = 0.
template <class T, int Dim>
void expect_on_curve(const Curve<T, Dim>& curve, const Polynomial3& f, const Polynomial3& g) {
  const Projector projector(f, g);
  const auto bound = static_cast<long double>(curve.error_bound);
  for (const auto& edge : curve.edges) {
    const std::vector<Arc> arcs = arcs_of(edge);
    for (std::size_t k = 0; k < arcs.size(); k += 1 + arcs.size() / 6) {
      const Arc rest = arcs[k].split(0.47L)[1];
      const Spot point = rest.point(0);
      const Spot normal = (rest.point(1) - point).normalized();
      const long double noise = 4e-18L * point.norm();
      // The nearest point need not be in just that plane.
      EXPECT_LE(projector.distance(point, normal, bound + noise), 1.05L * bound + noise)
          << point.transpose();
    }
  }
}

/// What isotopic curves share: the sorted degrees of the vertices, those at the ends of each edge,
/// and the number of smooth loops, as in "1 1 4 | 1-4 1-4 4-4 | 0".
template <class Graph>
std::string shape_of(const Graph& graph) {
  std::vector<int> degrees(graph.vertices.size());
  for (const auto& edge : graph.edges) {
    ++degrees[edge.from];
    ++degrees[edge.to];
  }
  std::multiset<int> vertices;
  std::multiset<std::pair<int, int>> edges;
  for (std::size_t v = 0; v < degrees.size(); ++v) {
    if (graph.vertices[v].kind != VertexKind::seam) vertices.insert(degrees[v]);
  }
  for (const auto& edge : graph.edges) {
    if (graph.vertices[edge.from].kind != VertexKind::seam) {
      edges.insert(std::minmax(degrees[edge.from], degrees[edge.to]));
    }
  }
  std::ostringstream text;
  for (const int degree : vertices) text << degree << ' ';
  text << "| ";
  for (const auto& [a, b] : edges) text << a << '-' << b << ' ';
  text << "| " << graph.edges.size() - edges.size();
  return text.str();
}

template <class Call>
Error error_of(const Call& call) {
  try {
    call();
  } catch (const Error& error) {
    return error;
  }
  throw std::logic_error("the call did not fail");
}

inline Options options_of(Method method, Fit fit) {
  Options options;
  options.method = method;
  options.fit = fit;
  return options;
}

}  // namespace oracle
