// The judge of closed forms: rounds exact arcs, and proves that this keeps the guarantees.
#pragma once

#include <certcurve/judge/form.hpp>
#include <certcurve/judge/result.hpp>
#include <certcurve/model/arcs.hpp>

CERTCURVE_BEGIN
namespace detail {

/// Each exact piece slides to its rounded one through rational quadratics. All of them stay well
/// within the reach of their conic and nearly parallel to it, so each projects one to one onto its
/// own stretch of that conic. Other curves are farther away, or on one side of its plane.
class ArcJudge {
 public:
  /// Gives nothing unless it proves the distance, the isotopy and the smoothness. Assumes a format
  /// of at most 53 digits.
  static std::optional<Result<double>> verify(const ArcModel& model, const Job& job) {
    ArcJudge judge(model, job);
    if (!judge.round() || !judge.keeps_topology()) return std::nullopt;
    if (judge.error_ > 0) {
      const double least = to_double(Wide(1, job.format.least_exponent));
      judge.result_.error_bound_ =
          job.format.rounded(std::max(judge.error_ * (1 + 0x1p-20), least));
    }
    return std::move(judge.result_);
  }

 private:
  ArcJudge(const ArcModel& model, const Job& job) : model_(model), job_(job) {
    result_.method_ = Method::closed_form;
  }

  bool round() {
    result_.vertices_.reserve(model_.vertices.size());
    for (const auto& [point, kind] : model_.vertices) {
      const Vec<double> plain =
          point.map([](const Near& x) { return x.excludes_zero() ? x.mid : 0.0; });
      result_.vertices_.emplace_back(job_.format.rounded(plain), kind);
      cover(point, result_.vertices_.back().first);
    }
    result_.edges_.reserve(model_.arcs.size());
    return std::all_of(model_.arcs.begin(), model_.arcs.end(),
                       [&](const ExactArc& arc) { return add_edge(arc); }) &&
           error_ <= down(to_double(job_.accuracy.distance));
  }

  void cover(const NearVec& exact, const Vec<double>& rounded, double more = 0) {
    const double error = up(upper_length(exact - to_balls(rounded)) + more);
    if (!(error <= error_)) error_ = std::isnan(error) ? HUGE_VAL : error;
  }

  bool add_edge(const ExactArc& arc) {
    const bool is_line = arc.shape.kind == ShapeKind::line;
    Draft<double> draft;
    for (const ArcPiece& exact : arc.pieces) {
      const Vec<double> start = draft.pieces.empty() ? result_.vertices_[arc.from].first
                                                     : draft.pieces.back().points.back();
      const Vec<double> end = &exact == &arc.pieces.back()
                                  ? result_.vertices_[arc.to].first
                                  : job_.format.rounded(midpoint(exact.end));
      double sway = 0;
      if (is_line) {
        draft.pieces.push_back({{start, end}, {}, {}});
      } else {
        const Vec<double> corner = job_.format.rounded(midpoint(exact.corner));
        const double weight = job_.format.rounded(exact.weight.mid);
        const double change = (exact.weight - Near(weight)).upper();
        if (!(change * 2 < weight)) return false;
        // A change in the weight moves a point by at most its share of the way to the corner.
        sway = std::max(upper_length(exact.corner - exact.start),
                        upper_length(exact.corner - exact.end)) *
               change / (weight - change);
        cover(exact.corner, corner, sway);
        draft.pieces.push_back({{start, corner, end}, {1, weight, 1}, {}});
      }
      cover(exact.start, start, sway);
      cover(exact.end, end, sway);
    }
    if (!joins_smoothly(draft.pieces, model_.vertices[arc.from].second == VertexKind::seam))
      return false;

    ConicShape<double> shape;
    if (job_.context.options().fit == Fit::spline) {
      draft.spline = spline_of(draft.pieces, arc.length);
      if (!is_valid_spline(*draft.spline, job_.format)) return false;
      const Format& format = job_.format;
      shape = {arc.shape.kind,
               is_line ? draft.pieces[0].points[0] : format.rounded(arc.shape.centre),
               format.rounded(arc.shape.axis),
               format.rounded(arc.shape.normal),
               format.rounded(arc.shape.radius),
               format.rounded(arc.shape.minor_radius)};
    }
    result_.edges_.push_back({arc.from, arc.to, arc.contact, std::move(draft), shape});
    return true;
  }

  bool joins_smoothly(const std::vector<Bezier<double>>& pieces, bool is_loop) const {
    for (std::size_t k = is_loop ? 0 : 1; k < pieces.size(); ++k) {
      const Bezier<double>& before = k == 0 ? pieces.back() : pieces[k - 1];
      if (!Leg<double>::of(before, 1, job_.format)
               .continues(Leg<double>::of(pieces[k], 0, job_.format)))
        return false;
    }
    return true;
  }

  Spline<double> spline_of(const std::vector<Bezier<double>>& pieces, double length) const {
    const std::size_t degree = pieces[0].degree();
    Spline<double> spline{degree, {}, {}, {}};
    spline.knots.reserve(degree * (pieces.size() + 1) + 2);
    spline.points.reserve(degree * pieces.size() + 1);
    spline.knots.assign(degree + 1, 0);
    spline.points.push_back(pieces[0].points[0]);
    if (degree == 2) spline.weights.push_back(1);
    for (std::size_t k = 0; k < pieces.size(); ++k) {
      const double share = static_cast<double>(k + 1) / static_cast<double>(pieces.size());
      spline.knots.insert(spline.knots.end(), degree, job_.format.rounded(length * share));
      spline.points.insert(spline.points.end(), pieces[k].points.begin() + 1,
                           pieces[k].points.end());
      if (degree == 2) spline.weights.insert(spline.weights.end(), {pieces[k].weights[1], 1});
    }
    spline.knots.push_back(spline.knots.back());
    return spline;
  }

  /// A lower bound on how fast a piece advances along some direction, up to a small factor.
  static double advance_of(const ArcPiece& piece, bool is_line) {
    if (is_line) return lower_length(piece.end - piece.start);
    const NearVec first = piece.corner - piece.start;
    const NearVec second = piece.end - piece.corner;
    const NearVec way = to_balls(unit(unit(midpoint(first)) + unit(midpoint(second))));
    const Near a = dot(first, way);
    const Near b = dot(second, way);
    if (a.sign() <= 0 || b.sign() <= 0) return 0;
    const double skew = std::max(piece.weight.upper(), 1 / piece.weight.lower());
    return std::min(a.lower(), b.lower()) / (skew * skew);
  }

  bool keeps_topology() const {
    if (!(error_ <= model_.clearance * theorem::arc_share)) return false;
    for (std::size_t j = 0; j < model_.vertices.size(); ++j) {
      for (std::size_t i = 0; i < j; ++i) {
        const double distance = lower_length(model_.vertices[i].first - model_.vertices[j].first);
        if (!(error_ <= distance * theorem::arc_share)) return false;
      }
    }
    double advance = HUGE_VAL;
    for (const ExactArc& arc : model_.arcs) {
      for (const ArcPiece& piece : arc.pieces) {
        const double own = advance_of(piece, arc.shape.kind == ShapeKind::line);
        if (!(error_ <= own * theorem::leg_share)) return false;
        advance = std::min(advance, own);
      }
    }
    return !model_.planes ||
           std::all_of(model_.arcs.begin(), model_.arcs.end(), [&](const ExactArc& arc) {
             return stays_off(arc, (*model_.planes)[1 - arc.curve], advance);
           });
  }

  /// Proves that each piece's control points, but for singular vertices, are on one side of the
  /// other curve's plane. They rise from it far more steeply than rounding can lift that curve.
  bool stays_off(const ExactArc& arc, const NearPlane& plane, double advance) const {
    const auto is_node = [&](std::size_t v) {
      return model_.vertices[v].second == VertexKind::singular;
    };
    for (const ArcPiece& piece : arc.pieces) {
      const bool is_line = arc.shape.kind == ShapeKind::line;
      const NearVec middle = is_line ? (piece.start + piece.end) * Near(0.5) : piece.corner;
      const double size = upper_length(middle - piece.start) + upper_length(piece.end - middle);
      const double skew = is_line ? 1 : std::max(piece.weight.upper(), 1 / piece.weight.lower());
      const int side = dot(middle - plane.point, plane.normal).sign();
      const auto is_clear = [&](const NearVec& point) {
        const Near height = dot(point - plane.point, plane.normal);
        return height.sign() * side > 0 &&
               error_ * skew * (1 + size / advance) <= height.lower() * theorem::arc_share;
      };
      if (!is_clear(middle) ||
          !((&piece == &arc.pieces.front() && is_node(arc.from)) || is_clear(piece.start)) ||
          !((&piece == &arc.pieces.back() && is_node(arc.to)) || is_clear(piece.end))) {
        return false;
      }
    }
    return true;
  }

  const ArcModel& model_;
  const Job& job_;
  Result<double> result_;
  double error_ = 0;
};

}  // namespace detail
CERTCURVE_END
