#pragma once

#include <certcurve/patch/assembly.hpp>
#include <certcurve/patch/model.hpp>

CERTCURVE_BEGIN
namespace detail {

CERTCURVE_INLINE PatchModel patch_model(const std::array<const Surface*, 2>& surfaces,
                                        const std::optional<IntPoly<3>>& equation, const Box3& box,
                                        double tolerance, const Job& job) {
  using namespace patches;
  job.context.report(Stage::subdivision, 0);
  SurfacePairing pair{{},
                      std::nullopt,
                      analytic::Region(box),
                      tolerance,
                      0,
                      job.context,
                      !std::holds_alternative<Patch>(*surfaces[0])};
  pair.size = 2 * pair.region.radius;
  double gap = 0;
  for (const Surface* surface : surfaces) {
    const auto* const patch = std::get_if<Patch>(surface);
    if (patch == nullptr) continue;
    const Net& net = pair.nets.emplace_back(*patch, tolerance / 8);
    pair.size = std::min(pair.size, net.bounds().diameter());
    gap = std::max(gap, net.gap());
    if (!(net.bounds().diameter() > 0x1p-100 &&
          length(net.bounds().low) + length(net.bounds().high) < 0x1p100)) {
      throw Error(ErrorCode::limit_exceeded,
                  "a patch's size and coordinates must be between 1e-30 and 1e30");
    }
  }
  pair.tolerance = down(tolerance - gap) > 0 ? down(tolerance - gap) : 0;
  if (equation) {
    const Triplet origin = pair.nets[0].bounds().centre();
    const Expansion<BigFloat> exact = expand(*equation);
    pair.implicit = {origin, normalised<double>(exact.about(to_balls(to_exact(origin))), 53),
                     exact};
  }

  Contacts contacts(pair);
  const Survey survey = Surveyor(pair, contacts).run();
  if (survey.undecided) {
    std::ostringstream advice;
    advice.imbue(std::locale::classic());
    advice.precision(1);
    advice << "; try a tolerance of " << std::max(10 * tolerance, 1e-7 * pair.size);
    throw Error(ErrorCode::limit_exceeded,
                "the surfaces touch, or the curve grazes a rim or the box, in a way that could not "
                "be proved " +
                    describe(pair, *survey.undecided) + advice.str());
  }
  const double thickness =
      std::ldexp(to_double(job.accuracy.distance), -3 - 6 * job.accuracy.strictness);
  Assembly assembly(pair, contacts, survey, thickness);
  if (const std::optional<Sites> failure = assembly.run()) {
    Sites sites = *failure;
    for (int k = 0; k < pair.patches(); ++k)
      sites[k] = pair.nets[k].site_at({sites[k].address(0), sites[k].address(1)});
    throw Error(ErrorCode::limit_exceeded,
                "the curve could not be followed within eps in double precision " +
                    describe(pair, sites) + "; try a larger eps or tolerance");
  }
  PatchModel result = std::move(assembly.result);
  result.model.method = Method::subdivision;
  result.gap = gap;
  if (gap > 0) result.relations.emplace_back("a patch is closed");
  for (const Touch& touch : contacts.touches) {
    const char* const words =
        !touch.is_point() ? "the surfaces touch along a curve" : "the surfaces touch at a point";
    if (std::count(result.relations.begin(), result.relations.end(), words) == 0)
      result.relations.emplace_back(words);
  }
  result.nets = std::move(pair.nets);
  result.implicit = std::move(pair.implicit);
  return result;
}

}  // namespace detail
CERTCURVE_END
