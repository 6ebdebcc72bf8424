// The compiled half of the module. magishow/__init__.py is what users see.
#include <nanobind/nanobind.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include "column.hpp"
#include "inventory/matches/match.hpp"
#include "inventory/total.hpp"
#include "solve/status.hpp"
#include "system/pages.hpp"

namespace magishow::python {
namespace {

void require_as_many(const Column& first, const Column& second, std::int64_t most) {
  const std::string start = "has " + std::to_string(first.size()) + " values";
  if (second.size() != first.size()) {
    Place{first.argument()}.raise(PyExc_ValueError, start + ", and " + second.argument() + " has " +
                                                        std::to_string(second.size()) +
                                                        "; expected as many");
  }
  if (first.size() > static_cast<std::size_t>(most))
    Place{first.argument()}.raise(PyExc_ValueError,
                                  start + "; expected at most " + std::to_string(most));
}

// Reads both as `Number`s, and hands `take` a block of `Pair`s at a time.
template <class Number, class Pair>
void zip(Column& first, Column& second, auto take) {
  std::array<Number, Column::block> firsts{};
  std::array<Number, Column::block> seconds{};
  std::array<Pair, Column::block> pairs{};
  for (std::size_t left = first.size(); left > 0;) {
    const std::size_t count = std::min(Column::block, left);
    first.read(std::span(firsts).first(count));
    second.read(std::span(seconds).first(count));
    for (std::size_t i = 0; i < count; ++i) pairs[i] = {firsts[i], seconds[i]};
    take(std::span<const Pair>(pairs).first(count));
    left -= count;
    if (PyErr_CheckSignals() != 0) throw nb::python_error();
  }
}

inventory::Inventory inventory_of(Column& weights, Column& profits) {
  require_as_many(weights, profits, max_items);
  inventory::Inventory items;
  items.reserve(weights.size());
  zip<Decimal, std::pair<Decimal, Decimal>>(weights, profits, [&](auto block) {
    for (const auto& [weight, profit] : block) items.add(weight, profit);
  });
  return items;
}

// `copies` is None, one count for all, or a sequence.
std::vector<std::int64_t> copies_of(nb::handle copies, const Column& weights) {
  if (copies.is_none()) return {};
  const auto checked = [](std::int64_t count, const Place& place) {
    if (count < 0) place.raise(PyExc_ValueError, "is negative; expected 0 or more");
    return count;
  };
  if (PyObject_Length(copies.ptr()) < 0) {
    PyErr_Clear();
    const Place place = {"copies"};
    std::vector<std::int64_t> all(weights.size(),
                                  checked(whole(ScalarReader().read(copies, place), place), place));
    return all;
  }
  Column counts(copies, "copies");
  require_as_many(weights, counts, max_items);
  std::vector<std::int64_t> each(counts.size());
  for (std::size_t first = 0; first < each.size(); first += Column::block)
    counts.read(std::span(each).subspan(first, std::min(Column::block, each.size() - first)));
  for (std::size_t i = 0; i < each.size(); ++i)
    checked(each[i], {"copies", static_cast<std::ptrdiff_t>(i)});
  return each;
}

// Only the main thread gets signals, so no other has a reason to take the GIL while it solves.
Options options_for(std::optional<double> time_limit, std::optional<std::uint64_t> memory_limit_mib,
                    double gap, bool gets_signals) {
  Options options = {.gap = gap};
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
template <class Values, class Value>
struct Plan {
  std::shared_ptr<const Values> values;

  [[nodiscard]] nb::list first(std::size_t count) const {
    nb::list list;
    for (std::size_t i = 0; i < std::min(count, values->size()); ++i)
      list.append(static_cast<Value>((*values)[i]));
    return list;
  }
};

using TricksPlan = Plan<std::vector<std::int64_t>, std::int64_t>;
using TakenPlan = Plan<inventory::Counts, bool>;
using CountsPlan = Plan<inventory::Counts, std::int64_t>;

template <class Any>
void define_plan(nb::module_& module, const char* name) {
  nb::class_<Any>(module, name).def("first", &Any::first).def("__len__", [](const Any& plan) {
    return plan.values->size();
  });
}

nb::object as_kind(const Decimal& number, Kind kind) {
  if (kind == Kind::integer) return nb::int_(number.digits);
  const nb::str text(number.text().c_str());
  if (kind == Kind::floating) return nb::float_(text);
  return nb::module_::import_("decimal").attr("Decimal")(text);
}

template <class Call>
auto without_gil(Call call) {
  const nb::gil_scoped_release released;
  return call();
}

nb::tuple solve_show(nb::handle magic, nb::handle lows, nb::handle highs,
                     const Options& options) try {
  Column first(lows, "L");
  Column second(highs, "R");
  Show show = {whole(ScalarReader().read(magic, {"K"}), {"K"})};
  require_as_many(first, second, max_rounds);
  reserve_quickly(show.rounds, first.size());
  zip<std::int64_t, Round>(first, second, [&](auto block) {
    show.rounds.insert(show.rounds.end(), block.begin(), block.end());
  });
  Solution found = without_gil([&] { return solve(show, options); });
  const TricksPlan tricks = {std::make_shared<std::vector<std::int64_t>>(std::move(found.tricks))};
  return nb::make_tuple(found.score, tricks, found.bound, status_name(found.status));
} catch (const InvalidShow& error) {
  if (!error.index()) throw;
  const std::string index = '[' + std::to_string(*error.index()) + ']';
  throw nb::value_error(('L' + index + " and R" + index + ": " + error.cause()).c_str());
}

// In the form of `taken`, or with copies in that of `counts`.
nb::object list_of(std::optional<inventory::Subset> subset, bool has_copies) {
  if (!subset) return nb::none();
  const auto counts = std::make_shared<inventory::Counts>(std::move(subset->counts));
  return has_copies ? CountsPlan{counts}.first(counts->size())
                    : TakenPlan{counts}.first(counts->size());
}

// What the command says of a match, but for the rows.
std::vector<std::string> notes_on(const inventory::Match& match, const inventory::Scaled& scaled) {
  std::vector<std::string> notes;
  if (const Decimal miss = shortfall(scaled, match.choice.profit); miss.digits != 0) {
    notes.push_back(
        std::string(match.is_ruled_out ? "no set adds up" : "found no set that adds up") +
        " to the capacity, and this one is " + Decimal{std::abs(miss.digits), miss.places}.text() +
        (miss.digits > 0 ? " too little" : " too much"));
  }
  if (match.other) notes.emplace_back("another set adds up to it too, which is in .other");
  if (!match.is_fewest) notes.emplace_back("could not rule out a set of fewer weights");
  if (!match.is_lead_proven) notes.emplace_back("could not rule out a better .other or .above");
  return notes;
}

// Without profits, each weight is its own. Returns the fields of a Packing, those that a Total
// adds, and the notes for a warning.
nb::tuple pack_items(nb::handle capacity, nb::handle weights, nb::handle profits, nb::handle copies,
                     const Options& options) try {
  const bool is_total = profits.is_none();
  Column first(weights, "weights");
  Column second(is_total ? weights : profits, is_total ? "weights" : "profits");
  ScalarReader capacity_reader(true);
  const Decimal room = capacity_reader.read(capacity, {"capacity"});
  inventory::Inventory items = inventory_of(first, second);
  items.copies = copies_of(copies, first);
  const inventory::Computed computed = {first.has_computed() || capacity_reader.has_computed(),
                                        second.has_computed()};
  std::vector<std::string> notes;
  inventory::Match match = without_gil([&] {
    const inventory::Scaled scaled =
        is_total ? scale_to_total(std::move(items), room, computed[inventory::weight])
                 : scale(std::move(items), room, computed);
    const detail::Controls controls = detail::controls_of(options);
    inventory::Match found =
        is_total ? match_total(scaled, controls) : inventory::Match{choose(scaled, controls)};
    if (is_total) notes = notes_on(found, scaled);
    if (!scaled.note.empty()) notes.push_back(scaled.note);
    return found;
  });
  inventory::Choice& choice = match.choice;
  const auto counts = std::make_shared<inventory::Counts>(std::move(choice.counts));
  const bool has_copies = !copies.is_none();
  return nb::make_tuple(
      nb::make_tuple(as_kind(choice.profit, second.kind()), TakenPlan{counts},
                     as_kind(choice.bound, second.kind()), status_name(choice.status),
                     as_kind(choice.weight, first.kind()),
                     has_copies ? nb::cast(CountsPlan{counts}) : nb::none()),
      nb::make_tuple(match.is_fewest, list_of(std::move(match.other), has_copies),
                     list_of(std::move(match.above), has_copies)),
      notes);
} catch (const inventory::OutOfRange& error) {
  Place{error.quantity == inventory::weight ? "weights" : "profits",
        static_cast<std::ptrdiff_t>(error.index().value_or(0))}
      .raise(PyExc_ValueError, error.cause());
}

}  // namespace
}  // namespace magishow::python

NB_MODULE(_core, module) {  // NOLINT(performance-unnecessary-value-param): within the macro.
  using namespace magishow::python;
  // A result that is alive at exit is no fault of the user's.
  nb::set_leak_warnings(false);
  module.attr("__version__") = MAGISHOW_VERSION;
  define_plan<TricksPlan>(module, "_Tricks");
  define_plan<TakenPlan>(module, "_Taken");
  define_plan<CountsPlan>(module, "_Counts");
  const nb::class_<magishow::Options> options(module, "_Options");
  const auto any = nb::arg().none();
  module.def("options", options_for, any, any, nb::arg(), nb::arg());
  module.def("solve", solve_show, any, any, any, nb::arg());
  module.def("pack", pack_items, any, any, any, any, nb::arg());
}
