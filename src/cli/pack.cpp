#include <fmt/format.h>

#include <algorithm>

#include "cli/json.hpp"
#include "cli/solving.hpp"
#include "cli/terminal.hpp"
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

std::string digits_of(const std::vector<bool>& taken, char separator) {
  std::string text(std::max<std::size_t>(2 * taken.size(), 1) - 1, separator);
  for (std::size_t i = 0; i < taken.size(); ++i) text[2 * i] = taken[i] ? '1' : '0';
  return text;
}

// A JSON library would round the decimals through floating point.
std::string json_of(const Instance& instance, const Packing& packing) {
  Decimal weight = {0, instance.weight_places};
  for (std::size_t i = 0; i < packing.taken.size(); ++i)
    weight.digits += packing.taken[i] ? instance.knapsack.items[i].weight : 0;
  std::string text =
      instance.name.empty() ? "{" : R"({"instance":)" + json_string(instance.name) + ',';
  text += fmt::format(R"("profit":{},"weight":{},"bound":{},"status":"{}","taken":[{}])",
                      Decimal{packing.profit, instance.profit_places}.text(), weight.text(),
                      Decimal{packing.bound, instance.profit_places}.text(),
                      status_name(packing.status), digits_of(packing.taken, ','));
  const char* before = R"(,"names":[)";
  for (const std::string& name : instance.item_names)
    text += std::exchange(before, ",") + json_string(name);
  return text + (instance.item_names.empty() ? "}\n" : "]}\n");
}

int run_pack(const Invocation& call) {
  std::optional<std::string> file;
  Reading reading;
  bool json = false;
  SolveLimits limits;
  call.parse(limits.after({text("FILE", "", file, "The knapsack (default: standard input)"),
                           flag("--weight-first", reading.weight_first,
                                "In bare pairs, the weight comes first"),
                           capacity_flag(reading.capacity),
                           flag("--json", json, "Print one JSON object for each instance")}),
             "Layouts:\n"
             "  COUNT CAPACITY, then PROFIT WEIGHT for each item\n"
             "  COUNT, then NUMBER PROFIT WEIGHT for each item, then CAPACITY\n"
             "  Pisinger's files of named instances\n"
             "  a sheet whose header names a weight (cost, size) and a profit (value) column\n\n");
  reading.item_names = json;
  int code = exit_success;
  for (const Instance& instance : load_knapsacks(file, reading)) {
    if (!std::ranges::all_of(instance.item_names, is_utf8))
      say("warning: some names are not in UTF-8, and lose letters; save the sheet as CSV UTF-8");
    const Packing packing = limits.pack(instance);
    print(json ? json_of(instance, packing)
               : Decimal{packing.profit, instance.profit_places}.text() + '\n' +
                     digits_of(packing.taken, ' ') + '\n');
    if (packing.status != Status::optimal) code = exit_cut_short;
    if (packing.status == Status::interrupted) break;
  }
  return code;
}

}  // namespace

const Command pack_command = {
    "pack", "Solve a plain knapsack (bare pairs: profit first, unless --weight-first)",
    "  magishow pack items.txt\n"
    "  magishow pack --capacity 11 --json sheet.csv\n",
    run_pack};

}  // namespace magishow::cli
