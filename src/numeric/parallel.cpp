#include "numeric/parallel.hpp"

#include <pthread.h>
#include <tbb/task_arena.h>
#include <tbb/task_group.h>

#include <algorithm>
#include <atomic>
#include <exception>
#include <memory>
#include <mutex>
#include <tuple>
#include <utility>

#ifdef __SANITIZE_THREAD__
#include <thread>
#include <vector>
#endif

namespace multicut::numeric {
namespace {

thread_local bool inside_arena = false;

#ifdef __SANITIZE_THREAD__
// A packaged oneTBB is not instrumented, so the sanitizer cannot see it synchronise.
void run_copies(unsigned /*threads*/, std::size_t copies, const std::function<void()>& worker) {
  std::vector<std::jthread> others;
  for (std::size_t copy = 1; copy < copies && !inside_arena; ++copy) others.emplace_back(worker);
  worker();
}
#else
// Workers stay in an arena for a moment, so calls in quick succession find them awake.
thread_local std::unique_ptr<tbb::task_arena> kept_arena;

// A forked child lacks oneTBB's workers, but may have a lock that one of them held. So it works
// alone, and does not even give the arena back.
bool has_lost_workers = false;

void forget_workers() {
  has_lost_workers = true;
  std::ignore = kept_arena.release();
}

void run_copies(unsigned threads, std::size_t copies, const std::function<void()>& worker) {
  [[maybe_unused]] static const int watching = pthread_atfork(nullptr, nullptr, forget_workers);
  if (has_lost_workers) return worker();
  const auto run = [&] {
    tbb::task_group group;
    for (std::size_t copy = 1; copy < copies; ++copy) group.run(worker);
    group.run_and_wait(worker);
  };
  if (inside_arena) {
    tbb::this_task_arena::isolate(run);
  } else {
    const int size = std::min(static_cast<int>(threads), tbb::this_task_arena::max_concurrency());
    if (!kept_arena || kept_arena->max_concurrency() != size) {
      kept_arena = std::make_unique<tbb::task_arena>(size);
    }
    kept_arena->execute(run);
  }
}
#endif

}  // namespace

void parallel_for(const Context& context, std::size_t count,
                  const std::function<void(std::size_t)>& task) {
  if (count <= 1 || context.threads() == 1) {
    for (std::size_t index = 0; index < count; ++index) task(index);
    return;
  }
  std::atomic<std::size_t> next = 0;
  std::mutex failing;
  std::size_t failed_index = count;
  std::exception_ptr failure;
  run_copies(context.threads(), std::min<std::size_t>(count, context.threads()), [&] {
    const bool was_inside = std::exchange(inside_arena, true);
    for (std::size_t index = next++; index < count; index = next++) {
      try {
        task(index);
      } catch (...) {
        next = count;
        const std::scoped_lock lock(failing);
        if (index < failed_index) {
          failed_index = index;
          failure = std::current_exception();
        }
      }
    }
    inside_arena = was_inside;
  });
  if (failure) std::rethrow_exception(failure);
}

}  // namespace multicut::numeric
