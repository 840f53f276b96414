#pragma once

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
  Assembly(const Problem& problem, const Walls& walls, const Accuracy& accuracy,
           const Context& context)
      : problem_(problem),
        walls_(walls),
        accuracy_(accuracy),
        context_(context),
        pinner_(problem, accuracy),
        tracer_({{problem.f, problem.g}, {}}, accuracy, context, {true, step_budget(problem)}) {
    model_.method = Method::subdivision;
    model_.box = problem.box;
  }

  std::optional<Model> run(const Survey& survey) {
    for (const auto& [wall, passage] : survey.doors) {
      if (!add_crossing(wall, passage)) return std::nullopt;
    }
    const auto tasks = static_cast<double>(crossings_.size() + survey.turns.size());
    double done = 0;
    for (std::size_t start = 0; start < crossings_.size(); ++start) {
      context_.report(Stage::tracing, done++ / tasks);
      if (!crossings_[start].joined && !add_arc(start)) return std::nullopt;
    }
    for (const Passage& turn : survey.turns) {
      context_.report(Stage::tracing, done++ / tasks);
      if (!is_traced(turn.brick, turn.guess) && !add_loop(turn)) return std::nullopt;
    }
    return std::move(model_);
  }

 private:
  /// A point where the curve enters the box. It is the vertex with the same index.
  struct Crossing {
    Wall wall;
    Passage passage;
    Pin pin;
    Vec<BigFloat> inward;
    bool joined = false;
  };

  static std::size_t step_budget(const Problem& problem) {
    const std::size_t degree = static_cast<std::size_t>(problem.f.total_degree()) *
                               static_cast<std::size_t>(problem.g.total_degree());
    return 1000 + 20 * degree * degree;
  }

  bool add_crossing(const Wall& wall, const Passage& passage) {
    context_.check();
    std::optional<Pin> pin =
        pinner_.pin(passage, problem_.box[wall.axis][wall.side], walls_.level(wall));
    if (!pin) return false;
    const Location location = walls_.locate(pin->rough, wall.axis);
    if (location != Location::inside) return location == Location::outside;
    for (const Crossing& other : crossings_) {
      if (!(other.wall == wall) || lower_length(other.pin.rough - pin->rough) > 0) continue;
      return section_holds(other.passage, pin->rough);
    }
    const auto inward = tangent_at(*pin, wall.axis, wall.side == 0 ? 1 : -1);
    // The tangent is within 2^-27, so this proves which way it leads into the box.
    if (!inward || !(magnitude((*inward)[wall.axis]) > 0x1p-25)) return false;
    model_.vertices.push_back({pin->point, VertexKind::boundary});
    crossings_.push_back({wall, passage, std::move(*pin), *inward, false});
    return true;
  }

  /// An arc that enters the box stays in it up to the next crossing, which no other arc ends at.
  bool add_arc(std::size_t start) {
    Crossing& first = crossings_[start];
    first.joined = true;
    Route route{first.pin.point, to_doubles(first.inward), {}, false, guess_size(first.passage)};
    std::vector<std::size_t> ends;
    for (std::size_t k = 0; k < crossings_.size(); ++k) {
      if (crossings_[k].joined) continue;
      ends.push_back(k);
      route.stops.push_back(crossings_[k].pin.point);
    }
    std::optional<Trace> trace = tracer_.trace(route);
    if (!trace) return false;
    Crossing& last = crossings_[ends[trace->stop]];
    last.joined = true;
    return add_branch({start,
                       ends[trace->stop],
                       std::move(trace->tubes),
                       {first.inward, last.inward},
                       Contact::crossing,
                       false});
  }

  /// Once all arcs are traced, a point in the box that is on no branch is on a new closed one. If
  /// the point is outside, the passage holds no part of a closed component in the box.
  bool add_loop(const Passage& turn) {
    const double level = turn.brick.centre[turn.axis];
    const std::optional<Pin> pin = pinner_.pin(turn, Exact(level).value(), Ball<double>(level));
    if (!pin) return false;
    const Location location = walls_.locate(pin->rough);
    if (location == Location::outside || is_traced(turn.brick, midpoint(pin->rough))) return true;
    const auto may_hold = [&](const Tube<double>& tube) { return !avoids(tube, pin->rough); };
    if (location == Location::unknown || any_tube(may_hold)) return false;
    const auto leaving = tangent_at(*pin, turn.axis, 1);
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
    if (!std::all_of(branch.tubes.begin(), branch.tubes.end(), is_plain)) return false;
    model_.branches.push_back(std::move(branch));
    return true;
  }

  /// The tangent to trace from. There is none where doubles are too coarse for the accuracy.
  std::optional<Vec<BigFloat>> tangent_at(const Pin& pin, int axis, double sign) {
    if (accuracy_.distance < upper_length(pin.rough) * 0x1p-48) return std::nullopt;
    Vec<double> roughly;
    roughly[axis] = sign;
    return tracer_.tangent(pin.point, roughly);
  }

  static Wide guess_size(const Passage& passage) {
    const Vec<double>& half = passage.brick.half;
    return std::max(half[0], half[1]) * 8;
  }

  bool is_traced(const Brick& brick, const Vec<double>& guess) const {
    return any_tube([&](const Tube<double>& tube) { return enters(tube, brick, guess); });
  }

  template <class Test>
  bool any_tube(const Test& test) const {
    for (const Branch& branch : model_.branches) {
      for (const AnyTube& tube : branch.tubes) {
        if (test(std::get<Tube<double>>(tube))) return true;
      }
    }
    return false;
  }

  const Problem& problem_;
  const Walls& walls_;
  Accuracy accuracy_;
  const Context& context_;
  Pinner pinner_;
  Tracer tracer_;
  std::vector<Crossing> crossings_;
  Model model_;
};

}  // namespace subdivision

CERTCURVE_INLINE std::optional<Model> subdivision_model(const Problem& problem,
                                                        const Accuracy& accuracy,
                                                        const Context& context, double patience) {
  context.report(Stage::subdivision, 0);
  // Beyond this degree the cells' tables are too large, and their powers could underflow.
  if (std::max(problem.f.total_degree(), problem.g.total_degree()) > 128 || !problem.fences.empty())
    return std::nullopt;
  const subdivision::Walls walls(problem);
  const auto survey = subdivision::Surveyor(problem, walls, context, patience).run();
  if (!survey) return std::nullopt;
  if (survey->doors.empty() && survey->turns.empty()) return Model{{}, {}, Method::subdivision};
  return subdivision::Assembly(problem, walls, accuracy, context).run(*survey);
}

}  // namespace detail
CERTCURVE_END
