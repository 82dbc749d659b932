#include "formats/text/file.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>
#define ZLIB_CONST
#include <zlib.h>

#include <algorithm>
#include <cerrno>
#include <memory>
#include <system_error>

#include "formats/text/basics.hpp"

namespace multicut::formats {
namespace {

constexpr std::size_t chunk_bytes = std::size_t{1} << 20;
constexpr std::size_t gzip_allowance = 16'000'000;
constexpr std::size_t gzip_ratio = 200;

// Opening does not block, so that a pipe with no writer yet can be interrupted.
class Descriptor {
 public:
  explicit Descriptor(const std::string& path)
      : number_(path == "-" ? ::dup(STDIN_FILENO)
                            : ::open(path.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC)) {}
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() {
    if (number_ >= 0) ::close(number_);
  }
  [[nodiscard]] int number() const { return number_; }

 private:
  int number_;
};

[[noreturn]] void fail_with_errno(const std::string& name, Reading& reading) {
  const std::string cause = std::generic_category().message(errno);
  reading.fail(name, fmt::format("cannot read it: {}; check the path", cause));
}

// Returns how many bytes may be written after the first `used`.
std::size_t make_room(std::string& buffer, std::size_t used, const Reading& reading) {
  reading.context().check();
  if (used == buffer.size()) {
    if (used == buffer.capacity()) reading.context().admit(2.0 * static_cast<double>(used));
    buffer.resize(used + std::clamp<std::size_t>(used, 4096, chunk_bytes));
  }
  return std::min(buffer.size() - used, chunk_bytes);
}

}  // namespace

std::string file_name_of(const std::string& path) {
  return path == "-" ? "standard input" : printable(path);
}

std::string read_bytes(const std::string& path, Reading& reading) {
  const std::string name = file_name_of(path);
  const Descriptor file(path);
  struct stat status = {};
  if (file.number() < 0 || ::fstat(file.number(), &status) != 0) fail_with_errno(name, reading);
  if (S_ISDIR(status.st_mode)) reading.fail(name, "this is a directory; name the files in it");
  const auto check_size = [&](std::size_t size) {
    if (size > largest_file) reading.fail(name, "it is larger than the limit of 2 GB");
  };
  check_size(status.st_size);
  reading.context().admit(static_cast<double>(status.st_size));

  std::string bytes(status.st_size + 1, '\0');
  for (std::size_t used = 0;; check_size(used)) {
    const std::size_t room = make_room(bytes, used, reading);
    pollfd waiting = {file.number(), POLLIN, 0};
    if (!S_ISREG(status.st_mode) && ::poll(&waiting, 1, 50) <= 0) continue;
    const ssize_t got = ::read(file.number(), bytes.data() + used, room);
    if (got == 0) {
      bytes.resize(used);
      return bytes;
    }
    if (got > 0) {
      used += got;
    } else if (errno != EINTR && errno != EAGAIN) {
      fail_with_errno(name, reading);
    }
  }
}

bool is_gzip(std::string_view bytes) {
  return bytes.starts_with("\x1f\x8b");
}

std::string gunzip(std::string_view bytes, const std::string& name, Reading& reading) {
  z_stream stream = {};
  stream.next_in = reinterpret_cast<const Bytef*>(bytes.data());
  stream.avail_in = static_cast<uInt>(bytes.size());
  if (inflateInit2(&stream, MAX_WBITS + 16) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, int (*)(z_stream*)> closer(&stream, inflateEnd);

  std::string out;
  for (std::size_t used = 0;;) {
    const std::size_t room = make_room(out, used, reading);
    stream.next_out = reinterpret_cast<Bytef*>(out.data() + used);
    stream.avail_out = static_cast<uInt>(room);
    const int status = inflate(&stream, Z_NO_FLUSH);
    used += room - stream.avail_out;
    const std::size_t consumed = bytes.size() - stream.avail_in;
    if (used > std::clamp(gzip_ratio * consumed, gzip_allowance, largest_file)) {
      reading.fail(name,
                   "the gzip data grows more than 200-fold or past 2 GB; if it is a real "
                   "model, unpack it first");
    }
    if (status == Z_OK) continue;
    if (status != Z_STREAM_END)
      reading.fail(name, "the gzip data is damaged or cut off; copy it again");
    // Tapes and some file transfers pad a file with zeros.
    if (bytes.find_first_not_of('\0', consumed) == bytes.npos) {
      out.resize(used);
      return out;
    }
    inflateReset(&stream);  // Concatenated gzip files are one file.
  }
}

}  // namespace multicut::formats
