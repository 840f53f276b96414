// Small JSON problems.
#pragma once

#include <nlohmann/json.hpp>

namespace problems {

using nlohmann::json;

/// The unit sphere, cut by the plane at this height.
inline json cap(const std::string& name, double height = 0.5) {
  const json axis{0, 0, 1};
  return {{"name", name},
          {"eps", 1e-4},
          {"surfaces",
           {{{"kind", "plane"}, {"point", {0, 0, height}}, {"axis", axis}},
            {{"kind", "sphere"}, {"point", {0, 0, 0}}, {"axis", axis}, {"radius", 1}}}}};
}

/// A cylinder that misses its plane by 1e-9.
inline json fillet() {
  return json::parse(
      R"({"name": "fillet", "eps": 1e-7, "tolerance": 1e-6, "box": [-3, 3, -3, 3, -1, 3],
    "surfaces": [{"kind": "plane", "point": [0, 0, 0], "axis": [0, 0, 1]},
                 {"kind": "cylinder", "point": [0, 0, 1.000000001], "axis": [1, 0, 0], "radius": 1}]})");
}

/// The problem with the value at a JSON pointer set.
inline json with(json problem, const std::string& path, const json& value) {
  problem[json::json_pointer(path)] = value;
  return problem;
}

}  // namespace problems
