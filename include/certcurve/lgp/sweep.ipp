#pragma once

#include <certcurve/lgp/sweep.hpp>
#include <numeric>

CERTCURVE_BEGIN
namespace detail {

/// Merges two ascending lists, and the stations in them that are equal.
inline std::vector<Station> merged_stations(std::vector<Station> a, std::vector<Station> b,
                                            const Context& context) {
  std::vector<Station> all;
  auto next = b.begin();
  for (Station& station : a) {
    for (int order = 1; next != b.end() && order > 0;) {
      order = compare(station.u, next->u, context);
      if (order > 0) all.push_back(std::move(*next++));
      if (order != 0) continue;
      for (int p = 0; p < 2; ++p) station.order[p] += next->order[p];
      station.on_face = station.on_face || next->on_face;
      ++next;
    }
    all.push_back(std::move(station));
  }
  all.insert(all.end(), std::make_move_iterator(next), std::make_move_iterator(b.end()));
  return all;
}

/// An interval of u that holds the box well inside, with short ends.
inline std::array<Rational, 2> swept_range(const Problem& problem, const Frame& frame) {
  std::array<Rational, 2> range;
  const std::array<int, 3> row{1, frame.a, frame.b};
  for (int axis = 0; axis < 3; ++axis) {
    for (int end = 0; end < 2; ++end) {
      range[end] += problem.box[axis][row[axis] < 0 ? 1 - end : end] * row[axis];
    }
  }
  const std::int64_t unit = to_big_float(range[1] - range[0], 64).top() - 7;
  for (int end = 0; end < 2; ++end) {
    const Rational units = range[end] * dyadic(1, -unit);
    range[end] = dyadic(numerator(units) / denominator(units) + (end == 0 ? -2 : 2), unit);
  }
  return range;
}

CERTCURVE_INLINE Sweep::Sweep(const Problem& problem, const Frame& frame, const Rational& shear,
                              Both<Projection> projections, const Context& context)
    : problem(problem),
      context(context),
      frame(frame),
      shear(shear),
      projections(std::move(projections)),
      lift(frame, shear),
      surfaces{expand(problem.f), expand(problem.g)},
      faces(cut_by_faces(problem, this->projections[1], frame, shear, context)),
      equations_{PlaneEquation(this->projections[0].curve),
                 PlaneEquation(this->projections[1].curve)},
      rounded_surfaces_{normalised<double>(surfaces[0], 53), normalised<double>(surfaces[1], 53)} {
  find_stations();
  context.report(Stage::sweep, 0);
  choose_samples();
  context.parallel_for(projection_count(), [&](std::size_t projection, const Context& inner) {
    analyse(static_cast<int>(projection), inner);
  });
  if (problem.planar) {
    for (SweptSlab& slab : slabs) slab.roots[1] = slab.roots[0];
    for (Station& station : stations) {
      station.order[1] = station.order[0];
      station.limits[1] = station.limits[0];
    }
  }
  for (std::size_t k = 0; k < slabs.size(); ++k) {
    context.report(Stage::sweep,
                   0.5 + 0.5 * static_cast<double>(k) / static_cast<double>(slabs.size()));
    for (int rank = 0; rank < static_cast<int>(slabs[k].roots[1].size()); ++rank) {
      const Both<int> ranks{problem.planar ? rank : partner(k, rank), rank};
      slabs[k].strands.push_back({ranks, is_inside(k, ranks)});
    }
  }
}

CERTCURVE_INLINE void Sweep::find_stations() {
  const std::array<Rational, 2> range = swept_range(problem, frame);
  first_bits_ = 12 - to_big_float(range[1] - range[0], 64).top();
  const auto add = [&](std::vector<Station>& list, const IntPoly<1>& p, int projection,
                       const Context& inner) {
    for (const auto& [factor, multiplicity] : square_free_factors(p, inner)) {
      std::vector<Station> found;
      for (RealRoot& root : real_roots(factor, range[0], range[1], inner)) {
        Station& station = found.emplace_back(Station{std::move(root)});
        station.on_face = projection < 0;
        if (projection >= 0) station.order[projection] = multiplicity;
      }
      list = merged_stations(std::move(list), std::move(found), inner);
    }
  };
  Both<std::vector<Station>> events;
  context.parallel_for(projection_count(), [&](std::size_t p, const Context& inner) {
    const IntPoly<1> discriminant = equations_[p].discriminant(inner);
    inner.report(Stage::projection, 0.3 + 0.45 * static_cast<double>(p));
    add(events[p], discriminant, static_cast<int>(p), inner);
    inner.report(Stage::projection, 0.55 + 0.45 * static_cast<double>(p));
  });
  stations = {Station{RealRoot(range[0])}, Station{RealRoot(range[1])}};
  for (const Face& face : faces) add(stations, face.crossings, -1, context);
  for (auto& list : events) {
    stations = merged_stations(std::move(stations), std::move(list), context);
  }
}

CERTCURVE_INLINE void Sweep::choose_samples() {
  for (std::size_t k = 0; k + 1 < stations.size(); ++k) {
    RealRoot& left = stations[k].u;
    RealRoot& right = stations[k + 1].u;
    compare(left, right, context);
    for (bool narrow = false; !narrow;) {
      const Wide widest =
          std::max(to_wide(left.high() - left.low()), to_wide(right.high() - right.low()));
      narrow = widest * 4 <= to_wide(right.low() - left.high());
      if (narrow) continue;
      left.refine(5 - widest.exponent(), context);
      right.refine(5 - widest.exponent(), context);
    }
    const BigFloat gap = right.low() - left.high();
    const BigFloat margin = gap * BigFloat(0.375);
    slabs.push_back(
        {simplest_between(left.high() + margin, right.low() - margin), down(to_wide(gap)), {}, {}});
  }
}

/// Touches the data of one projection only, so the two can run at once.
CERTCURVE_INLINE void Sweep::analyse(int projection, const Context& inner) {
  for (SweptSlab& slab : slabs) {
    slab.roots[projection] =
        real_roots(primitive_part(at_x(projections[projection].curve, slab.sample)), inner);
  }
  for (std::size_t k = 1; k + 1 < stations.size(); ++k) {
    if (stations[k].order[projection] == 0) continue;
    for (int side = 0; side < 2; ++side) {
      const SweptSlab& slab = slabs[k - 1 + side];
      stations[k].limits[projection][side] =
          fibre(k, projection, &inner)
              .limits_of_branches(slab.sample, slab.roots[projection].size());
    }
  }
}

CERTCURVE_INLINE Fibre& Sweep::fibre(std::size_t station, int projection, const Context* builder) {
  if (problem.planar) projection = 0;
  Station& here = stations[station];
  if (!here.fibres[projection]) {
    here.fibres[projection] = std::make_shared<Fibre>(equations_[projection], here.u,
                                                      here.order[projection], context, builder);
  }
  return *here.fibres[projection];
}

CERTCURVE_INLINE Enclosure Sweep::station_point(std::size_t station, const Both<int>& roots,
                                                std::int64_t bits) {
  const std::int64_t inner = bits + lift.height();
  return lift({fibre(station, 1).x(inner), fibre(station, 0).y(roots[0], inner),
               fibre(station, 1).y(roots[1], inner)},
              bits);
}

CERTCURVE_INLINE Enclosure Sweep::sample_point(std::size_t slab, const Both<int>& ranks,
                                               std::int64_t bits) {
  const auto root = [&](int p) {
    return slabs[slab].roots[problem.planar ? 0 : p][ranks[p]].enclosure(bits + lift.height(),
                                                                         context);
  };
  return lift({BigBall(slabs[slab].sample), root(0), root(1)}, bits);
}

/// In z-generic position a regular real point of the sheared projection has one point above it,
/// which is therefore real and lies above a real root of the plain projection. Every other root
/// lifts to a point off the curve, which intervals exclude in the end.
CERTCURVE_INLINE int Sweep::partner(std::size_t slab, int sheared_rank) {
  std::vector<int> left(slabs[slab].roots[0].size());
  std::iota(left.begin(), left.end(), 0);
  for (int extra = 0; left.size() > 1; extra = 2 * extra + 12) {
    context.check();
    const auto is_off_curve = [&](int rank) {
      const Enclosure point = sample_point(slab, {rank, sheared_rank}, first_bits_ + extra);
      const auto rounded = balls_as<double>(point, 53);
      for (int e = 0; e < 2; ++e) {
        if (rounded_surfaces_[e].at(rounded).value.excludes_zero()) return true;
        if (extra > 30 &&
            surfaces[e].at(balls_as<BigFloat>(point, 2 * extra)).value.excludes_zero()) {
          return true;
        }
      }
      return false;
    };
    left.erase(std::remove_if(left.begin(), left.end(), is_off_curve), left.end());
  }
  return left.at(0);
}

/// Within a slab a strand either lies in a face's plane or never meets it.
CERTCURVE_INLINE bool Sweep::is_inside(std::size_t slab, const Both<int>& ranks) {
  std::vector<const Face*> open;
  for (const Face& face : faces) {
    if (face.contained.degree() < 1 || !slabs[slab].roots[1][ranks[1]].is_root_of(
                                           at_x(face.contained, slabs[slab].sample), context)) {
      open.push_back(&face);
    }
  }
  for (int extra = 0; !open.empty(); extra = 2 * extra + 12) {
    context.check();
    const Enclosure point = sample_point(slab, ranks, first_bits_ + extra);
    for (std::size_t k = open.size(); k-- > 0;) {
      const int side = open[k]->side_of(point);
      if (side < 0) return false;
      if (side > 0) open.erase(open.begin() + static_cast<std::ptrdiff_t>(k));
    }
  }
  return true;
}

}  // namespace detail
CERTCURVE_END
