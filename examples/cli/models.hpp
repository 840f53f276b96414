// Models in STEP and BREP files, which are the work of certcurve-section.
#pragma once

#include <algorithm>
#include <string_view>

namespace cli {

constexpr const char* advice_on_models =
    "certcurve reads surfaces and its own JSON, and no STEP or BREP file; the program for models "
    "is "
    "certcurve-section A B -o OUT, which is built where Open CASCADE is found";

/// Whether a line of a file's first bytes starts as only those formats do.
inline bool opens_as_model(std::string_view bytes) {
  for (std::size_t at = 0; at < bytes.size(); at = bytes.find_first_of("\r\n", at)) {
    at = std::min(bytes.find_first_not_of(" \t\r\n\xEF\xBB\xBF", at), bytes.size());
    for (const std::string_view mark :
         {"ISO-10303-21", "DBRep_DrawableShape", "CASCADE Topology", "Open CASCADE Topology"}) {
      if (bytes.substr(at, mark.size()) == mark) return true;
    }
  }
  return false;
}

}  // namespace cli
