#include "judge/access.hpp"

#include <algorithm>
#include <set>

#include "text/words.hpp"

namespace magishow::judge {
namespace {

namespace fs = std::filesystem;

Places below(Places prefixes, std::initializer_list<const char*> folders) {
  prefixes.insert(prefixes.end(), system_prefixes.begin(), system_prefixes.end());
  Places places;
  for (const fs::path& prefix : prefixes) {
    for (const char* folder : folders) places.push_back(prefix / folder);
  }
  return places;
}

// Of those that exist. In this order, a folder comes right before all that it holds.
std::set<fs::path> real_paths(const Places& places) {
  std::set<fs::path> real;
  for (const fs::path& place : places) {
    std::error_code missing;
    if (fs::path path = canonical(place, missing); !missing) real.insert(std::move(path));
  }
  return real;
}

// A link is left out, as the rights to it are those to its target.
Places entries_of(const fs::path& folder) {
  Places entries;
  std::error_code no_folder;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder, no_folder)) {
    if (!entry.is_symlink()) entries.push_back(entry.path());
  }
  return entries;
}

// The command lies right in a bin, and the module in lib/pythonX/site-packages or the like.
bool leads_to_a_copy(const fs::path& entry) {
  const std::string name = entry.filename().string();
  return name.starts_with("magishow") ||
         ((name.starts_with("python") || name.ends_with("-packages")) &&
          std::ranges::any_of(entries_of(entry), leads_to_a_copy));
}

// A right to a folder has no exceptions, so one that holds a copy is granted entry by entry.
void add_without_copies(const fs::path& place, Confinement& access) {
  const Places entries = entries_of(place);
  if (std::ranges::none_of(entries, leads_to_a_copy))
    return access.readable.push_back(place.string());
  access.listable.push_back(place.string());
  for (const fs::path& entry : entries) {
    if (!leads_to_a_copy(entry)) {
      access.readable.push_back(entry.string());
    } else if (!entry.filename().string().starts_with("magishow")) {
      add_without_copies(entry, access);
    }
  }
}

}  // namespace

fs::path prefix_of(const fs::path& place) {
  for (fs::path path = place.lexically_normal(); path.has_relative_path();
       path = path.parent_path()) {
    if (is_among(path.filename().string(), "bin lib lib64 libexec")) return path.parent_path();
  }
  return place;
}

Places libraries_below(Places prefixes) { return below(std::move(prefixes), {"lib", "lib64"}); }

Places tools_below(Places prefixes) {
  return below(std::move(prefixes), {"bin", "include", "lib", "lib64", "libexec"});
}

Confinement access_to(const Places& needed, const Places& private_places) {
  const std::set<fs::path> kept_private = real_paths(private_places);
  Confinement access;
  for (const fs::path& place : real_paths(needed)) {
    const auto covers = [&](const fs::path& granted) { return lies_in(place, granted); };
    const auto is_held = [&](const fs::path& own) { return lies_in(own, place); };
    if (std::ranges::none_of(kept_private, is_held) &&
        std::ranges::none_of(access.readable, covers))
      add_without_copies(place, access);
  }
  return access;
}

}  // namespace magishow::judge
