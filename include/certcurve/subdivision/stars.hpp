// The singular points that a survey has settled, and when to look for another.
#pragma once

#include <certcurve/model/model.hpp>
#include <certcurve/subdivision/effort.hpp>
#include <certcurve/subdivision/star.hpp>

CERTCURVE_BEGIN
namespace detail::subdivision {

class Stars {
 public:
  /// The problem and the context must outlive it.
  Stars(const Problem& problem, const Brick& cover, int precision, const Effort& effort,
        const Context& context)
      : problem_(problem),
        cover_(cover),
        precision_(precision),
        context_(context),
        size_(length(cover.half)),
        least_work_(effort.settles ? effort.least_work : HUGE_VAL),
        patience_(
            static_cast<std::size_t>(3000 * std::clamp(exact_work(problem) / 5e7, 1.0, 16.0))) {}

  std::vector<Star> found;

  bool holds(const Brick& brick) const {
    const Vec<Ball<double>> all(Ball(brick.centre[0], brick.half[0]),
                                Ball(brick.centre[1], brick.half[1]),
                                Ball(brick.centre[2], problem_.planar ? 0 : brick.half[2]));
    return std::any_of(cubes_.begin(), cubes_.end(),
                       [&](const Brick& cube) { return cube.holds(all); });
  }

  /// Called for each cell that has to be halved. It may add stars. False if it has met a singular
  /// point in the box that it cannot settle.
  bool attend(const Brick& brick, std::size_t visits) {
    const double width = std::max(brick.half[0], brick.half[1]) / size_;
    const bool is_due = width < finest_ || (width < 0x1p-7 && visits > last_visit_ + patience_);
    if (!is_due || failures_ > most_failures) return true;
    if (exact_work(problem_) < least_work_) {
      failures_ = most_failures + 1;
      return true;
    }
    const auto is_known = [&](const Vec<double>& point) { return holds({point, {}}); };
    const auto [point, has_converged] =
        find_singular_point(problem_, {brick, size_, most_bits(), is_known}, context_);
    last_visit_ = visits;
    const std::size_t known = found.size();
    if (point && !add(*point)) return false;
    if (found.size() > known) return true;
    failures_ += has_converged && !point ? most_failures / 2 + 1 : 1;
    patience_ *= 2;
    finest_ = std::min(finest_, width * 0x1p-6);
    return true;
  }

 private:
  static constexpr int most_failures = 8;

  std::int64_t most_bits() const {
    return static_cast<std::int64_t>(
        std::clamp(std::sqrt(exact_work(problem_)) / 3, 250.0, 2000.0));
  }

  bool add(const SingularPoint& point) {
    std::optional<std::vector<Star>> stars =
        stars_at(point, problem_, cover_, precision_, context_);
    if (!stars) return false;
    for (Star& star : *stars) {
      const Vec<Ball<double>> centre = balls_as<double>(star.centre, 53);
      const auto is_other = [&](const Star& other) {
        return lower_length(other.centre - star.centre) > 0;
      };
      if (std::any_of(cubes_.begin(), cubes_.end(),
                      [&](const Brick& cube) { return cube.holds(centre); }))
        continue;
      const double half = down(star.radius - spread(centre));
      if (!(half > 0) || !std::all_of(found.begin(), found.end(), is_other)) return false;
      cubes_.push_back({midpoint(centre), {half, half, half}});
      found.push_back(std::move(star));
    }
    return true;
  }

  const Problem& problem_;
  Brick cover_;
  int precision_;
  const Context& context_;
  double size_;
  double least_work_;  ///< Below this the exact method is quicker.
  /// Cells between searches. At a high degree a search is dear, and a smooth curve has many cells.
  std::size_t patience_;
  std::vector<Brick> cubes_;  ///< Each lies in its star's.
  double finest_ = 0x1p-20;
  std::size_t last_visit_ = 0;
  int failures_ = 0;
};

}  // namespace detail::subdivision
CERTCURVE_END
