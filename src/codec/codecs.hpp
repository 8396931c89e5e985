// What each codec's folder provides, as overloads on its options. codec.cpp picks among them.
#pragma once

#include <memory>

#include "lz/block_encoder.hpp"
#include "relz/codec.hpp"

namespace relz::codec {

Result decode(const RefPack& options, ByteView src, MutableByteView dst) noexcept;
Result decode(const Dcl& options, ByteView src, MutableByteView dst) noexcept;
Result decode(const Lzss& options, ByteView src, MutableByteView dst) noexcept;

Result decoded_size(const RefPack& options, ByteView src) noexcept;
Result decoded_size(const Dcl& options, ByteView src) noexcept;
Result decoded_size(const Lzss& options, ByteView src) noexcept;

/// Whether `size` bytes can be encoded with these options.
Status check_encodable(const RefPack& options, std::uint64_t size) noexcept;
Status check_encodable(const Dcl& options, std::uint64_t size) noexcept;
Status check_encodable(const Lzss& options, std::uint64_t size) noexcept;

/// The longest stream for `size` bytes.
std::size_t worst_size(const RefPack& options, std::size_t size) noexcept;
std::size_t worst_size(const Dcl& options, std::size_t size) noexcept;
std::size_t worst_size(const Lzss& options, std::size_t size) noexcept;

/// Only after check_encodable(). These throw std::bad_alloc.
std::unique_ptr<lz::BlockEncoder> make_encoder(const RefPack& options, Effort effort, std::uint64_t size);
std::unique_ptr<lz::BlockEncoder> make_encoder(const Dcl& options, Effort effort, std::uint64_t size);
std::unique_ptr<lz::BlockEncoder> make_encoder(const Lzss& options, Effort effort, std::uint64_t size);

}  // namespace relz::codec
