// Where results go: standard output, or a file that appears whole or not at all.
#pragma once

#include <functional>
#include <optional>
#include <ostream>
#include <string>
#include <vector>

namespace multicut::cli {

/// Writing throws std::system_error on failure.
class Destination : private std::streambuf {
 public:
  /// Nothing, or "-", is standard output. Throws InputError at once if the file cannot be made.
  explicit Destination(const std::optional<std::string>& path);
  Destination(const Destination&) = delete;
  Destination& operator=(const Destination&) = delete;
  /// Removes what was not committed.
  ~Destination() override;

  [[nodiscard]] std::ostream& stream() { return stream_; }
  [[nodiscard]] bool is_terminal() const;
  /// Whether nothing appears until commit().
  [[nodiscard]] bool is_atomic() const { return !draft_.empty(); }
  void commit();

  /// If set, it is called before any bytes leave the buffer.
  std::function<void()> before_writing;

 private:
  void open_file(const std::string& path);
  void write_all(const char* bytes, std::size_t size);
  int sync() override;
  int_type overflow(int_type letter) override;
  std::streamsize xsputn(const char* bytes, std::streamsize size) override;

  int descriptor_ = 1;
  std::string name_ = "standard output";
  std::string target_;
  std::string draft_;
  std::vector<char> buffer_;
  std::ostream stream_;
};

}  // namespace multicut::cli
