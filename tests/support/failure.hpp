#pragma once

#include <gtest/gtest.h>

#include <string_view>

#include "relz/error.hpp"

namespace relz::test {

/// EXPECT_TRUE(fails_with(ErrorCode::truncated, "the index", [&] { ... }));
template <class Work>
::testing::AssertionResult fails_with(ErrorCode code, std::string_view words, const Work& work) {
  try {
    work();
  } catch (const Error& error) {
    if (error.code() == code && std::string_view(error.what()).find(words) != std::string_view::npos) {
      return ::testing::AssertionSuccess();
    }
    return ::testing::AssertionFailure() << to_string(error.code()) << ": " << error.what();
  }
  return ::testing::AssertionFailure() << "nothing was thrown";
}

}  // namespace relz::test
