// One of Python's numbers as an exact decimal. A float means the decimal that it prints as,
// but a whole float32 prints too few digits, and means itself.
#pragma once

#include <nanobind/nanobind.h>

#include <array>
#include <charconv>
#include <cmath>
#include <string>

#include "inventory/computed.hpp"

namespace magishow::python {

namespace nb = nanobind;

// Where a value stands among the arguments.
struct Place {
  const char* argument;
  std::ptrdiff_t index = -1;  // In a sequence.

  [[noreturn]] void raise(PyObject* type, const std::string& cause) const {
    const std::string name = argument + (index < 0 ? "" : '[' + std::to_string(index) + ']');
    PyErr_SetString(type, (name + ' ' + cause).c_str());
    throw nb::python_error();
  }

  [[noreturn]] void raise_overflow() const {
    raise(PyExc_OverflowError, "is too large; expected a number that fits in 63 bits");
  }
};

inline std::string type_of(nb::handle value) { return nb::inst_name(value).c_str(); }

// Of a mix of kinds, a result takes the last.
enum class Kind { integer, floating, decimal };

// Reads the numbers of one argument, and remembers their kind.
class ScalarReader {
 public:
  // If it `saturates`, a float or a Decimal may be of any size.
  explicit ScalarReader(bool saturates = false) : saturates_(saturates) {}

  [[nodiscard]] Kind kind() const { return kind_; }
  [[nodiscard]] bool has_computed() const { return has_computed_; }  // Only a float can be.
  void expect(Kind kind) { kind_ = std::max(kind_, kind); }

  Decimal read(nb::handle value, const Place& place) {
    if (PyLong_Check(value.ptr())) return integer(value, place);
    if (PyFloat_Check(value.ptr())) return read(PyFloat_AS_DOUBLE(value.ptr()), place);
    if (PyIndex_Check(value.ptr()) != 0) {
      const nb::object number = nb::steal(PyNumber_Index(value.ptr()));
      if (number.is_valid()) return integer(number, place);
      if (PyErr_ExceptionMatches(PyExc_TypeError) == 0) throw nb::python_error();
      PyErr_Clear();
    }
    const Kind kind = kind_of_other(value, place);
    expect(kind);
    if (kind == Kind::decimal) return parsed(nb::str(value).c_str(), place);
    const double wide = PyFloat_AsDouble(value.ptr());
    if (nb::cast<std::size_t>(value.attr("itemsize")) < sizeof wide && is_whole(wide))
      return {static_cast<std::int64_t>(wide)};
    return noted(parsed(nb::str(value).c_str(), place));
  }

  // Printing is slow, so this first tries the places of the numbers before. No two decimals of 15
  // digits give the same double, so one that gives this double is what it prints as.
  Decimal read(double value, const Place& place) {
    expect(Kind::floating);
    const auto scale = static_cast<double>(powers_of_ten[places_]);
    if (const double scaled = value * scale; std::abs(scaled) < 1e15) {
      const auto digits = static_cast<std::int64_t>(scaled + std::copysign(0.5, scaled));
      if (static_cast<double>(digits) / scale == value) return noted({digits, places_});
    }
    const Decimal number = noted(printed(value, place));
    if (number.places > places_ && number.places <= most_places_tried) places_ = number.places;
    return number;
  }

  Decimal read(float value, const Place& place) {
    return is_whole(value) ? Decimal{static_cast<std::int64_t>(value)} : printed(value, place);
  }

 private:
  static constexpr std::size_t most_places_tried = 8;

  static bool is_whole(double value) {
    return std::abs(value) < static_cast<double>(huge_number) && std::floor(value) == value;
  }

  Decimal noted(const Decimal& number) {
    has_computed_ = has_computed_ || (number.places > inventory::most_typed_places &&
                                      inventory::looks_computed(number));
    return number;
  }

  template <class Float>
  Decimal printed(Float value, const Place& place) {
    std::array<char, 32> text{};
    // In fixed notation, a large float would show more digits than Python prints.
    const char* const end =
        std::to_chars(text.data(), text.data() + text.size(), value, std::chars_format::scientific)
            .ptr;
    return parsed({text.data(), end}, place);
  }

  static Decimal integer(nb::handle value, const Place& place) {
    int overflow = 0;
    const std::int64_t whole = PyLong_AsLongLongAndOverflow(value.ptr(), &overflow);
    if (overflow != 0) place.raise_overflow();
    return {whole};
  }

  // NumPy's other floats are known by their dtype, so that it is never imported.
  Kind kind_of_other(nb::handle value, const Place& place) {
    if (!decimal_type_.is_valid()) decimal_type_ = nb::module_::import_("decimal").attr("Decimal");
    if (nb::isinstance(value, decimal_type_)) return Kind::decimal;
    const nb::object none = nb::none();
    const bool is_float =
        PySequence_Check(value.ptr()) == 0 &&
        nb::getattr(nb::getattr(value, "dtype", none), "kind", none).equal(nb::str("f"));
    if (is_float) return Kind::floating;
    place.raise(PyExc_TypeError, (value.is_none() ? "is None" : "has the type " + type_of(value)) +
                                     "; expected an int, a float or a Decimal");
  }

  [[nodiscard]] Decimal parsed(std::string_view text, const Place& place) const {
    const std::optional<Decimal> number = parse_decimal(text);
    if (!number) {
      const bool means_unlimited =
          place.argument == std::string_view("copies") && (text == "inf" || text == "Infinity");
      place.raise(PyExc_ValueError,
                  "is " + std::string(text) + "; expected a finite number" +
                      (means_unlimited ? ", so give 10**18 for unlimited copies" : ""));
    }
    if (std::abs(number->digits) < huge_number) return *number;
    if (!saturates_) place.raise_overflow();
    return {number->digits < 0 ? -huge_number : std::numeric_limits<std::int64_t>::max()};
  }

  bool saturates_;
  Kind kind_ = Kind::integer;
  bool has_computed_ = false;
  std::size_t places_ = 0;
  nb::object decimal_type_;
};

inline std::int64_t whole(const Decimal& number, const Place& place) {
  const Decimal shortest = number.shortest();
  if (shortest.places == 0) return shortest.digits;
  place.raise(PyExc_TypeError, "is " + shortest.text() + "; expected a whole number");
}

}  // namespace magishow::python
