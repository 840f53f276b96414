// The curated problems of tests/cases, with their known graphs and some points of their curves.
#pragma once

#include <fstream>
#include <nlohmann/json.hpp>

#include "space/oracle.hpp"

namespace oracle {

inline std::vector<nlohmann::json> read_lines(const std::string& name) {
  std::ifstream in(std::string(CERTCURVE_TESTS_DIR) + "/cases/" + name + ".jsonl");
  std::vector<nlohmann::json> lines;
  for (std::string line; std::getline(in, line);) lines.push_back(nlohmann::json::parse(line));
  if (lines.empty()) throw std::runtime_error("no cases in " + name);
  return lines;
}

struct Case {
  std::string name;
  Polynomial3 f;
  Polynomial3 g;  ///< z, for a plane curve.
  Box3 box;
  Rational eps;
  bool planar = false;
};

inline std::vector<Case> read_cases(const std::string& file) {
  std::vector<Case> cases;
  for (const nlohmann::json& line : read_lines(file)) {
    std::string box;
    for (const auto& bound : line["box"]) box += bound.get<std::string>() + ",";
    cases.push_back({line["name"], parse_polynomial(line["f"].get<std::string>()),
                     parse_polynomial(line.value("g", "z")), box_of(box),
                     parse_number(line.value("eps", "1e-4")), !line.contains("g")});
  }
  return cases;
}

}  // namespace oracle
