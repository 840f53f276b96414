// The input as one text, or as the lines of a batch.
#pragma once

#include <certcurve/io/parse/text.hpp>
#include <optional>

#include "files.hpp"

namespace cli {

struct Line {
  std::size_t number = 0;                   ///< From 1. Blank lines count.
  std::string text;                         ///< In UTF-8.
  std::optional<certcurve::Error> fault{};  ///< Set if it is too long, or cannot be decoded.
};

/// Reads no further than it must, so a batch may be endless, or wait for each answer.
class Source {
 public:
  /// The limit on bytes is for the whole text, or for each line of a batch.
  Source(const std::string& path, const certcurve::Limits& limits);

  /// Whether the first two lines hold a JSON object each, which no single JSON text does. It takes
  /// nothing from the input, and must come before the other calls.
  bool starts_as_batch();

  /// The first few kilobytes, undecoded. It takes nothing, and assumes that no line was taken.
  std::string_view opening();

  /// Takes all the bytes, undecoded. Assumes that no line was taken.
  std::string whole();

  /// The next line that is not blank, if there is one.
  std::optional<Line> next_line();

 private:
  struct Position {
    std::size_t offset = 0;  ///< In `bytes_`.
    std::size_t lines = 0;
    bool after_return = false;
    bool in_long_line = false;
  };

  /// Whether this many bytes follow the position. Reads them if need be.
  bool has(std::size_t count);
  /// The bytes of the next line, or the first of them if they pass the limit.
  std::optional<std::string_view> take_line();

  InputFile file_;
  certcurve::Limits limits_;
  std::string bytes_;
  certcurve::detail::input::Encoding encoding_;
  Position at_;
  bool looking_ahead_ = false;
};

}  // namespace cli
