// docs/figures.md describes the flags, the method and the columns.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <map>

#include "cases.hpp"
#include "judge/workshop.hpp"
#include "show_files/reader.hpp"
#include "solve/reduction.hpp"
#include "solve/solve.hpp"
#include "system/console.hpp"
#include "timing.hpp"

namespace magishow::bench {
namespace {

using knapsack::Techniques;

constexpr const char* usage =
    "usage: magishow_bench [--peer COMMAND]... [--cutoff SECONDS] [--ablate | --stream] [--quick] "
    "[FOLDER]...\n       magishow_bench [--cutoff SECONDS] --steps SHOW";

struct Settings {
  std::vector<Arguments> peers;
  std::vector<Set> sets;
  double cutoff = 20;
  bool ablate = false;
  bool stream = false;
  std::string steps_of{};
};

// Ratios of times, each under the name of its column.
using Ratios = std::vector<std::pair<std::string, double>>;

void print(const std::string& text) { write_to(Stream::output, text); }

void print_row(const std::string& start, const Ratios& ratios) {
  std::string line = start;
  for (const auto& [name, ratio] : ratios) line += fmt::format("  {} {:.2f}x", name, ratio);
  print(line + '\n');
}

Ratios ablate(const Show& show, std::optional<Points> best, double ours, double cutoff) {
  Ratios ratios;
  for (const auto& [name, member] : switches) {
    Techniques without;
    without.*member = false;
    ratios.emplace_back(std::string("no-") + name, time_solver(show, best, without, cutoff) / ours);
  }
  ratios.emplace_back("portable", time_solver(show, best, {.isa = Isa::portable}, cutoff) / ours);
  return ratios;
}

void add_peers(const ShowStream& stream, double ours, const Settings& settings, Ratios& ratios) {
  double fastest = settings.cutoff;
  for (const Arguments& peer : settings.peers) {
    const double seconds = time_peer(stream, peer, settings.cutoff);
    ratios.emplace_back(std::filesystem::path(peer[0]).filename(), seconds / ours);
    fastest = std::min(fastest, seconds);
  }
  if (settings.peers.size() > 1) ratios.emplace_back("faster-peer", fastest / ours);
}

Ratios measure(const Case& measured, const Settings& settings) {
  const Show show = measured.load();
  std::optional<Points> best = measured.best;
  const double ours = time_solver(show, best, {}, settings.cutoff);
  Ratios ratios = settings.ablate ? ablate(show, best, ours, settings.cutoff) : Ratios{};
  const bool has_rivals = settings.ablate || !settings.peers.empty();
  if (const auto textbook = has_rivals ? std::nullopt : time_textbook(show, best)) {
    ratios.emplace_back("textbook", *textbook / ours);
    if (const auto ratio = table_over_contest_file(show, best))
      ratios.emplace_back("table/contest-file", *ratio);
  }
  if (!settings.peers.empty()) add_peers({{show}, {best}}, ours, settings, ratios);
  print_row(fmt::format("  {:52} {:11.4f} ms", measured.name, ours * 1000), ratios);
  return ratios;
}

void print_means(const std::string& label, const std::vector<Ratios>& rows) {
  std::map<std::string, std::pair<double, int>> logarithms;
  for (const Ratios& row : rows) {
    for (const auto& [name, ratio] : row) {
      logarithms[name].first += std::log(ratio);
      ++logarithms[name].second;
    }
  }
  Ratios means;
  for (const auto& [name, sum] : logarithms)
    means.emplace_back(name, std::exp(sum.first / sum.second));
  print_row(fmt::format("  mean of {:44} {:8} shows", label, rows.size()), means);
}

void measure(const Set& set, const Settings& settings) {
  print(set.name + '\n');
  std::map<std::string, std::vector<Ratios>> families;
  std::vector<Ratios> all;
  for (const Case& measured : set.cases)
    families[measured.family].push_back(all.emplace_back(measure(measured, settings)));
  for (const auto& [family, rows] : families) {
    if (rows.size() > 1 && families.size() > 1) print_means(family, rows);
  }
  print_means("the set", all);
}

// Each family is one stream.
void measure_streams(const Set& set, const Settings& settings) {
  print(set.name + '\n');
  std::map<std::string, ShowStream> streams;
  for (const Case& measured : set.cases) {
    ShowStream& stream = streams[measured.family];
    time_solver(stream.shows.emplace_back(measured.load()), stream.best.emplace_back(measured.best),
                {}, settings.cutoff);
    if (!stream.best.back()) throw std::runtime_error(measured.name + " is too hard for a stream");
  }
  std::vector<Ratios> all;
  for (const auto& [family, stream] : streams) {
    const double ours = time_stream(stream);
    add_peers(stream, ours, settings, all.emplace_back());
    print_row(fmt::format("  {:52} {:11.4f} ms a show", family,
                          ours * 1000 / static_cast<double>(stream.shows.size())),
              all.back());
  }
  print_means("the streams", all);
}

void print_steps(const Show& show, double cutoff) {
  const auto end = std::chrono::steady_clock::now() + std::chrono::duration<double>(cutoff);
  std::vector<knapsack::StepReport> reports;
  const knapsack::Packing packing = knapsack::solve(
      reduce(show, best_isa()).problem,
      {.keep_going = [&](Points, Points) { return std::chrono::steady_clock::now() < end; },
       .reports = &reports});
  print(fmt::format("{:12} {:>14}\n", "step", "work"));
  for (const auto& [name, work, has_proof] : reports)
    print(fmt::format("{:12} {:14}{}\n", name, work, has_proof ? "  ended the search" : ""));
  if (reports.empty()) print("The greedy packing met its bound.\n");
  if (packing.profit < packing.bound)
    print(
        fmt::format("No proof: the bound is {} above the best.\n", packing.bound - packing.profit));
}

// 0 unless the whole word is a number.
double seconds_in(const std::string& word) {
  char* end = nullptr;
  const double seconds = std::strtod(word.c_str(), &end);
  return *end == '\0' && std::isfinite(seconds) ? seconds : 0;
}

Settings parse(const std::vector<std::string>& words) {
  Settings settings;
  bool quick = false;
  for (std::size_t i = 0; i < words.size(); ++i) {
    const std::string next = i + 1 < words.size() ? words[i + 1] : "";
    if (words[i] == "--peer" && !next.empty()) {
      settings.peers.push_back(judge::split_command(words[++i]));
    } else if (words[i] == "--cutoff" && seconds_in(next) > 0) {
      settings.cutoff = seconds_in(words[++i]);
    } else if (words[i] == "--ablate") {
      settings.ablate = true;
    } else if (words[i] == "--stream") {
      settings.stream = true;
    } else if (words[i] == "--steps" && !next.empty()) {
      settings.steps_of = words[++i];
    } else if (words[i] == "--quick") {
      quick = true;
    } else if (words[i].starts_with('-')) {
      throw std::runtime_error(usage);
    } else {
      settings.sets.push_back(folder_set(words[i]));
    }
  }
  if (settings.sets.empty()) settings.sets = generated_sets(quick);
  return settings;
}

void run(const Settings& settings) {
  if (!settings.steps_of.empty())
    return print_steps(read_show(open_input(settings.steps_of)), settings.cutoff);
  print("Each ratio is another solver's time over the library's: above 1, the library is ahead.\n");
  for (const Set& set : settings.sets)
    settings.stream ? measure_streams(set, settings) : measure(set, settings);
}

}  // namespace
}  // namespace magishow::bench

int main(int count, char** words) try {
  magishow::bench::run(magishow::bench::parse({words + 1, words + count}));
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "magishow_bench: %s\n", error.what());
  return 2;
}
