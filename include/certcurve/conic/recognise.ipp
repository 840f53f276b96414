#pragma once

#include <certcurve/algebra/gcd.hpp>
#include <certcurve/algebra/isolate.hpp>
#include <certcurve/conic/candidate.hpp>
#include <certcurve/conic/exact_conic.hpp>
#include <certcurve/conic/filter.hpp>
#include <certcurve/conic/recognise.hpp>
#include <certcurve/conic/relation.hpp>
#include <certcurve/lgp/projections.hpp>
#include <map>

CERTCURVE_BEGIN
namespace detail {
namespace conics {

/// The whole curve, if it is plainly a plane's section of a plane or quadric. Two quadrics with
/// like quadratic parts, such as spheres, have a plane in their pencil.
inline std::optional<ExactLocus> as_plane_section(const Problem& problem) {
  const int first = problem.f.total_degree();
  const int second = problem.g.total_degree();
  if (std::max(first, second) > 2) return std::nullopt;
  if (first == 1) return plane_section(problem.f, problem.g);
  if (second == 1) return plane_section(problem.g, problem.f);
  const auto leading = [](const IntPoly<3>& p) {
    Integer last;
    p.for_each_term([&](const auto& powers, const Integer& c) {
      if (powers[0] + powers[1] + powers[2] == 2) last = c;
    });
    return IntPoly<3>(last);
  };
  const IntPoly<3> plane = problem.f * leading(problem.g) - problem.g * leading(problem.f);
  if (plane.total_degree() != 1) return std::nullopt;
  return plane_section(plane, problem.f);
}

/// Whether the surfaces are cones with one apex, or cylinders along one direction, so that the
/// curve is made of lines. Their homogeneous forms then have dependent derivatives, whose Gram
/// matrix is singular.
inline bool share_an_apex(const Problem& problem) {
  std::array<std::array<Integer, 4>, 4> gram;
  for (const IntPoly<3>* surface : {&problem.f, &problem.g}) {
    const int degree = surface->total_degree();
    std::map<std::array<int, 3>, std::array<Integer, 4>> derivatives;
    surface->for_each_term([&](const auto& powers, const Integer& c) {
      derivatives[powers][3] = c * (degree - powers[0] - powers[1] - powers[2]);
      for (int i = 0; i < 3; ++i) {
        std::array<int, 3> lower = powers;
        if (lower[i]-- > 0) derivatives[lower][i] = c * powers[i];
      }
    });
    for (const auto& [powers, terms] : derivatives) {
      for (int k = 0; k < 16; ++k) add_product(gram[k / 4][k % 4], terms[k / 4], terms[k % 4]);
    }
  }
  for (int k = 0; k < 4; ++k) {
    if (gram[k][k].is_zero()) return true;
    for (int i = k + 1; i < 4; ++i) {
      for (int j = k + 1; j < 4; ++j) {
        gram[i][j] = gram[i][j] * gram[k][k] - gram[i][k] * gram[k][j];
      }
    }
  }
  return false;
}

/// Polynomials that vanish on the branches with one kind of contact; f and g are the first two.
class BranchEquations {
 public:
  /// The problem must outlive it.
  BranchEquations(const Problem& problem, Contact contact) : problem_(problem), contact_(contact) {
    add(problem.f);
    add(problem.g);
    if (contact == Contact::crossing) return;
    const auto gradient = [](const IntPoly<3>& p) {
      return Vec<IntPoly<3>>(p.derivative(0), p.derivative(1), p.derivative(2));
    };
    for (const IntPoly<3>& minor : cross(gradient(problem.f), gradient(problem.g))) add(minor);
  }

  const IntPoly<3>& polynomial(std::size_t index) const { return polynomials_[index]; }
  const std::vector<Expansion<BigFloat>>& expansions() const { return expansions_; }

  /// Where surfaces touch to a high order, only cylinders over the projections are regular.
  void add_cylinder(const Context& context) {
    const Rational shear(-1, 4);
    while (contact_ == Contact::touching && polynomials_.size() < 16) {
      context.check();
      const Frame frame = frame_for_attempt(++frames_, false);
      if (const auto projection = project(problem_, frame, shear, context)) {
        return add(repeated_cylinder(*projection, frame, shear, context));
      }
    }
  }

 private:
  void add(const IntPoly<3>& p) {
    if (p.is_zero()) return;
    polynomials_.push_back(p);
    expansions_.push_back(expand(p));
  }

  const Problem& problem_;
  Contact contact_;
  std::vector<IntPoly<3>> polynomials_;
  std::vector<Expansion<BigFloat>> expansions_;
  int frames_ = 0;
};

/// Keeps the components that it has proved, for the other branches on them or on their conjugates.
class Recogniser {
 public:
  Recogniser(const Problem& problem, int precision, bool only_lines, const Context& context)
      : problem_(problem), precision_(precision), only_lines_(only_lines), context_(context) {}

  /// Raises the precision until enclosures exclude every conic, or a guess is proved. False if the
  /// branch cannot be probed.
  bool decide(const Branch& branch, std::optional<Conic>& conic) {
    const BranchRuler ruler(branch);
    if (!only_lines_ && !may_be_conic(ruler)) return true;
    if (!equations_[0] && !equations_[1]) only_lines_ = only_lines_ || share_an_apex(problem_);
    std::optional<BranchEquations>& equations =
        equations_[branch.contact == Contact::touching ? 1 : 0];
    if (!equations) equations.emplace(problem_, branch.contact);
    int samples = 0;
    for (int round = 0, bits = only_lines_ ? precision_ : 126; bits < 1 << 22; ++round, bits *= 2) {
      Probes probes;
      if (!next_probe(ruler, *equations, bits, samples, probes[0])) return false;
      conic = only_lines_ ? line_at(probes[0]) : known_at(probes[0], *equations, bits, 0);
      if (conic) return true;
      for (int k = 1; k < 3; ++k) {
        if (!next_probe(ruler, *equations, bits, samples, probes[k])) return false;
      }
      const ProbeTriangle triangle(probes);
      if (triangle.excludes_conic()) return true;
      const bool is_line = may_be_straight(probes);
      const std::size_t old = known_.size();
      if (const auto candidate = is_line ? tangent_line(probes[0]) : triangle.conic()) {
        prove_components(*candidate, is_line, bits, round);
      }
      conic = known_at(probes[0], *equations, bits, old);
      if (conic) return true;
    }
    throw Error(ErrorCode::limit_exceeded, "telling an edge from a conic needs too many digits");
  }

 private:
  /// The golden ratio spreads the probes, and never repeats a place.
  bool next_probe(const BranchRuler& ruler, BranchEquations& equations, int bits, int& samples,
                  Probe& probe) const {
    for (int failures = 0; failures < 24; ++failures) {
      if (failures >= 2 && failures % 2 == 0) equations.add_cylinder(context_);
      const double share = std::fmod(0.43 + 0.6180339887498949 * samples++, 1.0);
      std::optional<Probe> found = ruler.at(share, [&](const auto& tube, const auto& s) {
        return probe_tube(tube, s, equations.expansions(), bits, context_);
      });
      if (!found) continue;
      probe = std::move(*found);
      return true;
    }
    return false;
  }

  std::optional<Conic> line_at(const Probe& probe) const {
    const auto settled = [&](const BigBall& x) {
      return (x.excludes_zero() ? x.mid : BigFloat()).with_precision(precision_);
    };
    return line_from(tangent_line(probe).map(settled), precision_);
  }

  /// A known component, from index `first` on, that is proved to hold the probe's point: it has a
  /// point in the square, and the equations that have only one zero there vanish on it. The point
  /// is a regular one, so the component holds the branch.
  std::optional<Conic> known_at(const Probe& probe, const BranchEquations& equations, int bits,
                                std::size_t first) {
    for (std::size_t k = first; k < known_.size(); ++k) {
      ExactConic& conic = known_[k];
      const auto holds = [&](std::size_t e) {
        return e < 2 || conic.lies_on(equations.polynomial(e));
      };
      if (passes_through(conic.enclosure(std::max(bits, precision_)), probe) &&
          holds(probe.equations[0]) && holds(probe.equations[1])) {
        return conic.measured(precision_);
      }
    }
    return std::nullopt;
  }

  /// Guesses exact coefficients. If both surfaces hold that locus, keeps its real conjugates.
  void prove_components(const Locus<BigBall>& candidate, bool is_line, int bits, int round) {
    std::vector<BigBall> numbers;
    const auto is_one = [](const BigBall& x) { return x.mid == 1 && x.radius <= 0; };
    const Locus<int> places = candidate.map([&](const BigBall& x) {
      if (is_one(x)) return -1;
      numbers.push_back(x);
      return static_cast<int>(numbers.size()) - 1;
    });
    // The conjugates are components too, which bounds their number. High degrees need many digits.
    const int degree = problem_.f.total_degree() * problem_.g.total_degree() / (is_line ? 1 : 2);
    const auto field = guess_field(
        numbers, std::min(degree, static_cast<int>(std::sqrt(bits) / 2 - 2)), round, context_);
    if (!field) return;
    const ExactLocus locus =
        places.map([&](int k) { return k < 0 ? field->denominator : field->numerators[k]; });
    for (const IntPoly<3>* surface : {&problem_.f, &problem_.g}) {
      if (!lies_on(locus, field->minimal, *surface, context_)) return;
    }
    for (RealRoot& root : real_roots(square_free_part(field->minimal, context_), context_)) {
      ExactConic conic(locus, std::move(root), context_);
      if (conic.is_proper()) known_.push_back(std::move(conic));
    }
  }

  const Problem& problem_;
  int precision_;
  bool only_lines_;
  const Context& context_;
  std::array<std::optional<BranchEquations>, 2> equations_;
  std::vector<ExactConic> known_;
};

}  // namespace conics

CERTCURVE_INLINE bool recognise_conics(Model& model, const Problem& problem, const Job& job) {
  if (model.branches.empty()) return true;
  // An equation about the origin loses twice the digits by which a conic is smaller than its place.
  const int precision = 3 * job.format.digits + 30;
  bool only_lines = false;
  if (auto section = conics::as_plane_section(problem)) {
    if (!conic_determinant(*section).is_zero()) {
      ExactConic whole(std::move(*section), Rational(0), job.context);
      const auto conic = std::make_shared<const Conic>(whole.measured(precision));
      for (Branch& branch : model.branches) branch.conic = conic;
      return true;
    }
    only_lines = true;
  }
  conics::Recogniser recogniser(problem, precision, only_lines, job.context);
  for (Branch& branch : model.branches) {
    std::optional<Conic> conic;
    if (!recogniser.decide(branch, conic)) return false;
    if (conic) branch.conic = std::make_shared<const Conic>(std::move(*conic));
  }
  return true;
}

}  // namespace detail
CERTCURVE_END
