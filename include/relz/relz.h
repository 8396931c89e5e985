/* The three codecs for C, and for every language that can call C. Every call is thread-safe, touches nothing
 * outside its buffers, and needs no padding. */
#ifndef RELZ_RELZ_H
#define RELZ_RELZ_H

/* NOLINTBEGIN(modernize-*, readability-identifier-naming): this is C */
#include <stddef.h>
#include <stdint.h>

#include "relz/api.h"

#ifdef __cplusplus
extern "C" {
/* A caller may pass any int. Without a fixed type, C++ would leave such a value undefined. */
#define RELZ_ENUM(name) enum name : int
#else
#define RELZ_ENUM(name) enum name
#endif

typedef RELZ_ENUM(relz_codec){RELZ_REFPACK = 1, RELZ_DCL = 2, RELZ_LZSS = 3} relz_codec;

typedef RELZ_ENUM(relz_status){
    RELZ_OK = 0,           RELZ_TRUNCATED = 1, /* The input ends before the stream does. */
    RELZ_OUTPUT_FULL = 2,                      /* dst is too small. */
    RELZ_BAD_HEADER = 3,                       /* The first bytes are not this codec's. */
    RELZ_BAD_DISTANCE = 4,                     /* A copy starts before the output does. */
    RELZ_BAD_SIZE = 5,     /* The stream does not, or could not, give the size that it declares. */
    RELZ_BAD_CHECKSUM = 6, /* The content does not match its checksum. */
    RELZ_TOO_LARGE = 7,    /* The format cannot hold this much. */
    RELZ_BAD_ARGUMENT = 8, /* An unknown codec, level or flag, flags that clash, or a null buffer with a size.
                            */
    RELZ_OUT_OF_MEMORY = 9} relz_status;

#undef RELZ_ENUM

/* After a fault in decoding, `read` is about where it lies. */
typedef struct relz_result {
  relz_status status;
  size_t read;
  size_t written;
} relz_result;

/* Flags 0 mean: a bare RefPack stream; DCL with plain literals and the 4 KiB window; LZSS that fills all of
 * src, with the unsigned checksum. Another codec's flag is an error. One marked for a single direction is
 * ignored in the other. */
#define RELZ_REFPACK_PREFIXED 0x1u        /* Behind its own length. */
#define RELZ_REFPACK_EAR 0x2u             /* Behind "EAR\0" and the content's size. */
#define RELZ_REFPACK_SMALL_WINDOW 0x4u    /* Compressing: reach at most 16383 bytes back. */
#define RELZ_DCL_CODED_LITERALS 0x100u    /* Compressing: the "ASCII" mode. */
#define RELZ_DCL_WINDOW_1024 0x200u       /* Compressing. */
#define RELZ_DCL_WINDOW_2048 0x400u       /* Compressing. */
#define RELZ_LZSS_SIGNED 0x10000u         /* The checksum of textures. */
#define RELZ_LZSS_STOP_WHEN_FULL 0x20000u /* Decompressing: end where dst is full; `read` says where. */
#define RELZ_LZSS_FILLER 0x40000u         /* Compressing: copy from the spaces before the start. */

/* Bytes after the stream are left unread. All of dst may be used as scratch. */
RELZ_API relz_result relz_decompress(relz_codec codec, const void* src, size_t src_size, void* dst,
                                     size_t dst_capacity, uint32_t flags);

/* The content's size, in `written`. Not with RELZ_LZSS_STOP_WHEN_FULL. */
RELZ_API relz_result relz_decompressed_size(relz_codec codec, const void* src, size_t src_size,
                                            uint32_t flags);

/* Levels run from 1, the fastest, to 9, the smallest; 6 is the usual one. */
RELZ_API relz_result relz_compress(relz_codec codec, const void* src, size_t src_size, void* dst,
                                   size_t dst_capacity, int level, uint32_t flags);

/* A capacity that always suffices. 0 if the arguments are wrong or the format cannot hold this much. */
RELZ_API size_t relz_compress_bound(relz_codec codec, size_t src_size, uint32_t flags);

/* Both return static text. */
RELZ_API const char* relz_status_text(relz_status status);
RELZ_API const char* relz_version(void);

#ifdef __cplusplus
}
#endif
/* NOLINTEND(modernize-*, readability-identifier-naming) */

#endif
