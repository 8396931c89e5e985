#pragma once

#include <string>

#include "relz/stream.hpp"

namespace relz::test {

struct Unpacked {
  Bytes content;
  StreamResult result;
  /// One to a line.
  std::string warnings;
  std::uint64_t progress = 0;
};

inline Unpacked unpack(ByteView stored, const DecompressOptions& options = {}, std::string name = "in",
                       unsigned threads = 1) {
  Unpacked unpacked;
  const Context context{
      .threads = threads,
      .on_warning = [&](const Warning& warning) { unpacked.warnings += warning.cause + "\n"; },
      .on_progress = [&](std::uint64_t bytes) { unpacked.progress += bytes; }};
  MemorySink sink;
  unpacked.result = decompress_stream(Source::view(stored, std::move(name)), sink, options, context);
  unpacked.content = sink.take();
  return unpacked;
}

inline Bytes pack(ByteView content, const CompressOptions& options = {}, unsigned threads = 1) {
  MemorySink sink;
  compress_stream(Source::view(content, "in"), sink, options, {threads});
  return sink.take();
}

inline bool mentions(const std::string& text, const char* words) {
  return text.find(words) != std::string::npos;
}

}  // namespace relz::test
