#include <utility>

#include "jobs.hpp"
#include "relz/rewrite.hpp"

namespace relz::web {

Json report_conflicts(Job& job) {
  const Conflicts found = compare_mods(job.locations("paths"), {}, job.context());
  Json report = {{"errors", notices_of(found.errors)}, {"copies", found.copies}};
  for (const char* list : {"mods", "pairs", "clashes", "left_out"}) report[list] = Json::array();
  for (const Mod& mod : found.packages) {
    report["mods"].push_back({{"name", mod.name}, {"game", mod.game}, {"other_game", mod.other_game}});
  }
  for (const ClashingPair& pair : found.pairs) {
    Json kinds = Json::array();
    for (const ClashingPair::Kind& kind : pair.kinds) kinds.push_back(Json::array({kind.name, kind.count}));
    report["pairs"].push_back({{"winner", pair.winner},
                               {"loser", pair.loser},
                               {"rule", to_string(pair.rule)},
                               {"resources", pair.resources},
                               {"kinds", std::move(kinds)}});
  }
  for (const Conflict& key : found.keys) {
    if (key.identical) continue;
    report["clashes"].push_back({{"name", printable(key.name)}, {"kind", key.kind}, {"winner", key.winner}});
  }
  report["identical"] = found.keys.size() - report["clashes"].size();
  for (const LeftOut& group : found.left_out) {
    report["left_out"].push_back({{"reason", group.reason},
                                  {"explanation", group.explanation},
                                  {"count", group.count},
                                  {"files", group.files}});
  }
  return report;
}

}  // namespace relz::web
