#pragma once

#include <certcurve/algebra/elimination.hpp>

CERTCURVE_BEGIN
namespace detail {
namespace modular {

/// Writes the subresultants first..last of a and b, of formal degrees m and n, as one denominator
/// each and their numerators one after another. Overwrites a and b. Gives up if a leading
/// coefficient vanishes in some lanes only.
///
/// Each step lowers a formal degree by one. For every k below `level`, the lower degree, the k-th
/// subresultant of the input is that of the present a and b times
/// (-1)^(sign + k sign_step) gain / (loss pivots^(level - 1 - k)).
CERTCURVE_KERNEL bool subresultants_at_point(const Field field, Lanes* a, int m, Lanes* b, int n,
                                             int first, int last, Lanes* numerators,
                                             Lanes* denominators) {
  Lanes gain = broadcast(1);
  Lanes loss = gain;
  Lanes pivots = gain;
  int sign = 0;
  int sign_step = 0;
  for (int level = std::min(m, n); level > first;) {
    if (m < n) {
      std::swap(a, b);
      std::swap(m, n);
      sign ^= m & n;
      sign_step ^= m + n + 1;
    }
    const int zeros = count_zeros(b[n]);
    if (zeros == 0) {
      field.eliminate(a, m--, b, n);
      pivots = field.multiply(pivots, b[n]);
      sign ^= n;
      sign_step ^= 1;
    } else if (zeros == lane_count) {
      gain = field.multiply(gain, a[m]);
      --n;
    } else {
      return false;
    }
    if (std::min(m, n) == level) continue;
    const int k = --level;
    if (k <= last) {
      const Lanes* const lower = m < n ? a : b;
      Lanes scale = gain * broadcast(((sign ^ (k & sign_step)) & 1) == 0 ? 1 : -1);
      for (int i = k + 1; i < std::max(m, n); ++i) scale = field.multiply(scale, lower[k]);
      Lanes* const output = numerators + (k * (k + 1) - first * (first + 1)) / 2;
      for (int i = 0; i <= k; ++i) output[i] = field.multiply(scale, lower[i]);
      denominators[k - first] = loss;
    }
    loss = field.multiply(loss, pivots);
  }
  return true;
}

/// One polynomial of the problem in one field, evaluated first at y and then at x.
class Specialiser {
 public:
  Specialiser(const Layout& layout, const std::vector<Lanes>& residues)
      : layout_(layout),
        residues_(residues),
        size_(layout.degree + 1),
        rows_(layout.runs.size() * size_),
        lengths_(layout.runs.size() + 1) {
    for (std::size_t i = layout.runs.size(); i-- > 0;) {
      lengths_[i] = lengths_[i + 1];
      for (const Layout::Run& run : layout.runs[i]) lengths_[i] = std::max(lengths_[i], run.length);
    }
  }

  CERTCURVE_KERNEL void set_y(const Field field, int y) {
    std::fill(rows_.begin(), rows_.end(), Lanes{});
    for (std::size_t i = 0; i < layout_.runs.size(); ++i) {
      Lanes* const row = &rows_[i * size_];
      Lanes power = broadcast(1);
      for (const Layout::Run& run : layout_.runs[i]) {
        const Lanes* const source = residues_.data() + run.start;
        for (int k = 0; k < run.length; ++k) row[k] = field.reduce(row[k] + power * source[k]);
        power = field.multiply(power, broadcast(y));
      }
    }
  }

  CERTCURVE_KERNEL void evaluate(const Field field, int x, Lanes* values) const {
    const Lanes point = broadcast(x);
    for (std::size_t k = 0; k < size_; ++k) values[k] = Lanes{};
    for (std::size_t i = layout_.runs.size(); i-- > 0;) {
      const Lanes* const row = &rows_[i * size_];
      const int length = lengths_[i];
      for (int k = 0; k < length; ++k) values[k] = field.reduce(values[k] * point + row[k]);
    }
  }

 private:
  const Layout& layout_;
  const std::vector<Lanes>& residues_;
  std::size_t size_;
  std::vector<Lanes> rows_;
  std::vector<int> lengths_;  // How many powers of z go with x^i or a higher power.
};

/// The same as subresultants_at_point, one prime at a time, which cannot fail.
inline void subresultants_by_lane(const Field& field, const Elimination& problem,
                                  const std::vector<Lanes>& values, Lanes* numerators,
                                  Lanes* denominators) {
  const int m = problem.f.degree;
  std::vector<Lanes> own(values.size());
  std::vector<Lanes> above(problem.outputs.size());
  std::vector<Lanes> below(problem.last - problem.first + 1);
  for (int lane = 0; lane < lane_count; ++lane) {
    for (std::size_t i = 0; i < own.size(); ++i) own[i] = broadcast(values[i].lane[lane]);
    subresultants_at_point(Field(broadcast(field.primes().lane[lane])), own.data(), m, &own[m + 1],
                           problem.g.degree, problem.first, problem.last, above.data(),
                           below.data());
    for (std::size_t i = 0; i < above.size(); ++i) numerators[i].lane[lane] = above[i].lane[0];
    for (std::size_t i = 0; i < below.size(); ++i) denominators[i].lane[lane] = below[i].lane[0];
  }
}

/// Inverts residues that are not zero, at the cost of one inversion.
CERTCURVE_KERNEL void invert_all(const Field field, std::vector<Lanes>& values) {
  std::vector<Lanes> before(values.size());
  Lanes product = broadcast(1);
  for (std::size_t i = 0; i < values.size(); ++i) {
    before[i] = product;
    product = field.multiply(product, values[i]);
  }
  product = field.invert(product);
  for (std::size_t i = values.size(); i-- > 0;) {
    const Lanes value = values[i];
    values[i] = field.multiply(product, before[i]);
    product = field.multiply(product, value);
  }
}

/// From values at 0, 1, 2, ... to coefficients in the basis 1, x, x (x - 1), ...
CERTCURVE_KERNEL void to_newton(const Field field, Lanes* values, int count, std::ptrdiff_t stride,
                                const Lanes* inverse_factorials, const Context& context) {
  for (int order = 1; order < count; ++order) {
    for (int i = count - 1; i >= order; --i) {
      values[i * stride] = values[i * stride] - values[(i - 1) * stride];
    }
    Lanes& done = values[order * stride];
    if (order % 24 == 0) {  // Each pass at most doubles the sizes.
      for (int i = order; i < count; ++i) values[i * stride] = field.reduce(values[i * stride]);
      context.check();
    }
    done = field.reduce(done);
  }
  for (int i = 2; i < count; ++i) {
    values[i * stride] = field.multiply(values[i * stride], inverse_factorials[i]);
  }
}

/// From that basis to powers.
CERTCURVE_KERNEL void from_newton(const Field field, Lanes* values, int count,
                                  std::ptrdiff_t stride, const Context& context) {
  for (int node = count - 2; node > 0; --node) {
    const Lanes point = broadcast(node);
    for (int i = node; i + 1 < count; ++i) {
      values[i * stride] = field.reduce(values[i * stride] - point * values[(i + 1) * stride]);
    }
    if (node % 64 == 0) context.check();
  }
}

/// From values to coefficients, in a table with rows of length support.x + 1.
CERTCURVE_KERNEL void interpolate(const Field& field, const Support& support, Lanes* table,
                                  const Lanes* inverse_factorials, const Context& context) {
  const std::ptrdiff_t width = support.x + 1;
  for (int j = 0; j <= support.y; ++j) {
    to_newton(field, table + j * width, support.row_length(j), 1, inverse_factorials, context);
  }
  for (int i = 0; i <= support.x && support.y > 0; ++i) {
    to_newton(field, table + i, support.column_length(i), width, inverse_factorials, context);
    from_newton(field, table + i, support.column_length(i), width, context);
  }
  for (int j = 0; j <= support.y; ++j) {
    from_newton(field, table + j * width, support.row_length(j), 1, context);
  }
}

/// The subresultants at each point of the grid, row by row, in subresultants_at_point's form.
struct GridValues {
  std::vector<Lanes> numerators;
  std::vector<Lanes> denominators;
};

inline GridValues values_on_grid(const Field& field, const Elimination& problem,
                                 const Context& context) {
  const Support& grid = problem.grid;
  const std::size_t width = grid.x + 1;
  const std::size_t outputs = problem.outputs.size();
  const std::size_t levels = problem.last - problem.first + 1;
  const int m = problem.f.degree;
  const int n = problem.g.degree;
  const std::vector<Lanes> residues = problem.coefficients.residues(field);
  Specialiser f(problem.f, residues);
  Specialiser g(problem.g, residues);
  std::vector<Lanes> values(m + n + 2);
  GridValues result{std::vector<Lanes>(width * (grid.y + 1) * outputs),
                    std::vector<Lanes>(width * (grid.y + 1) * levels, broadcast(1))};
  for (int y = 0; y <= grid.y; ++y) {
    vectorised([&] {
      f.set_y(field, y);
      g.set_y(field, y);
    });
    for (int x = 0; x < grid.row_length(y); ++x) {
      if (x % 16 == 0) context.check();
      Lanes* const numerators = &result.numerators[(y * width + x) * outputs];
      Lanes* const denominators = &result.denominators[(y * width + x) * levels];
      const bool done = vectorised([&] {
        f.evaluate(field, x, values.data());
        g.evaluate(field, x, &values[m + 1]);
        return subresultants_at_point(field, values.data(), m, &values[m + 1], n, problem.first,
                                      problem.last, numerators, denominators);
      });
      if (done) continue;
      f.evaluate(field, x, values.data());
      g.evaluate(field, x, &values[m + 1]);
      subresultants_by_lane(field, problem, values, numerators, denominators);
    }
  }
  return result;
}

CERTCURVE_INLINE std::vector<Lanes> eliminate_in(const Field& field, const Elimination& problem,
                                                 const Context& context) {
  GridValues values = values_on_grid(field, problem, context);
  const std::size_t width = problem.grid.x + 1;
  const std::size_t outputs = problem.outputs.size();
  const std::size_t levels = problem.last - problem.first + 1;
  std::vector<Lanes>& inverses = values.denominators;
  const std::size_t factorials = inverses.size();
  inverses.push_back(broadcast(1));
  for (int i = 1; i <= std::max(problem.grid.x, problem.grid.y); ++i) {
    inverses.push_back(field.multiply(inverses.back(), broadcast(i)));
  }
  vectorised([&] { invert_all(field, inverses); });

  std::vector<Lanes> result;
  std::vector<Lanes> table(width * (problem.grid.y + 1));
  std::size_t output = 0;
  for (int k = problem.first; k <= problem.last; ++k) {
    for (int power = 0; power <= k; ++power, ++output) {
      context.check();
      const Support& support = problem.outputs[output];
      const auto row = [&](std::ptrdiff_t j) { return table.data() + j * (support.x + 1); };
      vectorised([&] {
        for (int j = 0; j <= support.y; ++j) {
          for (int i = 0; i < support.row_length(j); ++i) {
            const std::size_t point = j * width + i;
            row(j)[i] = field.multiply(values.numerators[point * outputs + output],
                                       inverses[point * levels + (k - problem.first)]);
          }
        }
        interpolate(field, support, table.data(), &inverses[factorials], context);
      });
      for (int j = 0; j <= support.y; ++j) {
        result.insert(result.end(), row(j), row(j) + support.row_length(j));
      }
    }
  }
  return result;
}

}  // namespace modular

}  // namespace detail
CERTCURVE_END
