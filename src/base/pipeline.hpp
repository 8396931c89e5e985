#pragma once

#include <condition_variable>
#include <cstddef>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

namespace relz {

/// Runs numbered jobs on helper threads, while its owner adds more and gathers them in order.
class Pipeline {
 public:
  using Work = std::function<void(std::size_t index, unsigned worker)>;

  /// The owner is worker 0 of `threads`. No job begins until the one `ahead` before it is gathered and the
  /// next is awaited.
  Pipeline(unsigned threads, std::size_t ahead, Work work);
  /// Waits for the jobs that have begun, and drops the rest.
  ~Pipeline();

  void add(std::size_t count);
  /// Lends a hand until `index`, the next in order, is done. Throws what that job threw.
  void await(std::size_t index);

 private:
  struct Slot {
    bool done = false;
    std::exception_ptr error;
  };

  void help(unsigned worker);
  void work_or_wait(std::unique_lock<std::mutex>& lock, unsigned worker);

  Work work_;
  std::vector<Slot> slots_;
  std::size_t added_ = 0;
  std::size_t begun_ = 0;
  std::size_t awaited_ = 0;
  bool closed_ = false;
  std::mutex mutex_;
  std::condition_variable changed_;
  std::vector<std::thread> helpers_;
};

}  // namespace relz
