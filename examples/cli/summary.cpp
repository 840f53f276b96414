#include "summary.hpp"

#include <certcurve/curve/graph.hpp>
#include <certcurve/curve/names.hpp>
#include <certcurve/curve/nurbs.hpp>
#include <certcurve/io/escape.hpp>
#include <certcurve/io/number_text.hpp>
#include <certcurve/io/parse/text.hpp>
#include <map>

namespace cli {
namespace {

using certcurve::detail::BigFloat;
using certcurve::detail::short_number_text;
using certcurve::detail::StoredCurve;

std::string counted(std::size_t count, const std::string& one, const std::string& many = "") {
  return std::to_string(count) + ' ' + (count == 1 ? one : many.empty() ? one + 's' : many);
}

/// Words from a file, with nothing in them that could upset a terminal.
std::string shown(const std::string& words) {
  std::string text;
  for (const char32_t code : certcurve::detail::printable(words)) {
    certcurve::detail::input::append_utf8(text, code);
  }
  return text;
}

std::string name_line(const std::optional<std::string>& name) {
  return name ? "name            " + shown(*name) + '\n' : "";
}

/// To the decimal place of the error bound, so that rounding noise does not show.
std::string coordinate_text(const BigFloat& value, const StoredCurve& stored) {
  using certcurve::detail::scalar::digits;
  const BigFloat& bound = stored.curve.error_bound;
  if (value.sign() == 0 || (-bound < value && value < bound)) return "0";
  const int known = bound.sign() == 0 ? digits(stored.bits) : digits(value.top() - bound.top()) + 2;
  return short_number_text(value, std::clamp(known, 1, digits(stored.bits)));
}

void write_special_points(std::ostream& out, const StoredCurve& stored) {
  constexpr std::size_t most_listed = 12;
  const auto ends = certcurve::edges_at_vertices(stored.curve);
  std::size_t count = 0;
  using Kind = certcurve::VertexKind;
  for (const Kind kind : {Kind::singular, Kind::isolated, Kind::boundary}) {
    for (std::size_t i = 0; i < ends.size(); ++i) {
      const auto& vertex = stored.curve.vertices[i];
      if (vertex.kind != kind || ++count > most_listed) continue;
      out << (count == 1 ? "special points  " : "                ") << to_string(kind) << " at (";
      for (int axis = 0; axis < stored.dimension; ++axis) {
        out << (axis == 0 ? "" : ", ") << coordinate_text(vertex.point[axis], stored);
      }
      out << (kind == Kind::singular ? "), " + counted(ends[i].size(), "branch", "branches") : ")")
          << '\n';
    }
  }
  if (count == 0) out << "special points  none\n";
  if (count > most_listed) out << "                and " << count - most_listed << " more\n";
}

void write_edges(std::ostream& out, const StoredCurve& stored) {
  std::size_t pieces = 0;
  std::map<std::string, std::size_t> notes;
  for (const auto& edge : stored.curve.edges) {
    pieces += edge.pieces.size();
    if (edge.contact == certcurve::Contact::touching) ++notes["where the surfaces touch"];
    if (edge.shape.kind != certcurve::ShapeKind::general) {
      const bool vowel = edge.shape.kind == certcurve::ShapeKind::ellipse;
      ++notes[std::string(vowel ? "on an " : "on a ") + to_string(edge.shape.kind)];
    }
  }
  out << "edges           " << stored.curve.edges.size();
  for (const auto& [note, count] : notes) out << ", " << count << ' ' << note;
  out << "\npieces          " << pieces << ", with "
      << counted(certcurve::count_control_points(stored.curve), "control point") << '\n';
}

void write_pcurves(std::ostream& out, const StoredCurve& stored) {
  std::array<std::size_t, 2> segments{};
  bool any = false;
  for (const auto& edge : stored.curve.edges) {
    if (edge.pcurves.size() != segments.size()) continue;
    any = true;
    segments = {segments[0] + edge.pcurves[0].size(), segments[1] + edge.pcurves[1].size()};
  }
  if (!any) return;
  out << "p-curves        " << counted(segments[0], "segment") << " on the first surface, "
      << segments[1] << " on the second\n";
}

void write_gap(std::ostream& out, const StoredCurve& stored, bool even_if_zero) {
  const BigFloat& gap = stored.curve.gap;
  if (gap.sign() != 0) {
    out << "gap             " << short_number_text(gap, 3, true)
        << ": the surfaces were moved by no more than this\n";
  } else if (even_if_zero) {
    out << "gap             0: the surfaces are as given\n";
  }
  const char* heading = "taken to hold   ";
  for (const std::string& relation : stored.curve.relations) {
    out << std::exchange(heading, "                ") << shown(relation) << '\n';
  }
}

}  // namespace

void write_summary(std::ostream& out, const StoredCurve& stored,
                   const certcurve::detail::JsonExtras& extras) {
  out << name_line(extras.name);
  if (stored.curve.vertices.empty()) {
    out << "components      0: the curve has no point in the box\n";
  } else {
    out << "components      " << certcurve::connected_components(stored.curve).size() << '\n';
    write_special_points(out, stored);
    write_edges(out, stored);
    write_pcurves(out, stored);
    out << "error bound     " << short_number_text(stored.curve.error_bound, 3, true) << '\n';
  }
  write_gap(out, stored, extras.states_gap);
  if (extras.stats) {
    out << "time            " << short_number_text(extras.stats->seconds, 3) << " s, by "
        << to_string(stored.curve.stats.method) << '\n';
  }
}

std::string failure_summary(const std::optional<std::string>& name, certcurve::ErrorCode code,
                            const std::string& message) {
  return name_line(name) + "failed          " + to_string(code) + ": " + shown(message) + '\n';
}

}  // namespace cli
