#include <fmt/format.h>

#include <algorithm>

#include "cli/json.hpp"
#include "cli/solving.hpp"
#include "cli/terminal.hpp"
#include "knapsack_files/copies.hpp"
#include "report/packing_list.hpp"
#include "text/encoding.hpp"
#include "text/words.hpp"

namespace magishow::cli {
namespace {

Parameter capacity_flag(std::optional<Decimal>& target) {
  return {
      "--capacity", "C", "Give the capacity, or override the file's",
      [&target](const std::string& word) {
        const bool may_be_thousands = word.size() > 4 && word[word.size() - 4] == ',';
        target = parse_decimal(word, may_be_thousands ? "." : ".,");
        if (!target || target->digits < 0 || (target->digits >= huge_number && target->places > 0))
          throw std::invalid_argument("needs a number like 11 or 2.5, not '" + word + "'");
      }};
}

Parameter column_flag(const std::string& name, std::optional<std::string>& target,
                      const std::string& what) {
  return {name, "COLUMN", fmt::format("The column of {}: its header, or its number from 1", what),
          [&target](const std::string& word) {
            if (word.empty() || parse_integer(word).value_or(1) < 1)
              throw std::invalid_argument("needs a header, or a number from 1, not '" + word + "'");
            target = word;
          }};
}

struct PackRequest {
  std::optional<std::string> file;
  Reading reading;
  bool json = false;
  bool list = false;
  SolveLimits limits;
};

PackRequest pack_request(const Invocation& call) {
  PackRequest request;
  Reading& reading = request.reading;
  bool weight_first = false;
  bool profit_first = false;
  call.parse(request.limits.after(
                 {text("FILE", "", request.file, "The knapsack (default: standard input)"),
                  capacity_flag(reading.capacity),
                  flag("--weight-first", weight_first, "In bare numbers, the weight comes first"),
                  flag("--profit-first", profit_first, "In bare numbers, the profit comes first"),
                  column_flag("--weight", reading.weight_column, "weights"),
                  column_flag("--profit", reading.profit_column, "profits"),
                  column_flag("--copies", reading.copies_column, "copies"),
                  flag("--unlimited", reading.unlimited, "Allow any number of each item"),
                  flag("--list", request.list, "Print a table of the items to take"),
                  flag("--json", request.json, "Print one JSON object for each instance")}),
             "Layouts:\n"
             "  a sheet whose header names a weight (cost, size) and a profit (value) column\n"
             "  any sheet or list, with --weight and --profit\n"
             "  COUNT CAPACITY, then PROFIT WEIGHT for each item\n"
             "  COUNT, then NUMBER PROFIT WEIGHT for each item, then CAPACITY\n"
             "  a line of weights and a line of profits, with --weight-first or --profit-first\n"
             "  Pisinger's files of named instances\n\n");
  if (weight_first && profit_first) call.misuse("takes --weight-first or --profit-first, not both");
  if (reading.copies_column && reading.unlimited)
    call.misuse("takes --copies or --unlimited, not both");
  if (request.list && request.json) call.misuse("takes --list or --json, not both");
  if (weight_first || profit_first)
    reading.first = weight_first ? Quantity::weight : Quantity::profit;
  if (request.json || request.list)
    reading.naming = request.json ? Naming::by_header : Naming::by_text;
  return request;
}

std::string digits_of(const std::vector<bool>& taken, char separator) {
  std::string text(std::max<std::size_t>(2 * taken.size(), 1) - 1, separator);
  char* const digits = text.data();
  for (std::size_t i = 0; const bool bit : taken) digits[2 * i++] = bit ? '1' : '0';
  return text;
}

std::string digits_of(const std::vector<std::int64_t>& counts, char separator) {
  std::string text;
  for (const std::int64_t count : counts) (text += std::to_string(count)) += separator;
  return text.substr(0, text.size() - 1);
}

// A JSON library would round the decimals through floating point.
template <class Counts>
std::string json_of(const Instance& instance, const Packing& packing, const Counts& counts) {
  Decimal weight = {0, instance.weight_places};
  for (std::size_t i = 0; i < counts.size(); ++i)
    weight.digits += counts[i] * instance.knapsack.items[i].weight;
  std::string text =
      instance.name.empty() ? "{" : R"({"instance":)" + json_string(instance.name) + ',';
  text += fmt::format(R"("profit":{},"weight":{},"bound":{},"status":"{}","taken":[{}])",
                      Decimal{packing.profit, instance.profit_places}.text(), weight.text(),
                      Decimal{packing.bound, instance.profit_places}.text(),
                      status_name(packing.status), digits_of(counts, ','));
  const char* before = R"(,"names":[)";
  for (const std::string& name : instance.item_names)
    text += std::exchange(before, ",") + json_string(name);
  return text + (instance.item_names.empty() ? "}\n" : "]}\n");
}

// `counts` are bits, unless copies are counted.
template <class Counts>
void print_result(const PackRequest& request, const Instance& instance, const Packing& packing,
                  const Counts& counts) {
  if (request.json) {
    print(json_of(instance, packing, counts));
  } else if (request.list) {
    print(report::packing_list(instance, std::vector<std::int64_t>(counts.begin(), counts.end())));
  } else {
    print(Decimal{packing.profit, instance.profit_places}.text() + '\n');
    print(digits_of(counts, ' '));
    print("\n");
  }
}

// A known best profit that differs shows that the file means something else.
void compare_with_stated(const Instance& instance, const Reading& reading, const Packing& packing) {
  if (!instance.stated_best || reading.capacity || reading.counts_copies() ||
      packing.status != Status::optimal)
    return;
  const Decimal best = {packing.profit, instance.profit_places};
  const std::size_t places = std::max(best.places, instance.stated_best->places);
  if (best.at(places) == instance.stated_best->at(places)) return;
  say(
      fmt::format("{}: assumed that the {} below the items is their best profit, but that is {}; "
                  "check the count, and --weight-first",
                  instance.file, instance.stated_best->text(), best.text()));
}

int run_pack(const Invocation& call) {
  const PackRequest request = pack_request(call);
  int code = exit_success;
  // Nothing is printed unless every instance can be solved.
  const std::vector<Instance> instances = load_knapsacks(request.file, request.reading);
  std::vector<Pieces> pieces;
  if (request.reading.counts_copies())
    std::ranges::transform(instances, std::back_inserter(pieces), cut_into_pieces);

  for (std::size_t i = 0; i < instances.size(); ++i) {
    const Instance& instance = instances[i];
    for (const std::string& note : instance.notes) say(instance.file + ": " + note);
    if (!std::ranges::all_of(instance.item_names, is_utf8))
      say("warning: some names are not in UTF-8, and lose letters; save the sheet as CSV UTF-8");
    const Packing packing = request.limits.pack(
        pieces.empty() ? instance.knapsack : pieces[i].knapsack, instance.profit_places);
    compare_with_stated(instance, request.reading, packing);
    if (pieces.empty()) {
      print_result(request, instance, packing, packing.taken);
    } else {
      print_result(request, instance, packing,
                   pieces[i].counts(packing.taken, instance.supplies.size()));
    }
    if (packing.status != Status::optimal) code = exit_cut_short;
    if (packing.status == Status::interrupted) break;
  }
  return code;
}

}  // namespace

const Command pack_command = {"pack", "Solve a plain knapsack, from a sheet or a list of numbers",
                              "  magishow pack --capacity 11 --list sheet.csv\n"
                              "  magishow pack --weight-first items.txt\n",
                              run_pack};

}  // namespace magishow::cli
