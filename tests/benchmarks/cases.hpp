// The pairs of surfaces that the benchmarks run on.
#pragma once

#include <certcurve/io/parse.hpp>
#include <certcurve/space/approximate.hpp>
#include <certcurve/space/intersect.hpp>
#include <fstream>
#include <nlohmann/json.hpp>
#include <random>

#include "peer.hpp"

namespace bench {

using namespace certcurve;

struct Case {
  std::string name;
  Polynomial3 f;
  Polynomial3 g;
  Box3 box{{-2, 2}, {-2, 2}, {-2, 2}};
  Rational eps{1, 1000000};
  peer::Pair surfaces{};  ///< For the CAD cases.
};

inline Rational number(const nlohmann::json& text) { return parse_number(text.get<std::string>()); }

inline peer::Surface surface_from(const nlohmann::json& json) {
  const auto rounded = [](const nlohmann::json& text) { return number(text).convert_to<double>(); };
  peer::Surface surface;
  surface.kind = json.at("kind").get<std::string>();
  for (int i = 0; i < 3; ++i) {
    surface.point[i] = rounded(json.at("point").at(i));
    if (json.contains("axis")) surface.axis[i] = rounded(json.at("axis").at(i));
  }
  for (const char* key : {"radius", "major", "slope"}) {
    if (json.contains(key)) surface.size = rounded(json.at(key));
  }
  if (json.contains("minor")) surface.minor = rounded(json.at("minor"));
  return surface;
}

inline Patch kernel_patch(const peer::Net& net) {
  Patch patch;
  patch.degree = net.degree;
  for (int d = 0; d < 2; ++d) patch.knots[d].assign(net.knots[d].begin(), net.knots[d].end());
  for (const auto& row : net.points) {
    patch.points.emplace_back().reserve(row.size());
    for (const peer::Point& p : row) patch.points.back().emplace_back(p[0], p[1], p[2]);
  }
  for (const auto& row : net.weights) patch.weights.emplace_back(row.begin(), row.end());
  return patch;
}

/// From the same doubles that the peer gets.
inline Surface kernel_surface(const peer::Surface& surface) {
  if (surface.kind == "nurbs") return kernel_patch(surface.net);
  const auto vector = [](const peer::Point& v) { return ExactVector(v[0], v[1], v[2]); };
  const Axes axes{vector(surface.point), vector(surface.axis)};
  if (surface.kind == "plane") return Plane{axes};
  if (surface.kind == "cylinder") return Cylinder{axes, surface.size};
  if (surface.kind == "cone") return Cone{axes, 0, std::atan(surface.size)};
  if (surface.kind == "sphere") return Sphere{axes, surface.size};
  return Torus{axes, surface.size, surface.minor};
}

/// Those of tests/cases/<file>.jsonl whose names start with `prefix`.
inline std::vector<Case> read_cases(const std::string& file, const std::string& prefix = "") {
  const std::string path = std::string(CERTCURVE_CASES_DIR) + "/" + file + ".jsonl";
  std::ifstream in(path);
  std::vector<Case> cases;
  for (std::string line; std::getline(in, line);) {
    const auto json = nlohmann::json::parse(line);
    const auto text = [&](const char* key) { return json.at(key).get<std::string>(); };
    if (text("name").rfind(prefix, 0) != 0) continue;
    const auto range = [&](int at) {
      return Range{number(json.at("box").at(at)), number(json.at("box").at(at + 1))};
    };
    Case next{text("name"), parse_polynomial(text("f")), parse_polynomial(text("g"))};
    next.box = {range(0), range(2), range(4)};
    if (json.contains("eps")) next.eps = number(json.at("eps"));
    for (int i = 0; i < 2 && json.contains("surfaces"); ++i) {
      next.surfaces[i] = surface_from(json.at("surfaces").at(i));
    }
    cases.push_back(std::move(next));
  }
  if (cases.empty()) throw std::runtime_error("no cases could be read from " + path);
  return cases;
}

/// A seeded pair with every term up to the degree. `bits` only sets how many binary digits of each
/// coefficient are kept, so it hardly changes the curve.
inline Case dense_case(int degree, int seed, int bits = 7) {
  std::mt19937_64 random(100 * degree + seed);
  const auto coefficient = [&] {
    constexpr int words = 9;
    Integer digits;
    for (int i = 0; i < words; ++i) digits = (digits << 64) + random();
    digits >>= 64 * words - bits;
    return Rational(random() % 2 == 0 ? digits : Integer(-digits));
  };
  Case result{"dense" + std::to_string(degree) + "-seed" + std::to_string(seed), {}, {}};
  for (Polynomial3* p : {&result.f, &result.g}) {
    for (int i = 0; i <= degree; ++i) {
      for (int j = 0; i + j <= degree; ++j) {
        for (int k = 0; i + j + k <= degree; ++k) p->add_term({i, j, k}, coefficient());
      }
    }
  }
  return result;
}

/// Curves of high degree with a few hard spots. The first two have them on the box's boundary.
inline std::vector<Case> hard_cases() {
  const auto pair = [](const char* name, const std::string& f, const std::string& g, int half = 2) {
    return Case{name,
                parse_polynomial(f),
                parse_polynomial(g),
                {{-half, half}, {-half, half}, {-half, half}}};
  };
  // Dense sextics with the given lowest terms, and random ones from some degree up.
  const auto dense = [&](const char* name, const char* f, const char* g, int lowest) {
    Case made = pair(name, f, g, 1);
    const Case random = dense_case(6, 0, 53);
    for (const auto& parts : {std::pair(&made.f, &random.f), std::pair(&made.g, &random.g)}) {
      parts.second->for_each_term([&](const std::array<int, 3>& p, const Rational& c) {
        if (p[0] + p[1] + p[2] >= lowest) parts.first->add_term(p, c / (Integer(1) << 53));
      });
    }
    return made;
  };
  const auto heart = [](const std::string& x, const std::string& y) {
    return "(" + x + "^2 + 9/4 " + y + "^2 + z^2 - 1)^3 - " + x + "^2 z^3 - 9/80 " + y + "^2 z^3";
  };
  Case corner = dense("corner", "x - y", "y - z", 2);
  corner.box = {{0, 1}, {0, 1}, {0, 1}};
  return {corner,
          pair("graze", "x^8 + y^8 - 1",
               "torus(centre=(0.1,0.2,0.3), axis=(1,2,3), major=1, minor=0.3)", 1),
          dense("node", "z + x y", "z", 3),
          dense("cusp", "z + (x - 2y)^2", "z", 3),
          pair("pipes-6", "x^6 + y^6 - 1", "x^6 + z^6 - 1"),
          pair("pipes-8", "x^8 + y^8 - 1", "x^8 + z^8 - 1"),
          pair("superellipsoids", "x^8 + y^8 + z^8 - 1", "x^6 + y^6 + z^6 - 1"),
          pair("heart-torus", heart("x", "y"),
               "torus(centre=(0,0,0), axis=(1,2,3), major=1, minor=0.3)"),
          pair("heart-heart", heart("x", "y"), heart("y", "x"))};
}

/// Curves that strain a fit: a very thin ellipse, and a pipe whose bend is off by rounding.
inline std::vector<Case> strained_cases() {
  return {{"thin-ellipse",
           parse_polynomial("(x - 1)^2 + 1e18 (y - 1)^2 - 1"),
           parse_polynomial("z"),
           {{-1, 3}, {-1, 3}, {-1, 1}},
           {1, 10}},
          {"rounded-elbow",
           parse_polynomial("torus(centre=(1530.00000000001, 200, 900), axis=(0, 1.3e-14, 1), "
                            "major=30, minor=12.7)"),
           parse_polynomial("cylinder(point=(1500, 640.25, 900), axis=(0, 1, 0), radius=12.7)"),
           {{1460, 1540}, {160, 240}, {860, 940}},
           {1, 10000000}}};
}

/// Surfaces that both cross the box, well apart.
inline std::vector<Case> cases_apart() {
  const auto pair = [](const char* name, const char* f, const char* g) {
    return Case{name, parse_polynomial(f), parse_polynomial(g), {{-4, 4}, {-4, 4}, {-4, 4}}};
  };
  return {pair("two-balls", "(x+2)^2+y^2+z^2-1", "(x-2)^2+(y-1)^2+z^2-1"),
          pair("skew-pipes", "(x+2)^2+y^2-1", "2*(x-2)^2+(y-z)^2-1"),
          pair("torus-and-plane", "(x^2+y^2+z^2+15/4)^2-16*(x^2+y^2)", "x+10*z-25")};
}

}  // namespace bench
