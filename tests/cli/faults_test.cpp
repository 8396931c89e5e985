// Whatever goes wrong, the inputs stay whole and no partial result takes the target's name.
#ifndef _WIN32

#include <fcntl.h>
#include <gtest/gtest.h>
#include <sys/resource.h>
#include <unistd.h>
#ifdef __linux__
#include <linux/capability.h>
#include <sys/prctl.h>
#endif

#include <chrono>
#include <csignal>
#include <random>
#include <thread>

#include "support/child.hpp"
#include "support/tables.hpp"

namespace relz::test {
namespace {

class Faults : public ::testing::Test {
 protected:
  Faults() { folder.write("a.dbc", dbc()); }
  void TearDown() override { EXPECT_TRUE(folder.read("a.dbc") == dbc()); }

  static const Bytes& dbf() {
    static const Bytes table = sample_dbf(250'000);
    return table;
  }
  static const Bytes& dbc() {
    static const Bytes packed = dbc_of(dbf());
    return packed;
  }
  bool only_the_input_is_left() const { return folder.files() == std::vector<std::string>{"a.dbc"}; }

  const TempFolder folder;
};

TEST_F(Faults, TheDiskFillsUp) {
  const auto allow_100_kb = [] {
    const rlimit limit{100'000, 100'000};
    ::setrlimit(RLIMIT_FSIZE, &limit);
  };
  const Outcome outcome = Child(folder, {"decompress", "a.dbc"}, allow_100_kb).finish();
  EXPECT_EQ(outcome.status, 1);
  EXPECT_TRUE(outcome.complained("a.dbf: cannot write")) << outcome;
  EXPECT_TRUE(only_the_input_is_left());
}

TEST_F(Faults, StandardOutputIsFull) {
  if (!std::filesystem::exists("/dev/full")) GTEST_SKIP();
  const auto onto_full = [] { ::dup2(::open("/dev/full", O_WRONLY), STDOUT_FILENO); };
  const Outcome data = Child(folder, {"decompress", "a.dbc", "-o", "-"}, onto_full).finish();
  EXPECT_EQ(data.status, 1);
  EXPECT_TRUE(data.complained("No space left")) << data;
  EXPECT_EQ(Child(folder, {"info", "a.dbc"}, onto_full).finish().status, 1);
}

TEST_F(Faults, ThePipeCloses) {
  Child child(folder, {"decompress", "a.dbc", "-o", "-"});
  child.await_output();
  child.close_output();
  const Outcome outcome = child.finish();
  EXPECT_EQ(outcome.status, 1);
  EXPECT_TRUE(outcome.complained("standard output: cannot write")) << outcome;
}

TEST_F(Faults, AnInputIsUnreadable) {
  std::filesystem::permissions(folder.write("locked.dbc", dbc()), std::filesystem::perms::none);
  const auto as_ordinary_user = [] {
#ifdef __linux__
    for (const int power : {CAP_DAC_OVERRIDE, CAP_DAC_READ_SEARCH}) ::prctl(PR_CAPBSET_DROP, power);
#endif
  };
  const Outcome outcome = Child(folder, {"decompress", "."}, as_ordinary_user).finish();
  if (outcome.status == 0 && ::geteuid() == 0) GTEST_SKIP() << "root reads everything here";
  EXPECT_EQ(outcome.status, 1);
  EXPECT_TRUE(outcome.complained("locked.dbc: cannot open: Permission denied")) << outcome;
  EXPECT_EQ(folder.files(), (std::vector<std::string>{"a.dbc", "a.dbf", "locked.dbc"}));
}

TEST_F(Faults, AnInputShrinksWhileItIsRead) {
  folder.write("b.dbc", dbc());
  // The full pipe holds the command still, near the start of its input.
  Child child(folder, {"decompress", "b.dbc", "-o", "-"});
  child.await_output();
  std::filesystem::resize_file(folder / "b.dbc", 1000);
  const Outcome outcome = child.finish();
  EXPECT_EQ(outcome.status, 1);
  EXPECT_TRUE(outcome.complained("b.dbc: the file shrank")) << outcome.err;
}

TEST_F(Faults, TheOutputIsTheInputInDisguise) {
  std::filesystem::create_symlink("a.dbc", folder / "soft");
  std::filesystem::create_hard_link(folder / "a.dbc", folder / "hard");
  for (const char* link : {"soft", "hard"}) {
    EXPECT_EQ(run_relz(folder, {"decompress", "a.dbc", "-o", link, "--force"}).status, 1);
    EXPECT_EQ(run_relz(folder, {"decompress", link, "-o", "a.dbc", "--force"}).status, 1);
  }
  const auto from_input = [] { ::dup2(::open("a.dbc", O_RDONLY), STDIN_FILENO); };
  EXPECT_EQ(Child(folder, {"decompress", "-", "-o", "a.dbc", "--force"}, from_input).finish().status, 1);
  const auto onto_input = [] { ::dup2(::open("a.dbc", O_WRONLY | O_APPEND), STDOUT_FILENO); };
  EXPECT_EQ(Child(folder, {"decompress", "a.dbc", "-o", "-"}, onto_input).finish().status, 1);
}

TEST_F(Faults, ASignalComesAtAnyMoment) {
  const std::vector<std::string> words{"decompress", "a.dbc", "--force"};
  const auto start = std::chrono::steady_clock::now();
  ASSERT_EQ(run_relz(folder, words).status, 0);
  const auto whole_run = std::chrono::steady_clock::now() - start;
  std::mt19937 random(6);
  int stopped = 0;
  for (int round = 0; round < 18; ++round) {
    const int signal = std::array{SIGINT, SIGTERM, SIGKILL}[round % 3];
    folder.write("a.dbf", "old");
    Child child(folder, words);
    std::this_thread::sleep_for(whole_run * (round < 3 ? 0 : random() % 120) / 100);
    child.send(signal);
    const int status = child.finish().status;
    EXPECT_TRUE(status == 0 || status == -signal) << status;
    stopped += status != 0 ? 1 : 0;
    EXPECT_TRUE(folder.read("a.dbf") == dbf() || (status != 0 && folder.read_text("a.dbf") == "old"));
    for (const std::string& name : folder.files()) {
      if (name == "a.dbc" || name == "a.dbf") continue;
      // Only a kill can leave a draft, and only where the file system has no unnamed files.
      EXPECT_TRUE(signal == SIGKILL && name.starts_with(".relz-")) << name;
      std::filesystem::remove(folder / name);
    }
  }
  EXPECT_GT(stopped, 0);
}

TEST_F(Faults, AnInterruptStopsTheWork) {
  Child child(folder, {"decompress", "a.dbc", "-o", "-"});
  child.await_output();
  child.send(SIGINT);
  const Outcome outcome = child.finish();
  EXPECT_EQ(outcome.status, -SIGINT);
  EXPECT_LT(outcome.out.size(), dbf().size());
}

}  // namespace
}  // namespace relz::test

#endif
