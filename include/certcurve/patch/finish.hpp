// The last steps on a fitted curve of a patch.
#pragma once

#include <certcurve/patch/model.hpp>
#include <certcurve/patch/nearness.hpp>
#include <certcurve/patch/pcurve.hpp>
#include <certcurve/pcurve/pcurve.hpp>

CERTCURVE_BEGIN
namespace detail::patches {

/// Adds what a fitted curve still lacks: p-curves, the widths of its contacts, and the proof that
/// those are close to both surfaces.
class Finish {
 public:
  /// All must outlive it.
  Finish(const std::array<const Surface*, 2>& surfaces, const PatchModel& model, double tolerance,
         const Job& job)
      : surfaces_(surfaces),
        model_(model),
        job_(job),
        tolerance_(tolerance),
        eps_(down(to_double(job.accuracy.distance))) {}

  void run(SpaceCurve<double>& curve) {
    for (std::size_t e = 0; e < curve.edges.size(); ++e) {
      if (job_.context.options().pcurves || model_.is_loose[e])
        measure(curve.edges[e], model_.is_loose[e]);
    }
    for (std::size_t v = 0; v < curve.vertices.size(); ++v) {
      if (model_.vertex_widths[v] > 0) measure(curve.vertices[v].point);
    }
    const double beyond =
        std::max(up(distances_[0]) - down(model_.gap), up(distances_[1]) - down(tolerance_));
    if (beyond > curve.error_bound) curve.error_bound = rounded_up(beyond);
    curve.gap = rounded_up(std::max(model_.gap, up(distances_[1]) - down(curve.error_bound)));
    if (!(curve.error_bound <= eps_ * (1 + 0x1p-17) && curve.gap <= tolerance_ * (1 + 0x1p-17))) {
      throw job_.format.shortage("prove the result within eps and the tolerance", {}, {});
    }
    curve.relations = model_.relations;
    const auto width = [&](double own) {
      return own > 0 ? rounded_up(own + curve.error_bound + model_.gap) : 0;
    };
    for (std::size_t e = 0; e < curve.edges.size(); ++e)
      curve.edges[e].width = width(model_.edge_widths[e]);
    for (std::size_t v = 0; v < curve.vertices.size(); ++v)
      curve.vertices[v].width = width(model_.vertex_widths[v]);
  }

 private:
  double rounded_up(double x) const {
    return std::isfinite(x) ? job_.format.rounded_up<double>(x) : HUGE_VAL;
  }

  const Net* net_of(int k) const {
    return std::holds_alternative<Patch>(*surfaces_[k])
               ? &model_.nets[model_.nets.size() == 2 ? k : 0]
               : nullptr;
  }

  static Error too_far(const Triplet& point, bool is_contact) {
    return {ErrorCode::limit_exceeded,
            (is_contact ? "the contact near " : "the edge near ") + describe(point) +
                (is_contact ? " could not be proved within the tolerance of both surfaces; try a "
                              "larger tolerance"
                            : " could not be given a p-curve within eps; try a larger eps")};
  }

  void measure(const Point<double, 3>& vertex) {
    const Triplet point(vertex[0], vertex[1], vertex[2]);
    const double limit = down(tolerance_ + eps_);
    for (int k = 0; k < 2; ++k) {
      const double distance =
          net_of(k) != nullptr
              ? distance_to(*net_of(k), point, limit)
              : distance_to(*model_.implicit,
                            point.map([](double x) { return Series<double>(Near(x)); }));
      if (!(distance <= limit)) throw too_far(point, true);
      distances_[1] = std::max(distances_[1], distance);
    }
  }

  void measure(Edge<double, 3>& edge, bool is_loose) {
    const bool wants_pcurves = job_.context.options().pcurves;
    const Spline<double> spline =
        pcurves::spline_as<double>(edge.spline ? *edge.spline : to_nurbs(edge), 53);
    double rounding = 0;  // Between the pieces and the spline.
    for (const Triplet& point : spline.points) rounding = std::max(rounding, length(point));
    rounding =
        is_loose ? theorem::rounding_places * to_double(job_.format.spacing(Wide(rounding))) : 0;
    const double limit = down(eps_ + (is_loose ? tolerance_ : model_.gap) - rounding);
    const pcurves::Target<double> target{spline, job_, eps_ + (is_loose ? tolerance_ / 10 : 0),
                                         limit};
    double& most = distances_[is_loose ? 1 : 0];
    for (int k = 0; k < 2; ++k) {
      std::optional<PatchPCurve::Stretches> stretches{std::in_place};
      if (net_of(k) != nullptr) {
        stretches = PatchPCurve(*net_of(k), target).run();
      } else if (wants_pcurves && analytic::is_analytic(*surfaces_[k])) {
        try {
          stretches = pcurves::pcurve_on(*surfaces_[k], target);
        } catch (const Error& error) {
          if (error.code() != ErrorCode::insufficient_precision) throw;
          stretches.reset();  // More digits would not help a patch.
        }
      } else if (is_loose) {
        const std::optional<double> distance = distance_to(*model_.implicit, target);
        if (!distance) throw too_far(spline.points[0], true);
        most = std::max(most, *distance + rounding);
      }
      if (!stretches) throw too_far(spline.points[0], is_loose);
      if (wants_pcurves) edge.pcurves.emplace_back();
      for (const pcurves::Stretch<double>& stretch : *stretches) {
        most = std::max(most, stretch.distance + rounding);
        if (wants_pcurves)
          edge.pcurves[k].push_back({nurbs_as<double, 2>(stretch.spline), stretch.iso});
      }
    }
  }

  const std::array<const Surface*, 2>& surfaces_;
  const PatchModel& model_;
  const Job& job_;
  double tolerance_;
  double eps_;
  std::array<double, 2>
      distances_{};  ///< From the surfaces: of the true edges, and of the contacts.
};

}  // namespace detail::patches
CERTCURVE_END
