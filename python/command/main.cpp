// The `relz` that pip installs. It is the native command, and starts Python only for Parquet: relz-py then
// runs the same command on the same words. In a build that lacks the command, relz-py gets every run.
#include <cstdio>

#include "hand_over.hpp"

namespace {

constexpr const char* kNoPython =
    "cannot start relz-py, which pip installs beside this program; install relz's Python package again";

}  // namespace

#ifdef RELZ_HAVE_COMMAND

#include "cli/host.hpp"

namespace {

class HandOver final : public relz::cli::ParquetWriter {
 public:
  explicit HandOver(char** words) : words_(words) {}

  void prepare() const override {
    relz::python::hand_over(words_);
    fail();
  }
  std::uint64_t write(const relz::Table& /*table*/, relz::Sink& /*out*/,
                      const relz::Context& /*context*/) const override {
    fail();
  }

 private:
  [[noreturn]] static void fail() { throw relz::Error(relz::ErrorCode::io, kNoPython); }

  char** words_;
};

}  // namespace

int main(int count, char** words) {
  const HandOver parquet(words);
  return relz::cli::run(relz::cli::arguments(count, words), &parquet);
}

#else

int main(int /*count*/, char** words) {
  relz::python::hand_over(words);
  std::fprintf(stderr, "relz: %s\n", kNoPython);
  return 1;
}

#endif
