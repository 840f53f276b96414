#pragma once

#include <certcurve/io/parse/named_surface.hpp>
#include <certcurve/number/big_float.hpp>
#include <certcurve/surface/surfaces.hpp>
#include <functional>

CERTCURVE_BEGIN
namespace detail::input {

/// How to write the surface of this name; empty if there is none.
inline std::string surface_usage(std::string_view name) {
  if (name == "plane") return "plane(point=(0,0,0), normal=(0,0,1))";
  if (name == "sphere") return "sphere(centre=(0,0,0), radius=1)";
  if (name == "cylinder") return "cylinder(point=(0,0,0), axis=(0,0,1), radius=1)";
  if (name == "cone") {
    return "cone(apex=(0,0,0), axis=(0,0,1), slope=1/2), or with degrees= or angle= for slope=";
  }
  if (name == "torus") return "torus(centre=(0,0,0), axis=(0,0,1), major=2, minor=1/2)";
  if (name == "quadric") {
    return "quadric(matrix=((1,0,0),(0,2,0),(0,0,3)), linear=(0,0,0), constant=-1)";
  }
  return "";
}

/// The `key=value` pairs of one surface. Each is taken out as it is used.
class SurfaceArguments {
 public:
  SurfaceArguments(Tokens& tokens, Formula& formula)
      : tokens_(tokens), name_(tokens.take()), advice_("write " + surface_usage(name_.text)) {
    tokens.expect('(', advice_);
    do {
      const Token key = tokens.take();
      if (key.kind != TokenKind::name || !tokens.accept('=')) {
        fail(key.offset, "each argument needs a key and \"=\", and the decimal mark is a point");
      }
      const std::string word = full_key(key);
      if (has(word)) fail(key.offset, "this key is repeated");
      if (arguments_.size() > most_keys) fail(name_.offset, "too many keys");
      Argument& argument = arguments_[word];
      argument.offset = key.offset;
      const int rank = key.text == "matrix" ? 2 : is_vector(key.text) ? 1 : 0;
      read_numbers(formula, rank, Separator::comma, argument.numbers);
      if (is_one_of(word, {"angle", "degrees"})) read_unit(argument, word == "degrees");
      if (at_degrees(tokens)) fail(tokens.peek().offset, "only a cone's angle is given in degrees");
    } while (tokens.accept(','));
    tokens.expect(')', advice_);
  }

  const Token& name() const { return name_; }
  bool has(const std::string& key) const { return arguments_.count(key) != 0; }

  Rational number(std::initializer_list<const char*> keys) { return take(keys)[0]; }
  ExactVector vector(std::initializer_list<const char*> keys) { return row(take(keys), 0); }
  ExactMatrix matrix(std::initializer_list<const char*> keys) {
    const std::vector<Rational> numbers = take(keys);
    return {row(numbers, 0), row(numbers, 1), row(numbers, 2)};
  }

  /// Fails if a key is left over, or if one that was asked for is missing.
  void require_exact_keys() const {
    if (!arguments_.empty()) {
      fail(arguments_.begin()->second.offset,
           "this key is unknown here, or says what another does");
    }
    if (missing_ != nullptr) fail(name_.offset, std::string(missing_) + "= is missing");
  }

 private:
  struct Argument {
    std::size_t offset = 0;
    std::vector<Rational> numbers;
  };
  static constexpr std::size_t most_keys = 8;

  static bool is_vector(std::string_view key) {
    return is_one_of(key, {"point", "centre", "center", "apex", "axis", "normal", "linear"});
  }
  static ExactVector row(const std::vector<Rational>& numbers, std::size_t index) {
    return {numbers[3 * index], numbers[3 * index + 1], numbers[3 * index + 2]};
  }

  /// A torus has the radii R and r.
  std::string full_key(const Token& key) const {
    if (key.text != "r") return key.text;
    if (name_.text != "torus") return "radius";
    return plain_form(key.first_character) == 'R' ? "major" : "minor";
  }

  /// Leaves the angle in radians.
  void read_unit(Argument& angle, bool in_degrees) {
    if (at_degrees(tokens_)) {
      tokens_.take();
      in_degrees = true;
    }
    Rational& value = angle.numbers[0];
    if (in_degrees) {
      value *= Rational(Integer("314159265358979323846264338327950288"),
                        180 * boost::multiprecision::pow(Integer(10), 35));
    } else if (value > Rational(8, 5)) {
      tokens_.fail(angle.offset,
                   "this angle is in radians, and is more than a right angle; write angle=45° or "
                   "degrees=45 for degrees");
    }
  }

  [[noreturn]] void fail(std::size_t offset, const std::string& cause) const {
    tokens_.fail(offset, cause + "; " + advice_);
  }

  void read_numbers(Formula& formula, int rank, Separator among, std::vector<Rational>& numbers) {
    if (rank == 0) {
      numbers.push_back(formula.listed_number(among));
      return;
    }
    const bool numpy = tokens_.at_name({"array"});
    if (numpy) {
      tokens_.take();
      tokens_.expect('(', advice_);
    }
    const char close = tokens_.closing_bracket();
    if (close == 0) tokens_.expect('(', advice_);
    const Separator inside = separator_inside(tokens_);
    tokens_.take();
    for (int i = 0; i < 3; ++i) {
      if (i > 0 && (inside != Separator::space || !tokens_.peek().after_space))
        tokens_.expect(',', advice_);
      read_numbers(formula, rank - 1, inside, numbers);
    }
    tokens_.expect(close, advice_);
    if (numpy) tokens_.expect(')', advice_);
  }

  /// The numbers of the first of these synonyms that is given. If none is, notes that.
  std::vector<Rational> take(std::initializer_list<const char*> keys) {
    for (const char* key : keys) {
      if (auto node = arguments_.extract(key)) return std::move(node.mapped().numbers);
    }
    if (missing_ == nullptr) missing_ = *keys.begin();
    return std::vector<Rational>(9);
  }

  Tokens& tokens_;
  Token name_;
  std::string advice_;
  std::map<std::string, Argument> arguments_;
  const char* missing_ = nullptr;
};

/// Within a relative 2^-115, and with no say for a maths library.
inline Rational angle_of_slope(const Rational& slope) {
  constexpr int halvings = 3;
  BigFloat tangent = to_big_float(slope, 128);
  for (int i = 0; i < halvings; ++i) tangent /= 1 + square_root(1 + tangent * tangent);
  // The tangent is now below 1/5, so each term of Gregory's series gains more than four bits.
  const BigFloat square = tangent * tangent;
  BigFloat sum;
  for (int n = 59; n > 0; n -= 2) sum = BigFloat(1).with_precision(128) / n - square * sum;
  return to_rational(scaled(tangent * sum, halvings));
}

struct NamedSurface {
  std::optional<Surface> parametrised;
  /// Checks the values, and so waits until the keys are known to be right.
  std::function<Polynomial3()> equation;
};

inline NamedSurface named_cone(SurfaceArguments& given) {
  const Axes axes{given.vector({"apex", "point"}), given.vector({"axis"})};
  const auto of_angle = [&](const Rational& angle) -> NamedSurface {
    return {Cone{axes, 0, angle}, [=] { return cone(axes.point, axes.axis, angle); }};
  };
  if (given.has("degrees") || given.has("angle"))
    return of_angle(given.number({"degrees", "angle"}));
  const Rational slope = given.number({"slope"});
  return {Cone{axes, 0, angle_of_slope(slope)}, [=] {
            if (slope <= 0)
              throw Error(ErrorCode::invalid_input, "a cone's slope must be positive");
            return cone(axes.point, axes.axis, slope, 1);
          }};
}

/// Takes out the surface's arguments.
inline NamedSurface named_surface(SurfaceArguments& given) {
  const std::string& name = given.name().text;
  if (name == "cone") return named_cone(given);
  if (name == "quadric") {
    return {std::nullopt,
            [matrix = given.matrix({"matrix"}), linear = given.vector({"linear"}),
             constant = given.number({"constant"})] { return quadric(matrix, linear, constant); }};
  }
  const ExactVector point = given.vector({"point", "centre", "center"});
  if (name == "plane") {
    const ExactVector normal = given.vector({"normal", "axis"});
    return {Plane{{point, normal}}, [=] { return plane(point, normal); }};
  }
  if (name == "sphere") {
    const Rational radius = given.number({"radius"});
    return {Sphere{{point}, radius}, [=] { return sphere(point, radius); }};
  }
  const ExactVector axis = given.vector({"axis"});
  if (name == "cylinder") {
    const Rational radius = given.number({"radius"});
    return {Cylinder{{point, axis}, radius}, [=] { return cylinder(point, axis, radius); }};
  }
  const Rational ring = given.number({"major", "major_radius"});
  const Rational tube = given.number({"minor", "minor_radius"});
  return {Torus{{point, axis}, ring, tube}, [=] { return torus(point, axis, ring, tube); }};
}

inline Part read_surface(Tokens& tokens, Formula& formula, Arithmetic& arithmetic) {
  SurfaceArguments given(tokens, formula);
  const NamedSurface named = named_surface(given);
  given.require_exact_keys();
  Polynomial3 surface;
  try {
    surface = named.equation();
  } catch (const Error& error) {
    tokens.fail(given.name().offset, error.what(), error.code());
  }
  return arithmetic.expanded(surface, given.name().offset);
}

CERTCURVE_INLINE bool at_surface(const Tokens& tokens) {
  return tokens.peek().kind == TokenKind::name && !surface_usage(tokens.peek().text).empty();
}

CERTCURVE_INLINE Part read_surfaces(Tokens& tokens, const Limits& limits, Pass pass) {
  // The coefficients of a torus are of degree 8 in its data.
  Limits for_arguments = limits;
  for_arguments.coefficient_bits = std::max<std::size_t>(limits.coefficient_bits / 8, 1);
  Formula formula(tokens, for_arguments, pass);
  Arithmetic arithmetic(tokens, limits, pass);
  Part product = read_surface(tokens, formula, arithmetic);
  while (tokens.peek().kind != TokenKind::end && !tokens.at(';')) {
    const std::size_t at = tokens.peek().offset;
    if (!tokens.accept('*') || !at_surface(tokens)) {
      tokens.fail(at, "a surface is no term of a formula; write it alone, or times other surfaces");
    }
    product = arithmetic.product(std::move(product), read_surface(tokens, formula, arithmetic), at);
  }
  formula.finish();
  return product;
}

CERTCURVE_INLINE std::optional<Surface> read_lone_surface(Tokens& tokens, const Limits& limits) {
  Formula formula(tokens, limits, Pass::measure);
  SurfaceArguments given(tokens, formula);
  if (tokens.at('*')) return std::nullopt;
  return named_surface(given).parametrised;
}

}  // namespace detail::input
CERTCURVE_END
