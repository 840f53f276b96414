#pragma once

#include <certcurve/call/context.hpp>
#include <certcurve/io/json/cursor.hpp>
#include <certcurve/io/json/problem.hpp>
#include <certcurve/io/parse.hpp>

CERTCURVE_BEGIN
namespace detail::input {

class JsonProblemReader {
 public:
  JsonProblemReader(std::string_view text, const Limits& limits)
      : cursor_(text, limits), limits_(limits) {}

  JsonProblem problem() {
    if (cursor_.peek() == '[') {
      cursor_.fail("a problem is one object; write many one to a line, in a .jsonl file");
    }
    JsonProblem problem;
    cursor_.object({"surfaces"}, [&](const std::string& key) {
      if (key == "surfaces") {
        list(key, 2, "two surfaces",
             [&](std::size_t i) { problem.surfaces[i] = surface(problem.labels[i]); });
      } else if (key == "box") {
        const auto [x0, x1, y0, y1, z0, z1] =
            numbers<6>(key, "six numbers: X0, X1, Y0, Y1, Z0, Z1");
        problem.box = Box3{{x0, x1}, {y0, y1}, {z0, z1}};
      } else if (key == "eps") {
        problem.eps = accuracy(key);
      } else if (key == "tolerance") {
        problem.tolerance = accuracy(key);
      } else if (key == "name") {
        problem.name = words(key);
      } else {
        unknown(key, "a problem has surfaces, eps, box, tolerance and name");
      }
    });
    cursor_.finish();
    return problem;
  }

 private:
  /// A number of a surface, beside its frame.
  struct Size {
    const char* key;
    Exact& value;
  };

  Surface surface(std::string& label) {
    if (cursor_.peek() != '{')
      cursor_.fail(R"(a surface is an object, such as {"kind": "plane", ...})");
    // Keys come in any order, so a first pass finds the kind.
    const std::string kind = label = JsonProblemReader(*this).surface_kind();
    if (kind == "implicit") return implicit(label);
    if (kind == "nurbs") return patch();
    if (kind == "plane") return Plane{frame(kind, {})};
    Exact first;
    Exact second;
    // Braces evaluate in order, so each frame is read before its sizes are copied.
    if (kind == "cylinder") return Cylinder{frame(kind, {{"radius", first}}), first};
    if (kind == "sphere") return Sphere{frame(kind, {{"radius", first}}), first};
    if (kind == "cone") {
      return Cone{frame(kind, {{"radius", first}, {"angle", second}}), first, second};
    }
    return Torus{frame(kind, {{"major", first}, {"minor", second}}), first, second};
  }

  std::string surface_kind() {
    std::string kind;
    cursor_.object({"kind"}, [&](const std::string& key) {
      if (key != "kind") return cursor_.skip_loosely();
      kind = words(key);
      if (is_one_of(kind, {"plane", "cylinder", "cone", "sphere", "torus", "nurbs", "implicit"}))
        return;
      cursor_.fail("unknown kind " + in_quotes(kind) +
                   "; write plane, cylinder, cone, sphere, torus, nurbs or implicit");
    });
    return kind;
  }

  /// Reads the whole object of an analytic surface.
  Axes frame(const std::string& kind, std::initializer_list<Size> sizes) {
    Axes axes;
    std::vector<std::string> keys;
    cursor_.object({"point", "axis"}, [&](const std::string& key) {
      keys.push_back(key);
      const auto* const size =
          std::find_if(sizes.begin(), sizes.end(), [&](const Size& s) { return key == s.key; });
      if (size != sizes.end()) {
        size->value = number(key);
      } else if (key == "point") {
        axes.point = vector(key);
      } else if (key == "axis") {
        axes.axis = vector(key);
      } else if (key == "reference") {
        axes.reference = vector(key);
      } else if (key == "left_handed") {
        axes.left_handed = cursor_.boolean();
      } else if (key == "kind") {
        cursor_.skip();
      } else {
        std::string known = "a " + kind + " has kind, point, axis, ";
        for (const Size& other : sizes) (known += other.key) += ", ";
        unknown(key, known + "reference and left_handed");
      }
    });
    for (const Size& size : sizes) {
      if (std::find(keys.begin(), keys.end(), size.key) != keys.end()) continue;
      cursor_.fail("this " + kind + " lacks the key \"" + size.key + '"');
    }
    return axes;
  }

  Patch patch() {
    Patch patch;
    cursor_.object({"degree", "knots", "points"}, [&](const std::string& key) {
      if (key == "degree") {
        list(key, 2, "two whole numbers",
             [&](std::size_t i) { patch.degree[i] = cursor_.count(); });
      } else if (key == "knots") {
        list(key, 2, "two lists",
             [&](std::size_t i) { patch.knots[i] = row(key, &JsonProblemReader::number); });
      } else if (key == "points") {
        cursor_.array([&] { patch.points.push_back(row(key, &JsonProblemReader::vector)); });
      } else if (key == "weights") {
        cursor_.array([&] { patch.weights.push_back(row(key, &JsonProblemReader::number)); });
      } else if (key == "kind") {
        cursor_.skip();
      } else {
        unknown(key, "a nurbs has kind, degree, knots, points and weights");
      }
    });
    return patch;
  }

  template <class Item>
  std::vector<Item> row(const std::string& key,
                        Item (JsonProblemReader::*read)(const std::string&)) {
    if (cursor_.peek() != '[') cursor_.fail(in_quotes(key) + " must be a list of lists");
    std::vector<Item> items;
    cursor_.array([&] { items.push_back((this->*read)(key)); });
    items.shrink_to_fit();
    return items;
  }

  Polynomial3 implicit(std::string& equation) {
    Polynomial3 polynomial;
    cursor_.object({"equation"}, [&](const std::string& key) {
      if (key == "kind") return cursor_.skip();
      if (key != "equation") unknown(key, "an implicit surface has kind and equation");
      equation = words(key);
      polynomial = parsed(key, equation, parse_polynomial);
    });
    return polynomial;
  }

  ExactVector vector(const std::string& key) {
    const auto [x, y, z] = numbers<3>(key, "three numbers");
    return {x, y, z};
  }

  template <std::size_t Count>
  std::array<Exact, Count> numbers(const std::string& key, const char* items) {
    std::array<Exact, Count> values;
    list(key, Count, items, [&](std::size_t i) {
      if (cursor_.peek() == '[')
        cursor_.fail(in_quotes(key) + " must be one flat list of " + items);
      values[i] = number(key);
    });
    return values;
  }

  void list(const std::string& key, std::size_t count, const char* items,
            const std::function<void(std::size_t)>& item) {
    const bool is_list = cursor_.peek() == '[';
    const JsonCursor start = cursor_;
    const auto fail = [&] { start.fail(in_quotes(key) + " must be a list of " + items); };
    if (!is_list) fail();
    std::size_t read = 0;
    cursor_.array([&] { read < count ? item(read++) : fail(); });
    if (read < count) fail();
  }

  Exact number(const std::string& key) {
    const char first = cursor_.peek();
    if (first == '"') return parsed(key, cursor_.unicode_string(), parse_number);
    if (first != '-' && !is_digit(first)) {
      cursor_.fail(in_quotes(key) + R"( needs a finite number here, such as 0.5 or "1/3")");
    }
    return cursor_.nearest_double();
  }

  Exact accuracy(const std::string& key) {
    if (cursor_.peek() != '"') return number(key);
    return parsed<Rational>(key, cursor_.unicode_string(),
                            [](std::string_view text, const Limits& limits) {
                              return read_accuracy({text, 0, text.size()}, limits);
                            });
  }

  std::string words(const std::string& key) {
    if (cursor_.peek() != '"') cursor_.fail(in_quotes(key) + " must be a string in double quotes");
    return cursor_.unicode_string();
  }

  /// Assumes that the text is the string that was read last.
  template <class Value>
  Value parsed(const std::string& key, const std::string& text,
               Value (*parse)(std::string_view, const Limits&)) const {
    try {
      return parse(text, limits_);
    } catch (const Error& error) {
      cursor_.fail("in this string for " + in_quotes(key) + ", " + error.what(), error.code());
    }
  }

  [[noreturn]] void unknown(const std::string& key, const std::string& known) const {
    cursor_.fail("unknown key " + in_quotes(key) + "; " + known);
  }

  JsonCursor cursor_;
  const Limits& limits_;
};

CERTCURVE_INLINE JsonProblem read_json_problem(std::string_view text, const Limits& limits) {
  require_length(text, limits);
  const RoundingGuard guard;
  return JsonProblemReader(text, limits).problem();
}

/// Reads what a batch writes for a problem that failed.
inline std::optional<Error> read_failure(JsonCursor& cursor) {
  std::string code;
  std::string message;
  cursor.object({"code", "message"}, [&](const std::string& key) {
    if (key != "code" && key != "message") return cursor.skip();
    (key == "code" ? code : message) = cursor.unicode_string();
  });
  const auto is_control = [](char c) { return static_cast<unsigned char>(c) < ' '; };
  std::replace_if(message.begin(), message.end(), is_control, '?');
  for (int i = 0; i <= static_cast<int>(ErrorCode::cancelled); ++i) {
    const auto known = static_cast<ErrorCode>(i);
    if (code == to_string(known)) return Error(known, message);
  }
  return std::nullopt;
}

CERTCURVE_INLINE JsonOutline outline_of(std::string_view text, const Limits& limits) {
  JsonOutline outline;
  bool has_surfaces = false;
  bool has_vertices = false;
  try {
    JsonCursor cursor(text, limits);
    std::optional<JsonCursor> failure;
    cursor.object({}, [&](const std::string& key) {
      has_surfaces |= key == "surfaces";
      has_vertices |= key == "vertices";
      outline.states_gap |= key == "gap";
      outline.is_result |= is_one_of(key, {"format", "dimension", "error_bound", "edges"});
      if (key == "error") failure = cursor;
      if (key != "name" || cursor.peek() != '"') return cursor.skip_loosely();
      outline.name = cursor.string();
    });
    if (failure && !has_surfaces && !has_vertices) outline.failure = read_failure(*failure);
  } catch (const Error&) {
    // The reader of the problem or result will report it.
  }
  // A result may hold any further key, "surfaces" too.
  outline.is_result = has_vertices || (outline.is_result && !has_surfaces);
  return outline;
}

}  // namespace detail::input
CERTCURVE_END
