#include "base/pipeline.hpp"

#include <algorithm>
#include <utility>

namespace relz {

Pipeline::Pipeline(unsigned threads, std::size_t ahead, Work work) : work_(std::move(work)), slots_(ahead) {
  helpers_.reserve(threads);
  try {
    for (unsigned worker = 1; worker < threads; ++worker) helpers_.emplace_back([=, this] { help(worker); });
  } catch (const std::exception&) {
    // The threads that did start, or the owner alone, do the same work.
  }
}

Pipeline::~Pipeline() {
  {
    const std::lock_guard lock(mutex_);
    closed_ = true;
  }
  changed_.notify_all();
  for (std::thread& helper : helpers_) helper.join();
}

void Pipeline::add(std::size_t count) {
  {
    const std::lock_guard lock(mutex_);
    added_ += count;
  }
  changed_.notify_all();
}

void Pipeline::await(std::size_t index) {
  std::unique_lock lock(mutex_);
  if (std::exchange(awaited_, index) != index) changed_.notify_all();
  Slot& slot = slots_[index % slots_.size()];
  while (!slot.done) work_or_wait(lock, 0);
  const Slot result = std::exchange(slot, {});
  if (result.error) std::rethrow_exception(result.error);
}

void Pipeline::help(unsigned worker) {
  std::unique_lock lock(mutex_);
  while (!closed_) work_or_wait(lock, worker);
}

void Pipeline::work_or_wait(std::unique_lock<std::mutex>& lock, unsigned worker) {
  if (begun_ >= std::min(added_, awaited_ + slots_.size())) return changed_.wait(lock);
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
  if (index == awaited_) changed_.notify_all();
}

}  // namespace relz
