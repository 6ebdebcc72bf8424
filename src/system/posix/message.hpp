// Values sent between two processes of this program, each field behind its length.
#pragma once

#include <cstring>

#include "system/posix/descriptor.hpp"
#include "system/process.hpp"

namespace magishow {

struct HungUp : std::runtime_error {
  HungUp() : std::runtime_error("the process that supervises the runs has ended") {}
};

class Line {
 public:
  explicit Line(Descriptor socket)
      : socket_(std::move(socket)), source_(source_of(socket_.get(), "a message")) {}

  [[nodiscard]] int get() const { return socket_.get(); }

  void send(const auto&... fields) const {
    std::string bytes;
    (append(bytes, fields), ...);
    write_all(get(), bytes, "a message");
  }

  // Throws HungUp.
  void receive(auto&... fields) const { (extract(fields), ...); }

 private:
  template <class Field>
  static void append(std::string& bytes, const Field& field) {
    if constexpr (std::is_trivially_copyable_v<Field>) {
      bytes.append(reinterpret_cast<const char*>(&field), sizeof field);
    } else {
      append(bytes, field.size());
      if constexpr (std::is_same_v<Field, std::string>) {
        bytes += field;
      } else {
        for (const auto& element : field) append(bytes, element);
      }
    }
  }

  template <class Field>
  void extract(Field& field) const {
    if constexpr (std::is_trivially_copyable_v<Field>) {
      fill({reinterpret_cast<char*>(&field), sizeof field});
    } else {
      std::size_t size = 0;
      extract(size);
      field.resize(size);
      if constexpr (std::is_same_v<Field, std::string>) {
        fill(field);
      } else {
        for (auto& element : field) extract(element);
      }
    }
  }

  void fill(std::span<char> bytes) const {
    for (std::size_t count = 0; !bytes.empty(); bytes = bytes.subspan(count)) {
      count = source_(bytes);
      if (count == 0) throw HungUp();
    }
  }

  Descriptor socket_;
  Source source_;
};

}  // namespace magishow
