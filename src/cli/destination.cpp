#include "cli/destination.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cstring>
#include <filesystem>
#include <system_error>

#include "cli/signals.hpp"
#include "multicut/error.hpp"
#include "text/escape.hpp"

namespace multicut::cli {
namespace {

// It only gathers small writes: long lists come in large pieces, which go round it.
constexpr std::size_t buffer_bytes = 1 << 14;

mode_t mode_of_new_files() {
  const mode_t mask = umask(0);
  umask(mask);
  return 0666 & ~mask;
}

}  // namespace

Destination::Destination(const std::optional<std::string>& path)
    : buffer_(buffer_bytes), stream_(this) {
  setp(buffer_.data(), buffer_.data() + buffer_.size());
  stream_.exceptions(std::ios::badbit);
  if (path && *path != "-") open_file(*path);
#ifdef F_SETPIPE_SZ
  // A larger pipe lets a long list and its reader run side by side. It fails harmlessly elsewhere.
  fcntl(descriptor_, F_SETPIPE_SZ, 1 << 20);
#endif
}

void Destination::open_file(const std::string& path) {
  name_ = text::printable(path);
  struct stat existing{};
  const bool exists = stat(path.c_str(), &existing) == 0;
  if (path.empty() || (exists && !S_ISREG(existing.st_mode)) || path == "/dev/stdout") {
    descriptor_ = open(path.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC);
  } else if (exists && access(path.c_str(), W_OK) != 0) {
    descriptor_ = -1;
  } else {
    target_ = exists ? std::filesystem::canonical(path).string() : path;
    std::string draft = std::filesystem::path(target_).replace_filename(".multicut-XXXXXX");
    descriptor_ = mkstemp(draft.data());
    if (descriptor_ >= 0) {
      draft_ = std::move(draft);
      remove_when_killed(draft_.c_str());
      fchmod(descriptor_, exists ? existing.st_mode & 0777 : mode_of_new_files());
    }
  }
  if (descriptor_ < 0) {
    throw InputError(
        fmt::format("{}: cannot write there: {}; choose another -o", name_, std::strerror(errno)));
  }
}

Destination::~Destination() {
  if (descriptor_ != STDOUT_FILENO) close(descriptor_);
  if (is_atomic()) unlink(draft_.c_str());
  remove_when_killed(nullptr);
}

bool Destination::is_terminal() const {
  return isatty(descriptor_) != 0;
}

void Destination::commit() {
  sync();
  if (!is_atomic()) return;
  if (fsync(descriptor_) != 0 || rename(draft_.c_str(), target_.c_str()) != 0) {
    throw std::system_error(errno, std::generic_category(), "cannot write " + name_);
  }
  remove_when_killed(nullptr);
  draft_.clear();
}

void Destination::write_all(const char* bytes, std::size_t size) {
  if (before_writing) before_writing();
  while (size > 0) {
    const ssize_t written = ::write(descriptor_, bytes, size);
    if (written < 0 && errno == EINTR) continue;
    if (written < 0)
      throw std::system_error(errno, std::generic_category(), "cannot write " + name_);
    bytes += written;
    size -= written;
  }
}

int Destination::sync() {
  const std::size_t size = pptr() - pbase();
  setp(pbase(), epptr());
  write_all(pbase(), size);
  return 0;
}

Destination::int_type Destination::overflow(int_type letter) {
  sync();
  return letter == traits_type::eof() ? 0 : sputc(static_cast<char>(letter));
}

std::streamsize Destination::xsputn(const char* bytes, std::streamsize size) {
  if (size <= epptr() - pptr()) return std::streambuf::xsputn(bytes, size);
  sync();
  write_all(bytes, size);
  return size;
}

}  // namespace multicut::cli
