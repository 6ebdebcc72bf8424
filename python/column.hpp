// A sequence of numbers. An array is read straight from its memory, so NumPy is never imported.
#pragma once

#include <algorithm>
#include <bit>
#include <cstring>
#include <memory>
#include <span>

#include "scalar.hpp"

namespace magishow::python {

class Column {
 public:
  static constexpr std::size_t block = 256;  // The most that are read at a time.

  Column(nb::handle values, const char* argument) : argument_(argument) {
    if (open_array(values)) return;
    if (PySequence_Check(values.ptr()) == 0 || PyUnicode_Check(values.ptr())) {
      Place{argument}.raise(PyExc_TypeError,
                            "has the type " + type_of(values) + "; expected a sequence of numbers");
    }
    sequence_ = values;
    size_ = nb::len(values);
  }

  [[nodiscard]] const char* argument() const { return argument_; }
  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] Kind kind() const { return reader_.kind(); }  // Of those read so far.
  [[nodiscard]] bool has_computed() const { return reader_.has_computed(); }
  [[nodiscard]] bool is_integer_array() const { return array_ && kind() == Kind::integer; }

  // These two fill `out` with the next numbers. The second requires them to be whole.
  void read(std::span<Decimal> out) {
    if (is_integer_array()) {
      std::array<std::int64_t, block> wholes{};
      read_integers(std::span(wholes).first(out.size()));
      for (std::size_t i = 0; i < out.size(); ++i) out[i] = {wholes[i]};
    } else if (!array_) {
      read_sequence(out);
    } else if (view_.itemsize == sizeof(double)) {
      visit<double>(out.size(),
                    [&](std::size_t i, double each) { out[i] = reader_.read(each, place(i)); });
    } else {
      visit<float>(out.size(),
                   [&](std::size_t i, float each) { out[i] = reader_.read(each, place(i)); });
    }
    done_ += out.size();
  }

  void read(std::span<std::int64_t> out) {
    if (is_integer_array()) {
      read_integers(out);
      done_ += out.size();
      return;
    }
    std::array<Decimal, block> decimals{};
    const Place first = place(0);
    read(std::span(decimals).first(out.size()));
    for (std::size_t i = 0; i < out.size(); ++i)
      out[i] = whole(decimals[i], {argument_, first.index + static_cast<std::ptrdiff_t>(i)});
  }

 private:
  struct Release {
    void operator()(Py_buffer* view) const { PyBuffer_Release(view); }
  };

  // Of the number that is `ahead` of the next.
  [[nodiscard]] Place place(std::size_t ahead) const {
    return {argument_, static_cast<std::ptrdiff_t>(done_ + ahead)};
  }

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
    if (!native || format.size() != 1 || format.find_first_of("bhilqnBHILQNfd") != 0) {
      array_.reset();
      return false;
    }
    if (format == "f" || format == "d") reader_.expect(Kind::floating);
    is_signed_ = format[0] >= 'a';
    size_ = static_cast<std::size_t>(view_.len / view_.itemsize);
    return true;
  }

  // Calls `take(i, element)` for the next `count`. An element need not be aligned.
  template <class Element>
  void visit(std::size_t count, auto take) const {
    const std::ptrdiff_t stride = view_.strides == nullptr ? view_.itemsize : view_.strides[0];
    const char* const first = static_cast<const char*>(view_.buf) + stride * place(0).index;
    for (std::size_t i = 0; i < count; ++i) {
      Element element{};
      std::memcpy(&element, first + stride * static_cast<std::ptrdiff_t>(i), sizeof element);
      take(i, element);
    }
  }

  template <class Element>
  void copy(std::span<std::int64_t> out) const {
    // NOLINTNEXTLINE(bugprone-signed-char-misuse): it is a number.
    visit<Element>(out.size(), [=](std::size_t i, Element each) { out[i] = each; });
  }

  void read_integers(std::span<std::int64_t> out) const {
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
      if (out[i] < 0) place(i).raise_overflow();
    }
  }

  void read_sequence(std::span<Decimal> out) {
    if (!iterator_.is_valid()) iterator_ = nb::iter(sequence_);
    for (std::size_t i = 0; i < out.size(); ++i) {
      const nb::object value = nb::steal(PyIter_Next(iterator_.ptr()));
      if (PyErr_Occurred() != nullptr) throw nb::python_error();
      if (!value.is_valid()) place(i).raise(PyExc_ValueError, "is missing, though len() counts it");
      out[i] = reader_.read(value, place(i));
    }
  }

  const char* argument_;
  std::size_t size_ = 0;
  std::size_t done_ = 0;
  ScalarReader reader_;
  nb::handle sequence_;
  nb::object iterator_;
  Py_buffer view_{};
  std::unique_ptr<Py_buffer, Release> array_;  // Set while `view_` is held.
  bool is_signed_ = true;
};

}  // namespace magishow::python
