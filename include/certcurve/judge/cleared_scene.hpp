// What drafts are held against: a model's scene, with the tolerances that keep its topology.
#pragma once

#include <certcurve/judge/clearance.hpp>
#include <memory>

CERTCURVE_BEGIN
namespace detail {

/// It is made from a model alone, and never changes. Copies share it.
template <class R>
class ClearedScene {
 public:
  /// The job's context must outlive it.
  ClearedScene(const Model& model, const Job& job)
      : job_(job), method_(model.method), shift_(model.shift) {
    Scene<R> scene = scene_of<R>(model, job);
    set_tolerances(scene, job.context);
    scene_ = std::make_shared<const Scene<R>>(std::move(scene));
  }

  const Scene<R>& operator*() const { return *scene_; }
  const Scene<R>* operator->() const { return scene_.get(); }
  const Job& job() const { return job_; }
  Method method() const { return method_; }
  const Wide& shift() const { return shift_; }

 private:
  std::shared_ptr<const Scene<R>> scene_;
  Job job_;
  Method method_;
  Wide shift_;
};

}  // namespace detail
CERTCURVE_END
