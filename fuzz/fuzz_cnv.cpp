// TabWin's .CNV files.
#include <set>
#include <string>

#include "base/text.hpp"
#include "checks.hpp"
#include "format/tabwin/cnv.hpp"
#include "relz/encoding.hpp"
#include "relz/formats.hpp"

using namespace relz;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const Source source = Source::view({data, size}, "a.cnv");
  fuzz::succeeds([&] { describe(source, fuzz::small_context()); });
  fuzz::require(is_utf8(readable_text({data, size}).value_or("")), "readable text is valid UTF-8");
  tabwin::Cnv cnv;
  if (!fuzz::succeeds([&] { cnv = tabwin::read_cnv(source, fuzz::small_context()); })) return 0;
  const tabwin::Labelling labelling = tabwin::labelling_of(cnv);
  const std::set<std::string> distinct(labelling.categories.begin(), labelling.categories.end());
  fuzz::require(distinct.size() == labelling.categories.size(), "no two categories are equal");
  for (const tabwin::Category& category : cnv.categories) {
    fuzz::require(is_utf8(category.label) && is_utf8(category.codes), "text is valid UTF-8");
    const std::int32_t found = labelling.codes.find(category.codes.substr(0, labelling.codes.width()));
    fuzz::require(found >= tabwin::kUnclaimed && found < static_cast<std::int32_t>(distinct.size()),
                  "a code has one of the categories, or none");
  }
  return 0;
}
