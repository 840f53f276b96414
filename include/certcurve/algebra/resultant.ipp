#pragma once

#include <certcurve/algebra/elimination.hpp>
#include <certcurve/algebra/resultant.hpp>
#include <certcurve/number/big_float.hpp>
#include <numeric>

CERTCURVE_BEGIN
namespace detail {
namespace modular {

/// The terms of a polynomial in x, perhaps y, and the variable z to eliminate.
struct SparseForm {
  struct Term {
    int x, y, z;
    const Integer* value;
  };
  std::vector<Term> terms;
  int degree = 0;
};

template <int N>
SparseForm sparse_form(const IntPoly<N>& p) {
  SparseForm result{{}, p.degree()};
  p.for_each_term([&](const auto& powers, const Integer& c) {
    result.terms.push_back({powers[0], N == 3 ? powers[1] : 0, powers[N - 1], &c});
  });
  return result;
}

/// Where only powers of x^step occur, as with a mirror symmetry, takes x^step as the variable.
inline int deflate(SparseForm& f, SparseForm& g, int SparseForm::Term::*variable) {
  int step = 0;
  for (const SparseForm* form : {&f, &g}) {
    for (const auto& term : form->terms) step = step == 1 ? 1 : std::gcd(step, term.*variable);
  }
  if (step <= 1) return 1;
  for (SparseForm* form : {&f, &g}) {
    for (auto& term : form->terms) term.*variable /= step;
  }
  return step;
}

inline Layout lay_out(const SparseForm& form, DigitTable& table) {
  std::vector<SparseForm::Term> terms = form.terms;
  std::sort(terms.begin(), terms.end(), [](const auto& a, const auto& b) {
    return std::tie(a.x, a.y, a.z) < std::tie(b.x, b.y, b.z);
  });
  Layout layout{std::vector<std::vector<Layout::Run>>(terms.back().x + 1), form.degree};
  const Integer zero;
  for (const auto& term : terms) {
    std::vector<Layout::Run>& runs = layout.runs[term.x];
    runs.resize(term.y + 1, {table.size(), 0});
    for (int& length = runs.back().length; length <= term.z; ++length) {
      table.append(length == term.z ? *term.value : zero);
    }
  }
  return layout;
}

/// Bounds the degree, counting x and y with the given weights, of the coefficient of z^power in
/// the k-th subresultant; negative if it is zero. Give z any weight w: the entry of row z^r f in
/// column z^c then has degree at most deg f + w (r - c), and the determinant sums these.
class DegreeBound {
 public:
  DegreeBound(const SparseForm& f, const SparseForm& g, int x_weight, int y_weight)
      : m_(f.degree), n_(g.degree) {
    const auto measure = [&](const SparseForm& form, Degrees& degrees) {
      for (const auto& term : form.terms) {
        const int own = 2 * (x_weight * term.x + y_weight * term.y);
        for (std::size_t i = 0; i < weights.size(); ++i) {
          degrees[i] = std::max(degrees[i], own + weights[i] * term.z);
        }
      }
    };
    measure(f, f_);
    measure(g, g_);
  }

  std::int64_t operator()(std::int64_t k, std::int64_t power) const {
    const auto sum_below = [](std::int64_t end) { return end * (end - 1) / 2; };
    const std::int64_t rows = sum_below(n_ - k) + sum_below(m_ - k);
    const std::int64_t columns = sum_below(m_ + n_ - k) - sum_below(k + 1) + power;
    std::int64_t twice = std::numeric_limits<std::int64_t>::max();
    for (std::size_t i = 0; i < weights.size(); ++i) {
      twice = std::min(twice, (n_ - k) * f_[i] + (m_ - k) * g_[i] + weights[i] * (rows - columns));
    }
    return twice < 0 ? -1 : twice / 2;
  }

 private:
  using Degrees = std::array<int, 4>;
  static constexpr Degrees weights = {0, 1, 2, 4};  // All degrees are doubled, to allow w = 1/2.
  std::int64_t m_, n_;
  Degrees f_{}, g_{};
};

/// Bounds the Euclidean length of a row of the matrix, for complex x and y of modulus 1. By
/// Hadamard's inequality and Cauchy's, the product over the rows bounds every coefficient of a
/// minor (Goldstein and Graham's bound).
inline Wide row_bound(const SparseForm& form) {
  std::vector<Wide> sums(form.degree + 1);
  for (const auto& term : form.terms) sums[term.z] += magnitude(to_wide(*term.value, 0));
  Wide squares;
  for (const Wide& sum : sums) squares += sum * sum;
  return up(square_root(squares));
}

/// Enough fields to lift the coefficients of the k-th subresultant and of all later ones.
inline std::vector<Field> fields_for(const SparseForm& f, const SparseForm& g, int k) {
  Wide bound = 4;
  const Wide f_row = row_bound(f);
  const Wide g_row = row_bound(g);
  for (int i = k; i < g.degree; ++i) bound *= f_row;
  for (int i = k; i < f.degree; ++i) bound *= g_row;
  FieldSequence sequence;
  std::vector<Field> fields;
  for (Wide modulus = 1; down(modulus) <= up(bound);) {
    fields.push_back(sequence.next());
    for (const double prime : fields.back().primes().lane) modulus *= prime;
  }
  return fields;
}

inline Elimination plan_elimination(const SparseForm& f, const SparseForm& g, int first, int last,
                                    std::size_t field_count) {
  Elimination problem;
  problem.f = lay_out(f, problem.coefficients);
  problem.g = lay_out(g, problem.coefficients);
  problem.first = first;
  problem.last = last;
  const DegreeBound in_x(f, g, 1, 0), in_y(f, g, 0, 1), in_both(f, g, 1, 1);
  // The points must be distinct modulo every prime, and the residues fit in 4 GiB.
  constexpr std::int64_t most_points = 1 << 24;
  constexpr double most_lanes = 0x1p27;
  double lanes = 0;
  for (int k = first; k <= last; ++k) {
    for (int power = 0; power <= k; ++power) {
      const std::int64_t total = in_both(k, power);
      const std::int64_t x = std::min(total, in_x(k, power));
      const std::int64_t y = std::min(total, in_y(k, power));
      lanes += static_cast<double>(x + 1) * static_cast<double>(y + 1) *
               static_cast<double>(field_count + 3);
      if (total >= most_points || lanes > most_lanes) {
        throw Error(ErrorCode::limit_exceeded, "a resultant is too large to compute");
      }
      Support own;
      if (x >= 0 && y >= 0) own = {int(x), int(y), int(total)};
      problem.outputs.push_back(own);
      Support& grid = problem.grid;
      grid = {std::max(grid.x, own.x), std::max(grid.y, own.y), std::max(grid.total, own.total)};
    }
  }
  return problem;
}

/// Takes one output's coefficients from the list, and undoes the deflation.
template <int N>
IntPoly<N> assemble(const Support& support, int x_step, int y_step, Integer*& next) {
  if (support.total < 0) return {};
  std::vector<IntPoly<1>> rows(support.y * y_step + 1);
  for (int j = 0; j <= support.y; ++j) {
    std::vector<Integer> row((support.row_length(j) - 1) * x_step + 1);
    for (std::size_t i = 0; i < row.size(); i += x_step) row[i].swap(*next++);
    rows[j * y_step] = IntPoly<1>(std::move(row));
  }
  if constexpr (N == 1) {
    return std::move(rows.front());
  } else {
    return IntPoly<2>(std::move(rows));
  }
}

/// The coefficients in z of the subresultants first..last, one after another. Assumes
/// first <= last < both degrees.
template <int N>
std::vector<IntPoly<N - 1>> minors(const IntPoly<N>& f, const IntPoly<N>& g, int first, int last,
                                   const Context& context) {
  SparseForm a = sparse_form(f);
  SparseForm b = sparse_form(g);
  const int x_step = deflate(a, b, &SparseForm::Term::x);
  const int y_step = deflate(a, b, &SparseForm::Term::y);
  std::vector<Field> fields = fields_for(a, b, first);
  const Elimination problem = plan_elimination(a, b, first, last, fields.size());
  std::vector<std::vector<Lanes>> images(fields.size());
  const double points = (problem.grid.x + 1.0) * (problem.grid.y + 1.0);
  const double work = static_cast<double>(fields.size()) * points * 3 * a.degree * b.degree;
  share_out(fields.size(), work, context,
            [&](std::size_t i) { images[i] = eliminate_in(fields[i], problem, context); });
  std::vector<Integer> coefficients = Remainders(std::move(fields), context).lift(images, context);
  Integer* next = coefficients.data();
  std::vector<IntPoly<N - 1>> result;
  for (const Support& support : problem.outputs) {
    result.push_back(assemble<N - 1>(support, x_step, y_step, next));
  }
  return result;
}

template <int N>
std::vector<IntPoly<N>> subresultants_of(const IntPoly<N>& f, const IntPoly<N>& g, int first,
                                         int last, const Context& context) {
  const int lower = std::min(f.degree(), g.degree());
  std::vector<IntPoly<N - 1>> parts;
  if (first <= last && first < lower) {
    parts = minors(f, g, first, std::min(last, lower - 1), context);
  }
  auto next = std::make_move_iterator(parts.begin());
  std::vector<IntPoly<N>> result;
  for (int k = first; k <= last; ++k) {
    if (k < lower) {
      result.emplace_back(std::vector<IntPoly<N - 1>>(next, next + k + 1));
      next += k + 1;
    } else if (k == lower) {
      result.push_back(g.degree() == lower ? g : f);
    } else {
      result.emplace_back();
    }
  }
  return result;
}

template <int N>
IntPoly<N - 1> resultant_of(const IntPoly<N>& f, const IntPoly<N>& g, const Context& context) {
  if (f.is_zero() || g.is_zero()) return {};
  if (f.degree() > 0 && g.degree() > 0) return std::move(minors(f, g, 0, 0, context).front());
  IntPoly<N - 1> power(1);
  for (int i = 0; i < f.degree() + g.degree(); ++i) {
    context.check();
    power *= (f.degree() == 0 ? f : g).coefficients().front();
  }
  return power;
}

}  // namespace modular

CERTCURVE_INLINE std::vector<IntPoly<2>> subresultants(const IntPoly<2>& f, const IntPoly<2>& g,
                                                       int first, int last,
                                                       const Context& context) {
  return modular::subresultants_of(f, g, first, last, context);
}

CERTCURVE_INLINE std::vector<IntPoly<3>> subresultants(const IntPoly<3>& f, const IntPoly<3>& g,
                                                       int first, int last,
                                                       const Context& context) {
  return modular::subresultants_of(f, g, first, last, context);
}

CERTCURVE_INLINE IntPoly<1> resultant(const IntPoly<2>& f, const IntPoly<2>& g,
                                      const Context& context) {
  return modular::resultant_of(f, g, context);
}

CERTCURVE_INLINE IntPoly<2> resultant(const IntPoly<3>& f, const IntPoly<3>& g,
                                      const Context& context) {
  return modular::resultant_of(f, g, context);
}

}  // namespace detail
CERTCURVE_END
