// The tuple protocol for public structs that have grown, so that a structured binding names the
// members of release 1.0 and no others. A base class would change their aggregate initialisation.
#pragma once

#include <certcurve/core/config.hpp>
#include <cstddef>
#include <tuple>
#include <utility>

// Lists the members that are bound, at the end of a struct. Its `std::tuple_size` must derive from
// `detail::BoundCount`, and its `std::tuple_element` from `detail::BoundMember`.
#define CERTCURVE_BINDS(...)                       \
  template <std::size_t Index>                     \
  auto& get()& {                                   \
    return std::get<Index>(std::tie(__VA_ARGS__)); \
  }                                                \
  template <std::size_t Index>                     \
  const auto& get() const& {                       \
    return std::get<Index>(std::tie(__VA_ARGS__)); \
  }                                                \
  template <std::size_t Index>                     \
  auto&& get()&& {                                 \
    return std::move(get<Index>());                \
  }                                                \
  using BoundMembers = decltype(::certcurve::detail::types_of(__VA_ARGS__))

CERTCURVE_BEGIN
namespace detail {

/// Never defined: only its type is used.
template <class... Members>
std::tuple<Members...> types_of(const Members&...);

template <class Struct>
using BoundCount = std::tuple_size<typename Struct::BoundMembers>;

template <std::size_t Index, class Struct>
using BoundMember = std::tuple_element<Index, typename Struct::BoundMembers>;

}  // namespace detail
CERTCURVE_END
