#pragma once

#include <certcurve/model/join.hpp>
#include <certcurve/subdivision/gates.hpp>
#include <certcurve/subdivision/model.hpp>
#include <certcurve/subdivision/pin.hpp>
#include <certcurve/subdivision/survey.hpp>
#include <certcurve/subdivision/traced.hpp>
#include <certcurve/trace/tracer.hpp>

CERTCURVE_BEGIN
namespace detail {
namespace subdivision {

/// Turns a survey into branches. Each step is false if it could not be proved.
class Assembly {
 public:
  /// All but the accuracy must outlive it.
  Assembly(const Problem& problem, const Walls& walls, const Survey& survey,
           const Accuracy& accuracy, const Context& context)
      : problem_(problem),
        survey_(survey),
        context_(context),
        pinner_(problem, accuracy),
        tracer_({{problem.f, problem.g}, {}}, accuracy, context,
                {survey.stars.empty(), step_budget(problem)}),
        gates_(problem, walls, pinner_, tracer_, accuracy, context),
        walls_(walls) {
    model_.method = Method::subdivision;
    model_.box = problem.box;
  }

  std::optional<Model> run(bool settles) {
    if (!gates_.find(survey_) || (!settles && gates_.unsettled.any())) return std::nullopt;
    model_.vertices = std::move(gates_.vertices);
    is_used_.resize(gates_.gates.size());
    const auto is_smooth = [](const TrueVertex& vertex) { return vertex.kind == VertexKind::seam; };
    const bool has_joints = std::any_of(model_.vertices.begin(), model_.vertices.end(), is_smooth);
    const auto tasks = static_cast<double>(is_used_.size() + survey_.turns.size());
    double done = 0;
    for (std::size_t start = 0; start < is_used_.size(); ++start) {
      context_.report(Stage::tracing, done++ / tasks);
      if (!is_used_[start] && !add_arc(start)) return std::nullopt;
    }
    for (const Passage& turn : survey_.turns) {
      context_.report(Stage::tracing, done++ / tasks);
      if (!is_traced(turn.brick, turn.guess) && !add_loop(turn)) return std::nullopt;
    }
    return has_joints && !problem_.stops_at_boundary ? joined(std::move(model_))
                                                     : std::move(model_);
  }

 private:
  static std::size_t step_budget(const Problem& problem) {
    const std::size_t degree = static_cast<std::size_t>(problem.f.total_degree()) *
                               static_cast<std::size_t>(problem.g.total_degree());
    return 1000 + 20 * degree * degree;
  }

  /// An arc that leaves a gate stays in the box up to the next stop, and arrives there by a gate
  /// which no other arc uses.
  bool add_arc(std::size_t start) {
    const std::vector<Gate>& gates = gates_.gates;
    const Gate& first = gates[start];
    is_used_[start] = true;
    Route route{gates_.stops[first.stop], first.direction(), {}, false, first.size};
    std::vector<std::size_t> stops;
    for (std::size_t k = 0; k < gates.size(); ++k) {
      if (is_used_[k] || (!stops.empty() && stops.back() == gates[k].stop)) continue;
      route.may_close = route.may_close || gates[k].stop == first.stop;
      if (gates[k].stop == first.stop) continue;
      stops.push_back(gates[k].stop);
      route.stops.push_back(gates_.stops[gates[k].stop]);
    }
    stops.push_back(first.stop);
    for (const Star& star : survey_.stars) route.hazards.push_back(midpoint(star.centre));
    std::optional<Trace> trace = tracer_.trace(route);
    for (std::size_t k = 0; trace && k < gates.size(); ++k) {
      const Gate& last = gates[k];
      if (is_used_[k] || last.stop != stops[trace->stop] ||
          !(dot(last.direction(), axis_of(trace->tubes.back())) < 0))
        continue;
      is_used_[k] = true;
      if (first.sprout) trace->tubes.emplace(trace->tubes.begin(), *first.sprout);
      if (last.sprout) std::get<Tube<BigFloat>>(trace->tubes.emplace_back(*last.sprout)).reverse();
      return add_branch(
          {first.vertex, last.vertex, std::move(trace->tubes), {first.leaving, last.leaving}});
    }
    return false;
  }

  /// Once all arcs are traced, a point in the box that is on no branch is on a new closed one. If
  /// the point is outside, the passage holds no part of a closed component in the box.
  bool add_loop(const Passage& turn) {
    const double level = turn.brick.centre[turn.axis];
    const std::optional<Pin> pin = pinner_.pin(turn, Exact(level).value(), Ball<double>(level));
    if (!pin) return false;
    Location location = walls_.locate(pin->rough);
    if (location == Location::outside || is_traced(turn.brick, midpoint(pin->rough))) return true;
    if (location == Location::unknown) location = locate_closely(pin->point, problem_);
    if (location != Location::inside) return location == Location::outside;
    if (any_tube([&](const Tube<double>& tube) { return !avoids(tube, pin->rough); })) return false;
    const auto leaving = gates_.tangent_at(pin->point, turn.axis, 1);
    if (!leaving) return false;
    std::optional<Trace> trace =
        tracer_.trace({pin->point, to_doubles(*leaving), {}, true, guess_size(turn)});
    if (!trace) return false;
    const std::size_t seam = model_.vertices.size();
    model_.vertices.push_back({pin->point, VertexKind::seam});
    return add_branch(
        {seam, seam, std::move(trace->tubes), {*leaving, -*leaving}, Contact::crossing, true});
  }

  bool add_branch(Branch branch) {
    const auto is_plain = [](const AnyTube& tube) {
      return std::holds_alternative<Tube<double>>(tube);
    };
    if (survey_.stars.empty() && !std::all_of(branch.tubes.begin(), branch.tubes.end(), is_plain))
      return false;
    for (const AnyTube& tube : branch.tubes) {
      if (!is_plain(tube)) rounded_.push_back(tube_as<double>(std::get<Tube<BigFloat>>(tube), 53));
    }
    model_.branches.push_back(std::move(branch));
    return true;
  }

  bool is_traced(const Brick& brick, const Vec<double>& guess) const {
    return any_tube([&](const Tube<double>& tube) { return enters(tube, brick, guess); });
  }

  template <class Test>
  bool any_tube(const Test& test) const {
    for (const Branch& branch : model_.branches) {
      for (const AnyTube& tube : branch.tubes) {
        const auto* const plain = std::get_if<Tube<double>>(&tube);
        if (plain != nullptr && test(*plain)) return true;
      }
    }
    return std::any_of(rounded_.begin(), rounded_.end(), test);
  }

  const Problem& problem_;
  const Survey& survey_;
  const Context& context_;
  Pinner pinner_;
  Tracer tracer_;
  Gates gates_;
  const Walls& walls_;
  std::vector<bool> is_used_;
  std::vector<Tube<double>> rounded_;  ///< The tubes that are not in doubles.
  Model model_;
};

}  // namespace subdivision

CERTCURVE_INLINE std::optional<Model> subdivision_model(const Problem& problem,
                                                        const Accuracy& accuracy,
                                                        const Context& context,
                                                        const subdivision::Effort& effort) {
  context.report(Stage::subdivision, 0);
  // Beyond this degree the cells' tables are too large, and their powers could underflow.
  if (std::max(problem.f.total_degree(), problem.g.total_degree()) > 128 || !problem.fences.empty())
    return std::nullopt;
  const subdivision::Walls walls(problem);
  const auto survey =
      subdivision::Surveyor(
          problem, walls, context, effort,
          200 + accuracy.bits +
              3 * static_cast<int>(std::clamp<std::int64_t>(-accuracy.distance.exponent(), 0, 200)))
          .run();
  if (!survey) return std::nullopt;
  if (survey->doors.empty() && survey->turns.empty() && survey->stars.empty() &&
      survey->unsettled.none())
    return Model{{}, {}, Method::subdivision};
  return subdivision::Assembly(problem, walls, *survey, accuracy, context).run(effort.settles);
}

}  // namespace detail
CERTCURVE_END
