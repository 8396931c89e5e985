/* Compresses a text with RefPack and gets it back. */
#include <relz/relz.h>
#include <stdio.h>
#include <stdlib.h>

static size_t written(relz_result result) {
  if (result.status != RELZ_OK) {
    fprintf(stderr, "%s\n", relz_status_text(result.status));
    exit(EXIT_FAILURE);
  }
  return result.written;
}

int main(void) {
  const char text[] = "to be or not to be, to be or not to be";
  const size_t capacity = relz_compress_bound(RELZ_REFPACK, sizeof text, 0);
  char* packed = malloc(capacity);
  const size_t packed_size = written(relz_compress(RELZ_REFPACK, text, sizeof text, packed, capacity, 9, 0));

  const size_t size = written(relz_decompressed_size(RELZ_REFPACK, packed, packed_size, 0));
  char* again = malloc(size);
  written(relz_decompress(RELZ_REFPACK, packed, packed_size, again, size, 0));
  printf("%zu bytes from %zu: %s\n", size, packed_size, again);
  free(again);
  free(packed);
  return EXIT_SUCCESS;
}
