#include "source.hpp"

#include <utility>

namespace cli {

Source::Source(const std::string& path, const certcurve::Limits& limits)
    : file_(path), limits_(limits) {
  has(4);
  encoding_ = certcurve::detail::input::encoding_of(bytes_);
}

bool Source::has(std::size_t count) {
  while (bytes_.size() - at_.offset < count) {
    if (!looking_ahead_) {
      bytes_.erase(0, std::exchange(at_.offset, 0));
    } else if (bytes_.size() / 2 > limits_.input_bytes + 64) {
      return false;
    }
    if (!file_.read_more(bytes_)) return false;
  }
  return true;
}

std::optional<std::string_view> Source::take_line() {
  const std::size_t width = encoding_.width;
  const auto unit = [&](std::size_t offset) {
    return encoding_.unit_at(bytes_, at_.offset + offset);
  };
  const auto ends_line = [&](std::size_t offset) {
    at_.after_return = unit(offset) == '\r';
    return at_.after_return || unit(offset) == '\n';
  };
  for (; at_.in_long_line && has(width); at_.offset += width) at_.in_long_line = !ends_line(0);
  if (at_.after_return && has(width) && unit(0) == '\n') at_.offset += width;
  if (at_.in_long_line || !has(1)) return std::nullopt;

  std::size_t length = 0;
  while (length <= limits_.input_bytes && has(length + width) && !ends_line(length))
    length += width;
  at_.in_long_line = length > limits_.input_bytes;
  const bool closed = !at_.in_long_line && has(length + width);
  if (!closed && !at_.in_long_line) length = bytes_.size() - at_.offset;
  const std::string_view line = std::string_view(bytes_).substr(at_.offset, length);
  at_.offset += length + (closed ? width : 0);
  ++at_.lines;
  return line;
}

std::optional<Line> Source::next_line() {
  while (const std::optional<std::string_view> bytes = take_line()) {
    Line line{at_.lines, {}};
    try {
      certcurve::detail::input::require_length(*bytes, limits_);
      line.text = certcurve::detail::input::decode(*bytes, encoding_);
    } catch (const certcurve::Error& error) {
      line.fault = error;
    }
    if (line.fault || line.text.find_first_not_of(" \t") != std::string::npos) return line;
  }
  return std::nullopt;
}

bool Source::starts_as_batch() {
  const auto opens = [](const std::optional<Line>& line) {
    return line && !line->fault && line->text[line->text.find_first_not_of(" \t")] == '{';
  };
  looking_ahead_ = true;
  const std::optional<Line> first = next_line();
  const bool batch =
      opens(first) && first->text[first->text.find_last_not_of(" \t")] == '}' && opens(next_line());
  looking_ahead_ = false;
  at_ = {};
  return batch;
}

std::string_view Source::opening() {
  constexpr std::size_t length = 4096;
  has(length);
  return std::string_view(bytes_).substr(0, length);
}

std::string Source::whole() {
  has(limits_.input_bytes + 1);
  certcurve::detail::input::require_length(bytes_, limits_);
  return std::move(bytes_);
}

}  // namespace cli
