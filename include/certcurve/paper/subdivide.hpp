// Halves the spans until the error theorem is met, and again where the judge objects.
#pragma once

#include <certcurve/judge/verify.hpp>
#include <certcurve/paper/lift.hpp>
#include <set>
#include <sstream>

CERTCURVE_BEGIN
namespace detail::paper {

inline constexpr const char* other_fits = "; the rational or the spline fit may succeed";

[[noreturn]] inline void give_up(const std::string& cause, const Vec<double>& where) {
  std::ostringstream text;
  text.imbue(std::locale::classic());
  text << "the paper's construction could not be certified near (" << where[0] << ", " << where[1]
       << ", " << where[2] << "), where " << cause << other_fits;
  throw Error(ErrorCode::limit_exceeded, text.str());
}

[[noreturn]] inline void give_up(const Error& shortage) {
  throw Error(shortage.code(),
              std::string("under the paper's construction, ") + shortage.what() + other_fits,
              shortage.digits_to_try());
}

inline void require_pieces(double count, const Context& context) {
  const std::size_t limit = context.options().limits.pieces;
  if (count <= static_cast<double>(limit)) return;
  throw Error(ErrorCode::limit_exceeded,
              "the paper's construction needs more than " + std::to_string(limit) +
                  " pieces; use a larger eps, or a shear nearer to 1" + other_fits);
}

/// Uniformly in u, as in the paper.
inline std::array<Span, 2> halves(Span& span, const Planes& planes, const Job& job) {
  constexpr int most_halvings = 400;
  const Vec<BigFloat> where = planes.in_space(span.from.point);
  if (is_too_short(planes, span, job.format)) {
    give_up(job.format.shortage("hold pieces this short", length(where),
                                chord_length(planes, span) * 0x1p-10));
  }
  if (span.halvings >= most_halvings) give_up("halving does not end", to_doubles(where));
  std::array<Span, 2> parts = cut_at(span, quarter(planes, span, 1, job.context));
  for (int i = 0; i < 2; ++i) {
    parts[i].halvings += 1;
    parts[i].quarters[1] = span.quarters[(i == 1) != span.reversed ? 2 : 0];
  }
  return parts;
}

/// Fits each span that has no fit yet. The rest of eps is left for the judge's own enclosures.
inline void subdivide(Chain& chain, const Planes& planes, const Job& job) {
  constexpr double most_load = 0.8;
  Chain open(std::make_move_iterator(chain.rbegin()), std::make_move_iterator(chain.rend()));
  chain.clear();
  while (!open.empty()) {
    job.context.check();
    Span span = std::move(open.back());
    open.pop_back();
    if (!span.fit) {
      Lifted fit = fit_and_lift(span, planes);
      fit.load = estimated_load(span, fit, planes, job.context);
      if (!(fit.load <= most_load)) {
        // The error falls as the fourth power of the width, which foretells the count.
        const double more = fit.piece.points.empty() ? 2 : std::pow(fit.load, 0.25);
        require_pieces(static_cast<double>(chain.size() + open.size()) + more, job.context);
        std::array<Span, 2> parts = halves(span, planes, job);
        std::move(parts.rbegin(), parts.rend(), std::back_inserter(open));
        continue;
      }
      span.fit = std::move(fit);
    }
    chain.push_back(std::move(span));
  }
}

/// Gives up if many spans fail although their errors seem far too small for that. Halving would
/// then double their number in every round.
template <class R>
void require_progress(const Chain& chain, const std::vector<SpanFault>& faults,
                      const Track<R>& track, const Planes& planes) {
  constexpr std::ptrdiff_t most_stubborn = 256;
  Wide least = planes.eps;
  for (const Segment<R>& segment : track.segments)
    least = std::min(least, to_wide(segment.tolerance));
  const auto is_stubborn = [&](const SpanFault& fault) {
    return planes.eps * chain[fault.span].fit->load * 1024 < least;
  };
  if (std::count_if(faults.begin(), faults.end(), is_stubborn) <= most_stubborn) return;
  give_up("shorter pieces do not help",
          to_doubles(planes.in_space(chain[faults[0].span].from.point)));
}

/// Halves the spans that a verdict names. Gives the number of pairs that it could not prove apart.
template <class R>
std::size_t halve_rejected(std::vector<Chain>& chains, const Verdict<R>& verdict,
                           const Planes& planes, const Job& job) {
  std::vector<std::set<std::size_t>> rejected(chains.size());
  std::size_t pairs = 0;
  for (const Clash& clash : verdict.clashes()) {
    pairs += clash.spans.size();
    for (const auto& spans : clash.spans) {
      for (int i = 0; i < 2; ++i) {
        const TrackEnd& at = clash.ends[i];
        rejected[at.track].insert(at.index(spans[i], chains[at.track].size()));
      }
    }
  }
  for (std::size_t t = 0; t < chains.size(); ++t) {
    for (const SpanFault& fault : verdict.edge(t).faults()) rejected[t].insert(fault.span);
    Chain next;
    for (std::size_t k = 0; k < chains[t].size(); ++k) {
      if (rejected[t].count(k) == 0) {
        next.push_back(std::move(chains[t][k]));
      } else {
        for (Span& half : halves(chains[t][k], planes, job)) next.push_back(std::move(half));
      }
    }
    chains[t] = std::move(next);
  }
  return pairs;
}

}  // namespace detail::paper
CERTCURVE_END
