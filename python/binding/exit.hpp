// Lets the interpreter exit while daemon threads are in calls. Once it is finalising, Python ends
// any thread that asks for the GIL by unwinding its stack, which aborts inside C++. So before that,
// an exit handler stops their computations and waits for them to leave the binding.
#pragma once

#include <nanobind/nanobind.h>

#include <atomic>
#include <chrono>
#include <thread>

namespace multicut::python {

namespace nb = nanobind;

/// Counts the threads that are in the binding. It is made and destroyed with the GIL held.
class Visit {
 public:
  Visit() {
    ++visits;
    ++own_visits;
  }
  Visit(const Visit&) = delete;
  Visit& operator=(const Visit&) = delete;
  ~Visit() {
    --visits;
    --own_visits;
  }

  /// Whether the interpreter is exiting, and `thread` is one that it abandons.
  static bool is_abandoned(unsigned long thread = PyThread_get_thread_ident()) {
    const unsigned long exiting = exiting_thread;
    return exiting != 0 && exiting != thread;
  }

  /// Ends an abandoned thread quietly.
  static void leave_if_abandoned() {
    if (!is_abandoned()) return;
    PyErr_SetNone(PyExc_SystemExit);
    throw nb::python_error();
  }

  static void watch_the_interpreter() {
    nb::module_::import_("atexit").attr("register")(nb::cpp_function(wait_for_others));
    const auto forget_others = nb::cpp_function([] { visits = own_visits; });
    nb::module_::import_("os").attr("register_at_fork")(nb::arg("after_in_child") = forget_others);
  }

 private:
  static void wait_for_others() {
    // A computation stops within a second. This is for a user's callback that never returns.
    constexpr auto patience = std::chrono::seconds(10);
    exiting_thread = PyThread_get_thread_ident();
    const auto deadline = std::chrono::steady_clock::now() + patience;
    while (visits > own_visits && std::chrono::steady_clock::now() < deadline) {
      const nb::gil_scoped_release no_gil;
      std::this_thread::sleep_for(std::chrono::milliseconds(1));
    }
  }

  static inline std::atomic<unsigned long> exiting_thread = 0;
  static inline int visits = 0;
  static inline thread_local int own_visits = 0;
};

/// The guard of each function that releases the GIL or runs Python code.
struct Entry : Visit {
  Entry() { leave_if_abandoned(); }
};

struct EntryWithoutGil : Entry {
  nb::gil_scoped_release released;
};

}  // namespace multicut::python
