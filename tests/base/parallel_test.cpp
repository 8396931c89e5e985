#include "base/parallel.hpp"

#include <gtest/gtest.h>

#include <atomic>
#include <stdexcept>
#include <thread>

namespace relz {
namespace {

TEST(RunInOrder, FinishesInOrderOnTheCallersThreadAndBoundsTheWorkAhead) {
  std::atomic<std::size_t> finished = 0;
  std::atomic<bool> ran_too_far = false;
  const auto caller = std::this_thread::get_id();
  run_in_order(
      500, 4, 3,
      [&](std::size_t index, unsigned worker) {
        if (index >= finished + 3 || worker >= 4) ran_too_far = true;
      },
      [&](std::size_t index) {
        EXPECT_EQ(index, finished++);
        EXPECT_EQ(std::this_thread::get_id(), caller);
      });
  EXPECT_EQ(finished, 500U);
  EXPECT_FALSE(ran_too_far);
}

TEST(MapInOrder, AnExceptionComesOutAfterTheEarlierResults) {
  std::size_t sum = 0;
  const auto produce = [](std::size_t index) { return index < 10 ? index : throw std::range_error("ten"); };
  EXPECT_THROW(map_in_order(100, 3, produce, [&](std::size_t, std::size_t value) { sum += value; }),
               std::range_error);
  EXPECT_EQ(sum, 45U);
}

}  // namespace
}  // namespace relz
