// What the module calls in the worker. The C++ side is in job.cpp.
addToLibrary({
  relz_post__deps: ["$UTF8ToString"],
  relz_post__sig: "vp",
  relz_post: (message) => Module["onMessage"](UTF8ToString(message)),
  relz_write__sig: "vpp",
  relz_write: (bytes, size) => Module["onWrite"](HEAPU8.subarray(bytes, bytes + size)),
  relz_progress__sig: "vdd",
  relz_progress: (done, total) => Module["onProgress"](done, total),
});
