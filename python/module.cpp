// The compiled half of the module. magishow/__init__.py is what users see.
#include <nanobind/nanobind.h>
#include <nanobind/stl/optional.h>

#include <magishow/magishow.hpp>

#include "numbers.hpp"

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace magishow::python {
namespace {

// Faulting in small pages would take as long as solving an easy knapsack.
template <class Pair>
void reserve_quickly(std::vector<Pair>& pairs, std::size_t size) {
  pairs.reserve(size);
#ifdef __linux__
  constexpr std::size_t large_page = std::size_t{2} << 20;
  void* start = pairs.data();
  std::size_t bytes = size * sizeof(Pair);
  if (std::align(large_page, large_page, start, bytes) != nullptr)
    madvise(start, bytes / large_page * large_page, MADV_HUGEPAGE);
#endif
}

template <class Pair>
std::vector<Pair> zipped(Numbers& first, Numbers& second, std::int64_t most) {
  const std::size_t size = first.size();
  if (second.size() != size) {
    Place{first.argument()}.raise(
        PyExc_ValueError, "has " + std::to_string(size) + " values, and " + second.argument() +
                              " has " + std::to_string(second.size()) + "; expected as many");
  }
  if (size > static_cast<std::size_t>(most)) {
    Place{first.argument()}.raise(
        PyExc_ValueError,
        "has " + std::to_string(size) + " values; expected at most " + std::to_string(most));
  }
  std::vector<Pair> pairs;
  reserve_quickly(pairs, size);
  constexpr std::size_t block = 256;
  std::array<std::int64_t, block> firsts{};
  std::array<std::int64_t, block> seconds{};
  std::array<Pair, block> both{};
  while (pairs.size() < size) {
    const std::size_t count = std::min(block, size - pairs.size());
    first.read(std::span(firsts).first(count));
    second.read(std::span(seconds).first(count));
    for (std::size_t i = 0; i < count; ++i) both[i] = {firsts[i], seconds[i]};
    pairs.insert(pairs.end(), both.data(), both.data() + count);
    if (PyErr_CheckSignals() != 0) throw nb::python_error();
  }
  return pairs;
}

// Only the main thread gets signals, so no other has a reason to take the GIL while it solves.
Options options_for(std::optional<double> time_limit, std::optional<std::uint64_t> memory_limit_mib,
                    bool gets_signals) {
  Options options;
  if (time_limit) options.time_limit = std::chrono::duration<double>(*time_limit);
  if (memory_limit_mib) options.memory_limit_mib = *memory_limit_mib;
  if (gets_signals) {
    options.on_progress = [](const Progress& /*progress*/) {
      const nb::gil_scoped_acquire gil;
      if (PyErr_CheckSignals() != 0) throw nb::python_error();
    };
  }
  return options;
}

// Millions of values become Python objects only if they are asked for.
template <class Value>
struct Plan {
  std::vector<Value> values;

  [[nodiscard]] nb::list first(std::size_t count) const {
    nb::list list;
    for (std::size_t i = 0; i < std::min(count, values.size()); ++i) list.append(Value{values[i]});
    return list;
  }
};

template <class Value>
void define_plan(nb::module_& module, const char* name) {
  nb::class_<Plan<Value>>(module, name)
      .def("first", &Plan<Value>::first)
      .def("__len__", [](const Plan<Value>& plan) { return plan.values.size(); });
}

template <class Value>
nb::tuple result_of(std::int64_t best, std::vector<Value> values, std::int64_t bound,
                    Status status) {
  constexpr std::array words = {"optimal", "time_limit", "memory_limit", "interrupted"};
  return nb::make_tuple(best, Plan<Value>{std::move(values)}, bound,
                        words.at(static_cast<std::size_t>(status)));
}

template <class Call>
auto without_gil(Call call) {
  const nb::gil_scoped_release released;
  return call();
}

nb::tuple solve_show(nb::handle magic, nb::handle lows, nb::handle highs, const Options& options) {
  Numbers first(lows, "L");
  Numbers second(highs, "R");
  const Show show = {whole_number(magic, {"K"}), zipped<Round>(first, second, max_rounds)};
  Solution found = without_gil([&] { return solve(show, options); });
  return result_of(found.score, std::move(found.tricks), found.bound, found.status);
}

nb::tuple pack_items(nb::handle capacity, nb::handle weights, nb::handle profits,
                     const Options& options) {
  Numbers first(weights, "weights");
  Numbers second(profits, "profits");
  const Knapsack knapsack = {whole_number(capacity, {"capacity"}),
                             zipped<Knapsack::Item>(first, second, max_items)};
  Packing found = without_gil([&] { return pack(knapsack, options); });
  return result_of(found.profit, std::move(found.taken), found.bound, found.status);
}

}  // namespace
}  // namespace magishow::python

NB_MODULE(_core, module) {  // NOLINT(performance-unnecessary-value-param): within the macro.
  using namespace magishow::python;
  // A result that is alive at exit is no fault of the user's.
  nb::set_leak_warnings(false);
  define_plan<std::int64_t>(module, "_Tricks");
  define_plan<bool>(module, "_Taken");
  const nb::class_<magishow::Options> options(module, "_Options");
  const auto any = nb::arg().none();
  module.def("options", options_for, any, any, nb::arg());
  module.def("solve", solve_show, any, any, any, nb::arg());
  module.def("pack", pack_items, any, any, any, nb::arg());
}
