#pragma once

#include <cstddef>
#include <string>
#include <utility>

#include "job.hpp"

namespace relz::web {

/// Takes CSV, posts its first rows as they come, and drops the rest. So the page shows what a download holds.
class FirstRows final : public Sink {
 public:
  /// `count` includes the heading.
  explicit FirstRows(std::size_t count) : wanted_(count) {}

  void write(ByteView bytes) override {
    for (std::size_t at = 0; at < bytes.size() && wanted_ != 0; ++at) take(static_cast<char>(bytes[at]));
    if (!rows_.empty()) post("rows", std::exchange(rows_, Json::array()));
  }

 private:
  void take(char letter) {
    const bool after_quote = std::exchange(after_quote_, letter == '"');
    if (letter == '"') {
      quoted_ = !quoted_;
      if (quoted_ && after_quote) cell_ += letter;
    } else if (quoted_ || (letter != ',' && letter != '\n' && letter != '\r')) {
      cell_ += letter;
    } else if (letter != '\r') {
      row_.push_back(std::exchange(cell_, {}));
      if (letter == '\n') end_row();
    }
  }

  void end_row() {
    rows_.push_back(std::exchange(row_, Json::array()));
    --wanted_;
  }

  std::size_t wanted_;
  Json rows_ = Json::array();
  Json row_ = Json::array();
  std::string cell_;
  bool quoted_ = false;
  bool after_quote_ = false;
};

}  // namespace relz::web
