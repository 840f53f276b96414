// Exact algebra on polynomials: resultants, gcds and real roots.
//
// The coefficients may be integers, rationals or binary floats of any width, or of any exact type
// with +, -, *, /, +=, -= and ==, which converts from int and is 0 by default. Resultants need an
// integral domain, in which / is exact where it can be. Gcds need a field, and real roots one of
// real numbers, with <. A result that the type cannot hold exactly is an error.
// Of the options, the deadline, the cancel flag and the threads count.
#pragma once

#include <certcurve/algebra/coefficients.hpp>

CERTCURVE_BEGIN
namespace detail::coefficients {

inline Context context_of(const Options& options) {
  if (options.threads < 1) {
    throw Error(ErrorCode::invalid_input, "the number of threads must be at least 1");
  }
  return Context(options);
}

/// Checks an argument, and gives it in the working type with the variable last.
template <class C, int N>
auto argument(const Polynomial<C, N>& p, int variable = N - 1) {
  if (variable < 0 || variable >= N) {
    throw Error(ErrorCode::invalid_input, "there is no variable " + std::to_string(variable) +
                                              "; they run from 0 to " + std::to_string(N - 1));
  }
  if (p.is_zero()) throw Error(ErrorCode::invalid_input, "an argument is the zero polynomial");
  return exchanged(widened(p), variable);
}

template <class C, int N>
Polynomial<C, 1> in_one_variable(const Polynomial<C, N>& p) {
  Polynomial<C, 1> result;
  int used = -1;
  p.for_each_term([&](const std::array<int, N>& powers, const C& c) {
    for (int i = 0; i < N; ++i) {
      if (powers[i] == 0) continue;
      if (used >= 0 && used != i) {
        throw Error(ErrorCode::invalid_input, "real roots need a polynomial in one variable");
      }
      used = i;
    }
    result.add_term({*std::max_element(powers.begin(), powers.end())}, c);
  });
  return result;
}

}  // namespace detail::coefficients

/// The determinant of Sylvester's matrix in a variable, with f's rows first. It lacks that
/// variable, and the others keep their numbers.
template <class C, int N>
Polynomial<C, N> resultant(const Polynomial<C, N>& f, const Polynomial<C, N>& g, int variable,
                           const Options& options = {}) {
  namespace work = detail::coefficients;
  const detail::RoundingGuard guard;
  const auto found = work::sylvester(work::argument(f, variable), work::argument(g, variable),
                                     work::context_of(options));
  return work::narrowed<C>(work::exchanged(found, variable));
}

/// Entry k is the k-th subresultant polynomial, for each k below both degrees in the variable.
/// Entry 0 is the resultant.
template <class C, int N>
std::vector<Polynomial<C, N>> subresultants(const Polynomial<C, N>& f, const Polynomial<C, N>& g,
                                            int variable, const Options& options = {}) {
  namespace work = detail::coefficients;
  const detail::RoundingGuard guard;
  const auto a = work::argument(f, variable);
  const auto b = work::argument(g, variable);
  const int count = std::min(a.degree(), b.degree());
  std::vector<Polynomial<C, N>> result;
  if (count == 0) return result;
  for (const auto& found : work::chain(a, b, count, work::context_of(options))) {
    result.push_back(work::narrowed<C>(work::exchanged(found, variable)));
  }
  return result;
}

/// Such as b^2 - 4ac for a x^2 + b x + c. The variable must occur in p.
template <class C, int N>
Polynomial<C, N> discriminant(const Polynomial<C, N>& p, int variable,
                              const Options& options = {}) {
  namespace work = detail::coefficients;
  const detail::RoundingGuard guard;
  const auto a = work::argument(p, variable);
  const int degree = a.degree();
  if (degree == 0) {
    throw Error(ErrorCode::invalid_input, "a discriminant needs a variable that occurs");
  }
  const auto slope = a.derivative();
  if (slope.is_zero()) return {};
  // In positive characteristic the derivative may lose more than one degree.
  const auto lead = detail::generic::lead(a);
  const auto whole =
      pow(lead, degree - 1 - slope.degree()) * work::sylvester(a, slope, work::context_of(options));
  const auto found = detail::generic::quotient(degree % 4 < 2 ? whole : -whole, lead);
  return work::narrowed<C>(work::exchanged(found, variable));
}

/// Over a field its highest coefficient, in the order z, y, x, is 1. Over the integers that is
/// positive, and common whole factors count. One argument may be zero.
template <class C, int N>
Polynomial<C, N> gcd(const Polynomial<C, N>& f, const Polynomial<C, N>& g,
                     const Options& options = {}) {
  namespace work = detail::coefficients;
  const detail::RoundingGuard guard;
  const auto a = work::argument(f.is_zero() ? g : f);
  const auto b = work::argument(g.is_zero() ? f : g);
  auto found = work::normal_form<C>(work::monic_gcd(a, b, work::context_of(options)));
  if constexpr (detail::is_integer_type<C>) {
    found *= Rational(
        detail::content(work::narrowed<Integer>(a), detail::content(work::narrowed<Integer>(b))));
  }
  return work::narrowed<C>(found);
}

/// The product of the distinct irreducible factors that are not constant, scaled as a gcd is.
template <class C, int N>
Polynomial<C, N> square_free_part(const Polynomial<C, N>& p, const Options& options = {}) {
  namespace work = detail::coefficients;
  const detail::RoundingGuard guard;
  return work::narrowed<C>(work::normal_form<C>(
      work::monic_square_free_part(work::argument(p), work::context_of(options))));
}

/// The distinct real roots, ascending, in disjoint intervals. At most one variable may occur in p.
template <class C, int N>
std::vector<IsolatedRoot> real_roots(const Polynomial<C, N>& p, const Options& options = {}) {
  namespace work = detail::coefficients;
  const detail::RoundingGuard guard;
  const std::vector<detail::RootInterval> found =
      work::roots(work::in_one_variable(work::argument(p)), work::context_of(options));
  return {found.begin(), found.end()};
}

CERTCURVE_END
