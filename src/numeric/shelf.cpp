#include "numeric/shelf.hpp"

#include <pthread.h>

#include <algorithm>
#include <list>
#include <map>
#include <mutex>
#include <set>
#include <thread>

#include "numeric/memory.hpp"

namespace multicut::numeric {

struct Shelved {
  Shelf::Contents* owner;
  std::string path;
  std::shared_ptr<void> value;
  std::uint64_t bytes;
};

namespace {

// Short beside any build that is worth waiting for.
constexpr auto claim_retry_period = std::chrono::microseconds(200);
// Below this the shelves are no burden to any budget, and asking the system for one is saved.
constexpr std::uint64_t negligible_bytes = 1 << 19;

// What all the shelves of the process hold. One lock guards it, and is never held during a build.
struct Storeroom {
  std::mutex lock;
  /// The least recently used first.
  std::list<Shelved> values;
  std::uint64_t bytes = 0;
  std::set<std::pair<const Shelf::Contents*, std::string>> claims;
};

// It is never destroyed, since a daemon thread may still be at work when the process ends.
Storeroom& storeroom() {
  static Storeroom* const room = [] {
    // The threads that held claims do not exist in a forked child.
    pthread_atfork([] { storeroom().lock.lock(); }, [] { storeroom().lock.unlock(); },
                   [] {
                     storeroom().claims.clear();
                     storeroom().lock.unlock();
                   });
    return new Storeroom;
  }();
  return *room;
}

}  // namespace

struct Shelf::Contents {
  Contents() = default;
  Contents(const Contents&) = delete;
  Contents& operator=(const Contents&) = delete;
  ~Contents() { clear(); }

  /// Moves a value to `dropped`, which the caller destroys after giving up the lock.
  void remove(std::list<Shelved>::iterator place, std::list<Shelved>& dropped) {
    storeroom().bytes -= place->bytes;
    places.erase(place->path);
    dropped.splice(dropped.end(), storeroom().values, place);
  }

  void clear() {
    std::list<Shelved> dropped;
    const std::scoped_lock lock(storeroom().lock);
    while (!places.empty()) remove(places.begin()->second, dropped);
  }

  std::map<std::string, std::list<Shelved>::iterator> places;
};

Shelf::Shelf() : contents_(std::make_shared<Contents>()) {}

Shelf Shelf::section(std::string_view name) const {
  Shelf part = *this;
  part.prefix_.append(name).push_back('/');
  return part;
}

Shelf::Claim::Claim(const Shelf& shelf, std::string_view name, const Context& context)
    : shelf_(shelf) {
  std::string path = shelf.prefix_ + std::string(name);
  const auto is_granted = [&] {
    const std::scoped_lock lock(storeroom().lock);
    return storeroom().claims.emplace(shelf.contents_.get(), path).second;
  };
  while (!is_granted()) {
    // A question that is asked from a progress callback would wait for its own caller.
    if (Context::is_in_callback()) return;
    context.check(0);
    std::this_thread::sleep_for(claim_retry_period);
  }
  path_ = std::move(path);
}

Shelf::Claim::~Claim() {
  const std::scoped_lock lock(storeroom().lock);
  storeroom().claims.erase({shelf_.contents_.get(), std::move(path_)});
}

std::shared_ptr<void> Shelf::look_up(std::string_view name, bool remove) const {
  Storeroom& room = storeroom();
  std::list<Shelved> dropped;
  const std::scoped_lock lock(room.lock);
  const auto found = contents_->places.find(prefix_ + std::string(name));
  if (found == contents_->places.end()) return nullptr;
  const auto place = found->second;
  room.values.splice(room.values.end(), room.values, place);
  if (remove) contents_->remove(place, dropped);
  return place->value;
}

void Shelf::put(std::string_view name, std::shared_ptr<void> value, std::uint64_t bytes,
                const Context& context) const {
  Storeroom& room = storeroom();
  const std::string path = prefix_ + std::string(name);
  {
    std::list<Shelved> dropped;
    const std::scoped_lock lock(room.lock);
    if (const auto old = contents_->places.find(path); old != contents_->places.end()) {
      contents_->remove(old->second, dropped);
    }
    contents_->places[path] =
        room.values.insert(room.values.end(), {contents_.get(), path, std::move(value), bytes});
    room.bytes += bytes;
  }
  const auto is_overfull = [&] {
    std::unique_lock lock(room.lock);
    const std::uint64_t held = room.bytes;
    lock.unlock();
    return held > negligible_bytes && held > context.memory_limit() / 2;
  };
  while (is_overfull() && drop_a_shelved_value()) {
  }
}

std::uint64_t Shelf::bytes() const {
  const std::scoped_lock lock(storeroom().lock);
  std::uint64_t total = 0;
  for (const auto& [path, place] : contents_->places) total += place->bytes;
  return total;
}

void Shelf::clear() const {
  contents_->clear();
  return_free_memory();
}

bool drop_a_shelved_value() {
  Storeroom& room = storeroom();
  std::list<Shelved> dropped;
  {
    const std::scoped_lock lock(room.lock);
    const auto idle = std::ranges::find_if(
        room.values, [](const Shelved& shelved) { return shelved.value.use_count() == 1; });
    if (idle == room.values.end()) return false;
    idle->owner->remove(idle, dropped);
  }
  const bool is_large = dropped.front().bytes > negligible_bytes;
  dropped.clear();
  if (is_large) return_free_memory();
  return true;
}

}  // namespace multicut::numeric
