// Why a character or a name is no part of a formula, and what to write in its place.
#pragma once

#include <certcurve/io/parse/text.hpp>

CERTCURVE_BEGIN
namespace detail::input {

constexpr const char* advice_on_inequality =
    "an inequality is no equation; write = and bound the region with the box";
constexpr const char* advice_on_quote =
    "a quotation mark is no part of a formula; remove it, or put a pair round the whole";

inline std::string advice_on_character(char32_t code) {
  if (code == not_utf8) return "this byte is not UTF-8; save the text as UTF-8, or retype it";
  if (code == '<' || code == '>' || code == 0x2260 || code == 0x2264 || code == 0x2265) {
    return advice_on_inequality;
  }
  if (code == 0x221A || code == 0x3C0) {
    return "coefficients must be rational; write a decimal or a fraction, such as 1.4142";
  }
  if ((code >= 0xBC && code <= 0xBE) || (code >= 0x2150 && code <= 0x215E) || code == 0x2044) {
    return "write a fraction with a slash, as in (1/2)*x";
  }
  if (code == '|')
    return "an absolute value is no polynomial; square it, or take each sign in turn";
  if (code == '&') return "one formula is one equation; give the second as g";
  if (code == '$' || code == '`')
    return "this mark has no partner round the whole formula; remove it";
  std::string name;
  for (; code != 0 || name.size() < 4; code /= 16) name.insert(0, 1, "0123456789ABCDEF"[code % 16]);
  return "the character U+" + name +
         " has no meaning here; write numbers, x, y, z, + - * / ^ and round brackets";
}

/// A LaTeX command comes with its backslash.
inline std::string advice_on_name(std::string_view written, bool called) {
  const std::string shown = in_quotes(written);
  const bool command = written[0] == '\\';
  const std::string_view name = written.substr(command ? 1 : 0);
  if (is_one_of(name, {"sqrt", "cbrt", "root", "rootof", "nthroot", "surd"})) {
    return "a root is no part of a polynomial with rational coefficients; write a decimal such as "
           "1.41421356, or square the equation";
  }
  if (is_one_of(name, {"pi", "e"})) {
    return shown +
           " is not rational; write a decimal, such as 3.14159265 or 2.5e-3, or 45° for a cone's "
           "angle";
  }
  if (is_one_of(name, {"inf", "infinity", "infty", "oo", "nan"})) return "write a finite number";
  if (is_one_of(name, {"le", "leq", "lt", "ge", "geq", "gt", "ne", "neq"}))
    return advice_on_inequality;
  if (command && is_one_of(name, {"{", "lbrace"})) {
    return "a restriction in braces is not read; bound the region with the box, and write round "
           "brackets for a factor";
  }
  if (command) {
    return "the LaTeX command " + shown +
           " is no part of a polynomial; write numbers, x, y, z, powers, \\frac and \\cdot";
  }
  if (name.find_first_not_of("xyz0123456789") == std::string::npos) {
    return shown + " may be a power, a product or a name; write x^2 or 2*x for x2";
  }
  if (name.find_first_not_of("xyz0123456789_") == std::string::npos) {
    return "a variable has no subscript; write x, y and z";
  }
  if (is_one_of(name, {"plane", "sphere", "cylinder", "cone", "torus", "quadric"})) {
    return "a surface is no term of a formula; write it alone, or times other surfaces";
  }
  if (called && is_one_of(name, {"f", "g"})) {
    return shown +
           " may only head a formula, with x, y and z for arguments; write f(x, y) = x^2 - y, or "
           "the equation alone";
  }
  if (called) {
    return "the function " + shown +
           " is no part of a polynomial; write its value as a decimal, or a polynomial near it";
  }
  return "unknown name " + shown + "; write x, y or z for a variable, and a " +
         (is_one_of(name, {"i", "j"}) ? "real " : "") + "number for a constant";
}

}  // namespace detail::input
CERTCURVE_END
