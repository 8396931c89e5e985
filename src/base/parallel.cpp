#include "base/parallel.hpp"

#include <algorithm>
#include <condition_variable>
#include <exception>
#include <mutex>
#include <system_error>
#include <thread>

namespace relz {
namespace {

class OrderedRun {
 public:
  OrderedRun(std::size_t count, std::size_t ahead, const std::function<void(std::size_t, unsigned)>& work)
      : count_(count), work_(work), slots_(ahead) {}

  ~OrderedRun() {
    {
      const std::lock_guard lock(mutex_);
      count_ = 0;
    }
    changed_.notify_all();
    for (std::thread& helper : helpers_) helper.join();
  }

  void start_helpers(unsigned threads) {
    helpers_.reserve(threads);
    try {
      for (unsigned worker = 1; worker < threads; ++worker)
        helpers_.emplace_back([=, this] { help(worker); });
    } catch (const std::system_error&) {
      // The threads that did start, or the caller alone, do the same work.
    }
  }

  /// Lends a hand until `index` is done.
  void await(std::size_t index) {
    std::unique_lock lock(mutex_);
    if (std::exchange(finished_, index) != index) changed_.notify_all();
    Slot& slot = slots_[index % slots_.size()];
    while (!slot.done) work_or_wait(lock, 0);
    const Slot result = std::exchange(slot, {});
    if (result.error) std::rethrow_exception(result.error);
  }

 private:
  struct Slot {
    bool done = false;
    std::exception_ptr error;
  };

  void help(unsigned worker) {
    std::unique_lock lock(mutex_);
    while (begun_ < count_) work_or_wait(lock, worker);
  }

  void work_or_wait(std::unique_lock<std::mutex>& lock, unsigned worker) {
    if (begun_ >= std::min(count_, finished_ + slots_.size())) return changed_.wait(lock);
    const std::size_t index = begun_++;
    lock.unlock();
    std::exception_ptr error;
    try {
      work_(index, worker);
    } catch (...) {
      error = std::current_exception();
    }
    lock.lock();
    slots_[index % slots_.size()] = {true, std::move(error)};
    if (index == finished_) changed_.notify_all();
  }

  std::size_t count_;
  const std::function<void(std::size_t, unsigned)>& work_;
  std::vector<Slot> slots_;
  std::size_t begun_ = 0;
  std::size_t finished_ = 0;
  std::mutex mutex_;
  std::condition_variable changed_;
  std::vector<std::thread> helpers_;
};

}  // namespace

unsigned thread_count(unsigned requested) noexcept {
  constexpr unsigned kMostThreads = 256;
  return std::clamp(requested != 0 ? requested : std::thread::hardware_concurrency(), 1U, kMostThreads);
}

void run_in_order(std::size_t count, unsigned threads, std::size_t ahead,
                  const std::function<void(std::size_t, unsigned)>& work,
                  const std::function<void(std::size_t)>& finish) {
  if (threads <= 1 || count <= 1) {
    for (std::size_t index = 0; index < count; ++index) {
      work(index, 0);
      finish(index);
    }
    return;
  }
  OrderedRun run(count, ahead, work);
  run.start_helpers(static_cast<unsigned>(std::min<std::size_t>(threads, count)));
  for (std::size_t index = 0; index < count; ++index) {
    run.await(index);
    finish(index);
  }
}

}  // namespace relz
