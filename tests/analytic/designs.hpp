// Arrangements that are special by design, and the ways in which real data spoils them.
#pragma once

#include <cstdio>

#include "analytic/bodies.hpp"

namespace oracle {

struct Design {
  std::string name;
  Pair pair;
  std::string graph;
  std::string kinds;
  /// A shift of the second surface that breaks the arrangement. If it is 0, that surface grows.
  Spot opening = Spot::Zero();

  Pair opened(Real amount) const {
    Pair result = pair;
    Body& body = result[1];
    body.point += opening * amount;
    if (opening.isZero()) (body.kind == Kind::cone ? body.angle : body.radius) += amount;
    return result;
  }
  friend std::ostream& operator<<(std::ostream& out, const Design& design) {
    return out << design.name;
  }
};

inline std::vector<Design> designs() {
  const Body bend = ring(origin, along_z, 3, 1);
  const Body cup = funnel({0, 0, -5}, along_z);
  const std::string point = "0 | | 0";
  const std::string arc = "1 1 | 1-1 | 0";
  const std::string loop = "| | 1";
  const std::string eight = "4 | 4-4 4-4 | 0";
  const std::string two_nodes = "4 4 | 4-4 4-4 4-4 4-4 | 0";
  const std::string cross = "1 1 1 1 4 | 1-4 1-4 1-4 1-4 | 0";
  return {
      {"fillet_on_plane",
       {flat(origin, along_z), pipe(along_z, along_x, 1)},
       arc,
       "touching line",
       along_z},
      {"pipes_along_outside",
       {pipe(origin, along_z, 2), pipe({3, 0, 0}, along_z, 1)},
       arc,
       "touching line",
       along_x},
      {"pipes_along_inside",
       {pipe(origin, along_z, 2), pipe(along_x, along_z, 1)},
       arc,
       "touching line",
       along_x},
      {"ball_in_pipe", {pipe(origin, along_z, 1), ball(along_z, 1)}, loop, "touching circle"},
      {"ball_in_cone",
       {funnel(origin, along_z, 3, 4, 3.75), ball(origin, 3)},
       loop,
       "touching circle"},
      {"ball_at_corner", {bend, ball({3, 0, 0}, 1)}, loop, "touching circle"},
      {"torus_on_table", {flat({0, 0, -1}, along_z), bend}, loop, "touching circle", along_z},
      {"pipe_round_torus", {bend, pipe(origin, along_z, 4)}, loop, "touching circle"},
      {"pipe_through_torus", {bend, pipe(origin, along_z, 2)}, loop, "touching circle"},
      {"ball_in_ring", {bend, ball({0, 0, 4}, 4)}, loop, "touching circle"},
      {"ball_round_torus", {bend, ball({0, 0, 4}, 6)}, loop, "touching circle"},
      {"torus_on_torus", {bend, ring({0, 0, 4}, along_z, 6, 4)}, loop, "touching circle", along_z},
      {"torus_in_torus",
       {ring(origin, along_z, 3, 2), ring(origin, along_z, 4, 1)},
       loop,
       "touching circle"},
      {"torus_on_cone", {cup, ring(origin, along_z, 5, 1)}, loop, "touching circle"},
      {"pipe_into_bend",
       {bend, pipe({3, 0, 0}, along_y, 1)},
       two_nodes,
       "general, touching circle"},
      {"bend_into_opposite_bend",
       {bend, ring({7, 0, 0}, along_z, 4, 1)},
       two_nodes,
       "general, touching circle"},
      {"bend_into_tighter_bend",
       {bend, ring({0.5, 0, 0}, along_z, 2.5, 1)},
       two_nodes,
       "general, touching circle"},
      {"bend_into_upright_bend",
       {bend, ring({3, 0, 4}, along_x, 4, 1)},
       two_nodes,
       "general, touching circle"},
      {"bend_into_twisted_bend",
       {bend, ring({6, 0, 4}, {-4, 0, 3}, 5, 1)},
       two_nodes,
       "general, touching circle"},
      {"equal_pipes", {pipe(origin, along_z, 1), pipe(origin, along_x, 1)}, two_nodes, "ellipse"},
      {"equal_pipes_slanted",
       {pipe(origin, along_z, 1), pipe(origin, {4, 0, 3}, 1)},
       two_nodes,
       "ellipse"},
      {"cone_and_pipe_round_ball", {cup, pipe(origin, along_x, 3)}, two_nodes, "ellipse"},
      {"cones_round_ball",
       {funnel({0, 0, -3.125}, along_z), funnel({-4.875, 0, 0}, along_x, 5, 12)},
       two_nodes,
       "ellipse",
       along_y},
      {"ball_on_table", {flat(origin, along_z), ball(along_z, 1)}, point, "", along_z},
      {"balls_kiss", {ball(origin, 2), ball({3, 0, 0}, 1)}, point, "", along_x},
      {"ball_kisses_ball_inside", {ball(origin, 2), ball(along_x, 1)}, point, "", along_x},
      {"pipes_kiss", {pipe(origin, along_z, 1), pipe({0, 3, 0}, {4, 0, 3}, 2)}, point, "", along_y},
      {"ball_kisses_pipe", {pipe(origin, along_z, 2), ball({3, 0, 0}, 1)}, point, "", along_x},
      {"ball_kisses_pipe_inside", {pipe(origin, along_z, 2), ball(along_x, 1)}, point, "", along_x},
      {"ball_kisses_cone", {cup, ball({5, 0, 0}, 1)}, point, "", along_x},
      {"ball_kisses_torus", {bend, ball({6, 0, 4}, 4)}, point, "", along_x},
      {"pipe_kisses_cone", {cup, pipe({5, 0, 0}, along_y, 1)}, point, "", along_x},
      {"pipe_kisses_torus", {bend, pipe({5, 0, 0}, {0, 3, 4}, 1)}, point, "", along_x},
      {"torus_leans_on_wall", {bend, flat({2, 0, 2}, {3, 0, 4})}, point, "", along_x},
      {"pipe_lies_on_torus", {bend, pipe({1, 0, 2}, along_y, 1)}, "0 0 | | 0", "", along_z},
      {"pipe_flush_with_wall",
       {pipe(origin, along_z, 2), pipe(along_y, along_x, 1)},
       eight,
       "general",
       along_y},
      {"slanted_pipe_flush_with_wall",
       {pipe(origin, along_z, 2), pipe(along_y, {4, 0, 3}, 1)},
       eight,
       "general",
       along_y},
      {"ball_flush_with_cone", {cup, ball({-1.25, 0, 0}, 4)}, eight, "general", along_x},
      {"viviani", {ball(origin, 2), pipe(along_x, along_z, 1)}, eight, "general", along_x},
      {"villarceau",
       {ring(origin, along_z, 5, 3), flat(origin, {3, 0, 4})},
       two_nodes,
       "circle",
       along_z},
      {"lemniscate",
       {ring(origin, along_z, 2, 1), flat(along_x, along_x)},
       eight,
       "general",
       along_x},
      {"chain_links",
       {ring(origin, along_z, 2, 0.5), ring({3, 0, 0}, along_y, 2, 0.5)},
       point,
       "",
       along_x},
      {"equal_tori_crossed",
       {ring(origin, along_z, 2, 0.5), ring(origin, along_x, 2, 0.5)},
       "4 4 4 4 | 4-4 4-4 4-4 4-4 4-4 4-4 4-4 4-4 | 0",
       "general"},
      {"apex_on_ball", {funnel(origin, along_z), ball({2, 0, 0}, 2)}, eight, "general", along_x},
      {"apex_on_ball_pinched",
       {funnel(origin, along_z), ball({0, 0, 2}, 2)},
       "0 | | 1",
       "circle",
       along_z},
      {"apex_on_ball_cusp",
       {funnel(origin, along_z), ball({4, 0, -3}, 5)},
       "2 | 2-2 | 0",
       "general",
       along_x},
      {"apex_on_pipe",
       {funnel(origin, along_z), pipe(along_x, along_y, 1)},
       eight,
       "general",
       along_x},
      {"apex_on_plane", {funnel(origin, along_z), flat(origin, {1, 0, 4})}, point, "", along_z},
      {"plane_through_cone",
       {funnel(origin, along_z), flat(origin, {4, 0, 1})},
       cross,
       "line",
       along_x},
      {"plane_along_cone",
       {funnel(origin, along_z), flat(origin, {4, 0, -3})},
       arc,
       "touching line",
       along_x},
      {"plane_parallel_to_cone",
       {funnel(origin, along_z), flat(along_x, {4, 0, -3})},
       arc,
       "parabola",
       along_x},
      {"bevel_gears",
       {funnel(origin, along_z), funnel(origin, along_x, 4, 3)},
       cross,
       "touching line"},
      {"bevel_gears_slanted",
       {funnel(origin, along_z), funnel(origin, {24, 0, 7})},
       arc,
       "touching line"},
      {"cones_with_one_apex",
       {funnel(origin, along_z), funnel(origin, {3, 0, 4})},
       cross,
       "line",
       along_y},
      {"plane_through_torus", {bend, flat(origin, along_x)}, "| | 2", "circle", along_x},
  };
}

inline Design design_named(const std::string& name) {
  for (const Design& design : designs()) {
    if (design.name == name) return design;
  }
  throw std::logic_error("no design is named " + name);
}

struct Placed {
  Pair pair;
  Box3 box;
};

/// The pair turned and moved at random, with frames of its own, and rounded to 10 to 17 digits. Odd
/// seeds swap the surfaces.
inline Placed placed(Pair pair, const std::string& name, int seed) {
  std::uint64_t state = seed;
  for (const char letter : name) state = state * 131 + static_cast<unsigned char>(letter);
  Dice dice(state);
  const int digits = dice.pick({10, 11, 12, 13, 14, 15, 16, 17});
  const auto rounded = [digits](Real x) -> Real {
    std::array<char, 40> text{};
    std::snprintf(text.data(), text.size(), "%.*Lg", digits, x);
    return std::strtod(text.data(), nullptr);
  };
  const Spot pivot = dice.spot(1).normalized();
  const Eigen::Matrix<Real, 3, 3> turn = Eigen::AngleAxis<Real>(dice.between(0, 6), pivot).matrix();
  const Spot shift = dice.spot(5);
  for (Body& body : pair) {
    if (body.kind == Kind::sphere) body.axis = dice.spot(1);
    body.axis.normalize();
    if (body.kind == Kind::cylinder) body.point += body.axis * dice.between(-3, 3);
    if (body.kind == Kind::plane) body.point += body.axis.cross(dice.spot(3));
    if (body.kind != Kind::cone) body.axis *= dice.pick({1, -1});
    body.point = Spot(turn * body.point + shift).unaryExpr(rounded);
    body.axis = Spot(turn * body.axis).unaryExpr(rounded);
    for (Real* size : {&body.radius, &body.major, &body.angle}) *size = rounded(*size);
    body.reference = dice.spot(1);
    body.left_handed = dice.pick({false, true});
  }
  if (seed % 2 == 1) std::swap(pair[0], pair[1]);
  const auto range = [&](int i) {
    const auto middle = static_cast<double>(std::round(shift[i]));
    return Range{middle - 12, middle + 12};
  };
  return {pair, {range(0), range(1), range(2)}};
}

}  // namespace oracle
