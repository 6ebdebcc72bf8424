#include <fmt/format.h>

#include <algorithm>

#include "cli/json.hpp"
#include "cli/solving.hpp"
#include "cli/terminal.hpp"
#include "inventory/total.hpp"
#include "report/doubts.hpp"
#include "report/marked_sheet.hpp"
#include "report/notes.hpp"
#include "report/packing_list.hpp"
#include "system/console.hpp"
#include "system/unicode.hpp"

namespace magishow::cli {
namespace {

WrittenCapacity capacity_in(const std::string& text, const Reading& reading,
                            const Invocation& call) {
  const std::optional<WrittenCapacity> capacity = parse_capacity(text, reading.decimal_mark);
  const Decimal value = capacity.value_or(WrittenCapacity()).value;
  if (std::abs(value.digits) >= huge_number && (value.places > 0 || reading.is_total)) {
    call.misuse(fmt::format("{} {} is too large; expected 18 digits at most",
                            reading.capacity_flag(), text));
  }
  if (!capacity || (value.digits < 0 && !reading.is_total)) {
    call.misuse(fmt::format("{} needs a number like 11 or 2.5{}, not '{}'", reading.capacity_flag(),
                            reading.decimal_mark == 0 ? "" : ", with the mark of --decimal", text));
  }
  return *capacity;
}

Parameter decimal_flag(char& target) {
  return {"--decimal", "MARK", "The decimal mark, . or ,; the other one groups thousands",
          [&target](const std::string& word) {
            if (word != "." && word != ",")
              throw std::invalid_argument("needs . or , and not '" + word + "'");
            target = word[0];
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

Parameter rows_flag(std::optional<LineRanges>& target) {
  return {"--rows", "LINES", "The items' lines, as in 2-40,43 or 2-; nothing in them is doubted",
          [&target](const std::string& word) {
            target = LineRanges::parse(word);
            if (!target)
              throw std::invalid_argument("needs lines like 2-40,43 or 2-, not '" + word + "'");
          }};
}

Parameter encoding_flag(std::string& target) {
  return {
      "--encoding", "NAME", "The code page of a file that is not UTF-8, such as cp1252",
      [&target](const std::string& word) {
        // After a slash, a converter could be told to drop what it cannot read.
        if (word.empty() || word.find('/') != std::string::npos || !knows_encoding(word))
          throw std::invalid_argument("needs a code page like cp1252 or cp932, not '" + word + "'");
        target = word;
      }};
}

struct PackRequest {
  std::optional<std::string> file;
  Reading reading;
  bool json = false;
  bool list = false;
  bool csv = false;
  bool sheet = false;
  bool lists_a_sheet = false;   // At a terminal, a wrong row is then plain to see.
  bool has_csv_header = false;  // It waits for the first answer, as a refusal prints nothing.
  SolveLimits limits = {.takes_gap = true};
};

PackRequest pack_request(const Invocation& call) {
  PackRequest request;
  Reading& reading = request.reading;
  bool weight_first = false;
  bool profit_first = false;
  std::optional<std::string> capacity;
  std::optional<std::string> total;
  call.parse(
      request.limits.after(
          {text("FILE", "", request.file, "The knapsack (default: standard input)"),
           text("--capacity", "C", capacity, "Give the capacity, or override the file's"),
           text("--total", "T", total, "Find the amounts that add up to T"),
           rows_flag(reading.rows), encoding_flag(reading.encoding),
           decimal_flag(reading.decimal_mark),
           flag("--weight-first", weight_first, "In bare numbers, the weight comes first"),
           flag("--profit-first", profit_first, "In bare numbers, the profit comes first"),
           column_flag("--weight", reading.weight_column, "weights"),
           column_flag("--profit", reading.profit_column, "profits"),
           column_flag("--copies", reading.copies_column, "copies"),
           column_flag("--name", reading.name_column, "names"),
           flag("--unlimited", reading.unlimited, "Allow any number of each item"),
           flag("--sheet", request.sheet, "Print the sheet as it is, with a column called take"),
           flag("--list", request.list, "Print a table of the items to take"),
           flag("--csv", request.csv, "Print the items to take as CSV"),
           flag("--json", request.json, "Print one JSON object for each instance")}),
      "Layouts:\n"
      "  a sheet whose header names a weight (cost, size) and a profit (value) column\n"
      "  any sheet or list, with --weight and --profit\n"
      "  a column of amounts, with --total\n"
      "  COUNT CAPACITY, then two numbers for each item, with --weight-first or --profit-first\n"
      "  COUNT, then NUMBER PROFIT WEIGHT for each item, then CAPACITY\n"
      "  a line of weights and a line of profits, with --weight-first or --profit-first\n"
      "  Pisinger's files of named instances\n\n");
  if (weight_first && profit_first) call.misuse("takes --weight-first or --profit-first, not both");
  if (reading.copies_column && reading.unlimited)
    call.misuse("takes --copies or --unlimited, not both");
  if (int{request.list} + int{request.csv} + int{request.json} + int{request.sheet} > 1)
    call.misuse("takes only one of --list, --csv, --json and --sheet");
  if (total && (capacity || reading.profit_column || weight_first || profit_first))
    call.misuse(
        "--total takes one column of amounts, and no capacity or profits; --weight names it");
  reading.is_total = total.has_value();
  if (const auto& text = total ? total : capacity)
    reading.capacity = capacity_in(*text, reading, call);
  if (weight_first || profit_first)
    reading.first = weight_first ? Quantity::weight : Quantity::profit;
  if (request.json || request.csv)
    reading.naming = request.json ? Naming::by_header : Naming::by_text;
  request.lists_a_sheet =
      !request.json && !request.csv && !request.sheet && is_terminal(Stream::output);
  reading.wants_cells = request.list || request.lists_a_sheet || reading.is_total;
  reading.wants_lines = request.csv;
  return request;
}

// Most counts are one digit, and are written in place.
std::string digits_of(const inventory::Counts& counts, char separator) {
  std::string text(2 * counts.size(), separator);
  std::size_t end = 0;
  for (std::size_t i = 0; i < counts.size(); ++i, end += 2) {
    const std::int64_t count = counts[i];
    if (count >= 10) {
      const std::string tens = std::to_string(count / 10);
      text.append(tens.size(), separator).replace(end, tens.size(), tens);
      end += tens.size();
    }
    text[end] = static_cast<char>('0' + count % 10);
  }
  if (!text.empty()) text.pop_back();
  return text;
}

// A JSON library would round the decimals through floating point.
std::string json_of(const Instance& instance, const inventory::Choice& choice,
                    std::string_view more_fields) {
  std::string text =
      instance.name.empty() ? "{" : R"({"instance":)" + json_string(instance.name) + ',';
  text += fmt::format(R"("profit":{},"weight":{},"bound":{},"status":"{}","taken":[{}])",
                      choice.profit.text(), choice.weight.text(), choice.bound.text(),
                      status_name(choice.status), digits_of(choice.counts, ','));
  text += more_fields;
  const Names& names = instance.item_names;
  for (std::size_t i = 0; i < names.size(); ++i)
    text += (i == 0 ? R"(,"names":[)" : ",") + json_string(std::string(names[i]));
  return text + (names.size() == 0 ? "}\n" : "]}\n");
}

std::string json_fields_of(const inventory::Match& match) {
  const auto as_taken = [](const std::optional<inventory::Subset>& subset) {
    return subset ? '[' + digits_of(subset->counts, ',') + ']' : "null";
  };
  return fmt::format(R"(,"fewest":{},"other":{},"above":{})", match.is_fewest,
                     as_taken(match.other), as_taken(match.above));
}

void print_result(PackRequest& request, std::string_view input, const Instance& instance,
                  const inventory::Choice& choice, std::string_view more_json = "") {
  report::refuse_doubts(instance, &choice);
  for (const std::string& note : instance.notes) say(instance.file + ": " + note);
  if (const std::string note = report::note_on_chance_sum(instance, choice.counts); !note.empty())
    say(instance.file + ": " + note);
  if (request.sheet) {
    print(report::marked_sheet(input, instance, choice.counts, request.reading));
  } else if (request.json) {
    print(json_of(instance, choice, more_json));
  } else if (request.list || (request.lists_a_sheet && instance.grid)) {
    print(instance.scaled.target ? report::list_of_amounts(instance, choice)
                                 : report::packing_list(instance, choice));
  } else if (request.csv) {
    if (!std::exchange(request.has_csv_header, true)) print(report::packing_csv_header);
    print(report::packing_csv(instance, choice));
  } else {
    print(choice.profit.text() + '\n');
    print(digits_of(choice.counts, ' '));
    print("\n");
  }
}

int run_total(PackRequest& request, std::string_view input, const Instance& instance) {
  const inventory::Match match = request.limits.match(instance.scaled);
  const inventory::Choice& choice = match.choice;
  print_result(request, input, instance, choice, request.json ? json_fields_of(match) : "");
  for (const std::string& note : report::notes_on_match(instance, match)) say(note);
  if (choice.status != Status::optimal) return exit_cut_short;
  if (shortfall(instance.scaled, choice.profit).digits == 0) return exit_success;
  return match.is_ruled_out ? exit_negative : exit_cut_short;
}

// A known best profit that differs shows that the file means something else.
void compare_with_stated(const Instance& instance, const Reading& reading,
                         const inventory::Choice& choice) {
  if (!instance.stated_best || reading.capacity || instance.scaled.pieces ||
      choice.profit != choice.bound || choice.profit.shortest() == *instance.stated_best)
    return;
  say(fmt::format("{}: the number below the items is {}, but their best profit is {}",
                  instance.file, instance.stated_best->text(), choice.profit.text()));
}

int run_pack(const Invocation& call) {
  PackRequest request = pack_request(call);
  int code = exit_success;
  // Nothing is printed unless every instance can be solved.
  std::string input;
  const std::vector<Instance> instances =
      load_knapsacks(request.file, request.reading, request.sheet ? &input : nullptr);
  if (request.sheet && !instances[0].grid)
    call.misuse("--sheet needs a header, or the columns' numbers with --weight and --profit");
  for (const Instance& instance : instances) {
    report::refuse_doubts(instance, nullptr);
    if (instance.scaled.target) return run_total(request, input, instance);
    const inventory::Choice choice = request.limits.pack(instance.scaled);
    compare_with_stated(instance, request.reading, choice);
    print_result(request, input, instance, choice);
    if (choice.status != Status::optimal) code = exit_cut_short;
    if (choice.status == Status::interrupted) break;
  }
  return code;
}

}  // namespace

const Command pack_command = {"pack", "Solve a plain knapsack, from a sheet or a list of numbers",
                              "  magishow pack --capacity 11 --sheet sheet.csv > marked.csv\n"
                              "  magishow pack --total 398.40 --list invoices.csv\n"
                              "  magishow pack --weight-first items.txt\n",
                              run_pack};

}  // namespace magishow::cli
