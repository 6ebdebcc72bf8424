// Python's whole numbers as 64-bit integers. Nothing is rounded or wrapped.
#pragma once

#include <nanobind/nanobind.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <memory>
#include <span>
#include <string>
#include <string_view>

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

inline std::int64_t whole_number(nb::handle value, const Place& place) {
  const nb::object number = nb::steal(PyNumber_Index(value.ptr()));
  if (!number.is_valid()) {
    if (PyErr_ExceptionMatches(PyExc_TypeError) == 0) throw nb::python_error();
    PyErr_Clear();
    const bool is_decimal = PyNumber_Check(value.ptr()) != 0 && PySequence_Check(value.ptr()) == 0;
    place.raise(PyExc_TypeError,
                is_decimal ? std::string("is ") + nb::repr(value).c_str() +
                                 "; expected an int, so scale decimals to whole numbers first, as "
                                 "in round(100 * x)"
                           : "has the type " + type_of(value) + "; expected an int");
  }
  int overflow = 0;
  const std::int64_t result = PyLong_AsLongLongAndOverflow(number.ptr(), &overflow);
  if (overflow != 0) place.raise_overflow();
  return result;
}

// A sequence. An array of integers is read straight from its memory, so NumPy is never imported.
class Numbers {
 public:
  Numbers(nb::handle values, const char* argument) : argument_(argument) {
    if (open_array(values)) return;
    if (PySequence_Check(values.ptr()) == 0 || PyUnicode_Check(values.ptr())) {
      Place{argument}.raise(PyExc_TypeError, "has the type " + type_of(values) +
                                                 "; expected a sequence of whole numbers");
    }
    sequence_ = values;
    size_ = nb::len(values);
  }

  [[nodiscard]] const char* argument() const { return argument_; }
  [[nodiscard]] std::size_t size() const { return size_; }

  // Fills `out` with the next numbers.
  void read(std::span<std::int64_t> out) {
    if (array_) {
      read_array(out);
    } else {
      read_sequence(out);
    }
    done_ += std::ssize(out);
  }

 private:
  struct Release {
    void operator()(Py_buffer* view) const { PyBuffer_Release(view); }
  };

  // A masked array's memory holds values that are not its own.
  bool open_array(nb::handle values) {
    if (PyObject_CheckBuffer(values.ptr()) == 0 || nb::hasattr(values, "mask")) return false;
    if (PyObject_GetBuffer(values.ptr(), &view_, PyBUF_RECORDS_RO) != 0) {
      PyErr_Clear();
      return false;
    }
    array_.reset(&view_);
    if (view_.ndim != 1) {
      Place{argument_}.raise(PyExc_ValueError,
                             "has " + std::to_string(view_.ndim) + " dimensions; expected 1");
    }
    std::string_view format = view_.format;
    const bool native =
        format.find_first_of(std::endian::native == std::endian::little ? ">!" : "<") ==
        std::string_view::npos;
    format.remove_prefix(std::min(format.find_first_not_of("@=<>!"), format.size()));
    if (!native || format.size() != 1 || format.find_first_of("bhilqnBHILQN") != 0) {
      array_.reset();
      return false;
    }
    is_signed_ = format[0] >= 'a';
    size_ = static_cast<std::size_t>(view_.len / view_.itemsize);
    return true;
  }

  void read_array(std::span<std::int64_t> out) const {
    switch (view_.itemsize) {
      case 1:
        return is_signed_ ? copy<std::int8_t>(out) : copy<std::uint8_t>(out);
      case 2:
        return is_signed_ ? copy<std::int16_t>(out) : copy<std::uint16_t>(out);
      case 4:
        return is_signed_ ? copy<std::int32_t>(out) : copy<std::uint32_t>(out);
      default:
        copy<std::int64_t>(out);
    }
    for (std::size_t i = 0; !is_signed_ && i < out.size(); ++i) {
      if (out[i] < 0) Place{argument_, done_ + static_cast<std::ptrdiff_t>(i)}.raise_overflow();
    }
  }

  // An element need not be aligned.
  template <class Element>
  void copy(std::span<std::int64_t> out) const {
    const std::ptrdiff_t stride = view_.strides == nullptr ? view_.itemsize : view_.strides[0];
    const char* const first = static_cast<const char*>(view_.buf);
    for (std::ptrdiff_t index = done_; std::int64_t & number : out) {
      Element element{};
      std::memcpy(&element, first + stride * index++, sizeof element);
      number = element;  // NOLINT(bugprone-signed-char-misuse): it is a number.
    }
  }

  // By iterating, as a pandas Series takes an index for a label.
  void read_sequence(std::span<std::int64_t> out) {
    if (!iterator_.is_valid()) iterator_ = nb::iter(sequence_);
    for (std::ptrdiff_t index = done_; std::int64_t & number : out) {
      const Place place = {argument_, index++};
      const nb::object value = nb::steal(PyIter_Next(iterator_.ptr()));
      if (PyErr_Occurred() != nullptr) throw nb::python_error();
      if (!value.is_valid()) place.raise(PyExc_ValueError, "is missing, though len() counts it");
      number = whole_number(value, place);
    }
  }

  const char* argument_;
  std::size_t size_ = 0;
  std::ptrdiff_t done_ = 0;
  nb::handle sequence_;
  nb::object iterator_;
  Py_buffer view_{};
  std::unique_ptr<Py_buffer, Release> array_;  // Set while `view_` is held.
  bool is_signed_ = true;
};

}  // namespace magishow::python
