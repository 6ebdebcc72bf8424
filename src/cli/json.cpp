#include "cli/json.hpp"

#include <nlohmann/json.hpp>

#include "cli/solving.hpp"
#include "cli/terminal.hpp"
#include "show_files/writer.hpp"

namespace magishow::cli {
namespace {

using Json = nlohmann::ordered_json;

// A program's output may be any bytes.
std::string dump(const Json& json) {
  return json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

std::string key_for(judge::Verdict verdict) {
  std::string key(name_of(verdict));
  for (char& c : key) c = c == ' ' ? '_' : static_cast<char>(std::tolower(c));
  return key;
}

Json round_json(const report::Explanation& facts, std::size_t i) {
  const Trick trick = facts.best.tricks[i];
  Json json = {
      {"round", i + 1}, {"low", facts.show.rounds[i].low}, {"high", facts.show.rounds[i].high},
      {"trick", trick}, {"magic", std::abs(trick)},        {"points", facts.points(i)}};
  if (facts.own) {
    json["plan"] = {{"trick", facts.own->tricks[i]},
                    {"points", facts.own_points(i)},
                    {"change", facts.own_points(i) - facts.points(i)}};
  }
  return json;
}

}  // namespace

std::string json_string(const std::string& text) { return dump(text); }

void print_json(const judge::Report& report, const std::string* file) {
  const auto points = [&](int earned) { return report.has_mark() ? Json(earned) : Json(); };
  Json json = {{"points", points(report.points)}, {"verdict", key_for(report.verdict())}};
  for (std::size_t i = 0; const judge::GroupResult& result : report.by_group) {
    json["groups"].push_back({{"group", groups.at(i++).number},
                              {"verdict", key_for(result.verdict)},
                              {"points", points(result.points)},
                              {"tests", result.tests},
                              {"slowest_seconds", result.slowest}});
  }
  for (const char* key :
       {"reason", "repeatable", "test", "counterexample", "output", "best_answer"})
    json[key] = nullptr;
  if (!report.complaint.empty()) {
    json["reason"] = report.complaint;
    json["repeatable"] = true;
  }
  if (const auto& failure = report.failure) {
    json["reason"] = failure->result.ruling.reason;
    json["repeatable"] = failure->result.repeatable.value_or(true);
    json["test"] = failure->test.name;
    json["counterexample"] = show_text(failure->test.show);
    json["output"] = failure->result.run.output.substr(0, 1 << 16);
    json["best_answer"] = answer_text(failure->test.best);
  }
  json["warnings"] = report.warnings;
  json["data"] = report.data ? Json(*report.data) : Json();
  json["confined"] = report.confined;
  json["file"] = file != nullptr ? Json(*file) : Json();
  print(dump(json) + '\n');
}

void print_json(const report::Explanation& facts) {
  const report::Totals& totals = facts.totals;
  Json json = {
      {"score", facts.best.score},
      {"bound", facts.best.bound},
      {"status", status_name(facts.best.status)},
      {"magic", facts.show.magic},
      {"free_points", totals.free},
      {"unit_points", totals.per_unit},
      {"whole_round_points", totals.whole},
      {"magic_left", facts.magic_left()},
      {"unlisted",
       {{"rounds", facts.unlisted()}, {"magic", facts.rest.cost}, {"points", facts.rest.score}}}};
  if (facts.own) {
    json["plan"] = {{"magic", facts.own_sum.cost},
                    {"points", facts.own_sum.score},
                    {"differing_rounds", facts.differing}};
  }
  // With --all there may be millions of rounds, so they are added one at a time.
  std::string text = dump(json);
  text.replace(text.size() - 1, 1, R"(,"rounds":[)");
  for (const std::size_t i : facts.listed) {
    text += (i == facts.listed.front() ? "" : ",") + dump(round_json(facts, i));
    if (text.size() > 1 << 16) print(std::exchange(text, {}));
  }
  print(text + "]}\n");
}

}  // namespace magishow::cli
