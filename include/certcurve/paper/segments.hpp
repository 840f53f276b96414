// The regular segments of both projections, paired by the correspondence.
#pragma once

#include <certcurve/paper/span.hpp>

CERTCURVE_BEGIN
namespace detail::paper {

struct Segments {
  Planes planes;
  /// For a plane curve, its regular segments. For a space curve, each branch in each slab.
  std::vector<Span> spans;
  /// The u of the critical points and flexes at which the spans are still to be cut, ascending.
  std::vector<BigFloat> abscissae;
};

inline Planes planes_of(const Both<IntPoly<2>>& curves, int count, const Frame& frame,
                        const Rational& shear, const Job& job) {
  const int bits = job.format.digits + 24 + static_cast<int>(Lift(frame, shear).height());
  Planes planes{curves, {}, count, frame, shear, bits, job.accuracy.distance};
  for (int p = 0; p < 2; ++p) {
    planes.derivatives[p] = {curves[p].derivative(0), curves[p].derivative(1)};
  }
  return planes;
}

/// A plane curve is segmented as it stands, whatever frame its topology was found in.
inline Segments segment_plane(const Problem& problem, const Job& job) {
  Segments result;
  const int precision = planes_of({}, 1, {}, 1, job).precision();
  const FineSegmentation fine = fine_segmentation(problem, precision, job.context);
  result.planes = planes_of({fine.curve, fine.curve}, 1, {}, 1, job);
  const auto doubled = [&](const FineSegmentation::Pair& pair) {
    return reals_as<BigFloat>({pair[0], pair[1], pair[1]}, precision);
  };
  for (const FineSegmentation::Segment& segment : fine.segments) {
    const auto end = [&](int i) {
      const bool vertical = segment.tangents[i][0] == 0;
      return Knot{doubled(fine.points[segment.ends[i]].first),
                  doubled(segment.tangents[i]),
                  {vertical, vertical}};
    };
    result.spans.push_back(
        {segment.straight ? nullptr : std::make_shared<const std::vector<Strip>>(segment.strips),
         end(0), end(1)});
  }
  return result;
}

/// The range of a linear form on the box.
inline std::array<Rational, 2> range_on(const ExactBox& box, const std::array<Rational, 3>& form) {
  std::array<Rational, 2> range;
  for (int axis = 0; axis < 3; ++axis) {
    for (int end = 0; end < 2; ++end) {
      range[end] += box[axis][form[axis] < 0 ? 1 - end : end] * form[axis];
    }
  }
  return range;
}

/// The u of one projection's horizontal tangents and flexes, in the shadow of the box. Its singular
/// points and vertical tangents bound the slabs already.
inline std::vector<BigFloat> further_abscissae(const Sweep& sweep, int p, int bits,
                                               const Context& context) {
  const Frame& frame = sweep.frame;
  const ExactBox shadow{range_on(sweep.problem.box, {1, frame.a, frame.b}),
                        range_on(sweep.problem.box, {0, 1, frame.c + sweep.shear * p}),
                        {-1, 1}};
  const Problem plane{IntPoly<3>(std::vector(1, sweep.projections[p].curve)),
                      IntPoly<3>::variable(2), shadow, true};
  std::vector<BigFloat> abscissae;
  for (const auto& [point, kinds] : fine_segmentation(plane, bits, context).points) {
    if ((kinds.y_critical || kinds.flex) && !kinds.x_critical)
      abscissae.push_back(point[0].exact());
  }
  return abscissae;
}

/// A strand from end to end. As in the paper, a point beside an event stands in for the event and
/// its limiting tangent. Where m branches meet, the two differ as the m-th root of the step in u.
inline Span span_of(Sweep& sweep, std::size_t slab, const Strand& strand, const Planes& planes) {
  const Wide& width = sweep.slabs[slab].width;
  std::array<BigFloat, 2> beside;
  std::array<Knot, 2> ends;
  for (int end = 0; end < 2; ++end) {
    Station& station = sweep.stations[slab + end];
    std::int64_t meeting = 1;
    for (int p = 0; p < 2; ++p) {
      if (station.order[p] == 0) continue;
      const int root = station.limit(p, 1 - end, strand.ranks[p]);
      meeting = std::max<std::int64_t>(meeting, sweep.fibre(slab + end, p).multiplicity(root));
    }
    beside[end] = step_aside(station.u, end == 0 ? 1 : -1,
                             width.exponent() - meeting * (planes.bits + 8), sweep.context);
    ends[end] = knot_at(planes, beside[end], strand.ranks, width, sweep.context);
  }
  for (int p = 0; p < 2; ++p) {
    const Wide chord = magnitude(ends[1].point[p + 1] - ends[0].point[p + 1]) / width;
    for (Knot& end : ends) {
      end.vertical[p] = magnitude(end.tangent[p + 1]) > (chord + 1) * Wide(1, planes.bits / 2);
    }
  }
  return {std::make_shared<const std::vector<Strip>>(1, Strip{beside[0], beside[1], strand.ranks}),
          ends[0], ends[1]};
}

/// The sweep has matched the branches of the two projections in each slab.
inline Segments segment_projections(Sweep& sweep, const Job& job) {
  Segments result{planes_of({sweep.projections[0].curve, sweep.projections[1].curve}, 2,
                            sweep.frame, sweep.shear, job),
                  {},
                  {}};
  for (std::size_t k = 0; k < sweep.slabs.size(); ++k) {
    for (const Strand& strand : sweep.slabs[k].strands) {
      if (strand.inside) result.spans.push_back(span_of(sweep, k, strand, result.planes));
    }
  }
  if (result.spans.empty()) return result;
  Both<std::vector<BigFloat>> found;
  job.context.parallel_for(2, [&](std::size_t p, const Context& inner) {
    found[p] = further_abscissae(sweep, static_cast<int>(p), result.planes.precision(), inner);
  });
  result.abscissae = std::move(found[0]);
  result.abscissae.insert(result.abscissae.end(), found[1].begin(), found[1].end());
  std::sort(result.abscissae.begin(), result.abscissae.end());
  return result;
}

}  // namespace detail::paper
CERTCURVE_END
