// Runs C++ without the GIL, and stops it when a Python signal handler raises.
#pragma once

#include <nanobind/nanobind.h>

#include <atomic>
#include <future>
#include <memory>
#include <streambuf>

#include "exit.hpp"
#include "multicut/budget.hpp"

namespace multicut::python {

namespace nb = nanobind;

class Caller {
 public:
  explicit Caller(Budget& budget) {
    budget.interrupted = [stop = stop_, thread = PyThread_get_thread_ident()] {
      return stop->load() || Visit::is_abandoned(thread);
    };
  }

  /// Only the main thread can handle signals, and within a parallel loop it may poll no budget for
  /// a long time. So it leaves the work to another thread, and watches.
  template <class Work>
  auto operator()(Work work) const -> decltype(work()) {
    if (!is_main_thread()) {
      auto answer = [&] {
        const nb::gil_scoped_release no_gil;
        return work();
      }();
      Visit::leave_if_abandoned();
      return answer;
    }
    auto future = std::async(std::launch::async, std::move(work));
    while (!ends_soon(future)) {
      if (PyErr_CheckSignals() == 0) continue;
      const auto raised = std::make_exception_ptr(nb::python_error());
      const nb::gil_scoped_release no_gil;
      *stop_ = true;
      future.wait();
      *stop_ = false;
      std::rethrow_exception(raised);
    }
    return future.get();
  }

 private:
  static bool is_main_thread() {
    const nb::object main = nb::module_::import_("threading").attr("main_thread")();
    return nb::cast<unsigned long>(main.attr("ident")) == PyThread_get_thread_ident();
  }

  template <class Future>
  static bool ends_soon(const Future& future) {
    const nb::gil_scoped_release no_gil;
    // Short enough for Ctrl-C to seem immediate.
    return future.wait_for(std::chrono::milliseconds(20)) == std::future_status::ready;
  }

  std::shared_ptr<std::atomic<bool>> stop_ = std::make_shared<std::atomic<bool>>(false);
};

/// Passes bytes to a Python function, in large pieces.
class WriteBuffer final : public std::streambuf {
 public:
  explicit WriteBuffer(nb::handle write) : write_(write) { rewind(); }

 protected:
  int sync() override {
    const nb::gil_scoped_acquire gil;
    const nb::bytes piece(pbase(), pptr() - pbase());
    rewind();
    write_(piece);
    return 0;
  }

  int_type overflow(int_type letter) override {
    sync();
    return letter == traits_type::eof() ? 0 : sputc(traits_type::to_char_type(letter));
  }

 private:
  void rewind() { setp(space_.data(), space_.data() + space_.size()); }

  nb::handle write_;
  // Each piece takes the GIL once, so they are large.
  std::string space_ = std::string(std::size_t{1} << 20, '\0');
};

}  // namespace multicut::python
