#include "coders.hpp"

#include <libdeflate.h>
#include <lz4.h>
#include <lz4hc.h>
#include <zlib.h>

#include <algorithm>
#include <memory>

#include "base/text.hpp"
#include "relz/codec.hpp"
#include "support/pklib.hpp"

namespace relz::bench {
namespace {

Coder relz_coder(const char* name, const Codec& codec, int level) {
  const auto size_of = [](Result result) { return result ? result.written : 0; };
  return {concat(name, "/", level),
          [=](ByteView src, MutableByteView dst) { return size_of(encode(codec, src, dst, {level})); },
          [=](ByteView src, MutableByteView dst) { return size_of(decode(codec, src, dst)); }};
}

/// The stream is set up once and reset for each call, which is zlib at its fastest.
Coder::Call zlib_call(std::shared_ptr<z_stream> stream, decltype(deflateReset)* reset,
                      decltype(deflate)* run) {
  return [stream = std::move(stream), reset, run](ByteView src, MutableByteView dst) -> std::size_t {
    reset(stream.get());
    stream->next_in = const_cast<std::uint8_t*>(src.data());
    stream->avail_in = static_cast<uInt>(src.size());
    stream->next_out = dst.data();
    stream->avail_out = static_cast<uInt>(dst.size());
    return run(stream.get(), Z_FINISH) == Z_STREAM_END ? stream->total_out : 0;
  };
}

Coder zlib_coder(int level) {
  const auto new_stream = [](decltype(deflateEnd)* end) {
    return std::shared_ptr<z_stream>(new z_stream{}, [end](z_stream* stream) {
      end(stream);
      delete stream;
    });
  };
  const std::shared_ptr<z_stream> deflater = new_stream(deflateEnd);
  const std::shared_ptr<z_stream> inflater = new_stream(inflateEnd);
  deflateInit(deflater.get(), level);
  inflateInit(inflater.get());
  return {concat("zlib/", level), zlib_call(deflater, deflateReset, deflate),
          zlib_call(inflater, inflateReset, inflate)};
}

Coder libdeflate_coder(int level) {
  const std::shared_ptr<libdeflate_compressor> encoder(libdeflate_alloc_compressor(level),
                                                       libdeflate_free_compressor);
  const std::shared_ptr<libdeflate_decompressor> decoder(libdeflate_alloc_decompressor(),
                                                         libdeflate_free_decompressor);
  return {concat("libdeflate/", level),
          [=](ByteView src, MutableByteView dst) {
            return libdeflate_zlib_compress(encoder.get(), src.data(), src.size(), dst.data(), dst.size());
          },
          [=](ByteView src, MutableByteView dst) {
            std::size_t size = 0;
            const libdeflate_result result = libdeflate_zlib_decompress(decoder.get(), src.data(), src.size(),
                                                                        dst.data(), dst.size(), &size);
            return result == LIBDEFLATE_SUCCESS ? size : 0;
          }};
}

template <class Run>
Coder::Call lz4_call(Run run) {
  return [run](ByteView src, MutableByteView dst) {
    const int size = run(reinterpret_cast<const char*>(src.data()), reinterpret_cast<char*>(dst.data()),
                         static_cast<int>(src.size()), static_cast<int>(dst.size()));
    return static_cast<std::size_t>(std::max(size, 0));
  };
}

/// Above level 1 it is LZ4 HC.
Coder lz4_coder(int level) {
  const auto run = [level](auto... buffers) {
    return level == 1 ? LZ4_compress_default(buffers...) : LZ4_compress_HC(buffers..., level);
  };
  return {concat("lz4/", level), lz4_call(run), lz4_call(LZ4_decompress_safe)};
}

/// libstorm stores what would not shrink, and takes equal sizes to mean that.
Coder pklib_coder() {
  return {"pklib/1",
          [](ByteView src, MutableByteView dst) { return test::call_pklib(SCompImplode, src, dst); },
          [](ByteView src, MutableByteView dst) { return test::call_pklib(SCompExplode, src, dst); }};
}

}  // namespace

std::vector<Coder> relz_coders() {
  std::vector<Coder> all;
  for (const auto& [name, codec] :
       {std::pair<const char*, Codec>{"refpack", RefPack{}}, {"dcl", Dcl{}}, {"lzss", Lzss{}}}) {
    for (int level = 1; level <= 9; ++level) all.push_back(relz_coder(name, codec, level));
  }
  return all;
}

std::vector<Coder> rival_coders() {
  std::vector<Coder> all{pklib_coder()};
  for (const int level : {1, 6, 9}) all.push_back(zlib_coder(level));
  for (const int level : {1, 6, 9}) all.push_back(libdeflate_coder(level));
  for (const int level : {1, 4, 9}) all.push_back(lz4_coder(level));
  return all;
}

Bytes room_for(const Contents& contents) {
  return Bytes(2 * std::ranges::max_element(contents, {}, &Bytes::size)->size() + 1024);
}

}  // namespace relz::bench
